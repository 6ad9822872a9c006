package store

import (
	"errors"

	"loadline/rating"
	"loadline/tables/text"
)

// An AAIS quote that is rated while one of the company's factors is unset is an indication. It may be sent, and never bound.

// ErrIndication is the refusal to bind one.
var ErrIndication = errors.New("an indication only")

// refuseIndication names the factors that a final quote was rated without.
func refuseIndication(q *Quote) error {
	unset := q.Version.Result.UnsetFactors()
	if len(unset) == 0 {
		return nil
	}
	return refuse("%s is %w, so it cannot be bound: it was rated with 1.000 in place of %s", q.Number, ErrIndication, FactorNames(unset))
}

// FactorNames lists factors in a sentence.
func FactorNames(factors []rating.Factor) string {
	names := make([]string, len(factors))
	for i, factor := range factors {
		names[i] = "the " + factor.Name
	}
	return text.All(names)
}

// OnCompanyFactors rates a quote's latest revision on the company's tables as they are now. It saves nothing.
// Once that leaves no factor unset, it is what Finalize makes of an indication.
func (s *Service) OnCompanyFactors(q *Quote) (Version, error) {
	library, err := s.Library()
	if err != nil {
		return Version{}, err
	}
	return s.onCompanyTables(q.Version, s.BasisOf(q, library)), nil
}

func (s *Service) onCompanyTables(v Version, basis Basis) Version {
	return s.Record(v.Quote, basis.Pin(nil, nil).For(v.Quote), false)
}

// firmedUp gives an indication rated on the company's factors, and whether the company has by now set all that it needs.
func (s *Service) firmedUp(v Version, basis Basis) (Version, bool) {
	if len(v.Result.UnsetFactors()) == 0 {
		return v, false
	}
	firm := s.onCompanyTables(v, basis)
	return firm, len(firm.Result.UnsetFactors()) == 0
}
