package document

import (
	"loadline/rating"
	"loadline/rating/experience"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

// The worksheet's account of a quote's losses. No paper for a broker has the experience price.

// lossRecord gives the dates of the loss run, and its losses by year against the premium.
func (p Source) lossRecord() []layout.Block {
	losses := p.Result.Terms.Losses
	if losses == nil || len(losses.Years) == 0 {
		return nil
	}
	var facts layout.Facts
	for _, field := range p.Result.Fields {
		if field.Page == rating.PageLosses && field.List == nil {
			facts.Add(field.Label, p.answer(field, nil))
		}
	}
	facts.Add("No experience price", prefixed("Because ", losses.WhyNoPrice))
	table := layout.Table{Title: "Losses by year", Columns: []layout.Column{
		{Label: "Year from", Wide: true}, {Label: "Losses", Right: true}, {Label: "Incurred", Right: true},
		{Label: "Premium as quoted", Right: true}, {Label: "Loss ratio", Right: true},
	}}
	add := func(style layout.RowStyle, name string, year experience.Year) {
		table.Add(style, 0, name, text.Grouped(year.Count), text.Money(year.Incurred), text.Dollars(year.Premium), year.LossRatio())
	}
	for _, year := range losses.Years {
		add(layout.PlainRow, year.Start.InWords(), year)
	}
	add(layout.TotalRow, "Total", experience.Total(losses.Years))
	return []layout.Block{layout.Heading(table.Title), facts, table}
}

// experiencePrice gives an option's experience price with its arithmetic, if it has one.
func experiencePrice(r *rating.Result) []layout.Block {
	if r.Experience == nil {
		return nil
	}
	blocks := []layout.Block{
		layout.Heading("Experience price"),
		layout.Paragraph("The losses point to " + text.Dollars(r.Experience.ForTerm) + ", beside " + text.Dollars(r.Experience.Suggested) +
			" at the suggestions and " + text.Dollars(r.Premium) + " quoted. This is not from the manual, and moves no premium."),
	}
	for _, caution := range r.Experience.Cautions {
		blocks = append(blocks, layout.Paragraph(caution))
	}
	return append(blocks, stepsOf(r.Experience.Steps))
}
