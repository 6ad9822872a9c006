package schedule

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

// The keys of a loss run's columns. Each is also the name of its role in the vocabulary.
const (
	keyDate      = "date"
	keyClaim     = "claim"
	keyPolicy    = "policy"
	keyOpen      = "open"
	keyPaid      = "paid"
	keyReserve   = "reserve"
	keyRecovered = "recovered"
	keyIncurred  = "incurred"
	// These two give the run's period, where it is stated on every row.
	keyTerm   = "term"
	keyValued = "valued"
)

func newLossList() *list {
	l := &list{topic: vocabulary.LossColumns(), isSigned: true}
	l.main = field{Column: Column{Key: keyIncurred, Label: "Incurred", Kind: Money, Main: true, AllowZero: true}, role: "value"}
	l.columns = []Column{l.main.Column}
	for _, c := range []Column{
		{Key: keyDate, Label: "Date of loss", Kind: Date},
		{Key: keyClaim, Label: "Claim number"},
		{Key: keyPolicy, Label: "Policy number"},
		{Key: keyDescription, Label: "Description"},
		{Key: keyOpen, Label: "Status"},
		{Key: keyTerm, Label: "Policy period"},
		{Key: keyValued, Label: "Valuation date"},
	} {
		l.columns, l.fields = append(l.columns, c), append(l.fields, field{Column: c, role: c.Key})
	}
	return l
}

// A Loss is one claim of a loss run, which may have taken several rows.
type Loss struct {
	// Row is the number of its first row in the file.
	Row    int
	Policy string
	// Its Date is empty, with a warning, if the row has none that can be read.
	quote.Loss
}

// Losses gives the rows of a reading that ReadLosses made.
func (r *Reading) Losses() []Loss {
	losses := make([]Loss, len(r.Rows))
	for i, row := range r.Rows {
		c := row.Cells
		losses[i] = Loss{Row: row.Number, Policy: c[keyPolicy], Loss: quote.Loss{
			Date: text.Date(c[keyDate]), Claim: c[keyClaim], Description: c[keyDescription],
			Paid: row.money(keyPaid), Reserve: row.money(keyReserve), Recovered: row.money(keyRecovered),
			Incurred: row.Value, Open: c[keyOpen] != "",
		}}
	}
	return losses
}

// HasPolicies reports whether a loss run has a column of policy numbers, as a claims listing does.
func (r *Reading) HasPolicies() bool {
	at, isLossRun := r.Mapping[keyPolicy]
	return isLossRun && at >= 0
}

// money is 0 for a key that the row lacks.
func (r Row) money(key string) decimal.Decimal {
	amount, _ := decimal.NewFromString(r.Cells[key])
	return amount
}

var errNoLossTable = errors.New("it is not laid out as a table of losses, with a column for the date of loss and one for the amounts: " +
	"ask the carrier for a spreadsheet, or type the losses in")

// ReadLosses reads the file as a carrier's loss run. The reading has a row for each claim, and may have none.
// The error is a *Question where Options can settle the matter.
func (f *File) ReadLosses(options Options) (*Reading, error) {
	sheets := f.sheets
	if options.Sheet != "" {
		s, err := f.sheetNamed(options.Sheet)
		if err != nil {
			return nil, refusal(f.name, err)
		}
		sheets = []*grid.Sheet{s}
	}
	reading, err := readLossSheets(sheets, options)
	if err != nil && !isQuestion(err) {
		return nil, refusal(f.name, err)
	}
	return reading, err
}

// IsLossRun tells a loss run from a schedule, or any other file, by what it holds.
func (f *File) IsLossRun() bool {
	losses := newLossList()
	isTelltale := func(name string) bool { return headingIn(losses.topic, name).weigh("telltale") >= namedPoints }
	for _, s := range f.sheets {
		header, names := losses.findLossHeader(s)
		if slices.ContainsFunc(names, isTelltale) || header >= 0 && slices.ContainsFunc(s.Rows[:header], callsItselfLossRun) {
			return true
		}
	}
	return !slices.ContainsFunc(f.sheets, func(s *grid.Sheet) bool { return len(s.Rows) > 0 && !losses.saysOnlyNoLosses(s) })
}

func callsItselfLossRun(title grid.Row) bool {
	words := phraseOf(strings.Join(title.Filled(), " "))
	names := []string{"loss run", "loss history", "claims history", "claim history", "loss experience"}
	return slices.ContainsFunc(names, func(name string) bool { return strings.Contains(words, name) })
}

// readLossSheets reads every sheet that has a table of losses, since a carrier may give each year its own.
func readLossSheets(sheets []*grid.Sheet, options Options) (*Reading, error) {
	losses := newLossList()
	var headed, others []*grid.Sheet
	for _, s := range sheets {
		if header, _ := losses.findLossHeader(s); header >= 0 && (!s.Hidden || len(sheets) == 1) {
			headed = append(headed, s)
		} else if len(s.Rows) > 0 {
			others = append(others, s)
		}
	}
	if len(headed) == 0 && len(others) > 0 {
		headed, others = others[:1], others[1:]
	}
	var stated period
	var readings []*Reading
	for _, s := range headed {
		reading, err := readLossSheet(s, options, &stated)
		if err != nil {
			return nil, err
		}
		readings = append(readings, reading)
	}
	if len(readings) == 0 {
		return nil, errNoLossTable
	}
	whole, err := joinSheets(readings)
	if err != nil {
		return nil, err
	}
	for _, s := range others { // A cover sheet may have the dates.
		stated.readTitles(s.Rows[:min(len(s.Rows), headerSearch)])
		if header, _ := losses.findLossHeader(s); header >= 0 {
			whole.Warnings = append(whole.Warnings,
				fmt.Sprintf("The hidden sheet %s also has losses, and was not read.", text.Cited(s.Name)))
		}
	}
	losses.checkSummaries(slices.DeleteFunc(slices.Clone(sheets), func(s *grid.Sheet) bool { return s.Hidden }), whole, options.Style)
	stated.settle(whole)
	return whole, nil
}

// joinSheets makes one reading of several sheets, or asks for one if they have a claim in common.
func joinSheets(readings []*Reading) (*Reading, error) {
	if len(readings) == 1 {
		return readings[0], nil
	}
	var names []string
	for _, r := range readings {
		names = append(names, r.Sheet)
	}
	first := readings[0]
	whole := &Reading{
		Sources: first.Sources, Mapping: first.Mapping, HeaderRow: first.HeaderRow, AmountFrom: first.AmountFrom, IsOfSeveralSheets: true,
	}
	whole.Warnings = []string{fmt.Sprintf("The losses on the sheets %s were read together.", text.All(names))}
	sheetOf := map[string]string{}
	for _, r := range readings {
		for _, row := range r.Rows {
			key := cmp.Or(claimKey(row.Cells), row.Cells[keyDate]+" "+row.Value.String())
			if sheet, seen := sheetOf[key]; seen && sheet != r.Sheet {
				return nil, &Question{
					Topic: WhichSheet, Message: "The same claim is on more than one sheet. Which is the loss run?", Answers: names,
					settle: func(i int, o *Options) { o.Sheet = names[i] },
				}
			}
			sheetOf[key] = r.Sheet
		}
		whole.Rows, whole.Total = append(whole.Rows, r.Rows...), whole.Total.Add(r.Total)
		whole.Skipped, whole.Rejected = append(whole.Skipped, r.Skipped...), append(whole.Rejected, r.Rejected...)
		for _, warning := range r.Warnings {
			whole.Warnings = append(whole.Warnings, fmt.Sprintf("On the sheet %s: %s", text.Cited(r.Sheet), warning))
		}
	}
	if len(whole.Rows) > grid.MaxItems {
		return nil, grid.ErrRows
	}
	return whole, nil
}
