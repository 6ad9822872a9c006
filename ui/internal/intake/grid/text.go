package grid

import (
	"slices"
	"strings"

	"loadline/tables/text"
)

// A richText gathers a cell's text from runs, some of which may be struck through.
type richText struct {
	text            []byte
	letters, struck int
}

func (t *richText) write(run string, struck bool) {
	if len(t.text) > maxRawText {
		return
	}
	t.text = append(t.text, run[:min(len(run), maxRawText+1)]...)
	letters := len(strings.TrimSpace(run))
	t.letters += letters
	if struck {
		t.struck += letters
	}
}

// A font is what matters of the type that a run is set in.
type font struct{ struck, raised bool }

// writeIn writes a raised run as a footnote mark, so that it cannot join the digits before it.
func (t *richText) writeIn(f font, run string) {
	if f.raised {
		run = footnoteMark(run)
	}
	t.write(run, f.struck)
}

var superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")

// footnoteMark writes raised text in characters that keep it apart: 1 as ¹, and a as [a].
func footnoteMark(raised string) string {
	mark := strings.Trim(raised, " \t\r\n\u00a0()[]")
	switch {
	case AllDigits(mark):
		small := strings.Map(func(digit rune) rune { return superscripts[digit-'0'] }, mark)
		return strings.Replace(strings.Trim(raised, "()[]"), mark, small, 1)
	case len(mark) > 8, slices.Contains([]string{"", "st", "nd", "rd", "th", "TM", "®", "™"}, mark):
		return raised
	}
	return "[" + mark + "]"
}

// cell counts as struck through if most of it is, as in an entry with "sold"
// added. Less than that is sooner a correction to a row that stands.
func (t *richText) cell() Cell {
	c := TextCell(string(t.text))
	if t.struck*2 > t.letters {
		c.Marks |= Struck
	} else if t.struck > 0 {
		c.Marks |= partlyStruck
	}
	return c
}

// TextCell makes a cell of any text.
func TextCell(written string) Cell {
	// Cutting first keeps one huge cell from costing time.
	long := len(written) > maxRawText
	if long {
		written = written[:maxRawText]
	}
	written, shortened := text.Shorten(text.Cleaned(written), MaxText)
	if long || shortened {
		return Cell{Text: written, Marks: Cut}
	}
	return Cell{Text: written}
}
