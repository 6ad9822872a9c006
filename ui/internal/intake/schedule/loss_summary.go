package schedule

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
)

// A summary is a table of policy years, with no dates of loss. It gives no losses, but it can confirm them or say that there were none.

// A summaryTable is the rows under a summary's header, and its column of what was incurred.
type summaryTable struct {
	header   grid.Row
	rows     []grid.Row
	incurred int
}

// summariesIn finds the summaries near the start and the end of a sheet.
func (l *list) summariesIn(s *grid.Sheet) (found []summaryTable) {
	isInside := false
	for i, r := range s.Rows {
		switch {
		case i >= headerSearch && i < len(s.Rows)-headerSearch:
			isInside = false
		case l.namesLossColumns(r):
			points := func(c grid.Cell) int { return headingIn(l.topic, c.Text).weigh(keyIncurred) }
			best := slices.MaxFunc(r.Cells, func(a, b grid.Cell) int { return points(a) - points(b) })
			isInside = points(best) >= namedPoints && l.lossHeaderAt(s, i) == nil && (i == 0 || l.lossHeaderAt(s, i-1) == nil)
			if isInside {
				found = append(found, summaryTable{header: r, incurred: slices.Index(r.Cells, best)})
			}
		case isInside:
			found[len(found)-1].rows = append(found[len(found)-1].rows, r)
		}
	}
	return found
}

// total gives the amount in the summary's last row of totals, if it has one.
func (t summaryTable) total(style Style) (amount decimal.Decimal, row int) {
	for _, r := range t.rows {
		if f, isFigure := figureIn(r.At(t.incurred)); isFigure && lossLabelPoints(r, "total") >= plainLabelPoints {
			amount, _ = f.value(style)
			row = r.Number
		}
	}
	return amount, row
}

// checkSummaries holds the losses against the totals of the file's summaries, each of which may be of one policy.
func (l *list) checkSummaries(sheets []*grid.Sheet, reading *Reading, style Style) {
	sum, lastRow := decimal.Zero, 0
	for _, s := range sheets {
		for _, summary := range l.summariesIn(s) {
			amount, row := summary.total(style)
			if row > 0 && amount.Round(0).Equal(reading.Total.Round(0)) {
				return
			}
			sum, lastRow = sum.Add(amount), max(lastRow, row)
		}
	}
	if lastRow == 0 || sum.Round(0).Equal(reading.Total.Round(0)) {
		return
	}
	reading.Warnings = append(reading.Warnings, fmt.Sprintf("The file's summary has a total of %s, but its losses add up to %s.",
		text.Money(sum), text.Money(reading.Total)))
	if !reading.FileTotal.Valid {
		reading.FileTotal = decimal.NewNullDecimal(sum)
	}
}

// saysOnlyNoLosses reports whether a sheet without a table of losses says that there were none, or sums them up as 0,
// and has no amount but such as a premium.
func (l *list) saysOnlyNoLosses(s *grid.Sheet) bool {
	if len(s.Rows) > headerSearch {
		return false
	}
	saysNone, header := false, grid.Row{}
	isAside := func(label grid.Cell) bool {
		h := headingIn(l.topic, label.Text)
		return h.Has("aside", "deductible", "policy") && !h.Has(keyIncurred, keyPaid, keyReserve)
	}
	for _, r := range s.Rows {
		saysNone = saysNone || lossLabelPoints(r, "none") > plainLabelPoints
		if l.namesLossColumns(r) {
			header = r
		}
		for i, c := range r.Cells {
			if isAnAmount(c) && !isAside(header.At(i)) && !isAside(r.At(i-1)) {
				return false
			}
		}
	}
	for _, summary := range l.summariesIn(s) {
		saysNone = saysNone || slices.ContainsFunc(summary.rows, func(r grid.Row) bool {
			f, isFigure := figureIn(r.At(summary.incurred))
			return isFigure && f.isZero()
		})
	}
	return saysNone
}
