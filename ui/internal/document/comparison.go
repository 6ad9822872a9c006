package document

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
)

// comparison sets the offers side by side: every term in which they differ, and their premiums.
func comparison(offers []offer) table {
	t := table{title: "Options", columns: []column{{wide: true}}}
	var coverages []string
	minimums, totals := []string{toTheMinimum}, []string{"Total premium"}
	for _, o := range offers {
		t.columns = append(t.columns, column{label: o.name, right: true})
		for _, c := range o.covers {
			if !slices.Contains(coverages, c.title) {
				coverages = append(coverages, c.title)
			}
		}
		minimum := none
		if o.result.Priced() && shortfall(o.result) != 0 {
			minimum = rating.Dollars(shortfall(o.result))
		}
		minimums, totals = append(minimums, minimum), append(totals, premiumOf(o.result))
	}
	for _, title := range coverages {
		if rows := differences(offers, title, len(coverages) > 1); len(rows) > 0 {
			t.add(groupRow, 0, title)
			t.rows = append(t.rows, rows...)
		}
	}
	if slices.ContainsFunc(minimums[1:], func(minimum string) bool { return minimum != none }) {
		t.add(plainRow, 0, minimums...)
	}
	t.add(totalRow, 0, totals...)
	return t
}

const none = "-"

// differences compares one coverage across the offers.
func differences(offers []offer, title string, withPremium bool) []row {
	var order []string
	rows := map[string]row{}
	for n := range offers {
		part, next := "", 0
		for _, f := range statement(offers, n, title, withPremium) {
			// Two extras may each have a term of the same name.
			if f.depth == 0 {
				part = f.label
			}
			key := part + "\n" + f.label
			if _, known := rows[key]; !known {
				rows[key] = row{cells: append([]string{f.label}, slices.Repeat([]string{none}, len(offers))...), depth: 1}
				order = slices.Insert(order, next, key)
				if f.depth > 0 {
					rows[key].cells[0] = part + ": " + f.label
				}
			}
			rows[key].cells[n+1], next = f.value, slices.Index(order, key)+1
		}
	}
	var differing []row
	for _, key := range order {
		if r := rows[key]; slices.ContainsFunc(r.cells[2:], func(value string) bool { return value != r.cells[1] }) {
			differing = append(differing, unitInLabel(r))
		}
	}
	return differing
}

// unitInLabel says once, in the label, a unit that every rate of a row has.
func unitInLabel(r row) row {
	const per = " per $"
	cells, unit := slices.Clone(r.cells), ""
	for i := 1; i < len(cells); i++ {
		figure, own, isRate := strings.Cut(cells[i], per)
		switch {
		case cells[i] == none:
		case !isRate || unit != "" && own != unit:
			return r
		default:
			cells[i], unit = figure, own
		}
	}
	cells[0] += after(per, unit)
	r.cells = cells
	return r
}

// statement is all that offer n says of a coverage, as facts.
func statement(offers []offer, n int, title string, withPremium bool) facts {
	c, found := offers[n].cover(title)
	if !found {
		return facts{{label: "Coverage", value: notIncluded}}
	}
	all := append(facts{{label: "Coverage", value: "Included"}}, c.terms...)
	for _, form := range c.Forms {
		all.add(form, "Attached")
	}
	for _, list := range c.lists {
		all.add("Schedule of "+lowered(list.title), "As for option "+strconv.Itoa(firstWith(offers, title, list)+1))
	}
	if offers[n].result.Priced() && len(c.Charges) > 1 {
		for _, charge := range c.Charges {
			all.add(charge.Label+" premium", rating.Dollars(charge.Premium))
		}
	}
	if withPremium {
		all.add("Coverage premium", offers[n].premiumOf(c))
	}
	return all
}

func (o offer) cover(title string) (cover, bool) {
	at := slices.IndexFunc(o.covers, func(c cover) bool { return c.title == title })
	if at < 0 {
		return cover{}, false
	}
	return o.covers[at], true
}

// firstWith finds the first offer whose coverage has this schedule.
func firstWith(offers []offer, title string, list table) int {
	return slices.IndexFunc(offers, func(o offer) bool {
		c, _ := o.cover(title)
		return slices.ContainsFunc(c.lists, func(other table) bool { return reflect.DeepEqual(list, other) })
	})
}
