package classes

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// The commodity index (Rule 1.G), and the factors that cargo and transit share.

const targetClass = 5

// standings are the index's tables. A name takes its class from the first that has it.
var standings = [...]struct{ table, says string }{
	{"settled", "settled by the company"},
	{"filed", "in the manual"},
	{"suggested", "suggested"},
}

type indexedCommodity struct {
	name, class, standing string
}

func (i indexedCommodity) binding() bool { return i.standing != "" && i.standing != "suggested" }

func commodityNamed(s *engine.Scope, name string) indexedCommodity {
	for _, standing := range standings {
		rows := s.Table(standing.table).Rows
		if at := slices.IndexFunc(rows, func(r tables.Row) bool { return strings.EqualFold(r.Key, name) }); at >= 0 {
			return indexedCommodity{rows[at].Key, rows[at].Cells[0].Low.String(), standing.says}
		}
	}
	return indexedCommodity{name: text.Harmless(name)}
}

// commodityIndex lists the commodities by name. One that is in several tables has the standing of the first.
func commodityIndex(s *engine.Scope) []engine.Choice {
	byName := map[string]engine.Choice{}
	for _, standing := range slices.Backward(standings[:]) {
		for _, row := range s.Table(standing.table).Rows {
			name := text.Harmless(row.Key)
			detail := "Class " + row.Cells[0].Low.String() + ", " + standing.says
			byName[strings.ToLower(name)] = engine.Choice{Value: name, Label: name, Detail: detail}
		}
	}
	index := make([]engine.Choice, 0, len(byName))
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		index = append(index, byName[name])
	}
	return index
}

// commodityClass asks what is carried, and gives its class.
func commodityClass(s *engine.Scope) engine.Num {
	s.Under("1.G")
	var known indexedCommodity
	if name := s.Text("commodity"); name != "" {
		known = commodityNamed(s, name)
	} else {
		s.Unfinished("commodity", "The commodity needs a name, since the policy must say what is carried")
	}
	if s.Showing() {
		field := s.LastField()
		field.Kind, field.Choices, field.Open = engine.Lookup, commodityIndex(s), true
		field.Shown = known.name
		field.Clears = s.Path("commodity_class")
	}

	const key = "commodity_class"
	fallback := ""
	if known.binding() {
		fallback = known.class
	}
	class := s.OneOf(key, engine.OneOf, s.Choices(key), fallback, known.standing == "")
	if s.Showing() && !known.binding() {
		field := s.LastField()
		field.Settles, field.Proposed = known.name, known.class
		field.Because = "from a public summary of the AAIS guide, not the company's filing"
	}

	how := "chosen by the underwriter"
	switch {
	case known.binding() && class != "" && class != known.class:
		s.Problem(key, "Commodity class: %s contradicts the index, where %s is class %s", class, known.name, known.class).
			Fix = engine.FixBySetting("use class "+known.class, s.Path(key), nil)
		class = ""
	case known.binding():
		how = known.name + ", " + known.standing
	case known.standing != "" && !s.Has(key):
		s.Missing(key, ": the manual's class for "+known.name+" is lost; confirm the suggested class "+known.class+", or choose 1 to 5").
			Fix = engine.FixBySetting("confirm class "+known.class, s.Path(key), quote.Number(known.class))
	case known.standing != "":
		s.NotInManual("The suggested class for " + known.name +
			" is from a public summary of the AAIS cargo guide. The company's own is lost from the rate pages.")
		how += "; " + known.class + " is suggested, but not by the company's filing"
		if class != "" && class < known.class {
			s.Refer(key, "Class %s is below the suggested class %s for %s", class, known.class, known.name)
		}
	case known.name != "":
		how += ", for a commodity outside the index"
		if like, found := higherCommodity(s, known.name, class); found && class != "" {
			s.Refer(key, "%s is not in the commodity index, and class %s is below class %s of %s",
				quote.Text(known.name).Cited(), class, like.class, like.name)
			break
		}
		var names []string
		for _, choice := range commodityIndex(s) {
			names = append(names, choice.Value)
		}
		s.Notice("commodity", "%s is not in the commodity index; the nearest name is %q",
			quote.Text(known.name).Cited(), text.Nearest(known.name, names))
	}
	number, err := strconv.Atoi(class)
	if err != nil {
		s.Take("target") // Whether it applies is not known yet.
		return engine.Unknown
	}
	return s.Step("Commodity class", how, s.Whole(int64(number), engine.AsCount))
}

// targetFactor is the factor for a commodity that thieves seek out.
func targetFactor(s *engine.Scope, rule string, class engine.Num) engine.Num {
	if !class.Known || class.Value.IntPart() != targetClass {
		s.Mention("target")
		return engine.One
	}
	s.At("Target", rule)
	return pickFactor(s.Object("target", "target."), "target")
}

// loadingFactor is the factor for covering loading and unloading.
func loadingFactor(s *engine.Scope, rule string) engine.Num {
	s.At(pageExtras, rule)
	if loading, wanted := s.Part("loading", "loading."); wanted {
		return pickFactor(loading, "loading")
	}
	return engine.One
}

// pickFactor asks the features of, and picks, the factor in the named table.
func pickFactor(s *engine.Scope, table string) engine.Num {
	return s.Pick("factor", s.Cell(table, "factor"), s.Questions(table+"-features"))
}

// genericWords tell nothing of what a commodity is. They are in the singular, as significantWords leaves them.
var genericWords = strings.Fields(`and or of the for in with noc product good equipment supply article material general
	under degree point heavy specialized hauler bulk live dry fine dressed accessory`)

// significantWords lists the words of a name that say what it is. What follows "except" is what it is not.
func significantWords(name string) (words []string) {
	name, _, _ = strings.Cut(strings.ToLower(name), "except")
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if stem, ok := strings.CutSuffix(word, "ies"); ok {
			word = stem + "y"
		} else if strings.HasSuffix(word, "sses") {
			word = strings.TrimSuffix(word, "es")
		} else if !strings.HasSuffix(word, "ss") {
			word = strings.TrimSuffix(word, "s")
		}
		if len(word) > 1 && !slices.Contains(genericWords, word) {
			words = append(words, word)
		}
	}
	return words
}

// sameWord allows a long word another spelling, as jewellery for jewelry.
func sameWord(a, b string) bool {
	return a == b || min(len(a), len(b)) >= 7 && max(len(a), len(b)) < 30 && a[:5] == b[:5] && levenshtein.ComputeDistance(a, b) <= 2
}

// higherCommodity finds the commodity above a class that a name outside the index is most like, if any shares a word with it.
func higherCommodity(s *engine.Scope, name, class string) (like indexedCommodity, found bool) {
	words, most := significantWords(name), 0
	for _, choice := range commodityIndex(s) {
		shared := 0
		for _, word := range significantWords(choice.Value) {
			if slices.ContainsFunc(words, func(own string) bool { return sameWord(own, word) }) {
				shared++
			}
		}
		if shared == 0 || shared < most {
			continue
		}
		if other := commodityNamed(s, choice.Value); other.class > class && (shared > most || other.class > like.class) {
			like, most = other, shared
		}
	}
	return like, most > 0
}
