package form

import (
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// A digit answers a choice at once, but it may be the first of an amount that was meant for another field.
// So the keys that follow it are watched, and the answers are taken back if those keys spell an amount.

// A digitRun is the characters of a figure that have been typed in a row, starting on a choice.
type digitRun struct {
	typed   string
	answers int
	// held is set when the cursor has stayed on an answered choice, because the next field would take the rest of an amount.
	held bool
	// refused is set once the run is known to be an amount.
	refused bool

	start   version
	history history
	before  *rating.Result
}

// steadyAnswers in a row are somebody going down the questions: a slip does not take them back, and a slider may follow at once.
const steadyAnswers = 3

func isChoice(field *rating.Field) bool {
	return field != nil && (field.Kind == rating.Question || field.Kind == rating.OneOf)
}

// watchesDigit reports whether a key starts a run, or may go on with one.
func (f *Form) watchesDigit(key tea.KeyMsg) bool {
	if key.Paste || !widget.Types(key) || len(key.Runes) != 1 || f.finder != nil {
		return false
	}
	if f.run == nil {
		return isChoice(f.here().field) && strings.ContainsRune("0123456789.$", key.Runes[0])
	}
	return f.run.refused || strings.ContainsRune("0123456789.,$%kKmM", key.Runes[0])
}

// pressDigit takes a key that watchesDigit.
func (f *Form) pressDigit(key tea.KeyMsg) {
	run, char, field := f.run, string(key.Runes), f.here().field
	if run == nil {
		run = &digitRun{start: version{f.quote, f.place}, history: f.history, before: f.before}
	}
	run.typed += char
	digit, _ := strconv.Atoi(char)
	switch {
	case run.refused:
	case run.held:
		f.takeBack(run)
	case isChoice(field) && 1 <= digit && digit <= len(field.Choices):
		f.answerAndGoOn(run, field, field.Choices[digit-1].Value)
	case field != nil && field.Range != nil && !f.endsAmount(field, char):
		f.typeInto(field, key)
	case run.answers >= steadyAnswers && digit > 0:
		f.host.Say("There is no answer " + char + " here")
	default:
		f.takeBack(run)
	}
	f.run = run
}

// endsAmount reports whether a character that is typed on a slider can only belong to a larger figure, such as 125k or 122500.
func (f *Form) endsAmount(slider *rating.Field, char string) bool {
	if f.input == nil || char != "0" {
		return strings.ContainsAny(char, "kKmM")
	}
	typed := f.input.Text() + char
	figure, err := text.ReadNumber(typed)
	isRound := err == nil && strings.HasSuffix(typed, "00") && !strings.Contains(typed, ".")
	return isRound && (figure.IsZero() || figure.GreaterThan(slider.Range.High))
}

func (f *Form) answerAndGoOn(run *digitRun, field *rating.Field, answer string) {
	from := f.place
	f.answer(field, answer)
	run.answers++
	f.advance()
	next := f.here()
	onSlider := next.field != nil && next.field.Range != nil
	if next.takesTyping() && !(onSlider && run.answers >= steadyAnswers) {
		f.GoTo(from)
		run.held = true
	}
}

// takeBack undoes a run's answers, and leaves them to redo.
func (f *Form) takeBack(run *digitRun) {
	run.refused, run.held = true, false
	answered := version{f.quote, f.place}
	f.history, f.before, f.place, f.input = run.history, run.before, run.start.place, nil
	if answered.quote == run.start.quote {
		f.Refresh()
		return
	}
	f.redos, f.undoField = []version{answered}, ""
	f.show(run.start.quote)
}

func (f *Form) refusing() bool { return f.run != nil && f.run.refused }

func (f *Form) refusalActions() []widget.Action {
	forget := func() { f.run = nil }
	return []widget.Action{widget.Key("enter backspace delete esc", "clear what was typed", forget).As("enter").Foot("clear")}
}

// runLines say, under a choice, what has become of the keys that were typed on it.
func (f *Form) runLines(width int) []widget.Line {
	switch {
	case f.refusing():
		typed := widget.Plain.Of(f.run.typed).Clip(20).String()
		words := typed + " is not one of the answers, so it changed nothing. Enter clears it."
		return widget.Hang(widget.Bad.Of("     ✗ "), widget.Bad.Wrap(words, width-8))
	case f.run != nil && f.run.held:
		return []widget.Line{widget.Dim.Of("       Enter goes on.")}
	}
	return nil
}

// findsAmount reports whether what is typed to find a name is a figure, which would match a choice only by chance.
func (f *Form) findsAmount() bool {
	typed := strings.TrimSpace(f.input.Text())
	if _, err := text.ReadNumber(typed); err != nil || f.finder.At > 0 {
		return false
	}
	at, found := f.finder.Chosen()
	return !found || f.finder.field.Choices[at].Label != typed && f.finder.field.Choices[at].Value != typed
}
