package store

import (
	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// An EnteredVersion is a policy on one day, as some entry of its ledger left it. A paper is made from one.
type EnteredVersion struct {
	Quote *quote.Value
	// Result is a Record, at the rates in force.
	Result *rating.Result
	// Periods are those for which it wants a report of values. One is Owed if it has begun by that day.
	Periods []policy.ReportPeriod
}

// AsEntered gives a policy on a day, as its first so many entries left it.
func (s *Service) AsEntered(q *Quote, entries int, day text.Date) (EnteredVersion, error) {
	if q.Account.Policy == nil { // A ledger that cannot be priced still has its last revision.
		return EnteredVersion{Quote: q.Version.Quote, Result: q.Version.Result}, nil
	}
	then := q.Account.Policy.AsEntered(entries)
	version := EnteredVersion{Quote: then.Version(day), Periods: then.Periods(day)}
	version.Result = rating.Rate(version.Quote, then.Request(day, rating.Record))
	if version.Quote != then.Timeline()[0].Quote {
		return version, nil
	}
	// As bound it reads as it was saved, even if an earlier arithmetic rated it.
	_, bound, err := s.Open(q.Number, q.Ledger[0].Revision)
	if err != nil {
		return version, err
	}
	saved := *bound.Result
	saved.Expiration = version.Result.Expiration
	return EnteredVersion{Quote: bound.Quote, Result: &saved, Periods: version.Periods}, nil
}

// ConditionsAtBinding counts as open those of a policy that was bound before they were ticked off.
func (q *Quote) ConditionsAtBinding() []Condition {
	if recorded := q.Conditions(); len(recorded) > 0 {
		return recorded
	}
	return (&Quote{Version: q.Version}).Conditions()
}
