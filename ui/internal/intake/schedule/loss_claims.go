package schedule

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

// A claim may take several rows of a loss run. These make one loss of them, and warn where adding them up may be wrong.

// claimKey is the same for the rows of one claim, and "" for a row without a number.
func claimKey(cells map[string]string) string {
	if cells[keyClaim] == "" {
		return ""
	}
	return strings.ToLower(cells[keyPolicy] + "\n" + cells[keyClaim])
}

// mergeClaims makes one loss of the rows with one claim number, and totals the losses.
func (w *lossReader) mergeClaims() {
	var claims [][]Row
	places := map[string]int{}
	for _, row := range w.reading.Rows {
		key := claimKey(row.Cells)
		if at, seen := places[key]; seen && key != "" {
			claims[at] = append(claims[at], row)
		} else {
			// A policy's number may be printed on its first row alone.
			withoutPolicy := claimKey(map[string]string{keyClaim: row.Cells[keyClaim]})
			places[key], places[withoutPolicy] = len(claims), len(claims)
			claims = append(claims, []Row{row})
		}
	}
	w.reading.Rows = make([]Row, len(claims))
	for i, rows := range claims {
		rows = w.latestValuation(rows)
		w.checkRepeats(rows)
		loss := rows[0]
		for _, row := range rows[1:] {
			w.mergeInto(&loss, row)
		}
		w.settleLoss(&loss)
		w.reading.Rows[i], w.reading.Total = loss, w.reading.Total.Add(loss.Value)
	}
}

// latestValuation drops a claim's rows from an earlier valuation, where a column gives each row's.
func (w *lossReader) latestValuation(rows []Row) []Row {
	valued := func(row Row) string { return row.Cells[keyValued] }
	latest := valued(slices.MaxFunc(rows, func(a, b Row) int { return cmp.Compare(valued(a), valued(b)) }))
	return slices.DeleteFunc(rows, func(row Row) bool {
		isEarlier := valued(row) != "" && valued(row) < latest
		if isEarlier {
			w.notes.at(row.Number, "revalued", "it was left out, as the claim %s has a later valuation", text.Cited(row.Cells[keyClaim]))
		}
		return isEarlier
	})
}

// checkRepeats warns of a claim's row that is there twice, or that equals all its others together.
func (w *lossReader) checkRepeats(rows []Row) {
	if len(rows) == 1 {
		return
	}
	written, sum, repeats := map[string]int{}, decimal.Zero, false
	for _, row := range rows {
		sum = sum.Add(row.Value)
		line := strings.Join(w.bodyRow(row.Number).Filled(), "\t")
		if first, seen := written[line]; seen && !row.Value.IsZero() {
			w.notes.at(row.Number, "repeat", "it is the same as row %d, and both were counted", first)
			repeats = true
		} else {
			written[line] = row.Number
		}
	}
	isHalf := func(row Row) bool { return row.Value.Add(row.Value).Equal(sum) }
	if at := slices.IndexFunc(rows, isHalf); at >= 0 && sum.IsPositive() && !repeats {
		w.notes.at(rows[at].Number, "claim's total", "%s equals the rest of the claim %s, and may be its total, but both were counted",
			text.Money(rows[at].Value), text.Cited(rows[at].Cells[keyClaim]))
	}
}

func (w *lossReader) mergeInto(loss *Row, row Row) {
	if first, date := loss.Cells[keyDate], row.Cells[keyDate]; first != "" && date != "" && first != date {
		w.notes.at(row.Number, "two dates", "the claim %s has another date of loss in row %d, which was kept",
			text.Cited(row.Cells[keyClaim]), loss.Number)
	}
	loss.Value = loss.Value.Add(row.Value)
	for key, cell := range row.Cells {
		if slices.Contains(moneyRoles, key) {
			loss.Cells[key] = loss.money(key).Add(row.money(key)).String()
		} else if loss.Cells[key] == "" {
			loss.Cells[key] = cell
		}
	}
}

// settleLoss checks a whole claim's amount, and leaves it only the parts that are above 0.
func (w *lossReader) settleLoss(loss *Row) {
	has := func(role string) bool { return loss.Cells[role] != "" }
	spent := loss.money(keyPaid).Add(loss.money(keyReserve))
	slack := decimal.New(2, 0) // A carrier may round each part to the dollar.
	isAbove := loss.Value.GreaterThan(spent.Add(slack))
	isBelow := loss.Value.LessThan(spent.Sub(loss.money(keyRecovered)).Sub(slack)) && !w.current.hasDeductibles()
	switch {
	case !slices.ContainsFunc(moneyRoles, has):
		w.notes.at(loss.Number, "no amount", "the loss has no amount, and was taken as $0")
	case loss.Value.IsNegative():
		w.notes.at(loss.Number, "below zero", "the loss comes to %s, and was taken as $0", text.Money(loss.Value))
		loss.Value = decimal.Zero
	case has(keyPaid) && has(keyReserve) && (isAbove || isBelow):
		w.notes.at(loss.Number, "parts", "the loss was taken as %s, though what is paid and reserved comes to %s",
			text.Money(loss.Value), text.Money(spent))
	}
	for _, role := range moneyRoles {
		if !loss.money(role).IsPositive() {
			delete(loss.Cells, role)
		}
	}
	loss.Cells[keyIncurred] = loss.Value.String()
}
