package store

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/store/book"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// Bordereau lists the ledger lines that belong to a month, by policy and entry. It refuses to leave out any that is damaged.
func (s *Service) Bordereau(month text.Date) (book.Bordereau, error) {
	b := book.Bordereau{Month: month}
	listing, err := s.List()
	if err != nil {
		return b, err
	}
	wanted, unread := month.Month(), map[Number]bool{}
	var g book.Digest
	for _, row := range listing.Rows {
		known := g.Read(row.Digest)
		if everBound(row) && (!known || g.FirstMonth <= wanted && wanted <= g.LastMonth) || row.Status == "" {
			unread[row.Number] = true
		}
	}
	err = s.eachQuote(slices.Sorted(maps.Keys(unread)), func(tx *db.Tx, q Record) error {
		if lines, sound := s.linesIn(tx, q, wanted); sound {
			b.Lines = append(b.Lines, lines...)
			delete(unread, q.Number)
		}
		return nil
	})
	if err == nil && len(unread) > 0 {
		first := slices.Min(slices.Collect(maps.Keys(unread)))
		err = fmt.Errorf("%s cannot be read in full, so the bordereau might not add up; run loadline check", first)
	}
	slices.SortStableFunc(b.Lines, func(x, y book.BordereauLine) int {
		return cmp.Or(cmp.Compare(x.Policy, y.Policy), cmp.Compare(x.Quote, y.Quote))
	})
	return b, err
}

// linesIn gives a policy's lines of one month. Each has the policy's particulars as that entry left them,
// so that no later entry alters a month that is closed.
func (s *Service) linesIn(tx *db.Tx, q Record, month string) (lines []book.BordereauLine, sound bool) {
	var account *Account
	var outlines []policy.Outline
	var classes []rating.Class
	for i, entry := range q.Ledger {
		if monthOf(entry) != month {
			continue
		}
		if account == nil {
			account = s.account(tx, q)
			if account.Policy != nil {
				outlines, classes = account.Policy.Outlines(), account.Policy.Classes()
			}
		}
		kept := account.Lines[i]
		if entry.HasParts && !entry.Inherited && len(kept.Steps) == 0 { // Only its premium is left.
			return nil, false
		}
		line := book.BordereauLine{
			Policy: q.ID(), Quote: q.Number.String(), Entered: text.DateOf(entry.At),
			Insured: q.Insured, Producer: q.Producer, Class: strings.Join(q.Classes, "; "), Line: kept.Line,
		}
		if i < len(outlines) {
			line.Describe(outlines[i], classes)
		}
		line.Steps, line.Bill.Steps, line.Items, line.Terms = nil, nil, nil, nil // A large month need not hold them.
		lines = append(lines, line)
	}
	return lines, true
}
