package category

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

// A phrase is one entry of a keyword list: "?truck + crane if feet > 50".
type phrase struct {
	category  string
	runs      [][]string // each must occur; none for the fallback "*"
	words     int
	unsure    bool
	own       bool // the company added it
	condition *condition
}

type condition struct {
	measure, comparison string
	figure              decimal.Decimal
}

var conditionForm = text.Pattern(`^(value|feet) *(<=|>=|<|>) *([0-9][0-9,]{0,15}(?:\.[0-9]{1,2})?)$`)

func parsePhrase(category, text string) (phrase, error) {
	p := phrase{category: category}
	body, clause, conditional := strings.Cut(strings.ToLower(strings.TrimSpace(text)), " if ")
	if conditional {
		parts := conditionForm().FindStringSubmatch(strings.TrimSpace(clause))
		if parts == nil {
			return p, fmt.Errorf(`the keyword %q of %q has a condition that cannot be read: `+
				`write it like "if feet > 50" or "if value < 2000"`,
				text, category)
		}
		// The form admits only digits here.
		figure, _ := decimal.NewFromString(strings.ReplaceAll(parts[3], ",", ""))
		p.condition = &condition{parts[1], parts[2], figure}
	}
	body, p.unsure = strings.CutPrefix(body, "?")
	if strings.TrimSpace(body) == "*" {
		p.unsure = true
		return p, nil
	}
	for part := range strings.SplitSeq(body, "+") {
		run := textsOf(wordsOf(part))
		if len(run) == 0 || strings.ContainsAny(part, "<>*?") {
			return p, fmt.Errorf(`the keyword %q of %q cannot be read: write it like "wheel loader", "?pump" or "truck + crane"`,
				text, category)
		}
		p.runs, p.words = append(p.runs, run), p.words+len(run)
	}
	return p, nil
}

// strength orders phrases: more words first, then one with a condition, then the company's own.
func (p phrase) strength() int {
	strength := 4 * p.words
	if p.condition != nil {
		strength += 2
	}
	if p.own {
		strength++
	}
	return strength
}

func (p phrase) fits(words []word, item Item) bool {
	missing := func(run []string) bool { return indexOfRun(words, run) < 0 }
	return !slices.ContainsFunc(p.runs, missing) && (p.condition == nil || p.condition.holds(item.text(), item.Value))
}

func (c condition) holds(description string, measured decimal.Decimal) bool {
	given := !measured.IsZero() // An item being typed has no value yet.
	if c.measure == "feet" {
		measured, given = feetIn(description)
	}
	if !given {
		return false
	}
	order := measured.Cmp(c.figure)
	switch {
	case order < 0:
		return c.comparison[0] == '<'
	case order > 0:
		return c.comparison[0] == '>'
	}
	return strings.HasSuffix(c.comparison, "=")
}

var lengthForm = text.Pattern("(?i)(?:^|[^0-9.,])([0-9]{1,4}(?:\\.[0-9]{1,2})?)[ -]?(?:(?:ft|feet|foot)\\b|['’′`](?:$|[^'’′`s]))")

// notTheBoom follows the length of some other part.
var notTheBoom = text.Pattern(`(?i)^\W*(\w+ )?(jib|fly|ext|extension|swing|bed|flatbed|deck|body)\b`)

// feetIn finds the longest length in feet that a description gives.
func feetIn(description string) (longest decimal.Decimal, given bool) {
	for _, at := range lengthForm().FindAllStringSubmatchIndex(description, -1) {
		rest := description[at[1]:]
		ofBoom := strings.HasPrefix(strings.ToLower(strings.TrimSpace(rest)), "boom") || !notTheBoom().MatchString(rest)
		if feet, err := decimal.NewFromString(description[at[2]:at[3]]); err == nil && ofBoom {
			longest, given = decimal.Max(longest, feet), true
		}
	}
	return longest, given
}
