package preview

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

func (p *screen) View(width, height int) []widget.Line {
	name, warnings := p.name, p.warnings()
	if p.reading.Sheet != "" {
		name += " · " + p.reading.Sheet
	}
	tabs := []string{"Rows", "Columns", "Skipped " + strconv.Itoa(len(p.reading.Skipped)), "Warnings " + strconv.Itoa(len(warnings))}
	lines := []widget.Line{
		shell.Titled(widget.Join(widget.Strong.Of("Preview"), widget.Plain.Of(" · "+name)), nil, width), p.totals(), p.mappingLine(),
	}
	if p.target.IsLosses() {
		lines = append(lines, p.periodLine())
	}
	if len(p.reading.Unused) > 0 {
		unused := widget.Plain.Of(" Not used: " + strings.Join(p.reading.UnusedNames(), ", "))
		lines = append(lines, unused.OnClick(func() { p.tab = columnsTab }))
	}
	if len(warnings) > 0 && p.tab != warningsTab {
		lines = append(lines, widget.Warning.Of(" ! "+warnings[0]).OnClick(func() { p.tab = warningsTab }))
	}
	lines = append(lines, widget.Named(tabs, p.tab, width, func(i int) { p.tab = i }), widget.Rule(width))
	room := height - len(lines) - 2
	switch p.tab {
	case rowsTab:
		return append(lines, p.rowLines(width, room)...)
	case columnsTab:
		return append(lines, p.settingLines(width, room)...)
	case skippedTab:
		return append(lines, p.skippedLines(width, room)...)
	}
	var text []widget.Line
	for _, warning := range warnings {
		text = append(text, widget.Hang(widget.Warning.Of(" ! "), widget.Plain.Wrap(warning, width-4))...)
	}
	if len(text) == 0 {
		text = append(text, widget.Dim.Of("   There is nothing to warn of."))
	}
	return append(append(lines, p.pager.View(text, room+1)...), p.pager.Rule(width))
}

func (p *screen) skippedLines(width, height int) []widget.Line {
	skipped := p.reading.Skipped
	if len(skipped) == 0 {
		return []widget.Line{widget.Dim.Of("   No row was skipped.")}
	}
	columns := []widget.Column{{Title: "Row", Figures: true}, {Title: "Why", Least: 30}, {Title: "It holds", Wide: true}}
	lines := p.table(columns, len(skipped), width, height-3, func(i int) []widget.Line {
		skip := skipped[i]
		return []widget.Line{widget.Dim.Of(strconv.Itoa(skip.Row)), widget.Plain.Of(skip.Reason), widget.Dim.Of(skip.Text)}
	})
	here := skipped[p.cursors[skippedTab].At]
	reason := widget.Plain.Wrap(fmt.Sprintf("Row %d: %s", here.Row, here.Reason), width-4)
	return slices.Concat(lines, []widget.Line{nil}, widget.Indent(3, reason))
}

// textAndTable is the body of a question: a sentence, and a table under it.
func textAndTable(text string, columns []widget.Column, cells [][]widget.Line) shell.Body {
	return shell.SetOnce(func(width int) []widget.Line {
		titles, lines := widget.Table(columns, cells, width)
		return slices.Concat(widget.Dim.Wrap(text, width), []widget.Line{titles}, lines)
	})
}

func (p *screen) totals() widget.Line {
	line := widget.Strong.Of(" " + text.Counted(len(p.rows), p.target.Noun) + ", " + p.target.Total(p.reading.Total) + "  ")
	own := p.reading.FileTotal
	switch {
	case !own.Valid:
		line = widget.Join(line, widget.Dim.Of("the file gives no total"))
	case p.totalsDiffer():
		line = widget.Join(line, widget.Bad.Of("✗ the file's own total is "+p.target.Total(own.Decimal)))
	default:
		line = widget.Join(line, widget.Good.Of("✓ the file's own total is "+p.target.Total(own.Decimal)))
	}
	if unsure := p.unsure(); unsure > 0 {
		line = widget.Join(line, widget.Warning.Of("  ? "+strconv.Itoa(unsure)+" unsure"))
	}
	return line
}

// mappingLine says where the amounts came from, since a wrong column is the likeliest misreading.
func (p *screen) mappingLine() widget.Line {
	var from []string
	if p.reading.AmountFrom != "" {
		from = []string{"Incurred ← " + p.reading.AmountFrom}
	}
	for _, main := range [...]bool{true, false} {
		for _, column := range p.target.Wanted() {
			at, found := p.reading.Mapping[column.Key]
			isSaid := p.reading.AmountFrom != "" && column.Kind == schedule.Money
			if found && at >= 0 && column.Main == main && !isSaid {
				from = append(from, column.Label+" ← "+p.reading.Sources[at].Name())
			}
		}
		at, found := p.reading.Mapping[schedule.Quantity]
		if main && found && at >= 0 && len(from) > 0 {
			from[0] += " × " + p.reading.Sources[at].Name()
		}
	}
	return widget.Dim.Of(" " + strings.Join(from, " · ")).OnClick(func() { p.tab = columnsTab })
}

// mostWarnings keeps a file with one fault on every row from slowing each key.
const mostWarnings = 200

func (p *screen) warnings() []string {
	warnings := slices.Clone(p.reading.Warnings)
	for _, repeat := range p.reading.Repeats[:min(mostWarnings, len(p.reading.Repeats))] {
		rows := strings.Trim(strings.ReplaceAll(fmt.Sprint(repeat.Rows[:min(20, len(repeat.Rows))]), " ", ", "), "[]")
		if !slices.ContainsFunc(p.reading.Warnings, func(w string) bool { return strings.Contains(w, repeat.Serial) }) {
			warnings = append(warnings, "Serial number "+repeat.Serial+" is on rows "+rows)
		}
	}
	for i := range warnings {
		warnings[i] = text.Capitalized(warnings[i])
	}
	return warnings
}

func (p *screen) table(columns []widget.Column, count, width, height int, cells func(int) []widget.Line) []widget.Line {
	cursor := &p.cursors[p.tab]
	from, to := cursor.Window(count, height)
	rows := make([][]widget.Line, to-from)
	for i := range rows {
		rows[i] = cells(from + i)
	}
	marked := func(at int) bool { return p.tab == rowsTab && p.marked[p.rows[at].Number] }
	return widget.Choosable(columns, rows, width, from, cursor.At, marked, func(at int) { cursor.At = at })
}

func (p *screen) rowLines(width, height int) []widget.Line {
	if len(p.rows) == 0 {
		return []widget.Line{widget.Plain.Of("   The file lists none.")}
	}
	sorted := intake.CategoryColumn(p.target.Columns)
	isAbsent := func(c rating.Column) bool { return c.Minor && p.reading.Mapping[c.Key] < 0 }
	shown := slices.DeleteFunc(slices.Clone(p.target.Columns), isAbsent)
	columns := []widget.Column{{Title: "Row", Figures: true}}
	for i, c := range shown {
		wide := i == 0 && c.Kind == rating.Text
		columns = append(columns, widget.Column{Title: c.Label, Figures: c.Kind.Numeric(), Wide: wide, Optional: c.Minor})
	}
	return p.table(columns, len(p.rows), width, height, func(i int) []widget.Line {
		row := p.rows[i]
		cells := []widget.Line{widget.Dim.Of(strconv.Itoa(row.Number))}
		for _, c := range shown {
			cell := widget.Plain.Of(p.target.Cell(row.Value, c))
			if row.Unsure && c.Key == sorted.Key {
				cell = widget.Warning.Of("? " + cell.String())
			}
			cells = append(cells, cell)
		}
		return cells
	})
}
