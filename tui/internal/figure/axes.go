package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/scale"
)

// axis runs from 0 to 1. Data are placed on it by a scale, just as in the terminal.
type axis struct {
	label string
	ticks []scale.Tick
}

func axisOf(s scale.Scale, label string) axis {
	a := axis{label: printable(label)}
	for _, tick := range s.Ticks(ticks) {
		a.ticks = append(a.ticks, scale.Tick{Value: min(max(s.At(tick.Value), 0), 1), Label: tick.Label})
	}
	return a
}

// frame draws two axes along the bottom and the left of c, and returns the room for the data.
func frame(c draw.Canvas, x, y axis) draw.Canvas {
	const tickLength, gap = 8, 5 // the gap lies between an axis and the data
	title, number := lettering(labelSize, themes.Text), lettering(smallSize, themes.Text)
	title.Color, title.XAlign, number.Color = color.Black, draw.XCenter, color.Black
	var widest, overhang vg.Length
	for _, tick := range y.ticks {
		widest = max(widest, number.Width(tick.Label+" "))
	}
	for _, tick := range x.ticks {
		overhang = max(overhang, number.Width(tick.Label)/2-vg.Length(1-tick.Value)*c.Size().X/2)
	}
	titleRoom := func(a axis) vg.Length { return vg.Length(min(len(a.label), 1)) * 1.4 * labelSize }
	corner := c.Min.Add(vg.Point{X: titleRoom(y) + widest + tickLength, Y: titleRoom(x) + 1.1*smallSize + tickLength})
	inside := c
	inside.Min, inside.Max = corner.Add(vg.Point{X: gap, Y: gap}), c.Max.Sub(vg.Point{X: overhang, Y: smallSize / 2})

	line := draw.LineStyle{Color: color.Black, Width: 1}
	c.StrokeLine2(line, inside.Min.X, corner.Y, inside.Max.X, corner.Y)
	c.StrokeLine2(line, corner.X, inside.Min.Y, corner.X, inside.Max.Y)
	number.XAlign = draw.XCenter
	for _, tick := range x.ticks {
		c.StrokeLine2(line, inside.X(tick.Value), corner.Y, inside.X(tick.Value), corner.Y-tickLength)
		c.FillText(number, vg.Point{X: inside.X(tick.Value), Y: corner.Y - tickLength}, tick.Label)
	}
	number.XAlign, number.YAlign = draw.XRight, draw.YCenter
	for _, tick := range y.ticks {
		c.StrokeLine2(line, corner.X, inside.Y(tick.Value), corner.X-tickLength, inside.Y(tick.Value))
		c.FillText(number, vg.Point{X: corner.X - tickLength - number.Width(" "), Y: inside.Y(tick.Value)}, tick.Label)
	}
	c.FillText(title, vg.Point{X: inside.Center().X, Y: c.Min.Y + titleRoom(x)}, x.label)
	title.Rotation = math.Pi / 2
	c.FillText(title, vg.Point{X: c.Min.X, Y: inside.Center().Y}, y.label)
	return inside
}
