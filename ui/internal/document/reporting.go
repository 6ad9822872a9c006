package document

import (
	"slices"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// reportingTerms explains a premium that depends on values yet to be reported.
func (p Source) reportingTerms() []block {
	var said []paragraph
	for n, option := range p.options() {
		if !option.Priced() {
			continue
		}
		periods := policy.Periods(p.Quote.With("coverages", p.Quote.At(quote.CoveragesPath(n))), option)
		for c, coverage := range option.Coverages {
			if text := reportingOf(coverage, c, periods); text != "" && !slices.Contains(said, text) {
				said = append(said, text)
			}
		}
	}
	if len(said) == 0 {
		return nil
	}
	blocks := []block{heading("Reporting terms")}
	for _, text := range said {
		blocks = append(blocks, text)
	}
	return blocks
}

func reportingOf(coverage rating.Coverage, position int, periods []policy.Period) paragraph {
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
		return paragraph(coverage.Name + ":" + deposit + "the year ending " + ends[0] + adjusted)
	case len(ends) > 1:
		return paragraph(coverage.Name + ":" + deposit + "each of " + text.Counted(len(ends), "period") + ", the first ending " + ends[0] + adjusted)
	case slices.ContainsFunc(coverage.Fields, func(f rating.Field) bool { return f.Letter && monthly(f.List) }):
		return paragraph(coverage.Name + ": on a reporting form, the premium is an estimate from the monthly values in the schedule. " +
			"Please report the values each month; the premium is earned on those reports, at the rates quoted.")
	}
	return ""
}
