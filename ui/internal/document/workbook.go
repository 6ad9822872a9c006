package document

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
	"loadline/ui/internal/document/spreadsheet"
)

// Workbook writes the worksheet as an XLSX file whose steps are live formulas, with a sheet
// for each option and for each list. The tables must be those that the source was rated on.
//
// A saved result holds its steps only as text, so the quote is rated again. The warning,
// which is also in the workbook, is "" unless that gives another premium than was saved.
func Workbook(p Source) (file []byte, warning string, err error) {
	var w spreadsheet.Workbook
	var warnings []string
	options := p.options()
	sheets := make([]*spreadsheet.Sheet, len(options))
	for n := range options {
		name := "Worksheet"
		if len(options) > 1 {
			name = quote.OptionName(n, "")
		}
		sheets[n] = w.AddSheet(name, 9, 42, 62, 17)
	}
	for n, saved := range options {
		trace := rating.RateTraced(p.Quote, rating.Request{Tables: p.Tables, Today: p.At, Option: n})
		o := optionSheet{Source: p, workbook: &w, formulas: newFormulas(trace, sheets[n]), saved: saved, name: "Premium"}
		if n > 0 {
			o.name += "_" + strconv.Itoa(n+1)
		}
		differs := o.discrepancy()
		if len(options) > 1 {
			differs = prefixed(sheets[n].Name+": ", differs)
		}
		if differs != "" {
			warnings = append(warnings, differs)
		}
		o.write()
	}
	if file, err = w.Bytes(); err != nil {
		return nil, "", fmt.Errorf("the workbook could not be made: %w", err)
	}
	return file, strings.Join(warnings, " "), nil
}

// An optionSheet lays out one option: its answers, its steps and its premium, in four columns.
type optionSheet struct {
	Source
	*formulas
	workbook *spreadsheet.Workbook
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
	s.Add(spreadsheet.Cell{Text: joinFilled(": ", "Rating worksheet", o.reference()), Style: spreadsheet.TitleCell})
	s.Add(spreadsheet.Cell{Text: joinFilled(", ", layout.OneLine(o.Settings.Company), layout.OneLine(r.Name)), Style: spreadsheet.LineCell})
	if differs := o.discrepancy(); differs != "" {
		s.Add(spreadsheet.Cell{}, spreadsheet.Cell{Text: "NOT THE SAVED PREMIUM", Style: spreadsheet.WarningCell},
			spreadsheet.Cell{Text: differs, Style: spreadsheet.WarningCell})
	}
	summary := s.Add(spreadsheet.Cell{Style: spreadsheet.TotalCell},
		spreadsheet.Cell{Text: "Premium, by the formulas", Style: spreadsheet.TotalCell}, spreadsheet.Cell{}, spreadsheet.Cell{})
	o.line("", "How to use it", "Change a shaded figure, and the steps follow. To change any other answer, or to take a figure "+
		"out of its band or range, rate the quote again in Loadline.")

	o.heading("", "The record")
	for _, f := range o.record() {
		o.line("", f.Label, f.Value)
	}
	o.findings("Problems", r.Problems, fieldOf)
	o.findings("Referrals", o.saved.Referrals, approvalOf)
	o.findings("Notices", r.Notices, func(rating.Finding) string { return "" })
	o.quoteInputs()
	for c, title := range coverageTitles(r) {
		coverage := &r.Coverages[c]
		o.heading("Rule", title+": answers", prefixed("Covering ", layout.OneLine(o.coverageDescription(coverage))))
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
	s.Rows[summary-1][2], s.Rows[summary-1][3] = o.premises(), premium
}

// heading starts a section, and names its columns.
func (o optionSheet) heading(labels ...string) {
	cells := make([]spreadsheet.Cell, figureColumn)
	for i := range cells {
		cells[i].Style = spreadsheet.HeadingCell
		if i < len(labels) {
			cells[i].Text = labels[i]
		}
	}
	cells[figureColumn-1].Style = spreadsheet.FigureHeadingCell
	o.sheet.Add()
	o.sheet.Add(cells...)
}

func (o optionSheet) findings(title string, findings []rating.Finding, more func(rating.Finding) string) {
	if len(findings) > 0 {
		o.heading("Rule", title)
	}
	for _, finding := range findings {
		o.line(finding.Rule, "", joinFilled("\n", layout.OneLine(finding.Message), more(finding)))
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
		label, answer, input := strings.Repeat("   ", field.Depth)+field.Label, o.answer(field, fields), o.trace.Inputs[field.Path]
		switch {
		case field.List != nil && len(field.List.Rows) > 0:
			o.line(field.Rule, label, answer+", on the sheet "+o.listSheet(field).Name)
		case input != nil && !o.stepped[input]: // A pick has its cell among the steps.
			if field.Range == nil {
				answer = ""
			}
			o.place(input, o.line(field.Rule, label, answer, o.inputCell(input, field.Kind)))
		case answer != "":
			o.line(field.Rule, label, answer)
		}
	}
}

func (o optionSheet) steps(steps []rating.Step) {
	for i, step := range steps {
		figure := o.trace.Steps[&steps[i]]
		if figure == nil {
			o.line(step.Rule, layout.OneLine(step.Label), layout.OneLine(step.Formula+" = "+step.Shown))
			continue
		}
		cell := o.formulaCell(figure, o.formatOf(step, figure))
		o.place(figure, o.line(step.Rule, layout.OneLine(step.Label), layout.OneLine(step.Formula+" = "+step.Shown), cell))
	}
}

// premium writes the result and names its cell. It returns a cell that repeats it.
func (o optionSheet) premium() spreadsheet.Cell {
	cell := spreadsheet.Cell{Text: "None"}
	if o.trace.Premium != nil {
		cell = o.formulaCell(o.trace.Premium, spreadsheet.DollarsFormat)
	}
	cell.Style = spreadsheet.TotalCell
	row := o.sheet.Add(spreadsheet.Cell{Style: spreadsheet.TotalCell}, spreadsheet.Cell{Text: "Premium", Style: spreadsheet.TotalCell},
		spreadsheet.Cell{Text: premiumStatus(o.trace.Result), Style: spreadsheet.TotalCell}, cell)
	at := spreadsheet.Address{Sheet: o.sheet, Column: figureColumn, Row: row}
	o.workbook.NameCell(o.name, at)
	cell.Formula = at.From(o.sheet)
	return cell
}

// groupedFrom is the length at which a list's rows are put in the order in which the steps
// add them up, so that each total is one range of cells and not hundreds.
const groupedFrom = 30

// listSheet gives a list a sheet of its own, with a cell for each of its figures.
func (o optionSheet) listSheet(field rating.Field) *spreadsheet.Sheet {
	list := field.List
	var shown []int
	widths, headings := []float64{7}, []spreadsheet.Cell{{Text: "No.", Style: spreadsheet.FigureHeadingCell}}
	for i, c := range list.Columns {
		widest := 0
		for _, row := range list.Rows {
			widest = max(widest, layout.Width(row.Cell(i)))
		}
		if widest == 0 {
			continue
		}
		style := spreadsheet.HeadingCell
		if c.Kind.Numeric() {
			style, widest = spreadsheet.FigureHeadingCell, widest+5 // for the cents and a total
		}
		shown, headings = append(shown, i), append(headings, spreadsheet.Cell{Text: c.Label, Style: style})
		widths = append(widths, float64(3+min(48, max(widest, layout.Width(c.Label)))))
	}
	s := o.workbook.AddSheet(field.Label, widths...)
	s.Headed = true
	s.Add(headings...)

	input := func(row rating.Row, c rating.Column) *rating.Expression {
		return o.trace.Inputs[joinFilled(".", quote.Index(field.Path, row.Index), c.Key)]
	}
	for _, row := range o.grouped(list, input) {
		cells := []spreadsheet.Cell{{Figure: float64(row.Number()), Format: spreadsheet.GeneralFormat}}
		for _, i := range shown {
			if figure := input(row, list.Columns[i]); figure != nil && figure.Operator == "" {
				cells = append(cells, o.inputCell(figure, list.Columns[i].Kind))
				o.place(figure, spreadsheet.Address{Sheet: s, Column: len(cells), Row: len(s.Rows) + 1})
			} else {
				cells = append(cells, spreadsheet.Cell{Text: layout.OneLine(row.Cell(i))})
			}
		}
		s.Add(cells...)
	}
	return s
}

func (o optionSheet) grouped(list *rating.List, input func(rating.Row, rating.Column) *rating.Expression) []rating.Row {
	main := slices.IndexFunc(list.Columns, func(c rating.Column) bool { return c.Main })
	if main < 0 || len(list.Rows) < groupedFrom {
		return list.Rows
	}
	sums := make([][]int, list.Count)
	for _, row := range list.Rows {
		sums[row.Index] = o.sums[input(row, list.Columns[main])]
	}
	return slices.SortedStableFunc(slices.Values(list.Rows), func(a, b rating.Row) int {
		return slices.Compare(sums[a.Index], sums[b.Index])
	})
}

// premises checks each figure against the band or range that it was rated in, since the
// formulas do not hold the manual's other rows. It returns a cell that sums the checks up.
func (o optionSheet) premises() spreadsheet.Cell {
	const holds, fails = "Every figure is within its band or range.", "NOT VALID: see Bands and ranges, at the end of this sheet."
	var kept []rating.Premise
	var checks []string
	for _, premise := range o.trace.Premises {
		if _, placed := o.places[premise.Of]; placed || premise.Of.Operator != "" { // Nobody can change the rest.
			kept, checks = append(kept, premise), append(checks, o.check(premise))
		}
	}
	if len(kept) == 0 {
		return spreadsheet.Cell{Style: spreadsheet.TotalCell}
	}
	o.heading("Rule", "Bands and ranges", "The steps hold for", "Check")
	first := spreadsheet.Address{Sheet: o.sheet, Column: figureColumn, Row: len(o.sheet.Rows) + 1}
	last := first
	for i, premise := range kept {
		last = o.line(premise.Rule, layout.OneLine(premise.Label), layout.OneLine(premise.Allowed),
			spreadsheet.Cell{Formula: checks[i], Text: "Within", Style: spreadsheet.CheckCell})
	}
	formula := fmt.Sprintf(`IF(COUNTIF(%s:%s,"OUTSIDE")=0,"%s","%s")`, first.From(o.sheet), last.From(o.sheet), holds, fails)
	return spreadsheet.Cell{Formula: formula, Text: holds, Style: spreadsheet.TotalCell}
}

func (o optionSheet) check(premise rating.Premise) string {
	figure := o.part(premise.Of).text
	var tests []string
	test := func(relation string, end decimal.NullDecimal) {
		switch {
		case !end.Valid:
		case premise.Of.Operator == "":
			tests = append(tests, figure+relation+end.Decimal.String())
		default: // What is worked out in floating point may miss an end by a hair.
			tests = append(tests, "ROUND("+figure+"-"+end.Decimal.String()+",4)"+relation+"0")
		}
	}
	test(">=", premise.Low)
	test("<=", premise.High)
	return `IF(AND(` + strings.Join(tests, ",") + `),"Within","OUTSIDE")`
}
