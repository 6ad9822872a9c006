package schedule

import (
	"regexp"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

var (
	maxAmount = decimal.New(100, 9)
	// noise is the most that binary arithmetic leaves on an amount under maxAmount.
	noise = decimal.New(1, -4)
)

// A fault is why a cell gave no amount. A blank, or a word such as N/A, is no cause to warn.
type fault struct {
	reason  string
	isBlank bool
}

// amount reads a row's cell of money for a key, in dollars, before rounding.
func (t *table) amount(r grid.Row, key string) (decimal.Decimal, *fault) {
	c := r.At(t.at[key])
	f, ok := figureIn(c)
	switch {
	case c.Is(grid.Unsaved):
		return decimal.Zero, &fault{reason: "the amount is a formula with no saved result: open the workbook in Excel and save it again"}
	case c.Text == "":
		return decimal.Zero, &fault{"no amount", true}
	case !ok && isNothing(c.Text):
		return decimal.Zero, &fault{"no amount: the cell says " + text.Cited(c.Text), true}
	case !ok:
		return decimal.Zero, &fault{reason: text.Cited(c.Text) + " is not an amount: write it like 52,500.50"}
	}
	n, places := f.value(t.style)
	if n.IsNegative() && !t.isSigned {
		return n, &fault{reason: "the amount " + text.Cited(c.Text) + " is below zero"}
	}
	inDollars := n.Shift(t.powerOf(c, key))
	switch {
	case f.notDollars, c.Is(grid.Foreign):
		t.notes.at(r.Number, "currency", "%s is not in US dollars, and was not converted", text.Cited(c.Text))
	case c.Divisor() > 0 && !f.abbreviated && t.scales[key] == 0:
		t.notes.at(r.Number, "divided", "the cell shows %s and no header gives its unit, so it was read as the %s that it holds",
			c.Text, text.Money(inDollars))
	case f.abbreviated && f.power != c.Divisor():
		t.notes.at(r.Number, "abbreviated", "%s was read as %s", text.Cited(c.Text), text.Money(n))
	case places == 3 && f.power == 0 && !c.Is(grid.Numeric) && !t.inMillions() && n.Equal(n.Round(2)):
		t.notes.at(r.Number, "three places", "%s was read as %s, with three decimals and not as thousands", text.Cited(c.Text),
			text.Money(n))
	case c.Is(grid.Calculated) && !c.Is(grid.Summing):
		t.notes.at(r.Number, "calculated", "the amount is a formula with no saved result, and was worked out as %s", text.Money(inDollars))
	}
	return inDollars, nil
}

// toCents rounds an amount, and holds it to the limit.
func (t *table) toCents(r grid.Row, n decimal.Decimal) (decimal.Decimal, *fault) {
	if n.Abs().GreaterThan(maxAmount) {
		return n, &fault{reason: "the amount " + text.ClippedTo(text.Money(n), 40) + " is over the $100 billion allowed"}
	}
	if n.Exponent() >= -2 {
		return n, nil
	}
	cents := n.Round(2)
	if n.Sub(cents).Abs().GreaterThanOrEqual(noise) {
		t.notes.at(r.Number, "rounded", "%s has more than two decimals, and was rounded to %s", n, text.Money(cents))
	}
	return cents, nil
}

var unitOfCount = regexp.MustCompile(`(?i)^x ?| ?(x|ea\.?|each|pcs?\.?|units?|sets?|lots?|days?)$`)

// quantityIn reads what multiplies a row's amount.
func (t *table) quantityIn(r grid.Row) (decimal.Decimal, *fault) {
	c := r.At(t.at[Quantity])
	if !grid.AllDigits(c.Text) && unitOfCount.FindString(c.Text) == c.Text && !c.Is(grid.Unsaved) { // Blank, or "lot".
		t.notes.at(r.Number, "no quantity", "there is no quantity, so the item was counted once")
		return one, nil
	}
	n, ok := count(c, t.style)
	if !ok {
		return n, &fault{reason: "the quantity " + text.Cited(c.Text) + " is not a number of 0 or more"}
	}
	if !n.IsInteger() {
		t.notes.at(r.Number, "fraction", "the quantity %s was read as %s, which is not a whole number", text.Cited(c.Text), n)
	}
	return n, nil
}

func count(c grid.Cell, style Style) (decimal.Decimal, bool) {
	if !grid.AllDigits(c.Text) {
		c.Text = unitOfCount.ReplaceAllString(c.Text, "")
	}
	f, ok := figureIn(c)
	if !ok || f.negative || f.currency {
		return decimal.Zero, false
	}
	n, _ := f.value(style)
	return n, true
}

// field reads a cell of any column but the Main one. What cannot be read is
// left blank, with a warning, and the item is kept.
func (t *table) field(r grid.Row, column Column) string {
	c := r.At(t.at[column.Key])
	if c.Is(grid.Cut) {
		t.notes.at(r.Number, "cut", "%s was cut to %d characters", text.Cited(c.Text), grid.MaxText)
	}
	var written, problem string
	switch {
	case column.Kind == Money:
		n, bad := t.amount(r, column.Key)
		if bad == nil {
			n, bad = t.toCents(r, n)
		}
		if bad == nil && (column.AllowZero || !n.IsZero()) {
			written = n.String()
		} else if bad != nil && !bad.isBlank {
			problem = bad.reason
		}
	case c.Is(grid.Unsaved):
		problem = "it is a formula with no saved result"
	case c.Text != "":
		var ok bool
		if written, ok = canonical(column, c); !ok && !isNothing(c.Text) {
			problem = text.Cited(c.Text) + " is not " + allowed(column)
		}
	}
	if problem != "" {
		t.notes.at(r.Number, "field "+column.Key, "%s was left blank, as %s", text.Cited(column.name()), problem)
	} else if written == "" && column.Required && t.at[column.Key] >= 0 {
		t.notes.at(r.Number, "blank "+column.Key, "%s is blank, and every row needs it", text.Cited(column.name()))
	}
	return written
}

// canonical puts a filled cell that is not money into its Kind's form.
func canonical(column Column, c grid.Cell) (string, bool) {
	switch column.Kind {
	case Rate:
		// A rate is per $100, so .25% is .25; and it never reaches the thousands.
		f, ok := scanFigure(strings.TrimSuffix(c.Text, "%"))
		if !ok || f.negative || f.abbreviated {
			return "", false
		}
		style := DecimalPoint
		if strings.Contains(f.body, ",") {
			style = DecimalComma
		}
		n, _ := f.value(style)
		return n.Round(9).String(), true
	case Count:
		n, ok := count(c, DecimalPoint)
		if ok && n.IsInteger() && n.LessThan(maxAmount) && (column.AllowZero || !n.IsZero()) {
			return n.String(), true
		}
		return "", false
	case Year:
		return yearOf(c)
	case Month:
		if month, err := text.ReadMonth(withoutTime(c.Text)); err == nil {
			return month.Format("2006-01"), true
		}
		return "", false
	case Date:
		if day, err := text.ReadDate(withoutTime(c.Text)); err == nil {
			return string(day), true
		}
		return "", false
	case Flag:
		words := vocabulary.Cells().Read(c.Text)
		if words.Only("yes") || words.Only("open") {
			return "true", true
		}
		return "", words.Only("no") || words.Only("closed")
	case Choice:
		want := runTogether(c.Text)
		for _, choice := range column.Choices {
			if want != "" && (want == runTogether(choice.Value) || want == runTogether(choice.Label)) {
				return choice.Value, true
			}
		}
		return "", false
	}
	if column.Key == keySerial || column.Key == keyUnit {
		return strings.TrimRight(c.Text, footnoteSigns+" "), true
	}
	return c.Text, true
}

var timeOfDay = regexp.MustCompile(`(?i)[ T][0-9]{1,2}:[0-9]{2}[0-9:.]*( ?[ap]m|z)?$`)

func withoutTime(text string) string { return timeOfDay.ReplaceAllString(text, "") }

func yearOf(c grid.Cell) (string, bool) {
	if isYear(c.Text) {
		return c.Text, true
	}
	if short := strings.TrimPrefix(c.Text, "'"); len(short) == 2 && grid.AllDigits(short) {
		if short >= "50" {
			return "19" + short, true
		}
		return "20" + short, true
	}
	if n, ok := count(c, DecimalPoint); ok && isYear(n.String()) {
		return n.String(), true
	}
	if day, err := text.ReadDate(withoutTime(c.Text)); err == nil && day >= "1920" {
		return day.Format("2006"), true
	}
	return "", false
}

func allowed(column Column) string {
	switch column.Kind {
	case Rate:
		return "a rate such as .125"
	case Count:
		return "a whole number such as 3"
	case Year:
		return "a year such as 2021"
	case Month:
		return "a month such as 2027-01 or Jan 2027"
	case Date:
		return "a date such as 3/1/2027 or 2027-03-01"
	case Flag:
		return "yes, no, open or closed"
	}
	var values []string
	for _, choice := range column.Choices {
		values = append(values, choice.Value)
	}
	return "one of " + text.Either(values)
}
