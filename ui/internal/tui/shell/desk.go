package shell

import (
	"errors"
	"fmt"
	"time"

	"loadline/store"
	"loadline/tables"
)

// When writes a moment in the desk's time zone.
func (a *App) When(at time.Time) string {
	return at.In(a.Desk.Now().Location()).Format("Jan 2, 2006 15:04")
}

var ErrOnlyDraft = errors.New("this quote has no saved revision yet; open it and save one with ctrl+s")

// Load reads a quote afresh, and puts the list's cursor on it.
func (a *App) Load(number store.Number, then func(*store.Quote)) {
	a.Home.Follow(number)
	Await(a, func() (*store.Quote, error) { return a.Desk.Read(a.Who, number) }, func(s *store.Quote) {
		if s.Latest.N < s.Revisions {
			a.Refuse(fmt.Errorf("revision %d is damaged, so this is revision %d; run loadline check", s.Revisions, s.Latest.N))
		}
		then(s)
	})
}

// WithTables goes on only if the company's tables are sound.
func (a *App) WithTables(then func(*tables.Library), broken func(error)) {
	AwaitOr(a, a.Desk.Library, func(library *tables.Library) {
		a.Home.TablesChecked(nil)
		then(library)
	}, func(err error) {
		a.Home.TablesChecked(err)
		broken(err)
	})
}

func (a *App) TellTablesFault(err error) {
	a.Tell("The tables need mending", fmt.Errorf("nothing can be rated until this is mended in %s:\n\n%w", a.Desk.TablesDir, err))
}

// Perform changes a quote on the desk, and brings the screen up to date.
func (a *App) Perform(change func() (store.Record, error), outcome string, failed func(error), then func()) {
	AwaitOr(a, change, func(q store.Record) {
		then()
		a.Changed(q, outcome)
	}, failed)
}

// A QuoteScreen is a screen that is about one saved quote.
type QuoteScreen interface{ Showing() store.Number }

// Changed says what has become of a quote, and has the top screen read the desk again.
func (a *App) Changed(q store.Record, outcome string) { a.Announce(q.Number, q.ID()+" "+outcome) }

// Announce is Changed in other words. A screen about another quote, such as the policy that
// this one renews, is closed, so that the keys that the words name act on this one.
func (a *App) Announce(number store.Number, words string) {
	a.Home.Follow(number)
	if s, about := a.Top().(QuoteScreen); about && s.Showing() != number {
		a.Close(a.Top())
	} else {
		a.Top().Shown()
	}
	a.Done(words)
}

// Ago says how long ago a moment of the last day was, and gives the date of an earlier one.
func (a *App) Ago(then time.Time) string {
	now := a.Desk.Now()
	since := now.Sub(then)
	switch {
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

// LeaveEditor goes back from an editor whose quote has moved on without it.
func (a *App) LeaveEditor() {
	if e, editing := a.Top().(Editor); editing {
		a.Close(e)
	}
}
