package screen

import (
	"slices"

	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

var versionColumns = []widget.Column{
	{Title: "Version"}, {Title: "When"}, {Title: "Who"}, {Title: "Premium", Figures: true}, {Title: "Note", Wide: true},
}

func (h *history) view(width, height int) []widget.Line {
	title := widget.Strong.Of("History")
	if h.saved.Number != 0 {
		title = widget.Join(title, widget.Plain.Of(" · "+nameOf(h.saved)))
	}
	lines := slices.Concat([]widget.Line{titled(title, nil, width), widget.Rule(width)}, h.versionLines(width, height/4), []widget.Line{widget.Rule(width)})
	return append(lines, widget.Indent(3, h.differenceLines(min(width, 120)-4, height-len(lines)))...)
}

func (h *history) versionLines(width, height int) []widget.Line {
	from, to := h.cursor.Window(len(h.versions), height)
	cells := make([][]widget.Line, to-from)
	for i, v := range h.versions[from:to] {
		note := widget.Plain.Of(v.Note)
		switch {
		case v.Damaged:
			note = widget.Bad.Of("Damaged")
		case v.Final:
			note = widget.Join(widget.Good.Of("Final "), note)
		}
		cells[i] = []widget.Line{widget.Plain.Of(v.name), widget.Dim.Of(h.when(v.At)), widget.Dim.Of(v.By), premiumOf(v.Premium), note}
	}
	return widget.Choosable(versionColumns, cells, width, from, h.cursor.At, func(at int) bool { return at == h.fixed }, h.moveTo)
}

func (h *history) differenceLines(width, height int) []widget.Line {
	c := h.outcome
	switch {
	case h.compared[0] == h.compared[1]:
		return widget.Dim.Wrap("There is nothing before this one to compare it with.", width)
	case c == nil:
		return widget.Dim.Wrap("Comparing…", width)
	case c.err != nil:
		return widget.Bad.Wrap(sentence(c.err), width)
	}
	priced := c.before.Priced() && c.after.Priced()
	from, to := h.pager.Window(len(c.differences), height-4)
	var cells [][]widget.Line
	for _, d := range c.differences[from:to] {
		moved := widget.Plain.Of(signed(d.Moved))
		switch {
		case !priced:
			moved = nil
		case d.WithNext:
			moved = widget.Dim.Of("with next")
		}
		cells = append(cells, []widget.Line{widget.Plain.Of(d.Label), widget.Dim.Of(d.Before), widget.Plain.Of(d.After), moved})
	}
	if len(cells) == 0 {
		cells = append(cells, []widget.Line{widget.Dim.Of("No input differs")})
	}
	total := []widget.Line{widget.Strong.Of("Premium"), resultPremium(c.before), resultPremium(c.after)}
	if priced {
		total = append(total, widget.Strong.Of(signed(c.after.Premium-c.before.Premium)))
	}
	titles, rows := widget.Table([]widget.Column{
		{Title: "What changed", Wide: true, Least: 16}, {Title: h.versions[h.compared[0]].name}, {Title: h.versions[h.compared[1]].name},
		{Title: "Moved", Figures: true},
	}, append(cells, total), width)
	return slices.Concat([]widget.Line{titles}, rows[:len(cells)], []widget.Line{h.pager.Rule(width)}, rows[len(cells):])
}

func resultPremium(result *rating.Result) widget.Line {
	if !result.Priced() {
		return widget.Warning.Of("no premium")
	}
	return widget.Strong.Of(text.Dollars(result.Premium))
}
