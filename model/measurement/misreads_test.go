package measurement_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/symscope/symscope/model/measurement"
)

func TestIdleBitsAreLeftOutWhereTheDataProveThemIdle(t *testing.T) {
	const want = "ZZZ 000:90 111:110; XXX 000:50 011:40 101:60 110:50"
	table := func(format string) string {
		text := "setting,outcome,count\n"
		for _, row := range []string{"Z 000 90", "Z 111 110", "X 000 50", "X 011 40", "X 101 60", "X 110 50"} {
			cells := strings.Fields(row)
			text += fmt.Sprintf("%s,"+format+",%s\n", cells[0], cells[1][0], cells[1][1], cells[1][2], cells[2])
		}
		return text
	}
	qiskit := func(name, counts string) string {
		return `{"data": {"counts": {` + counts + `}}, "header": {"memory_slots": 5, "name": "` + name + `"}}`
	}
	for name, c := range map[string]struct{ text, options, register string }{
		"leading":        {table("00%c%c%c"), "", "c:2-4"},
		"between":        {table("%c0%c%c0"), "", "c:0-0,c:2-3"},
		"with N":         {table("00%c%c%c"), "n=3", "c:2-4"},
		"from the right": {"setting,outcome,count\nZ,00000,90\nZ,00111,110\nX,00000,50\nX,00110,40\nX,00101,60\nX,00011,50\n", "bit-order=right", "c:0-2"},
		"five letters":   {strings.NewReplacer("Z,", "ZZZZZ,", "X,", "XXXXX,").Replace(table("00%c%c%c")), "", "c:2-4"},
		"Qiskit": {
			`{"results": [` + qiskit("Z", `"0x0": 90, "0x7": 110`) + "," + qiskit("X", `"0x0": 50, "0x6": 40, "0x5": 60, "0x3": 50`) + "]}", "", "c:0-2",
		},
	} {
		file := read(t, c.text, optionsOf(c.options))
		if summary(file) != want || !says(file, "--register "+c.register+".", false) {
			t.Errorf("%s: %s %v", name, summary(file), file.Notes)
		}
		if chosen := read(t, c.text, optionsOf(c.options+" register="+c.register)); summary(chosen) != want {
			t.Errorf("%s: the register gives %s", name, summary(chosen))
		}
	}
}

func TestBitsThatMayBeIdleAreKeptWithAWarning(t *testing.T) {
	for name, c := range map[string]struct {
		text, options string
		warned        bool
	}{
		"one axis proves nothing": {`{"Z": {"00000": 90, "00111": 110}}`, "", true},
		"N is stated":             {`{"Z": {"00000": 90, "00111": 110}, "X": {"00000": 90, "00011": 110}}`, "n=5", true},
		"a few shots of W":        {`{"Z": {"00001": 2, "00100": 1, "00010": 1}, "X": {"00101": 1}}`, "", false},
	} {
		file := read(t, c.text, optionsOf(c.options))
		if file.Data.Qubits != 5 || says(file, "--register c:2-4", true) != c.warned {
			t.Errorf("%s: N = %d, %v", name, file.Data.Qubits, file.Notes)
		}
	}
}

func TestCirqsKeysAreInTheOrderOfTheirQubits(t *testing.T) {
	key := func(name, digits string, qubits int) string {
		return fmt.Sprintf(`%q: {"packed_digits": %q, "binary": true, "shape": [1, 1, %d]}`, name, digits, qubits)
	}
	for _, names := range [][2]string{{"q(0, 2)", "q(0, 10)"}, {"q(0, 5)", "q(1, 0)"}, {"q(-1, 0)", "q(0, 0)"}, {"q_1_2", "q_2_1"}, {"bob", "alice"}} {
		first, second := key(names[0], "80", 1), key(names[1], "00", 1)
		text := `[{"records": {` + first + "," + second + `}}, {"records": {` + second + "," + first + `}}]`
		if got := summary(read(t, text, optionsOf("settings=XZ,ZX"))); got != "XZ 10:1; ZX 10:1" {
			t.Errorf("%v: %s", names, got)
		}
	}
	text := `[{"records": {` + key("q(0),q(1)", "80", 2) + `}}, {"records": {` + key("q(1),q(0)", "40", 2) + `}}]`
	if got := summary(read(t, text, optionsOf("settings=XZ,ZX"))); got != "XZ 10:1; ZX 10:1" {
		t.Errorf("two qubits under one key: %s", got)
	}
}

// editedBook returns a workbook of counts whose cell C3, the count of 01, has been edited.
func editedBook(edit func(book *excelize.File)) string {
	book := excelize.NewFile()
	for y, row := range [][]any{{"setting", "outcome", "count", "remark"}, {"ZZ", "00", 40}, {"ZZ", "01", nil}} {
		_ = book.SetSheetRow("Sheet1", fmt.Sprintf("A%d", y+1), &row)
	}
	edit(book)
	file, _ := book.WriteToBuffer()
	return file.String()
}

func TestAWorkbookGivesWhatItsCellsMean(t *testing.T) {
	formulas := func(cells ...string) func(*excelize.File) {
		return func(book *excelize.File) {
			for pair := range slices.Chunk(cells, 2) {
				_ = book.SetCellFormula("Sheet1", pair[0], pair[1])
			}
		}
	}
	styled := func(style excelize.Style) func(*excelize.File) {
		return func(book *excelize.File) {
			id, _ := book.NewStyle(&style)
			_ = book.SetCellValue("Sheet1", "C3", 45293)
			_ = book.SetCellStyle("Sheet1", "C3", "C3", id)
		}
	}
	for want, edits := range map[string][]func(*excelize.File){
		"ZZ 00:40 01:60":      {formulas("C3", "50+10"), formulas("C3", "100-SUM(C1:C2)"), formulas("C3", "D2*2", "D2", "C2-10"), formulas("C3", "60", "D2", "NOW()")},
		"ZZ 00:40 01:45293":   {styled(excelize.Style{NumFmt: 3}), styled(excelize.Style{CustomNumFmt: new(`[Red]0" days"`)})},
		"never calculated":    {formulas("C3", "RANDBETWEEN(1,9)"), formulas("C3", "SUM(D2:D2)", "D2", "RAND()"), formulas("C3", "1/0"), formulas("C3", "SUM(E:XFD)")},
		"the date 2024-01-02": {styled(excelize.Style{NumFmt: 14}), styled(excelize.Style{CustomNumFmt: new("d-mmm")})},
		`:00:00" is not`:      {styled(excelize.Style{NumFmt: 20})},
	} {
		for i, edit := range edits {
			file, err := measurement.Read(strings.NewReader(editedBook(edit)), measurement.Options{})
			if err == nil && summary(file) != want || err != nil && !strings.Contains(err.Error(), want) {
				t.Errorf("%s, case %d: %+v, %v", want, i, file, err)
			}
		}
	}
}

func TestAShortDecimalWithAllTheDigitsOfAFloatIsStillShort(t *testing.T) {
	errorsOf := func(theta, phi string) []float64 {
		return read(t, "theta,phi,ones,count\n"+theta+","+phi+",1,5\n", optionsOf("n=2")).Data.AxisErrors
	}
	want := errorsOf("0.79", "5.1")
	for _, angles := range [][2]string{{"0.79000000000000004", "5.0999999999999996"}, {"7.900000000000000355e-01", "5.099999999999999645e+00"}} {
		if got := errorsOf(angles[0], angles[1]); !slices.Equal(got, want) || want[0] < 0.03 {
			t.Errorf("%v: errors %v, want %v", angles, got, want)
		}
	}
}

func TestLargeOutcomesInArraysKeepEveryBit(t *testing.T) {
	options := optionsOf("n=60 outcomes=decimal settings=Z")
	for _, array := range []string{npy("<u8", "2,", []uint64{1<<60 - 1, 0}), npy("<i8", "2,", []int64{1<<60 - 1, 0})} {
		if counts := read(t, array, options).Data.Axes[0].Counts; counts[60] != 1 || counts[0] != 1 {
			t.Errorf("got %v", counts)
		}
	}
	if _, err := measurement.Read(strings.NewReader(npy("<f8", "2,", []float64{1<<59 + 1, 0})), options); err == nil || !strings.Contains(err.Error(), "rounded") {
		t.Errorf("a float of 60 bits: %v", err)
	}
}

func TestABadCountInAnUntitledPhotonTableIsNamed(t *testing.T) {
	for _, count := range []string{"NaN", "inf", "-4", "l2"} {
		_, err := measurement.Read(strings.NewReader("H,H,10\nH,V,"+count+"\nV,H,3\nV,V,12\nD,D,9\n"), measurement.Options{})
		if err == nil || !strings.Contains(err.Error(), `line 2: the count "`+count+`"`) {
			t.Errorf("%s: %v", count, err)
		}
	}
}

func TestARepeatedHeaderDoesNotHideAColumnThatNumbersTheRows(t *testing.T) {
	var text strings.Builder
	for row := range 40 {
		if row%20 == 0 {
			text.WriteString("setting,outcome,n\n")
		}
		fmt.Fprintf(&text, "ZZ,%02b,%d\n", row%4, row+1)
	}
	if _, err := measurement.Read(strings.NewReader(text.String()), measurement.Options{}); err == nil || !strings.Contains(err.Error(), "goes up by one") {
		t.Error(err)
	}
}
