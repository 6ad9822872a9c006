package screen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

var statusInks = map[store.Status]widget.Ink{
	store.Referred: widget.Warning, store.Quoted: widget.Accent, store.Bound: widget.Good,
	store.Declined: widget.Dim, store.Lost: widget.Dim, store.Cancelled: widget.Dim,
}

func statusOf(status store.Status) widget.Line { return statusInks[status].Of(string(status)) }

func premiumOf(premium *int64) widget.Line {
	if premium == nil {
		return widget.Dim.Of("—")
	}
	return widget.Plain.Of(text.Dollars(*premium))
}

func (h *home) view(width, height int) []widget.Line {
	lines := []widget.Line{h.titleLine(width)}
	if h == h.home {
		names := make([]string, len(h.filters))
		for i, filter := range h.filters {
			if names[i] = filter.Name; h.pressing[filter.Name] > 0 {
				names[i] += fmt.Sprintf(" %d", h.pressing[filter.Name])
			}
		}
		lines = append(lines, widget.Named(names, h.filter, width, h.setFilter))
	}
	lines = append(lines, widget.Rule(width))
	if h.tablesFault != nil {
		lines = append(lines, faultLines("Nothing can be rated until the tables are mended. "+h.tablesFault.Error(), width)...)
	}
	if h.deskFault != nil {
		lines = append(lines, faultLines(sentence(h.deskFault), width)...)
	}
	room := height - len(lines)
	if h.found.Count == 0 {
		return append(append(lines, nil), widget.Indent(3, h.emptyLines(width-6))...)
	}
	lines = append(lines, widget.Fill(h.tableLines(width, room-3), room-3)...)
	return append(append(lines, widget.Rule(width)), h.particulars(h.selected())...)
}

func (h *home) titleLine(width int) widget.Line {
	count := widget.Dim.Of(text.Counted(h.found.Count, "quote"))
	switch {
	case !h.complete:
		count = widget.Join(count, widget.Dim.Of(" so far"))
	case h.found.Count > 0:
		count = widget.Join(count, widget.Dim.Of(" · total "), widget.Plain.Of(text.Dollars(h.found.Total)))
	}
	title := widget.Strong.Of(h.title)
	switch {
	case h.searching:
		title = widget.Join(widget.Dim.Of("Search: "), h.search.View(width/3))
	case h.search.Text() != "":
		title = widget.Join(widget.Dim.Of("Search: "), widget.Plain.Of(h.search.Text()))
	}
	return titled(title, count, width)
}

func faultLines(text string, width int) []widget.Line {
	return widget.Hang(widget.Bad.Of(" ✗ "), widget.AtMost(widget.Bad.Wrap(text, width-4), 3, width-4))
}

func (h *home) emptyLines(width int) []widget.Line {
	switch {
	case h.sift == 0:
		return nil
	case h != h.home:
		return widget.Dim.Wrap("No quote is here.", width)
	case len(h.listing.Rows) == 0:
	case h.filters[h.filter].Order.By == store.NeedsColumn && h.search.Text() == "":
		return widget.Dim.Wrap("Nothing needs attention today. Follow-ups, offers about to lapse, overdue reports and renewals come here when they are due.", width)
	default:
		return widget.Dim.Wrap("No quote is here. ←→ tries another filter, and esc clears a search.", width)
	}
	key := func(name, does string, do func()) widget.Line {
		return widget.Join(widget.Focus.Of(name+"  "), widget.Plain.Of(does)).OnClick(do)
	}
	return []widget.Line{
		widget.Strong.Of("No quotes yet."), nil,
		key("n", "starts your first quote", h.newQuote),
		key(",", "sets your company's name and its AAIS factors, now or later", h.showSettings),
		key("t", "opens the rate book", h.showRateBook), nil,
		widget.Dim.Of("To look around a desk of made-up quotes, quit and run: loadline demo"),
	}
}

func insuredOf(name string) string { return cmp.Or(name, "(no name yet)") }

// particulars says of the chosen quote what its row has no room for, the most pressing first.
func (h *home) particulars(row *store.Summary) []widget.Line {
	var more []string
	add := func(applies bool, text string) {
		if applies {
			more = append(more, text)
		}
	}
	needs, lapses := h.agenda.Needs(row), store.Lapses(row)
	told := func(day text.Date) bool {
		return slices.ContainsFunc(needs, func(need store.Need) bool { return need.Day == day })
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
	add(true, "changed "+h.ago(row.Changed))
	add(row.Revisions > 0, fmt.Sprintf("revision %d", row.Revisions))

	name := widget.Strong.Of(" " + insuredOf(row.Insured))
	if row.Policy != "" {
		name = widget.Join(name, widget.Plain.Of(" · "+row.Policy+" · "+row.Number.String()))
	}
	if len(row.Classes) > 0 {
		name = widget.Join(name, widget.Plain.Of(" · "+strings.Join(row.Classes, ", ")))
	}
	if len(needs) == 0 {
		return []widget.Line{name, widget.Dim.Of(" " + capital(strings.Join(more, " · ")))}
	}
	pressing, rest := strings.Join(more[:len(needs)], " · "), strings.Join(more[len(needs):], " · ")
	return []widget.Line{name, widget.Join(widget.Warning.Of(" ! "+capital(pressing)), widget.Dim.Of(" · "+rest))}
}

func (a *app) ago(then time.Time) string {
	now := a.service.Now()
	switch since := now.Sub(then); {
	case then.IsZero():
		return ""
	case since < time.Minute:
		return "just now"
	case since < time.Hour:
		return fmt.Sprintf("%d min ago", int(since/time.Minute))
	case since < 24*time.Hour:
		return fmt.Sprintf("%d h ago", int(since/time.Hour))
	}
	return then.In(now.Location()).Format("1/2/06")
}
