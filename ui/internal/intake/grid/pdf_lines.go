package grid

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"loadline/ui/internal/intake/grid/pdftext"
)

// A piece is text that lies within one cell of a printed table.
type piece struct {
	pdftext.Piece
	order            int32 // of drawing, on its page
	column           int16
	isFigure, struck bool
}

// A line is the pieces on one baseline, from left to right.
type line struct {
	pieces     []piece
	y, size    float64
	gap        float64   // from the line above; infinite at the top of a page
	walls      []float64 // where a header is crossed by borders
	isHeader   bool
	ruledAbove bool
	inMargin   bool // and so in no column: all its text goes in the first
}

func (l line) hasFigure() bool {
	return slices.ContainsFunc(l.pieces, func(p piece) bool { return p.isFigure })
}

// isFigures reports whether the line could be an item.
func (l line) isFigures() bool { return len(l.pieces) > 1 && l.hasFigure() }

func linesOf(page pdftext.Page, number int, hints Hints) ([]line, error) {
	pieces := make([]piece, len(page.Pieces))
	hasSpaces := false
	for i, p := range page.Pieces {
		pieces[i], hasSpaces = piece{Piece: p, order: int32(i)}, hasSpaces || strings.Contains(p.Text, " ")
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.Y, b.Y) })
	slices.SortFunc(page.Across, func(a, b pdftext.Rule) int { return cmp.Compare(a.At, b.At) })
	var lines []line
	headers := 0
	for len(pieces) > 0 {
		n := 1
		for n < len(pieces) && pieces[n].Y-pieces[0].Y < 0.35*min(pieces[0].Size, pieces[n].Size) {
			n++
		}
		l := line{y: pieces[n/2].Y, size: pieces[n/2].Size}
		l.pieces, pieces = joinPieces(pieces[:n:n], !hasSpaces, hints), pieces[n:]
		if len(l.pieces) > MaxColumns {
			return nil, errColumns
		}
		for i, p := range l.pieces {
			l.pieces[i].struck = isRuled(page.Across, p.Y-0.58*p.Size, p.Y-0.15*p.Size, func(r pdftext.Rule) bool {
				return min(r.To, p.Right)-max(r.From, p.Left) > (p.Right-p.Left)/2
			})
		}
		if len(lines) > 0 {
			// An underline hugs its text, and a border is wider.
			first, above := l.pieces[0], lines[len(lines)-1]
			l.ruledAbove = isRuled(page.Across, above.y, l.y-0.6*l.size, func(r pdftext.Rule) bool {
				return r.From < first.Left-0.3 && r.To > first.Left
			})
		}
		if l.isHeader = len(l.pieces) > 1 && !l.hasFigure() && hints.IsHeader(l.row()); l.isHeader && headers < 20 {
			headers++
			for _, r := range page.Down {
				if r.From < l.y && r.To > l.y-l.size/2 && len(l.walls) < 4*MaxColumns {
					l.walls = append(l.walls, r.At)
				}
			}
		}
		lines = append(lines, l)
	}
	measureGaps(lines)
	markMargins(lines, number)
	return lines, nil
}

func (l line) row() Row {
	r := Row{Cells: make([]Cell, len(l.pieces))}
	for i, p := range l.pieces {
		r.Cells[i] = TextCell(p.Text)
	}
	return r
}

// joinPieces puts a line in order. It drops text drawn twice to look bold, joins
// the sign that an accounting format sets apart from its figure, and joins words
// where each was placed by itself.
func joinPieces(pieces []piece, wordByWord bool, hints Hints) []piece {
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.Left, b.Left) })
	joined := pieces[:0]
	for _, p := range pieces {
		p.isFigure = hints.IsFigure(p.Text)
		if len(joined) == 0 {
			joined = append(joined, p)
			continue
		}
		last := &joined[len(joined)-1]
		gap := (p.Left - last.Right) / p.Size
		switch {
		case p.Text == last.Text && near(p.Left, last.Left, p.Size/5):
		case isSign(last.Text) && (p.isFigure || p.Text == "-"):
			last.Text, last.Right, last.isFigure = last.Text+p.Text, p.Right, p.isFigure
		case wordByWord && gap > 0 && gap < 0.5 && !last.isFigure && !p.isFigure && len(last.Text) < maxRawText,
			last.isFigure && isSign(p.Text) && p.Text != "$" && gap < 0.4 && last.order+1 == p.order:
			last.Text, last.Right = last.Text+" "+p.Text, p.Right
		default:
			// Text too long for its cell runs on under the next one.
			last.Right = max(min(last.Right, p.Left-0.1), last.Left)
			joined = append(joined, p)
		}
	}
	return joined
}

func isSign(text string) bool {
	signs := []rune(strings.Trim(text[:min(len(text), 8)], "-( "))
	return len(text) < 8 && len(signs) == 1 && unicode.Is(unicode.Sc, signs[0])
}

// isRuled looks among rules, sorted by height, for one between two heights that passes a test.
func isRuled(rules []pdftext.Rule, top, bottom float64, test func(pdftext.Rule) bool) bool {
	from, _ := slices.BinarySearchFunc(rules, top, func(r pdftext.Rule, y float64) int { return cmp.Compare(r.At, y) })
	for _, r := range rules[from:min(from+MaxColumns, len(rules))] {
		if r.At > bottom {
			break
		} else if test(r) {
			return true
		}
	}
	return false
}

func measureGaps(lines []line) {
	above := math.Inf(-1)
	for i, l := range lines {
		lines[i].gap, above = l.y-above, l.y
	}
}

// markMargins finds a page's heading and footer, and keeps a bare page number
// in them from passing for an amount.
func markMargins(lines []line, number int) {
	if len(lines) < 2 {
		return
	}
	last := len(lines) - 1
	for i, gap := range map[int]float64{0: lines[1].gap, last: lines[last].gap} {
		l := &lines[i]
		apart, p := gap > 2.5*l.size, &l.pieces[len(l.pieces)-1]
		if strings.Trim(p.Text, "-– ") == strconv.Itoa(number) && (apart || len(l.pieces) == 1) {
			p.Text, p.isFigure = "Page "+strconv.Itoa(number), false
		}
		l.inMargin = !l.isHeader && !l.hasFigure() && (apart && (i == last || len(l.pieces) == 1) || pageNumber().MatchString(p.Text))
	}
}

var pageNumber = pattern(`(?i)\bpage [0-9]+\b`)
