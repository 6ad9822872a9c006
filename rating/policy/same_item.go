package policy

import (
	"slices"
	"strconv"
	"strings"

	"loadline/rating/internal/engine"
	"loadline/rating/quote"
)

// A change only removes rows and adds others. This tells which of them are one item, altered.

// pairAltered gives, for each added row, the position of the removed row that it is an alteration of, or -1.
func pairAltered(removed, added []editedRow) []int {
	p := newPairing(removed, added)
	p.matchNamed()
	p.match(func(each editedRow) string { return strconv.Itoa(each.at) }, isCorrection)
	return p.was
}

// pairNamed is pairAltered for two lists whose places mean nothing to each other.
func pairNamed(removed, added []editedRow) []int {
	p := newPairing(removed, added)
	p.matchNamed()
	return p.was
}

type pairing struct {
	removed, added []editedRow
	was            []int
	taken          []bool
}

func newPairing(removed, added []editedRow) *pairing {
	return &pairing{removed, added, slices.Repeat([]int{-1}, len(added)), make([]bool, len(removed))}
}

// matchNamed pairs rows by their serial number, and then by their description if no more than one of the two has a serial number.
func (p *pairing) matchNamed() {
	bySerial := func(each editedRow) string { return knownSerial(each.row) }
	byDescription := func(each editedRow) string { return folded(each.row.Description()) }
	byBoth := func(each editedRow) string { return byDescription(each) + engine.AmountOfRow(each.row) }
	notTwoSerials := func(was, now *quote.Value) bool { return knownSerial(was) == "" || knownSerial(now) == "" }
	p.match(bySerial, func(_, _ *quote.Value) bool { return true })
	p.match(byBoth, func(was, now *quote.Value) bool { return was.Description() != "" && notTwoSerials(was, now) })
	p.match(byDescription, notTwoSerials)
}

// mostTried keeps a long schedule of rows with one description from being searched for each of them.
const mostTried = 16

// match pairs, in order, the rows that are still unpaired, have the same key, and fit.
func (p *pairing) match(keyOf func(editedRow) string, fit func(was, now *quote.Value) bool) {
	if len(p.removed) == 0 || !slices.Contains(p.was, -1) {
		return
	}
	waiting := map[string][]int{}
	for i, each := range p.removed {
		if key := keyOf(each); key != "" && !p.taken[i] {
			waiting[key] = append(waiting[key], i)
		}
	}
	for i, each := range p.added {
		if p.was[i] >= 0 {
			continue
		}
		key := keyOf(each)
		queue := waiting[key]
		at := slices.IndexFunc(queue[:min(len(queue), mostTried)], func(was int) bool { return fit(p.removed[was].row, each.row) })
		if at >= 0 {
			p.was[i], p.taken[queue[at]] = queue[at], true
			copy(queue[1:], queue[:at])
			waiting[key] = queue[1:]
		}
	}
}

// knownSerial is a row's serial number without its letter case and spaces. One such as N/A stands for none.
func knownSerial(row *quote.Value) string {
	serial := folded(row.Serial())
	if slices.Contains([]string{"n/a", "na", "none", "unknown", "tbd", "tba", "-"}, serial) {
		return ""
	}
	return serial
}

// isCorrection reports whether two rows in one place are the same item: neither says which item it is,
// or they differ only in the serial number, or only in part of the description.
func isCorrection(was, now *quote.Value) bool {
	sameBut := func(key string) bool { return was.With(key, nil).Equal(now.With(key, nil)) }
	switch {
	case was.Kind() != quote.IsObject || now.Kind() != quote.IsObject:
		return false
	case knownSerial(was)+was.Description()+knownSerial(now)+now.Description() == "":
		return true
	case sameBut("serial"):
		return true
	}
	wordsWere, words := strings.Fields(strings.ToLower(was.Description())), strings.Fields(strings.ToLower(now.Description()))
	sharesAWord := slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wordsWere, word) })
	return sameBut("description") && (sharesAWord || len(words) == 0 || len(wordsWere) == 0)
}
