package intake

import (
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/category"
)

// Sorted returns the column that puts a list's rows into categories, or nil.
func Sorted(columns []rating.Column) *rating.Column {
	for i, column := range columns {
		if column.Kind == rating.OneOf {
			return &columns[i]
		}
	}
	return nil
}

// A Sorter suggests categories by the keywords that the tables keep for a column.
type Sorter struct {
	column  *rating.Column
	phrases *category.Sorter
}

// NewSorter returns the sorter of a class's column. The column and the company may be nil.
func NewSorter(class string, column *rating.Column, company *category.Company) Sorter {
	if column == nil {
		return Sorter{}
	}
	return Sorter{column, category.NewSorter(class, column.Keywords, company)}
}

// ClassOf gives the class of the coverage that a path is in, or "".
func ClassOf(q *quote.Value, path string) string {
	for at := strings.LastIndex(path, "."); at > 0; at = strings.LastIndex(path[:at], ".") {
		if class := q.At(path[:at]).Field("class"); class != nil {
			return strings.ToLower(strings.TrimSpace(class.String()))
		}
	}
	return ""
}

// ItemOf gives what a row says of its machine.
func ItemOf(row *quote.Value) category.Item {
	return category.Item{
		Description: row.Field("description").String(), Make: row.Field("make").String(), Model: row.Field("model").String(),
		Value: row.Field("value").Figure().Amount,
	}
}

// Suggest returns the category that a row's words point to.
func (s Sorter) Suggest(row *quote.Value) category.Suggestion { return s.phrases.Suggest(ItemOf(row)) }

func (s Sorter) sort(row *quote.Value) Row {
	if s.column == nil || row.Field(s.column.Key) != nil {
		return Row{Value: row}
	}
	suggestion := s.Suggest(row)
	if suggestion.Category != "" {
		row = row.With(s.column.Key, quote.Text(suggestion.Category))
		if !suggestion.Sure {
			row = row.With(unsureKey, quote.True())
		}
	}
	return Row{Value: row, Suggested: true, Unsure: !suggestion.Sure}
}
