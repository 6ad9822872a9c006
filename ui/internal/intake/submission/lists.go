package submission

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/category"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/intake/schedule"
)

// Taken is a quote with the schedules and loss runs that were taken into it by a command, which can ask nothing.
// A file that can be read in two ways is therefore left out, with a warning.
type Taken struct {
	Quote *quote.Value
	// Items and Losses are the files that gave the quote's items and losses.
	// Rivals are schedules that list some of the same items, of which none was taken.
	Items, Losses, Rivals []*File
	Warnings              []string
}

// WithLists gives a new quote the items and the losses of every list.
func (s *Submission) WithLists(q *quote.Value, request rating.Request, company *category.Company) Taken {
	t := Taken{Quote: q}
	t.addItems(s.Lists(Schedule), request, company)
	t.addLosses(s.Lists(Losses))
	return t
}

// Lists gives the schedules or the loss runs, less any that repeats another.
func (s *Submission) Lists(kind Kind) []*File {
	return slices.DeleteFunc(slices.Clone(s.Files), func(f *File) bool { return f.Kind != kind || !f.IsList() })
}

// note passes on what came of reading a file, and reports whether it was read.
func (t *Taken) note(file *File, reading *schedule.Reading, err error) bool {
	if question, isQuestion := errors.AsType[*schedule.Question](err); isQuestion {
		err = fmt.Errorf("%w Drop it on the quote in the workstation, which asks", question)
	}
	if err != nil {
		t.Warnings = append(t.Warnings, fmt.Sprintf("%s was not read: %v.", file.Name, err))
		return false
	}
	for _, warning := range reading.Warnings {
		t.Warnings = append(t.Warnings, file.Name+": "+warning)
	}
	return true
}

// NoPlaceFor is the warning that a class has no list for a schedule.
func NoPlaceFor(file *File) string {
	return file.Name + " was not read: this class has no schedule of items."
}

func (t *Taken) addItems(files []*File, request rating.Request, company *category.Company) {
	if len(files) == 0 {
		return
	}
	target := intake.Target{Path: firstCoverage + ".items", Columns: plainColumns}
	if t.Quote.At(firstCoverage).Class() != "" {
		list := ListFor(Schedule, t.Quote, request)
		if list == nil {
			for _, file := range files {
				t.Warnings = append(t.Warnings, NoPlaceFor(file))
			}
			return
		}
		target = intake.For(t.Quote, list, request)
	}
	var items []*quote.Value
	seenIn, isRivalled := map[string]*File{}, false
	for _, file := range files {
		reading, err := file.Table.Read(target.Wanted(), schedule.Options{})
		if !t.note(file, reading, err) {
			continue
		}
		if liens := reading.Liens(); len(liens) > 0 {
			t.Warnings = append(t.Warnings, fmt.Sprintf("%s has %s, who are named in the quote only from its preview in the workstation.",
				file.Name, text.Counted(len(liens), "lienholder")))
		}
		t.Items = append(t.Items, file)
		for _, row := range target.Rows(reading, company) {
			items = append(items, row.Value)
			for _, key := range identities(row.Value) {
				isRivalled = isRivalled || seenIn[key] != nil && seenIn[key] != file
				seenIn[key] = file
			}
		}
	}
	if isRivalled {
		t.Items, t.Rivals = nil, t.Items
	} else if len(items) > 0 {
		t.Quote = t.Quote.With(target.Path, quote.List(items...))
	}
}

// plainColumns are an item's fields while the class is not known.
var plainColumns = []rating.Column{
	{Key: "description", Label: "Description", Kind: rating.Text}, {Key: "value", Label: "Value", Kind: rating.Money, Main: true},
	{Key: "year", Label: "Year", Kind: rating.Text}, {Key: "make", Label: "Make", Kind: rating.Text},
	{Key: "model", Label: "Model", Kind: rating.Text}, {Key: "serial", Label: "Serial number", Kind: rating.Text},
}

// identities are the ways to know an item again in another file: by its serial number or, with none, by its words.
func identities(item *quote.Value) []string {
	words := strings.ToLower(item.Description() + " " + item.Field("year").String())
	if serial := strings.ToLower(item.Serial()); serial != "" {
		return []string{serial, words + " " + item.Field("value").String()}
	}
	return []string{words, words + " " + item.Field("value").String()}
}

// addLosses joins the runs of several carriers. Of a claim that is in two, the later valuation counts.
func (t *Taken) addLosses(files []*File) {
	var readings []*schedule.Reading
	for _, file := range files {
		reading, err := file.reading, error(nil)
		if reading == nil {
			reading, err = file.Table.ReadLosses(schedule.Options{})
		}
		if t.note(file, reading, err) {
			readings, t.Losses = append(readings, reading), append(t.Losses, file)
		}
	}
	slices.SortStableFunc(readings, func(a, b *schedule.Reading) int { return cmp.Compare(a.Valued, b.Valued) })
	for i, reading := range readings {
		if i == 0 {
			t.Quote = t.Quote.WithLossRun(intake.LossRun(reading))
		} else {
			t.Quote, _ = t.Quote.WithAnotherLossRun(intake.LossRun(reading))
		}
	}
}
