package pdftext

import (
	"math"
	"strings"
)

// maxPiece is more than a cell may hold, in bytes.
const maxPiece = 4_000

// An openPiece is the one being written.
type openPiece struct {
	Piece
	text   []byte
	turns  int
	end    float64 // of the last glyph, though it be a space
	spaces int     // since the last letter
	moved  bool    // the text was placed anew since the last glyph
}

func (p *painter) show(codes string) {
	if p.font == nil || !p.spend(4*len(codes)) {
		return
	}
	for size := p.font.codeSize; len(codes) >= size; codes = codes[size:] {
		text, width := p.font.glyph(codeOf(codes[:size]))
		advance := width*p.size + p.spacing
		if codes[:size] == " " {
			advance += p.wordSpacing
		}
		if !p.invisible {
			p.addGlyph(text, p.text.then(p.matrix), width*p.size*p.stretch)
		}
		p.text = p.text.moved(advance*p.stretch, 0)
	}
}

func (p *painter) addGlyph(text string, m matrix, width float64) {
	dx, dy, turns := m[0]*p.size, m[1]*p.size, 0
	for ; turns < 4 && !(dx > 10*math.Abs(dy)); turns++ {
		dx, dy = dy, -dx
	}
	size := math.Abs(p.size) * math.Hypot(m[2], m[3])
	if turns == 4 { // a watermark, or a heading on a slant
		return
	}
	from, to := m.apply(0, 0).upright(turns), m.apply(width, 0).upright(turns)
	if !(size > 0 && math.Abs(from.x)+math.Abs(from.y)+math.Abs(to.x)+size < 1e6) {
		return
	}
	o := &p.piece
	gap := (from.x - o.end) / size
	// A figure at the right of its cell can be nearer to the next cell's text than
	// a space is wide, so only a written space joins words. It may be stretched.
	widest := 0.12
	if o.spaces > 0 && !o.moved {
		widest = 0.6
	}
	if turns != o.turns || math.Abs(from.y-o.Y) > size/5 || gap < -0.3 || gap > widest || o.spaces > 1 {
		p.endPiece()
	}
	o.end, o.moved = to.x, false
	switch {
	case strings.TrimSpace(text) == "":
		o.spaces += len(text[:min(len(text), 1)])
		return
	case len(o.text) == 0:
		o.Piece, o.turns = Piece{Left: from.x, Y: from.y, Size: size}, turns
	case len(o.text) > maxPiece:
		return
	case o.spaces > 0:
		o.text = append(o.text, ' ')
	}
	o.text, o.Right, o.spaces = append(o.text, text...), max(to.x, o.Left), 0
}

func (p *painter) endPiece() {
	o := &p.piece
	if len(o.text) == 0 {
		return
	}
	o.Text, o.text = string(o.text), o.text[:0]
	p.pieces[o.turns] = append(p.pieces[o.turns], o.Piece)
	if p.file.pieces++; p.file.pieces > maxPieces {
		p.fail(ErrTooLarge)
	}
}
