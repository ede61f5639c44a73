package plan

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/symscope/symscope/model/internal/textfile"
)

const (
	qasmVersion = "OPENQASM 2.0;\n"
	qasmLibrary = "include \"qelib1.inc\";\n"
)

// preparation is the start of every circuit of a plan.
type preparation struct {
	program   string
	qubits    []string // such as q[0]
	registers string   // all quantum ones, with commas between
	bits      string   // a free name for the classical register
}

func emptyPreparation(qubits int) preparation {
	p := preparation{program: fmt.Sprintf("%s%sqreg q[%d];\n", qasmVersion, qasmLibrary, qubits), bits: "c"}
	p.addRegister("q", qubits)
	return p
}

func (p *preparation) addRegister(name string, size int) {
	p.registers = strings.TrimPrefix(p.registers+","+name, ",")
	for i := range size {
		p.qubits = append(p.qubits, fmt.Sprintf("%s[%d]", name, i))
	}
}

var (
	qasmComment  = regexp.MustCompile(`//.*`)
	qasmHeader   = regexp.MustCompile(`\bOPENQASM\s+([^;\s]*)\s*;`)
	qasmInclude  = regexp.MustCompile(`\binclude\s*"qelib1\.inc"\s*;`)
	qasmRegister = regexp.MustCompile(`\bqreg\s+(\w+)\s*\[\s*(\d+)\s*\]\s*;`)
	qasmBits     = regexp.MustCompile(`\bcreg\s[^;]*;`)
	qasmReadout  = regexp.MustCompile(`\b(measure|if)\b`)
	qasmIndex    = regexp.MustCompile(`(\w+)\s*\[\s*(\d+)\s*\]`)
	blankLines   = regexp.MustCompile(`\s*\n`)
)

// parsePreparation takes a whole program, or only gates on the register q. It
// drops classical registers, which would add bits to every outcome, and leaves
// the checking of gates to the SDK.
func parsePreparation(text string, qubits int) (p preparation, err error) {
	text = qasmComment.ReplaceAllString(strings.ReplaceAll(text, "\u00a0", " "), "")
	if err := checkProgram(text); err != nil {
		return p, err
	}
	sizes, total := map[string]int{}, 0
	for _, register := range qasmRegister.FindAllStringSubmatch(text, -1) {
		size, _ := strconv.Atoi(register[2]) // the largest int if it overflows
		sizes[register[1]], total = size, total+min(size, 1e6)
		if total <= qubits {
			p.addRegister(register[1], size)
		}
	}
	switch {
	case len(sizes) == 0:
		p, sizes["q"] = emptyPreparation(qubits), qubits
	case total != qubits:
		return p, fmt.Errorf("its registers have %d qubits, and the plan has N = %d", total, qubits)
	}
	text = qasmBits.ReplaceAllStringFunc(text, func(bits string) string { return strings.Repeat("\n", strings.Count(bits, "\n")) })
	for _, at := range qasmIndex.FindAllStringSubmatchIndex(text, -1) {
		index, _ := strconv.Atoi(text[at[4]:at[5]])
		if index >= sizes[text[at[2]:at[3]]] && !strings.HasSuffix(strings.TrimSpace(text[:at[0]]), "qreg") {
			return p, textfile.Faultf(lineAt(text, at[0]), "there is no qubit %s", textfile.Excerpt(text[at[0]:at[1]]))
		}
	}
	body := qasmInclude.ReplaceAllString(qasmHeader.ReplaceAllString(text, ""), "")
	p.program = cmp.Or(p.program, qasmVersion+qasmLibrary) + strings.TrimLeft(blankLines.ReplaceAllString(body+"\n", "\n"), " \t\n")
	for p.bits = "c"; regexp.MustCompile(`\b(qreg|gate|opaque)\s+` + p.bits + `\b`).MatchString(body); {
		p.bits += "_out"
	}
	return p, nil
}

func checkProgram(text string) error {
	if at := strings.IndexFunc(text, func(r rune) bool { return r > '~' || r < ' ' && !unicode.IsSpace(r) }); at >= 0 {
		return textfile.Faultf(lineAt(text, at), "OpenQASM 2 allows only plain ASCII outside comments")
	}
	if at := qasmHeader.FindStringSubmatchIndex(text); at != nil && !strings.HasPrefix(text[at[2]:at[3]], "2") {
		return textfile.Faultf(lineAt(text, at[0]), "this is not OpenQASM 2")
	}
	if at := qasmReadout.FindStringIndex(text); at != nil {
		return textfile.Faultf(lineAt(text, at[0]), "a preparation must not measure; symscope adds the measurements")
	}
	if trimmed := strings.TrimSpace(text); trimmed == "" {
		return errors.New("the file holds no program")
	} else if !strings.HasSuffix(trimmed, ";") && !strings.HasSuffix(trimmed, "}") {
		return textfile.Faultf(lineAt(text, strings.Index(text, trimmed)+len(trimmed)), "the last statement has no semicolon")
	}
	return nil
}

func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }
