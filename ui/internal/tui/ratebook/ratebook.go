// Package ratebook is the screen that shows the rate tables.
package ratebook

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// screen shows a class's tables as they are in force, to read only.
type screen struct {
	shell.Base
	// library is nil for a book that shows one quote's tables alone. state is "" for all states.
	library  *tables.Library
	state    string
	editions []*tables.Edition
	edition  int
	class    rating.Class
	body     shell.Body
	pager    widget.Pager
}

func Open(a *shell.App) {
	a.WithTables(func(library *tables.Library) {
		b := &screen{Base: shell.Base{App: a}, library: library, editions: library.Editions()}
		b.edition = slices.Index(b.editions, library.On(a.Desk.Now()))
		b.openAt("")
	}, a.TellTablesFault)
}

// OpenAt opens the book on one quote's tables, at a class.
func OpenAt(a *shell.App, edition *tables.Edition, class string) {
	b := &screen{Base: shell.Base{App: a}, state: edition.State, editions: []*tables.Edition{edition}}
	b.openAt(class)
}

// openAt shows a class or, if there is no such class, asks for one.
func (b *screen) openAt(class string) {
	open := func(class rating.Class) {
		b.turnTo(class)
		b.Push(b)
	}
	classes := rating.Classes(b.editions...)
	if at := slices.IndexFunc(classes, func(c rating.Class) bool { return c.ID == class }); at >= 0 {
		open(classes[at])
	} else {
		b.pickClass(open)
	}
}

// pickClass turns to an edition that has the class, if the one at hand does not.
func (b *screen) pickClass(then func(rating.Class)) {
	today, editions := text.DateOf(b.Desk.Now()), b.editions
	if b.library != nil {
		editions = b.library.From(today)
	}
	b.PickClass("Rate book: choose a class", editions, func(class rating.Class) {
		if !b.offers(class) {
			edition := b.library.Offering(class.ID, today)
			b.state, b.editions = edition.State, b.library.EditionsIn(edition.State)
			b.edition = slices.Index(b.editions, edition)
		}
		then(class)
	})
}

func (b *screen) offers(class rating.Class) bool {
	return slices.ContainsFunc(rating.Classes(b.editions[b.edition]), func(c rating.Class) bool { return c.ID == class.ID })
}

func (b *screen) turnTo(class rating.Class) {
	if class.ID != b.class.ID {
		b.pager = widget.Pager{}
	}
	b.class, b.body = class, shell.SetOnce(b.lines)
}

func (b *screen) Actions() []widget.Action {
	actions := append(b.pager.Actions(),
		widget.Key("c /", "another class", func() { b.pickClass(b.turnTo) }).Foot("class"))
	if len(b.editions) > 1 {
		turn := func(by int) func() { return func() { b.setEdition(b.edition + by) } }
		actions = append(actions, widget.Key("left", "an earlier or a later edition", turn(-1)).As("←→").Foot("edition"),
			widget.Key("right", "", turn(1)))
	}
	if b.byState() {
		actions = append(actions, widget.Key("s", "another state's tables", b.pickState).Foot("state"))
	}
	return append(actions, b.Back(b))
}

func (b *screen) byState() bool { return b.library != nil && len(b.library.States()) > 0 }

// pickState turns to a state's tables: those in force today or, if it has filed none yet, its first.
func (b *screen) pickState() {
	states := append([]string{""}, b.library.States()...)
	items := make([]widget.Item, len(states))
	for i, state := range states {
		items[i] = widget.Item{Label: stateName(state), Detail: state}
	}
	b.Pick("Rate book: choose a state", items, func(i int) {
		b.state, b.editions = states[i], b.library.EditionsIn(states[i])
		today := slices.Index(b.editions, b.library.For(text.DateOf(b.Desk.Now()), b.state))
		b.setEdition(max(today, slices.IndexFunc(b.editions, func(e *tables.Edition) bool { return e.State == b.state })))
	})
}

func stateName(state string) string { return cmp.Or(tables.StateName(state), "All states") }

func (b *screen) setEdition(at int) {
	b.edition = max(0, min(len(b.editions)-1, at))
	b.turnTo(b.class)
}

func (b *screen) View(width, height int) []widget.Line {
	names := make([]string, len(b.editions))
	for i, edition := range b.editions {
		names[i] = text.Capitalized(edition.Name)
	}
	title := " · " + b.class.Name
	if b.byState() || b.state != "" {
		title = " · " + stateName(b.state) + title
	}
	top := []widget.Line{
		shell.Titled(widget.Join(widget.Strong.Of("Rate book"), widget.Plain.Of(title)),
			widget.Dim.Of("* company change"), width),
		widget.Named(names, b.edition, width, b.setEdition), widget.Rule(width),
	}
	return append(append(top, b.pager.View(b.body(width), height-4)...), b.pager.Rule(width))
}

func (b *screen) lines(width int) (lines []widget.Line) {
	if !b.offers(b.class) {
		return widget.Dim.Wrap(" This edition does not offer the class.", width)
	}
	lines = b.stepLines(width)
	section := b.class.ID
	for _, table := range rating.TablesOf(b.class.ID, b.editions[b.edition]) {
		if about := tables.Word(table.Section, tables.About); table.Section != section && about != nil {
			section = table.Section
			lines = append(lines, widget.TitledRule(about.Label, width), nil)
		}
		rule := widget.Accent.Of(" " + table.Rule).Fit(max(8, len(table.Rule)+2))
		heading := widget.Join(rule, widget.Strong.Of(cmp.Or(table.Title, table.Name)))
		if table.Changed() {
			heading = widget.Join(heading, widget.Warning.Of(" *"))
		}
		lines = slices.Concat(lines, []widget.Line{heading}, widget.Indent(8, b.tableLines(table, width-9)), []widget.Line{nil})
	}
	return lines
}

// stepLines gives the steps of a class that has them in its tables.
func (b *screen) stepLines(width int) (lines []widget.Line) {
	const labelWidth = 24
	steps := rating.StepsOf(b.class.ID, b.editions[b.edition])
	for _, step := range steps {
		lead := widget.Join(widget.Accent.Of(" "+step.Rule).Fit(8), widget.Dim.Of(step.Label).Clip(labelWidth-1).Fit(labelWidth))
		lines = append(lines, widget.Hang(lead, widget.Plain.Wrap(step.Formula, width-lead.Width()-1))...)
	}
	if len(steps) == 0 {
		return nil
	}
	return slices.Concat([]widget.Line{widget.Join(widget.Gap(8), widget.Strong.Of("Steps"))}, lines, []widget.Line{nil})
}

func (b *screen) tableLines(table *tables.Table, width int) []widget.Line {
	columns := []widget.Column{{Least: 16}}
	for _, band := range table.Columns {
		columns = append(columns, widget.Column{Title: band.Text})
	}
	if len(table.Columns) == 0 {
		columns = append(columns, widget.Column{})
	}
	var cells [][]widget.Line
	var words, changes []widget.Line
	for r, row := range table.Rows {
		label := rating.TableLabel(b.class.ID, table, row.Key)
		shown := func(c int, text string) widget.Line {
			manual, changed := table.Manual(r, c)
			if !changed {
				return widget.Plain.Of(text)
			}
			where := strings.TrimSuffix(label+", "+columns[c+1].Title, ", ")
			if manual == "" {
				changes = append(changes, widget.Warning.Wrap("* "+where+": added by the company", width)...)
			} else {
				changes = append(changes, widget.Warning.Wrap("* "+where+": the manual has "+manual, width)...)
			}
			return widget.Warning.Of(text + " *")
		}
		if len(row.Cells) == 0 {
			listed := slices.Clone(row.Words)
			if table.Name == "referred" {
				for i, category := range listed {
					listed[i] = rating.TableLabel(b.class.ID, table, category)
				}
			}
			text := shown(0, strings.Join(listed, ", ")).String()
			words = append(words, widget.Hang(widget.Dim.Of(label).Fit(24), widget.Plain.Wrap(text, width-24))...)
			continue
		}
		line := []widget.Line{widget.Dim.Of(label)}
		for c, cell := range row.Cells {
			line = append(line, shown(c, cell.Text))
		}
		cells = append(cells, line)
	}
	titles, lines := widget.Table(columns, cells, width)
	if len(table.Columns) > 0 {
		lines = append([]widget.Line{titles}, lines...)
	}
	if len(table.Columns) > 0 && naturalWidth(columns, cells) > width {
		lines = stacked(columns, cells)
	}
	if len(table.Rows) == 0 {
		lines = []widget.Line{widget.Dim.Of("None")}
	}
	return slices.Concat(lines, words, changes)
}

// stacked gives each cell a line, for a table that is too wide to show without cutting a figure.
func stacked(columns []widget.Column, cells [][]widget.Line) (lines []widget.Line) {
	titles := 0
	for _, column := range columns {
		titles = max(titles, widget.Width(column.Title))
	}
	for _, row := range cells {
		lines = append(lines, row[0])
		for c, cell := range row[1:] {
			lines = append(lines, widget.Join(widget.Gap(2), widget.Dim.Of(columns[c+1].Title).Fit(titles+2), cell))
		}
	}
	return lines
}

func naturalWidth(columns []widget.Column, cells [][]widget.Line) int {
	const ample = 1000
	titles, _ := widget.Table(columns, cells, ample)
	return titles.Width() - 2 // It ends in a gutter.
}
