package intake

import (
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/category"
)

// Reclass puts the coverage at a path under another class. The facts that both classes
// ask for carry over, with categories suggested afresh. Picks do not: they belong to one manual's ranges.
func Reclass(q *quote.Value, path, class string, request rating.Request, company *category.Company) *quote.Value {
	request.Detail, request.Lenient = rating.Form, true
	old := q.At(path)
	q = q.With(path, quote.Object().With("class", quote.Text(class)))
	for _, coverage := range rating.Rate(q, request).Coverages {
		for _, field := range coverage.Fields {
			key, ours := strings.CutPrefix(field.Path, path+".")
			switch value := old.At(key); {
			case !ours || value == nil:
			case field.List != nil:
				q = q.With(field.Path, For(q, &field, request).carry(value.Items(), company))
			case field.Kind == rating.Money || field.Kind == rating.Count || field.Kind == rating.Lookup || field.Kind == rating.Question:
				q = q.With(field.Path, value)
			}
		}
	}
	for _, problem := range rating.Rate(q, request).Problems {
		if !problem.Missing && strings.HasPrefix(problem.Field, path+".") && q.At(problem.Field).Kind() < quote.IsObject {
			q = q.With(problem.Field, nil)
		}
	}
	return q
}

func (t Target) carry(old []*quote.Value, company *category.Company) *quote.Value {
	sorter := NewSorter(t.Class, Sorted(t.Columns), company)
	rows := make([]*quote.Value, len(old))
	for i, was := range old {
		row := quote.Object()
		for _, column := range t.Columns {
			if column.Kind != rating.OneOf {
				row = row.With(column.Key, was.Field(column.Key))
			}
		}
		rows[i] = sorter.sort(row).Value
	}
	return quote.List(rows...)
}
