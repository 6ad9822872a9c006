package engine

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating/internal/dec"
	"loadline/tables/text"
)

// scratch is room on the stack to write a figure or a formula in.
func scratch() []byte { return make([]byte, 0, 96) }

// appendExact writes a figure in full, with at least the decimals usual for its unit.
func appendExact(out []byte, value dec.Number, as Unit) []byte {
	start := len(out)
	out = value.Append(out)
	if as != AsRate && as != AsMoney && as != AsCharge {
		return out
	}
	fraction := out[start+wholeDigits(out[start:]):] // with its point
	switch {
	case as == AsRate && len(fraction) < len(".000"):
		return append(out, ".000"[len(fraction):]...)
	case as != AsRate && len(fraction) == len(".0"):
		return append(out, '0')
	}
	return out
}

// wholeDigits counts what comes before the point.
func wholeDigits(digits []byte) int {
	if point := slices.Index(digits, '.'); point >= 0 {
		return point
	}
	return len(digits)
}

// appendDigits writes a figure as the manuals do: 60,000 and .900.
func appendDigits(out []byte, value dec.Number, as Unit) []byte {
	if value.Sign() < 0 {
		out = append(out, '-')
	}
	start := len(out)
	out = appendExact(out, value.Abs(), as)
	if as == AsRate && out[start] == '0' {
		return slices.Delete(out, start, start+1)
	}
	for comma := start + wholeDigits(out[start:]) - 3; comma > start; comma -= 3 {
		out = append(out, 0)
		copy(out[comma+1:], out[comma:])
		out[comma] = ','
	}
	return out
}

func Written(value dec.Number, as Unit) string { return string(appendWritten(scratch(), value, as)) }

func appendWritten(out []byte, value dec.Number, as Unit) []byte {
	switch {
	case value.Sign() < 0:
		out = append(out, '-')
	case value.Sign() > 0 && as == AsPercent:
		out = append(out, '+')
	}
	if as == AsMoney || as == AsCharge {
		out = append(out, '$')
	}
	out = appendDigits(out, value.Abs(), as)
	if as == AsPercent || as == AsShare {
		out = append(out, '%')
	}
	return out
}

// Write writes a figure as a field of this kind shows it.
func (k Kind) Write(figure decimal.Decimal) string {
	value := dec.From(figure)
	switch k {
	case Money:
		return Written(value, AsMoney)
	case Ratio:
		return Written(value, AsRate)
	case Percent:
		return Written(value, AsPercent)
	}
	return Written(value, AsCount)
}

// Titled makes a label of a field's name.
func Titled(key string) string { return text.Capitalized(strings.ReplaceAll(key, "_", " ")) }
