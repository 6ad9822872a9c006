package policy

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/tables/text"
)

// How a line of the ledger explains itself. Its steps end in what is due, and show
// no range, risk answer or IRPM, since they go to the broker.

func (p *Policy) explainBinding(rated *rating.Result) []rating.Step {
	s := p.worksheet(rating.Steps)
	s.Under("1.B")
	sum := engine.Zero
	for place, coverage := range rated.Coverages {
		how := "its premium for the term"
		if p.formAt(place) != nil {
			how = "its premium for the term, with the deposit"
		}
		sum = sum.Plus(s.Step(coverage.Name, how, s.Dollars(coverage.Premium)))
	}
	if len(rated.Coverages) > 1 {
		s.RoundDollars("All coverages", sum)
	}
	if p.premium > p.sum {
		p.minimum(s)
	}
	return s.Result.Steps
}

// describe says what the last entry of the next policy did, in words, items and terms.
func (p *Policy) describe(line *Line, next *Policy, made *madeChange) {
	e := next.lastEntry()
	switch e.Kind {
	case EntryChange:
		altered := next.describeChange(made, e.edits)
		line.Items, line.Terms = altered.items, altered.terms
		line.Interests = altered.interestsTouched()
		line.Text = summaryOf(altered.items, altered.terms)
		line.Steps = altered.priced.Result.Steps
		line.Notices = slices.Concat(p.bandNotices(*e, made), p.valueNotices(made))
	case EntryReport:
		line.Terms = p.reportChange(next, e)
		line.Text = totalReported(e.Values).Shown() + " reported for " + p.period(p.formAt(e.Coverage), e.Period-1).String()
	case EntryCancel:
		line.Interests = next.interestsToNotify(e.On)
		line.Text = "Cancelled pro rata"
		if next.cancelledFlat() {
			line.Text = "Cancelled flat"
		}
	case EntryExtend:
		line.Terms = p.expirationChange(next)
		line.Text = "Extended by " + text.Counted(p.expiration.DaysUntil(next.expiration), "day") + ", to " + next.expiration.InWords()
	case EntryVoid:
		p.describeVoid(line, &p.entries[e.Voids-1], next)
	case EntryCorrection:
		line.Text = "Corrects the total from " + text.Dollars(p.Charged()) + " to " + text.Dollars(next.Charged())
	}
	for _, correction := range next.JobCorrections() {
		line.Notices = append(line.Notices, rating.Finding{Field: "job_days", Rule: "5.B", Message: correction.Offer})
	}
}

func (p *Policy) reportChange(next *Policy, report *keptEntry) []TermChange {
	form, n := p.formAt(report.Coverage), report.Period-1
	return form.reportTerms(p.period(form, n), p.reportsOf(form)[n], next.reportsOf(form)[n])
}

func (p *Policy) expirationChange(next *Policy) []TermChange {
	if p.expiration == next.expiration {
		return nil
	}
	return []TermChange{{Label: "Expiration", Before: p.expiration.InWords(), After: next.expiration.InWords(), Letter: true}}
}

var undoneActions = map[string]string{"Added": "Removed", "Removed": "Added", "Altered": "Altered"}

func (p *Policy) describeVoid(line *Line, voided *keptEntry, next *Policy) {
	line.Voids, line.VoidsKind = voided.number, voided.Kind
	line.Text = fmt.Sprintf("Voids entry %d, %s", voided.number, voided.name())
	place := slices.IndexFunc(p.versions, func(v *version) bool { return v.entry == voided.number })
	switch {
	case voided.fit == notAtAll:
	case voided.Kind == EntryCancel:
		line.Text = fmt.Sprintf("Reinstated with no lapse; voids entry %d", voided.number)
		line.Interests = p.interestsToNotify(voided.On)
	case voided.Kind == EntryReport:
		line.Terms = p.reportChange(next, voided)
	case voided.Kind == EntryExtend:
		line.Terms = p.expirationChange(next)
	case place > 0:
		made := &madeChange{before: p.rate(p.versions[place-1]), after: p.rate(p.versions[place])}
		altered := p.describeChange(made, voided.edits)
		altered.reverse()
		line.Items, line.Terms = altered.items, altered.terms
		line.Interests = altered.interestsTouched()
	}
}

func reversed(terms []TermChange) []TermChange {
	for i := range terms {
		terms[i].Before, terms[i].After = terms[i].After, terms[i].Before
	}
	return terms
}

// summaryOf says in a few words what a change altered, leaving out what is not for the broker.
func summaryOf(items []ItemChange, terms []TermChange) string {
	var said []string
	for _, term := range terms {
		switch {
		case term.Label == "Coverage" && term.After != "":
			return "Added " + term.Coverage
		case term.Label == "Coverage":
			said = append(said, "removed "+term.Coverage)
			items = slices.DeleteFunc(slices.Clone(items), func(item ItemChange) bool { return item.Coverage == term.Coverage })
		case term.Letter && len(said) < 2:
			said = append(said, strings.ToLower(term.Label)+" "+cmp.Or(term.Before, "none")+" to "+cmp.Or(term.After, "none"))
		}
	}
	for _, action := range [...]string{"Altered", "Removed", "Added"} {
		those := slices.DeleteFunc(slices.Clone(items), func(item ItemChange) bool { return item.Action != action })
		if len(those) == 1 && those[0].Description != "" {
			said = slices.Insert(said, 0, strings.ToLower(action)+" "+those[0].Description)
		} else if len(those) > 0 {
			said = slices.Insert(said, 0, strings.ToLower(action)+" "+text.Counted(len(those), those[0].Noun))
		}
	}
	switch {
	case len(said) > 0:
		return text.Capitalized(strings.Join(said, "; "))
	case len(terms) > 0:
		return "Rating details changed"
	}
	return "Nothing changed"
}

// explain adds to a line the steps that lead to what it makes due.
func (p *Policy) explain(line *Line, next *Policy, made *madeChange) {
	s := p.worksheet(rating.Steps)
	s.Result.Steps = line.Steps
	if line.Kind == EntryCorrection {
		p.explainCorrection(s)
	} else {
		p.explainDue(s, line, next, p.movement(s, next, made))
	}
	line.Steps = s.Result.Steps
}

// movement shows each part of the premium that differs in the next policy, and gives the sum of the differences.
func (p *Policy) movement(s *engine.Scope, next *Policy, made *madeChange) engine.Num {
	sum := engine.Zero
	if was := p.versions[0].amount; was != next.versions[0].amount {
		now := next.bindingAmount(s, next.rate(next.first))
		sum = s.RoundDollars("As bound, less as it stood", now.Minus(s.Dollars(was)))
	}
	sum = sum.Plus(p.movementOfDays(s, next, made))
	for _, was := range p.parts {
		stays := slices.ContainsFunc(next.parts, func(part premiumPart) bool { return part.label == was.label })
		if was.amount != 0 && !stays {
			sum = sum.Plus(s.Step(was.label, "is taken back", s.Dollars(-was.amount)))
		}
	}
	for _, part := range next.parts {
		at := slices.IndexFunc(p.parts, func(was premiumPart) bool { return was.label == part.label })
		if at >= 0 && p.parts[at].amount == part.amount {
			continue
		}
		s.Result.Steps = append(s.Result.Steps, part.steps...)
		moved := s.Dollars(part.amount)
		if at >= 0 {
			moved = s.RoundDollars(part.label+", less as it stood", moved.Minus(s.Dollars(p.parts[at].amount)))
		}
		if !moved.IsZero() || sum.IsPlaceholder(engine.Zero) {
			sum = sum.Plus(moved)
		}
	}
	return sum
}

// movementOfDays shows how the amounts of the days that have changes differ. A day is worked out in full if the entry is one of its
// changes or moves the expiration. Any other has been on an earlier line.
func (p *Policy) movementOfDays(s *engine.Scope, next *Policy, made *madeChange) engine.Num {
	stood := map[text.Date]*version{}
	for _, place := range p.endsOfDays() {
		stood[p.versions[place].on] = p.versions[place]
	}
	label := func(v *version) string { return "The changes of " + v.on.Format("Jan 2") }
	sum := engine.Zero
	s.Under("1.C")
	for _, place := range next.endsOfDays() {
		v := next.versions[place]
		was := stood[v.on]
		delete(stood, v.on)
		amount := s.Dollars(v.amount)
		switch {
		case was != nil && was.amount == v.amount:
			continue
		case made != nil && made.after.version == v:
			next.dayAmount(s, made.startOfDay, made.after)
		case was == nil && v.amount != 0:
			s.Step(label(v), "stand", amount)
		case was != nil && p.expiration != next.expiration:
			next.dayAmount(s, next.rate(next.versions[next.placeBefore(v.on)]), next.rate(v))
		}
		if was != nil {
			amount = s.RoundDollars(label(v)+", less as they stood", amount.Minus(s.Dollars(was.amount)))
		}
		if !amount.IsZero() {
			sum = sum.Plus(amount)
		}
	}
	for _, place := range p.endsOfDays() {
		if v := p.versions[place]; stood[v.on] != nil && v.amount != 0 {
			sum = sum.Plus(s.Step(label(v), "drop out", s.Dollars(-v.amount)))
		}
	}
	return sum
}

// explainDue leads from the movement in the premium to what is due.
func (p *Policy) explainDue(s *engine.Scope, line *Line, next *Policy, moved engine.Num) {
	if p.premium > p.sum || next.premium > next.sum {
		now := s.RoundDollars("Premium for the term, now", s.Dollars(p.sum).Plus(moved))
		if next.premium > next.sum {
			now = next.minimum(s)
		}
		moved = now.Minus(s.Dollars(p.premium))
	}
	s.Under("1.C")
	difference := next.premium - p.premium
	endsIn := func(amount int64) bool {
		steps := s.Result.Steps
		return !moved.IsSum && len(steps) > 0 && steps[len(steps)-1].Value == strconv.FormatInt(amount, 10)
	}
	switch {
	case moved.IsPlaceholder(engine.Zero) && (line.Kind == EntryReport || line.Kind == EntryChange && len(p.forms) > 0):
		s.Step("Due", "nothing until the reports settle an adjustment", s.Dollars(0))
	case moved.IsPlaceholder(engine.Zero):
		s.Step("Due", "the premium for the term does not move", s.Dollars(0))
	case difference < 0 && endsIn(-difference):
		s.Step("Due", "returned", moved.Plain(engine.AsMoney))
	case !endsIn(difference):
		s.RoundDollars("Due", moved)
	}
	s.Under("1.D")
	due := next.charged - p.charged
	switch {
	case due == difference:
	case line.Kind == EntryVoid:
		s.RoundDollars("Due, with what is waived: what stands, less what was charged", s.Dollars(next.charged).Minus(s.Dollars(p.charged)))
	case line.Waived > 0:
		s.Waive(s.Dollars(difference))
	default:
		s.RoundDollars("Due, without what was waived and so never paid", s.Dollars(difference).Plus(s.Dollars(due-difference)))
	}
	if line.Due != due {
		s.Under("1.C")
		s.RoundDollars("Due, allowing for what an earlier Loadline charged", s.Dollars(due).Plus(s.Dollars(line.Due-due)))
	}
}

// explainCorrection works out the whole premium, and takes off what has been charged.
func (p *Policy) explainCorrection(s *engine.Scope) {
	s.Under("1.B")
	given := s.Step("As bound", "the coverages' premiums", s.Dollars(p.first.premium))
	justBound := &Policy{binding: p.binding, standing: standing{versions: []*version{p.first}, expiration: p.expirationAsBound}}
	if moved := justBound.movement(s, p, nil); !moved.IsPlaceholder(engine.Zero) {
		given = s.RoundDollars("Premium for the term", given.Plus(moved))
	}
	if p.premium > p.sum {
		given = p.minimum(s)
	}
	if p.charged != p.premium {
		s.Under("1.D")
		given = s.RoundDollars("Less what is waived", given.Minus(s.Dollars(p.premium-p.charged)))
	}
	s.Under("1.C")
	s.RoundDollars("Due, less what was charged", given.Minus(s.Dollars(p.Charged())))
}
