package db

// SetDigest gives a quote's row its Digest. The row keeps its Changed time.
func (tx *Tx) SetDigest(n Number, digest string) (Quote, error) {
	return tx.ending(func(t *txn) (*head, error) {
		h, err := t.head(n)
		if err != nil {
			return nil, err
		}
		h.Digest = digest
		if h.Seq > t.startSeq {
			return h, t.rewriteHead(h)
		}
		return h, t.putHead(h, h.Changed) // Open lists learn only of a row that moves.
	})
}

// RewriteRow replaces what a quote's row and its Details have been worked out to be, as a migration does.
// Its place in the list and its Changed time stay.
func (tx *Tx) RewriteRow(q Quote) error {
	_, err := tx.ending(func(t *txn) (*head, error) {
		h, err := t.head(q.Number)
		if err != nil {
			return nil, err
		}
		h.Facts, h.Status, h.ReportDue, h.Digest, h.Details = q.Facts, q.Status, q.ReportDue, q.Digest, q.Details
		return h, t.rewriteHead(h)
	})
	return err
}

// rewriteHead stores a quote and leaves its row where it is in the list.
func (t *txn) rewriteHead(h *head) error {
	h.summarizeLedger()
	h.Words = fold(h.Words)
	if err := putJSON(t, indexBucket, indexKey(h.Seq, h.Number), h.Summary); err != nil {
		return err
	}
	return putJSON(t, quotesBucket, numberKey(h.Number), *h)
}
