package db

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"iter"
	"math/rand/v2"

	fastjson "github.com/segmentio/encoding/json"
	bolt "go.etcd.io/bbolt"

	"loadline/store/internal/boltfile"
	"loadline/store/internal/pages"
	"loadline/store/internal/record"
)

// The format is these buckets and those of ledgers and attachments, with every JSON tag in the package and the framing in package record.
// Numbers in keys are 8 bytes, big-endian. Changing any of it takes a new format number and a Migration.
const (
	application   = "loadline"
	formatVersion = 3

	metaBucket    = "meta"    // "format": label; "counters": counters; policyKey: Number
	indexBucket   = "index"   // sequence, number: Summary
	quotesBucket  = "quotes"  // number: head
	historyBucket = "history" // number, revision: revisionRecord
	bodiesBucket  = "bodies"  // number, revision: inputs paired with result
	draftsBucket  = "drafts"  // number, draft key: draftRecord joined to inputs
	tablesBucket  = "tables"  // SHA-256 in hex: tables
)

var (
	buckets     = []string{metaBucket, indexBucket, quotesBucket, historyBucket, bodiesBucket, draftsBucket, tablesBucket}
	formatKey   = []byte("format")
	countersKey = []byte("counters")
)

// label says whose file this is. Every later format must keep it readable.
type label struct {
	Application string `json:"application"`
	Format      int    `json:"format"`
}

type counters struct {
	Number Number `json:"number"` // the last one given out
	Quotes int    `json:"quotes"`
	// Policies is the count in the last policy number given out.
	Policies uint64 `json:"policies,omitempty"`
	Seq      uint64 `json:"seq"` // of the last change
	// Generation is drawn afresh when a file becomes the desk. It is the top of
	// every Seq that a caller sees, which is how a poll notices a restore.
	Generation uint64 `json:"generation"`
	// Restored is the Seq that the backup had, if the desk was restored from one.
	Restored uint64        `json:"restored,omitempty"`
	Listing  ClaimsListing `json:"claims_listing,omitzero"`
}

const (
	seqBits = 40
	seqMask = 1<<seqBits - 1
)

func newGeneration() uint64 { return 1 + rand.N[uint64](1<<(63-seqBits)-1) }

// public returns a stored sequence number as callers see it.
func (c counters) public(seq uint64) uint64 {
	return c.Generation<<seqBits | seq&seqMask
}

func numberKey(n Number) []byte { return binary.BigEndian.AppendUint64(nil, uint64(n)) }

func revisionKey(n Number, revision int) []byte {
	return binary.BigEndian.AppendUint64(numberKey(n), uint64(revision))
}

func draftKey(n Number, key string) []byte { return append(numberKey(n), key...) }

func indexKey(seq uint64, n Number) []byte {
	return append(binary.BigEndian.AppendUint64(nil, seq), numberKey(n)...)
}

// keyPart returns the i'th number in a key, or 0 if damage has shortened it.
func keyPart(key []byte, i int) uint64 {
	if len(key) < 8*(i+1) {
		return 0
	}
	return binary.BigEndian.Uint64(key[8*i:])
}

// txn is a transaction on a file known to be a desk, of this format or an earlier one.
type txn struct {
	tx *boltfile.Tx
	counters
	format     int
	startSeq   uint64
	tablesRead map[string][]byte
	// decoded is where each row of the list is decoded, which spares a large desk a third of its memory.
	decoded Summary
}

func initialize(tx *boltfile.Tx) error {
	for _, name := range buckets {
		if _, err := tx.CreateBucket([]byte(name)); err != nil {
			return err
		}
	}
	t := &txn{tx: tx}
	if err := putJSON(t, metaBucket, formatKey, label{application, formatVersion}); err != nil {
		return err
	}
	return putJSON(t, metaBucket, countersKey, counters{Generation: newGeneration()})
}

func begin(tx *boltfile.Tx) (*txn, error) {
	t := &txn{tx: tx, tablesRead: map[string][]byte{}}
	missing := 0
	for _, name := range buckets {
		if !tx.Has(name) {
			missing++
		}
	}
	found, err := getJSON[label](t, metaBucket, formatKey)
	switch {
	case err != nil && missing > len(buckets)/2, err == nil && found.Application != application:
		return nil, pages.ErrForeign
	case found.Format > formatVersion:
		return nil, ErrNewerFormat
	case found.Format < 1 || missing > 0:
		return nil, pages.ErrAltered
	}
	if t.counters, err = getJSON[counters](t, metaBucket, countersKey); err != nil {
		return nil, pages.ErrAltered
	}
	t.startSeq, t.format = t.Seq, found.Format
	return t, nil
}

func (t *txn) bucket(name string) *bolt.Bucket { return t.tx.Bucket(name) }

// get returns a verified payload, valid until the transaction ends. A record
// that is missing or on an unreadable page is an error like one that is altered.
func (t *txn) get(bucket string, key []byte) ([]byte, error) {
	packed, err := t.getPacked(bucket, key)
	if err != nil {
		return nil, err
	}
	return packed.Unpack()
}

// getPacked is get for a payload that is left packed.
func (t *txn) getPacked(bucket string, key []byte) (packed record.Packed, err error) {
	err = boltfile.Guard(func() error {
		packed, err = record.Open(bucket, key, t.bucket(bucket).Get(key))
		return err
	})
	return packed, err
}

func unseal(bucket string, key, value []byte) ([]byte, error) {
	packed, err := record.Open(bucket, key, value)
	if err != nil {
		return nil, err
	}
	return packed.Unpack()
}

func (t *txn) put(bucket string, key []byte, packed record.Packed) error {
	b := t.bucket(bucket)
	b.FillPercent = 0.9 // keys mostly ascend, so half-filled pages would stay so
	return b.Put(key, record.Seal(bucket, key, packed))
}

// keys yields the keys that belong to a quote in a bucket, in order.
func (t *txn) keys(bucket string, n Number) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		prefix, c := numberKey(n), t.bucket(bucket).Cursor()
		for key, _ := c.Seek(prefix); bytes.HasPrefix(key, prefix) && yield(key); {
			key, _ = c.Next()
		}
	}
}

func (t *txn) has(bucket string, n Number) bool {
	for range t.keys(bucket, n) {
		return true
	}
	return false
}

type jsonRecord interface {
	label | counters | Number | Summary | head | revisionRecord | draftRecord | rawFields | skimmedHead | skimmedRevision | Attachment
}

// decode reads a record that has passed its checksum. encoding/json takes several times as long,
// which is felt wherever the whole desk is read.
func decode[T jsonRecord](payload []byte, value *T) error {
	_, err := fastjson.Parse(payload, value, 0)
	return err
}

func getJSON[T jsonRecord](t *txn, bucket string, key []byte) (value T, err error) {
	payload, err := t.get(bucket, key)
	if err == nil {
		err = decode(payload, &value)
	}
	return value, err
}

func putJSON[T jsonRecord](t *txn, bucket string, key []byte, value T) error {
	payload, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return t.put(bucket, key, record.Pack(payload))
}
