package tables

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

// A cellRule says what one cell may hold: only what rating reads correctly there.
type cellRule struct {
	// noun says so in words.
	noun     string
	isRange  bool
	decimals int32
	// least and most are the bounds, ends included.
	least, most decimal.Decimal
	isPercent   bool
	// usual is the manual's figure, by which a lost decimal point is noticed; 0 if there is none.
	usual              decimal.Decimal
	refer, none, below bool
}

// implausible is how many times the manual's figure is taken for a slip, such as 85 for .85.
const implausible = 20

var (
	one          = decimal.New(1, 0)
	hundred      = decimal.New(100, 0)
	leastRate    = decimal.New(1, -3)
	mostCredit   = decimal.New(999, -1)
	largestWhole = decimal.New(1, 11)

	wholeRule   = cellRule{noun: "a whole number from 1 to 100 billion", least: one, most: largestWhole}
	percentRule = cellRule{noun: "a percent from 0 to 100, with at most 1 decimal", decimals: 1, most: hundred, isPercent: true}

	cellRules = map[holding]cellRule{
		figures: {noun: "a figure above 0 and up to 100, with at most 3 decimals", decimals: 3, least: leastRate, most: hundred},
		dollars: {noun: "whole dollars, from 0 to 100 billion", most: largestWhole},
		credits: {noun: "a percent from 0 to under 100, with at most 1 decimal", decimals: 1, most: mostCredit, isPercent: true},
		weights: {noun: "a weight from 0 to 100, with at most 3 decimals", decimals: 3, most: hundred},
		classes: {noun: "a commodity class from 1 to 5", least: one, most: decimal.New(5, 0)},
		ranges: {
			noun:    `a range like ".75 to 2.00" or one figure, above 0 and up to 100, with at most 3 decimals`,
			isRange: true, decimals: 3, least: leastRate, most: hundred, refer: true,
		},
		charges: {noun: `a range of whole dollars above 0, like "100 to 500"`, isRange: true, least: one, most: largestWhole, refer: true},
		percents: {
			noun:    `a range of percents like "-10 to +10", each under 100, with at most 1 decimal`,
			isRange: true, decimals: 1, least: mostCredit.Neg(), most: mostCredit, isPercent: true,
		},
	}
)

// ruleFor gives the rule for a cell of one of the manuals' tables. Rating takes "refer" for any
// pick; it takes "none", "below", and "refer" for a fixed figure, in the tables that use them.
func (t *Table) ruleFor(row, column string) cellRule {
	rule, own := cellRules[t.holds], t.cellAt(row, column)
	if t.holds == figures && own.Kind == Figure && !strings.Contains(own.Text, ".") {
		// What the manual writes without a point is a count, an amount or a share.
		if strings.HasSuffix(row, "-percent") {
			return percentRule
		}
		return wholeRule
	}
	for i := range t.Rows {
		for _, cell := range t.Rows[i].Cells {
			rule.refer = rule.refer || cell.Kind == Refer
			rule.none = rule.none || cell.Kind == None
			rule.below = rule.below || cell.Kind == Below
			rule.usual = decimal.Max(rule.usual, cell.High)
		}
	}
	switch {
	case t.holds != figures && t.holds != ranges && t.holds != charges:
		rule.usual = decimal.Zero
	case own.High.IsPositive():
		rule.usual = own.High
	}
	return rule
}

func (r cellRule) wanted() string {
	wanted := r.noun
	if r.below {
		wanted += `, or a ceiling like "below .85"`
	}
	if r.refer {
		wanted += `, or "refer"`
	}
	if r.none {
		wanted += `, or "none"`
	}
	return wanted
}

func (r cellRule) check(cell Cell) error {
	cited, fits := text.Cited(cell.Text), false
	switch cell.Kind {
	case Refer:
		fits = r.refer
	case None:
		fits = r.none
	case Below:
		fits = r.below && r.holds(cell.High) && cell.High.GreaterThan(r.least)
	default:
		fits = (cell.Kind == Figure || r.isRange) && r.holds(cell.Low) && r.holds(cell.High)
	}
	switch {
	case r.isPercent && (isFraction(cell.Low) || isFraction(cell.High)):
		return fmt.Errorf("%s is under one percent and looks like a factor; write 10 for 10%%", cited)
	case !fits:
		return fmt.Errorf("%s must be %s", cited, r.wanted())
	case cell.Low.GreaterThan(cell.High):
		return fmt.Errorf("the range %s is upside down; write the lower figure first", cited)
	case r.isPercent && r.isRange && (cell.Low.IsPositive() || cell.High.IsNegative()):
		return fmt.Errorf("%s must include 0, which is what a quote without this modification gets", cited)
	case r.usual.IsPositive() && cell.High.GreaterThan(r.usual.Mul(decimal.New(implausible, 0))):
		return fmt.Errorf("%s is more than %d times the manual's %s; check the decimal point", cited, implausible, r.usual)
	}
	return nil
}

func (r cellRule) holds(figure decimal.Decimal) bool {
	return !figure.LessThan(r.least) && !figure.GreaterThan(r.most) && figure.Round(r.decimals).Equal(figure)
}

func isFraction(figure decimal.Decimal) bool { return !figure.IsZero() && figure.Abs().LessThan(one) }

const (
	zonesTable  = "general.earthquake-zones"
	longestWord = 200
)

// keywordForm is the notation that data/keywords.toml explains. It is compiled
// only when needed, because its classes of letters would slow every start.
var keywordForm = sync.OnceValue(func() *regexp.Regexp {
	const part = `[^+<>*?]*[\pL\pN][^+<>*?]*`
	return regexp.MustCompile(`^\??( *\* *|` + part + `(\+` + part + `)*)$`)
})

var conditionForm = regexp.MustCompile(`^ *(value|feet) *(<=|>=|<|>) *\d[\d,]{0,15}(\.\d{1,2})?$`)

func isKeyword(text string) bool {
	phrase, condition, conditional := strings.Cut(strings.ToLower(text), " if ")
	return keywordForm().MatchString(phrase) && (!conditional || conditionForm.MatchString(condition))
}

// checkWords tidies and checks a row of names or phrases.
func (m *amending) checkWords(row *Row) error {
	if len(row.Words) > mostRows {
		return fmt.Errorf("the list has %d entries, and the most is %d", len(row.Words), mostRows)
	}
	known := m.knownWords()
	for i, word := range row.Words {
		word, err := atMost(longestWord, text.OneLine)(word)
		at := slices.IndexFunc(known, func(name string) bool { return strings.EqualFold(name, word) })
		switch {
		case err != nil:
			return err
		case word == "" || strings.EqualFold(word, drop):
			return fmt.Errorf("%s is no entry; write [] for a list of nothing", text.Cited(word))
		case at >= 0:
			word = known[at]
		case known != nil:
			return fmt.Errorf("%s is not known; the nearest is %s", text.Cited(word), text.Cited(text.Nearest(word, known)))
		case m.Name == "keywords" && !isKeyword(word):
			return fmt.Errorf(`%s cannot be read; write it like "wheel loader", "?pump", "truck + crane" or "saw if value < 2000"`,
				text.Cited(word))
		}
		if slices.Contains(row.Words[:i], word) {
			return fmt.Errorf("%s is in the list twice; keep one", text.Cited(word))
		}
		row.Words[i] = word
	}
	return nil
}

// knownWords lists what the table's rows may name, or is nil where they are free text.
func (m *amending) knownWords() (known []string) {
	switch {
	case m.heading() == zonesTable:
		for _, row := range m.manual.Rows {
			known = append(known, row.Words...)
		}
	case m.Name == "referred":
		known = Builtin().Table(m.Section, "rates").keys()
	}
	return known
}

// checkZones sees that a county which moves has both left one zone and joined another.
func (m *amending) checkZones(at place) {
	zones := map[string]int{}
	for _, row := range m.Rows {
		for _, county := range row.Words {
			zones[county]++
		}
	}
	for _, county := range m.knownWords() {
		if zones[county] != 1 {
			m.fault(at, "%s is in %d zones and must be in one; to move a county, give both lists", text.Cited(county), zones[county])
		}
	}
}

// checkAgreement finds tables that are each sound but contradict one another.
// It looks only where the amendments changed something, and reports there.
func (e *Edition) checkAgreement(amendments []amendment, r *faultLog) {
	changed := func(tables ...*Table) (place, bool) {
		at := slices.IndexFunc(amendments, func(a amendment) bool {
			return slices.Contains(tables, e.Table(a.manual.Section, a.manual.Name))
		})
		if at < 0 {
			return place{}, false
		}
		return amendments[at].entries[0].place, true
	}

	for _, offers := range e.tables {
		standard := e.Table(offers.Section, "standard")
		if offers.Name == "tools-deductibles" {
			standard = e.Table("aais-floaters", "standard")
		}
		if at, ok := changed(offers, standard); ok && offers.keyedBy == offered {
			if amount := standard.cellAt("deductible", ""); offers.RowFor(amount.Low) == nil {
				r.add(at, "the standard deductible of [%s], %s, is not offered in [%s]; add it there or change the standard",
					standard.heading(), amount.Text, offers.heading())
			}
		}
	}

	limits, loadings := e.Table("mini-computer", "figures"), e.Table("mini-computer", "loadings")
	smallest, largest := limits.cellAt("smallest-limit", ""), limits.cellAt("largest-limit", "")
	at, ok := changed(limits, loadings)
	switch {
	case !ok:
	case smallest.Low.GreaterThan(largest.Low):
		r.add(at, "[%s] smallest-limit, %s, is above largest-limit, %s", limits.heading(), smallest.Text, largest.Text)
	case loadings.ColumnFor(largest.Low) < 0:
		r.add(at, "[%s] largest-limit, %s, is past the last column of [%s]; extend the columns too",
			limits.heading(), largest.Text, loadings.heading())
	}
}
