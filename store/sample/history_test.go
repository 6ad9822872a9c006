package sample

import (
	"path/filepath"
	"testing"
	"time"

	"loadline/rating/policy"
	"loadline/store"
	"loadline/store/book"
	"loadline/tables/text"
)

func deskOn(t testing.TB, day time.Time) *store.Service {
	folder := t.TempDir()
	return store.New(filepath.Join(folder, "desk.db"), filepath.Join(folder, "tables"), func() time.Time { return day })
}

func TestThePastGivesTheBookEveryFigure(t *testing.T) {
	lateOnALeapDay := time.Date(2028, time.February, 29, 23, 0, 0, 0, time.FixedZone("", -8*60*60))
	earlyOnAFirst := time.Date(2029, time.March, 1, 0, 30, 0, 0, time.FixedZone("", 13*60*60))
	for _, day := range []time.Time{lateOnALeapDay, earlyOnAFirst} {
		desk := deskOn(t, day)
		if err := Fill(desk, WithPast); err != nil {
			t.Fatal(err)
		}
		read, err := desk.Book(book.Span{From: text.DateOf(day.AddDate(-1, 0, 0)), To: text.DateOf(day)}, "")
		if err != nil {
			t.Fatal(err)
		}
		f := read.Total()
		if f.Bound < 12 || f.Lost == 0 || f.Declined == 0 || f.Retention().Tenths < 500 || f.RateChange().Tenths <= 0 ||
			!f.Beaten.Change().Known {
			t.Errorf("on %s the book is %+v", day, f)
		}
		if ratio := f.LossRatio().Tenths; ratio < 200 || ratio > 900 || f.Losses.AboveCap().Tenths == 0 || f.InForce == 0 {
			t.Errorf("on %s the loss ratio is %s, in a book of %+v", day, f.LossRatio(), f)
		}
		for _, row := range read.Rows {
			if row.Changed.After(day) {
				t.Errorf("%s was changed on %s, after %s", row.Insured, row.Changed, day)
			}
		}
	}
}

func BenchmarkFill(b *testing.B) {
	for name, extent := range map[string]Extent{"samples": SamplesOnly, "with-past": WithPast} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := Fill(deskOn(b, today), extent); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestNoEntryIsStampedBeforeItCouldHaveBeenMade(t *testing.T) {
	today := time.Date(2027, time.June, 3, 8, 0, 0, 0, time.UTC)
	desk := deskOn(t, today)
	if err := Fill(desk, WithPast); err != nil {
		t.Fatal(err)
	}
	listing, err := desk.List()
	if err != nil {
		t.Fatal(err)
	}
	reports := 0
	for _, row := range listing.Rows {
		q, err := desk.Read(underwriter, row.Number)
		if err != nil {
			t.Fatal(err)
		}
		if !q.IsPolicy() {
			continue
		}
		earliest := q.History[0].At
		for _, line := range q.Account.Lines {
			if line.Kind == policy.EntryReport {
				earliest, reports = line.On.Time(), reports+1 // A report follows the end of its period.
			}
			if line.At.Before(earliest) || line.At.After(today) {
				t.Errorf("entry %d of %s is stamped %s, and could be made only from %s", line.Entry, q.Insured, line.At, earliest)
			}
			earliest = line.At
		}
	}
	if reports == 0 {
		t.Error("the demo has no report")
	}
}
