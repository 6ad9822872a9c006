package schedule

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Read finds the columns in the book and returns its items, of which there is
// at least one. The error is a *Question where Options can settle the matter.
func (b *Book) Read(columns []Column, options Options) (*Reading, error) {
	main := slices.IndexFunc(columns, func(c Column) bool { return c.Main && c.Kind == Money })
	if main < 0 {
		return nil, refusal(b.name, errors.New("this list has no amount that a schedule could fill"))
	}
	names := newNamer(columns)
	tableOf := func(s *sheet) *table {
		return &table{sheet: s, names: names, columns: columns, main: columns[main], options: options}
	}
	var result outcome
	if options.Sheet != "" || len(b.sheets) == 1 {
		s, err := b.sheetNamed(options.Sheet)
		if err != nil {
			return nil, refusal(b.name, err)
		}
		result = try(tableOf(s))
	} else {
		var outcomes []outcome
		for _, s := range b.sheets {
			if len(s.rows) > 0 {
				outcomes = append(outcomes, try(tableOf(s)))
			}
		}
		result = choose(outcomes)
	}
	if result.err != nil && !isQuestion(result.err) {
		return nil, refusal(b.name, result.err)
	}
	return result.reading, result.err
}

func (b *Book) sheetNamed(name string) (*sheet, error) {
	if name == "" {
		return b.sheets[0], nil
	}
	name = harmless(name)
	for _, s := range b.sheets {
		if strings.EqualFold(s.name, name) {
			return s, nil
		}
	}
	if len(b.Sheets()) == 0 {
		return nil, fmt.Errorf("it has no sheet %s: only a workbook has sheets", quoted(name))
	}
	return nil, fmt.Errorf("it has no sheet %s: choose %s", quoted(name), listed(b.Sheets(), "or"))
}

// An outcome is what came of reading one sheet.
type outcome struct {
	table   *table
	reading *Reading
	err     error
}

func try(t *table) outcome {
	reading, err := t.read()
	return outcome{t, reading, err}
}

func isQuestion(err error) bool {
	var question *Question
	return errors.As(err, &question)
}

// promise ranks a sheet's claim to be the schedule, from 0 for none. A sheet
// with a header and amounts has one even when it cannot be read: passing it
// over would lose its items unseen.
func (o outcome) promise() int {
	headed := o.table.header >= 0 && len(o.table.moneyColumns()) > 0
	switch {
	case !headed && o.err != nil && !isQuestion(o.err):
		return 0
	case o.table.sheet.hidden:
		return 1
	case !headed:
		return 2
	}
	return 3
}

// choose takes the one sheet that holds a schedule, or asks.
func choose(outcomes []outcome) outcome {
	slices.SortStableFunc(outcomes, func(a, b outcome) int { return b.promise() - a.promise() })
	best := outcomes[0]
	var rivals []string
	for _, o := range outcomes {
		if o.promise() > 0 {
			rivals = append(rivals, o.table.sheet.name)
		}
	}
	switch {
	case len(rivals) < 2:
	case outcomes[1].promise() == best.promise():
		return outcome{err: &Question{
			Topic:   WhichSheet,
			Message: "More than one sheet holds amounts. Which is the schedule?",
			Answers: rivals,
			settle:  func(i int, o *Options) { o.Sheet = rivals[i] },
		}}
	case best.reading != nil:
		best.reading.Warnings = append(best.reading.Warnings,
			fmt.Sprintf("Only the sheet %s was read. There are also figures on %s.", quoted(rivals[0]), listed(rivals[1:], "and")))
	}
	return best
}
