package grid

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"loadline/tables/text"
)

// tallest is the most lines that one cell is taken to have.
const tallest = 12

// A printedTable tells which of its lines are one row with wrapped cells. A row
// has one anchor at most: a line with a figure in a column of figures.
type printedTable struct {
	lines    []line
	bands    []band
	isAnchor []bool
	pitch    float64 // the usual gap between rows
	// What holds between most of its anchors: a border, and that each is drawn before the next.
	isRuled, isOrdered bool
	// Whether most wrapped cells stand above their anchors, as a spreadsheet sets them, or below.
	wrapsAbove, wrapsBelow bool
}

func (b *builder) addTable(lines []line, hints Hints) error {
	bands, err := findColumns(lines)
	if err != nil {
		return err
	}
	placeTypedAmounts(lines, hints)
	t := &printedTable{lines: lines, bands: bands, isAnchor: make([]bool, len(lines))}
	for i, l := range lines {
		t.isAnchor[i] = slices.ContainsFunc(l.pieces, func(p piece) bool {
			return p.isFigure && (len(l.pieces) > 2 || bands[p.column].figures*2 >= bands[p.column].filled)
		})
	}
	t.measure()
	t.findWrapping()
	starts := t.rowStarts()
	texts := make([]richText, len(bands))
	for i, l := range lines {
		if starts[i] {
			b.startRow(b.row.Number+1, false)
			// A blank row ends a group of items, and so keeps its number.
			if t.pitch > 0 && l.gap > 1.7*t.pitch && !math.IsInf(l.gap, 0) {
				b.row.Number++
			}
		}
		for _, p := range l.pieces {
			p.writeTo(&texts[p.column])
		}
		if i+1 < len(lines) && !starts[i+1] {
			continue
		}
		for column := range texts {
			if err := b.put(column, texts[column].cell()); err != nil {
				return err
			}
			texts[column] = richText{text: texts[column].text[:0]}
		}
		if err := b.endRow(); err != nil {
			return err
		}
	}
	return nil
}

// writeTo adds the piece to its cell. A word that was broken after a hyphen is made whole.
func (p *piece) writeTo(cell *richText) {
	if !brokenWord().Match(cell.text[max(len(cell.text)-2, 0):]) {
		cell.write(" ", false)
	}
	cell.write(p.Text, false)
	cell.struck += int(p.struckLetters)
}

var brokenWord = text.Pattern(`[^ ]-$`)

// measure looks at what lies between each anchor and the next on its page.
func (t *printedTable) measure() {
	var gaps []float64
	last, widest, ruled := -1, 0.0, false
	borders, ordered := 0, 0
	for i, l := range t.lines {
		widest = max(widest, l.gap)
		ruled = ruled || l.ruledAbove
		if !t.isAnchor[i] {
			continue
		}
		if last >= 0 && !math.IsInf(widest, 0) {
			gaps = append(gaps, widest)
			if ruled {
				borders++
			}
			if !interleaved(t.lines[last], l) {
				ordered++
			}
		}
		last, widest, ruled = i, 0, false
	}
	slices.Sort(gaps)
	if len(gaps) > 0 {
		t.pitch = gaps[(len(gaps)-1)/3]
	}
	t.isRuled = borders*10 > len(gaps)*9
	t.isOrdered = ordered*10 >= len(gaps)*9
}

// findWrapping counts the lines that read on into an anchor, and those that read on from one.
func (t *printedTable) findWrapping() {
	above, below := 0, 0
	for i := 1; i < len(t.lines); i++ {
		switch {
		case t.lines[i-1].isHeader || !t.readsOn(i):
		case t.isAnchor[i]:
			above++
		case t.isAnchor[i-1]:
			below++
		}
	}
	t.wrapsAbove = 2*above > 3*below
	t.wrapsBelow = 2*below > 3*above
}

// rowStarts reports for each line whether it starts a row.
func (t *printedTable) rowStarts() []bool {
	starts := make([]bool, len(t.lines))
	// Within the run of joined lines: the last anchor or header, and the weakest joint since.
	last, weakest := -1, 0
	for i, l := range t.lines {
		starts[i] = i == 0 || !t.continues(i)
		if starts[i] {
			last = -1
		} else if last == i-1 || last >= 0 && t.strength(i) <= t.strength(weakest) {
			weakest = i
		}
		if t.isAnchor[i] || l.isHeader {
			if last >= 0 && (t.isAnchor[i] || t.isAnchor[last]) {
				starts[weakest] = true
			}
			last = i
		}
	}
	return starts
}

// strength ranks the joints between two anchors, where one must give.
func (t *printedTable) strength(i int) float64 {
	if t.drawnTogether(i) {
		return 0
	}
	// Gaps differ by a point or so without meaning anything, and the other evidence outweighs that much.
	gap, noise := t.lines[i].gap, t.lines[i].size/8
	if t.readsOn(i) {
		gap -= noise
	}
	if t.wrapsAbove && t.isAnchor[i-1] || t.wrapsBelow && t.isAnchor[i] {
		gap += noise
	}
	return -math.Round(gap * 4)
}

// continues weighs whether a line is of the same row as the one above it.
func (t *printedTable) continues(i int) bool {
	above, l := t.lines[i-1], t.lines[i]
	switch {
	case l.inMargin, above.inMargin, t.spans(above), t.spans(l):
		return false
	case l.gap > 1.7*l.size, l.ruledAbove && l.gap > 0.8*l.size, !near(l.size, above.size, l.size/10):
		return false
	case l.pieces[0].Typed != above.pieces[0].Typed && l.gap > 0.8*l.size:
		return false
	case i > 1 && len(above.pieces) == 1 && above.gap < 1.5*above.size && t.spans(t.lines[i-2]) && l.isHeader:
		return false // the end of a paragraph
	case t.isRuled && t.isFramed(i), l.gap < 0.94*t.pitch, t.drawnTogether(i):
		return true
	}
	return !above.isHeader && !l.isHeader && t.readsOn(i)
}

// readsOn reports whether the words of a line show that it goes on from the one above: a cell goes on in small letters,
// or after a comma, or with a word for which the line above had no room.
func (t *printedTable) readsOn(i int) bool {
	above, l := t.lines[i-1], t.lines[i]
	if t.isAnchor[i-1] && t.isAnchor[i] {
		return false
	}
	for _, upper := range above.pieces {
		below := slices.IndexFunc(l.pieces, func(p piece) bool { return p.column == upper.column })
		if below < 0 || upper.isFigure {
			continue
		}
		lower := l.pieces[below]
		first, _ := utf8.DecodeRuneInString(lower.Text)
		if unicode.IsLower(first) || unfinished().MatchString(upper.Text) {
			return true
		}
		isLeading := l.gap < 1.35*l.size && min(len(above.pieces), len(l.pieces)) == 1
		if isLeading && t.hadNoRoom(upper, lower) {
			return true
		}
	}
	return false
}

var unfinished = text.Pattern(`([,&/]|[^ ]-| (and|with|for|of))$`)

// hadNoRoom reports whether the first word of a piece would have reached the next column, had it stood after the piece above.
func (t *printedTable) hadNoRoom(upper, lower piece) bool {
	next := int(upper.column) + 1
	if next == len(t.bands) || !strings.Contains(upper.Text, " ") {
		return false
	}
	word, _, _ := strings.Cut(lower.Text, " ")
	wordWidth := (lower.Right - lower.Left) * float64(len(word)) / float64(len(lower.Text))
	// One font size allows for the space and the cells' margins.
	return upper.Right+wordWidth+upper.Size > t.bands[next].left
}

// isFramed reports whether borders lie close above and below a line, as they do not for a title.
func (t *printedTable) isFramed(i int) bool {
	hasBorder := func(l line) bool { return l.ruledAbove || math.IsInf(l.gap, 0) }
	return slices.ContainsFunc(t.lines[max(i-tallest, 0):i], func(l line) bool { return l.ruledAbove || l.isHeader }) &&
		slices.ContainsFunc(t.lines[i+1:min(i+1+tallest, len(t.lines))], hasBorder)
}

// spans reports whether a line is a title or a note, which runs across columns as no wrapped text does.
func (t *printedTable) spans(l line) bool {
	from, to := overlapped(t.bands, l.pieces[0])
	return len(l.pieces) == 1 && to-from > 1
}

// drawnTogether reports whether the order of drawing ties a line to the one
// above: the lower to a line further up, or the upper to one further down.
func (t *printedTable) drawnTogether(i int) bool {
	for j := i - 1; t.isOrdered && j >= max(i-tallest, 0) && !math.IsInf(t.lines[j+1].gap, 0); j-- {
		if interleaved(t.lines[j], t.lines[i]) {
			return true
		}
		if t.isAnchor[j] {
			break
		}
	}
	for j := i + 1; t.isOrdered && j < min(i+tallest, len(t.lines)) && !t.isAnchor[j-1] && !math.IsInf(t.lines[j].gap, 0); j++ {
		if interleaved(t.lines[i-1], t.lines[j]) {
			return true
		}
	}
	return false
}

// interleaved reports whether two lines were drawn in turns, as a row is when
// each cell is finished before the next.
func interleaved(a, b line) bool {
	byOrder := func(p, q piece) int { return int(p.order - q.order) }
	firstA, lastA := slices.MinFunc(a.pieces, byOrder).order, slices.MaxFunc(a.pieces, byOrder).order
	firstB, lastB := slices.MinFunc(b.pieces, byOrder).order, slices.MaxFunc(b.pieces, byOrder).order
	// Some programs draw all the wrapped cells last, which shows nothing.
	others := int(max(lastA, lastB)-min(firstA, firstB)) + 1 - len(a.pieces) - len(b.pieces)
	return firstA < lastB && firstB < lastA && others <= tallest
}
