package book

import (
	"cmp"
	"fmt"
	"slices"

	"loadline/store/book"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

func (b *screen) View(width, height int) []widget.Line {
	var during widget.Line
	if b.summed != nil {
		during = widget.Plain.Of(b.period.String()).OnClick(b.askPeriod)
		if b.period != b.summed.period {
			during = widget.Join(widget.Dim.Of("Reading… "), during)
		}
	}
	lines := []widget.Line{shell.Titled(widget.Strong.Of("The book"), during, width), widget.Rule(width)}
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
	lines = append(append(lines, b.tiles(width)...),
		widget.Join(widget.Strong.Of(" "+m.name+" by"), widget.Named(names, b.division, width, b.setDivision)))
	room := height - len(lines) - 2
	bars, below := b.bars(width, room)
	rule := widget.Rule(width)
	if below > 0 {
		rule = widget.NotedRule("↓ "+figure(below)+" more", width)
	}
	return slices.Concat(lines, widget.Fill(bars, room), []widget.Line{rule, widget.Dim.Of(" " + m.meaning)})
}

// tiles shows each measure of the whole book, over its trend.
func (b *screen) tiles(width int) []widget.Line {
	each := (width - 1) / len(measures)
	trend, months := inSteps(b.summed.months, each-1)
	lines := []widget.Line{widget.Gap(1), widget.Gap(1), widget.Gap(1)}
	for i := range measures {
		m, name, ink := &measures[i], widget.Dim.Of(measures[i].name), widget.Dim
		if i == b.measure {
			name, ink = widget.Join(widget.Focus.Of("›"), widget.Chosen.Of(m.name)), widget.Accent
		}
		var points []widget.Point
		for n := range trend {
			// Columns widen to use the room.
			points = append(points, slices.Repeat([]widget.Point{m.plotted(&trend[n])}, min(3, (each-1)/len(trend)))...)
		}
		value := widget.Strong.Of(m.shown(&b.summed.total))
		if m.unsettled != nil && m.unsettled(&b.summed.total) {
			value = widget.Join(value, widget.Dim.Of(" so far"))
		}
		for y, line := range []widget.Line{name, value, ink.Trend(points)} {
			lines[y] = widget.Join(lines[y], line.Clip(each-1).Fit(each).OnClick(func() { b.setMeasure(i) }))
		}
	}
	if len(trend) < 2 {
		return append(lines[:2], widget.Rule(width))
	}
	step := "by month"
	if months > 1 {
		step = fmt.Sprintf("by %d months", months)
	}
	first, last := b.summed.months[0], b.summed.months[len(b.summed.months)-1]
	return append(lines,
		widget.NotedRule(fmt.Sprintf("trends %s, %s to %s", step, monthInWords(first.Name), monthInWords(last.Name)), width))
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
	case divisions[b.division].by == book.ByMonth:
		name = monthInWords(name)
	}
	return cmp.Or(name, "(not given)")
}

// bars draws the chart's rows that are in sight, and counts those below.
func (b *screen) bars(width, height int) (lines []widget.Line, below int) {
	m, c := &measures[b.measure], b.chart()
	if !m.counts(&b.summed.total) {
		return append([]widget.Line{nil},
			widget.Indent(3, widget.Dim.Wrap("No quote in this period counts here. p chooses another period.", width-6))...), 0
	}
	from, to := b.cursor.Window(len(c.groups), height)
	names, figures, details := 10, widget.Width(m.shown(&b.summed.total)), 0
	for at := from; at < to; at++ {
		f := &c.groups[at].Figures
		names, figures = max(names, widget.Width(b.groupName(at))), max(figures, widget.Width(m.shown(f)))
		if at > 0 {
			details = max(details, widget.Width(m.detail(f)))
		}
	}
	const margins, leastBar = 9, 13
	room := width - margins - figures - details
	names = min(names, max(room/2, min(room-leastBar, 36)))
	bar := max(0, min(room-names, 48))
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
		lines = append(lines, widget.Join(line, widget.Dim.Of(m.detail(f))).OnClick(func() {
			if at == b.cursor.At {
				b.showBehind()
			}
			b.cursor.At = at
		}))
	}
	return lines, len(c.groups) - to
}
