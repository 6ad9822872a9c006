package category

import (
	"cmp"
	"slices"

	"github.com/agnivade/levenshtein"
)

// A mention is a kind of machine that an item's words name or imply.
type mention struct {
	kind *kind
	// The first run of its term is at words[from:to], and at holds the place of every word.
	from, to int
	at       []int
	unsure   bool
	source   source
}

// A source is what a mention rests on, the weakest first.
type source int

const (
	byMaker source = iota
	byModel
	byWords
)

// An expansion is an item's words, followed by the names of the kinds that its models and makers imply.
type expansion struct {
	words []word
	// origins is in step with words.
	origins []origin
}

type origin struct {
	source source
	unsure bool
}

func (v *vocabulary) expand(words []word) expansion {
	t := expansion{slices.Clip(words), slices.Repeat([]origin{{source: byWords}}, len(words))}
	known, usual := v.models(words)
	for source, models := range [...][]model{byMaker: usual, byModel: known} {
		t.imply(models, source)
	}
	return t
}

func (t *expansion) imply(models []model, from int) {
	for _, m := range models {
		t.words = append(append(t.words, word{}), m.kind.words...) // The blank keeps a phrase from running on.
		t.origins = append(t.origins, slices.Repeat([]origin{{source(from), m.unsure}}, len(m.kind.words)+1)...)
	}
}

// identify lists the kinds that an item may be, the likeliest first.
func (v *vocabulary) identify(words []word) []mention {
	found := v.weigh(words)
	if len(found) == 0 {
		if corrected := v.correctSpelling(words); corrected != nil {
			found = markUnsure(v.weigh(corrected))
		}
	}
	return found
}

func (v *vocabulary) weigh(words []word) []mention {
	cut := subject(words)
	head, tail := v.expand(words[:cut]), v.expand(words[cut:])
	found := rank(v.mentions(head, tail.words), head.words)
	if len(found) == 0 {
		return markUnsure(rank(v.mentions(tail, nil), tail.words))
	}
	if found[0].kind.role == attachment { // "Bucket for CAT 336" goes with its machine.
		hosts := slices.DeleteFunc(rank(v.mentions(tail, nil), tail.words), func(m mention) bool { return m.kind.role == attachment })
		return append(hosts, found...)
	}
	return found
}

func markUnsure(found []mention) []mention {
	for i := range found {
		found[i].unsure = true
	}
	return found
}

// mentions finds every term in an expansion. The later parts of "truck + crane" may be in what the item comes with.
func (v *vocabulary) mentions(t expansion, with []word) (found []mention) {
	all := slices.Concat(t.words, []word{{}}, with)
	for from, w := range t.words {
	terms:
		for _, term := range slices.Backward(v.terms[w.text]) {
			if !startsWith(t.words[from:], term.runs[0]) || term.inverted && !t.words[from+1].afterBreak {
				continue
			}
			m := mention{kind: term.kind, from: from, to: from + len(term.runs[0]), unsure: term.unsure || t.origins[from].unsure}
			for n, run := range term.runs {
				start := from
				if n > 0 {
					start = indexOfRun(all, run)
					if start < 0 {
						continue terms
					}
				}
				for i := range run {
					m.at = append(m.at, start+i)
				}
				if start < len(t.origins) {
					m.source = max(m.source, t.origins[start].source)
				}
			}
			found = append(found, m)
		}
	}
	return found
}

// shortestCorrected keeps "crate" from being taken for "crane".
const shortestCorrected = 6

// correctSpelling puts a known word in place of each that is one letter off, or returns nil if none is.
func (v *vocabulary) correctSpelling(words []word) (corrected []word) {
	for i, w := range words {
		if len(w.text) < shortestCorrected || slices.Contains(v.known[w.text[0]], w.text) {
			continue
		}
		for _, known := range v.known[w.text[0]] {
			longer := len(known) - len(w.text)
			if -1 <= longer && longer <= 1 && levenshtein.ComputeDistance(known, w.text) == 1 {
				if corrected == nil {
					corrected = slices.Clone(words)
				}
				corrected[i].text = known
				break
			}
		}
	}
	return corrected
}

// rank drops the mentions that others explain, and orders the rest.
func rank(all []mention, words []word) []mention {
	// The "truck" of "truck crane" belongs to that longer phrase, so it is not also a truck.
	all = slices.DeleteFunc(slices.Clone(all), func(m mention) bool {
		return slices.ContainsFunc(all, func(o mention) bool { return o.from <= m.from && m.to <= o.to && o.to-o.from > m.to-m.from })
	})
	var kept []mention
	for i, m := range all {
		inside := func(other mention) bool { return len(other.at) > len(m.at) && holdsAll(other.at, m.at) }
		same := func(other mention) bool { return slices.Equal(other.at, m.at) }
		if m.kind.name != noKind && !slices.ContainsFunc(all, inside) && !slices.ContainsFunc(all[:i], same) {
			kept = append(kept, m)
		}
	}
	// "Loader" gives way to "crawler loader".
	all, kept = kept, nil
	for _, m := range all {
		if !slices.ContainsFunc(all, func(other mention) bool { return other.refines(m) }) {
			m.unsure = m.unsure && !slices.ContainsFunc(all, func(other mention) bool { return other.kind == m.kind && !other.unsure })
			kept = append(kept, m)
		}
	}
	// In "generator trailer" the last word says what it is, and in "trailer, water tank" the first.
	for i, m := range kept {
		if m.kind.role != carrier || m.source != byWords || m.unsure {
			continue
		}
		followsMachine := slices.ContainsFunc(kept, func(o mention) bool { return o.to == m.from && o.kind.role == machine })
		isLast := followsMachine && !words[m.from].afterBreak
		isFirst := i == 0 && m.kind.name == "trailer" && m.to < len(words) && words[m.to].afterBreak &&
			!slices.ContainsFunc(kept, func(o mention) bool { return o.refines(mention{kind: m.kind}) })
		if isLast || isFirst {
			return slices.Insert(strongest(kept), 0, kept[i])
		}
	}
	return strongest(kept)
}

// strongest puts the weightiest mention first, and keeps those of the rest that could be right instead.
func strongest(all []mention) []mention {
	if len(all) == 0 {
		return nil
	}
	all = slices.Clone(all)
	slices.SortStableFunc(all, func(a, b mention) int {
		return cmp.Or(b.weight()-a.weight(), int(b.source-a.source), len(b.at)-len(a.at))
	})
	top := all[0].weight()
	return slices.DeleteFunc(all, func(m mention) bool {
		switch {
		case m.weight() == top:
			return false
		case m.unsure:
			return true
		case m.kind.role == attachment, m.weight() == namedCarrier:
			return false
		}
		return top > namedCarrier || m.kind.role != machine
	})
}

// The weights of a mention.
const (
	hint = iota
	namedPart
	usualOrVague
	namedCarrier
	doubtfulModel
	namedMachine
)

func (m mention) weight() int {
	named := m.source > byMaker && !m.unsure
	switch {
	case m.kind.role == machine && named:
		return namedMachine
	case m.kind.role == machine && m.source == byModel:
		return doubtfulModel
	case m.kind.role == carrier && named:
		return namedCarrier
	case m.source == byMaker && !m.unsure, m.kind.role == vague && named:
		return usualOrVague
	case m.source > byMaker && m.kind.role > carrier:
		return namedPart
	}
	return hint
}

// refines reports whether a mention is a narrower kind of the other, as its name shows.
func (m mention) refines(other mention) bool {
	narrow, broad := m.kind.words, other.kind.words
	isFirm := m.source > byMaker && (!m.unsure || m.source == byModel)
	return isFirm && len(narrow) > len(broad) && startsWith(narrow[len(narrow)-len(broad):], textsOf(broad))
}

func holdsAll(all, some []int) bool {
	return !slices.ContainsFunc(some, func(n int) bool { return !slices.Contains(all, n) })
}
