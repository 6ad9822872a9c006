package rating

import (
	"cmp"

	"loadline/rating/quote"
	"loadline/tables/text"
)

const mostCommission = 50

// readBilling asks for the fields that make a bill of a premium.
func (s *scope) readBilling() billing {
	b := billing{request: s.Request}
	if s.wanted("state") {
		b.state = s.state()
	}
	if s.wanted("terrorism") {
		b.terrorism = s.oneOf("terrorism", OneOf, s.choices("terrorism"), "", false)
	}
	if s.wanted("commission_percent") {
		b.commissionPercent = s.share("commission_percent", mostCommission, s.Tables.Settings.CommissionPercent)
	}
	if s.wanted("fees") {
		b.fees = s.fees()
	}
	return b
}

// checkTerrorismProgram keeps a quote from being final with cover under a federal program that has ended.
// A policy's answer can no longer change, so it is not asked of one.
func (s *scope) checkTerrorismProgram(effective text.Date) {
	if !s.recording() || s.inForce != nil {
		return
	}
	if ends := text.Date(s.Tables.Settings.WithDefaults().TerrorismEnds); effective > ends {
		s.unfinished("terrorism", "Terrorism cannot be accepted for a term that starts after %s, the federal program's last day. "+
			"Clear the answer or, if the program has been extended, change that day in the settings", ends.InWords())
	}
}

func (s *scope) state() string {
	const key = "state"
	states := s.choices(key)
	for _, state := range states {
		if equalNames(state.Label, s.value.Field(key).String()) {
			s.wrong(key, s.take(key), "should be its two letters, "+state.Value).Mend = setting("use "+state.Value, key, quote.Text(state.Value))
			return ""
		}
	}
	return s.oneOf(key, Lookup, states, "", false)
}

// share asks for a percent from 0 up to a limit, in place of one of the company's settings.
func (s *scope) share(key string, most int, usual string) num {
	fallback := unknown
	if usual != "" {
		fallback = s.settingPercent(usual)
	}
	percent := s.ask(key, asShare, orZero, fallback)
	if percent.above(constant(most)) {
		s.problem(key, "%s: %s is outside the allowed range, 0%% to %d%%", s.label(key), percent.shown(), most)
		return unknown
	}
	return percent
}

func (s *scope) fees() (fees []BillItem) {
	listed := s.termList("fees", 50)
	var sum tally
	for i := range listed.rows {
		row := &listed.rows[i]
		name, amount := row.line("description"), row.money("amount", required)
		if sum.add(amount); amount.known {
			fees = append(fees, BillItem{cmp.Or(name, "Fee"), amount.value.Decimal()})
		}
	}
	listed.totals("amount", s.total(&sum, asMoney))
	return fees
}
