package editor

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// optionsScreen sets a quote's options side by side.
type optionsScreen struct {
	shell.Base
	editor *Editor
	at     int
	pager  widget.Pager
}

func (e *Editor) showOptions() {
	e.Push(&optionsScreen{Base: e.Base, editor: e, at: e.Form.Place().Option})
}

func (o *optionsScreen) results() []rating.Result {
	result := o.editor.record().Result
	o.at = min(o.at, len(result.Options)) // The option at the cursor may have gone.
	return append([]rating.Result{*result}, result.Options...)
}

func (o *optionsScreen) Actions() []widget.Action {
	form := o.editor.Form
	q, count := form.Quote(), len(o.results())
	move := func(by int) func() { return func() { o.at = max(0, min(count-1, o.at+by)) } }
	actions := []widget.Action{
		widget.Key("left shift+tab", "choose an option", move(-1)).As("←→").Foot("choose"), widget.Key("right tab", "", move(1)),
		widget.Key("enter", "edit this option", o.edit).Foot("edit"),
		widget.Key("a +", "add a copy of this option", func() { o.add(func() {}) }).Foot("add"),
		widget.Key("l ctrl+l", "offer other deductibles", o.editor.compareDeductibles).Foot("deductibles"),
		widget.Key("c", "add this option under another class", o.addUnderOtherClass).Foot("other class"),
	}
	if o.at > 0 {
		actions = append(actions,
			widget.Key("delete backspace", "remove this option", func() { form.Replace(compare.RemoveOption(q, o.at)) }).Foot("remove"),
			widget.Key("n", "name this option, for the letter", o.name).Foot("name"),
			widget.Key("f", "make this the first option", func() { form.Replace(compare.Promote(q, o.at)); o.at = 0 }).Foot("make first"))
	}
	return slices.Concat(actions, []widget.Action{
		widget.Key("ctrl+e e", "the letter, which offers them all", o.editor.afterSave(o.editor.Export)),
		widget.Key("ctrl+s", "save a revision", o.editor.afterSave(o.editor.askToSave)),
		widget.Key("ctrl+z", "undo", form.Undo), o.Back(o),
	}, o.pager.Actions())
}

func (o *optionsScreen) edit() {
	o.Close(o)
	o.editor.Form.ShowOption(o.at)
	if o.at > 0 {
		o.Say("A change here is to " + quote.OptionName(o.at, "") + " alone. One to the first option carries into those of its class.")
	}
}

func (o *optionsScreen) add(then func()) {
	q, err := compare.AddOption(o.editor.Form.Quote(), o.at)
	if err != nil {
		o.Refuse(err)
		return
	}
	o.editor.Form.Replace(q)
	o.at = q.OptionCount() - 1
	then()
}

// addUnderOtherClass adds nothing until the class is chosen, so that turning back leaves no copy to go on the letter.
func (o *optionsScreen) addUnderOtherClass() {
	if _, err := compare.AddOption(o.editor.Form.Quote(), o.at); err != nil {
		o.Refuse(err)
		return
	}
	o.editor.Form.ShowOption(o.at)
	o.editor.askOtherClass(func(coverage int, class rating.Class) {
		o.add(func() {
			o.edit()
			o.editor.reclass(coverage, class)
		})
	})
}

func (o *optionsScreen) name() {
	form, path := o.editor.Form, quote.Index("options", o.at-1)+".name"
	p := o.NewPrompt("Name "+quote.OptionName(o.at, ""), "", "name it")
	p.Harmless = true
	name := p.Field("Name", widget.Offer(form.Quote().At(path).String()))
	p.Submit = func() {
		var value *quote.Value
		if text := strings.TrimSpace(name.Text()); text != "" {
			value = quote.Text(text)
		}
		p.Finish()
		form.Replace(form.Quote().With(path, value))
	}
}

func (o *optionsScreen) View(width, height int) []widget.Line {
	results := o.results()
	cell := min(26, (width-min(36, width*3/10))/len(results))
	row := func(label widget.Line, cells func(n int) widget.Line) widget.Line {
		line := widget.Join(widget.Gap(1), label.Fit(min(34, width-2-cell*len(results))))
		for n := range results {
			line = widget.Join(line, cells(n).Clip(cell-1).Right(cell).OnClick(func() { o.at = n }))
		}
		return line
	}
	top := []widget.Line{shell.Titled(widget.Strong.Of("Options"), o.editor.state(), width), widget.Rule(width),
		row(nil, func(n int) widget.Line {
			if n == o.at {
				return widget.Join(widget.Focus.Of("› "), widget.Chosen.Of(quote.OptionName(n, "")))
			}
			return widget.Strong.Of(quote.OptionName(n, ""))
		}),
		row(nil, func(n int) widget.Line { return widget.Dim.Of(results[n].Name) }),
		row(widget.Strong.Of("Premium"), func(n int) widget.Line { return show.Result(&results[n]) }),
		row(widget.Dim.Of("Against the first"), func(n int) widget.Line {
			if n == 0 || !results[n].Priced() || !results[0].Priced() {
				return nil
			}
			return widget.Accent.Of(show.Signed(results[n].Premium - results[0].Premium))
		}),
	}
	var lines []widget.Line
	warnings := make([]string, len(results))
	for n := range results {
		warnings[n] = compare.CoverWarning(&results[0], &results[n], n)
		if warnings[n] != "" {
			lines = append(lines, widget.Hang(widget.Warning.Of(" ≠ "), widget.Warning.Wrap(warnings[n], width-4))...)
		}
	}
	if len(lines) > 0 {
		top = append(top, row(widget.Dim.Of("Cover"), func(n int) widget.Line {
			if warnings[n] == "" {
				return nil
			}
			return widget.Warning.Of("≠ differs")
		}))
	}
	top = append(top, widget.Rule(width))
	for _, d := range contrasts(results) {
		// A long value takes a second line, since two names may differ only at their ends.
		wrapped, label := make([][]widget.Line, len(results)), widget.Plain.Of(d.label)
		tallest := 1
		for n := range results {
			wrapped[n] = widget.AtMost(widget.Plain.Wrap(d.shown[n], cell-1), 2, cell-1)
			tallest = max(tallest, len(wrapped[n]))
		}
		for i := range tallest {
			lines = append(lines, row(label, func(n int) widget.Line { return widget.Fill(wrapped[n], tallest)[i] }))
			label = nil
		}
	}
	if len(results) == 1 {
		about := fmt.Sprintf("A letter can offer up to %d options. l offers other deductibles, and a adds a copy to change as you like. "+
			"A change to the first option carries into the others, wherever they have not departed from it.", quote.MaxOptions)
		lines = widget.Indent(1, widget.Dim.Wrap(about, width-2))
	}
	if problems := results[o.at].Problems; len(problems) > 0 {
		lines = append(shell.FaultLines(problems[0].Message, width), lines...)
	}
	return append(append(top, o.pager.View(lines, height-len(top)-1)...), o.pager.Rule(width))
}

// A contrast is something that is not the same in every option.
type contrast struct {
	label string
	shown [quote.MaxOptions]string
}

func contrasts(results []rating.Result) []contrast {
	var all []contrast
	positions := map[string]int{}
	note := func(option, coverage int, key, label, shown string) {
		key = fmt.Sprint(coverage, key)
		if _, seen := positions[key]; !seen {
			positions[key], all = len(all), append(all, contrast{label: label})
		}
		all[positions[key]].shown[option] = shown
	}
	for n, result := range results {
		result.Options = nil // The first would count the others' referrals too.
		note(n, 0, "referrals", "Open referrals", strconv.Itoa(result.OpenReferrals()))
		for c, coverage := range result.Coverages {
			note(n, c, "class", "Class", coverage.Name)
			for _, field := range coverage.Fields {
				key := strings.TrimPrefix(field.Path, coverage.Path)
				note(n, c, key, field.Label, field.Shown)
				if field.List != nil {
					note(n, c, key+" total", field.Label+", in all", field.List.Total)
				}
			}
		}
	}
	for n, result := range results {
		for c, coverage := range result.Coverages {
			for _, charge := range coverage.Charges {
				note(n, c, "charge "+charge.ID, charge.Label+" premium", text.Dollars(charge.Premium))
			}
		}
	}
	return slices.DeleteFunc(all, func(c contrast) bool { return len(slices.Compact(c.shown[:len(results)])) == 1 })
}
