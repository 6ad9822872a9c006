package own

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"loadline/rating/internal/dec"
	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
	"loadline/tables"
	"loadline/tables/text"
)

// mostSteps is the limit of a class.
const mostSteps = 300

// A reader makes a class of what its file says, and gathers the faults.
type reader struct {
	*class
	source *tables.Class
	words  map[string]*tables.Wording
	// page is that of the step at hand, and questions are those above it.
	page      string
	questions []*step
}

func read(source *tables.Class) *class {
	r := reader{
		class:  &class{scope: formula.NewScope(source.Tables)},
		source: source, words: map[string]*tables.Wording{}, page: "Coverage",
	}
	about := r.open(source.About, "["+source.Name+".class]")
	about.allow("label", "help", "forms", "amount", "minimum")
	about.require("label", `label = "Fine arts floater"`)
	r.words[tables.About] = &tables.Wording{Label: cmp.Or(about.line("label"), source.Name), Help: about.line("help")}
	if len(source.Steps) > mostSteps {
		about.faultAt(source.Steps[mostSteps], "there are %s steps, and the most is %d", text.Grouped(len(source.Steps)), mostSteps)
	} else {
		r.readSteps()
		r.readAbout(about)
	}
	if len(r.faults) == 0 {
		r.findCredits()
		r.findBands()
		r.countFormRows()
	}
	r.Class = engine.NewClass(engine.Definition{
		ID: source.Name, Manual: Manual, Rate: r.rate, Words: r.words, DerivesTerms: true,
		TableSections: []string{source.Name, "general"}, WordingSections: []string{"common"},
	})
	return r.class
}

func (r *reader) readSteps() {
	for _, item := range slices.Backward(r.source.Steps) {
		for _, role := range [...]role{ask, pick, figure, charge} {
			if name := item.Find(string(role)); name != nil {
				r.scope.Later[name.Text] = name.Line
			}
		}
	}
	for _, item := range r.source.Steps {
		r.readStep(item)
	}
}

// readAbout reads what may rest on the steps.
func (r *reader) readAbout(about *group) {
	about.lines("forms") // Only to check them: the tables list a class's forms.
	about.require("amount", `amount = "limit", a formula for the amount of insurance`)
	r.amount = about.formula("amount", formula.Figure, formula.Place{})
	if minimum, given := about.number("minimum"); given {
		r.minimum = minimum.Round(0)
		if minimum.Sign() < 0 || minimum.Cmp(engine.LargestAmount) > 0 {
			about.fault("minimum", "%s is not an amount of dollars from 0 to 100 billion", minimum)
		}
	}
	if !slices.ContainsFunc(r.source.Steps, func(item *tables.Item) bool { return item.Find(string(charge)) != nil }) {
		about.faultAt(about.Item, `the class has no charge, and so no premium; add a step like charge = "property", with its formula`)
	}
	own := r.scope.Find(engine.MinimumCharge)
	if own != nil && r.named[own.Slot()].role == charge && r.minimum.Sign() > 0 {
		about.fault("minimum", "it makes a charge named minimum, and line %d has another; rename that one", own.Line)
	}
}

// A group is what stands under one heading. Each of its readers gives the zero value for a key that is absent or at fault.
type group struct {
	*tables.Item
	// title names the group in a fault.
	title  string
	scope  *formula.Scope
	report func(line int, message string)
}

func (r *reader) open(item *tables.Item, title string) *group {
	return &group{Item: item, title: title, scope: r.scope, report: func(line int, message string) {
		r.faults = append(r.faults, tables.Fault{File: r.source.File, Line: line, Message: message})
	}}
}

func (g *group) faultAt(item *tables.Item, format string, details ...any) {
	g.report(item.Line, g.title+": "+fmt.Sprintf(format, details...))
}

// fault reports the value of a key that the group has.
func (g *group) fault(key, format string, details ...any) {
	where := g.title
	if !strings.HasPrefix(where, key+" ") {
		where += ", " + key
	}
	g.report(g.Find(key).Line, where+": "+fmt.Sprintf(format, details...))
}

func (g *group) has(key string) bool { return g.Find(key) != nil }

// allow reports every other key.
func (g *group) allow(keys ...string) {
	for _, item := range g.Items {
		if !slices.Contains(keys, item.Key) {
			g.faultAt(item, "there is no key %s; the nearest is %q", text.Cited(item.Key), text.Nearest(item.Key, keys))
		}
	}
}

func (g *group) require(key, example string) {
	if item := g.Find(key); item == nil || item.Kind == tables.TextItem && item.String() == "" {
		g.faultAt(cmp.Or(item, g.Item), "it has no %s; write a line like %s", key, example)
	}
}

// of gives a key's item if it is of a kind. The rest of a sentence says what to write if it is not.
func (g *group) of(key string, kind tables.ItemKind, write string) *tables.Item {
	item := g.Find(key)
	if item != nil && item.Kind != kind {
		g.fault(key, "%s should be %s", text.Cited(item.String()), write)
		return nil
	}
	return item
}

// longestLine is the limit of a label, a message or a help.
const longestLine = 1000

// line reads a text. A number will do, as for a rule.
func (g *group) line(key string) string {
	item := g.Find(key)
	if item != nil && item.Kind != tables.NumberItem {
		item = g.of(key, tables.TextItem, "one text in double quotes")
	}
	if item == nil {
		return ""
	}
	return g.withinLimit(key, item)
}

func (g *group) withinLimit(key string, item *tables.Item) string {
	line := item.String()
	if length := len([]rune(line)); length > longestLine {
		g.fault(key, "it has %s, and the most is %s", text.Counted(length, "character"), text.Grouped(longestLine))
		return ""
	}
	return line
}

// mostEntries is the limit of a list of texts, as it is of a table's rows.
const mostEntries = 2000

// lines reads a list of texts, none of which may be empty or given twice.
func (g *group) lines(key string) (lines []string) {
	entries := g.of(key, tables.ListItem, `a list of texts, like ["first", "second"]`)
	if entries == nil {
		return nil
	}
	if len(entries.Items) > mostEntries {
		g.fault(key, "it has %s texts, and the most is %s", text.Grouped(len(entries.Items)), text.Grouped(mostEntries))
		return nil
	}
	seen := map[string]bool{"": true}
	for _, entry := range entries.Items {
		line := entry.String()
		switch {
		case entry.Kind != tables.TextItem:
			g.fault(key, "%s should be a text in double quotes", text.Cited(line))
			return nil
		case seen[strings.ToLower(line)]:
			g.fault(key, "%s is empty or given twice; give each text once", text.Cited(line))
		default:
			seen[strings.ToLower(line)] = true
			lines = append(lines, g.withinLimit(key, entry))
		}
	}
	return lines
}

func (g *group) flag(key string) bool {
	item := g.of(key, tables.FlagItem, "true or false, without quotes")
	return item != nil && item.Text == "true"
}

// number reads a figure, with or without quotes.
func (g *group) number(key string) (dec.Number, bool) {
	item := g.Find(key)
	if item == nil {
		return dec.Number{}, false
	}
	number, err := tables.ReadFigure(item.String())
	if err != nil {
		g.fault(key, "%v; write one like 250 or 1.25, with no $ or %%", err)
	}
	return dec.From(number), err == nil
}

func (g *group) formula(key string, want formula.Type, place formula.Place) *formula.Node {
	item := g.Find(key)
	if item == nil || item.Kind == tables.TextItem && item.String() == "" && key != "when" {
		return nil // An empty one is reported as missing.
	}
	if item.Kind == tables.ListItem || item.Kind == tables.GroupItem {
		g.fault(key, "%s should be a formula in quotes", text.Cited(item.String()))
		return nil
	}
	node, err := g.scope.Compile(item.String(), want, place)
	if err != nil {
		g.fault(key, "%v", err)
	}
	return node
}

// value reads a plain value of a type, or a formula after =.
func (g *group) value(key string, want formula.Type, place formula.Place) *formula.Node {
	item := g.Find(key)
	switch {
	case item == nil:
		return nil
	case item.Kind == tables.TextItem && strings.HasPrefix(item.String(), "="):
		return g.formula(key, want, place)
	case want == formula.Flag:
		return constant(want, formula.FlagOf(g.flag(key)))
	case want == formula.Text:
		if g.of(key, tables.TextItem, "a text in double quotes") == nil {
			return nil
		}
		number := g.scope.Number(item.String())
		node := constant(want, formula.Whole(number))
		node.Texts = []int{number}
		return node
	}
	number, err := tables.ReadFigure(item.String())
	if err != nil {
		g.fault(key, `%v; write one like 250 or 1.25, or a formula that starts with =, like "=limit / 10"`, err)
		return nil
	}
	return constant(want, formula.FromDecimal(number))
}

func constant(of formula.Type, value formula.Value) *formula.Node {
	return &formula.Node{Op: formula.Constant, Type: of, Value: value}
}
