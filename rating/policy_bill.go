package rating

import (
	"slices"

	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/tables"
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

// billing is what a quote and the company's tables say about its bill. None of it changes after binding.
type billing struct {
	request           Request
	state, terrorism  string
	fees              []BillItem
	commissionPercent num // unknown unless the quote gives it
}

// billingOf reads the billing of a quote that rates without a problem.
func billingOf(q *quote.Value, request Request) billing {
	root := &scope{worksheet: newWorksheet(request), value: q, index: -1, hidden: true}
	return root.readBilling()
}

// bill gives the running figures for the premium charged so far, after those of the line before, which for
// a binding are zero. Only a flat cancellation is without the fees.
func (b *billing) bill(premium int64, withFees bool, before *Bill) Bill {
	s := newWorksheet(b.request)
	settings := &s.Tables.Settings
	bill := Bill{Premium: premium}
	premiums := s.whole(premium, asMoney)

	percent := s.settingPercent(settings.TerrorismPercent)
	offered := per100(premiums.times(percent))
	bill.TerrorismOffered = offered.rounded(0, asMoney).value.IntPart()
	if b.terrorism == "accepted" {
		bill.Terrorism = bill.TerrorismOffered
		premiums = premiums.plus(s.r0("Terrorism premium, at the company's "+percent.shown(), offered))
	}

	fees := zero
	for _, fee := range b.fees {
		if !withFees {
			fee.Amount = decimal.Zero
		}
		bill.Fees, fees = append(bill.Fees, fee), fees.plus(s.number(fee.Amount, asMoney))
	}
	if withFees && len(b.fees) > 1 {
		fees = s.unrounded("Fees", fees, asMoney)
	}
	total := premiums.plus(fees)
	for i, tax := range s.Tables.Taxes(b.state) {
		taxed := premiums
		if tax.OnFees {
			taxed = taxed.plus(fees)
		}
		amount := s.tax(tax, tax.Name+", "+b.state, taxed, before, i)
		bill.Taxes = append(bill.Taxes, BillItem{tax.Name, amount.value.Decimal()})
		total = total.plus(amount)
	}
	bill.Total = total.value.Decimal()
	if total.isSum {
		s.unrounded("Total billed", total, asMoney)
	}

	percent = b.commissionPercent
	if !percent.known {
		percent = s.settingPercent(settings.CommissionPercent)
	}
	if !percent.isZero() {
		bill.CommissionPercent = percent.value.Decimal()
		bill.Commission = s.cents("Commission, at "+percent.shown(), per100(premiums.times(percent))).value.Decimal()
	}
	bill.Steps = s.result.Steps
	return bill
}

// tax gives the running figure of the ith of a state's taxes, from all that has been taxed so far.
func (s *worksheet) tax(tax tables.Tax, label string, taxed num, before *Bill, i int) num {
	if tax.Form == tables.TaxPerPolicy {
		return s.step(label, "once, for the policy", s.number(tax.Figure, asMoney))
	}
	percent := s.number(tax.Figure, asShare)
	atPercent := label + ", at " + percent.shown()
	switch {
	case tax.Form == tables.TaxToTheCent:
		return s.cents(atPercent, per100(taxed.times(percent)))
	case i >= len(before.Taxes):
		return s.r0(atPercent+", to the dollar", per100(taxed.times(percent)))
	}
	// A state that bills by filing rounds the tax on each line's own amounts.
	taxedBefore := decimal.NewFromInt(before.Premium + before.Terrorism)
	if tax.OnFees {
		taxedBefore = taxedBefore.Add(before.TotalFees())
	}
	onThisLine := taxed.minus(s.number(taxedBefore, asMoney))
	amount := s.r0(atPercent+" of this entry, to the dollar", per100(onThisLine.times(percent)))
	return s.r0(label+", to date", s.number(before.Taxes[i].Amount, asMoney).plus(amount))
}

// cents rounds an amount to the cent, as a step.
func (s *worksheet) cents(label string, a num) num {
	return s.computed(label, a, a.rounded(2, asMoney))
}

// settingPercent reads a percent that the settings have checked. One that is unset is 0.
func (s *worksheet) settingPercent(text string) num {
	return s.number(quote.Text(text).Figure().Amount, asShare)
}

// addToBill brings the policy's running figures up to what it has charged, and gives its last line the change in each.
func (p *Policy) addToBill(line *Line) {
	before := p.bill
	p.bill = p.billing.bill(p.Charged(), !p.cancelledFlat(), &before)
	p.lastEntry().due = line.Due
	line.Charged = p.Charged()
	line.Bill = p.bill.plus(-1, &before)
}

// plus adds each figure of another bill of the same policy, or with the sign -1 takes it off. It keeps this bill's steps.
func (b Bill) plus(sign int64, other *Bill) Bill {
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
