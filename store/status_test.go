package store

import (
	"slices"
	"testing"
)

// quoteIn makes a quote with a status.
func quoteIn(t *testing.T, s *Service, status Status) Number {
	n := imported(s, alone, haulageWith())
	switch status {
	case Referred:
		must(s.Refer(alone, n, "May we write this?"))
	case Quoted:
		ok(t, finalize(s, alone, n))
	case Bound:
		ok(t, finalize(s, alone, n), bind(s, alone, n))
	case Cancelled:
		ok(t, finalize(s, alone, n), bind(s, alone, n), enterAs(s, alone, n, cancelOn("2027-09-01")))
	case Declined, Lost:
		must(s.Close(alone, n, Any, status, Closing{}))
	}
	if got := must(s.Read(alone, n)).Status; got != status {
		t.Fatalf("it is %s, and should be %s", got, status)
	}
	return n
}

func TestWhatEachStatusAllows(t *testing.T) {
	s := emptyDesk(t)
	closeAs := func(to Status) func(Number) (Record, error) {
		return func(n Number) (Record, error) { return s.Close(alone, n, Any, to, Closing{Reason: "why"}) }
	}
	open := []Status{Draft, Referred, Quoted}
	for name, operation := range map[string]struct {
		from []Status
		to   Status
		do   func(Number) (Record, error)
	}{
		"decline": {open, Declined, closeAs(Declined)},
		"lose":    {open, Lost, closeAs(Lost)},
		"bind":    {[]Status{Quoted}, Bound, func(n Number) (Record, error) { return s.Bind(alone, n, Binding{Seen: Any}) }},
		"reopen":  {[]Status{Declined, Lost}, Draft, func(n Number) (Record, error) { return s.Reopen(alone, n) }},
		"revise": {append(open, Declined, Lost), Draft, func(n Number) (Record, error) {
			return s.Revise(alone, n, haulageWith(": 7", ": 6"), Revising{})
		}},
	} {
		for _, from := range []Status{Draft, Referred, Quoted, Bound, Declined, Lost, Cancelled} {
			n, want := quoteIn(t, s, from), from
			allowed := slices.Contains(operation.from, from)
			if allowed {
				want = operation.to
			}
			if name == "revise" && from == Referred {
				want = Referred // The question stays open.
			}
			_, err := operation.do(n)
			if got := must(s.Read(alone, n)).Status; got != want || (err == nil) != allowed {
				t.Errorf("%s of a quote that is %s leaves it %s: %v", name, from, got, err)
			}
		}
	}
}

func TestReopeningGoesBackToWhereTheQuoteStood(t *testing.T) {
	s := emptyDesk(t)
	for _, was := range []Status{Draft, Referred, Quoted} {
		n := quoteIn(t, s, was)
		must(s.Close(alone, n, Any, Lost, Closing{}))
		if got := must(s.Reopen(alone, n)).Status; got != was {
			t.Errorf("it was %s, and is reopened as %s", was, got)
		}
	}
}
