package widget

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

func TestWhatLipGlossDrawsIsReadBackInItsInks(t *testing.T) {
	lines := styled(Accent.style().Render("key") + " 5m\n" + Caret.style().Reverse(true).Render("界"))
	var got []Span
	for _, span := range slices.Concat(lines...) {
		if span.width > 0 {
			got = append(got, span)
		}
	}
	want := slices.Concat(Accent.Of("key"), Plain.Of(" 5m"), Caret.Of("界"))
	if len(lines) != 2 || !slices.EqualFunc(got, want, func(a, b Span) bool { return a.text == b.text && a.ink == b.ink }) {
		t.Errorf("got %v", lines)
	}
}

// BenchmarkLayout sets two panes of 35 lines side by side, as the editor does for each key.
func BenchmarkLayout(b *testing.B) {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI256)
	const label, figure = "Other equipment, 10 items", "$4,111.25"
	b.Run("lines", func(b *testing.B) {
		theme := NewTheme(renderer, false)
		for b.Loop() {
			var left, right []Line
			for range 35 {
				left, right = append(left, Spread(Dim.Of(label), Strong.Of(figure), 76)), append(right,
					Spread(Dim.Of(label), Strong.Of(figure), 42))
			}
			theme.Paint(Beside(left, 77, right))
		}
	})
	b.Run("lipgloss", func(b *testing.B) {
		dim, strong := renderer.NewStyle().Foreground(lipgloss.Color("243")), renderer.NewStyle().Bold(true)
		spread := func(width int) string { return dim.Width(width-len(figure)).Render(label) + strong.Render(figure) }
		for b.Loop() {
			var left, right []string
			for range 35 {
				left, right = append(left, spread(76)), append(right, spread(42))
			}
			lipgloss.JoinHorizontal(lipgloss.Top, strings.Join(left, "\n"), strings.Repeat("│\n", 34)+"│", strings.Join(right, "\n"))
		}
	})
}
