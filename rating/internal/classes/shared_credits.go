package classes

import (
	"loadline/rating/internal/dec"
	"loadline/rating/internal/engine"
	"loadline/tables"
)

// Limits, deductibles and modifications, as the company's classes share them.

// limitToFinalize asks for a limit where the premium does not rest on one, since a policy must still state it.
func limitToFinalize(s *engine.Scope, limit engine.Num) {
	s.Insures(limit)
	if !s.Has("limit") {
		s.Unfinished("limit", "The limit of insurance is needed for the letter; it does not change the premium")
	}
}

// askDeductible asks for the deductible and finds its row. The amounts that the table names are offered.
func askDeductible(s *engine.Scope, table string, standard engine.Num) (engine.Num, tables.Cell) {
	amount := s.Ask("deductible", engine.AsMoney, engine.Optional, standard)
	if s.Showing() {
		s.LastField().Choices = offeredAmounts(s.Table(table), standard)
	}
	return amount, s.BandCell(table, "deductible", amount)
}

func offeredAmounts(table *tables.Table, standard engine.Num) []engine.Choice {
	var choices []engine.Choice
	for _, row := range table.Rows {
		amounts := row.Band.Examples()
		if standard.Known && row.Band.Holds(standard.Value.Decimal()) {
			amounts = append(amounts[:0], standard.Value.Decimal())
		}
		for _, amount := range amounts {
			choices = append(choices, engine.Choice{Value: amount.String(), Label: engine.Written(dec.From(amount), engine.AsMoney)})
		}
	}
	return choices
}

// creditFactor turns a deductible's percent credit into a factor.
func creditFactor(s *engine.Scope, label string, deductible engine.Num, credit tables.Cell) engine.Num {
	factor := engine.One.Minus(s.FigureIn(credit, engine.AsCount).Per100())
	if s.Explaining() && deductible.Known {
		label += ", " + deductible.Shown()
	}
	return s.Unrounded(label, factor, engine.AsRate)
}

// A deductibleAndFactor is a deductible and the factor that it earns.
type deductibleAndFactor struct{ amount, factor engine.Num }

// creditedDeductible asks for the deductible, and turns its percent credit into a factor.
func creditedDeductible(s *engine.Scope) deductibleAndFactor {
	amount, credit := askDeductible(s, "deductibles", s.Figure("standard", "deductible", engine.AsMoney))
	return deductibleAndFactor{amount, creditFactor(s, "Deductible factor", amount, credit)}
}

// deductibleCredit is creditedDeductible for a class that needs only the factor.
func deductibleCredit(s *engine.Scope) engine.Num { return creditedDeductible(s).factor }

// askModifications asks for each risk modification, and gives their total in percent.
func askModifications(s *engine.Scope) engine.Num {
	rows := s.Object("modifications", "modifications.")
	total, moved := engine.Zero, false
	table := s.Table("modifications")
	for i := range table.Rows {
		row := &table.Rows[i]
		if !rows.Showing() && !rows.Has(row.Key) && s.Asked == nil {
			continue
		}
		allowed := row.Cells[0]
		percent := rows.Percent(row.Key, s.Number(allowed.Low, engine.AsPercent), s.Number(allowed.High, engine.AsPercent))
		if !percent.IsZero() {
			total, moved = total.Plus(percent), true
		}
	}
	s.Reason("modification_reason", "modification_reason", moved, "The modification")
	return total
}

// modificationFactor holds the total of the modifications to the cap, and turns it into a factor.
func modificationFactor(s *engine.Scope, total engine.Num) engine.Num {
	if total.IsPlaceholder(engine.Zero) {
		return engine.One
	}
	if total.Formula != "" {
		total = s.Unrounded("Modifications, total", total, engine.AsPercent)
	}
	limit := s.Figure("modification-cap", "cap", engine.AsPercent)
	held := engine.Larger(engine.Smaller(total, limit), limit.Negated())
	if held.DiffersFrom(total) {
		s.Notice("modifications", "The modifications total %s and are held to %s", total.Plain(engine.AsPercent).Shown(), held.Shown())
		s.Step("Modifications, capped", "held to the maximum", held)
	}
	return percentFactor(s, "Modification factor", held)
}

// percentFactor turns a credit or debit into a factor.
func percentFactor(s *engine.Scope, label string, percent engine.Num) engine.Num {
	s.NoteModification(percent)
	if percent.Below(engine.Zero) {
		return s.Unrounded(label, engine.One.Minus(percent.Negated().Per100()), engine.AsRate)
	}
	return s.Unrounded(label, engine.One.Plus(percent.Per100()), engine.AsRate)
}

// creditFactors asks for the deductible and the modifications, in the classes that have both and nothing more.
func creditFactors(s *engine.Scope, rule string) (deductible, modification engine.Num) {
	s.At(pageCredits, rule)
	deductible = deductibleCredit(s)
	return deductible, modificationFactor(s, askModifications(s))
}
