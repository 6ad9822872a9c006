package db

import (
	"fmt"
	"time"

	"loadline/tables/text"
)

// A policy's claims are kept beside its ledger, as records that are only ever added to. What they hold is in the caller's own terms.

// partClaims counts from 1 up to the quote's ClaimRecords.
const partClaims LedgerPart = 'c'

// AddClaims keeps one more record of a policy's claims.
func (tx *Tx) AddClaims(n Number, data []byte) (Quote, error) {
	return tx.change(n, func(_ *txn, h *head, _ time.Time) error {
		h.ClaimRecords++
		return tx.PutLedgerPart(n, partClaims, h.ClaimRecords, data)
	})
}

// Claims returns the records of a policy's claims, oldest first. If any is damaged it returns the others, with an error.
func (tx *Tx) Claims(q Quote) (records [][]byte, damage error) {
	for i := 1; i <= q.ClaimRecords; i++ {
		if data, err := tx.LedgerPart(q.Number, partClaims, i); err == nil && data != nil {
			records = append(records, data)
		} else {
			damage = fail(ErrDamaged, "some claims of %s cannot be read; run loadline check", q.Title())
		}
	}
	return records, damage
}

// A ClaimsListing says as of which day the claims of the whole desk were valued, and when that was entered.
type ClaimsListing struct {
	Valued text.Date `json:"valued"`
	At     time.Time `json:"at"`
}

// LastListing is the listing that SetLastListing was last given, or zero.
func (tx *Tx) LastListing() (ClaimsListing, error) {
	return within(tx, func(t *txn) (ClaimsListing, error) { return t.Listing, nil })
}

// SetLastListing replaces the LastListing.
func (tx *Tx) SetLastListing(listing ClaimsListing) { tx.txn.Listing = listing }

// claims checks that each record of a policy's claims is there. Reading them is left to ledgerPart.
func (c *checker) claims(t *txn, h *head) {
	for i := 1; i <= h.ClaimRecords; i++ {
		if !t.tx.Has(ledgersBucket) || t.bucket(ledgersBucket).Get(ledgerKey(h.Number, partClaims, i)) == nil {
			c.unreadClaims(h.Number)
		}
	}
}

func (c *checker) unreadClaims(n Number) { c.problem("some claims of %s cannot be read", n) }

// standInForClaims lets a policy in without a record of claims that was lost, so that the later ones keep their numbers.
func (m *merge) standInForClaims(name partName) {
	m.take(claimsKind.pack(name.key, [][]byte{[]byte("{}")}))
	m.notes = append(m.notes, fmt.Sprintf("Its %s was lost to damage. Enter the last claims listing again.", name.kind.describe(name.key)))
}
