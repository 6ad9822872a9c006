package screen

import (
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

func (p *policy) change() {
	p.load(p.saved.Number, func(s *store.Quote) {
		p.revise(s, func(e *editor) {
			if !e.dirty() {
				e.form.ShowCoverage(0)
				p.Say("Make the change; ctrl+s shows its arithmetic, and enters it")
			}
		})
	})
}

// startChange finds the day of a mid-term change before anything is typed, since that decides which version is edited.
func (a *app) startChange(s *store.Quote, then func(*store.Quote)) {
	if s.Draft != nil {
		if changing, err := s.Changing(s.DraftDay()); err == nil {
			then(changing)
			return
		}
	}
	if err := s.MayChange(store.LastDay); s.Account.Policy == nil {
		a.refuse(err)
		return
	}
	a.askChangeDay(s, "Mid-term change to "+nameOf(s), "make the change", then)
}

func (a *app) askChangeDay(s *store.Quote, title, verb string, then func(*store.Quote)) {
	asked, day := a.askDay(s, title, "", verb, "Takes effect")
	asked.harmless = true
	asked.preview = func(width int) []widget.Line {
		on, err := day()
		if err == nil {
			err = s.MayChange(on)
		}
		if err != nil {
			return widget.Dim.Wrap(sentence(err), width)
		}
		words, later := "From "+on.Format("Monday, January 2, 2006")+".", 0
		for _, stage := range s.Account.Policy.Timeline() {
			if stage.From > on {
				later++
			}
		}
		if later > 0 {
			words += fmt.Sprintf(" You edit the policy as it stood then, and %s will be made again on top.", text.Counted(later, "later change"))
		}
		return widget.Dim.Wrap(words, width)
	}
	asked.submit = func() {
		on, err := day()
		if err != nil {
			asked.fail(err)
			return
		}
		awaitOr(a, func() (*store.Quote, error) { return s.Changing(on) }, func(changing *store.Quote) {
			asked.finish()
			then(changing)
		}, asked.fail)
	}
}

// enterAgain opens in turn, for a look, each change that had to be voided to let an earlier one in.
func (a *app) enterAgain(before *store.Quote, entries []int) {
	stages := before.Account.Policy.Timeline()
	at := slices.IndexFunc(stages, func(stage rating.Stage) bool { return len(entries) > 0 && stage.Entry == entries[0] })
	if at > 0 {
		a.continueWith(before.Number, stages[at].From, stages[at-1].Quote, stages[at].Quote,
			fmt.Sprintf("This is entry %d's change again", entries[0]), func() { a.enterAgain(before, entries[1:]) })
	}
}

// continueWith follows a change that has been entered with another: the edits between two quotes, made on a day.
func (a *app) continueWith(number store.Number, on text.Date, from, to *quote.Value, what string, afterward func()) {
	a.load(number, func(now *store.Quote) {
		changing, err := now.Changing(on)
		if err != nil {
			a.refuse(err)
			return
		}
		edited := rating.Carry(from, to, changing.Version.Quote)
		if changing.Draft = nil; edited.Equal(changing.Version.Quote) {
			if a.done("Entered. The policy already has all that the voided change made"); afterward != nil {
				afterward()
			}
			return
		}
		a.revise(changing, func(e *editor) {
			e.change.afterward = afterward
			e.form.ShowCoverage(0)
			e.form.Replace(edited)
			a.Say("Entered. " + what + ": look it over, and ctrl+s enters it")
		})
	})
}
