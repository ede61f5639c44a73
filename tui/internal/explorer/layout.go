package explorer

import "image"

// Below this size the screen shows one panel at a time.
const fullWidth, fullHeight = 76, 20

// needs is what the layout has to make room for.
type needs struct {
	width, height int
	zoom          bool
	answerRows    int           // of text
	guideRows     int           // of text; 0 outside a tour
	panels        []image.Point // the size that each can use; a zero is any
	selected      int
}

// layout is where everything goes. What is not shown has an empty rectangle.
type layout struct {
	tabs, answer, sidebar, guide, keys image.Rectangle
	field                              image.Rectangle // the focused one alone, in place of the sidebar
	body                               image.Rectangle // all the panels
	panels                             map[int]image.Rectangle
	boxed                              bool // the answer has a border
}

// single reports whether the screen shows one panel and one field.
func (n needs) single() bool { return n.zoom || n.width < fullWidth || n.height < fullHeight }

// boxed reports whether there is room for a border around the answer.
func (n needs) boxed() bool { return !n.single() && (n.guideRows == 0 || n.height >= 34) }

// arrange is a pure function of the needs.
func arrange(n needs) layout {
	rest := image.Rect(0, 0, n.width, n.height)
	takeTop := func(rows int) image.Rectangle {
		top := image.Rect(0, rest.Min.Y, n.width, rest.Min.Y+min(max(rows, 0), rest.Dy()))
		rest.Min.Y = top.Max.Y
		return top
	}
	takeBottom := func(rows int) image.Rectangle {
		bottom := image.Rect(0, rest.Max.Y-min(max(rows, 0), rest.Dy()), n.width, rest.Max.Y)
		rest.Max.Y = bottom.Min.Y
		return bottom
	}
	l := layout{tabs: takeTop(1), keys: takeBottom(1), boxed: n.boxed(), panels: map[int]image.Rectangle{}}
	if n.guideRows > 0 {
		l.guide = takeBottom(min(n.guideRows+2, max(rest.Dy()/2, 3)))
	}
	switch {
	case l.boxed:
		l.answer = takeTop(min(n.answerRows+2, rest.Dy()/2))
	case n.zoom:
		l.answer = takeTop(min(n.answerRows, (rest.Dy()-6)/3))
	case rest.Dy() < 10: // no room for a panel as well
		l.answer = takeTop(rest.Dy() - 1)
	default:
		l.answer = takeTop(min(n.answerRows, rest.Dy()/4))
	}
	if !n.single() {
		l.sidebar, rest.Min.X = rest, min(max(n.width/5, 24), 30)
		l.sidebar.Max.X = rest.Min.X
	} else if !n.zoom || rest.Dy() > 8 {
		l.field = takeBottom(1)
	}
	l.body = rest
	switch {
	case len(n.panels) == 0 || rest.Empty():
	case n.single() || n.guideRows > 0 && rest.Dx() < 90:
		l.panels[n.selected] = rest
	default:
		l.panels = page(rest, n.panels, n.selected)
	}
	return l
}
