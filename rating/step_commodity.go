package rating

import (
	"slices"
	"strconv"
	"strings"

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

type indexed struct {
	name, class, standing string
}

func (i indexed) binding() bool { return i.standing != "" && i.standing != "suggested" }

func (s *worksheet) commodityNamed(name string) indexed {
	for _, standing := range standings {
		rows := s.table(standing.table).Rows
		if at := slices.IndexFunc(rows, func(r tables.Row) bool { return strings.EqualFold(r.Key, name) }); at >= 0 {
			return indexed{rows[at].Key, rows[at].Cells[0].Low.String(), standing.says}
		}
	}
	return indexed{name: text.Harmless(name)}
}

func (s *worksheet) commodityIndex() []Choice {
	var index []Choice
	for _, standing := range standings {
		for _, row := range s.table(standing.table).Rows {
			if indexOf(index, row.Key) < 0 {
				name := text.Harmless(row.Key)
				index = append(index, Choice{name, name, "Class " + row.Cells[0].Low.String() + ", " + standing.says})
			}
		}
	}
	slices.SortFunc(index, func(a, b Choice) int { return strings.Compare(strings.ToLower(a.Value), strings.ToLower(b.Value)) })
	return index
}

// commodityClass asks what is carried, and gives its class.
func (s *scope) commodityClass() num {
	s.under("1.G")
	var known indexed
	if name := s.text("commodity"); name != "" {
		known = s.commodityNamed(name)
	} else {
		s.unfinished("commodity", "The commodity needs a name, since the policy must say what is carried")
	}
	if s.showing() {
		field := s.shown()
		field.Kind, field.Choices, field.Open, field.Shown, field.Clears = Lookup, s.commodityIndex(), true, known.name, s.path("commodity_class")
	}

	const key = "commodity_class"
	fallback := ""
	if known.binding() {
		fallback = known.class
	}
	class := s.oneOf(key, OneOf, s.choices(key), fallback, known.standing == "")
	if s.showing() && !known.binding() {
		field := s.shown()
		field.Settles, field.Proposed = known.name, known.class
		field.Because = "from a public summary of the AAIS guide, not the company's filing"
	}

	how := "chosen by the underwriter"
	switch {
	case known.binding() && class != "" && class != known.class:
		s.problem(key, "Commodity class: %s contradicts the index, where %s is class %s", class, known.name, known.class).
			Mend = setting("use class "+known.class, s.path(key), nil)
		class = ""
	case known.binding():
		how = known.name + ", " + known.standing
	case known.standing != "" && !s.has(key):
		s.missing(key, ": the manual's class for "+known.name+" is lost; confirm the suggested class "+known.class+", or choose 1 to 5").
			Mend = setting("confirm class "+known.class, s.path(key), quote.Number(known.class))
	case known.standing != "":
		s.notInManual("The suggested class for " + known.name + " is from a public summary of the AAIS cargo guide. The company's own is lost from the rate pages.")
		if how += "; " + known.class + " is suggested, but not by the company's filing"; class != "" && class < known.class {
			s.refer(key, "Class %s is below the suggested class %s for %s", class, known.class, known.name)
		}
	case known.name != "":
		how += ", for a commodity outside the index"
		if like, found := s.higherCommodity(known.name, class); found && class != "" {
			s.refer(key, "%s is not in the commodity index, and class %s is below class %s of %s", cited(quote.Text(known.name)), class, like.class, like.name)
			break
		}
		var names []string
		for _, choice := range s.commodityIndex() {
			names = append(names, choice.Value)
		}
		s.notice("commodity", "%s is not in the commodity index; the nearest name is %q", cited(quote.Text(known.name)), text.Nearest(known.name, names))
	}
	number, err := strconv.Atoi(class)
	if err != nil {
		s.take("target") // Whether it applies is not known yet.
		return unknown
	}
	return s.step("Commodity class", how, s.whole(int64(number), asCount))
}

// targetFactor is T.
func (s *scope) targetFactor(rule string, class num) num {
	if !class.known || class.value.IntPart() != targetClass {
		s.mention("target")
		return one
	}
	s.at("Target", rule)
	return s.object("target", "target.").factor("target")
}

// loadingFactor is L.
func (s *scope) loadingFactor(rule string) num {
	s.at(pageExtras, rule)
	if loading, wanted := s.part("loading", "loading."); wanted {
		return loading.factor("loading")
	}
	return one
}

// factor asks the features of, and picks, the factor in the named table.
func (s *scope) factor(table string) num {
	return s.pick("factor", s.cell(table, "factor"), s.questions(table+"-features"))
}

// method asks for the rating method. While a quote is being typed it follows the manual until it is chosen.
func (s *scope) method(pointed string) string {
	fallback := ""
	if s.Lenient {
		if fallback = pointed; !s.has("method") {
			s.assume("method", pointed)
		}
	}
	method := s.choice("method", fallback)
	s.unsure = s.unsure || method == ""
	return method
}
