package grid

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"loadline/tables/text"
	"loadline/ui/internal/intake/pdfium"
)

const (
	maxPieces = 1_000_000
	// maxChanges is the most notes and replaced figures that are warned of one by one.
	maxChanges = 20
)

var (
	errScanned = errors.New("it is a scanned PDF, a picture with no text to read: " +
		"ask the broker for the spreadsheet that it was printed from")
	errUnreadable = errors.New("the PDF has no text that can be read: ask for the spreadsheet that it was printed from")
	errPieces     = errors.New("the PDF has more than the 1,000,000 pieces of text allowed: print the pages that you need to a new PDF")
)

// A printout gathers the lines of a PDF's pages.
type printout struct {
	hints    Hints
	pages    [][]line
	pictures []int    // the numbers of the pages that are scans
	changes  []string // a sentence for each note that someone added, and each figure that they replaced
	fields   map[string]string
	// These are counts, over all pages.
	lines, items, pieces, letters, unknownLetters int
}

// readPDF rebuilds a table from where its text stands: pieces into lines, lines
// into tables, each table's columns, and lines into rows.
func readPDF(data []byte, hints Hints) ([]*Sheet, error) {
	p := &printout{hints: hints, fields: map[string]string{}}
	progress := hints.Progress
	if progress == nil {
		progress = func(string) {}
	}
	err := pdfium.Read(data, progress, p.addPage)
	switch {
	case err != nil:
		return nil, err
	case len(p.pictures) == len(p.pages), p.letters == 0 && len(p.pictures) > 0:
		return nil, errScanned
	case p.letters == 0, p.unknownLetters*4 > p.letters:
		return nil, errUnreadable
	}
	doubts := p.doubts()
	if joined := sideBySide(p.pages); joined != nil {
		p.pages = joined
		doubts = append(doubts,
			"The columns run on over later pages, and were joined line by line. Check that each value is beside its item.")
	}
	w := &workbook{}
	b := w.newSheet("", false)
	b.sheet.Guessed, b.sheet.FormFields = true, p.fields
	for _, doubt := range doubts {
		b.sheet.Notes = append(b.sheet.Notes, Note{Text: doubt})
	}
	for _, table := range tablesOf(slices.Concat(p.pages...)) {
		if err := b.addTable(table, hints); err != nil {
			return nil, err
		}
	}
	return w.result(b.finish())
}

func (p *printout) addPage(page pdfium.Page) error {
	number := len(p.pages) + 1
	lines, replaced, err := linesOf(page, number, p.hints)
	if err != nil {
		return err
	}
	p.pages = append(p.pages, lines)
	for name, value := range page.Fields {
		p.fields[name] = TextCell(value).Text
	}
	// A scan may bear a stamp or a fax's heading.
	if page.HasPicture && len(lines) < 4 && !slices.ContainsFunc(lines, func(l line) bool { return l.isHeader }) {
		p.pictures = append(p.pictures, number)
	}
	for _, text := range replaced {
		p.addChange("On page %d, \"%s\" is covered, typed over or corrected. It was left out, and any later text was read.", number, text)
	}
	for _, text := range page.Comments {
		p.addChange("Page %d has a note added to it: \"%s\". Check the rows against it.", number, text)
	}
	for _, l := range lines {
		p.count(l)
	}
	switch {
	case p.items > MaxRows, p.lines > 3*MaxRows: // The other lines may be parts of wrapped cells.
		return ErrRows
	case p.pieces > maxPieces:
		return errPieces
	}
	return nil
}

func (p *printout) addChange(format string, page int, words string) {
	if len(p.changes) < maxChanges {
		p.changes = append(p.changes, fmt.Sprintf(format, page, text.ClippedTo(TextCell(words).Text, 120)))
	} else if len(p.changes) == maxChanges {
		p.changes = append(p.changes, fmt.Sprintf("There are more notes or replaced figures, from page %d on.", page))
	}
}

func (p *printout) count(l line) {
	p.lines++
	if l.isFigures() {
		p.items++
	}
	p.pieces += len(l.pieces)
	for _, piece := range l.pieces {
		p.letters += utf8.RuneCountInString(piece.Text)
		p.unknownLetters += strings.Count(piece.Text, string(pdfium.Unknown))
	}
}

// doubts returns a sentence for each reason why the cells may not be all that the pages say.
func (p *printout) doubts() []string {
	doubts := p.changes
	if scans := len(p.pictures); scans == 1 {
		doubts = append(doubts, fmt.Sprintf("Page %d is a scanned picture, so any items on it are missing.", p.pictures[0]))
	} else if scans > 1 {
		const format = "%d pages, from page %d, are scanned pictures, so any items on them are missing."
		doubts = append(doubts, fmt.Sprintf(format, scans, p.pictures[0]))
	}
	if p.unknownLetters > 0 {
		doubts = append(doubts, fmt.Sprintf("The PDF does not say what some of its characters are. They are shown as %c.", pdfium.Unknown))
	}
	return doubts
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
			tables = append(tables, lines[start:top])
			start, header, hasBody = top, l, false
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
			const pastAnyPage = 1e4
			joined[i%run] = besides(joined[i%run], pages[i], float64(i/run)*pastAnyPage)
			if joined[i%run] == nil {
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
	if j < 0 || !slices.ContainsFunc(later[j+1:], line.hasFigure) || later[j].hasFigure() {
		return false
	}
	isRepeated := func(p piece) bool {
		return slices.ContainsFunc(first[i].pieces, func(q piece) bool { return p.Text == q.Text })
	}
	return !slices.ContainsFunc(later[j].pieces, isRepeated)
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
			alone++
			joined = append(joined, l)
		}
	}
	if alone > 1+len(right)/5 {
		return nil
	}
	slices.SortStableFunc(joined, func(a, b line) int { return cmp.Compare(a.y, b.y) })
	measureGaps(joined)
	return joined
}
