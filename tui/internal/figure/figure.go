// Package figure serves --figure and the explorer's saving: it draws a panel as a
// 16:9 picture for slides.
package figure

import (
	"fmt"
	"io"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/themes"
)

const (
	width, height = 10 * vg.Inch, 5.625 * vg.Inch
	margin        = 20 // points, as are the sizes of letters
	titleSize     = 24
	labelSize     = 17
	smallSize     = 14
)

// Write draws a panel under its title and the report's headline and warnings.
// The format is "svg", "pdf" or "png", which has 1920×1080 pixels. Content is one of
// the other functions of this package, for the kind of the panel.
func Write(w io.Writer, format string, r *report.Report, panel report.Panel, content func(draw.Canvas)) (err error) {
	defer func() { // gonum/plot panics on ranges that it cannot draw
		if cause := recover(); cause != nil {
			err = fmt.Errorf("cannot draw %s: %v", panel.Head().Name, cause)
		}
	}()
	var surface vg.CanvasWriterTo
	switch format {
	case "svg":
		surface = vgsvg.New(width, height)
	case "pdf":
		surface = outlined{vgpdf.New(width, height)}
	default:
		surface = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(192))}
	}
	page := draw.New(surface)
	page.SetColor(themes.Light().Background)
	page.Fill(page.Path())
	page = draw.Crop(page, margin, -margin, margin/2, -margin/2)
	page = paragraph(page, panel.Head().Title, lettering(titleSize, themes.Text))
	if !panel.Head().Aside {
		page = caption(page, r)
	}
	if notice := panel.Head().Notice; notice != "" {
		page = paragraph(page, notice, lettering(smallSize-2, themes.Muted))
	}
	page = draw.Crop(page, 0, 0, 0, -margin/2)
	content(page)
	_, err = surface.WriteTo(w)
	return err
}

func caption(page draw.Canvas, r *report.Report) draw.Canvas {
	headline := page
	if r.Verdict != report.Neutral {
		drawVerdict(page, r.Verdict == report.Holds)
		headline.Min.X += 1.4 * smallSize
	}
	page.Max.Y = paragraph(headline, r.Headline, lettering(smallSize, themes.Muted)).Max.Y
	for _, note := range r.Notes {
		if note.Warning {
			page = paragraph(page, note.Text, lettering(smallSize-2, themes.Warning))
		}
	}
	return page
}

// drawVerdict draws a tick or a cross at the top left. The font has neither.
func drawVerdict(c draw.Canvas, holds bool) {
	at := func(x, y vg.Length) vg.Point { return vg.Point{X: c.Min.X + x*smallSize, Y: c.Max.Y - y*smallSize} }
	role, strokes := themes.Bad, [][]vg.Point{{at(0.1, 0.2), at(0.85, 0.95)}, {at(0.1, 0.95), at(0.85, 0.2)}}
	if holds {
		role, strokes = themes.Good, [][]vg.Point{{at(0, 0.6), at(0.35, 0.95), at(0.95, 0.15)}}
	}
	c.StrokeLines(draw.LineStyle{Color: themes.Light().Color(role), Width: 2.2}, strokes...)
}

var typeface = font.Font{Typeface: "Liberation", Variant: "Sans"}

// fonts loads the one font when the first figure is drawn. Package plot itself would
// load twelve at the start of every command, so only its canvases are used.
var fonts = sync.OnceValue(func() *font.Cache {
	face, _ := opentype.Parse(liberationsansregular.TTF) // it is built in
	return font.NewCache(font.Collection{{Font: typeface, Face: face}})
})

func lettering(size vg.Length, role themes.Role) text.Style {
	return text.Style{Color: themes.Light().Color(role), Handler: text.Plain{Fonts: fonts()}, YAlign: draw.YTop, Font: font.From(typeface, size)}
}

// printable spells out the characters that the font lacks.
func printable(words string) string {
	face := fonts().Lookup(typeface, smallSize).Face
	var spelled strings.Builder
	for _, r := range words {
		if index, err := face.GlyphIndex(nil, r); err == nil && index != 0 {
			spelled.WriteRune(r)
		} else {
			spelled.WriteString(themes.ASCII.Spell(string(r)))
		}
	}
	return spelled.String()
}

// wrap breaks words into lines no wider than limit.
func wrap(words string, style text.Style, limit vg.Length) []string {
	var lines []string
	for word := range strings.FieldsSeq(printable(words)) {
		if last := len(lines) - 1; last >= 0 && style.Width(lines[last]+" "+word) <= limit {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// paragraph writes at the top of c, and returns what is left below.
func paragraph(c draw.Canvas, words string, style text.Style) draw.Canvas {
	for _, line := range wrap(words, style, c.Size().X) {
		c.FillText(style, vg.Point{X: c.Min.X, Y: c.Max.Y}, line)
		c.Max.Y -= 1.25 * style.Font.Size
	}
	return c
}

// Quarter draws a chart under its title in one quarter of a page, counted row by row.
// Everything in it is drawn smaller, so that it has the proportions of a whole figure.
func Quarter(page draw.Canvas, which int, chart *report.Chart, content func(draw.Canvas)) {
	const shrink = 0.7
	quarter := draw.Tiles{Cols: 2, Rows: 2, PadX: margin, PadY: margin / 4}.At(page, which%2, which/2)
	page.Push()
	defer page.Pop()
	page.Translate(quarter.Min)
	page.Scale(shrink, shrink)
	quarter.Rectangle = vg.Rectangle{Max: quarter.Size().Scale(1 / shrink)}
	quarter = paragraph(quarter, chart.Title, lettering(labelSize+2, themes.Accent))
	if len(chart.Series) == 0 {
		paragraph(quarter, chart.Notice, lettering(labelSize, themes.Muted))
	}
	content(draw.Crop(quarter, 0, 0, 0, -margin/4))
}
