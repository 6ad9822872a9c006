// Package widget holds what the screens are drawn with.
//
// A screen is lines of plain spans, and only Theme.Paint writes escape sequences.
// Since every span is made harmless as it is made, no text of a user's can reach
// the terminal as a command, and widths are measured on what is really shown.
package widget

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"loadline/tables/text"
)

// A Span is a run of text in one ink.
type Span struct {
	text  string
	width int
	ink   Ink
	// press is told the column within the span, for a click and, if drags is set, for a drag.
	press func(x int)
	drags bool
}

// A Line is one row of the screen.
type Line []Span

// Of returns text in this ink.
func (i Ink) Of(words string) Line {
	words = text.Harmless(words)
	return Line{{text: words, width: Width(words), ink: i}}
}

// Gap returns blank columns.
func Gap(width int) Line { return Plain.Times(" ", width) }

// Times repeats a character that is one column wide.
func (i Ink) Times(char string, n int) Line {
	n = max(0, n)
	return Line{{text: strings.Repeat(char, n), width: n, ink: i}}
}

// Join sets lines end to end.
func Join(lines ...Line) Line { return slices.Concat(lines...) }

// Width counts the columns that a text takes.
func Width(text string) int { return ansi.StringWidth(text) }

// Width counts the columns that the line takes.
func (l Line) Width() (width int) {
	for _, span := range l {
		width += span.width
	}
	return width
}

// String returns the text without its inks.
func (l Line) String() string {
	var text strings.Builder
	for _, span := range l {
		text.WriteString(span.text)
	}
	return text.String()
}

// Clip shortens a line that is too long, and marks the cut.
func (l Line) Clip(width int) Line {
	if l.Width() <= width {
		return l
	}
	if width <= 0 {
		return nil
	}
	return Join(l.cut(0, width-1), Dim.Of("…"))
}

// Fit clips or pads the line to a width.
func (l Line) Fit(width int) Line {
	l = l.Clip(width)
	return Join(l, Gap(width-l.Width()))
}

// Right clips the line or pads it on the left.
func (l Line) Right(width int) Line {
	l = l.Clip(width)
	return Join(Gap(width-l.Width()), l)
}

// Spread sets one line at each end of a width. The left one gives way.
func Spread(left, right Line, width int) Line {
	right = right.Clip(width)
	room := width - right.Width()
	return Join(left.Clip(room-1).Fit(room), right)
}

// cut returns the columns from one up to another. Half of a wide character becomes a space.
func (l Line) cut(from, to int) (part Line) {
	x := 0
	for _, span := range l {
		start, end := max(0, from-x), min(span.width, to-x)
		x += span.width
		if start >= end {
			continue
		}
		if end-start < span.width {
			text := ansi.Truncate(span.text, end, "")
			text += strings.Repeat(" ", end-Width(text))
			if text = ansi.TruncateLeft(text, start, ""); Width(text) > end-start {
				text = " " + ansi.TruncateLeft(text, 2, "")
			}
			span.text, span.width = text, end-start
		}
		part = append(part, span)
	}
	return part
}

// In returns the line in one ink.
func (l Line) In(ink Ink) Line {
	l = slices.Clone(l)
	for i := range l {
		l[i].ink = ink
	}
	return l
}

// OnClick makes the parts of the line that have no use for the mouse call do.
func (l Line) OnClick(do func()) Line {
	l = slices.Clone(l)
	for i := range l {
		if l[i].press == nil && do != nil {
			l[i].press = func(int) { do() }
		}
	}
	return l
}

// Press clicks on a column. If what is there can be dragged, it returns what to tell each later column.
func (l Line) Press(x int) (drag func(x int)) {
	start := 0
	for _, span := range l {
		if x < start+span.width {
			if span.press != nil {
				span.press(x - start)
			}
			if span.drags {
				return func(x int) { span.press(x - start) }
			}
			break
		}
		start += span.width
	}
	return nil
}
