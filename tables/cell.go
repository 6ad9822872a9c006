package tables

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

// CellKind says what a manual gives in a cell.
type CellKind int

// The kinds of cell, with how each is written.
const (
	Missing CellKind = iota // no such cell
	Figure                  // .85, held as a range of one figure
	Range                   // .75 to 2.00, ends included
	Below                   // below .85: anything above 0 and under High
	Refer                   // refer: the company gives the figure
	None                    // none: no charge, no factor, or not set
)

// A Cell is one entry of a table.
type Cell struct {
	Kind      CellKind
	Low, High decimal.Decimal
	// Text is the cell as it was written.
	Text string
}

// parseNumber reads a figure exactly: up to 12 digits, grouped by commas or not, and up
// to 3 decimals. The decimal library would accept exponents that take seconds to expand,
// and a regular expression would slow every start.
func parseNumber(written string) (decimal.Decimal, error) { return parseFigure(written, 3) }

func parseFigure(written string, places int) (decimal.Decimal, error) {
	written = strings.TrimSpace(written)
	unsigned, negative := strings.CutPrefix(written, "-")
	if !negative {
		unsigned = strings.TrimPrefix(written, "+")
	}
	whole, fraction, pointed := strings.Cut(unsigned, ".")
	whole = ungrouped(whole)
	digits, err := strconv.ParseUint(whole+fraction, 10, 63)
	if err != nil || len(whole) > 12 || len(fraction) > places || pointed && fraction == "" {
		return decimal.Zero, fmt.Errorf("%s is not a number with at most %d decimals", text.Cited(written), places)
	}
	figure := decimal.New(int64(digits), -int32(len(fraction)))
	if negative {
		figure = figure.Neg()
	}
	return figure, nil
}

// ungrouped drops the commas of "2,500,000". It leaves those that mark no thousands, as in "0,850".
func ungrouped(whole string) string {
	if !strings.Contains(whole, ",") {
		return whole
	}
	groups := strings.Split(whole, ",")
	for i, group := range groups {
		if len(group) > 3 || i > 0 && len(group) < 3 || i == 0 && (group == "" || group[0] == '0') {
			return whole
		}
	}
	return strings.Join(groups, "")
}

func parseCell(written string) (Cell, error) {
	cell := Cell{Text: strings.TrimSpace(written)}
	lower := strings.ToLower(cell.Text)
	var err error
	low, high, isRange := strings.Cut(lower, " to ")
	switch {
	case lower == "refer":
		cell.Kind = Refer
	case lower == "none":
		cell.Kind = None
	case strings.HasPrefix(lower, "below "):
		cell.Kind = Below
		cell.High, err = parseNumber(strings.TrimPrefix(lower, "below "))
	case isRange:
		cell.Kind = Range
		if cell.Low, err = parseNumber(low); err == nil {
			cell.High, err = parseNumber(high)
		}
	default:
		cell.Kind = Figure
		cell.Low, err = parseNumber(lower)
		cell.High = cell.Low
	}
	if err != nil {
		return Cell{}, &cellError{err}
	}
	return cell, nil
}

// A cellError is for a cell that cannot be read. What to write instead depends on its table.
type cellError struct{ error }

// equal compares by value, so that ".85" is "0.850".
func (c Cell) equal(other Cell) bool {
	sameTax := c.taxesFees() == other.taxesFees() && c.taxForm() == other.taxForm()
	return c.Kind == other.Kind && c.Low.Equal(other.Low) && c.High.Equal(other.High) && sameTax
}
