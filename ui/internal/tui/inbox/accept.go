package inbox

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/intake/submission"
	"loadline/ui/internal/tui/editor"
	"loadline/ui/internal/tui/preview"
	"loadline/ui/internal/tui/widget"
)

// askConflicts asks about each conflict that is still open among some offers, and then accepts.
// The first answer takes no side, so that an enter too many chooses nothing.
func (s *screen) askConflicts(offers []*offer) {
	at := slices.IndexFunc(offers, (*offer).isOpen)
	if at < 0 {
		s.accept()
		return
	}
	o := offers[at]
	items := []widget.Item{{Label: "Decide later"}}
	for _, found := range o.Values {
		items = append(items, widget.Item{Label: submission.Shown(o.Field, found.Value), Detail: found.Place})
	}
	s.Pick(submission.Label(o.Field)+": which is right?", items, func(i int) {
		o.chosen = i - 1
		s.askConflicts(offers[at+1:])
	})
}

func (s *screen) accept() {
	switch {
	case s.onto != nil:
		s.addToQuote()
	case s.class.ID == "":
		s.pickClass(s.startQuote)
	default:
		s.startQuote()
	}
}

// startQuote opens a new draft of the facts, and keeps the files with it.
func (s *screen) startQuote() {
	q, unplaced := submission.Start(s.class.ID, s.taken(), s.library, s.Desk.Now())
	s.Close(s)
	e := editor.OpenNew(s.App, s.library, q.AskingForEffective())
	e.Attach(s.read.Kept(), func(added []store.Attachment) {
		outcome := e.Saved().Number.String() + " is a draft, with " + text.Counted(len(added), "file") + " kept"
		s.previewLists(e, s.lists(), unplaced, outcome)
	})
}

// addToQuote keeps the files, and then changes the open quote in one undo step.
func (s *screen) addToQuote() {
	e, kept := s.onto, s.read.Kept()
	e.Attach(kept, func(added []store.Attachment) {
		s.Close(s)
		outcome := store.AttachedInWords(e.Saved().Number, len(added), len(kept))
		var unplaced []string
		if taken := s.taken(); len(taken) > 0 {
			var q *quote.Value
			q, unplaced = submission.WithFacts(e.Form.Quote(), taken, e.Request(e.Form.Quote()))
			e.Form.Apply(q)
			outcome = "Changed " + text.Counted(len(taken)-len(unplaced), "field") + "; ctrl+z takes that back. " + outcome
		}
		// A reply often carries the first message's schedule again.
		isOld := func(file *submission.File) bool {
			list := submission.ListFor(file.Kind, e.Form.Quote(), e.Request(e.Form.Quote()))
			isAdded := slices.ContainsFunc(added, func(a store.Attachment) bool { return a.Name == file.Name })
			return !isAdded && list != nil && e.Form.Quote().At(list.Path) != nil
		}
		s.previewLists(e, slices.DeleteFunc(s.lists(), isOld), unplaced, outcome)
	})
}

// lists gives the schedules, and then the loss runs.
func (s *screen) lists() []*submission.File {
	return slices.Concat(s.read.Lists(submission.Schedule), s.read.Lists(submission.Losses))
}

// previewLists takes each list through its preview in turn, and then goes to the first thing that the quote still needs.
func (s *screen) previewLists(e *editor.Editor, lists []*submission.File, warnings []string, outcome string) {
	if len(lists) == 0 {
		s.goToFirstNeed(e)
		if len(warnings) > 0 {
			s.Warn(strings.Join(warnings, " "))
		} else {
			s.Done(outcome)
		}
		return
	}
	file, q := lists[0], e.Form.Quote()
	if list := submission.ListFor(file.Kind, q, e.Request(q)); list != nil {
		e.Form.Jump(list.Path)
		preview.Open(s.App, e.Form, intake.For(q, list, e.Request(q)), file.Name, func() (*schedule.File, error) { return file.Table, nil })
	} else {
		warnings = append(warnings, submission.NoPlaceFor(file))
	}
	s.WhenBack(e, func() { s.previewLists(e, lists[1:], warnings, outcome) })
}

// goToFirstNeed goes by the order of the form. A conflict that was left open is a need too.
func (s *screen) goToFirstNeed(e *editor.Editor) {
	result := e.Form.Result()
	var needs []string
	for _, o := range s.offers {
		if o.isOpen() && submission.Held(e.Form.Quote(), o.Field) == "" {
			needs = append(needs, submission.Path(o.Field))
		}
	}
	for _, finding := range slices.Concat(result.Problems, result.Unfinished) {
		needs = append(needs, finding.Field)
	}
	fields := slices.Clone(result.Fields)
	for _, coverage := range result.Coverages {
		fields = append(fields, coverage.Fields...)
	}
	position := func(path string) int {
		isAbout := func(field rating.Field) bool { return quote.Within(path, field.Path) || quote.Within(field.Path, path) }
		at := slices.IndexFunc(fields, isAbout)
		if at < 0 || fields[at].Page == rating.PageTerms {
			return len(fields)
		}
		return at
	}
	slices.SortStableFunc(needs, func(a, b string) int { return position(a) - position(b) })
	if !slices.ContainsFunc(needs, e.Form.Jump) && s.onto == nil {
		e.Form.ShowReview()
	}
}
