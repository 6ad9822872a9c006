package schedule

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

// doubtful is the prefix of the kinds of warning that are withdrawn when the file's own total equals the items.
const doubtful = "doubt "

// rowKinds says, for each kind of row in the vocabulary, why it is skipped and
// how it is warned of. A warning takes the row's amount and its text.
var rowKinds = map[string]struct{ reason, warning string }{
	"footer":          {reason: "a footer"},
	"total":           {reason: "a total"},
	"sum-above":       {"a total", "%[1]s equals the sum of the rows above, so it was taken for their total"},
	"sum-below":       {"a subtotal", "%[1]s equals the sum of the rows below, so it was taken for their total"},
	"recap":           {"part of a summary", "%[2]s was left out, as one of the rows that add up to the whole list again"},
	"below-total":     {"below the file's total", "%[2]s was left out, as it stands below the file's total and is not part of it"},
	"maybe-sum-above": {warning: "%[1]s was counted as an item, but may be a total of other rows"},
	"maybe-sum-below": {warning: "%[1]s was counted as an item, but may be a total of the rows below"},
	"maybe-outdated":  {warning: "%[1]s was counted as an item, but may be an outdated total of the rows above"},
	"maybe-term":      {warning: "%[2]s was counted as an item, but may be a total or a term of the policy"},
	"maybe-stray":     {warning: "%[1]s has no description, and was counted as an item"},
}

// A section is what the rows above have set up for those that follow.
type section struct {
	heading          string
	words            vocabulary.Evidence // of the heading
	hasBareSubtotals bool                // a row above was taken for a subtotal by its amount alone
	outline          map[int]bool        // the rows of the body that head their groups, if all do
	recap            int                 // the index in the body below the last summary
}

// skipUnlessItem weighs what kind of row body[i] is, and skips it unless it is an item.
func (w *rowReader) skipUnlessItem(i int, amount decimal.Decimal) bool {
	r, e := w.body[i], w.rowEvidence(i, amount)
	kind := vocabulary.Rows().Best(e)
	outcome := rowKinds[kind]
	if outcome.warning != "" {
		name := doubtful + kind
		if kind == "below-total" || kind == "recap" { // A total cannot confirm the rows below it.
			name = kind
		}
		w.notes.at(r.Number, name, outcome.warning, text.Money(amount), text.Cited(strings.Join(r.Filled(), " ")))
		w.guessed = w.guessed || outcome.reason != ""
	}
	switch kind {
	case "total", "sum-above":
		outcome.reason = w.noteTotal(r, amount, e, kind == "sum-above")
	case "sum-below":
		w.tally.startGroup()
	case "maybe-sum-above": // If it is one, a group starts below it.
		w.tally.starts[w.tally.sum.Add(amount).String()] = w.tally.count + 1
	}
	w.section.hasBareSubtotals = w.section.hasBareSubtotals || strings.HasPrefix(kind, "sum-")
	if outcome.reason != "" {
		w.skip(r, outcome.reason)
	}
	return outcome.reason != ""
}

// rowEvidence gathers the facts about body[i], each of which the vocabulary explains.
func (w *rowReader) rowEvidence(i int, amount decimal.Decimal) (e vocabulary.Evidence) {
	r, t, at := w.body[i], &w.tally, w.source(keyDescription)
	label, description := w.labelOf(r), r.At(at).Text
	possible, described, detailed := w.identity(r)
	e.Note(label, label != "")
	e.Note("summing", r.At(w.at[w.main.Key]).Is(grid.Summing))
	e.Note("described", described)
	e.Note("detailed", detailed)
	e.Note("zero", amount.IsZero())
	e.Note("literal", w.noGuesses)
	e.Note("closed", t.closed)
	e.Note("habit", w.section.hasBareSubtotals)
	e.Note("set-apart", w.section.words.Has("gone"))
	if amount.IsZero() || described && detailed && label == "" { // Nothing below could change its kind.
		return e
	}

	var next grid.Row
	if i+1 < len(w.body) {
		next = w.body[i+1]
	}
	last, covers := !slices.ContainsFunc(w.body[i+1:], w.hasAmount), t.covers(amount)
	if w.at[Quantity] >= 0 && amount.Equal(t.written) { // The sum of the amounts for each.
		covers = t.count
	}
	thinner := filledCells(r) < filledCells(t.latest)
	e.Note("anonymous", !possible)
	e.Note("nameless", possible && !described && !detailed)
	e.Note("usually-named", !described && (at < 0 || w.sources[at].filled*2 >= len(w.body)))
	e.Note("machine", (last || t.closed) && vocabulary.Cells().Read(description).Has("machines"))
	e.Note("twin", described && (description == t.latest.At(at).Text || description == next.At(at).Text))
	e.Note("single", r.At(max(w.at[Quantity], w.quantity)).Text == "1")
	e.Note("thinner", thinner)
	e.Note("names-section", w.namesSection(description))
	e.Note("sums", covers > 0)
	e.Note("sums-several", covers > 1)
	e.Note("sums-many", covers > 2)
	e.Note("sums-all", covers == t.count)
	e.Note("large", t.largest.IsPositive() && amount.GreaterThan(t.largest))
	e.Note("near", last && t.count > 2 && amount.Sub(t.sum).Abs().Mul(decimal.New(4, 0)).LessThan(t.sum))
	e.Note("grand", t.closed && t.stated[len(t.stated)-1].grand)
	e.Note("opens", t.started == t.count || t.count == 1 && !thinner)
	e.Note("gap", w.followsGap(i))
	e.Note("ends", w.isBreak(i+1))
	e.Note("last", last)
	if !possible || label == plainTotal {
		return e
	}

	if filledCells(r) < filledCells(next) || label == possibleTotal {
		end, rows := w.rowsAddingTo(i+1, amount, len(w.body))
		e.Note("heads", rows > 1 || rows == 1 && (w.section.hasBareSubtotals || label == possibleTotal))
		e.Note("heads-section", rows > 1 && (w.isBreak(end) || filledCells(w.body[end]) <= filledCells(r)))
	}
	if t.count == 0 && w.section.outline == nil {
		w.section.outline = w.outlineFrom(i)
	}
	e.Note("outline", w.section.outline[i])
	if i >= w.section.recap && t.count > 0 && t.started == t.count && (t.closed || w.section.words.Has("summary") || thinner) {
		if end, rows := w.rowsAddingTo(i, t.sum, i+headerSearch); rows > 1 {
			w.section.recap = end
		}
	}
	e.Note("recap", i < w.section.recap)
	return e
}

// namesSection reports whether a description repeats the heading above it.
func (w *rowReader) namesSection(description string) bool {
	if w.section.heading == "" {
		return false
	}
	name := slices.DeleteFunc(vocabulary.Words(description), func(word string) bool { return labelIn(word) == plainTotal })
	return len(name) > 0 && strings.Join(name, " ") == phraseOf(w.section.heading)
}

// isBreak reports whether body[i] does not go on with the items above it.
func (w *rowReader) isBreak(i int) bool {
	return i == len(w.body) || w.followsGap(i) || !w.hasAmount(w.body[i]) || w.labelOf(w.body[i]) == plainTotal
}

// rowsAddingTo adds up the amounts from body[start], and stops before the limit. If they
// meet the target, it returns the index below them and how many they are.
func (w *rowReader) rowsAddingTo(start int, target decimal.Decimal, limit int) (end, rows int) {
	sum := decimal.Zero
	for end = start; end < min(limit, len(w.body)) && sum.LessThan(target); end++ {
		if n, ok := w.mainAmount(w.body[end]); ok {
			sum, rows = sum.Add(n), rows+1
		}
	}
	if !sum.Equal(target) {
		return start, 0
	}
	return end, rows
}

// outlineFrom finds the headings of a list that is nothing but totals, each
// above its own rows, as a pivot table is.
func (w *rowReader) outlineFrom(i int) map[int]bool {
	headings, items := map[int]bool{}, 0
	for i < len(w.body) {
		amount, ok := w.mainAmount(w.body[i])
		if !ok || w.labelOf(w.body[i]) == plainTotal {
			i++
			continue
		}
		end, rows := w.rowsAddingTo(i+1, amount, len(w.body))
		if rows == 0 {
			return map[int]bool{}
		}
		headings[i], items, i = true, items+rows, end
	}
	if items == len(headings) || items < 3 { // Pairs of like machines, or chance.
		clear(headings)
	}
	return headings
}

// What a row may call itself, as the vocabulary names it.
const (
	possibleTotal = "possible-total" // "Total north yard", "Small tools total"
	plainTotal    = "total"          // "Subtotal", "Total insured value"
)

// labels are in rising order of weight.
var labels = []string{"", "term", possibleTotal, plainTotal, "footer"}

func labelWords(text string) (e vocabulary.Evidence) {
	if topic := vocabulary.Labels(); topic.Mentions(text) {
		e = topic.Read(withoutFootnotes(text))
		e.Note("colon", strings.HasSuffix(text, ":"))
	}
	return e
}

func labelIn(text string) string {
	if len(text) > 100 || !vocabulary.Labels().Mentions(text) {
		return ""
	}
	return vocabulary.Labels().Best(labelWords(text))
}

// labelOf reads a row's description or, where that is blank, its other cells.
func (l *layout) labelOf(r grid.Row) string {
	described, maker := l.source(keyDescription), l.source(keyMake)
	best, first := 0, true
	for i, c := range r.Cells {
		if c.Text == "" {
			continue
		}
		// Beside a description, only a first cell can be a label, and Total is a make.
		label := labelIn(c.Text)
		switch {
		case i == described || r.At(described).Text == "" || first && i != maker:
			best = max(best, slices.Index(labels, label))
		case i != maker && label == plainTotal:
			best = max(best, slices.Index(labels, possibleTotal))
		}
		first = false
	}
	return labels[best]
}

// identity reports whether the table has columns that say what a row is, and
// whether this row has a description and any other such detail.
func (t *table) identity(r grid.Row) (possible, described, detailed bool) {
	for _, c := range t.columns {
		isFigure := c.Kind == Money || c.Kind == Rate || c.Kind == Count
		// A subtotal may name its lienholder, or count its units.
		isAside := c.Key == keyUnit || c.Key == keyLienholder || c.Key == keyLienholderAddress
		if isFigure || isAside || t.at[c.Key] < 0 || t.sources[t.at[c.Key]].filled == 0 {
			continue
		}
		possible = true
		text := r.At(t.at[c.Key]).Text
		if c.Key == keyDescription {
			described = text != ""
		} else {
			detailed = detailed || !isNothing(text) && labelIn(text) != plainTotal
		}
	}
	return possible, described, detailed
}

// filledCells counts the cells of a row that say something.
func filledCells(r grid.Row) (n int) {
	for _, c := range r.Cells {
		countIf(&n, !isNothing(c.Text))
	}
	return n
}
