package editor

import (
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

const (
	// wideWindow has room for the worksheet beside the form.
	wideWindow = 110
	// unfoldedForm is the lines left to the form while the worksheet has the screen.
	unfoldedForm = 4
)

func (e *Editor) View(width, height int) []widget.Line {
	top := []widget.Line{e.header(width), e.Form.Tabs(width), e.revisionRule(width)}
	top = append(top, e.banners(width)...)
	room := height - len(top)
	switch {
	case e.unfolded:
		return slices.Concat(top, e.Form.View(width, unfoldedForm),
			[]widget.Line{widget.Rule(width)}, e.Form.Worksheet(width, room-unfoldedForm-1))
	case width < wideWindow:
		return append(top, e.page(e.Form.ViewAlone, e.Form.Folded(width), width, room)...)
	}
	side := sideWidth(width)
	width -= side + 1
	worksheet := append([]widget.Line{widget.Strong.Of(" Worksheet")}, e.Form.Worksheet(side, room-2)...)
	return append(top, widget.Beside(e.page(e.Form.View, widget.Rule(width), width, room), width, append(worksheet, nil))...)
}

// page is the form, under its heading and over the help for the field at hand. A remark may cover the help, and nothing else.
func (e *Editor) page(view func(width, height int) []widget.Line, divider widget.Line, width, height int) []widget.Line {
	lines, helpLines := []widget.Line{e.Form.Heading()}, 3
	if height > 24 {
		lines, helpLines = append(lines, nil), 4
	}
	var help []widget.Line
	if title, text := e.Form.Help(); title == "" {
		helpLines = 1
	} else if text != "" {
		help = widget.Indent(1, widget.AtMost(widget.Dim.Wrap(title+": "+text, width-2), helpLines, width-2))
	}
	room := height - len(lines) - 1 - helpLines
	losses := e.lossPanel(width, room)
	lines = slices.Concat(lines, view(width, room-len(losses)), losses)
	return slices.Concat(lines, []widget.Line{divider}, widget.Fill(help, helpLines))
}

func (e *Editor) header(width int) widget.Line {
	name := "New quote"
	if e.saved.Number != 0 {
		name = e.saved.ID()
	}
	now, ifSaved := e.status()
	status := show.Status(now)
	if ifSaved != now {
		status = widget.Join(status, widget.Dim.Of(" → "), show.Status(ifSaved))
	}
	if e.midterm() {
		status = widget.Warning.Of("Mid-term change")
	}
	premium := widget.Dim.Of("no premium")
	if result := e.Form.Result(); result.Priced() {
		premium = widget.Strong.Of(text.Dollars(result.Premium))
	}
	right := widget.Join(e.state(), premium.Right(max(12, premium.Width()+2)))
	left := widget.Strong.Of(name)
	if insured := e.Form.Quote().Insured(); insured != "" {
		left = widget.Join(left, widget.Dim.Of(" · "), widget.Plain.Of(insured).Clip(width-left.Width()-status.Width()-right.Width()-19))
	}
	return shell.Titled(widget.Join(left, widget.Dim.Of(" · "), status), right, width)
}

// revisionRule says, in the line under the steps, what the quote renews and which revision is on screen.
func (e *Editor) revisionRule(width int) widget.Line {
	if e.midterm() {
		return widget.Rule(width)
	}
	var renews widget.Line
	if old := e.saved.Expiring; old != nil && old.Premium != nil {
		renews = widget.Accent.Of(" Renews " + old.ID() + ", expiring at " + text.Dollars(*old.Premium) + " ")
	}
	width -= renews.Width()
	if e.saved.Revisions == 0 {
		return widget.Join(renews, widget.Rule(width))
	}
	text := fmt.Sprintf("Revision %d", e.saved.Revisions)
	if e.Dirty() {
		text += ", with unsaved changes"
	}
	return widget.Join(renews, widget.NotedRule(text, width))
}

// banners are what holds for the whole quote and must not be missed.
func (e *Editor) banners(width int) (lines []widget.Line) {
	add := func(ink widget.Ink, text string, do func()) {
		for _, line := range widget.Indent(1, widget.AtMost(ink.Wrap(text, width-2), 2, width-2)) {
			lines = append(lines, line.OnClick(do))
		}
	}
	result := e.Form.Result()
	if e.fault != nil {
		add(widget.Bad, "Not saved; ctrl+s tries again, or writes it elsewhere. "+shell.Sentence(e.fault), nil)
	}
	newer := e.onNewerTables()
	switch {
	case e.tablesFault != nil:
		add(widget.Warning, "The company's tables have a fault, so this is rated on them as they were: "+e.tablesFault.Error(), nil)
	case newer != nil && newer.Priced() && newer.Premium == result.Premium && newer.Bill != nil && len(newer.Bill.Taxes) > 0:
		add(widget.Warning, "Newer tables apply: the total billed would be "+rating.Money.Write(newer.Bill.Total)+". ctrl+r re-rates.",
			e.afterSave(e.rerate))
	case newer != nil && newer.Priced():
		add(widget.Warning, "Newer tables apply: the premium would be "+text.Dollars(newer.Premium)+". ctrl+r re-rates.",
			e.afterSave(e.rerate))
	case newer != nil:
		add(widget.Warning, "Newer tables apply, and ctrl+r re-rates. On them: "+newer.Problems[0].Message, e.afterSave(e.rerate))
	case result.Indication && !e.midterm():
		add(widget.Warning, "Indication only: an AAIS factor is not set. f2 opens the settings.", e.afterSave(e.toSettings))
	}
	e.teamBanners(add)
	old := e.saved.Expiring
	switch {
	case e.midterm():
		e.changeBanner(add)
	case old != nil && old.Premium != nil:
		add(widget.Accent, e.renewalBanner(*old.Premium), e.afterSave(e.openHistory))
	}
	back := e.broughtBack()
	for _, caution := range store.BroughtBackCautions(back) {
		add(widget.Warning, caution, func() { e.Form.Jump(back[0].Field) })
	}
	return lines
}

// Scroll moves the worksheet if the mouse is over it, and else the form.
func (e *Editor) Scroll(x, by int) {
	if e.unfolded || e.Width >= wideWindow && x >= e.Width-sideWidth(e.Width) {
		e.Form.ScrollWorksheet(by)
	} else {
		e.Form.Scroll(by)
	}
}

func sideWidth(width int) int { return min(70, 42+(width-120)/2) }
