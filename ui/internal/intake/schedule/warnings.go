package schedule

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/tables/text"
)

// notes gathers warnings, and folds those that recur so that a fault in every
// row of a long file is still one line.
type notes struct{ list []note }

type note struct {
	kind, text string
	row        int
	rows       []int // the others
}

func (n *notes) say(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if !slices.ContainsFunc(n.list, func(old note) bool { return old.text == text }) {
		n.list = append(n.list, note{text: text})
	}
}

// at words the first warning of a kind, and adds only the row for the rest.
func (n *notes) at(row int, kind, format string, args ...any) {
	i := slices.IndexFunc(n.list, func(old note) bool { return old.kind == kind })
	if i < 0 {
		text := fmt.Sprintf("Row %d: ", row) + fmt.Sprintf(format, args...) + "."
		n.list = append(n.list, note{kind: kind, text: text, row: row})
		return
	}
	if old := &n.list[i]; old.row != row && (old.rows == nil || old.rows[len(old.rows)-1] != row) {
		old.rows = append(old.rows, row)
	}
}

// drop withdraws the warnings whose kind starts so.
func (n *notes) drop(kind string) {
	n.list = slices.DeleteFunc(n.list, func(old note) bool { return strings.HasPrefix(old.kind, kind) })
}

// names reports whether any warning is about the row.
func (n *notes) names(row int) bool {
	return slices.ContainsFunc(n.list, func(old note) bool { return old.row == row || slices.Contains(old.rows, row) })
}

func (n *notes) clone() notes { return notes{slices.Clone(n.list)} }

func (n *notes) warnings() []string {
	var texts []string
	for _, note := range n.list {
		if len(note.rows) > 0 {
			texts = append(texts, note.text+" Likewise "+rowList(note.rows)+".")
		} else {
			texts = append(texts, note.text)
		}
	}
	return texts
}

// rowList names the first few rows and counts the rest.
func rowList(rows []int) string {
	const shown = 6
	if len(rows) == 1 {
		return "row " + strconv.Itoa(rows[0])
	}
	var names []string
	for _, number := range rows[:min(len(rows), shown)] {
		names = append(names, strconv.Itoa(number))
	}
	if len(rows) > shown {
		names = append(names, strconv.Itoa(len(rows)-shown)+" more")
	}
	return "rows " + text.All(names)
}
