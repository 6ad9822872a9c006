package category

import (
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
		if mended := v.mend(words); mended != nil {
			found = doubted(v.weigh(mended))
		}
	}
	return found
}

func (v *vocabulary) weigh(words []word) []mention {
	cut := subject(words)
	head, tail := v.expand(words[:cut]), v.expand(words[cut:])
	found := rank(v.mentions(head, tail.words), head.words)
	if len(found) == 0 {
		return doubted(rank(v.mentions(tail, nil), tail.words))
	}
	if found[0].kind.role == attachment { // "Bucket for CAT 336" goes with its machine.
		hosts := slices.DeleteFunc(rank(v.mentions(tail, nil), tail.words), func(m mention) bool { return m.kind.role == attachment })
		return append(hosts, found...)
	}
	return found
}

func doubted(found []mention) []mention {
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
			if !startsWith(t.words[from:], term.runs[0]) || term.inverted && !t.words[from+1].parted {
				continue
			}
			m := mention{kind: term.kind, from: from, to: from + len(term.runs[0]), unsure: term.unsure || t.origins[from].unsure}
			for n, run := range term.runs {
				start := from
				if n > 0 {
					if start = indexOfRun(all, run); start < 0 {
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

// shortestMended keeps "crate" from being taken for "crane".
const shortestMended = 6

// mend puts a known word in place of each that is one letter off, or returns nil if none is.
func (v *vocabulary) mend(words []word) (mended []word) {
	for i, w := range words {
		if len(w.text) < shortestMended || slices.Contains(v.known[w.text[0]], w.text) {
			continue
		}
		for _, known := range v.known[w.text[0]] {
			if longer := len(known) - len(w.text); -1 <= longer && longer <= 1 && levenshtein.ComputeDistance(known, w.text) == 1 {
				if mended == nil {
					mended = slices.Clone(words)
				}
				mended[i].text = known
				break
			}
		}
	}
	return mended
}
