package grid

import (
	"bytes"
	"image"
	"image/png"
	"strings"
	"testing"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/goregular"
)

// A printer makes up a PDF of a table, with the figures at the right of their cells.
type printer struct {
	*fpdf.Fpdf
	border bool
	widths []float64
}

func newPrinter() *printer {
	p := &printer{Fpdf: fpdf.New("P", "pt", "Letter", ""), widths: []float64{40, 110, 120}}
	p.SetFont("Helvetica", "", 10)
	p.SetCellMargin(1)
	p.AddPage()
	return p
}

// rows takes cells between bars, and breaks a cell's lines at ~.
func (p *printer) rows(rows ...string) *printer {
	for _, row := range rows {
		x, y := p.GetXY()
		height := 12.0
		for cell := range strings.SplitSeq(row, "|") {
			height = max(height, 12*float64(1+strings.Count(cell, "~")))
		}
		for i, cell := range strings.Split(row, "|") {
			if p.border {
				p.Rect(x, y, p.widths[i], height, "D")
			}
			p.SetXY(x, y)
			p.MultiCell(p.widths[i], 12, strings.ReplaceAll(cell, "~", "\n"), "", map[bool]string{true: "R", false: "L"}[testHints.IsFigure(cell)], false)
			x += p.widths[i]
		}
		p.SetY(y + height)
	}
	return p
}

func (p *printer) bytes(t testing.TB) []byte {
	var data bytes.Buffer
	if err := p.Output(&data); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

const printedHeader = "Year|Description|Value"

func TestWrappedCellsAndRepeatedHeaders(t *testing.T) {
	for _, border := range []bool{false, true} {
		p := newPrinter()
		p.border = border
		p.rows(printedHeader, "2019|Crawler dozer~With ripper|$1,500", "|Saw|$20", "North|", "2020|Pump|N/A")
		p.Text(290, 760, "1")
		p.AddPage()
		p.rows(printedHeader, "2021|Crane~Model~90|$7", "|Total|$1,527")
		wantSheets(t, p.bytes(t), "1 "+printedHeader, "2 2019|Crawler dozer With ripper|$1,500", "3 |Saw|$20", "4 North", "5 2020|Pump|N/A",
			"7 Page 1", "8 "+printedHeader, "9 2021|Crane Model 90|$7", "10 |Total|$1,527")
	}
}

func TestAPageWithOtherColumns(t *testing.T) {
	p := newPrinter().rows(printedHeader, "2019|Dozer|$5")
	p.AddPage()
	p.widths = []float64{200, 70}
	p.rows("Description|Value", "A much longer name for a saw|$6")
	wantSheets(t, p.bytes(t), "1 "+printedHeader, "2 2019|Dozer|$5", "3 Description|Value", "4 A much longer name for a saw|$6")
}

func TestColumnsThatRunOnToAnotherPage(t *testing.T) {
	p := newPrinter().rows("Year|Description", "2019|Dozer", "2020|Saw")
	p.AddPage()
	p.rows("Value", "$5", "$6")
	wantSheets(t, p.bytes(t), "1 "+printedHeader, "2 2019|Dozer|$5", "3 2020|Saw|$6", "note 0 The columns run on over")
}

func TestAnEmbeddedFontOnATurnedPage(t *testing.T) {
	p := newPrinter()
	p.AddUTF8FontFromBytes("Go", "", goregular.TTF)
	p.SetFont("Go", "", 10)
	p.TransformBegin()
	p.TransformRotate(90, 300, 300)
	p.rows(printedHeader, "2019|Кран à câble|£5")
	p.SetFont("Go", "S", 10)
	p.rows("2020|Old saw|")
	p.TransformRotate(30, 300, 300)
	p.Text(100, 50, "DRAFT")
	p.TransformEnd()
	wantSheets(t, p.bytes(t), "1 "+printedHeader, "2 2019|Кран à câble|£5", "3 2020<struck>|Old saw<struck>")
}

func TestAPrintFromASpreadsheet(t *testing.T) {
	sheets, err := decode(sample(t, "printed.pdf"), testHints)
	if got := shown(sheets); err != nil || !sheets[0].Guessed || strings.Count(got, "|SN") != 24 ||
		!strings.Contains(got, " 2010|Hydraulic excavator|SN40311|$168,000\n") || !strings.Contains(got, " |Total||$2,102,700\n") {
		t.Errorf("got error %v and\n%s", err, got)
	}
}

func TestScans(t *testing.T) {
	scan := func(p *printer) *printer {
		var picture bytes.Buffer
		if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 4, 4))); err != nil {
			t.Fatal(err)
		}
		p.RegisterImageOptionsReader("scan", fpdf.ImageOptions{ImageType: "png"}, &picture)
		p.ImageOptions("scan", 0, 0, 612, 792, false, fpdf.ImageOptions{}, 0, "")
		return p
	}
	wantRefusal(t, scan(newPrinter()).bytes(t), "scanned")
	wantRefusal(t, scan(newPrinter()).rows("Fax|555").bytes(t), "scanned")
	p := scan(newPrinter())
	p.SetTextRenderingMode(3)
	wantRefusal(t, p.rows(printedHeader, "1|a|$1", "2|b|$2", "3|c|$3").bytes(t), "scanned")

	p = newPrinter().rows("|Dozer|$5")
	p.AddPage()
	wantSheets(t, scan(p).bytes(t), "1 Dozer|$5", "note 0 Page 2 is a scanned")
}

func TestOnlyAPasswordToOpenStopsAPDF(t *testing.T) {
	locked := func(password string) []byte {
		p := newPrinter().rows("|Dozer|100")
		p.SetProtection(fpdf.CnProtectPrint, password, "owner")
		return p.bytes(t)
	}
	for _, data := range [][]byte{locked(""), sample(t, "aes128.pdf"), sample(t, "aes256.pdf")} {
		wantSheets(t, data, "1 Dozer|100")
	}
	wantRefusal(t, locked("made up"), "password")
}

func madeUpPDF(kids, content string) []byte {
	return []byte("%PDF-2.0\n1 0 obj<</Pages 2 0 R>>endobj 2 0 obj<</Kids[" + kids + "]/Resources<</XObject<</X 4 0 R>>" +
		"/Font<</F<</BaseFont/Courier/Encoding<</Differences[1/dollar/five]>>>>/G<</Subtype/Type0>>>>>>>>endobj 3 0 obj<</Contents 4 0 R>>endobj\n" +
		"4 0 obj<</Subtype/Form/Length 9 0 R>>stream\n" + content + "\nendstream endobj trailer<</Root 1 0 R>>\n%%EOF")
}

const typedReport = `BI /W 1 ID (<% EI BT /F 10 Tf 12 TL (Light tower \(2\)   $   1,500) Tj (Saw                   \001\2)' ET`

func TestColumnsMadeOfSpaces(t *testing.T) {
	wantSheets(t, madeUpPDF("3 0 R", typedReport), "1 Light tower (2)|$1,500", "2 Saw|$5")
}

func TestPDFsThatCannotBeRead(t *testing.T) {
	wantRefusal(t, madeUpPDF("2 0 R", ""), "damaged")
	wantRefusal(t, madeUpPDF("3 0 R 8 0 R", typedReport), "damaged")
	wantRefusal(t, madeUpPDF("3 0 R", "/X Do /X Do"), "damaged")
	wantRefusal(t, madeUpPDF("3 0 R", "BT /G 10 Tf <00010002> Tj <00"), "cannot be read")
	wantRefusal(t, madeUpPDF(strings.Repeat("<<>>", 5001), ""), "5,000 pages")
	wantRefusal(t, madeUpPDF("3 0 R", "BT /F 10 Tf ("+strings.Repeat("a b  ", 300)+") Tj"), "256 columns")
}
