package cli

import (
	"errors"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"

	"loadline/tables/text"
	"loadline/ui/internal/intake/schedule"
)

func (a *app) lossesCommand() *cobra.Command {
	var (
		how    readingFlags
		asJSON bool
	)
	command := &cobra.Command{
		Use:   "losses FILE",
		Short: "Read a loss run as a carrier sent it",
		Long: `Reads a loss run (XLSX, XLS, ODS, CSV, TSV or PDF), and gives each claim with what it
has incurred, their total, the period that the file states, every row that was
skipped, and any warnings. Where the file can be read in two ways it stops, and
names the flag that settles it.`,
		Example: `  loadline losses run.xlsx
  loadline losses run.pdf --json
  loadline losses run.csv --value-column "Net Incurred"`,
		Args: takes("FILE"),
		RunE: a.runs(func(args []string) error {
			reading, err := a.readLossRun(args[0], how)
			if err != nil {
				return err
			}
			if asJSON {
				err = printJSON(a, lossRunJSON(reading))
			} else {
				err = a.print(lossRunText(reading))
			}
			for _, warning := range reading.Warnings {
				a.sayf("Warning: %s", warning)
			}
			return err
		}),
	}
	command.Flags().BoolVar(&asJSON, "json", false, "write the reading as JSON")
	how.addTo(command, "incurred amounts")
	return command
}

func (a *app) readLossRun(path string, how readingFlags) (*schedule.Reading, error) {
	options, err := how.options()
	if err != nil {
		return nil, err
	}
	source, err := a.loadSchedule(path)
	if err != nil {
		return nil, err
	}
	reading, err := source.ReadLosses(options)
	if question, asked := errors.AsType[*schedule.Question](err); asked {
		return nil, errUnsettled(question)
	}
	return reading, err
}

type (
	lossRunRead struct {
		Losses    []lossRead   `json:"losses"`
		Total     string       `json:"total"`
		FileTotal string       `json:"file_total,omitempty"`
		From      text.Date    `json:"from,omitempty"`
		Valued    text.Date    `json:"valued,omitempty"`
		Sheet     string       `json:"sheet,omitempty"`
		Unused    []string     `json:"unused_columns"`
		Skipped   []skippedRow `json:"skipped"`
		Warnings  []string     `json:"warnings"`
	}
	// A lossRead has only the fields of a quote file's loss, so that it can be used as one.
	lossRead struct {
		Date        text.Date `json:"date,omitempty"`
		Claim       string    `json:"claim,omitempty"`
		Description string    `json:"description,omitempty"`
		Paid        string    `json:"paid,omitempty"`
		Reserve     string    `json:"reserve,omitempty"`
		Recovered   string    `json:"recovered,omitempty"`
		Incurred    string    `json:"incurred"`
		Open        bool      `json:"open,omitempty"`
	}
)

func lossRunJSON(r *schedule.Reading) lossRunRead {
	read := lossRunRead{
		Losses: []lossRead{}, Total: exactly(r.Total), From: r.From, Valued: r.Valued, Sheet: r.Sheet,
		Unused: r.UnusedNames(), Skipped: []skippedRow{}, Warnings: append([]string{}, r.Warnings...),
	}
	if r.FileTotal.Valid {
		read.FileTotal = exactly(r.FileTotal.Decimal)
	}
	for _, loss := range r.Losses() {
		read.Losses = append(read.Losses, lossRead{
			Date: loss.Date, Claim: loss.Claim, Description: loss.Description, Incurred: exactly(loss.Incurred), Open: loss.Open,
			Paid: unlessZero(loss.Paid, exactly), Reserve: unlessZero(loss.Reserve, exactly),
			Recovered: unlessZero(loss.Recovered, exactly),
		})
	}
	for _, skip := range r.Skipped {
		read.Skipped = append(read.Skipped, skippedRow(skip))
	}
	return read
}

func unlessZero(amount decimal.Decimal, write func(decimal.Decimal) string) string {
	if amount.IsZero() {
		return ""
	}
	return write(amount)
}

func lossRunText(r *schedule.Reading) string {
	var parts []string
	if len(r.Rows) > 0 {
		parts = append(parts, lossTable(r.Losses()))
	}
	parts = append(parts, lossRunSummary(r))
	if len(r.Skipped) > 0 {
		parts = append(parts, skippedTable(r.Skipped))
	}
	return strings.Join(parts, "\n")
}

func lossTable(losses []schedule.Loss) string {
	rows := [][]string{{"Row", "Date of loss", "Claim", "Description", "Paid", "Reserve", "Recovered", "Incurred", "Open"}}
	for _, loss := range losses {
		open := ""
		if loss.Open {
			open = "open"
		}
		rows = append(rows, []string{
			strconv.Itoa(loss.Row), string(loss.Date), clipped(loss.Claim), clipped(loss.Description), unlessZero(loss.Paid, text.Money),
			unlessZero(loss.Reserve, text.Money), unlessZero(loss.Recovered, text.Money), text.Money(loss.Incurred), open,
		})
	}
	return columns("rlllrrrrl", rows)
}

func lossRunSummary(r *schedule.Reading) string {
	summary := "No losses.\n"
	if len(r.Rows) > 0 {
		summary = text.Counted(len(r.Rows), "loss") + ", " + text.Money(r.Total) + " incurred in all.\n"
	}
	if len(r.Rows) > 0 {
		summary += "The amounts are from: " + r.AmountFrom + ".\n"
	}
	if r.FileTotal.Valid {
		summary += "The file's own total is " + text.Money(r.FileTotal.Decimal) + ".\n"
	}
	if r.From != "" {
		summary += "The record starts on " + r.From.InWords() + ".\n"
	}
	if r.Valued != "" {
		summary += "It is valued as of " + r.Valued.InWords() + ".\n"
	}
	if len(r.Unused) > 0 {
		summary += "Columns not used: " + strings.Join(r.UnusedNames(), ", ") + ".\n"
	}
	return summary
}
