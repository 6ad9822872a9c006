package layout

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestWrappingLosesNothingAndFits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.SampledFrom([]rune("ab  \né株$,"))).Draw(t, "text")
		room := rapid.IntRange(2, 20).Draw(t, "room")
		lines := Wrap(text, room)
		if slices.ContainsFunc(lines, func(line string) bool { return Width(line) > room }) {
			t.Errorf("%q does not fit", lines)
		}
		if got, want := strings.Fields(strings.Join(lines, " ")), strings.Fields(text); strings.Join(got, "") != strings.Join(want, "") {
			t.Errorf("%q became %q", text, lines)
		}
	})
}
