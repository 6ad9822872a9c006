package db

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"loadline/store/internal/pages"
)

// Report is what Check found.
type Report struct {
	Quotes, Revisions, Drafts, Attachments int
	Tables                                 int      // distinct copies of the tables
	Problems                               []string // in words; at most 100
}

const (
	maxProblems = 100
	// checkBatch records are read between two calls of GiveWay.
	checkBatch = 500
)

// Check reads the whole desk: its structure, every checksum, the list against
// the quotes, and every reference. If anything is wrong the error is ErrDamaged,
// with the way back, and the report lists the records at fault. A desk that does
// not exist has nothing wrong with it. Other terminals can work meanwhile.
func (d *Desk) Check() (Report, error) {
	d.removeLeftovers()
	if !exists(d.path) {
		return Report{}, d.Missing()
	}
	report, err := d.check()
	return report, d.explain(err, "read")
}

func (d *Desk) check() (Report, error) {
	var c checker
	err := d.verifyPages()
	if err == nil {
		err = d.browse(c.records)
	}
	if errors.Is(err, ErrReplaced) {
		err = fail(ErrReplaced, "%s was replaced while it was being checked: check it again", d.path)
	}
	if err != nil {
		return c.Report, err
	}
	switch len(c.Problems) {
	case 0:
		return c.Report, nil
	case 1:
		return c.Report, fail(ErrDamaged, "%s is damaged: %s", d.path, c.Problems[0])
	}
	return c.Report, fail(ErrDamaged, "%s is damaged: %s, and there is more", d.path, c.Problems[0])
}

// verifyPages checks the file's structure, and lets go of it whenever a writer waits.
func (d *Desk) verifyPages() error {
	// Another program's file, or a later format, is named as such before its pages are judged.
	if err := d.read(nil, func(*txn) error { return nil }); err != nil {
		return err
	}
	for from := uint64(0); ; {
		d.GiveWay()
		err := d.inspect(func(file *pages.File) (err error) {
			from, err = file.VerifyFrom(from, d.lookout().writerWaits)
			return err
		})
		if err != nil || from == 0 {
			return err
		}
	}
}

// checker judges each record within one transaction, so that writes between
// two records never look like damage.
type checker struct {
	Report
	// earlier counts the quotes that the desk had numbered when the check began.
	earlier int
}

func (c *checker) records(b *browser) error {
	quote := func(t *txn, key []byte) {
		if Number(keyPart(key, 0)) <= b.start.Number {
			c.earlier++
		}
		c.quote(t, key)
	}
	for _, part := range []struct {
		bucket string
		check  func(t *txn, key []byte)
	}{
		{metaBucket, func(*txn, []byte) {}}, {tablesBucket, c.tables}, {quotesBucket, quote}, {historyBucket, c.revision},
		{bodiesBucket, c.body}, {draftsBucket, c.draft}, {indexBucket, c.row}, {ledgersBucket, c.ledgerPart},
		{attachmentsBucket, c.attachment}, {filesBucket, c.piece},
	} {
		if err := scan(b, part.bucket, part.check); err != nil {
			return err
		}
	}
	if c.earlier == b.start.Quotes {
		return nil
	}
	// An import may have filled a gap in the numbers meanwhile. Only a count at one moment can tell, and that is slow.
	return b.step(func(t *txn) error {
		if t.bucket(quotesBucket).Stats().KeyN != t.Quotes {
			c.problem("the number of quotes is not the number that were saved")
		}
		return nil
	})
}

// scan checks each record of a bucket, and that their keys are in order and can be looked up.
func scan(b *browser, bucket string, check func(*txn, []byte)) error {
	for from, count := []byte{}, 0; from != nil; count++ {
		if count%checkBatch == 0 {
			b.pause()
			b.desk.GiveWay()
		}
		err := b.step(func(t *txn) (err error) {
			from, err = checkRecord(t, bucket, from, check)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// checkRecord checks the first record from a key on, and returns the key of the next, or nil after the last.
func checkRecord(t *txn, bucket string, from []byte, check func(*txn, []byte)) (next []byte, err error) {
	if !t.tx.Has(bucket) { // Some are made when they are first needed.
		return nil, nil
	}
	cursor := t.bucket(bucket).Cursor()
	key, _ := cursor.Seek(from)
	if key == nil {
		return nil, nil
	}
	check(t, key)
	next, _ = cursor.Next()
	if bytes.Compare(key, from) < 0 || next != nil && (bytes.Compare(next, key) <= 0 || t.bucket(bucket).Get(next) == nil) {
		return nil, pages.ErrAltered
	}
	return bytes.Clone(next), nil
}

func (c *checker) problem(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if len(c.Problems) < maxProblems && !slices.Contains(c.Problems, text) {
		c.Problems = append(c.Problems, text)
	}
}

func (c *checker) tables(t *txn, key []byte) {
	c.Tables++
	if tables, err := t.get(tablesBucket, key); err != nil || ContentID(tables) != string(key) {
		c.problem("a stored copy of the tables cannot be read")
	}
}

// owner returns the quote that a key belongs to, or nil after noting its loss.
func (c *checker) owner(t *txn, n Number) *head {
	h, err := getJSON[head](t, quotesBucket, numberKey(n))
	if err != nil {
		c.problem("the record of %s cannot be read", n)
		return nil
	}
	return &h
}

func (c *checker) quote(t *txn, key []byte) {
	c.Quotes++
	h := c.owner(t, Number(keyPart(key, 0)))
	if h == nil {
		return
	}
	n := h.Number
	row, err := t.get(indexBucket, indexKey(h.Seq, n))
	if want, _ := json.Marshal(h.Summary); err != nil || !sameSummary(row, want) {
		c.problem("the list's row for %s cannot be read or is out of date", n)
	}
	if n > t.Number || h.Seq > t.Seq {
		c.problem("%s is ahead of the desk's own count", n)
	}
	if h.Unsaved != t.has(draftsBucket, n) {
		c.problem("a draft of %s cannot be read", n)
	}
	for i := 1; i <= h.Revisions; i++ {
		if t.bucket(historyBucket).Get(revisionKey(n, i)) == nil {
			c.problem("revision %d of %s cannot be read", i, n)
		}
	}
	for _, other := range []Number{h.RenewalOf, h.RenewedBy} {
		if other != 0 {
			c.owner(t, other)
		}
	}
	c.ledger(t, h)
	c.claims(t, h)
}

// sameSummary compares a stored row with the JSON of the Summary it should hold.
func sameSummary(row, want []byte) bool {
	if bytes.Equal(row, want) {
		return true
	}
	// The same text can be escaped in more than one way.
	var s Summary
	err := json.Unmarshal(row, &s)
	again, _ := json.Marshal(s)
	return err == nil && bytes.Equal(again, want)
}

func (c *checker) revision(t *txn, key []byte) {
	c.Revisions++
	n, i := Number(keyPart(key, 0)), int(keyPart(key, 1))
	if _, err := t.revision(n, i); err != nil {
		c.problem("revision %d of %s cannot be read", i, n)
	}
	if h := c.owner(t, n); h != nil && i > h.Revisions {
		c.problem("revision %d of %s is missing from its history", i, n)
	}
}

// body looks only for strays: revision has read every body that belongs.
func (c *checker) body(t *txn, key []byte) {
	if t.bucket(historyBucket).Get(key) == nil {
		c.problem("revision %d of %s cannot be read", keyPart(key, 1), Number(keyPart(key, 0)))
	}
}

func (c *checker) draft(t *txn, key []byte) {
	c.Drafts++
	n := Number(keyPart(key, 0))
	if _, err := t.draft(n, string(key[min(8, len(key)):])); err != nil {
		c.problem("a draft of %s cannot be read", n)
	}
	c.owner(t, n)
}

// row looks only for strays: quote has read every row that belongs.
func (c *checker) row(t *txn, key []byte) {
	n := Number(keyPart(key, 1))
	if h := c.owner(t, n); h != nil && !bytes.Equal(key, indexKey(h.Seq, n)) {
		c.problem("the list's row for %s cannot be read or is out of date", n)
	}
}
