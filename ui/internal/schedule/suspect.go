package schedule

import (
	"regexp"
	"strings"

	"github.com/shopspring/decimal"
)

var (
	endsInAmount = regexp.MustCompile(`[;,\t$] ?[0-9][0-9,.]{4,}$|[;,$][0-9]{3,}$`)
	firstGroup   = regexp.MustCompile(`^\$? ?[0-9]{1,3}$`)
	nextGroup    = regexp.MustCompile(`^[0-9]{3}(\.[0-9]{2})?$`)

	// goneWords are what brokers write on a machine that stays in the list but not on the policy.
	goneWords    = strings.Fields("sold delete deleted deletions remove removed disposed traded scrapped retired excluded")
	keepHeaders  = setOf("insure insured cover covered include included active scheduled renew")
	sideHeadings = append(strings.Fields("summary recap"), goneWords...)
)

// isShifted spots a line of text in which an unquoted separator has pushed
// cells to the right, so that the amount's column holds something else.
func (w *walker) isShifted(r row) bool {
	if w.sheet.separator == 0 || r.fields <= w.headerFields || w.headerFields == 0 {
		return false
	}
	pushed := r.at(w.at[w.main.Key]+1).text != ""
	if w.sheet.separator == '\t' && r.fields == w.usualFields {
		return false
	}
	return pushed && (len(r.cells) > w.headerFields || r.fields != w.usualFields)
}

// checkSplit warns of 185,000 read as two cells in a line that is no longer for it.
func (w *walker) checkSplit(r row) {
	i := w.at[w.main.Key]
	if w.sheet.separator != ',' || len(r.at(i).text) > 5 || r.at(i+1).text == "" || w.header >= 0 && !w.isFree(i+1) {
		return
	}
	if left, right := r.at(i).text, r.at(i+1).text; firstGroup.MatchString(left) && nextGroup.MatchString(right) &&
		w.moneyName(i+1).standing < someMoney {
		w.notes.at(r.number, "split", "the amount was read as %s, but may be %[1]s,%s without its quotes", left, right)
	}
}

// checkYear warns where a line's cells have slipped and put its year under the amount.
func (w *walker) checkYear(r row) {
	amount, year := r.at(w.at[w.main.Key]).text, r.at(w.source(keyYear))
	if w.source(keyYear) < 0 || !isYear(amount) {
		return
	}
	if _, ok := yearOf(year); !ok && (r.fields < w.headerFields || !isNothing(year.text)) {
		w.notes.at(r.number, "year", "%s was read as the amount, but may be the year in the wrong column", amount)
	}
}

// checkBlank warns of a row whose amount is blank though it holds money elsewhere.
func (w *walker) checkBlank(r row) {
	main := w.at[w.main.Key]
	if r.at(main).text != "" {
		return
	}
	for i, c := range r.cells {
		f, ok := c.figure()
		if !ok || strings.Trim(f.body, "0.,") == "" {
			continue
		}
		beside := (i == main-1 || i == main+1) && len(f.body) > 2 && !isYear(c.text)
		stray := w.isFree(i) && w.sources[i].Header == "" || w.isFree(i) && w.profiles[i].figures == 1 || r.fields < w.headerFields
		if f.currency || beside && stray || w.isFree(i) && w.moneyName(i).standing >= someMoney {
			w.notes.at(r.number, "blank amount", "left out, because %s is blank, though %s holds %s",
				quoted(w.sources[main].Name()), quoted(w.sources[i].Name()), quoted(c.text))
			return
		}
	}
}

// checkRemarks warns of an item that the file's own words set apart.
func (w *walker) checkRemarks(r row) {
	if w.sideSection != "" {
		w.notes.at(r.number, "section", "counted as an item, though it stands under the heading %s", quoted(w.sideSection))
	}
	for i, c := range r.cells {
		if c.is(numeric) {
			continue
		}
		if wordAmong(c.text, goneWords...) != "" {
			w.notes.at(r.number, "gone", "counted as an item, though it says %s", quoted(c.text))
			return
		}
		if (strings.EqualFold(c.text, "n") || strings.EqualFold(c.text, "no")) && keepHeaders[phraseOf(w.sources[i].Header)] {
			w.notes.at(r.number, "declined", "counted as an item, though %s says %s", quoted(w.sources[i].Header), quoted(c.text))
		}
		// CAD may also be a make or a kind of software, so the header must agree.
		if len(c.text) <= 3 && wordAmong(w.sources[i].Header, "currency", "ccy", "curr") != "" && currencies[strings.ToLower(c.text)] {
			w.notes.at(r.number, "currency", "the amount is in %s, and was not converted to US dollars", c.text)
		}
	}
}

// An extension is the columns whose product each row's amount should be.
type extension struct{ count, each, agreeing, differing int }

// checkExtension warns of a row whose amount is not its quantity times the amount for each.
func (w *walker) checkExtension(r row, value decimal.Decimal) {
	e := w.extension
	if e == nil || w.tables > 0 {
		return
	}
	count, counted := r.at(e.count).figure()
	each, priced := r.at(e.each).figure()
	if !counted || !priced {
		return
	}
	many, _ := count.value(w.style)
	one, _ := each.value(w.style)
	// An amount for each that was rounded to the dollar may be that far out, so many times.
	if product := many.Mul(one).Shift(w.scales[w.main.Key]); product.Sub(value).Abs().LessThanOrEqual(many) {
		e.agreeing++
	} else {
		e.differing++
		w.notes.at(r.number, "extension", "%s was taken as written, though %s at %s each is %s", dollars(value), many, dollars(one), dollars(product))
	}
}
