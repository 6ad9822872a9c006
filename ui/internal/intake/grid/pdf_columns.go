package grid

import (
	"cmp"
	"slices"
	"strings"
)

// A band is the stretch of a page's width that one column's text takes up.
type band struct {
	left, right float64
	named       bool // by the header
	// Of the lines below the header: how many have text here, how many a figure,
	// and how many have text both here and in the next band.
	filled, figures, withNext int
}

// findColumns gives each piece of a table its column, and returns the columns.
func findColumns(lines []line) ([]band, error) {
	evidence := evidenceIn(lines)
	var bands []band
	for _, l := range evidence {
		for _, p := range l.pieces {
			// Text over several bands is a heading or has run over, and shows nothing.
			from, to := overlapped(bands, p)
			switch to - from {
			case 0:
				bands = slices.Insert(bands, from, band{left: p.Left, right: p.Right})
			case 1:
				bands[from].left = min(bands[from].left, p.Left)
				bands[from].right = max(bands[from].right, p.Right)
			}
		}
		if len(bands) > MaxColumns {
			return nil, errColumns
		}
	}
	if len(bands) == 0 {
		bands = []band{{}}
	}
	var walls []float64
	for _, l := range evidence {
		if l.isHeader && walls == nil {
			walls = l.walls
		}
	}
	for changed := true; changed; {
		countPieces(bands, evidence)
		bands, changed = mergeBands(bands, walls)
	}
	for _, l := range lines {
		if !l.inMargin {
			placePieces(bands, l)
		}
	}
	return bands, nil
}

// evidenceIn picks the lines that show the columns, the most usual first: the
// header, and the lines below it that could be items.
func evidenceIn(lines []line) (evidence []line) {
	start := max(slices.IndexFunc(lines, func(l line) bool { return l.isHeader }), 0)
	usual := map[int]int{}
	for _, l := range lines[start:] {
		if l.isHeader || l.isFigures() && !l.inMargin {
			evidence = append(evidence, l)
			usual[len(l.pieces)] += len(l.pieces)
		}
	}
	slices.SortStableFunc(evidence, func(a, b line) int { return cmp.Compare(usual[len(b.pieces)], usual[len(a.pieces)]) })
	return evidence
}

// overlapped returns the range of the bands that a piece touches. If it is empty,
// the piece lies just before it.
func overlapped(bands []band, p piece) (from, to int) {
	from, _ = slices.BinarySearchFunc(bands, p.Left, func(b band, x float64) int { return cmp.Compare(b.right, x) })
	for to = from; to < len(bands) && bands[to].left <= p.Right; {
		to++
	}
	return from, to
}

// placePieces puts text where it starts and a figure where it ends, as they are aligned.
func placePieces(bands []band, l line) {
	taken := -1
	for i, p := range l.pieces {
		column, to := overlapped(bands, p)
		switch {
		case column == to:
			if column == len(bands) || column > max(taken+1, 0) && p.Left-bands[column-1].right < bands[column].left-p.Right {
				column--
			}
		case p.isFigure:
			column = to - 1
		case column == taken && column+1 < to:
			column++
		}
		l.pieces[i].column = int16(column)
		taken = column
	}
}

func countPieces(bands []band, evidence []line) {
	for i, b := range bands {
		bands[i] = band{left: b.left, right: b.right}
	}
	for _, l := range evidence {
		placePieces(bands, l)
		for i, p := range l.pieces {
			b := &bands[p.column]
			if l.isHeader {
				b.named = true
				continue
			}
			b.filled++
			if p.isFigure {
				b.figures++
			}
			if i+1 < len(l.pieces) && l.pieces[i+1].column == p.column+1 {
				b.withNext++
			}
		}
	}
}

// mergeBands joins each band without a name to a neighbour that is the same
// column aligned otherwise, such as a header at the left over figures at the
// right. No line has text in both, and no border runs between them.
func mergeBands(bands []band, walls []float64) (merged []band, changed bool) {
	// apart reports whether a border parts a band from the next.
	apart := func(i int) bool {
		return slices.ContainsFunc(walls, func(x float64) bool { return x > bands[i].right-1 && x < bands[i+1].left+1 })
	}
	// Between borders there is one column, whatever it holds.
	fits := func(i int) bool {
		if i < 0 || i+1 == len(bands) || apart(i) || bands[i].named && bands[i+1].named {
			return false
		}
		return bands[i].withNext == 0 || len(walls) > 3
	}
	joinsNext := make([]bool, len(bands))
	for i, b := range bands {
		left := fits(i-1) && (i < 2 || !joinsNext[i-2])
		right := fits(i)
		if b.named || i > 0 && joinsNext[i-1] {
			continue
		}
		if left && right {
			// Figures keep to the right of their column and text to the left, unless
			// the header on the other side has nothing else that it could stand over.
			left = b.figures*2 > b.filled
			if lacksColumn(bands, i-1, i-2) != lacksColumn(bands, i+1, i+2) {
				left = lacksColumn(bands, i-1, i-2)
			}
		}
		if left {
			joinsNext[i-1] = true
			bands[i].named = bands[i-1].named
		} else if right {
			joinsNext[i] = true
		}
	}
	for i, b := range bands {
		if i > 0 && joinsNext[i-1] {
			merged[len(merged)-1].right = b.right
		} else {
			merged = append(merged, b)
		}
	}
	return merged, len(merged) < len(bands)
}

// lacksColumn reports whether a band is a header with nothing under it, nor in the band beyond.
func lacksColumn(bands []band, i, beyond int) bool {
	return bands[i].filled == 0 && (beyond < 0 || beyond >= len(bands) || bands[beyond].named)
}

// placeTypedAmounts reads a note that was typed on a line of its own, without regard to the columns. If it ends in dollars,
// and the table has dollars in only one column, they go there.
func placeTypedAmounts(lines []line, hints Hints) {
	isTyped := func(l line) bool { return !slices.ContainsFunc(l.pieces, func(p piece) bool { return !p.Typed }) }
	header := slices.IndexFunc(lines, func(l line) bool { return l.isHeader })
	body := lines[header+1:]
	column := int16(-1)
	for _, l := range body {
		for _, p := range l.pieces {
			if p.Typed || !p.isFigure || !strings.HasPrefix(p.Text, "$") {
				continue
			}
			if column >= 0 && column != p.column {
				return
			}
			column = p.column
		}
	}
	for i, l := range body {
		last := &l.pieces[len(l.pieces)-1]
		start := strings.LastIndex(last.Text, "$")
		if start < 0 || l.pieces[0].column >= column || !isTyped(l) || !hints.IsFigure(last.Text[start:]) {
			continue
		}
		amount := *last
		amount.Text, amount.column, amount.isFigure = last.Text[start:], column, true
		last.Text = last.Text[:start]
		body[i].pieces = append(slices.Clip(l.pieces), amount)
	}
}
