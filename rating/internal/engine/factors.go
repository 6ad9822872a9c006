package engine

import (
	"slices"
	"strings"

	"loadline/tables"
)

const MultiplierKey = "loss_cost_multiplier"

var factorKeys = [...]string{MultiplierKey, "contractors_equipment", "income", "miscellaneous_floaters"}

// readFactors checks the factors that the quote itself gives.
func (s *Scope) readFactors() {
	factors, given := s.Part("factors", "factors.")
	if !given {
		return
	}
	s.Quote.factors = map[string]Num{}
	for _, key := range factorKeys {
		factor := factors.Ask(key, AsRate, Optional, Unknown)
		if factors.Has(key) {
			s.Quote.factors[key], s.Quote.wrongFactor = factor, s.Quote.wrongFactor || !factor.Known
		}
	}
}

// CompanyFactor is a loss cost or the multiplier: the quote's own, or the company's, or 1 with a notice.
func (s *Scope) CompanyFactor(key string) Num {
	if factor, given := s.Quote.factors[key]; given {
		return factor
	}
	if cell := s.Cell("factors", key); cell.Kind != tables.None {
		return s.FigureIn(cell, AsRate)
	}
	field := "factors." + key
	if !slices.ContainsFunc(s.Result.Notices, func(f Finding) bool { return f.Field == field }) {
		s.Result.Notices = append(s.Result.Notices, Finding{
			Field: field, Rule: s.Rule,
			Message: "The " + strings.ToLower(WholeQuote.Wording(field).Label) +
				" is not set and counts as 1.000, so this is an indication only",
		})
	}
	// A change answers only for what it brings, so this stops none on a policy that already has such a coverage.
	if s.InForce != nil && !s.Result.Indication {
		s.Unfinished("", "This policy keeps tables with an AAIS factor unset, so it cannot take on an AAIS coverage. "+
			"Write that coverage as a policy of its own")
	}
	s.Result.Indication = true
	return s.Whole(1, AsRate)
}

// departFromFactors points out each of the quote's own factors that is not the company's, and asks why.
// Where the company has set none there is nothing to depart from.
func (s *Scope) departFromFactors() {
	departs := false
	for _, key := range factorKeys {
		own, given := s.Quote.factors[key]
		if !given {
			continue
		}
		table := s.Tables.Table("aais", "factors")
		if table == nil {
			break
		}
		if company := s.FigureIn(CellAt(table.Row(key), 0), AsRate); own.DiffersFrom(company) {
			departs = true
			s.Notice("factors", "The %s on this quote is %s, and the company's is %s",
				strings.ToLower(s.Wording("factors."+key).Label), own.Shown(), company.Shown())
		}
	}
	s.Reason("factors_reason", "factors_reason", departs, "A factor that differs from the company's")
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
			unset = append(unset, Factor{key, strings.ToLower(WholeQuote.Wording(field).Label)})
		}
	}
	return unset
}
