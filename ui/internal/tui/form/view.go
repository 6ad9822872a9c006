package form

import (
	"slices"
	"strconv"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/ui/internal/tui/widget"
)

// A block is the lines of one stop, or the room for a table.
type block struct {
	lines []widget.Line
	here  bool
	table *rating.Field
}

// Heading says which coverage the page belongs to, and where the field at hand is in the manual.
func (f *Form) Heading() widget.Line {
	heading := widget.Strong.Of(" " + f.place.Page)
	if f.place.Coverage != wholeQuote && f.place.Page != rating.PageLosses {
		heading = widget.Strong.Of(" " + f.result.Coverages[f.place.Coverage].Name)
	}
	if options := f.quote.OptionCount(); options > 1 {
		heading = widget.Join(heading, widget.Accent.Of(" · "+quote.OptionName(f.place.Option, f.result.Name)),
			widget.Dim.Of(" of "+strconv.Itoa(options)+"; ctrl+p shows all"))
	}
	return heading
}

// stepsUnderSliders is how many steps ViewAlone shows.
const stepsUnderSliders = 5

// ViewAlone is View for a window with no room for the worksheet. A page of sliders
// that has lines to spare shows in them the step that the cursor's field feeds, and those after it.
func (f *Form) ViewAlone(width, height int) []widget.Line {
	lines, fields := f.View(width, height), f.pages[f.page].fields
	const expansion = 4 // The field at the cursor may grow by this much, and the steps must not come and go.
	if from := height - stepsUnderSliders - 1; slices.ContainsFunc(fields, slides) && len(fields)+expansion <= from &&
		lines[from-1] == nil {
		steps, first := f.stepLines(width, 0)
		if last := max(0, len(steps)-stepsUnderSliders); first < 0 || first > last {
			first = last
		}
		steps = append([]widget.Line{widget.TitledRule("Worksheet", width)}, steps[first:min(len(steps), first+stepsUnderSliders)]...)
		copy(lines[height-len(steps):], steps)
	}
	return lines
}

// View draws the page, scrolled to keep the cursor in sight.
func (f *Form) View(width, height int) []widget.Line {
	blocks := f.blocks(width, height)
	room := height
	for _, b := range blocks {
		room -= len(b.lines)
	}
	var lines []widget.Line
	from, to := 0, 0
	for _, b := range blocks {
		if b.table != nil {
			var cursor int
			room := room
			if len(f.lists()) > 1 && f.place.List == b.table.Path {
				room = max(room, height/2) // The rest of such a page scrolls out of the way.
			}
			b.lines, cursor = f.tableLines(b.table, width, room)
			if f.here().onRow() && f.place.List == b.table.Path {
				from, to = len(lines)+cursor, len(lines)+len(b.lines)
			}
		} else if b.here {
			from, to = len(lines), len(lines)+len(b.lines)
		}
		lines = append(lines, b.lines...)
	}
	if ahead := f.picksAhead(width); len(lines)+len(ahead) <= height {
		lines = append(lines, ahead...)
	}
	// A line of context stays on either side, where there is room for it.
	f.top = max(0, min(max(f.top, to+1-height), from-min(1, max(0, height-(to-from))), len(lines)-height))
	if len(lines) > f.top+height && to < f.top+height {
		lines[f.top+height-1] = widget.Dim.Of("   ↓ more")
	}
	return widget.Fill(lines[f.top:], height)
}

// picksAhead shows, under a page of questions, the sliders that the answers move.
func (f *Form) picksAhead(width int) (lines []widget.Line) {
	isTyped := func(field *rating.Field) bool { return field.Kind != rating.Question }
	if f.page+1 == len(f.pages) || slices.ContainsFunc(f.pages[f.page].fields, isTyped) {
		return nil
	}
	next := &f.pages[f.page+1]
	var picks []stop
	for _, field := range next.fields {
		if slides(field) && field.Range.Pick {
			picks = append(picks, stop{Place: f.placeOf(next.coverage, field), field: field})
		}
	}
	labels := labelWidth(picks, width)
	for _, s := range picks {
		lines = append(lines, f.fieldLines(&s, false, labels, width, 1)[0].OnClick(f.clicking(s)))
	}
	if len(lines) > 0 {
		lines = append([]widget.Line{nil}, lines...)
	}
	return lines
}

func labelWidth(stops []stop, width int) (labels int) {
	for _, s := range stops {
		if s.field != nil && s.field.Toggle == nil {
			labels = max(labels, widget.Width(s.field.Label)+indentOf(&s))
		}
	}
	return min(labels+2, width*2/5)
}

func (f *Form) blocks(width, height int) (blocks []block) {
	labels := labelWidth(f.stops, width)
	for i := range f.stops {
		s, here := &f.stops[i], i == f.at
		if heading := f.pages[f.page].headings[s.field]; heading != "" {
			blocks = append(blocks, block{lines: []widget.Line{widget.TitledRule(heading, width)}})
		}
		if s.list != nil && (i == 0 || f.stops[i-1].list != s.list) {
			blocks = append(blocks, block{table: s.list})
		}
		var lines []widget.Line
		switch {
		case s.entry != nil:
			lines = entryLines(s.entry, here, width)
		case s.onAdd():
			lines = f.addLines(s, here, width)
		case s.field != nil && s.field.Toggle != nil:
			lines = f.tickLines(s, here, width)
		case s.field != nil:
			lines = f.fieldLines(s, here, labels, width, height)
		}
		for n := range lines {
			lines[n] = lines[n].Fit(width).OnClick(f.clicking(*s))
		}
		if s.list != nil && s.field != nil && (i == 0 || f.stops[i-1].field == nil || f.stops[i-1].list == nil) {
			blocks = append(blocks, block{lines: []widget.Line{rowHeading(s, width)}})
		}
		blocks = append(blocks, block{lines: lines, here: here})
	}
	return blocks
}

func (f *Form) clicking(s stop) func() {
	return func() {
		if s.idle() {
			return
		}
		f.GoTo(s.Place)
		switch {
		case s.entry != nil:
			s.entry.Do()
		case s.onAdd():
			f.addRow(f.List())
		}
	}
}

func indentOf(s *stop) int { return 2 * s.field.Depth }

func entryLines(entry *Entry, here bool, width int) []widget.Line {
	if entry.Do == nil && entry.Mark == nil {
		return []widget.Line{entry.Ink.Of(" " + entry.Text)}
	}
	ink, key := entry.Ink, widget.Dim.Of(entry.Key+" ")
	if here {
		ink = widget.Focus
	}
	lead := widget.Join(widget.Pointer(here), entry.Mark)
	lines := widget.Hang(lead, ink.Wrap(entry.Text, width-lead.Width()-key.Width()-1))
	if len(lines) > 0 {
		lines[0] = widget.Spread(lines[0], key, width)
	}
	return lines
}
