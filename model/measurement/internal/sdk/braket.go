package sdk

import (
	"cmp"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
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

func readBraket(task literal.Value, _ *textfile.Budget) ([]Result, error) {
	r := Result{Index: -1, Order: bitstring.Left}
	switch outcomes := braketOutcomes(task); {
	case outcomes.Kind == literal.List:
		r.Outcomes = Shots(outcomes)
	case outcomes.Kind != literal.Object:
		return nil, textfile.Faultf(task.Line, "this task has no measurements; run it with more than 0 shots")
	default:
		r.Outcomes = Counts(outcomes, nil)
		if either(task, "measurementCounts", "measurement_counts").Kind == literal.Missing {
			shots, _ := either(task, "taskMetadata", "task_metadata").Get("shots").Int(maxShots)
			r.Shots = float64(shots)
		}
	}
	if listed := measuredQubits(task); listed.Kind != literal.Missing {
		qubits, ok := listed.Ints(maxShots)
		if !ok || len(qubits) == 0 || len(qubits) > maxWidth {
			return nil, damaged(listed, "measuredQubits")
		}
		r.Width, r.Registers = len(qubits), []Register{{"qubits", sortedPlaces(qubits, cmp.Compare)}}
	}
	for _, comment := range commentedName().FindAllStringSubmatch(task.Get("additionalMetadata", "action", "source").Text, 16) {
		r.Names = append(r.Names, comment[1])
	}
	return []Result{r}, nil
}
