package policy

import (
	"slices"

	"loadline/rating/internal/engine"
)

// followed adds the terms that a change moved without an edit of their own, such as a limit that starts as a share of the schedule.
func (a *alteration) followed() {
	for now, id := range a.after.ids {
		pair := coveragePair{slices.Index(a.before.ids, id), now}
		name, class := a.whose(pair)
		if pair.was < 0 || !class.DerivesTerms {
			continue
		}
		before, after := a.forTheLetter(0, pair.was), a.forTheLetter(1, pair.now)
		for _, term := range slices.Concat(after, before) {
			was, is := valueOf(before, term.Label), valueOf(after, term.Label)
			isTold := slices.ContainsFunc(a.terms, func(told TermChange) bool { return told.Coverage == name && told.Label == term.Label })
			if was != is && !isTold {
				a.terms = append(a.terms, TermChange{name, term.Label, was, is, true})
			}
		}
	}
}

// forTheLetter lists what the papers show of a coverage in the version before (0) or after (1), apart from its lists.
func (a *alteration) forTheLetter(side, place int) (terms []engine.Term) {
	for _, field := range a.fields(side, place, "") {
		if field.Letter && field.List == nil {
			terms = append(terms, engine.Term{Label: field.Label, Value: field.Shown})
		}
	}
	return append(terms, a.forms[side].Coverages[place].Terms...)
}

func valueOf(terms []engine.Term, label string) string {
	if at := slices.IndexFunc(terms, func(term engine.Term) bool { return term.Label == label }); at >= 0 {
		return terms[at].Value
	}
	return ""
}
