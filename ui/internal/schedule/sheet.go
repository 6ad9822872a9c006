package schedule

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A sheet is a grid of cells from any source, without its blank rows.
type sheet struct {
	name          string
	hidden        bool
	separator     byte // 0 in a workbook
	rows          []row
	width, cells  int
	hiddenColumns [maxColumns]bool
	// garbled is set for text that was saved in a code page other than Windows-1252.
	garbled bool
	// runOn lists the rows in which a quote mark may have swallowed other rows.
	runOn []int
}

type row struct {
	number int
	cells  []cell // without trailing blanks
	fields int    // in text, the count of cells with the trailing blanks
	hidden bool
}

type cell struct {
	text  string
	marks mark
}

// A mark is what a cell's text does not show.
type mark uint16

const (
	numeric    mark = 1 << iota // a workbook's own number, so its point is a decimal point
	cut                         // shortened to maxText
	merged                      // a copy of the merged cell above
	summing                     // a formula that adds up its own column
	unsaved                     // a formula with no result
	calculated                  // a formula whose result was worked out here
	struck                      // struck through
	foreign                     // formatted in a currency other than dollars
	zeroed                      // a formula whose saved result is 0
)

func (c cell) is(m mark) bool { return c.marks&m != 0 }

// at returns a blank for any index outside the row, -1 included.
func (r row) at(i int) cell {
	if i < 0 || i >= len(r.cells) {
		return cell{}
	}
	return r.cells[i]
}

func (r row) filled() []string {
	var texts []string
	for _, c := range r.cells {
		if c.text != "" {
			texts = append(texts, c.text)
		}
	}
	return texts
}

// add keeps a copy of the row unless it is blank, and holds the sheet to the limits.
func (s *sheet) add(r row) error {
	n := len(r.cells)
	for n > 0 && r.cells[n-1].text == "" && !r.cells[n-1].is(unsaved) {
		n--
	}
	s.cells += n
	switch {
	case n == 0:
		return nil
	case len(s.rows) == maxRows:
		return errRows
	case s.cells > maxCells:
		return errCells
	}
	r.cells = append([]cell(nil), r.cells[:n]...)
	s.rows = append(s.rows, r)
	s.width = max(s.width, n)
	return nil
}

// put sets cells[i], lengthening cells as needed.
func put(cells []cell, i int, c cell) ([]cell, error) {
	if c.text == "" && !c.is(unsaved) {
		return cells, nil
	}
	if i >= maxColumns {
		return cells, errColumns
	}
	for len(cells) <= i {
		cells = append(cells, cell{})
	}
	cells[i] = c
	return cells, nil
}

func textCell(text string) cell {
	// Cutting first keeps one huge cell from costing time.
	long := len(text) > 64*maxText
	if long {
		text = text[:64*maxText]
	}
	text, shortened := shorten(harmless(text), maxText)
	if long || shortened {
		return cell{text: text, marks: cut}
	}
	return cell{text: text}
}

func shorten(text string, most int) (string, bool) {
	if len(text) <= most {
		return text, false
	}
	for i := range text {
		if most--; most < 0 {
			return strings.TrimSpace(text[:i]), true
		}
	}
	return text, false
}

var escapeSequence = regexp.MustCompile(`(\x1b\[|\x{9b})[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(\x07|\x1b\\)`)

// harmless makes text safe to print on one line of a terminal: no escape
// sequences, controls or direction overrides, and single spaces.
func harmless(text string) string {
	if isPlain(text) {
		return strings.TrimSpace(text)
	}
	const joiner = '\u200d' // holds emoji and some scripts together
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r):
			return ' '
		case unicode.Is(unicode.Cf, r) && r != joiner:
			return -1
		}
		return r
	}, escapeSequence.ReplaceAllString(text, ""))
	return norm.NFC.String(strings.Join(strings.Fields(text), " "))
}

func isPlain(text string) bool {
	for i := range len(text) {
		if b := text[i]; b < ' ' || b > '~' || b == ' ' && i > 0 && text[i-1] == ' ' {
			return false
		}
	}
	return true
}
