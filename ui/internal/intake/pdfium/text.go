package pdfium

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/structs"
)

// A textObject is text that the file draws with one instruction.
type textObject struct {
	origin       point
	size         float64
	turns        int // the quarter turns to the left, or slanted
	bounds, clip box
	covers       []box // what was later painted over it
	isTyped      bool
	glyphs       []glyph
}

type glyph struct {
	letter rune
	box    box // as wide as the room that it takes in its line
}

// slanted is the turns of text that is never read: a watermark, or a scanner's invisible guess at the text of its picture.
const slanted = 4

// readText notes where a text object stands. Its letters come later, from readGlyphs.
func (r *pageReader) readText(object references.FPDF_PAGEOBJECT, m matrix, within layer) {
	fontSize := float64(must(r.FPDFTextObj_GetFontSize(&requests.FPDFTextObj_GetFontSize{PageObject: object})).FontSize)
	b := must(r.FPDFPageObj_GetBounds(&requests.FPDFPageObj_GetBounds{PageObject: object}))
	text := &textObject{
		origin: m.apply(point{}),
		size:   math.Abs(fontSize) * math.Hypot(m[2], m[3]),
		bounds: boxOf(within.matrix.apply(pointAt(b.Left, b.Bottom)), within.matrix.apply(pointAt(b.Right, b.Top))),
	}
	text.clip, _ = r.clipOf(object, within)
	text.isTyped = within.isAdded && slices.ContainsFunc(r.notes, text.bounds.overlaps)
	for ; text.turns < slanted; text.turns++ {
		direction := point{m[0] * fontSize, m[1] * fontSize}.upright(text.turns)
		if direction.x > 10*math.Abs(direction.y) {
			break
		}
	}
	mode := must(r.FPDFTextObj_GetTextRenderMode(&requests.FPDFTextObj_GetTextRenderMode{PageObject: object})).TextRenderMode
	isOnPaper := text.size > 0 && math.Abs(text.origin.x)+math.Abs(text.origin.y)+text.size < 1e6
	if mode == enums.FPDF_TEXTRENDERMODE_INVISIBLE || !isOnPaper {
		text.turns = slanted
	}
	// go-pdfium's handles cannot be compared, so a letter finds its object by a colour that spells the object's number.
	number := uint(len(r.texts))
	colour := structs.FPDF_COLOR{R: number >> 16, G: number >> 8 & 255, B: number & 255, A: 255}
	must(r.FPDFPageObj_SetFillColor(&requests.FPDFPageObj_SetFillColor{PageObject: object, FillColor: colour}))
	r.texts = append(r.texts, text)
}

// readGlyphs gives each text object its letters. PDFium's own lines and spaces are left out, since they mix up a table's cells.
func (r *pageReader) readGlyphs() {
	const lineEndHyphen = 2 // as PDFium gives it
	page := must(r.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: r.page})).TextPage
	var text *textObject
	for i := range must(r.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: page})).Count {
		letter := rune(must(r.FPDFText_GetUnicode(&requests.FPDFText_GetUnicode{TextPage: page, Index: i})).Unicode)
		switch {
		case unicode.IsSpace(letter) && must(r.FPDFText_IsGenerated(&requests.FPDFText_IsGenerated{TextPage: page, Index: i})).IsGenerated:
			continue
		case letter < '\u2000' && r.isUnnamed(page, i):
			letter = Unknown
		case letter == lineEndHyphen, letter == '\u00ad':
			letter = '-'
		}
		room := boxOfRect(must(r.FPDFText_GetLooseCharBox(&requests.FPDFText_GetLooseCharBox{TextPage: page, Index: i})).Rect)
		if text == nil || !text.goesOnAt(room) {
			colour := must(r.FPDFText_GetFillColor(&requests.FPDFText_GetFillColor{TextPage: page, Index: i}))
			text = r.texts[colour.R<<16|colour.G<<8|colour.B]
		}
		text.glyphs = append(text.glyphs, glyph{letter: letter, box: room})
	}
	must(r.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: page}))
}

// uncoverRetyped shows text again that was painted over and then typed the same. PDFium gives no letters to an object that
// repeats one of the five before it, so the first must stand for both.
func (r *pageReader) uncoverRetyped() {
	for i, text := range r.texts {
		for _, earlier := range r.texts[max(i-5, 0):i] {
			if len(text.glyphs) == 0 && text.bounds.width() > 0 && len(earlier.covers) > 0 && earlier.bounds.overlaps(text.bounds) {
				earlier.covers = text.covers
			}
		}
	}
}

// goesOnAt reports whether a box is plainly that of the object's next letter, which saves the slowest question to PDFium.
func (t *textObject) goesOnAt(room box) bool {
	last := t.glyphs[len(t.glyphs)-1].box
	return t.turns == 0 && math.Abs(room.low.x-last.high.x) < t.size/20 && t.bounds.holds(room.centre())
}

// isUnnamed reports whether PDFium found no name for a character, and gave its code. A code as high as a dash's or a quotation
// mark's is right all the same: it comes from a font whose codes are Unicode, of which PDFium takes only the first 256.
func (r *pageReader) isUnnamed(page references.FPDF_TEXTPAGE, index int) bool {
	return must(r.FPDFText_HasUnicodeMapError(&requests.FPDFText_HasUnicodeMapError{TextPage: page, Index: index})).HasUnicodeMapError
}

// The widest gaps within a piece, in font sizes. A figure at the right of its cell can be nearer to the next cell's text
// than a space is wide, so only a written space joins words. It may be stretched.
const (
	widestKerning = 0.18
	widestSpace   = 0.75
)

// addPieces cuts the text at each wide gap, and wherever a line through it or a cover over it starts or ends.
func (t *textObject) addPieces(page *Page) {
	origin := t.origin.upright(t.turns)
	if len(t.glyphs) == 0 && t.bounds.width()*t.bounds.height() == 0 {
		// PDFium also gives no letters to a space that is drawn by itself.
		t.glyphs = []glyph{{letter: ' ', box: boxOf(t.origin)}}
	}
	strikes := page.RulesBetween(origin.y-0.58*t.size, origin.y-0.15*t.size)
	edge := t.clip.upright(t.turns).high.x
	first := len(page.Pieces)
	var previous glyph
	for _, g := range t.glyphs {
		room := g.box.upright(t.turns)
		var last *Piece
		if len(page.Pieces) > 0 {
			last = &page.Pieces[len(page.Pieces)-1]
		}
		if unicode.IsSpace(g.letter) {
			if last != nil && math.Abs(last.Y-origin.y) < t.size/5 && math.Abs(room.low.x-last.Right) < t.size/3 {
				last.SpaceAfter = true
			}
			continue
		}
		// A letter may be printed twice to look bold. The letters of a ligature, such as ff, share one box exactly.
		shift := math.Abs(room.low.x - previous.box.low.x)
		isLigature := room == previous.box
		if g.letter == previous.letter && !isLigature && shift < room.width()/2 {
			continue
		}
		previous = glyph{letter: g.letter, box: room}

		middle := point{room.centre().x, origin.y - 0.3*t.size}
		next := Piece{
			Text: string(g.letter), Left: room.low.x, Right: room.high.x, Y: origin.y, Size: t.size, Edge: edge, Typed: t.isTyped,
			Struck:  slices.ContainsFunc(strikes, func(r Rule) bool { return r.From < middle.x && middle.x < r.To }),
			Covered: slices.ContainsFunc(t.covers, func(cover box) bool { return cover.upright(t.turns).holds(middle) }),
		}
		if len(page.Pieces) > first && (isLigature || last.runsInto(next)) {
			last.Append(next)
		} else {
			page.Pieces = append(page.Pieces, next)
		}
	}
}

func (p *Piece) runsInto(next Piece) bool {
	widest := widestKerning
	if p.SpaceAfter {
		widest = widestSpace
	}
	gap := (next.Left - p.Right) / p.Size
	return gap > -0.4 && gap < widest && p.Struck == next.Struck && p.Covered == next.Covered
}

// Append adds the piece that follows on the line.
func (p *Piece) Append(next Piece) {
	const longest = 4_000 // bytes, which is more than a cell may hold
	if p.SpaceAfter {
		next.Text = " " + next.Text
	}
	if len(p.Text) < longest {
		p.Text += next.Text
	}
	p.Right = max(p.Right, next.Right)
	p.SpaceAfter = next.SpaceAfter
	p.Edge = next.Edge
}

// RulesBetween returns the lines across the page that lie between two heights.
func (p *Page) RulesBetween(top, bottom float64) []Rule {
	byHeight := func(r Rule, y float64) int { return cmp.Compare(r.At, y) }
	from, _ := slices.BinarySearchFunc(p.Across, top, byHeight)
	to, _ := slices.BinarySearchFunc(p.Across, bottom, byHeight)
	return p.Across[from:max(from, to)]
}

// addPieces sets the note's lines from the top of its box, in type of a usual size, as a viewer would.
func (n undrawnNote) addPieces(page *Page, turns int) {
	const size = 10
	area := n.box.upright(turns)
	y := area.low.y + min(size+1, 0.8*area.height())
	for text := range strings.FieldsFuncSeq(n.text, func(r rune) bool { return r == '\r' || r == '\n' }) {
		text = strings.TrimSpace(text)
		width := min(size/2*float64(utf8.RuneCountInString(text)), area.width())
		if text != "" {
			line := Piece{Text: text, Left: area.low.x + 2, Right: area.low.x + width, Y: y, Size: size, Typed: true}
			page.Pieces = append(page.Pieces, line)
		}
		y += 1.2 * size
	}
}
