package db

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"loadline/store/internal/boltfile"
	"loadline/store/internal/record"
)

// A Whole is a quote with every record that belongs to it, on its way from one desk to another.
// The records stay packed, so it takes no more memory than it took of the desk.
type Whole struct {
	about wholeRecord
	parts []part
}

// wholeRecord is what a Whole says of its quote, apart from its parts.
type wholeRecord struct {
	Head head `json:"head"`
	// RenewalOfSaved and RenewedBySaved are when those quotes were first saved, which tells them from others with their numbers.
	RenewalOfSaved time.Time `json:"renewal_of_saved,omitzero"`
	RenewedBySaved time.Time `json:"renewed_by_saved,omitzero"`
	// LastNumber and LastPolicy are the last that its desk had given out.
	LastNumber Number `json:"last_number"`
	LastPolicy uint64 `json:"last_policy,omitempty"`
	// LastListing is that desk's.
	LastListing ClaimsListing `json:"last_listing,omitzero"`
	// Format is that of the desk that it comes from.
	Format int `json:"format"`
	// Lost names what could not be read. With HeadLost, the Head was made up from the revisions.
	Lost     []string `json:"lost,omitempty"`
	HeadLost bool     `json:"head_lost,omitempty"`
	// DraftsWithheld is set when it may have drafts that are not among its parts.
	DraftsWithheld bool `json:"drafts_withheld,omitempty"`
}

// A part is one stored record.
type part struct {
	kind   *partKind
	key    string
	packed record.Packed
}

// A partKind describes one kind of record. One that is listed in partKinds is exported, imported and compared with no more code.
type partKind struct {
	name, bucket string
	// A stored key is the quote's number, the prefix, and the part's own key: 8 bytes if that is numbered, and else its text.
	prefix   string
	numbered bool
	// fields names the record's content in a file. It has two names if the record is a pair, or is joined.
	fields []string
	joined bool
	// changes is set if a record is replaced as time goes on. Any other is the same on every desk that has it.
	changes bool
	// holdsQuote names the field, if any, that may hold a quote file or pieces of one.
	holdsQuote string
	// shared is set if a record belongs to no quote, and is kept once under the SHA-256 of its content.
	// uses is the shared kind that a record refers to, in the field of its JSON that has that kind's name.
	shared bool
	uses   *partKind
}

var (
	tablesKind   = &partKind{name: "tables", bucket: tablesBucket, fields: []string{"gzip"}, shared: true}
	fileKind     = &partKind{name: "file", bucket: filesBucket, fields: []string{"gzip"}, shared: true}
	revisionKind = &partKind{name: "revision", bucket: historyBucket, numbered: true, fields: []string{"record"}, uses: tablesKind}
	bodyKind     = &partKind{
		name: "contents of revision", bucket: bodiesBucket, numbered: true, fields: []string{"inputs", "worksheet"}, holdsQuote: "inputs",
	}
	draftKind = &partKind{
		name: "draft", bucket: draftsBucket, fields: []string{"record", "inputs"}, joined: true, changes: true,
		holdsQuote: "inputs", uses: tablesKind,
	}
	attachmentKind = &partKind{name: "attachment", bucket: attachmentsBucket, fields: []string{"record"}, uses: fileKind}
	entryKind      = ledgerKind("ledger entry", PartTransaction, partKind{holdsQuote: "record"})
	lineKind       = ledgerKind("ledger line", PartLine, partKind{})
	claimsKind     = ledgerKind("record of claims", partClaims, partKind{})

	partKinds = []*partKind{
		revisionKind, bodyKind, draftKind, entryKind, lineKind, claimsKind,
		ledgerKind("ledger figures", PartFigures, partKind{changes: true}),
		ledgerKind("pending transaction", PartPending, partKind{changes: true, holdsQuote: "record"}),
		attachmentKind, tablesKind, fileKind,
	}
)

func ledgerKind(name string, prefix LedgerPart, kind partKind) *partKind {
	kind.name, kind.bucket, kind.prefix, kind.numbered, kind.fields = name, ledgersBucket, string(rune(prefix)), true, []string{"record"}
	return &kind
}

// storedKey is the key of a quote's record of this kind, in its bucket.
func (k *partKind) storedKey(n Number, key string) []byte {
	if k.shared {
		return []byte(key)
	}
	stored := append(numberKey(n), k.prefix...)
	if !k.numbered {
		return append(stored, key...)
	}
	count, _ := strconv.ParseUint(key, 10, 64) // The key was checked as it was read.
	return binary.BigEndian.AppendUint64(stored, count)
}

// ownKey undoes storedKey. The key may be of another kind that shares the bucket.
func (k *partKind) ownKey(stored []byte) (key string, ofKind bool) {
	rest, ofKind := bytes.CutPrefix(stored[8:], []byte(k.prefix))
	if k.numbered {
		return strconv.FormatUint(keyPart(rest, 0), 10), ofKind && len(rest) == 8
	}
	return string(rest), ofKind
}

func (k *partKind) describe(key string) string {
	switch {
	case k.shared:
		return "a copy of the " + k.name
	case k.numbered && key != "0":
		return k.name + " " + key
	}
	return "its " + k.name
}

// contents unpacks a part, into as many pieces as its kind has fields.
func (p part) contents() ([][]byte, error) {
	if len(p.kind.fields) == 1 {
		payload, err := p.packed.Unpack()
		return [][]byte{payload}, err
	}
	first, second, err := p.packed.Pair()
	return [][]byte{first, second}, err
}

func (k *partKind) pack(key string, contents [][]byte) part {
	switch {
	case k == fileKind: // It is compressed a piece at a time, as it is stored.
		return part{k, key, record.Plain(contents[0])}
	case len(contents) == 1:
		return part{k, key, record.Pack(contents[0])}
	case k.joined:
		return part{k, key, record.Pack(record.Join(contents[0], contents[1]))}
	}
	return part{k, key, record.PackPair(contents[0], contents[1])}
}

// sameAs compares contents, since one content can be packed in several ways.
func (p part) sameAs(other part) bool {
	if bytes.Equal(p.packed, other.packed) {
		return true
	}
	these, errThese := p.contents()
	those, errThose := other.contents()
	return errThese == nil && errThose == nil && slices.EqualFunc(these, those, bytes.Equal)
}

// decodePart reads the JSON that a part starts with. It is zero if it cannot be read.
func decodePart[T jsonRecord](p part) (value T, sound bool) {
	contents, err := p.contents()
	sound = err == nil && decode(contents[0], &value) == nil
	return value, sound
}

// used is the key of the shared record that a part refers to, or "".
func (p part) used() string {
	if p.kind.uses == nil {
		return ""
	}
	fields, _ := decodePart[rawFields](p)
	return strings.Trim(string(fields[p.kind.uses.name]), `"`)
}

// A partName tells a part from the others of its quote.
type partName struct {
	kind *partKind
	key  string
}

func (p part) name() partName { return partName{p.kind, p.key} }

func (w *Whole) byName() map[partName]part {
	parts := make(map[partName]part, len(w.parts))
	for _, p := range w.parts {
		parts[p.name()] = p
	}
	return parts
}

// Summary is the quote's row.
func (w *Whole) Summary() Summary { return w.about.Head.Summary }

// Format is that of the desk that it comes from. Tx.Migrate takes it.
func (w *Whole) Format() int { return w.about.Format }

// Lost names, in words, the records of the quote that could not be read from its desk.
func (w *Whole) Lost() []string { return w.about.Lost }

// Size is about the memory that it holds.
func (w *Whole) Size() (size int) {
	for _, p := range w.parts {
		size += len(p.packed)
	}
	return size
}

func (w *Whole) size() int { return w.Size() }

// Binding returns the inputs that a policy was bound on, and the first line of its ledger, if that was kept.
// Both are nil for a quote that was never bound.
func (w *Whole) Binding() (inputs, line []byte) {
	if len(w.about.Head.Ledger) == 0 {
		return nil, nil
	}
	parts := w.byName()
	first := func(kind *partKind, n int) []byte {
		if p, found := parts[partName{kind, strconv.Itoa(n)}]; found {
			contents, _ := p.contents() // What cannot be unpacked is empty.
			return contents[0]
		}
		return nil
	}
	return first(bodyKind, w.about.Head.Ledger[0].Revision), first(lineKind, 1)
}

// KeepDraftsOf leaves out the drafts of everyone else.
func (w *Whole) KeepDraftsOf(login string) {
	w.about.DraftsWithheld = true
	used := map[string]bool{}
	w.parts = slices.DeleteFunc(w.parts, func(p part) bool {
		if p.kind == draftKind {
			if draft, _ := decodePart[draftRecord](p); draft.Facts.Reviser != login {
				return true
			}
		}
		used[p.used()] = true
		return p.kind.shared && !used[p.key] // Shared parts come last.
	})
}

// EditQuotes passes each record that may hold a quote file, or pieces of one, through edit.
func (w *Whole) EditQuotes(edit func([]byte) []byte) error {
	for i, p := range w.parts {
		field := slices.Index(p.kind.fields, p.kind.holdsQuote)
		if field < 0 {
			continue
		}
		contents, err := p.contents()
		if err != nil {
			return err
		}
		if edited := edit(contents[field]); !bytes.Equal(edited, contents[field]) {
			contents[field] = edited
			w.parts[i] = p.kind.pack(p.key, contents)
		}
	}
	return nil
}

// AddAuthority counts someone among those in its Facts.Authority.
func (w *Whole) AddAuthority(login string) {
	if facts := &w.about.Head.Facts; !slices.Contains(facts.Authority, login) {
		facts.Authority = append(facts.Authority, login)
	}
}

// EachWhole calls visit with every quote, in order of number, and stops at the first error that visit returns.
// Of a damaged quote it gives what is sound. The desk is not locked during visit.
func (d *Desk) EachWhole(visit func(*Whole) error) error {
	return inBatches(d, (*txn).whole, func(batch []*Whole) error {
		for _, w := range batch {
			if err := visit(w); err != nil {
				return err
			}
		}
		return nil
	})
}

// Whole returns all that is sound of a quote, or nil if the desk has no trace of it.
func (tx *Tx) Whole(n Number) *Whole {
	w, _ := tx.txn.whole(n)
	return w
}

func (t *txn) whole(n Number) (_ *Whole, found bool) {
	h, err := t.head(n)
	if errors.Is(err, ErrNotFound) {
		return nil, false
	}
	w := &Whole{about: wholeRecord{LastNumber: t.Number, LastPolicy: t.Policies, LastListing: t.Listing, Format: t.format}}
	for _, kind := range partKinds {
		damage := boltfile.Guard(func() error {
			t.gather(w, n, kind)
			return nil
		})
		if damage != nil {
			w.lose("some records of the kind " + strconv.Quote(kind.name))
		}
	}
	if err != nil {
		w.makeUpHead(n)
		return w, true
	}
	w.about.Head = *h
	w.about.RenewalOfSaved, w.about.RenewedBySaved = t.firstSaved(h.RenewalOf), t.firstSaved(h.RenewedBy)
	for _, name := range w.lacking(w.byName()) {
		w.lose(name.kind.describe(name.key))
	}
	return w, true
}

func (w *Whole) lose(what string) {
	if !slices.Contains(w.about.Lost, what) {
		w.about.Lost = append(w.about.Lost, what)
	}
}

// gather adds a quote's records of one kind. Those of a shared kind are the ones that its other parts use.
func (t *txn) gather(w *Whole, n Number, kind *partKind) {
	var keys []string
	switch {
	case kind.shared:
		for _, p := range w.parts {
			if p.kind.uses != kind {
				continue
			}
			if key := p.used(); key != "" && !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	case t.tx.Has(kind.bucket):
		for stored := range t.keys(kind.bucket, n) {
			if key, ofKind := kind.ownKey(stored); ofKind {
				keys = append(keys, key)
			}
		}
	}
	for _, key := range keys {
		if packed, err := t.getPart(n, kind, key); err == nil {
			w.parts = append(w.parts, part{kind, key, packed})
		} else {
			w.lose(kind.describe(key))
		}
	}
}

// getPart returns a copy of a quote's record, or of a shared one.
func (t *txn) getPart(n Number, kind *partKind, key string) (record.Packed, error) {
	if kind == fileKind {
		return t.joinedContent(key)
	}
	packed, err := t.getPacked(kind.bucket, kind.storedKey(n, key))
	return bytes.Clone(packed), err
}

func (t *txn) putPart(n Number, p part) error {
	if p.kind == fileKind {
		data, err := p.packed.Unpack()
		if err != nil {
			return err
		}
		return t.putPieces(Content{p.key, data}.pieces())
	}
	if _, err := t.tx.CreateBucketIfNotExists([]byte(p.kind.bucket)); err != nil {
		return err
	}
	return t.put(p.kind.bucket, p.kind.storedKey(n, p.key), p.packed)
}

// lacking lists the parts that the quote's own record calls for, and that are not among these.
func (w *Whole) lacking(parts map[partName]part) (lacking []partName) {
	need := func(n int, kinds ...*partKind) {
		for _, kind := range kinds {
			if name := (partName{kind, strconv.Itoa(n)}); parts[name].kind == nil {
				lacking = append(lacking, name)
			}
		}
	}
	for n := 1; n <= w.about.Head.Revisions; n++ {
		need(n, revisionKind, bodyKind)
	}
	for i, entry := range w.about.Head.Ledger {
		if entry.HasParts {
			need(i+1, entryKind, lineKind)
		}
	}
	for n := 1; n <= w.about.Head.ClaimRecords; n++ {
		need(n, claimsKind)
	}
	return lacking
}

// makeUpHead stands in for a quote's own record, from its last revision or else a draft.
func (w *Whole) makeUpHead(n Number) {
	w.lose("its status and log")
	h := head{Summary: Summary{Number: n, Status: StatusDraft}}
	for _, p := range w.parts {
		if p.kind == revisionKind {
			r, _ := decodePart[revisionRecord](p)
			h.Revisions, _ = strconv.Atoi(p.key)
			h.Facts, h.Status, h.Changed = r.Facts, cmp.Or(r.Status, StatusDraft), r.At
		} else if p.kind == draftKind && h.Revisions == 0 {
			draft, _ := decodePart[draftRecord](p)
			h.Facts, h.Changed = draft.Facts, draft.At
		}
	}
	w.about.Head, w.about.HeadLost = h, true
}

// firstSaved is the time of a quote's first revision, or zero.
func (t *txn) firstSaved(n Number) time.Time {
	if n == 0 {
		return time.Time{}
	}
	return t.revisionInfo(n, 1).At
}

// Title names a quote as a person would know it.
func (s Summary) Title() string {
	title := strings.TrimSpace(fmt.Sprintf("%s %s", s.Number, s.Policy))
	if s.Insured != "" {
		title += fmt.Sprintf(" (%.60s)", s.Insured)
	}
	return title
}
