package document

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/rating/policy"
	"loadline/tables/text"
)

// complete fills in a request's defaults, or says why it does not apply and what would.
func (p Source) complete(r Request) (Request, error) {
	d := r.Kind.description()
	switch {
	case d.compose == nil:
		return r, fmt.Errorf("there is no document %.40q; there are %s", r.Kind, inProse(Kinds()))
	case d.ofQuote:
		return Request{Kind: r.Kind}, nil
	case p.Policy == nil:
		return r, fmt.Errorf("%s is not bound, so it has no %s; until it is bound it has a letter and a worksheet", p.name(), r.Kind)
	case d.forEntry != nil:
		entry, err := p.chooseEntry(d, r.Entry)
		return Request{Kind: r.Kind, Entry: entry}, err
	case !d.dated:
		return Request{Kind: r.Kind}, nil
	case r.On != "" && (r.On < p.Result.Effective || r.On >= p.Policy.Expiration):
		return r, fmt.Errorf("%s is outside the term of %s; give a day from %s to %s", r.On.InWords(), p.name(),
			p.Result.Effective.InWords(), p.Policy.Expiration.AddDays(-1).InWords())
	case r.Kind == Evidence:
		return p.chooseInterest(r)
	case r.On == "":
		r.On = p.today()
	}
	return Request{Kind: r.Kind, On: r.On}, nil
}

func (p Source) name() string {
	switch {
	case p.Policy != nil:
		return p.policyNumber()
	case p.Number == "":
		return "this quote"
	}
	return p.Number
}

func (p Source) chooseEntry(d description, entry int) (int, error) {
	having, last := p.entriesWith(d), len(p.Policy.Entries)
	var numbers []string
	for _, n := range having {
		numbers = append(numbers, strconv.Itoa(n))
	}
	would := fmt.Sprintf("the entries that have their %s: %s", d.kind, inProse(numbers))
	if len(having) == 0 {
		would = fmt.Sprintf("that is for %s, and the ledger has none", d.entries)
	}
	switch {
	case entry == 0 && len(having) > 0:
		return having[len(having)-1], nil
	case entry == 0:
		return 0, fmt.Errorf("%s has no %s: %s. It has %s", p.name(), d.kind, would, inProse(kindsOf(p.Available())))
	case entry < 0 || entry > last:
		return 0, fmt.Errorf("%s has no entry %d, as its ledger ends at entry %d; %s", p.name(), entry, last, would)
	case !slices.Contains(having, entry):
		return 0, fmt.Errorf("entry %d of %s (%s) has no %s, but has its %s; %s", entry, p.name(),
			lowered(p.Policy.entry(entry).name()), d.kind, inProse(kindsOf(p.ForEntry(entry))), would)
	}
	return entry, nil
}

func kindsOf(requests []Request) []Kind {
	kinds := make([]Kind, len(requests))
	for i, r := range requests {
		kinds[i] = r.Kind
	}
	return slices.Compact(kinds)
}

// A namedInterest is an interest, and a day on which the policy names it.
type namedInterest struct {
	name string
	on   text.Date
}

// namedInterests lists the interests on a day. With no day it lists today's, and those that a change still to come will add.
func (p Source) namedInterests(on text.Date) (named []namedInterest, err error) {
	days := []text.Date{on}
	if on == "" {
		days[0] = p.today()
		for _, e := range p.Policy.Entries {
			if e.Kind == policy.EntryChange && e.On > days[0] && slices.ContainsFunc(e.Items, isInterest) {
				days = append(days, e.On)
			}
		}
		slices.Sort(days)
	}
	for _, day := range slices.Compact(days) {
		version, err := p.Policy.Version(len(p.Policy.Entries), day)
		if err != nil {
			return nil, err
		}
		for _, interest := range version.Result.Terms.Interests {
			if !slices.ContainsFunc(named, func(each namedInterest) bool { return strings.EqualFold(each.name, interest.Name) }) {
				named = append(named, namedInterest{interest.Name, day})
			}
		}
	}
	return named, nil
}

// refuseIfEnded refuses evidence for a day, or else for today, on which a cancelled policy gives no coverage.
func (p Source) refuseIfEnded(on text.Date) error {
	if on == "" {
		on = max(p.Today, p.Result.Effective)
	}
	if e := p.Policy.cancellation(); e != nil && on >= e.On {
		return fmt.Errorf("%s is cancelled from %s, so there is evidence only for an earlier day of its term; its interests are sent the cancellation",
			p.name(), e.On.InWords())
	}
	return nil
}

func (p Source) chooseInterest(r Request) (Request, error) {
	named, err := p.namedInterests(r.On)
	if err = errors.Join(err, p.refuseIfEnded(r.On)); err != nil {
		return r, err
	}
	wanted := lowered(oneLine(r.Interest))
	var names []string
	var matching []namedInterest
	for _, each := range named {
		if lowered(each.name) == wanted {
			return Request{Kind: Evidence, On: each.on, Interest: each.name}, nil
		}
		if names = append(names, strconv.Quote(each.name)); strings.Contains(lowered(each.name), wanted) {
			matching = append(matching, each)
		}
	}
	day := after(" on ", r.On.InWords())
	switch {
	case len(matching) == 1:
		return Request{Kind: Evidence, On: matching[0].on, Interest: matching[0].name}, nil
	case len(named) == 0 && p.said("loss_payees") != "":
		return r, fmt.Errorf("%s has loss payees by name alone, which does not say whose items are whose; add each under interests, by a change", p.name())
	case len(named) == 0:
		return r, fmt.Errorf("%s names no interest%s, so there is nobody to give evidence to; add one under interests, by a change", p.name(), day)
	case wanted == "" || len(matching) > 1:
		return r, fmt.Errorf("say which interest of %s the evidence is for; it has %s", p.name(), inProse(names))
	}
	return r, fmt.Errorf("%s has no interest %.60q%s; it has %s", p.name(), r.Interest, day, inProse(names))
}

// inProse lists words as a sentence would, and cuts a long list short.
func inProse[Word ~string](words []Word) string {
	const most = 12
	var texts []string
	for _, word := range words[:min(len(words), most)] {
		texts = append(texts, string(word))
	}
	if len(words) > most {
		texts = append(texts, text.Counted(len(words)-most, "other"))
	}
	if last := len(texts) - 1; last > 0 {
		return strings.Join(texts[:last], ", ") + " and " + texts[last]
	}
	return strings.Join(texts, "")
}
