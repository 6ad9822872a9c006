package cli

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/tables/category"
	"loadline/tables/text"
	"loadline/ui/internal/intake/schedule"
)

type (
	scheduleRead struct {
		Items       []scheduleItem `json:"items"`
		Total       string         `json:"total"`
		FileTotal   string         `json:"file_total,omitempty"`
		Sheet       string         `json:"sheet,omitempty"`
		Lienholders []lienholder   `json:"lienholders,omitempty"`
		Unused      []string       `json:"unused_columns"`
		Skipped     []skippedRow   `json:"skipped"`
		Warnings    []string       `json:"warnings"`
	}
	// A scheduleItem has only the fields of a quote file's item, so that it can be used as one.
	scheduleItem struct {
		Description string      `json:"description"`
		Value       string      `json:"value"`
		Year        json.Number `json:"year,omitempty"`
		Make        string      `json:"make,omitempty"`
		Model       string      `json:"model,omitempty"`
		Serial      string      `json:"serial,omitempty"`
		Unit        string      `json:"unit,omitempty"`
		// These two are given with --class.
		Category string `json:"category,omitempty"`
		Unsure   *bool  `json:"unsure,omitempty"`
	}
	lienholder struct {
		Holder  string   `json:"name"`
		Address string   `json:"address,omitempty"`
		Rows    []int    `json:"rows"`
		Serials []string `json:"serials,omitempty"`
	}
	skippedRow struct {
		Row    int    `json:"row"`
		Reason string `json:"reason"`
		Text   string `json:"text"`
	}
)

func scheduleJSON(r *schedule.Reading, sorted []category.Suggestion) scheduleRead {
	read := scheduleRead{
		Total: exactly(r.Total), Sheet: r.Sheet, Unused: r.UnusedNames(),
		Skipped: []skippedRow{}, Warnings: append([]string{}, r.Warnings...),
	}
	if r.FileTotal.Valid {
		read.FileTotal = exactly(r.FileTotal.Decimal)
	}
	for i, row := range r.Rows {
		c := row.Cells
		item := scheduleItem{
			Description: c["description"], Value: exactly(row.Value), Year: json.Number(c["year"]),
			Make: c["make"], Model: c["model"], Serial: c["serial"], Unit: c["unit"],
		}
		if sorted != nil {
			item.Category, item.Unsure = sorted[i].Category, new(!sorted[i].Sure)
		}
		read.Items = append(read.Items, item)
	}
	for _, lien := range r.Liens() {
		read.Lienholders = append(read.Lienholders, lienholder(lien))
	}
	for _, skip := range r.Skipped {
		read.Skipped = append(read.Skipped, skippedRow(skip))
	}
	return read
}

// exactly writes money as a text, since many readers of JSON would make a float of a number.
func exactly(amount decimal.Decimal) string {
	if amount.IsInteger() {
		return amount.StringFixed(0)
	}
	return amount.StringFixed(2)
}

func scheduleText(r *schedule.Reading, sorted []category.Suggestion) string {
	parts := []string{itemTable(r, sorted), scheduleSummary(r, sorted)}
	if liens := r.Liens(); len(liens) > 0 {
		rows := [][]string{{"Lienholder", "Items", "Serials"}}
		for _, lien := range liens {
			rows = append(rows, []string{lien.Holder, strconv.Itoa(len(lien.Rows)), strings.Join(lien.Serials, ", ")})
		}
		parts = append(parts, columns("lrl", rows))
	}
	if len(r.Skipped) > 0 {
		parts = append(parts, skippedTable(r.Skipped))
	}
	return strings.Join(parts, "\n")
}

func skippedTable(skipped []schedule.Skip) string {
	rows := [][]string{{"Row", "Skipped because", "It held"}}
	for _, skip := range skipped {
		rows = append(rows, []string{strconv.Itoa(skip.Row), skip.Reason, skip.Text})
	}
	return columns("rll", rows)
}

func itemTable(r *schedule.Reading, sorted []category.Suggestion) string {
	keys := []string{"description", "year", "make", "model", "serial"}
	titles := []string{"Row", "Description", "Year", "Make", "Model", "Serial"}
	if r.Mapping["unit"] >= 0 {
		keys, titles = append(keys, "unit"), append(titles, "Unit")
	}
	alignment := "r" + strings.Repeat("l", len(keys)) + "r"
	titles = append(titles, "Value")
	if sorted != nil {
		titles, alignment = append(titles, "Category"), alignment+"l"
	}
	rows := [][]string{titles}
	for i, row := range r.Rows {
		cells := []string{strconv.Itoa(row.Number)}
		for _, key := range keys {
			cells = append(cells, clipped(row.Cells[key]))
		}
		cells = append(cells, rating.Money.Write(row.Value))
		if sorted != nil && sorted[i].Sure {
			cells = append(cells, sorted[i].Category)
		} else if sorted != nil {
			cells = append(cells, sorted[i].Category+" (unsure)")
		}
		rows = append(rows, cells)
	}
	return columns(alignment, rows)
}

func scheduleSummary(r *schedule.Reading, sorted []category.Suggestion) string {
	words := text.Counted(len(r.Rows), "item") + ", " + rating.Money.Write(r.Total) + " in all"
	words += `, from "` + r.Sources[r.Mapping["value"]].Name() + `"`
	if r.Sheet != "" {
		words += ` on the sheet "` + r.Sheet + `"`
	}
	words += ".\n"
	if r.FileTotal.Valid {
		words += "The file's own total is " + rating.Money.Write(r.FileTotal.Decimal) + ".\n"
	}
	unsure := 0
	for _, suggestion := range sorted {
		if !suggestion.Sure {
			unsure++
		}
	}
	if unsure > 0 {
		words += "The category of " + text.Counted(unsure, "item") + " is unsure.\n"
	}
	if len(r.Unused) > 0 {
		words += "Columns not used: " + strings.Join(r.UnusedNames(), ", ") + ".\n"
	}
	return words
}
