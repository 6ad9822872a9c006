package schedule

import (
	"regexp"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/ui/internal/intake/grid"
)

var (
	endsInAmount = regexp.MustCompile(`[;,\t$] ?[0-9][0-9,.]{4,}$|[;,$][0-9]{3,}$`)
	firstGroup   = regexp.MustCompile(`^\$? ?[0-9]{1,3}$`)
	nextGroup    = regexp.MustCompile(`^[0-9]{3}(\.[0-9]{2})?$`)
)

// isShifted spots a line of text in which an unquoted separator has pushed
// cells to the right, so that the amount's column holds something else.
func (w *walker) isShifted(r grid.Row) bool {
	if w.sheet.Separator == 0 || r.Fields <= w.headerFields || w.headerFields == 0 || w.sheet.Separator == '\t' && r.Fields == w.usualFields {
		return false
	}
	return r.At(w.at[w.main.Key]+1).Text != "" && (len(r.Cells) > w.headerFields || r.Fields != w.usualFields)
}

// checkUnsplit warns of a line that was taken for a note, though it ends in an amount.
func (w *walker) checkUnsplit(r grid.Row, text string) {
	if w.sheet.Separator != 0 && r.Fields == 1 && w.usualFields > 1 && endsInAmount.MatchString(text) {
		w.notes.at(r.Number, "unsplit", "%s may be an item, but its cells are not separated as in the other rows", quoted(text))
	} else if words, amount := endingAmount(text); amount.currency && words != "" && labelIn(words) == "" {
		w.notes.at(r.Number, "unsplit", "%s may be an item, but its amount is not in a cell of its own", quoted(text))
	}
}

// checkBlank warns of a row whose amount is blank though it holds money elsewhere.
func (w *walker) checkBlank(r grid.Row) {
	main := w.at[w.main.Key]
	if r.At(main).Text != "" {
		return
	}
	for i, c := range r.Cells {
		f, ok := figureIn(c)
		if !ok || f.isZero() {
			continue
		}
		s := w.sources[i]
		beside := (i == main-1 || i == main+1) && len(f.body) > 2 && !isYear(c.Text)
		stray := w.isFree(i) && (s.Header == "" || s.figures == 1) || r.Fields < w.headerFields
		if f.currency || beside && stray || w.isFree(i) && s.money >= named {
			w.notes.at(r.Number, "blank amount", "left out, because %s is blank, though %s holds %s",
				quoted(w.sources[main].Name()), quoted(s.Name()), quoted(c.Text))
			return
		}
	}
}

// checkRow warns of what is odd about an item.
func (w *walker) checkRow(r grid.Row, value decimal.Decimal) {
	main := w.at[w.main.Key]
	amount, right := r.At(main).Text, r.At(main+1).Text
	// 185,000 was read as two cells, in a line that is no longer for it.
	if w.sheet.Separator == ',' && right != "" && len(amount) <= 5 && (w.header < 0 || w.isFree(main+1)) &&
		firstGroup.MatchString(amount) && nextGroup.MatchString(right) && w.sources[main+1].money < named {
		w.notes.at(r.Number, "split", "the amount was read as %s, but may be %[1]s,%s without its quotes", amount, right)
	}
	// The cells have slipped, and put the year under the amount.
	if year := r.At(w.source(keyYear)); isYear(amount) && w.source(keyYear) >= 0 {
		if _, ok := yearOf(year); !ok && (r.Fields < w.headerFields || !isNothing(year.Text)) {
			w.notes.at(r.Number, "year", "%s was read as the amount, but may be the year in the wrong column", amount)
		}
	}
	w.checkRemarks(r)
	w.checkExtension(r, value)
}

// checkRemarks warns of an item that the file's own words set apart.
func (w *walker) checkRemarks(r grid.Row) {
	if w.section.words.Has("gone", "summary") {
		w.notes.at(r.Number, "section", "counted as an item, though it stands under the heading %s", quoted(w.section.heading))
	}
	for i, c := range r.Cells {
		switch s := &w.sources[i]; {
		case c.Is(grid.Struck) && c.Text != "" && !w.isUnseen(r):
			w.notes.at(r.Number, "struck", "counted as an item, though %s is struck through", quoted(c.Text))
		case c.Text == "" || c.Is(grid.Numeric):
		case s.isCurrency && !isDollars(c.Text) && (!isNothing(c.Text) || namesOtherCurrency(c.Text, false)):
			w.notes.at(r.Number, "currency", "the amount is in %s, and was not converted to US dollars", brief(c.Text, 20))
		case s.isKeep && (strings.EqualFold(c.Text, "n") || strings.EqualFold(c.Text, "no")):
			w.notes.at(r.Number, "declined", "counted as an item, though %s says %s", quoted(s.Header), quoted(c.Text))
		case labelWords(c.Text).Has("gone"):
			w.notes.at(r.Number, "gone", "counted as an item, though it says %s", quoted(c.Text))
		}
	}
}

// checkExtension warns of a row whose amount is not its quantity times the amount for each.
func (w *walker) checkExtension(r grid.Row, value decimal.Decimal) {
	many, counted := w.number(r, w.quantity)
	each, priced := w.number(r, w.each)
	if !counted || !priced {
		return
	}
	scale := w.powerOf(r.At(w.at[w.main.Key]), w.main.Key)
	stored := each.Shift(r.At(w.each).Divisor())
	if isProduct(value.Shift(-scale), many, each) || isProduct(value, many, each) || isProduct(value, many, stored) {
		w.extensions++
	} else {
		w.extensions--
		w.notes.at(r.Number, "extension", "%s was taken as written, though %s at %s each is %s",
			dollars(value), many, dollars(each), dollars(many.Mul(each).Shift(scale)))
	}
}
