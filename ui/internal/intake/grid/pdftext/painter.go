package pdftext

import (
	"bytes"
	"math"
)

// A painter follows a page's instructions, as far as they place text and lines.
type painter struct {
	*file
	state
	saved      []state
	text, line matrix // where the next glyph goes, and where its line began
	pen        point
	path       [][2]point
	lines      [][2]point
	piece      openPiece
	pieces     [4][]Piece // by the quarter turns of their text
	pictured   float64    // the area of the pictures
}

type state struct {
	matrix                                       matrix
	font                                         *font
	size, spacing, wordSpacing, stretch, leading float64
	invisible                                    bool
}

func (p *painter) run(content []byte, resources value, depth int) {
	var operands []value
	for l := (&lexer{data: content}); l.more() && p.err == nil; {
		v := l.next()
		if p.spend(4 * l.values); v.kind != keyword {
			if len(operands) < 8 {
				operands = append(operands, v)
			}
			continue
		}
		var n matrix
		var first, last value
		for i, operand := range operands {
			if last = operand; i < len(n) {
				n[i] = operand.number
			}
		}
		if len(operands) > 0 {
			first = operands[0]
		}
		switch v.text {
		case "Tf":
			p.font, p.size = p.loadFont(p.get(resources, "Font").keys[first.text]), n[1]
		case "Do":
			p.place(p.get(resources, "XObject", first.text), resources, depth)
		case "ID":
			p.addPicture()
			l.skipPicture()
		default:
			p.write(v.text, n, last)
			p.draw(v.text, n)
		}
		operands = operands[:0]
	}
}

// place follows a picture, or a form: a part of the page that is kept apart.
func (p *painter) place(object, resources value, depth int) {
	if p.get(object, "Subtype").text != "Form" {
		p.addPicture()
		return
	}
	if depth == 8 {
		p.fail(ErrDamaged)
	}
	if own := p.get(object, "Resources"); own.kind != null {
		resources = own
	}
	before, m := p.state, identity
	for i, item := range p.list(p.get(object, "Matrix")) {
		m[i%len(m)] = item.number
	}
	p.matrix = m.then(p.matrix)
	p.run(p.content(object), resources, depth+1)
	p.state = before
}

func (p *painter) addPicture() {
	p.pictured += math.Abs(p.matrix[0]*p.matrix[3] - p.matrix[1]*p.matrix[2])
}

// skipPicture passes the bytes of a picture that is written among the instructions.
func (l *lexer) skipPicture() {
	for {
		i := bytes.Index(l.data[l.at:], []byte("EI"))
		if i < 0 {
			l.at = len(l.data)
			return
		}
		before := l.data[l.at+i-1]
		if l.at += i + 2; (isSpace(before) || before == '>') && (l.at == len(l.data) || isSpace(l.data[l.at])) {
			return
		}
	}
}

func (p *painter) write(operator string, n matrix, last value) {
	switch operator {
	case "BT":
		p.startLine(identity)
	case "Tm":
		p.startLine(n)
	case "TD":
		p.leading = -n[1]
		fallthrough
	case "Td":
		p.startLine(p.line.moved(n[0], n[1]))
	case "TL":
		p.leading = n[0]
	case "Tc":
		p.spacing = n[0]
	case "Tw":
		p.wordSpacing = n[0]
	case "Tz":
		p.stretch = n[0] / 100
	case "Tr":
		p.invisible = n[0] == 3 // as a scanner's guess at the text of its picture is
	case `"`:
		p.wordSpacing, p.spacing = n[0], n[1]
		fallthrough
	case "'", "T*":
		p.startLine(p.line.moved(0, -p.leading))
		fallthrough
	case "Tj":
		p.show(last.text)
	case "TJ":
		for _, item := range last.items {
			p.text = p.text.moved(-item.number/1000*p.size*p.stretch, 0)
			p.show(item.text)
		}
	}
}

func (p *painter) startLine(m matrix) { p.text, p.line, p.piece.moved = m, m, true }

func (p *painter) draw(operator string, n matrix) {
	switch operator {
	case "q":
		if len(p.saved) < 1000 {
			p.saved = append(p.saved, p.state)
		}
	case "Q":
		if last := len(p.saved) - 1; last >= 0 {
			p.state, p.saved = p.saved[last], p.saved[:last]
		}
	case "W", "W*": // text is clipped to its cell, so what follows is in another
		p.endPiece()
	case "cm":
		p.matrix = n.then(p.matrix)
	case "m":
		p.pen = p.matrix.apply(n[0], n[1])
	case "l":
		p.lineTo(n[0], n[1])
	case "re":
		p.pen = p.matrix.apply(n[0], n[1])
		p.lineTo(n[0]+n[2], n[1])
		p.lineTo(n[0]+n[2], n[1]+n[3])
		p.lineTo(n[0], n[1]+n[3])
		p.lineTo(n[0], n[1])
	case "S", "s", "f", "F", "f*", "B", "B*", "b", "b*":
		p.lines = append(p.lines, p.path...)
		fallthrough
	case "n":
		p.path = p.path[:0]
	}
}

func (p *painter) lineTo(x, y float64) {
	to := p.matrix.apply(x, y)
	if len(p.lines)+len(p.path) < maxRules {
		p.path = append(p.path, [2]point{p.pen, to})
	}
	p.pen = to
}
