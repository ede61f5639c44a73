package plan

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/outfile"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/circuit"
)

// Circuits writes a plan as OpenQASM 2, with one file for each setting.
type Circuits struct {
	plan        Plan
	folder      string
	preparation preparation
}

// Circuits returns the plan's circuits for a folder. They prepare the
// scenario's target, or else run the program in the file prepare.
func (p Plan) Circuits(s scenario.Scenario, folder, prepare string) (Circuits, error) {
	c := Circuits{plan: p, folder: folder}
	if prepare != "" {
		text, err := textfile.Read(prepare, maxBytes)
		if err == nil {
			c.preparation, err = parsePreparation(text, p.Qubits)
		}
		if err != nil {
			return c, &scenario.InputError{Reason: "--prepare " + textfile.Blame(prepare, err)}
		}
		return c, nil
	}
	gates, err := circuit.Prepare(s.Target())
	if err != nil {
		return c, &scenario.InputError{Flag: "qasm", Value: folder, Reason: "the target's circuit would be too long; give your own with --prepare"}
	}
	c.preparation = emptyPreparation(p.Qubits)
	c.preparation.program += c.preparation.spell(gates)
	return c, nil
}

var circuitName = regexp.MustCompile(`^s\d+\.qasm$`)

// check returns an error if writing would replace a file unasked, or leave the
// circuits of another plan among these.
func (c Circuits) check(force bool) error {
	refuse := func(reason string) error { return &scenario.InputError{Flag: "qasm", Value: c.folder, Reason: reason} }
	entries, err := os.ReadDir(c.folder)
	if err != nil && !os.IsNotExist(err) {
		return refuse(textfile.Cause(err).Error())
	}
	for _, entry := range entries {
		if !circuitName.MatchString(entry.Name()) {
			continue
		}
		if !slices.ContainsFunc(c.plan.Settings, func(s Setting) bool { return s.Name+".qasm" == entry.Name() }) {
			return refuse(entry.Name() + " there belongs to another plan; remove it, or choose another folder")
		}
		if err := outfile.Check(filepath.Join(c.folder, entry.Name()), force); err != nil {
			return err
		}
	}
	return nil
}

// Write makes the folder if need be, and writes every circuit.
func (c Circuits) Write(ctx context.Context, force bool) error {
	if err := c.check(force); err != nil {
		return err
	}
	if err := os.MkdirAll(c.folder, 0o777); err != nil {
		return fmt.Errorf("cannot make %s", textfile.Blame(c.folder, err))
	}
	for _, setting := range c.plan.Settings {
		if err := ctx.Err(); err != nil {
			return err
		}
		err := outfile.Write(filepath.Join(c.folder, setting.Name+".qasm"), force, func(w io.Writer) error {
			_, err := io.WriteString(w, c.program(setting))
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (c Circuits) program(setting Setting) string {
	p, qubits := c.preparation, c.plan.Qubits
	theta, phi := setting.Axis.Angles()
	text := []byte(p.program)
	text = fmt.Appendf(text, "// %s: %d shots along theta = %.9g, phi = %.9g\ncreg %s[%d];\n", setting.Name, setting.Shots, theta, phi, p.bits, qubits)
	text = fmt.Appendf(text, "barrier %s;\n%s", p.registers, p.spell(circuit.Rotation(qubits, setting.Axis)))
	for i, qubit := range p.qubits {
		text = fmt.Appendf(text, "measure %s -> %s[%d];\n", qubit, p.bits, i)
	}
	return string(text)
}

func (p preparation) spell(gates circuit.Circuit) string {
	var text []byte
	for _, gate := range gates {
		switch target := p.qubits[gate.Target]; gate.Kind {
		case circuit.X:
			text = fmt.Appendf(text, "x %s;\n", target)
		case circuit.CX:
			text = fmt.Appendf(text, "cx %s,%s;\n", p.qubits[gate.Control], target)
		default: // OpenQASM 2 takes no exponent without a point
			text = fmt.Appendf(text, "%s(%s) %s;\n", gate.Kind, strconv.FormatFloat(gate.Angle, 'f', -1, 64), target)
		}
	}
	return string(text)
}
