package classes

import (
	"loadline/rating/internal/engine"
	"loadline/tables"
)

// The steps that the AAIS classes share: the company's factors and the IRPM.

// aaisMultiplier is the loss cost times the company's multiplier.
func aaisMultiplier(s *engine.Scope, lossCost string) engine.Num {
	s.UsesLossCost(lossCost)
	return s.RoundRate("Loss cost × multiplier", s.CompanyFactor(lossCost).Times(s.CompanyFactor(engine.MultiplierKey)))
}

// irpmFactor asks for the IRPM, and turns it into a factor.
func irpmFactor(s *engine.Scope, rule string) engine.Num {
	s.At(pageCredits, rule)
	most := s.Figure("irpm", "cap", engine.AsPercent)
	markIRPMCap(s, most)
	percent := s.Percent("irpm", most.Negated(), most)
	moved := !percent.IsZero()
	s.Reason("modification_reason", "modification_reason", moved, "The IRPM")
	if !moved {
		return engine.One
	}
	return percentFactor(s, "IRPM factor", percent)
}

// deductibleFactor asks for the deductible, and finds its factor in a table.
func deductibleFactor(s *engine.Scope, table string) engine.Num {
	amount, cell := askDeductible(s, table, s.Figure("standard", "deductible", engine.AsMoney))
	return tabledFactor(s, amount, cell)
}

func tabledFactor(s *engine.Scope, deductible engine.Num, cell tables.Cell) engine.Num {
	factor := s.FigureIn(cell, engine.AsRate)
	if factor.Explains() {
		s.Step(s.Label("deductible")+" factor", "for "+deductible.Shown(), factor)
	}
	return factor
}

// rentalCharge asks for rental reimbursement under either AAIS guide. It is zero when there is no charge.
func rentalCharge(s *engine.Scope, rule string) engine.Num {
	s.At(pageExtras, rule)
	rental, wanted := s.Part("rental_reimbursement", "rental_reimbursement.")
	if !wanted {
		return engine.Zero
	}
	limit := rental.Money("limit", engine.Required)
	return chargeForRental(rental, limit, rental.BandCell("rental-charges", "limit", limit))
}

// markIRPMCap says whose the cap is.
func markIRPMCap(s *engine.Scope, most engine.Num) {
	if s.Detail != engine.Record || !most.Known {
		return
	}
	whose := "Loadline's default, which the company can change in its settings"
	if s.Table("irpm").Changed() || s.Tables.Settings.IRPMCap != "" {
		whose = "the company's setting"
	}
	s.NotInManual("The IRPM cap of " + most.Plain(engine.AsShare).Shown() + " is " + whose + ". The guide gives no cap.")
}
