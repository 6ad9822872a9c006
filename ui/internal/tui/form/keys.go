package form

import (
	"strconv"

	"loadline/rating"
	"loadline/ui/internal/tui/widget"
)

// FieldActions are the keys of whatever the cursor is on.
func (f *Form) FieldActions() (actions []widget.Action) {
	if fix := f.fixAtHand(); fix != nil {
		actions = append(actions, widget.Key("ctrl+x", fix.Label, func() { f.Apply(fix.Apply(f.quote)) }).Foot(""))
	}
	s := f.here()
	field := s.field
	switch {
	case f.finder != nil && f.finder.field.Several:
		return f.tickingActions()
	case f.finder != nil:
		return f.finderActions()
	case f.refusing():
		return f.refusalActions()
	case s.entry != nil:
		return append(actions, widget.Key("enter", s.entry.Does, s.entry.Do).As("enter").Foot(""))
	case s.onRow():
		return append(actions, f.rowActions(s.list)...)
	case s.onAdd():
		return append(actions, f.addActions(s.list)...)
	case field == nil:
		return actions
	case f.resting:
		actions = append(actions, widget.Key("right left backspace", "open this field, to change it", f.wake).As("→").Foot("edit"))
	case slides(field):
		actions = append(actions, f.sliderActions(field)...)
	case field.Kind == rating.Flag || field.Kind == rating.Part:
		actions = append(actions, f.switchActions(field)...)
	case ticksSeveral(field):
		actions = append(actions, f.severalActions(field)...)
	case field.Kind == rating.Lookup:
		actions = append(actions, f.lookupActions(field)...)
	case field.Kind == rating.Question || field.Kind == rating.OneOf:
		actions = append(actions, f.choiceActions(field)...)
	default:
		actions = append(actions, f.typedActions(field)...)
	}
	actions = append(actions, widget.Key("enter", "on to the next field that is usually filled in", f.enter).As("enter").Foot("next"))
	if s.list != nil {
		actions = append(actions, widget.Key("esc", "close this "+s.list.List.Noun, f.closeRow).As("esc").Foot("done"))
	}
	return actions
}

// Actions are the keys that work anywhere in the form.
func (f *Form) Actions() []widget.Action {
	actions := []widget.Action{
		widget.Key("up shift+tab", "the field before or after; tab and shift+tab too", func() { f.step(-1) }).As("↑↓").Foot("field"),
		widget.Key("down tab", "", func() { f.step(1) }),
		widget.Key("pgdown", "the next step, and pgup the one before", func() { f.turnTo(f.page + 1) }).As("pgdown").Foot("step"),
		widget.Key("pgup", "", func() { f.turnTo(f.page - 1) }),
		widget.Hint("alt+1…9", "straight to that step"),
		widget.Key("ctrl+n", "go to the next thing that is needed", f.showNeeded),
		widget.Key("ctrl+z", "undo", f.Undo).Foot(""),
		widget.Key("ctrl+y", "redo", f.redo),
		widget.Key("shift+up", "scroll the worksheet", func() { f.ScrollWorksheet(-3) }).As("shift+↑↓"),
		widget.Key("shift+down", "", func() { f.ScrollWorksheet(3) }),
	}
	for n, at := range f.tabbed() {
		actions = append(actions, widget.Key("alt+"+strconv.Itoa(n+1), "", func() { f.turnTo(at) }))
	}
	return actions
}

// enter takes a proposed answer, and goes on unless what was just typed is wrong.
func (f *Form) enter() {
	field := f.here().field
	switch {
	case f.input != nil && f.input.Text() != "" && f.hasProblem(f.place):
		f.input, f.undoField = nil, ""
		return
	case field.Value == "" && field.Proposed != "":
		f.answer(field, field.Proposed)
	}
	f.advance()
}
