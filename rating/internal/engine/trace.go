package engine

import (
	"github.com/shopspring/decimal"

	"loadline/rating/internal/dec"
	"loadline/rating/quote"
	"loadline/tables"
)

// A Trace is a rating together with how each of its figures follows from the inputs,
// which is enough for a spreadsheet to work the premium out again.
type Trace struct {
	// Result is a Record of one option. It also has the steps that come to nothing
	// as the quote stands, but would not with other amounts.
	Result *Result
	// Premium is nil unless the result is Priced.
	Premium *Expression
	// Steps has the figure of each step of the result, and nil for one that is in words.
	Steps map[*Step]*Expression
	// Inputs has the quote's amounts and picks by their paths. A pick left at its suggestion has operands.
	Inputs map[string]*Expression
	// Premises are what the expressions take for granted.
	Premises []Premise

	written map[*[]Step][]*Expression // in step with each list of steps, which moves as it grows
	charges map[chargeKey]*Expression
}

// A Premise is the band or range in which a figure must stay for the same figures of the manual to apply.
type Premise struct {
	Rule, Label string
	// Allowed is the band or range in words. Its ends, where it has them, are Low and High, both included.
	Allowed   string
	Low, High decimal.NullDecimal
	Of        *Expression
}

// RateTraced is Rate for one option, keeping the arithmetic.
func RateTraced(q *quote.Value, request Request, classes Catalog) *Trace {
	t := &Trace{
		Steps: map[*Step]*Expression{}, Inputs: map[string]*Expression{},
		written: map[*[]Step][]*Expression{}, charges: map[chargeKey]*Expression{},
	}
	request.Detail = Record
	s := newWorksheet(request)
	s.trace = t
	s.rateQuote(q, classes)
	for steps, figures := range t.written {
		for i, figure := range figures {
			t.Steps[&(*steps)[i]] = figure
		}
	}
	t.Result = s.Result
	if !t.Result.Priced() {
		t.Premium = nil
	}
	return t
}

// MayExceed reports whether a is above b or, in a trace, would be with other amounts.
// A class that charges for an excess asks this, and takes the excess with Beyond.
func (s *worksheet) MayExceed(a, b Num) bool {
	return a.Above(b) || s.trace != nil && a.Known && b.Known && !a.placeholder
}

// Tracing reports whether each figure keeps its Expression.
func (s *worksheet) Tracing() bool { return s.trace != nil }

// Source is how a figure was reached. It is nil outside a trace.
func (a *Num) Source() *Expression { return a.source }

// Derived gives a figure whose arithmetic was done without Num. The source may be nil.
func (s *worksheet) Derived(value dec.Number, as Unit, source *Expression) Num {
	figure := s.Exactly(value, as)
	if source != nil {
		figure.source = source
	}
	return figure
}

// Presume adds a premise to the trace, under the rule at hand.
func (s *worksheet) Presume(premise Premise) {
	premise.Rule = s.Rule
	s.trace.Premises = append(s.trace.Premises, premise)
}

// input marks a figure as the one that a field gives. A field that is read twice is still one input.
func (s *Scope) input(key string, figure Num) Num {
	path := s.Path(key)
	if earlier := s.trace.Inputs[path]; earlier != nil {
		figure.source = earlier
	}
	s.trace.Inputs[path] = figure.source
	return figure
}

// traceRange makes an input of a figure that the underwriter chose, or could have chosen, inside a range.
func (s *Scope) traceRange(p PickSpec, chosen Num, allowed *Range) {
	if s.trace == nil || chosen.source == nil || allowed == nil || !s.Has(p.Key) && (!allowed.Pick || allowed.Low.Equal(allowed.High)) {
		return
	}
	s.input(p.Key, chosen)
	s.trace.Premises = append(s.trace.Premises, Premise{
		Rule: s.Rule, Label: s.labelOf(p), Allowed: s.Number(allowed.Low, p.Unit).Shown() + " to " + s.Number(allowed.High, p.Unit).Shown(),
		Low: decimal.NewNullDecimal(allowed.Low), High: decimal.NewNullDecimal(allowed.High), Of: chosen.source,
	})
}

// traceBand records that an amount chose a row or a column of a table.
func (s *Scope) traceBand(field string, amount Num, band *tables.Band) {
	if s.trace == nil || amount.source == nil {
		return
	}
	premise := Premise{Rule: s.Rule, Label: s.Label(field), Allowed: band.Text, Of: amount.source}
	premise.Low, premise.High = band.Ends()
	s.trace.Premises = append(s.trace.Premises, premise)
}

// An Expression is a figure of a Trace, and how it was reached. One that is used twice is the same pointer.
type Expression struct {
	// Operator is "" for a figure that is simply given. Otherwise it is as a spreadsheet writes it:
	// +, -, * or / between two operands, - before one, SUM, MAX, MIN, or ROUND, whose second operand is the places.
	// A company's own class may also have IF, and in its test AND, OR, NOT, TRUE, FALSE, and = <> < <= > >= between two operands.
	Operator string
	Operands []*Expression
	// Value is exact, but for a quotient that has not been rounded.
	Value decimal.Decimal
}

// quotientPlaces is more than a spreadsheet keeps.
const quotientPlaces = 24

// expression gives a figure's source. Zero, one and other constants have none until it is needed.
func (a *Num) expression() *Expression {
	if a.source != nil {
		return a.source
	}
	return givenAs(a.Value)
}

func givenAs(value dec.Number) *Expression { return &Expression{Value: value.Decimal()} }

// from records how a figure follows from two others, if a trace is being kept of either.
func (a *Num) from(operator string, left, right *Num) {
	if left.source != nil || right.source != nil {
		a.derive(operator, left, right)
	}
}

func (a *Num) derive(operator string, left, right *Num) {
	if !a.Known {
		return
	}
	value := a.Value
	if a.Divisor != nil {
		value = value.DivRound(*a.Divisor, quotientPlaces)
	}
	x, y := left.expression(), right.expression()
	// The text writes a credit as 1 − 10 ÷ 100. A cell that holds -10 reads better as 1 + cell ÷ 100.
	switch {
	case operator == "/" && x.negation():
		a.source = (&Expression{"/", []*Expression{x.Operands[0], y}, value.Neg().Decimal()}).negated()
		return
	case operator == "-" && y.negation():
		operator, y = "+", y.Operands[0]
	}
	a.source = &Expression{operator, []*Expression{x, y}, value.Decimal()}
}

func (e *Expression) negation() bool { return e.Operator == "-" && len(e.Operands) == 1 }

func (e *Expression) negated() *Expression {
	return &Expression{"-", []*Expression{e}, e.Value.Neg()}
}

// A Tally adds up the rows of a list without writing out their arithmetic.
type Tally struct {
	sum        dec.Number
	source     *Expression // in a trace; its Value is set when the total is taken
	Rows       int
	hasUnknown bool
	taken      bool // some figure rests on source, which must not grow any more
}

func (t *Tally) Add(a Num) {
	t.sum, t.Rows, t.hasUnknown = t.sum.Add(a.Value), t.Rows+1, t.hasUnknown || !a.Known
	if a.source != nil {
		t.trace(a.source)
	}
}

func (t *Tally) trace(term *Expression) {
	if t.source == nil {
		t.source = &Expression{Operator: "SUM"}
	} else if t.taken {
		t.source, t.taken = &Expression{Operator: "SUM", Operands: []*Expression{t.source}}, false
	}
	t.source.Operands = append(t.source.Operands, term)
}

// Total is unknown when there were no rows, or any of them was unknown.
func (s *worksheet) Total(t *Tally, as Unit) Num {
	if t.hasUnknown || t.Rows == 0 {
		return Unknown
	}
	total := s.Exactly(t.sum, as)
	if t.source != nil {
		total.source, t.source.Value, t.taken = t.source, t.sum.Decimal(), true
	}
	return total
}
