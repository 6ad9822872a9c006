package policy

import (
	"slices"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/tables/text"
)

// Earnings say, for any day, what a policy would have charged had it been cancelled then. They are a few plain numbers,
// so that a whole book can be added up without opening a policy. Their days count from the effective date.
type Earnings struct {
	// Covered counts the days of cover, at the end of which all that was Charged is earned.
	Covered, Charged int64

	// Most policies earn evenly between their changes, and have Stretches. Their Term is as bound, and Extended as it now is.
	Term, Extended, Minimum int64
	Stretches               []Stretch

	// Any other has what it has earned Daily, after each day of cover but the last.
	Daily []int64
}

// A Stretch is the days in which one version stands.
type Stretch struct {
	From int64
	// Total is the policy's premium had no later change been made, and Premium what the version costs for the term as bound.
	Total, Premium int64
}

// After is what is earned once so many days have passed.
func (e *Earnings) After(days int64) int64 {
	switch {
	case days <= 0:
		return 0
	case days >= e.Covered:
		return e.Charged
	case days <= int64(len(e.Daily)):
		return e.Daily[days-1]
	}
	var standing Stretch
	for _, stretch := range e.Stretches {
		if stretch.From < days { // A cancellation drops the changes of its own day.
			standing = stretch
		}
	}
	premium := standing.Total - e.unearned(standing.Premium, e.Extended-days)
	minimum := e.Minimum - e.unearned(e.Minimum, max(0, e.Term-days))
	return min(e.Charged, max(premium, minimum))
}

// unearned is Rule 1.C in whole numbers: the share of the term that is left, to three places, of a premium, to the dollar.
func (e *Earnings) unearned(premium, daysLeft int64) int64 {
	const thousandths = 1000
	rounded := func(amount, divisor int64) int64 { return (2*amount + divisor) / (2 * divisor) }
	return rounded(premium*rounded(thousandths*daysLeft, max(1, e.Term)), thousandths)
}

// Earnings works out what the policy earns by each day.
func (p *Policy) Earnings() Earnings {
	dayOf := func(day text.Date) int64 { return int64(p.effective.DaysUntil(day)) }
	earnings := Earnings{Covered: dayOf(p.ends), Charged: p.Charged()}
	if !p.earnsEvenly() {
		earnings.Daily = p.dailyEarnings()
		return earnings
	}
	uncancelled := &Policy{binding: p.binding}
	earnings.Minimum = uncancelled.minimum(p.worksheet(rating.Premiums)).Value.IntPart()
	earnings.Term, earnings.Extended = dayOf(p.expirationAsBound), dayOf(p.expiration)
	var total int64
	for _, place := range append([]int{0}, p.endsOfDays()...) {
		v := p.versions[place]
		total += v.amount
		earnings.Stretches = append(earnings.Stretches, Stretch{From: dayOf(v.on), Total: total, Premium: v.premium})
	}
	return earnings
}

// earnsEvenly reports whether a cancellation would return a plain share of some version's premium.
func (p *Policy) earnsEvenly() bool {
	if len(p.forms) > 0 || p.gap != 0 || p.standingExcess() != 0 {
		return false
	}
	isExtended := p.expiration != p.expirationAsBound
	return !slices.ContainsFunc(p.versions, func(v *version) bool {
		cover := p.coverOf(v)
		return cover.HasEvents || cover.HasMinimum && isExtended
	})
}

// dailyEarnings tries a cancellation on each day of cover but the first, in place of any that stands.
func (p *Policy) dailyEarnings() (daily []int64) {
	reinstated := p.with(keptEntry{Entry: Entry{Kind: EntryVoid, Voids: p.cancellation}, number: len(p.entries) + 1})
	var rated *ratedVersion
	rateOnce := func(v *version) *ratedVersion {
		if rated == nil || rated.version != v {
			rated = p.rate(v)
		}
		return rated
	}
	for day := p.effective.AddDays(1); day < p.ends; day = day.AddDays(1) {
		trial := *reinstated
		trial.cancellation, trial.ends = len(trial.entries)+1, day
		trial.versions = p.versions[:p.placeBefore(day)+1]
		if cancelled, refusal := trial.addUpPremium(rating.Premiums, rateOnce); refusal == nil {
			trial.termPremium = cancelled
			trial.charge(cancelled.premium - p.premium)
		}
		daily = append(daily, max(0, trial.charged+trial.standingExcess()))
	}
	return daily
}

// cover is what the book needs of a version's rating. Its tags are part of the desk's format.
type cover struct {
	// Insured has the amounts of insurance, to the dollar.
	Insured engine.ClassAmounts `json:"insured"`
	// HasMinimum is set if a class charges a minimum premium of its own.
	HasMinimum bool `json:"minimum,omitempty"`
	HasEvents  bool `json:"events,omitempty"`
}

func coverIn(rated *rating.Result) *cover {
	found := &cover{}
	for _, coverage := range rated.Coverages {
		found.Insured.Add(coverage.Name, coverage.Insured.Round(0).IntPart())
		found.HasEvents = found.HasEvents || coverage.ByEvent
		for _, charge := range coverage.Charges {
			found.HasMinimum = found.HasMinimum || charge.ID == engine.MinimumCharge
		}
	}
	return found
}

// coverOf rates a version only if its saved figures came without a cover.
func (p *Policy) coverOf(v *version) *cover {
	if v.cover != nil {
		return v.cover
	}
	return coverIn(p.rate(v).Result)
}

// InsuredOn gives the amounts of insurance, by class, of the version that stands on a day.
func (p *Policy) InsuredOn(day text.Date) []rating.ClassAmount {
	return p.coverOf(p.versions[p.placeOn(day)]).Insured
}
