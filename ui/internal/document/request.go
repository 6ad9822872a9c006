package document

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/tables/text"
)

// A Request asks for a document. What it leaves out takes a default.
type Request struct {
	Kind Kind
	// Entry counts from 1. The default is the latest that has such a document.
	Entry int
	// On is a day. The default is the day of the term that is nearest to today.
	On text.Date
	// Interest is a name, or enough of one. For evidence the default is the only one that the policy has.
	// A cancellation without one is the insured's own notice.
	Interest string
}

// complete fills in a request's defaults, or says why it does not apply and what would.
func (p Source) complete(r Request) (Request, error) {
	d := r.Kind.rules()
	switch {
	case d.compose == nil:
		return r, fmt.Errorf("there is no document %.40q; there are %s", r.Kind, shortList(Kinds()))
	case d.ofQuote:
		return Request{Kind: r.Kind}, nil
	case p.Policy == nil:
		return r, fmt.Errorf("%s is not bound, so it has no %s; until it is bound it has a letter and a worksheet", p.name(), r.Kind)
	case d.forEntry != nil:
		entry, err := p.chooseEntry(d, r.Entry)
		if err == nil && r.Kind == Cancellation && r.Interest != "" {
			return p.chooseCopy(Request{Kind: r.Kind, Entry: entry, Interest: r.Interest})
		}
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

func (p Source) chooseEntry(d kindRules, entry int) (int, error) {
	having, last := p.entriesWith(d), len(p.Policy.Entries)
	var numbers []string
	for _, n := range having {
		numbers = append(numbers, strconv.Itoa(n))
	}
	would := fmt.Sprintf("the entries that have their %s: %s", d.kind, shortList(numbers))
	if len(having) == 0 {
		would = fmt.Sprintf("that is for %s, and the ledger has none", d.entries)
	}
	switch {
	case entry == 0 && len(having) > 0:
		return having[len(having)-1], nil
	case entry == 0:
		return 0, fmt.Errorf("%s has no %s: %s. It has %s", p.name(), d.kind, would, shortList(kindsOf(p.Available())))
	case entry < 0 || entry > last:
		return 0, fmt.Errorf("%s has no entry %d, as its ledger ends at entry %d; %s", p.name(), entry, last, would)
	case !slices.Contains(having, entry):
		return 0, fmt.Errorf("entry %d of %s (%s) has no %s, but has its %s; %s", entry, p.name(),
			strings.ToLower(p.Policy.entry(entry).name()), d.kind, shortList(kindsOf(p.ForEntry(entry))), would)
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

// shortList lists words as a sentence would, and cuts a long list short.
func shortList[Word ~string](words []Word) string {
	const most = 12
	var texts []string
	for _, word := range words[:min(len(words), most)] {
		texts = append(texts, string(word))
	}
	if len(words) > most {
		texts = append(texts, text.Counted(len(words)-most, "other"))
	}
	return text.All(texts)
}
