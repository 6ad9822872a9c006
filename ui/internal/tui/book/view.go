package book

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/store/book"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

func (b *screen) View(width, height int) []widget.Line {
	var during widget.Line
	if b.summed != nil {
		during = widget.Plain.Of(b.period.String()).OnClick(b.askPeriod)
		if b.period != b.summed.period || b.on != b.summed.on {
			during = widget.Join(widget.Dim.Of("Reading… "), during)
		}
	}
	rule := widget.Rule(width)
	if b.on != "" {
		rule = widget.NotedRule("as of "+b.on.InWords(), width).OnClick(b.askDay)
	}
	lines := []widget.Line{shell.Titled(widget.Strong.Of("The book"), during, width), rule}
	switch {
	case b.fault != nil:
		return append(lines, shell.FaultLines(shell.Sentence(b.fault), width)...)
	case b.summed == nil:
		return append(lines, nil, widget.Dim.Of("   Reading the book…"))
	case b.summed.damaged > 0:
		lines = append(lines, shell.FaultLines("Some quotes are damaged, and may be missing here. Run: loadline check", width)...)
	}
	m := &measures[b.measure]
	var names []string
	for _, d := range m.divisions() {
		names = append(names, d.name)
	}
	title := widget.Strong.Of(" " + m.name + " by")
	lines = append(lines, b.tiles(width)...)
	lines = append(lines, widget.Join(title, widget.Named(names, b.division, width-title.Width(), b.setDivision)))
	notes := widget.Dim.Wrap(m.meaning, width-2)
	if m.ofClaims {
		notes = append(notes, b.againstSettings(width-2)...)
	}
	room := height - len(lines) - 1 - len(notes)
	bars, below := b.bars(width, room)
	rule = widget.Rule(width)
	if below > 0 {
		rule = widget.NotedRule("↓ "+figure(below)+" more", width)
	}
	bars = append(bars, b.risks(width, room-len(bars))...)
	return slices.Concat(lines, widget.Fill(bars, room), []widget.Line{rule}, widget.Indent(1, notes))
}

// againstSettings sets the desk's own losses beside the figures on which an experience price rests.
func (b *screen) againstSettings(width int) []widget.Line {
	own, set := &b.summed.total, b.summed.settings
	words := fmt.Sprintf("Loss ratio %s (setting %s%%) · above the %s cap %s (setting %s%%)",
		own.LossRatio(), set.LossRatio, text.Money(set.Cap), own.Losses.AboveCap(), set.Excess)
	return widget.Plain.Wrap(words, width)
}

// risks fills the room that the chart leaves with the largest risks, if there is enough of it.
func (b *screen) risks(width, height int) []widget.Line {
	const heading, leastRows = 3, 3
	largest := b.summed.largest
	if height < heading+leastRows || len(largest) == 0 || b.dividedBy() == largestRisks {
		return nil
	}
	largest = largest[:min(len(largest), height-heading)]
	var cells [][]widget.Line
	for _, risk := range largest {
		row := risk.Row
		cells = append(cells, []widget.Line{
			widget.Dim.Of(row.Policy), widget.Plain.Of(show.Insured(row.Insured)), widget.Plain.Of(text.Dollars(risk.InForce)),
			widget.Plain.Of(text.Dollars(risk.Written)), widget.Plain.Of(text.Dollars(risk.Losses.Incurred())),
			widget.Dim.Of(row.Expiration.InWords()), widget.Dim.Of(strings.Join(row.Classes, ", ")),
		})
	}
	titles, rows := widget.Table([]widget.Column{
		{Title: "Policy"}, {Title: "Insured"}, {Title: "In force", Figures: true}, {Title: "Written", Figures: true},
		{Title: "Incurred", Figures: true}, {Title: "Expires", Figures: true, Optional: true}, {Title: "Classes", Optional: true},
	}, cells, width-4)
	lines := make([]widget.Line, height-len(rows)-2) // They stay at the foot of the room.
	lines = append(lines, widget.TitledRule("The largest risks", width), widget.Join(widget.Gap(3), titles))
	for i, line := range rows {
		lines = append(lines, widget.Join(widget.Gap(3), line).OnClick(func() { b.Open.Quote(largest[i].Row.Number) }))
	}
	return lines
}

// leastTile is the width that a tile needs for a year's trend.
const leastTile = 13

// tiles shows each measure of the whole book, over its trend. A narrow window has them in two rows.
func (b *screen) tiles(width int) (lines []widget.Line) {
	across := len(measures)
	inOneRow := width > across*leastTile
	if !inOneRow {
		across = (across + 1) / 2
	}
	each := (width - 1) / across
	trend, months := inSteps(b.summed.months, each-1)
	for i := range measures {
		tile := b.tile(i, trend, each-1)
		if i == 0 || measures[i].startsRow && !inOneRow {
			lines = append(lines, slices.Repeat([]widget.Line{widget.Gap(1)}, len(tile))...)
		}
		row := lines[len(lines)-len(tile):]
		for y := range tile {
			row[y] = widget.Join(row[y], tile[y].Clip(each-1).Fit(each).OnClick(func() { b.setMeasure(i) }))
		}
	}
	if len(trend) < 2 {
		return append(lines, widget.Rule(width))
	}
	step := "by month"
	if months > 1 {
		step = fmt.Sprintf("by %d months", months)
	}
	first, last := b.summed.months[0], b.summed.months[len(b.summed.months)-1]
	return append(lines,
		widget.NotedRule(fmt.Sprintf("trends %s, %s to %s", step, monthInWords(first.Name), monthInWords(last.Name)), width))
}

// tile has a measure's name, its figure and, if there is more than one step, its trend.
func (b *screen) tile(at int, trend []book.Figures, width int) []widget.Line {
	m, name, ink := &measures[at], widget.Dim.Of(measures[at].name), widget.Dim
	if at == b.measure {
		name, ink = widget.Join(widget.Focus.Of("›"), widget.Chosen.Of(m.name)), widget.Accent
	}
	value := m.shown(&b.summed.total)
	if widget.Width(value) > width { // Only dollars are so long.
		value = text.Money(decimal.New(m.plotted(&b.summed.total).Value, -6).Round(0)) + "m"
	}
	tile := []widget.Line{name, widget.Strong.Of(value)}
	if len(trend) < 2 {
		return tile
	}
	var points []widget.Point
	for n := range trend {
		point := m.plotted(&trend[n])
		if m.full > 0 {
			point.Value = min(point.Value, m.full)
		}
		points = append(points, slices.Repeat([]widget.Point{point}, min(3, width/len(trend)))...) // Columns widen to use the room.
	}
	return append(tile, ink.Trend(points))
}

// inSteps adds months together until there are at most so many steps, and says how many months each has.
func inSteps(months []book.Group, most int) (steps []book.Figures, each int) {
	each = max(1, (len(months)+most-1)/most)
	for chunk := range slices.Chunk(months, each) {
		var step book.Figures
		for i := range chunk {
			step.Add(&chunk[i].Figures)
		}
		steps = append(steps, step)
	}
	return steps, each
}

// groupName is what a row of the chart is called.
func (b *screen) groupName(at int) string {
	name := b.chart().groups[at].Name
	switch {
	case at == 0:
		return "All"
	case b.dividedBy().by == book.ByMonth:
		name = monthInWords(name)
	}
	return cmp.Or(name, "(not given)")
}

// detailOf says what a row's figure comes from.
func (b *screen) detailOf(at int) string {
	if b.dividedBy() == largestRisks && at > 0 {
		return b.summed.largest[at-1].Row.Policy
	}
	return measures[b.measure].detail(&b.chart().groups[at].Figures)
}

// chartWidth is the room that a chart keeps in a window that has more.
const chartWidth = 84

// bars draws the chart's rows that are in sight, and counts those below. A wide window has other figures beside them.
func (b *screen) bars(width, height int) (lines []widget.Line, below int) {
	m, c := &measures[b.measure], b.chart()
	if !m.counts(&b.summed.total) {
		return append([]widget.Line{nil},
			widget.Indent(3, widget.Dim.Wrap("No quote in this period counts here. p chooses another period.", width-6))...), 0
	}
	others, beside := b.otherMeasures(width - chartWidth)
	if len(others) > 0 {
		lines = append(lines, figuresOf(others, func(other column) widget.Line { return widget.Dim.Of(other.name) }).Right(width-1))
	}
	from, to := b.cursor.Window(len(c.groups), height-len(lines))
	names, figures, details := 10, widget.Width(m.shown(&b.summed.total)), 0
	for at := from; at < to; at++ {
		names, figures = max(names, widget.Width(b.groupName(at))), max(figures, widget.Width(m.shown(&c.groups[at].Figures)))
		if at > 0 {
			details = max(details, widget.Width(b.detailOf(at)))
		}
	}
	const margins, leastBar = 9, 13
	room := width - beside - margins - figures - details
	names = min(names, max(room/2, min(room-leastBar, 36)))
	bar := max(0, min(room-names, 60))
	for at := from; at < to; at++ {
		f, ink := &c.groups[at].Figures, widget.Plain
		switch at {
		case b.cursor.At:
			ink = widget.Focus
		case 0:
			ink = widget.Strong
		}
		line := widget.Join(widget.Pointer(at == b.cursor.At),
			ink.Of(b.groupName(at)).Fit(names), ink.Of(m.shown(f)).Right(figures+2), widget.Gap(1))
		size := m.plotted(f).Value
		switch {
		case at == 0:
		case m.balanced:
			line = widget.Join(line, widget.Accent.Balance(size, c.most, bar), widget.Gap(2))
		default:
			line = widget.Join(line, widget.Accent.Bar(size, c.most, bar), widget.Gap(2))
		}
		line = widget.Join(widget.Join(line, widget.Dim.Of(b.detailOf(at))).Fit(width-beside-1),
			figuresOf(others, func(other column) widget.Line { return ink.Of(other.shown(f)) }))
		lines = append(lines, line.OnClick(func() {
			if at == b.cursor.At {
				b.showBehind()
			}
			b.cursor.At = at
		}))
	}
	return lines, len(c.groups) - to
}

// A column is another measure, beside the chart.
type column struct {
	*measure
	width int
}

// otherMeasures are as many as fit a width, and the width that they take.
func (b *screen) otherMeasures(width int) (columns []column, taken int) {
	if measures[b.measure].ofLost && b.division >= len(usualDivisions) {
		return nil, 0 // These groups have only lost quotes.
	}
	for i := range measures {
		m := &measures[i]
		needed := 2 + max(len(m.name), widget.Width(m.shown(&b.summed.total)), len("1,000.0%"))
		if i != b.measure && taken+needed <= width {
			columns, taken = append(columns, column{m, needed}), taken+needed
		}
	}
	return columns, taken
}

func figuresOf(columns []column, cell func(column) widget.Line) (line widget.Line) {
	for _, each := range columns {
		line = widget.Join(line, cell(each).Right(each.width))
	}
	return line
}
