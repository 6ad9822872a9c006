package schedule

import (
	"errors"
	"fmt"
	"maps"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
)

// A rowReader goes down a table once and decides what each row is.
type rowReader struct {
	table
	reading   *Reading
	tally     tally
	section   section
	noGuesses bool // no row may be left out on a guess
	guessed   bool // some row was left out on a guess
	disputed  bool // a total in the file disagrees with its items
	confirmed bool // a total in the file equals all its items

	// The count of fields in the header and in most rows, for text.
	headerFields, usualFields int
	hiddenItems               []Row // items that are hidden or struck through
	extensions                int   // rows that are their quantity times the amount for each, less those that are not
	firstFault                string
	// A later table replaces the layout, and a repeat of the first header restores it.
	first  layout
	tables int
}

// readRows walks the table. If the file's own total then disagrees, it tries the
// other ways of reading it, and takes one that agrees with the total.
func (t *table) readRows() (*Reading, error) {
	w, err := t.walk(false)
	if err != nil {
		return nil, err
	}
	if w.disputed && w.guessed {
		if other, err := t.walk(true); err == nil && !other.disputed {
			return other.reading, nil
		}
	}
	if w.disputed && t.quantity >= 0 && t.each < 0 && !t.sources[t.at[t.main.Key]].Has("total") {
		t.at[Quantity], t.quantity = t.quantity, -1
		if other, err := t.walk(false); err == nil && other.confirmed {
			return other.reading, nil
		}
	}
	return w.reading, nil
}

// newRowReader starts at the top of the table's body.
func (t *table) newRowReader() *rowReader {
	reading := &Reading{Sheet: t.sheet.Name, Mapping: maps.Clone(t.at), Rows: make([]Row, 0, min(len(t.body), grid.MaxItems+1))}
	for i, s := range t.sources {
		reading.Sources = append(reading.Sources, s.Source)
		if s.filled > 0 && t.isFree(i) {
			reading.Unused = append(reading.Unused, s.Source)
		}
	}
	w := &rowReader{table: *t, reading: reading, tally: newTally(), first: t.layout}
	w.notes = t.notes.clone()
	w.usualFields, _ = grid.UsualFields(t.body)
	w.headerFields = w.usualFields
	if t.header >= 0 {
		reading.HeaderRow, w.headerFields = t.sheet.Rows[t.header].Number, t.sheet.Rows[t.header].Fields
	}
	return w
}

func (t *table) walk(noGuesses bool) (*rowReader, error) {
	w := t.newRowReader()
	w.noGuesses = noGuesses
	reading := w.reading
	for _, r := range t.sheet.Rows[:max(t.header, 0)] {
		w.title(r)
	}
	for i, r := range t.body {
		if w.followsGap(i) {
			w.tally.startGroup()
		}
		if err := w.visit(i, r); err != nil {
			return nil, err
		}
		if len(reading.Rows) > grid.MaxItems {
			return nil, grid.ErrRows
		}
	}
	if len(reading.Rows) == 0 {
		return nil, errors.New("no row has an amount above zero in " + text.Cited(t.sources[t.at[t.main.Key]].Name()) + w.firstFault)
	}
	reading.Total = w.tally.sum
	w.checkTotals()
	w.checkItems()
	reading.Warnings = w.notes.warnings()
	return w, nil
}

func (w *rowReader) followsGap(i int) bool { return i > 0 && w.body[i].Number > w.body[i-1].Number+1 }

func (w *rowReader) skip(r grid.Row, reason string) {
	text := text.ClippedTo(strings.Join(r.Filled(), " | "), 80)
	w.reading.Skipped = append(w.reading.Skipped, Skip{Row: r.Number, Reason: reason, Text: text})
}

// reject skips a row that should have been an item, so it also warns.
func (w *rowReader) reject(r grid.Row, reason string) {
	w.skip(r, reason)
	w.reading.Rejected = append(w.reading.Rejected, Rejection{Skip: w.reading.Skipped[len(w.reading.Skipped)-1]})
	w.notes.at(r.Number, "rejected", "left out, because %s", reason)
	if w.firstFault == "" {
		w.firstFault = fmt.Sprintf(" (row %d: %s)", r.Number, reason)
	}
}

func (w *rowReader) title(r grid.Row) {
	w.skip(r, "above the header")
	w.noteOuterTotal(r, func(int) bool { return true })
	if w.hasAmount(r) && len(r.Filled())*2 > len(w.sheet.Rows[w.header].Filled()) && w.labelOf(r) == "" {
		w.notes.at(r.Number, "above", "this looks like an item, but it stands above the header and was left out")
	}
}

func (w *rowReader) visit(i int, r grid.Row) error {
	c := r.At(w.at[w.main.Key])
	isItem, overruled := w.options.IsItem[r.Number]
	isHidden := w.isHiddenOrStruck(r)
	switch {
	case overruled && !isItem:
		w.skip(r, "left out by choice")
		return nil
	case isHidden && w.options.SkipHidden && !overruled:
		w.skip(r, "hidden or struck through")
		return nil
	case c.Is(grid.Merged) && w.hasAmount(r):
		w.skip(r, "its amount is merged with the row above, and was counted there")
		return nil
	case !w.hasAmount(r) && w.header >= 0:
		if isHeader, err := w.laterHeader(i); isHeader {
			w.tally.startGroup()
			return err
		}
	}
	if w.isShifted(r) {
		w.reject(r, "it has more cells than the other rows: put quotes around any text or amount that holds the separator")
		return nil
	}

	amount, bad := w.amount(r, w.main.Key)
	if bad != nil {
		w.withoutAmount(r, bad)
		return nil
	}
	if !overruled && w.skipUnlessItem(i, amount.Round(2)) {
		return nil
	}
	if value, ok := w.valueOf(r, amount); ok {
		w.addItem(r, value, isHidden)
		if w.at[Quantity] >= 0 {
			w.tally.written = w.tally.written.Add(amount)
		}
	}
	return nil
}

func (w *rowReader) isHiddenOrStruck(r grid.Row) bool {
	return r.Hidden || r.At(w.at[w.main.Key]).Is(grid.Struck) || r.At(w.source(keyDescription)).Is(grid.Struck)
}

func (w *rowReader) hasAmount(r grid.Row) bool {
	_, ok := figureIn(r.At(w.at[w.main.Key]))
	return ok
}

func (w *rowReader) withoutAmount(r grid.Row, bad *fault) {
	filled, c := r.Filled(), r.At(w.at[w.main.Key])
	// A figure under another column of figures is that column's total.
	w.noteOuterTotal(r, func(i int) bool { return w.sources[i].figures <= 1 })
	alone := len(filled) == 1 && !c.Is(grid.Unsaved) && (c.Text == "" || !strings.ContainsFunc(c.Text, isDigit) && c.Text[0] != '#')
	switch {
	case c.Is(grid.Summing) || w.labelOf(r) == plainTotal && (!alone || !labelWords(filled[0]).Has("summary")):
		w.skip(r, "a total, with no amount that can be read")
		w.tally.startGroup()
	case alone:
		w.skip(r, "a heading or a note, with no amount")
		w.tally.startGroup()
		w.section.heading, w.section.words = filled[0], labelWords(filled[0])
		w.checkUnits(r)
		w.checkUnsplit(r, filled[0])
	case bad.isBlank:
		w.skip(r, bad.reason)
		w.checkBlank(r)
	default:
		w.reject(r, bad.reason)
	}
}

// valueOf multiplies and rounds an item's amount, or skips the row.
func (w *rowReader) valueOf(r grid.Row, amount decimal.Decimal) (decimal.Decimal, bool) {
	var bad *fault
	if w.at[Quantity] >= 0 && !amount.IsZero() {
		var quantity decimal.Decimal
		quantity, bad = w.quantityIn(r)
		amount = amount.Mul(quantity)
	}
	if bad == nil {
		amount, bad = w.toCents(r, amount)
	}
	switch {
	case bad != nil:
		w.reject(r, bad.reason)
	case amount.IsZero() && !w.main.AllowZero:
		w.skip(r, "the amount is zero")
	default:
		return amount, true
	}
	return amount, false
}

func (w *rowReader) addItem(r grid.Row, value decimal.Decimal, isHidden bool) {
	item := Row{Number: r.Number, Value: value, Cells: make(map[string]string, len(w.columns))}
	for _, column := range w.columns {
		if column.Key == w.main.Key {
			item.Cells[column.Key] = value.String()
			continue
		}
		if text := w.field(r, column); text != "" {
			item.Cells[column.Key] = text
		}
	}
	if w.wants(keyDescription) {
		describeByModel(item.Cells)
	}
	w.checkRow(r, value)
	w.reading.Rows = append(w.reading.Rows, item)
	w.tally.add(r, value)
	if isHidden {
		w.hiddenItems = append(w.hiddenItems, item)
	}
}
