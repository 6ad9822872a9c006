package screen

import (
	"cmp"
	"slices"
	"strings"

	"loadline/ui/internal/service"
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

var listColumns = map[service.Column]listColumn{
	service.NumberColumn:    {widget.Column{Least: 8}, 11, "lowest first", "highest first", false},
	service.PolicyColumn:    {widget.Column{Least: 9}, 11, "lowest first", "highest first", false},
	service.InsuredColumn:   {widget.Column{Wide: true}, 2, "A to Z", "Z to A", false},
	service.ClassColumn:     {widget.Column{}, 13, "A to Z", "Z to A", false},
	service.ProducerColumn:  {widget.Column{}, 13, "A to Z", "Z to A", false},
	service.EffectiveColumn: {widget.Column{Figures: true}, 11, "earliest first", "latest first", false},
	service.ExpiresColumn:   {widget.Column{Figures: true, Least: 8}, 10, "earliest first", "latest first", false},
	service.PremiumColumn:   {widget.Column{Figures: true, Least: 8}, 10, "largest first", "smallest first", true},
	service.StatusColumn:    {widget.Column{Least: 9}, 11, "drafts first", "closed first", false},
	service.ChangedColumn:   {widget.Column{Least: 10}, 12, "latest first", "earliest first", true},
	service.NeedsColumn:     {widget.Column{Least: 12}, 28, "most overdue first", "least urgent first", false},
}

// columnsIn chooses the columns that a width has room for. The one that the list is sorted by is always among them.
func (h *home) columnsIn(width int) []service.Column {
	shown := map[service.Column]bool{}
	add := func(column service.Column) {
		if !shown[column] {
			shown[column], width = true, width-listColumns[column].room
		}
	}
	for _, column := range []service.Column{
		service.NumberColumn, service.InsuredColumn, service.PremiumColumn, h.filters[h.filter].Order.By, h.order.By,
	} {
		add(column)
	}
	for _, column := range []service.Column{
		service.StatusColumn, service.EffectiveColumn, service.ClassColumn, service.ProducerColumn, service.ExpiresColumn,
		service.ChangedColumn, service.PolicyColumn,
	} {
		empty := column == service.ProducerColumn && !h.found.Producers || column == service.PolicyColumn && !h.found.Policies
		if shown[column] || empty {
			continue
		}
		if listColumns[column].room > width {
			break
		}
		add(column)
	}
	return slices.DeleteFunc(slices.Clone(service.Columns), func(column service.Column) bool { return !shown[column] })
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
	columns[slices.Index(shown, service.InsuredColumn)].Least = name
	// With no column of its own, a policy's number stands for its quote's.
	oneNumber := !slices.Contains(shown, service.PolicyColumn) && h.order.By != service.NumberColumn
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
			line[0] = h.cell(row, service.PolicyColumn)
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

func (h *home) cell(row *service.Summary, column service.Column) widget.Line {
	switch column {
	case service.NumberColumn:
		return widget.Dim.Of(row.Number.String())
	case service.PolicyColumn:
		return widget.Dim.Of(row.Policy)
	case service.InsuredColumn:
		return widget.Plain.Of(insuredOf(row.Insured))
	case service.ClassColumn:
		return widget.Dim.Of(strings.Join(row.Classes, ", "))
	case service.ProducerColumn:
		return widget.Dim.Of(row.Producer)
	case service.EffectiveColumn:
		return widget.Plain.Of(row.Effective.Format("1/2/06"))
	case service.ExpiresColumn:
		return widget.Dim.Of(service.Ends(row).Format("1/2/06"))
	case service.PremiumColumn:
		return premiumOf(service.Amount(row))
	case service.StatusColumn:
		return h.markedStatus(row)
	case service.ChangedColumn:
		return widget.Dim.Of(h.ago(row.Changed))
	case service.NeedsColumn:
		var needs []string
		for _, need := range h.agenda.Needs(row) {
			needs = append(needs, need.What+" "+need.Day.Format("1/2"))
		}
		return widget.Warning.Of(capital(strings.Join(needs, ", ")))
	}
	return nil
}

func (h *home) markedStatus(row *service.Summary) widget.Line {
	switch status := statusOf(row.Status); {
	case row.Damaged:
		return widget.Bad.Of("Damaged")
	case row.SentBack && row.Status == service.Referred:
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
func (h *home) orderBy(column service.Column) service.Order {
	if now := cmp.Or(h.sortedBy(), service.Order{By: service.ChangedColumn, Descending: true}); now.By == column {
		return service.Order{By: column, Descending: !now.Descending}
	}
	return service.Order{By: column, Descending: listColumns[column].descending}
}

func (h *home) sortBy(column service.Column) { h.sort(h.orderBy(column)) }

func (h *home) sort(order service.Order) {
	h.order = order
	h.fromTheTop()
}

func (h *home) askOrder() {
	var items []widget.Item
	var orders []service.Order
	if h.order.By != "" {
		items, orders = append(items, widget.Item{Label: "As usual", Detail: "undo the sorting"}), append(orders, service.Order{})
	}
	for _, column := range service.Columns {
		order, detail := h.orderBy(column), listColumns[column].first
		if order.Descending != listColumns[column].descending {
			detail = listColumns[column].reversed
		}
		items, orders = append(items, widget.Item{Label: string(column), Detail: detail}), append(orders, order)
	}
	h.pick("Sort by", items, func(i int) { h.sort(orders[i]) })
}
