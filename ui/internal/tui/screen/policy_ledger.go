package screen

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

func (p *policy) ledgerTab() policyTab {
	lines, voidedBy := p.saved.Account.Lines, map[int]int{}
	for _, line := range lines {
		voidedBy[line.Voids] = line.Entry
	}
	title := func(line *store.Line) string {
		title := fmt.Sprintf("Entry %d: %s", line.Entry, strings.ToLower(line.Name()))
		if by := voidedBy[line.Entry]; by > 0 {
			title += fmt.Sprintf(", voided by entry %d", by)
		}
		return title
	}
	return policyTab{
		name: "Ledger", rows: len(lines), first: len(lines) - 1,
		columns: []widget.Column{
			{Title: "No.", Figures: true}, {Title: "Effective", Figures: true}, {Title: "Entry", Wide: true, Least: 24},
			{Title: "Premium", Figures: true, Least: 8}, {Title: "Charged", Figures: true, Least: 8},
		},
		row: func(i int) []widget.Line {
			line, ink := &lines[i], widget.Plain
			words := cmp.Or(line.Text, line.Note, line.Name())
			if voidedBy[line.Entry] > 0 {
				words, ink = "(void) "+words, widget.Dim
			}
			return []widget.Line{
				widget.Dim.Of(strconv.Itoa(line.Entry)), ink.Of(line.On.InWords()), ink.Of(words), ink.Of(text.Dollars(line.Due)), widget.Dim.Of(text.Dollars(line.Charged)),
			}
		},
		detail: func(i, width int) (string, []widget.Line) { return title(&lines[i]), explained(lines[i], width) },
		actions: func(i int) []widget.Action {
			line := &lines[i]
			actions := []widget.Action{widget.Key("enter", "the whole of this entry", func() {
				p.ask(title(line), setOnce(func(width int) []widget.Line { return explained(*line, width) }))
			}), widget.Key("e ctrl+e", "this entry's document, and the policy's others", func() { p.showEntryDocument(p.saved, line.Entry) }).Foot("documents")}
			if p.saved.Account.Policy == nil {
				return actions
			}
			void := widget.Key("u", "void this entry, as if it had never been made", func() { p.void(line.Entry) })
			if voidedBy[line.Entry] == 0 && slices.Contains([]rating.EntryKind{rating.EntryChange, rating.EntryReport, rating.EntryExtend}, line.Kind) {
				void = void.Foot("void")
			}
			return append(actions, void)
		},
	}
}

// explained is a line item by item, with its arithmetic and what it comes to.
func explained(line store.Line, width int) (lines []widget.Line) {
	add := func(ink widget.Ink, texts ...string) {
		for _, text := range texts {
			if text != "" {
				lines = append(lines, ink.Wrap(text, width)...)
			}
		}
	}
	add(widget.Plain, line.Altered()...)
	lines = append(lines, stepLines(line.Steps, width)...)
	add(widget.Plain, line.Written...)
	outcome := capital(store.Outcome(line.Line))
	if line.Kind == rating.EntryBind {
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
			if part = part.Right(room); i == len(formula)-1 {
				part = widget.Join(part, shown)
			}
			lines = append(lines, part)
		}
	}
	return lines
}

// pricedLines shows what transactions come to, after what may be a slip in them.
func pricedLines(priced store.Priced, width int) (lines []widget.Line) {
	for _, caution := range slices.Compact(priced.Cautions) {
		lines = append(lines, widget.Warning.Wrap(caution, width)...)
	}
	total := int64(0)
	for _, line := range priced.Lines {
		if total += line.Due; len(priced.Lines) > 1 {
			lines = append(lines, widget.Spread(widget.Plain.Of(line.Text).Clip(width-12), widget.Plain.Of(text.Dollars(line.Due)), width))
		}
	}
	if len(priced.Lines) > 1 {
		return append(lines, widget.Strong.Of("In all: "+store.Due(total)).Right(width))
	}
	line := priced.Last()
	line.Particulars = store.Particulars{}
	return append(lines, explained(line, width)...)
}
