// Package schedule reads a list as a broker sends it: a workbook, a delimited
// text file or pasted rows. Open, Load and Paste turn the source into a File of
// harmless cells; File.Read finds in it the columns that the caller describes.
//
// Whatever could be read in two ways ends in a Question or a warning, and every
// row that holds something is an item, the header, or listed as skipped.
package schedule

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
	// Main marks the one Money column that makes a row an item and is totalled.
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
	keyYear        = "year"
	keyMake        = "make"
	keyModel       = "model"
	keySerial      = "serial"
	keyUnit        = "unit"
	keyCount       = "count"
)

// The keys of the Lienholder columns.
const (
	KeyLienholder        = "lienholder"
	KeyLienholderAddress = "lienholder_address"
)

// Lienholder returns the columns that say who has lent on an item, or leases it to the insured.
func Lienholder() []Column {
	return []Column{{Key: KeyLienholder, Label: "Lienholder"}, {Key: KeyLienholderAddress, Label: "Lienholder's address"}}
}

// Equipment returns the columns of an equipment schedule.
func Equipment() []Column {
	return append([]Column{
		{Key: keyDescription, Label: "Description"},
		{Key: keyYear, Label: "Year", Kind: Year},
		{Key: keyMake, Label: "Make"},
		{Key: keyModel, Label: "Model"},
		{Key: keySerial, Label: "Serial number"},
		{Key: keyUnit, Label: "Unit"},
		{Key: "value", Label: "Value", Kind: Money, Main: true},
	}, Lienholder()...)
}

func (c Column) name() string {
	if c.Label != "" {
		return c.Label
	}
	return c.Key
}
