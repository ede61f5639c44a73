package measurement_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/symscope/symscope/model/measurement"
)

// notebook returns an .ipynb file with one cell for each printed text.
func notebook(printed ...string) string {
	cells := []string{`{"cell_type": "markdown", "source": ["Expect {'00': 1, '11': 1}"]}`}
	for _, text := range printed {
		lines, _ := json.Marshal(slices.Collect(strings.Lines(text)))
		cells = append(cells, fmt.Sprintf(`{"cell_type": "code", "source": ["c = {'01': 99}"], "outputs": [{"output_type": "stream", "text": %s}]}`, lines))
	}
	return `{"cells": [` + strings.Join(cells, ", ") + `], "metadata": {}, "nbformat": 4}`
}

const (
	even, odd = "{'00': 60, '11': 40}", "{'01': 55, '10': 45}"
	zAndX     = "ZZ 00:60 11:40; XX 01:55 10:45"
	photons   = "ZZ 00:5 01:6 10:7 11:9"
	fenced    = "```"
)

// pageExamples are what students and photon laboratories keep: notebooks, Markdown, tables of their own and logs.
func pageExamples() map[string]example {
	return map[string]example{
		"notebook":                 {notebook("Counts: "+even, "\x1b[1mdevice\x1b[0m\nCounter("+odd+")"), "settings=Z,X", zAndX},
		"picked cells":             {notebook("simulator\n{'00': 9}", "ZZ: "+even+"\nXX: "+odd), "pick=3", zAndX},
		"kets":                     {"# Lab 3\nWe found:\n\n| State | **Counts** |\n|---|--:|\n| \\|00⟩ | 60 |\n| $|11\\rangle$ | 40 |\n\nThat is, 60, or so.", "settings=Z", "ZZ 00:60 11:40"},
		"table for each":           {"a|b\n-|-\nc|d\n## Z basis\noutcome|count\n-|-\n|00>|60\n\\ket{11}|40\n## X basis\n" + fenced + "\noutcome,count\n01,55\n10,45\n" + fenced, "", zAndX},
		"tables in order":          {"outcome|count\n-|-\n00|60\n11|40\n\noutcome|count\n-|-\n01|55\n10|45\n", "settings=Z,X", zAndX},
		"fenced values":            {"Run it:\n" + fenced + "sh\npython run.py\n" + fenced + "\n" + fenced + "\n" + even + "\n" + fenced, "settings=Z", "ZZ 00:60 11:40"},
		"arms":                     {"time,H1,H1H2,V2H1,V1H2,V1V2\n1,900,2,3,3,4\n2,910,3,3,4,5\n", "", photons},
		"plus and minus":           {"projector,coincidences\nPP,5\nPM,6\nMP,7\nMM,8\n", "", "XX 00:5 01:6 10:7 11:8"},
		"no titles":                {"H;H;5\nH;V;6\nV;H;7\nV;V;9\n", "", photons},
		"blocks":                   {",,pairs\nH,H,5\n,V,6\nV,H,7\n,V,9\n", "", photons},
		"blocks and a total":       {",,pairs\nH,H,5\n,V,6\nV,H,7\n,V,9\nTotal,,27\n", "", photons},
		"total of three photons":   {",,,triples\nH,H,H,5\nH,H,V,0\nH,V,H,0\nH,V,V,6\nV,H,H,0\nV,H,V,7\nV,V,H,0\nV,V,V,2\nTotal,,,20\n", "", "ZZZ 000:5 011:6 101:7 111:2"},
		"labels last in a sheet":   {workbook("a", "pairs\n5,H,H\n6,V\n7,H,V\n9,V"), "", "ZZ 00:5 01:7 10:6 11:9"},
		"counts before labels":     {"pairs,,\n5,H,H\n6,V,\n7,H,V\n9,V,\n", "", "ZZ 00:5 01:7 10:6 11:9"},
		"blocks last in a sheet":   {workbook("a", "count,outcome,setting\n60,00,ZZ\n40,11\n55,01,XX\n45,10"), "", zAndX},
		"by number":                {"ZZ,00,60\n,11,40\nXX,01,55\n,10,45\n", "columns=setting=#1,outcome=#2,count=#3", zAndX},
		"blocks of axes":           {"theta,phi,ones,count\n0,0,0,5\n,,2,6\npi/2,0,1,7\n", "n=2", "(0,0) [5 0 6]; (90,0) [0 7 0]"},
		"cycle":                    {"rig;tally\na;" + even + "\na;" + odd + "\nb;{'000': 1}\na;" + even + "\na;" + odd, "settings=Z,X pick=rig=a", "ZZ 00:120 11:80; XX 01:110 10:90"},
		"small letters":            {"hh,hv,vh,vv\n5,6,7,9\n", "", photons},
		"a word beside projectors": {"hr,HH,HV,VH,VV\n3,5,6,7,9\n", "", photons},
		"counts first":             {"tally;rig\n" + even + ";a\n{'000': 1};b\n" + odd + ";a\n", "settings=Z,X pick=rig=a", zAndX},
		"headed log":               {"Lab 3;;\n;;\nrig; job; tally\na; 1; " + even + "\nb; 2; {'000': 1}\na; 3; " + odd, "settings=Z,X pick=rig=a", zAndX},
		"log":                      {"basis,job,tally\nZZ,7,\"" + even + "\"\nXX,8,\"" + odd + "\"\n", "", zAndX},
		"flat list":                {"[60, 0, 0, 40, 0, 55, 45, 0]", "n=2 settings=Z,X", zAndX},
		"flat array":               {npy("<i4", "8, 1", []int32{60, 0, 0, 40, 0, 55, 45, 0}), "settings=ZZ,XX", zAndX},
		"summary":                  {`{"z_counts": {"00": 60, "11": 40, "01": 2}, "best_z": {"00": 60, "11": 40}}`, "", "ZZ 00:60 01:2 11:40"},
	}
}

func TestWhatAPageLeavesOpenIsRefused(t *testing.T) {
	for _, c := range []example{
		{notebook("simulator\n"+even, "on the device: "+odd), "", `2/1 after "simulator"; 3/1 after "on the device"`},
		{notebook("ZZ: "+even, "XX: "+odd), "", "Say with --pick"},
		{notebook("{'00': 5, '01': 3, ...}"), "settings=Z", "cut short"},
		{notebook("done"), "", "no output"},
		{"Text\n\noutcome|count\n-|-\n00|5\n1x|4\n", "settings=Z", "line 6"},
		{"basis,HH,HV,VH,VV\nHV,5,6,7,8\nDA,8,7,6,5\n", "", "rows differ in the column"},
		{"HH,HV,VH,VV\n5,,7,8\n", "", "is missing"},
		{",,rate\nH,H,5\nH,V,6\nV,H,7\n", "", "#1, #2, rate"},
		{",,,triples\nH,H,H,5\nH,V,H,6\nV,H,?,7\nV,V,V,9\n", "", `line 4: the projector "VH?"`},
		{",,,triples\nH,H,+,5\nH,H,-,6\nV,V,+,7\nV,V,-,9\n", "", "#1, #2, #3, triples"},
		{",,pairs\nH,H,5\nH,V,about 6\nV,H,7\nV,V,9\n", "", `line 3: the count "about 6"`},
		{"rate,,\n5,H,H\n6,V,H\n7,H,V\n", "", "rate, #2, #3"},
		{",,a,b\nH,H,5,50\nH,V,6,70\nV,H,7,20\n", "", "projector=#1+#2,coincidences=a"},
		{"setting,outcome,count\nZZ,00,5\nZZ,11,5\n,01,5\n", "", "line 4: the setting is missing"},
		{"setting,outcome,count\nZZ,00,5\n,11,5\nXX,01,5\nXX,10,5\n", "", "line 3: a label is missing"},
		{"setting,00,01,10,11\nZZ,5,6,7,8\n,5,6,7,8\n", "", "is missing"},
		{"rig,setting,outcome,count\na,ZZ,00,5\n,,11,5\n", "pick=rig=a", "not clear which rows"},
		{"ZZ,00,60\nZZ,1x,40\n", "columns=setting=#1,outcome=#2,count=#3", "line 2"},
		{strings.Join([]string{even, even, odd, odd}, "\n"), "settings=Z,X", "4 sets of counts for 2 settings"},
		{"60 0 0 55 0 45 40 0", "n=2 settings=Z,X", "one outcome for all settings"},
		{`{"z_counts": {"00": 60, "11": 40, "01": 2}, "other_z": {"00": 60, "01": 2}}`, "", "several places"},
	} {
		if _, err := measurement.Read(strings.NewReader(c.text), optionsOf(c.options)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.90q: got %v, want %s", c.text, err, c.want)
		}
	}
}

func TestAdviceIsShortAndHasBeenTried(t *testing.T) {
	for text, want := range map[string][]string{
		"Messung;seconds;Bits;Anzahl\nXZ;10;01;5\nXZ;11;10;7\n":                                                                     {"setting=Messung,outcome=Bits,count=Anzahl"},
		`{"a": {"ZZ": {"00": 1}}, "b": {"ZZ": {"00": -1}}, "c": {"ZZ": {"00": 1}}, "d": {"ZZ": {"00": 1}}, "e": {"ZZ": {"00": 1}}}`: {"a", "c", "d"},
		"rig;step;tally\na;0;" + even + "\na;1;" + odd + "\nb;2;{'000': 1}":                                                         {"rig=a", "rig=b"},
	} {
		_, err := measurement.Read(strings.NewReader(text), measurement.Options{})
		var got []string
		if unclear, ok := errors.AsType[*measurement.ChoiceError](err); ok {
			for _, choice := range unclear.Choices {
				got = append(got, choice.Value)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestAdviceKeepsTheUsersCondition(t *testing.T) {
	log := "rig;tally\nb;" + odd + "\nb;" + odd + "\na;" + even + "\na;" + odd + "\na;" + even
	_, err := measurement.Read(strings.NewReader(log), optionsOf("settings=Z,X pick=rig=a"))
	if err == nil || !strings.HasSuffix(err.Error(), "3 sets of counts for 2 settings") {
		t.Errorf("got %v", err)
	}
}
