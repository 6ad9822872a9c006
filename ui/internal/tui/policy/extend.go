package policy

import (
	"regexp"
	"strconv"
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
		offered = min(expiration.AddDays(30), p.saved.Account.Policy.LatestExpiration())
	}
	intro := "It expires on " + expiration.InWords() + ". The further days are charged at the rates in force. " +
		"Type the new date, up to " + p.saved.Account.Policy.LatestExpiration().InWords() + ", or a number of days."
	asked := p.NewPrompt("Extend "+show.Name(p.saved), intro, "go on")
	to := asked.Field("New expiration", widget.Offer(offered.Format(show.DayInFigures)))
	p.transact(asked, func() (store.Transaction, error) {
		day, err := readExpiration(to.Text(), expiration)
		return store.Transaction{Entry: policy.Entry{Kind: policy.EntryExtend, To: day}}, err
	}, func(t store.Transaction, priced store.Priced) {
		due := store.Outcome(priced.Last().Line)
		outcome := "is extended: " + due + documents.Hint(document.Endorsement)
		question := "Cover will end at the start of " + t.To.InFull() + ": " + due + "."
		if len(priced.Open) > 0 && !p.Desk.HasTeam() {
			p.askWhoApproved(question, priced.Open[0], func(approval *shell.Prompt, name string) {
				t.ApprovedBy = name
				p.enterFrom(approval.Fail, asked.Finish, outcome, t)
			})
			return
		}
		p.Confirm("Extend "+show.Name(p.saved), question, "extend the policy", func() { p.enter(asked, outcome, t) })
	})
}

var numberOfDays = regexp.MustCompile(`(?i)^\s*\+?\s*(\d{1,3})\s*(d|days?)?\s*$`)

// readExpiration reads a date, or a number of days after the present expiration.
func readExpiration(typed string, expiration text.Date) (text.Date, error) {
	if match := numberOfDays.FindStringSubmatch(typed); match != nil {
		days, _ := strconv.Atoi(match[1])
		return expiration.AddDays(days), nil
	}
	return text.ReadDate(typed)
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
func (p *screen) askWhoApproved(what string, referral rating.Finding, then func(asked *shell.Prompt, name string)) {
	asked := p.NewPrompt("This needs an approval", what+"\n\n⚑ "+referral.Message+".", "extend the policy")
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
