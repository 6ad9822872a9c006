package rating

import (
	"fmt"
	"slices"
	"strconv"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// MaxOptions is how many options a quote may offer, its own coverages being the first.
const MaxOptions = 4

// Options counts a quote's options, the first included.
func Options(q *quote.Value) int {
	if q.Field("options").Kind() != quote.IsList {
		return 1
	}
	return min(MaxOptions, 1+len(q.Field("options").Items()))
}

// CoveragesPath is where the coverages of an option lie, counting options from 0.
func CoveragesPath(option int) string {
	if option == 0 {
		return "coverages"
	}
	return quote.Index("options", option-1) + ".coverages"
}

// OptionName is what an option, counted from 0, is called.
func OptionName(option int, name string) string {
	if name != "" {
		name = ", " + name
	}
	return "Option " + strconv.Itoa(option+1) + name
}

// optionAtHand gives the object whose coverages are to be rated. The other options are passed over.
func (s *scope) optionAtHand() *scope {
	holder := s
	s.offForm(func() {
		options := s.openList("options", optional).rows
		if len(options) >= MaxOptions {
			s.problem("options", "There are %d options beside the quote's own; the most is %d", len(options), MaxOptions-1)
		}
		for i := range options {
			option := &options[i]
			option.mustBeObject()
			name := option.text("name")
			if option.take("coverages"); i+1 == s.Option {
				s.take("coverages")
				holder, s.result.Name = option, text.Harmless(name)
			}
		}
	})
	return holder
}

// AddOption adds an option that starts as a copy of another.
func AddOption(q *quote.Value, from int) (*quote.Value, error) {
	if Options(q) == MaxOptions {
		return q, fmt.Errorf("a quote has at most %d options; remove one first", MaxOptions)
	}
	return q.With(CoveragesPath(Options(q)), q.At(CoveragesPath(from))), nil
}

// RemoveOption removes an option other than the first.
func RemoveOption(q *quote.Value, option int) *quote.Value {
	if option < 1 || option >= Options(q) {
		return q
	}
	if Options(q) == 2 {
		return q.With("options", nil)
	}
	return q.With(quote.Index("options", option-1), nil)
}

// Promote swaps an option with the first, which is the one that is bound.
func Promote(q *quote.Value, option int) *quote.Value {
	if option < 1 || option >= Options(q) {
		return q
	}
	path := CoveragesPath(option)
	return q.With("coverages", q.At(path)).With(path, q.Field("coverages")).With(quote.Index("options", option-1)+".name", nil)
}

// Follow carries an edit of the first option into the others, wherever they had
// not departed from it. Without this a new vehicle count would leave a deductible ladder stale.
// The result is Revised.
func Follow(before, after *quote.Value) *quote.Value {
	was, now := before.Field("coverages"), after.Field("coverages")
	for option := 1; option < Options(after) && was != now; option++ {
		path := CoveragesPath(option)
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
		for _, key := range keysOfBoth(was, now) {
			own = own.With(quote.Join("", key), follow(was.Field(key), now.Field(key), own.Field(key)))
		}
	case own.Kind() == quote.IsList && len(own.Items()) == len(was.Items()):
		head, tail := commonEnds(was.Items(), now.Items())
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

func keysOfBoth(a, b *quote.Value) []string {
	added := slices.DeleteFunc(slices.Clone(b.Keys()), func(key string) bool { return a.Field(key) != nil })
	return slices.Concat(a.Keys(), added)
}

// commonEnds counts the rows that two lists share at the start, and then at the end.
func commonEnds(a, b []*quote.Value) (head, tail int) {
	most := min(len(a), len(b))
	for head < most && a[head].Equal(b[head]) {
		head++
	}
	for head+tail < most && a[len(a)-1-tail].Equal(b[len(b)-1-tail]) {
		tail++
	}
	return head, tail
}
