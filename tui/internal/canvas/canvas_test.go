package canvas

import (
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"github.com/symscope/symscope/themes"
)

func TestWideCharactersTakeTwoCellsAndAreNeverSplit(t *testing.T) {
	const text = "N 个量子比特的纠缠。 ok"
	for width := 2; width < 26; width++ {
		c := New(width, 2, themes.Unicode)
		lines := c.Wrap(text, width)
		if got := strings.Join(lines, ""); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Errorf("width %d: %q", width, lines)
		}
		for _, line := range append(lines, c.Fit(text, width)) {
			if cells := ansi.StringWidth(line); cells > width || cells != c.Measure(line) {
				t.Errorf("width %d: %q takes %d cells", width, line, cells)
			}
		}
		c.Text(0, 0, text, Style{})
		c.Text(-3, 1, text, Style{})
		c.Set(4, 0, '|', Style{})
		for line := range strings.SplitSeq(NewPainter(themes.Dark(), colorprofile.ANSI, false).Paint(c), "\n") {
			if ansi.StringWidth(line) != width {
				t.Errorf("width %d: painted %q", width, line)
			}
		}
	}
}
