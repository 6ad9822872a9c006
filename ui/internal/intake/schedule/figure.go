package schedule

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"
	"golang.org/x/text/width"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

// maxFigure keeps long runs of digits from decimal, whose parser is quadratic.
const maxFigure = 48

// A Style says which mark starts the decimals.
type Style int

const (
	AnyStyle     Style = iota // told from the amounts themselves
	DecimalPoint              // 1,234.50
	DecimalComma              // 1.234,50
)

// A figure is a number as written, before its style is settled.
type figure struct {
	body                           string // digits and the marks between them
	power                          int32
	asPoint, asComma               bool // the styles in which body is well formed
	negative, currency, notDollars bool
	abbreviated                    bool
}

var (
	// currencies says of each sign whether it is other than US dollars.
	currencies = map[string]bool{
		"$": false, "usd": false, "us$": false, "$us": false, "usd$": false, "$usd": false, "dollars": false,
		"€": true, "eur": true, "£": true, "gbp": true, "¥": true, "chf": true,
		"cad": true, "c$": true, "ca$": true, "aud": true, "a$": true, "mxn": true,
	}
	abbreviations = map[string]int32{"k": 3, "m": 6, "mm": 6, "mn": 6, "mil": 6, "million": 6, "thousand": 3, "bn": 9, "billion": 9}
)

func figureIn(c grid.Cell) (figure, bool) {
	f, ok := scanFigure(c.Text)
	if c.Is(grid.Numeric) {
		f.asComma = false
	}
	return f, ok
}

const (
	footnoteSigns = `*†‡§⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾ᵃᵇᶜᵈᵉᶠ`
	footnote      = `(?:[` + footnoteSigns + `]|\((?:(?i:note) ?)?(?:[0-9]{1,2}|[a-fA-F])\)|\[[^\]]{1,8}\])`
)

var footnotes = regexp.MustCompile(`^(?:` + footnote + ` ?)+|(?:,? ?` + footnote + `)+$`)

// withoutFootnotes takes marks such as ¹, *, (1) and [a] off both ends of a text, unless they are all that it holds.
func withoutFootnotes(text string) string {
	mayBeMark := func(r rune) bool { return r > '~' || r == '*' || r == ')' || r == ']' }
	if !strings.ContainsFunc(text, mayBeMark) {
		return text
	}
	// An accountant's $(1) is a dollar below zero.
	if bare := footnotes.ReplaceAllString(text, ""); strings.Trim(bare, "$ ") != "" {
		return bare
	}
	return text
}

func scanFigure(text string) (f figure, ok bool) {
	if len(text) > maxFigure {
		return f, false
	}
	text = withoutFootnotes(text)
	if strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
		text = strings.NewReplacer("−", "-", "–", "-", "’", "'").Replace(width.Fold.String(text))
	}
	first, last := strings.IndexFunc(text, isDigit), strings.LastIndexFunc(text, isDigit)
	if first < 0 {
		return f, false
	}
	if first > 0 && (text[first-1] == '.' || text[first-1] == ',') {
		first--
	}
	f.body = text[first : last+1]
	if i := strings.IndexAny(f.body, "eE"); i > 0 {
		// Without a sign or a point, 5E3 is sooner a model than an amount.
		power, err := strconv.ParseInt(f.body[i+1:], 10, 8)
		if err != nil || !strings.ContainsAny(f.body, "+-.,") {
			return f, false
		}
		f.body, f.power = f.body[:i], int32(power)
	}
	f.asPoint, f.asComma = wellFormed(f.body, ".", ", '"), wellFormed(f.body, ",", ". '")
	if !f.asPoint && !f.asComma || !f.readSigns(text[:first], text[last+1:]) {
		return f, false
	}
	if f.power != 0 && f.asPoint {
		f.asComma = false
	}
	return f, true
}

// readSigns takes in what stands before and after the digits.
func (f *figure) readSigns(before, after string) bool {
	if before == "" && after == "" {
		return true
	}
	for _, noCents := range []string{",-", ".-", "."} {
		after = strings.TrimPrefix(after, noCents)
	}
	// A ledger may write a credit as <30.00> or 30.00 CR. Without cents, that is sooner a model.
	if strings.HasPrefix(before, "<") && after == ">" || strings.TrimSpace(after) == "CR" && strings.Contains(f.body, ".") {
		before, after = strings.TrimPrefix(before, "<"), "-"
	}
	f.negative = strings.ContainsAny(before+after, "(-")
	before, after = strings.ToLower(strings.Trim(before, " (+-'")), strings.ToLower(strings.Trim(after, " )-"))
	if after == "b" && before != "" { // Without a currency, 310B is a model.
		after = "bn"
	}
	if power, ok := abbreviations[after]; ok {
		f.power, f.abbreviated, after = f.power+power, true, ""
	}
	for _, sign := range [...]string{before, after} {
		notDollars, known := currencies[sign]
		if !known && sign != "" {
			return false
		}
		f.currency, f.notDollars = f.currency || known, f.notDollars || notDollars
	}
	return true
}

func wellFormed(body, point, groupMarks string) bool {
	units, fraction, _ := strings.Cut(body, point)
	if fraction != "" && !grid.AllDigits(fraction) {
		return false
	}
	i := strings.IndexFunc(units, func(r rune) bool { return !isDigit(r) })
	if i < 0 {
		return true
	}
	if i < 1 || i > 3 || units[0] == '0' || strings.IndexByte(groupMarks, units[i]) < 0 {
		return false
	}
	for rest := units[i:]; rest != ""; rest = rest[4:] {
		if len(rest) < 4 || rest[0] != units[i] || !grid.AllDigits(rest[1:4]) {
			return false
		}
	}
	return true
}

func (f figure) isZero() bool { return f.body != "" && strings.Trim(f.body, "0.,") == "" }

// twoWays reports whether the figure's value depends on the style, as 1.234 does.
func (f figure) twoWays() bool {
	return f.asPoint && f.asComma && strings.ContainsAny(f.body, ".,")
}

// value reads the figure in the only style that fits it, or else in the one
// given. It also returns how many decimals were written.
func (f figure) value(style Style) (n decimal.Decimal, places int) {
	point := "."
	if !f.asPoint || f.asComma && style == DecimalComma {
		point = ","
	}
	_, fraction, _ := strings.Cut(f.body, point)
	digits := strings.Map(func(r rune) rune {
		if isDigit(r) {
			return r
		}
		return -1
	}, f.body)
	// A body has at least one digit, so this cannot fail.
	n, _ = decimal.NewFromString(digits)
	if f.negative {
		n = n.Neg()
	}
	return n.Shift(f.power - int32(len(fraction))), len(fraction)
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

// isNothing reports whether a cell is one of the ways of writing that it has no entry.
func isNothing(text string) bool {
	if len(text) >= 20 || strings.HasPrefix(text, "#") || strings.ContainsFunc(text, isDigit) {
		return false
	}
	cells := vocabulary.Cells()
	return !strings.ContainsFunc(text, unicode.IsLetter) || cells.Mentions(text) && cells.Read(text).Only("nothing")
}

// An example is the first cell of some form, for messages.
type example struct {
	row  int
	text string
}

func (s *example) keepFirst(r grid.Row, c grid.Cell) {
	if s.row == 0 {
		*s = example{r.Number, c.Text}
	}
}

// styleEvidence is what the amounts in some columns say about their style.
type styleEvidence struct {
	point, comma       example // possible in one style only
	onePoint, oneComma example // 1.234 and 1,234
}

func (t *table) evidence(columns []int) (e styleEvidence) {
	for _, r := range t.body {
		for _, i := range columns {
			c := r.At(i)
			if c.Is(grid.Numeric) || !strings.ContainsAny(c.Text, ".,") {
				continue
			}
			f, ok := figureIn(c)
			switch {
			case !ok || f.asPoint && f.asComma && !f.twoWays():
			case !f.asComma:
				e.point.keepFirst(r, c)
			case !f.asPoint:
				e.comma.keepFirst(r, c)
			case strings.Contains(f.body, "."):
				e.onePoint.keepFirst(r, c)
			default:
				e.oneComma.keepFirst(r, c)
			}
		}
	}
	return e
}

// settleStyle decides how to read 1.234 and 1,234. Money has two decimals at
// most, so 1,234 is thousands unless something in the file speaks against it.
func (t *table) settleStyle() error {
	var mapped []int
	for _, c := range t.columns {
		if c.Kind == Money {
			mapped = append(mapped, t.at[c.Key])
		}
	}
	e := t.evidence(mapped)
	if e.point.row > 0 && e.comma.row > 0 {
		t.notes.say("The amounts are written in two styles: "+
			"%s in row %d has a decimal point, and %s in row %d a decimal comma. Check both.",
			text.Cited(e.point.text), e.point.row, text.Cited(e.comma.text), e.comma.row)
	}
	t.style = t.options.Style
	if t.style != AnyStyle {
		return nil
	}
	if e.onePoint.row > 0 && e.point.row == 0 && e.comma.row == 0 {
		others := t.evidence(t.moneyColumns())
		e.point, e.comma = others.point, others.comma
	}
	// In millions, 1.250 has room for three decimals, and would be a billion without them.
	point, comma := e.point.row > 0 || t.inMillions() && e.comma.row == 0, e.comma.row > 0
	switch {
	case e.oneComma.row > 0 && comma:
		return styleQuestion(e.oneComma)
	case e.onePoint.row > 0 && point == comma:
		return styleQuestion(e.onePoint)
	case comma && !point:
		t.style = DecimalComma
	default:
		t.style = DecimalPoint
	}
	return nil
}

func styleQuestion(s example) error {
	f, _ := scanFigure(s.text)
	asPoint, _ := f.value(DecimalPoint)
	asComma, _ := f.value(DecimalComma)
	return &Question{
		Topic: WhichStyle,
		Message: fmt.Sprintf("Row %d has the amount %s, "+
			"and the file does not show whether that mark groups thousands or starts the cents. Which is it?", s.row, text.Cited(s.text)),
		Answers: []string{text.Money(asPoint.Abs()) + " (decimal point)", text.Money(asComma.Abs()) + " (decimal comma)"},
		settle:  func(i int, o *Options) { o.Style = []Style{DecimalPoint, DecimalComma}[i] },
	}
}
