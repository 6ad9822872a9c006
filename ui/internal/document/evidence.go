package document

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/ui/internal/document/layout"
)

// clauses say in our own words what each clause of Rule 1.A.3 does, by its name in lower case.
var clauses = map[string]string{
	"loss payable": "A covered loss to this property is settled with the insured, and paid to the insured and the payee together, " +
		"each as far as its interest goes.",
	"lender's loss payable": "A covered loss to this property is paid to the lender as far as its interest goes, " +
		"even where the insured's own acts or failures would defeat the insured's claim.",
	"contract of sale": "The payee is party to a contract for the sale of this property. A covered loss is settled with the insured, " +
		"and paid to both parties together, each as far as its interest goes.",
}

// evidence shows one interest the insurance on its own items. It holds no premium, rate or other party's property.
func (p Source) evidence(r Request) (*Document, error) {
	p, err := p.asOf(len(p.Policy.Entries), r.On)
	if err != nil {
		return nil, err
	}
	// One lender may be named twice, under a clause for each of its loans.
	interests := slices.DeleteFunc(slices.Clone(p.Result.Terms.Interests), func(i rating.Interest) bool {
		return !strings.EqualFold(i.Name, r.Interest)
	})
	var figures layout.Facts
	figures.Add("Policy term", p.timedTerm())
	figures = append(figures, layout.Fact{Label: "As of", Value: r.On.InWords(), Strong: true})

	d := p.startPolicy("Evidence of insurance", p.Policy.entry(len(p.Policy.Entries)))
	d.Add(p.cancelledBanner()...)
	d.Add(layout.Particulars{Parties: append(layout.Facts{{Label: "Issued to",
		Value: joinFilled("\n", interests[0].Name, interests[0].Address)}}, p.parties()...), Figures: figures},
		layout.Paragraph("We have issued the policy above to the insured, and it names you for payment of a loss to the property below."))
	for _, interest := range interests {
		clause := layout.Facts{{Label: "Clause", Value: interest.Clause, Strong: true}}
		clause.Add("What it means", clauses[strings.ToLower(interest.Clause)])
		d.Add(layout.Heading("Your interest"), clause)
		d.Add(p.insuredFor(interest)...)
	}
	d.Add(signatureBlock("This is for information. It does not change the policy, whose own wording governs, and limits may have been " +
		"reduced by paid losses."))
	return d, nil
}

// insuredFor sets out the coverages that hold an interest's property.
func (p Source) insuredFor(interest rating.Interest) (blocks []layout.Block) {
	whole, found := len(interest.Serials) == 0, map[string]bool{}
	for c, title := range coverageTitles(p.Result) {
		coverage := &p.Result.Coverages[c]
		var lists []layout.Block
		terms := lendersTerms(coverage, whole)
		for _, field := range coverage.Fields {
			if !isSchedule(field) || isMonthly(field.List) {
				continue
			}
			if !whole {
				field.List = p.rowsOf(field, interest, found)
				if len(field.List.Rows) == 0 {
					continue
				}
				terms = slices.Insert(terms, 0, layout.Fact{Label: "Limit for these items", Value: field.List.Total})
			}
			list := listTable(field, func(c rating.Column) bool { return c.Letter })
			lists = append(lists, layout.Caption(field.Label), list)
		}
		if whole || len(lists) > 0 {
			terms.Add("Forms", strings.Join(coverage.Forms, "\n"))
			blocks = slices.Concat(blocks, []layout.Block{layout.Heading(title), terms}, lists)
		}
	}
	lacking := slices.DeleteFunc(slices.Clone(interest.Serials), func(serial string) bool { return found[strings.ToLower(serial)] })
	if len(lacking) > 0 {
		blocks = append(blocks, layout.Paragraph("Not on the policy's schedule on this day, and so not shown as insured: "+
			""+strings.Join(lacking, ", ")+"."))
	}
	return blocks
}

// rowsOf cuts a list down to an interest's items, with their own total, and notes their serials as found.
func (p Source) rowsOf(field rating.Field, interest rating.Interest, found map[string]bool) *rating.List {
	list, items := *field.List, p.Quote.At(field.Path).Items()
	main := slices.IndexFunc(list.Columns, func(c rating.Column) bool { return c.Main })
	list.Rows = nil
	var total decimal.Decimal
	for _, r := range field.List.Rows {
		if main < 0 || r.Index >= len(items) {
			break
		}
		if serial := layout.OneLine(items[r.Index].Field(serialKey).String()); interest.Includes(serial) {
			list.Rows, found[strings.ToLower(serial)] = append(list.Rows, r), true
			total = total.Add(items[r.Index].At(quote.Join("", list.Columns[main].Key)).Figure().Amount)
		}
	}
	list.Total = rating.Money.Write(total)
	return &list
}

// lendersTerms are a coverage's limits and the terms on which a loss is paid. The insured's receipts and
// reports are none of a lender's business, nor are the limits on property in which it has no interest.
func lendersTerms(coverage *rating.Coverage, whole bool) layout.Facts {
	cut := *coverage
	cut.Priced, cut.Charges = false, nil // So no rates.
	cut.Fields = slices.DeleteFunc(slices.Clone(coverage.Fields), func(f rating.Field) bool {
		key := f.Path[strings.LastIndex(f.Path, ".")+1:]
		isLimit := strings.Contains(key, "limit")
		return key == "adjustment" || key == "period" || f.Kind == rating.Money && !isLimit && !strings.Contains(key, "deductible") ||
			!whole && (f.Depth > 0 || f.Kind == rating.Part || f.Kind == rating.Money && isLimit)
	})
	if !whole {
		cut.Terms = nil
	}
	return termsOf(&cut)
}
