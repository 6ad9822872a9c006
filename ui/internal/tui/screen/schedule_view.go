package screen

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/tui/widget"
)

func (p *preview) view(width, height int) []widget.Line {
	name, warnings := p.name, p.warnings()
	if p.reading.Sheet != "" {
		name += " · " + p.reading.Sheet
	}
	tabs := []string{"Rows", "Columns", "Skipped " + strconv.Itoa(len(p.reading.Skipped)), "Warnings " + strconv.Itoa(len(warnings))}
	lines := []widget.Line{
		titled(widget.Join(widget.Strong.Of("Preview"), widget.Plain.Of(" · "+name)), nil, width), p.totals(), p.mappingLine(),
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

func (p *preview) settingLines(width, height int) []widget.Line {
	settings := p.settings()
	columns := []widget.Column{{Title: "In the quote"}, {Title: "From the file"}, {Title: "For example", Wide: true}}
	return p.table(columns, len(settings), width, height, func(i int) []widget.Line {
		s := settings[i]
		return []widget.Line{widget.Plain.Of(s.label), widget.Plain.Of(s.value), widget.Dim.Of(s.example)}
	})
}

func (p *preview) skippedLines(width, height int) []widget.Line {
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
func textAndTable(text string, columns []widget.Column, cells [][]widget.Line) body {
	return setOnce(func(width int) []widget.Line {
		titles, lines := widget.Table(columns, cells, width)
		return slices.Concat(widget.Dim.Wrap(text, width), []widget.Line{titles}, lines)
	})
}

func (p *preview) totals() widget.Line {
	line := widget.Strong.Of(" " + text.Counted(len(p.rows), p.target.Noun) + ", " + rating.Money.Write(p.reading.Total) + "  ")
	switch own := p.reading.FileTotal; {
	case !own.Valid:
		line = widget.Join(line, widget.Dim.Of("the file gives no total"))
	case p.totalsDiffer():
		line = widget.Join(line, widget.Bad.Of("✗ the file's own total is "+rating.Money.Write(own.Decimal)))
	default:
		line = widget.Join(line, widget.Good.Of("✓ the file's own total is "+rating.Money.Write(own.Decimal)))
	}
	if unsure := p.unsure(); unsure > 0 {
		line = widget.Join(line, widget.Warning.Of("  ? "+strconv.Itoa(unsure)+" unsure"))
	}
	return line
}

// mappingLine says where the amounts came from, since a wrong column is the likeliest misreading.
func (p *preview) mappingLine() widget.Line {
	var from []string
	for _, main := range [...]bool{true, false} {
		for _, column := range p.target.Wanted() {
			at, found := p.reading.Mapping[column.Key]
			if found && at >= 0 && column.Main == main {
				from = append(from, column.Label+" ← "+p.reading.Sources[at].Name())
			}
		}
		at := p.reading.Mapping[schedule.Quantity]
		if main && at >= 0 && len(from) > 0 {
			from[0] += " × " + p.reading.Sources[at].Name()
		}
	}
	return widget.Dim.Of(" " + strings.Join(from, " · ")).OnClick(func() { p.tab = columnsTab })
}

// mostWarnings keeps a file with one fault on every row from slowing each key.
const mostWarnings = 200

func (p *preview) warnings() []string {
	warnings := slices.Clone(p.reading.Warnings)
	for _, repeat := range p.reading.Repeats[:min(mostWarnings, len(p.reading.Repeats))] {
		rows := strings.Trim(strings.ReplaceAll(fmt.Sprint(repeat.Rows[:min(20, len(repeat.Rows))]), " ", ", "), "[]")
		if !slices.ContainsFunc(p.reading.Warnings, func(w string) bool { return strings.Contains(w, repeat.Serial) }) {
			warnings = append(warnings, "Serial number "+repeat.Serial+" is on rows "+rows)
		}
	}
	for i := range warnings {
		warnings[i] = capital(warnings[i])
	}
	return warnings
}

func (p *preview) table(columns []widget.Column, count, width, height int, cells func(int) []widget.Line) []widget.Line {
	cursor := &p.cursors[p.tab]
	from, to := cursor.Window(count, height)
	rows := make([][]widget.Line, to-from)
	for i := range rows {
		rows[i] = cells(from + i)
	}
	marked := func(at int) bool { return p.tab == rowsTab && p.marked[p.rows[at].Number] }
	return widget.Choosable(columns, rows, width, from, cursor.At, marked, func(at int) { cursor.At = at })
}

func (p *preview) rowLines(width, height int) []widget.Line {
	sorted := intake.Sorted(p.target.Columns)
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

// A setting is one choice of how the file is read.
type setting struct {
	label, value, example string
	change                func()
}

func (p *preview) settings() (settings []setting) {
	mapped := func(key, label string) {
		s := setting{label: label, value: "—", change: func() { p.remap(key, label) }}
		if at := p.reading.Mapping[key]; at >= 0 {
			s.value, s.example = p.reading.Sources[at].Name(), p.reading.Sources[at].Sample
		}
		settings = append(settings, s)
	}
	for _, column := range p.target.Wanted() {
		mapped(column.Key, column.Label)
	}
	mapped(schedule.Quantity, "Quantity, to multiply by")
	if sheets := p.file.Sheets(); len(sheets) > 0 {
		items := make([]widget.Item, len(sheets))
		for i, sheet := range sheets {
			items[i].Label = sheet
		}
		toggled, hidden := p.options, "taken"
		toggled.SkipHidden = !toggled.SkipHidden
		if p.options.SkipHidden {
			hidden = "left out"
		}
		settings = append(settings,
			setting{label: "Sheet", value: p.reading.Sheet, change: func() {
				p.pick("Which sheet?", items, func(i int) { p.read(schedule.Options{Sheet: sheets[i]}) })
			}},
			setting{label: "Hidden rows", value: hidden, change: func() { p.read(toggled) }})
	}
	for _, source := range p.reading.Unused {
		use := func() { p.use(source) }
		settings = append(settings, setting{label: "Not used", value: source.Name(), example: source.Sample, change: use})
	}
	return settings
}

func (p *preview) remap(key, label string) {
	items := make([]widget.Item, len(p.reading.Sources))
	for i, source := range p.reading.Sources {
		items[i] = widget.Item{Label: source.Name(), Detail: source.Sample}
	}
	p.pick(label+" comes from", append(items, widget.Item{Label: "No column"}), func(at int) {
		if at == len(items) {
			at = -1
		}
		p.readWith(key, at)
	}).picker.At = max(0, p.reading.Mapping[key])
}

// use asks what a column that is not used should fill.
func (p *preview) use(source schedule.Source) {
	wanted := p.target.Wanted()
	items := make([]widget.Item, len(wanted))
	for i, column := range wanted {
		items[i].Label = column.Label
	}
	p.pick("Use "+source.Name()+" for", items, func(i int) { p.readWith(wanted[i].Key, slices.Index(p.reading.Sources, source)) })
}

// readWith reads the file again with a key taken from the given source column, or from none for -1.
func (p *preview) readWith(key string, source int) {
	options := p.options
	options.Mapping = map[string]int{}
	maps.Copy(options.Mapping, p.options.Mapping)
	maps.DeleteFunc(options.Mapping, func(_ string, other int) bool { return other == source && source >= 0 })
	options.Mapping[key] = source
	p.read(options)
}
