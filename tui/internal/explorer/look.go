package explorer

import (
	"slices"

	"github.com/charmbracelet/colorprofile"

	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
)

var (
	plain  = canvas.Plain(themes.Text)
	strong = canvas.Bold(themes.Text)
	muted  = canvas.Plain(themes.Muted)
	accent = canvas.Bold(themes.Accent)
	active = canvas.Style{Role: themes.Accent, Bold: true, Reverse: true}
)

// look is the theme and what the terminal can show of it.
type look struct {
	theme   themes.Theme
	chosen  bool // by the user, so it brings its own background
	glyphs  themes.Glyphs
	profile colorprofile.Profile
	painter *canvas.Painter
}

func newLook(chosen *themes.Theme, glyphs themes.Glyphs, profile colorprofile.Profile) look {
	l := look{theme: themes.Dark(), chosen: chosen != nil, glyphs: glyphs}
	if l.chosen {
		l.theme = *chosen
	}
	l.setProfile(profile)
	return l
}

func (l *look) setProfile(profile colorprofile.Profile) {
	l.profile = profile
	l.painter = canvas.NewPainter(l.theme, profile, l.chosen)
}

// suit follows the terminal's background, unless the user has chosen a theme.
func (l *look) suit(dark bool) {
	if !l.chosen && !dark {
		l.theme = themes.Light()
		l.setProfile(l.profile)
	}
}

func (l *look) cycle() {
	all := themes.All()
	current := slices.IndexFunc(all, func(theme themes.Theme) bool { return theme.Name == l.theme.Name })
	l.theme, l.chosen = all[(current+1)%len(all)], true
	l.setProfile(l.profile)
}

// ruler returns an empty canvas, for measuring and wrapping text.
func (l *look) ruler() canvas.Canvas { return canvas.New(0, 0, l.glyphs) }
