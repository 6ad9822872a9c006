package category

import (
	"fmt"
	"slices"
	"strings"
)

// A maker is one name of a maker, with its model families.
type maker struct {
	name   []string
	models []model
	// usual is what it builds when nothing says more. Its kind may be nil.
	usual model
}

// A model is a family of models, such as "rt *" or "3##", and the kind of machine that they are.
type model struct {
	parts  []string
	kind   *kind
	unsure bool
}

func (v *vocabulary) addMaker(names string, families map[string]string) error {
	var m maker
	for name, list := range sorted(families) {
		usual, unsure := name == otherwise, false
		if usual {
			name, unsure = strings.CutPrefix(list, "?")
		}
		kind := v.kinds[strings.ToLower(name)]
		if kind == nil {
			return fmt.Errorf("%q is no kind of machine; name a known one, such as \"excavator\", or add it under [machines]", name)
		}
		if usual {
			m.usual = model{kind: kind, unsure: unsure}
			continue
		}
		for _, text := range entries(list) {
			parts := textsOf(split(text, func(r rune) bool { return isDigit(r) || r == '#' || r == '*' }))
			if len(parts) == 0 || slices.ContainsFunc(parts, func(p string) bool { return len(p) > 1 && strings.Contains(p, "*") }) {
				return fmt.Errorf(`the model %q cannot be read; write it like "rt *", "3##" or "310 sl"`, text)
			}
			for i, part := range parts {
				if right, found := v.spellings[part]; found {
					parts[i] = right
				}
			}
			m.models = append(m.models, model{parts, kind, text[0] == '?'})
		}
	}
	if names == anyMaker {
		v.anyMaker = append(v.anyMaker, m.models...)
		return nil
	}
	for _, name := range entries(names) {
		m.name = v.learn(name)
		if len(m.name) == 0 {
			return fmt.Errorf("%q is no name", name)
		}
		filed := v.makers[m.name[0]]
		at := slices.IndexFunc(filed, func(other maker) bool { return slices.Equal(other.name, m.name) })
		if at < 0 {
			v.makers[m.name[0]] = append(filed, m)
			continue
		}
		filed[at].models = slices.Concat(filed[at].models, m.models)
		if m.usual.kind != nil {
			filed[at].usual = m.usual
		}
	}
	return nil
}

// fit says how closely the words start with the model: 0 for not at all, and more for each part and each figure given.
func (m model) fit(words []word) (closeness int) {
	if len(words) < len(m.parts) {
		return 0
	}
	for i, part := range m.parts {
		text := words[i].text
		switch {
		case part == text:
			closeness += 10 + len(part)
		case !words[i].isNumber() || isYear(words[i]) && i == 0:
			return 0
		case part == "*":
			closeness += 9
		case len(part) != len(text):
			return 0
		default:
			closeness += 10
			for n := range len(part) {
				if part[n] == text[n] {
					closeness++
				} else if part[n] != '#' {
					return 0
				}
			}
		}
	}
	return closeness
}

// units follow a figure that is a size and no model.
var units = strings.Fields("ton kw kva hp lb ft foot feet in inch gal gallon cfm yd yard cy hr hour psi amp wd")

// closest finds the family of the model that starts at a word. Of two as close, the later one wins, which is the company's.
func closest(models []model, words []word, at int) (best model) {
	if at+1 < len(words) && words[at].isNumber() && slices.Contains(units, words[at+1].text) {
		return best
	}
	most := 1
	for _, m := range models {
		if closeness := m.fit(words[at:]); closeness >= most {
			best, most = m, closeness
		}
	}
	return best
}

// modelIn looks for the maker's model after its name, and then before it. Figures
// alone are a model only if they are the first, since a serial or a size may follow.
func (m maker) modelIn(words []word, name int) model {
	from, figures := name+len(m.name), false
	for n := range len(words) - len(m.name) {
		at := (from + n) % len(words)
		startsWord := !words[at].joined || n == 0
		mayBeModel := !words[at].isNumber() || !figures && (at >= from || at+2 >= name)
		if startsWord && mayBeModel {
			if found := closest(m.models, words, at); found.kind != nil {
				return found
			}
		}
		figures = figures || words[at].isNumber() && !isYear(words[at])
	}
	return model{}
}

// models gives the kinds that the models among the words are, and those that makers named without a known model usually build.
func (v *vocabulary) models(words []word) (known, usual []model) {
	for at := 0; at < len(words); at++ {
		var named maker
		for _, m := range v.makers[words[at].text] {
			if len(m.name) > len(named.name) && startsWith(words[at:], m.name) {
				named = m
			}
		}
		if named.name == nil {
			continue
		}
		if found := named.modelIn(words, at); found.kind != nil {
			known = append(known, found)
		} else if named.usual.kind != nil && len(known) == 0 {
			usual = append(usual, named.usual)
		} else if named.usual.kind != nil && known[0].kind.role == carrier {
			known = append(known, named.usual) // The body on a truck: "Ford F750 Altec".
		}
		at += len(named.name) - 1
	}
	// A Peiner SK415 is a tower crane, whatever others call SK.
	settled := slices.ContainsFunc(usual, func(m model) bool { return m.kind.role == machine && !m.unsure })
	for at := 0; at < len(words) && len(known) == 0 && !settled; at++ {
		if found := closest(v.anyMaker, words, at); found.kind != nil && !words[at].joined {
			known = append(known, found)
		}
	}
	return known, usual
}
