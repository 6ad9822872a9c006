package document

import (
	"fmt"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// Workbook writes the worksheet as an XLSX file whose steps are live formulas, with a sheet
// for each option and for each list. The tables must be those that the source was rated on.
//
// A saved result holds its steps only as text, so the quote is rated again. The warning,
// which is also in the workbook, is "" unless that gives another premium than was saved.
func Workbook(p Source, edition *tables.Edition) (file []byte, warning string, err error) {
	var w workbook
	var warnings []string
	options := p.options()
	sheets := make([]*sheet, len(options))
	for n := range options {
		name := "Worksheet"
		if len(options) > 1 {
			name = quote.OptionName(n, "")
		}
		sheets[n] = w.addSheet(name, 9, 42, 62, 17)
	}
	for n, saved := range options {
		trace := rating.RateTraced(p.Quote, rating.Request{Tables: edition, Today: p.At, Option: n})
		o := optionSheet{Source: p, workbook: &w, formulas: newFormulas(trace, sheets[n]), saved: saved, name: "Premium"}
		if n > 0 {
			o.name += "_" + strconv.Itoa(n+1)
		}
		if differs := o.discrepancy(); differs != "" && len(options) > 1 {
			warnings = append(warnings, sheets[n].name+": "+differs)
		} else if differs != "" {
			warnings = append(warnings, differs)
		}
		o.write()
	}
	if file, err = w.bytes(); err != nil {
		return nil, "", fmt.Errorf("the workbook could not be made: %w", err)
	}
	return file, strings.Join(warnings, " "), nil
}

// An optionSheet lays out one option: its answers, its steps and its premium, in four columns.
type optionSheet struct {
	Source
	*formulas
	workbook *workbook
	saved    *rating.Result
	name     string // of the cell that holds its premium
}

func (o optionSheet) discrepancy() string {
	premium := func(r *rating.Result) string {
		if !r.Priced() {
			return "no premium"
		}
		return text.Dollars(r.Premium)
	}
	was, is := premium(o.saved), premium(o.trace.Result)
	if was == is {
		return ""
	}
	return "This revision was saved with " + was + ", but this version of Loadline gives " + is +
		" on the same tables, and the formulas follow this version. The text worksheet has the steps as they were saved."
}

func (o optionSheet) write() {
	r, s := o.trace.Result, o.sheet
	s.add(sheetCell{text: joined(": ", "Rating worksheet", o.reference()), style: titleCell})
	s.add(sheetCell{text: joined(", ", oneLine(o.Settings.Company), oneLine(r.Name)), style: lineCell})
	if differs := o.discrepancy(); differs != "" {
		s.add(sheetCell{}, sheetCell{text: "NOT THE SAVED PREMIUM", style: warningCell}, sheetCell{text: differs, style: warningCell})
	}
	summary := s.add(sheetCell{style: totalCell}, sheetCell{text: "Premium, by the formulas", style: totalCell}, sheetCell{}, sheetCell{})
	o.line("", "How to use it", "Change a shaded figure, and the steps follow. To change any other answer, or to take a figure "+
		"out of its band or range, rate the quote again in Loadline.")

	o.heading("", "The record")
	for _, f := range o.record() {
		o.line("", f.label, f.value)
	}
	o.findings("Problems", r.Problems, cite)
	o.findings("Referrals", o.saved.Referrals, approvalOf)
	o.findings("Notices", r.Notices, func(rating.Finding) string { return "" })
	o.quoteInputs()
	for c, title := range titles(r) {
		coverage := &r.Coverages[c]
		o.heading("Rule", title+": answers", after("Covering ", oneLine(o.described(coverage))))
		o.answers(coverage.Fields)
		if len(coverage.NotInManual) > 0 {
			o.line("", "Not from the manual", strings.Join(coverage.NotInManual, "\n"))
		}
		o.heading("Rule", title+": steps", "As rated", "Figure")
		o.steps(coverage.Steps)
	}
	o.heading("Rule", "The whole quote", "As rated", "Figure")
	o.steps(r.Steps)
	premium := o.premium()
	s.rows[summary-1][2], s.rows[summary-1][3] = o.premises(), premium
}

// heading starts a section, and names its columns.
func (o optionSheet) heading(labels ...string) {
	cells := make([]sheetCell, figureColumn)
	for i := range cells {
		if cells[i].style = headingCell; i < len(labels) {
			cells[i].text = labels[i]
		}
	}
	cells[figureColumn-1].style = figureHeadingCell
	o.sheet.add()
	o.sheet.add(cells...)
}

func (o optionSheet) findings(title string, findings []rating.Finding, more func(rating.Finding) string) {
	if len(findings) > 0 {
		o.heading("Rule", title)
	}
	for _, finding := range findings {
		o.line(finding.Rule, "", joined("\n", oneLine(finding.Message), more(finding)))
	}
}

// quoteInputs gives a cell to each of the quote's own figures that a step uses.
func (o optionSheet) quoteInputs() {
	var used []rating.Field
	for _, field := range o.trace.Result.Fields {
		if o.used[o.trace.Inputs[field.Path]] {
			used = append(used, field)
		}
	}
	if len(used) > 0 {
		o.heading("Rule", "For every coverage")
		o.answers(used)
	}
}

func (o optionSheet) answers(fields []rating.Field) {
	for _, field := range fields {
		label, answer, input := spaces(3*field.Depth)+field.Label, o.answer(field, fields), o.trace.Inputs[field.Path]
		switch {
		case field.List != nil && len(field.List.Rows) > 0:
			o.line(field.Rule, label, answer+", on the sheet "+o.listSheet(field).name)
		case input != nil && !o.stepped[input]: // A pick has its cell among the steps.
			if field.Range == nil {
				answer = ""
			}
			o.place(input, o.line(field.Rule, label, answer, o.given(input, field.Kind)))
		case answer != "":
			o.line(field.Rule, label, answer)
		}
	}
}

func (o optionSheet) steps(steps []rating.Step) {
	for i, step := range steps {
		figure := o.trace.Steps[&steps[i]]
		cell := o.worked(figure, formatOf(step, figure))
		o.place(figure, o.line(step.Rule, oneLine(step.Label), oneLine(step.Formula+" = "+step.Shown), cell))
	}
}

// premium writes the result and names its cell. It returns a cell that repeats it.
func (o optionSheet) premium() sheetCell {
	cell := sheetCell{text: "None"}
	if o.trace.Premium != nil {
		cell = o.worked(o.trace.Premium, dollarsFormat)
	}
	cell.style = totalCell
	row := o.sheet.add(sheetCell{style: totalCell}, sheetCell{text: "Premium", style: totalCell},
		sheetCell{text: standing(o.trace.Result), style: totalCell}, cell)
	at := address{o.sheet, figureColumn, row}
	o.workbook.name(o.name, at)
	cell.formula = at.from(o.sheet)
	return cell
}
