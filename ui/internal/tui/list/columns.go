package list

import (
	"cmp"
	"slices"
	"strings"

	"loadline/store"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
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
func (l *screen) columnsIn(width int) []store.Column {
	shown := map[store.Column]bool{}
	add := func(column store.Column) {
		if !shown[column] {
			shown[column], width = true, width-listColumns[column].room
		}
	}
	for _, column := range []store.Column{
		store.NumberColumn, store.InsuredColumn, store.PremiumColumn, l.filters[l.filter].Order.By, l.order.By,
	} {
		add(column)
	}
	for _, column := range []store.Column{
		store.StatusColumn, store.EffectiveColumn, store.ClassColumn, store.ProducerColumn, store.ExpiresColumn,
		store.ChangedColumn, store.PolicyColumn,
	} {
		empty := column == store.ProducerColumn && !l.found.Producers || column == store.PolicyColumn && !l.found.Policies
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

func (l *screen) tableLines(width, height int) []widget.Line {
	name := max(20, width/4-2)
	shown := l.columnsIn(width - 2 - name)
	columns := make([]widget.Column, len(shown))
	for i, column := range shown {
		columns[i] = listColumns[column].Column
		columns[i].Title, columns[i].Click = string(column), func() { l.sortBy(column) }
		if order := l.sortedBy(); order.By == column && order.Descending {
			columns[i].Title += "▼"
		} else if order.By == column {
			columns[i].Title += "▲"
		}
	}
	columns[slices.Index(shown, store.InsuredColumn)].Least = name
	// With no column of its own, a policy's number stands for its quote's.
	oneNumber := !slices.Contains(shown, store.PolicyColumn) && l.order.By != store.NumberColumn
	from, to := l.cursor.Window(l.found.Count, height-1)
	cells := make([][]widget.Line, 0, to-from)
	for row := range l.found.From(from) {
		if len(cells) == cap(cells) {
			break
		}
		line := make([]widget.Line, len(shown))
		for i, column := range shown {
			line[i] = l.cell(row, column)
		}
		if oneNumber && row.Policy != "" {
			line[0] = l.cell(row, store.PolicyColumn)
		}
		cells = append(cells, line)
	}
	return widget.Choosable(columns, cells, width, from, l.cursor.At, nil, func(at int) {
		if at == l.cursor.At {
			l.Open.Quote(l.selected().Number)
		}
		l.cursor.At = at
	})
}

func (l *screen) cell(row *store.Summary, column store.Column) widget.Line {
	switch column {
	case store.NumberColumn:
		return widget.Dim.Of(row.Number.String())
	case store.PolicyColumn:
		return widget.Dim.Of(row.Policy)
	case store.InsuredColumn:
		return widget.Plain.Of(show.Insured(row.Insured))
	case store.ClassColumn:
		return widget.Dim.Of(strings.Join(row.Classes, ", "))
	case store.ProducerColumn:
		return widget.Dim.Of(row.Producer)
	case store.EffectiveColumn:
		return widget.Plain.Of(row.Effective.Format("1/2/06"))
	case store.ExpiresColumn:
		return widget.Dim.Of(store.Ends(row).Format("1/2/06"))
	case store.PremiumColumn:
		return show.Premium(store.Amount(row))
	case store.StatusColumn:
		return l.markedStatus(row)
	case store.ChangedColumn:
		return widget.Dim.Of(l.Ago(row.Changed))
	case store.NeedsColumn:
		var needs []string
		for _, need := range l.agenda.Needs(row) {
			needs = append(needs, need.What+" "+need.Day.Format("1/2"))
		}
		return widget.Warning.Of(shell.Capital(strings.Join(needs, ", ")))
	}
	return nil
}

func (l *screen) markedStatus(row *store.Summary) widget.Line {
	status := show.Status(row.Status)
	switch {
	case row.Damaged:
		return widget.Bad.Of("Damaged")
	case row.SentBack && row.Status == store.Referred:
		return widget.Bad.Of("Sent back")
	}
	if row.Unsaved {
		status = widget.Join(status, widget.Warning.Of("*"))
	}
	if len(l.agenda.Needs(row)) > 0 {
		status = widget.Join(status, widget.Warning.Of("!"))
	}
	return status
}

// orderBy is what sorting by a column would give: the other way round, if the list is sorted by it now.
func (l *screen) orderBy(column store.Column) store.Order {
	if now := cmp.Or(l.sortedBy(), store.Order{By: store.ChangedColumn, Descending: true}); now.By == column {
		return store.Order{By: column, Descending: !now.Descending}
	}
	return store.Order{By: column, Descending: listColumns[column].descending}
}

func (l *screen) sortBy(column store.Column) { l.sort(l.orderBy(column)) }

func (l *screen) sort(order store.Order) {
	l.order = order
	l.fromTheTop()
}

func (l *screen) askOrder() {
	var items []widget.Item
	var orders []store.Order
	if l.order.By != "" {
		items, orders = append(items, widget.Item{Label: "As usual", Detail: "undo the sorting"}), append(orders, store.Order{})
	}
	for _, column := range store.Columns {
		order, detail := l.orderBy(column), listColumns[column].first
		if order.Descending != listColumns[column].descending {
			detail = listColumns[column].reversed
		}
		items, orders = append(items, widget.Item{Label: string(column), Detail: detail}), append(orders, order)
	}
	l.Pick("Sort by", items, func(i int) { l.sort(orders[i]) })
}
