package policy

import (
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/editor"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// extend asks for a later expiration. The day that it offers may be zero.
func (p *screen) extend(offered text.Date) {
	if err := p.saved.MayExtend(); err != nil {
		p.Refuse(err)
		return
	}
	_, expiration := p.saved.Account.Policy.Term()
	if offered == "" {
		offered = expiration.AddDays(30)
	}
	intro := "It expires on " + expiration.InWords() + ". The further days are charged at the rates in force."
	asked := p.NewPrompt("Extend "+show.Name(p.saved), intro, "go on")
	to := asked.Field("New expiration", widget.Offer(offered.Format(show.DayInFigures)))
	p.transact(asked, func() (store.Transaction, error) {
		day, err := text.ReadDate(to.Text())
		return store.Transaction{Entry: policy.Entry{Kind: policy.EntryExtend, To: day}}, err
	}, func(t store.Transaction, priced store.Priced) {
		due := store.Outcome(priced.Last().Line)
		outcome := "is extended: " + due + documents.Hint(document.Endorsement)
		if len(priced.Open) > 0 && !p.Desk.HasTeam() {
			p.askWhoApproved(priced.Open[0], func(approval *shell.Prompt, name string) {
				t.ApprovedBy = name
				asked.Finish()
				p.enter(approval, outcome, t)
			})
			return
		}
		question := "Cover will end at the start of " + t.To.Format("Monday, January 2, 2006") + ": " + due + "."
		p.Confirm("Extend "+show.Name(p.saved), question, "extend the policy", func() { p.enter(asked, outcome, t) })
	})
}

// Extend shows a policy, unless it is on top already, and offers to extend it to a day.
func Extend(a *shell.App, s *store.Quote, to text.Date) {
	p, shown := a.Top().(*screen)
	if !shown {
		p = &screen{Base: shell.Base{App: a}}
		a.Push(p)
	}
	p.take(s)
	p.extend(to)
}

// askWhoApproved takes the approval of a referral on a desk that has no team.
func (p *screen) askWhoApproved(referral rating.Finding, then func(asked *shell.Prompt, name string)) {
	asked := p.NewPrompt("This needs an approval", "⚑ "+referral.Message+".", "enter it in the ledger")
	name := asked.Field("Approved by", widget.NewInput(""))
	asked.Submit = func() {
		if strings.TrimSpace(name.Text()) == "" {
			asked.Fail(store.ErrNoApprover)
			return
		}
		then(asked, name.Text())
	}
}

// offerJobCorrection follows an extension, or a cancellation during a job, with the change that corrects the job's days.
func (p *screen) offerJobCorrection(after *policy.Policy) {
	corrections := after.JobCorrections()
	if len(corrections) == 0 {
		return
	}
	job := corrections[len(corrections)-1]
	p.Confirm("Correct the job's days?", job.Offer+".", "open that change", func() {
		editor.ContinueWith(p.App, p.saved.Number, job.On, job.Before, job.After, "This corrects the job's days", nil)
	})
}
