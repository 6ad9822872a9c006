package engine

import (
	"cmp"

	"github.com/shopspring/decimal"
)

// Kind says what a field holds, and so how it is asked.
type Kind string

// The kinds of field.
const (
	Text     Kind = "text"
	Date     Kind = "date"
	Month    Kind = "month"
	Money    Kind = "money"
	Count    Kind = "count"
	Ratio    Kind = "ratio" // a rate, load or factor
	Percent  Kind = "percent"
	Flag     Kind = "flag"
	Part     Kind = "part" // an optional object, whose own fields follow it
	OneOf    Kind = "choice"
	Lookup   Kind = "lookup" // one of many names, found by typing
	Question Kind = "question"
	Rows     Kind = "rows"
)

// Numeric reports whether the field holds a figure.
func (k Kind) Numeric() bool { return k == Money || k == Count || k == Ratio || k == Percent }

// A Field is one input that a class asked for. The fields of a result are the
// quote's form, in the manual's order, holding only what applies.
type Field struct {
	Path  string `json:"path"`
	Kind  Kind   `json:"kind"`
	Page  string `json:"page,omitempty"`
	Label string `json:"label"`
	Rule  string `json:"rule,omitempty"`
	Help  string `json:"-"`
	// Ask is the question as it is put to a broker, if it has such a form. NotForBroker marks one that the quote itself answers.
	Ask          string `json:"-"`
	NotForBroker bool   `json:"-"`
	// Value is what the quote holds, and Default what applies when that is "".
	Value   string `json:"value,omitempty"`
	Default string `json:"-"`
	// Shown is the value, or else the default, for a person.
	Shown string `json:"shown,omitempty"`
	// Depth counts the parts that the field lies within.
	Depth  int  `json:"depth,omitempty"`
	Letter bool `json:"letter,omitempty"` // the broker may see it
	Minor  bool `json:"-"`                // seldom filled in
	Lines  bool `json:"-"`                // a text that may take several lines, which Value runs together

	// Choices are the answers allowed. For an amount they are the usual ones.
	Choices []Choice `json:"-"`
	// OwnLevels is whether a question's answers are described by Loadline, since the manual only names the feature.
	OwnLevels bool `json:"-"`
	// Open is whether a Lookup takes a name that is not among its choices.
	Open bool `json:"-"`
	// Several marks a Text that holds any number of its Choices' values. A choice with no value cannot be taken.
	Several bool `json:"-"`
	// Proposed is an answer for the underwriter to confirm, and Because says why.
	Proposed string `json:"-"`
	Because  string `json:"-"`
	// Settles names the commodity whose class a company may fix at this answer.
	Settles string `json:"-"`
	// Clears is a field that a new answer to this one makes stale.
	Clears string `json:"-"`
	// Toggle, if set, is how a Flag is ticked or unticked. Its Path then names no field of the quote.
	Toggle *Fix `json:"-"`

	Range *Range `json:"range,omitempty"`
	List  *List  `json:"list,omitempty"`
}

// A Choice is one answer to a field.
type Choice struct{ Value, Label, Detail string }

// A Range makes a field a slider.
type Range struct {
	Low  decimal.Decimal `json:"low"`
	High decimal.Decimal `json:"high"`
	// Suggested applies until the underwriter chooses.
	Suggested decimal.Decimal `json:"suggested"`
	// Pick is false for an IRPM or a modification, which starts at 0 and follows no answers.
	Pick bool `json:"pick,omitempty"`
	// Lowers marks a pick that lowers the premium as it rises.
	Lowers bool `json:"-"`
}

// A List is the table that a field of rows makes.
type List struct {
	Noun    string   `json:"noun"`
	Count   int      `json:"count"`
	Columns []Column `json:"columns"`
	// Rows holds every row in a Record, and in a Form those near the focus.
	Rows []Row `json:"rows"`
	// Total is the sum of the main column, for a person.
	Total string `json:"total,omitempty"`
	// Summary, if any, says what the rows come to beyond their total.
	Summary string `json:"summary,omitempty"`
	// Bare is set when each row is a figure alone and not an object.
	Bare bool `json:"-"`
}

// A Column is a field that the rows of a list have.
type Column struct {
	Key       string   `json:"key"`
	Label     string   `json:"label"`
	Kind      Kind     `json:"kind"`
	Letter    bool     `json:"letter,omitempty"`
	Minor     bool     `json:"-"`
	Main      bool     `json:"main,omitempty"` // the amount insured or reported
	Needed    bool     `json:"-"`
	AllowZero bool     `json:"-"`
	Slider    bool     `json:"-"`
	Computed  bool     `json:"-"` // it is worked out, and no row holds it
	Headers   []string `json:"-"`
	Choices   []Choice `json:"-"`
	// Keywords suggest a choice from a row's description.
	Keywords map[string][]string `json:"-"`
}

// A Row is one row of a list.
type Row struct {
	Index int `json:"index"`
	// Lasting is the number that it keeps on a policy, or 0.
	Lasting int `json:"lasting,omitempty"`
	// Cells are in step with the columns, and may stop short.
	Cells []string `json:"cells"`
	// Fields are given for the row in focus alone.
	Fields []Field `json:"-"`
}

// Number is what the papers call the row by.
func (r *Row) Number() int { return cmp.Or(r.Lasting, r.Index+1) }

// Cell returns what the row shows in a column.
func (r *Row) Cell(column int) string {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}
