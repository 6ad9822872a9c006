package db

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"time"

	"loadline/store/internal/record"
)

// Revision is a quote as it was once saved. It is never changed or removed.
type Revision struct {
	N     int // from 1; given by the desk
	By    string
	At    time.Time // the desk's clock, if saved as zero
	Note  string
	Final bool
	Kind  string // why it was saved, in the caller's own terms
	// Status is what it gives the quote, unless it is saved with KeepStatus.
	Status Status
	Facts
	Inputs []byte // the quote file
	Result []byte // the frozen worksheet
	Tables []byte // the tables and settings it was rated on; equal tables are stored once
	// Premiums repeats those in Result, in the caller's own terms, so that Skim need not unpack it. It may be empty.
	Premiums string
}

// RevisionInfo is a revision's line in the history.
type RevisionInfo struct {
	N       int
	By      string
	At      time.Time
	Note    string
	Final   bool
	Kind    string
	Premium *int64
	Damaged bool // only N is known
}

type revisionRecord struct {
	By       string    `json:"by,omitempty"`
	At       time.Time `json:"at"`
	Note     string    `json:"note,omitempty"`
	Final    bool      `json:"final,omitempty"`
	Kind     string    `json:"kind,omitempty"`
	Status   Status    `json:"status,omitempty"`
	Facts    Facts     `json:"facts"`
	Tables   string    `json:"tables,omitempty"`
	Premiums string    `json:"premiums,omitempty"`
}

// Revision returns revision n of a quote, or its latest if n is 0.
func (d *Desk) Revision(number Number, n int) (r Revision, err error) {
	err = d.view(noSuchQuote(number), func(t *txn) (err error) {
		r, err = (&Tx{txn: t, desk: d}).Revision(number, n)
		return err
	})
	return r, err
}

// Revision returns revision n of a quote, or its latest if n is 0.
func (tx *Tx) Revision(number Number, n int) (Revision, error) {
	return within(tx, func(t *txn) (Revision, error) {
		// A revision asked for by number can be read even if the quote's record cannot.
		if r, err := t.revision(number, n); err == nil {
			return r, nil
		}
		h, err := t.head(number)
		switch {
		case err != nil:
			return Revision{}, err
		case h.Revisions == 0:
			return Revision{}, fail(ErrNotFound, "%s is an unsaved draft and has no revision yet", number)
		case n < 0 || n > h.Revisions:
			return Revision{}, fail(ErrNotFound, "%s has no revision %d: its latest is revision %d", number, n, h.Revisions)
		case n == 0:
			n = h.Revisions
		}
		return t.revision(number, n)
	})
}

func damagedRevision(number Number, n int) error {
	return damagedPart(fmt.Sprintf("revision %d of %s", n, number))
}

func (t *txn) revision(number Number, n int) (Revision, error) {
	key := revisionKey(number, n)
	stored, err := getJSON[revisionRecord](t, historyBucket, key)
	if err != nil {
		return Revision{}, damagedRevision(number, n)
	}
	r := Revision{
		N: n, By: stored.By, At: stored.At, Note: stored.Note, Final: stored.Final, Kind: stored.Kind,
		Status: stored.Status, Facts: stored.Facts, Premiums: stored.Premiums,
	}
	body, err := t.getPacked(bodiesBucket, key)
	if err == nil {
		r.Inputs, r.Result, err = body.Pair()
	}
	if err != nil {
		return Revision{}, damagedRevision(number, n)
	}
	if r.Tables, err = t.tables(stored.Tables); err != nil {
		return Revision{}, damagedPart(fmt.Sprintf("the copy of the tables for revision %d of %s", n, number))
	}
	return r, nil
}

func (t *txn) revisionInfo(number Number, n int) RevisionInfo {
	r, err := getJSON[revisionRecord](t, historyBucket, revisionKey(number, n))
	if err != nil {
		return RevisionInfo{N: n, Damaged: n > 0}
	}
	return RevisionInfo{N: n, By: r.By, At: r.At, Note: r.Note, Final: r.Final, Kind: r.Kind, Premium: r.Facts.Premium}
}

// ContentID names a shared record by its content.
func ContentID(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// tablesID is the ContentID of tables. Empty tables have the empty name.
func tablesID(tables []byte) string {
	if len(tables) == 0 {
		return ""
	}
	return ContentID(tables)
}

// tables returns a copy that all its callers in this transaction share.
func (t *txn) tables(id string) ([]byte, error) {
	if tables, ok := t.tablesRead[id]; ok || id == "" {
		return tables, nil
	}
	payload, err := t.get(tablesBucket, []byte(id))
	if err != nil {
		return nil, err
	}
	t.tablesRead[id] = bytes.Clone(payload)
	return t.tablesRead[id], nil
}

// putTables stores tables unless a sound copy is there, so it mends a damaged one.
func (t *txn) putTables(id string, tables []byte) error {
	if id == "" {
		return nil
	}
	key := []byte(id)
	if _, err := record.Open(tablesBucket, key, t.bucket(tablesBucket).Get(key)); err == nil {
		return nil
	}
	return t.put(tablesBucket, key, record.Pack(tables))
}
