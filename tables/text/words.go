package text

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
	"github.com/shopspring/decimal"
)

// Dollars writes a whole-dollar amount: $5,040 or -$96.
func Dollars(amount int64) string { return asMoney(strconv.FormatInt(amount, 10)) }

// Money writes an amount with its cents, if it has any: $1,250,000 or $52,500.50.
func Money(amount decimal.Decimal) string {
	return asMoney(strings.TrimSuffix(amount.StringFixed(2), ".00"))
}

func asMoney(figure string) string {
	if digits, negative := strings.CutPrefix(figure, "-"); negative {
		return "-$" + withCommas(digits)
	}
	return "$" + withCommas(figure)
}

// Grouped writes a count of 0 or more with its thousands: 1,200.
func Grouped(n int) string { return withCommas(strconv.Itoa(n)) }

func withCommas(digits string) string {
	whole, _, _ := strings.Cut(digits, ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Counted writes 1 item, or 1,200 items.
func Counted(n int, noun string) string {
	if n != 1 {
		noun = Plural(noun)
	}
	return Grouped(n) + " " + noun
}

// Plural writes items, or losses.
func Plural(noun string) string {
	if strings.HasSuffix(noun, "ss") {
		return noun + "es"
	}
	if stem, found := strings.CutSuffix(noun, "cy"); found {
		return stem + "cies"
	}
	return noun + "s"
}

// Either lists alternatives: a, b or c.
func Either(words []string) string { return inProse(words, " or ") }

// All lists things as a sentence does: a, b and c.
func All(words []string) string { return inProse(words, " and ") }

func inProse(words []string, beforeLast string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + beforeLast + words[last]
}

// Capitalized gives words a capital to start with.
func Capitalized(words string) string {
	first, size := utf8.DecodeRuneInString(words)
	if !unicode.IsLower(first) {
		return words
	}
	return string(unicode.ToUpper(first)) + words[size:]
}

// Uncapitalized fits a label into a sentence. A first word with more than one capital, such as IRPM, stays as it is.
func Uncapitalized(label string) string {
	first, rest, _ := strings.Cut(label, " ")
	if lower := strings.ToLower(first); len(first) > 1 && Capitalized(lower) == first {
		return strings.TrimSpace(lower + " " + rest)
	}
	return label
}

// Nearest finds the known name that a mistyped one most likely means, or "" if none is known.
func Nearest(typed string, known []string) string {
	if len(known) == 0 {
		return ""
	}
	const longest = 80 // The distance takes quadratic time.
	typed = strings.ToLower(typed[:min(len(typed), longest)])
	distance := func(name string) int { return levenshtein.ComputeDistance(typed, strings.ToLower(name)) }
	return slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) })
}
