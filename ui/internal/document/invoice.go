package document

import (
	"cmp"
	"strconv"

	"loadline/rating"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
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
	var figures layout.Facts
	figures.Add("Invoice number", p.policyNumber()+"-"+strconv.Itoa(e.Entry))
	figures.Add("Issued", e.issued())
	figures.Add("Policy term", p.term())
	figures.Add("For", p.Policy.titleOf(e))
	figures.Add("Takes effect", e.On.InWords())
	figures = append(figures, layout.Fact{Label: "Total", Value: cents(bill.Total), Strong: true})
	toPay := bill.Total.IsPositive() && p.Policy.voidedBy(e.Entry) == 0
	if toPay {
		figures = append(figures, layout.Fact{Label: "Due by", Value: dueBy(e).InWords(), Strong: true})
	}

	t := layout.Table{Columns: []layout.Column{{Label: "Item", Wide: true}, {Label: "Amount", Right: true}}}
	premium := e.dueLabel()
	if e.Waived != 0 {
		premium += " (" + text.Dollars(e.Waived) + " is waived)"
	}
	t.Add(layout.PlainRow, 0, premium, wholeInCents(bill.Premium))
	t.Add(layout.PlainRow, 0, terrorismLine, wholeInCents(bill.Terrorism))
	addFeesAndTaxes(&t, bill, []*rating.Bill{bill})
	t.Add(layout.TotalRow, 0, "Total", cents(bill.Total))
	t.Add(layout.PlainRow, 0, "Less commission at "+bill.CommissionPercent.String()+"%", cents(bill.Commission.Neg()))
	t.Add(layout.TotalRow, 0, "Net to the company", cents(net))

	d := p.startPolicy(title, e)
	if by := p.Policy.voidedBy(e.Entry); by > 0 {
		d.Add(layout.Banner("This transaction has since been undone: see invoice " + p.policyNumber() + "-" + strconv.Itoa(by) + "."))
	}
	d.Add(layout.Particulars{Parties: p.parties(), Figures: figures}, t)
	if toPay {
		d.Add(p.payment(e)...)
	}
	d.Add(layout.Paragraph(closing))
	d.Add(layout.SmallPrint("Commission is on the premium and the terrorism premium, and never on fees or taxes."))
	return d, nil
}

// dueBy counts the days to pay from the day of the invoice, or from the day that its entry takes effect if that is later.
func dueBy(e *Entry) text.Date {
	from := e.On
	if !e.At.IsZero() {
		from = max(from, text.DateOf(e.At))
	}
	return from.AddDays(tables.Settings{InvoiceDays: e.InvoiceDays}.WithDefaults().InvoiceDays)
}

// payment tells the producer what to pay, by when and where.
func (p Source) payment(e *Entry) []layout.Block {
	amount := cents(e.Bill.Total.Sub(e.Bill.Commission))
	if !e.Bill.Commission.IsZero() {
		amount += ", the total less the producer's commission"
	}
	facts := layout.Facts{{Label: "Please pay", Value: amount, Strong: true}}
	facts.Add("Pay to", cmp.Or(e.PayTo, p.Policy.PayTo, joinFilled("\n", layout.OneLine(p.Settings.Company), p.Settings.Address)))
	return []layout.Block{layout.Heading("Payment"), facts}
}
