package policy

import (
	"maps"
	"slices"

	"loadline/rating/internal/engine"
	"loadline/rating/quote"
)

// Brokers and lenders go by an item's number, so it keeps that for the policy's life, and no other item is given it.
//
// The rows of a bound schedule count from 1. A new row takes the next number when its change is entered, whatever day the change
// is dated and even if it is later voided. An altered row has the number of the row that it replaces. No number is in the quote.

// A listID names one of a coverage's lists, through all of a policy's versions.
type listID struct {
	coverage engine.CoverageID
	key      string
}

// lastNumbers has the highest number given so far in each series. The lists of one name in one class share a series.
type lastNumbers map[string]int

func seriesOf(coverage *quote.Value, key string) string { return folded(coverage.Class()) + "." + key }

func (l lastNumbers) next(series string) int {
	l[series]++
	return l[series]
}

func lastNumbersAsBound(coverages []*quote.Value) lastNumbers {
	last := lastNumbers{}
	for _, coverage := range coverages {
		for _, key := range listsOf(coverage) {
			series := seriesOf(coverage, key)
			last[series] = max(last[series], len(coverage.Field(key).Items()))
		}
	}
	return last
}

func listsOf(coverage *quote.Value) []string {
	return slices.DeleteFunc(slices.Clone(coverage.Keys()), func(key string) bool { return coverage.Field(key).Kind() != quote.IsList })
}

// editsAList reports whether an edit adds or removes rows that have numbers.
func (e *edit) editsAList() bool {
	return e.kind == editRows && e.holder == "" && e.coverage != engine.CoverageID{}
}

// numbersOf gives the number of each row in one of a coverage's lists. The caller must not change them.
func (v *version) numbersOf(id engine.CoverageID, key string) []int {
	if numbers, changed := v.numbers[listID{id, key}]; changed {
		return numbers
	}
	return countFromOne(len(v.coverageWith(id).Field(key).Items()))
}

func countFromOne(rows int) []int {
	numbers := make([]int, rows)
	for i := range numbers {
		numbers[i] = i + 1
	}
	return numbers
}

func (v *version) coverageWith(id engine.CoverageID) *quote.Value {
	if place := slices.Index(v.ids, id); place >= 0 {
		return v.coverages()[place]
	}
	return nil
}

// numberNewRows gives numbers to what the policy's last entry adds, which must not be shared with another policy yet.
func (p *Policy) numberNewRows() {
	change := p.lastEntry()
	if len(change.edits) == 0 {
		return
	}
	base := p.versions[p.placeOn(change.On)]
	p.lastNumbers = maps.Clone(p.lastNumbers)
	change.edits = slices.Clone(change.edits)
	for i := range change.edits {
		e := &change.edits[i]
		switch {
		case e.editsAList():
			e.numbers = p.lastNumbers.forAdded(seriesOf(base.coverageWith(e.coverage), e.key), e)
		case e.kind == addCoverage:
			e.numbers = nil
			for _, key := range listsOf(e.now) {
				e.numbers = append(e.numbers, p.lastNumbers.forNewCoverage(base, e.now, key)...)
			}
		}
	}
}

// forAdded gives the next number to each row that an edit adds, and 0 to one that is an altered row.
func (l lastNumbers) forAdded(series string, e *edit) []int {
	numbers := make([]int, len(e.added))
	for i, replaced := range pairAltered(e.removed, e.added) {
		if replaced < 0 {
			numbers[i] = l.next(series)
		}
	}
	return numbers
}

// forNewCoverage numbers a list of a coverage that is added. Where that takes over the items of another, as when a coverage is rated
// anew or moved to another class, they keep their numbers.
func (l lastNumbers) forNewCoverage(base *version, coverage *quote.Value, key string) []int {
	series, rows := seriesOf(coverage, key), coverage.Field(key).Items()
	numbers := make([]int, len(rows))
	for place, other := range base.coverages() {
		otherSeries := seriesOf(other, key)
		if otherSeries != series && l[series] > 0 {
			continue // The two series have given the same numbers.
		}
		theirs := base.numbersOf(base.ids[place], key)
		pairs := pairNamed(asEdited(other.Field(key).Items()), asEdited(rows))
		shared := slices.DeleteFunc(slices.Clone(pairs), func(was int) bool { return was < 0 })
		for i, was := range pairs {
			// One like description does not make two items one, unless most of the list is taken over.
			if was >= 0 && (2*len(shared) > len(theirs) || knownSerial(rows[i]) != "") {
				numbers[i], l[series] = theirs[was], l[otherSeries]
			}
		}
		if slices.ContainsFunc(numbers, func(number int) bool { return number > 0 }) {
			break
		}
	}
	for i := range numbers {
		if numbers[i] == 0 {
			numbers[i] = l.next(series)
		}
	}
	return numbers
}

func asEdited(rows []*quote.Value) []editedRow {
	edited := make([]editedRow, len(rows))
	for at, row := range rows {
		edited[at] = editedRow{row: row, at: at}
	}
	return edited
}

// renumbered gives the numbers of a version's rows once a change's edits, which fit it, are made.
func (v *version) renumbered(edits []edit) map[listID][]int {
	all := map[listID][]int{}
	maps.Copy(all, v.numbers)
	for i := range edits {
		e := &edits[i]
		switch {
		case e.editsAList():
			rows := v.coverageWith(e.coverage).Field(e.key).Items()
			all[listID{e.coverage, e.key}] = e.numbersAfter(rows, v.numbersOf(e.coverage, e.key))
		case e.kind == addCoverage:
			rest := e.numbers
			for _, key := range listsOf(e.now) {
				rows := len(e.now.Field(key).Items())
				all[listID{e.coverage, key}], rest = rest[:rows], rest[rows:]
			}
		case e.holder == "":
			delete(all, listID{e.coverage, e.key}) // A list of texts may become one text.
		}
	}
	return all
}

// numbersAfter does to the numbers of a list's rows what an edit does to the rows.
func (e *edit) numbersAfter(rows []*quote.Value, before []int) []int {
	places, _ := placesOf(rows, e.removed)
	numbers := append(make([]int, 0, len(before)+len(e.added)), before...)
	for _, at := range places {
		numbers[at] = 0
	}
	numbers = slices.DeleteFunc(numbers, func(number int) bool { return number == 0 })
	for i, replaced := range pairAltered(e.removed, e.added) {
		number := e.numbers[i]
		if replaced >= 0 {
			number = before[places[replaced]]
		}
		numbers = slices.Insert(numbers, e.added[i].placeAmong(len(numbers)), number)
	}
	return numbers
}

// numbersIfChanged gives the numbers that the rows of a list would have, were a change made of them on a version.
func (p *Policy) numbersIfChanged(base *version, id engine.CoverageID, coverage *quote.Value, key string) []int {
	standing := base.coverageWith(id)
	if standing == nil {
		return maps.Clone(p.lastNumbers).forNewCoverage(base, coverage, key)
	}
	if standing.Field(key) == coverage.Field(key) {
		return base.numbers[listID{id, key}]
	}
	was, rows, before := standing.Field(key).Items(), coverage.Field(key).Items(), base.numbersOf(id, key)
	var e edit
	e.removed, e.added = rowEdits(was, rows)
	numbers := make([]int, len(rows))
	fresh := maps.Clone(p.lastNumbers).forAdded(seriesOf(standing, key), &e)
	for i, replaced := range pairAltered(e.removed, e.added) {
		numbers[e.added[i].at] = fresh[i]
		if replaced >= 0 {
			numbers[e.added[i].at] = before[e.removed[replaced].at]
		}
	}
	numberKept(numbers, rows, before, was, e.removed)
	return numbers
}

// numberKept fills in the numbers of the rows that an edit leaves as they were, which may have been put in another order.
func numberKept(numbers []int, rows []*quote.Value, before []int, was []*quote.Value, removed []editedRow) {
	was = slices.Clone(was)
	for _, each := range removed {
		was[each.at] = nil
	}
	moved := map[uint64][]int{}
	var later []int
	next := 0
	for at, row := range rows {
		for next < len(was) && was[next] == nil {
			next++
		}
		switch {
		case numbers[at] > 0:
		case was[next].Equal(row):
			numbers[at], was[next] = before[next], nil
		default:
			later = append(later, at)
		}
	}
	for at, row := range was {
		if row != nil {
			moved[hashOf(row)] = append(moved[hashOf(row)], before[at])
		}
	}
	for _, at := range later {
		if hash := hashOf(rows[at]); len(moved[hash]) > 0 {
			numbers[at], moved[hash] = moved[hash][0], moved[hash][1:]
		}
	}
}
