// Package book adds up the desk's quotes and policies: what was written and earned, won and lost, renewed and claimed.
// It opens none of them. All that it needs is in the list's rows, each of which has a Digest of its quote's history.
package book

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
	ByMonth       Grouping = "month"
	ByReason      Grouping = "reason"
	ByCompetitor  Grouping = "competitor"
)

// A Book is the desk's quotes that take effect in a span, and its policies that expire in it, at one moment.
// It is worked out from the list's rows alone, and never changes.
type Book struct {
	Span
	Rows  []*db.Summary
	today text.Date
	// standing holds the policies that a renewal can count as bound: all but those undone by a flat cancellation.
	standing map[db.Number]bool
}

// Of makes the book of a desk's rows.
func Of(rows []*db.Summary, span Span, today text.Date) *Book {
	b := &Book{Span: span, Rows: rows, today: today, standing: map[db.Number]bool{}}
	for _, row := range rows {
		if row.Status == db.StatusBound || row.Status == db.StatusCancelled && row.Ended != row.Effective {
			b.standing[row.Number] = true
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

// each visits every quote's part in each group that it belongs to. The part is good only during the visit.
func (b *Book) each(by Grouping, visit func(row *db.Summary, group string, part *Figures)) {
	var g Digest
	var part Figures
	for _, row := range b.Rows {
		starts, expires := b.holds(row.Effective), row.Status == db.StatusBound && b.holds(row.Expiration)
		if !starts && !expires {
			continue
		}
		g.Read(row.Digest)
		starts = starts && (g.Quoted || row.Status == db.StatusDeclined || row.Status == db.StatusLost)
		share := func(group string, classes []ClassFigures, starts, expires bool) {
			if part = (Figures{}); starts {
				part.ofQuote(row, &g, classes)
			}
			if expires {
				b.ofExpiry(&part, row)
			}
			if starts || expires {
				visit(row, group, &part)
			}
		}
		switch by {
		case Undivided:
			share("", g.Classes, starts, expires)
		case ByProducer:
			share(row.Producer, g.Classes, starts, expires)
		case ByUnderwriter:
			share(g.Underwriter, g.Classes, starts, expires)
		case ByReason:
			share(g.Reason, nil, starts && row.Status == db.StatusLost, false)
		case ByCompetitor:
			share(g.Competitor, nil, starts && row.Status == db.StatusLost, false)
		case ByMonth:
			begins, ends := row.Effective.Month(), row.Expiration.Month()
			share(begins, g.Classes, starts, expires && begins == ends)
			share(ends, nil, false, expires && begins != ends)
		case ByClass:
			// A policy's digest has each class that it ever had, and its row those that it has at its end.
			for i, class := range g.Classes {
				share(class.Name, g.Classes[i:i+1], starts, expires && slices.Contains(row.Classes, class.Name))
			}
			if len(g.Classes) > 0 {
				continue
			}
			for _, class := range row.Classes {
				share(class, nil, starts, expires)
			}
			share("", nil, starts && len(row.Classes) == 0, false)
		}
	}
}

// ofQuote takes a quote's figures, with the dollars of some of its classes.
func (f *Figures) ofQuote(row *db.Summary, g *Digest, classes []ClassFigures) {
	if g.Quoted {
		f.Quoted = 1
	}
	switch row.Status {
	case db.StatusBound, db.StatusCancelled:
		f.Bound = 1
	case db.StatusDeclined:
		f.Declined = 1
	case db.StatusLost:
		if f.Lost = 1; row.Premium != nil {
			f.LostPremium = *row.Premium
		}
		if g.Price > 0 && f.LostPremium > 0 {
			f.Beaten = Ratio{g.Price, f.LostPremium}
		}
	default:
	}
	for _, class := range classes {
		f.Written += class.Written
		if f.Priced.add(Ratio{class.Bound, class.Suggested}); g.Renewal && class.AtExpiring > 0 {
			f.Renewals = 1
			f.Renewing.add(Ratio{class.Bound, class.AtExpiring})
		}
	}
}

func (b *Book) ofExpiry(f *Figures, row *db.Summary) {
	switch f.Expiring = 1; {
	case b.standing[row.RenewedBy]:
		f.Renewed = 1
	case row.Expiration > b.today:
		f.ToCome = 1
	}
}
