package own

import (
	"slices"
	"strings"

	"loadline/rating/internal/dec"
	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
	"loadline/tables"
	"loadline/tables/text"
)

// kinds says how the engine asks for each kind, how formulas see it, and which of an ask's keys it takes.
var kinds = map[kind]struct {
	field  engine.Kind
	unit   engine.Unit
	places int
	is     formula.Type
	shown  formula.Unit
	keys   []string
}{
	money:        {engine.Money, engine.AsMoney, 2, formula.Figure, formula.Dollars, askKeys},
	count:        {engine.Count, engine.AsCount, 0, formula.Figure, formula.Plain, askKeys},
	rate:         {engine.Ratio, engine.AsRate, 3, formula.Figure, formula.Rate, askKeys},
	percent:      {engine.Percent, engine.AsShare, 1, formula.Figure, formula.Percent, askKeys},
	modification: {engine.Percent, engine.AsPercent, 1, formula.Figure, formula.Percent, []string{"default", "min", "max", "in"}},
	flag:         {field: engine.Flag, is: formula.Flag, keys: []string{"default", "in"}},
	choice:       {field: engine.OneOf, is: formula.Text, keys: []string{"default", "choices", "in"}},
	list:         {field: engine.Rows, is: formula.List},
}

var askKeys = []string{"default", "min", "max", "choices", "in"}

func (s *stepReader) readAsk() {
	st := s.st
	s.require("kind", `kind = "money"; the others are count, rate, percent, modification, flag, choice and list`)
	st.kind = s.readKind("", money, count, rate, percent, modification, flag, choice, list)
	if st.kind == "" {
		return
	}
	about := kinds[st.kind]
	for _, key := range askKeys {
		if s.has(key) && !slices.Contains(about.keys, key) {
			s.fault(key, "a %s takes no %s; take this line out, or change the kind", st.kind, key)
			return
		}
	}
	st.field, st.unit, st.places = st, about.unit, about.places
	st.name.Type, st.name.Unit = about.is, about.shown
	switch st.kind {
	case list:
		st.words.Row = nounFor(st.key)
		st.words.Letter = st.words.Letter || st.key == scheduleKey && !s.has("letter")
	case flag:
		st.fallback = s.value("default", formula.Flag, s.place)
		st.words.MayDefaultToYes = st.fallback != nil && (st.fallback.Op != formula.Constant || st.fallback.Value.IsTrue())
	case choice:
		s.readChoices()
	default:
		s.readAmounts()
	}
	if st.in == nil {
		s.words[st.key] = st.words
	} else {
		s.addColumn()
	}
}

// nounFor is what one row of a list is called: "vehicle" in vehicles, and "row" where the name has no plain singular.
func nounFor(key string) string {
	singular, isPlural := strings.CutSuffix(strings.ReplaceAll(key, "_", " "), "s")
	for _, ending := range [...]string{"s", "u", "i", "ie", "xe", "sse", "che", "she", "buse", "premise", "good"} {
		isPlural = isPlural && !strings.HasSuffix(singular, ending)
	}
	if !isPlural || singular == "" {
		return "row"
	}
	return singular
}

func (s *stepReader) addColumn() {
	st, in := s.st, s.st.in
	s.words[in.key+"."+st.key], in.lastAsked = st.words, st
	st.words.Headers = slices.Compact([]string{strings.ToLower(st.words.Label), strings.ReplaceAll(st.key, "_", " ")})
	if st.kind == choice && in.sorted == nil {
		in.sorted = st
	}
	if st.kind == money && in.main == nil {
		in.main = st
		st.words.Letter = st.words.Letter || in.key == scheduleKey && !s.has("letter")
		if st.words.Letter {
			in.words.Amount = st.key
		}
	}
}

// table finds the table that `choices` names.
func (s *stepReader) table() *formula.Table {
	table, err := s.scope.Table(s.line("choices"))
	if err != nil {
		s.fault("choices", "%v", err)
	}
	return table
}

func (s *stepReader) readChoices() {
	st, scope := s.st, s.scope
	s.require("choices", `choices = ["frame", "masonry"], or the name of a table`)
	var answers []string
	item := s.Find("choices")
	switch {
	case item == nil || item.String() == "":
	case item.Kind != tables.TextItem:
		answers = s.lines("choices")
		if item.Kind == tables.ListItem && len(item.Items) == 0 {
			s.fault("choices", `it is empty; give some, like ["frame", "masonry"]`)
		}
	default:
		if table := s.table(); table != nil && table.HasNamedRows() {
			answers = table.Axes[0].Labels
		} else if table != nil {
			s.fault("choices", `the rows of the table %s are amounts, and a choice needs names; make the kind "money" or "count"`,
				table.Name)
		}
	}
	if len(answers) == 0 {
		st.name.Type = formula.AnyValue
		return
	}
	for _, answer := range answers {
		st.texts = append(st.texts, scope.Number(answer))
		st.choices = append(st.choices, engine.Choice{Value: answer, Label: engine.Titled(answer)})
		st.words.Choices = append(st.words.Choices, []string{answer, engine.Titled(answer)})
	}
	st.name.Texts = st.texts
	st.fallback = s.value("default", formula.Text, s.place)
	if st.fallback != nil && !slices.ContainsFunc(st.fallback.Texts, func(number int) bool { return slices.Contains(st.texts, number) }) {
		given := s.line("default")
		s.fault("default", "%s is not one of the choices; the nearest is %s", text.Cited(given), text.Cited(text.Nearest(given, answers)))
	}
}

// readAmounts reads the keys of a kind that is a figure.
func (s *stepReader) readAmounts() {
	st := s.st
	st.words.Dollars = st.kind == money
	if st.kind == modification {
		s.require("min", "min = -25")
		s.require("max", "max = 25")
		s.lastModification = st
	}
	st.least, st.most = s.value("min", formula.Figure, s.place), s.value("max", formula.Figure, s.place)
	st.fallback = s.value("default", formula.Figure, s.place)
	if s.of("choices", tables.TextItem, `the name of a table whose rows are the amounts, like "deductibles"`) != nil {
		s.readOffered()
	}
	least, most, usual := fixed(st.least), fixed(st.most), fixed(st.fallback)
	if !s.has("min") {
		least = formula.Whole(0)
	}
	switch {
	case exceeds(least, most):
		s.fault("max", "%s is below the least that it can be, %s; put the lower figure in min", digits(most), digits(least))
	case !usual.Known():
	case exceeds(least, usual):
		s.fault("default", "%s is below the least that it can be, %s; change it, or min", digits(usual), digits(least))
	case exceeds(usual, most):
		s.fault("default", "%s is above its max, %s", digits(usual), digits(most))
	case usual.Round(st.places).Cmp(usual) != 0:
		s.fault("default", "%s has too many decimals; the most for a %s is %d", digits(usual), st.kind, st.places)
	case st.offered != nil && st.offered.Axes[0].Find(usual) < 0:
		s.fault("default", "%s is not in the table %s, which has %s", digits(usual), st.offered.Name, st.offered.Axes[0].Listed())
	}
}

func (s *stepReader) readOffered() {
	st, table := s.st, s.table()
	if table == nil {
		return
	}
	if table.HasNamedRows() {
		s.fault("choices", `the rows of the table %s are names, and a %s needs amounts; make the kind "choice"`, table.Name, st.kind)
		return
	}
	st.offered = table
	for _, band := range table.Axes[0].Bands {
		for _, amount := range band.Examples() {
			st.choices = append(st.choices, engine.Choice{Value: amount.String(), Label: engine.Written(dec.From(amount), st.unit)})
		}
	}
}

// fixed is the value of a constant, and unknown for a formula or for nil.
func fixed(node *formula.Node) formula.Value {
	if node == nil {
		return formula.Value{}
	}
	return node.Fixed()
}

// exceeds is false if either figure is unknown.
func exceeds(a, b formula.Value) bool { return a.Known() && b.Known() && a.Cmp(b) > 0 }
