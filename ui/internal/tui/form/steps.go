package form

import (
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/ui/internal/tui/widget"
)

// The bar of steps.

// progress marks how far along a page is.
func (p *page) progress(passed bool) (widget.Ink, string) {
	asked, answered := 0, 0
	for _, field := range p.fields {
		passed = passed || field.Value != "" || field.List != nil && field.List.Count > 0
		if field.Kind == rating.Question {
			asked++
			if field.Value != "" {
				answered++
			}
		}
	}
	switch {
	case p.wrong > 0:
		return widget.Bad, "✗"
	case answered < asked:
		return widget.Dim, fmt.Sprintf("%d/%d", answered, asked)
	case passed && p.missing > 0:
		return widget.Warning, "…"
	case passed && len(p.fields) > 0:
		return widget.Good, "✓"
	}
	return widget.Plain, ""
}

// tabbed lists the pages that have a tab: those of the coverage at hand, and the first of each other one.
func (f *Form) tabbed() (pages []int) {
	for i, p := range f.pages {
		if p.coverage == wholeQuote || p.coverage == f.Coverage() || p.coverage != f.pages[i-1].coverage {
			pages = append(pages, i)
		}
	}
	return pages
}

// A spacing is one way to set the bar.
type spacing struct {
	between, beforeMark string
	// longest is the most columns of a name, other than that of the step at hand.
	longest int
}

// spacings go from the roomiest. The bar takes the first that fits, and scrolls if none does.
var spacings = []spacing{
	{" › ", " ", 18}, {"  ", " ", 18}, {"  ", "", 18}, {" ", "", 18}, {" ", "", 15},
	{" ", "", 12}, {" ", "", 10}, {" ", "", 8}, {" ", "", 6}, {" ", "", 5},
}

// Tabs shows the steps and how far along each is.
func (f *Form) Tabs(width int) widget.Line {
	pages := f.tabbed()
	tabs := make([]widget.Line, len(pages))
	var s spacing
	for _, s = range spacings {
		needed := 1 + widget.Width(s.between)*(len(pages)-1)
		for n, i := range pages {
			tabs[n] = f.tab(i, s)
			needed += tabs[n].Width()
		}
		if needed < width {
			break
		}
	}
	return widget.Tabs(tabs, slices.Index(pages, f.page), s.between, width)
}

func (f *Form) tab(i int, s spacing) widget.Line {
	p, turn := &f.pages[i], func() { f.turnTo(i) }
	if p.coverage != wholeQuote && p.coverage != f.Coverage() {
		return widget.Dim.Of(f.result.Coverages[p.coverage].Name).Clip(s.longest).OnClick(turn)
	}
	name := widget.Plain.Of(p.title).Clip(s.longest)
	if i == f.page {
		name = widget.Chosen.Of(p.title)
	}
	ink, mark := p.progress(i < f.page && p.title != rating.PageTerms && p.title != rating.PageLosses)
	switch {
	case widget.Width(mark) > 1:
		name = widget.Join(name, ink.Of(" "+mark))
	case mark != "":
		name = widget.Join(name, ink.Of(s.beforeMark+mark))
	}
	return name.OnClick(turn)
}
