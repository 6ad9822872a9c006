package inbox

import (
	"cmp"
	"slices"
	"strings"

	"loadline/tables/text"
	"loadline/ui/internal/intake/facts"
	"loadline/ui/internal/intake/submission"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// A row is one line of the screen: the class, a value of a fact, a file or a warning.
type row struct {
	label string
	value widget.Line
	// brief stands beside the value, and full below the rows while the cursor is here.
	brief, full string
	isConflict  bool
	// change is what space does, if anything, and verb names that.
	change func()
	verb   string
}

func (s *screen) rows() (rows []row) {
	if s.onto == nil {
		value := widget.Strong.Of(s.class.Name)
		if s.class.ID == "" {
			value = widget.Warning.Of("to be chosen")
		}
		source := cmp.Or(s.classSource, "nothing says which")
		rows = append(rows, row{label: "Class", value: value, brief: source, full: source, change: s.changeClass, verb: "change"})
	} else if len(s.offers) == 0 {
		rows = append(rows, row{label: "Facts", value: widget.Dim.Of("none differs from the quote")})
	}
	for _, field := range facts.Fields {
		before := len(rows)
		for _, o := range s.offers {
			if o.Field == field {
				rows = append(rows, s.offerRows(o)...)
			}
		}
		if len(rows) == before && s.onto == nil && (field == facts.Insured || field == facts.Effective) {
			rows = append(rows, row{label: shortLabel(field), value: widget.Warning.Of("not found"), brief: "the draft will ask for it"})
		}
	}
	for _, file := range s.read.Files {
		if file.Within != nil || file.Message == nil {
			rows = append(rows, s.fileRow(file))
		}
	}
	for _, warning := range s.read.Warnings {
		rows = append(rows, row{full: warning})
	}
	return rows
}

// shortLabel leaves room in a narrow window for the words that a fact came from.
func shortLabel(field facts.Field) string {
	short := map[facts.Field]string{facts.TargetPremium: "Target", facts.ProducerContact: "Contact", facts.ProducerEmail: "E-mail"}
	return cmp.Or(short[field], submission.Label(field))
}

func (s *screen) offerRows(o *offer) []row {
	rows := make([]row, len(o.Values))
	for i, found := range o.Values {
		isChosen := o.chosen == i
		shown := submission.Shown(o.Field, found.Value)
		r := row{value: widget.Join(widget.Good.Of("✓ "), widget.Plain.Of(shown)), full: "From " + found.Source(), verb: "leave out"}
		r.brief, r.isConflict = found.Brief(), o.IsConflict()
		r.change = func() { o.chosen = -1 }
		if !isChosen {
			r.value, r.verb, r.change = widget.Dim.Of("· "+shown), "take", func() { o.chosen = i }
		}
		if o.IsConflict() && r.brief != found.Place {
			r.brief = found.Place + ": " + r.brief
		}
		if o.isOpen() {
			r.value, r.full = widget.Warning.Of("? "+shown), "The sources disagree, and neither is taken until you choose. "+r.full
		}
		if s.onto != nil {
			if held := submission.Held(s.onto.Form.Quote(), o.Field); held != "" {
				r.brief = "was " + submission.Shown(o.Field, held) + " · " + r.brief
			}
		}
		rows[i] = r
	}
	rows[0].label = shortLabel(o.Field)
	return rows
}

var kindLabels = map[submission.Kind]string{
	submission.Schedule: "Schedule", submission.Losses: "Loss run", submission.Application: "ACORD 125", submission.Other: "Only kept",
}

func (s *screen) fileRow(file *submission.File) row {
	r := row{label: kindLabels[file.Kind], value: widget.Plain.Of("  " + file.Name), brief: file.Holds}
	r.full = strings.TrimSuffix(file.Name+": "+cmp.Or(file.Trouble, file.Holds), ": ")
	if file.Trouble != "" {
		r.brief = "not read"
	}
	if !file.IsList() && file.Kind != submission.Application {
		r.label = kindLabels[submission.Other]
	}
	if file.Table != nil && file.Kind != submission.Application {
		r.verb, r.change = "change", func() {
			kinds := []submission.Kind{submission.Schedule, submission.Losses, submission.Other}
			items := []widget.Item{{Label: "A schedule"}, {Label: "A loss run"}, {Label: "Neither: only keep it"}}
			s.Pick("What is "+file.Name+"?", items, func(i int) { file.TakeFor(kinds[i]) })
		}
	}
	return r
}

func (s *screen) View(width, height int) []widget.Line {
	title := widget.Join(widget.Strong.Of("Submission"), widget.Plain.Of(" · "+s.read.Title()))
	var right widget.Line
	if s.onto != nil {
		right = widget.Dim.Of("what differs from the quote")
	}
	lines := []widget.Line{shell.Titled(title, right, width)}
	if s.caution != "" {
		lines = append(lines, widget.Hang(widget.Warning.Of(" ! "), widget.AtMost(widget.Warning.Wrap(s.caution, width-4), 2, width-4))...)
	}
	lines = append(lines, widget.Rule(width))

	const fullLines = 3
	rows, room := s.rows(), height-len(lines)-fullLines-1
	valueWidth := 0
	for _, r := range rows {
		valueWidth = max(valueWidth, min(r.value.Width(), width*9/20))
	}
	from, to := s.cursor.Window(len(rows), room)
	var shown []widget.Line
	for at := from; at < to; at++ {
		line := widget.Join(widget.Pointer(at == s.cursor.At), rows[at].line(valueWidth))
		shown = append(shown, line.Fit(width).OnClick(func() { s.click(at, rows[at]) }))
	}
	rule := widget.Rule(width)
	if to < len(rows) {
		rule = widget.NotedRule("more below", width)
	}
	full := widget.AtMost(widget.Plain.Wrap(text.Capitalized(rows[s.cursor.At].full), width-2), fullLines, width-2)
	return slices.Concat(lines, widget.Fill(shown, room), []widget.Line{rule}, widget.Indent(1, full))
}

func (r row) line(valueWidth int) widget.Line {
	const labelWidth = 11
	if r.value == nil {
		return widget.Warning.Of("! " + r.full)
	}
	return widget.Join(widget.Dim.Of(r.label).Fit(labelWidth), r.value.Fit(valueWidth), widget.Dim.Of("  "+r.brief))
}

func (s *screen) click(at int, r row) {
	if r.change != nil && (at == s.cursor.At || r.isConflict) {
		r.change()
	}
	s.cursor.At = at
}

// showText shows each message as it was written, for what no field takes.
func (s *screen) showText() {
	s.Ask(s.read.Title(), shell.SetOnce(func(width int) (lines []widget.Line) {
		const mostLines = 2000
		for _, file := range s.read.Files {
			if m := file.Message; m != nil && len(lines) < mostLines {
				lines = append(lines, widget.Strong.Of(strings.TrimSpace(m.From.Name+" <"+m.From.Email+">")), nil)
				body := strings.Join(m.Lines[:min(len(m.Lines), mostLines)], "\n")
				lines = append(append(lines, widget.Plain.Wrap(strings.ReplaceAll(body, "\t", "  "), width)...), nil)
			}
		}
		return lines
	}))
}
