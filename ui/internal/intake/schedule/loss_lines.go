package schedule

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

// Some carriers give a claim a line for each kind of money, with a column that says which: "Inc:", "Pd:" and "O/S:",
// or "Loss payment" and "Salvage". Others put its description on a line of its own, or its total on every line.

// moneyRoleOf gives the role that a cell names, or "" if it says anything else.
func moneyRoleOf(cell string) string {
	h := headingIn(vocabulary.LossColumns(), cell)
	if !h.Has(keyIncurred, keyPaid, keyReserve, "recovery", "expense", "total") || h.Has("unknown") || strings.ContainsFunc(cell, isDigit) {
		return ""
	}
	return slices.MaxFunc(moneyRoles, func(a, b string) int { return cmp.Compare(h.weigh(a), h.weigh(b)) })
}

// findKinds looks for the column that says which kind of money each line has. A table with a column for each kind has none.
func (t *lossTable) findKinds() {
	t.kinds = -1
	if slices.ContainsFunc(t.parts, func(p part) bool { return p.role == keyReserve || p.role == keyRecovered }) {
		return
	}
	rows := t.sample()
	for i := range t.sources {
		roles, filled, named := map[string]bool{}, 0, 0
		for _, r := range rows {
			if cell := r.At(i).Text; cell != "" {
				role := moneyRoleOf(cell)
				roles[role] = true
				filled++
				countIf(&named, role != "")
			}
		}
		delete(roles, "")
		isStatus := i == t.source(keyOpen) && !roles[keyIncurred] // A claim may be "Paid" or in "Subrogation".
		if len(roles) > 1 && named*3 >= filled*2 && !isStatus {
			t.kinds, t.hasIncurredLines = i, roles[keyIncurred]
			return
		}
	}
}

// takeKind gives the kind of money that a line names, if any, and the line without that cell, which is no label of a total.
func (t *lossTable) takeKind(r grid.Row) (kind string, rest grid.Row) {
	if t.kinds < 0 || len(r.Filled()) < 2 {
		return "", r
	}
	if kind = moneyRoleOf(r.At(t.kinds).Text); kind != "" {
		r.Cells = slices.Clone(r.Cells)
		r.Cells[t.kinds] = grid.Cell{}
	}
	return kind, r
}

// asKind makes all of a line's money one kind. Where claims have a line for what was incurred, that alone counts.
func (t *lossTable) asKind(a lossAmounts, kind string) lossAmounts {
	if kind == "" || len(a.byPart) == 0 {
		return a
	}
	amount := a.incurred
	if kind == keyRecovered {
		amount, a.incurred = amount.Abs(), amount.Abs().Neg()
	}
	if t.hasIncurredLines && kind != keyIncurred {
		a.incurred = decimal.Zero
	}
	a.byRole = map[string]decimal.Decimal{kind: amount}
	return a
}

// lastLine is the latest line of a loss.
func (w *lossReader) lastLine() Row { return w.reading.Rows[len(w.reading.Rows)-1] }

// takeDescription reports whether a row is like "Description: boom struck a line", and gives it to the loss above.
func (w *lossReader) takeDescription(r grid.Row) bool {
	label, words, _ := strings.Cut(strings.Join(r.Filled(), " "), ":")
	h := headingIn(w.topic, label)
	if len(r.Filled()) > 2 || !h.Has("description", "cause", "note") || h.Has("unknown") || strings.TrimSpace(words) == "" {
		return false
	}
	cells := w.lastLine().Cells
	cells[keyDescription] = cmp.Or(cells[keyDescription], strings.TrimSpace(words))
	w.skip(r, "it describes the loss above")
	return true
}

// repeatsClaimTotal reports whether a claim's further line states the same amount as its first, which its own parts do not give.
func (w *lossReader) repeatsClaimTotal(cells map[string]string, a lossAmounts) bool {
	first, seen := w.firstLines[claimKey(cells)]
	_, hasParts := a.byRole[keyPaid]
	own := a.byRole[keyPaid].Add(a.byRole[keyReserve])
	return seen && hasParts && w.current.isStated && a.incurred.Equal(first) && a.incurred.GreaterThan(own)
}

// isListedAgain reports whether a row only repeats a claim of an earlier table, as a list of the large losses does.
func (w *lossReader) isListedAgain(r grid.Row, a lossAmounts) bool {
	claim := strings.ToLower(w.claimIn(r))
	earlier, seen := w.claimSums[claim]
	return seen && earlier.header < w.headers && earlier.totals < len(w.tally.stated) && earlier.sum.Equal(a.incurred) &&
		earlier.date == w.current.dateIn(r)
}

// A claimSum is what a claim's lines have come to, and how many headers and totals stood above the last of them.
type claimSum struct {
	sum            decimal.Decimal
	date           string
	header, totals int
}

// noteLine remembers a line of a numbered claim, for the two checks above.
func (w *lossReader) noteLine(row Row) {
	key, claim := claimKey(row.Cells), strings.ToLower(row.Cells[keyClaim])
	if key == "" {
		return
	}
	if _, seen := w.firstLines[key]; !seen {
		w.firstLines[key] = row.Value
	}
	w.claimSums[claim] = claimSum{w.claimSums[claim].sum.Add(row.Value), row.Cells[keyDate], w.headers, len(w.tally.stated)}
}

// checkLineOfBusiness warns of a row that names another kind of insurance, since a carrier may print an account's whole record.
func (w *lossReader) checkLineOfBusiness(r grid.Row) {
	topic := vocabulary.LossLabels()
	for _, c := range r.Cells {
		if topic.Mentions(c.Text) && topic.Weigh("other-line", topic.Read(c.Text)) > 0 {
			w.notes.at(r.Number, "other line", "%s is not inland marine, but every loss was counted: delete any that do not belong",
				text.Cited(c.Text))
		}
	}
}
