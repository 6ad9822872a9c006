package policy

import (
	"cmp"
	"slices"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/tables/text"
)

// Each day is paid for once, at the price of the version that stands at the end of that day. The premium for the term is
// the binding, each day of changes, the deposits and their settlements, less what a cancellation leaves, and at least the minimum.

// A termPremium is the premium for the whole term, as now known.
type termPremium struct {
	// parts are the settlements and the cancellation. The amounts of the binding and of each day are with their versions.
	parts []premiumPart
	// sum is the premium before the minimum.
	sum, premium int64
}

// A premiumPart is one amount in the premium, which its label identifies.
type premiumPart struct {
	label  string
	amount int64
	steps  []rating.Step
}

func (p *Policy) computePremium() (termPremium, *Refusal) {
	return p.addUpPremium(rating.Steps, p.rate)
}

// addUpPremium rates the last version, by the function that it is given, only for a policy that is cancelled.
func (p *Policy) addUpPremium(detail rating.Detail, rate func(*version) *ratedVersion) (termPremium, *Refusal) {
	r := termPremium{sum: p.versions[0].amount}
	for _, place := range p.endsOfDays() {
		r.sum += p.versions[place].amount
	}
	for f, form := range p.forms {
		settlements, refusal := p.settle(f, detail)
		if refusal != nil {
			return r, refusal
		}
		r.sum += form.deposit
		r.parts = append(r.parts, settlements...)
	}
	if p.cancellation > 0 {
		r.parts = append(r.parts, p.unearned(detail, rate(p.versions[len(p.versions)-1])))
	}
	for _, part := range r.parts {
		r.sum += part.amount
	}
	r.premium = max(r.sum, p.minimum(p.worksheet(rating.Premiums)).Value.IntPart())
	return r, nil
}

// endsOfDays lists the places of the versions that end each day of changes.
func (s *standing) endsOfDays() (places []int) {
	for place := 1; place < len(s.versions); place++ {
		if place+1 == len(s.versions) || s.versions[place+1].on > s.versions[place].on {
			places = append(places, place)
		}
	}
	return places
}

// minimum is Rule 1.F. A cancellation returns its unearned share too.
func (p *Policy) minimum(s *engine.Scope) engine.Num {
	if p.first.quote.Field("package") != nil {
		return s.Dollars(0)
	}
	s.Under("1.F")
	least := s.Figure("figures", "minimum-premium", engine.AsMoney)
	if p.cancellation == 0 {
		return s.Step("Minimum premium", "for any policy", least)
	}
	share := p.shareLeft(s, "Share of the term as bound that is left", p.ends, p.expirationAsBound)
	unearned := s.RoundDollars("Minimum premium, unearned", least.Times(share))
	return s.RoundDollars("Minimum premium, earned", least.Minus(unearned))
}

// shareLeft divides the days from one day up to another by the days in the term as bound.
func (b *binding) shareLeft(s *engine.Scope, label string, from, to text.Date) engine.Num {
	days := s.Whole(int64(max(0, from.DaysUntil(to))), engine.AsCount)
	return s.RoundRate(label+", in days", days.Over(engine.Constant(b.effective.DaysUntil(b.expirationAsBound))))
}

// bindingAmount is what the bound quote charges for the whole term, as extended.
func (p *Policy) bindingAmount(s *engine.Scope, bound *ratedVersion) engine.Num {
	return s.RoundDollars("As bound, up to the expiration", p.leftOf(s, bound, p.effective))
}

// unearned is what a cancellation returns, as a negative part.
func (p *Policy) unearned(detail rating.Detail, last *ratedVersion) premiumPart {
	const label = "The return on cancellation"
	s := p.worksheet(detail)
	left := p.leftOf(s, last, p.ends)
	if left.IsPlaceholder(engine.Zero) {
		return premiumPart{label: label}
	}
	amount := s.RoundDollars("Unearned premium", left).Value.IntPart()
	return premiumPart{label, -amount, s.Result.Steps}
}

// dayAmount is what the version that ends a day charges for the days from then on, less what the one at its start did.
func (p *Policy) dayAmount(s *engine.Scope, start, end *ratedVersion) engine.Num {
	difference := p.leftDifference(s, start, end, pairCoverages(start.version, end.version), end.on)
	if difference.IsPlaceholder(engine.Zero) {
		return s.Dollars(0)
	}
	return s.RoundDollars("For the days that are left", difference)
}

// leftOf is what a version charges for the days from one day on. It is not rounded.
func (p *Policy) leftOf(s *engine.Scope, v *ratedVersion, from text.Date) engine.Num {
	pairs := make([]coveragePair, len(v.Coverages))
	for place := range pairs {
		pairs[place] = coveragePair{was: -1, now: place}
	}
	return p.leftDifference(s, nil, v, pairs, from)
}

// leftDifference is what some coverages charge in one version for the days from one day on, less what they do in an
// earlier version, which may be nil. It is not rounded. Only what differs is written on the worksheet.
func (p *Policy) leftDifference(s *engine.Scope, before, after *ratedVersion, pairs []coveragePair, from text.Date) engine.Num {
	s.Under("1.C")
	moved := func(label string, was, now int64) engine.Num {
		switch {
		case was == now:
			return engine.Zero
		case before == nil:
			return s.Step(label, "its premium for the term", s.Dollars(now))
		}
		return s.RoundDollars(label+", new premium less old", s.Dollars(now).Minus(s.Dollars(was)))
	}
	byTime, minimums, events := engine.Zero, engine.Zero, engine.Zero
	for _, pair := range pairs {
		name := pair.name(before, after)
		was, now := p.chargedByTime(before, pair.was), p.chargedByTime(after, pair.now)
		byTime = byTime.Plus(moved(name, was.toExpiration, now.toExpiration))
		minimums = minimums.Plus(moved(name+" minimum", was.toExpirationAsBound, now.toExpirationAsBound))
		events = events.Plus(p.eventsDifference(s, name, before, after, pair, from))
	}
	if p.expiration == p.expirationAsBound {
		byTime, minimums = byTime.Plus(minimums), engine.Zero
	}
	if !byTime.IsPlaceholder(engine.Zero) {
		byTime = byTime.Times(p.shareLeft(s, "Share of the term left", from, p.expiration))
	}
	if !minimums.IsPlaceholder(engine.Zero) {
		minimums = minimums.Times(p.shareLeft(s, "Share of the term as bound that is left", from, p.expirationAsBound))
	}
	return byTime.Plus(minimums, events)
}

// timeCharges are a coverage's charges that are neither an event's nor a deposit, for the term as bound.
// A class's own minimum premium is apart, because an extension does not charge it again.
type timeCharges struct{ toExpiration, toExpirationAsBound int64 }

// chargedByTime gives nothing for the place -1.
func (p *Policy) chargedByTime(v *ratedVersion, place int) (charges timeCharges) {
	if place < 0 || v.Coverages[place].ByEvent {
		return charges
	}
	deposit := ""
	if id := v.ids[place]; id.Entry == 1 && p.formAt(id.Place) != nil {
		deposit = v.facts[place].Form.Charge
	}
	for _, charge := range v.Coverages[place].Charges {
		switch {
		case charge.ID == deposit:
		case charge.ID == engine.MinimumCharge && v.facts[place].HasMinimum:
			charges.toExpirationAsBound += charge.Premium
		default:
			charges.toExpiration += charge.Premium
		}
	}
	return charges
}

// A coveragePair is a coverage's place in two versions. It is -1 in one that lacks it.
type coveragePair struct{ was, now int }

func pairCoverages(before, after *version) (pairs []coveragePair) {
	for was, id := range before.ids {
		pairs = append(pairs, coveragePair{was, slices.Index(after.ids, id)})
	}
	for now, id := range after.ids {
		if !slices.Contains(before.ids, id) {
			pairs = append(pairs, coveragePair{-1, now})
		}
	}
	return pairs
}

func (c coveragePair) name(before, after *ratedVersion) string {
	if c.now >= 0 {
		return after.nameOf(c.now)
	}
	return before.nameOf(c.was)
}

// nameOf tells a coverage from the others: by its class, and its description or place where the class repeats.
func (r *ratedVersion) nameOf(place int) string {
	name := r.Coverages[place].Name
	for other := range r.Coverages {
		if other != place && r.Coverages[other].Name == name {
			description := r.coverages()[place].Field("description").Short()
			return name + " (" + cmp.Or(description, engine.Constant(place+1).String()) + ")"
		}
	}
	return name
}

// ChargedByClass shares what a policy has charged among all the classes that it has had. Each has its premium as bound,
// its own changes and its own settlements. The rest, such as a cancellation's return, goes by the last version's premiums.
func (p *Policy) ChargedByClass() []rating.ClassAmount {
	if only := p.onlyClass(); only != nil {
		return []rating.ClassAmount{{Name: only.Name(), Amount: p.Charged()}}
	}
	var shares engine.ClassAmounts
	quiet := p.worksheet(rating.Premiums)
	first := p.rate(p.first)
	shares.Spread(p.first.premium, first.Coverages)
	last := first
	for _, place := range p.endsOfDays() {
		rated := p.rate(p.versions[place])
		for _, pair := range pairCoverages(last.version, rated.version) {
			amount := p.leftDifference(quiet, last, rated, []coveragePair{pair}, rated.on).Rounded(0, engine.AsMoney).Value.IntPart()
			if pair.now >= 0 {
				shares.Add(rated.Coverages[pair.now].Name, amount)
			} else {
				shares.Add(last.Coverages[pair.was].Name, amount)
			}
		}
		last = rated
	}
	for f, form := range p.forms {
		settlements, _ := p.settle(f, rating.Premiums)
		for _, part := range settlements {
			shares.Add(first.Coverages[form.place].Name, part.amount)
		}
	}
	rest := p.Charged()
	for _, share := range shares {
		rest -= share.Amount
	}
	shares.Spread(rest, last.Coverages)
	if p.cancelledFlat() && p.Charged() == 0 {
		for i := range shares {
			shares[i].Amount = 0
		}
	}
	return shares
}

// onlyClass is the class of a policy that has never had another, or nil.
func (p *Policy) onlyClass() *engine.Class {
	only := p.classes.Of(p.first.coverages()[0])
	for _, v := range p.versions {
		for _, coverage := range v.coverages() {
			if p.classes.Of(coverage) != only {
				return nil
			}
		}
	}
	return only
}
