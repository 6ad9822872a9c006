package rating

import (
	"slices"
	"strings"
)

// departFromFactors points out each of the quote's own factors that is not the company's, and asks why.
// Where the company has set none there is nothing to depart from.
func (s *scope) departFromFactors() {
	departs := false
	for _, key := range factorKeys {
		own, given := s.terms.factors[key]
		if !given {
			continue
		}
		table := s.Tables.Table("aais", "factors")
		if table == nil {
			break
		}
		if company := s.figureIn(cellAt(table.Row(key), 0), asRate); own.differsFrom(company) {
			departs = true
			s.notice("factors", "The %s on this quote is %s, and the company's is %s",
				strings.ToLower(s.wording("factors."+key).Label), own.shown(), company.shown())
		}
	}
	s.reason("factors_reason", "factors_reason", departs, "A factor that differs from the company's")
}

// A Factor is one of the company's AAIS factors.
type Factor struct {
	// Key is its field in a quote's factors, and Name what a sentence calls it.
	Key, Name string
}

// UnsetFactors lists the factors that counted as 1.000 in any option, and so make the quote an indication.
func (r *Result) UnsetFactors() (unset []Factor) {
	options := append([]Result{*r}, r.Options...)
	for _, key := range factorKeys {
		field := "factors." + key
		lacksIt := func(option Result) bool {
			return option.Indication && slices.ContainsFunc(option.Notices, func(f Finding) bool { return f.Field == field })
		}
		if slices.ContainsFunc(options, lacksIt) {
			unset = append(unset, Factor{key, strings.ToLower(wholeQuote.wording(field).Label)})
		}
	}
	return unset
}
