package workflow

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/settings"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

func Bind(a *shell.App, s *store.Quote) {
	err := s.MayBind()
	switch {
	case errors.Is(err, store.ErrIndication):
		bindIndication(a, s)
	case err != nil:
		a.Refuse(err)
	default:
		tickConditions(a, s, s.Conditions())
	}
}

// tickConditions asks about each condition to bind that is still open, and then for the binding itself.
func tickConditions(a *shell.App, s *store.Quote, conditions []store.Condition) {
	at := slices.IndexFunc(conditions, store.Condition.Open)
	if at < 0 {
		confirmBinding(a, s, store.Binding{Seen: s.Revisions, Conditions: conditions})
		return
	}
	met := func(through int) func() {
		return func() {
			for i := at; i < through; i++ {
				conditions[i].Met = true
			}
			tickConditions(a, s, conditions)
		}
	}
	answers := []widget.Action{widget.Key("m", "it is met", met(at+1)), widget.Key("w", "waive it, with a reason", func() {
		p := a.NewPrompt("Waive a condition", conditions[at].Text+"\n\nThe binder lists it as still open.", "waive it")
		why := p.Field("Why", widget.NewInput(""))
		p.Submit = func() {
			p.Finish()
			conditions[at].Waived = strings.TrimSpace(why.Text())
			tickConditions(a, s, conditions)
		}
	})}
	text := conditions[at].Text
	if rest := conditions[at+1:]; len(rest) > 0 {
		answers = append(answers, widget.Key("a", "it and all the rest are met", met(len(conditions))))
		text += "\n\nAfter it:"
		for _, condition := range rest {
			text += "\n· " + condition.Text
		}
	}
	a.Ask(fmt.Sprintf("Condition to bind, %d of %d", at+1, len(conditions)), shell.Saying(text), answers...)
}

// confirmBinding asks which option to bind. The answer on terrorism can be given here too, since it comes with the order.
func confirmBinding(a *shell.App, s *store.Quote, asked store.Binding) {
	result := s.Version.Result
	options := append([]rating.Result{*result}, result.Options...)
	words := fmt.Sprintf("Revision %d goes into force from %s to %s, and its premium is entered in the ledger. "+
		"After that it changes only by a mid-term change.", s.Revisions, result.Effective.InWords(), result.Expiration.InWords())
	terrorism := cmp.Or(asked.Terrorism, result.Terms.Terrorism)
	if terrorism != "" {
		words += " Terrorism coverage is " + terrorism + "."
	}
	cautions := a.Desk.BindCautions(s, asked)
	var answers []widget.Action
	for n, option := range options {
		keys, name, price := strconv.Itoa(n+1), quote.OptionName(n, option.Name), text.Dollars(option.Premium)
		if len(options) == 1 {
			keys, name = "y Y", "it"
		}
		if terrorism == store.TerrorismAccepted && option.Bill != nil {
			price += ", and " + text.Dollars(option.Bill.TerrorismOffered) + " for terrorism"
		}
		if warning := compare.CoverWarning(result, &option, n); warning != "" {
			cautions = append(cautions, warning)
		}
		answers = append(answers, widget.Key(keys, "bind "+name+" at "+price, func() {
			asked.Option = n
			bindAs(a, s.Number, asked)
		}))
	}
	answer := func(key, does, given string) {
		if terrorism != given {
			answers = append(answers, widget.Key(key, does, func() {
				asked.Terrorism = given
				confirmBinding(a, s, asked)
			}))
		}
	}
	accepts := "the insured accepts terrorism coverage"
	if len(options) == 1 && result.Bill != nil {
		accepts += ", at " + text.Dollars(result.Bill.TerrorismOffered)
	}
	if result.Effective <= s.Version.Tables.Settings.TerrorismLastDay() {
		answer("t", accepts, store.TerrorismAccepted)
	}
	answer("r", "the insured rejects terrorism coverage", store.TerrorismRejected)
	a.Ask("Bind "+show.Name(s), shell.Saying(shell.Paragraphs(words, cautions)), answers...)
}

func bindAs(a *shell.App, number store.Number, asked store.Binding) {
	shell.Await(a, func() (store.Record, error) { return a.Desk.Bind(a.Who, number, asked) }, func(q store.Record) {
		a.LeaveEditor()
		a.Announce(q.Number, q.Number.String()+" is bound, as policy "+q.Policy+documents.Hint(document.Binder))
	})
}

// bindIndication leads from an indication to its binding: the factors are set, and the quote is finalized on them.
func bindIndication(a *shell.App, s *store.Quote) {
	shell.Await(a, func() (store.Version, error) { return a.Desk.OnCompanyFactors(s) }, func(v store.Version) {
		if unset := v.Result.UnsetFactors(); len(unset) > 0 {
			askForFactors(a, s, unset)
		} else {
			offerFirmPremium(a, s, v.Result)
		}
	})
}

func askForFactors(a *shell.App, s *store.Quote, unset []rating.Factor) {
	title := show.Name(s) + " is an indication only"
	text := fmt.Sprintf("It cannot be bound at %s, which rests on 1.000 in place of %s.",
		text.Dollars(s.Version.Result.Premium), store.FactorNames(unset))
	if err := a.Desk.MayAdminister(a.Who, "set the company's factors"); err != nil {
		a.Ask(title, shell.Saying(text+"\n\n"+shell.Sentence(err)))
		return
	}
	text += "\n\nEnter the company's figures and save them with ctrl+s. You will then see the new premium, and can bind at that."
	a.Confirm(title, text, "go to the factors", func() {
		settings.OpenAtFactor(a, unset[0].Key, func() { bindIndication(a, s) })
	})
}

func offerFirmPremium(a *shell.App, s *store.Quote, firm *rating.Result) {
	title := "Rate " + show.Name(s) + " on the company's factors"
	words := fmt.Sprintf("Revision %d was an indication, at %s. ", s.Revisions, text.Dollars(s.Version.Result.Premium))
	if open := firm.Checklist(); len(open) > 0 {
		words += "On the company's tables as they are now it cannot be final yet. " + open[0].Message + "."
		a.Confirm(title, words, "open it on those tables", func() {
			a.LeaveEditor()
			a.Open.Editor(s, shell.Editor.ReviewOnNewerTables)
		})
		return
	}
	premium := text.Dollars(firm.Premium)
	words += fmt.Sprintf("On the company's factors the premium is %s.\n\nRevision %d is saved as final at that, with a new letter "+
		"for the broker. You are then asked whether to bind it.", premium, s.Revisions+1)
	a.Confirm(title, words, "finalize it at "+premium, func() {
		shell.Await(a, func() (store.Record, error) {
			q, _, err := a.Desk.Finalize(a.Who, s.Number)
			return q, err
		}, func(q store.Record) {
			a.LeaveEditor()
			a.Changed(q, "is final, on the company's factors")
			a.Load(q.Number, func(s *store.Quote) { Bind(a, s) })
		})
	})
}
