package store

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// ticking gives a desk a clock that moves, as a real one does.
func ticking(s *Service) *Service {
	now := today
	return s.Throwaway(func() time.Time {
		now = now.Add(time.Millisecond)
		return now
	})
}

func stampNow(s *Service, n Number) string { return Stamp(&must(s.Read(alone, n)).Summary) }

func exported(s *Service, n Number) *quote.Value {
	return must(quote.Parse(string(must(s.StampedFile(alone, n, 0, text.DateOf(time.Time{}))))))
}

func TestEveryWriteGivesANewStampEvenOnAStoppedClock(t *testing.T) {
	s := serviceIn(t.TempDir())
	n := imported(s, alone, haulageWith())
	seen := map[string]bool{stampNow(s, n): true}
	for i, write := range []func(){
		func() { must(s.Revise(alone, n, haulageWith(), Revising{})) },
		func() { must(s.Close(alone, n, Any, Lost, Closing{})) },
		func() { must(s.Reopen(alone, n)) },
		func() { must(s.Archive(alone, n, true)) },
		func() { must(s.Archive(alone, n, false)) },
		func() { ok(t, finalize(s, alone, n)) },
		func() { ok(t, bind(s, alone, n)) },
		func() { ok(t, enterAs(s, alone, n, changeTo(haulageWith("Ridge", "Ridgeway"), "2027-04-01"))) },
		func() { must(s.Renew(alone, n, false)) },
	} {
		write()
		stamp, listed := stampNow(s, n), ""
		for _, row := range must(s.List()).Rows {
			if row.Number == n {
				listed = Stamp(&Summary{Number: n, Revisions: row.Revisions, Changed: row.Changed, Seq: row.Seq})
			}
		}
		if seen[stamp] || listed != stamp || exported(s, n).Field("stamp").String() != stamp {
			t.Errorf("write %d gives %s, listed as %s, after %v", i, stamp, listed, seen)
		}
		seen[stamp] = true
	}
}

func TestAStampFromBeforeARestoreIsNotTakenForALaterOne(t *testing.T) {
	s, backup := ticking(serviceIn(t.TempDir())), filepath.Join(t.TempDir(), "backup.db")
	n := imported(s, alone, haulageWith())
	ok(t, s.Backup(alone, backup, false))
	must(s.Revise(alone, n, haulageWith(": 7", ": 8"), Revising{}))
	lost := exported(s, n)
	must(s.Restore(alone, backup))
	must(s.Revise(alone, n, haulageWith("60000", "70000"), Revising{}))
	_, err := s.Revise(alone, n, lost, Revising{})
	refused(t, err, "coverages[0].limit was set to 70000, and would become 60000")
}

const twoMachines = `{"insured": "Ridge Paving", "effective": "2027-03-01", "coverages": [{"class": "contractors-equipment", "items": [
	{"description": "Loader", "serial": "L1", "category": "heavy", "value": 90000},
	{"description": "Roller", "category": "heavy", "value": 40000}]}]}`

func edited(q *quote.Value, path, value string) *quote.Value {
	return q.With(path, must(quote.Parse(`{"value": `+value+`}`)).Field("value"))
}

func TestAStaleFileIsRefusedOnlyForWhatItWouldUndo(t *testing.T) {
	const items, paver = "coverages[0].items", `{"description": "Paver", "category": "heavy", "value": 5000}`
	for _, c := range []struct{ path, value, undone string }{
		{"address", `"1 Quay"`, `address was set to "1 Quay", and would be cleared`},
		{"insured", `null`, "insured was removed, and would come back"},
		{items + "[2]", paver, "Paver at $5,000 was added to coverages[0].items, and would be removed"},
		{items + "[1]", `null`, "Roller at $40,000 was removed from coverages[0].items, and would come back"},
		{items + "[0].value", `95000`, "items[0].value was set to 95000, and would become 90000"},
		{items + "[1].value", `45000`, "Roller at $45,000 was added"},
		{"coverages[0].leased_to_others", `{}`, "leased_to_others was added, and would be removed"},
		{"coverages[1]", `{"class": "transit"}`, "transit was added to coverages"},
		{"package", `false`, ""},
	} {
		s := ticking(serviceIn(t.TempDir()))
		n := imported(s, alone, must(quote.Parse(twoMachines)))
		file := exported(s, n)
		must(s.Revise(alone, n, edited(file, c.path, c.value), Revising{}))
		mine := edited(edited(file, "producer", `"Oxlip Row"`), items+"[0].year", "2020")
		_, err := s.Revise(alone, n, mine, Revising{})
		if stale, is := errors.AsType[Stale](err); is != (c.undone != "") || is && !strings.Contains(stale.Error(), c.undone) {
			t.Errorf("%s = %s: got %v", c.path, c.value, err)
		}
		must(s.Revise(alone, n, edited(mine, c.path, c.value), Revising{}))
		must(s.Revise(alone, n, file, Revising{Force: true}))
		if saved := must(s.Read(alone, n)).Version.Quote; !saved.Equal(file.With("stamp", nil)) {
			t.Errorf("after forcing it is %s", saved.JSON())
		}
	}
}

func TestTheStampOfAnotherQuoteHoldsNothingUp(t *testing.T) {
	s := ticking(serviceIn(t.TempDir()))
	first := imported(s, alone, haulageWith())
	second := imported(s, alone, exported(s, first))
	must(s.Revise(alone, second, haulageWith(": 7", ": 8"), Revising{}))
	must(s.Revise(alone, second, exported(s, first), Revising{}))
	if saved := must(s.Read(alone, second)).Version; saved.Quote.Field("stamp") != nil || saved.Result.Premium != 5040 {
		t.Errorf("it is %s", saved.Quote.JSON())
	}
}

func TestAStaleChangeIsHeldToTheVersionOfItsOwnDay(t *testing.T) {
	s := ticking(serviceIn(t.TempDir()))
	n := boundBy(t, s, alone, haulageWith())
	file := exported(s, n)
	ok(t, enterAs(s, alone, n, changeTo(edited(file, "coverages[0].vehicles", "8"), "2027-06-01")))
	moved := edited(file, "address", `"1 Quay"`)
	refused(t, enterAs(s, alone, n, changeTo(moved, "2027-07-01")), "vehicles was set to 8, and would become 7")
	ok(t, enterAs(s, alone, n, changeTo(moved, "2027-05-01")))
	if now := exported(s, n); now.At("coverages[0].vehicles").String() != "8" || now.Field("address") == nil {
		t.Errorf("it is %s", now.JSON())
	}
}

func TestAWindowRefersNoChangeOverAnEntryThatItHasNotSeen(t *testing.T) {
	s := teamDesk(t)
	n := boundBy(t, s, junior, haulageWith())
	shown := must(must(s.Read(junior, n)).Changing("2027-09-01"))
	ok(t, enterAs(s, manager, n, changeTo(haulageWith("Ridge", "Ridgeway"), "2027-04-01")))
	_, err := s.Edit(junior, shown).ReferEntry(1, shown, shown.Change(haulageWith(": 7", ": 9")))
	if !errors.Is(err, ErrLedgerMoved) {
		t.Errorf("got %v", err)
	}
}

func TestAStampInAPolicyFileIsNoChange(t *testing.T) {
	s := serviceIn(t.TempDir())
	change := quote.Object().With("kind", quote.Text("change")).With("on", quote.Text("2027-06-01"))
	change = change.With("quote", edited(haulageWith(), "stamp", `"1-1-b-2"`))
	file := quote.Object().With("quote", edited(haulageWith(), "stamp", `"1-1-a-1"`)).With("transactions", quote.List(change))
	if priced := PricePolicyFile(file, must(s.Library()), today); len(priced.Lines) != 2 || len(priced.Lines[1].Terms) > 0 {
		t.Errorf("got %+v, with %v", priced.Lines, priced.Problems)
	}
}
