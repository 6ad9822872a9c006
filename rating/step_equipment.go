package rating

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"loadline/tables"
	"loadline/tables/text"
)

// What the equipment classes share: a schedule rated by category.

// A schedule is a list of items, each in one category.
type schedule struct {
	listing
	items      []item
	categories []category // in the order of the field's choices
	total      num
	anyApart   bool // some item has its own pick
}

type item struct {
	category int // -1 while it is missing or wrong
	value    num
	own      *num // its own pick, if it has one
}

type category struct {
	Choice
	values  tally
	total   num
	allowed tables.Cell
	pick    num
}

// describeItem reads the particulars of a piece of equipment, none of which is rated.
func (s *scope) describeItem() {
	for _, key := range [...]string{"year", "make", "model", "serial", "unit"} {
		s.note(key)
	}
}

// readSchedule reads the items, each sorted by the given field.
func (s *scope) readSchedule(field string) *schedule {
	sc := &schedule{listing: s.list("items")}
	choices := s.class.choices("items." + field)
	sc.items, sc.categories = make([]item, len(sc.rows)), make([]category, len(choices))
	var all tally
	for i := range sc.rows {
		row, it := &sc.rows[i], &sc.items[i]
		it.category = row.position(field, OneOf, choices, "", true)
		if it.value = row.money("value", required); it.category >= 0 {
			sc.categories[it.category].values.add(it.value)
		} else {
			all.add(unknown)
		}
		row.describeItem()
	}
	s.noteUnsure(sc.listing, field)
	for i := range sc.categories {
		c := &sc.categories[i]
		if c.Choice, c.total = choices[i], s.total(&c.values, asMoney); c.values.rows > 0 {
			all.add(c.total)
		}
	}
	sc.total = s.total(&all, asMoney)
	s.insured = sc.total
	sc.totals("value", sc.total)
	if sc.table != nil {
		keywords := map[string][]string{}
		for _, row := range s.table("keywords").Rows {
			keywords[row.Key] = row.Words
		}
		sc.column(field).Keywords = keywords
	}
	return sc
}

// pickEach asks for a pick, under the given object, for each category that has items.
func (s *scope) pickEach(sc *schedule, object, noun string, risk answers, allowed func(*category) tables.Cell) {
	picks := s.object(object, object+".")
	for i := range sc.categories {
		c := &sc.categories[i]
		if c.values.rows == 0 {
			picks.ignore(c.Value)
			continue
		}
		c.allowed = allowed(c)
		c.pick = picks.choose(picking{key: c.Value, label: c.Label + " " + noun, allowed: c.allowed, as: asRate, risk: risk})
	}
}

// ignore passes over a pick and its reason.
func (s *scope) ignore(key string) {
	s.take(key)
	s.take(key + "_reason")
}

// pickOwn reads the picks that set single items apart from their category.
func (sc *schedule) pickOwn(key string, risk answers) {
	reason := key + "_reason"
	for i := range sc.rows {
		row, it := &sc.rows[i], &sc.items[i]
		hasOwn := row.has(key)
		if !hasOwn {
			row.take(reason)
			if row.mention(key); !row.showing() {
				continue
			}
		}
		c := &category{}
		if it.category >= 0 {
			c = &sc.categories[it.category]
		}
		p := picking{key: key, allowed: c.allowed, as: asRate, risk: risk}
		if hasOwn {
			it.own, sc.anyApart = new(row.choose(p)), true
		} else if c.pick.known && c.allowed.Kind != tables.Refer {
			row.slider(p, c.pick, &Range{Low: c.allowed.Low, High: c.allowed.High, Suggested: c.pick.value.Decimal()})
		}
	}
}

// premiumOf is Σ pick × per100(value) over the items that pass the test, or over all when it is nil.
// It also gives their total value.
func (s *scope) premiumOf(sc *schedule, prefix string, counts func(int) bool) (premium, value num) {
	plain := make([]tally, len(sc.categories))
	var premiums, values tally
	apart := 0
	for i := range sc.items {
		switch it := &sc.items[i]; {
		case counts != nil && !counts(i):
		case it.category < 0:
			premiums.add(unknown)
		case it.own != nil:
			apart++
			label, value := sc.rows[i].rowStep(prefix+"Item", it.value)
			premiums.add(s.unrounded(label, it.own.times(per100(value)), asMoney))
			values.add(it.value)
		case counts != nil || sc.anyApart:
			plain[it.category].add(it.value)
		}
	}
	written := zero
	for i := range sc.categories {
		c, rows := &sc.categories[i], &plain[i]
		if counts == nil && !sc.anyApart {
			rows = &c.values
		}
		if rows.rows > 0 {
			total := s.total(rows, asMoney)
			each := s.unrounded(prefix+c.Label+", "+text.Counted(rows.rows, "item"), c.pick.times(per100(total)), asMoney)
			written = written.plus(each)
			premiums.add(each)
			values.add(total)
		}
	}
	premium = s.total(&premiums, asMoney)
	switch {
	case premiums.rows < 2 || !premium.known:
	case apart > 0:
		s.step(prefix+"All items", "total of the "+strconv.Itoa(premiums.rows)+" amounts above", premium)
	default:
		s.computed(prefix+"All items", written, premium)
	}
	return premium, s.total(&values, asMoney)
}

// itemize tells the ledger what each item costs for a year, with the factors that apply to all.
func (s *scope) itemize(sc *schedule, factors ...num) {
	facts := s.facts()
	if facts == nil {
		return
	}
	kept := slices.Clone(factors)
	facts.annual = func(row int) num {
		it := &sc.items[row]
		return itemPremium(*cmp.Or(it.own, &sc.categories[it.category].pick), it.value, kept)
	}
}

// itemPremium is the arithmetic of one item. Its factors are shown as one, so that the broker reads no IRPM in it.
func itemPremium(rate, value num, factors []num) num {
	rate = rate.times(factors...).plain(asRate)
	rate.untraced, value.untraced = false, false
	return rate.times(per100(value))
}

// proposeAge offers an answer to a question about age from the items' model years.
func (s *scope) proposeAge(sc *schedule, feature string) {
	if s.Detail != Form || s.result.Effective == "" {
		return
	}
	at := slices.IndexFunc(*s.fields, func(f Field) bool { return strings.HasSuffix(f.Path, ".features."+feature) })
	year := s.result.Effective.Time().Year()
	age := s.figure("figures", "old-after-years", asCount)
	dated, old := 0, 0
	for i := range sc.rows {
		if made := sc.rows[i].value.Field("year").Numeral(); made.Digits == 4 && made.Places == 0 && made.Units > 0 {
			if dated++; int64(year)-made.Units > age.value.IntPart() {
				old++
			}
		}
	}
	if at < 0 || dated == 0 {
		return
	}
	field := &(*s.fields)[at]
	switch {
	case 2*old > dated:
		field.Proposed = "worse"
	case 4*old > dated:
		field.Proposed = "average"
	default:
		field.Proposed = "better"
	}
	field.Because = "by model year, " + strconv.Itoa(old) + " of " + text.Counted(dated, "dated item") + " over " + age.shown() + " years old"
}
