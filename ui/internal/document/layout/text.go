package layout

import (
	"slices"
	"strconv"
	"strings"
)

const (
	textWidth  = 80
	labelWidth = 28
	// ruleWidth is the margin for rule numbers.
	ruleWidth = 8
)

// Text draws the document in lines of at most 80 columns, free of control characters.
func (doc *Document) Text() string {
	page := textPage{fresh: true}
	page.add(doc.Masthead)
	page.add(doc.Blocks...)
	return page.String()
}

// A textPage gathers a document as plain text. Its own rules and marks are
// ASCII, which every mail program keeps one column wide.
type textPage struct {
	strings.Builder
	// fresh is set under a heading or a caption, where no blank line is wanted.
	fresh bool
}

func (t *textPage) add(blocks ...Block) {
	for _, b := range blocks {
		b.write(t)
	}
}

func (t *textPage) line(text string) {
	t.WriteString(strings.TrimRight(text, " "))
	t.WriteByte('\n')
	t.fresh = false
}

// gap separates one block from the last.
func (t *textPage) gap() {
	if !t.fresh {
		t.line("")
	}
}

func (t *textPage) rule(mark string) { t.line(strings.Repeat(mark, textWidth)) }

func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

func padded(text string, width int) string { return text + spaces(width-Width(text)) }

// Wrap breaks a text into harmless lines of at most so many columns.
func Wrap(text string, room int) []string { return ruler(Width).wrap(text, room) }

// hang writes text after a lead, and its further lines under its first.
func (t *textPage) hang(lead, text string) {
	indent := Width(lead)
	for _, line := range Wrap(text, textWidth-indent) {
		t.line(lead + line)
		lead = spaces(indent)
	}
}

// pair writes a label and its value side by side after a lead, each wrapping in its own column.
func (t *textPage) pair(lead string, f Fact, width int) {
	indent, margin := spaces(2*f.Depth), Width(lead)
	labels, values := Wrap(f.Label, width-len(indent)), Wrap(f.Value, textWidth-margin-width-2)
	for n := range max(len(labels), len(values)) {
		t.line(lead + padded(indent+Row{Cells: labels}.cell(n), width+2) + Row{Cells: values}.cell(n))
		lead = spaces(margin)
	}
}

func (t *textPage) pieces(lines [][]piece) {
	for _, line := range lines {
		at := 0
		for _, p := range line {
			t.WriteString(spaces(p.at - at))
			t.WriteString(p.text)
			at = max(at, p.at) + Width(p.text)
		}
		t.line("")
	}
}

func (m Masthead) write(t *textPage) {
	t.gap()
	for _, text := range [...]string{m.Company, m.Address} {
		if strings.TrimSpace(text) != "" {
			t.hang("", text)
		}
	}
	t.gap()
	t.line(padded(strings.ToUpper(m.Title), textWidth-Width(m.Reference)) + m.Reference)
	t.rule("=")
	t.fresh = true
}

func (b Banner) write(t *textPage) {
	for _, line := range Wrap(string(b), textWidth-len("**  **")) {
		t.line("** " + padded(line, textWidth-len("**  **")) + " **")
	}
}

func (p Particulars) write(t *textPage) { t.add(slices.Concat(p.Parties, p.Figures)) }

func (s Section) write(t *textPage) {
	t.gap()
	t.hang("", string(s))
	t.rule("=")
	t.fresh = true
}

func (h Heading) write(t *textPage) {
	t.gap()
	t.hang("", string(h))
	t.rule("-")
	t.fresh = true
}

func (p Paragraph) write(t *textPage) {
	t.gap()
	t.hang("", string(p))
}

func (c Caption) write(t *textPage) {
	t.add(Paragraph(c + ":"))
	t.fresh = true
}

func (s SmallPrint) write(t *textPage) { t.add(Paragraph(s)) }

func (PageBreak) write(*textPage) {}

func (g Together) write(t *textPage) { t.add(g...) }

func (b Checkboxes) write(t *textPage) {
	t.gap()
	for _, answer := range b {
		t.hang("[ ] ", answer)
	}
}

func (b Blanks) write(t *textPage) {
	for _, label := range b {
		t.gap()
		t.line(padded(label, labelWidth+2) + strings.Repeat("_", textWidth-labelWidth-2))
	}
}

func inMargin(rule string) string { return padded(OneLine(rule), ruleWidth-1) + " " }

func (c Citations) write(t *textPage) {
	t.gap()
	for _, each := range c {
		if each.Label == "" {
			t.hang(inMargin(each.Rule), each.Value)
		} else {
			t.pair(inMargin(each.Rule), each.Fact, labelWidth-4)
		}
	}
}

func (p NumberedList) write(t *textPage) {
	t.gap()
	for i, point := range p {
		t.hang(padded(strconv.Itoa(i+1)+".", len(strconv.Itoa(len(p)))+2), point)
	}
}

func (f Facts) write(t *textPage) {
	t.gap()
	for _, each := range f {
		t.pair("", each, labelWidth)
	}
}

func (tb Table) write(t *textPage) {
	t.gap()
	fit := frame{measure: Width, room: textWidth, gap: 2, indent: 2}.fit(tb)
	rules := make([]string, len(fit.widths))
	for i, width := range fit.widths {
		rules[i] = strings.Repeat("-", width)
	}
	if headings, labelled := fit.headings(); labelled {
		lines, _ := fit.lines(headings)
		t.pieces(lines)
		t.line(strings.Join(rules, "  "))
	}
	for n, r := range tb.Rows {
		if r.Style >= SubtotalRow && n > 0 {
			over := make([]string, len(rules))
			for i, c := range fit.kept {
				over[i] = spaces(fit.widths[i])
				if tb.Columns[c].Right && r.cell(c) != "" {
					over[i] = rules[i]
				}
			}
			t.line(strings.Join(over, "  "))
		}
		main, under := fit.lines(r)
		t.pieces(main)
		t.pieces(under)
	}
}

// write lines the arithmetic up against its results. A step too long for
// one line has its label on the first, and its arithmetic below.
func (s Steps) write(t *textPage) {
	t.gap()
	const widestResult = 24
	results := 0
	for _, step := range s {
		results = min(widestResult, max(results, Width(step.Result)))
	}
	for _, step := range s {
		lead, label, shown := inMargin(step.Rule), OneLine(step.Label), OneLine(step.Result)
		result := " = " + spaces(results-Width(shown)) + shown
		edge := textWidth - Width(result)
		formula := Wrap(step.Formula, edge-ruleWidth-2)
		start := lead + label + "  "
		if len(formula) == 1 && Width(start)+Width(formula[0]) <= edge {
			t.line(padded(start, edge-Width(formula[0])) + formula[0] + result)
			continue
		}
		t.hang(lead, label)
		for n, line := range formula {
			line = spaces(edge-Width(line)) + line
			if n == len(formula)-1 {
				line += result
			}
			t.line(line)
		}
	}
}
