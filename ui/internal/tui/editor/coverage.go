package editor

import (
	"errors"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/tui/widget"
)

// What is done to whole coverages.

func (e *Editor) coverageActions() []widget.Action {
	actions := []widget.Action{
		widget.Key("ctrl+a", "add another coverage", e.addCoverage),
		widget.Key("", "remove a coverage", func() { e.whichCoverage("Remove which coverage?", e.removeCoverage) }),
		widget.Key("", "rate a coverage under another class", func() { e.askOtherClass(e.reclass) }),
	}
	if e.midterm() {
		return actions
	}
	return append(actions, widget.Key("ctrl+p", "options side by side", e.showOptions),
		widget.Key("ctrl+l", "offer other deductibles, as options", e.compareDeductibles))
}

func (e *Editor) coveragePath(n int) string {
	return quote.Index(quote.CoveragesPath(e.Form.Place().Option), n)
}

func (e *Editor) whichCoverage(title string, then func(n int)) {
	coverages := e.Form.Result().Coverages
	if len(coverages) == 1 {
		then(0)
		return
	}
	items := make([]widget.Item, len(coverages))
	for i, coverage := range coverages {
		items[i].Label = coverage.Name
		if coverage.Priced {
			items[i].Detail = text.Dollars(coverage.Premium)
		}
	}
	e.Pick(title, items, then).Picker.At = max(0, e.Form.Coverage())
}

// pickClass offers the classes that the quote may have. One that is newer than the quote's tables takes it onto the company's.
func (e *Editor) pickClass(title string, otherThan rating.Class, then func(rating.Class)) {
	q := e.Form.Quote()
	e.PickOtherClass(title, e.basis.Open(q), otherThan, func(class rating.Class) {
		if slices.Contains(rating.Classes(e.basis.For(q)), class) {
			then(class)
			return
		}
		e.afterSave(func() { e.rerate(); then(class) })()
	})
}

func (e *Editor) addCoverage() {
	e.pickClass("Add a coverage", rating.Class{}, func(class rating.Class) {
		n := len(e.Form.Result().Coverages)
		e.Form.Apply(e.Form.Quote().With(e.coveragePath(n), coverageOf(class)))
		e.Form.ShowCoverage(n)
	})
}

func (e *Editor) removeCoverage(n int) {
	coverages := e.Form.Result().Coverages
	if len(coverages) == 1 {
		e.Refuse(errors.New("a quote needs a coverage; ctrl+k can rate this one under another class"))
		return
	}
	e.Form.Apply(e.Form.Quote().With(e.coveragePath(n), nil))
	e.Say("Removed " + coverages[n].Name + "; ctrl+z brings it back")
}

// askOtherClass asks which coverage is to go under which other class.
func (e *Editor) askOtherClass(then func(coverage int, class rating.Class)) {
	e.whichCoverage("Which coverage?", func(n int) {
		coverage := e.Form.Result().Coverages[n]
		present := rating.Class{ID: coverage.Class, Name: coverage.Name}
		e.pickClass("Rate it under which class?", present, func(class rating.Class) { then(n, class) })
	})
}

func (e *Editor) reclass(n int, class rating.Class) {
	q, left := compare.Reclass(e.Form.Quote(), n, class.ID, e.request(), intake.Categorizer(e.Machines()))
	e.Form.Apply(q)
	e.Form.ShowCoverage(n)
	const afresh = "Check the categories and the risk questions, which are this class's own. ctrl+z goes back."
	if len(left) == 0 {
		e.Say("All the cover has carried over. " + afresh)
	} else {
		e.Warn("Left behind, as this class does not take it: " + strings.Join(left, ", ") + ". The rest has carried over. " + afresh)
	}
}
