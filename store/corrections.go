package store

import (
	"slices"
	"strings"

	"loadline/store/internal/db"
)

// A Discrepancy tells of a policy that an earlier Loadline began, and for which the rules now give another total, or none.
type Discrepancy struct {
	Summary
	What string
}

// Discrepancies lists the policies on the desk that have one.
func (s *Service) Discrepancies() (found []Discrepancy, err error) {
	listing, err := s.List()
	if err != nil {
		return nil, err
	}
	var policies []Number
	for _, row := range slices.Backward(listing.Rows) {
		if everBound(row) {
			policies = append(policies, row.Number)
		}
	}
	err = s.eachQuote(policies, func(tx *db.Tx, q Record) error {
		account := s.account(tx, q)
		switch {
		case account == nil:
		case account.Fault != nil:
			found = append(found, Discrepancy{q.Summary, "can be read but not added to: " + account.Fault.Error()})
		case account.Correction() != "":
			found = append(found, Discrepancy{q.Summary, account.Correction()})
		case account.Policy.Irregular() != nil:
			entries := strings.Join(account.Policy.Irregular(), " and ")
			found = append(found, Discrepancy{q.Summary,
				"has " + entries + ", which Loadline would now refuse; it stands as it was charged"})
		}
		return nil
	})
	return found, err
}
