package schedule

import (
	"strings"
	"unicode"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

// This file has what is particular to a list of equipment.

const (
	keyYear   = "year"
	keyMake   = "make"
	keyModel  = "model"
	keySerial = "serial"
	keyUnit   = "unit"
)

// The keys of the Lienholder columns.
const (
	keyLienholder        = "lienholder"
	keyLienholderAddress = "lienholder_address"
)

// Lienholder returns the columns that say who has lent on an item, or leases it to the insured.
func Lienholder() []Column {
	return []Column{{Key: keyLienholder, Label: "Lienholder"}, {Key: keyLienholderAddress, Label: "Lienholder's address"}}
}

// Equipment returns the columns of an equipment schedule.
func Equipment() []Column {
	return append([]Column{
		{Key: keyDescription, Label: "Description"},
		{Key: keyYear, Label: "Year", Kind: Year},
		{Key: keyMake, Label: "Make"},
		{Key: keyModel, Label: "Model"},
		{Key: keySerial, Label: "Serial number"},
		{Key: keyUnit, Label: "Unit"},
		{Key: "value", Label: "Value", Kind: Money, Main: true},
	}, Lienholder()...)
}

// describeByModel gives an item that has no description its make and model for one.
func describeByModel(cells map[string]string) {
	name, _ := text.Shorten(strings.TrimSpace(cells[keyMake]+" "+cells[keyModel]), grid.MaxText)
	if cells[keyDescription] == "" && name != "" {
		cells[keyDescription] = name
	}
}

// checkYearAsAmount warns of a row whose cells have slipped, and put the year under the amount.
func (w *rowReader) checkYearAsAmount(r grid.Row, amount string) {
	if !isYear(amount) || w.source(keyYear) < 0 {
		return
	}
	year := r.At(w.source(keyYear))
	if _, ok := yearOf(year); !ok && (r.Fields < w.headerFields || !isNothing(year.Text)) {
		w.notes.at(r.Number, "year", "%s was read as the amount, but may be the year in the wrong column", amount)
	}
}

// A Repeat is a serial number that several items share.
type Repeat struct {
	Serial string
	Rows   []int
}

func (w *rowReader) checkSerials() {
	w.reading.Repeats = repeatsIn(w.reading.Rows)
	for _, repeat := range w.reading.Repeats {
		first, second := repeat.Rows[0], repeat.Rows[1]
		w.notes.at(second, "repeat", "the serial number %s is also in row %d, and both were counted", text.Cited(repeat.Serial), first)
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

// A Lien is a lender or lessor that the file names, with its items.
type Lien struct {
	Holder, Address string
	// Rows are the numbers of its items' rows.
	Rows []int
	// Serials are those of its items that have one.
	Serials []string
}

// Liens gathers the items by lienholder, in the order in which the file first names each.
func (r *Reading) Liens() []Lien {
	var liens []Lien
	places := map[string]int{}
	for _, row := range r.Rows {
		holder := row.Cells[keyLienholder]
		if !namesHolder(holder) {
			continue
		}
		name := runTogether(holder)
		if _, seen := places[name]; !seen {
			places[name] = len(liens)
			liens = append(liens, Lien{Holder: holder})
		}
		lien := &liens[places[name]]
		lien.Rows = append(lien.Rows, row.Number)
		if serial := row.Cells[keySerial]; !isNothing(serial) {
			lien.Serials = append(lien.Serials, serial)
		}
		address := row.Cells[keyLienholderAddress]
		if lien.Address == "" && !isNothing(address) {
			lien.Address = address
		}
	}
	return liens
}

// namesHolder is false for "None", "Owned", "Paid off" and the like.
func namesHolder(text string) bool {
	if isNothing(text) {
		return false
	}
	words := vocabulary.Cells().Read(text)
	return words.Has("unknown", "parties") || !words.Has("unencumbered", "states", "nothing", "yes", "no")
}
