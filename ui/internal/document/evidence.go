package document

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/quote"
)

// clauses say in our own words what each clause of Rule 1.A.3 does, by its name in lower case.
var clauses = map[string]string{
	"loss payable": "A covered loss to this property is settled with the insured, and paid to the insured and the payee together, each as far as its interest goes.",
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
	interests := slices.DeleteFunc(slices.Clone(p.Result.Terms.Interests), func(i rating.Interest) bool { return !strings.EqualFold(i.Name, r.Interest) })
	var figures facts
	figures.add("Policy term", p.timedTerm())
	figures = append(figures, fact{label: "As of", value: r.On.InWords(), strong: true})

	d := p.startPolicy("Evidence of insurance", p.Policy.entry(len(p.Policy.Entries)))
	d.add(p.cancelledBanner()...)
	d.add(particulars{append(facts{{label: "Issued to", value: joined("\n", interests[0].Name, interests[0].Address)}}, p.parties()...), figures},
		paragraph("We have issued the policy above to the insured, and it names you for payment of a loss to the property below."))
	for _, interest := range interests {
		clause := facts{{label: "Clause", value: interest.Clause, strong: true}}
		clause.add("What it means", clauses[lowered(interest.Clause)])
		d.add(heading("Your interest"), clause)
		d.add(p.insuredFor(interest)...)
	}
	d.add(signed("This is for information. It does not change the policy, whose own wording governs, and limits may have been reduced by paid losses."))
	return d, nil
}

// insuredFor sets out the coverages that hold an interest's property.
func (p Source) insuredFor(interest rating.Interest) (blocks []block) {
	whole, found := len(interest.Serials) == 0, map[string]bool{}
	for c, title := range titles(p.Result) {
		coverage := &p.Result.Coverages[c]
		var lists []block
		terms := lendersTerms(coverage, whole)
		for _, field := range coverage.Fields {
			if !scheduled(field) || monthly(field.List) {
				continue
			}
			if !whole {
				if field.List = p.rowsOf(field, interest, found); len(field.List.Rows) == 0 {
					continue
				}
				terms = slices.Insert(terms, 0, fact{label: "Limit for these items", value: field.List.Total})
			}
			list := listTable(field, func(c rating.Column) bool { return c.Letter })
			lists = append(lists, caption(field.Label), list)
		}
		if whole || len(lists) > 0 {
			terms.add("Forms", strings.Join(coverage.Forms, "\n"))
			blocks = slices.Concat(blocks, []block{heading(title), terms}, lists)
		}
	}
	if lacking := slices.DeleteFunc(slices.Clone(interest.Serials), func(serial string) bool { return found[lowered(serial)] }); len(lacking) > 0 {
		blocks = append(blocks, paragraph("Not on the policy's schedule on this day, and so not shown as insured: "+strings.Join(lacking, ", ")+"."))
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
		if serial := oneLine(items[r.Index].Field(serialKey).String()); interest.Includes(serial) {
			list.Rows, found[lowered(serial)] = append(list.Rows, r), true
			total = total.Add(items[r.Index].At(quote.Join("", list.Columns[main].Key)).Figure().Amount)
		}
	}
	list.Total = rating.Money.Write(total)
	return &list
}

// lendersTerms are a coverage's limits and the terms on which a loss is paid. The insured's receipts and
// reports are none of a lender's business, nor are the limits on property in which it has no interest.
func lendersTerms(coverage *rating.Coverage, whole bool) facts {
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
