package policy

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

func (p *screen) ledgerTab() policyTab {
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
				widget.Dim.Of(strconv.Itoa(line.Entry)), ink.Of(line.On.InWords()), ink.Of(words),
				ink.Of(text.Dollars(line.Due)), widget.Dim.Of(text.Dollars(line.Charged)),
			}
		},
		detail: func(i, width int) (string, []widget.Line) { return title(&lines[i]), show.LedgerLine(lines[i], width) },
		actions: func(i int) []widget.Action {
			line := &lines[i]
			actions := []widget.Action{widget.Key("enter", "the whole of this entry", func() {
				p.Ask(title(line), shell.SetOnce(func(width int) []widget.Line { return show.LedgerLine(*line, width) }))
			}), widget.Key("e ctrl+e", "this entry's document, and the policy's others", func() {
				documents.OpenAtEntry(p.App, p.saved, line.Entry)
			}).Foot("documents")}
			if p.saved.Account.Policy == nil {
				return actions
			}
			void := widget.Key("u", "void this entry, as if it had never been made", func() { p.void(line.Entry) })
			if p.saved.MayVoid(line.Entry) {
				void = void.Foot("void")
			}
			return append(actions, void)
		},
	}
}
