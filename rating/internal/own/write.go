package own

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
	"loadline/tables/text"
)

// A writer sets out a formula that has been worked out: in words for the worksheet, with each name's value in its place,
// and in a trace as an Expression. A LOOKUP or a SUM inside it gets a step of its own first.
type writer struct {
	run *run
	// st is the step at hand, and label what its line is called.
	st    *step
	label string
	// silent is set while only the Expression is wanted.
	silent bool
	// because has the tests that chose the branches of the line at hand.
	because []string
	// written keeps the cells and the sums that have had their step, which other rows use again.
	written  map[writtenKey]part
	presumed map[bandKey]bool
	// cutShort is set once the quote's allowance of work has run out.
	cutShort bool
}

type writtenKey struct {
	node   *formula.Node
	cell   [2]int
	silent bool
}

// A part is a piece of a formula, set out. The text of a flag is a true statement, such as "60,000 ≤ 75,000".
type part struct {
	outcome
	text  string
	binds binding
	// isFlag is set only for an operand of an Expression.
	isFlag bool
}

// A binding says how tightly a part's text holds together.
type binding uint8

const (
	likeSum binding = iota
	likeProduct
	likeFigure
)

func (p part) within(binds binding) string {
	if p.binds < binds {
		return "(" + p.text + ")"
	}
	return p.text
}

// What setting out counts toward formula.MostWork, beside each letter that it writes.
const partWork, expressionWork, lineWork = 10, 30, 100

// withinAllowance sets something out within the quote's allowance, and reports whether that sufficed.
func (w *writer) withinAllowance(st *step, label string, silent bool, write func()) bool {
	spent := &w.run.coverage.Quote.Explanation
	w.st, w.label, w.silent, w.because = st, label, silent, nil
	if *spent <= formula.MostWork {
		w.run.machine.Quietly(spent, write)
	}
	w.cutShort = w.cutShort || *spent > formula.MostWork
	return *spent <= formula.MostWork
}

// step writes the line of a formula, and gives its Expression in a trace. The value of a charge has been rounded.
func (w *writer) step(st *step, label string, n *formula.Node, row int, value formula.Value) *engine.Expression {
	var whole part
	if row != noRow {
		label += ", " + rowName(st.in, row)
	}
	written := w.withinAllowance(st, label, false, func() {
		switch n.Op {
		case formula.Sum:
			whole = w.total(n)
		case formula.Lookup:
			whole = w.cell(n, row)
		default:
			whole = w.write(n, row)
		}
		if n.Op == formula.Reference && n.Type == formula.Figure {
			whole.text = text.Uncapitalized(n.Name.Label)
		}
		if st.role == charge {
			whole.source = w.operation("ROUND", value, whole, part{outcome: outcome{Value: formula.Whole(0)}})
		}
		w.run.machine.Work += lineWork
	})
	switch {
	case written:
		return w.line(st, label, w.withReasons(whole.text), outcome{value, whole.source})
	case row == noRow:
		return w.line(st, label, n.Source, outcome{Value: value})
	}
	return nil
}

func (w *writer) withReasons(how string) string {
	if len(w.because) == 0 {
		return how
	}
	return how + ", as " + text.All(w.because)
}

// line puts a step's value on the worksheet. It gives the Expression by which later formulas refer to it.
func (w *writer) line(st *step, label, how string, result outcome) *engine.Expression {
	r := w.run
	switch st.name.Type {
	case formula.Text:
		r.coverage.StepInWords(label, how, r.scope.Text(result.TextNumber()), r.shown(st, result.Value))
	case formula.Flag:
		r.coverage.StepInWords(label, how, strings.ToLower(flagName(result.Value)), r.shown(st, result.Value))
	default:
		return w.figureLine(label, how, result, st.unit)
	}
	return result.source
}

func (w *writer) figureLine(label, how string, result outcome, as engine.Unit) *engine.Expression {
	if result.source != nil && result.source.Operator == "" {
		// A line that only repeats a field must not be taken for that field's own cell.
		result.source = w.operation("SUM", result.Value, part{outcome: result})
	}
	written := w.run.coverage.Step(label, how, w.run.num(result, as))
	return written.Source()
}

// innerLine gives a part of a formula a line of its own, and leaves its figure to stand for it.
func (w *writer) innerLine(label string, inner part, unit formula.Unit) part {
	source := inner.source
	if !w.silent && inner.Known() && !w.run.machine.Exhausted() {
		w.run.machine.Work += lineWork + len(label)
		source = w.figureLine(label, inner.text, inner.outcome, writtenAs[unit])
	}
	return w.figure(outcome{inner.Value, source}, unit)
}

// allowed sets out the range of a pick, and gives the Expressions of its ends. The node is the LOOKUP or the RANGE that gave it.
func (w *writer) allowed(st *step, label string, from *formula.Node) (low, high *engine.Expression) {
	w.withinAllowance(st, label, false, func() {
		for n := st.formula; n != nil && n != from && w.run.sources != nil; n = w.run.machine.Branch(n, noRow) {
			w.presume(w.silently(n.Args[0], noRow))
		}
		if from.Op == formula.Lookup {
			w.presumeBands(from, noRow)
			return
		}
		low, high = w.end(label+", lowest", from.Args[0]), w.end(label+", highest", from.Args[1])
	})
	return low, high
}

func (w *writer) end(label string, n *formula.Node) *engine.Expression {
	w.because = nil
	end := w.write(n, noRow)
	if n.Fixed().Known() || n.Op == formula.Reference || n.Op == formula.Lookup {
		return end.source
	}
	end.text = w.withReasons(end.text)
	return w.innerLine(label, end, w.st.name.Unit).source
}

func (w *writer) silently(n *formula.Node, row int) part {
	silent, because := w.silent, w.because
	w.silent = true
	written := w.write(n, row)
	w.silent, w.because = silent, because
	return written
}

func (w *writer) write(n *formula.Node, row int) part {
	machine := &w.run.machine
	machine.Work += partWork
	if machine.Exhausted() {
		return part{}
	}
	written := w.writeAny(n, row)
	machine.Work += len(written.text) / 4
	return written
}

func (w *writer) writeAny(n *formula.Node, row int) part {
	r := w.run
	switch n.Op {
	case formula.Constant:
		if n.Type == formula.Figure && strings.Contains(n.Source, ".") {
			return part{outcome: outcome{Value: n.Value}, text: n.Source, binds: likeFigure}
		}
		return w.value(n, outcome{Value: n.Value})
	case formula.Reference:
		return w.value(n, outcome{r.machine.Get(n.Name, row), w.sourceOf(n.Name, row)})
	case formula.Count:
		return w.value(n, outcome{Value: r.machine.Eval(n, row)})
	case formula.Sum:
		return w.once(writtenKey{node: n}, func() part { return w.innerLine(w.totalLabel(n), w.total(n), n.Unit) })
	case formula.Lookup:
		return w.lookup(n, row)
	case formula.If:
		return w.branch(n, row)
	case formula.Negate:
		a := w.write(n.Args[0], row)
		return part{outcome: outcome{a.Neg(), w.operation("-", a.Neg(), a)}, text: "-" + a.within(likeFigure), binds: likeSum}
	case formula.Not:
		a := w.write(n.Args[0], row)
		opposite := formula.True.Sub(a.Value)
		return part{outcome: outcome{opposite, w.operation("NOT", opposite, a.asFlag())}, text: a.text, binds: likeFigure}
	}
	parts := make([]part, len(n.Args))
	for i, arg := range n.Args {
		parts[i] = w.write(arg, row)
	}
	whole := parts[0]
	for _, next := range parts[1:] {
		value := r.machine.Apply(n, row, whole.Value, next.Value)
		if n.Args[0].Type == formula.Flag {
			whole, next = whole.asFlag(), next.asFlag()
		}
		whole = part{outcome: outcome{value, w.operation(n.Op.String(), value, whole, next)}}
	}
	whole.text, whole.binds = w.words(n, whole.Value, parts)
	return whole
}

var (
	signs = map[formula.Op]string{
		formula.Add: " + ", formula.Subtract: " − ", formula.Multiply: " × ", formula.Divide: " ÷ ",
		formula.Equal: " is ", formula.NotEqual: " is not ",
		formula.Less: " < ", formula.LessOrEqual: " ≤ ", formula.Greater: " > ", formula.GreaterOrEqual: " ≥ ",
	}
	opposites = map[formula.Op]formula.Op{
		formula.Equal: formula.NotEqual, formula.NotEqual: formula.Equal,
		formula.Less: formula.GreaterOrEqual, formula.GreaterOrEqual: formula.Less,
		formula.Greater: formula.LessOrEqual, formula.LessOrEqual: formula.Greater,
	}
)

// words joins the parts of an operation or a function.
func (w *writer) words(n *formula.Node, value formula.Value, parts []part) (string, binding) {
	a, b := parts[0], parts[len(parts)-1]
	op := n.Op
	switch {
	case op == formula.Add || op == formula.Subtract:
		return a.text + signs[op] + b.within(likeProduct), likeSum
	case op == formula.Multiply:
		return a.within(likeProduct) + signs[op] + b.within(likeProduct), likeProduct
	case op == formula.Divide:
		return a.within(likeProduct) + signs[op] + b.within(likeFigure), likeProduct
	case op.Compares() && n.Args[0].Type != formula.Flag:
		for i, arg := range n.Args {
			if arg.Type == formula.Text && arg.Op == formula.Reference && n.Args[1-i].Op == formula.Constant {
				return text.Uncapitalized(arg.Name.Label) + " is " + parts[i].text, likeFigure
			}
		}
		if !value.IsTrue() {
			op = opposites[op]
		}
		return a.text + signs[op] + b.text, likeFigure
	}
	texts := make([]string, len(parts))
	for i := range parts {
		texts[i] = parts[i].text
	}
	if n.Type == formula.Flag {
		return text.All(slices.Compact(texts)), likeFigure
	}
	return n.Op.String() + "(" + strings.Join(texts, ", ") + ")", likeFigure
}

// value writes a constant or a name.
func (w *writer) value(n *formula.Node, result outcome) part {
	if n.Type == formula.Figure || !result.Known() {
		return w.figure(result, n.Unit)
	}
	words := text.Uncapitalized(w.run.written(result.Value, n.Type, engine.AsCount))
	if n.Type == formula.Flag && n.Op == formula.Reference {
		words = text.Uncapitalized(n.Name.Label) + " is " + words
	}
	return part{outcome: result, text: words, binds: likeFigure}
}

func (w *writer) figure(result outcome, unit formula.Unit) part {
	switch {
	case !result.Known():
		return part{}
	case result.Sign() < 0:
		return part{outcome: result, text: plain(result.Value, writtenAs[unit]).String(), binds: likeSum}
	}
	return part{outcome: result, text: plain(result.Value, writtenAs[unit]).String(), binds: likeFigure}
}

// digits writes a known figure for a message.
func digits(value formula.Value) string { return plain(value, engine.AsCount).String() }

func (w *writer) once(key writtenKey, write func() part) part {
	key.silent = w.silent
	written, found := w.written[key]
	if !found {
		written = write()
		if w.written == nil {
			w.written = map[writtenKey]part{}
		}
		w.written[key] = written
	}
	return written
}

// cell sets out a LOOKUP as a whole line.
func (w *writer) cell(n *formula.Node, row int) part {
	value := w.run.machine.Eval(n, row)
	if !value.Known() || w.run.machine.Exhausted() {
		return part{}
	}
	w.presumeBands(n, row)
	return part{outcome: outcome{Value: value}, text: "from the table, at " + w.run.cellOf(n, row), binds: likeSum}
}

func (w *writer) lookup(n *formula.Node, row int) part {
	cell := w.cell(n, row)
	if !cell.Known() {
		return cell
	}
	at, _ := w.run.machine.Locate(n, row)
	return w.once(writtenKey{node: n, cell: at}, func() part {
		s := w.run.coverage
		defer s.Under(s.Rule)
		s.Under(cmp.Or(n.Table.Rule, s.Rule))
		return w.innerLine(titleOf(n.Table), cell, n.Unit)
	})
}

func (w *writer) totalLabel(n *formula.Node) string {
	label := w.st.words.Label
	if term := n.Args[0]; term.Op == formula.Reference {
		label = term.Name.Label
	}
	return label + ", all " + text.Plural(w.run.named[n.Name.Slot()].words.Row)
}

// total sets out a SUM as a whole line, after a line for each row that has arithmetic of its own.
func (w *writer) total(n *formula.Node) part {
	r, term, because := w.run, n.Args[0], w.because
	in := r.named[n.Name.Slot()]
	rows := r.listOf(in).Rows
	var terms []part
	for row := range rows {
		if r.machine.Exhausted() || r.sources == nil && (term.Op == formula.Reference || !r.explains(row)) {
			break
		}
		w.because = nil
		each := w.write(term, row)
		if term.Op != formula.Reference {
			each.text = w.withReasons(each.text)
			each = w.innerLine(w.st.words.Label+", "+rowName(in, row), each, term.Unit)
		}
		if r.sources != nil {
			terms = append(terms, each)
		}
	}
	w.because = because
	value := r.machine.Eval(n, noRow)
	source := w.operation("SUM", value, terms...)
	return part{outcome: outcome{value, source}, text: "total of " + text.Counted(len(rows), in.words.Row), binds: likeSum}
}

// branch writes the branch that an IF takes, and notes why.
func (w *writer) branch(n *formula.Node, row int) part {
	test := w.write(n.Args[0], row)
	if !test.Known() {
		return part{}
	}
	if !slices.Contains(w.because, test.text) {
		w.because = append(w.because, test.text)
	}
	taken, other := n.Args[1], n.Args[2]
	if !test.IsTrue() {
		taken, other = other, taken
	}
	written := w.write(taken, row)
	if test.source != nil {
		written.source = w.either(n, test, written, other, row)
	}
	return written
}
