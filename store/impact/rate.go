// Package impact measures what an edition of the tables would do to the saved quotes.
package impact

import (
	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store/internal/db"
	"loadline/tables"
	"loadline/tables/text"
)

// A Proposal is the tables to try: those that a company's folder has for one day, in each quote's own state.
type Proposal struct {
	Library *tables.Library
	On      text.Date
}

// Saved is a quote to be rated again: its latest revision or, for a policy that has had entries since it was bound, its last version.
type Saved struct {
	db.Skimmed
	// Version is nil for a revision. InForce is the version at the policy's own rates.
	Version *quote.Value
	InForce *rating.Result
}

// An Outcome is one quote as it was saved, and as it rates now.
type Outcome struct {
	number          db.Number
	insured         string
	damaged, policy bool
	// state is set for a quote that was rated on its state's own edition.
	state string
	// priced is false for a quote that was saved with no premium, which is not rated again.
	priced        bool
	before, after premiums
	problems      []rating.Finding
}

// Rate rates saved quotes on the proposed tables. It may run on any goroutine.
func Rate(quotes []Saved, proposal Proposal) []Outcome {
	outcomes := make([]Outcome, len(quotes))
	for i, saved := range quotes {
		o := &outcomes[i]
		*o = Outcome{number: saved.Number, insured: saved.Insured, damaged: saved.Damaged, policy: saved.Entries > 0}
		if o.damaged || saved.Premium == nil {
			continue
		}
		q, before, err := saved.open()
		o.damaged = err != nil
		if err == nil {
			edition := proposal.Library.For(proposal.On, q.State())
			o.state = edition.State
			after := rating.Rate(q, rating.Request{Tables: edition, Today: saved.At})
			o.priced, o.before, o.after, o.problems = true, before, premiumsOf(after), after.Problems
		}
	}
	return outcomes
}

func (s Saved) open() (q *quote.Value, before premiums, err error) {
	if s.Version != nil {
		return s.Version, premiumsOf(s.InForce), nil
	}
	inputs, worksheet, err := s.Unpack()
	if err == nil {
		before, err = savedPremiums(*s.Premium, s.Premiums, worksheet)
	}
	if err == nil {
		q, err = quote.Parse(string(inputs))
	}
	return q, before, err
}
