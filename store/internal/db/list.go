package db

import (
	"encoding/json"
	"errors"
	"slices"

	"loadline/store/internal/record"
	"loadline/tables/text"
)

// listBatch is the most rows that are read each time the desk is locked.
const listBatch = 2000

// Recent returns the n quotes changed last, archived ones included, newest
// first. Its cost does not grow with the desk.
func (d *Desk) Recent(n int) ([]Summary, error) {
	var rows []Summary
	err := d.view(nil, func(t *txn) error {
		c := t.bucket(indexBucket).Cursor()
		for key, value := c.Last(); key != nil && len(rows) < n; key, value = c.Prev() {
			if s, ok := t.row(key, value); ok {
				s.folded = s.searchText()
				rows = append(rows, s)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return rows, nil
}

// Since returns each quote changed after seq, once, oldest change first, and
// the seq to give next time. Since(0) is the whole desk. A quote never leaves
// the list, unless the desk itself is replaced: then the error is ErrReplaced,
// and the caller should drop its list and start again from 0.
func (d *Desk) Since(seq uint64) (changes []Summary, latest uint64, err error) {
	changes, latest, err = d.since(seq)
	if errors.Is(err, ErrReplaced) && seq == 0 { // replaced between two batches
		return d.Since(0)
	}
	return changes, latest, err
}

func (d *Desk) since(seq uint64) ([]Summary, uint64, error) {
	var (
		rows  []Summary
		first counters
		now   counters
		words = interner{}
	)
	whole := seq == 0
	for more := true; more; {
		var ifMissing error
		if seq != 0 {
			ifMissing = ErrReplaced
		}
		start := len(rows)
		more = false
		err := d.view(ifMissing, func(t *txn) error {
			now = t.counters
			if seq != 0 && (seq != t.public(seq) || seq > t.public(t.Seq)) {
				return ErrReplaced
			}
			if start == 0 {
				first = now
				rows = slices.Grow(rows, min(t.Quotes, int(t.Seq-seq&seqMask)))
			}
			rows, more = t.rowsAfter(seq&seqMask, rows, d.lookout())
			return nil
		})
		if err != nil {
			return nil, 0, err
		}
		for i := start; i < len(rows); i++ {
			words.share(&rows[i])
			rows[i].folded = rows[i].searchText()
		}
		if more {
			seq = rows[len(rows)-1].Seq
		}
	}
	if now.Seq != first.Seq {
		rows = lastOfEach(rows)
	}
	var err error
	if whole && len(rows) < now.Quotes {
		rows, err = d.withUnlisted(rows, now.Number)
	}
	return rows, now.public(now.Seq), err
}

// withUnlisted adds, marked as damaged, the quotes up to a number that the index has lost.
func (d *Desk) withUnlisted(rows []Summary, last Number) ([]Summary, error) {
	listed := make(map[Number]bool, len(rows))
	for i := range rows {
		listed[rows[i].Number] = true
	}
	var lost []Summary
	err := d.view(nil, func(t *txn) error {
		return t.bucket(quotesBucket).ForEach(func(key, _ []byte) error {
			if n := Number(keyPart(key, 0)); !listed[n] && n != 0 && n <= last {
				h, _ := getJSON[head](t, quotesBucket, key) // Its number alone is still news.
				h.Number, h.Seq, h.Damaged = n, 0, true
				h.folded = h.searchText()
				lost = append(lost, h.Summary)
			}
			return nil
		})
	})
	return append(lost, rows...), err
}

// rowsAfter appends a batch of rows. The batch ends on a sound row, since the
// next one starts from its Seq.
func (t *txn) rowsAfter(seq uint64, rows []Summary, look *lookout) (_ []Summary, more bool) {
	if seq == t.Seq {
		return rows, false
	}
	full := len(rows) + listBatch
	c := t.bucket(indexBucket).Cursor()
	key, value := c.First()
	if seq > 0 {
		key, value = c.Seek(indexKey(seq+1, 0))
	}
	for ; key != nil; key, value = c.Next() {
		s, ok := t.row(key, value)
		if !ok || seq > 0 && s.Seq&seqMask <= seq {
			continue
		}
		rows = append(rows, s)
		if !s.Damaged && (len(rows) >= full || look.writerWaits()) {
			return rows, true
		}
	}
	return rows, false
}

// row decodes a row of the index. A damaged row is made up from the quote's own
// record, or failing that from its key; ok is false if it names no quote at all.
func (t *txn) row(key, value []byte) (s Summary, ok bool) {
	t.decoded = Summary{Facts: Facts{Classes: t.decoded.Classes[:0]}}
	payload, err := unseal(indexBucket, key, value)
	if err == nil && decode(payload, &t.decoded) == nil {
		s = t.decoded
		s.Seq, s.Classes = t.public(s.Seq), append([]string(nil), s.Classes...)
		return s, true
	}
	// The damage may be in the key or in the value, so try what each says.
	var clue Summary
	_ = json.Unmarshal(record.Unverified(value), &clue)
	fromKey := Summary{Seq: keyPart(key, 0), Number: Number(keyPart(key, 1))}
	s = fromKey
	for _, guess := range []Summary{fromKey, clue} {
		if h, err := getJSON[head](t, quotesBucket, numberKey(guess.Number)); err == nil && h.Seq == guess.Seq {
			s = h.Summary
			break
		}
	}
	s.Seq, s.Damaged = t.public(min(s.Seq, t.Seq)), true
	return s, s.Number != 0 && s.Number <= t.Number
}

// lastOfEach drops the earlier rows of quotes that changed between two batches.
func lastOfEach(rows []Summary) []Summary {
	last := make(map[Number]uint64, len(rows))
	for i := range rows {
		last[rows[i].Number] = rows[i].Seq
	}
	return slices.DeleteFunc(rows, func(s Summary) bool { return s.Seq != last[s.Number] })
}

// interner lets the rows of a long list share the strings that repeat.
type interner map[string]string

func (in interner) share(s *Summary) {
	s.Producer = in.one(s.Producer)
	s.ProducerDomain = in.one(s.ProducerDomain)
	s.Effective = text.Date(in.one(string(s.Effective)))
	s.Expiration = text.Date(in.one(string(s.Expiration)))
	s.Status = Status(in.one(string(s.Status)))
	for i, class := range s.Classes {
		s.Classes[i] = in.one(class)
	}
}

func (in interner) one(text string) string {
	if shared, ok := in[text]; ok {
		return shared
	}
	in[text] = text
	return text
}
