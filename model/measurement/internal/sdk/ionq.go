package sdk

import (
	"cmp"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/report"
)

func ionQHistogram(job literal.Value) literal.Value {
	return cmp.Or(job.Get("data", "histogram"), either(job, "histogram", "probabilities", "results"))
}

// isIonQJob recognises the record of a job with its histogram, which maps decimal numbers to
// frequencies. Qubit i has the weight 2^i. A histogram alone has no mark by which
// to know it.
func isIonQJob(job literal.Value) bool {
	target := either(job, "target", "backend").Text
	if !job.Has("qubits") || !strings.HasPrefix(target, "qpu") && target != "simulator" {
		return false
	}
	// With the target "simulator", this may as well be a home-made file with strings of bits.
	histogram := ionQHistogram(job)
	return Counts(histogram, nil).First() != "" && quasiNotation([]literal.Value{histogram}) == bitstring.Decimal
}

func (r *reader) readIonQJob(job literal.Value) {
	shots, _ := job.Get("shots").Int(maxShots)
	r.Width, _ = job.Get("qubits").Int(maxWidth)
	r.Outcomes, r.Notation, r.Shots = Counts(ionQHistogram(job), nil), bitstring.Decimal, float64(shots)
	r.Names, r.Metadata = []string{job.Get("name").Text}, job.Get("metadata")
}

// isIonQShots recognises a list of shots, each with its registers as lists that begin with bit 0.
func isIonQShots(object literal.Value) bool { return object.Get("shots").First().Has("registers") }

func (r *reader) readIonQShots(object literal.Value) {
	shots := object.Get("shots")
	for name, bits := range shots.First().Get("registers").Members() {
		if name.Text != "output_all" { // it repeats the others
			r.Registers, r.Width = append(r.Registers, Register{name.Text, Places(r.Width, len(bits.Text), bitstring.Left)}), r.Width+len(bits.Text)
		}
	}
	r.Check(r.Width > 0 && r.Width <= maxWidth, shots.Line, `"registers" of the first shot`+damaged)
	leaked := func(shot literal.Value) bool { return strings.Contains(shot.Get("leakage_bits").Text, "1") }
	for _, shot := range shots.Items() {
		if leaked(shot) {
			r.Remark = report.Note{Text: "Shots in which an ion leaked were left out, so the fidelity is that of the shots without leakage.", Warning: true}
		}
	}
	r.Outcomes = func(add func(Entry) error) error {
		for _, shot := range shots.Items() {
			if leaked(shot) {
				continue
			}
			var bits strings.Builder
			for _, register := range r.Registers {
				bits.WriteString(shot.Get("registers", register.Name).Text)
			}
			if err := add(Entry{bits.String(), 1, shot.Line}); err != nil {
				return err
			}
		}
		return nil
	}
}
