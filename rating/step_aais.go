package rating

import (
	"slices"
	"strings"

	"loadline/tables"
)

// The steps that the AAIS classes share: the company's factors and the IRPM.

const multiplierKey = "loss_cost_multiplier"

var factorKeys = [...]string{multiplierKey, "contractors_equipment", "income", "miscellaneous_floaters"}

// readFactors checks the factors that the quote itself gives.
func (s *scope) readFactors() {
	factors, given := s.part("factors", "factors.")
	if !given {
		return
	}
	s.terms.factors = map[string]num{}
	for _, key := range factorKeys {
		if factor := factors.ask(key, asRate, optional, unknown); factors.has(key) {
			s.terms.factors[key], s.terms.wrongFactor = factor, s.terms.wrongFactor || !factor.known
		}
	}
}

// companyFactor is a loss cost or the multiplier: the quote's own, or the company's, or 1 with a notice.
func (s *scope) companyFactor(key string) num {
	if factor, given := s.terms.factors[key]; given {
		return factor
	}
	if cell := s.cell("factors", key); cell.Kind != tables.None {
		return s.figureIn(cell, asRate)
	}
	field := "factors." + key
	if !slices.ContainsFunc(s.result.Notices, func(f Finding) bool { return f.Field == field }) {
		s.result.Notices = append(s.result.Notices, Finding{
			Field: field, Rule: s.rule,
			Message: "The " + strings.ToLower(wholeQuote.wording(field).Label) + " is not set and counts as 1.000, so this is an indication only",
		})
	}
	// A change answers only for what it brings, so this stops none on a policy that already has such a coverage.
	if s.inForce != nil && !s.result.Indication {
		s.unfinished("", "This policy keeps tables with an AAIS factor unset, so it cannot take on an AAIS coverage. "+
			"Write that coverage as a policy of its own")
	}
	s.result.Indication = true
	return s.whole(1, asRate)
}

// multiplier is M.
func (s *scope) multiplier(lossCost string) num {
	s.usesLossCost(lossCost)
	return s.r3("Loss cost × multiplier", s.companyFactor(lossCost).times(s.companyFactor(multiplierKey)))
}

// irpm is I.
func (s *scope) irpm(rule string) num {
	s.at(pageCredits, rule)
	most := s.figure("irpm", "cap", asPercent)
	s.markIRPMCap(most)
	percent := s.percent("irpm", most.negated(), most)
	moved := !percent.isZero()
	if s.reason("modification_reason", "modification_reason", moved, "The IRPM"); !moved {
		return one
	}
	return s.percentFactor("IRPM factor", percent)
}

// deductibleFactor is D, from a table of factors.
func (s *scope) deductibleFactor(table string) num {
	amount, cell := s.deductible(table, s.figure("standard", "deductible", asMoney))
	return s.tabledFactor(amount, cell)
}

func (s *scope) tabledFactor(deductible num, cell tables.Cell) num {
	factor := s.figureIn(cell, asRate)
	if factor.explains() {
		s.step(s.label("deductible")+" factor", "for "+deductible.shown(), factor)
	}
	return factor
}

// rentalCharge asks for rental reimbursement under either AAIS guide. It is zero when there is no charge.
func (s *scope) rentalCharge(rule string) num {
	s.at(pageExtras, rule)
	rental, wanted := s.part("rental_reimbursement", "rental_reimbursement.")
	if !wanted {
		return zero
	}
	limit := rental.money("limit", required)
	return rental.chargeForRental(limit, rental.bandCell("rental-charges", "limit", limit))
}
