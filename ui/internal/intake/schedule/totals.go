package schedule

import (
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

// A tally keeps the running sum of the items, by which a row that totals them can be recognised without a label.
type tally struct {
	sum     decimal.Decimal
	written decimal.Decimal // the sum before any quantity multiplies
	count   int             // of items that are not zero
	latest  grid.Row        // the last of them
	// A group of items starts after a heading, a total or a blank line. For the sum at each such
	// place, starts holds how many items stood above it. started is that count for the latest group.
	starts  map[string]int
	started int
	group   decimal.Decimal // the sum at the last total
	largest decimal.Decimal // the largest item since then
	closed  bool            // that total was of all the items above it
	stated  []stated
	// outer holds the totals that stand outside the column of amounts: in a title, a label's own cell or a neighbour.
	outer []stated
}

// A stated total is one that the file gives.
type stated struct {
	row           int
	amount        decimal.Decimal
	before, since decimal.Decimal // the sum of all items above, and of its own group
	agrees        bool
	partial       bool // it says that it covers only some rows
	grand         bool
	nameless      bool // it does not call itself a total
	guessed       bool // only its amount says that it is a total
}

func newTally() tally { return tally{starts: map[string]int{"0": 0}} }

func (t *tally) add(r grid.Row, value decimal.Decimal) {
	if !value.IsZero() {
		t.sum, t.count, t.latest = t.sum.Add(value), t.count+1, r
		if value.GreaterThan(t.largest) {
			t.largest = value
		}
	}
}

func (t *tally) startGroup() { t.starts[t.sum.String()], t.started = t.count, t.count }

// covers counts the items just above that add up to the amount, from the start of a group.
func (t *tally) covers(amount decimal.Decimal) int {
	if start, found := t.starts[t.sum.Sub(amount).String()]; found {
		return t.count - start
	}
	return 0
}

// noteTotal records a total, and says whether it is "a total" or "a subtotal".
func (w *rowReader) noteTotal(r grid.Row, amount decimal.Decimal, e vocabulary.Evidence, guessed bool) string {
	t, words := &w.tally, labelWords(strings.Join(r.Filled(), " "))
	ofAll := t.count > 0 && amount.Equal(t.sum)
	mayBeOfSection := guessed || e.Has(possibleTotal, "names-section")
	s := stated{
		row: r.Number, amount: amount, before: t.sum, since: t.sum.Sub(t.group), grand: words.Has("grand"), guessed: guessed,
		nameless: !e.Has(plainTotal),
		agrees:   t.covers(amount) > 0 || amount.Equal(t.sum.Sub(t.group)),
		partial:  words.Has("subtotal", "page", "forward") || mayBeOfSection && (!ofAll || !e.Has("last")),
	}
	t.stated = append(t.stated, s)
	t.group, t.largest = t.sum, decimal.Zero
	t.closed = ofAll && !s.partial
	t.startGroup()
	if s.partial {
		return "a subtotal"
	}
	return "a total"
}

var wordsThenAmount = regexp.MustCompile(`^(.*?) ?(\$? ?[0-9][0-9,.]{2,})$`)

// endingAmount splits a text such as "Total: $450,000". The words are "" if it does not end in an amount.
func endingAmount(text string) (words string, amount figure) {
	if parts := wordsThenAmount.FindStringSubmatch(text); parts != nil {
		if amount, ok := scanFigure(parts[2]); ok {
			return parts[1], amount
		}
	}
	return "", figure{}
}

// noteOuterTotal looks for a total's label and one figure, in the label's cell or in a column that may hold it.
func (w *rowReader) noteOuterTotal(r grid.Row, mayHold func(source int) bool) {
	label, figures := "", []figure{}
	for i, c := range r.Cells {
		f, isFigure := figureIn(c)
		switch {
		case isFigure && label != "" && mayHold(i):
			figures = append(figures, f)
		case !isFigure && labelWords(c.Text).Has("total", "grand", "total-of", "sum"):
			label = c.Text
			if words, own := endingAmount(c.Text); words != "" {
				label, figures = words, append(figures, own)
			}
		}
	}
	words := labelWords(label)
	if len(figures) != 1 || labelIn(label) != plainTotal || words.Has("unknown", "subtotal", "footer") {
		return
	}
	if words.Has("rows", "page") && !figures[0].currency { // "Total items: 12" is a count.
		return
	}
	amount, _ := figures[0].value(w.style)
	if amount.IsPositive() && w.tally.covers(amount) == 0 || amount.Equal(w.tally.sum) {
		w.tally.outer = append(w.tally.outer, stated{row: r.Number, amount: amount.Round(2)})
	}
}

// wholeTotal finds the stated total that stands for the whole file, or returns -1.
func (t *tally) wholeTotal() int {
	all, last := t.stated, len(t.stated)-1
	for i, s := range slices.Backward(all) {
		if s.grand {
			return i
		}
	}
	if last >= 0 && !all[last].partial && !all[last].agrees && all[last].before.Equal(t.sum) {
		return last
	}
	for i, s := range slices.Backward(all) {
		if s.amount.Equal(t.sum) {
			return i
		}
	}
	// Several totals that each agree with their rows are those of sections, as is one without a name.
	isFull := func(s stated) bool { return !s.partial }
	if last >= 0 && slices.IndexFunc(all, isFull) == last && (last == 0 && !all[last].nameless || !all[last].agrees) {
		return last
	}
	return -1
}

const totalDiffers = "The file's total in row %d is %s, but its items add up to %s.%s"

// checkTotals holds the file's totals against the items.
func (w *rowReader) checkTotals() {
	sum, whole := w.tally.sum, w.tally.wholeTotal()
	running := w.runningSums()
	for i, s := range w.tally.stated {
		headsGroup := running[s.before.Add(s.amount).String()]
		switch {
		case i == whole && s.amount.Equal(sum):
			w.confirmed = !s.guessed
		case i == whole:
			w.notes.say(totalDiffers, s.row, text.Money(s.amount), text.Money(sum), below(s, sum))
			w.disputed = w.disputed || !s.guessed
		case !s.agrees && !headsGroup && !s.amount.Equal(sum):
			w.notes.at(s.row, "subtotal", "the total is %s, but the items above it add up to %s", text.Money(s.amount), text.Money(s.since))
			w.disputed = w.disputed || !s.guessed
		}
		if i == whole {
			w.reading.FileTotal = decimal.NewNullDecimal(s.amount)
		}
	}
	w.checkOuterTotals()
	w.checkSumOfOthers()
	if w.confirmed && !w.noGuesses { // A total that needs its subtotals counted may have added them by mistake.
		w.notes.drop(doubtful)
	}
	if !w.confirmed && w.sheet.Guessed {
		w.notes.say("The columns of a PDF are a guess, and no total in this one confirms the items. " +
			"Hold their count and their total against the page.")
	}
}

// below says how much of the sum is in rows under a total, if only some of it is.
func below(s stated, sum decimal.Decimal) string {
	if s.before.IsZero() || s.before.Equal(sum) {
		return ""
	}
	return " Of that, " + text.Money(sum.Sub(s.before)) + " is in rows below the total."
}

// runningSums holds the sum after each item, by which a total above its rows is known.
func (w *rowReader) runningSums() map[string]bool {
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

func (w *rowReader) checkOuterTotals() {
	sum, outer, given := w.tally.sum, w.tally.outer, &w.reading.FileTotal
	agrees := func(s stated) bool { return s.amount.Equal(sum) || s.amount.Shift(w.scales[w.main.Key]).Equal(sum) }
	switch {
	case len(outer) == 0:
	case !slices.ContainsFunc(outer, agrees):
		last := outer[len(outer)-1]
		w.disputed = true
		if !given.Valid || !given.Decimal.Equal(last.amount) {
			w.notes.say(totalDiffers, last.row, text.Money(last.amount), text.Money(sum), "")
		}
		if !given.Valid {
			*given = decimal.NewNullDecimal(last.amount)
		}
	case !given.Valid:
		*given = decimal.NewNullDecimal(sum)
		w.confirmed = true
	}
}

// checkSumOfOthers warns of an item that equals all the others together, wherever it
// stands and whatever it is called. With only two others that is too often chance.
func (w *rowReader) checkSumOfOthers() {
	items, half := w.reading.Rows, w.tally.sum.Mul(decimal.New(5, -1))
	if w.tally.count < 3 || len(w.columns) == 1 || w.tally.largest.LessThan(half) && len(w.tally.stated) == 0 {
		return
	}
	for _, item := range items {
		if item.Value.Equal(half) && (w.tally.count > 3 || len(item.Cells) <= 2) && !w.notes.names(item.Number) {
			w.notes.at(item.Number, doubtful+"half", "%s was counted as an item, but may be a total of all the other rows",
				text.Money(item.Value))
		}
	}
}
