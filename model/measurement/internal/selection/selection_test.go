package selection

import (
	"fmt"
	"strings"
	"testing"

	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
)

// foundAt returns a set of counts at each path.
func foundAt(paths ...string) *candidate.Found {
	c := candidate.NewCollector(candidate.Options{}, nil, &remarks.Log{})
	for i, path := range paths {
		s := &candidate.Set{}
		for key := range strings.SplitSeq(path, "/") {
			s.Place = c.EnterKey(s.Place, key)
		}
		s.Outcomes = func(add func(sdk.Entry) error) error {
			return add(sdk.Entry{Text: "01", Count: float64(i + 1), Line: 1})
		}
		_ = c.Keep(s)
	}
	return &c.Found
}

func TestTheOptionsChooseAmongWhatWasFound(t *testing.T) {
	listed, _ := basis.ParseList("XZ,ZX", "")
	for _, c := range []struct {
		paths   string
		options candidate.Options
		want    string
	}{
		{"raw/XX raw/ZZ fixed/XX", candidate.Options{}, "several places"},
		{"raw/XX raw/ZZ fixed/XX", candidate.Options{Pick: "raw"}, "raw/XX=XX raw/ZZ=ZZ "},
		{"job10 job2 cal_00", candidate.Options{Settings: listed}, "job2=XZ job10=ZX "},
		{"job1 job2 job3", candidate.Options{Settings: listed}, "3 sets of counts for 2 settings"},
	} {
		chosen, err := Choose(foundAt(strings.Fields(c.paths)...), c.options, &remarks.Log{})
		got := fmt.Sprint(err)
		if err == nil {
			for _, s := range chosen.Sets {
				got += s.String() + "=" + s.Setting.Letters + " "
			}
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.paths, got, c.want)
		}
	}
}
