package cli

import (
	"cmp"
	"fmt"
	"strconv"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"loadline/rating"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/cli/quotefile"
	"loadline/ui/internal/document"
)

func (a *app) rateCommand() *cobra.Command {
	var asJSON, noSteps bool
	command := &cobra.Command{
		Use:   "rate FILE",
		Short: "Rate a quote or a book of quotes, and save nothing",
		Long: `Rates a quote (.json) or a book with a quote on each line (.jsonl), and saves
nothing. A quote gives its worksheet, and a book a result on each line, in order.
A bad line gets a result with its problem and the rest go on; the exit code is
then 1. A referral is no problem.`,
		Example: `  loadline rate quote.json
  loadline rate book.jsonl --json --no-steps
  loadline export 142 --as json -o ridge.json
  loadline rate ridge.json`,
		Args: takes("FILE"),
		RunE: a.runs(func(args []string) error { return a.rate(args[0], asJSON, noSteps) }),
	}
	command.Flags().BoolVar(&asJSON, "json", false, "write each result as JSON, on one line")
	command.Flags().BoolVar(&noSteps, "no-steps", false, "leave out the arithmetic")
	return command
}

// A rater turns batches of quotes into their results, on any goroutine.
type rater struct {
	library *tables.Library
	today   time.Time
	detail  rating.Detail
	// show appends one result, with its line end.
	show func(out []byte, entry quotefile.Entry, result *rating.Result) []byte
	// spare has the room that earlier batches were written in.
	spare sync.Pool
}

// rated is the results of a batch.
type rated struct {
	out []byte
	tally
}

// A tally counts the quotes that have a problem, and keeps the first one's.
type tally struct {
	quotes, failed int
	line           int
	problems       []rating.Finding
}

func (t *tally) add(other tally) {
	if t.failed == 0 {
		t.line, t.problems = other.line, other.problems
	}
	t.quotes, t.failed = t.quotes+other.quotes, t.failed+other.failed
}

func (a *app) rate(path string, asJSON, noSteps bool) error {
	go rating.Classes() // Reads the wording while this goroutine reads the tables.
	library, err := a.library()
	if err != nil {
		return err
	}
	file, err := a.openQuotes(path)
	if err != nil {
		return err
	}
	defer file.Close()

	r := &rater{library: library, today: a.Now(), show: appendLine}
	switch {
	case asJSON:
		r.show = appendJSON
		if !noSteps {
			r.detail = rating.Steps
		}
	case !noSteps && file.quotes.Alone():
		r.show, r.detail = r.appendWorksheet, rating.Record
	}
	var total tally
	err = pipeline[quotefile.Batch, rated]{produce: file.each, work: r.rate, consume: func(batch rated) error {
		total.add(batch.tally)
		defer r.spare.Put(&batch.out)
		return a.write(batch.out)
	}}.run()

	switch {
	case err != nil:
		return err
	case total.quotes == 0:
		return file.errEmpty()
	case total.failed == 0:
		return nil
	case total.quotes == 1:
		return errNoPremium(file.name, total.problems)
	}
	return fmt.Errorf("%s: no premium for %s of %s; the first is on line %d",
		file.name, text.Counted(total.failed, "quote"), text.Grouped(total.quotes), total.line)
}

func (r *rater) rate(batch quotefile.Batch) (rated, error) {
	var results rated
	if spare, found := r.spare.Get().(*[]byte); found {
		results.out = (*spare)[:0]
	}
	request := rating.Request{Today: r.today, Detail: r.detail}
	for entry := range batch.Passing() {
		var result *rating.Result
		if entry.Err != nil {
			result = &rating.Result{Problems: []rating.Finding{{Message: entry.Err.Error()}}}
		} else {
			request.Tables = rating.EditionFor(entry.Quote, r.library, r.today)
			result = rating.Rate(entry.Quote, request)
			request.Overwrite = result
		}
		results.quotes++
		if !result.Priced() {
			results.add(tally{failed: 1, line: entry.Line, problems: result.Problems})
		}
		results.out = r.show(results.out, entry, result)
	}
	return results, nil
}

func appendJSON(out []byte, _ quotefile.Entry, result *rating.Result) []byte {
	return append(result.AppendJSON(out), '\n')
}

func (r *rater) appendWorksheet(out []byte, entry quotefile.Entry, result *rating.Result) []byte {
	if entry.Err != nil {
		return out // There is no worksheet, and the closing message says why.
	}
	source := document.Source{Quote: entry.Quote, Result: result, Settings: r.library.Settings()}
	worksheet, _ := document.Compose(source, document.Request{Kind: document.Worksheet}) // Every quote has one.
	return append(out, worksheet.Text()...)
}

// appendLine writes a result in brief: its line in the file, the premium, the insured, and what stands in the way.
func appendLine(out []byte, entry quotefile.Entry, result *rating.Result) []byte {
	premium, remark := text.Dollars(result.Premium), ""
	if !result.Priced() {
		premium, remark = "no premium", " - "+described(result.Problems[0])
		if more := len(result.Problems) - 1; more > 0 {
			remark += " (and " + strconv.Itoa(more) + " more)"
		}
	} else if open := result.OpenReferrals(); open > 0 {
		remark = " - " + text.Counted(open, "open referral")
	}
	if result.Priced() && result.Indication {
		remark += " - indication only"
	}
	insured := cmp.Or(entry.Quote.Insured(), "(no insured)")
	return fmt.Appendf(out, "%6d  %12s  %s\n", entry.Line, premium, text.Harmless(insured+remark))
}

// problemsShown keeps a schedule with the same slip in every row from filling the screen.
const problemsShown = 10

func errNoPremium(name string, problems []rating.Finding) error {
	if len(problems) == 1 {
		return fmt.Errorf("%s: %s", name, described(problems[0]))
	}
	list := ""
	for _, problem := range problems[:min(len(problems), problemsShown)] {
		list += "\n  " + text.Harmless(described(problem))
	}
	if more := len(problems) - problemsShown; more > 0 {
		list += fmt.Sprintf("\n  and %d more", more)
	}
	return fmt.Errorf("%s has %s:%s", name, text.Counted(len(problems), "problem"), list)
}
