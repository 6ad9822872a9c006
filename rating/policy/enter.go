package policy

import (
	"cmp"
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/tables/text"
)

// maxEntries is the most entries that one policy may have.
const maxEntries = 2000

// Enter gives the policy with one more entry, and that entry's line. The error is a *Refusal.
func (p *Policy) Enter(entry Entry) (*Policy, Line, error) {
	if len(p.entries) >= maxEntries {
		return nil, Line{}, refusef("", "A policy may have at most %s entries. Cancel and rewrite it instead", text.Grouped(maxEntries))
	}
	if entry.Inherited != nil {
		next, line := p.inherit(entry)
		return next, line, nil
	}
	kept, refusal := p.checkEntry(entry)
	if refusal != nil {
		return nil, Line{}, refusal
	}
	next := p.with(kept)
	made, refusal := next.apply(next.lastEntry(), false)
	if refusal != nil {
		return nil, Line{}, refusal
	}
	next.gap = max(next.standingExcess(), -next.charged) // No return is more than the ledger has charged.
	line := Line{Entry: kept.number, Kind: kept.Kind, On: kept.On, Due: next.Charged() - p.Charged()}
	if kept.Kind != EntryVoid && next.charged == p.charged {
		line.Waived = max(0, next.premium-p.premium)
	}
	p.describe(&line, next, made)
	p.explain(&line, next, made)
	next.addToBill(&line)
	return next, line, nil
}

// with gives a copy of the policy that has one more entry, which does not stand yet. The copy has its own list of entries.
func (p *Policy) with(entry keptEntry) *Policy {
	next := *p
	next.entries = append(slices.Clip(p.entries), entry)
	next.numberNewRows()
	return &next
}

func (p *Policy) lastEntry() *keptEntry { return &p.entries[len(p.entries)-1] }

// checkEntry checks what an entry says by itself, and puts it in the form in which it is kept.
func (p *Policy) checkEntry(entry Entry) (kept keptEntry, refusal *Refusal) {
	kept = keptEntry{Entry: Entry{Kind: entry.Kind, On: entry.On, Inherited: entry.Inherited}, number: len(p.entries) + 1}
	switch entry.Kind {
	case EntryChange:
		refusal = p.checkChangeDay(kept.On)
		if refusal == nil {
			kept.edits, refusal = p.editsOf(entry.Quote, kept)
		}
	case EntryCancel:
		refusal = p.checkDay(kept.On)
	case EntryExtend:
		kept.On, kept.To = p.expiration, entry.To
	case EntryReport:
		kept.Coverage, kept.Period = entry.Coverage, entry.Period
		kept.On, kept.Values, refusal = p.checkReport(entry)
	case EntryVoid:
		refusal = p.checkVoid(entry.Voids)
		if refusal == nil {
			kept.Voids, kept.On = entry.Voids, p.entries[entry.Voids-1].On
		}
	case EntryCorrection:
		kept.On = p.effective
		if p.Correction() == 0 && entry.Inherited == nil {
			refusal = refusef("kind", "There is nothing to correct: the ledger has charged %s, and its entries give no other total",
				text.Dollars(p.Charged()))
		}
	default:
		refusal = refusef("kind", "A transaction is a change, report, extend, cancel or void, and not %.40q", entry.Kind)
	}
	return kept, refusal
}

// MayChange refuses a day on which the policy cannot change. The error is a *Refusal.
func (p *Policy) MayChange(on text.Date) error {
	if refusal := p.checkChangeDay(on); refusal != nil {
		return refusal
	}
	return nil
}

func (p *Policy) checkChangeDay(on text.Date) *Refusal {
	return cmp.Or(p.checkDay(on), p.checkNotCancelled(on))
}

func (p *Policy) checkDay(on text.Date) *Refusal {
	if on < p.effective || on >= p.expiration {
		lastDay := p.expiration.AddDays(-1)
		return refusef("on", "The date %s is outside the term; give one from %s to %s",
			on.InWords(), p.effective.InWords(), lastDay.InWords())
	}
	return nil
}

func (p *Policy) checkNotCancelled(on text.Date) *Refusal {
	if p.cancellation == 0 || on < p.ends {
		return nil
	}
	const format = "Entry %d cancelled the policy from %s, so nothing can change on %s. " +
		"Give an earlier day, or void that entry to reinstate the policy"
	return refusef("on", format, p.cancellation, p.ends.InWords(), on.InWords()).blockedBy(p.cancellation)
}

func (p *Policy) checkVoid(entry int) *Refusal {
	switch {
	case entry == 1:
		return refusef("entry", "Entry 1 is the binding. To undo it, cancel the policy flat, on %s", p.effective.InWords())
	case entry < 1 || entry > len(p.entries):
		return refusef("entry", "There is no entry %d; the ledger ends at entry %d", entry, len(p.entries))
	case p.entries[entry-1].Kind == EntryVoid:
		return refusef("entry", "Entry %d is itself a void. To bring entry %d back, enter it again", entry, p.entries[entry-1].Voids)
	case p.entries[entry-1].Kind == EntryCorrection:
		return refusef("entry", "Entry %d is a correction, which is no transaction and cannot be voided", entry)
	case p.VoidedBy(entry) > 0:
		return refusef("entry", "Entry %d is already void, by entry %d", entry, p.VoidedBy(entry))
	}
	return nil
}

// apply makes an entry stand and charges for it. It alters the policy, which must be a copy that nobody else has seen.
// If it is forgiving, a change that breaks today's rules is given a looser fit in place of being refused.
func (p *Policy) apply(e *keptEntry, forgiving bool) (made *madeChange, refusal *Refusal) {
	if e.fit == notAtAll {
		return nil, nil
	}
	switch e.Kind {
	case EntryCorrection:
		return nil, nil
	case EntryVoid:
		return nil, p.enterAgain(e.Voids, forgiving)
	case EntryChange:
		made, refusal = p.change(e, forgiving)
	case EntryReport:
		refusal = p.checkBegun(e)
		p.reports = append(slices.Clip(p.reports), *e)
	case EntryCancel:
		refusal = p.cancel(e)
	case EntryExtend:
		refusal = p.extend(e.To)
	}
	if refusal != nil {
		return nil, refusal
	}
	before := p.premium
	if p.termPremium, refusal = p.computePremium(); refusal != nil {
		return nil, refusal
	}
	p.charge(p.premium - before)
	return made, nil
}

// charge is Rule 1.D. A small rise is waived, and a return is only what has been charged above the premium.
func (p *Policy) charge(rise int64) {
	if rise <= 0 {
		p.charged = min(p.charged, p.premium)
		return
	}
	s := p.worksheet(rating.Premiums)
	p.charged += s.Waive(s.Dollars(rise)).Value.IntPart()
}

// checkDayOf checks an entry's day. One from an earlier release may also fall on the day of expiration.
func (p *Policy) checkDayOf(e *keptEntry) *Refusal {
	if e.fit != strictly && e.On == p.expirationAsBound {
		return nil
	}
	return p.checkDay(e.On)
}

func (p *Policy) cancel(e *keptEntry) *Refusal {
	if p.cancellation > 0 {
		const format = "Entry %d already cancelled the policy, from %s. To cancel on another day, void that entry first"
		return refusef("on", format, p.cancellation, p.ends.InWords()).blockedBy(p.cancellation)
	}
	if refusal := p.checkDayOf(e); refusal != nil {
		return refusal
	}
	p.cancellation, p.ends = e.number, e.On
	p.versions = p.versions[:p.placeBefore(e.On)+1]
	return nil
}

// extend moves the expiration, and prices the binding and every day of changes up to the new one.
// LatestExpiration is the furthest that an extension can take the term.
func (p *Policy) LatestExpiration() text.Date {
	return p.expirationAsBound.AddMonths(engine.MonthsInYear)
}

// MayExtend says why the term cannot be extended to any day, if it cannot.
func (p *Policy) MayExtend() error {
	if refusal := p.checkExtensible(); refusal != nil {
		return refusal
	}
	return nil
}

func (p *Policy) checkExtensible() *Refusal {
	switch {
	case len(p.forms) > 0:
		return refusef("to", "A reporting form cannot be extended, since its periods make up one year. Renew the policy instead")
	case p.cancellation > 0:
		const format = "Entry %d cancelled the policy from %s. To extend it, void that entry first"
		return refusef("to", format, p.cancellation, p.ends.InWords()).blockedBy(p.cancellation)
	case p.expiration >= p.LatestExpiration():
		return refusef("to", "The policy already runs to %s, a year past the expiration as bound. Renew it instead", p.expiration.InWords())
	}
	return nil
}

func (p *Policy) extend(to text.Date) *Refusal {
	if refusal := p.checkExtensible(); refusal != nil {
		return refusal
	}
	if latest := p.LatestExpiration(); to <= p.expiration || to > latest {
		const format = "The new expiration, %s, must be after %s and no later than %s, a year past the expiration as bound"
		return refusef("to", format, to.InWords(), p.expiration.InWords(), latest.InWords())
	}
	p.expiration, p.ends = to, to
	changes := p.changesAfter(0)
	first := *p.first
	first.amount = p.bindingAmount(p.worksheet(rating.Premiums), p.rate(p.first)).Value.IntPart()
	p.versions = []*version{&first}
	_, _, refusal := p.makeChanges(changes, false)
	return refusal
}

// A madeChange is a change between two rated versions. The version at the start of its day is the one before it,
// unless that day has other changes.
type madeChange struct{ startOfDay, before, after *ratedVersion }

// change puts a change in its place by date, and makes the later changes again on top of it.
func (p *Policy) change(change *keptEntry, forgiving bool) (*madeChange, *Refusal) {
	if refusal := cmp.Or(p.checkDayOf(change), p.checkNotCancelled(change.On)); refusal != nil {
		return nil, refusal
	}
	place := p.placeOn(change.On)
	changes := append([]*keptEntry{change}, p.changesAfter(place)...)
	p.versions = p.versions[:place+1]
	made, failed, refusal := p.makeChanges(changes, forgiving)
	if refusal == nil || failed == change {
		return made, refusal
	}
	why := fmt.Sprintf("Entry %d, %s, would conflict with entry %d, %s. %s",
		change.number, change.name(), failed.number, failed.name(), refusal.cause())
	advice := fmt.Sprintf("Void entry %d, enter this change, and then enter that one again if it is still wanted", failed.number)
	return nil, &Refusal{Field: "quote", Message: why + ". " + advice, Blocking: failed.number, Problems: refusal.Problems, why: why}
}

// changesAfter lists the entries that made the versions after a place.
func (p *Policy) changesAfter(place int) (changes []*keptEntry) {
	for _, v := range p.versions[place+1:] {
		changes = append(changes, &p.entries[v.entry-1])
	}
	return changes
}

// makeChanges adds a version for each change, which must be in date order. It gives what the first made, or the one that failed.
func (p *Policy) makeChanges(changes []*keptEntry, forgiving bool) (first *madeChange, failed *keptEntry, refusal *Refusal) {
	if len(changes) == 0 {
		return nil, nil, nil
	}
	before := p.rate(p.versions[len(p.versions)-1])
	startOfDay := before
	if earlier := p.versions[p.placeBefore(changes[0].On)]; earlier != before.version {
		startOfDay = p.rate(earlier)
	}
	quiet := p.worksheet(rating.Premiums)
	p.versions = slices.Clip(p.versions)
	for _, change := range changes {
		if change.On > before.on {
			startOfDay = before
		}
		after, refusal := p.follow(before, change)
		for refusal != nil && forgiving && change.loosen() {
			after, refusal = p.follow(before, change)
		}
		if refusal != nil {
			return nil, change, refusal
		}
		after.amount = p.dayAmount(quiet, startOfDay, after).Value.IntPart()
		p.versions = append(p.versions, after.version)
		if first == nil {
			first = &madeChange{startOfDay, before, after}
		}
		before = after
	}
	return first, nil, nil
}

// follow makes and rates the version that a change gives after another.
func (p *Policy) follow(before *ratedVersion, change *keptEntry) (*ratedVersion, *Refusal) {
	v, refusal := before.edited(change, p.classes, change.fit == strictly)
	if refusal != nil {
		return nil, refusal
	}
	after := p.rate(v)
	if !after.Priced() && change.fit != strictly {
		after = p.excuse(after)
	}
	if !after.Priced() {
		return nil, problemsRefusal("From "+change.On.InWords()+" the policy would have no premium", after.Problems)
	}
	if change.fit == strictly {
		if refusal := p.checkPastKept(before, after); refusal != nil {
			return nil, refusal
		}
	}
	v.summarize(after, p.forms)
	return after, nil
}

// enterAgain starts from the binding and enters, in their order, the entries that stand. The last entry may just have voided one.
func (p *Policy) enterAgain(voided int, forgiving bool) *Refusal {
	p.startAsBound()
	for _, e := range standingAmong(p.entries) {
		if forgiving {
			p.applyAnyway(e)
			continue
		}
		if _, refusal := p.apply(e, false); refusal != nil {
			const format = "Entry %d cannot be voided while entry %d (%s) stands, which could not have been entered without it; " +
				"void entry %[2]d first. %[4]s"
			message := fmt.Sprintf(format, voided, e.number, e.name(), refusal.cause())
			return &Refusal{Field: "entry", Message: message, Blocking: e.number, Problems: refusal.Problems}
		}
	}
	return nil
}

// standingAmong lists the changes, reports, extensions and cancellation that none of the entries voids.
func standingAmong(entries []keptEntry) (standing []*keptEntry) {
	voided := voidedAmong(entries)
	for i := range entries {
		e := &entries[i]
		isTransaction := e.Kind != EntryBind && e.Kind != EntryCorrection && e.Kind != EntryVoid
		if isTransaction && e.fit != notAtAll && !voided[e.number] {
			standing = append(standing, e)
		}
	}
	return standing
}

func voidedAmong(entries []keptEntry) map[int]bool {
	voided := map[int]bool{}
	for i := range entries {
		if entries[i].Kind == EntryVoid {
			voided[entries[i].Voids] = true
		}
	}
	return voided
}

// AsEntered is the policy as its first so many entries left it, for what stood then. What it has charged is what they give.
func (p *Policy) AsEntered(entries int) *Policy {
	if entries >= len(p.entries) {
		return p
	}
	earlier := &Policy{binding: p.binding, entries: slices.Clone(p.entries[:max(1, entries)]), lastNumbers: p.lastNumbers}
	_ = earlier.enterAgain(0, true) // Forgiving refuses nothing.
	return earlier
}

// cause is a refusal without its advice.
func (r *Refusal) cause() string { return cmp.Or(r.why, r.Message) }

// name says which entry this is, to someone who does not have its number in mind.
func (e *keptEntry) name() string {
	switch e.Kind {
	case EntryBind:
		return "the binding"
	case EntryReport:
		return fmt.Sprintf("the report for period %d", e.Period)
	case EntryCancel:
		return "the cancellation of " + e.On.InWords()
	case EntryExtend:
		return "the extension to " + e.To.InWords()
	}
	return "the change of " + e.On.InWords()
}
