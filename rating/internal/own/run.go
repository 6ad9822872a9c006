package own

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
	"loadline/tables"
	"loadline/tables/text"
)

const noRow = formula.NoRow

// A run is the rating of one coverage.
type run struct {
	*class
	coverage *engine.Scope
	machine  formula.Machine
	// lists are by slot.
	lists []engine.Listing
	// sources are by slot and then by row, and are kept only in a trace.
	sources [][]*engine.Expression

	asking
	writer writer
	// charged is the sum of the charges so far.
	charged formula.Value
	// reported has the problems of the step at hand, since a fault in one figure would be found again in every row.
	reported map[[2]string]bool
}

// An outcome is the value of a step, and in a trace how it was reached.
type outcome struct {
	formula.Value
	source *engine.Expression
}

func (c *class) rate(s *engine.Scope) {
	if len(c.faults) > 0 {
		s.Problem("", "The class %s cannot be rated: %s", c.ID, c.faults[0].Message)
		s.ChoiceMissing = true
		return
	}
	r, reused := c.runs.Get().(*run)
	if !reused {
		r = &run{class: c, lists: make([]engine.Listing, len(c.named))}
	}
	r.start(s)
	for _, st := range c.steps {
		r.take(st)
		if r.machine.Exhausted() {
			s.Problem("", "%s takes too long to work out, at its step %s: the quote has too many rows for the formulas of its class",
				s.Coverage.Name, text.Cited(st.key))
			s.ChoiceMissing = true // The fields of the later steps do apply.
			break
		}
	}
	r.finish()
	s.Quote.Work = r.machine.Work
	if facts := s.LedgerFacts(); facts != nil {
		facts.Annual = r.itemPremium
		return
	}
	clear(r.lists)
	*r = run{class: c, machine: r.machine, lists: r.lists}
	c.runs.Put(r)
}

func (r *run) start(s *engine.Scope) {
	r.coverage, r.charged, r.modified = s, formula.Whole(0), formula.Whole(0)
	r.writer.run = r
	r.machine.Reset(r.scope)
	r.machine.Work = s.Quote.Work
	if s.Tracing() {
		r.sources = make([][]*engine.Expression, len(r.named))
	}
}

// take takes one step, for the coverage or for each row of its list.
func (r *run) take(st *step) {
	r.coverage.At(st.page, st.rule)
	r.reported = nil
	switch {
	case st.each != nil:
		r.pickEach(st)
	case st.in != nil:
		r.takeRows(st)
	default:
		result := r.work(st, r.coverage, noRow)
		if st.name != nil {
			r.machine.Set(st.name, result.Value)
			r.keepSource(st, result)
		}
	}
	r.reportFailures(st)
	if st.kind == list && st.lastAsked == nil {
		r.closeList(st)
	}
	if st == r.lastModification {
		r.closeModifications()
	}
}

func (r *run) keepSource(st *step, result outcome) {
	if r.sources != nil {
		r.sources[st.name.Slot()] = append(r.sources[st.name.Slot()], result.source)
	}
}

func (r *run) listOf(st *step) engine.Listing { return r.lists[st.name.Slot()] }

func (r *run) takeRows(st *step) {
	listed := r.listOf(st.in)
	var column []formula.Value
	if st.name != nil {
		column = r.machine.NewColumn(st.name)
		r.declare(st, listed)
	}
	for row := range listed.Rows {
		if r.machine.Exhausted() {
			return
		}
		problems := len(r.coverage.Result.Problems)
		result := r.work(st, &listed.Rows[row], row)
		if st.name != nil {
			column[row] = result.Value
			r.keepSource(st, result)
		}
		// A problem may list the choices, or look for the nearest.
		r.machine.Work += (len(r.coverage.Result.Problems) - problems) * formula.FindingWork * (1 + len(st.choices))
	}
	if st.role == ask {
		r.closeColumn(st, listed, column)
	}
}

// work takes a step for the coverage, or for one row.
func (r *run) work(st *step, s *engine.Scope, row int) outcome {
	applies := r.applies(st, row)
	switch {
	case !applies.Known():
		r.keepUndecided(st, s)
		return outcome{}
	case !applies.IsTrue():
		return r.passOver(st, row)
	}
	switch st.role {
	case ask:
		return r.ask(st, s, row)
	case question:
		r.question(st)
	case pick:
		return r.pick(st, s, engine.PickSpec{Key: st.key})
	case figure:
		return r.figure(st, s, row)
	case charge:
		return r.charge(st)
	default:
		r.find(st, row)
	}
	return outcome{}
}

func (r *run) applies(st *step, row int) formula.Value {
	if st.when == nil {
		return formula.True
	}
	applies := r.machine.Eval(st.when, row)
	if applies.Known() && r.sources != nil && st.role != refer && st.role != notice {
		r.writer.presumeTest(st, st.when, row)
	}
	return applies
}

// keepUndecided keeps the field of a step whose `when` cannot be told yet from being taken for one that does not apply.
func (r *run) keepUndecided(st *step, s *engine.Scope) {
	switch st.role {
	case ask:
		s.Take(st.key)
	case pick:
		s.Ignore(st.key)
	case question:
		r.featuresObject().Take(st.key)
	}
}

// passOver leaves a step's field unasked, so that the engine finds it if it is given.
func (r *run) passOver(st *step, row int) outcome {
	switch {
	case st.role == question:
		r.featuresObject()
	case st.kind == list:
		return outcome{Value: formula.Whole(0)}
	case st.name != nil:
		return r.evaluate(st, st.otherwise, row)
	}
	return outcome{}
}

// evaluate works out a formula that has no line of the worksheet.
func (r *run) evaluate(st *step, node *formula.Node, row int) outcome {
	result := outcome{Value: r.machine.Eval(node, row)}
	if r.sources != nil && result.Known() {
		result.source = r.writer.trace(st, node, row).source
	}
	return result
}

func (r *run) figure(st *step, s *engine.Scope, row int) outcome {
	result := outcome{Value: r.machine.Eval(st.formula, row)}
	if !result.Known() {
		return result
	}
	if r.explains(row) {
		result.source = r.writer.step(st, st.words.Label, st.formula, row, result.Value)
	}
	if st.held && s.InForce != nil {
		result.Value = r.hold(st, result.Value)
	}
	switch {
	case !st.words.Letter || !s.Showing():
	case st.in != nil:
		s.ShowComputed(r.shown(st, result.Value))
	default:
		r.term(st.words.Label, r.shown(st, result.Value))
	}
	return result
}

// explains reports whether the steps of a row, or with noRow those of the coverage, are written down.
func (r *run) explains(row int) bool {
	return r.coverage.Explaining() && (r.coverage.Detail != engine.Form || row < r.formRows)
}

func (r *run) term(label, value string) {
	if r.coverage.Recording() {
		r.coverage.Coverage.Terms = append(r.coverage.Coverage.Terms, engine.Term{Label: label, Value: value})
	}
}

// hold gives the value that a policy keeps of a figure. It is kept as a fraction, so that a third stays a third.
func (r *run) hold(st *step, own formula.Value) formula.Value {
	s := r.coverage
	numerator, denominator := own.Fraction()
	above, since := s.Held("figure "+st.key, s.Exactly(numerator, engine.AsCount))
	below, _ := s.Held("divisor of "+st.key, s.Exactly(denominator, engine.AsCount))
	kept := formula.FromNumber(above.Value).Div(formula.FromNumber(below.Value))
	if kept.Cmp(own) == 0 {
		return own
	}
	if s.Explaining() {
		r.writer.line(st, st.words.Label+" in force", "fixed on "+since.InWords(), outcome{Value: kept})
	}
	what := "would be rated on that. This term keeps"
	if st.bands != nil {
		what = "would fall in another band. This term keeps the band of"
	}
	if st.bands == nil || slices.ContainsFunc(st.bands, func(bands *formula.Axis) bool { return bands.Find(own) != bands.Find(kept) }) {
		_, key := r.locate(st.field, nil, noRow)
		s.NoteOutgrown(key, "With %s at %s, a renewal %s %s, as on %s",
			text.Uncapitalized(st.words.Label), r.shown(st, own), what, r.shown(st, kept), since.InWords())
	}
	return kept
}

func (r *run) charge(st *step) outcome {
	s := r.coverage
	result := outcome{Value: r.machine.Eval(st.formula, noRow).Round(0)}
	if result.Known() && s.Explaining() {
		result.source = r.writer.step(st, chargeLabel(st), st.formula, noRow, result.Value)
	}
	r.charged = r.charged.Add(result.Value)
	annual := r.num(result, engine.AsMoney)
	switch {
	case result.Sign() < 0:
		r.problem(st.field, nil, noRow, "The charge %s comes to %s, and none may be below 0", text.Cited(st.words.Label), annual.Shown())
		return outcome{}
	case exceeds(r.charged, largestPremium):
		s.Problem("", "With the charge %s, of %s, the premium is more than can be quoted; check the amounts and factors",
			text.Cited(st.words.Label), annual.Shown())
		r.charged = formula.Value{}
		return outcome{}
	}
	s.AddCharge(st.key, st.words.Label, annual)
	if st.words.Letter {
		s.Term(chargeLabel(st), annual, " a year")
	}
	return result
}

var largestPremium = formula.FromNumber(engine.LargestCharge.Value)

func chargeLabel(st *step) string {
	if strings.HasSuffix(strings.ToLower(st.words.Label), "premium") {
		return st.words.Label
	}
	return st.words.Label + " premium"
}

// amountStep stands for the class's own formula, where a problem must name a step.
var amountStep = &step{key: "amount", words: &tables.Wording{Label: "Amount of insurance"}}

// finish does what follows the steps.
func (r *run) finish() {
	s := r.coverage
	s.Under("")
	amount := r.num(outcome{Value: r.machine.Eval(r.amount, noRow).Round(2)}, engine.AsMoney)
	r.reportFailures(amountStep)
	s.InsuresInAll(amount)
	if s.Recording() && (r.amount.Op != formula.Reference || !r.named[r.amount.Name.Slot()].words.Letter) {
		s.Term(amountStep.words.Label, amount, "")
	}
	if r.writer.cutShort {
		s.Notice("", "The arithmetic of %s is too long to write out in full, so some steps give only their figures", s.Coverage.Name)
	}
	if slices.ContainsFunc(s.Quote.Coverages[:s.Index], s.SameClass) {
		s.Notice("", "%s is in this quote more than once, and each coverage is rated alone: "+
			"no band, minimum or referral of the class goes by their total", s.Coverage.Name)
	}
	if r.minimum.Sign() > 0 {
		s.Prorate()
		s.Under("")
		s.RaiseAloneToMinimum(s.Exactly(r.minimum, engine.AsMoney))
	}
}

// num gives the engine a value. One that has no end, such as a third, is rounded.
func (r *run) num(result outcome, as engine.Unit) engine.Num {
	if !result.Known() {
		return engine.Unknown
	}
	number, _ := result.Number()
	return r.coverage.Derived(number, as, result.source)
}

func outcomeOf(figure engine.Num) outcome {
	if !figure.Known {
		return outcome{}
	}
	return outcome{formula.FromNumber(figure.Value), figure.Source()}
}

// shown writes a known value of a step for a person.
func (r *run) shown(st *step, value formula.Value) string {
	return r.written(value, st.name.Type, st.unit)
}

func (r *run) written(value formula.Value, of formula.Type, as engine.Unit) string {
	switch {
	case of == formula.Text:
		return cmp.Or(engine.Titled(r.scope.Text(value.TextNumber())), "None")
	case of == formula.Flag && value.IsTrue():
		return "Yes"
	case of == formula.Flag:
		return "No"
	}
	number, _ := value.Number()
	return engine.Written(number, as)
}
