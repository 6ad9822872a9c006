package rating

import "github.com/shopspring/decimal"

// A num is a figure on the worksheet, together with the arithmetic that led to
// it. The formula that an examiner reads is built by the same calls that compute
// the value, so the two cannot disagree.
//
// The zero num is unknown: its input is missing or wrong. Whatever is computed
// from it is unknown too, which lets a class rate a half-filled quote in one pass.
type num struct {
	value decimal.Decimal
	// divisor is held back until rounding, so that a quotient is rounded once (Rule 1.E).
	divisor decimal.Decimal
	formula string // "" for a plain figure
	unit    unit
	known   bool
	divided bool
	isSum   bool // its formula needs brackets inside a product
	quiet   bool // nobody will read its formula
}

// unit says how a figure is written and how finely it may be given.
type unit uint8

const (
	asCount unit = iota
	asMoney
	asRate
	asPercent
	asCharge // a pick in dollars
)

var (
	unknown num
	zero    = constant(0)
	one     = constant(1)
	hundred = constant(100)
)

func constant(n int) num { return num{value: decimal.New(int64(n), 0), known: true} }

// String returns the arithmetic, or the figure itself when there is none.
func (a num) String() string {
	if a.formula != "" {
		return a.formula
	}
	return digits(a.value, a.unit)
}

// shown writes a plain figure for a person: $60,000, 1.200, -10%.
func (a num) shown() string { return written(a.value, a.unit) }

func (a num) bracketed() string {
	if a.isSum || a.formula == "" && a.value.IsNegative() {
		return "(" + a.String() + ")"
	}
	return a.String()
}

// combine starts the result of an operation on two figures.
func combine(a, b num) num {
	return num{known: a.known && b.known, quiet: a.quiet || b.quiet, unit: a.unit}
}

func (a num) explains() bool { return a.known && !a.quiet }

// scaled multiplies by a figure's divisor, if it has one.
func scaled(value decimal.Decimal, by num) decimal.Decimal {
	if by.divided {
		return value.Mul(by.divisor)
	}
	return value
}

func (a *num) divideBy(x, y num) {
	if a.divided = x.divided || y.divided; x.divided {
		a.divisor = scaled(x.divisor, y)
	} else {
		a.divisor = y.divisor
	}
}

// idle reports whether a figure is the given constant itself, standing in for a
// load or factor that does not apply, and so is left out of the formula.
func (a num) idle(neutral num) bool { return a.known && a.value == neutral.value && a.formula == "" }

func (a num) times(factors ...num) num {
	for _, b := range factors {
		if b.idle(one) {
			continue
		}
		product := combine(a, b)
		if product.known {
			product.value = a.value.Mul(b.value)
			product.divideBy(a, b)
		}
		if product.explains() {
			product.formula = a.bracketed() + " × " + b.bracketed()
		}
		a = product
	}
	return a
}

func (a num) plus(terms ...num) num {
	for _, b := range terms {
		if a.idle(zero) {
			a = b
		} else if !b.idle(zero) {
			a = a.add(b, false)
		}
	}
	return a
}

func (a num) minus(b num) num { return a.add(b, true) }

func (a num) add(b num, subtract bool) num {
	sum := combine(a, b)
	if !sum.known {
		return sum
	}
	if b.formula == "" && b.value.IsNegative() {
		b.value, subtract = b.value.Neg(), !subtract
	}
	sum.divideBy(a, b)
	if subtract {
		sum.value = scaled(a.value, b).Sub(scaled(b.value, a))
	} else {
		sum.value = scaled(a.value, b).Add(scaled(b.value, a))
	}
	if sum.isSum = true; sum.explains() && subtract {
		sum.formula = a.String() + " − " + b.bracketed()
	} else if sum.explains() {
		sum.formula = a.String() + " + " + b.String()
	}
	return sum
}

// over divides. A quotient must be rounded before it is compared or shown.
func (a num) over(b num) num {
	quotient := combine(a, b)
	if !quotient.known || b.value.IsZero() {
		return unknown
	}
	quotient.value, quotient.divisor, quotient.divided = scaled(a.value, b), scaled(b.value, a), true
	if quotient.explains() && b.formula != "" {
		quotient.formula = a.bracketed() + " ÷ (" + b.formula + ")"
	} else if quotient.explains() {
		quotient.formula = a.bracketed() + " ÷ " + b.bracketed()
	}
	return quotient
}

func per100(a num) num {
	if a.explains() {
		a.formula, a.isSum = a.bracketed()+" ÷ 100", false
	}
	a.value = a.value.Shift(-2)
	return a
}

// rounded rounds half away from zero, and drops the arithmetic.
func (a num) rounded(places int32, as unit) num {
	switch {
	case !a.known:
		return unknown
	case a.divided:
		a.value = a.value.DivRound(a.divisor, places)
	case a.value.Exponent() < -places:
		a.value = a.value.Round(places)
	}
	return a.plain(as)
}

// plain drops the arithmetic, once a step has shown it.
func (a num) plain(as unit) num { return num{value: a.value, known: a.known, quiet: a.quiet, unit: as} }

// above and below are false when either figure is unknown.
func (a num) above(b num) bool { return a.known && b.known && a.value.GreaterThan(b.value) }
func (a num) below(b num) bool { return b.above(a) }

func (a num) atLeast(b num) bool { return a.known && b.known && !a.below(b) }

func larger(a, b num) num {
	if !b.known || b.above(a) {
		return b
	}
	return a
}

// A tally adds up the rows of a list without writing out their arithmetic.
type tally struct {
	// sums holds a sum for each number of decimals, since adding unlike decimals is slow.
	sums   [8]decimal.Decimal
	rows   int
	spoilt bool
}

func (t *tally) add(a num) {
	t.rows++
	t.spoilt = t.spoilt || !a.known
	if !t.spoilt {
		sum := &t.sums[max(0, min(len(t.sums)-1, -int(a.value.Exponent())))]
		if sum.IsZero() {
			*sum = a.value
		} else {
			*sum = sum.Add(a.value)
		}
	}
}

// total is unknown when there were no rows, or any of them was unknown.
func (s *sheet) total(t *tally, as unit) num {
	if t.spoilt || t.rows == 0 {
		return unknown
	}
	total := decimal.New(0, 0)
	for _, sum := range t.sums {
		if !sum.IsZero() {
			total = total.Add(sum)
		}
	}
	return s.number(total, as)
}
