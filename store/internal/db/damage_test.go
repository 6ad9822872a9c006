package db

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"loadline/store/internal/boltfile"
	"loadline/store/internal/pages"
)

// alter changes one bit wherever text appears in a file.
func alter(t *testing.T, path, text string) {
	t.Helper()
	data, changed := contents(t, path), []byte(text)
	same(t, bytes.Contains(data, changed), true)
	changed[len(changed)-1] ^= 1
	ok(t, os.WriteFile(path, bytes.ReplaceAll(data, []byte(text), changed), 0o600))
}

// tamper writes to a file behind the store's back.
func tamper(t *testing.T, path string, edit func(*txn) error) {
	t.Helper()
	ok(t, boltfile.Run(path, true, time.Time{}, func(tx *boltfile.Tx) error { return edit(&txn{tx: tx}) }))
}

// everyOperation tries each kind of read, then each kind of write.
func everyOperation(d *Desk) []error {
	_, _, since := d.Since(0)
	return []error{
		since, errOf(d.Recent(5)), errOf(d.Quote(1)), errOf(d.Revision(1, 0)), errOf(d.Drafts(1)), errOf(d.Check()),
		skimEach(d, func(Skimmed) {}),
		errOf(d.Save(Save{})), errOf(d.SaveDraft(Draft{Number: 1, Key: "w"})), errOf(d.SetArchived(1, true, "")),
	}
}

// rootPage returns the page at the top of a bucket.
func rootPage(t *testing.T, d *Desk, bucket string) (id int) {
	ok(t, d.view(nil, func(t *txn) error { id = int(t.bucket(bucket).Root()); return nil }))
	return id
}

func TestAnUnusableFileIsExplainedAndLeftAlone(t *testing.T) {
	rewrite := func(edit func([]byte) []byte) func(*testing.T, *Desk) {
		return func(t *testing.T, d *Desk) { ok(t, os.WriteFile(d.Path(), edit(contents(t, d.Path())), 0o600)) }
	}
	for _, c := range []struct {
		name   string
		damage func(*testing.T, *Desk)
		kind   error
		says   string
	}{
		{"empty", rewrite(func([]byte) []byte { return nil }), ErrDamaged, "is empty"},
		{"cut to a scrap", rewrite(func(b []byte) []byte { return b[:100] }), ErrDamaged, "cut short"},
		{"cut at a page", rewrite(func(b []byte) []byte { return b[:4*pages.Size] }), ErrDamaged, "cut short"},
		{"cut by a byte", rewrite(func(b []byte) []byte { return b[:len(b)-1] }), ErrDamaged, "cut short"},
		{"text", rewrite(func([]byte) []byte { return []byte("Dear broker,") }), ErrDamaged, "not a Loadline desk"},
		{"both headers", rewrite(func(b []byte) []byte { b[50]++; b[pages.Size+50]++; return b }), ErrDamaged, "is damaged"},
		{"zeroed pages", rewrite(func(b []byte) []byte { clear(b[2*pages.Size:]); return b }), ErrDamaged, "is damaged"},
		{"counters", func(t *testing.T, d *Desk) { alter(t, d.Path(), `"generation`) }, ErrDamaged, "is damaged"},
		{"another program's database", func(t *testing.T, d *Desk) {
			ok(t, os.Truncate(d.Path(), 0))
			tamper(t, d.Path(), func(t *txn) error { return errOf(t.tx.CreateBucket([]byte(metaBucket))) })
		}, ErrDamaged, "not a Loadline desk"},
		{"newer format", func(t *testing.T, d *Desk) {
			tamper(t, d.Path(), func(t *txn) error { return putJSON(t, metaBucket, formatKey, label{application, formatVersion + 1}) })
		}, ErrNewerFormat, "newer Loadline"},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := newDesk(t)
			addQuotes(t, d, slices.Repeat([]string{"Ridge"}, 40)...)
			ok(t, d.DailyBackup())
			daily := d.dailyBackups()[0]
			c.damage(t, d)
			before := contents(t, d.Path())
			for _, err := range append(everyOperation(d), d.Backup(filepath.Join(t.TempDir(), "b.db"), false)) {
				fails(t, err, c.kind, c.says, d.Path(), "loadline restore")
				if errors.Is(c.kind, ErrDamaged) {
					fails(t, err, c.kind, daily)
				}
			}
			untouched(t, d.Path(), before)

			keptAt, err := d.Restore(daily)
			ok(t, err)
			untouched(t, keptAt, before)
			same(t, len(listOf(t, d)), 40)
		})
	}
}

func TestWithOneHeaderDamagedTheDeskIsReadFromTheOther(t *testing.T) {
	listed := 0
	for header := range 2 {
		d := newDesk(t)
		addQuotes(t, d, "Ridge", "Vale")
		addQuotes(t, d, "Last")
		same(t, d.Warning(), "")
		damaged := contents(t, d.Path())
		clear(damaged[header*pages.Size:][:pages.Size])
		ok(t, os.WriteFile(d.Path(), damaged, 0o600))

		rows, _, err := d.Since(0)
		ok(t, errors.Join(err, errOf(d.Revision(2, 0))))
		listed += len(rows)
		fails(t, fail(ErrDamaged, "%s", d.Warning()), ErrDamaged, "the last save may be missing")
		for _, err := range []error{errOf(d.Save(Save{})), errOf(d.Check())} {
			fails(t, err, ErrDamaged, "the last save may be missing", "loadline backup")
		}
		untouched(t, d.Path(), damaged)

		sound := filepath.Join(t.TempDir(), "sound.db")
		ok(t, errors.Join(d.Backup(sound, false), errOf(d.Restore(sound)), errOf(d.Check())))
		same(t, d.Warning(), "")
	}
	same(t, listed, 3+2) // Whichever is the newer header takes the last save with it.
}

// Left to itself, bbolt follows most of these round and round until memory runs out.
func TestBadPagesInTheListEndInAMessage(t *testing.T) {
	order := binary.NativeEndian
	for name, damage := range map[string]func(branch, lastChild []byte){
		"leads to itself":     func(branch, lastChild []byte) { copy(lastChild, branch[:8]) },
		"leads to the header": func(_, lastChild []byte) { clear(lastChild) },
		"has no children":     func(branch, _ []byte) { order.PutUint16(branch[10:], 0) },
		"has too many":        func(branch, _ []byte) { order.PutUint16(branch[10:], 200) },
		"is zeroed":           func(branch, _ []byte) { clear(branch) },
	} {
		t.Run(name, func(t *testing.T) {
			d := uncheckedDesk(t)
			addQuotes(t, d, slices.Repeat([]string{"Ridge"}, 40)...)
			data := contents(t, d.Path())
			branch := data[rootPage(t, d, indexBucket)*pages.Size:][:pages.Size]
			damage(branch, branch[16*order.Uint16(branch[10:])+8:][:8])
			ok(t, os.WriteFile(d.Path(), data, 0o600))

			fails(t, errOf(d.Recent(5)), ErrDamaged)
			fails(t, errOf(d.Save(Save{})), ErrDamaged)
			fails(t, errOf(d.Check()), ErrDamaged)
			ok(t, errOf(d.Revision(40, 0)))
			untouched(t, d.Path(), data)
		})
	}
}

func TestOneDamagedRecordHidesNothingElse(t *testing.T) {
	for bucket, c := range map[string]struct {
		key        []byte
		unreadable bool // the revision cannot be read
		marked     bool // the quote says Damaged
	}{
		quotesBucket:  {key: numberKey(2), unreadable: true},
		historyBucket: {key: revisionKey(2, 1), unreadable: true, marked: true},
		bodiesBucket:  {key: revisionKey(2, 1), unreadable: true},
		draftsBucket:  {key: draftKey(2, "w"), marked: true},
		indexBucket:   {key: indexKey(4, 2)},
	} {
		t.Run(bucket, func(t *testing.T) {
			d := uncheckedDesk(t)
			addQuotes(t, d, "A", "B", "C")
			saveDraft(t, d, Draft{Number: 2, Key: "w"})
			tamper(t, d.Path(), func(t *txn) error {
				value := bytes.Clone(t.bucket(bucket).Get(c.key))
				value[len(value)/2] ^= 1
				return t.bucket(bucket).Put(c.key, value)
			})
			rows := listOf(t, d)
			same(t, insureds(rows), "A C B")
			same(t, rows[2].Damaged, bucket == indexBucket)
			q, _ := d.Quote(2)
			same(t, q.Damaged, c.marked)
			same(t, errors.Is(errOf(d.Revision(2, 0)), ErrDamaged), c.unreadable)
			var failed []bool
			ok(t, d.EachWhole(func(w *Whole) error {
				failed = append(failed, len(w.Lost()) > 0)
				return nil
			}))
			same(t, []bool{failed[0], failed[1] || !c.unreadable, failed[2]}, []bool{false, true, false})
			report, err := d.Check()
			fails(t, err, ErrDamaged, "Q-000002", "loadline restore FILE")
			same(t, len(report.Problems), 1)
			same(t, save(t, d, Save{Number: 3, Base: 1}).Revisions, 2)
		})
	}
}

func TestCheckFindsRecordsThatAreSoundButWrong(t *testing.T) {
	for name, edit := range map[string]func(*txn) error{
		"moved body": func(t *txn) error {
			b := t.bucket(bodiesBucket)
			return b.Put(revisionKey(1, 1), bytes.Clone(b.Get(revisionKey(2, 1))))
		},
		"lost row":      func(t *txn) error { return t.bucket(indexBucket).Delete(indexKey(1, 1)) },
		"stale row":     func(t *txn) error { return putJSON(t, indexBucket, indexKey(1, 1), Summary{Number: 1, Seq: 1}) },
		"stray row":     func(t *txn) error { return putJSON(t, indexBucket, indexKey(9, 1), Summary{Number: 1, Seq: 9}) },
		"lost revision": func(t *txn) error { return t.bucket(historyBucket).Delete(revisionKey(1, 1)) },
		"lost tables":   func(t *txn) error { return t.bucket(tablesBucket).Delete([]byte(ContentID([]byte("made-up tables")))) },
		"old counters":  func(t *txn) error { return putJSON(t, metaBucket, countersKey, counters{Quotes: 2, Generation: 1}) },
	} {
		t.Run(name, func(t *testing.T) {
			d := uncheckedDesk(t)
			addQuotes(t, d, "A", "B")
			tamper(t, d.Path(), edit)
			fails(t, errOf(d.Check()), ErrDamaged, "Q-000001")
		})
	}
}

func TestSavingOnTheSameTablesMendsThem(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "A")
	alter(t, d.Path(), "made-up tables")
	fails(t, errOf(d.Revision(1, 1)), ErrDamaged, "tables")
	addQuotes(t, d, "B")
	ok(t, errOf(d.Revision(1, 1)))
}

func TestNumbersAreNotReusedAfterRestoringOverDamage(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "A")
	file := backupOf(t, d)
	addQuotes(t, d, "B", "C")
	alter(t, d.Path(), `"generation`)
	ok(t, errOf(d.Restore(file)))
	same(t, save(t, d, Save{}).Number, 4)
}

func TestAQuoteThatTheIndexHasLostIsStillListed(t *testing.T) {
	d := uncheckedDesk(t)
	addQuotes(t, d, "A", "B", "C")
	tamper(t, d.Path(), func(t *txn) error { return t.bucket(indexBucket).Delete(indexKey(2, 2)) })
	rows := listOf(t, d)
	same(t, insureds(rows), "B A C")
	same(t, rows[0].Damaged, true)
}
