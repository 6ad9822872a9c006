package policy

import (
	"fmt"

	"loadline/rating/policy"
	"loadline/store"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
	"loadline/ui/internal/tui/workflow"
)

func (p *screen) cancel() {
	asked, day := workflow.AskDay(p.App, p.saved, "Cancel "+show.Name(p.saved), "", "go on", "Cover ends")
	who, why := asked.Field("Asked for by", widget.NewInput("")), asked.Field("Why", widget.NewInput(""))
	p.transact(asked, func() (store.Transaction, error) {
		on, err := day()
		return store.Transaction{Entry: policy.Entry{Kind: policy.EntryCancel, On: on}, AskedBy: who.Text(), Reason: why.Text()}, err
	}, func(t store.Transaction, priced store.Priced) {
		due := store.Outcome(priced.Last().Line)
		text := fmt.Sprintf("Cover ends at the start of %s: %s. The policy can be reinstated later.",
			t.On.Format("Monday, January 2, 2006"), due)
		p.Confirm("Cancel "+show.Name(p.saved), text, "cancel the policy", func() {
			p.enter(asked, "is cancelled: "+due+documents.Hint(document.Cancellation), t)
		})
	})
}

func (p *screen) reinstate() { p.void(p.saved.Cancellation()) }
