package editor

import (
	"errors"
	"fmt"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

func Start(a *shell.App) {
	a.WithTables(func(library *tables.Library) {
		today := text.DateOf(a.Desk.Now())
		a.PickClass("New quote: choose a class", library.From(today), func(class rating.Class) {
			q, because := store.NewQuote(class, library, today)
			OpenNew(a, library, q)
			if because != "" {
				a.Warn(because)
			}
		})
	}, a.TellTablesFault)
}

func OpenNew(a *shell.App, library *tables.Library, q *quote.Value) *Editor {
	s := &store.Quote{}
	return edit(a, s, a.Desk.Edit(a.Who, s), store.Work{Quote: q, Basis: a.Desk.BasisOf(s, library)})
}

func coverageOf(class rating.Class) *quote.Value {
	return quote.Object().With("class", quote.Text(class.ID))
}

// Open opens the editor on a saved quote, with its unsaved work if there is any.
func Open(a *shell.App, s *store.Quote, then func(*Editor)) {
	if s.IsPolicy() && s.On == "" {
		startChange(a, s, func(changing *store.Quote) { Open(a, changing, then) })
		return
	}
	a.WithTables(func(library *tables.Library) {
		latest := func() {
			e := edit(a, s, a.Desk.Edit(a.Who, s), store.Work{Quote: s.Version.Quote, Basis: a.Desk.BasisOf(s, library)})
			then(e)
			if s.Elsewhere != nil {
				a.Say("This quote is also open in another window, whose unsaved changes are not here")
			}
		}
		draft := func() { resume(a, library, s, then) }
		switch {
		case s.Draft == nil && s.Revisions == 0:
			a.Refuse(fmt.Errorf("%s is being typed in another window, and has no saved revision yet", s.Number))
		case s.Draft == nil:
			latest()
		case s.Draft.Base == s.Revisions || s.IsPolicy():
			draft()
		default:
			a.Ask("Unsaved work from before revision "+fmt.Sprint(s.Revisions),
				shell.Saying(fmt.Sprintf("%s has work that was left unsaved (%s), and a revision has been saved since it was begun.",
					show.Name(s), a.Ago(s.Draft.At))),
				widget.Key("u", "open the unsaved work, to save it or discard it", draft),
				widget.Key("r", fmt.Sprintf("open revision %d, and leave that work for later", s.Revisions), latest))
		}
	}, func(err error) {
		if s.Revisions > 0 {
			documents.Open(a, s)
			a.Refuse(errors.New("the tables need mending, so this quote can be read and exported but not changed"))
		} else {
			a.TellTablesFault(err)
		}
	})
}

// resume opens a quote's unsaved work where it was left.
func resume(a *shell.App, library *tables.Library, s *store.Quote, then func(*Editor)) {
	var editing *store.Editing
	shell.Await(a, func() (work store.Work, err error) {
		editing, work, err = a.Desk.Resume(a.Who, s, library)
		return work, err
	}, func(work store.Work) {
		if s.IsPolicy() {
			a.Say(fmt.Sprintf("This is the change that you left (%s); ctrl+k can discard it, or move its day", a.Ago(s.Draft.At)))
		} else if s.Revisions > 0 {
			a.Say(fmt.Sprintf("These are your unsaved changes to revision %d (%s); ctrl+k can discard them",
				s.Draft.Base, a.Ago(s.Draft.At)))
		}
		then(edit(a, s, editing, work))
	})
}
