package store

import (
	"loadline/rating"
	"loadline/rating/policy"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// Removals are the items that left a policy in mid-term, for its renewal's schedule to be checked against.
func (s *Service) Removals(number Number) (removals policy.Removals, err error) {
	err = s.eachQuote([]Number{number}, func(tx *db.Tx, q Record) error {
		if account := s.account(tx, q); account != nil && account.Policy != nil {
			removals = account.Policy.Removals()
		}
		return nil
	})
	return removals, err
}

// BroughtBackCautions sum up, in at most one caution, the items that a renewal has brought back.
func BroughtBackCautions(notices []rating.Finding) []string {
	switch len(notices) {
	case 0:
		return nil
	case 1:
		return []string{notices[0].Message + ", and is on this schedule again."}
	}
	return []string{notices[0].Message + ", and is on this schedule again, with " + text.Counted(len(notices)-1, "other such item") + "."}
}
