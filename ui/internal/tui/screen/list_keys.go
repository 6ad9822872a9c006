package screen

import (
	"slices"

	"loadline/store"
	"loadline/ui/internal/tui/widget"
)

func (h *home) actions() []widget.Action {
	moves := h.cursor.Actions(h.found.Count)
	var open, turns []widget.Action
	row := h.selected()
	if row != nil {
		open = append(open, widget.Key("enter", "open this quote", func() { h.searching = false; h.open(row.Number) }).Foot("open"))
	}
	if turn := func(by int) func() { return func() { h.setFilter(h.filter + by) } }; h == h.home && h.searching {
		turns = []widget.Action{widget.Key("tab", "the next filter", turn(1)).Foot("filter"), widget.Key("shift+tab", "", turn(-1))}
	} else if h == h.home {
		turns = []widget.Action{widget.Key("right tab", "another filter", turn(1)).As("←→").Foot("filter"), widget.Key("left shift+tab", "", turn(-1))}
	}
	if h.searching {
		return slices.Concat(open, moves[:4], turns, []widget.Action{
			widget.Key("esc", "stop typing, and keep what was found", func() { h.searching = false }).As("esc").Foot("done"),
		})
	}
	actions := open
	if h == h.home {
		actions = append([]widget.Action{widget.Key("n", "start a new quote", h.newQuote).Foot("new quote")}, open...)
	}
	if h.search.Text() != "" {
		actions = append(actions, widget.Key("esc", "clear the search", h.clearSearch).Foot("clear"))
	} else if h != h.home {
		actions = append(actions, h.back(h))
	}
	if len(h.listing.Rows) > 0 {
		search := widget.Key("/ ctrl+f", "search by name, number, serial, class or status", func() { h.searching = true }).Foot("search")
		actions = slices.Concat(actions, []widget.Action{search}, turns, []widget.Action{widget.Key("o", "sort by a column", h.askOrder).Foot("sort")})
	}
	if row != nil {
		actions = append(actions, h.quoteActions(row)...)
	}
	if h == h.home {
		actions = append(actions, h.deskActions()...)
	}
	return append(actions, moves...)
}

// deskActions lead away from the list.
func (h *home) deskActions() []widget.Action {
	return []widget.Action{
		widget.Key("k", "the book: written premium, hit ratio, retention, rate change and losses", h.showBook).Foot("book"),
		widget.Key(", f2", "settings", h.showSettings).Foot(""),
		widget.Key("t", "the rate book", h.showRateBook).Foot("rate book"),
		widget.Key("q", "quit", h.quit).Foot(""),
	}
}

func (h *home) clearSearch() {
	if row := h.selected(); row != nil {
		h.follow = row.Number
	}
	h.search = widget.NewInput("")
	h.refresh(true)
}

// quoteActions are what can be done with a saved quote, from the list or from its policy screen.
func (a *app) quoteActions(row *store.Summary) []widget.Action {
	with := func(do func(*store.Quote)) func() { return func() { a.load(row.Number, do) } }
	bind, renew := widget.Key("b", "bind it", with(a.bind)), widget.Key("r", "renew it", with(a.renew))
	switch row.Status {
	case store.Quoted:
		bind = bind.Foot("bind")
	case store.Bound:
		renew = renew.Foot("renew")
	}
	return slices.Concat([]widget.Action{bind, renew}, a.referralActions(row), []widget.Action{
		widget.Key("e ctrl+e", "its letter and other documents, to read, copy or export", with(a.export)).Foot("export"),
		widget.Key("h ctrl+d", "its history: compare and restore revisions", with(a.historyOf)).Foot("history"),
		widget.Key("s", "its status: declined, lost, archived, or brought back", with(a.changeStatus)).Foot("status"),
		widget.Key("c", "copy it as a new quote", with(a.copyQuote)),
	})
}
