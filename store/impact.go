package store

import (
	"errors"
	"slices"

	"loadline/rating"
	"loadline/store/impact"
	"loadline/store/internal/db"
)

// impactBatch quotes are worth handing to another goroutine.
const impactBatch = 250

var errEnough = errors.New("no more quotes are wanted")

// EachForImpact passes on the quotes that are saved and not archived, in batches, until send returns false.
func (s *Service) EachForImpact(send func([]impact.Saved) bool) error {
	err := s.desk.Skim(func(skimmed []db.Skimmed) error {
		for some := range slices.Chunk(skimmed, impactBatch) {
			batch := make([]impact.Saved, len(some))
			for i := range some {
				batch[i].Skimmed = some[i]
			}
			if err := s.addLastVersions(batch); err != nil {
				return err
			}
			if !send(batch) {
				return errEnough
			}
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}

// addLastVersions is for the policies whose ledgers may have moved them on from their latest revisions.
func (s *Service) addLastVersions(batch []impact.Saved) error {
	serviced := func(saved impact.Saved) bool { return saved.Entries > 1 && !saved.Damaged }
	if !slices.ContainsFunc(batch, serviced) {
		return nil
	}
	return s.desk.Browse(func(tx *db.Tx) error {
		for i := range batch {
			if serviced(batch[i]) {
				s.addLastVersion(tx, &batch[i])
			}
		}
		return nil
	})
}

func (s *Service) addLastVersion(tx *db.Tx, saved *impact.Saved) {
	record, err := tx.Quote(saved.Number)
	if err != nil {
		saved.Damaged = true
		return
	}
	policy := s.account(tx, record).Policy
	saved.Damaged = policy == nil
	if policy != nil {
		saved.Version = policy.Version(LastDay)
		saved.InForce = rating.Rate(saved.Version, policy.Request(LastDay, rating.Premiums))
		saved.Insured, saved.Premium = record.Insured, record.Premium
	}
}
