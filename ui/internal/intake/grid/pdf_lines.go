package grid

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"loadline/tables/text"
	"loadline/ui/internal/intake/pdfium"
)

// A piece is text that lies within one cell of a printed table. Distances between pieces are given in font sizes.
type piece struct {
	pdfium.Piece
	order         int32 // of drawing, on its page
	struckLetters int32
	column        int16
	parts         int16 // how many more were joined to it
	isFigure      bool
}

// widestKerning is the widest gap between two letters of a word.
const widestKerning = 0.12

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

// isTypedRule reports whether the line is only runs of dashes or the like, as a typewriter rules a table.
func (l line) isTypedRule() bool {
	return !slices.ContainsFunc(l.pieces, func(p piece) bool { return len(p.Text) < 3 || strings.Trim(p.Text, "-=_ ") != "" })
}

func (l line) row() Row {
	r := Row{Cells: make([]Cell, len(l.pieces))}
	for i, p := range l.pieces {
		r.Cells[i] = TextCell(p.Text)
	}
	return r
}

// linesOf returns the lines that a page shows, and the text with figures in it that was covered or replaced.
func linesOf(page pdfium.Page, number int, hints Hints) (lines []line, replaced []string, err error) {
	pieces := joinAsDrawn(page.Pieces)
	for i := range pieces {
		pieces[i].isFigure = hints.IsFigure(pieces[i].Text)
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.Y, b.Y) })
	pieces, replaced = withoutReplaced(pieces)
	pieces = withoutFootnoteMarks(pieces)
	renumber(pieces)
	wordByWord := !slices.ContainsFunc(pieces, func(p piece) bool { return p.SpaceAfter || strings.Contains(p.Text, " ") })

	for len(pieces) > 0 {
		n := 1
		for n < len(pieces) && pieces[n].Y-pieces[0].Y < 0.35*min(pieces[0].Size, pieces[n].Size) {
			n++
		}
		l := line{y: pieces[n/2].Y, size: pieces[n/2].Size}
		l.pieces = joinAlongLine(pieces[:n:n], wordByWord, hints)
		pieces = pieces[n:]
		if len(l.pieces) > MaxColumns {
			return nil, nil, errColumns
		}
		if l.isTypedRule() {
			continue
		}
		if len(lines) > 0 {
			// An underline hugs its text, and a border is wider.
			left := l.pieces[0].Left
			rules := page.RulesBetween(lines[len(lines)-1].y, l.y-0.6*l.size)
			l.ruledAbove = slices.ContainsFunc(rules, func(r pdfium.Rule) bool { return r.From < left-0.3 && r.To > left })
		}
		l.isHeader = len(l.pieces) > 1 && !l.hasFigure() && hints.IsHeader(l.row())
		if l.isHeader {
			l.walls = wallsThrough(l, page.Down)
		}
		lines = append(lines, l)
	}
	measureGaps(lines)
	markMargins(lines, number)
	return lines, replaced, nil
}

// joinAsDrawn joins each piece to the one drawn before it where they touch, as a word processor draws a cell in many.
// It drops a piece that repeats the one before it to look bold.
func joinAsDrawn(drawn []pdfium.Piece) []piece {
	var joined []piece
	for i, p := range drawn {
		next := piece{Piece: p, order: int32(len(joined))}
		if p.Struck {
			next.struckLetters = int32(len(p.Text))
		}
		if i == 0 {
			joined = append(joined, next)
			continue
		}
		last := &joined[len(joined)-1]
		switch {
		case isDouble(drawn[i-1], p):
			last.SpaceAfter = last.SpaceAfter || p.SpaceAfter
		case last.touches(next) && last.Struck == p.Struck && last.Covered == p.Covered:
			last.join(next)
		default:
			joined = append(joined, next)
		}
	}
	return joined
}

func isDouble(a, b pdfium.Piece) bool {
	within := min(a.Size/5, (a.Right-a.Left)/2)
	return a.Text == b.Text && a.Covered == b.Covered && near(a.Left, b.Left, within) && near(a.Y, b.Y, a.Size/5)
}

// gapTo is the distance to a piece on the right. It is negative if they overlap.
func (p *piece) gapTo(next piece) float64 { return (next.Left - p.Right) / max(p.Size, next.Size) }

// touches reports whether a piece goes on from this one in the same cell.
func (p *piece) touches(next piece) bool {
	widest := widestKerning
	if p.SpaceAfter && next.order == p.order+1 { // A line that wraps may end in a space, too.
		widest = p.widestSpace()
	}
	gap := p.gapTo(next)
	isSmallDigit := next.Size < 0.85*p.Size && strings.Trim(next.Text, digits) == "" // which may be a footnote mark
	isInCell := next.Left > p.Left && next.Left < p.Edge+0.5
	return gap > -0.25 && gap < widest && isInCell && near(p.Y, next.Y, p.Size/8) && !isSmallDigit
}

// widestSpace is the widest gap between the piece and the next word of its cell.
func (p *piece) widestSpace() float64 {
	const typewriter = 0.6 // the width of every letter, and of a space
	letterWidth := (p.Right - p.Left) / p.Size / float64(utf8.RuneCountInString(p.Text))
	if near(letterWidth, typewriter, 0.02) {
		return typewriter + widestKerning
	}
	return 0.45
}

const digits = "0123456789"

func (p *piece) join(next piece) {
	p.Append(next.Piece)
	p.struckLetters += next.struckLetters
	p.parts += 1 + next.parts
}

// isSpelt reports whether each letter was placed by itself, and so perhaps with no spaces between the words.
func (p *piece) isSpelt() bool {
	return p.parts > 0 && int(p.parts)+1 == utf8.RuneCountInString(strings.ReplaceAll(p.Text, " ", ""))
}

// withoutReplaced drops, from pieces sorted by height, those that were covered or that later text replaces.
// It also returns the text of those that held a digit.
func withoutReplaced(pieces []piece) (kept []piece, replaced []string) {
	for i, p := range pieces {
		isReplaced, isRepeated := p.Covered, false
		for _, other := range around(pieces, i, 1.1*p.Size) {
			isRepeated = isRepeated || other.repeats(p)
			isReplaced = isReplaced || !other.Covered && other.replaces(p)
		}
		switch {
		case isRepeated:
		case !isReplaced:
			kept = append(kept, p)
		case strings.ContainsAny(p.Text, digits):
			replaced = append(replaced, p.Text)
		}
	}
	return kept, replaced
}

// around returns the pieces that are within a height of one, among pieces sorted by height.
func around(pieces []piece, i int, height float64) []piece {
	from, to := i, i+1
	for from > max(i-2*MaxColumns, 0) && pieces[i].Y-pieces[from-1].Y < height {
		from--
	}
	for to < min(i+2*MaxColumns, len(pieces)) && pieces[to].Y-pieces[i].Y < height {
		to++
	}
	return pieces[from:to]
}

// repeats reports whether another piece adds nothing to this one, being all of it or a letter of it printed again.
func (p *piece) repeats(other piece) bool {
	if p.order > other.order && isDouble(p.Piece, other.Piece) {
		return true
	}
	slack := p.Size / 5
	isWithin := other.Left > p.Left-slack && other.Right < p.Right+slack && near(p.Y, other.Y, slack)
	return isWithin && len(other.Text) == 1 && len(p.Text) > 1 && !p.Covered && strings.Contains(p.Text, other.Text)
}

// replaces reports whether the piece was typed over an older one, or is a figure that corrects a struck one beside it.
func (p *piece) replaces(old piece) bool {
	isLevel := near(p.Y, old.Y, old.Size/2)
	areFigures := p.isFigure && old.isFigure
	shared := min(p.Right, old.Right) - max(p.Left, old.Left)
	if areFigures && old.Struck && !p.Struck {
		distance := -shared / old.Size
		isTypedNearby := p.Typed && distance < 4 && near(p.Y, old.Y, 0.9*old.Size)
		if isTypedNearby || old.touches(*p) || p.touches(old) {
			return true
		}
	}
	if p.order <= old.order || !isLevel {
		return false
	}
	if areFigures {
		return shared > min(p.Right-p.Left, old.Right-old.Left)/2
	}
	// Text that is too long for its cell also runs under the next, but that starts further on.
	return shared > old.Size && near(p.Left, old.Left, old.Size/2)
}

// withoutFootnoteMarks drops the marks from pieces sorted by height, so that none is taken for a digit of an amount.
// Raised text that belongs to its word, as in 2nd and yd³, is brought down to the line.
func withoutFootnoteMarks(pieces []piece) []piece {
	var kept []piece
	for i, p := range pieces {
		var neighbours []piece
		if utf8.RuneCountInString(p.Text) <= 5 {
			neighbours = around(pieces, i, 1.5*p.Size)
		}
		host := slices.IndexFunc(neighbours, p.marks)
		if host < 0 {
			kept = append(kept, p)
		} else if word := neighbours[host]; raisedEnding().MatchString(word.Text + "^" + p.Text) {
			p.Text = strings.NewReplacer("2", "²", "3", "³").Replace(p.Text)
			p.Y, p.Size, p.isFigure = word.Y, word.Size, false
			kept = append(kept, p)
		}
	}
	slices.SortStableFunc(kept, func(a, b piece) int { return cmp.Compare(a.Y, b.Y) })
	return kept
}

var raisedEnding = text.Pattern(`[0-9]\^(st|nd|rd|th)$|(^|[ 0-9])(yd|ft|m)\^[23]$`)

// marks reports whether a short piece is a footnote mark on either side of another.
func (p *piece) marks(host piece) bool {
	gap := max(host.gapTo(*p), p.gapTo(host))
	rise := (host.Y - p.Y) / host.Size
	isSmall := p.Size < 0.85*host.Size
	switch {
	case gap < -0.25, rise < -0.1, rise > 0.75, isSign(p.Text):
		return false
	case strings.Trim(p.Text, "*†‡") == "":
		return host.isFigure && gap < 1
	case isSmall && rise > 0.12:
		return gap < 0.45
	case isSmall:
		return gap < widestKerning && host.isFigure && strings.Trim(p.Text, digits) == ""
	}
	return gap < widestKerning && rise > 0.2 && len(p.Text) < len(host.Text) && !p.Typed && !host.Typed
}

// renumber closes the gaps that dropped pieces leave in the order of drawing.
func renumber(pieces []piece) {
	orders := make([]int32, len(pieces))
	for i, p := range pieces {
		orders[i] = p.order
	}
	slices.Sort(orders)
	for i, p := range pieces {
		rank, _ := slices.BinarySearch(orders, p.order)
		pieces[i].order = int32(rank)
	}
}

// joinAlongLine puts a line in order. It joins pieces that touch, the sign that an accounting format sets apart from its
// figure, and words where each was placed by itself.
func joinAlongLine(pieces []piece, wordByWord bool, hints Hints) []piece {
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.Left, b.Left) })
	joined := pieces[:1]
	for _, p := range pieces[1:] {
		last := &joined[len(joined)-1]
		gap := last.gapTo(p)
		// A figure at the right of its cell may stand as close to the next cell as a word does to a word.
		areWords := !last.isFigure && (!p.isFigure || len(p.Text) < 4 && strings.Trim(p.Text, digits) == "")
		switch {
		case last.touches(p):
		case isSign(last.Text) && (p.isFigure || p.Text == "-"):
			last.SpaceAfter = false
		case (wordByWord || last.isSpelt()) && areWords && gap > 0 && gap < last.widestSpace(),
			last.isFigure && isSign(p.Text) && p.Text != "$" && gap < 0.4 && last.order+1 == p.order:
			last.SpaceAfter = true
		default:
			// Text too long for its cell runs on under the next one.
			last.Right = max(min(last.Right, p.Left-0.1), last.Left)
			joined = append(joined, p)
			continue
		}
		last.join(p)
		last.order = p.order
		last.isFigure = hints.IsFigure(last.Text)
	}
	return joined
}

// isSign reports whether text is a currency's sign alone. With a dash after it, it is an accountant's zero.
func isSign(text string) bool {
	sign := strings.TrimRight(strings.TrimLeft(text, "-( "), "( ")
	first, size := utf8.DecodeRuneInString(sign)
	return size == len(sign) && unicode.Is(unicode.Sc, first)
}

func wallsThrough(l line, down []pdfium.Rule) (walls []float64) {
	for _, r := range down {
		if r.From < l.y && r.To > l.y-l.size/2 && len(walls) < 4*MaxColumns {
			walls = append(walls, r.At)
		}
	}
	return walls
}

func measureGaps(lines []line) {
	above := math.Inf(-1)
	for i, l := range lines {
		lines[i].gap = l.y - above
		above = l.y
	}
}

// markMargins finds a page's heading and footer, and keeps a bare page number in them from passing for an amount.
func markMargins(lines []line, number int) {
	if len(lines) < 2 {
		return
	}
	mark := func(l *line, gap float64, isFooter bool) {
		isApart := gap > 2.5*l.size
		isAlone := len(l.pieces) == 1
		end := &l.pieces[len(l.pieces)-1]
		if strings.Trim(end.Text, "-– ") == strconv.Itoa(number) && (isApart || isAlone) {
			end.Text = "Page " + strconv.Itoa(number)
			end.isFigure = false
		}
		if !l.isHeader && !l.hasFigure() && !end.Typed {
			l.inMargin = isApart && (isFooter || isAlone) || pageNumber().MatchString(end.Text)
		}
	}
	last := &lines[len(lines)-1]
	mark(&lines[0], lines[1].gap, false)
	mark(last, last.gap, true)
}

var pageNumber = text.Pattern(`(?i)\bpage [0-9]+\b`)

func near(a, b, within float64) bool { return math.Abs(a-b) <= within }
