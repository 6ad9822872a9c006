package db

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"time"

	"loadline/store/internal/record"
	"loadline/tables/text"
)

// ledgersBucket holds, by number, part and entry, what is too large to be read with a quote's own record.
// It is made by the first write to it.
const ledgersBucket = "ledgers"

// LedgerPart names one of the things that are kept for a ledger, each in the caller's own terms.
type LedgerPart byte

// The parts. The first two are kept for each entry, from 1, and never change.
const (
	PartTransaction LedgerPart = 't'
	PartLine        LedgerPart = 'l'
	// PartFigures is kept once, as entry 0, and is replaced as the ledger grows.
	PartFigures LedgerPart = 'f'
	// PartPending is kept and replaced in the same way: what waits for an approval to be entered.
	PartPending LedgerPart = 'p'
)

func ledgerKey(n Number, part LedgerPart, entry int) []byte {
	return binary.BigEndian.AppendUint64(append(numberKey(n), byte(part)), uint64(entry))
}

// LedgerPart returns a part of one entry, or nil if none has been kept.
func (tx *Tx) LedgerPart(n Number, part LedgerPart, entry int) ([]byte, error) {
	return within(tx, func(t *txn) ([]byte, error) {
		key := ledgerKey(n, part, entry)
		if !t.tx.Has(ledgersBucket) || t.bucket(ledgersBucket).Get(key) == nil {
			return nil, nil
		}
		payload, err := t.get(ledgersBucket, key)
		if err != nil {
			return nil, damagedPart(fmt.Sprintf("entry %d of the ledger of %s", entry, n))
		}
		return bytes.Clone(payload), nil
	})
}

// PutLedgerPart keeps a part of one entry. It refuses to replace one that never changes.
func (tx *Tx) PutLedgerPart(n Number, part LedgerPart, entry int, data []byte) error {
	_, err := within(tx, func(t *txn) (bool, error) {
		if _, err := t.tx.CreateBucketIfNotExists([]byte(ledgersBucket)); err != nil {
			return false, err
		}
		key := ledgerKey(n, part, entry)
		if entry > 0 && t.bucket(ledgersBucket).Get(key) != nil {
			return false, fail(ErrRefused, "entry %d of the ledger of %s is already written, and never changes", entry, n)
		}
		return true, t.put(ledgersBucket, key, record.Pack(data))
	})
	return err
}

// Posting asks for lines to be added to a policy's ledger.
type Posting struct {
	Number  Number
	Entries []Entry
	By      string
	// Status is Bound or Cancelled, and Note is logged if that is a change.
	Status Status
	Note   string
	// Facts are those of the version that now stands last, and ReportDue is for the Summary.
	Facts     Facts
	ReportDue text.Date
	// DraftKey is the entering window's draft, which is dropped.
	DraftKey string
}

// Post adds lines to the ledger of a quote that has been bound. It makes no revision.
func (tx *Tx) Post(p Posting) (Quote, error) {
	return tx.change(p.Number, func(t *txn, h *head, now time.Time) error {
		if len(h.Ledger) == 0 {
			return fail(ErrRefused, "%s is not bound, so it has no ledger", h.Number)
		}
		for _, entry := range p.Entries {
			if err := h.enter(entry, h.Revisions, p.By, now); err != nil {
				return err
			}
		}
		h.move(p.Status, p.By, p.Note, now)
		h.Facts, h.ReportDue = p.Facts, p.ReportDue
		return t.dropDrafts(h.Number, p.DraftKey, DraftRef{})
	})
}

// summarizeLedger keeps the list's row in step with the ledger.
func (h *head) summarizeLedger() {
	h.Charged, h.Ended = 0, ""
	for _, entry := range h.Ledger {
		h.Charged += entry.Due
		if entry.Kind == EntryCancel && h.Status == StatusCancelled {
			h.Ended = entry.On
		}
	}
}

// ledgerPart checks one record of the ledgers.
func (c *checker) ledgerPart(t *txn, key []byte) {
	n := Number(keyPart(key, 0))
	_, err := t.get(ledgersBucket, key)
	switch {
	case err == nil:
	case bytes.HasPrefix(key, append(numberKey(n), byte(partClaims))):
		c.unreadClaims(n)
	default:
		c.problem("a part of the ledger of %s cannot be read", n)
	}
}

// ledger checks that each entry has what it says it has.
func (c *checker) ledger(t *txn, h *head) {
	for i, entry := range h.Ledger {
		if entry.Revision < 1 || entry.Revision > h.Revisions {
			c.problem("the ledger of %s names a revision that is not there", h.Number)
		}
		for _, part := range []LedgerPart{PartTransaction, PartLine} {
			if entry.HasParts && (!t.tx.Has(ledgersBucket) || t.bucket(ledgersBucket).Get(ledgerKey(h.Number, part, i+1)) == nil) {
				c.problem("entry %d of the ledger of %s cannot be read", i+1, h.Number)
			}
		}
	}
}
