package rating

import (
	"loadline/rating/internal/dec"
	"loadline/tables"
)

// Limits, deductibles and modifications, as the company's classes share them.

// limitToFinalize asks for a limit where the premium does not rest on one, since a policy must still state it.
func (s *scope) limitToFinalize(limit num) {
	s.insures(limit)
	if !s.has("limit") {
		s.unfinished("limit", "The limit of insurance is needed for the letter; it does not change the premium")
	}
}

// deductible asks for the deductible and finds its row. The amounts that the table names are offered.
func (s *scope) deductible(table string, standard num) (num, tables.Cell) {
	amount := s.ask("deductible", asMoney, optional, standard)
	if s.showing() {
		s.shown().Choices = offeredAmounts(s.table(table), standard)
	}
	return amount, s.bandCell(table, "deductible", amount)
}

func offeredAmounts(table *tables.Table, standard num) []Choice {
	var choices []Choice
	for _, row := range table.Rows {
		amounts := row.Band.Examples()
		if standard.known && row.Band.Holds(standard.value.Decimal()) {
			amounts = append(amounts[:0], standard.value.Decimal())
		}
		for _, amount := range amounts {
			choices = append(choices, Choice{Value: amount.String(), Label: written(dec.From(amount), asMoney)})
		}
	}
	return choices
}

// creditFactor turns a deductible's percent credit into a factor.
func (s *scope) creditFactor(label string, deductible num, credit tables.Cell) num {
	factor := one.minus(per100(s.figureIn(credit, asCount)))
	if s.explaining() && deductible.known {
		label += ", " + deductible.shown()
	}
	return s.unrounded(label, factor, asRate)
}

// A credited is a deductible and the factor that it earns.
type credited struct{ amount, factor num }

// creditedDeductible asks for the deductible, whose factor is K.
func (s *scope) creditedDeductible() credited {
	amount, credit := s.deductible("deductibles", s.figure("standard", "deductible", asMoney))
	return credited{amount, s.creditFactor("Deductible factor", amount, credit)}
}

// deductibleCredit is K.
func (s *scope) deductibleCredit() num { return s.creditedDeductible().factor }

// modifications asks for each risk modification, and gives their total in percent.
func (s *scope) modifications() num {
	rows := s.object("modifications", "modifications.")
	total, moved := zero, false
	table := s.table("modifications")
	for i := range table.Rows {
		row := &table.Rows[i]
		if !rows.showing() && !rows.has(row.Key) && s.asked == nil {
			continue
		}
		allowed := row.Cells[0]
		percent := rows.percent(row.Key, s.number(allowed.Low, asPercent), s.number(allowed.High, asPercent))
		if !percent.isZero() {
			total, moved = total.plus(percent), true
		}
	}
	s.reason("modification_reason", "modification_reason", moved, "The modification")
	return total
}

// modificationFactor is R: the total of the modifications, held to the cap.
func (s *scope) modificationFactor(total num) num {
	if total.idle(zero) {
		return one
	}
	if total.formula != "" {
		total = s.unrounded("Modifications, total", total, asPercent)
	}
	limit := s.figure("modification-cap", "cap", asPercent)
	held := larger(smaller(total, limit), limit.negated())
	if held.differsFrom(total) {
		s.notice("modifications", "The modifications total %s and are held to %s", total.plain(asPercent).shown(), held.shown())
		s.step("Modifications, capped", "held to the maximum", held)
	}
	return s.percentFactor("Modification factor", held)
}

// percentFactor turns a credit or debit into a factor.
func (s *scope) percentFactor(label string, percent num) num {
	if s.adjustsBy(percent); percent.below(zero) {
		return s.unrounded(label, one.minus(per100(percent.negated())), asRate)
	}
	return s.unrounded(label, one.plus(per100(percent)), asRate)
}

// credits is K and R, for the classes that have both and nothing more.
func (s *scope) credits(rule string) (deductible, modification num) {
	s.at(pageCredits, rule)
	deductible = s.deductibleCredit()
	return deductible, s.modificationFactor(s.modifications())
}
