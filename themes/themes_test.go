package themes

import (
	"image/color"
	"math"
	"testing"

	"github.com/lucasb-eyer/go-colorful"
)

func linear(c color.RGBA) [3]float64 {
	converted, _ := colorful.MakeColor(c)
	r, g, b := converted.LinearRgb()
	return [3]float64{r, g, b}
}

// contrast is the ratio of WCAG 2.
func contrast(a, b color.RGBA) float64 {
	luminance := func(c [3]float64) float64 { return 0.2126*c[0] + 0.7152*c[1] + 0.0722*c[2] + 0.05 }
	first, second := luminance(linear(a)), luminance(linear(b))
	return max(first, second) / min(first, second)
}

func TestEveryRoleStandsOutFromItsBackground(t *testing.T) {
	for _, theme := range []Theme{Dark(), Light(), Contrast()} {
		for role := range roles {
			least := 4.5
			switch {
			case theme.Name == "contrast":
				least = 7
			case role == Border || role >= firstSeries: // graphics, not text
				least = 3
			}
			if got := contrast(theme.Color(role), theme.Background); got < least {
				t.Errorf("%s, role %d: contrast %.2f, want %v", theme.Name, role, got, least)
			}
		}
	}
}

func TestSeriesStayApartForColourBlindEyes(t *testing.T) {
	// The full-severity matrices of Machado, Oliveira and Fernandes (2009).
	visions := map[string][3][3]float64{
		"normal":       {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
		"protanopia":   {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
		"deuteranopia": {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}},
		"tritanopia":   {{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}},
	}
	for name, matrix := range visions {
		see := func(c color.RGBA) colorful.Color {
			var seen [3]float64
			for i, row := range matrix {
				for j, channel := range linear(c) {
					seen[i] += row[j] * channel
				}
				seen[i] = math.Max(0, math.Min(1, seen[i]))
			}
			return colorful.LinearRgb(seen[0], seen[1], seen[2])
		}
		for _, theme := range []Theme{Dark(), Light(), Contrast()} {
			for i := range SeriesCount {
				for j := range i {
					if distance := 100 * see(theme.Color(SeriesRole(i))).DistanceLab(see(theme.Color(SeriesRole(j)))); distance < 15 {
						t.Errorf("%s, %s: series %d and %d are %.1f apart in CIELAB, want 15", theme.Name, name, j, i, distance)
					}
				}
			}
		}
	}
}

func TestSpell(t *testing.T) {
	for text, want := range map[string]string{
		"ε ≤ 10⁻¹²": "eps <= 10^-12", "Muñoz": "Munoz", "|ψ⟩⟨ψ| λ₂": "|psi><psi| lambda2", "½": "1/2", "中": "?",
	} {
		if got := ASCII.Spell(text); got != want || Unicode.Spell(text) != text {
			t.Errorf("%q is spelled %q, want %q", text, got, want)
		}
	}
}
