package db

import (
	"errors"
	"slices"
	"sync"
	"testing"
)

func TestRecentAndPolling(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "A", "B", "C")
	all, seq, err := d.Since(0)
	ok(t, err)
	same(t, insureds(all), "A B C")
	same(t, seq, all[2].Seq)

	other := At(d.Path())
	save(t, other, Save{Number: 1, Base: 1, Revision: revisionFor("A2", 1)})
	addQuotes(t, other, "D")
	save(t, other, Save{Number: 1, Base: 2, Revision: revisionFor("A3", 1)})
	changes, seq, err := d.Since(seq)
	ok(t, err)
	same(t, insureds(changes), "D A3")
	changes, again, err := d.Since(seq)
	ok(t, err)
	same(t, len(changes), 0)
	same(t, again, seq)

	recent, err := d.Recent(3)
	ok(t, err)
	same(t, insureds(recent), "A3 D C")
}

func TestALongListHasEachQuoteOnceWhileOthersWrite(t *testing.T) {
	d := newDesk(t)
	const quotes = 2*listBatch + 1
	ok(t, errOf(d.Add(make([]Revision, quotes))))
	var group sync.WaitGroup
	defer group.Wait()
	group.Go(func() {
		for n := range Number(30) {
			if _, err := At(d.Path()).SetArchived(n+1, true, "bo"); err != nil {
				t.Error(err)
			}
		}
	})
	for range 3 {
		rows, seen := listOf(t, d), map[Number]bool{}
		for _, row := range rows {
			seen[row.Number] = true
		}
		same(t, [2]int{len(rows), len(seen)}, [2]int{quotes, quotes})
	}
}

func TestSkimVisitsLatestRevisionsUnlocked(t *testing.T) {
	d := newDesk(t)
	saveDraft(t, d, Draft{Key: "no revision"})
	addQuotes(t, d, slices.Repeat([]string{"Old"}, quotesInBatch+1)...)
	save(t, d, Save{Number: 2, Base: 1, Revision: revisionFor("New", 1)})
	next := Number(2)
	ok(t, skimEach(d, func(s Skimmed) {
		same(t, s.Number, next)
		same(t, s.Insured == "New", next == 2)
		next++
		if s.Number == 2 {
			addQuotes(t, d, "Made meanwhile")
		}
	}))
	same(t, next, quotesInBatch+3)

	stop := errors.New("stop")
	same(t, d.Skim(func([]Skimmed) error { return stop }), stop)
}

func TestSearchFindsAPolicyNumberAndASerial(t *testing.T) {
	row := Summary{Number: 7, Policy: "IM-000012", Facts: Facts{Words: fold("CAT0320DKPCM01234 X-9 5428")}}
	for text, want := range map[string]bool{
		"IM-000012": true, "im-12": true, "IM12": true, "im-13": false,
		"cat0320dkpcm01234": true, "M01234": true, "x-9": true, "5428": true, "42": false, "m01235": false,
	} {
		if row.Matches(ParseQuery(text)) != want {
			t.Errorf("%q should match: %t", text, want)
		}
	}
}

func TestSearch(t *testing.T) {
	d := newDesk(t)
	save(t, d, Save{Revision: finalFor("Peña & O’Brien Großbau, Łódź", 1)})
	stored := listOf(t, d)[0]
	built := Summary{Number: 1, Facts: stored.Facts, Status: StatusQuoted}
	for text, want := range map[string]bool{
		"": true, "pena": true, "PEÑA": true, "pen\u0303a": true, "o'brien": true, "obrien": true,
		"grossbau lodz": true, "cargo harbor": true, "quoted": true, "Q-000001": true, "q1": true,
		"pena bound": false, "q2": false, "2027": false,
	} {
		if q := ParseQuery(text); stored.Matches(q) != want || built.Matches(q) != want {
			t.Errorf("%q should match: %t", text, want)
		}
	}
}
