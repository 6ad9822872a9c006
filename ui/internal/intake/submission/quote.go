package submission

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/intake/facts"
)

// firstCoverage takes the deductible and the items.
var firstCoverage = quote.CoveragePath(0, 0)

// Start makes a new quote of one coverage from facts, with no defaults. The class may be "". The warnings are those of WithFacts.
func Start(class string, found []facts.Finding, library *tables.Library, today time.Time) (_ *quote.Value, warnings []string) {
	coverage := quote.Object()
	if class != "" {
		coverage = coverage.With("class", quote.Text(class))
	}
	edition := cmp.Or(library.Offering(class, text.DateOf(today)), library.On(today))
	q, warnings := WithFacts(quote.Object().WithCoverages(coverage), found, rating.Request{Tables: edition, Today: today})
	return q.With(quote.CoveragesKey, nil).WithCoverages(q.Coverages()...), warnings // A quote file ends with its coverages.
}

// Label is what the form calls a field.
func Label(field facts.Field) string {
	switch field {
	case facts.Deductible:
		return "Deductible"
	case facts.Lender:
		return "Lender"
	}
	return tables.Word("quote", string(field)).Label
}

// Shown writes a field's value for a person.
func Shown(field facts.Field, value string) string {
	if figure := quote.Text(value).Figure(); field.IsAmount() && figure.Fault == quote.Exact {
		return text.Money(figure.Amount)
	}
	if field == facts.Effective {
		return text.Date(value).InWords()
	}
	return text.Harmless(value)
}

// Path is where a field is in a quote. Lenders are its interests.
func Path(field facts.Field) string {
	switch field {
	case facts.Deductible:
		return firstCoverage + ".deductible"
	case facts.Lender:
		return "interests"
	}
	return string(field)
}

// Held is what a quote has in a field, or "". A lender replaces nothing.
func Held(q *quote.Value, field facts.Field) string {
	value := q.At(Path(field))
	if figure := value.Figure(); field.IsAmount() && figure.Fault == quote.Exact {
		return figure.Amount.String()
	}
	return value.String()
}

// has reports whether a quote says all that a finding does.
func has(q *quote.Value, found facts.Finding) bool {
	if found.Field == facts.Lender {
		isNamed := func(interest *quote.Value) bool {
			return facts.Agree(found.Field, interest.Field("name").String(), found.Value)
		}
		return slices.ContainsFunc(q.Interests(), isNamed)
	}
	held := Held(q, found.Field)
	return facts.Agree(found.Field, held, found.Value) && !facts.IsFuller(found.Field, found.Value, held)
}

// Differences gives the facts that a quote does not have already. A message about a policy cannot move its term.
func (s *Submission) Differences(q *quote.Value, isPolicy bool) []facts.Fact {
	return slices.DeleteFunc(slices.Clone(s.Facts), func(fact facts.Fact) bool {
		isSettledAlready := fact.Field == facts.Effective && isPolicy ||
			fact.Field == facts.Producer && s.knowsProducer && q.Producer() != ""
		return isSettledAlready || !fact.IsConflict() && has(q, fact.Values[0])
	})
}

// IsForAnother reports whether the submission and a quote each name an insured, and not the same.
func (s *Submission) IsForAnother(q *quote.Value) bool {
	named := s.valuesOf(facts.Insured)
	agrees := func(found facts.Finding) bool { return facts.Agree(facts.Insured, found.Value, q.Insured()) }
	return len(named) > 0 && q.Insured() != "" && !slices.ContainsFunc(named, agrees)
}

// WithFacts puts facts into a quote. The warnings name any that its class has no place for.
func WithFacts(q *quote.Value, found []facts.Finding, request rating.Request) (_ *quote.Value, warnings []string) {
	for _, fact := range found {
		path := Path(fact.Field)
		switch {
		case fact.Field == facts.Lender:
			interest := quote.Object().With("name", quote.Text(fact.Value))
			if fact.Address != "" {
				interest = interest.With("address", quote.Text(fact.Address))
			}
			q = q.With(path, quote.List(append(slices.Clone(q.Interests()), interest)...))
		case fact.Field == facts.Deductible && !asksFor(q, path, request):
			warnings = append(warnings, fmt.Sprintf("The deductible of %s was not taken: this class has no one deductible.",
				Shown(fact.Field, fact.Value)))
		case fact.Field.IsAmount():
			q = q.With(path, quote.Number(fact.Value))
		default:
			q = q.With(path, quote.Text(fact.Value))
		}
	}
	return q, warnings
}

// asksFor reports whether the first coverage has a field. One with no class yet may have any.
func asksFor(q *quote.Value, path string, request rating.Request) bool {
	coverages := formOf(q, request).Coverages
	if len(coverages) == 0 || coverages[0].Class == "" {
		return len(coverages) > 0
	}
	return slices.ContainsFunc(coverages[0].Fields, func(field rating.Field) bool { return field.Path == path })
}

func formOf(q *quote.Value, request rating.Request) *rating.Result {
	request.Detail, request.Lenient, request.Option = rating.Form, true, 0
	return rating.Rate(q, request)
}

// ListFor finds the list of a quote's form that a kind of file is read into, or gives nil.
// A schedule goes to the items of the first coverage that has any.
func ListFor(kind Kind, q *quote.Value, request rating.Request) *rating.Field {
	form := formOf(q, request)
	fields, path := form.Fields, "losses"
	for i := 0; kind == Schedule && i < len(form.Coverages); i++ {
		fields, path = form.Coverages[i].Fields, quote.CoveragePath(0, i)+".items"
		if slices.ContainsFunc(fields, func(field rating.Field) bool { return field.Path == path }) {
			break
		}
	}
	if at := slices.IndexFunc(fields, func(field rating.Field) bool { return field.Path == path && field.List != nil }); at >= 0 {
		return &fields[at]
	}
	return nil
}
