// Package layout draws a document as plain text or as a PDF. It knows nothing of insurance.
//
// A document is composed once, as blocks, and each block can appear in both forms, so the two cannot disagree:
//
//	doc := layout.Document{Masthead: layout.Masthead{Title: "Notice"}}
//	doc.Add(layout.Heading("Terms"), layout.Facts{{Label: "Limit", Value: "$50,000"}})
//	fmt.Print(doc.Text())
package layout

import (
	"slices"
	"time"
)

// A Document is a masthead and the blocks under it.
type Document struct {
	Masthead Masthead
	Blocks   []Block
	// Footer marks every page of a PDF, since pages get separated.
	Footer string
	// Made dates the PDF file.
	Made time.Time
}

// Add puts blocks at the end of the document.
func (doc *Document) Add(blocks ...Block) { doc.Blocks = append(doc.Blocks, blocks...) }

// A Block is one piece of a document. It holds text as it came, which is made harmless when it is drawn.
type Block interface {
	write(*textPage)
	draw(*pdfPage)
}

// A Masthead opens a document.
type Masthead struct{ Company, Address, Title, Reference string }

// A Banner is a warning that must not be missed.
type Banner string

// Particulars are who a document is for, and its main dates and figures. A PDF sets the two side by side.
type Particulars struct{ Parties, Figures Facts }

// A Section holds Headings, and a Heading holds Captions. Each stays on the page of what follows it.
type (
	Section string
	Heading string
	Caption string
)

// A Paragraph keeps its own line breaks.
type Paragraph string

// SmallPrint is a paragraph that a PDF sets smaller.
type SmallPrint string

// Checkboxes are answers for the reader to tick.
type Checkboxes []string

// Blanks are lines for the reader to fill in or sign, each with its label.
type Blanks []string

// A PageBreak starts a new page of a PDF. Text has no pages.
type PageBreak struct{}

// Together is a run of blocks that a PDF keeps on one page, if one can hold them.
type Together []Block

// Steps are arithmetic, each line with its rule.
type Steps []Step

// A Step is one line of arithmetic.
type Step struct{ Rule, Label, Formula, Result string }

// Citations are texts, each beside the rule that it comes from.
type Citations []Citation

// A Citation with no label is a plain text, and one with a label is a question and its answer.
type Citation struct {
	Rule string
	Fact
}

// A NumberedList counts its texts from 1.
type NumberedList []string

// Facts are labels with their values.
type Facts []Fact

// A Fact is indented by its Depth, and bold if it is Strong.
type Fact struct {
	Label, Value string
	Depth        int
	Strong       bool
}

// Add leaves out a fact that has no value.
func (f *Facts) Add(label, value string) {
	if value != "" {
		*f = append(*f, Fact{Label: label, Value: value})
	}
}

// A Table's rows may stop short of its columns.
type Table struct {
	// Title is repeated, with the column headings, on each page that the table runs on to.
	Title   string
	Columns []Column
	Rows    []Row
}

// A Column is aligned left, unless it says Right.
type Column struct {
	Label string
	Right bool
	// Wide marks the columns that share any room to spare.
	Wide bool
	// Where the table is too wide, the columns of the highest Fold move to a line
	// under each row, each value after its Prefix. Those of Fold 0 always stay.
	Fold   int
	Prefix string
}

// A Row's first cell is indented by its Depth.
type Row struct {
	Cells []string
	Depth int
	Style RowStyle
}

// A RowStyle says what a row is to the others.
type RowStyle int

// The styles of row.
const (
	PlainRow RowStyle = iota
	GroupRow          // one cell, across the table
	SubtotalRow
	TotalRow
)

func (r Row) cell(column int) string {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}

// Add puts a row at the end.
func (t *Table) Add(style RowStyle, depth int, cells ...string) {
	t.Rows = append(t.Rows, Row{cells, depth, style})
}

// Without returns the table less one column.
func (t Table) Without(column int) Table {
	t.Columns, t.Rows = slices.Delete(slices.Clone(t.Columns), column, column+1), slices.Clone(t.Rows)
	for i, r := range t.Rows {
		if r.Style != GroupRow && column < len(r.Cells) {
			t.Rows[i].Cells = slices.Delete(slices.Clone(r.Cells), column, column+1)
		}
	}
	return t
}

// UnderHeading puts a list under a heading, and leaves out both when it has no items.
func UnderHeading(title string, list Block, items int) []Block {
	if items == 0 {
		return nil
	}
	return []Block{Heading(title), list}
}
