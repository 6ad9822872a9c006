package engine

import (
	"slices"

	"loadline/rating/quote"
)

// SameClass reports whether another coverage is of this one's class.
func (s *Scope) SameClass(other *quote.Value) bool {
	return s.classes.Named(other.Class()) == s.Class
}

// LastOfItsClass reports whether no later coverage of the quote is of this one's class.
func (s *Scope) LastOfItsClass() bool {
	return !slices.ContainsFunc(s.Quote.Coverages[s.Index+1:], s.SameClass)
}

// WithOthers adds to a coverage's own figure what the other coverages of its class give. One that gives nothing
// usable adds nothing, since that is its own problem. The total is unknown when no coverage gives a figure.
func (s *Scope) WithOthers(own Num, figureIn func(coverage *quote.Value) Num) Num {
	total, place := own, s.CoveragePlace()
	for i, other := range s.Quote.Coverages {
		if i == place || !s.SameClass(other) {
			continue
		}
		figure := figureIn(other)
		switch {
		case !figure.Above(Zero):
		case total.Known:
			total = total.Plus(figure).Plain(total.unit)
		default:
			total = figure
		}
	}
	return total
}
