package document

import (
	"slices"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

const terrorismLine = "Terrorism premium (certified acts)"

// amountsTable is an empty table with a column for labels and one for dollars.
func amountsTable() layout.Table {
	return layout.Table{Columns: []layout.Column{{Wide: true}, {Right: true}}}
}

// billOf is a priced result's bill. A revision from before there were bills has its premium alone.
func billOf(r *rating.Result) *rating.Bill {
	switch {
	case !r.Priced():
		return nil
	case r.Bill == nil:
		return &rating.Bill{Premium: r.Premium, Total: decimal.NewFromInt(r.Premium)}
	}
	return r.Bill
}

// hasMoreThanPremium reports whether a bill holds more than its premium.
func hasMoreThanPremium(b *rating.Bill) bool {
	charged := func(item rating.BillItem) bool { return !item.Amount.IsZero() }
	return b != nil && (b.Terrorism != 0 || slices.ContainsFunc(slices.Concat(b.Fees, b.Taxes), charged))
}

// cents writes dollars and cents, so that a column of them lines up.
func cents(amount decimal.Decimal) string {
	written := text.Dollars(amount.Abs().IntPart()) + amount.Abs().Mod(decimal.NewFromInt(1)).StringFixed(2)[1:]
	if amount.IsNegative() {
		return "-" + written
	}
	return written
}

func wholeInCents(amount int64) string { return text.Dollars(amount) + ".00" }

// addBills ends a table with a premium and all that is billed with it, a column for each bill.
// A nil bill is that of an option that has no price. The options of one quote have the same fees and taxes.
func addBills(t *layout.Table, label string, bills ...*rating.Bill) {
	at := slices.IndexFunc(bills, hasMoreThanPremium)
	if at < 0 {
		addAcross(t, layout.TotalRow, label, bills, func(b *rating.Bill) string { return text.Dollars(b.Premium) })
		return
	}
	style := layout.SubtotalRow
	if len(t.Rows) == 0 {
		style = layout.PlainRow
	}
	inCents(t)
	addAcross(t, style, label, bills, func(b *rating.Bill) string { return wholeInCents(b.Premium) })
	if slices.ContainsFunc(bills, func(b *rating.Bill) bool { return b != nil && b.Terrorism != 0 }) {
		addAcross(t, layout.PlainRow, terrorismLine, bills, func(b *rating.Bill) string { return wholeInCents(b.Terrorism) })
	}
	addFeesAndTaxes(t, bills[at], bills)
	addAcross(t, layout.TotalRow, "Total", bills, func(b *rating.Bill) string { return cents(b.Total) })
}

func addFeesAndTaxes(t *layout.Table, named *rating.Bill, bills []*rating.Bill) {
	for i, item := range slices.Concat(named.Fees, named.Taxes) {
		if i < len(named.Fees) && item.Amount.IsZero() {
			continue // Fees are charged once, at binding.
		}
		addAcross(t, layout.PlainRow, item.Name, bills, func(b *rating.Bill) string {
			if items := slices.Concat(b.Fees, b.Taxes); i < len(items) {
				return cents(items[i].Amount)
			}
			return none
		})
	}
}

func addAcross(t *layout.Table, style layout.RowStyle, label string, bills []*rating.Bill, write func(*rating.Bill) string) {
	cells := []string{label}
	for _, b := range bills {
		switch {
		case b != nil:
			cells = append(cells, write(b))
		case style == layout.PlainRow:
			cells = append(cells, none)
		default:
			cells = append(cells, notPriced)
		}
	}
	t.Add(style, 0, cells...)
}

// inCents gives cents to the whole dollars that a table of amounts has so far.
func inCents(t *layout.Table) {
	for _, r := range t.Rows {
		for i := 1; i < len(r.Cells); i++ {
			if cell := r.Cells[i]; cell != none && cell != notIncluded {
				r.Cells[i] += ".00"
			}
		}
	}
}

// sumOf adds up the bills of some lines of one ledger.
func sumOf(entries []*Entry) *rating.Bill {
	var sum rating.Bill
	add := func(to, items []rating.BillItem) []rating.BillItem {
		for i, item := range items {
			if i == len(to) {
				to = append(to, rating.BillItem{Name: item.Name})
			}
			to[i].Amount = to[i].Amount.Add(item.Amount)
		}
		return to
	}
	for _, e := range entries {
		b := &e.Bill
		sum.Premium, sum.Terrorism = sum.Premium+b.Premium, sum.Terrorism+b.Terrorism
		sum.Fees, sum.Taxes = add(sum.Fees, b.Fees), add(sum.Taxes, b.Taxes)
		sum.Total, sum.Commission = sum.Total.Add(b.Total), sum.Commission.Add(b.Commission)
	}
	return &sum
}

const toTheMinimum = "To reach the minimum premium"

// shortfall is what the policy's minimum premium adds to its coverages.
func shortfall(r *rating.Result) int64 {
	left := r.Premium
	for _, coverage := range r.Coverages {
		left -= coverage.Premium
	}
	return left
}

// premiumTable lists a priced result's charges, which add up to its premium, and then the rest of its bill.
func premiumTable(r *rating.Result, bill *rating.Bill) layout.Table {
	t := amountsTable()
	for c, title := range customersTitles(r) {
		coverage := r.Coverages[c]
		if len(coverage.Charges) < 2 {
			t.Add(layout.PlainRow, 0, title, text.Dollars(coverage.Premium))
			continue
		}
		t.Add(layout.GroupRow, 0, title)
		for _, charge := range coverage.Charges {
			t.Add(layout.PlainRow, 1, charge.Label, text.Dollars(charge.Premium))
		}
	}
	if more := shortfall(r); more != 0 {
		t.Add(layout.PlainRow, 0, toTheMinimum, text.Dollars(more))
	}
	addBills(&t, "Total premium", bill)
	return t
}
