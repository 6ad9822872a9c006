// Package pdftext finds the text on a PDF's pages, and where it stands.
//
// It parses the file itself because damage must end in an error. On a cut
// string or an object that contains itself, ledongthuc/pdf loops for ever or
// overflows the stack, and neither can be recovered from.
package pdftext

import (
	"errors"
	"math"
)

const (
	maxPages   = 5_000
	maxPieces  = 1_000_000
	maxObjects = 1_000_000
	maxStream  = 20 << 20
	maxWork    = 250 << 20
	maxRules   = 20_000 // on one page; any more are a drawing
)

// Why a file cannot be read.
var (
	ErrDamaged    = errors.New("the PDF is damaged or was not fully copied: ask for a new copy")
	ErrLocked     = errors.New("the PDF is protected by a password: open it and print it to a new PDF, or ask for the spreadsheet that it was printed from")
	ErrUnreadable = errors.New("the PDF stores its text in a way that cannot be read: ask for the spreadsheet that it was printed from")
	ErrTooLarge   = errors.New("the PDF holds more than is allowed (5,000 pages, 1,000,000 pieces of text, 20 MB a page or 250 MB unpacked): print the schedule's own pages to a new PDF")
)

// A Page is turned so that most of its text is upright. X grows to the right
// and Y downwards, in points.
type Page struct {
	Pieces []Piece // in the order drawn
	// Across and Down are the straight lines, such as a table's borders.
	Across, Down []Rule
	HasPicture   bool // larger than a logo
}

// A Piece is text that was written without a break, on the baseline Y.
type Piece struct {
	Text                 string
	Left, Right, Y, Size float64
}

// A Rule lies at one coordinate, and runs between two of the other.
type Rule struct{ At, From, To float64 }

// Read hands each page in turn to visit, and stops at an error of either.
func Read(data []byte, visit func(Page) error) error {
	f := open(data)
	pages := 0
	seen := map[float64]bool{}
	var walk func(node, resources value, depth int)
	walk = func(node, resources value, depth int) {
		if seen[node.number] || depth > maxDepth || f.resolve(node).kind != dictionary {
			f.fail(ErrDamaged)
		}
		if f.err != nil {
			return
		}
		seen[node.number] = node.kind == reference
		if own := f.get(node, "Resources"); own.kind != null {
			resources = own
		}
		if kids := f.get(node, "Kids"); kids.kind != null {
			for _, kid := range f.list(kids) {
				walk(kid, resources, depth+1)
			}
		} else if pages++; pages > maxPages {
			f.fail(ErrTooLarge)
		} else if page := f.page(node, resources); f.err == nil {
			f.fail(visit(page))
		}
	}
	walk(f.get(f.trailer, "Root").keys["Pages"], value{}, 0)
	return f.err
}

func (f *file) page(node, resources value) Page {
	var content []byte
	for _, part := range f.list(f.get(node, "Contents")) {
		if content = append(append(content, f.content(f.resolve(part))...), '\n'); len(content) > maxStream {
			f.fail(ErrTooLarge)
			break
		}
	}
	p := &painter{file: f, state: state{matrix: identity, stretch: 1}}
	p.run(content, resources, 0)
	p.endPiece()

	turns := 0
	for i := range p.pieces {
		if len(p.pieces[i]) > len(p.pieces[turns]) {
			turns = i
		}
	}
	page := Page{Pieces: p.pieces[turns], HasPicture: p.pictured > 300*300}
	for _, line := range p.lines {
		from, to := line[0].upright(turns), line[1].upright(turns)
		if width, height := math.Abs(to.x-from.x), math.Abs(to.y-from.y); height < 1 && width >= 2 {
			page.Across = append(page.Across, Rule{from.y, min(from.x, to.x), max(from.x, to.x)})
		} else if width < 1 && height >= 2 {
			page.Down = append(page.Down, Rule{from.x, min(from.y, to.y), max(from.y, to.y)})
		}
	}
	return page
}

type point struct{ x, y float64 }

// upright places a point as seen by a reader of text that is turned so many quarters to the left.
func (p point) upright(turns int) point {
	for range turns {
		p = point{p.y, -p.x}
	}
	return point{p.x, -p.y}
}

type matrix [6]float64

var identity = matrix{1, 0, 0, 1, 0, 0}

func (m matrix) apply(x, y float64) point {
	return point{x*m[0] + y*m[2] + m[4], x*m[1] + y*m[3] + m[5]}
}

func (m matrix) then(n matrix) matrix {
	origin := n.apply(m[4], m[5])
	return matrix{m[0]*n[0] + m[1]*n[2], m[0]*n[1] + m[1]*n[3], m[2]*n[0] + m[3]*n[2], m[2]*n[1] + m[3]*n[3], origin.x, origin.y}
}

func (m matrix) moved(x, y float64) matrix { return matrix{1, 0, 0, 1, x, y}.then(m) }
