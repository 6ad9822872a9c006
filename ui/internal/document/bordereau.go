package document

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"loadline/store"
	"loadline/tables/text"
)

// A bordereauColumn holds either text, which may be a day, or amounts with so many decimal places.
type bordereauColumn struct {
	name   string
	width  float64
	text   func(*store.BordereauLine) string
	isDate bool
	amount func(*store.BordereauLine) decimal.Decimal
	places int32
}

func textColumn(name string, width float64, words func(*store.BordereauLine) string) bordereauColumn {
	return bordereauColumn{name: name, width: width, text: func(l *store.BordereauLine) string { return text.Harmless(words(l)) }}
}

func dateColumn(name string, day func(*store.BordereauLine) string) bordereauColumn {
	return bordereauColumn{name: name, width: 13, text: day, isDate: true}
}

func amountColumn(name string, places int32, amount func(*store.BordereauLine) decimal.Decimal) bordereauColumn {
	return bordereauColumn{name: name, width: 15, amount: amount, places: places}
}

var bordereauColumns = []bordereauColumn{
	textColumn("policy", 14, func(l *store.BordereauLine) string { return l.Policy }),
	textColumn("insured", 38, func(l *store.BordereauLine) string { return l.Insured }),
	textColumn("state", 8, func(l *store.BordereauLine) string { return l.State }),
	textColumn("class", 38, func(l *store.BordereauLine) string { return l.Class }),
	textColumn("kind", 13, func(l *store.BordereauLine) string { return string(l.Kind) }),
	dateColumn("effective", func(l *store.BordereauLine) string { return string(l.On) }),
	amountColumn("premium", 0, func(l *store.BordereauLine) decimal.Decimal { return decimal.NewFromInt(l.Due) }),
	amountColumn("terrorism", 0, func(l *store.BordereauLine) decimal.Decimal { return decimal.NewFromInt(l.Bill.Terrorism) }),
	amountColumn("fees", 2, func(l *store.BordereauLine) decimal.Decimal { return l.Bill.TotalFees() }),
	amountColumn("taxes", 2, func(l *store.BordereauLine) decimal.Decimal { return l.Bill.TotalTaxes() }),
	amountColumn("total", 2, func(l *store.BordereauLine) decimal.Decimal { return l.Bill.Total }),
	amountColumn("commission", 2, func(l *store.BordereauLine) decimal.Decimal { return l.Bill.Commission }),
	amountColumn("net", 2, func(l *store.BordereauLine) decimal.Decimal { return l.Bill.Total.Sub(l.Bill.Commission) }),
	textColumn("producer", 38, func(l *store.BordereauLine) string { return l.Producer }),
	textColumn("quote", 12, func(l *store.BordereauLine) string { return l.Quote }),
	textColumn("entry", 8, func(l *store.BordereauLine) string { return fmt.Sprint(l.Entry) }),
	dateColumn("entered", func(l *store.BordereauLine) string { return string(l.Entered) }),
}

// BordereauFile writes a bordereau as a workbook, or else as CSV that starts with a byte-order mark. Without one, Excel garbles accents.
func BordereauFile(b store.Bordereau, workbook bool) ([]byte, error) {
	if workbook {
		return bordereauWorkbook(b)
	}
	return append([]byte("\ufeff"), BordereauCSV(b)...), nil
}

// BordereauCSV writes the columns' names and a row for each line, and no total, as plain UTF-8 for a program to read.
func BordereauCSV(b store.Bordereau) []byte {
	var out bytes.Buffer
	rows, row := csv.NewWriter(&out), make([]string, len(bordereauColumns))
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

// dateCell holds a day as Excel keeps one, in days since the end of 1899, so that it sorts and filters as a date.
func dateCell(iso string) sheetCell {
	const secondsADay, daysTo1970, firstOfMarch1900 = 24 * 60 * 60, 25569, 61
	day, err := time.Parse(time.DateOnly, iso)
	serial := day.Unix()/secondsADay + daysTo1970
	if err != nil || serial < firstOfMarch1900 { // Excel's calendar is wrong before then.
		return sheetCell{text: iso}
	}
	return sheetCell{figure: float64(serial), format: "yyyy-mm-dd"}
}

// asWorkbook writes the same rows, and their totals on a second sheet, where no sort or sum can take them for a line.
func bordereauWorkbook(b store.Bordereau) ([]byte, error) {
	const amountFormat numberFormat = "#,##0.00"
	var w workbook
	lines, totals := w.addSheet(b.Month.Format("2006-01")), w.addSheet("Totals", 16, 18)
	lines.headed, lines.rows = true, make([][]sheetCell, 1+len(b.Lines))
	totals.add(sheetCell{text: "Bordereau for " + b.Month.Format("January 2006"), style: titleCell})
	for c, column := range bordereauColumns {
		heading, sum := sheetCell{text: column.name, style: headingCell}, decimal.Zero
		for i := range b.Lines {
			var cell sheetCell
			switch {
			case column.isDate:
				cell = dateCell(column.text(&b.Lines[i]))
			case column.text != nil:
				cell.text = column.text(&b.Lines[i])
			default:
				amount := column.amount(&b.Lines[i])
				cell = sheetCell{figure: amount.InexactFloat64(), format: amountFormat}
				sum = sum.Add(amount)
			}
			lines.rows[1+i] = append(lines.rows[1+i], cell)
		}
		if column.amount != nil || column.isDate {
			heading.style = figureHeadingCell
		}
		if column.amount != nil {
			cells := address{lines, c + 1, 2}.from(totals) + ":" + address{lines, c + 1, max(2, len(lines.rows))}.from(lines)
			total := sheetCell{formula: "ROUND(SUM(" + cells + "),2)", figure: sum.InexactFloat64(), format: amountFormat}
			totals.add(sheetCell{text: column.name}, total)
		}
		lines.widths, lines.rows[0] = append(lines.widths, column.width), append(lines.rows[0], heading)
	}
	file, err := w.bytes()
	if err != nil {
		return nil, fmt.Errorf("the workbook could not be made: %w", err)
	}
	return file, nil
}
