package document

import (
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// An offer is one option, reduced to what the broker may see.
type offer struct {
	name      string
	result    *rating.Result
	coverages []offered
}

// An offered is one coverage of an offer.
type offered struct {
	*rating.Coverage
	// title tells it from another coverage of the same class.
	title string
	terms facts
	lists []table
}

func (p Source) offers() []offer {
	var offers []offer
	for n, result := range p.options() {
		o := offer{name: quote.OptionName(n, result.Name), result: result}
		for c, title := range titles(result) {
			coverage := &result.Coverages[c]
			each := offered{Coverage: coverage, title: title}
			each.terms.add("Covering", oneLine(p.described(coverage)))
			each.terms = append(each.terms, termsOf(coverage)...)
			for _, field := range coverage.Fields {
				if scheduled(field) {
					each.lists = append(each.lists, listTable(field, func(c rating.Column) bool { return c.Letter }))
				}
			}
			o.coverages = append(o.coverages, each)
		}
		offers = append(offers, o)
	}
	return offers
}

// scheduled reports whether a field is a list to print as a schedule. Sublimits go with the terms instead.
func scheduled(field rating.Field) bool {
	return field.Letter && field.List != nil && len(field.List.Rows) > 0 && field.Page != rating.PageTerms
}

func (p Source) described(coverage *rating.Coverage) string {
	return p.said(quote.Join(coverage.Path, "description"))
}

// titles names a result's coverages, numbering the repeats of a class.
func titles(r *rating.Result) []string {
	names, seen := make([]string, len(r.Coverages)), map[string]int{}
	for c, coverage := range r.Coverages {
		names[c] = coverage.Name
		if seen[coverage.Name]++; seen[coverage.Name] > 1 {
			names[c] += ", no. " + strconv.Itoa(seen[coverage.Name])
		}
	}
	return names
}

// termsOf puts a coverage's terms in a broker's order, where the fields are in the
// manual's: amounts of insurance, the other terms, sublimits, the extras, and then the rates.
func termsOf(coverage *rating.Coverage) facts {
	var amounts, plain, sublimits, extras, rates facts
	for _, t := range coverage.Terms {
		switch {
		case strings.HasPrefix(t.Value, "$"):
			amounts.add(t.Label, t.Value)
		case coverage.Priced:
			rates.add(t.Label, t.Value)
		}
	}
	for _, sublimit := range coverage.Sublimits {
		sublimits.add("Sublimit"+after(": ", sublimit.Description), rating.Money.Write(sublimit.Limit))
	}
	if slices.ContainsFunc(coverage.Charges, func(c rating.Charge) bool { return c.Premium != c.Annual }) {
		rates.add("Pricing", "Annual rates, prorated for the term")
	}
	// A part is named when it is marked for the letter, or when something within it is.
	var unnamed *rating.Field
	for i, field := range coverage.Fields {
		if field.Depth == 0 {
			unnamed = nil
		}
		switch {
		case field.Kind == rating.Part && !field.Letter && field.Depth == 0:
			unnamed = &coverage.Fields[i]
		case !field.Letter || field.Kind == rating.Rows:
		case field.Kind == rating.Part && field.Shown == "":
			extras = append(extras, fact{label: field.Label, value: notIncluded, depth: field.Depth})
		case field.Shown == "":
		case field.Depth == 0 && field.Kind != rating.Part:
			plain.add(field.Label, field.Shown)
		default:
			if unnamed != nil {
				extras.add(unnamed.Label, unnamed.Shown)
				unnamed = nil
			}
			extras = append(extras, fact{label: field.Label, value: field.Shown, depth: field.Depth})
		}
	}
	return slices.Concat(amounts, plain, sublimits, extras, rates)
}

const notIncluded = "Not included"

// inFull sets out the first offer, and then each coverage that only a later one has.
func inFull(offers []offer) []block {
	var blocks []block
	shown := map[string]bool{}
	for _, o := range offers {
		lead := ""
		if len(offers) > 1 {
			lead = o.name + ": "
		}
		for _, c := range o.coverages {
			if shown[c.title] {
				continue
			}
			shown[c.title] = true
			terms := slices.Clone(c.terms)
			terms.add("Forms", strings.Join(c.Forms, "\n"))
			terms = append(terms, fact{label: "Premium", value: o.premiumOf(c), strong: true})
			blocks = append(blocks, heading(lead+c.title), terms)
		}
		// One charge and its total would only repeat the line above, and several options have their own table.
		if len(offers) == 1 && o.result.Priced() {
			if premiums := premiumTable(o.result, billOf(o.result)); len(premiums.rows) > 2 {
				blocks = append(blocks, heading("Premium for the term"), premiums)
			}
		}
	}
	return blocks
}

// premiumOf gives no coverage a premium while the offer as a whole has none.
func (o offer) premiumOf(c offered) string {
	if !o.result.Priced() {
		return notPriced
	}
	return text.Dollars(c.Premium)
}
