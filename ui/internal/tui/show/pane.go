package show

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// The pane that a wide window has beside a table, to say what a quote or a policy covers.

// PaneWidth is the width of the pane in a window, or 0 if there is no room for one.
func PaneWidth(width int) int {
	if width < 120 {
		return 0
	}
	return min(64, width/3-1) // At 120, that leaves the 80 columns that every table is made for.
}

// WithPane sets a pane's lines, which were made for its width less two, to the right of a screen's own.
func WithPane(lines, pane []widget.Line, width, height int) []widget.Line {
	side := PaneWidth(width)
	if len(pane) > height && height > 0 {
		// The mark has a line to itself, where it cuts no amount short.
		pane = append(slices.Clip(pane[:height-1]), widget.Dim.Of("… and more"))
	}
	pane = widget.Indent(1, pane)
	return widget.Beside(widget.Fill(lines, height), width-side-1, widget.Fill(pane, height))
}

// Fact sets a label and its value on one line, or on two if they need the room. It has no line if there is no value.
func Fact(label, value string, width int) []widget.Line {
	switch {
	case value == "":
		return nil
	case widget.Width(label)+widget.Width(value)+2 <= width:
		return []widget.Line{widget.Spread(widget.Dim.Of(label), widget.Plain.Of(value), width)}
	}
	return append([]widget.Line{widget.Dim.Of(label)}, widget.Indent(2, widget.AtMost(widget.Plain.Wrap(value, width-2), 2, width-2))...)
}

// Section sets lines under a title, after a blank line. It is empty if they are.
func Section(title string, lines []widget.Line, width int) []widget.Line {
	if len(lines) == 0 {
		return nil
	}
	return slices.Concat([]widget.Line{nil, widget.TitledRule(title, width)}, lines)
}

// Cover sums up a rated quote: each coverage with its premium and its terms, then the options and the interests.
func Cover(result *rating.Result, width int) (lines []widget.Line) {
	for i := range result.Coverages {
		lines = append(append(lines, nil), coverageLines(&result.Coverages[i], width)...)
	}
	var options, interests []widget.Line
	for n := range result.Options {
		option := &result.Options[n]
		options = append(options, widget.Spread(widget.Plain.Of(quote.OptionName(n+1, option.Name)), Result(option), width))
	}
	for _, interest := range result.Terms.Interests {
		interests = append(interests, widget.Plain.Of(interest.Name).Clip(width))
	}
	return slices.Concat(lines, Section("Other options", options, width), Section("Interests", interests, width))
}

func coverageLines(coverage *rating.Coverage, width int) []widget.Line {
	var premium widget.Line
	if coverage.Priced {
		premium = widget.Plain.Of(text.Dollars(coverage.Premium))
	}
	lines := []widget.Line{widget.Spread(widget.Strong.Of(coverage.Name), premium, width)}
	var extra []widget.Line // names the extra in hand, until the first of its terms is shown
	for _, field := range coverage.Fields {
		if field.Depth == 0 {
			extra = nil
		}
		switch {
		case !field.Letter && field.Depth == 0:
			extra = Fact(field.Label, field.Shown, width)
		case !field.Letter:
		case field.List == nil && field.Depth > 0 && field.Shown != "":
			lines, extra = slices.Concat(lines, extra, widget.Indent(2, Fact(field.Label, field.Shown, width-2))), nil
		case field.List == nil:
			lines = append(lines, Fact(field.Label, field.Shown, width)...)
		case field.List.Count > 0:
			lines = append(lines, Fact(field.Label, strings.TrimSuffix(field.Shown+", "+field.List.Total, ", "), width)...)
		}
	}
	return lines
}

// Schedules lists each coverage's rows with their amounts, up to so many of each.
func Schedules(result *rating.Result, width, most int) (lines []widget.Line) {
	for _, coverage := range result.Coverages {
		for _, field := range coverage.Fields {
			if field.List == nil || !field.Letter {
				continue
			}
			name := slices.IndexFunc(field.List.Columns, func(c rating.Column) bool { return c.Key == "description" })
			amount := slices.IndexFunc(field.List.Columns, func(c rating.Column) bool { return c.Main })
			var rows []widget.Line
			for i := 0; i < min(most, len(field.List.Rows)) && name >= 0 && amount >= 0; i++ {
				row := &field.List.Rows[i]
				rows = append(rows, widget.Spread(widget.Plain.Of(row.Cell(name)), widget.Plain.Of(row.Cell(amount)), width))
			}
			lines = append(lines, Section(field.Label, rows, width)...)
		}
	}
	return lines
}
