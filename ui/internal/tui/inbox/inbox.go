// Package inbox is the screen that shows what was read from a broker's e-mail, before any of it enters a quote.
package inbox

import (
	"slices"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/store/index"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/intake/facts"
	"loadline/ui/internal/intake/submission"
	"loadline/ui/internal/tui/editor"
	"loadline/ui/internal/tui/filepicker"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// screen shows each fact with its words, each conflict, and what each file was taken for.
type screen struct {
	shell.Base
	read     *submission.Submission
	library  *tables.Library
	editions []*tables.Edition
	// onto is the open quote that the files were dropped on, or nil if they start a new one.
	onto *editor.Editor

	// class is the zero Class until one is suggested or chosen.
	class       rating.Class
	classSource string
	offers      []*offer
	// caution is said above the rows.
	caution string
	cursor  widget.Cursor
}

// An offer is a fact, and which of its values is taken: -1 for none.
type offer struct {
	facts.Fact
	chosen int
}

// isOpen reports whether it is a conflict of which no side is chosen.
func (o *offer) isOpen() bool { return o.IsConflict() && o.chosen < 0 }

// Choose asks for a file, and opens it as a new submission.
func Choose(a *shell.App) {
	filepicker.ChooseAny(a, func(path string) { Open(a, []string{path}, nil) })
}

// Open reads the files and shows them. They start a new quote or, unless onto is nil, offer what differs from that one.
func Open(a *shell.App, paths []string, onto *editor.Editor) {
	a.WithTables(func(library *tables.Library) {
		editions := library.From(text.DateOf(a.Desk.Now()))
		shell.AwaitOr(a, func() (*submission.Submission, error) {
			given, err := submission.Load(a.Files, paths)
			if err != nil {
				return nil, err
			}
			listing, err := a.Desk.List()
			if err != nil {
				return nil, err
			}
			return submission.Read(given, submission.Desk{Listing: listing, Classes: rating.Classes(editions...), Progress: a.Progress})
		}, func(read *submission.Submission) {
			s := &screen{Base: shell.Base{App: a}, read: read, library: library, editions: editions, onto: onto}
			s.show()
		}, func(err error) {
			a.DropKeys()
			a.Tell("That cannot be read", err)
		})
	}, a.TellTablesFault)
}

func (s *screen) show() {
	if s.onto == nil {
		s.offerAll()
	} else {
		s.offerDifferences(s.onto.Form.Quote())
	}
	s.cursor.At = max(0, slices.IndexFunc(s.rows(), func(r row) bool { return r.isConflict }))
	s.Push(s)
}

func (s *screen) offerAll() {
	classes := rating.Classes(s.editions...)
	if at := slices.IndexFunc(classes, func(class rating.Class) bool { return class.ID == s.read.Class }); at >= 0 {
		s.class, s.classSource = classes[at], "suggested by "+s.read.ClassSource
	}
	for _, fact := range s.read.Facts {
		s.offer(fact, true)
	}
	if len(s.read.Like) > 0 {
		s.caution = index.AlreadyHere(s.read.Like[0])
	}
}

func (s *screen) offer(fact facts.Fact, isTaken bool) {
	chosen := -1
	if isTaken && !fact.IsConflict() {
		chosen = 0
	}
	s.offers = append(s.offers, &offer{fact, chosen})
}

// offerDifferences takes nothing unasked from a message that names another insured.
func (s *screen) offerDifferences(q *quote.Value) {
	isForAnother := s.read.IsForAnother(q)
	if isForAnother {
		s.caution = "This names another insured than " + text.Harmless(q.Insured()) + ", so nothing is ticked. " +
			"For a new quote, drop it on the list"
	}
	for _, fact := range s.read.Differences(q, s.onto.Saved().IsPolicy()) {
		s.offer(fact, !isForAnother)
	}
}

// taken gives the values that are to go into the quote.
func (s *screen) taken() (found []facts.Finding) {
	for _, o := range s.offers {
		if o.chosen >= 0 {
			found = append(found, o.Values[o.chosen])
		}
	}
	return found
}

func (s *screen) Actions() []widget.Action {
	rows := s.rows()
	s.cursor.Move(0, len(rows))
	does := "make a draft of this, and keep the files with it"
	if s.onto != nil {
		does = "put what is ticked into the quote, and keep the files with it"
	}
	actions := []widget.Action{widget.Key("enter", does, func() { s.askConflicts(s.offers) }).Confirming().Foot("accept")}
	if here := rows[s.cursor.At]; here.change != nil {
		actions = append(actions, widget.Key("space", here.verb, here.change).Foot(here.verb))
	}
	if s.onto == nil {
		actions = append(actions, widget.Key("c", "choose the class", s.changeClass).Foot("class"))
	}
	if s.onto == nil && len(s.read.Like) > 0 {
		like := s.read.Like[0].Number
		actions = append(actions, widget.Key("a", "add this to "+like.String()+", and start no new quote", func() { s.addTo(like) }).
			Foot("add to "+like.String()))
	}
	if slices.ContainsFunc(s.read.Files, func(file *submission.File) bool { return file.Message != nil }) {
		actions = append(actions, widget.Key("r", "read the e-mail", s.showText).Foot("read"))
	}
	cancel := widget.Key("esc", "leave, and save nothing", func() { s.Close(s) }).As("esc").Foot("cancel")
	return slices.Concat(actions, []widget.Action{cancel}, s.cursor.Actions(len(rows)))
}

func (s *screen) changeClass() { s.pickClass(func() {}) }

func (s *screen) pickClass(then func()) {
	s.PickClass("Which class is it for?", s.editions, func(class rating.Class) {
		s.class, s.classSource = class, "your choice"
		then()
	})
}

// addTo opens a quote that is on the desk already, and offers it what differs.
func (s *screen) addTo(number store.Number) {
	s.Load(number, func(saved *store.Quote) {
		s.Close(s)
		editor.Open(s.App, saved, func(e *editor.Editor) {
			again := &screen{Base: s.Base, read: s.read, onto: e}
			again.show()
			again.keepChoices(s.offers)
		})
	})
}

// keepChoices repeats what was chosen or left out before the files were turned to a quote.
func (s *screen) keepChoices(earlier []*offer) {
	for _, o := range s.offers {
		at := slices.IndexFunc(earlier, func(other *offer) bool { return other.Values[0] == o.Values[0] })
		if at >= 0 && (o.IsConflict() || earlier[at].chosen < 0) {
			o.chosen = earlier[at].chosen
		}
	}
}
