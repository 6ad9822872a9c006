package document

import (
	"slices"
	"strconv"

	"loadline/rating"
	"loadline/tables/text"
)

// ledger lists a policy's entries with a running total, then the arithmetic of each.
func (p Source) ledger(Request) (*Document, error) {
	all := make([]*Entry, len(p.Policy.Entries))
	for i := range all {
		all[i] = &p.Policy.Entries[i]
	}
	sum := sumOf(all)
	status := "Bound"
	if e := p.Policy.cancellation(); e != nil {
		status = "Cancelled from " + e.On.InWords()
	}
	var figures facts
	figures.add("Quote", p.Number)
	figures.add("Policy term", p.term())
	figures.add("Status", status)
	figures = append(figures, fact{label: "Premium to date", value: text.Dollars(sum.Premium), strong: true})

	d := p.startPolicy("Premium ledger", all[len(all)-1])
	d.add(particulars{p.parties(), figures}, heading("Premium"), p.premiumLines(all))
	if slices.ContainsFunc(all, func(e *Entry) bool { return beyondPremium(&e.Bill) || !e.Bill.Commission.IsZero() }) {
		d.add(heading("Billed"), billedLines(all, sum))
	}
	for _, e := range all {
		d.add(p.explained(e)...)
	}
	return d, nil
}

func (p Source) premiumLines(entries []*Entry) table {
	t := table{title: "Premium", columns: []column{
		{label: "No.", right: true}, {label: "Effective"}, {label: "Entry", wide: true}, {label: "Due", right: true}, {label: "To date", right: true},
	}}
	var sum int64
	for _, e := range entries {
		name := e.name()
		if by := p.Policy.voidedBy(e.Entry); by > 0 {
			name += ", voided by entry " + strconv.Itoa(by)
		}
		if e.Waived != 0 {
			name += ", " + text.Dollars(e.Waived) + " waived"
		}
		sum += e.Due
		t.add(plainRow, 0, strconv.Itoa(e.Entry), e.On.InWords(), name, text.Dollars(e.Due), text.Dollars(sum))
	}
	t.add(totalRow, 0, "", "", "Charged in all", text.Dollars(sum))
	return t
}

func billedLines(entries []*Entry, sum *rating.Bill) table {
	t := table{title: "Billed", columns: []column{{label: "No.", right: true}}}
	for _, label := range []string{"Premium", "Terrorism", "Fees", "Taxes", "Total", "Commission"} {
		t.columns = append(t.columns, column{label: label, right: true, wide: true})
	}
	add := func(style rowStyle, number string, b *rating.Bill) {
		t.add(style, 0, number, text.Dollars(b.Premium), text.Dollars(b.Terrorism), cents(b.TotalFees()), cents(b.TotalTaxes()), cents(b.Total), cents(b.Commission))
	}
	for _, e := range entries {
		add(plainRow, strconv.Itoa(e.Entry), &e.Bill)
	}
	add(totalRow, "All", sum)
	return t
}

// explained is one entry in full.
func (p Source) explained(e *Entry) []block {
	due := lowered(e.due().label + " " + e.due().value)
	if e.Due == 0 && e.Waived == 0 {
		due = "nothing is due"
	}
	blocks := []block{heading(strconv.Itoa(e.Entry) + ". " + e.name() + ", " + e.On.InWords() + ": " + due)}
	var about facts
	about.add("Summary", e.Text)
	about.add("Asked for by", e.AskedBy)
	about.add("Reason", e.Reason)
	entered := "Entered"
	if e.Imported {
		entered = "Imported"
	}
	about.add(entered, joined(" ", moment(e.At), after("by ", oneLine(e.By))))
	blocks = append(blocks, about)
	for _, b := range slices.Concat(itemChanges(e.Items), termChanges(e)) {
		if h, isHeading := b.(heading); isHeading {
			b = caption(h)
		}
		blocks = append(blocks, b)
	}
	blocks = append(blocks, arithmetic(e)...)
	if len(e.Bill.Steps) > 0 && !e.Bill.Total.IsZero() {
		blocks = append(blocks, caption("The bill to date, of which this entry is the change"), steps(e.Bill.Steps))
	}
	return blocks
}
