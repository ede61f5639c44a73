package plan

import (
	"math"
	"math/bits"
	"math/cmplx"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/scenario"
)

var statement = regexp.MustCompile(`^(\w+)(?:\((-?\d+(?:\.\d+)?)\))? ([^-]*)(?:-> \w+\[(\d+)\])?$`)

// execute runs OpenQASM text by the definitions of qelib1.inc, and returns the
// chance of each number of ones.
func execute(t *testing.T, program string) []float64 {
	t.Helper()
	program, ok := strings.CutPrefix(qasmComment.ReplaceAllString(program, ""), qasmVersion+qasmLibrary)
	if !ok {
		t.Fatalf("no header in %s", program)
	}
	var qubits []string
	vector, measured := []complex128{1}, 0
	for text := range strings.SplitSeq(strings.TrimSuffix(program, ";\n"), ";") {
		parts := statement.FindStringSubmatch(strings.TrimSpace(text))
		if parts == nil {
			t.Fatalf("cannot read %q", text)
		}
		angle, _ := strconv.ParseFloat(parts[2], 64)
		cos, sin, operands := complex(math.Cos(angle/2), 0), complex(math.Sin(angle/2), 0), strings.Split(strings.TrimSpace(parts[3]), ",")
		gate, isGate := map[string][4]complex128{
			"x": {0, 1, 1, 0}, "cx": {0, 1, 1, 0}, "ry": {cos, -sin, sin, cos}, "rz": {1, 0, 0, cmplx.Rect(1, angle)},
			"h": {math.Sqrt2 / 2, math.Sqrt2 / 2, math.Sqrt2 / 2, -math.Sqrt2 / 2},
		}[parts[1]]
		switch {
		case parts[1] == "qreg":
			name, size, _ := strings.Cut(strings.TrimSuffix(operands[0], "]"), "[")
			for i := range int(size[0] - '0') {
				qubits, vector = append(qubits, name+"["+strconv.Itoa(i)+"]"), append(vector, make([]complex128, len(vector))...)
			}
		case parts[1] == "measure" && operands[0] == qubits[measured] && parts[4] == strconv.Itoa(measured):
			measured++
		case isGate && measured == 0:
			target, control := 1<<slices.Index(qubits, operands[len(operands)-1]), 0
			if len(operands) == 2 {
				control = 1 << slices.Index(qubits, operands[0])
			}
			for i := range vector {
				if j := i | target; j != i && i&control == control {
					vector[i], vector[j] = gate[0]*vector[i]+gate[1]*vector[j], gate[2]*vector[i]+gate[3]*vector[j]
				}
			}
		case parts[1] != "creg" && parts[1] != "barrier":
			t.Fatalf("unexpected %q", text)
		}
	}
	histogram := make([]float64, measured+1)
	for i, amplitude := range vector {
		histogram[bits.OnesCount(uint(i))] += real(amplitude * cmplx.Conj(amplitude))
	}
	return histogram
}

func checkCircuits(t *testing.T, s scenario.Scenario, prepare string) {
	t.Helper()
	p, _, err := Make(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	folder := filepath.Join(t.TempDir(), "new", "folder")
	circuits, err := p.Circuits(s, folder, prepare)
	if err == nil {
		err = circuits.Write(t.Context(), false)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, setting := range p.Settings {
		program, _ := os.ReadFile(filepath.Join(folder, setting.Name+".qasm"))
		if got, want := execute(t, string(program)), s.Prepared().Histogrammer().Along(setting.Axis); !floats.EqualApprox(got, want, 1e-12) {
			t.Errorf("%s, %s: got %v, want %v", s.TargetName(), setting.Name, got, want)
		}
	}
	if circuits.Write(t.Context(), false) == nil || circuits.check(true) != nil {
		t.Error("circuits must be replaced only with force")
	}
	if circuits.plan.Settings = p.Settings[1:]; circuits.check(true) == nil {
		t.Error("the circuit of another plan was left among the new ones")
	}
}

func TestEmittedCircuitsGiveThePlannedHistograms(t *testing.T) {
	for _, target := range []string{"ghz qubits=4", "cat qubits=3", "w qubits=5", "dicke qubits=5 excitations=3", "random qubits=3", "squeezed qubits=3"} {
		checkCircuits(t, scenarioOf(t, "state="+target), "")
	}
}

func TestYourOwnPreparation(t *testing.T) {
	for _, program := range []string{
		"h q[0]; cx q[0],q[1]; // no measure here\ncx q[1],q[2];",
		"// Präparation\r\nOPENQASM 2.0;\r\ninclude \"qelib1.inc\";\r\nqreg a[1];\r\nqreg c[2];\r\ncreg m[7];\r\nh a[0];\r\ncx a[0],c[0];\r\ncx a[0],c[1];\r\n",
	} {
		checkCircuits(t, scenarioOf(t, "state=ghz qubits=3"), saved(t, program))
	}
	for program, want := range map[string]string{
		"": "no program", "OPENQASM 3.0;": "line 1: this is not", "qreg q[4];": "4 qubits", "h q[0];\nh q[3];": "line 2: there is no qubit q[3]",
		"h q[0];\nmeasure q -> c;": "line 2: a preparation must not", "h q[0];\nh q[1]\n": "line 2: the last", "h\x1b;": "line 1: OpenQASM 2 allows",
	} {
		if _, err := parsePreparation(program, 3); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", program, err, want)
		}
	}
}

func FuzzPreparation(f *testing.F) {
	f.Add("OPENQASM 2.0;\nqreg a[1];qreg c[2];\ncreg m[7];\ngate g a { h a; }\ng a[0];")
	f.Fuzz(func(t *testing.T, program string) {
		if p, err := parsePreparation(program, 3); err == nil && len(p.qubits) != 3 {
			t.Errorf("%q has the qubits %v", program, p.qubits)
		}
	})
}
