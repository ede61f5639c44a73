package sdk

import (
	"cmp"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/literal"
)

func measuredQubits(task literal.Value) literal.Value {
	return either(task, "measuredQubits", "measured_qubits")
}

func braketOutcomes(task literal.Value) literal.Value {
	return either(task, "measurements", "measurementCounts", "measurement_counts", "measurementProbabilities", "measurement_probabilities")
}

// isBraket recognises the result of one task, as the service stores it or under the names
// of the SDK's attributes. Place j of an outcome belongs to qubit measuredQubits[j].
func isBraket(task literal.Value) bool {
	if task.Get("braketSchemaHeader", "name").Text == "braket.task_result.gate_model_task_result" {
		return true
	}
	if measuredQubits(task).Kind != literal.List {
		return false
	}
	outcomes := braketOutcomes(task)
	return outcomes.First().IsRow() || outcomes.Kind == literal.Object && Counts(outcomes, nil).First() != ""
}

// commentedName matches a comment of one word, or the word before the colon in
// the comments of a plan's circuits.
var commentedName = lazy.Regexp(`(?m)^\s*// *(\w{2,})(:| *$)`)

func (r *reader) readBraket(task literal.Value) {
	outcomes := braketOutcomes(task)
	r.Check(outcomes.Kind == literal.List || outcomes.Kind == literal.Object, task.Line, "this task has no measurements; run it with more than 0 shots")
	if r.Outcomes = Counts(outcomes, nil); outcomes.Kind == literal.List {
		r.Outcomes = Shots(outcomes)
	} else if !task.Has("measurementCounts") && !task.Has("measurement_counts") {
		shots, _ := either(task, "taskMetadata", "task_metadata").Get("shots").Int(maxShots)
		r.Shots = float64(shots)
	}
	if listed := measuredQubits(task); listed.Kind != literal.Missing {
		qubits, _ := listed.Ints(maxShots)
		r.Check(len(qubits) > 0 && len(qubits) <= maxWidth, listed.Line, "measuredQubits"+damaged)
		r.Width, r.Registers = len(qubits), []Register{{"qubits", sortedPlaces(qubits, cmp.Compare)}}
	}
	for _, comment := range commentedName().FindAllStringSubmatch(task.Get("additionalMetadata", "action", "source").Text, 16) {
		r.Names = append(r.Names, comment[1])
	}
}
