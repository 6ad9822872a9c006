package layout

import (
	"slices"
	"sort"
	"strings"
)

// A frame is the room that a table has, in its ruler's units.
type frame struct {
	measure           ruler
	room, gap, indent int
}

// A fitted table has the columns that stay, and a width for each.
type fitted struct {
	frame
	Table
	kept, folded []int
	widths       []int
}

// A column's extent is what it needs to break no word, and to break no line.
type extent struct{ word, line int }

func (f frame) extents(t Table) []extent {
	extents := make([]extent, len(t.Columns))
	for c, column := range t.Columns {
		label := OneLine(column.Label)
		// A long heading wraps before it takes room from the rows.
		e := extent{word: max(1, f.measure.longestWord(label))}
		e.line = max(e.word, min(f.measure(label), f.room/8))
		for _, r := range t.Rows {
			if r.Style == GroupRow {
				continue
			}
			text, indent := OneLine(r.cell(c)), f.indentOf(r, c)
			if width := indent + f.measure(text); width > e.word {
				e = extent{max(e.word, indent+f.measure.longestWord(text)), max(e.line, width)}
			}
		}
		extents[c] = extent{min(e.word, f.room/3), e.line}
	}
	return extents
}

func (f frame) indentOf(r Row, column int) int {
	if column > 0 {
		return 0
	}
	return r.Depth * f.indent
}

// fit folds columns away until the rest are readable, and shares the room among those.
func (f frame) fit(t Table) fitted {
	extents, fit := f.extents(t), fitted{frame: f, Table: t}
	for c := range t.Columns {
		fit.kept = append(fit.kept, c)
	}
	for {
		wanted, fold := -f.gap, 0
		for _, c := range fit.kept {
			wanted += f.gap + min(extents[c].line, f.room/3)
			fold = max(fold, t.Columns[c].Fold)
		}
		if wanted <= f.room || fold == 0 {
			break
		}
		fit.kept = slices.DeleteFunc(fit.kept, func(c int) bool { return t.Columns[c].Fold == fold })
	}
	for c := range t.Columns {
		if !slices.Contains(fit.kept, c) {
			fit.folded = append(fit.folded, c)
		}
	}
	fit.shareRoom(extents)
	return fit
}

// shareRoom narrows the widest columns first, and breaks words only when it must.
func (f *fitted) shareRoom(extents []extent) {
	room := f.room - f.gap*(len(f.kept)-1)
	f.widths = make([]int, len(f.kept))
	spare := func(width func(extent) int) int {
		left := room
		for i, c := range f.kept {
			f.widths[i] = width(extents[c])
			left -= f.widths[i]
		}
		return left
	}
	capped := func(e extent, most int) int { return max(e.word, min(e.line, most)) }
	if spare(func(e extent) int { return e.word }) < 0 {
		capped = func(e extent, most int) int { return min(e.word, most) }
	}
	spareAt := func(most int) int { return spare(func(e extent) int { return capped(e, most) }) }
	left := spareAt(sort.Search(room, func(most int) bool { return spareAt(most+1) < 0 }))

	for i, c := range f.kept {
		if more := f.measure(OneLine(f.Columns[c].Label)) - f.widths[i]; 0 < more && more <= left {
			f.widths[i], left = f.widths[i]+more, left-more
		}
	}
	var wide []int
	for i, c := range f.kept {
		if f.Columns[c].Wide {
			wide = append(wide, i)
		}
	}
	for n, i := range wide {
		more := left / (len(wide) - n)
		f.widths[i], left = f.widths[i]+more, left-more
	}
}

// headings is the row of column labels, if there are any.
func (f *fitted) headings() (r Row, labelled bool) {
	r.Cells = make([]string, len(f.Columns))
	for _, c := range f.kept {
		r.Cells[c] = f.Columns[c].Label
		labelled = labelled || f.Columns[c].Label != ""
	}
	return r, labelled
}

// A piece is text at a distance from the left margin.
type piece struct {
	at   int
	text string
}

// lines sets a row out, and gives apart the lines of its folded columns.
func (f *fitted) lines(r Row) (main, under [][]piece) {
	if r.Style == GroupRow {
		return f.across(r.cell(0), 0), nil
	}
	at, underAt := 0, 0
	for i, c := range f.kept {
		indent := f.indentOf(r, c)
		for n, text := range f.measure.wrap(r.cell(c), f.widths[i]-indent) {
			if n == len(main) {
				main = append(main, make([]piece, 0, len(f.kept)))
			}
			if f.Columns[c].Right {
				indent = f.widths[i] - f.measure(text)
			}
			if text != "" {
				main[n] = append(main[n], piece{at + indent, text})
			}
		}
		at += f.widths[i] + f.gap
		if i == 0 {
			underAt = at
		}
	}
	var values []string
	for _, c := range f.folded {
		if r.cell(c) != "" {
			values = append(values, f.Columns[c].Prefix+r.cell(c))
		}
	}
	if len(values) > 0 {
		under = f.across(strings.Join(values, "; "), min(underAt+f.indent, f.room/2))
	}
	return main, under
}

func (f *fitted) across(text string, at int) (lines [][]piece) {
	for _, line := range f.measure.wrap(text, f.room-at) {
		lines = append(lines, []piece{{at, line}})
	}
	return lines
}
