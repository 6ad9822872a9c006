package book

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/tables/text"
)

// A Digest is what a row holds of a quote's history. One that was never final or closed has none.
type Digest struct {
	// Quoted is whether it has ever been final, and Renewal whether its classes have an AtExpiring.
	Quoted, Renewal    bool
	Underwriter, State string
	// Lapses is the last day of its latest offer.
	Lapses text.Date
	// Reason, Competitor and Price are why it was last declined or lost.
	Reason, Competitor string
	Price              int64
	// FirstMonth and LastMonth span a policy's lines in the bordereau.
	FirstMonth, LastMonth string
	Classes               []ClassFigures
	// These are a policy's, and go by the day.
	earnings, insured, claims packed
}

// ClassFigures are one class's part of a policy's premium: as charged, as bound, at the suggestions and at the expiring rates.
type ClassFigures struct {
	Name                                  string
	Written, Bound, Suggested, AtExpiring int64
}

// Class finds a class's figures, or adds them.
func (g *Digest) Class(name string) *ClassFigures {
	at := slices.IndexFunc(g.Classes, func(c ClassFigures) bool { return c.Name == name })
	if at < 0 {
		at, g.Classes = len(g.Classes), append(g.Classes, ClassFigures{Name: name})
	}
	return &g.Classes[at]
}

// A digest is stored as its fields between bars, which is short, and quick to read 100,000 times.
// The first is its version. Their order is part of the desk's format.
const (
	digestVersion = "2"
	// mostInDigest cuts a name or a reason, of which the quote keeps the whole.
	mostInDigest = 80
)

func (g Digest) String() string {
	marks := ""
	if g.Quoted {
		marks = "q"
	}
	if g.Renewal {
		marks += "r"
	}
	cleaned := func(words string) string {
		return strings.ReplaceAll(fmt.Sprintf("%.*s", mostInDigest, text.Harmless(words)), "|", "/")
	}
	amount := func(n int64) string { return strings.TrimPrefix(strconv.FormatInt(n, 10), "0") }
	fields := []string{
		marks, cleaned(g.Underwriter), cleaned(g.State), string(g.Lapses), cleaned(g.Reason), cleaned(g.Competitor), amount(g.Price),
		g.FirstMonth, g.LastMonth, string(g.earnings), string(g.insured), string(g.claims),
	}
	for _, c := range g.Classes {
		fields = append(fields, cleaned(c.Name), amount(c.Written), amount(c.Bound), amount(c.Suggested), amount(c.AtExpiring))
	}
	if all := strings.TrimRight(strings.Join(fields, "|"), "|"); all != "" {
		return digestVersion + "|" + all
	}
	return ""
}

// ReadDigest reads what String wrote.
func ReadDigest(words string) (g Digest, found bool) {
	found = g.Read(words)
	return g, found
}

// Read reuses the digest's memory.
func (g *Digest) Read(words string) bool {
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
	*g = Digest{Classes: g.Classes[:0]}
	if next() != digestVersion {
		return false
	}
	marks := next()
	g.Quoted, g.Renewal = strings.Contains(marks, "q"), strings.Contains(marks, "r")
	g.Underwriter, g.State, g.Lapses = next(), next(), text.Date(next())
	g.Reason, g.Competitor, g.Price = next(), next(), amount()
	g.FirstMonth, g.LastMonth = next(), next()
	g.earnings, g.insured, g.claims = packed(next()), packed(next()), packed(next())
	for words != "" {
		g.Classes = append(g.Classes, ClassFigures{next(), amount(), amount(), amount(), amount()})
	}
	return true
}
