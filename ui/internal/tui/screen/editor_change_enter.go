package screen

import (
	"errors"
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/widget"
)

func (e *editor) enterChange() {
	t, edit := e.transaction(), e.edits
	priced, err := e.priceChange()
	refusal, _ := errors.AsType[*rating.Refusal](err)
	before := e.saved
	refer := func() (store.Record, error) { return e.editing.ReferEntry(edit, before, t) }
	switch {
	case e.saved.OnlyNotes(t.Quote):
		await(e.app, func() (store.Record, error) { return e.editing.SaveNotes(edit, t.Quote) }, func(q store.Record) {
			e.close(e)
			e.changed(q, "has the note saved; the policy is as it was")
		})
	case refusal != nil && refusal.Blocking > 0:
		e.offerToVoid(refusal, t)
	case refusal != nil && refusal.BetterDay != "":
		e.confirm("A change cannot reach into the past", sentence(err)+".", "move it to "+refusal.BetterDay.InWords(), func() {
			await(e.app, func() (*store.Quote, error) { return before.Changing(refusal.BetterDay) }, e.carryChange)
		})
	case refusal != nil && refusal.ExtendTo != "":
		e.confirm("A change keeps the term", sentence(err)+". Any other edit is kept as a draft.", "extend the policy", func() {
			e.form.Apply(e.form.Quote().With("expiration", e.clean.Field("expiration")))
			e.leaveToExtend(refusal.ExtendTo)
		})
	case refusal != nil && (refusal.Field == "quote.effective" || refusal.Field == "quote.expiration"):
		e.confirm("A change keeps the term", sentence(err)+".", "put the term back and go on", func() {
			e.form.Apply(e.form.Quote().With("effective", e.clean.Field("effective")).With("expiration", e.clean.Field("expiration")))
			e.askToSave()
		})
	case !e.form.Result().Priced():
		e.blocked("the change cannot be entered")
	case err != nil:
		e.tell("The change cannot be entered", err)
	case e.offerReferral(priced.Open, refer, e.changeFailed, e.leaveEditor):
	case len(priced.Open) > 0:
		e.form.ShowReview()
		e.refuse(store.NotReady{Open: priced.Open})
	default:
		e.offerAnew(priced, t)
	}
}

// offerAnew lets a change that takes a coverage out of its band rate it on the new size instead.
func (e *editor) offerAnew(priced store.Priced, t store.Transaction) {
	var text []string
	for _, notice := range priced.Last().Notices {
		text = append(text, notice.Message+".")
	}
	var anew []store.Transaction
	if len(text) > 0 {
		anew = e.saved.Anew(t)
	}
	if anew == nil {
		priced.Cautions = slices.Concat(priced.Cautions, text)
		e.confirmChange(priced, nil, t)
		return
	}
	answers := []widget.Action{widget.Key("y Y", "keep the rates in force: "+store.Outcome(priced.Last().Line), func() { e.confirmChange(priced, nil, t) })}
	if other, err := e.service.Price(e.who, e.saved, anew...); err == nil {
		answers = append(answers, widget.Key("n N", "rate it anew: "+store.Due(other.Last().Charged-e.saved.Account.Policy.Charged()), func() { e.rateAnew(other, anew) }))
	} else {
		text = append(text, "It cannot be rated anew from this day: "+err.Error()+".")
	}
	e.ask("The coverage has left its band", saying(paragraphs(text[0], text[1:])), answers...)
}

// rateAnew enters both changes at once, unless the new coverage needs an answer or an approval first.
func (e *editor) rateAnew(priced store.Priced, anew []store.Transaction) {
	if len(priced.Open) == 0 {
		e.confirmChange(priced, nil, anew...)
		return
	}
	number, on := e.saved.Number, e.saved.On
	e.form.Replace(anew[0].Quote)
	e.form.ShowReview()
	e.Say("The coverage is added anew. Once this is entered, the removal of the old one follows")
	e.change.afterward = func() {
		e.continueWith(number, on, anew[0].Quote, anew[1].Quote, "This removes the old coverage", nil)
	}
}

// offerToVoid finds the later entries that are in the way of a change, and offers to void them.
func (e *editor) offerToVoid(first *rating.Refusal, t store.Transaction) {
	transactions, voided := []store.Transaction{t}, []int{}
	for refusal := first; refusal != nil && refusal.Blocking > 0 && !slices.Contains(voided, refusal.Blocking); {
		transactions, voided = slices.Insert(transactions, 0, voiding(refusal.Blocking)), append(voided, refusal.Blocking)
		priced, err := e.service.Price(e.who, e.saved, transactions...)
		if refusal, _ = errors.AsType[*rating.Refusal](err); err == nil {
			verb := "void " + text.Counted(len(voided), "later change") + ", enter this one, and then open what was voided to enter again"
			e.ask("A later change is in the way", saying(first.Message+"."), widget.Key("y Y", verb, func() { e.confirmChange(priced, voided, transactions...) }))
			return
		}
	}
	e.tell("The change cannot be entered", first)
}

func (e *editor) confirmChange(priced store.Priced, voided []int, transactions ...store.Transaction) {
	asked := e.newPrompt("Mid-term change from "+e.saved.On.InWords(), "", "enter it in the ledger")
	note := asked.field("Note (optional)", widget.NewInput(""))
	asked.preview = setOnce(func(width int) []widget.Line { return asked.fitted(pricedLines(priced, width), width) })
	asked.submit = func() {
		transactions[len(transactions)-1].Note = note.Text()
		before, edit := e.saved, e.edits
		awaitOr(e.app, func() (store.Priced, error) { return e.editing.Enter(edit, before, transactions...) }, func(entered store.Priced) {
			asked.finish()
			e.close(e)
			e.done("The change is in the ledger: " + store.Due(entered.Last().Charged-before.Account.Policy.Charged()) + documentHint(document.Endorsement))
			if len(voided) > 0 {
				e.enterAgain(before, voided)
			} else if e.change.afterward != nil {
				e.change.afterward()
			}
		}, func(err error) {
			asked.finish()
			e.changeFailed(err)
		})
	}
}

func (e *editor) changeFailed(err error) {
	switch {
	case errors.Is(err, store.ErrLedgerMoved):
		e.load(e.saved.Number, func(now *store.Quote) {
			onto, refused := now.Changing(e.saved.On)
			if refused != nil {
				now.On = e.saved.On
				e.askChangeDay(now, "The policy has changed meanwhile", "move this change", e.carryChange)
				return
			}
			e.carryChange(onto)
			e.tell("The policy has changed meanwhile", fmt.Errorf("%w: your change is now made on top of it", err))
		})
	case errors.Is(err, store.ErrRefused):
		e.tell("The change cannot be entered", err)
	default:
		e.fault = err
		e.rescue(err)
	}
}
