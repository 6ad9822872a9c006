package schedule

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
)

// Read finds the columns in the file and returns its items, of which there is
// at least one. The error is a *Question where Options can settle the matter.
func (f *File) Read(columns []Column, options Options) (*Reading, error) {
	wanted := newList(columns)
	if !wanted.main.Main {
		return nil, refusal(f.name, errors.New("this list has no column of money or count that each row needs, so type its rows"))
	}
	tableOf := func(s *grid.Sheet) *table { return &table{list: wanted, sheet: s, options: options} }
	var result outcome
	if options.Sheet != "" || len(f.sheets) == 1 {
		s, err := f.sheetNamed(options.Sheet)
		if err != nil {
			return nil, refusal(f.name, err)
		}
		result = readSheet(tableOf(s))
	} else {
		var outcomes []outcome
		for _, s := range f.sheets {
			if len(s.Rows) > 0 {
				outcomes = append(outcomes, readSheet(tableOf(s)))
			}
		}
		result = chooseSheet(outcomes)
	}
	if result.err != nil && !isQuestion(result.err) {
		return nil, refusal(f.name, result.err)
	}
	return result.reading, result.err
}

func (f *File) sheetNamed(name string) (*grid.Sheet, error) {
	if name == "" {
		return f.sheets[0], nil
	}
	name = text.Cleaned(name)
	for _, s := range f.sheets {
		if strings.EqualFold(s.Name, name) {
			return s, nil
		}
	}
	if len(f.Sheets()) == 0 {
		return nil, fmt.Errorf("it has no sheet %s: only a workbook has sheets", text.Cited(name))
	}
	return nil, fmt.Errorf("it has no sheet %s: choose %s", text.Cited(name), text.Either(f.Sheets()))
}

// An outcome is what came of reading one sheet.
type outcome struct {
	table   *table
	reading *Reading
	err     error
}

func readSheet(t *table) outcome {
	reading, err := t.read()
	return outcome{t, reading, err}
}

func isQuestion(err error) bool {
	var question *Question
	return errors.As(err, &question)
}

// likelihood says how likely a sheet is to be the schedule, from 0 for not at all.
// A sheet with a header and amounts ranks high even when it cannot be read, since
// passing it over would lose its items without a word.
func (o outcome) likelihood() int {
	headed := o.table.header >= 0 && len(o.table.moneyColumns()) > 0
	switch {
	case !headed && o.err != nil && !isQuestion(o.err):
		return 0
	case o.table.sheet.Hidden:
		return 1
	case !headed:
		return 2
	}
	return 3
}

// chooseSheet takes the one sheet that holds a schedule, or asks.
func chooseSheet(outcomes []outcome) outcome {
	slices.SortStableFunc(outcomes, func(a, b outcome) int { return b.likelihood() - a.likelihood() })
	best := outcomes[0]
	var rivals []string
	for _, o := range outcomes {
		if o.likelihood() > 0 {
			rivals = append(rivals, o.table.sheet.Name)
		}
	}
	switch {
	case len(rivals) < 2:
	case outcomes[1].likelihood() == best.likelihood():
		return outcome{err: &Question{
			Topic:   WhichSheet,
			Message: "More than one sheet holds amounts. Which is the schedule?",
			Answers: rivals,
			settle:  func(i int, o *Options) { o.Sheet = rivals[i] },
		}}
	case best.reading != nil:
		best.reading.Warnings = append(best.reading.Warnings,
			fmt.Sprintf("Only the sheet %s was read. There are also figures on %s.", text.Cited(rivals[0]), text.All(rivals[1:])))
	}
	return best
}
