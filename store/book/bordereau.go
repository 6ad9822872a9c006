package book

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/tables/text"
)

// A Bordereau is one month's lines of every policy's ledger.
type Bordereau struct {
	Month text.Date
	Lines []BordereauLine
}

// A BordereauLine is a line of a ledger, with the policy that it is of.
type BordereauLine struct {
	policy.Line
	Policy, Quote, Insured, Producer, State, Class string
	Entered                                        text.Date
}

// Premium adds up the lines' premium.
func (b Bordereau) Premium() (sum int64) {
	for i := range b.Lines {
		sum += b.Lines[i].Due
	}
	return sum
}

// Describe gives a line the policy's particulars as its entry left them.
func (line *BordereauLine) Describe(outline policy.Outline, known []rating.Class) {
	kept := func(text string) string { return strings.Clone(strings.TrimSpace(text)) } // The rest of the quote can then be freed.
	line.Insured = kept(outline.Insured)
	line.Producer = kept(outline.Producer)
	line.State = strings.ToUpper(kept(outline.State))
	var names []string
	for _, id := range outline.Classes {
		id = strings.TrimSpace(id)
		at := slices.IndexFunc(known, func(c rating.Class) bool { return strings.EqualFold(c.ID, id) })
		if at >= 0 && !slices.Contains(names, known[at].Name) {
			names = append(names, known[at].Name)
		}
	}
	line.Class = strings.Join(names, "; ")
}
