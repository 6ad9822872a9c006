package document

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/ui/internal/document/layout"
	"loadline/ui/internal/document/spreadsheet"
)

// figureColumn is where an option's sheet has its figures, after the rule, the label and the words.
const figureColumn = 4

// formulas turns a trace into cells. An expression that has a cell is referred to, and any other is written out.
type formulas struct {
	trace  *rating.Trace
	sheet  *spreadsheet.Sheet
	places map[*rating.Expression]spreadsheet.Address

	inputs  map[*rating.Expression]bool
	stepped map[*rating.Expression]bool  // a step shows it
	used    map[*rating.Expression]bool  // another figure follows from it
	sums    map[*rating.Expression][]int // the totals that it is in, numbered as they are met
	whole   map[*rating.Expression]bool  // what alwaysWhole has found
}

func newFormulas(trace *rating.Trace, s *spreadsheet.Sheet) *formulas {
	f := &formulas{
		trace: trace, sheet: s, places: map[*rating.Expression]spreadsheet.Address{}, sums: map[*rating.Expression][]int{},
		inputs: map[*rating.Expression]bool{}, stepped: map[*rating.Expression]bool{}, used: map[*rating.Expression]bool{},
		whole: map[*rating.Expression]bool{},
	}
	for _, input := range trace.Inputs {
		f.inputs[input] = true
	}
	survey := func(steps []rating.Step) {
		for i := range steps {
			if figure := trace.Steps[&steps[i]]; figure != nil {
				f.survey(figure)
				f.stepped[figure] = true
			}
		}
	}
	for _, coverage := range trace.Result.Coverages {
		survey(coverage.Steps)
	}
	survey(trace.Result.Steps)
	if trace.Premium != nil {
		f.survey(trace.Premium)
	}
	return f
}

func (f *formulas) survey(e *rating.Expression) {
	if f.used[e] || f.stepped[e] {
		return
	}
	number := len(f.used)
	for _, operand := range e.Operands {
		if e.Operator == "SUM" {
			f.sums[operand] = append(f.sums[operand], number)
		}
		f.survey(operand)
		f.used[operand] = true
	}
}

// line adds a row to the option's sheet, and returns where its figure is.
func (f *formulas) line(rule, label, words string, figure ...spreadsheet.Cell) spreadsheet.Address {
	row := f.sheet.Add(append([]spreadsheet.Cell{{Text: layout.OneLine(rule)}, {Text: label}, {Text: words}}, figure...)...)
	return spreadsheet.Address{Sheet: f.sheet, Column: figureColumn, Row: row}
}

// place notes the first cell that holds an expression.
func (f *formulas) place(e *rating.Expression, at spreadsheet.Address) {
	if _, placed := f.places[e]; !placed {
		f.places[e] = at
	}
}

// inputCell is the cell of an input.
func (f *formulas) inputCell(input *rating.Expression, kind rating.Kind) spreadsheet.Cell {
	format := spreadsheet.GeneralFormat
	switch {
	case kind == rating.Money && input.Value.IsInteger():
		format = spreadsheet.DollarsFormat
	case kind == rating.Money:
		format = spreadsheet.CentsFormat
	case kind == rating.Ratio:
		format = spreadsheet.RateFormat
	case kind == rating.Percent:
		format = spreadsheet.PercentFormat
	}
	return f.formulaCell(input, format)
}

// formulaCell is the cell that works an expression out. It also holds the value, for a viewer that does not.
func (f *formulas) formulaCell(e *rating.Expression, format spreadsheet.NumberFormat) spreadsheet.Cell {
	cell := spreadsheet.Cell{Figure: e.Value.InexactFloat64(), Format: format}
	_, placed := f.places[e]
	if placed || e.Operator != "" {
		cell.Formula = f.part(e).text
	}
	if !placed && f.inputs[e] && f.used[e] {
		cell.Style = spreadsheet.InputCell
	}
	return cell
}

// formatOf shows a step's figure as the text does.
func (f *formulas) formatOf(step rating.Step, figure *rating.Expression) spreadsheet.NumberFormat {
	_, decimals, _ := strings.Cut(step.Value, ".")
	switch {
	case strings.Contains(step.Shown, "$") && f.alwaysWhole(figure):
		return spreadsheet.DollarsFormat
	case strings.Contains(step.Shown, "$"):
		return spreadsheet.CentsFormat
	case strings.HasSuffix(step.Shown, "%"):
		return spreadsheet.PercentFormat
	case len(decimals) >= 3:
		return spreadsheet.RateFormat
	}
	return spreadsheet.GeneralFormat
}

// alwaysWhole reports whether a figure has no fraction as long as the amounts have none.
func (f *formulas) alwaysWhole(e *rating.Expression) bool {
	switch e.Operator {
	case "":
		return e.Value.IsInteger()
	case "ROUND":
		return !e.Operands[1].Value.IsPositive()
	case "/":
		return false
	}
	whole, known := f.whole[e]
	if !known {
		whole = !slices.ContainsFunc(e.Operands, func(operand *rating.Expression) bool { return !f.alwaysWhole(operand) })
		f.whole[e] = whole
	}
	return whole
}

// Excel allows a formula 8,192 characters and a function 255 arguments, and a reader far fewer.
// A longer part of a formula gets a line of its own.
const longestPart, mostTerms = 600, 40

// A formulaPart is a piece of a formula, and how tightly it holds together.
type formulaPart struct {
	text  string
	binds int
}

const (
	likeComparison = iota
	likeSum
	likeProduct
	likeCell
)

func (p formulaPart) within(binds int) string {
	if p.binds < binds {
		return "(" + p.text + ")"
	}
	return p.text
}

// operand writes an operand. A total gets a line of its own, where it can be seen and
// where calculators that misread a function in the middle of another cannot trip on it.
func (f *formulas) operand(e *rating.Expression) formulaPart {
	part := f.part(e)
	if part.binds == likeCell && strings.HasPrefix(part.text, "SUM(") || len(part.text) > longestPart {
		f.place(e, f.subtotal(part.text, e.Value))
		return f.part(e)
	}
	return part
}

func (f *formulas) subtotal(formula string, value decimal.Decimal) spreadsheet.Address {
	cell := spreadsheet.Cell{Formula: formula, Figure: value.InexactFloat64(), Format: spreadsheet.CentsFormat}
	return f.line("", "Subtotal", "for the step below", cell)
}

// part writes an expression over the cells that are there so far.
func (f *formulas) part(e *rating.Expression) formulaPart {
	if at, placed := f.places[e]; placed {
		return formulaPart{at.From(f.sheet), likeCell}
	}
	switch {
	case e.Operator == "" && e.Value.IsNegative():
		return formulaPart{e.Value.String(), likeSum}
	case e.Operator == "":
		return formulaPart{e.Value.String(), likeCell}
	case e.Operator == "SUM":
		return f.sum(e)
	case e.Operator == "-" && len(e.Operands) == 1:
		return formulaPart{"-" + f.operand(e.Operands[0]).within(likeCell), likeSum}
	case len(e.Operands) != 2:
		arguments := make([]string, len(e.Operands))
		for i, operand := range e.Operands {
			arguments[i] = f.operand(operand).text
		}
		return formulaPart{e.Operator + "(" + strings.Join(arguments, ",") + ")", likeCell}
	}
	left, right := f.operand(e.Operands[0]), f.operand(e.Operands[1])
	switch e.Operator {
	case "=", "<>", "<", "<=", ">", ">=":
		return formulaPart{left.within(likeSum) + e.Operator + right.within(likeSum), likeComparison}
	case "+", "-":
		return formulaPart{left.text + e.Operator + right.within(likeProduct), likeSum}
	case "*":
		return formulaPart{left.within(likeProduct) + "*" + right.within(likeProduct), likeProduct}
	case "/":
		return formulaPart{left.within(likeProduct) + "/" + right.within(likeCell), likeProduct}
	case "ROUND":
		if e.Operands[0].Operator != "" {
			left.text = fmt.Sprintf("ROUND(%s,%d)", left.text, guardPlaces(e.Operands[0].Value, int32(e.Operands[1].Value.IntPart())))
		}
	}
	return formulaPart{e.Operator + "(" + left.text + "," + right.text + ")", likeCell}
}

// guardPlaces is where to round first, so that a tie which floating point puts just below a half
// goes up as Rule 1.E says. It drops only the last few of a spreadsheet's 15 digits, where that error lies,
// and keeps more if the exact figure is itself so near a half.
func guardPlaces(exact decimal.Decimal, places int32) int32 {
	const further, sound, all = 8, 13, 15
	digits := int32(len(exact.Abs().Truncate(0).String()))
	guard := max(places+1, min(places+further, sound-digits))
	for guard < all-digits && !exact.Round(guard).Round(places).Equal(exact.Round(places)) {
		guard++
	}
	return guard
}

// A sumTerm is an argument of SUM: the cells from first to last, or else a formula.
type sumTerm struct {
	first, last spreadsheet.Address
	formula     string
	value       decimal.Decimal
}

// sumTerms lists what a sum adds up, looking through the sums inside it that have no cell.
func (f *formulas) sumTerms(terms []sumTerm, e *rating.Expression) []sumTerm {
	for _, operand := range e.Operands {
		if at, placed := f.places[operand]; placed {
			terms = append(terms, sumTerm{first: at, last: at, value: operand.Value})
		} else if operand.Operator == "SUM" {
			terms = f.sumTerms(terms, operand)
		} else {
			terms = append(terms, sumTerm{formula: f.operand(operand).text, value: operand.Value})
		}
	}
	return terms
}

func (f *formulas) sum(e *rating.Expression) formulaPart {
	if len(e.Operands) == 1 {
		return f.part(e.Operands[0])
	}
	text, value, rest := f.sumOfFirst(inRanges(f.sumTerms(nil, e)))
	if len(rest) == 0 {
		return formulaPart{text, likeCell}
	}
	first := f.subtotal(text, value)
	last := first
	for len(rest) > 0 {
		text, value, rest = f.sumOfFirst(rest)
		last = f.subtotal(text, value)
	}
	f.place(e, f.subtotal("SUM("+first.From(f.sheet)+":"+last.From(f.sheet)+")", e.Value))
	return f.part(e)
}

// sumOfFirst adds up as many of the terms as one formula should hold.
func (f *formulas) sumOfFirst(terms []sumTerm) (formula string, value decimal.Decimal, rest []sumTerm) {
	var texts []string
	for length := 0; len(terms) > 0 && length < longestPart && len(texts) < mostTerms; terms = terms[1:] {
		text := terms[0].formula
		first, last := terms[0].first, terms[0].last
		if text == "" {
			text = first.From(f.sheet)
			if last != first {
				text += ":" + last.From(last.Sheet)
			}
		}
		texts, length, value = append(texts, text), length+len(text), value.Add(terms[0].value)
	}
	return "SUM(" + strings.Join(texts, ",") + ")", value, terms
}

// inRanges joins the cells that lie one below another.
func inRanges(terms []sumTerm) (ranges []sumTerm) {
	slices.SortStableFunc(terms, func(a, b sumTerm) int { return cmp.Or(a.first.Column-b.first.Column, a.first.Row-b.first.Row) })
	for _, term := range terms {
		above := spreadsheet.Address{Sheet: term.first.Sheet, Column: term.first.Column, Row: term.first.Row - 1}
		if n := len(ranges) - 1; n >= 0 && term.formula == "" && ranges[n].last == above {
			ranges[n].last, ranges[n].value = term.first, ranges[n].value.Add(term.value)
		} else {
			ranges = append(ranges, term)
		}
	}
	return ranges
}
