package formula

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"github.com/shopspring/decimal"

	"loadline/rating/internal/dec"
)

// A Value is an exact fraction. A flag is 0 or 1, and a text is its number in the Scope.
//
// The zero Value is unknown: an input is missing or wrong. Whatever is computed from it is unknown too.
// Compare two with Cmp, never with ==.
type Value struct {
	// numerator and denominator are not brought to their lowest terms until they would overflow, so that most arithmetic
	// is two multiplications. The denominator is above 0 in a known value, and the numerator is never math.MinInt64.
	numerator, denominator int64
	// wide holds the fraction instead, when it does not fit. It is never changed.
	wide *big.Rat
}

// MostDigits is the length of the longest numerator or denominator that a result may have.
const MostDigits = 100

// The two flags.
var (
	False = Whole(0)
	True  = Whole(1)
)

var powers = [...]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

// Whole gives a whole number.
func Whole(n int) Value { return Value{numerator: int64(n), denominator: 1} }

// FlagOf gives True or False.
func FlagOf(set bool) Value {
	if set {
		return True
	}
	return False
}

// FromDecimal converts a decimal.
func FromDecimal(d decimal.Decimal) Value { return FromNumber(dec.From(d)) }

// FromNumber converts a figure of the worksheet.
func FromNumber(n dec.Number) Value {
	if units, places, fits := n.Parts(); fits && places < len(powers) {
		return Value{numerator: units, denominator: powers[places]}
	}
	return fromRat(n.Decimal().Rat())
}

func fromRat(r *big.Rat) Value {
	if r.Num().BitLen() < 64 && r.Denom().BitLen() < 64 {
		return Value{numerator: r.Num().Int64(), denominator: r.Denom().Int64()}
	}
	return Value{denominator: 1, wide: r}
}

func (a Value) rat() *big.Rat {
	if a.wide != nil {
		return a.wide
	}
	return big.NewRat(a.numerator, a.denominator)
}

// Known reports whether the value could be worked out.
func (a Value) Known() bool { return a.denominator != 0 }

// IsTrue is false for an unknown flag.
func (a Value) IsTrue() bool { return a.numerator != 0 }

// TextNumber is the number of a text in its Scope.
func (a Value) TextNumber() int { return int(a.numerator) }

// Sign is −1, 0 or 1, and 0 for an unknown value.
func (a Value) Sign() int {
	if a.wide != nil {
		return a.wide.Sign()
	}
	return cmp.Compare(a.numerator, 0)
}

// Neg gives −a.
func (a Value) Neg() Value {
	if a.wide != nil {
		return fromRat(new(big.Rat).Neg(a.wide))
	}
	return Value{numerator: -a.numerator, denominator: a.denominator}
}

// lowest brings a value that is not wide to its lowest terms.
func (a Value) lowest() Value {
	x, y := int64(dec.Magnitude(a.numerator)), a.denominator
	for y != 0 {
		x, y = y, x%y
	}
	return Value{numerator: a.numerator / x, denominator: a.denominator / x}
}

// Add gives a + b.
func (a Value) Add(b Value) Value {
	if !a.Known() || !b.Known() {
		return Value{}
	}
	if a.wide == nil && b.wide == nil {
		if sum, fits := addSmall(a, b); fits {
			return sum
		}
	}
	return fromRat(new(big.Rat).Add(a.rat(), b.rat()))
}

func addSmall(a, b Value) (Value, bool) {
	if a.denominator < b.denominator {
		a, b = b, a
	}
	x, y, denominator, fits := a.numerator, b.numerator, a.denominator, true
	switch {
	case a.denominator == b.denominator:
	case a.denominator%b.denominator == 0: // As it does for any two decimals.
		y, fits = dec.Product(y, a.denominator/b.denominator)
	default:
		var xFits, yFits bool
		x, xFits = dec.Product(x, b.denominator)
		y, yFits = dec.Product(y, a.denominator)
		denominator, fits = dec.Product(a.denominator, b.denominator)
		fits = fits && xFits && yFits
	}
	return Value{numerator: x + y, denominator: denominator}, fits && dec.Magnitude(x)+dec.Magnitude(y) <= math.MaxInt64
}

// Sub gives a − b.
func (a Value) Sub(b Value) Value { return a.Add(b.Neg()) }

// Mul gives a × b.
func (a Value) Mul(b Value) Value {
	if !a.Known() || !b.Known() {
		return Value{}
	}
	if a.wide == nil && b.wide == nil {
		if result, fits := mulSmall(a, b); fits {
			return result
		}
		if result, fits := mulSmall(a.lowest(), b.lowest()); fits {
			return result
		}
	}
	return fromRat(new(big.Rat).Mul(a.rat(), b.rat()))
}

func mulSmall(a, b Value) (Value, bool) {
	numerator, numeratorFits := dec.Product(a.numerator, b.numerator)
	denominator, denominatorFits := dec.Product(a.denominator, b.denominator)
	return Value{numerator: numerator, denominator: denominator}, numeratorFits && denominatorFits
}

// Div gives a ÷ b, which is unknown if b is 0.
func (a Value) Div(b Value) Value {
	sign := int64(b.Sign())
	switch {
	case sign == 0:
		return Value{}
	case b.wide != nil:
		return a.Mul(fromRat(new(big.Rat).Inv(b.wide)))
	default:
		return a.Mul(Value{numerator: sign * b.denominator, denominator: sign * b.numerator})
	}
}

// Cmp is −1, 0 or 1 as a is below, equal to or above b. Both must be known.
func (a Value) Cmp(b Value) int {
	switch {
	case a.wide != nil || b.wide != nil:
		return a.rat().Cmp(b.rat())
	case a.denominator == b.denominator || a.Sign() != b.Sign():
		return cmp.Compare(a.numerator, b.numerator)
	}
	aHigh, aLow := bits.Mul64(dec.Magnitude(a.numerator), uint64(b.denominator))
	bHigh, bLow := bits.Mul64(dec.Magnitude(b.numerator), uint64(a.denominator))
	return a.Sign() * cmp.Or(cmp.Compare(aHigh, bHigh), cmp.Compare(aLow, bLow))
}

// Round rounds half away from zero, to between −18 and 18 places.
func (a Value) Round(places int) Value {
	if places < 0 {
		unit := Value{numerator: powers[-places], denominator: 1}
		return a.Div(unit).Round(0).Mul(unit)
	}
	if !a.Known() || a.wide == nil && (a.denominator == 1 || a.denominator == powers[places]) {
		return a
	}
	if scaled, fits := dec.Product(a.numerator, powers[places]); fits && a.wide == nil {
		units := scaled / a.denominator
		if 2*dec.Magnitude(scaled%a.denominator) >= uint64(a.denominator) {
			units += int64(a.Sign())
		}
		return Value{numerator: units, denominator: powers[places]}
	}
	return FromDecimal(decimal.NewFromBigRat(a.rat(), int32(places)))
}

// Ceil gives the least figure of so many places that is not below a, which must be known.
func (a Value) Ceil(places int) Value {
	rounded := a.Round(places)
	if rounded.Cmp(a) < 0 {
		return rounded.Add(Value{numerator: 1, denominator: powers[places]})
	}
	return rounded
}

// Floor gives the greatest figure of so many places that is not above a, which must be known.
func (a Value) Floor(places int) Value { return a.Neg().Ceil(places).Neg() }

// Fraction gives a known value's numerator and denominator, which need not be in their lowest terms.
func (a Value) Fraction() (numerator, denominator dec.Number) {
	if a.wide != nil {
		return dec.From(decimal.NewFromBigInt(a.wide.Num(), 0)), dec.From(decimal.NewFromBigInt(a.wide.Denom(), 0))
	}
	return dec.New(a.numerator, 0), dec.New(a.denominator, 0)
}

// shownPlaces is how much of a decimal that has no end a person is shown.
const shownPlaces = 12

// Number gives a known value as a decimal. One that has no end, such as a third, is rounded and is not exact.
func (a Value) Number() (n dec.Number, exact bool) {
	if a.wide == nil {
		for places, power := range powers {
			if power == a.denominator {
				return dec.New(a.numerator, places), true
			}
		}
	}
	places, exact := a.rat().FloatPrec()
	if !exact {
		// A tiny figure keeps some of its digits.
		places = shownPlaces + max(0, len(a.rat().Denom().String())-len(a.rat().Num().String()))
	}
	return dec.From(decimal.NewFromBigRat(a.rat(), int32(places))), exact
}

var pastMostDigits = new(big.Int).Exp(big.NewInt(10), big.NewInt(MostDigits), nil)

func (a Value) tooLong() bool {
	return a.wide != nil && (a.wide.Num().CmpAbs(pastMostDigits) >= 0 || a.wide.Denom().Cmp(pastMostDigits) >= 0)
}
