package document

import (
	"slices"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/tables/text"
)

const terrorismLine = "Terrorism premium (certified acts)"

// amounts is a table of labels and dollars.
func amounts() table { return table{columns: []column{{wide: true}, {right: true}}} }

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

// beyondPremium reports whether a bill holds more than its premium.
func beyondPremium(b *rating.Bill) bool {
	return b != nil && (b.Terrorism != 0 || slices.ContainsFunc(slices.Concat(b.Fees, b.Taxes), func(item rating.BillItem) bool { return !item.Amount.IsZero() }))
}

// cents writes dollars and cents, so that a column of them lines up.
func cents(amount decimal.Decimal) string {
	text := text.Dollars(amount.Abs().IntPart()) + amount.Abs().Mod(decimal.NewFromInt(1)).StringFixed(2)[1:]
	if amount.IsNegative() {
		return "-" + text
	}
	return text
}

func wholeInCents(amount int64) string { return text.Dollars(amount) + ".00" }

// addBills ends a table with a premium and all that is billed with it, a column for each bill.
// A nil bill is that of an option that has no price. The options of one quote have the same fees and taxes.
func (t *table) addBills(label string, bills ...*rating.Bill) {
	at := slices.IndexFunc(bills, beyondPremium)
	if at < 0 {
		t.addAcross(totalRow, label, bills, func(b *rating.Bill) string { return text.Dollars(b.Premium) })
		return
	}
	style := subtotalRow
	if len(t.rows) == 0 {
		style = plainRow
	}
	t.inCents()
	t.addAcross(style, label, bills, func(b *rating.Bill) string { return wholeInCents(b.Premium) })
	if slices.ContainsFunc(bills, func(b *rating.Bill) bool { return b != nil && b.Terrorism != 0 }) {
		t.addAcross(plainRow, terrorismLine, bills, func(b *rating.Bill) string { return wholeInCents(b.Terrorism) })
	}
	t.addFeesAndTaxes(bills[at], bills)
	t.addAcross(totalRow, "Total", bills, func(b *rating.Bill) string { return cents(b.Total) })
}

func (t *table) addFeesAndTaxes(named *rating.Bill, bills []*rating.Bill) {
	for i, item := range slices.Concat(named.Fees, named.Taxes) {
		if i < len(named.Fees) && item.Amount.IsZero() {
			continue // Fees are charged once, at binding.
		}
		t.addAcross(plainRow, item.Name, bills, func(b *rating.Bill) string {
			if items := slices.Concat(b.Fees, b.Taxes); i < len(items) {
				return cents(items[i].Amount)
			}
			return none
		})
	}
}

func (t *table) addAcross(style rowStyle, label string, bills []*rating.Bill, write func(*rating.Bill) string) {
	cells := []string{label}
	for _, b := range bills {
		switch {
		case b != nil:
			cells = append(cells, write(b))
		case style == plainRow:
			cells = append(cells, none)
		default:
			cells = append(cells, notPriced)
		}
	}
	t.add(style, 0, cells...)
}

// inCents gives cents to the whole dollars that a table of amounts has so far.
func (t *table) inCents() {
	for _, r := range t.rows {
		for i := 1; i < len(r.cells); i++ {
			if cell := r.cells[i]; cell != none && cell != notIncluded {
				r.cells[i] += ".00"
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
func premiumTable(r *rating.Result, bill *rating.Bill) table {
	t := amounts()
	for c, title := range titles(r) {
		coverage := r.Coverages[c]
		if len(coverage.Charges) < 2 {
			t.add(plainRow, 0, title, text.Dollars(coverage.Premium))
			continue
		}
		t.add(groupRow, 0, title)
		for _, charge := range coverage.Charges {
			t.add(plainRow, 1, charge.Label, text.Dollars(charge.Premium))
		}
	}
	if more := shortfall(r); more != 0 {
		t.add(plainRow, 0, toTheMinimum, text.Dollars(more))
	}
	t.addBills("Total premium", bill)
	return t
}
