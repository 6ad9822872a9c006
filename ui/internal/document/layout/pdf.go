package layout

import (
	"bytes"
	"fmt"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
)

// US Letter, in points.
const (
	pageWidth, pageHeight = 612.0, 792.0
	margin                = 54.0
	bodyWidth             = pageWidth - 2*margin
	bodyTop               = margin - 10
	bodyBottom            = pageHeight - 66
	// perPoint turns points into the whole units that a ruler measures in.
	perPoint = 100
)

// A pdfPage is a PDF being set, from the top of a page down.
type pdfPage struct {
	pdf  *fpdf.Fpdf
	y    float64
	face face
	// waiting are titles that are held back, to go on the same page as what follows them.
	waiting []title
	// measuring is set while blocks are gone through only to learn their height.
	measuring bool
	// advances are remembered because fpdf measures only in the font in use, and writes down every change of font.
	advances map[glyph]int
}

type glyph struct {
	character rune
	bold      bool
}

// PDF draws the document on US Letter pages.
func (doc *Document) PDF() ([]byte, error) {
	pdf := fpdf.New("P", "pt", "Letter", "")
	// fpdf would otherwise read the clock, and write its fonts in the order of a map.
	made := doc.Made.UTC()
	if made.IsZero() {
		made = time.Unix(0, 0).UTC()
	}
	pdf.SetCreationDate(made)
	pdf.SetModificationDate(made)
	pdf.SetCatalogSort(true)
	pdf.SetAutoPageBreak(false, 0)
	title := doc.Masthead.Title
	if doc.Masthead.Reference != "" {
		title += ", " + doc.Masthead.Reference
	}
	pdf.SetTitle(printable(title), true)
	pdf.SetAuthor(printable(doc.Masthead.Company), true)
	// Copies, because fpdf pads a font's tables in place.
	pdf.AddUTF8FontFromBytes("sans", "", bytes.Clone(liberationsansregular.TTF))
	pdf.AddUTF8FontFromBytes("sans", "B", bytes.Clone(liberationsansbold.TTF))

	page := &pdfPage{pdf: pdf, advances: map[glyph]int{}}
	page.newPage()
	page.add(doc.Masthead)
	page.add(doc.Blocks...)
	page.footers(doc.Footer)

	var out bytes.Buffer
	if err := pdf.Output(&out); err != nil {
		return nil, fmt.Errorf("the PDF could not be made: %w", err)
	}
	return out.Bytes(), nil
}

// footers marks every page, since pages get separated. It comes last, when they can be counted.
func (d *pdfPage) footers(about string) {
	pages := d.pdf.PageCount()
	for n := 1; n <= pages; n++ {
		d.pdf.SetPage(n)
		d.y, d.face = bodyBottom+16, face{}
		d.shade(faint, 0.5)
		d.y += 4
		d.put(footFace, 0, d.wrap(footFace, about, bodyWidth-90)[0])
		d.putRight(footFace, fmt.Sprintf("Page %d of %d", n, pages))
	}
}

func (d *pdfPage) newPage() {
	d.pdf.AddPage()
	d.y = bodyTop
}

// makeRoom starts a new page unless this much of the page is left, and reports whether it did.
func (d *pdfPage) makeRoom(height float64) bool {
	if d.y+height <= bodyBottom || d.measuring {
		return false
	}
	d.newPage()
	return true
}

func (d *pdfPage) useFace(f face) {
	if f.style != d.face.style || f.size != d.face.size {
		d.pdf.SetFont("sans", f.style, f.size)
	}
	d.face = f
}

func (d *pdfPage) width(f face, text string) float64 {
	thousandths := 0
	for _, r := range printable(text) {
		key := glyph{r, f.style != ""}
		advance, known := d.advances[key]
		if !known {
			d.useFace(f)
			advance = d.pdf.GetStringSymbolWidth(string(r))
			d.advances[key] = advance
		}
		thousandths += advance
	}
	return float64(thousandths) * f.size / 1000
}

func (d *pdfPage) ruler(f face) ruler {
	return func(text string) int { return int(d.width(f, text) * perPoint) }
}

func (d *pdfPage) wrap(f face, text string, room float64) []string {
	return d.ruler(f).wrap(text, int(room*perPoint))
}

// put sets text on the current line, at a distance from the left margin.
func (d *pdfPage) put(f face, x float64, text string) {
	if text == "" || d.measuring {
		return
	}
	d.useFace(f)
	// Text takes the fill color. Setting both keeps fpdf's idea of it true on a page that is revisited.
	d.pdf.SetFillColor(f.color.r, f.color.g, f.color.b)
	d.pdf.SetTextColor(f.color.r, f.color.g, f.color.b)
	d.pdf.Text(margin+x, d.y+f.size*1.05, printable(text))
}

func (d *pdfPage) putRight(f face, text string) { d.put(f, bodyWidth-d.width(f, text), text) }

// flow sets lines one under another, over as many pages as they take.
func (d *pdfPage) flow(f face, x float64, lines []string) {
	for _, line := range lines {
		d.makeRoom(f.leading())
		d.put(f, x, line)
		d.y += f.leading()
	}
}

// shade fills a band across the page, from the current line down.
func (d *pdfPage) shade(c color, height float64) { d.fill(c, 0, bodyWidth, height) }

func (d *pdfPage) fill(c color, x, width, height float64) {
	if !d.measuring {
		d.pdf.SetFillColor(c.r, c.g, c.b)
		d.pdf.Rect(margin+x, d.y, width, height, "F")
	}
}

func (d *pdfPage) add(blocks ...Block) {
	for _, b := range blocks {
		b.draw(d)
	}
}

// heightOf measures what draw would set, and sets nothing.
func (d *pdfPage) heightOf(draw func()) float64 {
	y, waiting, measuring := d.y, d.waiting, d.measuring
	d.measuring = true
	draw()
	height := d.y - y
	d.y, d.waiting, d.measuring = y, waiting, measuring
	return height
}

type color struct{ r, g, b int }

var (
	black = color{25, 25, 25}
	gray  = color{95, 100, 108}
	navy  = color{24, 56, 96}
	faint = color{205, 210, 217}
	tint  = color{238, 242, 247}
	amber = color{253, 243, 219}
	white = color{255, 255, 255}
	brown = color{122, 72, 0}
)

// A face is how text is set.
type face struct {
	style string
	size  float64
	color color
}

func (f face) leading() float64 { return f.size * 1.4 }

func (f face) bold() face { return face{"B", f.size, f.color} }

func (f face) in(c color) face { return face{f.style, f.size, c} }

var (
	bodyFace    = face{"", 9.5, black}
	tableFace   = face{"", 8.5, black}
	smallFace   = face{"", 8, gray}
	labelFace   = face{"B", 7.5, gray}
	titleFace   = face{"B", 13, black}
	footFace    = face{"", 7.5, gray}
	headingFace = face{"B", 10.5, navy}
	companyFace = face{"B", 14, navy}
)
