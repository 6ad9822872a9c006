package vocabulary

import (
	"slices"
	"strings"
)

// Evidence is the groups that a text's words belong to, and any other facts.
type Evidence struct{ words, facts []string }

// Note adds a fact, if it holds.
func (e *Evidence) Note(fact string, holds bool) {
	if holds {
		// Copies of e must not share what each adds.
		e.facts = append(slices.Clip(e.facts), fact)
	}
}

// Has reports whether any of the groups or facts is there.
func (e Evidence) Has(signs ...string) bool {
	for _, sign := range signs {
		if slices.Contains(e.words, sign) || slices.Contains(e.facts, sign) {
			return true
		}
	}
	return false
}

// Only reports whether there are words, and all are of the group.
func (e Evidence) Only(group string) bool { return len(e.words) == 1 && e.words[0] == group }

type role struct {
	name                string
	claims, adjustments []rule
}

type rule struct {
	needed  [][]string // one of each
	barred  []string
	allowed []string // nil, or the only words that may be there
	points  int
}

func parseRules(written map[string]int) []rule {
	var rules []rule
	for text, points := range written {
		r := rule{points: points}
		before, rest, closed := strings.Cut(text, "(")
		inside, after, _ := strings.Cut(rest, ")")
		for _, condition := range strings.Fields(before + " " + after) {
			if sign, barred := strings.CutPrefix(condition, "!"); barred {
				r.barred = append(r.barred, sign)
			} else {
				r.needed = append(r.needed, strings.Split(condition, "|"))
			}
		}
		if closed {
			r.allowed = slices.Concat([]string{filler}, strings.Fields(inside), slices.Concat(r.needed...))
		}
		rules = append(rules, r)
	}
	return rules
}

func (r rule) holds(e Evidence) bool {
	for _, signs := range r.needed {
		if !e.Has(signs...) {
			return false
		}
	}
	stray := func(group string) bool { return !slices.Contains(r.allowed, group) }
	return !e.Has(r.barred...) && (r.allowed == nil || !slices.ContainsFunc(e.words, stray))
}

func (r role) weigh(e Evidence) (points int) {
	for _, claim := range r.claims {
		if claim.points > points && claim.holds(e) {
			points = claim.points
		}
	}
	if points == 0 {
		return 0
	}
	for _, adjustment := range r.adjustments {
		if adjustment.holds(e) {
			points += adjustment.points
		}
	}
	return max(points, 0)
}

// Weigh scores the evidence for a role: 0 if nothing speaks for it.
func (t *Topic) Weigh(name string, e Evidence) int {
	for _, r := range t.roles {
		if r.name == name {
			return r.weigh(e)
		}
	}
	return 0
}

// Best names the role that scores highest, or is "" if none scores.
func (t *Topic) Best(e Evidence) (name string) {
	most := 0
	for _, r := range t.roles {
		if points := r.weigh(e); points > most {
			name, most = r.name, points
		}
	}
	return name
}
