package document

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables/text"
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
	interests := p.interestsNamed(r.Interest)
	var figures layout.Facts
	figures.Add("Policy term", p.timedTerm())
	figures.Add("Extended by", p.Policy.extensions())
	figures = append(figures, layout.Fact{Label: "As of", Value: r.On.InWords(), Strong: true})
	particulars := layout.Particulars{Parties: p.partiesFor("Issued to", interests[0]), Figures: figures}

	var insured []layout.Block
	for _, interest := range interests {
		if property := p.insuredFor(interest); len(property) > 0 {
			clause := layout.Facts{{Label: "Clause", Value: interest.Clause, Strong: true}}
			clause.Add("What it means", clauses[strings.ToLower(interest.Clause)])
			if interest.NameOnly {
				clause.Add("Interest in", "As your interest may appear. The policy does not say in which of the property below.")
			}
			insured = slices.Concat(insured, []layout.Block{layout.Heading("Your interest"), clause}, property)
		}
	}
	d := p.startPolicy("Evidence of insurance", p.Policy.entry(len(p.Policy.Entries)))
	d.Add(p.cancelledBanner()...)
	if len(insured) == 0 {
		d.Add(layout.Banner("NOT INSURED. None of the property in which you have an interest is on this policy on " + r.On.InWords() + "."))
		d.Add(particulars)
		d.Add(p.notInsured(interests, r.On)...)
		d.Add(signatureBlock("This is for information. It does not change the policy, whose own wording governs."))
		return d, nil
	}
	d.Add(particulars,
		layout.Paragraph("We have issued the policy above to the insured, and it names you for payment of a loss to the property below."))
	d.Add(insured...)
	d.Add(p.notInsured(interests, r.On)...)
	d.Add(p.changesToCome(interests[0].Name, r.On)...)
	d.Add(p.terrorismStanding()...)
	d.Add(signatureBlock("This is for information. It does not change the policy, whose own wording governs, and limits may have been " +
		"reduced by paid losses."))
	return d, nil
}

// notInsured lists the serial numbers of some interests that are on no schedule, and says when each was taken off.
func (p Source) notInsured(interests []rating.Interest, on text.Date) []layout.Block {
	scheduled, removals := p.itemNumbers(), map[string]string{}
	for i := range p.Policy.Entries {
		e := &p.Policy.Entries[i]
		if e.On > on || p.Policy.voidedBy(e.Entry) > 0 {
			continue
		}
		for _, item := range e.Items {
			if item.Action == "Removed" {
				removals[strings.ToLower(item.Serial)] = " (" + cmp.Or(item.Description, item.Noun) + ") was taken off the schedule from " +
					e.On.InWords() + ", by " + strings.ToLower(p.Policy.titleOf(e)) + "."
			}
		}
	}
	var lacking []string
	for _, interest := range interests {
		for _, serial := range interest.Serials {
			if key := strings.ToLower(serial); scheduled[key] == 0 {
				lacking = append(lacking, "Serial "+serial+cmp.Or(removals[key], " is not on the schedule."))
			}
		}
	}
	return layout.UnderHeading("Not insured on this day", layout.Paragraph(strings.Join(lacking, "\n")), len(lacking))
}

// changesToCome tells an interest what the endorsements that take effect after a day will do to it.
func (p Source) changesToCome(name string, on text.Date) []layout.Block {
	var coming layout.Facts
	for i := range p.Policy.Entries {
		e := &p.Policy.Entries[i]
		if e.Kind != policy.EntryChange || e.On <= on || p.Policy.voidedBy(e.Entry) > 0 {
			continue
		}
		for _, interest := range e.Interests {
			if strings.EqualFold(interest.Name, name) {
				coming.Add("From "+e.On.InWords(), effectsOn(interest))
			}
		}
	}
	return layout.UnderHeading("Changes already endorsed", coming, len(coming))
}

// insuredFor sets out the coverages that hold an interest's property.
func (p Source) insuredFor(interest rating.Interest) (blocks []layout.Block) {
	whole := len(interest.Serials) == 0
	for c, title := range customersTitles(p.Result) {
		coverage := &p.Result.Coverages[c]
		var lists []layout.Block
		terms := lendersTerms(coverage, whole)
		for _, field := range coverage.Fields {
			if !isSchedule(field) || isMonthly(field.List) {
				continue
			}
			if !whole {
				field.List = p.rowsOf(field, interest)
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
	return blocks
}

// rowsOf cuts a list down to an interest's items, with their own total.
func (p Source) rowsOf(field rating.Field, interest rating.Interest) *rating.List {
	list, items := *field.List, p.Quote.At(field.Path).Items()
	main := slices.IndexFunc(list.Columns, func(c rating.Column) bool { return c.Main })
	list.Rows = nil
	var total decimal.Decimal
	for _, r := range field.List.Rows {
		if main < 0 || r.Index >= len(items) {
			break
		}
		if interest.Includes(layout.OneLine(items[r.Index].Serial())) {
			list.Rows = append(list.Rows, r)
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
		ofReports := key == "adjustment" || key == "period"
		ofBusiness := f.Kind == rating.Money && !isLimit && !strings.Contains(key, "deductible")
		ofOtherProperty := f.Depth > 0 || f.Kind == rating.Part || f.Kind == rating.Money && isLimit
		return ofReports || ofBusiness || ofOtherProperty && !whole
	})
	if !whole {
		cut.Terms = nil
	}
	return termsOf(&cut)
}

// refuseIfEnded refuses evidence for a day, or else for today, on which a cancelled policy gives no coverage.
func (p Source) refuseIfEnded(on text.Date) error {
	if on == "" {
		on = max(p.Today, p.Result.Effective)
	}
	if e := p.Policy.cancellation(); e != nil && on >= e.On {
		const format = "%s is cancelled from %s, so there is evidence only for an earlier day of its term; " +
			"its interests are sent the cancellation"
		return fmt.Errorf(format, p.name(), e.On.InWords())
	}
	return nil
}

// chooseInterest completes a request for evidence.
func (p Source) chooseInterest(r Request) (Request, error) {
	named, err := p.namedInterests(r.On)
	if err := errors.Join(err, p.refuseIfEnded(r.On)); err != nil {
		return r, err
	}
	chosen, err := p.findInterest(named, r)
	return Request{Kind: Evidence, On: chosen.on, Interest: chosen.name}, err
}
