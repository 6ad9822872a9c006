package layout

import (
	"strconv"
	"strings"
)

// drawBlock measures what draw sets, finds it a page with room, and draws it.
func (d *pdfPage) drawBlock(draw func()) {
	if !d.measuring {
		d.beginBlock(d.heightOf(draw))
	} else {
		d.drawTitles()
	}
	draw()
}

func (g Together) draw(d *pdfPage) {
	if height := d.heightOf(func() { d.add(g...) }); height < bodyBottom-bodyTop {
		d.makeRoom(height)
	}
	d.add(g...)
}

func (PageBreak) draw(d *pdfPage) { d.makeRoom(bodyBottom - bodyTop) }

func (b Banner) draw(d *pdfPage) {
	const padding = 4
	f := bodyFace.bold().in(brown)
	lines := d.wrap(f, string(b), bodyWidth-4*padding)
	d.drawBlock(func() {
		d.shade(amber, float64(len(lines))*f.leading()+2*padding)
		d.y += padding
		d.flow(f, 2*padding, lines)
		d.y += padding
	})
}

func (d *pdfPage) paragraph(f face, text string) {
	lines := d.wrap(f, text, bodyWidth)
	d.drawBlock(func() { d.flow(f, 0, lines) })
}

func (p Paragraph) draw(d *pdfPage) { d.paragraph(bodyFace, string(p)) }

func (s SmallPrint) draw(d *pdfPage) { d.paragraph(smallFace, string(s)) }

func (p NumberedList) draw(d *pdfPage) {
	indent := d.width(bodyFace, strconv.Itoa(len(p))+".") + 8
	d.drawBlock(func() {
		for i, point := range p {
			d.makeRoom(bodyFace.leading())
			d.put(bodyFace.in(gray), 0, strconv.Itoa(i+1)+".")
			d.flow(bodyFace, indent, d.wrap(bodyFace, point, bodyWidth-indent))
		}
	})
}

func (b Checkboxes) draw(d *pdfPage) {
	const side, line, indent = 9.0, 0.7, 17.0
	d.drawBlock(func() {
		for _, answer := range b {
			d.makeRoom(bodyFace.leading() + 3)
			d.y += 3
			if !d.measuring {
				d.pdf.SetLineWidth(line)
				d.pdf.Rect(margin, d.y+2, side, side, "D")
			}
			d.flow(bodyFace, indent, d.wrap(bodyFace, answer, bodyWidth-indent))
		}
	})
}

// The blanks lie side by side, and the last, which is for a date, is the shortest.
func (b Blanks) draw(d *pdfPage) {
	const gap, last = 16.0, 110.0
	width := min(260, (bodyWidth-last)/float64(max(1, len(b)-1))-gap)
	d.drawBlock(func() {
		d.y += 24
		for i, label := range b {
			x := float64(i) * (width + gap)
			if i == len(b)-1 {
				d.fill(black, x, last, 0.5)
			} else {
				d.fill(black, x, width, 0.5)
			}
			d.y += 2
			d.put(smallFace, x, label)
			d.y -= 2
		}
		d.y += smallFace.leading() + 2
	})
}

// valueAt is how far from the margin the values of Facts start.
const valueAt = 170.0

func (f Facts) draw(d *pdfPage) { d.drawBlock(func() { d.pairs(f, 0, valueAt, bodyWidth) }) }

// pairs sets labels from left and their values from middle, each wrapping in its own column.
func (d *pdfPage) pairs(f Facts, left, middle, right float64) {
	for _, each := range f {
		label, value := bodyFace.in(gray), bodyFace
		if each.Strong {
			label, value = bodyFace.bold(), bodyFace.bold()
		}
		at := left + 12*float64(each.Depth)
		labels := Row{Cells: d.wrap(label, each.Label, middle-8-at)}
		values := Row{Cells: d.wrap(value, each.Value, right-middle)}
		lines := max(len(labels.Cells), len(values.Cells))
		d.makeRoom(float64(min(lines, 4)) * bodyFace.leading())
		for n := range lines {
			d.makeRoom(bodyFace.leading())
			d.put(label, at, labels.cell(n))
			d.put(value, middle, values.cell(n))
			d.y += bodyFace.leading()
		}
	}
}

func (c Citations) draw(d *pdfPage) {
	const ruleRoom = 46.0
	d.drawBlock(func() {
		for _, each := range c {
			d.makeRoom(4 * bodyFace.leading())
			d.put(bodyFace.in(gray), 0, OneLine(each.Rule))
			left := max(ruleRoom, d.width(bodyFace, OneLine(each.Rule))+6)
			if each.Label == "" {
				d.flow(bodyFace, left, d.wrap(bodyFace, each.Value, bodyWidth-left))
			} else {
				d.pairs(Facts{each.Fact}, left, ruleRoom+valueAt, bodyWidth)
			}
		}
	})
}

func (s Steps) draw(d *pdfPage) {
	t := Table{Title: "Arithmetic", Columns: []Column{
		{Label: "Rule"}, {Label: "Step", Wide: true}, {Label: "Arithmetic", Right: true, Wide: true}, {Label: "Result", Right: true},
	}}
	ruled := false
	for _, step := range s {
		t.Add(PlainRow, 0, step.Rule, step.Label, step.Formula, step.Result)
		ruled = ruled || step.Rule != ""
	}
	if !ruled {
		t = t.Without(0)
	}
	t.draw(d)
}

// A title is a section's, a heading's or a caption's line, as a PDF sets it.
type title struct {
	text  string
	face  face
	above float64
	// rule is the thickness of a line under it, in the color ruled.
	rule  float64
	ruled color
}

func (s Section) draw(d *pdfPage) {
	d.waiting = append(d.waiting, title{string(s), face{"B", 12, black}, 20, 1.5, navy})
}

func (h Heading) draw(d *pdfPage) {
	d.waiting = append(d.waiting, title{string(h), headingFace, 13, 0.75, faint})
}

func (c Caption) draw(d *pdfPage) {
	d.waiting = append(d.waiting, title{text: string(c), face: bodyFace.bold(), above: 8})
}

// A block up to this tall is not split between pages.
const keptWhole = 220.0

// beginBlock opens a block of some height, under any titles that are waiting for it.
func (d *pdfPage) beginBlock(height float64) {
	if height > keptWhole {
		height = 70
	}
	d.makeRoom(d.heightOf(d.drawTitles) + height)
	d.drawTitles()
}

// drawTitles sets the titles that are waiting, or else the gap between two blocks.
func (d *pdfPage) drawTitles() {
	if len(d.waiting) == 0 && d.y > bodyTop {
		d.y += 7
	}
	for _, t := range d.waiting {
		if d.y > bodyTop {
			d.y += t.above
		}
		d.flow(t.face, 0, d.wrap(t.face, t.text, bodyWidth))
		if t.rule > 0 {
			d.y++
			d.shade(t.ruled, t.rule)
			d.y += 2
		}
		d.y += 2
	}
	d.waiting = nil
}

// The masthead has the company on the left and its address on the right, over the document's title.
func (m Masthead) draw(d *pdfPage) {
	const addressWidth = 190
	room := bodyWidth
	var address []string
	if strings.TrimSpace(m.Address) != "" {
		address = d.wrap(smallFace, m.Address, addressWidth)
	}
	for _, line := range address {
		room = min(room, bodyWidth-12-d.width(smallFace, line))
	}
	top := d.y
	// An address too long for its corner goes under the name.
	beside := len(address) <= 6
	if beside {
		d.y += 4
		for _, line := range address {
			d.putRight(smallFace, line)
			d.y += smallFace.leading()
		}
	}
	under, page := d.y, d.pdf.PageNo()
	d.y = top
	if m.Company != "" {
		d.flow(companyFace, 0, d.wrap(companyFace, m.Company, room))
	}
	if !beside {
		d.flow(smallFace, 0, d.wrap(smallFace, m.Address, bodyWidth))
	} else if page == d.pdf.PageNo() {
		d.y = max(d.y, under)
	}
	if m.Company != "" || len(address) > 0 {
		d.y += 14
	}
	d.makeRoom(titleFace.leading() + 8)
	d.put(titleFace, 0, m.Title)
	d.y += 2
	d.putRight(face{"B", 11, black}, m.Reference)
	d.y += titleFace.leading() + 1
	d.shade(navy, 1.5)
	d.y += 2
}

func (p Particulars) draw(d *pdfPage) {
	const padding, half = 9.0, bodyWidth * 0.42
	parties := func() {
		for i, party := range p.Parties {
			if i > 0 {
				d.y += 6
			}
			d.flow(labelFace, padding, []string{strings.ToUpper(party.Label)})
			name, rest, _ := strings.Cut(party.Value, "\n")
			d.flow(bodyFace.bold(), padding, d.wrap(bodyFace.bold(), name, half-2*padding))
			if rest != "" {
				d.flow(bodyFace, padding, d.wrap(bodyFace, rest, half-2*padding))
			}
		}
	}
	figures := func() { d.pairs(p.Figures, half+padding, half+padding+104, bodyWidth-padding) }
	height := max(d.heightOf(parties), d.heightOf(figures)) + 2*padding
	if height > 2*keptWhole {
		d.add(p.Parties, p.Figures) // Columns cannot run on to another page.
		return
	}
	d.makeRoom(height + 7)
	d.drawTitles()
	top := d.y
	d.shade(tint, height)
	d.fill(white, half-1, 2, height)
	for _, side := range []func(){parties, figures} {
		d.y = top + padding
		side()
	}
	d.y = top + height + 2
}

// A cell has this much room above and below it, and the table at its sides.
const cellPadding, sidePadding = 2.1, 4.0

// A pdfTable is a table being set.
type pdfTable struct {
	*pdfPage
	fit fitted
}

func (t Table) draw(d *pdfPage) {
	// Headings and totals are bold, which is the wider for letters but not for figures.
	regular, bold := d.ruler(tableFace), d.ruler(tableFace.bold())
	either := func(text string) int { return max(regular(text), bold(text)) }
	room := frame{either, int((bodyWidth - 2*sidePadding) * perPoint), 10 * perPoint, 10 * perPoint}
	set := pdfTable{d, room.fit(t)}
	// A long table runs on anyway, and need not be measured.
	if least := float64(len(t.Rows)) * rowHeight(1); least > keptWhole {
		d.beginBlock(least)
		set.rows()
	} else {
		d.drawBlock(set.rows)
	}
}

func (t pdfTable) rows() {
	t.headings()
	for i, r := range t.fit.Rows {
		// A group's name stays with its first row, and a total with the last.
		var beyond float64
		if r.Style == GroupRow || i+1 < len(t.fit.Rows) && t.fit.Rows[i+1].Style >= SubtotalRow {
			beyond = rowHeight(1)
		}
		t.row(r, beyond)
	}
}

func rowHeight(lines int) float64 { return float64(lines)*tableFace.leading() + 2*cellPadding }

func (t pdfTable) headings() {
	headings, labelled := t.fit.headings()
	if !labelled {
		return
	}
	f := tableFace.bold().in(navy)
	lines, _ := t.linesIn(f, headings)
	// A heading is cut short rather than left to fill the page that it repeats on.
	lines = lines[:min(len(lines), 12)]
	t.shade(tint, rowHeight(len(lines)))
	t.y += cellPadding
	for _, line := range lines {
		t.line(f, line)
	}
	t.y += cellPadding
}

// linesIn lines a row's figures up by their width in the face that they are set in.
func (t pdfTable) linesIn(f face, r Row) (main, under [][]piece) {
	t.fit.measure = t.ruler(f)
	return t.fit.lines(r)
}

func (t pdfTable) line(f face, line []piece) {
	for _, p := range line {
		t.put(f, sidePadding+float64(p.at)/perPoint, p.text)
	}
	t.y += f.leading()
}

// makeRoomForRow makes sure of room, repeating the title and the headings on a new page.
func (t pdfTable) makeRoomForRow(height float64) {
	if !t.makeRoom(height) {
		return
	}
	if t.fit.Title != "" {
		t.flow(headingFace, 0, []string{t.wrap(headingFace, t.fit.Title, bodyWidth-80)[0] + ", continued"})
		t.y += 4
	}
	t.headings()
}

func (t pdfTable) row(r Row, beyond float64) {
	f := tableFace
	if r.Style != PlainRow {
		f = f.bold()
	}
	main, under := t.linesIn(f, r)
	t.makeRoomForRow(min(keptWhole, rowHeight(len(main)+len(under))+beyond))
	if r.Style == TotalRow {
		t.shade(tint, rowHeight(len(main)))
		t.shade(navy, 0.75)
	}
	t.y += cellPadding
	for n, line := range append(main, under...) {
		t.makeRoomForRow(f.leading())
		if n == len(main) {
			f = f.in(gray)
		}
		t.line(f, line)
	}
	t.y += cellPadding
	if r.Style == PlainRow || r.Style == SubtotalRow {
		t.shade(faint, 0.3)
	}
}
