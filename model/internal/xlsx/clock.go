package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/numeral"
)

// clock says whether a style shows a number of days as a date or as a time.
type clock int

const (
	noClock clock = iota
	asDate
	asTime
)

// styles is the part of a workbook that holds the formats of its numbers.
type styles struct {
	Custom []numberFormat `xml:"numFmts>numFmt"`
	OfCell []numberFormat `xml:"cellXfs>xf"` // only by their ID
}

type numberFormat struct {
	ID   int    `xml:"numFmtId,attr"`
	Code string `xml:"formatCode,attr"`
}

// literalText is what a number format prints as it stands, or a colour or a locale.
var literalText = lazy.Regexp(`"[^"]*"|\\.|\[[^\]]{3,}\]|(?i:general)|[_*].`)

// clocks returns the clock of each style.
func (s styles) clocks() []clock {
	letters, clocks := map[int]string{}, make([]clock, len(s.OfCell))
	for _, format := range s.Custom {
		letters[format.ID] = strings.ToLower(literalText().ReplaceAllString(format.Code, ""))
	}
	for i, format := range s.OfCell {
		switch id := format.ID; { // the numbers of the built-in formats are those of ECMA-376
		case strings.ContainsAny(letters[id], "yd"), id >= 14 && id <= 17, id == 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
			clocks[i] = asDate
		case strings.ContainsAny(letters[id], "hms"), id >= 18 && id <= 21, id >= 45 && id <= 47:
			clocks[i] = asTime
		}
	}
	return clocks
}

// show returns a stored value as the clock shows it.
func (c clock) show(text string) string {
	if c == noClock {
		return text
	}
	days, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return text
	}
	if c == asTime {
		seconds := math.Round(days*86400e3) / 1e3
		return fmt.Sprintf("%.0f:%02.0f:%02g", math.Floor(seconds/3600), math.Mod(math.Floor(seconds/60), 60), numeral.Significant(math.Mod(seconds, 60), 5))
	}
	return time.Date(1899, time.December, 30+int(min(max(days, 0), 3e6)), 0, 0, 0, 0, time.UTC).Format("the date 2006-01-02")
}
