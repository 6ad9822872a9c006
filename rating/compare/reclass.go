package compare

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
)

// A Categorizer gives the rows of a list their categories under a class, whose column of categories it is shown.
type Categorizer func(class string, column *rating.Column, rows []*quote.Value) []*quote.Value

// Reclass puts a coverage of the request's option under another class. Everything that the new class accepts carries over,
// and left names what it does not. Picks and categories belong to one manual, so they start afresh and are not named.
func Reclass(q *quote.Value, place int, class string, request rating.Request, categorize Categorizer) (_ *quote.Value, left []string) {
	path := quote.CoveragePath(request.Option, place)
	request.Detail, request.Lenient, request.Focus, request.ListPicks = rating.Form, true, "", true
	before := rating.Rate(q, request)
	if place >= len(before.Coverages) || strings.EqualFold(before.Coverages[place].Class, class) {
		return q, nil
	}
	old, was := q, before.Coverages[place].Fields
	q = withoutPicks(q, path, before.Figures).With(path+".class", quote.Text(class))
	for _, field := range was {
		if column := categoriesOf(field); column != nil {
			q = withoutColumns(q, field.Path, column.Key, quote.UnsureKey)
		}
	}
	request.ListPicks = false
	for _, field := range rating.Rate(q, request).Coverages[place].Fields {
		if column := categoriesOf(field); column != nil {
			q = q.With(field.Path, quote.List(categorize(class, column, q.At(field.Path).Items())...))
		}
		// An amount that the old class gave by default, such as its standard deductible, is part of the cover too.
		at := slices.IndexFunc(was, func(f rating.Field) bool { return f.Path == field.Path })
		if at >= 0 && field.Kind == rating.Money && field.Letter && field.Value == "" && was[at].Default != field.Default {
			if was[at].Default != "" {
				q, old = q.With(field.Path, quote.Number(was[at].Default)), old.With(field.Path, quote.Number(was[at].Default))
			}
		}
	}
	q = withoutRefused(q, path, request, before.Problems)
	return q, leftBehind(was, old, q)
}

// categoriesOf gives the column that sorts a list's rows by a manual's own categories, or nil.
func categoriesOf(field rating.Field) *rating.Column {
	if field.List == nil {
		return nil
	}
	at := slices.IndexFunc(field.List.Columns, func(c rating.Column) bool { return c.Keywords != nil })
	if at < 0 {
		return nil
	}
	return &field.List.Columns[at]
}

func withoutPicks(q *quote.Value, coverage string, figures []engine.ChosenFigure) *quote.Value {
	var edits []quote.Edit
	for _, figure := range figures {
		if quote.Within(figure.Path, coverage) && !figure.Modifies() {
			reason := figure.Path + quote.ReasonSuffix
			edits = append(edits, quote.Edit{Path: figure.Path}, quote.Edit{Path: reason}, quote.Edit{Path: reason + quote.GivenForSuffix})
		}
	}
	return q.WithAll(edits)
}

func withoutColumns(q *quote.Value, list string, keys ...string) *quote.Value {
	rows := slices.Clone(q.At(list).Items())
	for i := range rows {
		for _, key := range keys {
			rows[i] = rows[i].With(key, nil)
		}
	}
	return q.With(list, quote.List(rows...))
}

// withoutRefused drops each field of a coverage that its class does not have, or whose value it does not allow.
// What was wrong already stays, to be corrected. Dropping one field can leave another that does not apply, so it repeats.
func withoutRefused(q *quote.Value, coverage string, request rating.Request, wrongAlready []rating.Finding) *quote.Value {
	request.Lenient = false
	known := map[string]bool{}
	for _, problem := range wrongAlready {
		known[problem.Field+problem.Message] = true
	}
	for {
		var edits []quote.Edit
		for _, problem := range rating.Rate(q, request).Problems {
			value := q.At(problem.Field)
			isOurs := strings.HasPrefix(problem.Field, coverage+".") && problem.Field != coverage+".class"
			isGap := problem.Missing || value == nil || known[problem.Field+problem.Message]
			if isOurs && !isGap && (problem.Unasked || value.Kind() < quote.IsObject) && !strings.HasSuffix(problem.Field, "]") {
				edits = append(edits, quote.Edit{Path: problem.Field})
			}
		}
		if len(edits) == 0 {
			return q
		}
		q = q.WithAll(edits)
	}
}

// leftBehind names the fields, and the columns of lists, that were given before and are not after.
func leftBehind(fields []rating.Field, before, after *quote.Value) (labels []string) {
	isLost := func(path string) bool { return before.At(path) != nil && after.At(path) == nil }
	var lost []string
	for _, field := range fields {
		isPick := field.Range != nil && field.Range.Pick || strings.HasSuffix(field.Path, quote.ReasonSuffix)
		switch {
		case isPick || field.Kind == rating.Question:
		case slices.ContainsFunc(lost, func(part string) bool { return quote.Within(field.Path, part) }):
		case isLost(field.Path):
			lost, labels = append(lost, field.Path), append(labels, field.Label)
		case field.List != nil:
			for _, column := range field.List.Columns {
				if column.Keywords == nil && !column.Slider && isLostInAnyRow(field, column.Key, isLost) {
					labels = append(labels, "each "+field.List.Noun+"'s "+strings.ToLower(column.Label))
				}
			}
		}
	}
	return labels
}

func isLostInAnyRow(list rating.Field, key string, isLost func(path string) bool) bool {
	for row := range list.List.Count {
		if !strings.HasSuffix(key, quote.ReasonSuffix) && isLost(quote.Index(list.Path, row)+"."+key) {
			return true
		}
	}
	return false
}
