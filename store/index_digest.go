package store

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/tables/text"
)

// A digest is what a row holds of a quote's history. One that was never final or closed has none.
type digest struct {
	// quoted is whether it has ever been final, and renewal whether its classes have an atExpiring.
	quoted, renewal bool
	underwriter     string
	// lapses is the last day of its latest offer.
	lapses text.Date
	// reason, competitor and price are why it was last declined or lost.
	reason, competitor string
	price              int64
	// firstMonth and lastMonth span a policy's lines in the bordereau.
	firstMonth, lastMonth string
	classes               []classFigures
}

// classFigures are one class's part of a policy's premium: as charged, as bound, at the suggestions and at the expiring rates.
type classFigures struct {
	name                                  string
	written, bound, suggested, atExpiring int64
}

func (g *digest) class(name string) *classFigures {
	at := slices.IndexFunc(g.classes, func(c classFigures) bool { return c.name == name })
	if at < 0 {
		at, g.classes = len(g.classes), append(g.classes, classFigures{name: name})
	}
	return &g.classes[at]
}

// A digest is stored as its fields between bars, which is short, and quick to read 100,000 times.
// The first is its version. Their order is part of the desk's format.
const (
	digestVersion = "1"
	// mostInDigest cuts a name or a reason, of which the quote keeps the whole.
	mostInDigest = 80
)

func (g digest) String() string {
	marks := ""
	if g.quoted {
		marks = "q"
	}
	if g.renewal {
		marks += "r"
	}
	cleaned := func(words string) string {
		return strings.ReplaceAll(fmt.Sprintf("%.*s", mostInDigest, text.Harmless(words)), "|", "/")
	}
	amount := func(n int64) string { return strings.TrimPrefix(strconv.FormatInt(n, 10), "0") }
	fields := []string{marks, cleaned(g.underwriter), string(g.lapses), cleaned(g.reason), cleaned(g.competitor), amount(g.price), g.firstMonth, g.lastMonth}
	for _, c := range g.classes {
		fields = append(fields, cleaned(c.name), amount(c.written), amount(c.bound), amount(c.suggested), amount(c.atExpiring))
	}
	if all := strings.TrimRight(strings.Join(fields, "|"), "|"); all != "" {
		return digestVersion + "|" + all
	}
	return ""
}

func readDigest(text string) (g digest, found bool) {
	found = g.read(text)
	return g, found
}

// read reuses the digest's memory.
func (g *digest) read(words string) bool {
	next := func() (field string) {
		field, words, _ = strings.Cut(words, "|")
		return field
	}
	amount := func() (n int64) {
		if digits := next(); digits != "" {
			n, _ = strconv.ParseInt(digits, 10, 64)
		}
		return n
	}
	if *g = (digest{classes: g.classes[:0]}); next() != digestVersion {
		return false
	}
	marks := next()
	g.quoted, g.renewal = strings.Contains(marks, "q"), strings.Contains(marks, "r")
	g.underwriter, g.lapses, g.reason, g.competitor, g.price, g.firstMonth, g.lastMonth = next(), text.Date(next()), next(), next(), amount(), next(), next()
	for words != "" {
		g.classes = append(g.classes, classFigures{next(), amount(), amount(), amount(), amount()})
	}
	return true
}
