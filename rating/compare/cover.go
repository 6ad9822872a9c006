package compare

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// Two premiums can be set side by side only if they buy the same thing.

// CoverDifferences says how an option's cover differs from the first option's, in phrases such as "no income coverage".
// It goes by what a letter may show. Another deductible under the same class is the usual kind of option, and is not among them.
func CoverDifferences(first, option *rating.Result) (phrases []string) {
	for _, pair := range pairCoverages(first.Coverages, option.Coverages) {
		switch {
		case pair.option == nil:
			phrases = append(phrases, "no "+rating.ForCustomer(pair.first.Name))
		case pair.first == nil:
			phrases = append(phrases, "adds "+rating.ForCustomer(pair.option.Name))
		default:
			phrases = append(phrases, pair.differences()...)
		}
	}
	return phrases
}

// CoverWarning is CoverDifferences as a sentence about option n, counted from 0. It is "" if the cover is the same.
func CoverWarning(first, option *rating.Result, n int) string {
	phrases := CoverDifferences(first, option)
	if len(phrases) == 0 {
		return ""
	}
	return quote.OptionName(n, "") + " differs in cover from " + quote.OptionName(0, "") + ": " + strings.Join(phrases, "; ") + "."
}

type coveragePair struct{ first, option *rating.Coverage }

// pairCoverages matches coverages by class, and those left over in their order.
func pairCoverages(first, option []rating.Coverage) []coveragePair {
	pairs, taken := make([]coveragePair, len(first)), make([]bool, len(option))
	for _, byClass := range []bool{true, false} {
		for i := range first {
			pairs[i].first = &first[i]
			for k := range option {
				if pairs[i].option == nil && !taken[k] && (!byClass || first[i].Class == option[k].Class) {
					pairs[i].option, taken[k] = &option[k], true
				}
			}
		}
	}
	for k := range option {
		if !taken[k] {
			pairs = append(pairs, coveragePair{option: &option[k]})
		}
	}
	return pairs
}

// A coverTerm is one thing that a coverage gives. Its key is its path within the coverage, and it has no value if it is only on or off.
type coverTerm struct {
	key, label, value string
	isList            bool
}

func coverTerms(coverage *rating.Coverage) (terms []coverTerm) {
	for _, field := range coverage.Fields {
		term := coverTerm{strings.TrimPrefix(field.Path, coverage.Path), strings.ToLower(field.Label), field.Shown, field.List != nil}
		switch {
		case field.Shown == "" || !field.Letter && field.Kind != rating.Part || term.key == ".method":
			continue
		case field.Kind == rating.Part || field.Kind == rating.Flag:
			term.value = ""
		case field.List != nil && field.List.Count == 0:
			continue
		case term.key == ".sublimits":
			term.value = sublimitsInWords(coverage.Sublimits)
		case field.List != nil && field.List.Total != "":
			term.value = field.List.Total + " in " + text.Counted(field.List.Count, field.List.Noun)
		}
		terms = append(terms, term)
	}
	return terms
}

func sublimitsInWords(sublimits []rating.Sublimit) string {
	each := make([]string, len(sublimits))
	for i, sublimit := range sublimits {
		each[i] = rating.Money.Write(sublimit.Limit) + " for " + cmp.Or(sublimit.Description, "what is yet to be named")
	}
	return strings.Join(each, " and ")
}

func (p coveragePair) differences() (phrases []string) {
	first, option := coverTerms(p.first), coverTerms(p.option)
	var named []string
	// What lies within a part that has been named goes without saying.
	name := func(term coverTerm, phrase string) {
		if !slices.ContainsFunc(named, func(part string) bool { return quote.Within(term.key, part) }) {
			named, phrases = append(named, term.key), append(phrases, phrase)
		}
	}
	for _, was := range first {
		at := slices.IndexFunc(option, func(term coverTerm) bool { return term.key == was.key })
		switch {
		case at < 0 && was.value != "" && !was.isList:
			name(was, was.label+" not stated")
		case at < 0:
			name(was, "no "+was.label)
		case was.key == ".deductible" && p.first.Class == p.option.Class:
		case option[at].value != was.value:
			name(was, was.label+" "+option[at].value+", not "+was.value)
		}
	}
	for _, now := range option {
		if !slices.ContainsFunc(first, func(term coverTerm) bool { return term.key == now.key }) {
			name(now, strings.TrimSpace("adds "+now.label+" "+now.value))
		}
	}
	return phrases
}
