// Package preview is the screen that shows how a schedule was read, before any of it enters the quote.
package preview

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/tui/form"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// screen shows how a schedule was read, before any of it enters the quote.
type screen struct {
	shell.Base
	form    *form.Form
	target  intake.Target
	name    string
	file    *schedule.File
	options schedule.Options

	reading *schedule.Reading
	rows    []intake.Row
	// sorted holds the categories that the underwriter has set, and marked the rows marked, by the file's row numbers.
	sorted map[int]*quote.Value
	marked map[int]bool

	tab     int
	cursors [previewTabs]widget.Cursor
	pager   widget.Pager
}

const (
	rowsTab = iota
	columnsTab
	skippedTab
	warningsTab
	previewTabs
)

// Open reads a schedule and shows it. The rows that are accepted go into a list of the form's quote.
func Open(a *shell.App, into *form.Form, target intake.Target, name string, open func() (*schedule.File, error)) {
	p := &screen{
		Base: shell.Base{App: a}, form: into, target: target, name: filepath.Base(name),
		sorted: map[int]*quote.Value{}, marked: map[int]bool{},
	}
	shell.AwaitOr(a, open, func(file *schedule.File) {
		p.file = file
		p.readAsWhatItIs()
	}, p.unreadable)
}

func (p *screen) unreadable(err error) {
	p.DropKeys()
	p.Tell(p.name+" cannot be read", err)
}

// read reads the file with other options, putting to the underwriter whatever is ambiguous.
func (p *screen) read(options schedule.Options) {
	var rows []intake.Row
	shell.AwaitOr(p.App, func() (*schedule.Reading, error) {
		company, err := p.Desk.Machines()
		if err != nil && intake.CategoryColumn(p.target.Columns) != nil {
			return nil, fmt.Errorf("no category is suggested until this is mended: %w", err)
		}
		reading, err := p.target.Read(p.file, options)
		if err == nil {
			rows = p.target.Rows(reading, company)
		}
		return reading, err
	}, func(reading *schedule.Reading) {
		if p.reading == nil {
			p.Push(p)
		} else if reading.Sheet != p.reading.Sheet {
			clear(p.sorted)
		}
		p.options, p.reading, p.rows = options, reading, rows
		clear(p.marked)
		p.applyCategories()
	}, func(err error) {
		var question *schedule.Question
		if !errors.As(err, &question) {
			p.unreadable(err)
			return
		}
		items := make([]widget.Item, len(question.Answers))
		for i, answer := range question.Answers {
			items[i].Label = answer
		}
		p.Pick(p.name, items, func(i int) { p.read(question.Answer(i, options)) }).Intro = question.Message
	})
}

func (p *screen) Actions() []widget.Action {
	turn := func(by int) func() { return func() { p.tab = (p.tab + by + previewTabs) % previewTabs } }
	var actions []widget.Action
	cursor := &p.cursors[p.tab]
	switch p.tab {
	case rowsTab:
		actions = append(p.rowActions(), cursor.Actions(len(p.rows))...)
	case columnsTab:
		settings := p.settings()
		here := settings[min(cursor.At, len(settings)-1)]
		actions = append(cursor.Actions(len(settings)), widget.Key("space c", "change this", here.change).Foot("change"))
	case skippedTab:
		actions = cursor.Actions(len(p.reading.Skipped))
		if cursor.At < len(p.reading.Skipped) && !p.reading.IsOfSeveralSheets {
			take := func() { p.overrule(true, p.reading.Skipped[cursor.At].Row) }
			actions = append(actions, widget.Key("space", "take this row after all", take).Foot("take it"))
		}
	default:
		actions = p.pager.Actions()
	}
	return slices.Concat([]widget.Action{
		widget.Key("enter", "put these rows into the quote", p.accept).Confirming().Foot("accept"),
		widget.Key("right tab", "the rows, the columns, what was skipped, or the warnings", turn(1)).As("←→").Foot("view"),
		widget.Key("left shift+tab", "", turn(-1)),
	}, actions, []widget.Action{widget.Key("esc", "leave the quote as it was", func() { p.Close(p) }).As("esc").Foot("cancel")})
}

func (p *screen) rowActions() []widget.Action {
	if p.target.IsLosses() { // A claim may take several rows of the file, so it is deleted in the quote.
		return nil
	}
	cursor := &p.cursors[rowsTab]
	cursor.Move(0, len(p.rows))
	here := p.rows[cursor.At]
	chosen := []int{here.Number}
	if len(p.marked) > 0 {
		chosen = slices.Collect(maps.Keys(p.marked))
	}
	markAll := func(wanted func(intake.Row) bool) func() {
		return func() {
			clear(p.marked)
			for i, row := range slices.Backward(p.rows) {
				if wanted(row) {
					p.marked[row.Number], cursor.At = true, i
				}
			}
		}
	}
	actions := p.categoryActions(chosen)
	if p.unsure() > 0 {
		markUnsure := markAll(func(row intake.Row) bool { return row.Unsure })
		actions = append(actions, widget.Key("u", "mark every unsure row", markUnsure).Foot("mark unsure"))
	}
	return append(actions,
		widget.Key("space", "mark this row", func() {
			p.marked[here.Number] = !p.marked[here.Number]
			if !p.marked[here.Number] {
				delete(p.marked, here.Number)
			}
			cursor.Move(1, len(p.rows))
		}).Foot("mark"),
		widget.Key("=", "mark every row with this description", markAll(func(row intake.Row) bool {
			return strings.EqualFold(row.Value.Description(), here.Value.Description())
		})),
		widget.Key("*", "mark all, or none", markAll(func(intake.Row) bool { return len(chosen) == 1 })),
		widget.Key("delete backspace", "leave out the marked rows, or this one", func() { p.overrule(false, chosen...) }))
}

func (p *screen) overrule(isItem bool, numbers ...int) {
	options := p.options
	options.IsItem = map[int]bool{}
	maps.Copy(options.IsItem, p.options.IsItem)
	for _, number := range numbers {
		options.IsItem[number] = isItem
	}
	p.read(options)
}

func (p *screen) totalsDiffer() bool {
	return p.reading.FileTotal.Valid && !p.reading.FileTotal.Decimal.Equal(p.reading.Total)
}

// totalsInWords is a sentence if the totals differ.
func (p *screen) totalsInWords() string {
	if !p.totalsDiffer() {
		return ""
	}
	return fmt.Sprintf("The rows come to %s, but the file's own total is %s. ", p.target.Total(p.reading.Total),
		p.target.Total(p.reading.FileTotal.Decimal))
}

// accept asks what there is to ask, and then changes the quote in one undo step.
func (p *screen) accept() {
	if p.target.IsLosses() {
		p.acceptLosses()
		return
	}
	old, words := p.form.Quote().At(p.target.Path).Items(), p.totalsInWords()
	title := "The totals differ"
	if unsure := p.unsure(); unsure > 0 {
		if words == "" {
			title = "Some rows are unsure"
		}
		words += fmt.Sprintf("The %s of %s is a guess or is missing. A guess keeps its ? in the quote until it is confirmed. ",
			strings.ToLower(intake.CategoryColumn(p.target.Columns).Label), text.Counted(unsure, "row"))
	}
	add := func() {
		rows := slices.Clone(old)
		for _, row := range p.rows {
			rows = append(rows, row.Value)
		}
		p.enter(rows, "Added "+text.Counted(len(p.rows), p.target.Noun))
	}
	switch {
	case len(old) > 0:
		p.Ask("Add or replace?", shell.Saying(words+"The quote has "+text.Counted(len(old), p.target.Noun)+" already."),
			widget.Key("a", "add these "+strconv.Itoa(len(p.rows))+" to them", add),
			widget.Key("r", "replace them, after seeing what changes", func() { p.replace(old) }))
	case words != "":
		p.Confirm(title, words, "take the rows as they were read", add)
	default:
		add()
	}
}

func (p *screen) replace(old []*quote.Value) {
	rows, changes := p.target.Replace(old, p.rows)
	var added, removed int
	cells := make([][]widget.Line, len(changes))
	for i, change := range changes {
		what := widget.Accent.Of("Revalued")
		switch {
		case change.Before == nil:
			what, added = widget.Good.Of("Added"), added+1
		case change.After == nil:
			what, removed = widget.Warning.Of("Removed"), removed+1
		}
		before, after := p.target.Amount(change.Before), p.target.Amount(change.After)
		cells[i] = []widget.Line{what, widget.Plain.Of(change.Name()), widget.Dim.Of(before), widget.Plain.Of(after)}
	}
	summary := fmt.Sprintf("%d added, %d removed, %d revalued", added, removed, len(changes)-added-removed)
	columns := []widget.Column{
		{Title: "Change"}, {Title: text.Capitalized(p.target.Noun), Wide: true},
		{Title: "Was", Figures: true}, {Title: "Now", Figures: true},
	}
	body := textAndTable("A row that was there before keeps its category and any rate or load of its own.", columns, cells)
	p.Ask("Replace: "+summary, body, widget.Key("y enter", "replace them", func() { p.enter(rows, "Replaced the rows: "+summary) }))
}

func (p *screen) enter(rows []*quote.Value, outcome string) {
	if len(rows) > quote.MaxRows {
		p.Refuse(errTooManyRows(len(rows)))
		return
	}
	p.offerInterests(func(liens []schedule.Lien) {
		p.Close(p)
		p.form.Apply(p.form.Quote().With(p.target.Path, quote.List(rows...)).WithLienholders(intake.Liens(liens)))
		p.form.ShowRow(len(rows))
		if len(liens) > 0 {
			outcome += ", and their lienholders under Interests"
		}
		p.Done(outcome + "; ctrl+z takes that back")
	})
}

func errTooManyRows(count int) error {
	return fmt.Errorf("that makes %s, and a list holds at most %s", text.Counted(count, "row"), text.Counted(quote.MaxRows, "row"))
}
