package screen

import (
	"errors"
	"fmt"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

func nameOf(s *store.Quote) string { return s.Number.String() + " " + insuredOf(s.Insured) }

var errOnlyDraft = errors.New("this quote has no saved revision yet; open it and save one with ctrl+s")

func (a *app) load(number store.Number, then func(*store.Quote)) {
	a.home.follow = number
	await(a, func() (*store.Quote, error) { return a.service.Read(a.who, number) }, func(s *store.Quote) {
		if s.Latest.N < s.Revisions {
			a.refuse(fmt.Errorf("revision %d is damaged, so this is revision %d; run loadline check", s.Revisions, s.Latest.N))
		}
		then(s)
	})
}

// withTables goes on only if the company's tables are sound.
func (a *app) withTables(then func(*tables.Library), broken func(error)) {
	awaitOr(a, a.service.Library, func(library *tables.Library) {
		a.home.tablesFault = nil
		then(library)
	}, func(err error) {
		a.home.tablesFault = err
		broken(err)
	})
}

func (a *app) tellBroken(err error) {
	a.tell("The tables need mending", fmt.Errorf("nothing can be rated until this is mended in %s:\n\n%w", a.service.TablesDir, err))
}

func (a *app) newQuote() {
	a.withTables(func(library *tables.Library) {
		a.pickClass("New quote: choose a class", func(class rating.Class) {
			q := quote.Object().With("effective", quote.Text(string(text.DateOf(a.service.Now())))).
				With("coverages", quote.List(coverageOf(class)))
			a.editNew(library, q)
		})
	}, a.tellBroken)
}

func (a *app) editNew(library *tables.Library, q *quote.Value) *editor {
	s := &store.Quote{}
	return a.edit(s, a.service.Edit(a.who, s), store.Work{Quote: q, Basis: a.service.BasisOf(s, library)})
}

func coverageOf(class rating.Class) *quote.Value {
	return quote.Object().With("class", quote.Text(class.ID))
}

// open shows a bound or cancelled quote as a policy, and any other in the editor.
func (a *app) open(number store.Number) {
	a.load(number, func(s *store.Quote) {
		if s.IsPolicy() {
			a.showPolicy(s)
		} else {
			a.revise(s, func(*editor) {})
		}
	})
}

// revise opens the editor on a saved quote, with its unsaved work if there is any.
func (a *app) revise(s *store.Quote, then func(*editor)) {
	if s.IsPolicy() && s.On == "" {
		a.startChange(s, func(changing *store.Quote) { a.revise(changing, then) })
		return
	}
	a.withTables(func(library *tables.Library) {
		latest := func() {
			e := a.edit(s, a.service.Edit(a.who, s), store.Work{Quote: s.Version.Quote, Basis: a.service.BasisOf(s, library)})
			if then(e); s.Elsewhere != nil {
				a.Say("This quote is also open in another window, whose unsaved changes are not here")
			}
		}
		draft := func() { a.resume(library, s, then) }
		switch {
		case s.Draft == nil && s.Revisions == 0:
			a.refuse(fmt.Errorf("%s is being typed in another window, and has no saved revision yet", s.Number))
		case s.Draft == nil:
			latest()
		case s.Draft.Base == s.Revisions || s.IsPolicy():
			draft()
		default:
			a.ask("Unsaved work from before revision "+fmt.Sprint(s.Revisions),
				saying(fmt.Sprintf("%s has work that was left unsaved (%s), and a revision has been saved since it was begun.", nameOf(s), a.ago(s.Draft.At))),
				widget.Key("u", "open the unsaved work, to save it or discard it", draft),
				widget.Key("r", fmt.Sprintf("open revision %d, and leave that work for later", s.Revisions), latest))
		}
	}, func(err error) {
		if s.Revisions > 0 {
			a.export(s)
			a.refuse(errors.New("the tables need mending, so this quote can be read and exported but not changed"))
		} else {
			a.tellBroken(err)
		}
	})
}

// resume opens a quote's unsaved work where it was left.
func (a *app) resume(library *tables.Library, s *store.Quote, then func(*editor)) {
	var editing *store.Editing
	await(a, func() (work store.Work, err error) {
		editing, work, err = a.service.Resume(a.who, s, library)
		return work, err
	}, func(work store.Work) {
		if s.IsPolicy() {
			a.Say(fmt.Sprintf("This is the change that you left (%s); ctrl+k can discard it, or move its day", a.ago(s.Draft.At)))
		} else if s.Revisions > 0 {
			a.Say(fmt.Sprintf("These are your unsaved changes to revision %d (%s); ctrl+k can discard them", s.Draft.Base, a.ago(s.Draft.At)))
		}
		then(a.edit(s, editing, work))
	})
}

func (a *app) copyQuote(s *store.Quote) {
	if s.Revisions == 0 {
		a.refuse(errOnlyDraft)
		return
	}
	a.confirm("Copy "+nameOf(s), "A new quote starts with the same inputs, without approvals or reported values.", "copy it", func() {
		a.withTables(func(library *tables.Library) {
			a.editNew(library, rating.Copy(s.QuoteOn(store.LastDay))).Edited()
			a.Say("This is a new quote, copied from " + s.Number.String())
		}, a.tellBroken)
	})
}

func (a *app) renew(s *store.Quote) {
	if err := s.MayRenew(); err != nil {
		a.refuse(err)
		return
	}
	if s.RenewedBy != 0 {
		a.confirm("Already renewed", nameOf(s)+" is renewed as "+s.RenewedBy.String()+".", "open the renewal", func() { a.open(s.RenewedBy) })
		return
	}
	text := fmt.Sprintf("A new quote starts on %s, rated on the tables in force that day, against the expiring %s.",
		s.Expiration.InWords(), premiumOf(s.Premium).String())
	a.confirm("Renew "+nameOf(s), paragraphs(text, s.RenewCautions()), "start the renewal", func() {
		await(a, func() (store.Number, error) { return a.service.Renew(a.who, s.Number, true) }, func(number store.Number) {
			a.load(number, func(renewal *store.Quote) {
				a.revise(renewal, func(*editor) { a.Say("This is the renewal of " + s.Number.String()) })
			})
		})
	})
}

// paragraphs follows a text with the cautions that go with it.
func paragraphs(text string, cautions []string) string {
	return strings.Join(append([]string{text}, cautions...), "\n\n")
}
