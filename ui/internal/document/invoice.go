package document

import (
	"strconv"

	"loadline/rating"
	"loadline/tables/text"
)

// invoice bills an entry to the producer, and so shows the commission.
func (p Source) invoice(r Request) (*Document, error) {
	e := p.Policy.entry(r.Entry)
	p, err := p.asOf(e.Entry, e.On)
	if err != nil {
		return nil, err
	}
	bill := &e.Bill
	net := bill.Total.Sub(bill.Commission)
	title, closing := "Invoice", "Please quote the invoice number with your payment."
	switch {
	case bill.Total.IsNegative():
		title, closing = "Credit invoice", "A negative amount is a credit, which we owe."
	case bill.Total.IsZero():
		closing = "Nothing is due on this invoice."
	}
	var figures facts
	figures.add("Invoice number", p.policyNumber()+"-"+strconv.Itoa(e.Entry))
	figures.add("Issued", e.issued())
	figures.add("Policy term", p.term())
	figures.add("For", p.Policy.titleOf(e))
	figures.add("Takes effect", e.On.InWords())
	figures = append(figures, fact{label: "Total", value: cents(bill.Total), strong: true})

	t := table{columns: []column{{label: "Item", wide: true}, {label: "Amount", right: true}}}
	premium := e.dueLabel()
	if e.Waived != 0 {
		premium += " (" + text.Dollars(e.Waived) + " is waived)"
	}
	t.add(plainRow, 0, premium, wholeInCents(bill.Premium))
	t.add(plainRow, 0, terrorismLine, wholeInCents(bill.Terrorism))
	t.addFeesAndTaxes(bill, []*rating.Bill{bill})
	t.add(totalRow, 0, "Total", cents(bill.Total))
	t.add(plainRow, 0, "Less commission at "+bill.CommissionPercent.String()+"%", cents(bill.Commission.Neg()))
	t.add(totalRow, 0, "Net to the company", cents(net))

	d := p.startPolicy(title, e)
	if by := p.Policy.voidedBy(e.Entry); by > 0 {
		d.add(banner("This transaction has since been undone: see invoice " + p.policyNumber() + "-" + strconv.Itoa(by) + "."))
	}
	d.add(particulars{p.parties(), figures}, t, paragraph(closing))
	d.add(smallPrint("Commission is on the premium and the terrorism premium, and never on fees or taxes."))
	return d, nil
}
