package engine

import (
	"cmp"
	"strings"

	"loadline/rating/internal/dec"
	"loadline/rating/quote"
	"loadline/tables"

	"github.com/shopspring/decimal"
)

// A PickSpec is a figure that the underwriter chooses inside a range of the manual.
type PickSpec struct {
	Key     string
	Label   string // "" for the label in the field's wording
	Allowed tables.Cell
	Unit    Unit
	Risk    Risk
	// WhyReferred says, for a cell marked refer, what about the risk is referred.
	WhyReferred string
	// Lowers marks a pick, such as a credit, that lowers the premium as it rises.
	Lowers bool
}

// A Span is the range of a pick.
type Span struct {
	// Low and High are its exact ends, which may be quotients. The suggestion is worked out from them.
	Low, High Num
	// Least and Most are the figures nearest to those ends, and inside them, that can be typed.
	Least, Most Num
	// Fixed marks one figure that is taken as it is, however many decimals it has.
	Fixed bool
}

// Pick asks for a rate, load or factor.
func (s *Scope) Pick(key string, allowed tables.Cell, risk Risk) Num {
	return s.Choose(PickSpec{Key: key, Allowed: allowed, Unit: AsRate, Risk: risk})
}

func (s *Scope) labelOf(p PickSpec) string {
	if p.Label != "" {
		return p.Label
	}
	return s.Label(p.Key)
}

func (s *Scope) Choose(p PickSpec) Num {
	switch p.Allowed.Kind {
	case tables.Refer, tables.Below:
		return s.entered(p)
	case tables.Missing, tables.None:
		return s.awaitRange(p)
	}
	low, high := s.Number(p.Allowed.Low, p.Unit), s.Number(p.Allowed.High, p.Unit)
	return s.ChooseWithin(p, &Span{Low: low, High: high, Least: low, Most: high})
}

// ChooseWithin is Choose for a range that has been worked out.
func (s *Scope) ChooseWithin(p PickSpec, span *Span) Num {
	low, high := span.Least, span.Most
	value := s.Take(p.Key)
	if value != nil && !s.Explaining() && !s.ListPicks {
		s.passOverReason(p.Key)
		return s.inRange(p, value, low, high)
	}

	low.Untraced = !s.rowExplained()
	score := s.score(p.Risk)
	start := span.Low
	start.Untraced = low.Untraced || value != nil // The suggestion's arithmetic is shown only where it is taken.
	score.Untraced = start.Untraced
	arithmetic := start.Plus(score.Times(span.High.Minus(start)))
	suggested := arithmetic.Rounded(3, p.Unit)
	if span.Fixed {
		suggested = span.Low
	} else if p.Unit == AsCharge {
		suggested = arithmetic.Rounded(0, p.Unit)
	}
	chosen := s.atRangeEnd(p, suggested, low, high)
	switch {
	case value != nil:
		chosen = s.inRange(p, value, low, high)
		if chosen.Known && low.Explains() {
			s.Step(s.labelOf(p), chosenFrom(low, high), chosen)
		}
	case low.Untraced:
	case span.Fixed || chosen.AtLeast(high) && low.AtLeast(chosen):
		s.Step(s.labelOf(p), "fixed by the manual", chosen)
	default:
		s.Computed(s.labelOf(p)+", suggested", arithmetic, chosen)
	}
	if s.ListPicks || s.Showing() {
		allowed := &Range{Suggested: suggested.Value.Decimal(), Pick: true, Lowers: p.Lowers}
		// Rounding may take the suggestion just past an end.
		allowed.Low = decimal.Min(low.Value.Decimal(), allowed.Suggested)
		allowed.High = decimal.Max(high.Value.Decimal(), allowed.Suggested)
		s.Slider(p, chosen, allowed)
	}
	s.justify(p, chosen, suggested, high.Value.Sub(low.Value).Abs())
	return chosen
}

func chosenFrom(low, high Num) string {
	text := appendWritten(append(scratch(), "chosen from "...), low.Value, low.unit)
	return string(appendWritten(append(text, " to "...), high.Value, high.unit))
}

// atRangeEnd replaces a pick with an end of its range while the span of the premium is being found.
func (s *worksheet) atRangeEnd(p PickSpec, chosen, low, high Num) Num {
	switch {
	case s.RangeEnd == 0:
		return chosen
	case s.RangeEnd < 0 != p.Lowers:
		return low
	}
	return high
}

func (s *Scope) inRange(p PickSpec, value *quote.Value, low, high Num) Num {
	if s.RangeEnd != 0 {
		return s.atRangeEnd(p, Unknown, low, high)
	}
	chosen := s.Read(p.Key, value, p.Unit, Signed)
	if s.Unbounded || !chosen.Below(low) && !chosen.Above(high) {
		return chosen
	}
	end := low
	if chosen.Above(high) {
		end = high
	}
	if s.nearestPicks {
		s.Result.movedPick = true
		return end
	}
	s.Problem(p.Key, "%s: %s is outside the allowed range, %s to %s", s.labelOf(p), chosen.Shown(), low.Shown(), high.Shown()).
		Fix = FixBySetting("use "+end.Shown(), s.Path(p.Key), quote.Number(end.Value.String()))
	return Unknown
}

func (s *Scope) Slider(p PickSpec, chosen Num, allowed *Range) {
	s.traceRange(p, chosen, allowed)
	s.noteFigure(p, chosen, allowed)
	if s.ListPicks && allowed != nil && allowed.Pick && chosen.Known {
		s.Result.Picks = append(s.Result.Picks, Field{
			Path: s.Path(p.Key), Kind: units[p.Unit].kind, Label: s.labelOf(p), Value: chosen.Value.String(), Range: allowed,
		})
	}
	if !s.Showing() {
		return
	}
	field := s.field(p.Key, units[p.Unit].kind)
	field.Range = allowed
	if p.Label != "" {
		field.Label = p.Label
	}
	if chosen.Known {
		field.Shown = chosen.Shown()
	}
	s.show(field, p.Key)
}

// justify asks why a pick lies more than a quarter of its range from the suggestion.
func (s *Scope) justify(p PickSpec, chosen, suggested Num, width dec.Number) {
	far := s.Recording() && chosen.Known && chosen.Value.Sub(suggested.Value).Abs().Mul(dec.New(4, 0)).Cmp(width) > 0
	what := ""
	if far {
		what = s.labelOf(p) + " " + chosen.Shown() + ", far from the suggested " + suggested.Shown() + ","
	}
	s.Reason(p.Key+"_reason", "reason", far, what)
	if far {
		s.checkReason(p.Key, s.labelOf(p), chosen)
	}
}

// awaitRange holds a pick's place on the form until the inputs that decide its range are in.
func (s *Scope) awaitRange(p PickSpec) Num {
	if value := s.Take(p.Key); value != nil {
		s.Read(p.Key, value, p.Unit, Signed)
	}
	s.Slider(p, Unknown, nil)
	if s.Showing() {
		s.LastField().Because = "its range is not known yet"
	}
	s.Reason(p.Key+"_reason", "reason", false, "")
	return Unknown
}

// entered asks for a figure that has no range and no suggestion. Where the
// manual says to refer, it is the figure that the company gave.
func (s *Scope) entered(p PickSpec) Num {
	given, referred, label := Unknown, p.Allowed.Kind == tables.Refer, s.labelOf(p)
	if p.WhyReferred == "" {
		p.WhyReferred = "The manual gives no figure here"
	}
	ceiling := s.Number(p.Allowed.High, p.Unit)
	value := s.Take(p.Key)
	switch {
	case value != nil:
		given = s.Read(p.Key, value, p.Unit, Required)
	case referred:
		s.Problem(p.Key, "%s is needed: enter the figure that the company gave. %s", label, p.WhyReferred).Missing = true
	default:
		s.Missing(p.Key, "; enter one above 0 and below "+ceiling.Shown())
	}
	switch {
	case referred && given.Known:
		s.Refer(p.Key, "%s. %s as entered: %s", p.WhyReferred, label, given.Shown())
		s.Step(label, "given by the company on referral", given)
	case referred:
		s.Refer(p.Key, "%s. The company gives the figure", p.WhyReferred)
	case given.AtLeast(ceiling):
		s.Problem(p.Key, "%s: %s must be below %s", label, given.Shown(), ceiling.Shown())
		given = Unknown
	default:
		s.Step(label, "chosen below "+ceiling.Shown(), given)
	}
	s.Slider(p, given, nil)
	s.Reason(p.Key+"_reason", "reason", false, "")
	return given
}

// Percent asks for a credit or debit inside a range. It is 0 until it is moved.
func (s *Scope) Percent(key string, low, high Num) Num { return s.PercentFrom(key, low, high, Zero) }

// PercentFrom is Percent for one that starts elsewhere.
func (s *Scope) PercentFrom(key string, low, high, start Num) Num {
	p, chosen := PickSpec{Key: key, Unit: AsPercent}, start
	if value := s.Take(key); value != nil {
		lean := s.RangeEnd
		s.RangeEnd = 0 // It is no pick, so the span of the premium leaves it alone.
		chosen = s.inRange(p, value, low.Plain(AsPercent), high.Plain(AsPercent))
		s.RangeEnd = lean
		s.noteFigure(p, chosen, nil)
	}
	if s.Showing() {
		allowed := &Range{Low: low.Value.Decimal(), High: high.Value.Decimal(), Suggested: start.Value.Decimal()}
		s.Slider(p, chosen.Plain(AsPercent), allowed)
	}
	return chosen
}

// Risk is what the replies to a pick's risk features come to. It is zero for a pick that has none.
type Risk struct {
	points, weight dec.Number
	source         *Expression // of the points, in a trace
}

var (
	half   = dec.New(5, 1)
	levels = map[int][]string{2: {"better", "worse"}, 3: {"better", "average", "worse"}}
)

// Questions asks the risk features that a table of weights lists.
// Each scores 0 for better, ½ for average or unanswered, and 1 for worse.
func (s *Scope) Questions(table string) Risk {
	if s.Take("features") == nil && !s.Recording() {
		return Risk{}
	}
	features, weights := s.Object("features", s.Topic+"features."), s.Table(table)
	features.markFeatures(weights)
	rows := weights.Rows
	var answers Answers
	for i := range rows {
		answers.Add(features.Question(rows[i].Key), dec.From(rows[i].Cells[0].Low))
	}
	if features.Value == nil {
		return Risk{}
	}
	return s.RiskOf(answers)
}

// A Level is the answer to a risk question.
type Level uint8

// The levels. A question that has no answer counts as average.
const (
	average Level = iota
	better
	worse
)

// Question asks one risk feature, in the object that holds them.
func (s *Scope) Question(key string) Level {
	answer := s.OneOf(key, Question, s.Choices(key), "", false)
	if s.Showing() && !s.Has(key) {
		s.Unfinished(key, "The question %q needs an answer", s.Label(key))
	}
	switch answer {
	case "better":
		return better
	case "worse":
		return worse
	}
	return average
}

// Answers has the weight of the questions that were answered at each level.
type Answers [3]dec.Number

// Add counts one answer.
func (a *Answers) Add(level Level, weight dec.Number) { a[level] = a[level].Add(weight) }

// RiskOf scores some answers, as a step.
func (s *Scope) RiskOf(a Answers) Risk {
	sum := Risk{points: a[average].Mul(half).Add(a[worse]), weight: a[better].Add(a[average]).Add(a[worse])}
	if s.Explaining() && !s.hidden {
		points := s.Exactly(a[average], AsCount).Times(s.Exactly(half, AsCount)).Plus(s.Exactly(a[worse], AsCount))
		label := "Loadline's risk points, of " + sum.weight.String()
		sum.source = s.Stepf(label, points.Plain(AsCount), "%s average × 0.5 + %s worse", a[average], a[worse]).source
		s.markScoring()
	}
	return sum
}

// score is the weighted mean of the answers.
func (s *worksheet) score(a Risk) Num {
	if a.weight.Sign() == 0 {
		return s.Exactly(half, AsCount)
	}
	points := s.Exactly(a.points, AsCount)
	points.source = cmp.Or(a.source, points.source)
	return points.Over(s.Exactly(a.weight, AsCount))
}

// A ChosenFigure is a pick, a figure that was entered, an IRPM or a modification.
type ChosenFigure struct {
	Path  string
	Value Num
	// Allowed is nil unless it is a pick from a range.
	Allowed *Range
}

func (f ChosenFigure) Modifies() bool { return f.Value.unit == AsPercent }

// Fixed reports whether the manual leaves no choice, so that the figure is the tables' own.
func (f ChosenFigure) Fixed() bool { return f.Allowed != nil && f.Allowed.Low.Equal(f.Allowed.High) }

func (s *Scope) noteFigure(p PickSpec, value Num, allowed *Range) {
	if s.ListPicks && value.Known {
		value.unit = p.Unit
		s.Result.Figures = append(s.Result.Figures, ChosenFigure{s.Path(p.Key), value, allowed})
	}
}

// checkReason asks again for a reason that was given for another figure.
func (s *Scope) checkReason(key, label string, chosen Num) {
	reason := key + quote.ReasonSuffix
	record := s.Value.Field(reason + quote.GivenForSuffix)
	if record == nil || strings.TrimSpace(s.Value.Field(reason).String()) == "" {
		return
	}
	was := record.Cited()
	if figure := record.Figure(); figure.Fault == quote.Exact {
		if figure.Amount.Equal(chosen.Value.Decimal()) {
			return
		}
		was = units[chosen.unit].kind.Write(figure.Amount)
	}
	finding := s.find(&s.Result.Unfinished, reason, "%s is now %s, and its reason was given for %s; reword it, or confirm it",
		label, chosen.Shown(), was)
	finding.Missing = true
	finding.Fix = FixBySetting("confirm the reason", s.Path(reason+quote.GivenForSuffix), quote.Number(chosen.Value.String()))
}
