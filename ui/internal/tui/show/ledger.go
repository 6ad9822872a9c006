package show

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// LedgerLine is a line item by item, with its arithmetic and what it comes to.
func LedgerLine(line store.Line, width int) (lines []widget.Line) {
	add := func(ink widget.Ink, texts ...string) {
		for _, text := range texts {
			if text != "" {
				lines = append(lines, ink.Wrap(text, width)...)
			}
		}
	}
	add(widget.Warning, line.Touched()...)
	add(widget.Plain, line.Altered()...)
	lines = append(lines, stepLines(line.Steps, width)...)
	add(widget.Plain, line.Written...)
	outcome := text.Capitalized(store.Outcome(line.Line))
	if line.Kind == policy.EntryBind {
		outcome = "Premium " + text.Dollars(line.Due)
	}
	lines = append(lines, widget.Strong.Of(outcome).Right(width))
	add(widget.Dim, line.Billed())
	add(widget.Dim, strings.Join(line.Remarks(), ". "))
	return lines
}

// stepLines gives a formula lines of its own where it does not fit beside its label, since it is there to be checked.
func stepLines(steps []rating.Step, width int) (lines []widget.Line) {
	const rule, amount = 6, 11
	for _, step := range steps {
		lead, shown := widget.Dim.Of(step.Rule).Fit(rule), widget.Plain.Of(step.Shown)
		shown = shown.Right(max(amount, shown.Width()+1))
		room := width - shown.Width()
		if label := widget.Join(lead, widget.Plain.Of(step.Label)); label.Width()+2+widget.Width(step.Formula) <= room {
			lines = append(lines, widget.Spread(label, widget.Join(widget.Dim.Of(step.Formula), shown), width))
			continue
		}
		lines = append(lines, widget.Hang(lead, widget.Plain.Wrap(step.Label, width-rule))...)
		formula := widget.Dim.Wrap(step.Formula, room-rule)
		for i, part := range formula {
			part = part.Right(room)
			if i == len(formula)-1 {
				part = widget.Join(part, shown)
			}
			lines = append(lines, part)
		}
	}
	return lines
}

// Priced shows what transactions come to, after what may be a slip in them.
func Priced(priced store.Priced, width int) (lines []widget.Line) {
	for _, caution := range slices.Compact(priced.Cautions) {
		lines = append(lines, widget.Warning.Wrap(caution, width)...)
	}
	total := int64(0)
	for _, line := range priced.Lines {
		total += line.Due
		if len(priced.Lines) > 1 {
			lines = append(lines, widget.Spread(widget.Plain.Of(line.Text).Clip(width-12), widget.Plain.Of(text.Dollars(line.Due)), width))
		}
	}
	if len(priced.Lines) > 1 {
		return append(lines, widget.Strong.Of("In all: "+store.Due(total)).Right(width))
	}
	line := priced.Last()
	line.Particulars = store.Particulars{}
	return append(lines, LedgerLine(line, width)...)
}
