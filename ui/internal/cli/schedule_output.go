package cli

import (
	"encoding/json"
	"strconv"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/tables/category"
	"loadline/ui/internal/intake/schedule"
)

type (
	scheduleRead struct {
		Items     []scheduleItem `json:"items"`
		Total     string         `json:"total"`
		FileTotal string         `json:"file_total,omitempty"`
		Sheet     string         `json:"sheet,omitempty"`
		Skipped   []skippedRow   `json:"skipped"`
		Warnings  []string       `json:"warnings"`
	}
	// A scheduleItem has only the fields of a quote file's item, so that it can be used as one.
	scheduleItem struct {
		Description string      `json:"description"`
		Value       string      `json:"value"`
		Year        json.Number `json:"year,omitempty"`
		Make        string      `json:"make,omitempty"`
		Model       string      `json:"model,omitempty"`
		Serial      string      `json:"serial,omitempty"`
		// These two are given with --class.
		Category string `json:"category,omitempty"`
		Unsure   *bool  `json:"unsure,omitempty"`
	}
	skippedRow struct {
		Row    int    `json:"row"`
		Reason string `json:"reason"`
		Text   string `json:"text"`
	}
)

func scheduleJSON(r *schedule.Reading, sorted []category.Suggestion) scheduleRead {
	read := scheduleRead{Total: exactly(r.Total), Sheet: r.Sheet, Skipped: []skippedRow{}, Warnings: append([]string{}, r.Warnings...)}
	if r.FileTotal.Valid {
		read.FileTotal = exactly(r.FileTotal.Decimal)
	}
	for i, row := range r.Rows {
		c := row.Cells
		item := scheduleItem{
			Description: c["description"], Value: exactly(row.Value), Year: json.Number(c["year"]), Make: c["make"], Model: c["model"], Serial: c["serial"],
		}
		if sorted != nil {
			item.Category, item.Unsure = sorted[i].Category, new(!sorted[i].Sure)
		}
		read.Items = append(read.Items, item)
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
	rows := [][]string{{"Row", "Description", "Year", "Make", "Model", "Serial", "Value"}}
	for _, row := range r.Rows {
		c := row.Cells
		rows = append(rows, []string{
			strconv.Itoa(row.Number), clipped(c["description"]), c["year"], clipped(c["make"]), clipped(c["model"]), clipped(c["serial"]), rating.Money.Write(row.Value),
		})
	}
	unsure := 0
	if sorted != nil {
		rows[0] = append(rows[0], "Category")
	}
	for i, suggestion := range sorted {
		if !suggestion.Sure {
			suggestion.Category, unsure = suggestion.Category+" (unsure)", unsure+1
		}
		rows[i+1] = append(rows[i+1], suggestion.Category)
	}
	text := columns("rlllllrl"[:len(rows[0])], rows) + "\n" + rating.Counted(len(r.Rows), "item") + ", " + rating.Money.Write(r.Total) + " in all"
	if source, found := r.Mapping["value"]; found && source >= 0 {
		text += `, from "` + r.Sources[source].Name() + `"`
	}
	if r.Sheet != "" {
		text += ` on the sheet "` + r.Sheet + `"`
	}
	if text += ".\n"; r.FileTotal.Valid {
		text += "The file's own total is " + rating.Money.Write(r.FileTotal.Decimal) + ".\n"
	}
	if unsure > 0 {
		text += "The category of " + rating.Counted(unsure, "item") + " is unsure.\n"
	}
	if len(r.Skipped) == 0 {
		return text
	}
	rows = [][]string{{"Row", "Skipped because", "It held"}}
	for _, skip := range r.Skipped {
		rows = append(rows, []string{strconv.Itoa(skip.Row), skip.Reason, skip.Text})
	}
	return text + "\n" + columns("rll", rows)
}
