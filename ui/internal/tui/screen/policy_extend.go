package screen

import (
	"strings"

	"loadline/rating"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/widget"
)

// extend asks for a later expiration. The day that it offers may be zero.
func (p *policy) extend(offered text.Date) {
	_, expiration := p.saved.Account.Policy.Term()
	if offered == "" {
		offered = expiration.AddDays(30)
	}
	intro := "It expires on " + expiration.InWords() + ". The further days are charged at the rates in force."
	asked := p.newPrompt("Extend "+nameOf(p.saved), intro, "go on")
	to := asked.field("New expiration", widget.Offer(offered.Format(dayInFigures)))
	p.transact(asked, func() (store.Transaction, error) {
		day, err := text.ReadDate(to.Text())
		return store.Transaction{Entry: rating.Entry{Kind: rating.EntryExtend, To: day}}, err
	}, func(t store.Transaction, priced store.Priced) {
		due := store.Outcome(priced.Last().Line)
		outcome := "is extended: " + due + documentHint(document.Endorsement)
		if len(priced.Open) > 0 && !p.service.HasTeam() {
			p.askWhoApproved(priced.Open[0], func(approval *prompt, name string) {
				t.ApprovedBy = name
				asked.finish()
				p.enter(approval, outcome, t)
			})
			return
		}
		question := "Cover will end at the start of " + t.To.Format("Monday, January 2, 2006") + ": " + due + "."
		p.confirm("Extend "+nameOf(p.saved), question, "extend the policy", func() { p.enter(asked, outcome, t) })
	})
}

// leaveToExtend keeps the draft of a change, and goes on to extend the policy.
func (e *editor) leaveToExtend(to text.Date) {
	await(e.app, e.keeping(), func(store.Number) {
		e.close(e)
		e.load(e.saved.Number, func(now *store.Quote) {
			p, shown := e.top().(*policy)
			if shown {
				p.take(now)
			} else {
				p = e.showPolicy(now)
			}
			p.extend(to)
		})
	})
}

// askWhoApproved takes the approval of a referral on a desk that has no team.
func (p *policy) askWhoApproved(referral rating.Finding, then func(asked *prompt, name string)) {
	asked := p.newPrompt("This needs an approval", "⚑ "+referral.Message+".", "enter it in the ledger")
	name := asked.field("Approved by", widget.NewInput(""))
	asked.submit = func() {
		if strings.TrimSpace(name.Text()) == "" {
			asked.fail(store.ErrNoApprover)
			return
		}
		then(asked, name.Text())
	}
}

// offerJobCorrection follows an extension, or a cancellation during a job, with the change that corrects the job's days.
func (p *policy) offerJobCorrection(after *rating.Policy) {
	corrections := after.JobCorrections()
	if len(corrections) == 0 {
		return
	}
	job := corrections[len(corrections)-1]
	p.confirm("Correct the job's days?", job.Offer+".", "open that change", func() {
		p.continueWith(p.saved.Number, job.On, job.Before, job.After, "This corrects the job's days", nil)
	})
}
