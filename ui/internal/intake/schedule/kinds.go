package schedule

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

// doubtful starts the kind of a warning that the file's own total can lay to rest.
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
	heading string
	words   vocabulary.Evidence // of the heading
	habit   bool                // a subtotal has been told by its amount
	outline map[int]bool        // the rows of the body that head their groups, if all do
	recap   int                 // the index in the body below the last summary
}

// leavesOut weighs what kind of row body[i] is, and skips it unless it is an item.
func (w *walker) leavesOut(i int, amount decimal.Decimal) bool {
	r, e := w.body[i], w.rowEvidence(i, amount)
	kind := vocabulary.Rows().Best(e)
	outcome := rowKinds[kind]
	if outcome.warning != "" {
		name := doubtful + kind
		if kind == "below-total" || kind == "recap" { // No total speaks for the rows below it.
			name = kind
		}
		w.notes.at(r.Number, name, outcome.warning, dollars(amount), quoted(strings.Join(r.Filled(), " ")))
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
	w.section.habit = w.section.habit || strings.HasPrefix(kind, "sum-")
	if outcome.reason != "" {
		w.skip(r, outcome.reason)
	}
	return outcome.reason != ""
}

// rowEvidence gathers the facts about body[i], each of which the vocabulary explains.
func (w *walker) rowEvidence(i int, amount decimal.Decimal) (e vocabulary.Evidence) {
	r, t, at := w.body[i], &w.tally, w.source(keyDescription)
	label, description := w.labelOf(r), r.At(at).Text
	possible, described, detailed := w.identity(r)
	e.Note(label, label != "")
	e.Note("summing", r.At(w.at[w.main.Key]).Is(grid.Summing))
	e.Note("described", described)
	e.Note("detailed", detailed)
	e.Note("zero", amount.IsZero())
	e.Note("literal", w.literal)
	e.Note("closed", t.closed)
	e.Note("habit", w.section.habit)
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
	thinner := fullness(r) < fullness(t.latest)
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

	if fullness(r) < fullness(next) || label == possibleTotal {
		end, rows := w.runTo(i+1, amount, len(w.body))
		e.Note("heads", rows > 1 || rows == 1 && (w.section.habit || label == possibleTotal))
		e.Note("heads-section", rows > 1 && (w.isBreak(end) || fullness(w.body[end]) <= fullness(r)))
	}
	if t.count == 0 && w.section.outline == nil {
		w.section.outline = w.outlineFrom(i)
	}
	e.Note("outline", w.section.outline[i])
	if i >= w.section.recap && t.count > 0 && t.started == t.count && (t.closed || w.section.words.Has("summary") || thinner) {
		if end, rows := w.runTo(i, t.sum, i+headerSearch); rows > 1 {
			w.section.recap = end
		}
	}
	e.Note("recap", i < w.section.recap)
	return e
}

// namesSection reports whether a description repeats the heading above it.
func (w *walker) namesSection(description string) bool {
	if w.section.heading == "" {
		return false
	}
	name := slices.DeleteFunc(vocabulary.Words(description), func(word string) bool { return labelIn(word) == plainTotal })
	return len(name) > 0 && strings.Join(name, " ") == phraseOf(w.section.heading)
}

// isBreak reports whether body[i] does not go on with the items above it.
func (w *walker) isBreak(i int) bool {
	return i == len(w.body) || w.followsGap(i) || !w.hasAmount(w.body[i]) || w.labelOf(w.body[i]) == plainTotal
}

// runTo adds up the amounts from body[start], and stops before the limit. If they
// meet the target, it returns the index below them and how many they are.
func (w *walker) runTo(start int, target decimal.Decimal, limit int) (end, rows int) {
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
func (w *walker) outlineFrom(i int) map[int]bool {
	headings, items := map[int]bool{}, 0
	for i < len(w.body) {
		amount, ok := w.mainAmount(w.body[i])
		if !ok || w.labelOf(w.body[i]) == plainTotal {
			i++
			continue
		}
		end, rows := w.runTo(i+1, amount, len(w.body))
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
