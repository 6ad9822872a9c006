package document

import (
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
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
	var figures layout.Facts
	figures.Add("Quote", p.Number)
	figures.Add("Policy term", p.term())
	figures.Add("Status", status)
	figures = append(figures, layout.Fact{Label: "Premium to date", Value: text.Dollars(sum.Premium), Strong: true})

	d := p.startPolicy("Premium ledger", all[len(all)-1])
	d.Add(layout.Particulars{Parties: p.parties(), Figures: figures}, layout.Heading("Premium"), p.premiumLines(all))
	if slices.ContainsFunc(all, func(e *Entry) bool { return hasMoreThanPremium(&e.Bill) || !e.Bill.Commission.IsZero() }) {
		d.Add(layout.Heading("Billed"), billedLines(all, sum))
	}
	for _, e := range all {
		d.Add(p.explained(e)...)
	}
	return d, nil
}

func (p Source) premiumLines(entries []*Entry) layout.Table {
	t := layout.Table{Title: "Premium", Columns: []layout.Column{
		{Label: "No.", Right: true}, {Label: "Effective"}, {Label: "Entry", Wide: true}, {Label: "Due", Right: true},
		{Label: "To date", Right: true},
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
		t.Add(layout.PlainRow, 0, strconv.Itoa(e.Entry), e.On.InWords(), name, text.Dollars(e.Due), text.Dollars(sum))
	}
	t.Add(layout.TotalRow, 0, "", "", "Charged in all", text.Dollars(sum))
	return t
}

func billedLines(entries []*Entry, sum *rating.Bill) layout.Table {
	t := layout.Table{Title: "Billed", Columns: []layout.Column{{Label: "No.", Right: true}}}
	for _, label := range []string{"Premium", "Terrorism", "Fees", "Taxes", "Total", "Commission"} {
		t.Columns = append(t.Columns, layout.Column{Label: label, Right: true, Wide: true})
	}
	add := func(style layout.RowStyle, number string, b *rating.Bill) {
		t.Add(style, 0, number, text.Dollars(b.Premium), text.Dollars(b.Terrorism), cents(b.TotalFees()), cents(b.TotalTaxes()),
			cents(b.Total), cents(b.Commission))
	}
	for _, e := range entries {
		add(layout.PlainRow, strconv.Itoa(e.Entry), &e.Bill)
	}
	add(layout.TotalRow, "All", sum)
	return t
}

// explained is one entry in full.
func (p Source) explained(e *Entry) []layout.Block {
	due := strings.ToLower(e.due().Label + " " + e.due().Value)
	if e.Due == 0 && e.Waived == 0 {
		due = "nothing is due"
	}
	blocks := []layout.Block{layout.Heading(strconv.Itoa(e.Entry) + ". " + e.name() + ", " + e.On.InWords() + ": " + due)}
	var about layout.Facts
	about.Add("Summary", e.Text)
	about.Add("Asked for by", e.AskedBy)
	about.Add("Reason", e.Reason)
	about.Add("Notice sent", e.NoticeSent.InWords())
	entered := "Entered"
	if e.Imported {
		entered = "Imported"
	}
	about.Add(entered, joinFilled(" ", text.DayAndTime(e.At), layout.OneLine(e.Whose())))
	blocks = append(blocks, about)
	for _, b := range slices.Concat(itemChanges(e.Items), termChanges(e)) {
		if h, isHeading := b.(layout.Heading); isHeading {
			b = layout.Caption(h)
		}
		blocks = append(blocks, b)
	}
	blocks = append(blocks, arithmetic(e.Steps, e.Written)...)
	if len(e.Bill.Steps) > 0 && !e.Bill.Total.IsZero() {
		blocks = append(blocks, layout.Caption("The bill to date, of which this entry is the change"), stepsOf(e.Bill.Steps))
	}
	return blocks
}
