package classes

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"loadline/rating/internal/engine"
	"loadline/tables"
	"loadline/tables/text"
)

// What the equipment classes share: a schedule rated by category.

// A schedule is a list of items, each in one category.
type schedule struct {
	engine.Listing
	field      string     // the one that gives an item's category
	items      []item     // in step with the Rows
	categories []category // in the order of the field's choices
	total      engine.Num
	anyApart   bool // some item has its own pick
}

type item struct {
	category int // -1 while it is missing or wrong
	value    engine.Num
	own      *engine.Num // its own pick, if it has one
}

type category struct {
	engine.Choice
	// values are those of all its items, and unopened of those that are not among the schedule's items.
	values, unopened engine.Tally
	total            engine.Num
	allowed          tables.Cell
	pick             engine.Num
}

// readSchedule reads the items, each sorted by the given field.
func readSchedule(s *engine.Scope, field string) *schedule {
	choices := s.Class.Choices("items." + field)
	listed, plain := s.Items(field, choices)
	sc := &schedule{Listing: listed, field: field}
	sc.items, sc.categories = make([]item, len(sc.Rows)), make([]category, len(choices))
	for i := range sc.categories {
		sc.categories[i].values, sc.categories[i].unopened = plain[i], plain[i]
	}
	var all engine.Tally
	for i := range sc.Rows {
		row, it := &sc.Rows[i], &sc.items[i]
		it.category = row.Position(field, engine.OneOf, choices, "", true)
		it.value = row.Money("value", engine.Required)
		if it.category >= 0 {
			sc.categories[it.category].values.Add(it.value)
		} else {
			all.Add(engine.Unknown)
		}
		row.DescribeItem()
	}
	s.NoteUnsure(sc.Listing, field)
	for i := range sc.categories {
		c := &sc.categories[i]
		c.Choice, c.total = choices[i], s.Total(&c.values, engine.AsMoney)
		if c.values.Rows > 0 {
			all.Add(c.total)
		}
	}
	sc.total = s.Total(&all, engine.AsMoney)
	s.Insured = sc.total
	sc.Totals("value", sc.total)
	if sc.Table != nil {
		keywords := map[string][]string{}
		for _, row := range s.Table("keywords").Rows {
			keywords[row.Key] = row.Words
		}
		sc.Column(field).Keywords = keywords
	}
	return sc
}

// pickEach asks for a pick, under the given object, for each category that has items.
func pickEach(s *engine.Scope, sc *schedule, object, noun string, risk engine.Risk, allowed func(*category) tables.Cell) {
	picks := s.Object(object, object+".")
	for i := range sc.categories {
		c := &sc.categories[i]
		if c.values.Rows == 0 {
			picks.Ignore(c.Value)
			continue
		}
		c.allowed = allowed(c)
		c.pick = picks.Choose(engine.PickSpec{
			Key: c.Value, Label: c.Label + " " + noun, Allowed: c.allowed, Unit: engine.AsRate, Risk: risk,
		})
	}
}

// pickOwn reads the picks that set single items apart from their category.
func (sc *schedule) pickOwn(key string, risk engine.Risk) {
	reason := key + "_reason"
	for i := range sc.Rows {
		row, it := &sc.Rows[i], &sc.items[i]
		hasOwn := row.Has(key)
		if !hasOwn {
			row.Take(reason)
			row.Mention(key)
			if !row.Showing() {
				continue
			}
		}
		c := &category{}
		if it.category >= 0 {
			c = &sc.categories[it.category]
		}
		p := engine.PickSpec{Key: key, Allowed: c.allowed, Unit: engine.AsRate, Risk: risk}
		if hasOwn {
			it.own, sc.anyApart = new(row.Choose(p)), true
		} else if c.pick.Known && c.allowed.Kind != tables.Refer {
			row.Slider(p, c.pick, &engine.Range{Low: c.allowed.Low, High: c.allowed.High, Suggested: c.pick.Value.Decimal()})
		}
	}
}

// premiumOf adds up the premiums and the values of the items for which counts is true, or of all if it is nil.
// Only an item that was opened can count.
func premiumOf(s *engine.Scope, sc *schedule, prefix string, counts func(int) bool) (premium, value engine.Num) {
	plain := make([]engine.Tally, len(sc.categories))
	for i := range plain {
		if counts == nil {
			plain[i] = sc.categories[i].unopened
		}
	}
	var premiums, values engine.Tally
	apart := 0
	for i := range sc.items {
		it := &sc.items[i]
		switch {
		case counts != nil && !counts(i):
		case it.category < 0:
			premiums.Add(engine.Unknown)
		case it.own != nil:
			apart++
			label, value := sc.Rows[i].RowStep(prefix+"Item", it.value)
			premiums.Add(s.Unrounded(label, it.own.Times(value.Per100()), engine.AsMoney))
			values.Add(it.value)
		case counts != nil || sc.anyApart:
			plain[it.category].Add(it.value)
		}
	}
	written := engine.Zero
	for i := range sc.categories {
		c, rows := &sc.categories[i], &plain[i]
		if counts == nil && !sc.anyApart {
			rows = &c.values
		}
		if rows.Rows > 0 {
			total := s.Total(rows, engine.AsMoney)
			each := s.Unrounded(prefix+c.Label+", "+text.Counted(rows.Rows, "item"), c.pick.Times(total.Per100()), engine.AsMoney)
			written = written.Plus(each)
			premiums.Add(each)
			values.Add(total)
		}
	}
	premium = s.Total(&premiums, engine.AsMoney)
	switch {
	case premiums.Rows < 2 || !premium.Known:
	case apart > 0:
		s.Step(prefix+"All items", "total of the "+strconv.Itoa(premiums.Rows)+" amounts above", premium)
	default:
		s.Computed(prefix+"All items", written, premium)
	}
	return premium, s.Total(&values, engine.AsMoney)
}

// itemize tells the ledger what each item costs for a year, with the factors that apply to all.
func itemize(s *engine.Scope, sc *schedule, factors ...engine.Num) {
	facts := s.LedgerFacts()
	if facts == nil {
		return
	}
	kept, rows := slices.Clone(factors), s.Value.Schedule()
	choices := s.Class.Choices("items." + sc.field)
	facts.Annual = func(row int) engine.Num {
		at, opened := slices.BinarySearchFunc(sc.Rows, row, func(opened engine.Scope, row int) int { return opened.Index - row })
		if !opened {
			category := engine.ChoiceIndex(choices, rows[row].Field(sc.field).String())
			return engine.ItemPremium(sc.categories[category].pick, engine.AmountIn(rows[row].Field("value")), kept)
		}
		it := &sc.items[at]
		return engine.ItemPremium(*cmp.Or(it.own, &sc.categories[it.category].pick), it.value, kept)
	}
}

// stateRates gives the papers a schedule's average rate and, unless reports pay for the items, the rate of each kind of item.
func stateRates(s *engine.Scope, sc *schedule, annual engine.Num, factors ...engine.Num) {
	if !s.Recording() {
		return
	}
	kinds := slices.DeleteFunc(slices.Clone(sc.categories), func(c category) bool { return c.values.Rows == 0 })
	label := "Equipment rate"
	if len(kinds) > 1 || sc.anyApart {
		label = "Overall equipment rate"
	}
	s.FinalRate(label, annual.Over(sc.total.Per100()).Rounded(3, engine.AsRate))
	if s.Detail != engine.Record || s.Has("reporting") {
		return
	}
	for _, kind := range kinds {
		s.ItemRate(kind.Label, kind.pick, factors)
	}
	for i, it := range sc.items {
		if it.own != nil {
			s.ItemRate("Item "+strconv.Itoa(sc.Rows[i].RowNumber()), *it.own, factors)
		}
	}
}

// proposeAge offers an answer to a question about age from the items' model years.
func proposeAge(s *engine.Scope, feature string) {
	if s.Detail != engine.Form || s.Result.Effective == "" {
		return
	}
	at := slices.IndexFunc(*s.Fields, func(f engine.Field) bool { return strings.HasSuffix(f.Path, ".features."+feature) })
	year := s.Result.Effective.Time().Year()
	age := s.Figure("figures", "old-after-years", engine.AsCount)
	dated, old, oldAfter := 0, 0, age.Value.IntPart()
	for _, item := range s.Value.Schedule() {
		if made := item.Field("year").Numeral(); made.Digits == 4 && made.Places == 0 && made.Units > 0 {
			dated++
			if int64(year)-made.Units > oldAfter {
				old++
			}
		}
	}
	if at < 0 || dated == 0 {
		return
	}
	field := &(*s.Fields)[at]
	switch {
	case 2*old > dated:
		field.Proposed = "worse"
	case 4*old > dated:
		field.Proposed = "average"
	default:
		field.Proposed = "better"
	}
	field.Because = "by model year, " + strconv.Itoa(old) + " of " + text.Counted(dated, "dated item") + " over " + age.Shown() +
		" years old"
}
