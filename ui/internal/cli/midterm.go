package cli

import (
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/text"
)

// The commands that price a transaction on a policy, and with --enter enter it.

type transactionFlags struct {
	on                   dateFlag
	enter, refer, asJSON bool
	store.Transaction
}

func (f *transactionFlags) addTo(command *cobra.Command) *cobra.Command {
	command.Flags().BoolVar(&f.enter, "enter", false, "enter it in the ledger; without this it is only priced")
	command.Flags().BoolVar(&f.refer, "refer", false, "on a team's desk, ask an approver to enter it")
	command.Flags().StringVar(&f.Note, "note", "", "a `TEXT` for the file, kept with the entry")
	command.Flags().BoolVar(&f.asJSON, "json", false, "write the result as JSON")
	command.MarkFlagsMutuallyExclusive("enter", "refer")
	completeWith(command, "note")
	return command
}

func (f *transactionFlags) addDay(command *cobra.Command) {
	command.Flags().Var(&f.on, "on", "the day that it takes effect, such as 2027-05-03 (needed)")
	completeWith(command, "on")
}

var errNoDate = usagef("--on is needed: the day that it takes effect, such as --on 2027-05-03")

func (a *app) changeCommand() *cobra.Command {
	var f transactionFlags
	command := f.addTo(&cobra.Command{
		Use:   "change OLD NEW --on DATE",
		Short: "Price a mid-term change, or enter it",
		Long: `Prices a mid-term change. NEW is the whole policy as it should stand from that
day: start from 'loadline export ID --as json --on DATE'. The day may be before
other changes, which are made again on top of it. A file that would undo what was
entered since it was exported is refused.

OLD is a policy's ID. A quote file, or a quote that is not bound, is priced as a
policy just bound on it. NEW is a file or an ID, and is rated on OLD's tables.`,
		Example: `  loadline change IM-000007 after.json --on 5/3/27 --enter
  loadline change before.json after.json --on 2027-05-03 --json`,
		Args: takes("OLD", "NEW"),
		RunE: a.runs(func(args []string) error { return a.change(args[0], args[1], f) }),
	})
	f.addDay(command)
	command.Flags().StringVar(&f.ApprovedBy, "approved-by", "", "the `NAME` of whoever approved the referrals that it brings")
	command.Flags().BoolVar(&f.Force, "force", false, "go ahead even if NEW undoes what was entered since it was exported")
	completeWith(command, "approved-by")
	return command
}

func (a *app) change(oldName, newName string, f transactionFlags) error {
	if f.on.Date == "" {
		return errNoDate
	} else if oldName == standardInput && newName == standardInput {
		return usagef("only one of OLD and NEW can be standard input")
	}
	p, err := a.policy(oldName, f.enter || f.refer)
	if err != nil {
		return err
	}
	f.Entry, f.FromFile = policy.Entry{Kind: policy.EntryChange, On: f.on.Date}, true
	if f.Quote, err = a.quoteNamed(newName, f.on.Date); err != nil {
		return err
	}
	return a.transact(p, f)
}

func (a *app) cancelCommand() *cobra.Command {
	var f transactionFlags
	var noticeSent dateFlag
	command := f.addTo(&cobra.Command{
		Use:   "cancel QUOTE --on DATE",
		Short: "Price a cancellation, or enter it",
		Long: `Prices a pro rata cancellation. On the effective date it is flat, and undoes the
binding. Voiding its entry reinstates the policy. QUOTE is a policy's ID. A quote
file, or a quote that is not bound, is priced as a policy just bound on it.

With --asked-by company it needs notice: 30 days, or 10 with --reason non-payment,
unless the settings say otherwise. They count from today, or from --notice-sent.`,
		Example: `  loadline cancel IM-000007 --on 2027-09-02
  loadline cancel IM-000007 --on 9/2/27 --asked-by "the insured" --reason Sold --enter
  loadline cancel IM-000007 --on 9/2/27 --asked-by company --reason non-payment`,
		Args: takes("QUOTE"),
		RunE: a.runs(func(args []string) error {
			if f.on.Date == "" {
				return errNoDate
			}
			f.Entry, f.NoticeSent = policy.Entry{Kind: policy.EntryCancel, On: f.on.Date}, noticeSent.Date
			return a.transactOn(args[0], f)
		}),
	})
	f.addDay(command)
	command.Flags().StringVar(&f.AskedBy, "asked-by", "", "`WHO` asked for it: insured, company, or someone else")
	command.Flags().Var(&noticeSent, "notice-sent", "the day that the company sent notice, if before today")
	completeWith(command, "notice-sent")
	command.Flags().StringVar(&f.Reason, "reason", "", "a `TEXT` that says why, for its notice")
	completeWith(command, "asked-by")
	completeWith(command, "reason")
	return command
}

func (a *app) extendCommand() *cobra.Command {
	var f transactionFlags
	var to dateFlag
	command := f.addTo(&cobra.Command{
		Use:   "extend ID --to DATE",
		Short: "Price a later expiration, or enter it",
		Long: `Prices the days up to a later expiration, at the rates in force. The policy keeps
its number. It can run at most a year past the expiration as bound, and a reporting
form cannot be extended. A whole term of more than one year is a referral.`,
		Example: `  loadline extend IM-000007 --to 2028-03-01
  loadline extend IM-000007 --to 3/1/28 --approved-by "Home office" --enter`,
		Args: takes("ID"),
		RunE: a.runs(func(args []string) error {
			if to.Date == "" {
				return usagef("--to is needed: the new expiration, such as --to 2028-03-01")
			}
			f.Entry = policy.Entry{Kind: policy.EntryExtend, To: to.Date}
			return a.transactOn(args[0], f)
		}),
	})
	command.Flags().Var(&to, "to", "the new expiration, such as 2028-03-01 (needed)")
	command.Flags().StringVar(&f.ApprovedBy, "approved-by", "", "the `NAME` of whoever approved a term of more than one year")
	completeWith(command, "to")
	completeWith(command, "approved-by")
	return command
}

func (a *app) reportCommand() *cobra.Command {
	var f transactionFlags
	var values []string
	command := f.addTo(&cobra.Command{
		Use:   "report ID --period N --values AMOUNT",
		Short: "Price a report of values, or enter it",
		Long: `Prices a report of values on a reporting form. Reports may come in any order, and
a second one for a period replaces the first. Builders' risk takes the completed
value of each construction.`,
		Example: `  loadline report IM-000007 --period 2 --values 1,250,000 --enter
  loadline report IM-000008 --period 1 --values frame=900k --values masonry=2m`,
		Args: takes("ID"),
	})
	command.RunE = a.runs(func(args []string) (err error) {
		f.Kind = policy.EntryReport
		if !command.Flags().Changed("period") || len(values) == 0 {
			return usagef("--period and --values are needed, such as --period 1 --values 1,250,000")
		}
		if f.Values, err = reportedValues(values); err != nil {
			return err
		}
		p, err := a.policy(args[0], f.enter || f.refer)
		if err != nil {
			return err
		}
		if !command.Flags().Changed("coverage") {
			f.Coverage = p.ReportingCoverage()
		}
		return a.transact(p, f)
	})
	command.Flags().IntVar(&f.Period, "period", 0, "the period's number `N`, from 1 (needed)")
	command.Flags().StringArrayVar(&values, "values", nil, "the `AMOUNT` reported, or construction=AMOUNT for each (needed)")
	command.Flags().IntVar(&f.Coverage, "coverage", 0, "the coverage's place `N` as bound, from 0, if several report")
	for _, flag := range []string{"period", "values", "coverage"} {
		completeWith(command, flag)
	}
	return command
}

func reportedValues(given []string) (values *quote.Value, err error) {
	for _, each := range given {
		construction, typed, named := strings.Cut(each, "=")
		path := quote.Join("", strings.TrimSpace(construction))
		if !named {
			path, typed = "", each
		}
		amount, err := text.ReadNumber(typed)
		switch {
		case err != nil:
			return nil, usagef("--values: %v", err)
		case !named && len(given) > 1, values.At(path) != nil:
			return nil, usagef("--values is given twice; give one amount, or one for each construction, such as frame=900,000")
		}
		values = values.With(path, quote.Number(amount.String()))
	}
	return values, nil
}

func (a *app) voidCommand() *cobra.Command {
	var f transactionFlags
	return f.addTo(&cobra.Command{
		Use:   "void ID ENTRY",
		Short: "Price the undoing of an entry, or enter it",
		Long: `Takes a change, a report, an extension or a cancellation as never entered. Its line
stays in the ledger, and the void gets its own. Voiding a cancellation reinstates the
policy, with no lapse. 'loadline ledger ID' numbers the entries.`,
		Example: "  loadline void IM-000007 3 --enter",
		Args:    takes("ID", "ENTRY"),
		RunE: a.runs(func(args []string) (err error) {
			if f.Voids, err = strconv.Atoi(args[1]); err != nil {
				return usagef("ENTRY is %.40q; it is the number of a line of the ledger, such as 2", args[1])
			}
			f.Kind = policy.EntryVoid
			return a.transactOn(args[0], f)
		}),
	})
}

func (a *app) correctCommand() *cobra.Command {
	var f transactionFlags
	return f.addTo(&cobra.Command{
		Use:   "correct ID",
		Short: "Price the correction of an older ledger's total, or enter it",
		Long: `An earlier Loadline priced some changes, reports and cancellations wrongly. Their lines
never change. This prices the one line that brings such a ledger to the total that
its entries give now. 'loadline check' lists the policies that have one on offer.`,
		Example: "  loadline correct Q-000142 --enter",
		Args:    takes("ID"),
		RunE: a.runs(func(args []string) error {
			f.Kind = policy.EntryCorrection
			return a.transactOn(args[0], f)
		}),
	})
}
