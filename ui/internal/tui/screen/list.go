package screen

import (
	"cmp"
	"errors"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating"
	"loadline/store"
	"loadline/tables"
	"loadline/ui/internal/tui/widget"
)

// quickRows can be searched between two frames.
const quickRows = 5000

// home is the list of saved quotes. Another, of some of them, may be opened over any screen.
type home struct {
	base
	title   string
	listing *store.Listing
	agenda  store.Agenda
	reading bool

	filters   []store.Filter
	filter    int
	search    *widget.Input
	searching bool
	// order is the one that the person chose, if any.
	order store.Order

	sifted
	// sifts counts those that were started.
	sifts  int
	cursor widget.Cursor
	// follow is a quote for the cursor to go to once it is in the list.
	follow store.Number

	tablesFault, deskFault error
}

// sifted is what the filter and the search found.
type sifted struct {
	found store.Found
	// pressing counts the quotes in each filter that is of work waiting.
	pressing map[string]int
	complete bool
	sift     int
}

func newHome(a *app) (h *home, err error) {
	h = &home{base: base{a}, title: "Quotes", search: widget.NewInput(""), filters: a.service.Filters(a.who), agenda: a.service.Agenda()}
	if h.listing, err = a.service.Recent(); err == nil {
		h.refresh(false)
	}
	return h, err
}

// showQuotes opens a list of just the quotes that pass a test, archived or not. The test runs on other goroutines.
func (a *app) showQuotes(title string, passes store.Test) {
	h := &home{base: base{a}, title: title, search: widget.NewInput(""), filters: []store.Filter{{On: store.Always(passes)}}, listing: a.home.listing}
	a.push(h)
	h.shown()
}

func (h *home) start() {
	h.take(h.listing, nil, false)
	h.checkTables()
	later(h.app, func() (struct{}, error) {
		rating.Classes() // Reads the wording now, and not at the first n.
		return struct{}{}, h.dailyBackup()
	}, func(_ struct{}, err error) {
		if err != nil {
			h.remark = remark{"Today's backup could not be made: " + err.Error(), widget.Warning}
			return
		}
		// An old desk reads as it is meanwhile, and the book tells of any failure.
		later(h.app, func() (struct{}, error) { return struct{}{}, h.service.Upgrade() }, func(struct{}, error) {})
	})
	h.keepPolling()
}

func (h *home) checkTables() {
	later(h.app, h.service.Library, func(_ *tables.Library, err error) { h.tablesFault = err })
}

func (h *home) poll() {
	later(h.app, h.service.Poll, func(listing *store.Listing, err error) { h.take(listing, err, false) })
}

func (h *home) shown() {
	h.checkTables()
	awaitOr(h.app, h.service.Recent, func(listing *store.Listing) { h.take(listing, nil, true) }, func(err error) { h.take(nil, err, true) })
}

// take shows a newer listing, and sends for the rest of it if there is more. Asked is as for refresh.
func (h *home) take(listing *store.Listing, err error, asked bool) {
	if errors.Is(err, store.ErrBusy) {
		return
	}
	if h.deskFault = err; err != nil {
		return
	}
	if warning := h.service.Warning(); warning != "" {
		h.deskFault = errors.New(warning)
	}
	if filters := h.service.Filters(h.who); h == h.home && len(filters) != len(h.filters) { // The team file has changed.
		h.filters = filters
		h.setFilter(0)
	}
	if agenda, newer := h.service.Agenda(), listing.Supersedes(h.listing); newer || agenda != h.agenda {
		if h.agenda = agenda; newer {
			h.listing = listing
		}
		h.refresh(asked)
	}
	if !h.listing.Complete && !h.reading {
		h.reading = true
		later(h.app, h.service.List, func(listing *store.Listing, err error) {
			h.reading = false
			h.take(listing, err, false)
		})
	}
}

// sortedBy is the order in force.
func (h *home) sortedBy() store.Order { return cmp.Or(h.order, h.filters[h.filter].Order) }

// refresh applies the filter, the search and the order, keeping the cursor on its quote. If the
// person asked for that, their next key waits for it, so as not to act on a quote that is about to move.
func (h *home) refresh(asked bool) {
	h.sifts++
	listing, filters, sift := h.listing, h.filters, h.sifts
	search := store.Search{Who: h.who, Words: h.search.Text(), Passes: filters[h.filter].On(h.agenda), Order: h.sortedBy(), Agenda: h.agenda}
	find := func() (sifted, error) {
		pressing := map[string]int{}
		for _, filter := range filters {
			if filter.Pressing {
				pressing[filter.Name] = listing.Find(store.Search{Who: search.Who, Passes: filter.On(search.Agenda)}).Count
			}
		}
		return sifted{listing.Find(search), pressing, listing.Complete, sift}, nil
	}
	switch {
	case len(listing.Rows) <= quickRows:
		found, _ := find()
		h.show(found)
	case asked:
		await(h.app, find, h.show)
	default:
		sweep(h.app, find, func(found sifted, _ error) { h.show(found) })
	}
}

func (h *home) show(s sifted) {
	if s.sift < h.sift {
		return
	}
	if row := h.selected(); h.follow == 0 && row != nil && h.cursor.At > 0 {
		h.follow = row.Number
	}
	if h.follow != 0 {
		if at, found := s.found.Position(h.follow); found {
			h.cursor.At = at
		}
	}
	h.sifted, h.follow = s, 0
	h.cursor.Move(0, h.found.Count)
}

func (h *home) selected() *store.Summary { return h.found.At(h.cursor.At) }

func (h *home) typing() bool { return h.searching }

func (h *home) press(key tea.KeyMsg) {
	if h.searching && h.search.Press(key) {
		h.fromTheTop()
	}
}

func (h *home) setFilter(filter int) {
	h.filter = (filter + len(h.filters)) % len(h.filters)
	h.fromTheTop()
}

func (h *home) fromTheTop() {
	h.cursor.At, h.follow = 0, 0
	h.refresh(true)
}
