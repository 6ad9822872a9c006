// Package intake turns what the schedule reader found into the rows of a quote's
// list, for any list that a class has, and says how they differ from those there.
package intake

import (
	"slices"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/category"
	"loadline/ui/internal/intake/schedule"
)

// figureKey is the key under which the figures of a list without fields are read.
const figureKey = "value"

var kinds = map[rating.Kind]schedule.Kind{
	rating.Text: schedule.Text, rating.Money: schedule.Money, rating.Ratio: schedule.Rate,
	rating.Count: schedule.Count, rating.Month: schedule.Month, rating.OneOf: schedule.Choice,
	rating.Date: schedule.Date, rating.Flag: schedule.Flag, rating.Percent: schedule.Rate,
}

// A Target is a list that rows can be read into.
type Target struct {
	Path, Noun string
	// Class is "" for a list of the quote itself.
	Class       string
	Columns     []rating.Column
	figuresOnly bool
}

// For describes a list. A list tells its columns only once it has a row, so this rates the quote with one.
func For(q *quote.Value, list *rating.Field, request rating.Request) Target {
	target := Target{Path: list.Path, Noun: list.List.Noun, Class: ClassOf(q, list.Path), figuresOnly: list.List.Bare}
	request.Detail, request.Lenient, request.Focus = rating.Form, true, ""
	rated := rating.Rate(q.With(list.Path, quote.List(quote.Object())), request)
	fields := rated.Fields
	for _, coverage := range rated.Coverages {
		fields = append(fields, coverage.Fields...)
	}
	for _, field := range fields {
		if field.Path == list.Path && field.List != nil {
			target.Columns = slices.DeleteFunc(field.List.Columns, func(c rating.Column) bool {
				_, readable := kinds[c.Kind]
				isUnnamedFlag := c.Kind == rating.Flag && c.Headers == nil && !target.IsLosses()
				return !readable || c.Slider || c.Computed || c.Kind == rating.Ratio && c.Minor || isUnnamedFlag
			})
		}
	}
	isCount := func(c rating.Column) bool { return c.Kind == rating.Count && c.Needed }
	if at := slices.IndexFunc(target.Columns, isCount); at >= 0 && target.main() == nil {
		target.Columns[at].Main = true // With no column of money, a count is what tells a row from a heading or a note.
	}
	if target.figuresOnly && len(target.Columns) > 0 {
		target.Columns[0].Key = figureKey
	}
	return target
}

// main is the column that makes a row an item, or nil.
func (t Target) main() *rating.Column {
	if at := slices.IndexFunc(t.Columns, func(c rating.Column) bool { return c.Main }); at >= 0 {
		return &t.Columns[at]
	}
	return nil
}

// Total writes a total of the main column.
func (t Target) Total(total decimal.Decimal) string {
	if main := t.main(); main != nil && main.Kind == rating.Count {
		return main.Kind.Write(total)
	}
	return rating.Money.Write(total)
}

// Wanted describes the columns to the schedule reader.
func (t Target) Wanted() []schedule.Column {
	wanted := make([]schedule.Column, len(t.Columns))
	for i, c := range t.Columns {
		wanted[i] = schedule.Column{
			Key: c.Key, Label: c.Label, Kind: kinds[c.Kind], Headers: c.Headers,
			Main: c.Main, AllowZero: c.AllowZero, Required: c.Needed && c.Keywords == nil,
		}
		if c.Key == "year" {
			wanted[i].Kind = schedule.Year
		}
		for _, choice := range c.Choices {
			wanted[i].Choices = append(wanted[i].Choices, schedule.Alternative{Value: choice.Value, Label: choice.Label})
		}
	}
	if slices.ContainsFunc(t.Columns, func(c rating.Column) bool { return c.Key == "serial" }) {
		wanted = append(wanted, schedule.Lienholder()...)
	}
	return wanted
}

// A Row is one row that is ready for the quote.
type Row struct {
	// Number is the row's number in the file.
	Number int
	Value  *quote.Value
	// Suggested marks a category that came from the description, and Unsure one that is a guess or missing.
	Suggested, Unsure bool
}

// Rows makes the rows of a reading, and suggests a category for each that has none.
func (t Target) Rows(reading *schedule.Reading, company *category.Company) []Row {
	sorter := NewSorter(t.Class, CategoryColumn(t.Columns), company)
	rows := make([]Row, len(reading.Rows))
	for i, read := range reading.Rows {
		value := quote.Object()
		for _, column := range t.Columns {
			cell := read.Cells[column.Key]
			switch {
			case column.Main:
				value = value.With(column.Key, quote.Number(read.Value.String()))
			case cell == "":
			case column.Kind == rating.Flag:
				value = value.With(column.Key, quote.True())
			case column.Kind.Numeric():
				value = value.With(column.Key, quote.Number(cell))
			default:
				value = value.With(column.Key, quote.Text(cell))
			}
		}
		rows[i] = sorter.sort(value)
		if t.figuresOnly {
			rows[i].Value = value.Field(figureKey)
		}
		rows[i].Number = read.Number
	}
	return rows
}

// Cell is what a row holds in a column, for a person.
func (t Target) Cell(row *quote.Value, column rating.Column) string {
	if !t.figuresOnly {
		row = row.Field(column.Key)
	}
	figure := row.Figure()
	if column.Kind.Numeric() && figure.Fault == quote.Exact {
		return column.Kind.Write(figure.Amount)
	}
	if column.Kind == rating.Flag && row != nil {
		return "Yes"
	}
	if at := slices.IndexFunc(column.Choices, func(c rating.Choice) bool { return c.Value == row.String() }); at >= 0 {
		return column.Choices[at].Label
	}
	return row.String()
}

// Liens gives a schedule's lienholders in the form that a quote takes them.
func Liens(read []schedule.Lien) []quote.Lien {
	liens := make([]quote.Lien, len(read))
	for i, lien := range read {
		liens[i] = quote.Lien{Holder: lien.Holder, Address: lien.Address, Serials: lien.Serials}
	}
	return liens
}
