package rating

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/tables/text"
)

// How a line of the ledger explains itself. Its steps end in what is due, and show
// no range, risk answer or IRPM, since they go to the broker.

func (p *Policy) explainBinding(rated *Result) []Step {
	s := p.worksheet(Steps)
	s.under("1.B")
	sum := zero
	for place, coverage := range rated.Coverages {
		how := "its premium for the term"
		if p.formAt(place) != nil {
			how = "its premium for the term, with the deposit"
		}
		sum = sum.plus(s.step(coverage.Name, how, s.dollars(coverage.Premium)))
	}
	if len(rated.Coverages) > 1 {
		s.r0("All coverages", sum)
	}
	if p.premium > p.sum {
		p.minimum(s)
	}
	return s.result.Steps
}

// describe says what the last entry of the next policy did, in words, items and terms.
func (p *Policy) describe(line *Line, next *Policy, made *madeChange) {
	e := next.lastEntry()
	switch e.Kind {
	case EntryChange:
		altered := next.describeChange(made, e.edits)
		line.Items, line.Terms = altered.items, altered.terms
		line.Text = summaryOf(altered.items, altered.terms)
		line.Steps = altered.priced.result.Steps
		line.Notices = slices.Concat(p.bandNotices(*e, made), p.valueNotices(made))
	case EntryReport:
		line.Terms = p.reportChange(next, e)
		line.Text = totalReported(e.Values).shown() + " reported for " + p.period(p.formAt(e.Coverage), e.Period-1).String()
	case EntryCancel:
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
		line.Notices = append(line.Notices, Finding{Field: "job_days", Rule: "5.B", Message: correction.Offer})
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
	case voided.Kind == EntryReport:
		line.Terms = p.reportChange(next, voided)
	case voided.Kind == EntryExtend:
		line.Terms = p.expirationChange(next)
	case place > 0:
		made := &madeChange{before: p.rate(p.versions[place-1]), after: p.rate(p.versions[place])}
		altered := p.describeChange(made, voided.edits)
		line.Items, line.Terms = altered.items, reversed(altered.terms)
		for i := range line.Items {
			item := &line.Items[i]
			item.Action = undoneActions[item.Action]
			item.Before, item.After = item.After, item.Before
			item.Terms = reversed(item.Terms)
		}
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
	text := strings.Join(said, "; ")
	switch {
	case text != "":
		return strings.ToUpper(text[:1]) + text[1:]
	case len(terms) > 0:
		return "Rating details changed"
	}
	return "Nothing changed"
}

// explain adds to a line the steps that lead to what it makes due.
func (p *Policy) explain(line *Line, next *Policy, made *madeChange) {
	s := p.worksheet(Steps)
	s.result.Steps = line.Steps
	if line.Kind == EntryCorrection {
		p.explainCorrection(s)
	} else {
		p.explainDue(s, line, next, p.movement(s, next, made))
	}
	line.Steps = s.result.Steps
}

// movement shows each part of the premium that differs in the next policy, and gives the sum of the differences.
func (p *Policy) movement(s *scope, next *Policy, made *madeChange) num {
	sum := zero
	if was := p.versions[0].amount; was != next.versions[0].amount {
		now := next.bindingAmount(s, next.rate(next.first))
		sum = s.r0("As bound, less as it stood", now.minus(s.dollars(was)))
	}
	sum = sum.plus(p.movementOfDays(s, next, made))
	for _, was := range p.parts {
		stays := slices.ContainsFunc(next.parts, func(part premiumPart) bool { return part.label == was.label })
		if was.amount != 0 && !stays {
			sum = sum.plus(s.step(was.label, "is taken back", s.dollars(-was.amount)))
		}
	}
	for _, part := range next.parts {
		at := slices.IndexFunc(p.parts, func(was premiumPart) bool { return was.label == part.label })
		if at >= 0 && p.parts[at].amount == part.amount {
			continue
		}
		s.result.Steps = append(s.result.Steps, part.steps...)
		moved := s.dollars(part.amount)
		if at >= 0 {
			moved = s.r0(part.label+", less as it stood", moved.minus(s.dollars(p.parts[at].amount)))
		}
		if !moved.isZero() || sum.idle(zero) {
			sum = sum.plus(moved)
		}
	}
	return sum
}

// movementOfDays is movement for the days that have changes. A day is worked out in full if the entry is one of its
// changes or moves the expiration. Any other has been on an earlier line.
func (p *Policy) movementOfDays(s *scope, next *Policy, made *madeChange) num {
	stood := map[text.Date]*version{}
	for _, place := range p.endsOfDays() {
		stood[p.versions[place].on] = p.versions[place]
	}
	label := func(v *version) string { return "The changes of " + v.on.Format("Jan 2") }
	sum := zero
	s.under("1.C")
	for _, place := range next.endsOfDays() {
		v := next.versions[place]
		was := stood[v.on]
		delete(stood, v.on)
		amount := s.dollars(v.amount)
		switch {
		case was != nil && was.amount == v.amount:
			continue
		case made != nil && made.after.version == v:
			next.dayAmount(s, made.startOfDay, made.after)
		case was == nil && v.amount != 0:
			s.step(label(v), "stand", amount)
		case was != nil && p.expiration != next.expiration:
			next.dayAmount(s, next.rate(next.versions[next.placeBefore(v.on)]), next.rate(v))
		}
		if was != nil {
			amount = s.r0(label(v)+", less as they stood", amount.minus(s.dollars(was.amount)))
		}
		if !amount.isZero() {
			sum = sum.plus(amount)
		}
	}
	for _, place := range p.endsOfDays() {
		if v := p.versions[place]; stood[v.on] != nil && v.amount != 0 {
			sum = sum.plus(s.step(label(v), "drop out", s.dollars(-v.amount)))
		}
	}
	return sum
}

// explainDue leads from the movement in the premium to what is due.
func (p *Policy) explainDue(s *scope, line *Line, next *Policy, moved num) {
	if p.premium > p.sum || next.premium > next.sum {
		now := s.r0("Premium for the term, now", s.dollars(p.sum).plus(moved))
		if next.premium > next.sum {
			now = next.minimum(s)
		}
		moved = now.minus(s.dollars(p.premium))
	}
	s.under("1.C")
	difference := next.premium - p.premium
	endsIn := func(amount int64) bool {
		steps := s.result.Steps
		return !moved.isSum && len(steps) > 0 && steps[len(steps)-1].Value == strconv.FormatInt(amount, 10)
	}
	switch {
	case moved.idle(zero) && (line.Kind == EntryReport || line.Kind == EntryChange && len(p.forms) > 0):
		s.step("Due", "nothing until the reports settle an adjustment", s.dollars(0))
	case moved.idle(zero):
		s.step("Due", "the premium for the term does not move", s.dollars(0))
	case difference < 0 && endsIn(-difference):
		s.step("Due", "returned", moved.plain(asMoney))
	case !endsIn(difference):
		s.r0("Due", moved)
	}
	s.under("1.D")
	due := next.charged - p.charged
	switch {
	case due == difference:
	case line.Kind == EntryVoid:
		s.r0("Due, with what is waived: what stands, less what was charged", s.dollars(next.charged).minus(s.dollars(p.charged)))
	case line.Waived > 0:
		s.waive(s.dollars(difference))
	default:
		s.r0("Due, without what was waived and so never paid", s.dollars(difference).plus(s.dollars(due-difference)))
	}
	if line.Due != due {
		s.under("1.C")
		s.r0("Due, allowing for what an earlier Loadline charged", s.dollars(due).plus(s.dollars(line.Due-due)))
	}
}

// explainCorrection works out the whole premium, and takes off what has been charged.
func (p *Policy) explainCorrection(s *scope) {
	s.under("1.B")
	given := s.step("As bound", "the coverages' premiums", s.dollars(p.first.premium))
	justBound := &Policy{binding: p.binding, standing: standing{versions: []*version{p.first}, expiration: p.expirationAsBound}}
	if moved := justBound.movement(s, p, nil); !moved.idle(zero) {
		given = s.r0("Premium for the term", given.plus(moved))
	}
	if p.premium > p.sum {
		given = p.minimum(s)
	}
	if p.charged != p.premium {
		s.under("1.D")
		given = s.r0("Less what is waived", given.minus(s.dollars(p.premium-p.charged)))
	}
	s.under("1.C")
	s.r0("Due, less what was charged", given.minus(s.dollars(p.Charged())))
}
