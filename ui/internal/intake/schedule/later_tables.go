package schedule

import (
	"fmt"
	"slices"
	"strings"

	"loadline/ui/internal/intake/grid"
)

// maxTables bounds the work of sizing up a sheet again under each new header.
const maxTables = 200

// laterHeader handles a header below the first, and reports whether body[i] is
// one. If it orders its columns otherwise, the rows under it are read by it.
func (w *walker) laterHeader(i int) (bool, error) {
	r, first, chosen := w.body[i], w.sheet.Rows[w.header], w.reading.Mapping[w.main.Key]
	switch {
	case sameText(r, first):
		w.layout, w.headerFields = w.first, r.Fields
	case w.header > 0 && sameText(r, w.sheet.Rows[w.header-1]):
		// The upper half of a header, or the last title.
	case sameText(r, w.body[0]) && r.At(chosen).Text != "" && strings.HasSuffix(w.first.sources[chosen].Header, " "+r.At(chosen).Text):
		// The lower half.
	case !slices.ContainsFunc(r.Cells, w.namesMoney) || !w.judge(r).strong():
		return false, nil
	case r.Number != first.Number+1 && !sameText(r, w.body[0]):
		w.headerFields = r.Fields
		if !w.startTable(w.body[i:min(i+headerSearch, len(w.body))]) {
			return true, fmt.Errorf("row %d starts another table, whose amounts are unclear: put each table on its own sheet, or paste one at a time", r.Number)
		}
	}
	w.skip(r, "a header")
	return true, nil
}

func sameText(a, b grid.Row) bool {
	return slices.EqualFunc(a.Cells, b.Cells, func(a, b grid.Cell) bool { return strings.EqualFold(a.Text, b.Text) })
}

// startTable maps the columns afresh from a header and a sample of its rows.
func (w *walker) startTable(rows []grid.Row) bool {
	if w.tables++; w.tables > maxTables {
		return false
	}
	next := &table{sheet: &grid.Sheet{Rows: rows, Width: w.sheet.Width}, list: w.list}
	next.surveyFrom(0)
	if !slices.ContainsFunc(next.sources, func(s source) bool { return s.figures > 0 }) {
		return true
	}
	if chosen := w.first.sources[w.reading.Mapping[w.main.Key]].Header; chosen != "" {
		if found, err := next.sourcesNamed(chosen); err == nil && len(found) == 1 {
			next.options.Mapping = map[string]int{w.main.Key: found[0]}
		}
	}
	next.options.Style = w.options.Style
	if next.mapColumns() != nil {
		return false
	}
	w.layout = next.layout
	w.notes.at(rows[0].Number, "another table", "another table starts here, with other columns, and its amounts were taken from %s",
		quoted(next.sources[next.at[w.main.Key]].Name()))
	for _, warning := range next.notes.warnings() {
		w.notes.say("In the table at row %d: %s", rows[0].Number, warning)
	}
	return true
}
