package document

import (
	"reflect"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// comparison sets the offers side by side: every term in which they differ, and then every line of their bills.
func comparison(offers []offer) []block {
	columns := []column{{wide: true}}
	var coverages []string
	var bills []*rating.Bill
	for _, o := range offers {
		columns, bills = append(columns, column{label: o.name, right: true, wide: true}), append(bills, billOf(o.result))
		for _, c := range o.coverages {
			if !slices.Contains(coverages, c.title) {
				coverages = append(coverages, c.title)
			}
		}
	}
	t, premiums := table{title: "Options", columns: columns}, table{}
	for _, title := range coverages {
		if rows := differences(offers, title); len(rows) > 0 {
			t.add(groupRow, 0, title)
			t.rows = append(t.rows, rows...)
		}
		premiums.rows = append(premiums.rows, charges(offers, title, len(coverages) > 1)...)
	}
	minimums := []string{toTheMinimum}
	for _, o := range offers {
		if minimums = append(minimums, none); o.result.Priced() && shortfall(o.result) != 0 {
			minimums[len(minimums)-1] = text.Dollars(shortfall(o.result))
		}
	}
	if slices.ContainsFunc(minimums[1:], func(minimum string) bool { return minimum != none }) {
		premiums.add(plainRow, 1, minimums...)
	}
	premiums.addBills("Total premium", bills...)
	t.add(groupRow, 0, "Premium for the term")
	t.rows = append(t.rows, premiums.rows...)
	return []block{heading(t.title), t}
}

// charges are a coverage's charges in each offer, alike or not, so that every column adds up.
func charges(offers []offer, title string, named bool) (rows []row) {
	at := map[string]int{}
	for n, o := range offers {
		c, found := o.coverage(title)
		if !found || !o.result.Priced() {
			continue
		}
		for _, charge := range c.Charges {
			label := charge.Label
			if named {
				label = title + ": " + lowered(label)
			}
			if _, known := at[charge.ID]; !known {
				at[charge.ID], rows = len(rows), append(rows, row{cells: append([]string{label}, slices.Repeat([]string{none}, len(offers))...), depth: 1})
			}
			rows[at[charge.ID]].cells[n+1] = text.Dollars(charge.Premium)
		}
	}
	return rows
}

const none = "-"

// differences compares one coverage across the offers that have it.
func differences(offers []offer, title string) []row {
	var order []string
	var having []int // columns
	rows, included := map[string]row{}, row{cells: []string{"Coverage"}, depth: 1}
	for n, o := range offers {
		c, found := o.coverage(title)
		if !found {
			included.cells = append(included.cells, notIncluded)
			continue
		}
		having, included.cells = append(having, n+1), append(included.cells, "Included")
		part, next := "", 0
		for _, f := range statement(offers, c) {
			// Two extras may each have a term of the same name.
			if f.depth == 0 {
				part = f.label
			} else {
				f.label = part + ": " + lowered(f.label)
			}
			if _, known := rows[f.label]; !known {
				rows[f.label] = row{cells: append([]string{f.label}, slices.Repeat([]string{none}, len(offers))...), depth: 1}
				order = slices.Insert(order, next, f.label)
			}
			rows[f.label].cells[n+1], next = f.value, slices.Index(order, f.label)+1
		}
	}
	var differing []row
	for _, label := range order {
		if r := rows[label]; slices.ContainsFunc(having, func(column int) bool { return r.cells[column] != r.cells[having[0]] }) {
			differing = append(differing, unitInLabel(r))
		}
	}
	if len(having) < len(offers) {
		differing = slices.Insert(differing, 0, included)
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

// statement is all that an offer says of a coverage, but for its premium.
func statement(offers []offer, c offered) facts {
	all := slices.Clone(c.terms)
	for _, form := range c.Forms {
		all.add(form, "Attached")
	}
	for _, list := range c.lists {
		all.add("Schedule of "+lowered(list.title), quote.OptionName(firstWith(offers, c.title, list), "")+"'s")
	}
	return all
}

func (o offer) coverage(title string) (offered, bool) {
	at := slices.IndexFunc(o.coverages, func(c offered) bool { return c.title == title })
	if at < 0 {
		return offered{}, false
	}
	return o.coverages[at], true
}

// firstWith finds the first offer whose coverage has this schedule.
func firstWith(offers []offer, title string, list table) int {
	return slices.IndexFunc(offers, func(o offer) bool {
		c, _ := o.coverage(title)
		return slices.ContainsFunc(c.lists, func(other table) bool { return reflect.DeepEqual(list, other) })
	})
}
