package extract

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
)

func TestEverythingThatMayBeCountsIsFoundWithItsPlace(t *testing.T) {
	var sources []candidate.Source
	for _, file := range [][2]string{
		{"a.json", `{"raw": {"XZ": {"01": 5}}, "runs": [{"11": 4}]}`}, {"b.csv", "setting,outcome,count\nZZ,00,3\n"}, {"c.csv", "projector,coincidences\nHV,9\n"}, {"d.txt", "notes"},
	} {
		sources = append(sources, candidate.Source{Name: file[0], Optional: true, Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(file[1])), nil }})
	}
	log := &remarks.Log{}
	found, err := All(sources, candidate.Options{}, log)
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(found.Sets, found.Sets[0].Setting.Letters, found.Tally.Size(), found.Photons.Size()); got != "[a.json/raw/XZ a.json/runs/0]XZ1 1" ||
		!strings.Contains(log.Notes[1].Text, "d.txt") {
		t.Errorf("got %s, %v", got, log.Notes)
	}
}
