package grid

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"loadline/ui/internal/intake/grid/pdftext"
)

var errScanned = errors.New("it is a scanned PDF, a picture with no text to read: ask the broker for the spreadsheet that it was printed from")

// readPDF rebuilds a table from where its text stands: pieces into lines, lines
// into tables, each table's columns, and lines into rows.
func readPDF(data []byte, hints Hints) ([]*Sheet, error) {
	var (
		pages                          [][]line
		pictures                       []int
		lines, items, letters, unknown int
	)
	err := pdftext.Read(data, func(page pdftext.Page) error {
		for _, p := range page.Pieces {
			letters, unknown = letters+len(p.Text), unknown+strings.Count(p.Text, pdftext.Unknown)*len(pdftext.Unknown)
		}
		found, err := linesOf(page, len(pages)+1, hints)
		// A scan may bear a stamp or a fax's heading.
		if pages = append(pages, found); page.HasPicture && len(found) < 4 && !slices.ContainsFunc(found, func(l line) bool { return l.isHeader }) {
			pictures = append(pictures, len(pages))
		}
		for _, l := range found {
			if l.isFigures() {
				items++
			}
		}
		// Other lines may be parts of wrapped cells.
		if lines += len(found); items > MaxRows || lines > 3*MaxRows {
			return ErrRows
		}
		return err
	})
	switch {
	case err != nil:
		return nil, err
	case letters == 0, len(pictures) == len(pages):
		return nil, errScanned
	case unknown*4 > letters:
		return nil, pdftext.ErrUnreadable
	}
	w := &workbook{}
	b := w.newSheet("", false)
	b.sheet.Guessed = true
	note := func(text string) { b.sheet.Notes = append(b.sheet.Notes, Note{Text: text}) }
	if len(pictures) == 1 {
		note(fmt.Sprintf("Page %d is a scanned picture, so any items on it are missing.", pictures[0]))
	} else if len(pictures) > 1 {
		note(fmt.Sprintf("%d pages, from page %d, are scanned pictures, so any items on them are missing.", len(pictures), pictures[0]))
	}
	if unknown > 0 {
		note("The PDF does not say what some of its characters are. They are shown as " + pdftext.Unknown + ".")
	}
	if joined := sideBySide(pages); joined != nil {
		pages = joined
		note("The columns run on over later pages, and were joined line by line. Check that each value is beside its item.")
	}
	for _, table := range tablesOf(slices.Concat(pages...)) {
		if err := b.addTable(table); err != nil {
			return nil, err
		}
	}
	return w.result(b.finish())
}

// tablesOf starts a table at each header whose words stand elsewhere than the last one's.
func tablesOf(lines []line) (tables [][]line) {
	var header *line
	start, hasBody := 0, false
	for i := range lines {
		l := &lines[i]
		switch {
		case !l.isHeader:
			hasBody = hasBody || header != nil && l.isFigures()
		case header == nil:
			header = l
		case hasBody && !slices.EqualFunc(header.pieces, l.pieces, func(a, b piece) bool { return near(a.Left, b.Left, 2) }):
			// The lines just above it may be its own first lines.
			top := i
			for top > start+1 && !lines[top-1].isFigures() && lines[top].gap < 1.5*l.size {
				top--
			}
			tables, start, header, hasBody = append(tables, lines[start:top]), top, l, false
		default:
			hasBody = false
		}
	}
	return append(tables, lines[start:])
}

// sideBySide mends a sheet that was too wide for the paper, which prints its
// first columns on a run of pages and the next on as many more. For any other
// file it returns nil.
func sideBySide(pages [][]line) [][]line {
	for parts := 2; parts <= 4; parts++ {
		run := len(pages) / parts
		if len(pages)%parts != 0 || !continuesRight(pages[0], pages[run]) {
			continue
		}
		joined := slices.Clone(pages[:run])
		for i := run; i < len(pages) && joined != nil; i++ {
			if joined[i%run] = besides(joined[i%run], pages[i], float64(i/run)*1e4); joined[i%run] == nil {
				joined = nil
			}
		}
		if joined != nil {
			return joined
		}
	}
	return nil
}

// continuesRight looks for a header that goes on, in other words, at the same height of a later page.
func continuesRight(first, later []line) bool {
	i := slices.IndexFunc(first, func(l line) bool { return l.isHeader })
	if i < 0 {
		return false
	}
	j := slices.IndexFunc(later, func(l line) bool { return near(l.y, first[i].y, 1) })
	return j >= 0 && j+1 < len(later) && slices.ContainsFunc(later[j+1:], func(l line) bool { return l.hasFigure() }) &&
		!slices.ContainsFunc(later[j].pieces, func(p piece) bool {
			return p.isFigure || slices.ContainsFunc(first[i].pieces, func(q piece) bool { return p.Text == q.Text })
		})
}

// besides moves a page's lines to the right of another's, or returns nil if they are not level.
func besides(left, right []line, shift float64) []line {
	joined := slices.Clone(left)
	alone, i := 0, 0
	for _, l := range right {
		l.pieces, l.walls = slices.Clone(l.pieces), nil
		for k := range l.pieces {
			l.pieces[k].Left += shift
			l.pieces[k].Right += shift
		}
		for i < len(left) && left[i].y < l.y-1 {
			i++
		}
		if i < len(left) && near(left[i].y, l.y, 1) {
			joined[i].pieces = slices.Concat(joined[i].pieces, l.pieces)
		} else {
			alone, joined = alone+1, append(joined, l)
		}
	}
	if alone > 1+len(right)/5 {
		return nil
	}
	slices.SortStableFunc(joined, func(a, b line) int { return cmp.Compare(a.y, b.y) })
	measureGaps(joined)
	return joined
}

func near(a, b, within float64) bool { return a-b <= within && b-a <= within }
