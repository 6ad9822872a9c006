package document

import (
	"reflect"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

// comparison sets the offers side by side: every term in which they differ, and then every line of their bills.
func comparison(offers []offer) []layout.Block {
	columns := []layout.Column{{Wide: true}}
	var coverages []string
	var bills []*rating.Bill
	for _, o := range offers {
		columns, bills = append(columns, layout.Column{Label: o.name, Right: true, Wide: true}), append(bills, billOf(o.result))
		for _, c := range o.coverages {
			if !slices.Contains(coverages, c.title) {
				coverages = append(coverages, c.title)
			}
		}
	}
	t, premiums := layout.Table{Title: "Options", Columns: columns}, layout.Table{}
	for _, title := range coverages {
		if rows := differences(offers, title); len(rows) > 0 {
			t.Add(layout.GroupRow, 0, title)
			t.Rows = append(t.Rows, rows...)
		}
		premiums.Rows = append(premiums.Rows, charges(offers, title, len(coverages) > 1)...)
	}
	minimums := []string{toTheMinimum}
	for _, o := range offers {
		minimums = append(minimums, none)
		if o.result.Priced() && shortfall(o.result) != 0 {
			minimums[len(minimums)-1] = text.Dollars(shortfall(o.result))
		}
	}
	if slices.ContainsFunc(minimums[1:], func(minimum string) bool { return minimum != none }) {
		premiums.Add(layout.PlainRow, 1, minimums...)
	}
	addBills(&premiums, "Total premium", bills...)
	t.Add(layout.GroupRow, 0, "Premium for the term")
	t.Rows = append(t.Rows, premiums.Rows...)
	blocks := []layout.Block{layout.Heading(t.Title)}
	for n, o := range offers {
		if warning := compare.CoverWarning(offers[0].result, o.result, n); warning != "" {
			blocks = append(blocks, layout.Paragraph(warning))
		}
	}
	return append(blocks, t)
}

// charges are a coverage's charges in each offer, alike or not, so that every column adds up.
func charges(offers []offer, title string, named bool) (rows []layout.Row) {
	at := map[string]int{}
	var extras []string // what each row is for
	for n, o := range offers {
		c, found := o.coverage(title)
		if !found || !o.result.Priced() {
			continue
		}
		for _, charge := range c.Charges {
			label := charge.Label
			if named {
				label = title + ": " + strings.ToLower(label)
			}
			if _, known := at[charge.ID]; !known {
				at[charge.ID] = len(rows)
				rows, extras = append(rows, emptyRow(label, len(offers))), append(extras, charge.Label)
			}
			rows[at[charge.ID]].Cells[n+1] = text.Dollars(charge.Premium)
		}
	}
	// One class charges for an extra that another has in its rate, where a dash would say that it is not covered.
	for n, o := range offers {
		c, _ := o.coverage(title)
		for i, row := range rows {
			if row.Cells[n+1] == none && o.result.Priced() && slices.Contains(c.terms, layout.Fact{Label: extras[i], Value: isIncluded}) {
				row.Cells[n+1] = isIncluded
			}
		}
	}
	return rows
}

const none = "-"

// emptyRow has a label, and a dash under each of so many offers.
func emptyRow(label string, offers int) layout.Row {
	return layout.Row{Cells: append([]string{label}, slices.Repeat([]string{none}, offers)...), Depth: 1}
}

// differences compares one coverage across the offers that have it.
func differences(offers []offer, title string) []layout.Row {
	var order []string
	var having []int // columns
	rows, included := map[string]layout.Row{}, layout.Row{Cells: []string{"Coverage"}, Depth: 1}
	for n, o := range offers {
		c, found := o.coverage(title)
		if !found {
			included.Cells = append(included.Cells, notIncluded)
			continue
		}
		having, included.Cells = append(having, n+1), append(included.Cells, isIncluded)
		part, next := "", 0
		for _, f := range statement(offers, c) {
			// Two extras may each have a term of the same name.
			if f.Depth == 0 {
				part = f.Label
			} else {
				f.Label = part + ": " + strings.ToLower(f.Label)
			}
			if _, known := rows[f.Label]; !known {
				rows[f.Label] = emptyRow(f.Label, len(offers))
				order = slices.Insert(order, next, f.Label)
			}
			rows[f.Label].Cells[n+1], next = f.Value, slices.Index(order, f.Label)+1
		}
	}
	var differing []layout.Row
	for _, label := range order {
		r := rows[label]
		if slices.ContainsFunc(having, func(column int) bool { return r.Cells[column] != r.Cells[having[0]] }) {
			differing = append(differing, unitInLabel(r))
		}
	}
	if len(having) < len(offers) {
		differing = slices.Insert(differing, 0, included)
	}
	return differing
}

// unitInLabel says once, in the label, a unit that every rate of a row has.
func unitInLabel(r layout.Row) layout.Row {
	const per = " per $"
	cells, unit := slices.Clone(r.Cells), ""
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
	cells[0] += prefixed(per, unit)
	r.Cells = cells
	return r
}

// statement is all that an offer says of a coverage, but for its premium.
func statement(offers []offer, c offeredCoverage) layout.Facts {
	all := slices.Clone(c.terms)
	for _, form := range c.Forms {
		all.Add(form, "Attached")
	}
	for _, list := range c.lists {
		all.Add("Schedule of "+strings.ToLower(list.Title), quote.OptionName(firstWith(offers, c, list), "")+"'s")
	}
	return all
}

func (o offer) coverage(title string) (offeredCoverage, bool) {
	at := slices.IndexFunc(o.coverages, func(c offeredCoverage) bool { return c.title == title })
	if at < 0 {
		return offeredCoverage{}, false
	}
	return o.coverages[at], true
}

// firstWith finds the first offer whose coverage has this schedule. Another class sorts the same items into its own categories.
func firstWith(offers []offer, of offeredCoverage, list layout.Table) int {
	return slices.IndexFunc(offers, func(o offer) bool {
		c, _ := o.coverage(of.title)
		return slices.ContainsFunc(c.lists, func(other layout.Table) bool {
			return reflect.DeepEqual(list, other) || c.Class != of.Class && reflect.DeepEqual(uncategorized(list), uncategorized(other))
		})
	})
}

// uncategorized gives the cells of a schedule, but for the categories.
func uncategorized(list layout.Table) (cells []string) {
	category := slices.IndexFunc(list.Columns, func(c layout.Column) bool { return c.Label == "Category" })
	for _, row := range list.Rows {
		for i, cell := range row.Cells {
			if i != category {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}
