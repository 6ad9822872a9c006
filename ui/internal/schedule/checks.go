package schedule

import (
	"regexp"
	"strings"

	"github.com/shopspring/decimal"
)

var (
	endsInAmount  = regexp.MustCompile(`[;,\t$] ?[0-9][0-9,.]{4,}$|[;,$][0-9]{3,}$`)
	firstGroup    = regexp.MustCompile(`^\$? ?[0-9]{1,3}$`)
	nextGroup     = regexp.MustCompile(`^[0-9]{3}(\.[0-9]{2})?$`)
	firstOfAMonth = regexp.MustCompile(`^0?1[-/.](0?[2-9]|1[0-2])[-/.][0-9]+$`)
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
	if w.sheet.separator != ',' || len(r.at(i).text) > 5 || r.at(i+1).text == "" || !w.isFree(i+1) {
		return
	}
	if left, right := r.at(i).text, r.at(i+1).text; firstGroup.MatchString(left) && nextGroup.MatchString(right) &&
		w.moneyName(i+1).standing < someMoney {
		w.notes.at(r.number, "split", "the amount was read as %s, but may be %[1]s,%s without its quotes", left, right)
	}
}

// checkItems warns of what shows only once all the items are known.
func (w *walker) checkItems() {
	if w.sheet.garbled {
		w.notes.say("Some text may be garbled, since the file's alphabet is not Western European. Save it as \"CSV UTF-8\" or .xlsx to keep it.")
	}
	for _, number := range w.sheet.runOn {
		w.notes.at(number, "run on", "a quote mark joins several lines into one cell, so items on those lines may be missing")
	}
	if len(w.unseen) > 0 {
		var rows []int
		sum := decimal.Zero
		for _, item := range w.unseen {
			rows, sum = append(rows, item.Number), sum.Add(item.Value)
		}
		w.notes.say("The total includes %s that is hidden or struck through in the workbook: %s.", dollars(sum), rowList(rows))
	}
	w.reading.Repeats = repeatsIn(w.reading.Rows)
	for _, repeat := range w.reading.Repeats {
		w.notes.at(repeat.Rows[1], "repeat", "the serial number %s is also in row %d, and both were counted", quoted(repeat.Serial), repeat.Rows[0])
	}
	for _, column := range w.columns {
		if column.Kind == Month {
			w.checkDayFirst(column)
		}
	}
}

// checkDayFirst warns where 1/2/2027 and 1/3/2027 all fell in January.
func (w *walker) checkDayFirst(column Column) {
	for _, r := range w.body {
		if text := r.at(w.at[column.Key]).text; firstOfAMonth.MatchString(text) {
			w.notes.at(r.number, "day first", "%s was read month first, as a day in January", quoted(text))
		}
	}
}

func repeatsIn(items []Row) []Repeat {
	var repeats []Repeat
	firstAt, listedAt := map[string]int{}, map[string]int{}
	for i, item := range items {
		serial := item.Cells[keySerial]
		if isNothing(serial) {
			continue
		}
		key := strings.Join(wordsOf(serial), "")
		first, seen := firstAt[key]
		if !seen {
			firstAt[key] = i
			continue
		}
		if _, listed := listedAt[key]; !listed {
			listedAt[key] = len(repeats)
			repeats = append(repeats, Repeat{Serial: items[first].Cells[keySerial], Rows: []int{items[first].Number}})
		}
		repeat := &repeats[listedAt[key]]
		repeat.Rows = append(repeat.Rows, item.Number)
	}
	return repeats
}
