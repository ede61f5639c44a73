package measurement_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/symscope/symscope/model/measurement"
)

// What the first row, set or file shows need not hold for the others, and what is added up must belong together.

func TestDifferentExperimentsAreNotAddedUpInSilence(t *testing.T) {
	const kwiat = "tomo_input=[[1,9,9,10,1,0,1,0]]\n"
	checkWarnings(t, []example{
		{"setting,phi,outcome,count\nZ,,00,5\nX,0,00,5\nX,1.57,01,5\n", "", "--columns phase=phi"},
		{"setting,phi,00,01,10,11\nX,0,5,,,\nX,1.57,,5,,\n", "", "--columns phase=phi"},
		{"setting,theta,phase,outcome,count\nX,1,0,00,5\nX,1,1.57,01,5\n", "", "--pick phase=0"},
		{"setting,x,outcome,count\nXX,0,00,5\nXX,3,00,5\n", "", "--pick x=0"},
		{"p,setting,outcome,count\n0,XX,00,5\n0.1,XX,00,4\n", "", "--pick p=0"},
		{"pauli,theta,expectation\nXX,0,1\nXX,0.5,0.2\n", "", "--pick theta=0"},
		{"projector,theta,coincidences,duration\nHH,0,9,1\nHH,45,2,1\n", "", "--pick theta=0"},
		{`{"Z": {"00": 5}}` + nextFile + `{"ZZ": {"01": 5}}`, "", "have one setting, and were added up"},
		{"setting,outcome,count\nZ,00,5\n" + nextFile + "setting,outcome,count\nZZ,01,5\n", "", "a, b have a setting in common"},
		{"pauli,expectation\nXX,1\n" + nextFile + "pauli,expectation\nXX,0.2\n", "", "a, b have a Pauli string in common"},
		{"HH,HV,VH,VV\n9,2,2,9\n" + nextFile + "HH,HV,VH,VV\n2,9,9,2\n", "", "a, b have a projector in common"},
		{workbook("ZZ", "setting,outcome,count\nZZ,00,5", "ZZ again", "setting,outcome,count\nZZ,11,5"), "", "ZZ, ZZ again have a setting in common"},
		{"time (us),setting,outcome,count\n0,XX,00,5\n50,XX,00,4\n", "", "time (us)=0"},
		{"excitations,setting,outcome,count\n1,XX,00,5\n2,XX,00,4\n", "", "--pick excitations=1"},
		{"p,setting,00,01,10,11\n0,XX,5,0,0,5\n0.1,XX,4,1,1,4\n", "", "--pick p=0"},
		{"time,pauli,expectation\n0,XX,1\n5,XX,0.2\n", "", "--pick time=0"},
		{`[{"basis": "Z", "outcome": "00", "count": 5}, {"basis": "Z", "outcome": "00", "count": 4, "delay": 50}]`, "", `differ in the column "delay"`},
		{"phase,parity\n0.5,1\n" + nextFile + "phase,parity\n0.5,0.2\n", "n=2", "a, b have a setting in common"},
		{kwiat + nextFile + "tomo_input=[[10,9,9,100,1,0,0,1]]", "", "different times"},
	})
	const ours, rows = "# symscope counts version: 1\n# target: ", "\ntheta,phi,ones,count\n0,0,1,5\n"
	table := func(header, row string) string {
		return "|" + header + "|\n|-|-|\n|" + row + "|\n\n"
	}
	examples := []example{
		{strings.Repeat(table("setting|outcome|count", "ZZ|00|5"), 2), "settings=ZZ,XX", "--pick has to say"},
		{strings.Repeat(table("pauli|expectation", "ZZ|1"), 2), "settings=ZZ,XX", "--pick has to say"},
		{strings.Repeat(table("projector|coincidences|duration", "HH|5|1"), 2), "settings=ZZ,XX", "--pick has to say"},
		{"projector,coincidences,seconds\nHH,5,1\n" + nextFile + "projector,coincidences,duration (ms)\nHV,5,1000\n", "", `in "ms", and those before in "s"`},
		{",HH,HV,VH,VV\n0,9,0,0,9\n45,9,0,0,9\n", "", "the rows differ in the column"},
		{kwiat + kwiat, "", "line 2: this is a second experiment"},
		{ours + "state=w\n# qubits: 3" + rows + ours + "state=ghz\n# qubits: 3" + rows, "", "different targets"},
		{ours + "state=w\n# qubits: 4" + rows + ours + "state=w\n# qubits: 3" + rows + ours + "state=w\n# qubits: 4" + rows, "", "different targets"},
		{"projector,coincidences,duration (s)\nHH,5,1\n" + nextFile + "projector,coincidences,duration (ms)\nHV,5,1000\n", "", `in "ms", and those before in "s"`},
	}
	for _, title := range []string{"prepared", "preparation", "delay time (ps)", "sample", "truncation", ""} {
		examples = append(examples, example{title + ",HH,HV,VH,VV\na,9,0,0,9\nb,0,9,9,0\n", "", "the rows differ in the column"})
	}
	checkRefusals(t, examples)
}

func TestOneExperimentInSeveralPartsHasNoWarning(t *testing.T) {
	const ours = "# symscope counts version: 1\n# target: state=custom amplitudes=1,2i,-1\n# qubits: 2\ntheta,phi,ones,count\n"
	for _, c := range []example{
		{"setting,phi,outcome,count\nZZ,0.3,00,5\nZZ,0.3,11,5\nXX,0.3,00,5\n", "", "ZZ 00:5 11:5; XX 00:5"},
		{"setting,phi,outcome,count\nZ,,00,5\nX,0,00,5\nX,pi/3,01,5\n", "columns=phase=phi", "ZZ 00:5; (90,60) [0 5 0]"},
		{workbook("Run1", "outcome,count\n00,5", "Run2", "outcome,count\n11,5"), "settings=ZZ,XX", "ZZ 00:5; XX 11:5"},
		{",HH,HV,VH,VV\n0,9,0,0,9\n1,8,1,0,9\n2,1,0,0,0\n", "", "ZZ 00:18 01:1 11:18"},
		{"setting,outcome,count,z\nZZ,00,5,0.3\nZZ,11,4,-0.3\n", "", "ZZ 00:5 11:4"},
		{",unix_time,run_idx,Coinc total,Single Alice,HH,HV,VH,VV\n0,17,1,18,70,9,0,0,9\n2,19,2,19,80,9,1,0,9\n0,23,3,18,75,9,0,0,9\n", "", "ZZ 00:27 01:1 11:27"},
		{"setting,phi,outcome,count\nZZ,0,00,5\n,,11,4\n", "", "ZZ 00:5 11:4"},
		{"time,setting,outcome\n0.1,ZZ,00\n0.2,ZZ,00\n", "", "ZZ 00:2"},
		{`{"theta/pi": 0.5, "scan": [{"phi": 0.5, "counts": {"00": 5}}]}`, "", "(90,29) [5 0 0]"},
		{"delay,setting,outcome,count\n0,ZZ,00,5\n5,ZZ,11,4\n" + nextFile + `{"delay": 0.0, "XX": {"00": 3}}`, "pick=delay=0", "ZZ 00:5; XX 00:3"},
		{`[{"basis": "Z", "outcome": "00", "count": 5}, {"total": 5, "time": 12.5, "phase": 1}]`, "", "ZZ 00:5"},
		{`[{"pauli": "XX", "expectation": 1}, {"pauli": "ZZ", "expectation": 0.9, "error": "retried", "result": "ok"}]`, "", "XX=1±0; ZZ=0.9±0"},
		{"Run no,Timestamp,Elapsed time (s),Singles A,HH,HV,VH,VV\n1,9:00,0,70,9,0,0,9\n2,9:01,60,80,8,1,0,9\n", "", "ZZ 00:17 01:1 11:18"},
		{"projector,coincidences,duration (s)\nHH,5,1\nHV,2,1\n" + nextFile + "projector,coincidences,duration (sec)\nVH,3,1\nVV,4,1\n", "", "ZZ 00:5 01:2 10:3 11:4"},
		{`{"theta": 1.5708, "phis": [0.5], "counts": [{"00": 5}]}`, "", "(90,29) [5 0 0]"},
		{ours + "0,0,1,5\n" + ours + "0,0,1,4\n", "", "(0,0) [0 9 0]"},
		{"00,01,10,11\n50,0,0,50\n00, 01, 10, 11\n50,0,0,50\n", "settings=Z", "ZZ 00:100 11:100"},
	} {
		file, err := readExample(c)
		if err != nil {
			t.Errorf("%.80q: %v", c.text, err)
		} else if got := summary(file); got != c.want || says(file, "", true) {
			t.Errorf("%.80q: got %s and %v, want %s", c.text, got, file.Notes, c.want)
		}
	}
}

func TestWhatOnlyLaterPartsSayIsNotLost(t *testing.T) {
	qiskit := func(name, sizes, counts string) string {
		return `{"header": {"name": "` + name + `", "creg_sizes": [["c", 2], ["meas", 2]` + sizes + `]}, "data": {"counts": {` + counts + `}}}`
	}
	checkWarnings(t, []example{
		{`{"theta": 0.9553, "phis": [0.0, 2.09], "counts": [{"00": 5}, {"01": 5}]}`, "", "theta"},
		{`{"theta": 0.9553, "scan": [{"phi": 0.5, "counts": {"00": 5}}]}`, "", "theta"},
		{`{"theta_0.9553": {"phi_0.0": {"00": 5}, "phi_2.09": {"01": 5}}}`, "", "theta"},
		{npz(map[string]string{"theta": npy("<f8", "", []float64{0.9}), "phis": npy("<f8", "1", []float64{0.5}), "counts": npy("|u1", "1, 4", []byte{5, 6, 7, 8})}), "", "theta"},
		{"[" + qiskit("ZZ", "", `"0xc": 4`) + "," + qiskit("XX", `, ["flag", 1]`, `"0x1c": 4`) + "]", "", "also have the register flag"},
	})
	signs := func(elements ...int8) string { return npy("|i1", "2, 2", elements) }
	checkSummaries(t, []example{
		{workbook("One", "setting,outcome,count\nZZ,00,5", "Two", "setting,outcome,count\nXX,11,5"), "settings=ZZ,XX", "ZZ 00:5; XX 11:5"},
		{`[{"basis": "Z", "outcome": "00", "count": 5}, {"basis": "X", "phase": 1, "outcome": "01", "count": 4}]`, "", "ZZ 00:5; (90,57) [0 4 0]"},
		{`[{"pauli": "II", "expectation": 1}, {"pauli": "XX", "expectation": 0.9, "std_err": 0.2}]`, "", "II=1±0; XX=0.9±0.2"},
		{`[{"basis": "Z", "outcome": "00"}, {"basis": "Z", "outcome": "00", "note": "again", "label": "b"}]`, "", "ZZ 00:2"},
		{`{"qubits": 2, "backend": "qpu.aria-1", "shots": 1000, "results": {"0": 499, "1": 1, "3": 500}}`, "settings=Z", "ZZ 00:499 10:1 11:500"},
		{npz(map[string]string{"ZZ": signs(1, 1, 1, 1), "XX": signs(1, -1, 1, 1)}), "", "XX 00:1 01:1; ZZ 00:2"},
		{signs(1, 1, 1, 1) + nextFile + signs(1, -1, 1, 1), "settings=ZZ,XX", "ZZ 00:2; XX 00:1 01:1"},
		{npz(map[string]string{"ZZ": signs(1, 1, 1, 1), "XX": signs(1, 0, 1, 1)}), "", "XX 10:1 11:1; ZZ 11:2"},
		{
			"backend,setting,outcome,count\nfez,ZZ,00,5\nkyiv,ZZ,11,4\n" + nextFile +
				`[{"backend": "kyiv", "basis": "XX", "counts": {"00": 3}}, {"backend": "fez", "basis": "YY", "counts": {"01": 2}}]`, "pick=backend=fez", "ZZ 00:5; YY 01:2",
		},
		{"backend,setting,outcome,count\nfez,ZZ,00,5\n" + nextFile + `{"backend": "kyiv", "XX": {"00": 3}}`, "pick=backend=fez", "ZZ 00:5"},
	})
	checkRefusals(t, []example{
		{"setting,q0,q1,count (Hz)\nZZ,0,0,50\n", "", "holds rates"},
		{"setting,q0,q1,count (%)\nZZ,0,0,60\nZZ,1,1,40\n", "", "holds probabilities"},
	})
}

func TestEachKwiatFileSaysWhetherItsAccidentalsAreSubtracted(t *testing.T) {
	const options = "conf['Window']=5\nconf['DoAccidentalCorrection']="
	file, err := readExample(example{text: options + "1\ntomo_input=[[1,1e5,1e5,550,1,0,1,0]]" + nextFile + options + "0\ntomo_input=[[1,1e5,1e5,500,0,1,0,1]]"})
	if err != nil {
		t.Fatal(err)
	}
	if p := file.Data.Projections; fmt.Sprintf("%.6g %.6g", p[0].Background, p[1].Background) != "50 0" {
		t.Errorf("got %+v", p)
	}
}

func TestPlainCalibrationCountsHaveTheBitOrderOfTheData(t *testing.T) {
	const data = `{"header": {"name": "XYZ", "memory_slots": 3}, "data": {"counts": {"0x1": 5, "0x6": 5}}}`
	for _, runs := range []string{`{"000": {"000": 10}, "111": {"111": 8, "110": 2}}`, `{"000": {"00 0": 10}, "111": {"11 1": 8, "11 0": 2}}`} {
		for _, text := range []string{data, `{"result": ` + data + `, "calibration": ` + runs + `}`} {
			file, err := measurement.Read(strings.NewReader(text), measurement.Options{Calibration: "calibration", CalibrationFiles: sources("c", runs)})
			if err != nil {
				t.Fatal(err)
			}
			if got := file.Calibration.Qubits; got[0].Wrong[1] != 2 || got[2].Wrong[1] != 0 {
				t.Errorf("%s with %s: got %v", text, runs, got)
			}
		}
	}
}

func TestNamesWithAnglesStandInTheOrderOfTheAngles(t *testing.T) {
	for _, text := range []string{
		"ghz_phi_0.0.json ghz_phi_0.05.json ghz_phi_0.25.json ghz_phi_0.5.json ghz_phi_1.125.json ghz_phi_1.5.json ghz_phi_10.0.json",
		"phase0.25 phase0.5", "run_1.1.json run_1.2.json run_1.10.json",
		"ghz4.2.json ghz4.10.json", "task.9.json task.10.json", "2026.9.30 2026.10.1", "run2 Run10",
	} {
		want := strings.Fields(text)
		got := slices.Clone(want)
		slices.Reverse(got)
		if slices.SortFunc(got, measurement.CompareNames); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestFilesOutOfTheOrderOfTheirDecimalsHaveAWarning(t *testing.T) {
	for names, want := range map[string]bool{"scan_0.5.json scan_0.25.json": true, "phi_-0.5.json phi_-1.0.json": true, "scan_0.25.json scan_0.5.json": false, "run2.json run1.json": false} {
		first, second, _ := strings.Cut(names, " ")
		file, err := measurement.ReadAll(sources(first, `{"00": 5}`, second, `{"01": 5}`), optionsOf("settings=0.1,0.2"))
		if err != nil || says(file, "do not ascend", true) != want {
			t.Errorf("%s: %v, %v", names, file, err)
		}
	}
}

func TestACalibrationWithAColumnForEachQubitKeepsItsOrder(t *testing.T) {
	const data, runs = `{"header": {"name": "XZ", "memory_slots": 2}, "data": {"counts": {"0x1": 5}}}`, "prepared,q0,q1,count\n00,0,0,10\n11,1,1,8\n11,0,1,2\n"
	for _, files := range [][]string{{"a", data}, {"a", data, "c", runs}} {
		file, err := measurement.ReadAll(sources(files...), measurement.Options{Calibration: "c", CalibrationFiles: sources("c", runs)})
		if err != nil {
			t.Fatal(err)
		}
		if got := file.Calibration.Qubits; got[0].Wrong[1] != 2 || got[1].Wrong[1] != 0 {
			t.Errorf("got %v", got)
		}
	}
}
