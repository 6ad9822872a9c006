package screen

import (
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// An edit of a bound quote is a mid-term change, which is priced on every key.

// changing is what the editor knows of its change.
type changing struct {
	// priced and refused are for the quote pricedOf, on the policy pricedOn.
	priced   store.Priced
	refused  error
	pricedOf *quote.Value
	pricedOn *store.Quote
	// afterward, if any, follows once it is entered.
	afterward func()
}

func (e *editor) transaction() store.Transaction {
	return e.saved.Change(e.form.Result().Tidy(e.form.Quote()))
}

func (e *editor) priceChange() (store.Priced, error) {
	if c := &e.change; c.pricedOf != e.form.Quote() || c.pricedOn != e.saved {
		c.pricedOf, c.pricedOn = e.form.Quote(), e.saved
		c.priced, c.refused = e.service.Price(e.who, e.saved, e.transaction())
	}
	return e.change.priced, e.change.refused
}

// changeBanner says what the change would make due, or why it would be refused.
func (e *editor) changeBanner(add func(widget.Ink, string, func())) {
	from, result := "From "+e.saved.On.InWords()+": ", e.form.Result()
	if !e.dirty() || !result.Priced() {
		text := "nothing has changed yet."
		if e.dirty() {
			text = "what is due shows once there is a premium."
		}
		add(widget.Accent, from+text, e.settled(e.moveChange))
		return
	}
	priced, err := e.priceChange()
	if err != nil {
		add(widget.Warning, sentence(err), e.settled(e.askToSave))
		return
	}
	line, was := priced.Last().Line, e.saved.Version.Result.Premium
	detail := "full term " + text.Dollars(was) + " → " + text.Dollars(result.Premium)
	if line.Due == 0 && line.Waived == 0 && was != result.Premium && len(e.saved.Periods(e.saved.On)) > 0 {
		detail = "the deposit stays; reports will show it"
	}
	add(widget.Accent, from+store.Outcome(line)+" · "+detail, e.settled(e.askToSave))
}

func (e *editor) changeActions() []widget.Action {
	if !e.midterm() {
		return nil
	}
	return []widget.Action{widget.Key("", "move this change to another day", e.settled(e.moveChange))}
}

func (e *editor) moveChange() {
	e.askChangeDay(e.saved, "The day of this change", "move it", e.carryChange)
}

// carryChange makes what has been typed on another version of the policy.
func (e *editor) carryChange(onto *store.Quote) {
	edited := store.Carried(e.form.Quote(), e.saved, onto)
	e.editing.Follow(onto)
	e.saved, e.clean = onto, onto.Version.Quote
	e.rateOn(e.service.BasisOf(onto, e.basis.Library))
	e.form.Replace(edited)
	e.Edited()
}
