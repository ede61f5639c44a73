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

func TestWhatAPageSaysAboutItsCountsIsHeeded(t *testing.T) {
	const z, x = "outcome|count\n-|-\n00|60\n11|40\n", "outcome|count\n-|-\n01|55\n10|45\n"
	const header, upper, lower = "|setting|outcome|count|\n|-|-|-|\n", "|ZZ|00|60|\n|ZZ|11|40|\n", "|XX|01|55|\n|XX|10|45|\n"
	code := func(text string) string { return fenced + "\n" + text + "\n" + fenced + "\n" }
	examples := []example{ // the flag lists the settings in the other order
		{text: notebook("ZZ " + even + "\nXX " + odd)},
		{text: notebook("{'ZZ': " + even + ", 'XX': " + odd + "}")},
		{text: notebook("Z basis\n"+even, "X basis\n{np.str_('01'): np.int64(55), np.str_('10'): np.int64(45)}")},
		{text: "basis;result\nZZ;" + even + "\nXX;" + odd},
		{text: "name,counts\nZZ,\"" + even + "\"\nXX,\"" + odd + "\"\n"},
		{text: "|basis|counts|\n|-|-|\n|ZZ|" + even + "|\n|XX|" + odd + "|\n"},
		{text: "## ZZ\n" + code(even) + "## 2. X basis\n" + code("Counter("+odd+")")},
		{text: "# Z basis\n" + code("qc.measure_all()") + z + "# X basis\n" + code("qc.h([0, 1])") + x},
		{text: "# Z basis\nShots: 100\n\n" + z + "# X basis\nAs many as for Z.\n\n" + x},
		{text: header + upper + "\n" + lower + "\nSo |00⟩ is commonest."},
		{text: "# Results\n" + code("{'ZZ':\n"+even+",\n'XX': [\n"+odd+"]}")},
		{text: header + upper + "<!-- second day -->\n" + lower},
		{text: header + upper + "--+--+--\n" + lower},
		{text: "run,HH,HV,VH,VV,DD,DA,AD,AA\n1,60,0,0,40,0,55,45,0\nTotal,60,0,0,40,0,55,45,0\n"},
	}
	for i := range examples {
		examples[i].options, examples[i].want = "settings=X,Z", zAndX
	}
	checkSummaries(t, examples)
	checkWarnings(t, []example{
		{notebook("Counts after applying X gate: " + even), "", "going by their names"},
		{"# Z basis\n" + code(even+"\n"+odd), "", "was left out"},
		{notebook("Top 2 outcomes: " + even), "settings=Z", "only the commonest"},
		{notebook("Ideal counts: " + even), "settings=Z", "was computed"},
		{notebook("After 200 shots: " + even), "settings=Z", "but 200 shots are stated"},
		{"job,shots,counts\na,200,\"" + even + "\"\n", "settings=Z", "but 200 shots are stated"},
		{"job;shots;result\na;500;" + even + "\nb;500;" + odd, "settings=Z,X", "but 500 shots are stated"},
		{"basis,mitigated_counts\nZZ,\"" + even + "\"\n", "", "was corrected"},
		{"# Z basis\n" + z + "# X basis\n" + strings.Replace(x, "count", "Anzahl", 1), "", "X basis may be counts"},
		{header + upper + "\nAnd on the next day:\n\n" + lower, "", "may be counts"},
		{code("setting,outcome,count\nZZ,00,60") + code("XX,01,55"), "", "table 2 may be counts"},
		{"# Phi+\nHH,HV,VH,VV\n480,12,18,490\n# Psi+\nHH,HV,VH,VV\n12,480,490,18\n", "", "line 6 is unlike those above"},
		{"setting,outcome,count\nZZ,00,60\n,11,40\n\n,00,55\n,11,45\n", "", "comes again in rows without a label"},
	})
	checkRefusals(t, []example{
		{notebook("{'shots': 200, 'top_counts': " + even + "}"), "settings=Z", "100 of 200 shots"},
		{"job,shots,top_counts\na,200,\"" + even + "\"\n", "settings=Z", "100 of 200 shots"},
		{"run,HH,HV,VH,VV\n1,60,0,0,40\nmean,60,0,0,40\n", "", "rows differ in the column"},
		{"H1,H2,HH,HV,VH,VV\n0,0,60,0,0,40\n22.5,22.5,55,0,0,45\n", "", "rows differ in the column"},
		{"basis,HH,HV,VH,VV\nXX,60,0,0,40\n", "", "is not that of the titles"},
		{"basis,HH,HV,VH,VV\nHV,60,0,0,40\nDA,55,0,0,45\n", "pick=basis=DA", "is not that of the titles"},
		{"1.480\n12\n18\n1.490\n", "settings=ZZ", "may mark thousands"},
	})
	for _, header := range []string{",cps", ",Hz", "projector,cps"} {
		_, err := measurement.Read(strings.NewReader(header+"\nHH,480.5\nHV,12.2\nVH,18.1\nVV,490.4\n"), measurement.Options{})
		if _, advises := errors.AsType[*measurement.ChoiceError](err); err == nil || advises {
			t.Errorf("%s: got %v", header, err)
		}
	}
}
