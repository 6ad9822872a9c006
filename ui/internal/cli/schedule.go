package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"loadline/rating"
	"loadline/tables/category"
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
			class = strings.ToLower(class)
			if class != "" && !slices.Contains(category.Classes(), class) {
				return usagef("--class is %q; it may be %s", class, strings.Join(category.Classes(), " or "))
			}
			return a.schedule(args[0], options, class, asJSON)
		}),
	}
	flags := command.Flags()
	flags.BoolVar(&asJSON, "json", false, "write the reading as JSON")
	how.addTo(command, "values")
	flags.StringVar(&class, "class", "", "give each item its category in this `CLASS`, and say which are unsure")
	completeWith(command, "class", "aais-contractors-equipment", "contractors-equipment")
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

func (a *app) schedule(path string, options schedule.Options, class string, asJSON bool) error {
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
	if class != "" {
		if sorted, err = a.sortSchedule(class, source, options, reading); err != nil {
			return err
		}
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

// sortSchedule gives the category of each row of a reading, by the company's tables of today.
func (a *app) sortSchedule(
	class string, file *schedule.File, options schedule.Options, reading *schedule.Reading,
) ([]category.Suggestion, error) {
	library, err := a.library()
	if err != nil {
		return nil, err
	}
	company, err := category.Load(a.tablesFolder()) //nolint:forbidigo // The desk's own folder.
	if err != nil {
		return nil, err
	}
	target := intake.ForClass(class, rating.Request{Tables: library.On(a.Now()), Today: a.Now()})
	return target.Categories(file, options, reading, company), nil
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
