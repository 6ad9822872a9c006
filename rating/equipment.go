package rating

import (
	"slices"
	"strconv"
	"strings"

	"loadline/tables"
)

// What the equipment classes share: a schedule rated by category, leases and rental reimbursement.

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
	own      num // its own pick, if hasOwn
	hasOwn   bool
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
	for _, key := range [...]string{"year", "make", "model", "serial"} {
		s.text(key)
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
		it.category = indexOf(choices, row.oneOf(field, OneOf, choices, "", true))
		if it.value = row.money("value", required); it.category >= 0 {
			sc.categories[it.category].values.add(it.value)
		} else {
			all.add(unknown)
		}
		row.describeItem()
	}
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

// ignore passes over the pick for a category that nothing is in.
func (s *scope) ignore(key string) {
	s.take(key)
	s.take(key + "_reason")
}

// pickOwn reads the picks that set single items apart from their category.
func (sc *schedule) pickOwn(key string, risk answers) {
	reason := key + "_reason"
	for i := range sc.rows {
		row, it := &sc.rows[i], &sc.items[i]
		p := picking{key: key, as: asRate, risk: risk}
		var c category
		if row.has(key) || row.showing() {
			if it.category >= 0 {
				c = sc.categories[it.category]
			}
			p.allowed = c.allowed
		}
		if it.hasOwn = row.has(key); it.hasOwn {
			it.own, sc.anyApart = row.choose(p), true
			continue
		}
		if row.take(reason); row.showing() && c.pick.known && c.allowed.Kind != tables.Refer {
			row.slider(p, c.pick, &Range{Low: c.allowed.Low, High: c.allowed.High, Suggested: c.pick.value.Decimal()})
		}
		row.mention(key)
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
		case it.hasOwn:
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
			each := s.unrounded(prefix+c.Label+", "+Counted(rows.rows, "item"), c.pick.times(per100(total)), asMoney)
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

// chargeForRental picks the flat charge for a rental reimbursement limit.
func (s *scope) chargeForRental(limit num, allowed tables.Cell) num {
	if allowed.Kind == tables.None {
		s.quietly(func() { s.questions("rental-features") })
		s.step("Rental charge", "none for a limit of "+limit.shown(), s.whole(0, asMoney))
		return zero
	}
	p := picking{key: "charge", allowed: allowed, as: asCharge, risk: s.questions("rental-features")}
	if allowed.Kind == tables.Refer {
		p.why = "A rental reimbursement limit of " + limit.shown() + " is above the manual's table"
	}
	return s.choose(p)
}

var leaseFeatures = map[string]string{"leased_from_others": "leased-from-features", "leased_to_others": "leased-to-features"}

// equipmentRate is E.
func (s *scope) equipmentRate(annual, limit num) num {
	return s.r3("Equipment rate", annual.over(per100(limit)))
}

// lease rates equipment that is leased from or to others, if that is wanted.
func (s *scope) lease(key string, equipmentRate num) {
	lease, wanted := s.part(key, key+".")
	if !wanted {
		return
	}
	label := s.wording(key).Label
	amount := lease.money("amount", required)
	lease.topic = "lease."
	lease.mention("amount")
	factor := lease.pick("factor", s.cell("lease", "factor"), lease.questions(leaseFeatures[key]))
	rate := s.r3(label+" rate", equipmentRate.times(factor))
	s.finalRate(label+" rate", rate)
	s.charge(key, label, rate.times(per100(amount)))
}

// proposeAge offers an answer to a question about age from the items' model years.
func (s *scope) proposeAge(sc *schedule, feature string) {
	if s.Detail != Form || s.result.Effective == "" {
		return
	}
	at := slices.IndexFunc(*s.fields, func(f Field) bool { return strings.HasSuffix(f.Path, ".features."+feature) })
	year, _ := strconv.Atoi(s.result.Effective[:4])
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
	field.Because = "by model year, " + strconv.Itoa(old) + " of " + Counted(dated, "dated item") + " over " + age.shown() + " years old"
}
