package rating

import (
	"loadline/rating/internal/dec"
	"loadline/rating/quote"
	"loadline/tables"
)

// A picking is a figure that the underwriter chooses inside a range of the manual.
type picking struct {
	key     string
	label   string // "" for the label in the field's wording
	allowed tables.Cell
	as      unit
	risk    answers
	// why says, for a cell marked refer, what about the risk is referred.
	why string
}

// pick asks for a rate, load or factor.
func (s *scope) pick(key string, allowed tables.Cell, risk answers) num {
	return s.choose(picking{key: key, allowed: allowed, as: asRate, risk: risk})
}

func (s *scope) labelOf(p picking) string {
	if p.label != "" {
		return p.label
	}
	return s.label(p.key)
}

func (s *scope) choose(p picking) num {
	switch p.allowed.Kind {
	case tables.Refer, tables.Below:
		return s.entered(p)
	case tables.Missing, tables.None:
		return s.awaiting(p)
	}
	low, high := s.number(p.allowed.Low, p.as), s.number(p.allowed.High, p.as)
	value := s.take(p.key)
	if value != nil && !s.explaining() && !s.listPicks {
		s.passOverReason(p.key)
		return s.inRange(p, value, low, high)
	}

	low.untraced = !s.rowExplained()
	score := s.score(p.risk)
	start := low
	start.untraced = low.untraced || value != nil // The suggestion's arithmetic is shown only where it is taken.
	score.untraced = start.untraced
	arithmetic := start.plus(score.times(high.minus(start)))
	suggested := arithmetic.rounded(3, p.as)
	if p.as == asCharge {
		suggested = arithmetic.rounded(0, p.as)
	}
	chosen := s.leaning(suggested, low, high)
	switch {
	case value != nil:
		if chosen = s.inRange(p, value, low, high); chosen.known && low.explains() {
			s.step(s.labelOf(p), chosenFrom(low, high), chosen)
		}
	case low.untraced:
	case !high.above(low):
		s.step(s.labelOf(p), "fixed by the manual", chosen)
	default:
		s.computed(s.labelOf(p)+", suggested", arithmetic, chosen)
	}
	if s.listPicks || s.showing() {
		s.slider(p, chosen, &Range{Low: p.allowed.Low, High: p.allowed.High, Suggested: suggested.value.Decimal(), Pick: true})
	}
	s.justify(p, chosen, suggested, high.value.Sub(low.value))
	return chosen
}

func chosenFrom(low, high num) string {
	text := appendWritten(append(scratch(), "chosen from "...), low.value, low.unit)
	return string(appendWritten(append(text, " to "...), high.value, high.unit))
}

// leaning replaces a pick with an end of its range while the span of the premium is being found.
func (s *worksheet) leaning(chosen, low, high num) num {
	switch {
	case s.lean < 0:
		return low
	case s.lean > 0:
		return high
	}
	return chosen
}

func (s *scope) inRange(p picking, value *quote.Value, low, high num) num {
	if s.lean != 0 {
		return s.leaning(unknown, low, high)
	}
	chosen := s.read(p.key, value, p.as, signed)
	if s.unbounded || !chosen.below(low) && !chosen.above(high) {
		return chosen
	}
	end := low
	if chosen.above(high) {
		end = high
	}
	if s.nearestPicks {
		s.result.movedPick = true
		return end
	}
	s.problem(p.key, "%s: %s is outside the allowed range, %s to %s", s.labelOf(p), chosen.shown(), low.shown(), high.shown()).
		Mend = setting("use "+end.shown(), s.path(p.key), quote.Number(end.value.String()))
	return unknown
}

func (s *scope) slider(p picking, chosen num, allowed *Range) {
	s.traceRange(p, chosen, allowed)
	s.noteFigure(p, chosen, allowed)
	if s.listPicks && allowed != nil && allowed.Pick && chosen.known {
		s.result.picks = append(s.result.picks, Field{
			Path: s.path(p.key), Kind: units[p.as].kind, Label: s.labelOf(p), Value: chosen.value.String(), Range: allowed,
		})
	}
	if !s.showing() {
		return
	}
	field := s.field(p.key, units[p.as].kind)
	if field.Range = allowed; p.label != "" {
		field.Label = p.label
	}
	if chosen.known {
		field.Shown = chosen.shown()
	}
	s.show(field, p.key)
}

// justify asks why a pick lies more than a quarter of its range from the suggestion.
func (s *scope) justify(p picking, chosen, suggested num, width dec.Number) {
	far := s.recording() && chosen.known && chosen.value.Sub(suggested.value).Abs().Mul(dec.New(4, 0)).Cmp(width) > 0
	what := ""
	if far {
		what = s.labelOf(p) + " " + chosen.shown() + ", far from the suggested " + suggested.shown() + ","
	}
	if s.reason(p.key+"_reason", "reason", far, what); far {
		s.checkReason(p.key, s.labelOf(p), chosen)
	}
}

// awaiting holds a pick's place on the form until the inputs that decide its range are in.
func (s *scope) awaiting(p picking) num {
	if value := s.take(p.key); value != nil {
		s.read(p.key, value, p.as, signed)
	}
	if s.slider(p, unknown, nil); s.showing() {
		s.shown().Because = "its range is not known yet"
	}
	s.reason(p.key+"_reason", "reason", false, "")
	return unknown
}

// entered asks for a figure that has no range and no suggestion. Where the
// manual says to refer, it is the figure that the company gave.
func (s *scope) entered(p picking) num {
	given, referred, label := unknown, p.allowed.Kind == tables.Refer, s.labelOf(p)
	if p.why == "" {
		p.why = "The manual gives no figure here"
	}
	ceiling := s.number(p.allowed.High, p.as)
	switch value := s.take(p.key); {
	case value != nil:
		given = s.read(p.key, value, p.as, required)
	case referred:
		s.problem(p.key, "%s is needed: enter the figure that the company gave. %s", label, p.why).Missing = true
	default:
		s.missing(p.key, "; enter one above 0 and below "+ceiling.shown())
	}
	switch {
	case referred && given.known:
		s.refer(p.key, "%s. %s as entered: %s", p.why, label, given.shown())
		s.step(label, "given by the company on referral", given)
	case referred:
		s.refer(p.key, "%s. The company gives the figure", p.why)
	case given.atLeast(ceiling):
		s.problem(p.key, "%s: %s must be below %s", label, given.shown(), ceiling.shown())
		given = unknown
	default:
		s.step(label, "chosen below "+ceiling.shown(), given)
	}
	s.slider(p, given, nil)
	s.reason(p.key+"_reason", "reason", false, "")
	return given
}

// percent asks for a credit or debit inside a range. It is 0 until it is moved.
func (s *scope) percent(key string, low, high num) num {
	p, chosen := picking{key: key, as: asPercent}, zero
	if value := s.take(key); value != nil {
		lean := s.lean
		s.lean = 0 // It is no pick, so the span of the premium leaves it alone.
		chosen = s.inRange(p, value, low.plain(asPercent), high.plain(asPercent))
		s.lean = lean
		s.noteFigure(p, chosen, nil)
	}
	if s.showing() {
		s.slider(p, chosen.plain(asPercent), &Range{Low: low.value.Decimal(), High: high.value.Decimal()})
	}
	return chosen
}
