package list

import (
	"fmt"
	"slices"
	"strings"

	"loadline/store"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/tui/editor"
	"loadline/ui/internal/tui/inbox"
	"loadline/ui/internal/tui/ratebook"
	"loadline/ui/internal/tui/settings"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

func (l *screen) View(width, height int) []widget.Line {
	lines := []widget.Line{l.titleLine(width)}
	if l.isHome() {
		names := make([]string, len(l.filters))
		for i, filter := range l.filters {
			names[i] = filter.Name
			if l.pressing[filter.Name] > 0 {
				names[i] += fmt.Sprintf(" %d", l.pressing[filter.Name])
			}
		}
		lines = append(lines, widget.Named(names, l.filter, width, l.setFilter))
	}
	lines = append(lines, widget.Rule(width))
	if l.tablesFault != nil {
		lines = append(lines, shell.FaultLines("Nothing can be rated until the tables are mended. "+l.tablesFault.Error(), width)...)
	}
	if l.deskFault != nil {
		lines = append(lines, shell.FaultLines(shell.Sentence(l.deskFault), width)...)
	}
	room := height - len(lines)
	if l.found.Count == 0 {
		return append(append(lines, nil), widget.Indent(3, l.emptyLines(width-6))...)
	}
	if side := show.PaneWidth(width); side > 0 {
		table := l.tableLines(width-side-1, room-1)
		lines = append(lines, show.WithPane(table, l.paneLines(l.selected(), side-2, room-1), width, room-1)...)
		return append(lines, widget.Rule(width))
	}
	lines = append(lines, widget.Fill(l.tableLines(width, room-3), room-3)...)
	return append(append(lines, widget.Rule(width)), l.particulars(l.selected())...)
}

func (l *screen) titleLine(width int) widget.Line {
	count := widget.Dim.Of(text.Counted(l.found.Count, "quote"))
	switch {
	case !l.complete:
		count = widget.Join(count, widget.Dim.Of(" so far"))
	case l.found.Count > 0:
		count = widget.Join(count, widget.Dim.Of(" · total "), widget.Plain.Of(text.Dollars(l.found.Total)))
	}
	title := widget.Strong.Of(l.title)
	switch {
	case l.searching:
		title = widget.Join(widget.Dim.Of("Search: "), l.search.View(width/3))
	case l.search.Text() != "":
		title = widget.Join(widget.Dim.Of("Search: "), widget.Plain.Of(l.search.Text()))
	}
	return shell.Titled(title, count, width)
}

func (l *screen) emptyLines(width int) []widget.Line {
	switch {
	case l.serial == 0:
		return nil
	case !l.isHome():
		return widget.Dim.Wrap("No quote is here.", width)
	case len(l.listing.Rows) == 0:
	case l.filters[l.filter].Order.By == index.NeedsColumn && l.search.Text() == "":
		return widget.Dim.Wrap("Nothing needs attention today. "+
			"Follow-ups, open referrals, offers about to lapse, overdue reports and renewals come here when they are due.", width)
	default:
		return widget.Dim.Wrap("No quote is here. ←→ tries another filter, and esc clears a search.", width)
	}
	key := func(name, does string, do func()) widget.Line {
		return widget.Join(widget.Focus.Of(name+"  "), widget.Plain.Of(does)).OnClick(do)
	}
	return []widget.Line{
		widget.Strong.Of("No quotes yet."), nil,
		key("n", "starts your first quote", func() { editor.Start(l.App) }),
		key("i", "starts one from a broker's e-mail, as does dropping that here", func() { inbox.Choose(l.App) }),
		key(",", "sets your company's name and its AAIS factors, now or later", func() { settings.Open(l.App) }),
		key("t", "opens the rate book", func() { ratebook.Open(l.App) }), nil,
		widget.Dim.Of("To look around a desk of made-up quotes, quit and run: loadline demo"),
	}
}

// particulars says of the chosen quote what its row has no room for, the most pressing first.
func (l *screen) particulars(row *store.Summary) []widget.Line {
	var more []string
	add := func(applies bool, text string) {
		if applies {
			more = append(more, text)
		}
	}
	needs, lapses := l.agenda.Needs(row), index.Lapses(row)
	told := func(day text.Date) bool {
		return slices.ContainsFunc(needs, func(need index.Need) bool { return need.Day == day })
	}
	for _, need := range needs {
		add(true, need.String())
	}
	add(row.Ended != "", "ended "+row.Ended.InWords()+", having earned "+text.Dollars(row.Charged))
	add(row.Unsaved, "* has an unsaved draft")
	add(row.OpenReferrals > 0, text.Counted(row.OpenReferrals, "open referral"))
	add(row.RenewedBy != 0, "renewed as "+row.RenewedBy.String())
	add(lapses != "" && !told(lapses), "offered until "+lapses.InWords())
	add(row.Status == store.Bound && !told(row.Expiration), "expires "+row.Expiration.InWords())
	add(row.Producer != "", row.Producer)
	add(true, "changed "+l.Ago(row.Changed))
	add(row.Revisions > 0, fmt.Sprintf("revision %d", row.Revisions))

	name := widget.Strong.Of(" " + show.Insured(row.Insured))
	if row.Policy != "" {
		name = widget.Join(name, widget.Plain.Of(" · "+row.Policy+" · "+row.Number.String()))
	}
	if len(row.Classes) > 0 {
		name = widget.Join(name, widget.Plain.Of(" · "+strings.Join(row.Classes, ", ")))
	}
	if len(needs) == 0 {
		return []widget.Line{name, widget.Dim.Of(" " + text.Capitalized(strings.Join(more, " · ")))}
	}
	pressing, rest := strings.Join(more[:len(needs)], " · "), strings.Join(more[len(needs):], " · ")
	return []widget.Line{name, widget.Join(widget.Warning.Of(" ! "+text.Capitalized(pressing)), widget.Dim.Of(" · "+rest))}
}
