package assemble

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
	"github.com/symscope/symscope/model/measurement/internal/selection"
	"github.com/symscope/symscope/model/measurement/internal/tally"
	"github.com/symscope/symscope/physics/estimate"
)

// assembled returns the data of one set along z, after a change to what was found.
func assembled(counts map[string]float64, change func(*candidate.Found)) (estimate.Data, error) {
	s := &candidate.Set{}
	s.Name(basis.Setting{Letters: "Z"}, candidate.Exact)
	s.Outcomes = func(add func(sdk.Entry) error) (err error) {
		for _, outcome := range slices.Sorted(maps.Keys(counts)) {
			err = errors.Join(err, add(sdk.Entry{Text: outcome, Count: counts[outcome], Line: 1}))
		}
		return err
	}
	found, log := &candidate.Found{Sets: []*candidate.Set{s}}, &remarks.Log{}
	change(found)
	chosen, _ := selection.Choose(found, candidate.Options{}, log)
	data, _, err := Data(found, chosen, candidate.Options{}, log)
	return data, err
}

func TestChosenCountsAreAddedUpAndChecked(t *testing.T) {
	unchanged := func(*candidate.Found) {}
	if data, err := assembled(map[string]float64{"011": 2, "101": 3, "000": 1}, unchanged); err != nil || data.Qubits != 3 || !slices.Equal(data.Axes[0].Counts, []float64{1, 0, 5, 0}) {
		t.Errorf("got %+v, %v", data, err)
	}
	if _, err := assembled(map[string]float64{"01": 0.4, "10": 0.6}, unchanged); !errors.As(err, new(remarks.IncompleteError)) {
		t.Errorf("probabilities: %v", err)
	}
	withPhotons := func(found *candidate.Found) { _ = found.Photons.Add(tally.Exposure{Letters: "HV", Count: 9}, 1) }
	if _, err := assembled(map[string]float64{"01": 4}, withPhotons); err == nil || !strings.Contains(err.Error(), "one kind") {
		t.Errorf("counts beside coincidences: %v", err)
	}
}
