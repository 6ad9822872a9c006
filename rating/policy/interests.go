package policy

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// Which lenders, lessors and sellers an entry touches, and how.

// A lossTerm is a change to the terms on which a coverage pays a loss.
type lossTerm struct {
	TermChange
	coverage *quote.Value
}

var lossTermKeys = []string{"limit", "deductible", "valuation", "coinsurance_percent", "below_surface_exclusion", "named_perils"}

// noteLossTerm keeps the term that was last described, if a lender would want to know of it.
func (a *alteration) noteLossTerm(pair coveragePair, field rating.Field) {
	if pair.now >= 0 && field.Letter && slices.Contains(lossTermKeys, field.Path) {
		a.lossTerms = append(a.lossTerms, lossTerm{a.terms[len(a.terms)-1], a.after.coverages()[pair.now]})
	}
}

// reverse makes the description of a change that of its void.
func (a *alteration) reverse() {
	a.madeChange = &madeChange{before: a.after, after: a.before}
	a.terms = reversed(a.terms)
	for i := range a.items {
		item := &a.items[i]
		item.Action = undoneActions[item.Action]
		item.Before, item.After = item.After, item.Before
		item.Terms = reversed(item.Terms)
	}
	for i := range a.lossTerms {
		term := &a.lossTerms[i]
		term.Before, term.After = term.After, term.Before
	}
}

// interestsTouched says what the change does to each interest that the policy had before it.
func (a *alteration) interestsTouched() (touched []InterestChange) {
	before := engine.InterestsOf(a.before.quote)
	if len(before) == 0 {
		return nil
	}
	after := engine.InterestsOf(a.after.quote)
	scheduledBefore, scheduled := serialsIn(a.before.coverages()...), serialsIn(a.after.coverages()...)
	for _, interest := range before {
		own := serialSet(interest.Serials)
		effects := slices.Concat(a.itemEffects(own, scheduledBefore, scheduled), a.termEffects(own))
		now := slices.DeleteFunc(slices.Clone(after), func(other rating.Interest) bool { return !sameText(other.Name, interest.Name) })
		hasProperty := func(each rating.Interest) bool { return serialSet(each.Serials).hasAnyOf(scheduled) }
		switch {
		case len(now) == 0:
			effects = append(effects, "It is no longer named on the policy")
		case own.hasAnyOf(scheduledBefore) && !slices.ContainsFunc(now, hasProperty):
			effects = append(effects, "None of its property is left on the schedule")
		}
		if len(effects) > 0 {
			touched = append(touched, InterestChange{interest.Name, effects})
		}
	}
	return touched
}

// serials is a set of serial numbers, in lower case. That of an interest in all the property is nil.
type serials map[string]bool

func serialKey(serial string) string { return strings.ToLower(strings.TrimSpace(serial)) }

func serialSet(list []string) (set serials) {
	for _, serial := range list {
		if set == nil {
			set = serials{}
		}
		set[serialKey(serial)] = true
	}
	return set
}

func serialsIn(coverages ...*quote.Value) serials {
	set := serials{}
	for _, coverage := range coverages {
		for _, item := range coverage.Schedule() {
			set[serialKey(item.Serial())] = true
		}
	}
	delete(set, "")
	return set
}

func (s serials) hasAnyOf(others serials) bool {
	for serial := range s {
		if others[serial] {
			return true
		}
	}
	return s == nil
}

// mostItemsNamed keeps the effects on one interest to a few lines. The change's own items have them all.
const mostItemsNamed = 8

func (a *alteration) itemEffects(own, scheduledBefore, scheduled serials) (effects []string) {
	more := 0
	for _, item := range a.items {
		serial := serialKey(item.Serial)
		wasSerial := serial
		if at := slices.IndexFunc(item.Terms, func(term TermChange) bool { return term.After == item.Serial }); at >= 0 {
			wasSerial = serialKey(item.Terms[at].Before)
		}
		effect := ""
		switch {
		case item.Number == 0 || !item.Letter || own != nil && !own[serial] && !own[wasSerial]:
		case item.Action == "Removed" && !scheduled[serial]:
			effect = "is removed"
		case item.Action == "Added" && own != nil && !scheduledBefore[serial]:
			effect = "is added"
		case item.Action == "Altered" && item.Before != item.After:
			effect = "goes from " + item.Before + " to " + item.After
		case item.Action == "Altered" && own != nil && serial != wasSerial:
			effect = "has a new serial number"
		}
		if effect != "" && len(effects) == mostItemsNamed {
			more++
		} else if effect != "" {
			effects = append(effects, engine.Titled(item.Noun)+" "+strconv.Itoa(item.Number)+" ("+item.name()+") "+effect)
		}
	}
	if more > 0 {
		effects = append(effects, "The change also touches "+text.Counted(more, "other item")+" of its property")
	}
	return effects
}

func (a *alteration) termEffects(own serials) (effects []string) {
	for _, term := range a.lossTerms {
		switch {
		case own != nil && !own.hasAnyOf(serialsIn(term.coverage)):
		case term.Label != "Coverage":
			effects = append(effects, term.Label+": "+cmp.Or(term.Before, "none")+", now "+cmp.Or(term.After, "none"))
		case term.After == "":
			effects = append(effects, term.Coverage+" is no longer covered")
		}
	}
	return effects
}

// interestsToNotify are those that a policy names on the last day before its cancellation, each once.
func (p *Policy) interestsToNotify(ends text.Date) (touched []InterestChange) {
	for _, interest := range engine.InterestsOf(p.Version(ends.AddDays(-1))) {
		if !slices.ContainsFunc(touched, func(other InterestChange) bool { return sameText(other.Name, interest.Name) }) {
			touched = append(touched, InterestChange{Name: interest.Name})
		}
	}
	return touched
}
