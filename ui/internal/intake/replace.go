package intake

import (
	"cmp"
	"strings"

	"loadline/rating/quote"
)

// A Change is a row that a new schedule adds, removes or revalues. Before or After is nil for the first two.
type Change struct{ Before, After *quote.Value }

// Replace returns the rows to stand in place of the old ones, and what changes.
//
// A row is the same as an old one if it has its serial number or, failing that, its
// description. It keeps whatever the underwriter settled about it and the file does not say.
func (t Target) Replace(old []*quote.Value, rows []Row) (replaced []*quote.Value, changes []Change) {
	was, taken := make([]*quote.Value, len(rows)), make([]bool, len(old))
	for _, identity := range []func(*quote.Value) string{bySerial, t.byWordsAndValue, byWords} {
		waiting := map[string][]int{}
		for i, row := range old {
			if key := identity(row); key != "" && !taken[i] {
				waiting[key] = append(waiting[key], i)
			}
		}
		for n, row := range rows {
			key := identity(row.Value)
			if was[n] != nil || len(waiting[key]) == 0 {
				continue
			}
			if match := waiting[key][0]; !otherSerial(old[match], row.Value) {
				was[n], taken[match] = old[match], true
				waiting[key] = waiting[key][1:]
			}
		}
	}
	for n, row := range rows {
		replaced = append(replaced, t.merge(was[n], row))
		if was[n] == nil || t.Amount(was[n]) != t.Amount(row.Value) {
			changes = append(changes, Change{was[n], row.Value})
		}
	}
	for i, row := range old {
		if !taken[i] {
			changes = append(changes, Change{Before: row})
		}
	}
	return replaced, changes
}

func (t Target) merge(old *quote.Value, row Row) *quote.Value {
	if old.Kind() != quote.IsObject {
		return row.Value
	}
	sorted := CategoryColumn(t.Columns)
	// A suggestion leaves the old category as it was, confirmed or not.
	kept := row.Suggested && old.Field(sorted.Key) != nil
	if !kept {
		old = Confirmed(old)
	}
	for i, key := range row.Value.Keys() {
		if !kept || key != sorted.Key && key != quote.UnsureKey {
			old = old.With(key, row.Value.Items()[i])
		}
	}
	return old
}

func words(row *quote.Value, keys ...string) string {
	var all []string
	for _, key := range keys {
		all = append(all, strings.Fields(strings.ToLower(row.Field(key).String()))...)
	}
	return strings.Join(all, " ")
}

func bySerial(row *quote.Value) string { return words(row, "serial") }
func byWords(row *quote.Value) string  { return words(row, "description", "month") }

func (t Target) byWordsAndValue(row *quote.Value) string { return byWords(row) + "\n" + t.Amount(row) }

func otherSerial(a, b *quote.Value) bool {
	return bySerial(a) != "" && bySerial(b) != "" && bySerial(a) != bySerial(b)
}

// Amount is a row's main amount, for a person.
func (t Target) Amount(row *quote.Value) string {
	if main := t.main(); main != nil {
		return t.Cell(row, *main)
	}
	return ""
}

// Name is what to call the changed row.
func (c Change) Name() string {
	row := cmp.Or(c.After, c.Before)
	name := row.Description() + " " + row.Field("month").String() + " " + row.Serial()
	return strings.Join(strings.Fields(name), " ")
}
