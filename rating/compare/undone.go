package compare

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"loadline/rating/internal/engine"
	"loadline/rating/quote"
)

// Undone lists what saving an edited copy of a quote would undo. The copy was taken when the quote was as in base,
// and the quote has since become saved. Each text says what was done since, and what the copy has in its place.
func Undone(base, saved, edited *quote.Value) []string {
	var u undoing
	u.fields("", base, saved, edited)
	return u.found
}

type undoing struct{ found []string }

// keptByTheDesk are the fields that a desk keeps or writes itself, whatever a file says.
var keptByTheDesk = []string{"approvals", "referrals", "stamp"}

func (u *undoing) fields(path string, base, saved, edited *quote.Value) {
	keys := slices.Clone(saved.Keys())
	for _, key := range base.Keys() {
		if saved.Field(key) == nil {
			keys = append(keys, key)
		}
	}
	for _, key := range keys {
		if path == "" && slices.Contains(keptByTheDesk, key) || strings.HasSuffix(key, quote.ReasonSuffix+quote.GivenForSuffix) {
			continue
		}
		u.value(quote.Join(path, key), meant(key, base), meant(key, saved), meant(key, edited))
	}
}

// meant is a field of an object, or nil if it says no more than its absence would.
func meant(key string, object *quote.Value) *quote.Value {
	if value := object.Field(key); !quote.SaysNothing(key, value) {
		return value
	}
	return nil
}

func (u *undoing) value(path string, base, saved, edited *quote.Value) {
	kind := cmp.Or(saved, base).Kind()
	switch {
	case base.Equal(saved), saved.Equal(edited):
	case kind == quote.IsList && saved.Kind() != quote.IsText && edited.Kind() != quote.IsText:
		u.rows(path, base, saved, edited)
	case kind == quote.IsObject && saved != nil && (edited != nil || base != nil):
		u.fields(path, base, saved, edited)
	case saved == nil:
		u.found = append(u.found, path+" was removed, and would come back")
	case kind == quote.IsObject:
		u.found = append(u.found, path+" was added, and would be removed")
	case edited == nil:
		u.found = append(u.found, path+" was set to "+saved.Cited()+", and would be cleared")
	default:
		u.found = append(u.found, path+" was set to "+saved.Cited()+", and would become "+edited.Cited())
	}
}

func (u *undoing) rows(path string, base, saved, edited *quote.Value) {
	baseKeys, inBase := rowsByIdentity(base)
	savedKeys, inSaved := rowsByIdentity(saved)
	_, inEdited := rowsByIdentity(edited)
	for i, key := range savedKeys {
		row := inSaved[key]
		switch {
		case inEdited[key] != nil:
			u.value(quote.Index(path, i), inBase[key], row, inEdited[key])
		case inBase[key] == nil:
			u.found = append(u.found, rowNamed(row)+" was added to "+path+", and would be removed")
		case !inBase[key].Equal(row):
			u.found = append(u.found, rowNamed(row)+" was altered in "+path+", and would be removed")
		}
	}
	for _, key := range baseKeys {
		if inSaved[key] == nil && inEdited[key] != nil {
			u.found = append(u.found, rowNamed(inBase[key])+" was removed from "+path+", and would come back")
		}
	}
}

// rowsByIdentity gives each row of a list a key that it keeps when it is moved or altered, as far as it has one.
func rowsByIdentity(list *quote.Value) (keys []string, rows map[string]*quote.Value) {
	rows = map[string]*quote.Value{}
	alike := map[string]int{}
	for _, row := range list.Items() {
		identity := lastingKeyOf(row)
		alike[identity]++
		key := identity + "#" + strconv.Itoa(alike[identity])
		keys, rows[key] = append(keys, key), row
	}
	return keys, rows
}

func lastingKeyOf(row *quote.Value) string {
	switch {
	case row.Field("class") != nil, row.Field(quote.CoveragesKey) != nil:
		return row.Field("class").Normalized() + " " + row.Field("description").Normalized()
	case row.Field("serial").Normalized() != "":
		return "serial " + row.Field("serial").Normalized()
	}
	return string(quote.AppendMeaning([]byte(row.Field("description").Normalized()), row))
}

func rowNamed(row *quote.Value) string {
	name := cmp.Or(row.RowName(), row.Field("class").Short(), row.Field("category").Short(), "a row")
	if serial := row.Field("serial").Short(); serial != "" {
		name += " (serial " + serial + ")"
	}
	if amount := engine.AmountOfRow(row); amount != "" {
		name += " at " + amount
	}
	return name
}
