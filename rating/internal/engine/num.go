package engine

import (
	"strings"

	"loadline/rating/internal/dec"
	"loadline/rating/quote"
)

// A Num is a figure on the worksheet, together with the arithmetic that led to
// it. The formula that an examiner reads is built by the same calls that compute
// the value, so the two cannot disagree.
//
// The zero Num is unknown: its input is missing or wrong. Whatever is computed
// from it is unknown too, which lets a class rate a half-filled quote in one pass.
type Num struct {
	Value dec.Number
	// Divisor, if any, is held back until rounding, so that a quotient is rounded once (Rule 1.E).
	Divisor     *dec.Number
	Formula     string      // "" for a plain figure
	source      *Expression // nil unless a Trace is being kept
	unit        Unit
	Known       bool
	placeholder bool // it is the variable Zero or One, and not just equal to it
	IsSum       bool // its formula needs brackets inside a product
	Untraced    bool // nobody will read its formula
}

// A Unit says how a figure is written and how finely it may be given.
type Unit uint8

const (
	AsCount Unit = iota
	AsMoney
	AsRate
	AsPercent // a credit or debit, written with its sign
	AsShare   // a percent that has no sign
	AsCharge  // a pick in dollars
)

var (
	Unknown Num
	Zero    = Num{Known: true, placeholder: true}
	One     = Num{Value: dec.New(1, 0), Known: true, placeholder: true}
	Hundred = Constant(100)
)

func Constant(n int) Num { return Num{Value: dec.New(int64(n), 0), Known: true} }

// String returns the arithmetic, or the figure itself when there is none.
func (a Num) String() string {
	if a.Formula != "" {
		return a.Formula
	}
	return string(a.appendTo(scratch(), false))
}

// Shown writes a plain figure for a person: $60,000, 1.200, -10%.
func (a Num) Shown() string { return Written(a.Value, a.unit) }

// asFactor reports whether a figure needs brackets inside a product.
func (a *Num) asFactor() bool { return a.IsSum || a.Formula == "" && a.Value.Sign() < 0 }

func (a *Num) appendTo(out []byte, bracketed bool) []byte {
	if bracketed {
		out = append(out, '(')
	}
	out = append(out, a.Formula...)
	if a.Formula == "" {
		out = appendDigits(out, a.Value, a.unit)
	}
	if bracketed {
		out = append(out, ')')
	}
	return out
}

func formula(a *Num, bracketA bool, sign string, b *Num, bracketB bool) string {
	return string(b.appendTo(append(a.appendTo(scratch(), bracketA), sign...), bracketB))
}

// combine starts the result of an operation on two figures.
func combine(a, b *Num) Num {
	return Num{Known: a.Known && b.Known, Untraced: a.Untraced || b.Untraced, unit: a.unit}
}

func (a *Num) Explains() bool { return a.Known && !a.Untraced }

// scaled multiplies by a divisor, if there is one.
func scaled(value dec.Number, divisor *dec.Number) dec.Number {
	if divisor != nil {
		return value.Mul(*divisor)
	}
	return value
}

func commonDivisor(a, b *Num) *dec.Number {
	if a.Divisor == nil {
		return b.Divisor
	}
	return new(scaled(*a.Divisor, b.Divisor))
}

// IsPlaceholder reports whether a figure is the variable Zero or One, standing in for a
// load or factor that does not apply, and so is left out of the formula.
func (a *Num) IsPlaceholder(neutral Num) bool {
	return a.placeholder && a.Value.Sign() == neutral.Value.Sign()
}

func (a Num) Times(factors ...Num) Num {
	for i := range factors {
		b := &factors[i]
		if b.IsPlaceholder(One) {
			continue
		}
		product := combine(&a, b)
		if product.Known {
			product.Value, product.Divisor = a.Value.Mul(b.Value), commonDivisor(&a, b)
		}
		if product.Explains() {
			product.Formula = formula(&a, a.asFactor(), " × ", b, b.asFactor())
		}
		product.from("*", &a, b)
		a = product
	}
	return a
}

func (a Num) Plus(terms ...Num) Num {
	for _, b := range terms {
		if a.IsPlaceholder(Zero) {
			a = b
		} else if !b.IsPlaceholder(Zero) {
			a = a.add(b, false)
		}
	}
	return a
}

func (a Num) Minus(b Num) Num { return a.add(b, true) }

// Negated is for a plain figure.
func (a Num) Negated() Num {
	a.Value = a.Value.Neg()
	if a.source != nil {
		a.source = a.source.negated()
	}
	return a
}

func (a Num) add(b Num, subtract bool) Num {
	sum := combine(&a, &b)
	if !sum.Known {
		return sum
	}
	term, operator := scaled(b.Value, a.Divisor), "+"
	if subtract {
		term, operator = term.Neg(), "-"
	}
	sum.Value, sum.Divisor, sum.IsSum = scaled(a.Value, b.Divisor).Add(term), commonDivisor(&a, &b), true
	sum.from(operator, &a, &b)
	if sum.Explains() {
		if b.Formula == "" && b.Value.Sign() < 0 {
			b.Value, subtract = b.Value.Neg(), !subtract
		} else if rest, startsNegative := strings.CutPrefix(b.Formula, "-"); startsNegative && !subtract {
			sum.Formula = a.String() + " − " + rest
			return sum
		}
		sign := " + "
		if subtract {
			sign = " − "
		}
		sum.Formula = formula(&a, false, sign, &b, subtract && b.IsSum)
	}
	return sum
}

// Over divides. A quotient must be rounded before it is compared or shown.
func (a Num) Over(b Num) Num {
	quotient := combine(&a, &b)
	if !quotient.Known || b.Value.Sign() == 0 {
		return Unknown
	}
	quotient.Value, quotient.Divisor = scaled(a.Value, b.Divisor), new(scaled(b.Value, a.Divisor))
	quotient.from("/", &a, &b)
	if quotient.Explains() {
		quotient.Formula = formula(&a, a.asFactor(), " ÷ ", &b, b.Formula != "" || b.asFactor())
	}
	return quotient
}

func (a Num) Per100() Num {
	if a.Explains() {
		a.Formula, a.IsSum = formula(&a, a.asFactor(), " ÷ ", &Hundred, false), false
	}
	a.Value, a.placeholder = a.Value.Mul(dec.New(1, 2)), false
	a.from("/", &a, &Hundred)
	return a
}

// Rounded rounds half away from zero, and drops the arithmetic.
func (a Num) Rounded(places int, as Unit) Num {
	switch {
	case !a.Known:
		return Unknown
	case a.Divisor != nil:
		a.Value = a.Value.DivRound(*a.Divisor, places)
	default:
		a.Value = a.Value.Round(places)
	}
	figure := a.Plain(as)
	if a.source != nil {
		figure.derive("ROUND", &a, new(Constant(places)))
	}
	return figure
}

// Plain drops the arithmetic, once a step has shown it.
func (a Num) Plain(as Unit) Num {
	return Num{Value: a.Value, source: a.source, Known: a.Known, Untraced: a.Untraced, unit: as}
}

// Above and Below are false when either figure is unknown.
func (a Num) Above(b Num) bool { return a.Known && b.Known && a.Value.Cmp(b.Value) > 0 }

func (a Num) Below(b Num) bool { return b.Above(a) }

// DiffersFrom is false if either figure is unknown.
func (a Num) DiffersFrom(b Num) bool { return a.Above(b) || a.Below(b) }

func (a Num) AtLeast(b Num) bool { return a.Known && b.Known && !a.Below(b) }

// IsZero is false for an unknown figure.
func (a Num) IsZero() bool { return a.Known && a.Value.Sign() == 0 }

func Larger(a, b Num) Num { return extreme("MAX", a, b, b.Above(a)) }

func Smaller(a, b Num) Num { return extreme("MIN", a, b, b.Below(a)) }

func extreme(operator string, a, b Num, second bool) Num {
	chosen := a
	if !b.Known || second {
		chosen = b
	}
	chosen.from(operator, &a, &b)
	return chosen
}

// Beyond is how far a is above b, or 0.
func (a Num) Beyond(b Num) Num { return Larger(a.Minus(b), Constant(0)) }

// AmountIn reads a figure that no step will show. It is unknown if the value is not a number.
func AmountIn(value *quote.Value) Num {
	figure := value.Numeral()
	return Num{Value: dec.New(figure.Units, int(figure.Places)), unit: AsMoney, Known: figure.Fault == quote.Exact, Untraced: true}
}
