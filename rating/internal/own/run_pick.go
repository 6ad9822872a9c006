package own

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

func (r *run) featuresObject() *engine.Scope {
	if r.features == nil {
		r.features, r.answers = r.coverage.Object("features", "features."), map[*step]engine.Level{}
	}
	return r.features
}

func (r *run) question(st *step) {
	level := r.featuresObject().Question(st.key)
	r.answers[st] = level
}

// riskOf scores the questions that move a pick. The worksheet has the score once for a row of picks that share them.
func (r *run) riskOf(st *step) engine.Risk {
	if slices.Equal(st.questions, r.scored) {
		return r.risk
	}
	var answers engine.Answers
	anyAsked := false
	for _, mover := range st.questions {
		if level, wasAsked := r.answers[mover]; wasAsked {
			answers.Add(level, mover.weight)
			anyAsked = true
		}
	}
	if !anyAsked || r.features.Value == nil {
		return engine.Risk{}
	}
	r.scored, r.risk = st.questions, r.coverage.RiskOf(answers)
	return r.risk
}

// pick asks for one slider, in the coverage or in the object of a pick for each choice.
func (r *run) pick(st *step, s *engine.Scope, spec engine.PickSpec) outcome {
	cell, from := r.machine.Allowed(st.formula)
	spec.Unit, spec.Lowers = st.unit, st.lowers
	if cell.Kind != tables.Missing && from.Op == formula.Lookup && st.rule == "" {
		s.Under(from.Table.Rule)
	}
	low, high := outcome{Value: cell.Low}, outcome{Value: cell.High}
	if cell.Kind != tables.Missing && s.Explaining() {
		low.source, high.source = r.writer.allowed(st, cmp.Or(spec.Label, st.words.Label), from)
	}
	switch cell.Kind {
	case tables.Missing:
		return outcomeOf(s.Choose(spec))
	case tables.Refer:
		spec.Allowed.Kind = tables.Refer
		spec.WhyReferred = "The table " + text.Cited(titleOf(from.Table)) + " says to refer, at " + r.cellOf(from, noRow)
		return outcomeOf(s.Choose(spec))
	}
	span := engine.Span{Low: r.exact(low, st.unit), High: r.exact(high, st.unit), Fixed: cell.Kind == tables.Figure}
	span.Least, span.Most = span.Low.Plain(st.unit), span.High.Plain(st.unit)
	if !span.Fixed {
		if least := low.Ceil(st.places); least.Cmp(low.Value) != 0 {
			span.Least = r.num(outcome{Value: least}, st.unit)
		}
		if most := high.Floor(st.places); most.Cmp(high.Value) != 0 {
			span.Most = r.num(outcome{Value: most}, st.unit)
		}
		spec.Risk = r.riskOf(st)
	}
	chosen := outcomeOf(s.ChooseWithin(spec, &span))
	if r.sources != nil && s.Has(spec.Key) && (low.source != nil || high.source != nil) {
		r.writer.presumeWithin(st, cmp.Or(spec.Label, st.words.Label), chosen, low, high)
	}
	return chosen
}

// exact gives the engine a known value as it is: a third as 1 with the divisor 3.
func (r *run) exact(end outcome, as engine.Unit) engine.Num {
	number, isExact := end.Number()
	result := r.coverage.Derived(number, as, end.source)
	if !isExact {
		numerator, denominator := end.Fraction()
		result.Formula, result.Value, result.Divisor = result.String(), numerator, &denominator
	}
	return result
}

func titleOf(table *formula.Table) string { return cmp.Or(table.Title, engine.Titled(table.Name)) }

// cellOf names the row, and any column, that a LOOKUP has found.
func (r *run) cellOf(lookup *formula.Node, row int) string {
	at, _ := r.machine.Locate(lookup, row)
	labels := make([]string, len(lookup.Table.Axes))
	for axis := range labels {
		labels[axis] = lookup.Table.Axes[axis].Labels[at[axis]]
	}
	return strings.Join(labels, " and ")
}

// pickEach asks for a slider for each choice that some row has, and makes a column of them.
func (r *run) pickEach(st *step) {
	listed := r.listOf(st.each.in)
	applies := r.applies(st, noRow)
	if !applies.Known() {
		r.keepUndecided(st, r.coverage)
		return
	}
	var picked map[int]outcome
	if applies.IsTrue() {
		picked = r.pickChoices(st, len(listed.Rows))
	}
	otherwise := r.evaluate(st, st.otherwise, noRow)
	column := r.machine.NewColumn(st.name)
	for row := range column {
		answer := r.machine.Get(st.each.name, row)
		result, isPicked := picked[answer.TextNumber()]
		if !isPicked && (answer.Known() || !applies.IsTrue()) {
			result = otherwise
		}
		column[row] = result.Value
		r.keepSource(st, result)
	}
}

// pickChoices gives the picks by the number of each choice's text.
func (r *run) pickChoices(st *step, rows int) map[int]outcome {
	picked, picks := map[int]outcome{}, r.coverage.Object(st.key, st.key+".")
	used := map[int]bool{}
	for row := range rows {
		used[r.machine.Get(st.each.name, row).TextNumber()] = true
	}
	r.machine.Work += len(st.each.choices) * (1 + len(picks.Value.Keys()))
	for i, each := range st.each.choices {
		key, number := spelling(picks.Value, each.Value), st.each.texts[i]
		if !used[number] {
			if picks.Value != nil {
				picks.Ignore(key)
			}
			continue
		}
		r.machine.Work += formula.FindingWork
		if r.machine.Exhausted() {
			break
		}
		r.machine.Set(st.each.name, formula.Whole(number))
		fields := len(*picks.Fields)
		picked[number] = r.pick(st, picks, engine.PickSpec{Key: key, Label: st.words.Label + ", " + text.Uncapitalized(each.Label)})
		r.reportFailures(st)
		if picks.Showing() {
			slider := &(*picks.Fields)[fields]
			slider.Help, slider.Letter, slider.Minor = st.words.Help, st.words.Letter, false
		}
	}
	return picked
}

// spelling gives a choice as an object of picks has it, which may be in another letter case.
func spelling(picks *quote.Value, choice string) string {
	for _, key := range picks.Keys() {
		if strings.EqualFold(key, choice) {
			return key
		}
	}
	return choice
}
