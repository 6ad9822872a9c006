package tables

import (
	"fmt"
	"loadline/tables/text"
	"strings"

	"github.com/shopspring/decimal"
)

// A Band is a stretch of amounts that a row or a column applies to.
type Band struct {
	// Text is the band as it was written, such as "50,001 to 100,000".
	Text string

	from, to edge
	// written is the band's extent by its text alone, before it follows another.
	written span
}

// An edge is one end of a band. One that is not set is no limit.
type edge struct {
	at            decimal.Decimal
	set, excluded bool
}

// Holds reports whether the amount lies in the band.
func (b *Band) Holds(amount decimal.Decimal) bool {
	if b.to.set {
		if c := amount.Cmp(b.to.at); c > 0 || c == 0 && b.to.excluded {
			return false
		}
	}
	if b.from.set {
		if c := amount.Cmp(b.from.at); c < 0 || c == 0 && b.from.excluded {
			return false
		}
	}
	return b.from.set || b.to.set
}

// Examples returns the amounts that the band names and holds, smallest first.
func (b *Band) Examples() []decimal.Decimal {
	var amounts []decimal.Decimal
	for _, end := range [...]edge{b.from, b.to} {
		if end.set && !end.excluded && (len(amounts) == 0 || !amounts[0].Equal(end.at)) {
			amounts = append(amounts, end.at)
		}
	}
	return amounts
}

// Ends returns the least and the most that the band holds, to the cent. An end that it lacks is not Valid.
func (b *Band) Ends() (least, most decimal.NullDecimal) { return b.from.inward(1), b.to.inward(-1) }

func (e edge) inward(cents int64) decimal.NullDecimal {
	if e.excluded {
		e.at = e.at.Add(decimal.New(cents, -2))
	}
	return decimal.NullDecimal{Decimal: e.at, Valid: e.set}
}

func parseBand(written string) (Band, error) {
	band := Band{Text: strings.TrimSpace(written)}
	lower := strings.ToLower(band.Text)
	from, to := lower, lower
	if rest, ok := strings.CutPrefix(lower, "up to "); ok {
		from, to = "", rest
	} else if strings.HasPrefix(lower, "under ") {
		from = ""
	} else if strings.HasPrefix(lower, "over ") {
		to = ""
	} else if rest, ok := strings.CutSuffix(lower, " and over"); ok {
		from, to = rest, ""
	} else if low, high, ok := strings.Cut(lower, " to "); ok {
		from, to = low, high
	}
	var fromOK, toOK bool
	band.from, fromOK = parseEdge(from, "over ")
	band.to, toOK = parseEdge(to, "under ")
	if !fromOK || !toOK || lower == "" {
		return Band{}, fmt.Errorf(`%s is not an amount or a band; write one like "2,500", "up to 50,000", `+
			`"50,001 to 100,000", "2,500 to under 5,000" or "over 100,000"`, text.Cited(written))
	}
	if band.written = band.span(); band.written.low > band.written.high {
		return Band{}, fmt.Errorf("the band %s holds no amount; write the lower amount first", text.Cited(written))
	}
	return band, nil
}

func parseEdge(written, excluding string) (edge, bool) {
	if written == "" {
		return edge{}, true
	}
	written, excluded := strings.CutPrefix(written, excluding)
	at, err := parseNumber(written)
	return edge{at: at, set: true, excluded: excluded}, err == nil && at.IsInteger() && !at.IsNegative()
}

// follow closes the gap that whole dollars leave between bands: after
// "up to 50,000", the band "50,001 to 100,000" starts a cent above 50,000.
func (b *Band) follow(before Band) {
	if b.from.set && !b.from.excluded && before.to.set && !before.to.excluded &&
		b.from.at.Sub(before.to.at).Equal(decimal.NewFromInt(1)) {
		b.from = edge{at: before.to.at, set: true, excluded: true}
	}
}
