package screen

import (
	"fmt"

	"loadline/rating"
	"loadline/store"
	"loadline/tables/text"
)

// firmUp leads from an indication to its binding: the factors are set, and the quote is finalized on them.
func (a *app) firmUp(s *store.Quote) {
	await(a, func() (store.Version, error) { return a.service.OnCompanyFactors(s) }, func(v store.Version) {
		if unset := v.Result.UnsetFactors(); len(unset) > 0 {
			a.askForFactors(s, unset)
		} else {
			a.offerFirmPremium(s, v.Result)
		}
	})
}

func (a *app) askForFactors(s *store.Quote, unset []rating.Factor) {
	title := nameOf(s) + " is an indication only"
	text := fmt.Sprintf("It cannot be bound at %s, which rests on 1.000 in place of %s.",
		text.Dollars(s.Version.Result.Premium), store.FactorNames(unset))
	if err := a.service.MayAdminister(a.who, "set the company's factors"); err != nil {
		a.ask(title, saying(text+"\n\n"+sentence(err)))
		return
	}
	text += "\n\nEnter the company's figures and save them with ctrl+s. You will then see the new premium, and can bind at that."
	a.confirm(title, text, "go to the factors", func() {
		page := a.openSettings()
		page.goTo(factorSettings[unset[0].Key])
		page.afterSaving = func() { a.firmUp(s) }
	})
}

func (a *app) offerFirmPremium(s *store.Quote, firm *rating.Result) {
	title := "Rate " + nameOf(s) + " on the company's factors"
	words := fmt.Sprintf("Revision %d was an indication, at %s. ", s.Revisions, text.Dollars(s.Version.Result.Premium))
	if open := firm.Checklist(); len(open) > 0 {
		words += "On the company's tables as they are now it cannot be final yet. " + open[0].Message + "."
		a.confirm(title, words, "open it on those tables", func() {
			a.leaveEditor()
			a.revise(s, func(e *editor) {
				e.rerate()
				e.form.ShowReview()
			})
		})
		return
	}
	premium := text.Dollars(firm.Premium)
	words += fmt.Sprintf("On the company's factors the premium is %s.\n\nRevision %d is saved as final at that, with a new letter "+
		"for the broker. You are then asked whether to bind it.", premium, s.Revisions+1)
	a.confirm(title, words, "finalize it at "+premium, func() {
		await(a, func() (store.Record, error) {
			q, _, err := a.service.Finalize(a.who, s.Number)
			return q, err
		}, func(q store.Record) {
			a.leaveEditor()
			a.changed(q, "is final, on the company's factors")
			a.load(q.Number, a.bind)
		})
	})
}
