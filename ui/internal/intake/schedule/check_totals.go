package schedule

import (
	"slices"

	"github.com/shopspring/decimal"
)

const totalDiffers = "The file's total in row %d is %s, but its items add up to %s.%s"

// checkTotals holds the file's totals against the items.
func (w *walker) checkTotals() {
	sum, whole := w.tally.sum, w.tally.wholeTotal()
	running := w.runningSums()
	for i, s := range w.tally.stated {
		switch headsGroup := running[s.before.Add(s.amount).String()]; {
		case i == whole && s.amount.Equal(sum):
			w.confirmed = !s.guessed
		case i == whole:
			w.notes.say(totalDiffers, s.row, dollars(s.amount), dollars(sum), below(s, sum))
			w.disputed = w.disputed || !s.guessed
		case !s.agrees && !headsGroup && !s.amount.Equal(sum):
			w.notes.at(s.row, "subtotal", "the total is %s, but the items above it add up to %s", dollars(s.amount), dollars(s.since))
			w.disputed = w.disputed || !s.guessed
		}
		if i == whole {
			w.reading.FileTotal = decimal.NewNullDecimal(s.amount)
		}
	}
	w.checkOuterTotals()
	w.checkHalf()
	if w.confirmed && !w.literal { // A total that needs its subtotals counted may have added them by mistake.
		w.notes.drop(doubtful)
	}
	if !w.confirmed && w.sheet.Guessed {
		w.notes.say("The columns of a PDF are a guess, and no total in this one confirms the items. Hold their count and their total against the page.")
	}
}

func below(s stated, sum decimal.Decimal) string {
	if s.before.IsZero() || s.before.Equal(sum) {
		return ""
	}
	return " Of that, " + dollars(sum.Sub(s.before)) + " is in rows below the total."
}

// runningSums holds the sum after each item, by which a total above its rows is known.
func (w *walker) runningSums() map[string]bool {
	if !slices.ContainsFunc(w.tally.stated, func(s stated) bool { return !s.agrees }) {
		return nil
	}
	running, sum := map[string]bool{}, decimal.Zero
	for _, item := range w.reading.Rows {
		sum = sum.Add(item.Value)
		running[sum.String()] = true
	}
	return running
}

func (w *walker) checkOuterTotals() {
	sum, outer, given := w.tally.sum, w.tally.outer, &w.reading.FileTotal
	agrees := func(s stated) bool { return s.amount.Equal(sum) || s.amount.Shift(w.scales[w.main.Key]).Equal(sum) }
	switch {
	case len(outer) == 0:
	case !slices.ContainsFunc(outer, agrees):
		last := outer[len(outer)-1]
		if w.disputed = true; !given.Valid || !given.Decimal.Equal(last.amount) {
			w.notes.say(totalDiffers, last.row, dollars(last.amount), dollars(sum), "")
		}
		if !given.Valid {
			*given = decimal.NewNullDecimal(last.amount)
		}
	case !given.Valid:
		*given, w.confirmed = decimal.NewNullDecimal(sum), true
	}
}

// checkHalf warns of an item that equals all the others together, wherever it
// stands and whatever it is called. With only two others that is too often chance.
func (w *walker) checkHalf() {
	items, half := w.reading.Rows, w.tally.sum.Mul(decimal.New(5, -1))
	if w.tally.count < 3 || len(w.columns) == 1 || w.tally.largest.LessThan(half) && len(w.tally.stated) == 0 {
		return
	}
	for _, item := range items {
		if item.Value.Equal(half) && (w.tally.count > 3 || len(item.Cells) <= 2) && !w.notes.names(item.Number) {
			w.notes.at(item.Number, doubtful+"half", "%s was counted as an item, but may be a total of all the other rows", dollars(item.Value))
		}
	}
}
