package figure

import (
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/scale"
)

// Bars draws a horizontal bar for each label, from the top, with its value at its end.
func Bars(c draw.Canvas, chart *report.Chart) {
	const valueRoom = 80
	series := chart.Series[0]
	lengths := scale.OfBars(chart)
	middle := func(i int) float64 { return 1 - (float64(i)+0.5)/float64(len(series.Labels)) }
	var names axis
	for i, label := range series.Labels {
		names.ticks = append(names.ticks, scale.Tick{Value: middle(i), Label: printable(label)})
	}
	c = draw.Crop(c, 0, -valueRoom, 0, 0)
	inside, style := frame(c, axisOf(lengths, chart.Y.Label), names), lettering(smallSize, themes.Text)
	style.YAlign = draw.YCenter
	bar := draw.LineStyle{Color: colorOf(themes.SeriesRole(0), series.Pinned), Width: min(0.6*inside.Size().Y/vg.Length(len(names.ticks)+1), 30)}
	for i := range series.Labels {
		bar, mark := bar, chart.MarkAt(series.X[i])
		if mark != "" {
			bar.Color = colorOf(themes.Good, false)
		}
		end := vg.Point{X: inside.Min.X, Y: inside.Y(middle(i))}
		start, value := inside.Min.X, report.Format(series.Y[i])
		if series.Low != nil { // a range stays in sight when it closes to a point
			start, value = inside.X(lengths.At(series.Low[i]))-1, report.Format(series.Low[i])+" to "+value
		}
		if length := lengths.At(series.Y[i]); length > 0 {
			end.X = inside.X(min(length, 1))
			inside.StrokeLine2(bar, start, end.Y, end.X, end.Y)
		}
		inside.FillText(style, end.Add(vg.Point{X: 6}), printable(strings.TrimSpace(value+"  "+mark)))
	}
	for _, rule := range chart.Rules {
		x := inside.X(lengths.At(rule.At))
		inside.StrokeLine2(draw.LineStyle{Color: colorOf(themes.Warning, false), Width: 1}, x, inside.Min.Y, x, inside.Max.Y)
		inside.FillText(style, vg.Point{X: x + 6, Y: inside.Y(0.5)}, printable(rule.Name))
	}
}
