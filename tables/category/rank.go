package category

import (
	"cmp"
	"slices"
)

// rank drops the mentions that others explain, and orders the rest.
func rank(all []mention, words []word) []mention {
	// The "truck" of "truck crane" is spoken for, and makes no "truck + crane".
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
		isLast := !words[m.from].parted && slices.ContainsFunc(kept, func(o mention) bool { return o.to == m.from && o.kind.role == machine })
		isFirst := i == 0 && m.kind.name == "trailer" && m.to < len(words) && words[m.to].parted &&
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
	return len(narrow) > len(broad) && m.source > byMaker && (!m.unsure || m.source == byModel) && startsWith(narrow[len(narrow)-len(broad):], textsOf(broad))
}

func holdsAll(all, some []int) bool {
	return !slices.ContainsFunc(some, func(n int) bool { return !slices.Contains(all, n) })
}
