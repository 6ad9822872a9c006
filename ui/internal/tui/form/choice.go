package form

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/ui/internal/tui/widget"
)

// Fields that are answered and not typed: questions, choices, names to find, and yes or no.

// numbered is how many choices have a digit of their own.
const numbered = 9

func (f *Form) answer(field *rating.Field, value string) { f.set(field, quote.Number(value)) }

// chosen is the position of the answer that applies, or -1.
func chosen(field *rating.Field) int {
	answer := quote.Number(cmp.Or(field.Value, field.Default))
	return slices.IndexFunc(field.Choices, func(c rating.Choice) bool { return quote.Number(c.Value).Equal(answer) })
}

func (f *Form) cycling(field *rating.Field) []widget.Action {
	turn := func(by int) func() {
		return func() {
			at := max(0, min(len(field.Choices)-1, chosen(field)+by))
			f.answer(field, field.Choices[at].Value)
		}
	}
	return []widget.Action{widget.Key("left", "choose", turn(-1)).As("←→").Foot(""), widget.Key("right space", "", turn(1))}
}

func (f *Form) choiceActions(field *rating.Field) []widget.Action {
	count := min(numbered, len(field.Choices))
	if count == 0 {
		return nil
	}
	actions := []widget.Action{widget.Hint("1-"+strconv.Itoa(count), "answer and go on").Foot("answer")}
	return append(append(actions, f.cycling(field)...), f.clearing(field, "delete backspace"))
}

func (f *Form) switchActions(field *rating.Field) []widget.Action {
	and := func(on bool) func() { return func() { f.turn(field, on); f.advance() } }
	return []widget.Action{
		widget.Key("y", "yes or no, and go on", and(true)).As("y n").Foot("answer"), widget.Key("n", "", and(false)),
		widget.Key("space left right", "switch on or off", func() { f.turn(field, field.Value == "") }).As("space").Foot("switch"),
	}
}

// turn switches a flag or a part on or off.
func (f *Form) turn(field *rating.Field, on bool) {
	f.undoField = ""
	old := f.quote.At(field.Path)
	switch {
	case field.Toggle != nil:
		if on != (field.Value != "") {
			f.Apply(field.Toggle.Apply(f.quote))
		}
	case field.Default != "": // Left out, it might be on.
		f.set(field, quote.Flag(on))
	case !on:
		if old != nil {
			f.switchedOff[field.Path] = old
		}
		f.set(field, nil)
	case field.Kind == rating.Flag:
		f.set(field, quote.True())
	case old == nil:
		f.set(field, cmp.Or(f.switchedOff[field.Path], quote.Object()))
	}
}

// A finder is the list of a field's choices that opens under it as its user types.
type finder struct {
	*widget.Picker
	field *rating.Field
	items []widget.Item
}

func (f *Form) lookupActions(field *rating.Field) []widget.Action {
	return []widget.Action{
		widget.Hint("a-z", "type to find").Foot(""),
		widget.Key("space right", "list them all", func() { f.openFinder(field) }).As("space").Foot("list"),
		f.clearing(field, "delete backspace"),
	}
}

func (f *Form) openFinder(field *rating.Field) {
	items := make([]widget.Item, len(field.Choices))
	for i, choice := range field.Choices {
		items[i] = widget.Item{Label: choice.Label, Detail: choice.Detail}
	}
	f.input, f.finder = widget.NewInput(""), &finder{widget.NewPicker(items), field, items}
	f.finder.At = max(0, chosen(field))
	if field.Several {
		f.showTicks()
	}
}

func (f *Form) find(field *rating.Field, key tea.KeyMsg) {
	if f.finder == nil {
		if !widget.Types(key) {
			return
		}
		f.openFinder(field)
	}
	if f.input.Press(key) {
		f.finder.Find(f.input.Text())
	}
}

func (f *Form) finderActions() []widget.Action {
	actions := f.finder.Actions(f.finder.Count())[:4]
	actions[0] = actions[0].Foot("")
	actions = append(actions,
		widget.Key("enter", "take it", f.takeFound).As("enter").Foot(""),
		widget.Key("esc", "leave the field as it was", func() { f.input, f.finder = nil, nil }).As("esc").Foot("cancel"))
	if f.finder.field.Open && f.finder.Count() > 0 && f.input.Text() != "" {
		actions = append(actions, widget.Key("ctrl+x", "use the name as typed", func() { f.takeTyped(); f.advance() }).Foot("as typed"))
	}
	return actions
}

func (f *Form) takeFound() {
	if f.finder.field.Several {
		f.toggleChosen()
		return
	}
	if f.findsAmount() {
		f.host.Say(f.input.Text() + " is a figure, and " + f.finder.field.Label + " takes a name; esc leaves it as it was")
		return
	}
	if _, found := f.finder.Chosen(); found {
		f.takeChosen()
	} else {
		f.takeTyped()
	}
	if !f.hasProblem(f.place) {
		f.advance()
	}
}

// AcceptFound enters a name that is still being looked up, as the cursor leaves or the quote is saved.
func (f *Form) AcceptFound() {
	switch {
	case f.finder == nil || strings.TrimSpace(f.input.Text()) == "":
	case f.finder.field.Several:
		f.tickFound()
	case f.findsAmount():
	case f.finder.Count() > 0:
		f.takeChosen()
	default:
		f.takeTyped()
	}
}

func (f *Form) takeChosen() {
	field := f.finder.field
	i, _ := f.finder.Chosen()
	f.input, f.finder = nil, nil
	f.answer(field, field.Choices[i].Value)
}

// takeTyped enters a name that is not on the list. The rating says whether it will do.
func (f *Form) takeTyped() {
	field, text := f.finder.field, f.input.Text()
	f.input, f.finder = nil, nil
	f.enterText(field, strings.TrimSpace(text))
}

// Field returns the field at the cursor, or nil.
func (f *Form) Field() *rating.Field { return f.here().field }
