package index

import (
	"iter"
	"math/bits"
	"slices"

	"loadline/store/internal/db"
)

// A Search is what a person asks of the list.
type Search struct {
	// Login is that of the member of a team who asks, or "".
	Login string
	// A quote is found if it holds every one of the Words, and Passes, unless that is nil.
	Words  string
	Passes Test
	Order  Order
	// Agenda is for sorting by what needs attention.
	Agenda Agenda
}

// Found is the quotes that a search found, in order. Its own memory is one bit for each quote on the desk, or none if all were found.
type Found struct {
	Count int
	// Total is the sum of their Amounts.
	Total int64
	// Producers and Policies are whether any quote on the desk has one.
	Producers, Policies bool

	rows  []*db.Summary
	marks []uint64
}

// Find carries out a search. A quote that has never been saved is seen only by the member of a team who is typing it.
func (l *Listing) Find(search Search) Found {
	query, login := db.ParseQuery(search.Words), search.Login
	f := Found{rows: l.sorted(search.Order, search.Agenda)}
	f.marks = make([]uint64, (len(f.rows)+63)/64)
	for i, row := range f.rows {
		f.Producers, f.Policies = f.Producers || row.Producer != "", f.Policies || row.Policy != ""
		if (row.Revisions > 0 || login == "" || row.Reviser == login) && (search.Passes == nil || search.Passes(row)) &&
			row.Matches(query) {
			f.marks[i/64] |= 1 << (i % 64)
			f.Count++
			if amount := Amount(row); amount != nil {
				f.Total += *amount
			}
		}
	}
	if f.Count == len(f.rows) {
		f.marks = nil
	}
	return f
}

// Search is Find for a caller that wants only the rows, the last changed first.
func (l *Listing) Search(login, words string, passes Test) []*db.Summary {
	return slices.Collect(l.Find(Search{Login: login, Words: words, Passes: passes}).From(0))
}

// From yields the quotes from a position on.
func (f Found) From(position int) iter.Seq[*db.Summary] {
	if f.marks == nil {
		return slices.Values(f.rows[min(position, len(f.rows)):])
	}
	return func(yield func(*db.Summary) bool) {
		skip := position
		for i, word := range f.marks {
			if count := bits.OnesCount64(word); count <= skip {
				skip -= count
				continue
			}
			for ; word != 0; word &= word - 1 {
				if skip > 0 {
					skip--
				} else if !yield(f.rows[i*64+bits.TrailingZeros64(word)]) {
					return
				}
			}
		}
	}
}

// At is the quote at a position, or nil.
func (f Found) At(position int) *db.Summary {
	for row := range f.From(position) {
		return row
	}
	return nil
}

// Position is where a quote is among them, if it is.
func (f Found) Position(number db.Number) (position int, found bool) {
	for row := range f.From(0) {
		if row.Number == number {
			return position, true
		}
		position++
	}
	return 0, false
}
