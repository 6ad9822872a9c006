package rating

import (
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"
)

// exact writes a figure in full, with at least the decimals usual for its unit.
func exact(value decimal.Decimal, as unit) string {
	text := value.String()
	_, fraction, pointed := strings.Cut(text, ".")
	switch {
	case as == asRate && !pointed:
		return text + ".000"
	case as == asRate && len(fraction) < 3:
		return text + "000"[len(fraction):]
	case (as == asMoney || as == asCharge) && len(fraction) == 1:
		return text + "0"
	}
	return text
}

// digits writes a figure as the manuals do: 60,000 and .900.
func digits(value decimal.Decimal, as unit) string {
	text := exact(value, as)
	if as == asRate && strings.HasPrefix(text, "0.") {
		return text[1:]
	}
	return grouped(text)
}

func grouped(text string) string {
	text, negative := strings.CutPrefix(text, "-")
	end := len(text)
	if point := strings.IndexByte(text, '.'); point >= 0 {
		end = point
	}
	for ; end > 3; end -= 3 {
		text = text[:end-3] + "," + text[end-3:]
	}
	if negative {
		return "-" + text
	}
	return text
}

func written(value decimal.Decimal, as unit) string {
	text := digits(value, as)
	switch {
	case as == asPercent && value.IsPositive():
		return "+" + text + "%"
	case as == asPercent:
		return text + "%"
	case as != asMoney && as != asCharge:
		return text
	case value.IsNegative():
		return "-$" + text[1:]
	}
	return "$" + text
}

// Dollars writes a whole-dollar amount: $5,040 or -$96.
func Dollars(amount int64) string { return written(decimal.New(amount, 0), asMoney) }

// Write writes a figure as a field of this kind shows it.
func (k Kind) Write(value decimal.Decimal) string {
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

// InWords writes an ISO date as Mar 1, 2027, and anything else as it is.
func InWords(date string) string {
	if day, err := time.Parse(time.DateOnly, date); err == nil {
		return day.Format("Jan 2, 2006")
	}
	return date
}

// either lists alternatives: a, b or c.
func either(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return strings.Join(words, "")
}

// Counted writes 1 item, or 1,200 items.
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return grouped(strconv.Itoa(n)) + " " + noun
}
