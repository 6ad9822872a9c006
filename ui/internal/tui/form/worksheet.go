package form

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

const mostNeeded = 3

// followed is where the cursor was, and on which version of the quote, when the worksheet last scrolled to keep up with it.
type followed struct {
	place  Place
	quote  *quote.Value
	height int
}

// Worksheet draws the arithmetic so far above the premium. Where it is too long, it follows the cursor.
func (f *Form) Worksheet(width, height int) []widget.Line {
	summary := f.summary(width)
	if len(summary) > height/2+1 {
		summary = summary[:height/2+1]
	}
	room := height - len(summary)
	lines, fed := f.stepLines(width, room)
	from, to := f.worksheet.Window(len(lines), room)
	if now := (followed{f.place, f.quote, room}); now != f.followed {
		f.followed = now
		switch {
		case fed < 0 && f.place.Coverage == wholeQuote:
			f.worksheet.Scroll(len(lines))
		case fed >= 0 && (fed <= from || fed >= to-2):
			f.worksheet.Scroll(fed - (room-1)/2 - from)
		}
		from, to = f.worksheet.Window(len(lines), room)
	}
	if from > 0 {
		lines[from] = widget.Dim.Of(" ↑ shift+↑ for the earlier steps")
	}
	if to < len(lines) {
		lines[to-1] = widget.Dim.Of(" ↓ shift+↓ for the later steps")
	}
	return widget.Fill(slices.Concat(lines[from:to], summary), height)
}

func (f *Form) summary(width int) []widget.Line {
	lines := []widget.Line{widget.Join(widget.Gap(1), widget.Rule(width-2))}
	if f.result.Priced() {
		premium := widget.Join(f.movement(), widget.Strong.Of("  "+text.Dollars(f.result.Premium)+" "))
		lines = append(lines, widget.Spread(widget.Strong.Of(" Premium"), premium, width))
		losses, largest := f.losses()
		for _, line := range [...]widget.Line{f.billed(), f.span("The manual allows "), f.referrals(), losses, largest} {
			if line != nil {
				lines = append(lines, widget.Join(widget.Gap(1), line))
			}
		}
		return lines
	}
	lines = append(lines, widget.Warning.Of(" No premium yet"))
	if f.result.Premium > 0 {
		lines[1] = widget.Spread(lines[1], widget.Dim.Of("priced so far "+text.Dollars(f.result.Premium)+" "), width)
	}
	named := f.namedProblem()
	listed := []rating.Finding{*named}
	for _, finding := range f.result.Problems {
		if len(listed) < mostNeeded && (finding.Field != named.Field || finding.Message != named.Message) {
			listed = append(listed, finding)
		}
	}
	for i, finding := range listed {
		mark, ink := f.problemMark(&finding)
		for _, line := range widget.Hang(ink.Of(" "+mark), widget.AtMost(ink.Wrap(finding.Message, width-4), 3, width-4)) {
			lines = append(lines, line.OnClick(func() { f.Jump(finding.Field) }))
		}
		if hint := f.neededHint(); i == 0 && hint != "" {
			lines = append(lines, widget.Dim.Of("   "+hint).OnClick(f.showNeeded))
		}
	}
	if more := len(f.result.Problems) - len(listed); more > 0 {
		lines = append(lines, widget.Dim.Of("   and "+text.Counted(more, "other")))
	}
	return lines
}

func (f *Form) problemMark(finding *rating.Finding) (string, widget.Ink) {
	if finding.Missing || f.input != nil && finding.Field == f.place.Path {
		return "… ", widget.Dim
	}
	return "✗ ", widget.Bad
}

// movement is how the last edit moved the premium.
func (f *Form) movement() widget.Line {
	switch {
	case f.before == nil || f.before.Premium == f.result.Premium:
		return nil
	case f.before.Premium < f.result.Premium:
		return widget.Accent.Of("▲ " + text.Dollars(f.result.Premium-f.before.Premium))
	}
	return widget.Accent.Of("▼ " + text.Dollars(f.before.Premium-f.result.Premium))
}

func (f *Form) span(lead string) widget.Line {
	if !f.spanned || f.low == f.high {
		return nil
	}
	return widget.Dim.Of(lead + text.Dollars(f.low) + " to " + text.Dollars(f.high))
}

func (f *Form) referrals() widget.Line {
	if open := f.result.OpenReferrals(); open > 0 {
		return widget.Warning.Of("⚑ " + text.Counted(open, "referral")).OnClick(f.ShowReview)
	}
	return nil
}

// Folded is the worksheet set into a rule, for a narrow window.
func (f *Form) Folded(width int) widget.Line {
	line, key := widget.Strong.Of("Premium "+text.Dollars(f.result.Premium)), widget.Dim.Of(" ctrl+w ")
	if first := f.namedProblem(); first != nil {
		mark, ink := f.problemMark(first)
		line = widget.Join(widget.Warning.Of("No premium yet "), ink.Of(mark+first.Message)).OnClick(func() { f.Jump(first.Field) })
		if hint := f.neededHint(); hint != "" {
			key = widget.Dim.Of(" " + hint + " ").OnClick(f.showNeeded)
			if line.Width()+key.Width()+5 > width && !f.atCursor(*first) {
				key = widget.Dim.Of(" ctrl+n ").OnClick(f.showNeeded) // The problem needs the room.
			}
		}
	} else {
		losses, _ := f.losses()
		for _, part := range [...]widget.Line{f.movement(), f.referrals(), f.billed(), losses, f.span("manual allows ")} {
			if part != nil && line.Width()+part.Width()+key.Width()+7 <= width { // Half a figure would mislead.
				line = widget.Join(line, widget.Gap(2), part)
			}
		}
		if named := widget.Dim.Of(" ctrl+w worksheet "); line.Width()+named.Width()+5 <= width {
			key = named
		}
	}
	line = widget.Join(widget.Rule(1), widget.Gap(1), line.Clip(width-key.Width()-5), widget.Gap(1))
	return widget.Join(line, widget.Rule(width-line.Width()-key.Width()-1), key, widget.Rule(1))
}

// ScrollWorksheet moves the worksheet down by some lines.
func (f *Form) ScrollWorksheet(by int) { f.worksheet.Scroll(by) }

const (
	ruleWidth   = 7
	figureWidth = 12
)

// stepLines sets the steps under their headings, and gives the line of the one that the cursor's field feeds, or -1.
// A formula that does not fit beside its step has a second line if there is room for all such lines, or the step is that one.
func (f *Form) stepLines(width, room int) (lines []widget.Line, fedLine int) {
	var tight []widget.Line // the same lines, without those second ones
	add := func(line widget.Line) { lines, tight = append(lines, line), append(tight, line) }
	fedTight := -1
	was, fed, n := f.earlierValues(), f.fedStep(), 0
	fedLine = -1
	for g, group := range stepGroups(f.result) {
		if len(group.steps) > 0 {
			add(widget.Strong.Of(" " + group.name).Clip(width))
		}
		headings := chargeHeadings(group.coverage)
		for i, step := range group.steps {
			if heading := headings[i]; heading != "" {
				add(widget.Join(widget.Gap(1), widget.TitledRule(heading, width-2)).Clip(width))
			}
			if n == fed {
				fedLine, fedTight = len(lines), len(tight)
			}
			old, found := was[groupedStep{g, rating.Step{Label: step.Label}}]
			drawn := oneStep(step, n == fed, found && !slices.Contains(old, step.Value), width)
			lines = append(lines, drawn...)
			if n != fed {
				drawn = drawn[:1]
			}
			tight = append(tight, drawn...)
			n++
		}
		for _, caveat := range group.caveats {
			add(widget.Warning.Of(" ! " + caveat).Clip(width))
		}
	}
	if len(lines) > room {
		return tight, fedTight
	}
	return lines, fedLine
}

// earlierValues has what each step was before the edit in hand. A label can come twice, so each has a list.
func (f *Form) earlierValues() map[groupedStep][]string {
	was := map[groupedStep][]string{}
	if f.before != nil && len(f.before.Coverages) == len(f.result.Coverages) {
		for _, step := range allSteps(f.before) {
			label := groupedStep{step.group, rating.Step{Label: step.Label}}
			was[label] = append(was[label], step.Value)
		}
	}
	return was
}

// chargeHeadings names each charge at the first of the steps that lead to its premium.
func chargeHeadings(coverage *rating.Coverage) map[int]string {
	if coverage == nil {
		return nil
	}
	headings, from := map[int]string{}, 0
	for i, step := range coverage.Steps {
		label := strings.TrimSuffix(step.Label, " premium")
		if slices.ContainsFunc(coverage.Charges, func(c rating.Charge) bool { return c.Label == label }) && label != step.Label {
			headings[from], from = label, i+1
		}
	}
	if from > 0 && coverage.Priced {
		headings[from] = "The whole coverage"
	}
	return headings
}

func oneStep(step rating.Step, fed, moved bool, width int) []widget.Line {
	mark, ink, value := widget.Gap(1), widget.Plain, widget.Plain.Of(step.Shown+" ")
	if fed {
		mark, ink = widget.Focus.Of("▸"), widget.Focus
	}
	if moved {
		value = value.In(widget.Focus)
	}
	label := widget.Join(mark, widget.Dim.Of(step.Rule).Fit(max(ruleWidth-1, len(step.Rule)+1)), ink.Of(step.Label))
	formula := widget.Dim.Of(step.Formula)
	if both := widget.Join(formula, value.Right(max(figureWidth, value.Width()+2))); label.Width()+2+both.Width() <= width {
		return []widget.Line{widget.Spread(label, both, width)}
	}
	return []widget.Line{widget.Spread(label, value, width), widget.Join(widget.Gap(ruleWidth+1), formula).Clip(width - 1)}
}

// billed is the total with fees, taxes and terrorism, where that is not the premium itself.
func (f *Form) billed() widget.Line {
	if bill := f.result.Bill; bill != nil && rating.Money.Write(bill.Total) != text.Dollars(bill.Premium) {
		return widget.Plain.Of("Total billed " + rating.Money.Write(bill.Total))
	}
	return nil
}

// losses sums them up in two short phrases, of which a narrow window has room for the first.
func (f *Form) losses() (count, largest widget.Line) {
	losses := f.result.Terms.Losses
	switch {
	case losses == nil:
		return nil, nil
	case losses.Count == 0:
		return widget.Plain.Of(losses.String()), nil
	}
	return widget.Plain.Of(losses.Brief()), widget.Plain.Of("Largest loss " + rating.Money.Write(losses.Largest))
}
