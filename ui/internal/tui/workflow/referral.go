package workflow

import (
	"strings"

	"loadline/rating"
	"loadline/store"
	"loadline/store/index"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// referralActions are for a team's desk. Alone, an approval is recorded in the editor.
func referralActions(a *shell.App, row *store.Summary) []widget.Action {
	switch {
	case !a.Desk.HasTeam():
	case index.Queued(row) && a.Desk.MayApprove(a.Who, row) == nil:
		return []widget.Action{widget.Key("a", "approve it, or send it back", func() {
			a.Load(row.Number, func(s *store.Quote) { Decide(a, s) })
		}).Foot("approve")}
	case a.Desk.MayWithdraw(a.Who, row):
		return []widget.Action{widget.Key("f", "withdraw what you referred", func() {
			a.Perform(func() (store.Record, error) {
				return a.Desk.Withdraw(a.Who, row.Number)
			}, "is out of the approvers' queue", a.Refuse, func() {})
		}).Confirming().Foot("withdraw")}
	case index.IsOpen(row):
		return []widget.Action{widget.Key("f", "refer it to an approver, with a question", func() {
			a.Load(row.Number, func(s *store.Quote) { Refer(a, s) })
		})}
	}
	return nil
}

func Refer(a *shell.App, s *store.Quote) {
	p := a.NewPrompt("Refer "+show.Name(s),
		"It cannot be final until that is approved. A quote that has a referral already needs no question.", "refer it")
	question := p.Field("Question", widget.NewInput(""))
	p.Submit = func() {
		text := question.Text()
		refer := func() (store.Record, error) { return a.Desk.Refer(a.Who, s.Number, text) }
		a.Perform(refer, "is referred", p.Fail, func() { p.Finish(); a.LeaveEditor() })
	}
}

// Decide shows an approver what is asked.
func Decide(a *shell.App, s *store.Quote) {
	waiting, err := a.Desk.Waiting(a.Who, s)
	if err != nil {
		a.Refuse(err)
		return
	}
	text := waiting.What + "\n"
	for _, referral := range waiting.Referrals {
		text += "\n⚑ " + referral.Message
	}
	withNote := func(title, label, outcome string, decide func(store.Approving) (store.Record, error)) func() {
		return func() {
			p := a.NewPrompt(title+" "+show.Name(s), "", strings.ToLower(title))
			note := p.Field(label, widget.NewInput(""))
			p.Submit = func() {
				asked := store.Approving{Seen: waiting.Seen, Note: note.Text()}
				a.Perform(func() (store.Record, error) { return decide(asked) }, outcome, p.Fail, func() { p.Finish(); a.LeaveEditor() })
			}
		}
	}
	a.Ask("Referred: "+show.Name(s), func(width int) []widget.Line {
		lines := widget.Plain.Wrap(text, width)
		if len(waiting.Priced.Lines) > 0 {
			lines = append(append(lines, nil), show.Priced(waiting.Priced, width)...)
		}
		return lines
	},
		widget.Key("y", "approve it", withNote("Approve", "Note (optional)", "is approved",
			func(asked store.Approving) (store.Record, error) {
				q, _, err := a.Desk.Approve(a.Who, s.Number, asked)
				return q, err
			})),
		widget.Key("s", "send it back, with a note", withNote("Send back", "What to change", "is sent back",
			func(asked store.Approving) (store.Record, error) {
				return a.Desk.SendBack(a.Who, s.Number, asked)
			})),
		widget.Key("e", "read its letter and worksheet first", func() { documents.Open(a, s) }))
}

// OfferReferral asks whether to queue a transaction that needs an approval, and reports whether it is one.
func OfferReferral(a *shell.App, open []rating.Finding, refer func() (store.Record, error), failed func(error), then func()) bool {
	if !a.Desk.Referable(open) {
		return false
	}
	text := "It is entered when it is approved. Until then the policy stays as it is.\n"
	for _, referral := range open {
		text += "\n⚑ " + referral.Message
	}
	a.Confirm("This needs an approval", text, "refer it", func() { a.Perform(refer, "is referred", failed, then) })
	return true
}
