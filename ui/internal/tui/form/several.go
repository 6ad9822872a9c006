package form

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/ui/internal/tui/widget"
)

// A field that holds several of its choices, as an interest holds items of the schedule. They are ticked in its finder.

func ticksSeveral(field *rating.Field) bool { return field.Several && len(field.Choices) > 0 }

func (f *Form) severalActions(field *rating.Field) []widget.Action {
	return []widget.Action{
		widget.Key("space right", "choose from the schedule", func() { f.openFinder(field) }).As("space").Foot("choose"),
		widget.Hint("a-z", "type to find").Foot(""),
		f.clearing(field, "delete"),
	}
}

func (f *Form) ticked(field *rating.Field) []string {
	return quote.SplitEntries(f.quote.At(field.Path), quote.SerialSeparators)
}

// showTicks marks in the finder the choices that its field holds.
func (f *Form) showTicks() {
	ticked := map[string]bool{}
	for _, value := range f.ticked(f.finder.field) {
		ticked[strings.ToLower(value)] = true
	}
	for i, choice := range f.finder.field.Choices {
		box := "[ ] "
		if ticked[strings.ToLower(choice.Value)] {
			box = "[x] "
		}
		f.finder.items[i].Label = box + choice.Label
	}
}

func (f *Form) tickingActions() []widget.Action {
	actions := f.finder.Actions(f.finder.Count())[:4]
	actions[0] = actions[0].Foot("")
	closeIt := widget.Key("esc", "close the list", func() { f.input, f.finder = nil, nil }).As("esc").Foot("close")
	if f.input.Text() != "" {
		return append(actions, widget.Key("enter", "tick it", f.tickFound).As("enter").Foot("tick"), closeIt)
	}
	actions = append(actions, widget.Key("space", "tick it, or take its tick away", f.toggleChosen).As("space").Foot("tick"))
	if len(f.ticked(f.finder.field)) > 0 {
		return append(actions, widget.Key("enter", "on to the next field", f.advance).As("enter").Foot("done"), closeIt)
	}
	return append(actions, widget.Key("enter", "tick it", f.toggleChosen).As("enter").Foot(""), closeIt)
}

func (f *Form) toggleChosen() {
	at, found := f.finder.Chosen()
	if !found {
		return
	}
	choice, ticked := f.finder.field.Choices[at], f.ticked(f.finder.field)
	rest := slices.DeleteFunc(slices.Clone(ticked), func(value string) bool { return strings.EqualFold(value, choice.Value) })
	switch {
	case choice.Value == "":
		f.askForSerial(at)
	case len(rest) < len(ticked):
		f.setTicked(rest)
		if len(rest) == 0 {
			f.host.Say("With no item ticked, the interest is in all the property. To end it, delete its row")
		}
	default:
		f.setTicked(append(rest, choice.Value))
	}
}

// askForSerial ticks an item that has no serial number by giving it one, since that is what an interest goes by.
func (f *Form) askForSerial(choice int) {
	field := f.finder.field
	const intro = "A lender goes by the serial number. Type it, or the insured's own number for the item, and it goes on the schedule too."
	f.host.AskLine(field.Choices[choice].Label+" has no serial number", intro, "Serial", func(typed string) error {
		serials := quote.SplitEntries(quote.Text(typed), quote.SerialSeparators)
		if len(serials) != 1 {
			return errors.New("type one serial number, such as HX-20417")
		}
		isTaken := func(c rating.Choice) bool { return strings.EqualFold(c.Value, serials[0]) }
		if at := slices.IndexFunc(field.Choices[:itemCount(f.quote)], isTaken); at >= 0 {
			return fmt.Errorf("%s already has the serial number %s", field.Choices[at].Label, field.Choices[at].Value)
		}
		ticked := f.ticked(field)
		if !slices.ContainsFunc(field.Choices, isTaken) {
			ticked = append(ticked, serials[0])
		}
		f.Apply(f.quote.With(itemPath(f.quote, choice)+".serial", quote.Text(serials[0])).With(field.Path, listOf(ticked)))
		return nil
	})
}

// itemCount counts the items on all of a quote's schedules, which are an interest's first choices.
func itemCount(q *quote.Value) (count int) {
	for _, coverage := range q.Coverages() {
		count += len(coverage.Schedule())
	}
	return count
}

// itemPath finds an item by its place among them.
func itemPath(q *quote.Value, place int) string {
	coverages, n := q.Coverages(), 0
	for ; place >= len(coverages[n].Schedule()); n++ {
		place -= len(coverages[n].Schedule())
	}
	return quote.Index(quote.Index(quote.CoveragesPath(0), n)+".items", place)
}

// tickFound ticks what has been typed: the choice that it finds or, where it finds none, the values as they are typed.
func (f *Form) tickFound() {
	typed := quote.SplitEntries(quote.Text(f.input.Text()), quote.SerialSeparators)
	choices := f.finder.field.Choices
	isExact := slices.ContainsFunc(choices, func(c rating.Choice) bool { return len(typed) == 1 && strings.EqualFold(c.Value, typed[0]) })
	if at, found := f.finder.Chosen(); found && !isExact && len(typed) == 1 {
		if choices[at].Value == "" {
			f.toggleChosen()
			return
		}
		typed = []string{choices[at].Value}
	}
	ticked := f.ticked(f.finder.field)
	for _, value := range typed {
		if !slices.ContainsFunc(ticked, func(other string) bool { return strings.EqualFold(other, value) }) {
			ticked = append(ticked, value)
		}
	}
	f.input = widget.NewInput("")
	f.finder.Find("")
	f.setTicked(ticked)
}

func listOf(values []string) (list *quote.Value) {
	for i, value := range values {
		list = list.With(quote.Index("", i), quote.Text(value))
	}
	return list
}

func (f *Form) setTicked(values []string) {
	f.set(f.finder.field, listOf(values))
	if f.finder != nil {
		f.showTicks()
	}
}
