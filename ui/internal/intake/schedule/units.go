package schedule

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

const notSingleDollars = "%s suggests that the amounts are not in single dollars, but they were read as written"

// reference matches a number such as 2026-000-17, whose zeros are no thousands.
var reference = regexp.MustCompile(`\S*([0-9][-/]000|000[-/][0-9]|\pL-000+-)\S*`)

func unitsIn(text string, isTitle bool) vocabulary.Evidence {
	if strings.Contains(text, "000") {
		text = reference.ReplaceAllString(text, "reference")
	}
	e := vocabulary.Units().Read(text)
	e.Note("title", isTitle)
	return e
}

// scaleOf returns the power of ten that a text such as "Value ($000)" plainly
// calls for, or 0, and whether it so much as hints at one.
func scaleOf(text string, isTitle bool) (power int32, hinted bool) {
	e := unitsIn(text, isTitle)
	for i, role := range []string{"thousands", "millions", "billions"} {
		points := vocabulary.Units().Weigh(role, e)
		hinted = hinted || points > 0
		if points < namedPoints {
			continue
		}
		if power > 0 { // It names two scales.
			return 0, true
		}
		power = 3 * int32(i+1)
	}
	return power, hinted
}

func namesOtherCurrency(text string, isTitle bool) bool {
	return vocabulary.Units().Weigh("foreign", unitsIn(text, isTitle)) >= namedPoints || !isTitle && grid.NamesOtherCurrency(text)
}

func isDollars(text string) bool {
	return strings.EqualFold(text, "us") || vocabulary.Units().Read(text).Only("dollars")
}

// powerOf is the power of ten that turns a cell's figure into dollars. The amount is what a person
// reads: the cell's own K or M, or else the unit of its header or title. Where a format divides
// the number and nothing gives a unit, the amount is the number that the cell holds.
func (l *layout) powerOf(c grid.Cell, key string) int32 {
	power := cmp.Or(l.scales[key], c.Divisor())
	if power == 0 {
		return 0
	}
	if f, _ := figureIn(c); f.abbreviated {
		return 0
	}
	return power
}

// mainAmount reads a row's amount to the cent without any warning, and is false unless it is above zero.
func (t *table) mainAmount(r grid.Row) (decimal.Decimal, bool) {
	source := t.at[t.main.Key]
	n, ok := t.number(r, source)
	return n.Shift(t.powerOf(r.At(source), t.main.Key)).Round(2), ok
}

func (t *table) inMillions() bool { return t.scales[t.main.Key] >= 6 }

func times(power int32) string { return "1" + strings.Repeat(",000", int(power/3)) }

// settleUnits heeds what the headers and the titles say about the amounts.
func (t *table) settleUnits() {
	t.scales = map[string]int32{}
	for _, c := range t.columns {
		i := t.at[c.Key]
		if c.Kind != Money || i < 0 {
			continue
		}
		header := t.sources[i].Header
		if power, hinted := scaleOf(header, false); power > 0 {
			t.scales[c.Key] = power
			// A header that plainly says millions, over figures of a likely size, needs no warning.
			if power != 6 || unitsIn(header, false).Has("m", "usd-m") || t.wouldBeHuge(i, power) {
				t.notes.say("Each amount under %s was multiplied by %s, as that header says.", text.Cited(header), times(power))
			}
		} else if hinted {
			t.notes.say(notSingleDollars+".", text.Cited(header))
		}
		if namesOtherCurrency(header, false) {
			t.notes.say("The column %s is not in US dollars. Nothing was converted.", text.Cited(header))
		}
	}
	for _, r := range t.sheet.Rows[:max(t.header, 0)] {
		t.scaleByTitle(r)
		t.checkUnits(r)
	}
	for _, i := range t.free() { // A column of units may say "USD millions".
		s := t.sources[i]
		_, hinted := scaleOf(s.Sample, true)
		isWord := (s.letters > 0 || strings.Contains(s.Sample, "$")) && !strings.Contains(s.Sample, "-")
		isUnit := s.figures == 0 && isWord && !unitsIn(s.Sample, true).Has("unknown")
		if hinted && isUnit && len(t.scales) == 0 {
			t.notes.say(notSingleDollars+".", text.Cited(s.Sample))
		}
	}
	if main := t.at[t.main.Key]; t.sheet.HiddenColumns[main] {
		t.notes.say("The amounts come from %s, which is hidden in the workbook.", text.Cited(t.sources[main].Name()))
	}
}

// wouldBeHuge reports whether half of a column's amounts would pass $50 million at that scale.
func (t *table) wouldBeHuge(source int, power int32) bool {
	amounts, huge := 0, 0
	for _, r := range t.sample() {
		n, ok := t.number(r, source)
		f, _ := figureIn(r.At(source))
		if ok && !f.abbreviated {
			amounts++
			countIf(&huge, n.Shift(power).GreaterThan(decimal.New(50, 6)))
		}
	}
	return amounts > 0 && huge*2 >= amounts
}

// scaleByTitle multiplies the amounts as a title says, unless they would then be huge:
// a template's title is often left above amounts in single dollars.
func (t *table) scaleByTitle(r grid.Row) {
	written := strings.Join(r.Filled(), " ")
	power, _ := scaleOf(written, true)
	if power == 0 || len(t.scales) > 0 || t.wouldBeHuge(t.at[t.main.Key], power) {
		return
	}
	for _, c := range t.columns {
		if c.Kind == Money {
			t.scales[c.Key] = power
		}
	}
	t.notes.at(r.Number, "scaled", "each amount was multiplied by %s, as %s says", times(power), text.Cited(written))
}

// checkUnits warns of a title or a note that gives the amounts a unit that was not used.
func (t *table) checkUnits(r grid.Row) {
	written := strings.Join(r.Filled(), " ")
	if power, hinted := scaleOf(written, true); hinted && (len(t.scales) == 0 || power > 0 && power != t.scales[t.main.Key]) {
		t.notes.at(r.Number, "scale", notSingleDollars, text.Cited(written))
	}
	if slices.ContainsFunc(append(r.Filled(), written), func(part string) bool { return namesOtherCurrency(part, true) }) {
		t.notes.at(r.Number, "currency note", "%s suggests that the amounts are not in US dollars. Nothing was converted",
			text.Cited(written))
	}
}
