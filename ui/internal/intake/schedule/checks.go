package schedule

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
)

var (
	endsInAmount = regexp.MustCompile(`[;,\t$] ?[0-9][0-9,.]{4,}$|[;,$][0-9]{3,}$`)
	firstGroup   = regexp.MustCompile(`^\$? ?[0-9]{1,3}$`)
	nextGroup    = regexp.MustCompile(`^[0-9]{3}(\.[0-9]{2})?$`)
)

// isShifted spots a line of text in which an unquoted separator has pushed
// cells to the right, so that the amount's column holds something else.
func (w *rowReader) isShifted(r grid.Row) bool {
	tooLong := w.headerFields > 0 && r.Fields > w.headerFields
	if w.sheet.Separator == 0 || !tooLong || w.sheet.Separator == '\t' && r.Fields == w.usualFields {
		return false
	}
	return r.At(w.at[w.main.Key]+1).Text != "" && (len(r.Cells) > w.headerFields || r.Fields != w.usualFields)
}

// checkUnsplit warns of a line that was taken for a note, though it ends in an amount.
func (w *rowReader) checkUnsplit(r grid.Row, written string) {
	if w.sheet.Separator != 0 && r.Fields == 1 && w.usualFields > 1 && endsInAmount.MatchString(written) {
		w.notes.at(r.Number, "unsplit", "%s may be an item, but its cells are not separated as in the other rows", text.Cited(written))
		return
	}
	words, amount := endingAmount(written)
	if amount.currency && words != "" && labelIn(words) == "" {
		w.notes.at(r.Number, "unsplit", "%s may be an item, but its amount is not in a cell of its own", text.Cited(written))
	}
}

// checkBlank warns of a row whose amount is blank though it holds money elsewhere.
func (w *rowReader) checkBlank(r grid.Row) {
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
		if f.currency || beside && stray || w.isFree(i) && s.money >= namedPoints {
			w.notes.at(r.Number, "blank amount", "left out, because %s is blank, though %s holds %s",
				text.Cited(w.sources[main].Name()), text.Cited(s.Name()), text.Cited(c.Text))
			return
		}
	}
}

// checkRow warns of what is odd about an item.
func (w *rowReader) checkRow(r grid.Row, value decimal.Decimal) {
	main := w.at[w.main.Key]
	amount, right := r.At(main).Text, r.At(main+1).Text
	// 185,000 was read as two cells, in a line that is no longer for it.
	if w.sheet.Separator == ',' && right != "" && len(amount) <= 5 && (w.header < 0 || w.isFree(main+1)) &&
		firstGroup.MatchString(amount) && nextGroup.MatchString(right) && w.sources[main+1].money < namedPoints {
		w.notes.at(r.Number, "split", "the amount was read as %s, but may be %[1]s,%s without its quotes", amount, right)
	}
	w.checkYearAsAmount(r, amount)
	w.checkRemarks(r)
	w.checkExtension(r, value)
}

// checkRemarks warns of an item that the file's own words set apart.
func (w *rowReader) checkRemarks(r grid.Row) {
	if w.section.words.Has("gone", "summary") {
		w.notes.at(r.Number, "section", "counted as an item, though it stands under the heading %s", text.Cited(w.section.heading))
	}
	for i, c := range r.Cells {
		s := &w.sources[i]
		switch {
		case c.Is(grid.Struck) && c.Text != "" && !w.isHiddenOrStruck(r):
			w.notes.at(r.Number, "struck", "counted as an item, though %s is struck through", text.Cited(c.Text))
		case c.Text == "" || c.Is(grid.Numeric):
		case s.isCurrency && !isDollars(c.Text) && (!isNothing(c.Text) || namesOtherCurrency(c.Text, false)):
			w.notes.at(r.Number, "currency", "the amount is in %s, and was not converted to US dollars", text.ClippedTo(c.Text, 20))
		case s.isKeep && (strings.EqualFold(c.Text, "n") || strings.EqualFold(c.Text, "no")):
			w.notes.at(r.Number, "declined", "counted as an item, though %s says %s", text.Cited(s.Header), text.Cited(c.Text))
		case labelWords(c.Text).Has("gone"):
			w.notes.at(r.Number, "gone", "counted as an item, though it says %s", text.Cited(c.Text))
		}
	}
}

// checkExtension warns of a row whose amount is not its quantity times the amount for each.
func (w *rowReader) checkExtension(r grid.Row, value decimal.Decimal) {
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
			text.Money(value), many, text.Money(each), text.Money(many.Mul(each).Shift(scale)))
	}
}

var firstOfAMonth = regexp.MustCompile(`^0?1[-/.](0?[2-9]|1[0-2])[-/.][0-9]+$`)

// checkSheet passes on the doubts that arose in decoding, and warns of items that a person would not see.
func (w *rowReader) checkSheet() {
	for _, note := range w.sheet.Notes {
		if note.Row == 0 {
			w.notes.say("%s", note.Text)
		} else {
			w.notes.at(note.Row, note.Text, "%s", note.Text)
		}
	}
	if len(w.hiddenItems) > 0 {
		var rows []int
		sum := decimal.Zero
		for _, item := range w.hiddenItems {
			rows, sum = append(rows, item.Number), sum.Add(item.Value)
		}
		w.notes.say("The total includes %s that is hidden or struck through in the file: %s.", text.Money(sum), rowList(rows))
	}
}

// checkItems warns of what shows only once all the items are known.
func (w *rowReader) checkItems() {
	w.checkSheet()
	if w.extensions < 0 { // The two columns are of different things.
		w.notes.drop("extension")
	}
	w.checkDoubled()
	if len(w.columns) == 1 {
		w.checkOrder()
	}
	w.checkSerials()
	for _, column := range w.columns {
		if column.Kind == Month {
			w.checkDayFirst(column)
		}
	}
}

// checkDoubled warns of a list that was pasted in twice, where no serial number would show it.
func (w *rowReader) checkDoubled() {
	items := w.reading.Rows
	first, second := items[:len(items)/2], items[len(items)/2:]
	same := func(a, b Row) bool { return maps.Equal(a.Cells, b.Cells) }
	if len(w.columns) == 1 || len(first) < 2 || same(first[0], first[1]) || first[0].Cells[keySerial] != "" {
		return
	}
	if slices.EqualFunc(first, second, same) {
		w.notes.at(second[0].Number, "doubled", "the whole list starts again here, and both copies were counted")
	}
}

// checkDayFirst warns where 1/2/2027 and 1/3/2027 all fell in January.
func (w *rowReader) checkDayFirst(column Column) {
	for _, r := range w.body {
		if written := r.At(w.at[column.Key]).Text; firstOfAMonth.MatchString(written) {
			w.notes.at(r.Number, "day first", "%s was read month first, as a day in January", text.Cited(written))
		}
	}
}
