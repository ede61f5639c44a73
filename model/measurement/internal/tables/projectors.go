package tables

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/tally"
)

var (
	projectorTitle = lazy.Regexp(`^(?i:(?:cc?|n|coinc[a-z]*|counts?)[ _(\[])?([HVDARLPM][HVDARLPM\d_ -]*)[)\]]?$`)
	armTitle       = lazy.Matching(`^[hvdarlpm]\d$`)
	// bookkeeping matches the names of columns that differ between the runs of one experiment, as [table.SplitTitle] spells them.
	bookkeeping = lazy.Matching(`time|date|duration|single|total|index|idx|^(run|rep|trial|sum$|sample(no|nr|number))`)
	sweptTime   = lazy.Matching(`delay|wait|storage|hold|evolution|interaction`)
)

// titleProjector returns the projector of two photons or more in a title such as HV, H1V2 or CC_HV, or "".
func titleProjector(title string) string {
	if parts := projectorTitle().FindStringSubmatch(strings.ToUpper(title)); parts != nil {
		if letters, ok := tally.SpellProjector(parts[1]); ok && len(letters) > 1 {
			return letters
		}
	}
	return ""
}

// projectorTitles returns the test for a projector's title in a header. Small letters may spell a word,
// such as hr or val, so they count only for two photons, and only if no title has its projector in capitals.
func projectorTitles(h table.Header) func(title string) bool {
	inCapitals := func(title string) bool { return projectorTitle().MatchString(title) && titleProjector(title) != "" }
	if countTitles(h, inCapitals) > 0 {
		return inCapitals
	}
	return func(title string) bool { return len(titleProjector(title)) == 2 }
}

// projectorColumns has a header such as HH,HV,VH,VV. Its rows are runs, and are added up.
var projectorColumns = tableKind{
	format: candidate.PhotonTable, read: (*Reader).readProjectorColumns, lacks: func(table.Header) string { return "" },
	recognises: func(h table.Header) bool {
		return !h.Has(projectorColumn) && !h.Has(expectationColumn) && countTitles(h, projectorTitles(h)) >= 4 && !hasOutcomes(h)
	},
}

// readProjectorColumns refuses rows that differ in another column, such as a wave plate's angle.
// The titles may then name the detectors, and not what was measured.
func (r *Reader) readProjectorColumns(rows *table.Reader) error {
	isProjectorTitle := projectorTitles(rows.Header)
	columns := rows.Claim(isProjectorTitle)
	var projectors []string
	for _, column := range columns {
		projectors = append(projectors, titleProjector(rows.Name(column)))
	}
	others := slices.DeleteFunc(table.Numbered(rows.Titles()), isProjectorTitle)
	names, bases := make([]string, len(others)), basesIn(strings.Join(projectors, ""))
	for i, title := range others {
		names[i], _ = table.SplitTitle(title)
	}
	sums, counts, last, unlike := make([]float64, len(columns)), make([]float64, len(columns)), map[string]string{}, 0
	err := rows.Each(func() {
		for i, column := range columns {
			counts[i] = readCount(rows, column)
		}
		if !rows.OK() || rows.IsTotal() {
			return
		}
		for i, title := range others {
			if earlier, seen := last[title]; seen && earlier != rows.Under(title) && !isSameExperiment(title, names[i], earlier, rows.Under(title)) {
				rows.Faultf("%w", remarks.Offering(fmt.Errorf("the rows differ in the column %s, so they may be different settings or experiments", textfile.Quoted(title)),
					remarks.Suggest(remarks.PickFlag, title+"="+earlier, "only the rows that have this, with the titles as projectors")))
			}
			last[title] = rows.Under(title)
		}
		stated := basesIn(rows.Cell(settingColumn))
		rows.Require(stated == "" || stated == bases, settingColumn,
			"is not that of the titles, which may name detectors; give them the titles 00, 01 and so on")
		if distance, allowed := tally.Compare(counts, sums); distance > allowed {
			unlike = cmp.Or(unlike, rows.Line)
		}
		floats.Add(sums, counts)
	})
	for i := 0; i < len(columns) && err == nil; i++ {
		err = r.Found.Photons.Add(tally.Exposure{Letters: projectors[i], Count: sums[i], Source: r.source}, rows.Header.Line)
	}
	r.Log.Note("Each column was read as the coincidences of the projector in its title, all counted for the same time.")
	if unlike > 0 {
		r.Log.Warn("The rows were added up as runs of one experiment, although line %d is unlike those above it.", unlike)
	}
	return err
}

// isSameExperiment reports whether two runs may have these different cells under a title, whose name is from [table.SplitTitle].
func isSameExperiment(title, name, earlier, later string) bool {
	a, errA := strconv.ParseFloat(earlier, 64)
	b, errB := strconv.ParseFloat(later, 64)
	switch {
	case title[0] == '#': // a column without a title may have times of day, or number the rows with gaps and new starts
		return strings.Contains(later, ":") || errA == nil && errB == nil && b == math.Trunc(b) && (b > a && b <= a+4 || b == 0 || b == 1)
	case armTitle(name): // H1 has singles, or else the degrees of a wave plate
		return max(a, b) > 360
	}
	return bookkeeping(name) && !sweptTime(name) && strings.ContainsAny(earlier, "0123456789") && strings.ContainsAny(later, "0123456789") // a word may be "mean"
}

// basesIn returns which of X, Y and Z a string of Pauli letters or of polarisations has, or nothing for another text.
func basesIn(text string) (bases string) {
	letters, ok := basis.SpellPauli(text)
	if !ok {
		letters, ok = tally.SpellProjector(text)
	}
	for _, alike := range []string{"XDA", "YRL", "ZHV"} {
		if ok && strings.ContainsAny(letters, alike) {
			bases += alike[:1]
		}
	}
	return bases
}
