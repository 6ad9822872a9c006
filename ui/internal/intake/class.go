package intake

import (
	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/category"
	"loadline/ui/internal/intake/schedule"
)

// ForClass describes the items of a class of equipment, with no quote at hand.
func ForClass(class string, request rating.Request) Target {
	q := quote.Object().With("coverages", quote.List(quote.Object().With("class", quote.Text(class))))
	return For(q, &rating.Field{Path: "coverages[0].items", List: &rating.List{}}, request)
}

// Categories sorts the rows of a file that was read as plain equipment. One that the file itself gives a row stands.
func (t Target) Categories(file *schedule.File, options schedule.Options, reading *schedule.Reading, company *category.Company) []category.Suggestion {
	column, given := Sorted(t.Columns), map[int]string{}
	if again, err := file.Read(t.Wanted(), options); err == nil {
		for _, row := range again.Rows {
			given[row.Number] = row.Cells[column.Key]
		}
	}
	sorter, sorted := category.NewSorter(t.Class, column.Keywords, company), make([]category.Suggestion, len(reading.Rows))
	for i, row := range reading.Rows {
		if sorted[i] = (category.Suggestion{Category: given[row.Number], Sure: true}); sorted[i].Category == "" {
			sorted[i] = sorter.Suggest(category.Item{Description: row.Cells["description"], Make: row.Cells["make"], Model: row.Cells["model"], Value: row.Value})
		}
	}
	return sorted
}
