package screen

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/widget"
)

func (a *app) bind(s *store.Quote) {
	switch err := s.MayBind(); {
	case errors.Is(err, store.ErrIndication):
		a.firmUp(s)
	case err != nil:
		a.refuse(err)
	default:
		a.tickConditions(s, s.Conditions())
	}
}

// tickConditions asks about each condition to bind that is still open, and then for the binding itself.
func (a *app) tickConditions(s *store.Quote, conditions []store.Condition) {
	at := slices.IndexFunc(conditions, store.Condition.Open)
	if at < 0 {
		a.confirmBinding(s, conditions)
		return
	}
	met := func(through int) func() {
		return func() {
			for i := at; i < through; i++ {
				conditions[i].Met = true
			}
			a.tickConditions(s, conditions)
		}
	}
	answers := []widget.Action{widget.Key("m", "it is met", met(at+1)), widget.Key("w", "waive it, with a reason", func() {
		p := a.newPrompt("Waive a condition", conditions[at].Text+"\n\nThe binder lists it as still open.", "waive it")
		why := p.field("Why", widget.NewInput(""))
		p.submit = func() {
			p.finish()
			conditions[at].Waived = strings.TrimSpace(why.Text())
			a.tickConditions(s, conditions)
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
	a.ask(fmt.Sprintf("Condition to bind, %d of %d", at+1, len(conditions)), saying(text), answers...)
}

func (a *app) confirmBinding(s *store.Quote, conditions []store.Condition) {
	result := s.Version.Result
	words := paragraphs(fmt.Sprintf("Revision %d goes into force from %s to %s, and its premium is entered in the ledger. After that it changes only by a mid-term change.",
		s.Revisions, result.Effective.InWords(), result.Expiration.InWords()), a.service.BindCautions(s))
	bind := func(option int) func() {
		return func() { a.bindAs(s.Number, store.Binding{Seen: s.Revisions, Option: option, Conditions: conditions}) }
	}
	if len(result.Options) == 0 {
		a.confirm("Bind "+nameOf(s), words, "bind it at "+text.Dollars(result.Premium), bind(0))
		return
	}
	var answers []widget.Action
	for n, option := range append([]rating.Result{*result}, result.Options...) {
		answers = append(answers, widget.Key(strconv.Itoa(n+1), "bind "+rating.OptionName(n, option.Name)+" at "+text.Dollars(option.Premium), bind(n)))
	}
	a.ask("Bind "+nameOf(s), saying(words), answers...)
}

func (a *app) bindAs(number store.Number, asked store.Binding) {
	await(a, func() (store.Record, error) { return a.service.Bind(a.who, number, asked) }, func(q store.Record) {
		a.leaveEditor()
		a.changed(q, "is bound, as policy "+q.Policy+documentHint(document.Binder))
	})
}
