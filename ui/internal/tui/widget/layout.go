package widget

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"loadline/tables/text"
)

// Wrap breaks a text at its line breaks, and between words to fit a width.
func (i Ink) Wrap(words string, width int) (lines []Line) {
	for paragraph := range strings.Lines(words) {
		paragraph = text.Harmless(strings.TrimRight(paragraph, "\r\n"))
		for line := range strings.SplitSeq(wrap(paragraph, max(2, width)), "\n") {
			lines = append(lines, i.Of(line))
		}
	}
	return lines
}

// wrap breaks at spaces alone. The library also breaks at a hyphen, which would part -$96 from its sign.
func wrap(text string, width int) string {
	const standIn = "\ue000"
	return strings.ReplaceAll(ansi.Wrap(strings.ReplaceAll(text, "-", standIn), width, ""), standIn, "-")
}

// Hang sets a lead before the first line, and indents the others to match.
func Hang(lead Line, lines []Line) []Line {
	hung := make([]Line, len(lines))
	for i, line := range lines {
		hung[i] = Join(lead, line)
		lead = Gap(lead.Width())
	}
	return hung
}

// Indent moves lines to the right.
func Indent(by int, lines []Line) []Line { return Hang(Gap(by), lines) }

// Fill returns exactly so many lines, dropping the last or adding blank ones.
func Fill(lines []Line, height int) []Line {
	filled := make([]Line, max(0, height))
	copy(filled, lines)
	return filled
}

// AtMost drops the lines past a height, and marks the cut.
func AtMost(lines []Line, height, width int) []Line {
	if len(lines) <= height {
		return lines
	}
	lines = Fill(lines, height)
	if height > 0 {
		lines[height-1] = Join(lines[height-1].Clip(width-2), Dim.Of(" …"))
	}
	return lines
}

// Rule is a line across.
func Rule(width int) Line { return Faint.Times("─", width) }

// TitledRule is a line across with a name near its start.
func TitledRule(title string, width int) Line {
	named := Join(Rule(1), Dim.Of(" "+title+" "))
	return Join(named, Rule(width-named.Width()))
}

// NotedRule is a line across with a note near its end.
func NotedRule(note string, width int) Line {
	return Join(Rule(width-Width(note)-4), Dim.Of(" "+note+" "), Rule(2))
}

// Beside sets two blocks of one height side by side, with a line between them.
func Beside(left []Line, width int, right []Line) []Line {
	lines := make([]Line, len(left))
	for i := range lines {
		lines[i] = Join(left[i].Fit(width), Faint.Of("│"), right[i])
	}
	return lines
}

// BoxMargin is the columns that a box takes from its contents, and BoxRows the rows.
const BoxMargin, BoxRows = 4, 2

// Box draws a titled frame of a width around some lines.
func Box(title string, lines []Line, width int) []Line {
	heading := Join(Accent.Of("╭─ "), Strong.Of(title).Clip(width-6), Gap(1))
	box := []Line{Join(heading, Accent.Times("─", width-1-heading.Width()), Accent.Of("╮"))}
	for _, line := range lines {
		box = append(box, Join(Accent.Of("│ "), line.Fit(width-BoxMargin), Accent.Of(" │")))
	}
	return append(box, Join(Accent.Of("╰"), Accent.Times("─", width-2), Accent.Of("╯")))
}

// Over lays a box on a screen, a little above the middle. The screen fades and ignores the mouse.
func Over(screen, box []Line, width int) []Line {
	lines := make([]Line, len(screen))
	top, left := max(0, len(screen)-len(box))/3, max(0, width-box[0].Width())/2
	for y, line := range screen {
		lines[y] = Faint.Of(line.String()).Fit(width)
		if y >= top && y-top < len(box) {
			right := left + box[0].Width()
			lines[y] = Join(lines[y].cut(0, left-1).Fit(left), box[y-top], Gap(min(1, width-right)), lines[y].cut(right+1, width))
		}
	}
	return lines
}

// Pointer is the mark before the line that the cursor is on, or room for it.
func Pointer(here bool) Line { return Marker(here, false) }

// Marker is a Pointer that also shows whether the row is marked.
func Marker(here, marked bool) Line {
	mark := []rune("   ")
	if here {
		mark[1] = '›'
	}
	if marked {
		mark[0] = '*'
	}
	return Focus.Of(string(mark))
}

// Radio is the mark before one of several answers.
func Radio(on bool) Line {
	if on {
		return Accent.Of("● ")
	}
	return Dim.Of("○ ")
}

// Tabs sets out names in a row, keeping the chosen one in sight.
func Tabs(tabs []Line, chosen int, between string, width int) Line {
	from := 0
	row := func(to int) (line Line) {
		if from > 0 {
			line = Dim.Of("…")
		}
		for i := from; i < to; i++ {
			if i > 0 {
				line = Join(line, Faint.Of(between))
			}
			line = Join(line, tabs[i])
		}
		return line
	}
	if row(len(tabs)).Width() > width-1 && len(between) > 2 {
		between = "  "
	}
	for from < chosen && row(min(chosen+2, len(tabs))).Width() > width-2 {
		from++
	}
	return Join(Gap(1), row(len(tabs))).Clip(width)
}

// Named makes plain tabs, each of which can be clicked.
func Named(names []string, chosen, width int, choose func(int)) Line {
	tabs := make([]Line, len(names))
	for i, name := range names {
		ink := Dim
		if i == chosen {
			ink = Chosen
		}
		tabs[i] = ink.Of(name).OnClick(func() { choose(i) })
	}
	return Tabs(tabs, chosen, " · ", width)
}
