package submission

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"loadline/tables/category"
	"loadline/tables/text"
	"loadline/ui/internal/intake/facts"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/mail"
	"loadline/ui/internal/intake/schedule"
)

// A Kind is what a file was taken for.
type Kind string

// The kinds of file.
const (
	Schedule    Kind = "schedule"
	Losses      Kind = "losses"
	Application Kind = "application"
	Other       Kind = "other"
)

// A File is one that was given, or that was inside one.
type File struct {
	*mail.Part
	Kind Kind
	// Holds says in a few words what was found in it, and Trouble why it could not be read.
	Holds, Trouble string
	// Table is its cells, or nil if it has none.
	Table *schedule.File
	// Repeats is another file with the same rows, such as the workbook that this one was printed from.
	Repeats *File

	// reading is nil for a list that raises a question.
	reading       *schedule.Reading
	listsMachines bool
}

// IsList reports whether it has rows for the quote.
func (f *File) IsList() bool { return (f.Kind == Schedule || f.Kind == Losses) && f.Repeats == nil }

// TakeFor overrules what a file with a Table was taken for.
func (f *File) TakeFor(kind Kind) {
	if kind != f.Kind || f.Repeats != nil {
		f.Kind, f.Repeats, f.reading, f.Holds = kind, nil, nil, ""
	}
}

// winmailStart is the signature of Outlook's TNEF format.
const winmailStart = "\x78\x9f\x3e\x22"

// identify decides a file's kind by what it holds, and returns the facts of an application.
func (f *File) identify(progress func(string)) []facts.Finding {
	switch {
	case f.Damage != nil:
		f.Trouble = f.Damage.Error()
		return nil
	case f.Message != nil:
		f.Holds = "an e-mail: " + f.Message.Subject
		return nil
	case bytes.HasPrefix(f.Data, []byte(winmailStart)):
		f.Trouble = "it is Outlook's winmail.dat, which may hold the attachments: ask for the message again as HTML or plain text"
		return nil
	case f.IsZip:
		f.Holds = "a zip"
		return nil
	}
	table, err := schedule.Decode(f.Name, f.Data, progress)
	if err != nil {
		if !grid.IsOtherKind(err) {
			f.Trouble = errors.Unwrap(err).Error()
		}
		return nil
	}
	f.Table = table
	if found := facts.InForm(f.Name, table.FormFields()); len(found) > 0 {
		f.Kind, f.Holds = Application, "a filled ACORD 125"
		return found
	}
	// An application is ruled out first, since its tables of losses and premises would pass for a loss run or a schedule.
	switch {
	case table.Mentions("acord 125"), table.Mentions("commercial insurance application"):
		f.Holds = "an application with no form fields to read"
	case table.IsLossRun():
		f.identifyLosses()
	default:
		f.identifySchedule()
	}
	return nil
}

func (f *File) identifyLosses() {
	reading, err := f.Table.ReadLosses(schedule.Options{})
	_, isQuestion := errors.AsType[*schedule.Question](err)
	switch {
	case isQuestion:
		f.Kind, f.Holds = Losses, raisesQuestion
	case err != nil:
		f.Trouble = errors.Unwrap(err).Error()
	default:
		f.Kind, f.reading, f.Holds = Losses, reading, summary(reading, "loss")
	}
}

const raisesQuestion = "it can be read in two ways"

func summary(reading *schedule.Reading, noun string) string {
	return text.Counted(len(reading.Rows), noun) + ", " + text.Money(reading.Total)
}

func (f *File) identifySchedule() {
	reading, isSettled := trialReading(f.Table, schedule.Options{}, 0)
	if reading == nil || isBill(f.Table, reading) || isAutoSchedule(reading) {
		return
	}
	f.listsMachines = listsMachines(reading)
	if !f.listsMachines && !isHeadedAsSchedule(reading) {
		return
	}
	f.Kind, f.Holds = Schedule, raisesQuestion
	if isSettled {
		f.reading, f.Holds = reading, summary(reading, "item")
	}
}

// isHeadedAsSchedule tells a list of property from other tables of amounts, such as a balance sheet or a list of jobs.
func isHeadedAsSchedule(reading *schedule.Reading) bool {
	has := func(key string) bool { return reading.HeaderRow > 0 && reading.Mapping[key] >= 0 }
	says := func(key string, words ...string) bool {
		isIn := func(word string) bool {
			return strings.Contains(strings.ToLower(reading.Sources[reading.Mapping[key]].Header), word)
		}
		return has(key) && slices.ContainsFunc(words, isIn)
	}
	switch {
	case says("serial", "serial", "vin", "s/n", "sn", "pin"), has("make") && has("model"):
		return true
	case !has("description"), says("value", "contract", "building"), says("description", "project", "job", "address", "location"):
		return false
	}
	return says("value", "val", "acv", "tiv", "insur", "replacement", "rcv") ||
		says("value", "limit", "cost") && says("description", "equip", "item", "machine")
}

// otherSchedule names a sheet of a loss run's workbook that looks like a schedule, or gives "".
func (f *File) otherSchedule() string {
	const mostSheets = 10
	sheets := f.Table.Sheets()
	if len(sheets) < 2 {
		return ""
	}
	for _, sheet := range sheets[:min(len(sheets), mostSheets)] {
		reading, _ := trialReading(f.Table, schedule.Options{Sheet: sheet}, 0)
		namesLoss := func(source schedule.Source) bool { return strings.Contains(strings.ToLower(source.Header), "loss") }
		if reading != nil && isHeadedAsSchedule(reading) && !slices.ContainsFunc(reading.Sources, namesLoss) {
			return sheet
		}
	}
	return ""
}

// isBill reports whether a short list is the invoice for a machine, which the schedule will have as well.
func isBill(table *schedule.File, reading *schedule.Reading) bool {
	const mostRows = 10
	signs := []string{"bill of sale", "bill to", "amount due", "balance due"}
	return len(reading.Rows) <= mostRows && slices.ContainsFunc(signs, table.Mentions)
}

// isAutoSchedule reports whether a list is of road vehicles, which a package's submission has for its auto policy.
func isAutoSchedule(reading *schedule.Reading) bool {
	has := func(words ...string) bool {
		return slices.ContainsFunc(reading.Sources, func(source schedule.Source) bool {
			return slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(strings.ToLower(source.Header), word) })
		})
	}
	return has("vin") && !has("serial", "vin/", "vin /", "vin or") && has("garag", "plate", "license", "gvw", "radius")
}

// trialReading reads a file as a schedule, taking any answer that serves to each question. It is settled if there was none.
func trialReading(table *schedule.File, options schedule.Options, asked int) (reading *schedule.Reading, isSettled bool) {
	const mostQuestions = 3
	reading, err := table.Read(schedule.Equipment(), options)
	if question, isQuestion := errors.AsType[*schedule.Question](err); isQuestion && asked < mostQuestions {
		reading, _ = trialReading(table, question.Answer(0, options), asked+1)
		return reading, false
	}
	if err != nil {
		return nil, false
	}
	return reading, true
}

// listsMachines reports whether at least half of the first rows name a kind of machine.
func listsMachines(reading *schedule.Reading) bool {
	// A page of prose has more lines that are skipped than lines with an amount.
	if reading.HeaderRow == 0 && len(reading.Rows) <= max(1, len(reading.Skipped)) {
		return false
	}
	const sample = 12
	rows := reading.Rows[:min(len(reading.Rows), sample)]
	machines := 0
	for _, row := range rows {
		item := category.Item{Description: row.Cells["description"], Make: row.Cells["make"], Model: row.Cells["model"]}
		if category.IsMachine(item) {
			machines++
		}
	}
	return machines > 0 && machines*2 >= len(rows)
}

// markRepeats finds each list that has the amounts of another. Of the two, a PDF gives way, since its columns are only guessed.
func (s *Submission) markRepeats() {
	for i, later := range s.Files {
		for _, earlier := range s.Files[:i] {
			if later.reading == nil || earlier.reading == nil || earlier.Kind != later.Kind || !earlier.IsList() || !later.IsList() {
				continue
			}
			if !slices.EqualFunc(earlier.reading.Rows, later.reading.Rows, isSameRow) || len(later.reading.Rows) == 0 {
				continue
			}
			first, second := earlier, later
			if strings.HasSuffix(strings.ToLower(first.Name), ".pdf") {
				first, second = later, earlier
			}
			second.Repeats, second.Holds = first, "the same rows as "+first.Name
		}
	}
}

func isSameRow(a, b schedule.Row) bool {
	agree := func(key string) bool { return a.Cells[key] == "" || b.Cells[key] == "" || a.Cells[key] == b.Cells[key] }
	return a.Value.Equal(b.Value) && agree("serial") && agree("date")
}
