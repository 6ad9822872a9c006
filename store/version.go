package store

import (
	"encoding/json"
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store/impact"
	"loadline/store/internal/db"
	"loadline/tables"
	"loadline/tables/text"
)

// A Version is a quote together with its worksheet and the tables that it was rated on.
type Version struct {
	Quote  *quote.Value
	Result *rating.Result
	Tables *tables.Edition
}

// Record rates a quote in full and tidies it, so that it rates the same on any later day.
// Lenient is for a quote from the editor; see rating.Request.
func (s *Service) Record(q *quote.Value, edition *tables.Edition, lenient bool) Version {
	return RecordAs(q, rating.Request{Tables: edition, Today: s.Now(), Lenient: lenient})
}

// RecordAs is Record for a request that has been made up already.
func RecordAs(q *quote.Value, request rating.Request) Version {
	request.Detail = rating.Record
	result := rating.Rate(q, request)
	if tidy := result.Tidy(q); tidy != q {
		request.Lenient = false
		q, result = tidy, rating.Rate(tidy, request)
	}
	return Version{q, result, request.Tables}
}

// Request returns how to rate something else on this version's tables.
func (v Version) Request() rating.Request { return rating.Request{Tables: v.Tables} }

// Facts returns what the list shows of a rated quote.
func Facts(q *quote.Value, result *rating.Result) db.Facts {
	facts := db.Facts{
		Insured: text.Harmless(q.Insured()), Producer: text.Harmless(q.Producer()),
		Effective: result.Effective, Expiration: result.Expiration, OpenReferrals: result.OpenReferrals(),
	}
	for _, coverage := range result.Coverages {
		if !slices.Contains(facts.Classes, coverage.Name) {
			facts.Classes = append(facts.Classes, coverage.Name)
		}
	}
	premium := result.Premium
	if result.Priced() {
		facts.Premium = &premium
	}
	return withListFacts(facts, q)
}

// freeze turns a version into a revision that is ready to save.
func freeze(v Version) (db.Revision, error) {
	// The quote is done with first, so that a huge one can be collected while its worksheet is written.
	rated := v.Result
	inputs, err := v.Quote.ReadableJSON()
	if err != nil {
		return db.Revision{}, refuse("it was not saved, since it could not be read again: %w", err)
	}
	revision := db.Revision{Facts: Facts(v.Quote, rated), Inputs: inputs, Tables: v.Tables.Snapshot(), Premiums: impact.PremiumsText(rated)}
	result, err := json.Marshal(rated)
	if err != nil {
		return db.Revision{}, fmt.Errorf("the worksheet could not be written down: %w", err)
	}
	revision.Result = result
	return revision, nil
}

// thaw reads a saved revision back. It rates nothing, so it reads the same for ever.
func (s *Service) thaw(revision db.Revision) (v Version, err error) {
	if v.Quote, err = quote.Parse(string(revision.Inputs)); err == nil {
		v.Tables, err = s.editions.restore(revision.Tables)
	}
	if err == nil {
		err = json.Unmarshal(revision.Result, &v.Result)
	}
	if err != nil {
		return Version{}, fmt.Errorf("revision %d cannot be read: %w", revision.N, err)
	}
	return v, nil
}
