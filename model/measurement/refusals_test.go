package measurement_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/symscope/symscope/model/measurement"
)

// nextFile stands between the files of one example, which are called a, b and so on.
const nextFile = "<next file>"

func readExample(c example) (*measurement.File, error) {
	var files []string
	for i, text := range strings.Split(c.text, nextFile) {
		files = append(files, string(rune('a'+i)), text)
	}
	return measurement.ReadAll(sources(files...), optionsOf(c.options))
}

// checkRefusals wants each example refused with its words.
func checkRefusals(t *testing.T, examples []example) {
	t.Helper()
	for _, c := range examples {
		if _, err := readExample(c); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q: got %v, want %q", c.text, err, c.want)
		}
	}
}

// checkSummaries wants each example read with its [summary].
func checkSummaries(t *testing.T, examples []example) {
	t.Helper()
	for _, c := range examples {
		if file, err := readExample(c); err != nil {
			t.Errorf("%.80q: %v", c.text, err)
		} else if got := summary(file); got != c.want {
			t.Errorf("%.80q: got %s, want %s", c.text, got, c.want)
		}
	}
}

// checkWarnings wants each example read with a warning that has its words.
func checkWarnings(t *testing.T, examples []example) {
	t.Helper()
	for _, c := range examples {
		if file, err := readExample(c); err != nil {
			t.Errorf("%.80q: %v", c.text, err)
		} else if !says(file, c.want, true) {
			t.Errorf("%.80q: got %v, want %s", c.text, file.Notes, c.want)
		}
	}
}

func TestDamagedResultsOfSDKsAreRefusedWithTheirCause(t *testing.T) {
	qiskit := func(header string) string {
		return `{"data": {"counts": {"0x1": 7}}, "header": {"memory_slots": 2, ` + header + `}}`
	}
	pytket := func(bits, rest string) string { return `{"bits": [` + bits + `], ` + rest + `}` }
	const twoBits, oneShot = `["c", [0]], ["c", [1]]`, `"shots": {"array": [[128]]}`
	cirq := func(name, digits, shape string) string {
		return fmt.Sprintf(`%q: {"packed_digits": %q, "binary": true, "shape": [%s]}`, name, digits, shape)
	}
	rest := func(a, b string) string { return `{"data": {"a": {` + a + `}, "b": {` + b + `}}}` }
	shots := func(shape string, elements ...byte) string { return npy("|u1", shape, elements) }
	examples := []example{
		{text: `{"braketSchemaHeader": {"name": "braket.task_result.gate_model_task_result"}}`, want: "more than 0 shots"},
		{text: `{"measuredQubits": [0, -1], "measurements": [[1, 0]]}`, want: "measuredQubits is missing or damaged"},
		{text: `{"measuredQubits": [0, 1], "measurementCounts": {"01": 5, "11": [2]}}`, want: `"11" has a list or an object in place of a count`},
		{text: `{"records": {` + cirq("a", "80", "2, 1") + `, ` + cirq("b", "80", "3, 1") + `}}`, want: `the shape of the key "b"`},
		{text: `{"records": {` + cirq("a", "80", "9, 2") + `}}`, want: `packed_digits of the key "a"`},
		{text: `{"records": {` + cirq("a", "80", "") + `}}`, want: `packed_digits of the key "a"`},
		{text: `{"records": {` + cirq("a", "80", "1, 2, 2") + `}}`, want: "measured 2 times in each shot"},
		{text: `{"records": {"a": {"packed_digits": "80", "binary": false, "shape": [1, 2]}}}`, want: `packed_digits of the key "a"`},
		{text: pytket(`["c", [0]], ["c"]`, oneShot), want: `an entry of "bits"`},
		{text: pytket("", oneShot), want: `the list "bits"`},
		{text: pytket(twoBits, `"shots": {"array": [[128], [128, 0]]}`), want: "a row of an outcome array"},
		{text: pytket(twoBits, `"counts": [{"outcome": {"array": [[128]]}, "count": 2}, {"count": 3}]`), want: "the count or the outcome of an entry"},
		{text: pytket(twoBits, `"counts": [{"outcome": {"array": [[128]]}, "count": -2}]`), want: "the count or the outcome of an entry"},
		{text: `{"shots": [{"registers": {"output_all": [1, 0]}}]}`, want: "the first shot"},
		{text: qiskit(`"creg_sizes": [["c", -2]]`), want: "creg_sizes"},
		{text: qiskit(`"metadata": {"m_idx": [0, 3]}`), want: "m_idx must list 0, 1 or 2"},
		{text: qiskit(`"metadata": {"m_idx": [0, 1], "clbits": [0, 2]}`), want: "the list clbits"},
		{text: qiskit(`"metadata": {"m_idx": [0, 1], "clbits": []}`), want: "the list clbits"},
		{text: qiskit(`"metadata": {"m_idx": [0, 1], "cond_clbits": [2]}`), want: "conditional tomography"},
		{text: qiskit(`"metadata": {"m_idx": [0, 1], "p_idx": [0, 0]}`), want: "process tomography"},
		{text: `{"quasi_dists": [{"01": 0.5, "11": 7}], "metadata": [{"shots": 8}]}`, want: `"7" is not a quasi-probability`},
		{text: `{"quasi_dists": [{"01": 0.001, "11": 0.001}], "metadata": [{"shots": 80, "readout_mitigation_overhead": 2}]}`, options: "shots-per-setting=80", want: "do not add up to 1"},
		{text: samplerV2("", bitArray("a", 1, shots("1, 1", 1)), bitArray("b", 1, shots("2, 1", 1, 0))), want: `the register "b" is missing or damaged`},
		{text: samplerV2("", bitArray("a", 9, shots("1, 1", 1))), want: `num_bits of the register "a"`},
		{text: samplerV2("", bitArray("a", 2, "no array")), want: `the register "a" cannot be unpacked`},
		{text: samplerV2("", bitArray("a", 2, shots("120001, 1, 1", make([]byte, 120001)...))), want: "up to 120000 points"},
		{text: samplerV2(""), want: "no measured bits"},
		{text: rest(`"samples": ["0x1"], "num_bits": 1`, `"samples": ["0x2"], "num_bits": 1`), want: `a sample of the register "b"`},
		{text: rest(`"samples": ["0x1"], "num_bits": 1`, `"samples": ["0x1", "0x0"], "num_bits": 1`), want: "different numbers of samples"},
		{text: rest(`"samples": ["0x1"], "num_bits": 1`, `"samples": ["0x1"]`), want: "num_bits, which several registers need"},
	}
	for i := range examples {
		examples[i].options += " settings=XZ"
	}
	checkRefusals(t, examples)
}

func TestDamagedFilesOfTheKwiatGroupAreRefusedWithTheirCause(t *testing.T) {
	const one, two = "tomo_input=[[1,9,9,10,1,0,1,0]]\n", "tomo_input=[[1,9,9,9,9,10,20,30,40,1,0,1,0]]\n"
	json := func(members, entry string) string {
		return `{"measurement_states": {"H": [1, 0], "V": [0, 1]}, ` + members + `"data": [{"basis": ["H", "H"], "counts": [5]},` + "\n{" + entry + `}]}`
	}
	const entry, leak = `"basis": ["H", "V"], "counts": [7]`, "[[0.9, 0.1], [0.1, 0.9]]"
	checkRefusals(t, []example{
		{text: one + "conf['NQubits']=3", want: "line 2: NQubits is 3, but the rows have the length for 2 photons"},
		{text: one + "intensity=[1,2]", want: "line 2: there are 2 intensities for 1 row"},
		{text: one + "intensity=[0]", want: "line 1: row 1: the intensity and the efficiency must be positive"},
		{text: one + "intensity=[x]", want: `line 2: "x" is not a number`},
		{text: two + "conf['Efficiency']=[1,2]", want: "line 2: there are 2 efficiencies for 4 sets"},
		{text: two + "conf['Window']=[1,2]", want: "line 2: there are 2 windows for 4 sets"},
		{text: "tomo_input=[[1,9,9,-10,1,0,1,0]]", want: "row 1: a coincidence count is negative"},
		{text: "tomo_input=[[1,9,9,10,1,0,0,0]]", want: "row 1: both amplitudes"},
		{text: "tomo_input=[[1,9,9,10,1,0,1,0],\n[1,9]]", want: "line 2: row 2: all rows need"},
		{text: "tomo_input=[[1,9]]\nconf['Crosstalk']=" + leak, want: "line 1: row 1: all rows need"},
		{text: "tomo_input=[" + strings.Repeat("[1,9,9,5,1,0,1,0],", 60001) + "]", want: "up to 60000 rows"},
		{text: "tomo_input=[[1,9,9,0,1,0,1,0]]", want: "holds no counts"},
		{text: one + nextFile + "tomo_input=[[1,9,9,9,10,1,0,1,0,1,0]]", want: "b, line 1: the projector is for 3 photons"},
		{text: kwiatBare + "1;9;9;ten;1;0;1;0\n", want: "line 10: the row has something other than numbers"},
		{text: strings.Replace(json("", entry), "[0, 1]", "[0]", 1), want: `the state "V" needs two amplitudes`},
		{text: json("", `"basis": ["H", "Q"], "counts": [7]`), want: `line 2: entry 2 of the data: the basis needs up to 7 names from measurement_states, and has "Q"`},
		{text: json("", `"basis": ["H"], "counts": [7]`), want: "entry 2 of the data: the basis needs 2 names"},
		{text: json("", `"basis": ["H", "V"], "counts": []`), want: "entry 2 of the data: the counts must be 3 numbers"},
		{text: json(`"relative_efficiency": [[1, 2], [3, 4]], `, entry), want: "entry 1 of the data: relative_efficiency has no positive number"},
		{text: json(`"crosstalk": `+leak+`, `, entry), want: "the crosstalk of 2 photons needs 4 rows of 4 numbers"},
		{text: json(`"crosstalk": [`+leak+`, [[1, 0]]], `, entry), want: "the crosstalk of each photon needs 2 rows of 2 numbers"},
		{text: "[" + json("", entry) + ", " + json("", entry) + "]", want: "a second experiment"},
		{
			text: `{"measurement_states": {"H": [1, 0]}, "crosstalk": [` + strings.Repeat(leak+",", 7) + `], "data": [{"basis": [` + strings.Repeat(`"H",`, 7) + `], "counts": [5]}]}`,
			want: "crosstalk is corrected for up to N",
		},
	})
}

func TestDamagedTablesAreRefusedWithTheirCause(t *testing.T) {
	const ours, rows = "# symscope counts version: 1\n", "setting,outcome,count\nZZ,00,5\n"
	var manyAxes strings.Builder
	for i := range 30000 {
		fmt.Fprintf(&manyAxes, "1,0.%05d,1\n", i)
	}
	checkRefusals(t, []example{
		{"theta (rad),phi,ones,count\n1,0,0,5\n", "angles=degrees n=2", "is marked as radians, against --angles"},
		{"theta (gon),phi,ones,count\n1,0,0,5\n", "n=2", "a unit that is not rad, deg or pi"},
		{"theta,phi,ones,count\n1,0,0,5\n", "n=1", "N = 1, which is outside the range"},
		{"theta,phi,ones\n" + manyAxes.String(), "n=2", "a file may have up to"},
		{"theta,phi,parity\n" + manyAxes.String(), "n=2", "a file may have up to"},
		{"setting,outcome,count\nZ," + strings.Repeat("0", 1001) + ",5\n", "", "more bits than the limit"},
		{"setting,outcome,probability,shots\nZZ,00,0.5,100\n", "", "may count an outcome or a whole setting"},
		{"setting,outcome,count\nX0X0,00,5\n", "", "does not name the settings"},
		{ours + "# qubits: many\n" + rows, "", `line 2: the qubits "many" are not a whole number`},
		{ours + "# target: state=w\n" + rows + nextFile + ours + "# target: state=ghz\n" + rows, "", "b: this file has another target"},
		{strings.Repeat("01\n", 120) + "0x\n", "settings=XZ", `line 121: "0x" is not a shot`},
		{"pauli,expectation\nX0X5,0.5\nZ0Z7,0.5\n", "n=4", "the indices [0 5 7] are not those of 4 qubits"},
		{"phase,parity\n0.1,0.5\n" + nextFile + "setting,outcome,count\nXZ,00,5\n", "", "settings that treat all qubits alike"},
		{"projector,coincidences (Hz)\nHH,5\n", "", "holds rates"},
		{"projector,coincidences,duration\nHH,5,0\n", "", "must be a positive number"},
		{"projector,coincidences,duration\nHH,5,1\n" + nextFile + "projector,coincidences\nHV,5\n", "", "some files give the duration"},
		{"projector,coincidences\nHHHHHHH,5\nHHHHHHV,5\n", "", "every setting needs a row for each"},
		{"setting,outcome,count,run\nZZ,00,5,1\n", "pick=run=2", "no counts with run=2"},
		{rows + nextFile + "setting,outcome,count\nZZ,00,-5\n", "", "b, line 2"},
	})
}

func TestDoubtfulBitsAndArraysAreRefusedWithTheirCause(t *testing.T) {
	const counts = `{"XZ": {"01": 5, "10": 4}}`
	checkRefusals(t, []example{
		{counts, "register=c:0-2", `the register "c" has the bits 0-1`},
		{counts, "register=c:0,c:0", "takes a bit twice"},
		{ // a is 1 only in the second circuit, which has it elsewhere
			`[{"data": {"counts": {"0x0": 5, "0x6": 5}}, "header": {"creg_sizes": [["a", 1], ["b", 2]]}},
			{"data": {"counts": {"0x3": 5, "0x4": 5}}, "header": {"creg_sizes": [["b", 2], ["a", 1]]}}]`, "settings=Z,X", "--register has to say which",
		},
		{`{"data": {"c": {"samples": ["0x1"]}}}`, "settings=Z", "does not fix N"},
		{`{"XZ": [{"bitstring": "01", "count": -5}]}`, "", `"-5" is not a count`},
		{`{"XZ": {"01": 5}, "ZX": {"01": 5}, "ZZ": "later"}`, "", `"ZZ" has neither counts`},
		{npz(map[string]string{"notes": npy("|O", "1", []byte{0})}), "", "notes: the NumPy array holds Python objects"},
		{npz(map[string]string{"XZ": npy("|u1", "3", []byte{5, 6, 7})}), "", "XZ: the array has the shape [3]"},
		{npz(map[string]string{"other": npy("|u1", "3", []byte{5, 6, 7})}), "", "other: the array has the shape [3]"},
		{npy("|i1", "4", []int8{5, 6, -7, 8}), "settings=XZ", "-7 is not a count"},
		{"[" + strings.Repeat(`{"01": 1},`, 120001) + "]", "", "a file may have up to"},
	})
}

func TestRareSpellingsAreRead(t *testing.T) {
	checkSummaries(t, []example{
		{"setting,outcome,count\nXZ,+-,5\nXZ,--,4\n", "", "XZ 01:5 11:4"},
		{"setting,outcome,count\nXZ,1.0,5\nXZ,11.0,4\n", "", "XZ 01:5 11:4"},
		{"setting,outcome,count\nXZ,01,5\nXZ,11,4\n", "register=c:1,c:0", "XZ 10:5 11:4"},
		{"theta (rad),phi,ones,count\n1,90°,0,5\n", "n=2", "(57,90) [5 0 0]"},
		{`{"data": {"counts": {"0b1": 7}}, "header": {"memory_slots": 2}}`, "settings=XZ", "XZ 10:7"},
		{`{"data": {"counts": {"0x1` + strings.Repeat("0", 16) + `": 7}}, "header": {"memory_slots": 66}}`, "settings=XZ register=c:64-65", "XZ 10:7"},
		{`{"data": {"counts": {"01 1": 7}}, "meas_level": 2}`, "settings=XYZ", "XYZ 110:7"},
		{
			strings.Replace(samplerV2("", bitArray("a", 1, npy("|u1", "1, 1", []byte{1})), bitArray("b", 2, npy("|u1", "1, 1", []byte{2}))), `"shape"`, `"field_names": ["b", "a"], "shape"`, 1),
			"settings=XYZ", "XYZ 011:1",
		},
		{npz(map[string]string{"XZ": npy("<f8", "4", []float64{0.25, 0, 0, 0.75}), "shots": npy("|u1", "", []byte{8}), "notes": npy("|O", "1", []byte{0})}), "", "XZ 00:2 11:6"},
		{"basis,coincidences\nHH,1\nHV,2\nVH,3\nVV,4\n", "", "ZZ 00:1 01:2 10:3 11:4"},
		{"projector,coincidences,t\nHH,1,0:01:30\nHV,2,90\nVH,3,90\nVV,4,90\n", "columns=time=t", "ZZ 00:1 01:2 10:3 11:4"},
		{`{"0a1b2c3d-0f0f": {"01": 5}, "9f8e7d6c-1e1e": {"11": 4}}`, "settings=XZ,ZX", "XZ 01:5; ZX 11:4"},
		{`{"mqc": [{"phi": 0.5, "counts": {"01": 5}}]}`, "settings=XZ", "XZ 01:5"},
	})
}

func TestWhatMayMisleadHasAWarning(t *testing.T) {
	checkWarnings(t, []example{
		{"pauli,expectation\nXX,0.5\n", "bit-order=right", "are for counts of outcomes, and were not used"},
		{"setting,outcome,count\nZZ,00,5\n" + nextFile + `{"ZZ": {"11": 5}}`, "", "a, b have a setting in common"},
		{`{"quasi_dists": [{"01": 0.25, "11": 0.75}], "metadata": [{"shots": 8}]}`, "settings=XZ shots-per-setting=80", "contradicts the file, which gives 8 shots"},
		{`{"XYZ": {"01 0": 5, "10 0": 4}}`, "", "were joined, although 2 is zero in every shot"},
		{"projector,coincidences,time\nHH,5,1\nHV,5,2\n", "", "unused columns (time)"},
		{"projector,coincidences,duration,delay\nHH,5,1,0\nHV,5,1,0\nHV,7,1,3\n", "", "--pick delay=0"},
		{"phase,parity,delay\n0.1,0.5,0\n0.1,0.4,3\n", "n=2", "--pick delay=0"},
		{"| setting | outcome | count |\n|-|-|-|\n| ZZ | 00 | 5 |\n\n{'01': 7}\n", "", "not its counts in braces"},
	})
}

func TestACalibrationFileMustFitTheData(t *testing.T) {
	const plain = `{"XZ": {"01": 5, "10": 4}}`
	for _, c := range []struct{ data, calibration, want string }{
		{plain, `{"cal_00": {"00": 0.9, "01": 0.1}}`, "a calibration needs counts"},
		{plain, `{"cal_000": {"000": 90, "001": 10}}`, "whole outcomes of 2 bits"},
		{plain, `{"data": {"counts": {"0x0": 90}}, "header": {"memory_slots": 2}}`, "give --bit-order"},
		{plain, "pauli,expectation\nXX,0.5\n", "neither a place in the data nor a file"},
		{plain, "", "--calibration c: the file is empty"},
		{`{"XZ": {"01 0": 5, "10 0": 4}}`, `{"cal_00": {"00 0": 90, "01 0": 10}, "cal_11": {"11 0": 80, "01 0": 20}, "other": {"11 1": 7}}`, "[{[100 100] [0 20]} {[100 100] [10 0]}]"},
	} {
		file, err := measurement.ReadAll(sources("a", c.data), measurement.Options{Calibration: "c", CalibrationFiles: sources("c", c.calibration)})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(file.Calibration.Qubits)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.calibration, got, c.want)
		}
	}
}

func TestAChoiceErrorAlwaysHasAChoice(t *testing.T) {
	_, err := readExample(example{text: `[{"01": -5}, {"11": -4}]`, options: "settings=XZ"}) // neither set can be read
	if _, offers := errors.AsType[*measurement.ChoiceError](err); err == nil || offers {
		t.Errorf("got %#v", err)
	}
}
