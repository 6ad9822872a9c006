package rating

import (
	"fmt"

	"github.com/shopspring/decimal"

	"loadline/rating/internal/dec"
)

// A worksheet is the worksheet that one rating fills in.
type worksheet struct {
	Request
	result *Result
	terms  terms
	trace  *Trace // nil in an ordinary rating

	// The coverage at hand.
	class    *class
	coverage *Coverage
	insured  num  // its amount of insurance, which an approval covers
	receipts num  // the same, where the premium is on receipts beside a limit
	unsure   bool // a choice that decides which fields apply is missing or wrong
	prorated bool
	measured bool   // its Insured has been given
	unpriced string // the label of a charge that could not be worked out
	// earlierProblems counts those found before this coverage.
	earlierProblems int

	page, rule string // where in the form and in the manual the class has got to
	fields     *[]Field
	opened     []*scope
	lists      [][]scope
	strayed    bool
	asked      map[string][]string // by topic; kept only once a stray field is known of

	alternatives []alternative

	room  scopeRoom
	found *foundTables
}

// The pages that most classes share.
const (
	pageRisk    = "Risk"
	pageLoads   = "Loads"
	pageRates   = "Rates"
	pageExtras  = "Extras"
	pageCredits = "Deductible"
)

// at moves to a page of the form and a rule of the manual. What follows is filed under them.
func (s *worksheet) at(page, rule string) { s.page, s.rule = page, rule }

// under moves to a rule, on the same page.
func (s *worksheet) under(rule string) { s.rule = rule }

func (s *worksheet) explaining() bool { return s.Detail != Premiums }
func (s *worksheet) recording() bool  { return s.Detail >= Record }

func (s *worksheet) number(value decimal.Decimal, as unit) num { return s.exactly(dec.From(value), as) }

func (s *worksheet) exactly(value dec.Number, as unit) num {
	var source *Expression
	if s.trace != nil {
		source = givenAs(value)
	}
	return num{value: value, source: source, unit: as, known: true, untraced: !s.explaining()}
}

func (s *worksheet) whole(n int64, as unit) num { return s.exactly(dec.New(n, 0), as) }

// step writes a figure on the worksheet, with how it was reached.
func (s *worksheet) step(label, how string, figure num) num {
	if s.explaining() && figure.explains() {
		steps := &s.result.Steps
		if s.coverage != nil {
			steps = &s.coverage.Steps
		}
		if *steps == nil {
			*steps = make([]Step, 0, 6)
		}
		exact := appendExact(scratch(), figure.value, figure.unit)
		both := string(appendWritten(exact, figure.value, figure.unit)) // One allocation serves for the two.
		*steps = append(*steps, Step{s.rule, label, how, both[:len(exact)], both[len(exact):]})
		if s.trace != nil {
			s.trace.written[steps] = append(s.trace.written[steps], figure.expression())
		}
	}
	return figure
}

// labelled joins the parts of a step's label, if somebody will read it.
func (s *worksheet) labelled(label, more string) string {
	if !s.explaining() {
		return ""
	}
	return label + more
}

// stepf is step with a description that is formatted only if somebody will read it.
func (s *worksheet) stepf(label string, figure num, format string, details ...any) num {
	if s.explaining() && figure.explains() {
		s.step(label, fmt.Sprintf(format, details...), figure)
	}
	return figure
}

func (s *worksheet) computed(label string, arithmetic, figure num) num {
	if s.explaining() && figure.explains() {
		s.step(label, arithmetic.String(), figure)
	}
	return figure
}

// r3 rounds a rate or factor to three places (Rule 1.E.1), as a step.
func (s *worksheet) r3(label string, a num) num { return s.computed(label, a, a.rounded(3, asRate)) }

// r0 rounds a premium to whole dollars (Rule 1.E.2), as a step.
func (s *worksheet) r0(label string, a num) num { return s.computed(label, a, a.rounded(0, asMoney)) }

// unrounded is a step that the manual does not round.
func (s *worksheet) unrounded(label string, a num, as unit) num {
	return s.computed(label, a, a.plain(as))
}

// term puts a computed figure in the letter.
func (s *worksheet) term(label string, figure num, suffix string) {
	if s.recording() && figure.known {
		s.coverage.Terms = append(s.coverage.Terms, Term{label, figure.shown() + suffix})
	}
}

func (s *worksheet) finalRate(label string, rate num) { s.term(label, rate, " per $100") }

// attach lists in the letter the forms of one row of the class's forms table.
func (s *worksheet) attach(key string) {
	if s.recording() {
		s.coverage.Forms = append(s.coverage.Forms, s.words("forms", key)...)
	}
}

func (s *worksheet) words(table, key string) []string {
	if row := s.table(table).Row(key); row != nil {
		return row.Words
	}
	return nil
}
