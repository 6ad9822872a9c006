package policy

import (
	"cmp"
	"fmt"

	"loadline/rating/policy"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
	"loadline/ui/internal/tui/workflow"
)

// cancel asks who cancels, since the company must give notice.
func (p *screen) cancel() {
	forNotice := func(key, label, reason string) widget.Action {
		days := p.Desk.NoticeDays(p.saved, reason)
		return widget.Key(key, label+", with "+text.Counted(days, "day")+" of notice", func() { p.cancelWithNotice(reason, days) })
	}
	p.Ask(p.cancelTitle(), shell.Saying("Who cancels the policy?"),
		widget.Key("1 enter", "the insured, or someone for the insured", p.cancelOnRequest),
		forNotice("2", "the company", ""),
		forNotice("3", "the company, for non-payment", store.NonPayment))
}

func (p *screen) cancelTitle() string { return "Cancel " + show.Name(p.saved) }

func (p *screen) cancelOnRequest() {
	asked, day := workflow.AskDay(p.App, p.saved, p.cancelTitle(), "", "go on", "Cover ends")
	who := asked.Field("Asked for by", widget.Offer(store.ByTheInsured))
	why := asked.Field("Why", widget.NewInput(""))
	p.transact(asked, func() (store.Transaction, error) {
		on, err := day()
		return store.Transaction{Entry: policy.Entry{Kind: policy.EntryCancel, On: on}, AskedBy: who.Text(), Reason: why.Text()}, err
	}, func(t store.Transaction, priced store.Priced) { p.confirmCancellation(asked, t, priced) })
}

func (p *screen) cancelWithNotice(reason string, days int) {
	today := text.DateOf(p.Desk.Now())
	effective, _ := p.saved.Account.Policy.Term()
	intro := "The company gives " + text.Counted(days, "day") + " of notice. The reason is printed on it."
	asked := p.NewPrompt(p.cancelTitle(), intro, "go on")
	ends := asked.Field("Cover ends", widget.Offer(max(effective, today.AddDays(days)).Format(show.DayInFigures)))
	sent := asked.Field("Notice sent", widget.Offer(today.Format(show.DayInFigures)))
	why := asked.Field("Why", widget.NewInput(reason))
	p.transact(asked, func() (store.Transaction, error) {
		t := store.Transaction{Entry: policy.Entry{Kind: policy.EntryCancel}, AskedBy: store.ByTheCompany, Reason: why.Text()}
		var endsErr, sentErr error
		t.On, endsErr = text.ReadDate(ends.Text())
		t.NoticeSent, sentErr = text.ReadDate(sent.Text())
		if t.NoticeSent == today {
			t.NoticeSent = "" // One that waits for an approver is sent on the day that it is entered.
		}
		return t, cmp.Or(endsErr, sentErr)
	}, func(t store.Transaction, priced store.Priced) { p.confirmCancellation(asked, t, priced) })
}

func (p *screen) confirmCancellation(asked *shell.Prompt, t store.Transaction, priced store.Priced) {
	if err := priced.Barred(); err != nil {
		asked.Fail(err)
		return
	}
	line := priced.Last()
	due := store.Outcome(line.Line)
	words := fmt.Sprintf("Cover ends at the start of %s: %s. The policy can be reinstated later.",
		t.On.InFull(), due)
	p.Confirm(p.cancelTitle(), shell.Paragraphs(words, line.Touched()), "cancel the policy", func() {
		p.enter(asked, "is cancelled: "+due+documents.Hint(document.Cancellation), t)
	})
}

func (p *screen) reinstate() { p.void(p.saved.Cancellation()) }
