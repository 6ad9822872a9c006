// Package settings is the screen that edits the company's settings.
package settings

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating"
	"loadline/tables"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// screen edits the company's particulars.
type screen struct {
	shell.Base
	// was holds the defaults too, so that one can be reworded. Only what is changed is written.
	was    tables.Settings
	fields []settingField
	inputs []widget.Typed
	at     int
	fault  *tables.SettingError
	cursor widget.Cursor
	// afterSaving, if set, goes on with what the settings were opened for.
	afterSaving func()
}

// Open opens the settings.
func Open(a *shell.App) { open(a) }

// OpenAtFactor opens the settings at one of a quote's factors. Once they are saved, afterSaving goes on, unless it is nil.
func OpenAtFactor(a *shell.App, key string, afterSaving func()) {
	s := open(a)
	s.goTo(factorSettings[key])
	s.afterSaving = afterSaving
}

func open(a *shell.App) *screen {
	was, err := a.Desk.Settings()
	s := &screen{Base: shell.Base{App: a}, was: was.WithDefaults(), fields: settingFields()}
	for _, field := range s.fields {
		text := field.get(s.was)
		switch {
		case field.kind == linesSetting || strings.Contains(text, "\n"):
			s.inputs = append(s.inputs, widget.NewTextArea(text))
		case field.days != nil || field.kind == figureSetting && field.get(was) == "":
			s.inputs = append(s.inputs, widget.Offer(text))
		default:
			s.inputs = append(s.inputs, widget.NewInput(text))
		}
	}
	a.Push(s)
	if err != nil {
		a.Refuse(fmt.Errorf("part of the settings could not be read, and saving here writes them afresh: %w", err))
	}
	return s
}

func (s *screen) goTo(name string) {
	s.at = max(0, slices.IndexFunc(s.fields, func(f settingField) bool { return f.name == name }))
}

// A settingEdit is a field that has been changed, with its new text.
type settingEdit struct {
	settingField
	typed string
}

func (s *screen) edits() (edits []settingEdit) {
	for i, field := range s.fields {
		if text := strings.TrimSpace(s.inputs[i].Text()); text != field.get(s.was) {
			edits = append(edits, settingEdit{field, text})
		}
	}
	return edits
}

// write saves only what was changed here, since another terminal may have saved the rest meanwhile.
func (s *screen) write(edits []settingEdit) error {
	for _, edit := range edits {
		if err := edit.set(&tables.Settings{}, edit.typed); err != nil {
			return err
		}
	}
	return s.Desk.ChangeSettings(s.Who, func(latest *tables.Settings) {
		for _, edit := range edits {
			_ = edit.set(latest, edit.typed) // Tried above.
		}
	})
}

func (s *screen) save() {
	edits := s.edits()
	shell.AwaitOr(s.App, func() (struct{}, error) { return struct{}{}, s.write(edits) }, func(struct{}) {
		s.Close(s)
		s.Done("The settings are saved")
		if s.afterSaving != nil {
			s.afterSaving()
		}
	}, func(err error) {
		if errors.As(err, &s.fault) {
			s.goTo(s.fault.Field)
		} else {
			s.Refuse(err)
		}
	})
}

func (s *screen) leave() {
	if len(s.edits()) == 0 {
		s.Close(s)
		return
	}
	s.Ask("The settings have changed", shell.Saying("Saved revisions stay as they are either way."), widget.Key("y", "save them", s.save),
		widget.Key("n", "leave them as they were", func() { s.Theme.Choose(s.was.Theme); s.Close(s) }))
}

// Closing keeps the words that were typed. A factor may be half typed, and would misprice every quote.
func (s *screen) Closing() (err error) {
	words := slices.DeleteFunc(s.edits(), func(edit settingEdit) bool { return edit.kind == figureSetting })
	if len(words) > 0 {
		err = s.write(words)
	}
	if len(words) < len(s.edits()) {
		err = errors.Join(err,
			errors.New("the figures that were changed in the settings were not confirmed with ctrl+s, and stay as they were"))
	}
	return err
}

func (s *screen) field() settingField { return s.fields[s.at] }

func (s *screen) Typing() bool { return s.field().kind != choiceSetting }

func (s *screen) Explain() (title, text string) { return s.field().label, s.field().help }

func (s *screen) Actions() []widget.Action {
	move := func(by int) func() { return func() { s.at = max(0, min(len(s.fields)-1, s.at+by)) } }
	actions := []widget.Action{
		widget.Key("up shift+tab", "another setting", move(-1)).As("↑↓").Foot("field"), widget.Key("down tab", "", move(1)),
		widget.Key("ctrl+s", "save the settings", s.save).Foot("save"), widget.Key("esc", "back", s.leave).As("esc").Foot(""),
	}
	if area, several := s.inputs[s.at].(*widget.TextArea); several {
		return append(area.Actions(), actions...)
	}
	if field := s.field(); field.kind == choiceSetting {
		at := slices.IndexFunc(field.choices, func(c rating.Choice) bool { return c.Value == s.inputs[s.at].Text() })
		count := len(field.choices)
		turn := func(by int) func() { return func() { s.choose(s.at, field.choices[(at+by+count)%count].Value) } }
		actions = append(actions, widget.Key("right space", "choose", turn(1)).As("←→").Foot(""), widget.Key("left", "", turn(-1)))
	}
	return append(actions, widget.Key("enter", "", move(1)))
}

func (s *screen) choose(i int, value string) {
	s.inputs[i] = widget.NewInput(value)
	if s.fields[i].name == themeSetting {
		s.Theme.Choose(value)
	}
}

func (s *screen) Press(key tea.KeyMsg) {
	if s.Typing() && s.inputs[s.at].Press(key) {
		s.fault = nil
	}
}

const settingLabels = 24

func (s *screen) View(width, height int) []widget.Line {
	var lines []widget.Line
	for i, field := range s.fields {
		ink := widget.Plain
		if i == s.at {
			ink = widget.Focus
		}
		if field.heading != "" {
			lines = append(lines, widget.TitledRule(field.heading, width))
		}
		block := widget.Hang(widget.Join(widget.Pointer(i == s.at), ink.Of(field.label).Fit(settingLabels)),
			s.valueLines(i, width-settingLabels-4))
		if s.fault != nil && s.fault.Field == field.name {
			block = append(block, widget.Indent(3, shell.FaultLines(shell.Sentence(s.fault), width-3))...)
		}
		for _, line := range block {
			lines = append(lines, line.OnClick(func() { s.at = i }))
		}
		if i == s.at {
			s.cursor.At = len(lines) - 1
		}
	}
	room := height - 5
	from, to := s.cursor.Window(len(lines), room)
	rule := widget.Rule(width)
	if to < len(lines) {
		rule = widget.TitledRule("↓ more", width)
	}
	return slices.Concat(
		[]widget.Line{shell.Titled(widget.Strong.Of("Settings"), widget.Dim.Of(s.Desk.TablesDir).Clip(width/2), width), widget.Rule(width)},
		widget.Fill(lines[from:to], room), []widget.Line{rule}, widget.Indent(1, widget.Dim.Wrap(s.field().help, width-2)))
}

func (s *screen) valueLines(i, width int) []widget.Line {
	const mostLines = 7
	field, text := s.fields[i], s.inputs[i].Text()
	switch {
	case field.kind == choiceSetting:
		lines := []widget.Line{nil}
		for _, c := range field.choices {
			choice := widget.Join(widget.Radio(c.Value == text), widget.Plain.Of(c.Label+"  ")).OnClick(func() { s.choose(i, c.Value) })
			if lines[len(lines)-1].Width()+choice.Width() > width {
				lines = append(lines, nil)
			}
			lines[len(lines)-1] = widget.Join(lines[len(lines)-1], choice)
		}
		return lines
	case i == s.at:
		return s.inputs[i].Lines(width, mostLines)
	case strings.TrimSpace(text) == "":
		return []widget.Line{widget.Dim.Of("not set")}
	default:
		return widget.AtMost(widget.Plain.Wrap(text, width), mostLines, width)
	}
}
