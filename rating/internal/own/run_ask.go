package own

import (
	"slices"

	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
)

// asking is what a run gathers from its asks and questions.
type asking struct {
	features *engine.Scope
	// answers has the level of each question that was asked.
	answers map[*step]engine.Level
	// risk is the score of the questions that moved the last pick.
	risk   engine.Risk
	scored []*step

	// modified is the total of the modifications. A column of them counts as its lowest row.
	modified formula.Value
	// moved is whether any is not 0.
	moved bool
}

func (r *run) ask(st *step, s *engine.Scope, row int) outcome {
	if st.kind == list {
		r.lists[st.name.Slot()] = s.List(st.key)
		if rows := len(r.listOf(st).Rows); rows > 0 {
			return outcome{Value: formula.Whole(rows)}
		}
		return outcome{}
	}
	usual := r.usual(st, s, row)
	switch st.kind {
	case flag:
		set := s.FlagOr(st.key, usual.IsTrue())
		if st.fallback != nil && !s.Has(st.key) {
			return usual
		}
		return outcome{Value: formula.FlagOf(set)}
	case choice:
		return r.askChoice(st, s, usual)
	case modification:
		return r.askModification(st, s, row, usual)
	}
	return r.askAmount(st, s, row, usual)
}

// usual works out the default of an ask. Where the field is given, that is only for the form to show.
func (r *run) usual(st *step, s *engine.Scope, row int) (usual outcome) {
	switch {
	case st.fallback == nil:
	case st.fallback.Op == formula.Constant:
		usual.Value = st.fallback.Value
	case !s.Has(st.key):
		usual.Value = r.machine.Eval(st.fallback, row)
		if usual.Known() && r.explains(row) {
			usual.source = r.writer.step(st, st.words.Label+" by default", st.fallback, row, usual.Value)
		}
	case s.Showing():
		r.machine.Quietly(&s.Quote.Explanation, func() { usual.Value = r.machine.Eval(st.fallback, row) })
	}
	return usual
}

// manyChoices are found by typing, and not listed.
const manyChoices = 16

func (r *run) askChoice(st *step, s *engine.Scope, usual outcome) outcome {
	shown, fallback := engine.OneOf, ""
	if len(st.choices) > manyChoices && st.in == nil {
		shown = engine.Lookup
	}
	if usual.Known() {
		fallback = r.scope.Text(usual.TextNumber())
	}
	r.machine.Work += len(st.choices)
	at := s.Position(st.key, shown, st.choices, fallback, st.fallback == nil || usual.Known())
	if at < 0 {
		return outcome{}
	}
	return outcome{Value: formula.Whole(st.texts[at])}
}

// bounds works out an ask's min and max. One that it lacks is unknown.
func (r *run) bounds(st *step, row int) (least, most outcome) {
	if st.least != nil {
		least = r.evaluate(st, st.least, row)
	}
	if st.most != nil {
		most = r.evaluate(st, st.most, row)
	}
	return least, most
}

func (r *run) askAmount(st *step, s *engine.Scope, row int, usual outcome) outcome {
	needs := engine.Optional
	if st.fallback == nil {
		needs = engine.Required
	}
	if st.least != nil {
		needs |= engine.Signed | engine.OrZero
	}
	answer := outcomeOf(s.Ask(st.key, st.unit, needs, r.num(usual, st.unit)))
	if s.Showing() {
		s.LastField().Choices = st.choices
	}
	if !s.Has(st.key) {
		answer = usual
	}
	least, most := r.bounds(st, row)
	if st.least == nil {
		least.Value = formula.Whole(0)
	}
	fault := ""
	switch {
	case !answer.Known():
		return answer
	case st.least != nil && least.Known() && most.Known() && (exceeds(least.Value, answer.Value) || exceeds(answer.Value, most.Value)):
		fault = "is outside the allowed range, " + r.shown(st, least.Value) + " to " + r.shown(st, most.Value)
	case exceeds(least.Value, answer.Value):
		fault = "is too low; the least is " + r.shown(st, least.Value)
	case exceeds(answer.Value, most.Value):
		fault = "is too high; the most is " + r.shown(st, most.Value)
	case st.offered != nil && st.offered.Axes[0].Find(answer.Value) < 0:
		fault = "is not offered; the class has " + st.offered.Axes[0].Listed()
	default:
		if r.sources != nil && (st.least != nil || st.most != nil) {
			r.writer.presumeWithin(st, s.Label(st.key), answer, least, most)
		}
		return answer
	}
	s.Problem(st.key, "%s: %s %s", s.Label(st.key), r.shown(st, answer.Value), fault)
	return outcome{}
}

func (r *run) askModification(st *step, s *engine.Scope, row int, usual outcome) outcome {
	least, most := r.bounds(st, row)
	if !least.Known() || !most.Known() {
		r.keepUndecided(st, s)
		return outcome{}
	}
	start := engine.Zero
	if st.fallback != nil {
		start = r.num(usual, st.unit)
	}
	low, high := r.num(outcome{Value: least.Ceil(st.places)}, st.unit), r.num(outcome{Value: most.Floor(st.places)}, st.unit)
	answer := outcomeOf(s.PercentFrom(st.key, low, high, start))
	if st.fallback != nil && !s.Has(st.key) {
		answer = usual
	}
	if !s.Has(st.key) && (exceeds(least.Value, answer.Value) || exceeds(answer.Value, most.Value)) {
		s.Missing(st.key, "; enter one from "+low.Shown()+" to "+high.Shown())
		return outcome{}
	}
	r.moved = r.moved || answer.Sign() != 0
	if st.in == nil && answer.Known() {
		r.modified = r.modified.Add(answer.Value)
	}
	return answer
}

func (r *run) closeModifications() {
	r.coverage.Reason("modification_reason", "modification_reason", r.moved, "The modification")
	r.coverage.NoteModification(r.num(outcome{Value: r.modified}, engine.AsPercent))
}

// declare gives the table of a list a step's column, so that a file can fill it in though only some rows have it.
func (r *run) declare(st *step, listed engine.Listing) {
	if listed.Table == nil || st.role != ask && !st.words.Letter {
		return
	}
	column := engine.Column{Key: st.key, Label: st.words.Label, Letter: st.words.Letter, Headers: st.words.Headers}
	switch {
	case st.role == ask:
		column.Kind, column.Slider = kinds[st.kind].field, st.kind == modification
	case st.name.Type == formula.Figure:
		column.Kind, column.Computed = engine.Ratio, true
	default:
		column.Kind, column.Computed = engine.Text, true
	}
	if st.kind == choice {
		column.Choices = st.choices
	}
	if st == st.in.sorted && st.fallback == nil && st.when == nil {
		column.Keywords = map[string][]string{} // A description that has a choice's name in it suggests that choice.
		for _, each := range st.choices {
			column.Keywords[each.Value] = []string{each.Label}
		}
	}
	listed.Declare(column)
}

// closeColumn does what follows once every row has been asked for a field.
func (r *run) closeColumn(st *step, listed engine.Listing, column []formula.Value) {
	if st.kind == modification && len(column) > 0 && !slices.ContainsFunc(column, func(v formula.Value) bool { return !v.Known() }) {
		r.modified = r.modified.Add(slices.MinFunc(column, formula.Value.Cmp))
	}
	if listed.Table != nil {
		listed.Column(st.key).Needed = st.fallback == nil && st.when == nil && st.kind != flag && st.kind != modification
		if st == st.in.main {
			total := formula.Whole(0)
			for _, value := range column {
				total = total.Add(value)
			}
			if len(column) == 0 {
				total = formula.Value{}
			}
			listed.Totals(st.key, r.num(outcome{Value: total.Round(2)}, engine.AsMoney))
		}
	}
	if st == st.in.lastAsked {
		r.closeList(st.in)
	}
}

// closeList reads the fields that rows have beside the class's own.
func (r *run) closeList(st *step) {
	listed := r.listOf(st)
	if st.key == scheduleKey {
		for i := range listed.Rows {
			listed.Rows[i].DescribeItem()
		}
	}
	if st.sorted != nil {
		r.coverage.NoteUnsure(listed, st.sorted.key)
	}
}
