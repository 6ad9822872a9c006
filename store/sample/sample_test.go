package sample

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"loadline/rating"
	"loadline/store"
	"loadline/store/internal/db"
	"loadline/tables"
	"loadline/tables/text"
)

var today = time.Date(2026, time.December, 20, 9, 30, 0, 0, time.UTC)

func TestEverySampleIsPricedAndFinishedOnAnyDay(t *testing.T) {
	leapDay := time.Date(2028, time.February, 29, 23, 0, 0, 0, time.FixedZone("", -8*60*60))
	for _, day := range []time.Time{today, writtenOn, leapDay, leapDay.AddDate(0, 0, -17), today.AddDate(5, 0, 11)} {
		quotes := Quotes(day)
		if lines := strings.Count(quoteFiles, "\n"); len(quotes) != lines {
			t.Fatalf("%d of %d lines parse", len(quotes), lines)
		}
		for _, q := range quotes {
			name := q.Field("insured").String()
			result := rating.Rate(q, rating.Request{Tables: tables.Builtin(), Today: day, Detail: rating.Record})
			if open := result.Checklist(); len(open) != result.OpenReferrals() {
				t.Errorf("%s on %s: %+v", name, day, open)
			}
			if !strings.Contains(q.Field("notes").String(), "made-up") {
				t.Errorf("%s is not marked as made up", name)
			}
			if apart := q.Effective(day).Time().Sub(day).Abs(); apart > 365*24*time.Hour {
				t.Errorf("%s takes effect on %s, far from %s", name, result.Effective, day)
			}
		}
	}
}

func TestEveryClassAndMethodHasASample(t *testing.T) {
	shown, methods := map[string]bool{}, map[string]bool{}
	for _, q := range Quotes(today) {
		for _, coverage := range rating.Rate(q, rating.Request{Tables: tables.Builtin(), Detail: rating.Record}).Coverages {
			shown[coverage.Class] = true
			for _, field := range coverage.Fields {
				if field.Path == coverage.Path+".method" {
					shown[coverage.Class+" "+field.Value] = true
					for _, choice := range field.Choices {
						methods[coverage.Class+" "+choice.Value] = true
					}
				}
			}
		}
	}
	for _, class := range rating.Classes() {
		methods[class.ID] = true
	}
	for wanted := range methods {
		if !shown[wanted] {
			t.Errorf("no sample of %s", wanted)
		}
	}
}

func TestMonthsMoveWithToday(t *testing.T) {
	for _, q := range Quotes(time.Date(2030, time.March, 31, 0, 0, 0, 0, time.UTC)) {
		if month := q.At("coverages[0].reports[0].month"); month != nil {
			if month.String() != "2029-12" {
				t.Errorf("the first report is for %s, want 2029-12", month)
			}
			return
		}
	}
	t.Error("no sample has monthly reports")
}

func TestFill(t *testing.T) {
	folder := t.TempDir()
	desk := store.New(filepath.Join(folder, "desk.db"), filepath.Join(folder, "tables"), func() time.Time { return today })
	if err := Fill(desk, SamplesOnly); err != nil {
		t.Fatal(err)
	}
	if _, err := db.At(desk.DeskFile()).Check(); err != nil {
		t.Fatal(err)
	}
	rows, _, err := db.At(desk.DeskFile()).Since(0)
	if err != nil || len(rows) != len(Quotes(today)) {
		t.Fatalf("%d quotes, %v", len(rows), err)
	}
	statuses, told, due, revised := map[store.Status]int{}, 0, 0, 0
	withOptions, reporting := 0, 0
	for _, row := range rows {
		statuses[row.Status]++
		revision, version, err := desk.Open(row.Number, 0)
		if err != nil {
			t.Fatal(err)
		}
		if version.Result.Indication || !strings.Contains(version.Tables.Settings.Company, "made up") {
			t.Errorf("%s is not rated on the made-up settings", row.Insured)
		}
		if revision.Final && len(version.Result.Checklist()) > 0 {
			t.Errorf("%s is final with something open", row.Insured)
		}
		if story, ok := stories[row.Insured]; ok {
			told++
			if story.status != "" && story.status != row.Status {
				t.Errorf("%s is %s, want %s", row.Insured, row.Status, story.status)
			}
		}
		if len(version.Result.Options) > 0 {
			withOptions++
		}
		if row.Status != store.Bound {
			revised += row.Revisions - 1
			continue
		}
		saved, err := db.At(desk.DeskFile()).Quote(row.Number)
		if err != nil || saved.Ledger[0].Due != version.Result.Premium {
			t.Fatalf("the ledger of %s is %+v, %v", row.Insured, saved.Ledger, err)
		}
		if saved.Ledger[len(saved.Ledger)-1].Kind == "report" {
			reporting++
		}
		if row.Expiration > text.DateOf(today) && row.Expiration <= text.DateOf(today.AddDate(0, 0, 30)) {
			due++
		}
	}
	if statuses[store.Draft] == 0 || statuses[store.Referred] != 1 || told != len(stories) || due != 1 || revised != 1 {
		t.Errorf("statuses %v, %d stories told, %d renewals due, %d revised", statuses, told, due, revised)
	}
	if withOptions == 0 || reporting == 0 {
		t.Errorf("%d quotes have options, and %d policies a report of values", withOptions, reporting)
	}
	if err := Fill(desk, SamplesOnly); err == nil || !strings.Contains(err.Error(), "already holds quotes") {
		t.Errorf("filling a desk that is in use: %v", err)
	}
}

func TestEverySampleNamesItsForm(t *testing.T) {
	folder := t.TempDir()
	desk := store.New(filepath.Join(folder, "desk.db"), filepath.Join(folder, "tables"), func() time.Time { return today })
	if err := Fill(desk, SamplesOnly); err != nil {
		t.Fatal(err)
	}
	library, err := desk.Library()
	if err != nil {
		t.Fatal(err)
	}
	for _, q := range Quotes(today) {
		request := rating.Request{Tables: desk.BasisOf(&store.Quote{}, library).For(q), Today: today, Detail: rating.Record}
		for _, coverage := range rating.Rate(q, request).Coverages {
			if !coverage.NamesItsForm() {
				t.Errorf("%s names no form for %s", q.Insured(), coverage.Name)
			}
		}
	}
}
