// Package dec is exact decimal arithmetic that allocates nothing while a figure
// fits 63 bits. Past that it hands the work to shopspring/decimal, so it never
// overflows and never drops a digit.
package dec

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/shopspring/decimal"
)

// A Number is units / 10^places. The zero Number is 0. Compare two with Cmp, never with ==.
type Number struct {
	units  int64 // never math.MinInt64, which has no negative
	places int
	wide   *decimal.Decimal // holds the figure instead, when it does not fit
}

var powers = [...]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

// New gives units / 10^places, for places of 0 or more.
func New(units int64, places int) Number {
	if units == math.MinInt64 {
		return widened(decimal.New(units, int32(-places)))
	}
	return Number{units: units, places: places}
}

// From converts a decimal.
func From(d decimal.Decimal) Number {
	if d.Exponent() <= 0 && d.NumDigits() < len(powers) {
		return Number{units: d.CoefficientInt64(), places: int(-d.Exponent())}
	}
	return widened(d)
}

func widened(d decimal.Decimal) Number { return Number{wide: &d} }

// Decimal converts to a decimal.
func (a Number) Decimal() decimal.Decimal {
	if a.wide != nil {
		return *a.wide
	}
	return decimal.New(a.units, int32(-a.places))
}

// Magnitude is a number without its sign.
func Magnitude(n int64) uint64 { return uint64(max(n, -n)) }

// Product multiplies, and reports whether the result fits.
func Product(a, b int64) (int64, bool) {
	high, low := bits.Mul64(Magnitude(a), Magnitude(b))
	return a * b, high == 0 && low <= math.MaxInt64
}

// aligned gives two figures in the same units, the first with some more places than that, if they fit.
func aligned(a, b Number, more int) (x, y int64, fit bool) {
	shift := b.places + more - a.places
	switch {
	case a.wide != nil || b.wide != nil || max(shift, -shift) >= len(powers):
		return 0, 0, false
	case shift < 0:
		y, fit = Product(b.units, powers[-shift])
		return a.units, y, fit
	}
	x, fit = Product(a.units, powers[shift])
	return x, b.units, fit
}

// Add gives a + b.
func (a Number) Add(b Number) Number {
	if x, y, fit := aligned(a, b, 0); fit && Magnitude(x)+Magnitude(y) <= math.MaxInt64 {
		return Number{units: x + y, places: max(a.places, b.places)}
	}
	return From(a.Decimal().Add(b.Decimal()))
}

// Sub gives a − b.
func (a Number) Sub(b Number) Number { return a.Add(b.Neg()) }

// Mul gives a × b.
func (a Number) Mul(b Number) Number {
	if units, fit := Product(a.units, b.units); fit && a.wide == nil && b.wide == nil {
		return Number{units: units, places: a.places + b.places}
	}
	return From(a.Decimal().Mul(b.Decimal()))
}

// DivRound gives a ÷ b, rounded once, half away from zero. The divisor must not be 0.
func (a Number) DivRound(b Number, places int) Number {
	x, y, fit := aligned(a, b, places)
	if !fit {
		return From(a.Decimal().DivRound(b.Decimal(), int32(places)))
	}
	units := x / y
	if 2*Magnitude(x%y) >= Magnitude(y) {
		units += int64(a.Sign() * b.Sign())
	}
	return Number{units: units, places: places}
}

// Round rounds half away from zero.
func (a Number) Round(places int) Number {
	if a.wide == nil && a.places <= places {
		return a
	}
	return a.DivRound(Number{units: 1}, places)
}

// Neg gives −a.
func (a Number) Neg() Number {
	if a.wide != nil {
		return widened(a.wide.Neg())
	}
	return Number{units: -a.units, places: a.places}
}

// Abs drops the sign.
func (a Number) Abs() Number {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Sign is −1, 0 or 1.
func (a Number) Sign() int {
	if a.wide != nil {
		return a.wide.Sign()
	}
	return cmp.Compare(a.units, 0)
}

// Cmp is −1, 0 or 1 as a is below, equal to or above b.
func (a Number) Cmp(b Number) int {
	if a.places == b.places && a.wide == nil && b.wide == nil {
		return cmp.Compare(a.units, b.units)
	}
	if x, y, fit := aligned(a, b, 0); fit {
		return cmp.Compare(x, y)
	}
	return a.Decimal().Cmp(b.Decimal())
}

// IntPart drops the fraction. The caller must know that the rest fits.
func (a Number) IntPart() int64 {
	if a.wide == nil && a.places < len(powers) {
		return a.units / powers[a.places]
	}
	return a.Decimal().IntPart()
}

// Append writes plain digits, such as -1250.5, without idle zeros.
func (a Number) Append(out []byte) []byte {
	if a.wide != nil || a.places >= len(powers) {
		return append(out, a.Decimal().String()...)
	}
	if a.units < 0 {
		out = append(out, '-')
	}
	units, places := Magnitude(a.units), a.places
	for ; places > 0 && units%10 == 0; places-- {
		units /= 10
	}
	var digits [len(powers) + 2]byte // Filled from the right.
	at := len(digits)
	for written := 0; units > 0 || written <= places; written++ {
		if written == places && places > 0 {
			at--
			digits[at] = '.'
		}
		at--
		digits[at], units = '0'+byte(units%10), units/10
	}
	return append(out, digits[at:]...)
}

func (a Number) String() string { return string(a.Append(make([]byte, 0, 32))) }

// Parts gives the figure as units / 10^places, if its units fit 63 bits.
func (a Number) Parts() (units int64, places int, fits bool) { return a.units, a.places, a.wide == nil }
