package editor

import (
	"fmt"
	"slices"

	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
	"loadline/ui/internal/tui/workflow"
)

// OpenChange opens the editor on a mid-term change to a policy.
func OpenChange(a *shell.App, number store.Number) {
	a.Load(number, func(s *store.Quote) {
		Open(a, s, func(e *Editor) {
			if !e.Dirty() {
				e.Form.ShowCoverage(0)
				a.Say("Make the change; ctrl+s shows its arithmetic, and enters it")
			}
		})
	})
}

// startChange finds the day of a mid-term change before anything is typed, since that decides which version is edited.
func startChange(a *shell.App, s *store.Quote, then func(*store.Quote)) {
	if s.Draft != nil {
		if changing, err := s.Changing(s.DraftDay()); err == nil {
			then(changing)
			return
		}
	}
	if s.Account.Policy == nil {
		a.Refuse(s.MayChange(store.LastDay))
		return
	}
	askChangeDay(a, s, "Mid-term change to "+show.Name(s), "make the change", then)
}

func askChangeDay(a *shell.App, s *store.Quote, title, verb string, then func(*store.Quote)) {
	asked, day := workflow.AskDay(a, s, title, "", verb, "Takes effect")
	asked.Harmless = true
	asked.Preview = func(width int) []widget.Line {
		on, err := day()
		if err == nil {
			err = s.MayChange(on)
		}
		if err != nil {
			return widget.Dim.Wrap(shell.Sentence(err), width)
		}
		words, later := "From "+on.InFull()+".", 0
		for _, stage := range s.Account.Policy.Timeline() {
			if stage.From > on {
				later++
			}
		}
		if later > 0 {
			words += fmt.Sprintf(" You edit the policy as it stood then, and %s will be made again on top.",
				text.Counted(later, "later change"))
		}
		return widget.Dim.Wrap(words, width)
	}
	asked.Submit = func() {
		on, err := day()
		if err != nil {
			asked.Fail(err)
			return
		}
		shell.AwaitOr(a, func() (*store.Quote, error) { return s.Changing(on) }, func(changing *store.Quote) {
			asked.Finish()
			then(changing)
		}, asked.Fail)
	}
}

// enterAgain opens in turn, for a look, each change that had to be voided to let an earlier one in.
func enterAgain(a *shell.App, before *store.Quote, entries []int) {
	stages := before.Account.Policy.Timeline()
	at := slices.IndexFunc(stages, func(stage policy.Stage) bool { return len(entries) > 0 && stage.Entry == entries[0] })
	if at > 0 {
		ContinueWith(a, before.Number, stages[at].From, stages[at-1].Quote, stages[at].Quote,
			fmt.Sprintf("This is entry %d's change again", entries[0]), func() { enterAgain(a, before, entries[1:]) })
	}
}

// ContinueWith follows a change that has been entered with another: the edits between two quotes, made on a day.
func ContinueWith(a *shell.App, number store.Number, on text.Date, from, to *quote.Value, what string, afterward func()) {
	a.Load(number, func(now *store.Quote) {
		changing, err := now.Changing(on)
		if err != nil {
			a.Refuse(err)
			return
		}
		edited := policy.Carry(from, to, changing.Version.Quote)
		changing.Draft = nil
		if edited.Equal(changing.Version.Quote) {
			a.Done("Entered. The policy already has all that the voided change made")
			if afterward != nil {
				afterward()
			}
			return
		}
		Open(a, changing, func(e *Editor) {
			e.change.afterward = afterward
			e.Form.ShowCoverage(0)
			e.Form.Replace(edited)
			a.Say("Entered. " + what + ": look it over, and ctrl+s enters it")
		})
	})
}
