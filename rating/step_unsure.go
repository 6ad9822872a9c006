package rating

import (
	"strconv"
	"strings"

	"loadline/tables/text"
)

// An item's "unsure" says that its category is a guess that nobody has confirmed. It is no
// part of the form, so no document lists it as a column, and no step reads it.
const unsureKey = "unsure"

// mostUnsureNamed keeps the notice to a line or two.
const mostUnsureNamed = 12

// noteUnsure gives one notice for the rows whose answer to a field is marked unsure.
func (s *scope) noteUnsure(items listing, field string) {
	if s.checked {
		return
	}
	var first *scope
	var named []string
	count := 0
	for i := range items.rows {
		row, unsure := &items.rows[i], false
		if row.take(unsureKey) != nil {
			row.offForm(func() { unsure = row.flag(unsureKey) })
		}
		if !unsure {
			continue
		}
		if count++; first == nil {
			first = row
		}
		if count <= mostUnsureNamed {
			named = append(named, strconv.Itoa(i+1))
		}
		row.clearedBy(field)
	}
	if count > len(named) {
		named = append(named, "and "+strconv.Itoa(count-len(named))+" more")
	}
	if first != nil {
		first.notice(field, "The %s of %s is a guess that nobody has confirmed: no. %s",
			strings.ToLower(first.wording(field).Label), text.Counted(count, "item"), strings.Join(named, ", "))
	}
}

// clearedBy has a new answer to the field take the row's mark away.
func (s *scope) clearedBy(field string) {
	if s.within == nil {
		return
	}
	row := s.within.row
	for i := range row.Fields {
		if row.Fields[i].Path == s.path(field) {
			row.Fields[i].Clears = s.path(unsureKey)
		}
	}
}
