package intake

import (
	"strings"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/tables/category"
	"loadline/ui/internal/intake/schedule"
)

// CategoryColumn returns the column that puts a list's rows into categories, or nil.
func CategoryColumn(columns []rating.Column) *rating.Column {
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
			return class.Normalized()
		}
	}
	return ""
}

// ItemOf gives what a row says of its machine.
func ItemOf(row *quote.Value) category.Item {
	return category.Item{
		Description: row.Description(), Make: row.Field("make").String(), Model: row.Field("model").String(),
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
			row = row.With(quote.UnsureKey, quote.True())
		}
	}
	return Row{Value: row, Suggested: true, Unsure: !suggestion.Sure}
}

// Categorizer suggests categories for a schedule that moves to another class.
func Categorizer(company *category.Company) compare.Categorizer {
	return func(class string, column *rating.Column, rows []*quote.Value) []*quote.Value {
		sorter, sorted := NewSorter(class, column, company), make([]*quote.Value, len(rows))
		for i, row := range rows {
			sorted[i] = sorter.sort(row).Value
		}
		return sorted
	}
}

// Confirmed returns a row without the mark that its category is unsure.
func Confirmed(row *quote.Value) *quote.Value {
	if row.Field(quote.UnsureKey) == nil {
		return row
	}
	return row.With(quote.UnsureKey, nil)
}

// ForClass describes the items of a class of equipment, with no quote at hand.
func ForClass(class string, request rating.Request) Target {
	q := quote.Object().WithCoverages(quote.Object().With("class", quote.Text(class)))
	return For(q, &rating.Field{Path: "coverages[0].items", List: &rating.List{}}, request)
}

// Categories sorts the rows of a file that was read as plain equipment. One that the file itself gives a row stands.
func (t Target) Categories(
	file *schedule.File, options schedule.Options, reading *schedule.Reading, company *category.Company,
) []category.Suggestion {
	column, given := CategoryColumn(t.Columns), map[int]string{}
	if again, err := file.Read(t.Wanted(), options); err == nil {
		for _, row := range again.Rows {
			given[row.Number] = row.Cells[column.Key]
		}
	}
	sorter := category.NewSorter(t.Class, column.Keywords, company)
	sorted := make([]category.Suggestion, len(reading.Rows))
	for i, row := range reading.Rows {
		if stated := given[row.Number]; stated != "" {
			sorted[i] = category.Suggestion{Category: stated, Sure: true}
			continue
		}
		item := category.Item{Description: row.Cells["description"], Make: row.Cells["make"], Model: row.Cells["model"], Value: row.Value}
		sorted[i] = sorter.Suggest(item)
	}
	return sorted
}
