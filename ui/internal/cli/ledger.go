package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/cli/quotefile"
)

func (a *app) ledgerCommand() *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:   "ledger ID|FILE",
		Short: "Show a policy's ledger, with the arithmetic of each line",
		Long: `Shows the ledger of a policy on the desk. Given a policy file (.json), or one on
each line (.jsonl), it prices that and saves nothing. A refused transaction ends
that policy's lines; the exit code is then 1.`,
		Example: "  loadline ledger IM-000007\n  loadline ledger policies.jsonl --json",
		Args:    takes("ID or FILE"),
		RunE:    a.runs(func(args []string) error { return a.ledger(args[0], asJSON) }),
	}
	command.Flags().BoolVar(&asJSON, "json", false, "write each ledger as JSON, on one line")
	return command
}

func (a *app) ledger(name string, asJSON bool) error {
	desk, number, saved := a.savedAs(name)
	if !saved {
		return a.ledgerOfFile(name, asJSON)
	}
	q, err := desk.Read(a.who, number)
	switch {
	case err != nil:
		return err
	case !q.IsPolicy():
		return fmt.Errorf("%s is %s, and only a bound quote has a ledger", number, q.Status)
	case q.Account.Fault != nil:
		a.sayf("Warning: this ledger can be read but not added to: %v", q.Account.Fault)
	case q.Account.Correction() != "":
		a.sayf("Warning: %s %s. 'loadline correct %[1]s' shows the correcting line.", number, q.Account.Correction())
	}
	if asJSON {
		return a.write(store.LedgerJSON(nil, q.Account.Lines, nil))
	}
	a.warn(overdueReports(q.Periods(text.DateOf(a.Now()))))
	return a.print(ledgerText(strings.TrimSpace(fmt.Sprintf("%s %s %s, %s", q.Policy, number, q.Insured, q.Status)), q.Account.Lines))
}

// overdueReports has a sentence for each coverage that is late.
func overdueReports(periods []policy.ReportPeriod) (sentences []string) {
	periods = slices.DeleteFunc(periods, func(period policy.ReportPeriod) bool { return !period.Overdue })
	for len(periods) > 0 {
		first, numbers := periods[0], []string{}
		for ; len(periods) > 0 && periods[0].Coverage == first.Coverage; periods = periods[1:] {
			numbers = append(numbers, strconv.Itoa(periods[0].N+1))
		}
		what := fmt.Sprintf("The report for period %d, %s, is", first.N+1, first)
		if len(numbers) > 1 {
			what = "The reports for periods " + strings.Join(numbers, ", ") + " are"
		}
		sentences = append(sentences, what+" overdue ("+first.Name+").")
	}
	return sentences
}

// pricedPolicies are the ledgers of a batch, written out.
type pricedPolicies struct {
	out []byte
	tally
}

func (a *app) ledgerOfFile(path string, asJSON bool) error {
	library, err := a.library()
	if err != nil {
		return err
	}
	file, err := a.openQuotes(path)
	if err != nil {
		return err
	}
	defer file.Close()
	today := a.Now()
	price := func(batch quotefile.Batch) (priced pricedPolicies, _ error) {
		for entry := range batch.Entries() {
			var ledger store.PolicyFile
			if entry.Err != nil {
				ledger.Problems = []rating.Finding{{Message: entry.Err.Error()}}
			} else {
				ledger = store.PricePolicyFile(entry.Quote, library, today)
			}
			priced.quotes++
			if len(ledger.Problems) > 0 {
				priced.add(tally{failed: 1, line: entry.Line, problems: ledger.Problems})
			}
			if asJSON {
				priced.out = store.LedgerJSON(priced.out, ledger.Lines, ledger.Problems)
			} else if len(ledger.Lines) > 0 {
				insured := entry.Quote.At("quote.insured").String()
				priced.out = append(priced.out, text.HarmlessLines(ledgerText(insured, ledger.Lines)+"\n")...)
			}
		}
		return priced, nil
	}
	var total tally
	err = pipeline[quotefile.Batch, pricedPolicies]{produce: file.each, work: price, consume: func(batch pricedPolicies) error {
		total.add(batch.tally)
		return a.write(batch.out)
	}}.run()
	switch {
	case err != nil:
		return err
	case total.quotes == 0:
		return fmt.Errorf(`%s holds no policy; a policy is a JSON object such as {"quote": {...}, "transactions": [...]}`, file.name)
	case total.failed == 0:
		return nil
	case total.quotes == 1:
		return errNoPremium(file.name, total.problems)
	}
	return fmt.Errorf("%s: a problem in %s of %s; the first is on line %d: %s",
		file.name, text.Grouped(total.failed), text.Grouped(total.quotes), total.line, described(total.problems[0]))
}

// ledgerText writes a table of the lines, and then each one's arithmetic.
func ledgerText(title string, lines []store.Line) string {
	rows := [][]string{{"Entry", "Kind", "Effective", "Premium", "Waived", "Total billed", "Charged so far", ""}}
	var details strings.Builder
	for _, line := range lines {
		rows = append(rows, []string{
			strconv.Itoa(line.Entry), line.Name(), line.On.InWords(), text.Dollars(line.Due),
			text.Dollars(line.Waived), rating.Money.Write(line.Bill.Total), text.Dollars(line.Charged), "",
		})
		if line.Voids > 0 {
			rows[line.Voids][7] = "void"
		}
		heading := strings.TrimSuffix(fmt.Sprintf("Entry %d. %s: %s", line.Entry, line.Name(), line.Text), ": ")
		fmt.Fprintf(&details, "\n%s\n%s", text.Harmless(heading), lineText(line))
	}
	return strings.TrimPrefix(text.Harmless(title)+"\n\n", "\n\n") + columns("rllrrrrl", rows) + details.String()
}

// lineText writes what a line altered, its arithmetic, and what else is known of it.
func lineText(line store.Line) string {
	var rows [][]string
	for _, step := range line.Steps {
		rows = append(rows, []string{step.Rule, step.Label, step.Formula, "=", step.Shown})
	}
	after := slices.Concat(line.Written, []string{line.Billed()}, line.Remarks())
	for _, notice := range line.Notices {
		after = append(after, "Notice: "+notice.Message)
	}
	return eachOnALine(slices.Concat(line.Altered(), line.Touched())) + columns("llrlr", rows) + eachOnALine(after)
}

func eachOnALine(texts []string) string {
	var out strings.Builder
	for _, words := range texts {
		if words != "" {
			out.WriteString(text.Harmless(words) + "\n")
		}
	}
	return out.String()
}
