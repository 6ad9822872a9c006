package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
)

type bordereauFlags struct {
	month, output, format string
	force                 bool
}

func (a *app) bordereauCommand() *cobra.Command {
	var (
		f     bordereauFlags
		month text.Date
	)
	command := &cobra.Command{
		Use:   "bordereau --month MONTH",
		Short: "List a month's ledger lines, as CSV or XLSX",
		Long: `Lists every policy's ledger lines of one month as CSV, or as a workbook if the
file's name ends in .xlsx. A line belongs to the month of the later of its
effective day and the day it was entered, so a closed month never changes.`,
		Example: `  loadline bordereau --month 2027-03
  loadline bordereau --month 2027-03 -o march.csv
  loadline bordereau --month 2027-03 -o march.xlsx`,
		Args:              takes(),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	command.PreRunE = func(*cobra.Command, []string) (err error) {
		if !command.Flags().Changed("month") {
			return usagef("bordereau needs --month, as in --month %s", a.Now().Format("2006-01"))
		}
		if month, err = text.ReadMonth(f.month); err != nil {
			return usagef("--month: %w", err)
		}
		f.format = strings.ToLower(f.format)
		if f.format != "" && f.format != "csv" && f.format != "xlsx" {
			return usagef("--format is %q; it may be csv or xlsx", f.format)
		}
		return nil
	}
	command.RunE = a.onDesk(func(desk *store.Service, _ []string) error { return a.bordereau(desk, month, f) })
	flags := command.Flags()
	flags.StringVar(&f.month, "month", "", "the `MONTH`, as 2027-03")
	flags.StringVarP(&f.output, "output", "o", "", "write to `FILE`, as a workbook if it ends in .xlsx")
	flags.StringVar(&f.format, "format", "", "the `FORMAT`, where no file's name gives it: csv or xlsx")
	flags.BoolVar(&f.force, "force", false, "replace the file if it is already there")
	completeWith(command, "month")
	completeWith(command, "format", "csv", "xlsx")
	return command
}

func (a *app) bordereau(desk *store.Service, month text.Date, f bordereauFlags) error {
	to := destination{path: f.output, replace: f.force}
	workbook := strings.EqualFold(cmp.Or(f.format, strings.TrimPrefix(filepath.Ext(f.output), ".")), "xlsx")
	if workbook {
		to.binary = "xlsx"
	}
	lines, err := desk.Bordereau(month)
	if err != nil {
		return err
	}
	if to.isStandardOutput() && !workbook {
		return a.write(document.BordereauCSV(lines))
	}
	data, err := document.BordereauFile(lines, workbook)
	if err != nil {
		return err
	}
	news := fmt.Sprintf("Wrote %s: %s, with premium of %s.",
		f.output, text.Counted(len(lines.Lines), "line"), text.Dollars(lines.Premium()))
	return a.deliver(desk, to, news, data)
}
