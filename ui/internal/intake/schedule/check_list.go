package schedule

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"
)

var firstOfAMonth = regexp.MustCompile(`^0?1[-/.](0?[2-9]|1[0-2])[-/.][0-9]+$`)

// checkItems warns of what shows only once all the items are known.
func (w *walker) checkItems() {
	for _, note := range w.sheet.Notes {
		if note.Row == 0 {
			w.notes.say("%s", note.Text)
		} else {
			w.notes.at(note.Row, note.Text, "%s", note.Text)
		}
	}
	if len(w.unseen) > 0 {
		var rows []int
		sum := decimal.Zero
		for _, item := range w.unseen {
			rows, sum = append(rows, item.Number), sum.Add(item.Value)
		}
		w.notes.say("The total includes %s that is hidden or struck through in the workbook: %s.", dollars(sum), rowList(rows))
	}
	if w.extensions < 0 { // The two columns are of different things.
		w.notes.drop("extension")
	}
	w.checkDoubled()
	if len(w.columns) == 1 {
		w.checkOrder()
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

// checkDoubled warns of a list that was pasted in twice, where no serial number would show it.
func (w *walker) checkDoubled() {
	items := w.reading.Rows
	first, second := items[:len(items)/2], items[len(items)/2:]
	same := func(a, b Row) bool { return maps.Equal(a.Cells, b.Cells) }
	if len(w.columns) > 1 && len(first) > 1 && !same(first[0], first[1]) && first[0].Cells[keySerial] == "" && slices.EqualFunc(first, second, same) {
		w.notes.at(second[0].Number, "doubled", "the whole list starts again here, and both copies were counted")
	}
}

// checkDayFirst warns where 1/2/2027 and 1/3/2027 all fell in January.
func (w *walker) checkDayFirst(column Column) {
	for _, r := range w.body {
		if text := r.At(w.at[column.Key]).Text; firstOfAMonth.MatchString(text) {
			w.notes.at(r.Number, "day first", "%s was read month first, as a day in January", quoted(text))
		}
	}
}

func lowerOrDropped(r rune) rune {
	if unicode.IsLetter(r) || isDigit(r) {
		return unicode.ToLower(r)
	}
	return -1
}

func repeatsIn(items []Row) []Repeat {
	var repeats []Repeat
	firstAt, listedAt := make(map[string]int, len(items)), map[string]int{}
	for i, item := range items {
		serial := item.Cells[keySerial]
		if isNothing(serial) {
			continue
		}
		key := strings.Map(lowerOrDropped, serial)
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
