package engine

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// A Bill is what a premium comes to with terrorism, fees and taxes.
// The tags give the form in which a saved revision keeps it.
type Bill struct {
	Premium int64 `json:"premium"`
	// Terrorism is what is charged for it, and TerrorismOffered what it costs whether or not it is accepted.
	Terrorism        int64      `json:"terrorism,omitempty"`
	TerrorismOffered int64      `json:"terrorism_offered,omitempty"`
	Fees             []BillItem `json:"fees,omitempty"`
	Taxes            []BillItem `json:"taxes,omitempty"`
	// Total is the premium, terrorism, fees and taxes. The Commission comes out of it.
	Total             decimal.Decimal `json:"total"`
	Commission        decimal.Decimal `json:"commission,omitzero"`
	CommissionPercent decimal.Decimal `json:"commission_percent,omitzero"`
	// Steps are written only for the figures that apply, so a bill of the premium alone has none.
	Steps []Step `json:"steps,omitempty"`
}

// A BillItem is one fee or tax.
type BillItem struct {
	Name   string          `json:"name"`
	Amount decimal.Decimal `json:"amount"`
}

// TotalFees adds up the fees.
func (b *Bill) TotalFees() decimal.Decimal { return sumOfItems(b.Fees) }

// TotalTaxes adds up the taxes.
func (b *Bill) TotalTaxes() decimal.Decimal { return sumOfItems(b.Taxes) }

func sumOfItems(items []BillItem) (sum decimal.Decimal) {
	for _, item := range items {
		sum = sum.Add(item.Amount)
	}
	return sum
}

// Billing is what a quote and the company's tables say about its bill. None of it changes after binding.
type Billing struct {
	request           Request
	state, terrorism  string
	fees              []BillItem
	commissionPercent Num // unknown unless the quote gives it
}

// BillingOf reads the billing of a quote that rates without a problem.
func BillingOf(q *quote.Value, request Request) Billing {
	s := NewScope(request, q)
	return s.readBilling(s.state())
}

// Bill gives the running figures for the premium charged so far, after those of the line before, which for
// a binding are zero. Only a flat cancellation is without the fees.
func (b *Billing) Bill(premium int64, withFees bool, before *Bill) Bill {
	s := newWorksheet(b.request)
	settings := &s.Tables.Settings
	bill := Bill{Premium: premium}
	premiums := s.Whole(premium, AsMoney)

	percent := s.settingPercent(settings.TerrorismPercent)
	offered := premiums.Times(percent).Per100()
	bill.TerrorismOffered = offered.Rounded(0, AsMoney).Value.IntPart()
	if b.terrorism == "accepted" {
		bill.Terrorism = bill.TerrorismOffered
		premiums = premiums.Plus(s.RoundDollars("Terrorism premium, at the company's "+percent.Shown(), offered))
	}

	fees := Zero
	for _, fee := range b.fees {
		if !withFees {
			fee.Amount = decimal.Zero
		}
		bill.Fees, fees = append(bill.Fees, fee), fees.Plus(s.Number(fee.Amount, AsMoney))
	}
	if withFees && len(b.fees) > 1 {
		fees = s.Unrounded("Fees", fees, AsMoney)
	}
	total := premiums.Plus(fees)
	for i, tax := range s.Tables.Taxes(b.state) {
		taxed := premiums
		if tax.OnFees {
			taxed = taxed.Plus(fees)
		}
		amount := s.tax(tax, tax.Name+", "+b.state, taxed, before, i)
		bill.Taxes = append(bill.Taxes, BillItem{tax.Name, amount.Value.Decimal()})
		total = total.Plus(amount)
	}
	bill.Total = total.Value.Decimal()
	if total.IsSum {
		s.Unrounded("Total billed", total, AsMoney)
	}

	percent = b.commissionPercent
	if !percent.Known {
		percent = s.settingPercent(settings.CommissionPercent)
	}
	if !percent.IsZero() {
		bill.CommissionPercent = percent.Value.Decimal()
		bill.Commission = s.RoundCents("Commission, at "+percent.Shown(), premiums.Times(percent).Per100()).Value.Decimal()
	}
	bill.Steps = s.Result.Steps
	return bill
}

// tax gives the running figure of the ith of a state's taxes, from all that has been taxed so far.
func (s *worksheet) tax(tax tables.Tax, label string, taxed Num, before *Bill, i int) Num {
	if tax.Form == tables.TaxPerPolicy {
		return s.Step(label, "once, for the policy", s.Number(tax.Figure, AsMoney))
	}
	percent := s.Number(tax.Figure, AsShare)
	atPercent := label + ", at " + percent.Shown()
	switch {
	case tax.Form == tables.TaxToTheCent:
		return s.RoundCents(atPercent, taxed.Times(percent).Per100())
	case i >= len(before.Taxes):
		return s.RoundDollars(atPercent+", to the dollar", taxed.Times(percent).Per100())
	}
	// A state that bills by filing rounds the tax on each line's own amounts.
	taxedBefore := decimal.NewFromInt(before.Premium + before.Terrorism)
	if tax.OnFees {
		taxedBefore = taxedBefore.Add(before.TotalFees())
	}
	onThisLine := taxed.Minus(s.Number(taxedBefore, AsMoney))
	amount := s.RoundDollars(atPercent+" of this entry, to the dollar", onThisLine.Times(percent).Per100())
	return s.RoundDollars(label+", to date", s.Number(before.Taxes[i].Amount, AsMoney).Plus(amount))
}

// settingPercent reads a percent that the settings have checked. One that is unset is 0.
func (s *worksheet) settingPercent(text string) Num {
	return s.Number(quote.Text(text).Figure().Amount, AsShare)
}

// Plus adds each figure of another bill of the same policy, or with the sign -1 takes it off. It keeps this bill's steps.
func (b Bill) Plus(sign int64, other *Bill) Bill {
	by := decimal.NewFromInt(sign)
	items := func(own, others []BillItem) []BillItem {
		own = slices.Clone(own)
		for i := range min(len(own), len(others)) {
			own[i].Amount = own[i].Amount.Add(others[i].Amount.Mul(by))
		}
		return own
	}
	b.Premium += sign * other.Premium
	b.Terrorism += sign * other.Terrorism
	b.TerrorismOffered += sign * other.TerrorismOffered
	b.Fees = items(b.Fees, other.Fees)
	b.Taxes = items(b.Taxes, other.Taxes)
	b.Total = b.Total.Add(other.Total.Mul(by))
	b.Commission = b.Commission.Add(other.Commission.Mul(by))
	return b
}

const mostCommission = 50

// readBilling asks for the fields that make a bill of a premium.
func (s *Scope) readBilling(state string) Billing {
	b := Billing{request: s.Request, state: state}
	if s.wanted("terrorism") {
		b.terrorism = s.OneOf("terrorism", OneOf, s.Choices("terrorism"), "", false)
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
func (s *Scope) checkTerrorismProgram(effective text.Date) {
	if !s.Recording() || s.InForce != nil {
		return
	}
	if ends := s.Tables.Settings.TerrorismLastDay(); effective > ends {
		s.Unfinished("terrorism", "Terrorism cannot be accepted for a term that starts after %s, the federal program's last day. "+
			"Clear the answer or, if the program has been extended, change that day in the settings", ends.InWords())
	}
}

func (s *Scope) fees() (fees []BillItem) {
	listed := s.optionalList("fees", 50)
	var sum Tally
	for i := range listed.Rows {
		row := &listed.Rows[i]
		name, amount := row.line("description"), row.Money("amount", Required)
		sum.Add(amount)
		if amount.Known {
			fees = append(fees, BillItem{cmp.Or(name, "Fee"), amount.Value.Decimal()})
		}
	}
	listed.Totals("amount", s.Total(&sum, AsMoney))
	return fees
}
