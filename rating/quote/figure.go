package quote

import (
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

// Fault says why a value could not be read as a number.
type Fault uint8

// The outcomes of reading a number.
const (
	NotANumber Fault = iota
	Exact
	TooLarge
	TooFine
)

// A Figure is a value read as a number.
type Figure struct {
	Amount decimal.Decimal
	Fault  Fault
	// Digits and Places count the digits before and after the point, without idle zeros.
	Digits, Places int8
	// Percent is whether it was written with a percent sign.
	Percent bool
}

// Figure reads a number, or a text such as "$60,000", exactly.
func (v *Value) Figure() Figure {
	n := v.Numeral()
	figure := Figure{Fault: n.Fault, Digits: n.Digits, Places: n.Places, Percent: n.Percent}
	if n.Fault == Exact {
		figure.Amount = decimal.New(n.Units, -int32(n.Places))
	}
	return figure
}

// A Numeral is a Figure whose amount is Units / 10^Places. Reading one allocates nothing.
type Numeral struct {
	Units          int64
	Fault          Fault
	Digits, Places int8
	Percent        bool
}

// Numeral is Figure for those who read every row on every key.
func (v *Value) Numeral() Numeral {
	if v == nil {
		return Numeral{}
	}
	return Numeral{v.units, v.fault, v.digits, v.places, v.percent}
}

// A number may have this many digits on each side of the point; together they fit an int64.
const mostDigits, mostPlaces = 12, 6

// readPlain is a quick way for a short number such as -1250.50, which nearly all are.
func readPlain(text string) (figure Numeral, plain bool) {
	digits, negative := strings.CutPrefix(text, "-")
	if digits == "" || len(digits) > mostDigits || digits[0] == '.' {
		return Numeral{}, false
	}
	pointed := false
	for i := range len(digits) {
		c := digits[i]
		switch {
		case c == '.' && !pointed:
			pointed = true
		case c < '0' || c > '9' || figure.Places == mostPlaces:
			return Numeral{}, false
		case pointed:
			figure.Units, figure.Places = figure.Units*10+int64(c-'0'), figure.Places+1
		case figure.Units > 0 || c > '0':
			figure.Units, figure.Digits = figure.Units*10+int64(c-'0'), figure.Digits+1
		}
	}
	for figure.Places > 0 && figure.Units%10 == 0 {
		figure.Units, figure.Places = figure.Units/10, figure.Places-1
	}
	figure.Fault = Exact
	if negative {
		figure.Units = -figure.Units
	}
	return figure, true
}

// readWritten does its own parsing because the decimal library would expand
// 1e999999999, and knows no dollar signs or thousands separators.
func readWritten(text string) Numeral {
	text = strings.TrimSpace(text)
	if text == "" || text[0] > '9' || isoDate(text) {
		return Numeral{}
	}
	text, percent := strings.CutSuffix(text, "%")
	text, negative := strings.CutPrefix(text, "-")
	if !negative {
		text = strings.TrimPrefix(text, "+")
	}
	text = strings.TrimSpace(strings.TrimPrefix(text, "$"))

	shift := 0
	if at := max(strings.IndexByte(text, 'e'), strings.IndexByte(text, 'E')); at >= 0 {
		power, err := strconv.ParseInt(text[at+1:], 10, 32)
		if err != nil && power == 0 {
			return Numeral{}
		}
		text, shift = text[:at], int(max(-1e6, min(power, 1e6)))
	}
	whole, fraction, _ := strings.Cut(text, ".")
	whole, grouped := ungroup(whole)
	if !grouped || whole == "" && fraction == "" || !allDigits(whole) || !allDigits(fraction) {
		return Numeral{}
	}

	digits := strings.TrimLeft(whole+fraction, "0")
	significant := strings.TrimRight(digits, "0")
	if significant == "" {
		return Numeral{Fault: Exact, Percent: percent}
	}
	exponent := shift - len(fraction) + len(digits) - len(significant)
	switch {
	case len(significant)+exponent > mostDigits:
		return Numeral{Fault: TooLarge}
	case -exponent > mostPlaces:
		return Numeral{Fault: TooFine}
	}
	figure := Numeral{Fault: Exact, Percent: percent, Digits: int8(max(0, len(significant)+exponent)), Places: int8(max(0, -exponent))}
	coefficient, _ := strconv.ParseInt(significant, 10, 64) // At most 18 digits.
	for ; exponent > 0; exponent-- {
		coefficient *= 10
	}
	if negative {
		coefficient = -coefficient
	}
	figure.Units = coefficient
	return figure
}

// isoDate spares the date in every quote from being tried as a number.
func isoDate(text string) bool {
	return len(text) == len("2027-03-01") && text[4] == '-' && text[7] == '-'
}

// ungroup removes commas that are true thousands separators. It refuses
// "1,5" and "0,125", where the comma may be a decimal mark.
func ungroup(whole string) (string, bool) {
	if !strings.Contains(whole, ",") {
		return whole, true
	}
	groups := strings.Split(whole, ",")
	for i, group := range groups {
		if len(group) != 3 && (i > 0 || group == "" || len(group) > 3) {
			return "", false
		}
	}
	return strings.Join(groups, ""), whole[0] != '0'
}

func allDigits(text string) bool { return digitsEnd(text, 0) == len(text) }

func digitsEnd(text string, at int) int {
	for at < len(text) && '0' <= text[at] && text[at] <= '9' {
		at++
	}
	return at
}
