package rating

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"loadline/rating/internal/dec"
)

// scratch is room on the stack to write a figure or a formula in.
func scratch() []byte { return make([]byte, 0, 96) }

// appendExact writes a figure in full, with at least the decimals usual for its unit.
func appendExact(out []byte, value dec.Number, as unit) []byte {
	start := len(out)
	out = value.Append(out)
	if as != asRate && as != asMoney && as != asCharge {
		return out
	}
	fraction := out[start+wholeDigits(out[start:]):] // with its point
	switch {
	case as == asRate && len(fraction) < len(".000"):
		return append(out, ".000"[len(fraction):]...)
	case as != asRate && len(fraction) == len(".0"):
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
func appendDigits(out []byte, value dec.Number, as unit) []byte {
	if value.Sign() < 0 {
		out = append(out, '-')
	}
	start := len(out)
	out = appendExact(out, value.Abs(), as)
	if as == asRate && out[start] == '0' {
		return slices.Delete(out, start, start+1)
	}
	for comma := start + wholeDigits(out[start:]) - 3; comma > start; comma -= 3 {
		out = append(out, 0)
		copy(out[comma+1:], out[comma:])
		out[comma] = ','
	}
	return out
}

func written(value dec.Number, as unit) string { return string(appendWritten(scratch(), value, as)) }

func appendWritten(out []byte, value dec.Number, as unit) []byte {
	switch {
	case value.Sign() < 0:
		out = append(out, '-')
	case value.Sign() > 0 && as == asPercent:
		out = append(out, '+')
	}
	if as == asMoney || as == asCharge {
		out = append(out, '$')
	}
	if out = appendDigits(out, value.Abs(), as); as == asPercent || as == asShare {
		out = append(out, '%')
	}
	return out
}

// Write writes a figure as a field of this kind shows it.
func (k Kind) Write(figure decimal.Decimal) string {
	value := dec.From(figure)
	switch k {
	case Money:
		return written(value, asMoney)
	case Ratio:
		return written(value, asRate)
	case Percent:
		return written(value, asPercent)
	}
	return written(value, asCount)
}

// titled makes a label of a field's name.
func titled(key string) string {
	_, first := utf8.DecodeRuneInString(key)
	return strings.ToUpper(key[:first]) + strings.ReplaceAll(key[first:], "_", " ")
}
