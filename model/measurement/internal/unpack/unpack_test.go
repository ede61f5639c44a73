package unpack

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
)

func TestAPageKeepsItsTablesNamesAndLines(t *testing.T) {
	opened, err := New().Open(strings.NewReader("## Z basis\r\n\r\n| a | b |\r\n|:-|-:|\r\n| \\|01⟩ | `5` |\r\n\r\n~~~\r\nc,d\r\n~~~\r\n"))
	want := []table.Sheet{{Name: "Z basis", Heading: "Z basis", Rows: [][]string{nil, nil, {"a", "b"}, nil, {"01", "5"}}}, {Name: "table 2", Heading: "Z basis", Text: strings.Repeat("\n", 7) + "c,d"}}
	if err != nil || !reflect.DeepEqual(opened.Sheets, want) || strings.Contains(opened.Head, "~") {
		t.Errorf("got %#v, %v", opened.Sheets, err)
	}
}

func TestANotebookGivesOnlyItsOutputs(t *testing.T) {
	opened, err := New().Open(strings.NewReader(`{"cells": [{"cell_type": "code", "source": "{'01': 9}", "outputs": [
		{"text": "on the device:\n"}, {"data": {"text/plain": ["{'00': 1,\n", " '11': 2}"]}}]}]}`))
	if want := []Printed{{Cell: 1, Before: "on the device", Text: "{'00': 1,\n '11': 2}", Line: 2}}; err != nil || !slices.Equal(opened.Printed, want) {
		t.Errorf("got %+v, %v", opened.Printed, err)
	}
}

func TestPagesAndNotebooksCountTowardsTheLimit(t *testing.T) {
	for _, start := range []string{"a|b\n-|-\n", `{"cells": [{"cell_type": "code", "x": "`} {
		small := Unpacker{files: textfile.NewBudget(1 << 20), Unpacked: textfile.NewBudget(1 << 20)}
		if _, err := small.Open(strings.NewReader(start + strings.Repeat("x", 2<<20))); err == nil || !strings.Contains(err.Error(), "limit of 1 MiB") {
			t.Errorf("%s: %v", start, err)
		}
	}
}
