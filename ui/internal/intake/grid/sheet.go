package grid

// A Sheet is a grid of cells from any source, without its blank rows.
type Sheet struct {
	Name          string
	Hidden        bool
	Separator     byte // 0 in a workbook
	Rows          []Row
	Width, cells  int
	HiddenColumns [MaxColumns]bool
	// Guessed says that the columns were told from where the text stands on a
	// page, so that only the file's own total can vouch for them.
	Guessed bool
	Notes   []Note
	// FormFields has what is filled into a PDF's form, by each field's full name.
	FormFields map[string]string
}

// A Note is a doubt that arose in decoding: a clause about a row or, with no
// row, a sentence about the sheet.
type Note struct {
	Row  int
	Text string
}

// A Row is a line of cells, numbered from 1 as in its file.
type Row struct {
	Number int
	Cells  []Cell // without trailing blanks
	Fields int    // in text, the count of cells with the trailing blanks
	Hidden bool
}

// A Cell holds text that is safe to show.
type Cell struct {
	Text  string
	Marks Mark
}

// A Mark is what a cell's text does not show.
type Mark uint16

// The marks.
const (
	Numeric      Mark = 1 << iota // a workbook's own number, so its point is a decimal point
	Cut                           // shortened to MaxText
	Merged                        // a copy of the merged cell above
	Summing                       // a formula that adds up its own column
	Unsaved                       // a formula with no result
	Calculated                    // a formula whose result was worked out here
	Struck                        // struck through
	Foreign                       // formatted in a currency other than dollars
	zeroed                        // a formula whose saved result is 0
	partlyStruck                  // some of its words are struck through
	overThousand                  // divided by a thousand for show
	overMillion                   // divided by a million for show
)

// Is reports whether the cell has any of the marks.
func (c Cell) Is(m Mark) bool { return c.Marks&m != 0 }

// At returns a blank for any index outside the row, -1 included.
func (r Row) At(i int) Cell {
	if i < 0 || i >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[i]
}

// Filled returns the texts that are not blank.
func (r Row) Filled() []string {
	var texts []string
	for _, c := range r.Cells {
		if c.Text != "" {
			texts = append(texts, c.Text)
		}
	}
	return texts
}

// add keeps a copy of the row unless it is blank, and holds the sheet to the limits.
func (s *Sheet) add(r Row) error {
	n := len(r.Cells)
	for n > 0 && r.Cells[n-1].Text == "" && !r.Cells[n-1].Is(Unsaved) {
		n--
	}
	s.cells += n
	switch {
	case n == 0:
		return nil
	case len(s.Rows) == MaxRows:
		return ErrRows
	case s.cells > maxCells:
		return errCells
	}
	r.Cells = append([]Cell(nil), r.Cells[:n]...)
	s.Rows = append(s.Rows, r)
	s.Width = max(s.Width, n)
	return nil
}

// put sets cells[i], lengthening cells as needed.
func put(cells []Cell, i int, c Cell) ([]Cell, error) {
	if c.Text == "" && !c.Is(Unsaved) {
		return cells, nil
	}
	if i >= MaxColumns {
		return cells, errColumns
	}
	for len(cells) <= i {
		cells = append(cells, Cell{})
	}
	cells[i] = c
	return cells, nil
}
