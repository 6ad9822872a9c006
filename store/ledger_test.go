package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/index"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

func cancelling(iso string) Transaction {
	return Transaction{Entry: policy.Entry{Kind: policy.EntryCancel, On: text.Date(iso)}}
}

func emptyDesk(t testing.TB) *Service {
	folder := t.TempDir()
	return New(filepath.Join(folder, "desk.db"), filepath.Join(folder, "tables"), func() time.Time { return startOf("2027-01-15") })
}

// reopened is the same desk in another program, which remembers nothing.
func reopened(s *Service) *Service {
	return New(s.DeskFile(), s.TablesDir, s.Now)
}

func withPolicy(s *Service, file []byte) Number {
	return must(must(s.Import(alone)).Policy(must(quote.Parse(string(file))))).Number
}

// formatOne is a desk that the first release made, by its own screens. It has a fleet that a loader re-banded; a reporting form with
// a withdrawn report, cancelled; trucks, with a change and a draft of another; and trucks whose rate was moved into a new band.
func formatOne(t *testing.T) *Service { return oldDesk(t, "testdata/format-1-policies.db.gz") }

func TestOfSixCancellationsAtOnceOneIsEntered(t *testing.T) {
	s := formatOne(t)
	var all sync.WaitGroup
	var entered, refused atomic.Int32
	for i := range 6 {
		all.Go(func() {
			if _, _, err := reopened(s).Enter(alone, 3, Any, cancelling(fmt.Sprintf("2027-10-0%d", i+1))); err == nil {
				entered.Add(1)
			} else if errors.Is(err, ErrRefused) {
				refused.Add(1)
			}
		})
	}
	all.Wait()
	if q := must(s.Read(alone, 3)); entered.Load() != 1 || refused.Load() != 5 || len(q.Ledger) != 3 || q.Status != Cancelled ||
		q.Ended == "" {
		t.Errorf("%d were entered and %d refused: %+v", entered.Load(), refused.Load(), q.Record)
	}
}

func TestAnOldTotalIsCorrectedOnlyWhenAsked(t *testing.T) {
	s := formatOne(t)
	var listed []string
	for _, discrepancy := range must(s.Discrepancies()) {
		listed = append(listed, discrepancy.Number.String()+discrepancy.What[strings.LastIndex(discrepancy.What, " now "):])
	}
	// 1.000 × (4,000 + 8,000 + 9,000) ÷ 4, and 4,900 + 500 × .501.
	want := []string{"Q-000004 now refuse; it stands as it was charged",
		"Q-000002 now give $5,250: additional premium $2,258",
		"Q-000001 now give $5,151: additional premium $1,150"}
	if !reflect.DeepEqual(listed, want) {
		t.Errorf("got %q", listed)
	}
	old := must(s.Read(alone, 1)).Ledger
	for i, c := range []struct {
		entry Transaction
		due   int64
	}{
		{cancelling("2027-10-01"), -1361}, // 5,400 × .252
		{Transaction{Entry: policy.Entry{Kind: policy.EntryVoid, Voids: 3}}, 1361},
		{Transaction{Entry: policy.Entry{Kind: policy.EntryCorrection}}, 1150},
	} {
		if _, priced, err := reopened(s).Enter(alone, 1, 2+i, c.entry); err != nil || priced.Last().Due != c.due {
			t.Fatalf("%s: got %+v, %v", c.entry.Kind, priced.Lines, err)
		}
	}
	q := must(reopened(s).Read(alone, 1))
	if !reflect.DeepEqual(q.Ledger[:2], old) || q.Charged != 5151 || q.Account.Correction() != "" ||
		q.Account.Lines[1].Note != "Bought a loader" || len(must(s.Discrepancies())) != 2 {
		t.Errorf("got %+v", q.Account.Lines)
	}
	must(s.Check())
}

func TestAnOldCancelledPolicyIsListedAtWhatItEarned(t *testing.T) {
	rows := must(formatOne(t).List()).Rows
	if row := rows[slices.IndexFunc(rows, func(row *Summary) bool { return row.Number == 2 })]; row.Ended == "" ||
		*index.Earned(row) != 2992 {
		t.Errorf("got %+v", row)
	}
}

func TestAnOldChangeThatWouldNowBeRefusedStillStands(t *testing.T) {
	s := formatOne(t)
	q := must(s.Read(alone, 4))
	if priced := must(s.Price(alone, q, cancelling("2027-10-01"))); q.VersionOn("2027-08-01").Result.Premium != 9240 ||
		priced.Last().Due != -2328 {
		t.Errorf("got %+v", priced.Lines)
	}
}

// The desk has two policies, each with two cargo coverages of 9 trucks. Together they are now referred on the first,
// and need receipts that the second never gave.
func TestOldFleetsThatNowCountTogetherAreChangedAndCancelled(t *testing.T) {
	s := oldDesk(t, "testdata/format-2-fleets.db.gz")
	for _, number := range []Number{1, 2} {
		changed := must(s.Read(alone, number)).QuoteOn("2027-07-02").With("coverages[0].vehicles", quote.Number("10"))
		change := Transaction{Entry: policy.Entry{Kind: policy.EntryChange, On: "2027-07-02", Quote: changed}}
		for _, transaction := range []Transaction{change, cancelling("2027-10-01")} {
			if _, _, err := s.Enter(alone, number, Any, transaction); err != nil {
				t.Fatalf("%s: %v", number, err)
			}
		}
		// A truck is $720 a year, and .501 of the term is left. Then .252 of $13,680 comes back.
		if lines := must(s.Read(alone, number)).Account.Lines; lines[1].Due != 361 || lines[2].Due != -3447 {
			t.Errorf("%s has %d and %d due", number, lines[1].Due, lines[2].Due)
		}
	}
}

func TestAnOldDraftOfAChangeIsResumed(t *testing.T) {
	s := formatOne(t)
	q := must(must(s.Read(alone, 3)).Changing("2027-03-01"))
	editing, work, err := s.Resume(alone, q, must(s.Library()))
	if err != nil || work.Quote.At("coverages[0].vehicles").String() != "9" {
		t.Fatalf("got %s, %v", work.Quote.JSON(), err)
	}
	editing.Close()
}

func TestExportAndImportLoseNothingOfALedger(t *testing.T) {
	s := formatOne(t)
	cancel := cancelling("2027-11-01")
	cancel.AskedBy, cancel.Reason, cancel.Note = "the insured", "Sold", "By telephone"
	backdated := must(must(s.Read(alone, 1)).Changing("2027-02-01"))
	_, _, err := s.Enter(alone, 1, Any, Transaction{Entry: policy.Entry{Kind: policy.EntryCorrection}},
		backdated.Change(backdated.Version.Quote.With("coverages[0].deductible", quote.Number("2500"))), cancel)
	if err != nil {
		t.Fatal(err)
	}
	other := emptyDesk(t)
	err = errors.Join(os.Mkdir(other.TablesDir, 0o700),
		os.WriteFile(filepath.Join(other.TablesDir, "settings.toml"), []byte("commission_percent = 20\n"), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	for number := Number(1); number <= 4; number++ {
		was, now := must(s.Read(alone, number)), must(reopened(other).Read(alone, withPolicy(other, must(s.PolicyFile(alone, number)))))
		if now.Status != was.Status || len(now.Account.Lines) != len(was.Account.Lines) ||
			now.Account.Correction() != was.Account.Correction() ||
			!now.QuoteOn(LastDay).Equal(was.QuoteOn(LastDay)) {
			t.Fatalf("%s came back as %+v", number, now.Record)
		}
		for i, line := range was.Account.Lines {
			line.Imported = true
			if fmt.Sprint(line) != fmt.Sprint(now.Account.Lines[i]) {
				t.Errorf("%+v came back as\n%+v", line, now.Account.Lines[i])
			}
		}
	}
	must(other.Check())
}

func TestALedgerWithADamagedPartIsReadButNotAddedTo(t *testing.T) {
	s := formatOne(t)
	if err := db.At(s.DeskFile()).Update(func(tx *db.Tx) error { return tx.PutLedgerPart(3, db.PartLine, 1, []byte("{")) }); err != nil {
		t.Fatal(err)
	}
	_, _, err := s.Enter(alone, 3, Any, cancelling("2027-10-01"))
	if lines := must(s.Read(alone, 3)).Account.Lines; len(lines) != 2 || lines[1].Due != 368 || err == nil ||
		!strings.Contains(err.Error(), "entry 1 is damaged") {
		t.Errorf("got %+v, %v", lines, err)
	}
}

// BenchmarkEnter is a change on a policy of 1,000 items with 200 earlier ones, down to the disk. Each is made on a fresh copy of the desk.
func BenchmarkEnter(b *testing.B) {
	item := func(n int) *quote.Value {
		return must(quote.Parse(fmt.Sprintf(`{"description": "Machine %d", "category": "other", "value": %d, "year": 2020,
			"make": "Acme", "serial": "S%06d"}`, n, 5000+n*37, n)))
	}
	q := must(quote.Parse(`{"insured": "Example", "effective": "2027-01-01", "coverages": [{"class": "aais-contractors-equipment"}]}`))
	for n := range 800 {
		q = q.With("coverages[0].items[9999]", item(n))
	}
	s := emptyDesk(b)
	number := withPolicy(s, quote.Object().With("quote", q).JSON())
	adding := func(n, days int) Transaction {
		day := text.Date("2027-01-01").AddDays(days)
		return Transaction{Entry: policy.Entry{Kind: policy.EntryChange, On: day,
			Quote: must(s.Read(alone, number)).QuoteOn(day).With("coverages[0].items[9999]", item(n))}}
	}
	for n := 1; n <= 200; n++ {
		if _, _, err := s.Enter(alone, number, n, adding(1000+n, n)); err != nil {
			b.Fatal(err)
		}
	}
	desk, last := must(os.ReadFile(s.DeskFile())), must(s.Read(alone, number)).VersionOn(LastDay)
	for name, detail := range map[string]rating.Detail{"one rating": rating.Premiums, "one rating as saved": rating.Record} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				rating.Rate(last.Quote, rating.Request{Tables: last.Tables, Detail: detail})
			}
		})
	}
	measure := func(name string, open bool, do func(*Service) error) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				fresh, file := reopened(s), must(os.Create(s.DeskFile()))
				must(file.Write(desk))
				must(0, errors.Join(file.Sync(), file.Close()))
				if open {
					must(fresh.Read(alone, number))
				}
				b.StartTimer()
				must(0, do(fresh))
			}
		})
	}
	entering := func(t Transaction) func(*Service) error {
		return func(s *Service) error {
			_, _, err := s.Enter(alone, number, Any, t)
			return err
		}
	}
	inOrder, backdated := entering(adding(2000, 300)), entering(adding(2000, 0))
	measure("the least write", true, func(s *Service) error {
		_, err := s.Archive(alone, number, true)
		return err
	})
	measure("in date order", true, inOrder)
	measure("back-dated", true, backdated)
	measure("in date order, unopened", false, inOrder)
	measure("back-dated, unopened", false, backdated)
}
