package document

import (
	"strconv"
	"strings"
)

// A block up to this tall is not split between pages.
const keptWhole = 250.0

// begin opens a block of some height, under any heading that is waiting for it.
func (d *pdfPage) begin(height float64) {
	if height > keptWhole {
		height = 70
	}
	if d.waiting == "" {
		d.y += 7
		d.need(height)
		return
	}
	lines := d.wrap(headingFace, string(d.waiting), bodyWidth)
	d.y, d.waiting = d.y+14, ""
	d.need(height + float64(len(lines))*headingFace.leading() + 6)
	d.flow(headingFace, 0, lines)
	d.y++
	d.shade(faint, 0.75)
	d.y += 5
}

func (h heading) draw(d *pdfPage) { d.waiting = h }

func (m masthead) draw(d *pdfPage) {
	if m.company != "" {
		d.flow(titleFace, 0, d.wrap(titleFace, m.company, bodyWidth))
	}
	if strings.TrimSpace(m.address) != "" {
		d.flow(bodyFace.in(gray), 0, d.wrap(bodyFace, m.address, bodyWidth))
	}
	d.y += 14
	title := face{"B", 12, black}
	d.need(title.leading() + 8)
	d.put(title, 0, m.title)
	d.putRight(face{"", title.size, black}, m.reference)
	d.y += title.leading() + 3
	d.shade(navy, 1.5)
	d.y += 3
}

func (b banner) draw(d *pdfPage) {
	const padding = 4
	f := bodyFace.bold().in(brown)
	lines := d.wrap(f, string(b), bodyWidth-4*padding)
	height := float64(len(lines))*f.leading() + 2*padding
	d.begin(height)
	d.shade(amber, height)
	d.y += padding
	d.flow(f, 2*padding, lines)
	d.y += padding
}

func (p paragraph) draw(d *pdfPage) {
	lines := d.wrap(bodyFace, string(p), bodyWidth)
	d.begin(float64(len(lines)) * bodyFace.leading())
	d.flow(bodyFace, 0, lines)
}

func (p points) draw(d *pdfPage) {
	indent := d.width(bodyFace, strconv.Itoa(len(p))+".") + 8
	d.begin(float64(len(p)) * bodyFace.leading())
	for i, point := range p {
		d.need(bodyFace.leading())
		d.put(bodyFace.in(gray), 0, strconv.Itoa(i+1)+".")
		d.flow(bodyFace, indent, d.wrap(bodyFace, point, bodyWidth-indent))
	}
}

func (f facts) draw(d *pdfPage) {
	const valueAt, indent = 160.0, 12.0
	type set struct {
		labels, values row
		lines          int
	}
	sets, lines := make([]set, len(f)), 0
	for i, each := range f {
		labels := d.wrap(bodyFace.bold(), each.label, valueAt-8-indent*float64(each.depth))
		values := d.wrap(bodyFace.bold(), each.value, bodyWidth-valueAt)
		sets[i] = set{row{cells: labels}, row{cells: values}, max(len(labels), len(values))}
		lines += sets[i].lines
	}
	d.begin(float64(lines) * bodyFace.leading())
	for i, each := range f {
		label, value := bodyFace.in(gray), bodyFace
		if each.strong {
			label, value = bodyFace.bold(), bodyFace.bold()
		}
		for n := range sets[i].lines {
			d.need(bodyFace.leading())
			d.put(label, indent*float64(each.depth), sets[i].labels.cell(n))
			d.put(value, valueAt, sets[i].values.cell(n))
			d.y += bodyFace.leading()
		}
	}
}
