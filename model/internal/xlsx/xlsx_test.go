package xlsx_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"strings"
	"testing"

	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/internal/xlsx"
)

// read returns the rows of a workbook with one sheet, whose parts have a prefix and an absolute path.
func read(rows string) ([][]string, error) {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"xl/workbook.xml":            `<x:workbook xmlns:x="x" xmlns:r="r"><x:sheets><x:sheet name="S" sheetId="1" r:id="a"/></x:sheets></x:workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="t/worksheet" Target="/xl/worksheets/One.xml"/></Relationships>`,
		"xl/sharedStrings.xml":       `<sst><si><t>a_x000D_</t></si><si><r><t>X</t></r><r><t>Z</t></r><rPh><t>no</t></rPh></si></sst>`,
		"xl/styles.xml":              `<styleSheet><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="21"/></cellXfs></styleSheet>`,
		"xl/worksheets/one.xml":      `<worksheet><sheetData>` + rows + `</sheetData></worksheet>`,
	} {
		part, _ := archive.Create(name)
		_, _ = part.Write([]byte(content))
	}
	_ = archive.Close()
	opened, _ := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	sheets, err := xlsx.Read(opened, textfile.NewBudget(1<<20))
	if len(sheets) == 0 {
		return nil, err
	}
	return sheets[0].Rows, err
}

var sheets = map[string]string{
	`<row><c t="s"><v>1</v></c><c t="s"><v>0</v></c></row><row><c><v>1E-3</v></c></row>`:         `[["XZ" "a\r"] ["1E-3"]]`,
	`<row r="2"><c r="B2" t="inlineStr"><is><t>01</t></is></c><c><v>5</v></c><c s="1"/></row>`:   `[[] ["" "01" "5"]]`,
	`<row><c s="1"><v>45293</v></c><c s="2"><v>0.5</v></c><c s="1" t="s"><v>1</v></c></row>`:     `[["the date 2024-01-02" "12:00:00" "XZ"]]`,
	`<row><c><f>1+1</f><v>3</v></c><c><f>1+1</f><v>0</v></c><c><f t="shared" si="0"/></c></row>`: `[["3" "2" "a formula that was never calculated"]]`,
	`<row><c t="s"><v>2</v></c></row>`:        "it is damaged",
	`<row><c r="A0"><v>2</v></c></row>`:       "it is damaged",
	`<row><c r="A1048576"><v>2</v></c></row>`: "MiB",
}

func TestCellsAreReadAsTheyAreMeant(t *testing.T) {
	for sheet, want := range sheets {
		if rows, err := read(sheet); err == nil && fmt.Sprintf("%q", rows) != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %q, %v; want %s", sheet, rows, err, want)
		}
	}
}

// withFormula has the cells A1 to E1, and a formula in A2.
func withFormula(formula string) string {
	return `<row><c><v>4</v></c><c t="s"><v>1</v></c><c><f>A1*2</f></c><c><f>RAND()</f></c><c t="e"><v>#DIV/0!</v></c></row><row><c><f>` + html.EscapeString(formula) + `</f></c></row>`
}

func TestFormulasAreCalculatedAsASpreadsheetDoes(t *testing.T) {
	for formula, want := range map[string]string{
		"=1+2*3": "7", "-2^2": "4", "2^3^2": "64", "8/2/2-1-1": "0", "50%*$A$1": "2", "0.1+0.2": "0.3", "1e3+Z9": "1000", "-0": "0", "2*-(C1)": "-16",
		"SUM(A1:C1, 1)": "13", "round(2.675,2)": "2.68", "ROUND(-25,-1)": "-30", "INT(-1.5)": "-2", "DEGREES(ACOS(0))": "90", "PI()/2": "1.5707963267949",
		"A2": "", "B1": "", "D1^0": "", "SUM(A1:D1)": "", "SUM(E1:E1)": "", "1/(1/0)": "", "SQRT(-1)": "", "(1": "", "1 2": "", "S!A1": "", "ROUND(1)": "", "NAN": "", "LOG10(1)": "",
	} {
		if want == "" {
			want = "a formula that was never calculated"
		}
		if rows, err := read(withFormula(formula)); err != nil || rows[1][0] != want {
			t.Errorf("%s: got %q, %v; want %s", formula, rows, err, want)
		}
	}
}

func FuzzSheet(f *testing.F) {
	for sheet := range sheets {
		f.Add(sheet)
	}
	f.Add(withFormula("ROUND(SUM(A1:C1)^2/-PI(),2)%"))
	f.Fuzz(func(t *testing.T, sheet string) {
		if rows, err := read(sheet); err != nil && rows != nil {
			t.Errorf("there are rows beside %v", err)
		}
	})
}
