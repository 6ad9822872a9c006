package store

import (
	"errors"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"loadline/rating/quote"
)

var (
	today = time.Date(2027, time.January, 15, 10, 30, 0, 0, time.UTC)
	alone Person
)

const haulage = `{"insured": "Ridge Haulage", "effective": "2027-03-01", "coverages": [{"class": "motor-truck-cargo",
	"method": "per-vehicle", "limit": 60000, "vehicles": 7, "commodity": "Shoes", "commodity_class": 3, "rate": 1.20,
	"features": {"area": "average",
	"vehicle_protection": "average", "radius": "average", "owner_operators": "average", "fleet": "average", "financial": "average"}}]}`

func serviceIn(folder string) *Service {
	return New(filepath.Join(folder, "desk.db"), filepath.Join(folder, "tables"), func() time.Time { return today })
}

// must ends a test, by a panic, at a step that should not fail.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func refused(t *testing.T, err error, says string) {
	t.Helper()
	if !errors.Is(err, ErrRefused) || !strings.Contains(err.Error(), says) {
		t.Fatalf("got %v, want a refusal with %q", err, says)
	}
}

// quoted saves a quote as final.
func quoted(s *Service, file string) *Quote {
	work := Work{Quote: must(quote.Parse(file)), Basis: s.BasisOf(&Quote{}, must(s.Library()))}
	return must(s.Edit(alone, &Quote{}).Save(1, work, Saving{Final: true}))
}

// atOnce does an operation from several programs, and counts those that were not refused.
func atOnce(t *testing.T, s *Service, programs int, operation func(*Service) error) (done int) {
	var group sync.WaitGroup
	errs := make([]error, programs)
	for i := range errs {
		group.Go(func() { errs[i] = operation(serviceIn(filepath.Dir(s.DeskFile()))) })
	}
	group.Wait()
	for _, err := range errs {
		if err == nil {
			done++
		} else {
			refused(t, err, "")
		}
	}
	return done
}

func TestOfSeveralBindingsOrRenewalsAtOnceOneIsMade(t *testing.T) {
	s := serviceIn(t.TempDir())
	q := quoted(s, haulage)
	bound := atOnce(t, s, 6, func(s *Service) error {
		_, err := s.Bind(alone, q.Number, Binding{Seen: 1})
		return err
	})
	renewed := atOnce(t, s, 6, func(s *Service) error {
		_, err := s.Renew(alone, q.Number, false)
		return err
	})
	if q = must(s.Read(alone, q.Number)); bound != 1 || renewed != 1 || len(q.Ledger) != 1 || q.Policy != "IM-000001" ||
		len(must(s.List()).Rows) != 2 {
		t.Errorf("bound %d times and renewed %d: %+v", bound, renewed, q.Record)
	}
}

func TestOnlyTheRevisionThatWasShownIsBound(t *testing.T) {
	s := serviceIn(t.TempDir())
	q := quoted(s, haulage)
	must(s.Revise(alone, q.Number, q.Version.Quote.With("coverages[0].vehicles", quote.Number("8")), Revising{}))
	if _, _, err := s.Finalize(alone, q.Number); err != nil {
		t.Fatal(err)
	}
	_, err := s.Bind(alone, q.Number, Binding{Seen: 1})
	refused(t, err, "has changed since you opened it")
}

func TestNoWindowFinalizesAnUnfinishedQuoteOrReopensOneUnawares(t *testing.T) {
	s := serviceIn(t.TempDir())
	q := quoted(s, haulage)
	editing, work := s.Edit(alone, q), Work{Quote: q.Version.Quote.With("insured", nil), Basis: s.BasisOf(q, must(s.Library()))}
	_, err := editing.Save(1, work, Saving{Final: true})
	refused(t, err, "1 point still open")
	must(s.Close(alone, q.Number, 1, Declined, Closing{}))
	_, err = editing.Save(1, work, Saving{})
	refused(t, err, "was marked Declined in another window")
}

func TestANoteMovesNeitherTheStatusNorTheOffer(t *testing.T) {
	s := serviceIn(t.TempDir())
	q := quoted(s, haulage)
	revised := func(field, text string) Status {
		return must(s.Revise(alone, q.Number, q.Version.Quote.With(field, quote.Text(text)), Revising{})).Status
	}
	if status := revised("notes", "Broker rang"); status != Quoted || must(s.Read(alone, q.Number)).Offered(2).N != 1 {
		t.Errorf("after a note it is %s", status)
	}
	must(s.Close(alone, q.Number, Any, Lost, Closing{}))
	if status := revised("notes", "Try again next year"); status != Lost || must(s.Reopen(alone, q.Number)).Status != Quoted {
		t.Errorf("after a note on a lost quote it is %s", status)
	}
	if status := revised("insured", "Another Haulier"); status != Draft {
		t.Errorf("after a new insured it is %s", status)
	}
}

func TestOfTwoWindowsThatSawADraftOneTakesItUp(t *testing.T) {
	s := serviceIn(t.TempDir())
	library, q := must(s.Library()), quoted(s, haulage)
	first := s.Edit(alone, q)
	must(first.Keep(1, &Work{Quote: q.Version.Quote.With("producer", quote.Text("A broker")), Basis: s.BasisOf(q, library)}))
	if q = must(s.Read(alone, q.Number)); q.Draft != nil || q.Elsewhere == nil {
		t.Fatal("a live draft is on offer")
	}
	first.Close()
	q = must(s.Read(alone, q.Number))
	second, work, err := s.Resume(alone, q, library)
	if err != nil || work.Quote.Field("producer").String() != "A broker" {
		t.Fatalf("%s, %v", work.Quote.JSON(), err)
	}
	defer second.Close()
	_, _, err = s.Resume(alone, q, library)
	refused(t, err, "another window")
	_, err = s.DiscardDraft(alone, q)
	refused(t, err, "another window")
}
