package screen

import (
	"cmp"
	"slices"
	"strings"

	"loadline/store"
	"loadline/ui/internal/tui/widget"
)

// A listColumn is how a column of the list is set.
type listColumn struct {
	widget.Column
	// room is what it takes to be read, with its gutter. The insured's name takes its share of the window besides.
	room int
	// first and reversed say what sorting by it does. Descending is whether first is that.
	first, reversed string
	descending      bool
}

var listColumns = map[store.Column]listColumn{
	store.NumberColumn:    {widget.Column{Least: 8}, 11, "lowest first", "highest first", false},
	store.PolicyColumn:    {widget.Column{Least: 9}, 11, "lowest first", "highest first", false},
	store.InsuredColumn:   {widget.Column{Wide: true}, 2, "A to Z", "Z to A", false},
	store.ClassColumn:     {widget.Column{}, 13, "A to Z", "Z to A", false},
	store.ProducerColumn:  {widget.Column{}, 13, "A to Z", "Z to A", false},
	store.EffectiveColumn: {widget.Column{Figures: true}, 11, "earliest first", "latest first", false},
	store.ExpiresColumn:   {widget.Column{Figures: true, Least: 8}, 10, "earliest first", "latest first", false},
	store.PremiumColumn:   {widget.Column{Figures: true, Least: 8}, 10, "largest first", "smallest first", true},
	store.StatusColumn:    {widget.Column{Least: 9}, 11, "drafts first", "closed first", false},
	store.ChangedColumn:   {widget.Column{Least: 10}, 12, "latest first", "earliest first", true},
	store.NeedsColumn:     {widget.Column{Least: 12}, 28, "most overdue first", "least urgent first", false},
}

// columnsIn chooses the columns that a width has room for. The one that the list is sorted by is always among them.
func (h *home) columnsIn(width int) []store.Column {
	shown := map[store.Column]bool{}
	add := func(column store.Column) {
		if !shown[column] {
			shown[column], width = true, width-listColumns[column].room
		}
	}
	for _, column := range []store.Column{
		store.NumberColumn, store.InsuredColumn, store.PremiumColumn, h.filters[h.filter].Order.By, h.order.By,
	} {
		add(column)
	}
	for _, column := range []store.Column{
		store.StatusColumn, store.EffectiveColumn, store.ClassColumn, store.ProducerColumn, store.ExpiresColumn,
		store.ChangedColumn, store.PolicyColumn,
	} {
		empty := column == store.ProducerColumn && !h.found.Producers || column == store.PolicyColumn && !h.found.Policies
		if shown[column] || empty {
			continue
		}
		if listColumns[column].room > width {
			break
		}
		add(column)
	}
	return slices.DeleteFunc(slices.Clone(store.Columns), func(column store.Column) bool { return !shown[column] })
}

func (h *home) tableLines(width, height int) []widget.Line {
	name := max(20, width/4-2)
	shown := h.columnsIn(width - 2 - name)
	columns := make([]widget.Column, len(shown))
	for i, column := range shown {
		columns[i] = listColumns[column].Column
		columns[i].Title, columns[i].Click = string(column), func() { h.sortBy(column) }
		if order := h.sortedBy(); order.By == column && order.Descending {
			columns[i].Title += "▼"
		} else if order.By == column {
			columns[i].Title += "▲"
		}
	}
	columns[slices.Index(shown, store.InsuredColumn)].Least = name
	// With no column of its own, a policy's number stands for its quote's.
	oneNumber := !slices.Contains(shown, store.PolicyColumn) && h.order.By != store.NumberColumn
	from, to := h.cursor.Window(h.found.Count, height-1)
	cells := make([][]widget.Line, 0, to-from)
	for row := range h.found.From(from) {
		if len(cells) == cap(cells) {
			break
		}
		line := make([]widget.Line, len(shown))
		for i, column := range shown {
			line[i] = h.cell(row, column)
		}
		if oneNumber && row.Policy != "" {
			line[0] = h.cell(row, store.PolicyColumn)
		}
		cells = append(cells, line)
	}
	return widget.Choosable(columns, cells, width, from, h.cursor.At, nil, func(at int) {
		if at == h.cursor.At {
			h.open(h.selected().Number)
		}
		h.cursor.At = at
	})
}

func (h *home) cell(row *store.Summary, column store.Column) widget.Line {
	switch column {
	case store.NumberColumn:
		return widget.Dim.Of(row.Number.String())
	case store.PolicyColumn:
		return widget.Dim.Of(row.Policy)
	case store.InsuredColumn:
		return widget.Plain.Of(insuredOf(row.Insured))
	case store.ClassColumn:
		return widget.Dim.Of(strings.Join(row.Classes, ", "))
	case store.ProducerColumn:
		return widget.Dim.Of(row.Producer)
	case store.EffectiveColumn:
		return widget.Plain.Of(row.Effective.Format("1/2/06"))
	case store.ExpiresColumn:
		return widget.Dim.Of(store.Ends(row).Format("1/2/06"))
	case store.PremiumColumn:
		return premiumOf(store.Amount(row))
	case store.StatusColumn:
		return h.markedStatus(row)
	case store.ChangedColumn:
		return widget.Dim.Of(h.ago(row.Changed))
	case store.NeedsColumn:
		var needs []string
		for _, need := range h.agenda.Needs(row) {
			needs = append(needs, need.What+" "+need.Day.Format("1/2"))
		}
		return widget.Warning.Of(capital(strings.Join(needs, ", ")))
	}
	return nil
}

func (h *home) markedStatus(row *store.Summary) widget.Line {
	switch status := statusOf(row.Status); {
	case row.Damaged:
		return widget.Bad.Of("Damaged")
	case row.SentBack && row.Status == store.Referred:
		return widget.Bad.Of("Sent back")
	case len(h.agenda.Needs(row)) > 0:
		return widget.Join(status, widget.Warning.Of("!"))
	case row.Unsaved:
		return widget.Join(status, widget.Warning.Of("*"))
	default:
		return status
	}
}

// orderBy is what sorting by a column would give: the other way round, if the list is sorted by it now.
func (h *home) orderBy(column store.Column) store.Order {
	if now := cmp.Or(h.sortedBy(), store.Order{By: store.ChangedColumn, Descending: true}); now.By == column {
		return store.Order{By: column, Descending: !now.Descending}
	}
	return store.Order{By: column, Descending: listColumns[column].descending}
}

func (h *home) sortBy(column store.Column) { h.sort(h.orderBy(column)) }

func (h *home) sort(order store.Order) {
	h.order = order
	h.fromTheTop()
}

func (h *home) askOrder() {
	var items []widget.Item
	var orders []store.Order
	if h.order.By != "" {
		items, orders = append(items, widget.Item{Label: "As usual", Detail: "undo the sorting"}), append(orders, store.Order{})
	}
	for _, column := range store.Columns {
		order, detail := h.orderBy(column), listColumns[column].first
		if order.Descending != listColumns[column].descending {
			detail = listColumns[column].reversed
		}
		items, orders = append(items, widget.Item{Label: string(column), Detail: detail}), append(orders, order)
	}
	h.pick("Sort by", items, func(i int) { h.sort(orders[i]) })
}
