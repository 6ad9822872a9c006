package editor

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/experience"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// What the losses say: by year, on a bar with the manual's range, and as a target.

const experienceKey = "f5"

func (e *Editor) experienceActions() []widget.Action {
	if e.Form.Result().Terms.Losses == nil || e.midterm() {
		return nil
	}
	const description = "aim at the experience price, and draft the reason"
	actions := []widget.Action{widget.Key(experienceKey, description, e.afterSave(e.targetExperience))}
	if e.onPick() && e.Form.Result().Experience != nil {
		actions = append(actions, widget.Key("e", description, e.afterSave(e.targetExperience)).Foot("experience"))
	}
	return actions
}

func (e *Editor) onPick() bool {
	field := e.Form.Field()
	return field != nil && field.Range != nil && field.Range.Pick && !e.Form.Editing()
}

// targetExperience offers the picks that come nearest to the experience price. Nothing moves until they are accepted.
func (e *Editor) targetExperience() {
	q, request, result := e.Form.Quote(), e.request(), e.Form.Result()
	switch {
	case !result.Priced():
		e.Refuse(fmt.Errorf("there is no premium to move yet: %s", result.Problems[0].Message))
		return
	case result.Experience == nil:
		e.Refuse(errors.New("there is no experience price: " + result.Terms.Losses.WhyNoPrice))
		return
	}
	wanted := result.Experience.ForTerm
	shell.Await(e.App, func() (compare.Aim, error) { return compare.TargetExperience(q, request) }, func(aim compare.Aim) {
		words := "The experience price is " + text.Dollars(wanted) + ". " + describeAim(aim, wanted)
		if aim.Quote.Equal(q) {
			e.Say(words + ", and that is where they are now")
			return
		}
		e.askToAim("Aim at the experience price", words, aim)
	})
}

// leastForm is the lines that the form keeps, whatever the losses have to show.
const leastForm = 7

// lossPanel gives the lines that stand under the form, in a page of some height.
// The step of the losses has them by year, and any step on which the price is settled has the bar.
func (e *Editor) lossPanel(width, height int) []widget.Line {
	result, onLosses := e.Form.Result(), e.Form.Place().Page == rating.PageLosses
	losses, room := result.Terms.Losses, height-leastForm
	if losses == nil || !onLosses && !e.Form.SettlesPrice() {
		return nil
	}
	var years, bar []widget.Line
	switch {
	case result.Experience != nil:
		bar = e.experienceBar(width)
	case onLosses && losses.WhyNoPrice != "":
		bar = widget.Indent(1, widget.Dim.Wrap("No experience price: "+losses.WhyNoPrice+".", width-2))
	}
	if onLosses && !e.Form.InRow() {
		years = yearLines(losses.Years, width, room-len(bar))
	}
	if len(bar) > room {
		return nil
	}
	return slices.Concat(years, bar)
}

// yearLines sets the years side by side, with as many of their figures as there is room for.
func yearLines(years []experience.Year, width, room int) []widget.Line {
	const labelWidth, fewest, most = 11, 3, 5
	if len(years) == 0 || room < fewest {
		return nil
	}
	years = append(slices.Clone(years), experience.Total(years))
	column := (width - labelWidth - 1) / (experience.MostYears + 1)
	row := func(label string, ink widget.Ink, cell func(experience.Year) string) widget.Line {
		line := widget.Dim.Of(" " + label).Fit(labelWidth)
		for _, year := range years {
			line = widget.Join(line, ink.Of(" "+cell(year)).Right(column))
		}
		return line
	}
	starts := row("Year from", widget.Dim, func(y experience.Year) string { return cmp.Or(y.Start.Format("Jan 2006"), "All") })
	incurred := row("Incurred", widget.Plain, func(y experience.Year) string { return text.Money(y.Incurred.Round(0)) })
	ratio := row("Of premium", widget.Strong, experience.Year.LossRatio)
	if room < most+leastForm/2 {
		return []widget.Line{starts, incurred, ratio}
	}
	count := row("Losses", widget.Plain, func(y experience.Year) string { return text.Grouped(y.Count) })
	premium := row("Premium", widget.Plain, func(y experience.Year) string { return text.Dollars(y.Premium) })
	return []widget.Line{widget.TitledRule("By year, against the premium quoted", width), starts, count, incurred, premium, ratio}
}

// experienceBar draws the experience price on one line with the manual's floor and ceiling, the suggestion and the premium quoted.
func (e *Editor) experienceBar(width int) []widget.Line {
	result := e.Form.Result()
	price := result.Experience
	heading := widget.Join(widget.Rule(1), widget.Strong.Of(" Experience × "+rating.Ratio.Write(price.Modification)+" "))
	if caveats := price.Caveats(); len(caveats) > 0 {
		heading = widget.Join(heading, widget.Warning.Of(strings.Join(caveats, "; ")+" "))
	}

	marks := []widget.Mark{
		{Amount: price.Suggested, Sign: widget.Plain.Of("◇")},
		{Amount: result.Premium, Sign: widget.Strong.Of("●")},
		{Amount: price.ForTerm, Sign: widget.Accent.Of("■")},
	}
	var legend widget.Line
	for i, name := range [...]string{"suggested", "quoted", "experience"} {
		legend = widget.Join(legend, widget.Gap(1), marks[i].Sign, widget.Plain.Of(" "+name+" "+text.Dollars(marks[i].Amount)+" "))
	}
	if key := widget.Dim.Of(experienceKey + " aims at ■ "); legend.Width()+key.Width() < width {
		legend = widget.Spread(legend, key.OnClick(e.afterSave(e.targetExperience)), width)
	}

	low, high := e.Form.Span()
	floor := widget.Mark{Amount: low, Sign: widget.Dim.Of(" floor " + text.Dollars(low) + " [")}
	ceiling := widget.Mark{Amount: high, Sign: widget.Dim.Of("] ceiling " + text.Dollars(high) + " ")}
	bar := widget.Join(widget.Gap(1), widget.Scale(floor, ceiling, marks, width-2))
	return []widget.Line{widget.Join(heading, widget.Rule(width-heading.Width())).Clip(width), bar, legend.Clip(width)}
}
