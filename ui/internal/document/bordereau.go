package document

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/store/book"
	"loadline/tables/text"
	"loadline/ui/internal/document/spreadsheet"
)

// A bordereauColumn holds either text, which may be a day, or amounts with so many decimal places.
type bordereauColumn struct {
	name   string
	width  float64
	text   func(*book.BordereauLine) string
	isDate bool
	amount func(*book.BordereauLine) decimal.Decimal
	places int32
}

func textColumn(name string, width float64, words func(*book.BordereauLine) string) bordereauColumn {
	return bordereauColumn{name: name, width: width, text: func(l *book.BordereauLine) string { return text.Harmless(words(l)) }}
}

func dateColumn(name string, day func(*book.BordereauLine) string) bordereauColumn {
	return bordereauColumn{name: name, width: 13, text: day, isDate: true}
}

func amountColumn(name string, places int32, amount func(*book.BordereauLine) decimal.Decimal) bordereauColumn {
	return bordereauColumn{name: name, width: 15, amount: amount, places: places}
}

var bordereauColumns = []bordereauColumn{
	textColumn("policy", 14, func(l *book.BordereauLine) string { return l.Policy }),
	textColumn("insured", 38, func(l *book.BordereauLine) string { return l.Insured }),
	textColumn("state", 8, func(l *book.BordereauLine) string { return l.State }),
	textColumn("class", 38, func(l *book.BordereauLine) string { return l.Class }),
	textColumn("kind", 13, func(l *book.BordereauLine) string { return string(l.Kind) }),
	dateColumn("effective", func(l *book.BordereauLine) string { return string(l.On) }),
	amountColumn("premium", 0, func(l *book.BordereauLine) decimal.Decimal { return decimal.NewFromInt(l.Due) }),
	amountColumn("terrorism", 0, func(l *book.BordereauLine) decimal.Decimal { return decimal.NewFromInt(l.Bill.Terrorism) }),
	amountColumn("fees", 2, func(l *book.BordereauLine) decimal.Decimal { return l.Bill.TotalFees() }),
	amountColumn("taxes", 2, func(l *book.BordereauLine) decimal.Decimal { return l.Bill.TotalTaxes() }),
	amountColumn("total", 2, func(l *book.BordereauLine) decimal.Decimal { return l.Bill.Total }),
	amountColumn("commission", 2, func(l *book.BordereauLine) decimal.Decimal { return l.Bill.Commission }),
	amountColumn("net", 2, func(l *book.BordereauLine) decimal.Decimal { return l.Bill.Total.Sub(l.Bill.Commission) }),
	textColumn("producer", 38, func(l *book.BordereauLine) string { return l.Producer }),
	textColumn("quote", 12, func(l *book.BordereauLine) string { return l.Quote }),
	textColumn("entry", 8, func(l *book.BordereauLine) string { return fmt.Sprint(l.Entry) }),
	dateColumn("entered", func(l *book.BordereauLine) string { return string(l.Entered) }),
}

// BordereauFile writes a bordereau as a workbook, or else as CSV that starts with a byte-order mark. Without one, Excel garbles accents.
func BordereauFile(b book.Bordereau, workbook bool) ([]byte, error) {
	if workbook {
		return bordereauWorkbook(b)
	}
	return append([]byte("\ufeff"), BordereauCSV(b)...), nil
}

// BordereauCSV writes the columns' names and a row for each line, and no total, as plain UTF-8 for a program to read.
func BordereauCSV(b book.Bordereau) []byte {
	var out bytes.Buffer
	rows := csv.NewWriter(&out)
	row := make([]string, len(bordereauColumns))
	for c, column := range bordereauColumns {
		row[c] = column.name
	}
	_ = rows.Write(row) // A buffer takes it all.
	for i := range b.Lines {
		for c, column := range bordereauColumns {
			if column.text != nil {
				row[c] = noFormula(column.text(&b.Lines[i]))
			} else {
				row[c] = column.amount(&b.Lines[i]).StringFixed(column.places)
			}
		}
		_ = rows.Write(row)
	}
	rows.Flush()
	return out.Bytes()
}

// noFormula puts an apostrophe before a text that a spreadsheet would take for a formula.
func noFormula(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}

// bordereauWorkbook writes the same rows, and their totals on a second sheet, where no sort or sum can take them for a line.
func bordereauWorkbook(b book.Bordereau) ([]byte, error) {
	const amountFormat spreadsheet.NumberFormat = "#,##0.00"
	var w spreadsheet.Workbook
	lines, totals := w.AddSheet(b.Month.Format("2006-01")), w.AddSheet("Totals", 16, 18)
	lines.Headed, lines.Rows = true, make([][]spreadsheet.Cell, 1+len(b.Lines))
	totals.Add(spreadsheet.Cell{Text: "Bordereau for " + b.Month.Format("January 2006"), Style: spreadsheet.TitleCell})
	for c, column := range bordereauColumns {
		heading, sum := spreadsheet.Cell{Text: column.name, Style: spreadsheet.HeadingCell}, decimal.Zero
		for i := range b.Lines {
			var cell spreadsheet.Cell
			switch {
			case column.isDate:
				cell = spreadsheet.DateCell(column.text(&b.Lines[i]))
			case column.text != nil:
				cell.Text = column.text(&b.Lines[i])
			default:
				amount := column.amount(&b.Lines[i])
				cell = spreadsheet.Cell{Figure: amount.InexactFloat64(), Format: amountFormat}
				sum = sum.Add(amount)
			}
			lines.Rows[1+i] = append(lines.Rows[1+i], cell)
		}
		if column.amount != nil || column.isDate {
			heading.Style = spreadsheet.FigureHeadingCell
		}
		if column.amount != nil {
			first := spreadsheet.Address{Sheet: lines, Column: c + 1, Row: 2}
			last := spreadsheet.Address{Sheet: lines, Column: c + 1, Row: max(2, len(lines.Rows))}
			cells := first.From(totals) + ":" + last.From(lines)
			total := spreadsheet.Cell{Formula: "ROUND(SUM(" + cells + "),2)", Figure: sum.InexactFloat64(), Format: amountFormat}
			totals.Add(spreadsheet.Cell{Text: column.name}, total)
		}
		lines.Widths, lines.Rows[0] = append(lines.Widths, column.width), append(lines.Rows[0], heading)
	}
	file, err := w.Bytes()
	if err != nil {
		return nil, fmt.Errorf("the workbook could not be made: %w", err)
	}
	return file, nil
}
