package engine

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"loadline/rating/internal/dec"
	"loadline/tables"
)

// A worksheet is what one rating fills in.
type worksheet struct {
	Request
	classes Catalog
	Result  *Result
	Quote   QuoteFacts
	trace   *Trace // nil in an ordinary rating

	// The coverage at hand.
	Class         *Class
	Coverage      *Coverage
	Insured       Num  // its amount of insurance, which an approval covers
	Receipts      Num  // the same, where the premium is on receipts beside a limit
	ChoiceMissing bool // a choice that decides which fields apply is missing or wrong
	prorated      bool
	measured      bool   // its Insured has been given
	insuredInAll  bool   // and takes in every limit that its class asks for
	unpriced      string // the label of a charge that could not be worked out
	// earlierProblems counts those found before this coverage.
	earlierProblems int

	Page, Rule        string // where in the form and in the manual the class has got to
	Fields            *[]Field
	opened            []*Scope
	lists             [][]Scope
	usedLater         map[laterField]bool
	foundUnknownField bool
	Asked             map[string][]string // by topic; kept only once a stray field is known of

	Alternatives []alternative

	room  scopeRoom
	found *foundTables
}

// At moves to a page of the form and a rule of the manual. What follows is filed under them.
func (s *worksheet) At(page, rule string) { s.Page, s.Rule = page, rule }

// Under moves to a rule, on the same page.
func (s *worksheet) Under(rule string) { s.Rule = rule }

func (s *worksheet) Explaining() bool { return s.Detail != Premiums }

func (s *worksheet) Recording() bool { return s.Detail >= Record }

func (s *worksheet) Number(value decimal.Decimal, as Unit) Num { return s.Exactly(dec.From(value), as) }

func (s *worksheet) Exactly(value dec.Number, as Unit) Num {
	var source *Expression
	if s.trace != nil {
		source = givenAs(value)
	}
	return Num{Value: value, source: source, unit: as, Known: true, Untraced: !s.Explaining()}
}

func (s *worksheet) Whole(n int64, as Unit) Num { return s.Exactly(dec.New(n, 0), as) }

// Step writes a figure on the worksheet, with how it was reached.
func (s *worksheet) Step(label, how string, figure Num) Num {
	if s.Explaining() && figure.Explains() {
		exact := appendExact(scratch(), figure.Value, figure.unit)
		both := string(appendWritten(exact, figure.Value, figure.unit)) // One allocation serves for the two.
		var source *Expression
		if s.trace != nil {
			source = figure.expression()
		}
		s.write(Step{s.Rule, label, how, both[:len(exact)], both[len(exact):]}, source)
	}
	return figure
}

// StepInWords writes a step whose outcome is a text, or a yes or no.
func (s *worksheet) StepInWords(label, how, value, shown string) {
	s.write(Step{s.Rule, label, how, value, shown}, nil)
}

func (s *worksheet) write(step Step, source *Expression) {
	steps := &s.Result.Steps
	if s.Coverage != nil {
		steps = &s.Coverage.Steps
	}
	if *steps == nil {
		*steps = make([]Step, 0, 6)
	}
	*steps = append(*steps, step)
	if s.trace != nil {
		s.trace.written[steps] = append(s.trace.written[steps], source)
	}
}

// labelled joins the parts of a step's label, if somebody will read it.
func (s *worksheet) labelled(label, more string) string {
	if !s.Explaining() {
		return ""
	}
	return label + more
}

// Stepf is Step with a description that is formatted only if somebody will read it.
func (s *worksheet) Stepf(label string, figure Num, format string, details ...any) Num {
	if s.Explaining() && figure.Explains() {
		s.Step(label, fmt.Sprintf(format, details...), figure)
	}
	return figure
}

func (s *worksheet) Computed(label string, arithmetic, figure Num) Num {
	if s.Explaining() && figure.Explains() {
		s.Step(label, arithmetic.String(), figure)
	}
	return figure
}

// RoundRate rounds a rate or factor to three places (Rule 1.E.1), as a step.
func (s *worksheet) RoundRate(label string, a Num) Num {
	return s.Computed(label, a, a.Rounded(3, AsRate))
}

// RoundDollars rounds a premium to whole dollars (Rule 1.E.2), as a step.
func (s *worksheet) RoundDollars(label string, a Num) Num {
	return s.Computed(label, a, a.Rounded(0, AsMoney))
}

// Unrounded is a step that the manual does not round.
func (s *worksheet) Unrounded(label string, a Num, as Unit) Num {
	return s.Computed(label, a, a.Plain(as))
}

// Term puts a computed figure in the letter.
func (s *worksheet) Term(label string, figure Num, suffix string) {
	if s.Recording() && figure.Known {
		s.Coverage.Terms = append(s.Coverage.Terms, Term{label, figure.Shown() + suffix})
	}
}

func (s *worksheet) FinalRate(label string, rate Num) { s.Term(label, rate, " per $100") }

func (s *worksheet) Words(table, key string) []string {
	if row := s.Table(table).Row(key); row != nil {
		return row.Words
	}
	return nil
}

// RoundCents rounds an amount to the cent, as a step.
func (s *worksheet) RoundCents(label string, a Num) Num {
	return s.Computed(label, a, a.Rounded(2, AsMoney))
}

func (s *worksheet) Dollars(amount int64) Num { return s.Whole(amount, AsMoney) }

// An examiner must be able to tell the manual from what Loadline or the company adds to it.

// NotInManual records, once, something that the coverage's worksheet rests on and no manual says.
func (s *worksheet) NotInManual(text string) {
	if s.Detail == Record && !slices.Contains(s.Coverage.NotInManual, text) {
		s.Coverage.NotInManual = append(s.Coverage.NotInManual, text)
	}
}

func (s *worksheet) markScoring() {
	s.NotInManual("Risk points and suggested figures are Loadline's own. " +
		"The manual gives each range and its features, and no way to score them.")
}

// markFeatures says whose the scoring of a table of features is, and whose their descriptions.
func (s *Scope) markFeatures(weights *tables.Table) {
	if s.Detail != Record {
		return
	}
	s.markScoring()
	if weights.Changed() {
		s.NotInManual("The weights of the risk features are the company's.")
	}
	for _, row := range weights.Rows {
		if s.Wording(row.Key).OwnLevels {
			s.NotInManual(s.Class.OwnLevelsNote)
		}
	}
}
