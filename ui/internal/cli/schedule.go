package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"

	"loadline/rating"
	"loadline/tables/category"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/intake/schedule"
)

func (a *app) scheduleCommand() *cobra.Command {
	var (
		how    readingFlags
		class  string
		asJSON bool
	)
	command := &cobra.Command{
		Use:   "schedule FILE",
		Short: "Read an equipment schedule as a broker sent it",
		Long: `Reads an equipment schedule (XLSX, XLS, ODS, CSV, TSV or PDF), and gives its items, their total,
every row that was skipped, and any warnings. Where the file can be read in two
ways it stops, and names the flag that settles it.`,
		Example: `  loadline schedule fleet.xlsx
  loadline schedule fleet.csv --value-column "Replacement Cost" --json
  loadline schedule fleet.xlsx --class contractors-equipment`,
		Args: takes("FILE"),
		RunE: a.runs(func(args []string) error {
			options, err := how.options()
			if err != nil {
				return err
			}
			var target intake.Target
			if class != "" {
				if target, err = a.scheduleOf(strings.ToLower(class)); err != nil {
					return err
				}
			}
			return a.schedule(args[0], options, target, asJSON)
		}),
	}
	flags := command.Flags()
	flags.BoolVar(&asJSON, "json", false, "write the reading as JSON")
	how.addTo(command, "values")
	flags.StringVar(&class, "class", "", "give each item its category in this `CLASS`, and say which are unsure")
	completeWithEquipmentClasses(command, "class")
	return command
}

// readingFlags settle a schedule or a loss run that can be read in two ways.
type readingFlags struct {
	sheet, valueColumn, mark string
	skipHidden               bool
}

// addTo gives a command the flags. Amounts is what its main column holds.
func (f *readingFlags) addTo(command *cobra.Command, amounts string) {
	flags := command.Flags()
	flags.StringVar(&f.sheet, "sheet", "", "the `NAME` of the workbook's sheet to read")
	flags.StringVar(&f.valueColumn, "value-column", "", "the `NAME` or letter of the column of "+amounts)
	flags.StringVar(&f.mark, "decimal", "", "the `MARK` that starts the cents: point or comma")
	flags.BoolVar(&f.skipHidden, "skip-hidden", false, "leave out hidden and struck-through rows")
	completeWith(command, "decimal", "point", "comma")
}

func (f *readingFlags) options() (schedule.Options, error) {
	styles := map[string]schedule.Style{"": schedule.AnyStyle, "point": schedule.DecimalPoint, "comma": schedule.DecimalComma}
	style, known := styles[strings.ToLower(f.mark)]
	if !known {
		return schedule.Options{}, usagef("--decimal is %q; it may be point or comma", f.mark)
	}
	return schedule.Options{Sheet: f.sheet, ValueColumn: f.valueColumn, Style: style, SkipHidden: f.skipHidden}, nil
}

func (a *app) schedule(path string, options schedule.Options, target intake.Target, asJSON bool) error {
	source, err := a.loadSchedule(path)
	if err != nil {
		return err
	}
	reading, err := source.Read(schedule.Equipment(), options)
	if question, asked := errors.AsType[*schedule.Question](err); asked {
		return errUnsettled(question)
	} else if err != nil {
		return err
	}
	var sorted []category.Suggestion
	if target.Class != "" {
		company, err := category.Load(a.tablesFolder()) //nolint:forbidigo // The desk's own folder.
		if err != nil {
			return err
		}
		sorted = target.Categories(source, options, reading, company)
	}
	if asJSON {
		err = printJSON(a, scheduleJSON(reading, sorted))
	} else {
		err = a.print(scheduleText(reading, sorted))
	}
	for _, warning := range reading.Warnings {
		a.sayf("Warning: %s", warning)
	}
	return err
}

// scheduleOf describes the items of a class that sorts them into categories, by the company's tables of today.
func (a *app) scheduleOf(class string) (intake.Target, error) {
	library, err := a.library()
	if err != nil {
		return intake.Target{}, err
	}
	today, sorting := text.DateOf(a.Now()), category.Classes()
	describe := func(class string) intake.Target {
		edition := cmp.Or(library.Offering(class, today), library.On(a.Now()))
		return intake.ForClass(class, rating.Request{Tables: edition, Today: a.Now()})
	}
	for _, each := range rating.Classes(library.From(today)...) {
		if library.Offering(each.ID, today) != nil && intake.CategoryColumn(describe(each.ID).Columns) != nil {
			sorting = append(sorting, each.ID)
		}
	}
	if !slices.Contains(sorting, class) {
		return intake.Target{}, usagef("--class is %q; it may be %s", class, text.Either(sorting))
	}
	return describe(class), nil
}

func (a *app) loadSchedule(path string) (*schedule.File, error) {
	progress := func(doing string) { a.sayf("%s.", doing) }
	if path != standardInput {
		return schedule.Open(a.Files, path, progress)
	}
	in, err := a.open(path)
	if err != nil {
		return nil, err
	}
	return schedule.Load(in.name, in, progress)
}

// errUnsettled puts a question with the flag that answers it.
func errUnsettled(q *schedule.Question) error {
	answer := map[schedule.Topic]string{
		schedule.WhichSheet:       "--sheet NAME",
		schedule.WhichValueColumn: "--value-column NAME, or the column's letter",
		schedule.WhichStyle:       "--decimal point or --decimal comma",
	}
	return fmt.Errorf("%s\n  %s\nSay which with %s", q.Message, strings.Join(q.Answers, "\n  "), answer[q.Topic])
}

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
