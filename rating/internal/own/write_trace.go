package own

import (
	"cmp"

	"github.com/shopspring/decimal"

	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
	"loadline/tables"
)

// What a workbook needs. A part has a source only if it follows from something that has a cell there. What a formula
// cannot follow in a workbook, such as the band of a table or the `when` of a step, becomes a premise.

func (w *writer) sourceOf(name *formula.Name, row int) *engine.Expression {
	if w.run.sources == nil {
		return nil
	}
	sources := w.run.sources[name.Slot()]
	if name.List == nil {
		row = 0
	}
	if row == noRow || row >= len(sources) {
		return nil
	}
	return sources[row]
}

// trace sets out a formula that has no line of the worksheet.
func (w *writer) trace(st *step, n *formula.Node, row int) (traced part) {
	if !w.withinAllowance(st, cmp.Or(st.words.Label, st.key), true, func() { traced = w.write(n, row) }) {
		return part{}
	}
	return traced
}

func decimalOf(value formula.Value) decimal.Decimal {
	number, _ := value.Number()
	return number.Decimal()
}

func flagName(value formula.Value) string {
	if value.IsTrue() {
		return "TRUE"
	}
	return "FALSE"
}

// asFlag marks a part as a flag, which a spreadsheet does not take for 0 or 1.
func (p part) asFlag() part {
	p.isFlag = true
	return p
}

// operation gives the Expression of a result, or nil if none of its operands has one.
func (w *writer) operation(operator string, value formula.Value, operands ...part) *engine.Expression {
	follows := false
	for i := range operands {
		if !operands[i].Known() || !value.Known() {
			return nil
		}
		follows = follows || operands[i].source != nil
	}
	if !follows {
		return nil
	}
	e := &engine.Expression{Operator: operator, Operands: make([]*engine.Expression, len(operands)), Value: decimalOf(value)}
	for i, operand := range operands {
		w.run.machine.Work += expressionWork
		e.Operands[i] = operand.source
		if operand.source == nil {
			e.Operands[i] = &engine.Expression{Value: decimalOf(operand.Value)}
		}
		if operand.source == nil && operand.isFlag {
			e.Operands[i].Operator = flagName(operand.Value)
		}
	}
	return e
}

// either gives the Expression of an IF whose test may change. It has both branches if the other can be worked out too.
func (w *writer) either(n *formula.Node, test, taken part, otherBranch *formula.Node, row int) *engine.Expression {
	var other part
	if n.Type != formula.Text {
		other = w.silently(otherBranch, row)
	}
	if !other.Known() {
		w.presume(test)
		return taken.source
	}
	taken.isFlag, other.isFlag = n.Type == formula.Flag, n.Type == formula.Flag
	if test.IsTrue() {
		return w.operation("IF", taken.Value, test, taken, other)
	}
	return w.operation("IF", taken.Value, test, other, taken)
}

func (w *writer) presumeTest(st *step, test *formula.Node, row int) {
	w.presume(w.trace(st, test, row))
}

// presume makes a premise that a test stays as it is.
func (w *writer) presume(test part) {
	if test.source == nil || !test.Known() {
		return
	}
	holds := decimal.NewNullDecimal(decimalOf(test.Value))
	one, zero := part{outcome: outcome{Value: formula.True}}, part{outcome: outcome{Value: formula.False}}
	counted := w.operation("IF", test.Value, test, one, zero)
	w.run.coverage.Presume(engine.Premise{Label: w.label, Allowed: "As rated, " + test.text, Low: holds, High: holds, Of: counted})
}

// presumeWithin makes a premise that a figure stays between two others. One that is unknown is no limit.
func (w *writer) presumeWithin(st *step, label string, figure, least, most outcome) {
	w.withinAllowance(st, label, true, func() {
		bound := func(operator string, limit outcome, words string) {
			if limit.Known() {
				source := w.operation(operator, formula.True, part{outcome: figure}, part{outcome: limit})
				w.presume(part{outcome: outcome{formula.True, source}, text: words + w.run.shown(st, limit.Value)})
			}
		}
		bound(">=", least, "at least ")
		bound("<=", most, "at most ")
	})
}

// presumeBands makes a premise of each band that a LOOKUP has found.
func (w *writer) presumeBands(lookup *formula.Node, row int) {
	if w.run.sources == nil {
		return
	}
	at, found := w.run.machine.Locate(lookup, row)
	for axis, arg := range lookup.Args {
		key, bands := w.silently(arg, row), lookup.Table.Axes[axis].Bands
		if !found || key.source == nil || bands == nil || w.presumed[bandKey{key.source, bands[at[axis]]}] {
			continue
		}
		band := bands[at[axis]]
		if w.presumed == nil {
			w.presumed = map[bandKey]bool{}
		}
		w.presumed[bandKey{key.source, band}] = true
		premise := engine.Premise{Label: titleOf(lookup.Table), Allowed: band.Text, Of: key.source}
		if arg.Op == formula.Reference {
			premise.Label = arg.Name.Label
		}
		if row != noRow && arg.Op == formula.Reference && arg.Name.List != nil {
			premise.Label += ", " + rowName(w.run.named[arg.Name.List.Slot()], row)
		}
		// A band's ends are given to the cent, and a figure may lie nearer to its edge than that.
		premise.Low, premise.High = band.Ends()
		premise.Low.Decimal = decimal.Min(premise.Low.Decimal, key.source.Value)
		premise.High.Decimal = decimal.Max(premise.High.Decimal, key.source.Value)
		w.run.coverage.Presume(premise)
	}
}

type bandKey struct {
	key  *engine.Expression
	band *tables.Band
}
