package rating

import (
	"slices"

	"loadline/rating/quote"
)

// Carry makes on a third quote the edits that lead from one to another, for an underwriter to look over.
// A field takes its new value whatever it holds. What is already done, or was made on something that is gone, is left out.
func Carry(from, to, onto *quote.Value) *quote.Value {
	from, to, onto = withoutFalse(from), withoutFalse(to), withoutFalse(onto)
	onto = carryFields(from.With("coverages", nil), to.With("coverages", nil), onto)
	before, after, target := from.Field("coverages").Items(), to.Field("coverages").Items(), onto.Field("coverages").Items()
	edited := matchCoverages(before, after)
	var coverages []*quote.Value
	for place, was := range matchCoverages(before, target) {
		if was < 0 {
			coverages = append(coverages, target[place])
		} else if now := slices.Index(edited, was); now >= 0 {
			coverages = append(coverages, carryFields(before[was], after[now], target[place]))
		}
	}
	for now, coverage := range after {
		if edited[now] < 0 && countCopies(target, coverage) <= countCopies(before, coverage) {
			coverages = append(coverages, coverage)
		}
	}
	return onto.With("coverages", quote.List(coverages...))
}

// countCopies counts the coverages that are no edit away from one, so their rows may be in any order.
func countCopies(coverages []*quote.Value, coverage *quote.Value) (n int) {
	for _, other := range coverages {
		if len(appendFieldEdits(nil, edit{}, other, coverage)) == 0 {
			n++
		}
	}
	return n
}

func carryFields(from, to, onto *quote.Value) *quote.Value {
	for _, e := range appendFieldEdits(nil, edit{}, from, to) {
		held := onto.At(e.path())
		removable := countAmong(held.Items(), e.removed, asEqual)
		e.removed = slices.DeleteFunc(e.removed, func(each editedRow) bool { return !removable.take(each.row) })
		had := countAmong(from.At(e.path()).Items(), e.added, asEqual)
		has := countAmong(held.Items(), e.added, asEqual)
		e.added = slices.DeleteFunc(e.added, func(each editedRow) bool { return has.find(each.row).n > had.find(each.row).n })
		e.was = held
		if edited, why := e.appliedTo(onto, &wholeQuote, false); why == "" {
			onto = edited
		}
	}
	return onto
}
