package db

import (
	"errors"
	"time"

	"loadline/store/internal/record"
)

// Skimmed is the little that Skim reads of a quote and its latest revision.
type Skimmed struct {
	Number Number
	// Damaged leaves only the Number to be trusted.
	Damaged bool
	// Entries counts the lines of its ledger.
	Entries int
	// These are the revision's.
	At       time.Time
	Insured  string
	Premium  *int64
	Premiums string

	body record.Packed
}

// Unpack returns the revision's Inputs and, if it has no Premiums, its Result. It may run on any goroutine.
func (s Skimmed) Unpack() (inputs, result []byte, err error) { return s.body.Pair() }

func (s Skimmed) size() int { return len(s.body) }

// Skim passes on each quote that is saved and not archived, in batches, until visit returns an error.
// It neither unpacks a worksheet nor reads the tables. The desk is not locked during visit.
func (d *Desk) Skim(visit func([]Skimmed) error) error {
	if err := d.view(nil, func(*txn) error { return nil }); err != nil { // That migrates it.
		return err
	}
	return inBatches(d, (*txn).skim, visit)
}

// skimmedHead and skimmedRevision are the parts of a head and a revisionRecord that are worth decoding.
type (
	skimmedHead struct {
		Summary struct {
			Archived  bool `json:"archived"`
			Revisions int  `json:"revisions"`
		} `json:"summary"`
		Ledger []struct{} `json:"ledger"`
	}
	skimmedRevision struct {
		At    time.Time `json:"at"`
		Facts struct {
			Insured string `json:"insured"`
			Premium *int64 `json:"premium"`
		} `json:"facts"`
		Premiums string `json:"premiums"`
	}
)

func (t *txn) skim(n Number) (Skimmed, bool) {
	h, err := getJSON[skimmedHead](t, quotesBucket, numberKey(n))
	if err != nil {
		return Skimmed{Number: n, Damaged: true}, !t.neverHad(n)
	}
	if h.Summary.Archived || h.Summary.Revisions == 0 {
		return Skimmed{}, false
	}
	key := revisionKey(n, h.Summary.Revisions)
	r, err := getJSON[skimmedRevision](t, historyBucket, key)
	body, bodyErr := t.getPacked(bodiesBucket, key)
	if r.Premiums != "" {
		body = body.WithoutSecond()
	} else {
		body = append(record.Packed{}, body...)
	}
	return Skimmed{n, errors.Join(err, bodyErr) != nil, len(h.Ledger), r.At, r.Facts.Insured, r.Facts.Premium, r.Premiums, body}, true
}
