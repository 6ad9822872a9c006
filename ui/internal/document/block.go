package document

// A block is one piece of a document. The letter is composed once, as blocks,
// and each knows how to appear in text and in PDF, so the two cannot disagree.
//
// Blocks hold text as it came. It is made harmless as it is wrapped.
type block interface {
	write(*textPage)
	draw(*pdfPage)
}

// A masthead opens a letter.
type masthead struct{ company, address, title, reference string }

// A banner is a warning that must not be missed.
type banner string

type heading string

// A paragraph keeps its own line breaks.
type paragraph string

// points are a numbered list.
type points []string

// facts are labels with their values.
type facts []fact

type fact struct {
	label, value string
	depth        int
	strong       bool
}

// add leaves out a fact that has no value.
func (f *facts) add(label, value string) {
	if value != "" {
		*f = append(*f, fact{label: label, value: value})
	}
}

// A table's rows may stop short of its columns.
type table struct {
	// title is repeated, with the column headings, on each page that the table runs on to.
	title   string
	columns []column
	rows    []row
}

type column struct {
	label string
	right bool
	// wide marks the columns that share any room to spare.
	wide bool
	// Where the table is too wide, the columns of the highest fold move to a line
	// under each row, each value after its prefix. Those of fold 0 always stay.
	fold   int
	prefix string
}

type row struct {
	cells []string
	depth int
	style rowStyle
}

type rowStyle int

const (
	plainRow rowStyle = iota
	groupRow          // one cell, across the table
	totalRow
)

func (r row) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

func (t *table) add(style rowStyle, depth int, cells ...string) {
	t.rows = append(t.rows, row{cells, depth, style})
}
