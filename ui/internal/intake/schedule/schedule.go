// Package schedule reads a list as a broker sends it: a workbook, a delimited
// text file or pasted rows. Open, Load and Paste turn the source into a File of
// harmless cells; File.Read finds in it the columns that the caller describes.
//
// Whatever could be read in two ways ends in a Question or a warning, and every
// row that holds something is an item, the header, or listed as skipped.
//
// A sheet is read in four steps, which are the same for any list:
//
//  1. header.go finds the header.
//  2. profile.go counts what each column holds. From that and its heading, roles.go
//     gives each wanted Column its source, and amount_column.go chooses the amounts.
//  3. rows.go goes down the table. row_kinds.go tells an item from a total or a footer,
//     and fields.go reads an item's cells.
//  4. totals.go holds the file's totals against the items, and checks.go warns of the rest.
//
// The words and weights that they go by are in package vocabulary. Another kind of list
// needs its own Columns, as equipment.go has, and its own roles in the vocabulary.
//
// A loss run goes through the same steps, by File.ReadLosses. The files named loss_* have
// what is particular to it: an amount made of several columns, claims, and its period.
package schedule

import (
	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

// A Kind says what a column holds, and so the form of its text in a Row.
type Kind int

const (
	Text   Kind = iota
	Money       // a plain decimal of at most two places: 52500.5
	Rate        // a plain decimal, 0 or more: 0.125
	Count       // a whole number
	Year        // 2021
	Month       // 2027-01
	Choice      // the Value of one of the column's Choices
	Date        // 2027-03-01
	Flag        // true, or nothing
)

// A Column is one field that the caller wants from each row.
type Column struct {
	Key, Label string
	Kind       Kind
	// Headers are phrases that name the column, besides its Key and Label. The
	// Main column, the Equipment columns and the key count
	// also answer to the usual names for them.
	Headers []string
	Choices []Alternative
	// Main marks the one Money or Count column that makes a row an item and is totalled.
	Main bool
	// AllowZero takes 0 for an amount or a count, where it would otherwise be none.
	AllowZero bool
	// Required warns of a missing column or cell. The row is kept, since to drop
	// it would drop its amount.
	Required bool
}

// An Alternative is one value of a Choice column. A cell may hold either field.
type Alternative struct{ Value, Label string }

// Quantity is the key, in a mapping, of the source column that multiplies the
// Main amount.
const Quantity = "quantity"

const (
	keyDescription = "description"
	keyCount       = "count"
)

func (c Column) name() string {
	if c.Label != "" {
		return c.Label
	}
	return c.Key
}

// Options settle what the reader would otherwise work out or ask. The zero
// value leaves everything to it.
type Options struct {
	// Sheet is a sheet's name, in any letter case.
	Sheet string
	// ValueColumn names the Main column by its header or its letter.
	ValueColumn string
	// Mapping gives the index in Reading.Sources for a Column's key or for
	// Quantity, or -1 for none. It wins over ValueColumn. Keys left out are found.
	Mapping map[string]int
	Style   Style
	// SkipHidden leaves out hidden and struck-through rows.
	SkipHidden bool
	// IsItem overrules the reader for the given row numbers: true takes what
	// looks like a total for an item, and false leaves a row out.
	IsItem map[int]bool
}

// A Reading is what one sheet yields.
type Reading struct {
	// Sheet is empty for text.
	Sheet string
	// HeaderRow is 0 when the columns were told from their content.
	HeaderRow int
	Sources   []Source
	// Unused are the Sources that hold something and gave nothing to the Rows.
	Unused []Source
	// Mapping has an entry for every Column and for Quantity, as in Options.
	Mapping map[string]int
	Rows    []Row
	Total   decimal.Decimal
	// FileTotal is the total that the file itself gives, if it gives one.
	FileTotal decimal.NullDecimal
	Skipped   []Skip
	Repeats   []Repeat
	Warnings  []string
	// Rejected are those of the Skipped that should have been items, and could not be read.
	Rejected []Rejection
	// From and Valued are the first day that a loss run covers and the day that it is valued as of.
	// Each is empty unless the file states it.
	From, Valued text.Date
	// AmountFrom names the columns that make up a loss's amount, as "Paid + Reserve − Salvage".
	AmountFrom string
	// IsOfSeveralSheets is set for a loss run whose sheets were read together, so that a row's number does not tell which it is.
	IsOfSeveralSheets bool
}

// UnusedNames names the Unused columns.
func (r *Reading) UnusedNames() []string {
	names := make([]string, len(r.Unused))
	for i, source := range r.Unused {
		names[i] = source.Name()
	}
	return names
}

// A Source is one column of the file.
type Source struct{ Letter, Header, Sample string }

// Name is the header, or "column C" where there is none.
func (s Source) Name() string {
	if s.Header == "" {
		return "column " + s.Letter
	}
	return s.Header
}

// A Row is one item.
type Row struct {
	// Number is the row's number as a spreadsheet shows it.
	Number int
	// Cells holds the text for each key that has any, in its Kind's form.
	Cells map[string]string
	// Value is the Main amount, times any quantity.
	Value decimal.Decimal
}

// A Skip is a row that held something and is no item.
type Skip struct {
	Row    int
	Reason string
	// Text is the start of what the row held.
	Text string
}

// A Rejection is a row that would be an item, but cannot be read.
type Rejection struct {
	Skip
	// Policy and Claim name a row of a loss run.
	Policy, Claim string
}

// A Topic says which of the Options answers a Question.
type Topic int

const (
	WhichSheet Topic = iota
	WhichValueColumn
	WhichStyle
)

// A Question is the error for a file that can be read in more than one way.
type Question struct {
	Topic Topic
	// Message is a whole question, without the answers.
	Message string
	Answers []string

	settle func(answer int, options *Options)
}

func (q *Question) Error() string {
	return q.Message + " " + text.Either(q.Answers) + "."
}

// Answer returns the options with Answers[i] applied, for the next Read. An
// index that is out of range changes nothing.
func (q *Question) Answer(i int, options Options) Options {
	if i >= 0 && i < len(q.Answers) {
		q.settle(i, &options)
	}
	return options
}
