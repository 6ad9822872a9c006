// Package compare works with more than one version of a quote: its options, the picks that reach a target premium,
// its renewal at the expiring rates, and what moved between two versions.
package compare

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// A Difference is one input that differs between two versions of a quote.
type Difference struct {
	Label, Before, After string
	// Moved is the dollars that it added, given the differences listed before it.
	Moved int64
	// WithNext is set when it has no price alone, and its dollars are in the next one's.
	WithNext bool
}

const tablesLabel = "Rate tables and factors"

// A list with more changed rows than this is one difference.
const mostRowDifferences = 20

// Versions lists what differs between two versions. When both have a premium,
// the dollars moved sum exactly to the difference between them.
//
// It makes the changes one at a time on the earlier tables, rating after each,
// and changes the tables last.
func Versions(before, after *quote.Value, then, now rating.Request) []Difference {
	then.Detail, now.Detail = rating.Premiums, rating.Premiums
	first, last := rating.Rate(before, then), rating.Rate(after, now)
	priced := first.Priced() && last.Priced()
	halfway := then
	halfway.Lenient, halfway.Unbounded = true, true

	var differences []Difference
	pending := changedPaths("", before, after)
	q, premium := before, first.Premium
	for len(pending) > 0 {
		at, rated := 0, first
		if priced {
			at, rated = nextPriced(q, after, pending, halfway)
		}
		path := pending[at]
		difference := describe(path, before, after, then, now)
		q, pending = q.With(path, after.At(path)), slices.Delete(pending, at, at+1)
		if priced && rated.Priced() {
			difference.Moved, premium = rated.Premium-premium, rated.Premium
		}
		difference.WithNext = priced && !rated.Priced()
		differences = append(differences, difference)
	}
	if n := len(differences); priced && (premium != last.Premium || n > 0 && differences[n-1].WithNext) {
		differences = append(differences, Difference{
			Label: tablesLabel, Before: then.Tables.Name, After: now.Tables.Name, Moved: last.Premium - premium,
		})
	}
	return differences
}

// nextPriced finds a pending change that can be priced by itself, or else the first.
func nextPriced(q, after *quote.Value, pending []string, request rating.Request) (int, *rating.Result) {
	for at, path := range pending {
		// A whole list is replaced only after the changes inside it, whose positions it would shift.
		if slices.ContainsFunc(pending[:at], func(earlier string) bool { return quote.Within(earlier, path) }) {
			continue
		}
		if rated := rating.Rate(q.With(path, after.At(path)), request); rated.Priced() {
			return at, rated
		}
	}
	return 0, rating.Rate(q.With(pending[0], after.At(pending[0])), request)
}

// groups are the objects that only gather fields: their absence means nothing by itself.
var groups = []string{"features", "loads", "rates", "modifications", "factors", "modes", "carrier", "owned", "air", "rail"}

func changedPaths(path string, a, b *quote.Value) []string {
	key := path[strings.LastIndexByte(path, '.')+1:]
	var paths []string
	switch {
	case a.Equal(b), strings.HasSuffix(key, quote.ReasonSuffix+quote.GivenForSuffix):
	case key == "options" || key == "approvals" || key == "referrals":
		return []string{path}
	case a.Kind() == quote.IsObject && b.Kind() == quote.IsObject && a.Field("class").Equal(b.Field("class")),
		(a == nil || b == nil) && slices.Contains(groups, key) && len(a.Keys())+len(b.Keys()) > 0:
		for _, key := range quote.KeysOfBoth(a, b) {
			paths = append(paths, changedPaths(quote.Join(path, key), a.Field(key), b.Field(key))...)
		}
	case a.Kind() == quote.IsList && b.Kind() == quote.IsList:
		return changedRows(path, a.Items(), b.Items())
	default:
		return []string{path}
	}
	return paths
}

func changedRows(path string, a, b []*quote.Value) []string {
	var paths []string
	_, tail := quote.CommonEnds(a, b)
	rows := 0
	for i := range min(len(a), len(b)) - tail {
		sameRow := a[i].Field("description").Equal(b[i].Field("description")) && a[i].Field("class").Equal(b[i].Field("class"))
		if len(a) != len(b) && !sameRow {
			break
		}
		if changed := changedPaths(quote.Index(path, i), a[i], b[i]); len(changed) > 0 {
			paths, rows = append(paths, changed...), rows+1
		}
		if rows > mostRowDifferences {
			return []string{path}
		}
	}
	if len(a) != len(b) {
		paths = append(paths, path)
	}
	return paths
}

// describe puts a changed path in the words of the form.
func describe(path string, before, after *quote.Value, then, now rating.Request) Difference {
	oldLabel, was := describeAt(path, before, then)
	label, is := describeAt(path, after, now)
	if label == "" {
		label = oldLabel
	}
	if label == "" {
		label = engine.Titled(cmp.Or(path[strings.LastIndexByte(path, '.')+1:], "quote"))
	}
	if was == is && before.At(path).Kind() == quote.IsList {
		is += ", edited"
	}
	return Difference{Label: label, Before: was, After: is}
}

func describeAt(path string, q *quote.Value, request rating.Request) (label, shown string) {
	request.Detail, request.Focus = rating.Form, path
	rated := rating.Rate(q, request)
	if label, shown, found := findField(path, rated.Fields); found {
		return label, shown
	}
	var names []string
	for _, coverage := range rated.Coverages {
		names = append(names, coverage.Name)
		if coverage.Path == path {
			return "Coverage", coverage.Name
		}
		if label, shown, found := findField(path, coverage.Fields); found && len(rated.Coverages) > 1 {
			return coverage.Name + ": " + label, shown
		} else if found {
			return label, shown
		}
	}
	value := q.At(path)
	switch path {
	case quote.CoveragesKey:
		return "Coverages", strings.Join(names, ", ")
	case "options", "approvals", "referrals":
		return "", text.Counted(len(value.Items()), strings.TrimSuffix(path, "s"))
	default:
		return "", text.Harmless(value.String())
	}
}

func findField(path string, fields []rating.Field) (label, shown string, found bool) {
	part := ""
	for _, field := range fields {
		if field.Depth == 0 {
			part = ""
		}
		switch {
		case field.Path == path && field.List != nil && field.List.Total != "":
			return part + field.Label, field.Shown + ", " + field.List.Total, true
		case field.Path == path && field.Range != nil && field.Range.Pick && field.Value == "":
			return part + field.Label, field.Shown + " (suggested)", true
		case field.Path == path:
			return part + field.Label, field.Shown, true
		case field.Kind == rating.Part:
			part = field.Label + ": "
		case field.List != nil && quote.Within(path, field.Path):
			for _, row := range field.List.Rows {
				if label, shown, found := findField(path, row.Fields); found {
					return label + " of " + field.List.Noun + " " + engine.Constant(row.Number()).String(), shown, true
				}
			}
		}
	}
	return "", "", false
}
