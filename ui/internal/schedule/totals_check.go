package schedule

import (
	"slices"

	"github.com/shopspring/decimal"
)

const totalDiffers = "The file's total in row %d is %s, but its items add up to %s.%s"

// checkTotals holds the file's totals against the items.
func (w *walker) checkTotals() {
	sum, all := w.tally.sum, w.tally.stated
	whole := w.wholeTotal()
	if whole >= 0 {
		w.reading.FileTotal = decimal.NewNullDecimal(all[whole].amount)
	}
	running := w.runningSums()
	for i, s := range all {
		_, headsGroup := running[s.before.Add(s.amount).String()]
		switch {
		case i == whole && !s.amount.Equal(sum):
			w.notes.say(totalDiffers, s.row, dollars(s.amount), dollars(sum), below(s, sum))
		case i != whole && !s.agrees && !headsGroup && !s.amount.Equal(sum):
			w.notes.at(s.row, "subtotal", "the total is %s, but the items above it add up to %s", dollars(s.amount), dollars(s.since))
		}
	}
	w.checkHeadings(running)
	if whole >= 0 && all[whole].amount.Equal(sum) {
		for _, kind := range []string{"total", "term", "bare", "heading", Quantity} {
			w.notes.drop(doubtful + kind)
		}
	}
}

func below(s stated, sum decimal.Decimal) string {
	if s.before.IsZero() || s.before.Equal(sum) {
		return ""
	}
	return " Of that, " + dollars(sum.Sub(s.before)) + " is in rows below the total."
}

// wholeTotal finds the stated total that stands for the whole file, or returns -1.
func (w *walker) wholeTotal() int {
	all, sum := w.tally.stated, w.tally.sum
	for i, s := range slices.Backward(all) {
		if s.grand {
			return i
		}
	}
	last := len(all) - 1
	if last >= 0 && !all[last].partial && !all[last].agrees && all[last].before.Equal(sum) {
		return last
	}
	for i, s := range slices.Backward(all) {
		if s.amount.Equal(sum) {
			return i
		}
	}
	// Several totals that each agree with their rows are those of sections.
	isFull := func(s stated) bool { return !s.partial }
	if last >= 0 && slices.IndexFunc(all, isFull) == last && (last == 0 || !all[last].agrees) {
		return last
	}
	return -1
}

// runningSums gives, for the sum after each item, that item's index.
func (w *walker) runningSums() map[string]int {
	if len(w.tally.stated) == 0 && !slices.ContainsFunc(w.reading.Rows, isSparse) {
		return nil
	}
	running, sum := map[string]int{}, decimal.Zero
	for i, item := range w.reading.Rows {
		sum = sum.Add(item.Value)
		running[sum.String()] = i
	}
	return running
}

func isSparse(item Row) bool { return len(item.Cells) <= 2 }

// checkHeadings warns of a section heading that carries its section's total.
func (w *walker) checkHeadings(running map[string]int) {
	if running == nil {
		return
	}
	items, sum := w.reading.Rows, decimal.Zero
	outline := outlineOf(items, running)
	for i, item := range items[:len(items)-1] {
		if sum = sum.Add(item.Value); !isSparse(item) {
			continue
		}
		end, found := running[sum.Add(item.Value).String()]
		wholeFile := i == 0 && end == len(items)-1
		if outline[i] || found && end > i+1 && (wholeFile || !isSparse(items[i+1])) {
			w.notes.at(item.Number, doubtful+"heading", "%s was counted as an item, but may be a total of the rows below", dollars(item.Value))
		}
	}
}

// outlineOf finds the headings of a list that is nothing but totals, each above its own rows, as a pivot table is.
func outlineOf(items []Row, running map[string]int) map[int]bool {
	headings, sum := map[int]bool{}, decimal.Zero
	for i := 0; i < len(items); {
		sum = sum.Add(items[i].Value).Add(items[i].Value)
		end, found := running[sum.String()]
		if !found || end <= i {
			return nil
		}
		headings[i], i = true, end+1
	}
	if 2*len(headings) == len(items) { // Those may as well be pairs of like machines.
		return nil
	}
	return headings
}
