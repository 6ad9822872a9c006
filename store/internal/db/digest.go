package db

// SetDigest gives a quote's row its Digest. The row keeps its Changed time.
func (tx *Tx) SetDigest(n Number, digest string) (Quote, error) {
	return tx.ending(func(t *txn) (*head, error) {
		h, err := t.head(n)
		if err != nil {
			return nil, err
		}
		if h.Digest = digest; h.Seq > t.startSeq {
			return h, t.rewriteHead(h)
		}
		return h, t.putHead(h, h.Changed) // Open lists learn only of a row that moves.
	})
}

// Outdated tells how much of a desk that was of format 1 awaits Upgrade: the rows of the quotes
// numbered up to last, or none if that is 0. Begun is whether Upgrade has been called at all.
func (tx *Tx) Outdated() (last Number, begun bool) { return tx.txn.Outdated, tx.txn.Upgrading }

// Upgrade rewrites the last outdated row, with the Words, FollowUp, ReportDue and Digest that fill gives it.
// Its place in the list and its Changed time stay. A quote that cannot be read is passed over.
// After the last of them, Since gives ErrReplaced once, so that each list is read afresh.
func (tx *Tx) Upgrade(fill func(*Quote)) error {
	_, err := within(tx, func(t *txn) (bool, error) {
		if t.Outdated == 0 {
			return false, nil
		}
		h, unread := t.head(t.Outdated)
		if t.Outdated, t.Upgrading = t.Outdated-1, t.Outdated > 1; unread != nil {
			return false, nil //nolint:nilerr // One damaged quote must not stop the rest.
		}
		if h.Revisions == 0 {
			h.takeFacts(h.Facts)
		}
		q := t.quote(h)
		fill(&q)
		if h.Revisions > 0 && len(h.Ledger) == 0 && q.Words+q.Digest+h.Words+h.Digest == "" && q.FollowUp+h.FollowUp == "" {
			return true, nil // As for most drafts, there is nothing to add.
		}
		h.Words, h.FollowUp, h.ReportDue, h.Digest = q.Words, q.FollowUp, q.ReportDue, q.Digest
		return true, t.rewriteHead(h)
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
