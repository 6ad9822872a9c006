package editor

import (
	"errors"
	"fmt"
	"slices"

	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
	"loadline/ui/internal/tui/workflow"
)

// changing is what the editor knows of a mid-term change, which is any edit of a bound quote. It is priced on every key.
type changing struct {
	// priced and refused are for the quote pricedOf, on the policy pricedOn.
	priced   store.Priced
	refused  error
	pricedOf *quote.Value
	pricedOn *store.Quote
	// afterward, if any, follows once it is entered.
	afterward func()
}

func (e *Editor) transaction() store.Transaction {
	return e.saved.Change(e.Form.Result().Tidy(e.Form.Quote()))
}

func (e *Editor) priceChange() (store.Priced, error) {
	if c := &e.change; c.pricedOf != e.Form.Quote() || c.pricedOn != e.saved {
		c.pricedOf, c.pricedOn = e.Form.Quote(), e.saved
		c.priced, c.refused = e.Desk.Price(e.Who, e.saved, e.transaction())
	}
	return e.change.priced, e.change.refused
}

// changeBanner says what the change would make due, or why it would be refused.
func (e *Editor) changeBanner(add func(widget.Ink, string, func())) {
	from, result := "From "+e.saved.On.InWords()+": ", e.Form.Result()
	if !e.Dirty() || !result.Priced() {
		text := "nothing has changed yet."
		if e.Dirty() {
			text = "what is due shows once there is a premium."
		}
		add(widget.Accent, from+text, e.afterSave(e.moveChange))
		return
	}
	priced, err := e.priceChange()
	if err != nil {
		add(widget.Warning, shell.Sentence(err), e.afterSave(e.askToSave))
		return
	}
	line, was := priced.Last().Line, e.saved.Version.Result.Premium
	detail := "full term " + text.Dollars(was) + " → " + text.Dollars(result.Premium)
	if line.Due == 0 && line.Waived == 0 && was != result.Premium && len(e.saved.Periods(e.saved.On)) > 0 {
		detail = "the deposit stays; reports will show it"
	}
	add(widget.Accent, from+store.Outcome(line)+" · "+detail, e.afterSave(e.askToSave))
}

func (e *Editor) changeActions() []widget.Action {
	if !e.midterm() {
		return nil
	}
	return []widget.Action{widget.Key("", "move this change to another day", e.afterSave(e.moveChange))}
}

func (e *Editor) moveChange() {
	askChangeDay(e.App, e.saved, "The day of this change", "move it", e.carryChange)
}

// carryChange makes what has been typed on another version of the policy.
func (e *Editor) carryChange(onto *store.Quote) {
	edited := store.Carried(e.Form.Quote(), e.saved, onto)
	e.editing.Follow(onto)
	e.saved, e.clean = onto, onto.Version.Quote
	e.rateOn(e.Desk.BasisOf(onto, e.basis.Library))
	e.Form.Replace(edited)
	e.Edited()
}

func (e *Editor) enterChange() {
	t, edit := e.transaction(), e.edits
	priced, err := e.priceChange()
	refusal, _ := errors.AsType[*policy.Refusal](err)
	before := e.saved
	refer := func() (store.Record, error) { return e.editing.ReferEntry(edit, before, t) }
	switch {
	case e.saved.OnlyNotes(t.Quote):
		shell.Await(e.App, func() (store.Record, error) { return e.editing.SaveNotes(edit, t.Quote) }, func(q store.Record) {
			e.Close(e)
			e.Changed(q, "has the note saved; the policy is as it was")
		})
	case refusal != nil && refusal.Blocking > 0:
		e.offerToVoid(refusal, t)
	case refusal != nil && refusal.BetterDay != "":
		e.Confirm("A change cannot reach into the past", shell.Sentence(err)+".", "move it to "+refusal.BetterDay.InWords(), func() {
			shell.Await(e.App, func() (*store.Quote, error) { return before.Changing(refusal.BetterDay) }, e.carryChange)
		})
	case refusal != nil && refusal.ExtendTo != "":
		e.Confirm("A change keeps the term", shell.Sentence(err)+". Any other edit is kept as a draft.", "extend the policy", func() {
			e.Form.Apply(e.Form.Quote().With("expiration", e.clean.Field("expiration")))
			e.leaveToExtend(refusal.ExtendTo)
		})
	case refusal != nil && (refusal.Field == "quote.effective" || refusal.Field == "quote.expiration"):
		e.Confirm("A change keeps the term", shell.Sentence(err)+".", "put the term back and go on", func() {
			e.Form.Apply(e.Form.Quote().With("effective", e.clean.Field("effective")).With("expiration", e.clean.Field("expiration")))
			e.askToSave()
		})
	case !e.Form.Result().Priced():
		e.blocked("the change cannot be entered")
	case err != nil:
		e.Tell("The change cannot be entered", err)
	case workflow.OfferReferral(e.App, priced.Open, refer, e.changeFailed, e.LeaveEditor):
	case len(priced.Open) > 0:
		e.Form.ShowReview()
		e.Refuse(store.NotReady{Open: priced.Open})
	default:
		e.offerAnew(priced, t)
	}
}

// offerAnew lets a change that takes a coverage out of its band rate it on the new size instead.
func (e *Editor) offerAnew(priced store.Priced, t store.Transaction) {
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
	keep := func() { e.confirmChange(priced, nil, t) }
	answers := []widget.Action{widget.Key("y Y", "keep the rates in force: "+store.Outcome(priced.Last().Line), keep)}
	if other, err := e.Desk.Price(e.Who, e.saved, anew...); err == nil {
		due := store.Due(other.Last().Charged - e.saved.Account.Policy.Charged())
		answers = append(answers, widget.Key("n N", "rate it anew: "+due, func() { e.rateAnew(other, anew) }))
	} else {
		text = append(text, "It cannot be rated anew from this day: "+err.Error()+".")
	}
	e.Ask("The coverage has left its band", shell.Saying(shell.Paragraphs(text[0], text[1:])), answers...)
}

// rateAnew enters both changes at once, unless the new coverage needs an answer or an approval first.
func (e *Editor) rateAnew(priced store.Priced, anew []store.Transaction) {
	if len(priced.Open) == 0 {
		e.confirmChange(priced, nil, anew...)
		return
	}
	number, on := e.saved.Number, e.saved.On
	e.Form.Replace(anew[0].Quote)
	e.Form.ShowReview()
	e.Say("The coverage is added anew. Once this is entered, the removal of the old one follows")
	e.change.afterward = func() {
		ContinueWith(e.App, number, on, anew[0].Quote, anew[1].Quote, "This removes the old coverage", nil)
	}
}

// offerToVoid offers to void the later entries that are in the way of a change.
func (e *Editor) offerToVoid(refusal *policy.Refusal, t store.Transaction) {
	clearing, possible := e.Desk.ClearWayFor(e.Who, e.saved, t)
	if !possible {
		e.Tell("The change cannot be entered", refusal)
		return
	}
	verb := "void " + text.Counted(len(clearing.Voided), "later change") + ", enter this one, and then open what was voided to enter again"
	e.Confirm("A later change is in the way", refusal.Message+".", verb, func() {
		e.confirmChange(clearing.Priced, clearing.Voided, clearing.Transactions...)
	})
}

func (e *Editor) confirmChange(priced store.Priced, voided []int, transactions ...store.Transaction) {
	asked := e.NewPrompt("Mid-term change from "+e.saved.On.InWords(), "", "enter it in the ledger")
	note := asked.Field("Note (optional)", widget.NewInput(""))
	asked.Preview = shell.SetOnce(func(width int) []widget.Line { return asked.Fitted(show.Priced(priced, width), width) })
	asked.Submit = func() {
		transactions[len(transactions)-1].Note = note.Text()
		before, edit := e.saved, e.edits
		enter := func() (store.Priced, error) { return e.editing.Enter(edit, before, transactions...) }
		shell.AwaitOr(e.App, enter, func(entered store.Priced) {
			asked.Finish()
			e.Close(e)
			due := store.Due(entered.Last().Charged - before.Account.Policy.Charged())
			e.Done("The change is in the ledger: " + due + documents.Hint(document.Endorsement))
			if len(voided) > 0 {
				enterAgain(e.App, before, voided)
			} else if e.change.afterward != nil {
				e.change.afterward()
			}
		}, func(err error) {
			asked.Finish()
			e.changeFailed(err)
		})
	}
}

func (e *Editor) changeFailed(err error) {
	switch {
	case errors.Is(err, store.ErrLedgerMoved):
		e.Load(e.saved.Number, func(now *store.Quote) {
			onto, refused := now.Changing(e.saved.On)
			if refused != nil {
				now.On = e.saved.On
				askChangeDay(e.App, now, "The policy has changed meanwhile", "move this change", e.carryChange)
				return
			}
			e.carryChange(onto)
			e.Tell("The policy has changed meanwhile", fmt.Errorf("%w: your change is now made on top of it", err))
		})
	case errors.Is(err, store.ErrRefused):
		e.Tell("The change cannot be entered", err)
	default:
		e.fault = err
		e.rescue(err)
	}
}

// leaveToExtend keeps the draft of a change, and goes on to extend the policy.
func (e *Editor) leaveToExtend(to text.Date) {
	shell.Await(e.App, e.draftWriter(), func(store.Number) {
		e.Close(e)
		e.Load(e.saved.Number, func(now *store.Quote) { e.Open.Extension(now, to) })
	})
}
