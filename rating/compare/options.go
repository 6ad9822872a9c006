package compare

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/rating/quote"
)

// AddOption adds an option that starts as a copy of another.
func AddOption(q *quote.Value, from int) (*quote.Value, error) {
	if q.OptionCount() == quote.MaxOptions {
		return q, fmt.Errorf("a quote has at most %d options; remove one first", quote.MaxOptions)
	}
	return q.With(quote.CoveragesPath(q.OptionCount()), q.At(quote.CoveragesPath(from))), nil
}

// RemoveOption removes an option other than the first.
func RemoveOption(q *quote.Value, option int) *quote.Value {
	if option < 1 || option >= q.OptionCount() {
		return q
	}
	if q.OptionCount() == 2 {
		return q.WithoutOptions()
	}
	return q.With(quote.Index("options", option-1), nil)
}

// Promote swaps an option with the first, which is the one that is bound.
func Promote(q *quote.Value, option int) *quote.Value {
	if option < 1 || option >= q.OptionCount() {
		return q
	}
	path := quote.CoveragesPath(option)
	return q.With(quote.CoveragesKey, q.At(path)).With(path, q.Field(quote.CoveragesKey)).
		With(quote.Index("options", option-1)+".name", nil)
}

// Follow carries an edit of the first option into the others, wherever they had
// not departed from it. Without this a new vehicle count would leave a deductible ladder stale.
// The result is Revised.
func Follow(before, after *quote.Value) *quote.Value {
	was, now := before.Field(quote.CoveragesKey), after.Field(quote.CoveragesKey)
	for option := 1; option < after.OptionCount() && was != now; option++ {
		path := quote.CoveragesPath(option)
		after = after.With(path, follow(was, now, after.At(path)))
	}
	return Revised(before, after)
}

func follow(was, now, own *quote.Value) *quote.Value {
	switch {
	case was == now:
		return own
	case own.Equal(was):
		return now
	case own.Kind() == quote.IsObject && now.Kind() == quote.IsObject && own.Field("class").Equal(was.Field("class")):
		for _, key := range quote.KeysOfBoth(was, now) {
			own = own.With(quote.Join("", key), follow(was.Field(key), now.Field(key), own.Field(key)))
		}
	case own.Kind() == quote.IsList && len(own.Items()) == len(was.Items()):
		head, tail := quote.CommonEnds(was.Items(), now.Items())
		rows := slices.Clone(own.Items()[:head])
		for i := head; i < len(now.Items())-tail; i++ {
			if i < len(was.Items())-tail {
				rows = append(rows, follow(was.Items()[i], now.Items()[i], own.Items()[i]))
			} else {
				rows = append(rows, now.Items()[i])
			}
		}
		return quote.List(append(rows, own.Items()[len(own.Items())-tail:]...)...)
	}
	return own
}

// OtherDeductibles lists the deductibles of a coverage's table that no option offers yet: the higher ones
// upward, then the lower ones downward. It is an error if there is none, or no room for another option.
func OtherDeductibles(q *quote.Value, coverage int, request rating.Request) ([]*quote.Value, error) {
	request.Detail, request.Option = rating.Form, 0
	var deductible rating.Field
	if rated := rating.Rate(q, request); 0 <= coverage && coverage < len(rated.Coverages) {
		for _, field := range rated.Coverages[coverage].Fields {
			if field.Path == rated.Coverages[coverage].Path+".deductible" {
				deductible = field
			}
		}
	}
	if len(deductible.Choices) == 0 {
		return nil, errors.New("this class has no table of deductibles to offer others from")
	}
	offered := make([]*quote.Value, q.OptionCount())
	for option := range offered {
		offered[option] = cmp.Or(q.At(quote.CoveragePath(option, coverage)+".deductible"), quote.Number(deductible.Default))
	}
	var higher, lower []*quote.Value
	for _, choice := range deductible.Choices {
		amount := quote.Number(choice.Value)
		switch {
		case slices.ContainsFunc(offered, amount.Equal):
		case amount.Figure().Amount.GreaterThan(offered[0].Figure().Amount):
			higher = append(higher, amount)
		default:
			lower = slices.Insert(lower, 0, amount)
		}
	}
	if len(higher)+len(lower) == 0 || q.OptionCount() == quote.MaxOptions {
		return nil, fmt.Errorf("there is no room for another deductible: each is offered already, or the quote has its %d options",
			quote.MaxOptions)
	}
	return append(higher, lower...), nil
}

// OfferDeductible adds an option for each amount, while there is room: the first option, with that deductible on one coverage.
func OfferDeductible(q *quote.Value, coverage int, amounts ...*quote.Value) *quote.Value {
	for _, amount := range amounts {
		added, err := AddOption(q, 0)
		if err != nil {
			break
		}
		path := quote.CoveragePath(q.OptionCount(), coverage)
		q = added.With(path+".deductible", amount).
			With(path+".deductible_factor", nil).With(path+".deductible_factor_reason", nil).
			With(path+".deductible_factor_reason_for", nil) // They were for another amount.
	}
	return q
}
