package rating

import (
	"cmp"
	"slices"

	"loadline/tables/text"
)

// Each day is paid for once, at the price of the version that stands at the end of that day. The premium for the term is
// the binding, each day of changes, the deposits and their settlements, less what a cancellation leaves, and at least the minimum.

// A reckoning is the premium for the whole term, as now known.
type reckoning struct {
	// parts are the settlements and the cancellation. The amounts of the binding and of each day are with their versions.
	parts []premiumPart
	// sum is the premium before the minimum.
	sum, premium int64
}

// A premiumPart is one amount in the premium, which its label identifies.
type premiumPart struct {
	label  string
	amount int64
	steps  []Step
}

func (p *Policy) reckon() (reckoning, *Refusal) {
	r := reckoning{sum: p.versions[0].amount}
	for _, place := range p.endsOfDays() {
		r.sum += p.versions[place].amount
	}
	for f, form := range p.forms {
		settlements, refusal := p.settle(f)
		if refusal != nil {
			return r, refusal
		}
		r.sum += form.deposit
		r.parts = append(r.parts, settlements...)
	}
	if p.cancellation > 0 {
		r.parts = append(r.parts, p.unearned())
	}
	for _, part := range r.parts {
		r.sum += part.amount
	}
	r.premium = max(r.sum, p.minimum(p.worksheet(Premiums)).value.IntPart())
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
func (p *Policy) minimum(s *scope) num {
	if p.first.quote.Field("package") != nil {
		return s.dollars(0)
	}
	s.under("1.F")
	least := s.figure("figures", "minimum-premium", asMoney)
	if p.cancellation == 0 {
		return s.step("Minimum premium", "for any policy", least)
	}
	share := p.shareLeft(s, "Share of the term as bound that is left", p.ends, p.expirationAsBound)
	unearned := s.r0("Minimum premium, unearned", least.times(share))
	return s.r0("Minimum premium, earned", least.minus(unearned))
}

// shareLeft divides the days from one day up to another by the days in the term as bound.
func (b *binding) shareLeft(s *scope, label string, from, to text.Date) num {
	days := s.whole(int64(max(0, from.DaysUntil(to))), asCount)
	return s.r3(label+", in days", days.over(constant(b.effective.DaysUntil(b.expirationAsBound))))
}

// bindingAmount is what the bound quote charges for the whole term, as extended.
func (p *Policy) bindingAmount(s *scope, bound *ratedVersion) num {
	return s.r0("As bound, up to the expiration", p.leftOf(s, bound, p.effective))
}

// unearned is what a cancellation returns, as a negative part.
func (p *Policy) unearned() premiumPart {
	s := p.worksheet(Steps)
	left := p.leftOf(s, p.rate(p.versions[len(p.versions)-1]), p.ends)
	if left.idle(zero) {
		return premiumPart{label: "Unearned"}
	}
	amount := s.r0("Unearned premium", left).value.IntPart()
	return premiumPart{"Unearned", -amount, s.result.Steps}
}

// dayAmount is what the version that ends a day charges for the days from then on, less what the one at its start did.
func (p *Policy) dayAmount(s *scope, start, end *ratedVersion) num {
	difference := p.leftDifference(s, start, end, pairCoverages(start.version, end.version), end.on)
	if difference.idle(zero) {
		return s.dollars(0)
	}
	return s.r0("For the days that are left", difference)
}

// leftOf is what a version charges for the days from one day on. It is not rounded.
func (p *Policy) leftOf(s *scope, v *ratedVersion, from text.Date) num {
	pairs := make([]coveragePair, len(v.Coverages))
	for place := range pairs {
		pairs[place] = coveragePair{was: -1, now: place}
	}
	return p.leftDifference(s, nil, v, pairs, from)
}

// leftDifference is what some coverages charge in one version for the days from one day on, less what they do in an
// earlier version, which may be nil. It is not rounded. Only what differs is written on the worksheet.
func (p *Policy) leftDifference(s *scope, before, after *ratedVersion, pairs []coveragePair, from text.Date) num {
	s.under("1.C")
	moved := func(label string, was, now int64) num {
		switch {
		case was == now:
			return zero
		case before == nil:
			return s.step(label, "its premium for the term", s.dollars(now))
		}
		return s.r0(label+", new premium less old", s.dollars(now).minus(s.dollars(was)))
	}
	byTime, minimums, events := zero, zero, zero
	for _, pair := range pairs {
		name := pair.name(before, after)
		was, now := p.chargedByTime(before, pair.was), p.chargedByTime(after, pair.now)
		byTime = byTime.plus(moved(name, was.toExpiration, now.toExpiration))
		minimums = minimums.plus(moved(name+" minimum", was.toExpirationAsBound, now.toExpirationAsBound))
		events = events.plus(p.eventsDifference(s, name, before, after, pair, from))
	}
	if p.expiration == p.expirationAsBound {
		byTime, minimums = byTime.plus(minimums), zero
	}
	if !byTime.idle(zero) {
		byTime = byTime.times(p.shareLeft(s, "Share of the term left", from, p.expiration))
	}
	if !minimums.idle(zero) {
		minimums = minimums.times(p.shareLeft(s, "Share of the term as bound that is left", from, p.expirationAsBound))
	}
	return byTime.plus(minimums, events)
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
	if id := v.ids[place]; id.entry == 1 && p.formAt(id.place) != nil {
		deposit = v.facts[place].form.charge
	}
	for _, charge := range v.Coverages[place].Charges {
		switch charge.ID {
		case deposit:
		case minimumCharge:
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
			description := shortText(r.coverages()[place].Field("description"))
			return name + " (" + cmp.Or(description, constant(place+1).String()) + ")"
		}
	}
	return name
}

// ChargedByClass shares what a policy has charged among all the classes that it has had. Each has its premium as bound,
// its own changes and its own settlements. The rest, such as a cancellation's return, goes by the last version's premiums.
func (p *Policy) ChargedByClass() []ClassAmount {
	if only := p.onlyClass(); only != nil {
		return []ClassAmount{{only.name(), p.Charged()}}
	}
	var shares classAmounts
	quiet := p.worksheet(Premiums)
	first := p.rate(p.first)
	shares.spread(p.first.premium, first.Coverages)
	last := first
	for _, place := range p.endsOfDays() {
		rated := p.rate(p.versions[place])
		for _, pair := range pairCoverages(last.version, rated.version) {
			amount := p.leftDifference(quiet, last, rated, []coveragePair{pair}, rated.on).rounded(0, asMoney).value.IntPart()
			if pair.now >= 0 {
				shares.add(rated.Coverages[pair.now].Name, amount)
			} else {
				shares.add(last.Coverages[pair.was].Name, amount)
			}
		}
		last = rated
	}
	for f, form := range p.forms {
		settlements, _ := p.settle(f)
		for _, part := range settlements {
			shares.add(first.Coverages[form.place].Name, part.amount)
		}
	}
	rest := p.Charged()
	for _, share := range shares {
		rest -= share.Amount
	}
	shares.spread(rest, last.Coverages)
	if p.cancelledFlat() && p.Charged() == 0 {
		for i := range shares {
			shares[i].Amount = 0
		}
	}
	return shares
}

// onlyClass is the class of a policy that has never had another, or nil.
func (p *Policy) onlyClass() *class {
	only := classOf(p.first.coverages()[0])
	for _, v := range p.versions {
		for _, coverage := range v.coverages() {
			if classOf(coverage) != only {
				return nil
			}
		}
	}
	return only
}
