// Package list is the screen that lists quotes and policies, to search, sort and open them.
package list

import (
	"cmp"
	"errors"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/store"
	"loadline/store/index"
	"loadline/tables"
	"loadline/ui/internal/tui/book"
	"loadline/ui/internal/tui/editor"
	"loadline/ui/internal/tui/inbox"
	"loadline/ui/internal/tui/ratebook"
	"loadline/ui/internal/tui/settings"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
	"loadline/ui/internal/tui/workflow"
)

// quickRows can be searched between two frames.
const quickRows = 5000

// screen is a list of saved quotes: the whole desk at the bottom of the stack, or some of them over another screen.
type screen struct {
	shell.Base
	title   string
	listing *index.Listing
	agenda  index.Agenda
	reading bool

	filters   []index.Filter
	filter    int
	search    *widget.Input
	searching bool
	// order is the one that the person chose, if any.
	order index.Order

	searchResult
	// searches counts those that were started, so that a slow one cannot replace the result of a later one.
	searches int
	cursor   widget.Cursor
	// follow is a quote for the cursor to go to once it is in the list.
	follow  store.Number
	preview previewed

	tablesFault, deskFault error
}

// searchResult is what the filter and the search found.
type searchResult struct {
	found index.Found
	// pressing counts the quotes in each filter that is of work waiting.
	pressing map[string]int
	complete bool
	serial   int
}

// NewHome makes the list of the whole desk.
func NewHome(a *shell.App) (shell.Home, error) {
	l := &screen{
		Base: shell.Base{App: a}, title: "Quotes", search: widget.NewInput(""), filters: a.Desk.Filters(a.Who), agenda: a.Desk.Agenda(),
	}
	var err error
	if l.listing, err = a.Desk.Recent(); err == nil {
		l.refresh(false)
	}
	return l, err
}

// Open opens a list of just the quotes that pass a test, archived or not. The test runs on other goroutines.
func Open(a *shell.App, title string, passes index.Test) {
	l := &screen{
		Base: shell.Base{App: a}, title: title, search: widget.NewInput(""),
		filters: []index.Filter{{On: index.Always(passes)}}, listing: a.Home.Listing(),
	}
	a.Push(l)
	l.Shown()
}

// Start does what the first frame did not wait for.
func (l *screen) Start() {
	l.take(l.listing, nil, false)
	l.checkTables()
}

// Follow sends the cursor to a quote, once that is in the list.
func (l *screen) Follow(number store.Number) { l.follow = number }

// Listing is the desk's quotes as they were last read.
func (l *screen) Listing() *index.Listing { return l.listing }

// TablesChecked shows or clears a fault in the company's tables.
func (l *screen) TablesChecked(fault error) { l.tablesFault = fault }

// isHome reports whether this is the list of the whole desk.
func (l *screen) isHome() bool { return l.Home == shell.Home(l) }

func (l *screen) checkTables() {
	shell.Later(l.App, l.Desk.Library, func(_ *tables.Library, err error) { l.tablesFault = err })
}

func (l *screen) Poll() {
	shell.Later(l.App, l.Desk.Poll, func(listing *index.Listing, err error) { l.take(listing, err, false) })
}

func (l *screen) Shown() {
	l.checkTables()
	shell.AwaitOr(l.App, l.Desk.Recent, func(listing *index.Listing) { l.take(listing, nil, true) },
		func(err error) { l.take(nil, err, true) })
}

// take shows a newer listing, and sends for the rest of it if there is more. Asked is as for refresh.
func (l *screen) take(listing *index.Listing, err error, asked bool) {
	if errors.Is(err, store.ErrBusy) {
		return
	}
	l.deskFault = err
	if err != nil {
		return
	}
	if warning := l.Desk.Warning(); warning != "" {
		l.deskFault = errors.New(warning)
	}
	if filters := l.Desk.Filters(l.Who); l.isHome() && len(filters) != len(l.filters) { // The team file has changed.
		l.filters = filters
		l.setFilter(0)
	}
	if agenda, newer := l.Desk.Agenda(), listing.Supersedes(l.listing); newer || agenda != l.agenda {
		l.agenda = agenda
		if newer {
			l.listing = listing
		}
		l.refresh(asked)
	}
	if !l.listing.Complete && !l.reading {
		l.reading = true
		shell.Later(l.App, l.Desk.List, func(listing *index.Listing, err error) {
			l.reading = false
			l.take(listing, err, false)
		})
	}
}

// sortedBy is the order in force.
func (l *screen) sortedBy() index.Order { return cmp.Or(l.order, l.filters[l.filter].Order) }

// refresh applies the filter, the search and the order, keeping the cursor on its quote. If the
// person asked for that, their next key waits for it, so as not to act on a quote that is about to move.
func (l *screen) refresh(asked bool) {
	l.searches++
	listing, filters, serial := l.listing, l.filters, l.searches
	search := index.Search{
		Login: l.Who.Login, Words: l.search.Text(), Passes: filters[l.filter].On(l.agenda), Order: l.sortedBy(), Agenda: l.agenda,
	}
	find := func() (searchResult, error) {
		pressing := map[string]int{}
		for _, filter := range filters {
			if filter.Pressing {
				pressing[filter.Name] = listing.Find(index.Search{Login: search.Login, Passes: filter.On(search.Agenda)}).Count
			}
		}
		return searchResult{listing.Find(search), pressing, listing.Complete, serial}, nil
	}
	switch {
	case len(listing.Rows) <= quickRows:
		found, _ := find()
		l.show(found)
	case asked:
		shell.Await(l.App, find, l.show)
	default:
		shell.Scan(l.App, find, func(found searchResult, _ error) { l.show(found) })
	}
}

func (l *screen) show(s searchResult) {
	if s.serial < l.serial {
		return
	}
	if row := l.selected(); l.follow == 0 && row != nil && l.cursor.At > 0 {
		l.follow = row.Number
	}
	if l.follow != 0 {
		if at, found := s.found.Position(l.follow); found {
			l.cursor.At = at
		}
	}
	l.searchResult, l.follow = s, 0
	l.cursor.Move(0, l.found.Count)
}

func (l *screen) selected() *store.Summary { return l.found.At(l.cursor.At) }

func (l *screen) Typing() bool { return l.searching }

func (l *screen) Press(key tea.KeyMsg) {
	if !l.takeDrop(key) && l.searching && l.search.Press(key) {
		l.fromTheTop()
	}
}

func (l *screen) setFilter(filter int) {
	l.filter = (filter + len(l.filters)) % len(l.filters)
	l.fromTheTop()
}

func (l *screen) fromTheTop() {
	l.cursor.At, l.follow = 0, 0
	l.refresh(true)
}

func (l *screen) Actions() []widget.Action {
	moves := l.cursor.Actions(l.found.Count)
	var open, turns []widget.Action
	row := l.selected()
	if row != nil {
		open = append(open, widget.Key("enter", "open this quote", func() { l.searching = false; l.Open.Quote(row.Number) }).Foot("open"))
	}
	turn := func(by int) func() { return func() { l.setFilter(l.filter + by) } }
	if l.isHome() && l.searching {
		turns = []widget.Action{widget.Key("tab", "the next filter", turn(1)).Foot("filter"), widget.Key("shift+tab", "", turn(-1))}
	} else if l.isHome() {
		turns = []widget.Action{
			widget.Key("right tab", "another filter", turn(1)).As("←→").Foot("filter"), widget.Key("left shift+tab", "", turn(-1)),
		}
	}
	if l.searching {
		return slices.Concat(open, moves[:4], turns, []widget.Action{
			widget.Key("esc", "stop typing, and keep what was found", func() { l.searching = false }).As("esc").Foot("done"),
		})
	}
	actions := open
	if l.isHome() {
		actions = append([]widget.Action{widget.Key("n", "start a new quote", func() { editor.Start(l.App) }).Foot("new quote")}, open...)
	}
	if l.search.Text() != "" {
		actions = append(actions, widget.Key("esc", "clear the search", l.clearSearch).Foot("clear"))
	} else if !l.isHome() {
		actions = append(actions, l.Back(l))
	}
	if len(l.listing.Rows) > 0 {
		search := widget.Key("/ ctrl+f", "search by name, number, serial, class or status", func() { l.searching = true }).Foot("search")
		sort := widget.Key("o", "sort by a column", l.askOrder).Foot("sort")
		actions = slices.Concat(actions, []widget.Action{search}, turns, []widget.Action{sort})
	}
	if row != nil {
		actions = append(actions, workflow.Actions(l.App, row)...)
	}
	if l.isHome() {
		actions = append(actions, l.deskActions()...)
	}
	return append(actions, moves...)
}

// deskActions lead away from the list.
func (l *screen) deskActions() []widget.Action {
	openBook := func() { book.Open(l.App) }
	return []widget.Action{
		widget.Key("i", "start a quote from a broker's e-mail; or drop one here", func() { inbox.Choose(l.App) }).Foot("e-mail"),
		widget.Key("k", "the book: written premium, hit ratio, retention, rate change and losses", openBook).Foot("book"),
		widget.Key(", f2", "settings", func() { settings.Open(l.App) }).Foot(""),
		widget.Key("t", "the rate book", func() { ratebook.Open(l.App) }).Foot("rate book"),
		widget.Key("q", "quit", l.Quit).Foot(""),
	}
}

func (l *screen) clearSearch() {
	if row := l.selected(); row != nil {
		l.follow = row.Number
	}
	l.search = widget.NewInput("")
	l.refresh(true)
}
