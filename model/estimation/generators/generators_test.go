package generators

import (
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/maxent"
	"github.com/symscope/symscope/physics/spin"
)

const header = "symscope-generators 1\n"

var (
	iSwap = mat.NewCDense(4, 4, []complex128{1, 0, 0, 0, 0, 0, 1i, 0, 0, 1i, 0, 0, 0, 0, 0, 1})
	swap  = mat.NewCDense(4, 4, []complex128{1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1})
)

var spellings = map[string]*mat.CDense{
	"pauli XYZ":                                       dense.Pauli("XYZ"),
	"PAULI: iyx # the first is an identity":           dense.Pauli("IYX"),
	"pauli 2 YY − 1e0*YY":                             dense.Pauli("YY"),
	"pauli .5ZII+.5IZI+5E-1IIZ":                       dense.Collective(3, spin.Axis{Z: 1}),
	"pauli 0.5 II + 0.5 ZZ + 0.5i XX + (0 + 0.5j) YY": iSwap,
	"permutation 2 1":                                 swap,
	`"Permutation";"1";"0";;`:                         swap,
	"matrix\n1 0 0 0\n0 0 i 0\n\n0 +J 0 0\n0 0 0 1":   iSwap,
	"matrix:\n[[1.+0.j, 0, 0, 0],\n [0, 0, (0+1j), 0],\n [0, 0+i, 0, 0],\n [0\t0\t0\t1]\n]": iSwap,
}

func TestSpellings(t *testing.T) {
	for text, want := range spellings {
		set, err := parse("# a comment\n\n" + header + text)
		if err != nil || len(set.Matrices) != 1 || set.Qubits != dense.Qubits(want) || !mat.CEqualApprox(set.Matrices[0], want, 1e-15) {
			t.Errorf("%q: %v, %v", text, set, err)
		}
	}
}

func TestPermutationMovesEachQubitToItsPlace(t *testing.T) {
	set, err := parse(header + "permutation 2 3 1")
	if err != nil || set.Matrices[0].At(0b010, 0b100) != 1 || set.Matrices[0].At(0b101, 0b011) != 1 {
		t.Errorf("%v, %v", set, err)
	}
}

var faults = map[string]string{
	"":                                     "the file is empty",
	"pauli ZZ":                             `line 1: the file must start with "symscope-generators 1"`,
	"symscope-generators 2\npauli ZZ":      `the version is "2"`,
	header:                                 "no generator",
	header + "unitary ZZ":                  `line 2: "unitary" must be pauli, permutation or matrix`,
	header + "pauli":                       `cannot read ""`,
	header + "pauli XX YY":                 `cannot read "YY"`,
	header + "pauli iXX":                   `cannot read "iXX"`,
	header + "pauli 0,5 XX":                "decimal points",
	header + "pauli 1e999 XX":              "not a finite number",
	header + "pauli XX + Y":                "Y has 1 letters",
	header + "pauli XXXXXX":                "N must be from 2 to 5",
	header + "pauli XX + 1i YI":            "neither Hermitian",
	header + "pauli XX\npauli XXX":         "line 3: the generator is 8×8, but 2 qubits need 4×4",
	header + "permutation (1 2 3)":         "not cycles",
	header + "permutation 1 3 3":           "lacks 2",
	header + "matrix\n1 0 0\n0 1 0\n0 0 1": "has 3 rows",
	header + "matrix\n1 0 0 0\n0 1 0 0\n0 0 0,5 0\n0 0 0 1": "line 5: the row has 5 entries",
	header + "matrix\n1 0 0 0\n0 1 0 0\n0 0 1 0\nnan 0 0 1": `line 6: "nan" is not a finite number`,
	header + "matrix\n1 1 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1":   "line 2: the generator is neither Hermitian",
	header + strings.Repeat("pauli ZZ\n", 65):               "at most 64",
}

func TestFaultsAreNamed(t *testing.T) {
	for text, cause := range faults {
		if _, err := parse(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v, want %q", text, err, cause)
		}
	}
}

func TestReadsAFileSavedOnWindows(t *testing.T) {
	saved := []byte{0xff, 0xfe}
	for _, letter := range []byte("symscope-generators 1\r\npermutation 2 1\r\n") {
		saved = append(saved, letter, 0)
	}
	path := filepath.Join(t.TempDir(), "swap.txt")
	if err := os.WriteFile(path, saved, 0o600); err != nil {
		t.Fatal(err)
	}
	if set, err := Read(path); err != nil || !mat.CEqual(set.Matrices[0], swap) {
		t.Errorf("%v, %v", set, err)
	}
}

// survive requires a safe one-line error, or generators whose symmetry can be found.
func survive(t *testing.T, text string) {
	set, err := parse(text)
	if err != nil {
		if strings.ContainsFunc(err.Error(), unicode.IsControl) || len(err.Error()) > 1000 {
			t.Errorf("%q gives the message %q", text, err)
		}
		return
	}
	if symmetry, err := maxent.Generated(t.Context(), set.Qubits, set.Matrices); err != nil || symmetry.FreeParameters() < 0 || symmetry.AuxiliaryObservables() < 0 {
		t.Errorf("%q was accepted, but gives %v", text, err)
	}
}

func seeds() []string {
	texts := slices.Sorted(maps.Keys(faults))
	for _, text := range slices.Sorted(maps.Keys(spellings)) {
		texts = append(texts, header+text)
	}
	return texts
}

func TestMutatedFiles(t *testing.T) {
	rng, texts := rand.New(rand.NewPCG(1, 2)), seeds()
	pieces := strings.Split("|0|1|9|-|+|.|e|i|X|I| |\n|(|)|#|\x1b|\xff|e-320|e99|\npauli ZX\n", "|")
	for range 10000 {
		text := texts[rng.IntN(len(texts))]
		for range 1 + rng.IntN(3) {
			at := len(text) - rng.IntN(len(text)/2+1)
			text = text[:at] + pieces[rng.IntN(len(pieces))] + text[min(at+rng.IntN(2), len(text)):]
		}
		survive(t, text)
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range seeds() {
		f.Add(text)
	}
	f.Fuzz(survive)
}
