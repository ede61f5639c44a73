package explorer

import (
	"image"
	"strings"
	"testing"
)

// sketch draws a layout with one letter for each part, keeping every fourth
// column and every second row.
func sketch(n needs) string {
	l := arrange(n)
	parts := map[byte]image.Rectangle{'T': l.tabs, 'A': l.answer, 'S': l.sidebar, 'G': l.guide, 'F': l.field, 'K': l.keys}
	for i, area := range l.panels {
		parts['0'+byte(i)] = area
	}
	var picture strings.Builder
	for y := range n.height {
		if y%2 == 1 && y < n.height-2 {
			continue
		}
		picture.WriteByte('\n')
		for x := 0; x < n.width; x += 4 {
			letter := byte('.')
			for name, area := range parts {
				if image.Pt(x, y).In(area) {
					letter = name
				}
			}
			picture.WriteByte(letter)
		}
	}
	return picture.String()
}

func TestLayout(t *testing.T) {
	sizes := []image.Point{{}, {}, {X: 50}, {}, {}}
	for name, c := range map[string]struct {
		needs needs
		want  string
	}{
		"two panels beside the sidebar": {needs{width: 80, height: 20, answerRows: 3, panels: sizes, selected: 1}, `
TTTTTTTTTTTTTTTTTTTT
AAAAAAAAAAAAAAAAAAAA
AAAAAAAAAAAAAAAAAAAA
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
KKKKKKKKKKKKKKKKKKKK`},
		"a tour points at one panel": {needs{width: 80, height: 20, answerRows: 2, guideRows: 3, panels: sizes, selected: 3}, `
TTTTTTTTTTTTTTTTTTTT
AAAAAAAAAAAAAAAAAAAA
SSSSSS33333333333333
SSSSSS33333333333333
SSSSSS33333333333333
SSSSSS33333333333333
SSSSSS33333333333333
GGGGGGGGGGGGGGGGGGGG
GGGGGGGGGGGGGGGGGGGG
GGGGGGGGGGGGGGGGGGGG
KKKKKKKKKKKKKKKKKKKK`},
		"a small window has one panel and one field": {needs{width: 40, height: 14, answerRows: 2, panels: sizes, selected: 2}, `
TTTTTTTTTT
AAAAAAAAAA
2222222222
2222222222
2222222222
2222222222
FFFFFFFFFF
KKKKKKKKKK`},
		"a short table takes no more rows than it has": {needs{width: 80, height: 30, answerRows: 3, panels: []image.Point{{}, {}, {50, 4}, {}}}, `
TTTTTTTTTTTTTTTTTTTT
AAAAAAAAAAAAAAAAAAAA
AAAAAAAAAAAAAAAAAAAA
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS00000001111111
SSSSSS22222222222222
SSSSSS22222222222222
KKKKKKKKKKKKKKKKKKKK`},
		"the smallest keeps the answer": {needs{width: 20, height: 5, answerRows: 6, panels: sizes}, `
TTTTT
AAAAA
FFFFF
KKKKK`},
	} {
		if got := sketch(c.needs); got != c.want {
			t.Errorf("%s: got%s\nwant%s", name, got, c.want)
		}
	}
}

func TestPartsNeverOverlapOrLeaveTheScreen(t *testing.T) {
	for width := 1; width < 220; width += 7 {
		for height := 1; height < 70; height += 3 {
			n := needs{width: width, height: height, zoom: width%3 == 0, answerRows: 4, guideRows: height % 2 * 4, panels: []image.Point{{}, {90, 6}, {}, {30, 4}, {300, 5}}, selected: width % 5}
			l := arrange(n)
			parts := []image.Rectangle{l.tabs, l.answer, l.sidebar, l.guide, l.field, l.keys}
			for _, area := range l.panels {
				parts = append(parts, area)
			}
			for i, part := range parts {
				for _, other := range parts[:i] {
					if part.Overlaps(other) || !part.In(image.Rect(0, 0, width, height)) {
						t.Fatalf("%+v: %v and %v", n, part, other)
					}
				}
			}
			if !l.body.Empty() && l.panels[n.selected].Empty() {
				t.Fatalf("%+v hides the selected panel", n)
			}
		}
	}
}
