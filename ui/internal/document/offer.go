package document

import (
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

// An offer is one option, reduced to what the broker may see.
type offer struct {
	name      string
	result    *rating.Result
	coverages []offeredCoverage
}

// An offeredCoverage is one coverage of an offer.
type offeredCoverage struct {
	*rating.Coverage
	// title tells it from another coverage of the same class.
	title string
	terms layout.Facts
	lists []layout.Table
}

func (p Source) offers() []offer {
	var offers []offer
	for n, result := range p.options() {
		o := offer{name: quote.OptionName(n, result.Name), result: result}
		for c, title := range customersTitles(result) {
			coverage := &result.Coverages[c]
			each := offeredCoverage{Coverage: coverage, title: title}
			each.terms.Add("Covering", layout.OneLine(p.coverageDescription(coverage)))
			each.terms = append(each.terms, termsOf(coverage)...)
			for _, field := range coverage.Fields {
				if isSchedule(field) {
					each.lists = append(each.lists, listTable(field, func(c rating.Column) bool { return c.Letter }))
				}
			}
			o.coverages = append(o.coverages, each)
		}
		offers = append(offers, o)
	}
	return offers
}

// isSchedule reports whether a field is a list to print as a schedule. Sublimits go with the terms instead.
func isSchedule(field rating.Field) bool {
	return field.Letter && field.List != nil && len(field.List.Rows) > 0 && field.Page != rating.PageTerms
}

func (p Source) coverageDescription(coverage *rating.Coverage) string {
	return p.quoteText(quote.Join(coverage.Path, "description"))
}

// coverageTitles names a result's coverages, numbering the repeats of a class.
func coverageTitles(r *rating.Result) []string {
	return titlesBy(r, func(name string) string { return name })
}

// customersTitles is coverageTitles for those who need not know which manual a class is from.
func customersTitles(r *rating.Result) []string { return titlesBy(r, rating.ForCustomer) }

func titlesBy(r *rating.Result, reword func(string) string) []string {
	titles, seen := make([]string, len(r.Coverages)), map[string]int{}
	for c, coverage := range r.Coverages {
		name := reword(coverage.Name)
		titles[c] = name
		seen[name]++
		if seen[name] > 1 {
			titles[c] += ", no. " + strconv.Itoa(seen[name])
		}
	}
	return titles
}

// termsOf puts a coverage's terms in a broker's order, where the fields are in the
// manual's: amounts of insurance, the other terms, sublimits, the extras, and then the rates.
func termsOf(coverage *rating.Coverage) layout.Facts {
	var amounts, plain, sublimits, extras, rates layout.Facts
	for _, t := range coverage.Terms {
		switch {
		case strings.HasPrefix(t.Value, "$"):
			amounts.Add(t.Label, t.Value)
		case coverage.Priced:
			rates.Add(t.Label, t.Value)
		}
	}
	for _, sublimit := range coverage.Sublimits {
		sublimits.Add("Sublimit"+prefixed(": ", sublimit.Description), rating.Money.Write(sublimit.Limit))
	}
	if slices.ContainsFunc(coverage.Charges, func(c rating.Charge) bool { return c.Premium != c.Annual }) {
		rates.Add("Pricing", "Annual rates, prorated for the term")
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
			extras = append(extras, layout.Fact{Label: field.Label, Value: notIncluded, Depth: field.Depth})
		case field.Shown == "":
		case field.Depth == 0 && field.Kind != rating.Part:
			plain.Add(field.Label, field.Shown)
		default:
			if unnamed != nil {
				extras.Add(unnamed.Label, unnamed.Shown)
				unnamed = nil
			}
			extras = append(extras, layout.Fact{Label: field.Label, Value: field.Shown, Depth: field.Depth})
		}
	}
	return slices.Concat(amounts, plain, sublimits, extras, rates)
}

const isIncluded, notIncluded = "Included", "Not included"

// inFull sets out the first offer, and then each coverage that only a later one has, with their forms.
func inFull(offers []offer) []layout.Block {
	var blocks []layout.Block
	var setOut []offeredCoverage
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
			terms = append(terms, layout.Fact{Label: "Premium", Value: o.premiumOf(c), Strong: true})
			blocks = append(blocks, layout.Heading(lead+c.title), terms)
			c.title = lead + c.title
			setOut = append(setOut, c)
		}
		// One charge and its total would only repeat the line above, and several options have their own table.
		if len(offers) == 1 && o.result.Priced() {
			if premiums := premiumTable(o.result, billOf(o.result)); len(premiums.Rows) > 2 {
				blocks = append(blocks, layout.Heading("Premium for the term"), premiums)
			}
		}
	}
	return append(blocks, scheduleOfForms(setOut)...)
}

// premiumOf gives no coverage a premium while the offer as a whole has none.
func (o offer) premiumOf(c offeredCoverage) string {
	if !o.result.Priced() {
		return notPriced
	}
	return text.Dollars(c.Premium)
}

// reportingTerms explains a premium that depends on values yet to be reported.
func (p Source) reportingTerms() []layout.Block {
	var said []layout.Paragraph
	for n, option := range p.options() {
		if !option.Priced() {
			continue
		}
		periods := policy.Periods(p.Quote.WithCoverages(p.Quote.CoveragesOf(n)...), option)
		for c, coverage := range option.Coverages {
			if text := reportingOf(coverage, c, periods); text != "" && !slices.Contains(said, text) {
				said = append(said, text)
			}
		}
	}
	if len(said) == 0 {
		return nil
	}
	blocks := []layout.Block{layout.Heading("Reporting terms")}
	for _, text := range said {
		blocks = append(blocks, text)
	}
	return blocks
}

func reportingOf(coverage rating.Coverage, position int, periods []policy.Period) layout.Paragraph {
	name := rating.ForCustomer(coverage.Name)
	var ends []string
	for _, period := range periods {
		if period.Coverage == position {
			ends = append(ends, period.To.InWords())
		}
	}
	const deposit = " on a reporting form, the premium on the values is a deposit. Please report the values for "
	const adjusted = ". At each adjustment we work out the premium earned, at the rate quoted, and bill or return the difference."
	switch {
	case len(ends) == 1:
		return layout.Paragraph(name + ":" + deposit + "the year ending " + ends[0] + adjusted)
	case len(ends) > 1:
		return layout.Paragraph(name + ":" + deposit + "each of " + text.Counted(len(ends), "period") + ", the first ending " +
			ends[0] + adjusted)
	case slices.ContainsFunc(coverage.Fields, func(f rating.Field) bool { return f.Letter && isMonthly(f.List) }):
		return layout.Paragraph(name +
			": on a reporting form, the premium is an estimate from the monthly values in the schedule. " +
			"Please report the values each month; the premium is earned on those reports, at the rates quoted.")
	}
	return ""
}
