package list

import (
	"cmp"
	"slices"
	"strings"

	"loadline/store"
	"loadline/store/index"
	"loadline/tables/text"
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

var listColumns = map[index.Column]listColumn{
	index.NumberColumn:    {widget.Column{Least: 8}, 11, "lowest first", "highest first", false},
	index.PolicyColumn:    {widget.Column{Least: 9}, 11, "lowest first", "highest first", false},
	index.InsuredColumn:   {widget.Column{Wide: true}, 2, "A to Z", "Z to A", false},
	index.ClassColumn:     {widget.Column{}, 13, "A to Z", "Z to A", false},
	index.ProducerColumn:  {widget.Column{}, 13, "A to Z", "Z to A", false},
	index.EffectiveColumn: {widget.Column{Figures: true}, 11, "earliest first", "latest first", false},
	index.ExpiresColumn:   {widget.Column{Figures: true, Least: 8}, 10, "earliest first", "latest first", false},
	index.PremiumColumn:   {widget.Column{Figures: true, Least: 8}, 10, "largest first", "smallest first", true},
	index.StatusColumn:    {widget.Column{Least: 9}, 11, "drafts first", "closed first", false},
	index.ChangedColumn:   {widget.Column{Least: 10}, 12, "latest first", "earliest first", true},
	index.NeedsColumn:     {widget.Column{Least: 12}, 28, "most overdue first", "least urgent first", false},
}

// columnsIn chooses the columns that a width has room for. The one that the list is sorted by is always among them.
func (l *screen) columnsIn(width int) []index.Column {
	shown := map[index.Column]bool{}
	add := func(column index.Column) {
		if !shown[column] {
			shown[column], width = true, width-listColumns[column].room
		}
	}
	for _, column := range []index.Column{
		index.NumberColumn, index.InsuredColumn, index.PremiumColumn, l.filters[l.filter].Order.By, l.order.By,
	} {
		add(column)
	}
	for _, column := range []index.Column{
		index.StatusColumn, index.EffectiveColumn, index.ClassColumn, index.ProducerColumn, index.ExpiresColumn,
		index.ChangedColumn, index.PolicyColumn,
	} {
		empty := column == index.ProducerColumn && !l.found.Producers || column == index.PolicyColumn && !l.found.Policies
		if shown[column] || empty {
			continue
		}
		if listColumns[column].room > width {
			break
		}
		add(column)
	}
	return slices.DeleteFunc(slices.Clone(index.Columns), func(column index.Column) bool { return !shown[column] })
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
	columns[slices.Index(shown, index.InsuredColumn)].Least = name
	// With no column of its own, a policy's number stands for its quote's.
	oneNumber := !slices.Contains(shown, index.PolicyColumn) && l.order.By != index.NumberColumn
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
			line[0] = l.cell(row, index.PolicyColumn)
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

func (l *screen) cell(row *store.Summary, column index.Column) widget.Line {
	switch column {
	case index.NumberColumn:
		return widget.Dim.Of(row.Number.String())
	case index.PolicyColumn:
		return widget.Dim.Of(row.Policy)
	case index.InsuredColumn:
		return widget.Plain.Of(show.Insured(row.Insured))
	case index.ClassColumn:
		return widget.Dim.Of(strings.Join(row.Classes, ", "))
	case index.ProducerColumn:
		return widget.Dim.Of(row.Producer)
	case index.EffectiveColumn:
		return widget.Plain.Of(row.Effective.Format("1/2/06"))
	case index.ExpiresColumn:
		return widget.Dim.Of(index.Ends(row).Format("1/2/06"))
	case index.PremiumColumn:
		return show.Premium(index.Amount(row))
	case index.StatusColumn:
		return l.markedStatus(row)
	case index.ChangedColumn:
		return widget.Dim.Of(l.Ago(row.Changed))
	case index.NeedsColumn:
		var needs []string
		for _, need := range l.agenda.Needs(row) {
			needs = append(needs, need.What+" "+need.Day.Format("1/2"))
		}
		return widget.Warning.Of(text.Capitalized(strings.Join(needs, ", ")))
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
func (l *screen) orderBy(column index.Column) index.Order {
	if now := cmp.Or(l.sortedBy(), index.Order{By: index.ChangedColumn, Descending: true}); now.By == column {
		return index.Order{By: column, Descending: !now.Descending}
	}
	return index.Order{By: column, Descending: listColumns[column].descending}
}

func (l *screen) sortBy(column index.Column) { l.sort(l.orderBy(column)) }

func (l *screen) sort(order index.Order) {
	l.order = order
	l.fromTheTop()
}

func (l *screen) askOrder() {
	var items []widget.Item
	var orders []index.Order
	if l.order.By != "" {
		items, orders = append(items, widget.Item{Label: "As usual", Detail: "undo the sorting"}), append(orders, index.Order{})
	}
	for _, column := range index.Columns {
		order, detail := l.orderBy(column), listColumns[column].first
		if order.Descending != listColumns[column].descending {
			detail = listColumns[column].reversed
		}
		items, orders = append(items, widget.Item{Label: string(column), Detail: detail}), append(orders, order)
	}
	l.Pick("Sort by", items, func(i int) { l.sort(orders[i]) })
}
