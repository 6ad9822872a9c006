package schedule

import (
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

// A tally follows the running sum, to know a total by its figure.
type tally struct {
	sum     decimal.Decimal
	written decimal.Decimal // the sum before any quantity multiplies
	count   int             // of items above zero
	latest  grid.Row        // the last of them
	// starts holds the count at each sum where a group of rows began, and started the last.
	starts  map[string]int
	started int
	group   decimal.Decimal // the sum at the last total
	largest decimal.Decimal // the largest item since then
	closed  bool            // that total was of all the items above it
	stated  []stated
	// outer are totals outside the column of amounts: in a title, a label's own cell or a neighbour.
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
	if value.IsPositive() {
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
func (w *walker) noteTotal(r grid.Row, amount decimal.Decimal, e vocabulary.Evidence, guessed bool) string {
	t, words := &w.tally, labelWords(strings.Join(r.Filled(), " "))
	ofAll := t.count > 0 && amount.Equal(t.sum)
	s := stated{
		row: r.Number, amount: amount, before: t.sum, since: t.sum.Sub(t.group), grand: words.Has("grand"), guessed: guessed,
		nameless: !e.Has(plainTotal),
		agrees:   t.covers(amount) > 0 || amount.Equal(t.sum.Sub(t.group)),
		partial:  words.Has("subtotal", "page", "forward") || (guessed || e.Has(possibleTotal, "names-section")) && (!ofAll || !e.Has("last")),
	}
	t.stated, t.group, t.largest, t.closed = append(t.stated, s), t.sum, decimal.Zero, ofAll && !s.partial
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
func (w *walker) noteOuterTotal(r grid.Row, mayHold func(source int) bool) {
	label, figures := "", []figure{}
	for i, c := range r.Cells {
		switch f, isFigure := figureIn(c); {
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
	if len(figures) != 1 || labelIn(label) != plainTotal || words.Has("unknown", "subtotal", "footer") || words.Has("rows", "page") && !figures[0].currency {
		return
	}
	if amount, _ := figures[0].value(w.style); amount.IsPositive() && w.tally.covers(amount) == 0 || amount.Equal(w.tally.sum) {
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
