package policy

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// What a change altered, in the words of the form.

// An alteration describes one change.
type alteration struct {
	*madeChange
	policy *Policy
	// forms are the two versions' forms, made only if a field changed.
	forms [2]*rating.Result
	items []ItemChange
	terms []TermChange
	// lossTerms are those of the terms that bear on what is paid for a loss.
	lossTerms []lossTerm
	// priced shows what each item costs.
	priced *engine.Scope
}

// forTheBroker are the fields that no letter lists by their mark, and that an endorsement must show.
var forTheBroker = []string{"insured", "address", "producer", "loss_payees", "interests", "description", engine.FormsKey}

func (p *Policy) describeChange(made *madeChange, edits []edit) *alteration {
	a := &alteration{madeChange: made, policy: p, priced: p.worksheet(rating.Steps)}
	a.priced.Under("1.B.4")
	for i := range edits {
		e := &edits[i]
		pair := coveragePair{slices.Index(a.before.ids, e.coverage), slices.Index(a.after.ids, e.coverage)}
		switch e.kind {
		case addCoverage, removeCoverage:
			a.coverage(pair)
		case editRows:
			a.rows(pair, e)
		default:
			a.field(pair, e)
		}
	}
	a.followed()
	return a
}

// whose gives the name and class of an edit's coverage, or those for the quote's own fields.
func (a *alteration) whose(pair coveragePair) (name string, words *engine.Class) {
	switch {
	case pair.now >= 0:
		return a.after.nameOf(pair.now), a.policy.classes.Of(a.after.coverages()[pair.now])
	case pair.was >= 0:
		return a.before.nameOf(pair.was), a.policy.classes.Of(a.before.coverages()[pair.was])
	}
	return "", engine.WholeQuote
}

func (a *alteration) coverage(pair coveragePair) {
	name, _ := a.whose(pair)
	term, v, place := TermChange{Coverage: name, Label: "Coverage", After: "Included", Letter: true}, a.after, pair.now
	if pair.now < 0 {
		term.Before, term.After, v, place = term.After, "", a.before, pair.was
	}
	a.terms = append(a.terms, term)
	if pair.now < 0 && len(v.coverages()[place].Schedule()) == 0 {
		a.lossTerms = append(a.lossTerms, lossTerm{term, v.coverages()[place]})
	}
	if pair.now >= 0 {
		for _, field := range a.fields(1, place, "") {
			if field.Letter && field.Shown != "" && field.List == nil {
				a.terms = append(a.terms, TermChange{name, field.Label, "", field.Shown, true})
			}
		}
	}
	coverage := v.coverages()[place]
	for i, key := range coverage.Keys() {
		if list := coverage.Items()[i]; list.Kind() == quote.IsList {
			e := edit{key: key}
			_, e.added = rowEdits(nil, list.Items())
			if pair.now < 0 {
				e.removed, e.added = e.added, nil
			}
			a.rows(pair, &e)
		}
	}
}

// fields lists the fields of the version before (0) or after (1) that lie within a path of a coverage, or of the quote for -1.
// Their paths are cut to that, and their labels name the part that they are in.
func (a *alteration) fields(side, place int, path string) (within []rating.Field) {
	if a.forms[side] == nil {
		v := [...]*ratedVersion{a.before, a.after}[side]
		request := a.policy.request
		request.Detail = rating.Form
		request.InForce = a.policy.inForceFor(v.version)
		a.forms[side] = rating.Rate(v.quote, request)
	}
	fields, prefix, part := a.forms[side].Fields, "", ""
	if place >= 0 {
		fields, prefix = a.forms[side].Coverages[place].Fields, quote.CoveragePath(0, place)+"."
	}
	for _, field := range fields {
		if field.Kind == rating.Part {
			part = field.Label
		} else if field.Depth > 0 && !strings.HasPrefix(field.Label, part) {
			field.Label = part + ": " + field.Label
		}
		field.Path = strings.TrimPrefix(field.Path, prefix)
		if path == "" || quote.Within(field.Path, path) {
			within = append(within, field)
		}
	}
	return within
}

func (a *alteration) field(pair coveragePair, e *edit) {
	name, _ := a.whose(pair)
	before, after := a.fields(0, pair.was, e.path()), a.fields(1, pair.now, e.path())
	if len(before)+len(after) == 0 {
		label := engine.Titled(text.Harmless(e.key))
		a.terms = append(a.terms, TermChange{name, label, e.was.Short(), e.now.Short(), slices.Contains(forTheBroker, e.key)})
	}
	shown := func(fields []rating.Field, path string) string {
		if at := slices.IndexFunc(fields, func(f rating.Field) bool { return f.Path == path }); at >= 0 {
			return fields[at].Shown
		}
		return ""
	}
	var seen []string
	for _, field := range slices.Concat(after, before) {
		if was, now := shown(before, field.Path), shown(after, field.Path); was != now && !slices.Contains(seen, field.Path) {
			seen = append(seen, field.Path)
			letter := field.Letter || field.Kind == rating.Part || slices.Contains(forTheBroker, field.Path)
			a.terms = append(a.terms, TermChange{name, field.Label, was, now, letter})
			a.noteLossTerm(pair, field)
		}
	}
}

func (a *alteration) rows(pair coveragePair, e *edit) {
	name, words := a.whose(pair)
	list := e.path()
	if list == "approvals" {
		return
	}
	removed := slices.Clone(e.removed)
	numbersBefore, numbersAfter := a.before.numbersAt(pair.was, e, e.removed), a.after.numbersAt(pair.now, e, e.added)
	for i, at := range pairAltered(e.removed, e.added) {
		added := e.added[i]
		item := itemChange(words, name, list, added.row)
		item.Action, item.After, item.Number = "Added", words.AmountOfRow(list, added.row), numbersAfter[i]
		cost := a.after.annual(pair.now, list, added)
		if at >= 0 {
			was := removed[at]
			item.Action, item.Before = "Altered", words.AmountOfRow(list, was.row)
			item.Terms = rowTerms(words, list, "", was.row, added.row)
			cost, removed[at].row = cost.Minus(a.before.annual(pair.was, list, was)), nil
		}
		if item.Action == "Added" || len(item.Terms) > 0 {
			a.item(item, cost)
		}
	}
	for i, was := range removed {
		if was.row != nil {
			item := itemChange(words, name, list, was.row)
			item.Action, item.Before, item.Number = "Removed", words.AmountOfRow(list, was.row), numbersBefore[i]
			a.item(item, a.before.annual(pair.was, list, was))
		}
	}
}

// numbersAt gives the numbers that some rows have in the list that an edit names. They are 0 unless it is a coverage's schedule.
func (v *version) numbersAt(place int, e *edit, rows []editedRow) []int {
	numbers := make([]int, len(rows))
	if place < 0 || e.holder != "" || len(rows) == 0 || e.key == "sublimits" || e.key == engine.FormsKey {
		return numbers
	}
	all := v.numbersOf(v.ids[place], e.key)
	places, _ := placesOf(v.coverages()[place].Field(e.key).Items(), rows)
	for i, at := range places {
		numbers[i] = all[at]
	}
	return numbers
}

func (a *alteration) item(item ItemChange, cost engine.Num) {
	a.items = append(a.items, item)
	a.priced.RoundCents(item.Action+" "+item.name()+", a year", cost)
}

// annual is the arithmetic of one item's premium for a year. It is unknown where rows have none of their own, or reports pay for them.
func (r *ratedVersion) annual(place int, list string, each editedRow) engine.Num {
	if place < 0 || list != "items" || r.facts[place].Annual == nil || r.facts[place].Form.Periods > 0 {
		return engine.Unknown
	}
	if rows := r.coverages()[place].Field(list).Items(); each.at >= len(rows) || !rows[each.at].Equal(each.row) {
		return engine.Unknown // A change dated before this one has moved it.
	}
	return r.facts[place].Annual(each.at)
}

func (i *ItemChange) name() string {
	name := cmp.Or(i.Description, i.Noun)
	if i.Serial != "" {
		name += ", serial " + i.Serial
	}
	return name
}

func wordingOr(c *engine.Class, path, key string) *tables.Wording {
	return cmp.Or(c.Wording(path), tables.Word("common", key), &tables.Wording{Label: engine.Titled(text.Harmless(key))})
}

func itemChange(c *engine.Class, coverage, list string, row *quote.Value) ItemChange {
	wording := wordingOr(c, list, list)
	item := ItemChange{
		Coverage: coverage, Noun: cmp.Or(wording.Row, "row"), Description: row.RowName(), Serial: row.Field("serial").Short(),
		Letter: wording.Letter || slices.Contains(forTheBroker, list),
	}
	if row.Kind() == quote.IsText {
		item.Description = row.Short()
	}
	if item.Description == "" && row.Field("category") != nil {
		item.Description = shownIn(c, list+".category", "category", row.Field("category"))
	}
	return item
}

func rowInWords(c *engine.Class, list string, row *quote.Value) string {
	item := itemChange(c, "", list, row)
	words := "the " + item.name()
	if item.Description != "" {
		words = "the " + item.Noun + ` "` + item.name() + `"`
	}
	if amount := c.AmountOfRow(list, row); amount != "" {
		words += " at " + amount
	}
	return words
}

// rowTerms lists the fields in which two rows, or two objects at a path within them, differ.
func rowTerms(c *engine.Class, list, within string, was, now *quote.Value) (terms []TermChange) {
	for _, key := range quote.KeysOfBoth(was, now) {
		a, b, path := was.Field(key), now.Field(key), list+"."+key
		wording := cmp.Or(c.Wording(within+key), wordingOr(c, path, key))
		if within == "" {
			wording = wordingOr(c, path, key)
		}
		switch {
		case a.Equal(b) || key == quote.UnsureKey:
		case a.Kind() == quote.IsObject || b.Kind() == quote.IsObject:
			terms = append(terms, rowTerms(c, path, key+".", a, b)...)
		default:
			terms = append(terms, TermChange{
				Label: wording.Label, Before: shownIn(c, path, key, a),
				After: shownIn(c, path, key, b), Letter: wording.Letter || list == "interests",
			})
		}
	}
	return terms
}

func shownIn(c *engine.Class, path, key string, value *quote.Value) string {
	if at := engine.ChoiceIndex(c.Choices(path), value.String()); at >= 0 {
		return c.Choices(path)[at].Label
	}
	amount := engine.AmountIn(value)
	switch {
	case value.Kind() == quote.IsFlag && value.String() == "false":
		return "No"
	case value.Kind() == quote.IsFlag:
		return "Yes"
	case value.Kind() == quote.IsList:
		var texts []string
		for _, each := range value.Items() {
			texts = append(texts, each.Short())
		}
		return strings.Join(texts, ", ")
	case c.Words[path] != nil && amount.Known:
		if c.Words[path].Dollars {
			return amount.Shown()
		}
	case amount.Known && (slices.Contains(engine.AmountKeys, key) || strings.HasSuffix(key, "_limit")):
		return amount.Shown()
	}
	if day, isDate := text.ParseDate(value.String()); isDate {
		return day.InWords()
	}
	return value.Short()
}
