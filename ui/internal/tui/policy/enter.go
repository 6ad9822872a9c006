package policy

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"loadline/rating/policy"
	"loadline/store"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
	"loadline/ui/internal/tui/workflow"
)

// transact has a prompt show on every key what its transaction would make due, and go on with it when it is submitted.
func (p *screen) transact(asked *shell.Prompt, typedIn func() (store.Transaction, error), then func(store.Transaction, store.Priced)) {
	price := func() (store.Transaction, store.Priced, error) {
		t, err := typedIn()
		if err != nil {
			return t, store.Priced{}, err
		}
		priced, err := p.Desk.Price(p.Who, p.saved, t)
		return t, priced, err
	}
	asked.Preview = func(width int) []widget.Line {
		_, priced, err := price()
		if err != nil {
			return widget.Dim.Wrap(shell.Sentence(err), width)
		}
		if err := priced.Barred(); err != nil {
			priced.Cautions = append([]string{shell.Sentence(err) + "."}, priced.Cautions...)
		}
		for _, open := range priced.Open {
			if open.Subject != "" {
				priced.Cautions = append(priced.Cautions, "⚑ It needs an approval. "+open.Message+".")
			}
		}
		return asked.Fitted(show.Priced(priced, width), width)
	}
	asked.Submit = func() {
		if t, priced, err := price(); err != nil {
			asked.Fail(err)
		} else {
			then(t, priced)
		}
	}
}

// enter enters transactions, and closes the prompt that they came from, if any.
func (p *screen) enter(asked *shell.Prompt, outcome string, transactions ...store.Transaction) {
	if asked == nil {
		p.enterFrom(p.Refuse, func() {}, outcome, transactions...)
	} else {
		p.enterFrom(asked.Fail, asked.Finish, outcome, transactions...)
	}
}

// enterFrom is enter for a caller that says where a refusal is shown, and what closes once they are entered or referred.
func (p *screen) enterFrom(failed func(error), done func(), outcome string, transactions ...store.Transaction) {
	s := p.saved
	var entered store.Priced
	shell.AwaitOr(p.App, func() (q store.Record, err error) {
		q, entered, err = p.Desk.Enter(p.Who, s.Number, len(s.Ledger), transactions...)
		return q, err
	}, func(q store.Record) {
		done()
		p.Changed(q, outcome)
		p.offerJobCorrection(entered.After)
	}, func(err error) {
		if errors.Is(err, store.ErrLedgerMoved) {
			p.Shown()
		}
		notReady, _ := errors.AsType[store.NotReady](err)
		refer := func() (store.Record, error) { return p.Desk.ReferEntry(p.Who, s.Number, transactions...) }
		if !workflow.OfferReferral(p.App, notReady.Open, refer, p.Refuse, done) {
			failed(err)
		}
	})
}

func (p *screen) void(entry int) {
	priced, err := p.Desk.Price(p.Who, p.saved, store.Voiding(entry))
	if err != nil {
		p.Tell(fmt.Sprintf("Entry %d cannot be voided", entry), err)
		return
	}
	title, verb, outcome := fmt.Sprintf("Void entry %d", entry), "void it", fmt.Sprintf("has entry %d voided", entry)
	intro := "It is taken as never entered. Its line stays in the ledger, and the void gets its own."
	if priced.Last().VoidsKind == policy.EntryCancel {
		title, verb, outcome = "Reinstate "+show.Name(p.saved), "reinstate the policy", "is reinstated"
		intro = "The cancellation is taken as never entered, so there is no lapse in cover."
	}
	p.confirmPriced(title, intro, verb, outcome, priced, store.Voiding(entry))
}

func (p *screen) correct() {
	t := store.Transaction{Entry: policy.Entry{Kind: policy.EntryCorrection}}
	priced, err := p.Desk.Price(p.Who, p.saved, t)
	if err != nil {
		p.Refuse(err)
		return
	}
	intro := "The policy " + strings.Split(p.saved.Account.Correction(), ": ")[0] +
		". No old line changes; one more makes up the difference."
	p.confirmPriced("Correct the total", intro, "enter the correcting line", "has its total corrected", priced, t)
}

func (p *screen) confirmPriced(title, intro, verb, outcome string, priced store.Priced, t store.Transaction) {
	kind := document.Endorsement
	if priced.Last().VoidsKind == policy.EntryCancel {
		kind = document.Cancellation
	}
	p.Ask(title, shell.SetOnce(func(width int) []widget.Line {
		return slices.Concat(widget.Plain.Wrap(intro, width), []widget.Line{nil}, show.Priced(priced, width))
	}), widget.Key("y Y", verb+": "+store.Outcome(priced.Last().Line), func() {
		p.enter(nil, outcome+": "+store.Outcome(priced.Last().Line)+documents.Hint(kind), t)
	}))
}
