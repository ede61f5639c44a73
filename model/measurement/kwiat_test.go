package measurement_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/symscope/symscope/model/measurement"
)

const kwiatJSON = `{"n_qubits": 2, "n_detectors_per_qubit": 2, "measurement_states": {"H": [1, 0], "V": [0, 2], "L": [1, "-1j"]},
	"relative_efficiency": [[1, 0.9, 1, 0.8], [1, 1, 1, 1], [1, 0.7, 1, 0.6], [1, 1, 1, 1]], "data": [
	{"basis": ["H", "L"], "integration_time": 5, "counts": [900, 800, 10], "detectors_used": [0, 3]},
	{"basis": ["V", "H"], "integration_time": 9, "relative_intensity": 2, "counts": [900, 800, 20], "detectors_used": [2, 1]}]}`

var kwiatBare = "time;s1;s2;c;h1;v1;h2;v2\n" + strings.Repeat("1;9;9;10;1;0;0,707;-i0,707\n1;9;9;20;0;1;1;0\n", 4)

func TestKwiatRowsAreWeighedByIntensityAndEfficiencyOnly(t *testing.T) {
	for text, want := range map[string][4]float64{ // the count and the exposure of HL, then of VH
		kwiatJSON: {10, 0.8, 20, 1.4},
		kwiatBare: {40, 4, 80, 4},
		"tomo_input=[[5,9,9,10,1,0,0.707,-i0.707],[9,9,9,20,0,1,1,0]];\nintensity=[1,3];\nconf.efficiency=[1.0];": {10, 1, 20, 3},
		`{"tomo_input": [[5,9,9,10,1,0,1,"-1j"], [9,9,9,20,0,1,1,0]], "intensity": [1, 3]}`:                       {10, 1, 20, 3},
	} {
		p := read(t, text, measurement.Options{}).Data.Projections
		if len(p) != 2 || p[0].Axes[1].Y != -1 || p[1].Axes[0].Z != -1 {
			t.Fatalf("%s: %+v", text, p)
		}
		for i, got := range []float64{p[0].Count, p[0].Exposure, p[1].Count, p[1].Exposure} {
			if math.Abs(got-want[i]) > 1e-12 {
				t.Errorf("%s: %+v", text, p)
			}
		}
	}
}

func TestKwiatCrosstalkAndAccidentals(t *testing.T) {
	const (
		row       = "tomo_input=[[10,1e5,2e5,3e5,4e5,10,20,30,40,1,0,1,0]]\n"
		crosstalk = "conf['Crosstalk']=[[8,1,1,0],[0.2,0.8,0,0],[0,0,1,0],[0,0.1,0.3,0.6]]\n"
		window    = "conf['Window']=[1,2,3,4]\n"
		asked     = "conf['DoAccidentalCorrection']='yes'\n"
		json      = `{"n_detectors_per_qubit": 2, "measurement_states": {"H": [1, 0], "V": [0, 1], "D": [1, 1]}, "coincidence_window": [5],
			"crosstalk": [[[0.9, 0.1], [0.2, 0.8]], [[1, 0], [0.5, 0.5]]], "data": [{"basis": ["H", "H"], "counts": [1e5, 2e4, 50]},
			{"basis": ["V", "H"], "counts": [1e5, 4e4, 60], "integration_time": 2}, {"basis": ["H", "V"], "counts": [0, 0, 5]}, {"basis": ["V", "D"], "counts": [0, 0, 5]}]}`
	)
	for want, files := range map[string][]string{ // the background and the crosstalk of each projector
		"0 [0.8 0.1 0.1 0] 0 [0.8 0.2 0 0] 0 [1 0 0 0] 0 [0.6 0.3 0.1 0]": {"a", row + crosstalk + window},
		"2 [] 8 [] 18 [] 48 []": {"a", row, "b", window + asked},
		"4 [] 8 [] 12 [] 24 []": {"a", row + asked + "conf.window=2;"},
		"0.006 []":              {"a", "tomo_input=[[10,1e6,2e6,3e5,7,1,0,1,0,1,0]]\nconf['Window']=1\n" + asked},
		"0 [0.9 0 0.1 0] 0 [0.8 0 0.2 0] 0 [0.45 0.45 0.05 0.05] 0 [0.9 0 0.1 0]":   {"a", json},
		"10 [0.9 0 0.1 0] 10 [0.8 0 0.2 0] 0 [0.45 0.45 0.05 0.05] 0 [0.9 0 0.1 0]": {"a", json, "b", "# options\ndo_accidental_correction = true\n"},
	} {
		file, err := measurement.ReadAll(sources(files...), measurement.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, p := range file.Data.Projections {
			got = append(got, fmt.Sprintf("%.6g %.6g", p.Background, p.Crosstalk))
		}
		if strings.Join(got, " ") != want || !says(file, "were corrected for", false) {
			t.Errorf("got %v, want %s; %v", got, want, file.Notes)
		}
	}
	if file := read(t, row+window+"conf['Crosstalk']=[[1,0],[0,1]]", measurement.Options{}); len(file.Data.Settings) != 1 {
		t.Errorf("a unit matrix and a window that nothing asks for have changed the data: %+v", file.Data)
	}
	for _, matrix := range []string{"[[0.9,0.1],[0.1,0.9]]", "[[1,-0.1,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]]"} {
		if _, err := measurement.Read(strings.NewReader(row+"conf['Crosstalk']="+matrix), measurement.Options{}); err == nil || !strings.Contains(err.Error(), "line 2") {
			t.Errorf("%s: %v", matrix, err)
		}
	}
}

func TestFilesWithTheSameProjectorsAreAddedUpWithAWarning(t *testing.T) {
	for _, text := range []string{kwiatJSON, "tomo_input=[[5,9,9,10,1,0,1,0],[5,9,9,20,0,1,1,0]]", "projector,coincidences,duration\nHH,10,1\nVH,20,1\n"} {
		file, err := measurement.ReadAll(sources("a", text, "b", text), measurement.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if p := file.Data.Projections; len(p) != 2 || p[0].Count != 20 || p[1].Count != 40 || !says(file, "a, b have a projector in common", true) {
			t.Errorf("%s: %+v, %v", text, p, file.Notes)
		}
		if says(read(t, text, measurement.Options{}), "in common", true) {
			t.Errorf("%s: one file has the warning", text)
		}
	}
}
