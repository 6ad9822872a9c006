package policy

import (
	"math/rand/v2"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/tables/text"
)

// withMoreEntries gives each history, and the same after a few entries more.
func withMoreEntries(t *testing.T, check func(*Policy, *rand.Rand)) {
	eachHistory(t, func(p *Policy, _ []Line, random *rand.Rand) {
		check(p, random)
		for range 3 {
			if next, _, err := p.Enter(anyEntry(t, p, random)); err == nil {
				p = next
			}
		}
		check(p, random)
	})
}

func TestEarnedPremiumRunsFromNothingToWhatWasCharged(t *testing.T) {
	withMoreEntries(t, func(p *Policy, _ *rand.Rand) {
		earnings, last := p.Earnings(), int64(p.effective.DaysUntil(p.ends))
		if earnings.After(-1) != 0 || earnings.After(0) != 0 || earnings.After(last) != p.Charged() || earnings.After(999) != p.Charged() {
			t.Fatalf("a policy that charged %d has the earnings %+v", p.Charged(), earnings)
		}
		if len(p.forms) > 0 {
			return // Reports that are not settled yet may have earned more than the deposit.
		}
		// A change and a cancellation each round their own share of the term.
		for day := range last {
			before, after := earnings.After(day), earnings.After(day+1)
			if after < 0 || after < before-1 || after > p.Charged() {
				t.Fatalf("on day %d it goes from %d to %d, of %d", day, before, after, p.Charged())
			}
		}
	})
}

func TestEarnedPremiumIsWhatACancellationWouldLeave(t *testing.T) {
	tried := map[bool]int{}
	withMoreEntries(t, func(p *Policy, random *rand.Rand) {
		earnings, uncancelled := p.Earnings(), p
		if p.cancellation > 0 {
			uncancelled, _, _ = p.Enter(Entry{Kind: EntryVoid, Voids: p.cancellation})
		}
		days := []text.Date{anyDay(p, random), anyDay(p, random), p.ends.AddDays(-1)}
		for _, v := range p.versions {
			days = append(days, v.on, v.on.AddDays(1))
		}
		for _, day := range days {
			if uncancelled == nil || day >= p.ends || day < p.effective {
				continue
			}
			cancelled, _, err := uncancelled.Enter(Entry{Kind: EntryCancel, On: day})
			if err != nil {
				t.Fatal(err)
			}
			tried[earnings.Daily == nil]++
			want := cancelled.Charged()
			if p.charged < p.premium && want > p.Charged() && want <= p.premium {
				want = p.Charged() // What was waived is not earned.
			}
			if got := earnings.After(int64(p.effective.DaysUntil(day))); got != want {
				t.Errorf("by %s it has earned %d, and cancelled then it charges %d: %s", day, got, want, p.File().JSON())
			}
		}
	})
	atLeastTried(t, min(tried[true], tried[false]), 100)
}

func BenchmarkEarningsOfAReportingForm(b *testing.B) {
	p, _, err := Bind(Covering(b, ReportedQuarterly), Asking(rating.Premiums))
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		p.Earnings()
	}
}
