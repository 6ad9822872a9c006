package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/ui/internal/document/layout"
)

// schedules sets out every list of the offers, once however many of them share it.
func schedules(offers []offer) []layout.Block {
	var blocks []layout.Block
	for n, o := range offers {
		for _, c := range o.coverages {
			for _, list := range c.lists {
				if firstWith(offers, c, list) < n {
					continue
				}
				list.Title = "Schedule of " + strings.ToLower(list.Title)
				if len(o.coverages) > 1 || n > 0 {
					list.Title += ": " + c.title
				}
				if n > 0 {
					list.Title = o.name + ": " + list.Title
				}
				blocks = append(blocks, layout.Heading(list.Title), list)
			}
		}
	}
	return blocks
}

// isMonthly reports whether a list holds values month by month, whose sum is no amount of insurance.
func isMonthly(list *rating.List) bool {
	return list != nil && slices.ContainsFunc(list.Columns, func(c rating.Column) bool { return c.Kind == rating.Month })
}

// The fields that the quote file gives every item of equipment, to tell it from another.
var modelKeys = []string{"year", "make", "model"}

const serialKey = "serial"

// A listColumn is a column of a table, with the columns of the list that fill it.
type listColumn struct {
	layout.Column
	from []int
	main bool
}

// listColumns chooses a list's columns: those wanted and not empty, with the amount last.
func listColumns(list *rating.List, wanted func(rating.Column) bool) []listColumn {
	const identity = 1000 // In a narrow table, the model and the serial are the first to move under the row.
	var chosen, amount []listColumn
	model := -1
	for i, c := range list.Columns {
		if !wanted(c) || !slices.ContainsFunc(list.Rows, func(r rating.Row) bool { return r.Cell(i) != "" }) {
			continue
		}
		s := listColumn{layout.Column{Label: c.Label, Right: c.Kind.Numeric(), Fold: i + 1, Prefix: c.Label + ": "}, []int{i}, c.Main}
		isModel := slices.Contains(modelKeys, c.Key)
		switch {
		case c.Main:
			s.Fold = 0
			amount = append(amount, s)
			continue
		case isModel && model >= 0:
			chosen[model].from, chosen[model].Label = append(chosen[model].from, i), chosen[model].Label+", "+strings.ToLower(c.Label)
			continue
		case isModel:
			s.Right, s.Fold, s.Prefix, model = false, identity, "", len(chosen)
		case c.Key == serialKey:
			s.Fold, s.Prefix = identity, strings.ToLower(c.Label)+" "
		}
		chosen = append(chosen, s)
	}
	chosen = append(chosen, amount...)
	if len(chosen) > 0 {
		described := max(0, slices.IndexFunc(chosen, func(s listColumn) bool { return list.Columns[s.from[0]].Key == "description" }))
		chosen[0].Fold, chosen[described].Fold, chosen[described].Wide = 0, 0, true
	}
	return chosen
}

// listTable makes a table of a field of rows.
func listTable(field rating.Field, wanted func(rating.Column) bool) layout.Table {
	list, chosen := field.List, listColumns(field.List, wanted)
	t := layout.Table{Title: field.Label, Columns: []layout.Column{{Label: "No.", Right: true}},
		Rows: make([]layout.Row, 0, len(list.Rows)+1)}
	total := make([]string, 1+len(chosen))
	for i, s := range chosen {
		t.Columns = append(t.Columns, s.Column)
		if s.main && !isMonthly(list) {
			total[i+1] = list.Total
		}
	}
	byNumber := func(a, b rating.Row) int { return a.Number() - b.Number() }
	for _, r := range slices.SortedStableFunc(slices.Values(list.Rows), byNumber) {
		cells := make([]string, 1+len(chosen))
		cells[0] = strconv.Itoa(r.Number())
		for i, s := range chosen {
			for _, from := range s.from {
				cells[i+1] = strings.TrimSpace(cells[i+1] + " " + r.Cell(from))
			}
		}
		t.Add(layout.PlainRow, 0, cells...)
	}
	if cmp.Or(total...) != "" && len(list.Rows) > 1 {
		total[min(1, len(chosen)-1)] = "Total"
		t.Add(layout.TotalRow, 0, total...)
	}
	return t
}
