// Package book adds up the desk's quotes and policies: what was written and earned, won and lost, renewed and claimed.
// It opens none of them. All that it needs is in the list's rows, each of which has a Digest of its quote's history.
package book

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/store/internal/db"
	"loadline/tables/text"
)

// A Span is the days from one to another, both included. An empty end is open.
type Span struct{ From, To text.Date }

func (s Span) holds(day text.Date) bool {
	return day >= s.From && (s.To == "" || day != "" && day <= s.To)
}

// Check refuses a span that ends before it starts.
func (s Span) Check() error {
	if s.To != "" && s.To < s.From {
		return fmt.Errorf("the range ends on %s, before it starts on %s", s.To.InWords(), s.From.InWords())
	}
	return nil
}

// String gives the span in words.
func (s Span) String() string {
	switch {
	case s == Span{}:
		return "all dates"
	case s.To == "":
		return "from " + s.From.InWords()
	case s.From == "":
		return "up to " + s.To.InWords()
	}
	return s.From.InWords() + " to " + s.To.InWords()
}

// A Grouping is a way to divide the book.
type Grouping string

// The groupings. The last two are of the lost quotes alone.
const (
	Undivided     Grouping = ""
	ByClass       Grouping = "class"
	ByProducer    Grouping = "producer"
	ByUnderwriter Grouping = "underwriter"
	ByState       Grouping = "state"
	ByMonth       Grouping = "month"
	ByReason      Grouping = "reason"
	ByCompetitor  Grouping = "competitor"
)

// A Book is the desk's quotes that take effect in a span, and its policies that expire in it. It never changes.
type Book struct {
	Span
	// On is the day as of which premium is earned, claims are counted, and policies are in force or have expired.
	On   text.Date
	Rows []*db.Summary
	// capCents is the most that one loss counts for in an experience price.
	capCents int64
	// decided has the quotes that were ever bound, or are lost or declined. It is true of those that renew a policy,
	// which are the bound ones but for any undone by a flat cancellation.
	decided map[db.Number]bool
}

// Of makes the book of a desk's rows.
func Of(rows []*db.Summary, span Span, on text.Date, lossCap decimal.Decimal) *Book {
	b := &Book{Span: span, On: on, Rows: rows, capCents: lossCap.Shift(2).IntPart(), decided: map[db.Number]bool{}}
	for _, row := range rows {
		switch row.Status {
		case db.StatusBound, db.StatusCancelled:
			b.decided[row.Number] = row.Ended != row.Effective
		case db.StatusLost, db.StatusDeclined:
			b.decided[row.Number] = false
		default:
		}
	}
	return b
}

// Damaged counts the quotes that cannot be read in full, and so may be missing from the figures.
func (b *Book) Damaged() (count int) {
	for _, row := range b.Rows {
		if row.Damaged {
			count++
		}
	}
	return count
}

// A Group is a part of the book. Its Name is empty for the quotes that give none, and a month's is as 2027-03.
type Group struct {
	Name string
	Figures
}

// Total is the figures of the whole book.
func (b *Book) Total() (total Figures) {
	b.each(Undivided, func(_ *db.Summary, _ string, part *Figures) { total.Add(part) })
	return total
}

// Groups divides the book: months in order, and others with the most written first.
// A quote of several classes counts in each, and its dollars are shared among them.
func (b *Book) Groups(by Grouping) (groups []Group) {
	spelled, folded := map[string]int{}, map[string]int{}
	b.each(by, func(_ *db.Summary, name string, part *Figures) {
		at, seen := spelled[name]
		if !seen {
			if at, seen = folded[foldName(name)]; !seen {
				at, groups = len(groups), append(groups, Group{Name: strings.TrimSpace(name)})
			}
			spelled[name], folded[foldName(name)] = at, at
		}
		groups[at].Add(part)
	})
	slices.SortFunc(groups, func(x, y Group) int {
		if by == ByMonth {
			return cmp.Compare(x.Name, y.Name)
		}
		return cmp.Or(cmp.Compare(y.Written, x.Written), cmp.Compare(y.Quoted, x.Quoted), cmp.Compare(x.Name, y.Name))
	})
	return groups
}

// foldName makes one name of those that were typed in another case or spacing.
func foldName(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }

// A Share is one quote's part in a group's figures.
type Share struct {
	Row *db.Summary
	Figures
}

// Why is why the quote was last declined or lost, as far as its row has room for.
func (s Share) Why() (reason, competitor string, price int64) {
	g, _ := ReadDigest(s.Row.Digest)
	return g.Reason, g.Competitor, g.Price
}

// Behind lists the quotes that have a part in one of a group's figures, the latest to take effect first.
func (b *Book) Behind(by Grouping, group string, counts func(*Figures) bool) (shares []Share) {
	group = foldName(group)
	b.each(by, func(row *db.Summary, name string, part *Figures) {
		if counts(part) && foldName(name) == group {
			shares = append(shares, Share{row, *part})
		}
	})
	slices.SortFunc(shares, func(x, y Share) int {
		return cmp.Or(cmp.Compare(y.Row.Effective, x.Row.Effective), cmp.Compare(y.Row.Number, x.Row.Number))
	})
	return shares
}

// Largest lists the policies in force that have the largest amounts of insurance, at most so many, the largest first.
func (b *Book) Largest(most int) (shares []Share) {
	order := func(x, y Share) int {
		return cmp.Or(cmp.Compare(y.InForce, x.InForce), cmp.Compare(x.Row.Number, y.Row.Number))
	}
	b.each(Undivided, func(row *db.Summary, _ string, part *Figures) {
		if part.InForce == 0 || len(shares) == most && part.InForce < shares[most-1].InForce {
			return
		}
		at, _ := slices.BinarySearchFunc(shares, Share{row, *part}, order)
		shares = slices.Insert(shares, at, Share{row, *part})
		shares = shares[:min(most, len(shares))]
	})
	return shares
}
