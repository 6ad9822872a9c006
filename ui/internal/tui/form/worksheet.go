package form

import (
	"slices"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// The live worksheet.

const mostNeeded = 3

// followed is where the cursor was, and on which version of the quote, when the worksheet last scrolled to keep up with it.
type followed struct {
	place  Place
	quote  *quote.Value
	height int
}

// Worksheet draws the arithmetic so far above the premium. Where it is too long, it follows the cursor.
func (f *Form) Worksheet(width, height int) []widget.Line {
	summary := f.summary(width)
	if len(summary) > height/2+1 {
		summary = summary[:height/2+1]
	}
	room := height - len(summary)
	lines, fed := f.stepLines(width, true)
	if len(lines) > room {
		lines, fed = f.stepLines(width, false)
	}
	from, to := f.worksheet.Window(len(lines), room)
	if now := (followed{f.place, f.quote, room}); now != f.followed {
		switch f.followed = now; {
		case fed < 0 && f.place.Coverage == wholeQuote:
			f.worksheet.Scroll(len(lines))
		case fed >= 0 && (fed <= from || fed >= to-2):
			f.worksheet.Scroll(fed - (room-1)/2 - from)
		}
		from, to = f.worksheet.Window(len(lines), room)
	}
	if from > 0 {
		lines[from] = widget.Dim.Of(" ↑ shift+↑ for the earlier steps")
	}
	if to < len(lines) {
		lines[to-1] = widget.Dim.Of(" ↓ shift+↓ for the later steps")
	}
	return widget.Fill(slices.Concat(lines[from:to], summary), height)
}

func (f *Form) summary(width int) []widget.Line {
	lines := []widget.Line{widget.Join(widget.Gap(1), widget.Rule(width-2))}
	if f.result.Priced() {
		lines = append(lines, widget.Spread(widget.Strong.Of(" Premium"), widget.Join(f.movement(), widget.Strong.Of("  "+text.Dollars(f.result.Premium)+" ")), width))
		losses, largest := f.losses()
		for _, line := range [...]widget.Line{f.billed(), f.span("The manual allows "), f.referrals(), losses, largest} {
			if line != nil {
				lines = append(lines, widget.Join(widget.Gap(1), line))
			}
		}
		return lines
	}
	if lines = append(lines, widget.Warning.Of(" No premium yet")); f.result.Premium > 0 {
		lines[1] = widget.Spread(lines[1], widget.Dim.Of("priced so far "+text.Dollars(f.result.Premium)+" "), width)
	}
	for _, finding := range f.result.Problems[:min(mostNeeded, len(f.result.Problems))] {
		mark, ink := f.problemMark(&finding)
		for _, line := range widget.Hang(ink.Of(" "+mark), widget.AtMost(ink.Wrap(finding.Message, width-4), 3, width-4)) {
			lines = append(lines, line.OnClick(func() { f.Jump(finding.Field) }))
		}
	}
	if more := len(f.result.Problems) - mostNeeded; more > 0 {
		lines = append(lines, widget.Dim.Of("   and "+text.Counted(more, "other")))
	}
	return append(lines, widget.Dim.Of("   ctrl+n goes there").OnClick(f.nextNeeded))
}

func (f *Form) problemMark(finding *rating.Finding) (string, widget.Ink) {
	if finding.Missing || f.input != nil && finding.Field == f.place.Path {
		return "… ", widget.Dim
	}
	return "✗ ", widget.Bad
}

// movement is how the last edit moved the premium.
func (f *Form) movement() widget.Line {
	switch {
	case f.before == nil || f.before.Premium == f.result.Premium:
		return nil
	case f.before.Premium < f.result.Premium:
		return widget.Accent.Of("▲ " + text.Dollars(f.result.Premium-f.before.Premium))
	}
	return widget.Accent.Of("▼ " + text.Dollars(f.before.Premium-f.result.Premium))
}

func (f *Form) span(lead string) widget.Line {
	if !f.spanned || f.low == f.high {
		return nil
	}
	return widget.Dim.Of(lead + text.Dollars(f.low) + " to " + text.Dollars(f.high))
}

func (f *Form) referrals() widget.Line {
	if open := f.result.OpenReferrals(); open > 0 {
		return widget.Warning.Of("⚑ " + text.Counted(open, "referral")).OnClick(f.ShowReview)
	}
	return nil
}

// Folded is the worksheet set into a rule, for a narrow window.
func (f *Form) Folded(width int) widget.Line {
	line, key := widget.Strong.Of("Premium "+text.Dollars(f.result.Premium)), widget.Dim.Of(" ctrl+w ")
	if first := f.firstProblem(); first != nil {
		mark, ink := f.problemMark(first)
		line = widget.Join(widget.Warning.Of("No premium yet "), ink.Of(mark+first.Message)).OnClick(func() { f.Jump(first.Field) })
		key = widget.Dim.Of(" ctrl+n ")
	} else {
		losses, _ := f.losses()
		for _, part := range [...]widget.Line{f.movement(), f.referrals(), f.billed(), losses, f.span("manual allows ")} {
			if part != nil && line.Width()+part.Width()+key.Width()+7 <= width { // Half a figure would mislead.
				line = widget.Join(line, widget.Gap(2), part)
			}
		}
		if named := widget.Dim.Of(" ctrl+w worksheet "); line.Width()+named.Width()+5 <= width {
			key = named
		}
	}
	line = widget.Join(widget.Rule(1), widget.Gap(1), line.Clip(width-key.Width()-5), widget.Gap(1))
	return widget.Join(line, widget.Rule(width-line.Width()-key.Width()-1), key, widget.Rule(1))
}

// ScrollWorksheet moves the worksheet down by some lines.
func (f *Form) ScrollWorksheet(by int) { f.worksheet.Scroll(by) }
