package shell

import (
	"slices"
	"strings"

	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// Titled draws the top line of a screen.
func Titled(title, right widget.Line, width int) widget.Line {
	return widget.Spread(widget.Join(widget.Focus.Of(" Loadline  "), title), widget.Join(right, widget.Gap(1)), width)
}

// Sentence gives the text of an error with a capital.
func Sentence(err error) string { return text.Capitalized(err.Error()) }

// Paragraphs follows a text with the cautions that go with it.
func Paragraphs(text string, cautions []string) string {
	return strings.Join(append([]string{text}, cautions...), "\n\n")
}

// FaultLines draws a fault, on at most three lines.
func FaultLines(text string, width int) []widget.Line {
	return widget.Hang(widget.Bad.Of(" ✗ "), widget.AtMost(widget.Bad.Wrap(text, width-4), 3, width-4))
}

// Abridged keeps the start and the end of what is too long, since the end has the amount.
func Abridged(lines []widget.Line, height int, hint string) []widget.Line {
	if len(lines) <= height || height < 3 {
		return lines[:max(0, min(len(lines), height))]
	}
	head := (height - 1) / 3
	gap := widget.Dim.Of(strings.TrimSuffix("… "+text.Counted(len(lines)-height+1, "more line")+"; "+hint, "; "))
	return slices.Concat(lines[:head], []widget.Line{gap}, lines[len(lines)-(height-1-head):])
}
