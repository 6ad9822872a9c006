package grid

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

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
			align := "L"
			if testHints.IsFigure(cell) {
				align = "R"
			}
			p.MultiCell(p.widths[i], 12, strings.ReplaceAll(cell, "~", "\n"), "", align, false)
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
	p.rows(printedHeader, "2019|Grue – à câble|£5")
	p.SetFont("Go", "S", 10)
	p.rows("2020|Old saw|")
	p.TransformRotate(30, 300, 300)
	p.Text(100, 50, "DRAFT")
	p.TransformEnd()
	wantSheets(t, p.bytes(t), "1 "+printedHeader, "2 2019|Grue – à câble|£5", "3 2020<struck>|Old saw<struck>")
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

// madeUpPDF has one page, on which the font /F is Courier and /G names none of its characters. The page inherits its resources.
// The annotations may be form fields, and may draw the objects, which are numbered from 5.
func madeUpPDF(content, annotations string, objects ...string) []byte {
	return pdfOf("3 0 R", append([]string{
		"<</Type/Page/Parent 2 0 R/Contents 4 0 R/Annots[" + annotations + "]>>", stream("", content),
	}, objects...)...)
}

const madeUpResources = "/Resources<</ExtGState<</Marker<</BM/Multiply>>>>/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier>>" +
	"/G<</Type/Font/Subtype/Type0/Encoding/Identity-H/DescendantFonts[<</Subtype/CIDFontType2/BaseFont/Odd>>]>>>>>>"

// pdfOf numbers the objects from 3. It has no table of their places, so the reader must search for them.
func pdfOf(pages string, objects ...string) []byte {
	file := "%PDF-1.7\n1 0 obj<</Type/Catalog/Pages 2 0 R/AcroForm<</Fields[]/DA(/F 10 Tf)>>>>endobj\n" +
		"2 0 obj<</Type/Pages/MediaBox[0 0 612 792]" + madeUpResources +
		fmt.Sprintf("/Kids[%s]/Count %d>>endobj\n", pages, strings.Count(pages, "R"))
	for i, object := range objects {
		file += fmt.Sprintf("%d 0 obj\n%s\nendobj\n", i+3, object)
	}
	return []byte(file + "trailer<</Root 1 0 R>>\n%%EOF\n")
}

func stream(keys, content string) string {
	return fmt.Sprintf("<<%s/Length %d>>stream\n%s\nendstream", keys, len(content), content)
}

// appearance is what an annotation draws in a box of 100 by 14 points.
func appearance(content string) string {
	return stream("/Subtype/Form/BBox[0 0 100 14]"+madeUpResources, content)
}

// at draws text whose letters are 6 points wide.
func at(x, y float64, text string) string { return sized(10, x, y, text) }

func sized(size, x, y float64, text string) string {
	return fmt.Sprintf("BT /F %g Tf %g %g Td (%s) Tj ET\n", size, x, y, text)
}

// twoItems has a header, and items on the baselines 680 and 660. The values run from 400 to 442.
var twoItems = at(50, 700, "Description") + at(400, 700, "Value") +
	at(50, 680, "Dozer") + at(400, 680, "$45,000") + at(50, 660, "Light tower") + at(400, 660, "$12,000")

const (
	headerRow = "1 Description|Value"
	dozerRow  = "2 Dozer|$45,000"
	towerRow  = "3 Light tower|$12,000"
)

func TestColumnsMadeOfSpaces(t *testing.T) {
	report := at(50, 700, `Light tower \(2\)   $   1,500`) + at(50, 688, "Saw                      $5")
	wantSheets(t, madeUpPDF(report, ""), "1 Light tower (2)|$1,500", "2 Saw|$5")
}

func TestACellDrawnInTouchingPieces(t *testing.T) {
	page := twoItems
	x := 50.0
	for _, piece := range []string{"Walk", "-", "behind", " ", "saw ", "WT", "-", "55102"} {
		page += "q 46 635 200 18 re W n " + at(x, 640, piece) + "Q "
		x += 6 * float64(len(piece))
	}
	page += at(412, 640, "64,000") + at(400, 640, "$2")
	wantSheets(t, madeUpPDF(page, ""), headerRow, dozerRow, towerRow, "4 Walk-behind saw WT-55102|$264,000")
}

func TestTextCutOffByItsCellStaysApartFromTheNext(t *testing.T) {
	page := twoItems + "q 46 635 340 18 re W n " + at(52, 640, strings.Repeat("x", 58)) + "Q " + at(400, 640, "$5")
	wantSheets(t, madeUpPDF(page, ""), headerRow, dozerRow, towerRow, "4 "+strings.Repeat("x", 58)+"|$5")
}

func TestASpaceAtTheEndOfALineJoinsNoCells(t *testing.T) {
	long := strings.Repeat("x", 57)
	wrapped := at(53, 640, long+" ") + at(53, 629, "y") + at(400, 640, "$5")
	wantSheets(t, madeUpPDF(twoItems+wrapped, ""), headerRow, dozerRow, towerRow, "4 "+long+" y|$5")

	p := newPrinter()
	p.Text(50, 50, "Light tower")
	end := 50 + p.GetStringWidth("Light tower")
	p.Text(end, 50, " ")
	p.Text(end+5.6, 50, "$5")
	wantSheets(t, p.bytes(t), "1 Light tower|$5")
}

func TestBoldMadeByPrintingTwice(t *testing.T) {
	const description, value = "Drill mill 11", "$11,000"
	for name, bold := range map[string]func(x float64, text string) string{
		"each letter": func(x float64, text string) (page string) {
			for i, letter := range strings.Split(text, "") {
				if letter != " " {
					page += at(x+6*float64(i), 640, letter) + at(x+6*float64(i)+0.9, 640, letter)
				}
			}
			return page
		},
		"each letter, stepping back": func(x float64, text string) (page string) {
			for letter := range strings.SplitSeq(text, "") {
				page += fmt.Sprintf("(%s) 510 (%[1]s) 90", letter)
			}
			return fmt.Sprintf("BT /F 10 Tf %g 640 Td [%s] TJ ET ", x, page)
		},
		"each cell, letter by letter": func(x float64, text string) (page string) {
			for _, shift := range []float64{0, 0.9} {
				for i, letter := range strings.Split(text, "") {
					page += at(x+6*float64(i)+shift, 640, letter)
				}
			}
			return page
		},
		"each cell": func(x float64, text string) string { return at(x, 640, text) + at(x+0.4, 640.4, text) },
	} {
		t.Run(name, func(t *testing.T) {
			page := twoItems + bold(50, description) + bold(400, value)
			wantSheets(t, madeUpPDF(page, ""), headerRow, dozerRow, towerRow, "4 "+description+"|"+value)
		})
	}
	wantSheets(t, madeUpPDF(twoItems+"1 0 0 1 0.4 0 cm "+twoItems, ""), headerRow, dozerRow, towerRow)
}

func TestWrappedDescriptionsWithNothingBetweenTheRows(t *testing.T) {
	rows := [][]string{
		{"Hydraulic Excavator", "With Thumb And", "Bucket"}, {"Light tower"}, {"Walk-behind Trencher,", "Trailer"},
		{"Concrete pump with", "boom"}, {"Saw"},
	}
	for _, isBottomAligned := range []bool{false, true} {
		page := at(50, 700, "Description") + at(180, 700, "Value")
		want := []string{headerRow}
		y := 700.0
		for i, lines := range rows {
			for j, text := range lines {
				y -= 12
				page += at(50, y, text)
				if isBottomAligned && j == len(lines)-1 || !isBottomAligned && j == 0 {
					page += at(180, y, "$5")
				}
			}
			want = append(want, fmt.Sprint(i+2, " ", strings.Join(lines, " "), "|$5"))
		}
		wantSheets(t, madeUpPDF(page, ""), want...)
	}
}

func TestAWordBrokenAtAHyphen(t *testing.T) {
	wantSheets(t, newPrinter().rows(printedHeader, "2019|Saw WT-~55102|$5").bytes(t), "1 "+printedHeader, "2 2019|Saw WT-55102|$5")
}

func TestFootnoteMarksAreNoPartOfAnAmount(t *testing.T) {
	for name, mark := range map[string]string{
		"raised and small": sized(6, 442, 664, "1"),
		"raised":           "BT /F 10 Tf 4 Ts 442 660 Td (1) Tj ET",
		"small":            sized(6, 442, 660, "1"),
		"a little apart":   sized(6, 445, 663, "12"),
		"several":          sized(6, 442, 664, "1") + sized(6, 445.6, 664, ",2"),
		"a letter":         sized(6, 442, 664, `\(a\)`),
		"in front":         sized(6, 396, 664, "1"),
		"an asterisk":      at(448, 660, "*"),
		"a dagger":         at(448, 660, `\262`),
		"on the header":    sized(6, 430, 704, "1"),
	} {
		t.Run(name, func(t *testing.T) { wantSheets(t, madeUpPDF(twoItems+mark, ""), headerRow, dozerRow, towerRow) })
	}
	page := twoItems + at(50, 640, "2") + sized(6, 56, 644, "nd") + at(63.2, 640, " bucket, 2 yd") + sized(6, 141.2, 644, "3")
	wantSheets(t, madeUpPDF(page+at(400, 640, "$5"), ""), headerRow, dozerRow, towerRow, "4 2nd bucket, 2 yd³|$5")
}

func TestNotesTypedOnAPage(t *testing.T) {
	const note = "<</Subtype/FreeText/Contents(Crane $650,000)/Rect[48 636 148 650]"
	want := []string{headerRow, dozerRow, towerRow, "4 Crane|$650,000", "note 0 Page 1 has a note"}
	wantSheets(t, madeUpPDF(twoItems, note+"/AP<</N 5 0 R>>>>", appearance(at(2, 4, "Crane $650,000"))), want...)
	wantSheets(t, madeUpPDF(twoItems, note+">>"), want...)
	wantSheets(t, madeUpPDF(twoItems, note+"/F 2>> null"), want[:3]...)

	const sticky = "<</Subtype/Text/Contents(Add a crane)/Rect[500 680 520 700]>>"
	wantSheets(t, madeUpPDF(twoItems, sticky), headerRow, dozerRow, towerRow, want[4])
}

func TestAFilledForm(t *testing.T) {
	form := at(50, 700, "Description") + at(400, 700, "Value")
	field := func(x int, text, keys string) string {
		return fmt.Sprintf("<</Type/Annot/Subtype/Widget/FT/Tx/T(f%d)/V(%s)/DA(/F 10 Tf)/Rect[%[1]d 676 %[3]d 690]%s>>",
			x, text, x+100, keys)
	}
	drawn := madeUpPDF(form, "5 0 R 6 0 R", field(48, "Dozer", "/AP<</N 7 0 R>>"), field(398, "$45,000", "/AP<</N 8 0 R>>"),
		appearance(at(2, 4, "Dozer")), appearance(at(2, 4, "$45,000")))
	wantSheets(t, drawn, headerRow, dozerRow)
	wantSheets(t, madeUpPDF(form, "5 0 R 6 0 R", field(48, "Dozer", ""), field(398, "$45,000", "")), headerRow, dozerRow)
}

func TestLaterTextWins(t *testing.T) {
	const whiteOut = "1 g 398 676 70 14 re f 0 g "
	const strike = "400 683 m 442 683 l S "
	const typed = "<</Subtype/FreeText/AP<</N 5 0 R>>/Rect"
	for name, file := range map[string][]byte{
		"painted over":     madeUpPDF(twoItems+whiteOut+at(402, 681, "$60,000"), ""),
		"printed over":     madeUpPDF(twoItems+at(402, 681, "$60,000"), ""),
		"a note over":      madeUpPDF(twoItems, typed+"[398 676 498 690]>>", appearance("1 g 0 0 100 14 re f 0 g "+at(2, 4, "$60,000"))),
		"two digits":       madeUpPDF(twoItems+"1 g 406 676 12 14 re f 0 g "+at(406, 680, "60"), ""),
		"struck, and next": madeUpPDF(twoItems+strike+at(442, 680, "$60,000"), ""),
		"struck, and note": madeUpPDF(twoItems+strike, typed+"[450 678 550 692]>>", appearance(at(2, 4, "$60,000"))),
	} {
		t.Run(name, func(t *testing.T) {
			sheets, err := decode(file, testHints)
			want := strings.Join([]string{headerRow, "2 Dozer|$60,000", towerRow, "note 0 On page 1, "}, "\n")
			if got := shown(sheets); err != nil || !strings.HasPrefix(got, want) {
				t.Errorf("got error %v and\n%s", err, got)
			}
		})
	}
	wantSheets(t, madeUpPDF(twoItems+whiteOut, ""), headerRow, "2 Dozer", towerRow, `note 0 On page 1, "$45,000" is`)

	retyped := twoItems + "1 g 40 656 500 14 re f 0 g " + at(50, 660, "Light tower") + at(400, 660, "$13,000")
	wantSheets(t, madeUpPDF(retyped, ""), headerRow, dozerRow, "3 Light tower|$13,000", `note 0 On page 1, "$12,000" is`)
}

func TestWhatHidesNothing(t *testing.T) {
	const highlight = "<</Subtype/Highlight/C[1 1 0]/Rect[398 676 468 690]/QuadPoints[398 690 468 690 398 676 468 676]>>"
	for name, file := range map[string][]byte{
		"a highlight":   madeUpPDF(twoItems, highlight),
		"a marker":      madeUpPDF(twoItems+"/Marker gs 1 1 0 rg 398 676 70 14 re f", ""),
		"a frame":       madeUpPDF(twoItems+"398 676 70 14 re S", ""),
		"a clipped box": madeUpPDF(twoItems+"0 0 612 100 re W n 1 g 0 0 612 792 re f", ""),
		"shading":       madeUpPDF("0.9 g 40 650 500 70 re f 0 g "+twoItems, ""),
		"an underline":  madeUpPDF(twoItems+"400 679 m 442 679 l S", ""),
	} {
		t.Run(name, func(t *testing.T) { wantSheets(t, file, headerRow, dozerRow, towerRow) })
	}
}

func TestStrikeOuts(t *testing.T) {
	for name, file := range map[string][]byte{
		"an annotation": madeUpPDF(twoItems, "<</Subtype/StrikeOut/Rect[48 676 450 690]/QuadPoints[48 690 450 690 48 676 450 676]>>"),
		"a pen":         madeUpPDF(twoItems, "<</Subtype/Ink/Rect[48 680 450 687]/InkList[[48 681 450 686]]>>"),
		"a line":        madeUpPDF(twoItems+"48 682 m 450 685 l S", ""),
		"a thin box":    madeUpPDF(twoItems+"48 683 402 0.6 re f", ""),
	} {
		t.Run(name, func(t *testing.T) { wantSheets(t, file, headerRow, "2 Dozer<struck>|$45,000<struck>", towerRow) })
	}
	wantSheets(t, madeUpPDF(twoItems+"50 663 m 74 663 l S", ""), headerRow, dozerRow, towerRow, "note 3 some of its words are")
}

func TestAPDFCompressedWithLZW(t *testing.T) {
	sheets, err := decode(sample(t, "lzw.pdf"), testHints)
	if got := shown(sheets); err != nil || !strings.Contains(got, "2 Excavator|EX1001|$45,000\n") {
		t.Errorf("got error %v and\n%s", err, got)
	}
}

func TestALossRunKeepsItsTitlesAndHeadings(t *testing.T) {
	sheets, err := decode(sample(t, "loss-run.pdf"), testHints)
	for _, want := range []string{
		" Insured: Dapplemire Drilling Inc.\n",
		" Valued as of 12/15/2026\n",
		" Claim Number|Date of Loss|Description|Status|Paid|Reserve|Incurred\n",
		" Policy year 04/01/2023 - 04/01/2024\n",
		" No losses for this policy year\n",
		" 260980|10/22/2026|Drill rig overturned|Open|$20,000.00|$67,500.00|$87,500.00\n",
		" Grand total||||$77,235.10|$67,500.00|$144,735.10\n",
	} {
		if got := shown(sheets); err != nil || !strings.Contains(got, want) {
			t.Errorf("got error %v, and no %q in\n%s", err, want, got)
		}
	}
}

func TestPDFsThatCannotBeRead(t *testing.T) {
	wantRefusal(t, []byte("%PDF-1.7\nnothing more\n%%EOF"), "damaged")
	wantRefusal(t, pdfOf("2 0 R"), "the PDF ")
	wantRefusal(t, pdfOf("3 0 R 8 0 R", "<</Type/Page/Contents 4 0 R>>", stream("", twoItems)), "damaged")
	wantRefusal(t, madeUpPDF("", ""), "no text")
	wantRefusal(t, madeUpPDF("BT /G 10 Tf 50 700 Td <00410042> Tj ET", ""), "no text")
	wantRefusal(t, pdfOf(strings.Repeat("3 0 R ", 5001), "<</Type/Page>>"), "5,000 pages")
	wantRefusal(t, madeUpPDF(at(0, 700, strings.Repeat("a b  ", 300)), ""), "256 columns")
}

func TestAPageThatUnpacksPastTheMemoryAllowed(t *testing.T) {
	var packed bytes.Buffer
	packer, _ := zlib.NewWriterLevel(&packed, zlib.BestSpeed)
	megabyte := bytes.Repeat([]byte(" "), 1<<20)
	for range 400 {
		_, _ = packer.Write(megabyte)
	}
	_ = packer.Close()
	wantRefusal(t, pdfOf("3 0 R", "<</Type/Page/Contents 4 0 R>>", stream("/Filter/FlateDecode", packed.String())), "384 MB")
}

// longSchedule has 45 items to a page.
func longSchedule(t testing.TB, pages int) []byte {
	p := newPrinter()
	p.widths = []float64{40, 170, 80, 70, 90, 70}
	for page := range pages {
		if page > 0 {
			p.AddPage()
		}
		p.rows("Year|Description|Make|Model|Serial|Value")
		for i := range 45 {
			p.rows(fmt.Sprintf("%d|Hydraulic excavator|Caterpillar|320 GC|SN%04d%02d|$%d,500", 1980+i, page, i, 10+i))
		}
	}
	return p.bytes(t)
}

func TestEveryPageOfALongPDFIsRead(t *testing.T) {
	sheets, err := decode(longSchedule(t, 42), testHints)
	if got := shown(sheets); err != nil || strings.Count(got, "|SN") != 42*45 || !strings.HasSuffix(got, "|SN004144|$54,500") {
		t.Errorf("got error %v and %d items", err, strings.Count(got, "|SN"))
	}
}

// BenchmarkTenPages reports the time to read a PDF, from a warm cache, as a multiple of pdftotext's. It should be 10 at most.
func BenchmarkTenPages(b *testing.B) {
	data := longSchedule(b, 10)
	path := filepath.Join(b.TempDir(), "schedule.pdf")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		b.Fatal(err)
	}
	read := func() {
		if _, err := decode(data, testHints); err != nil {
			b.Fatal(err)
		}
	}
	read()
	var theirs time.Duration
	for b.Loop() {
		read()
		b.StopTimer()
		start := time.Now()
		if err := exec.Command("pdftotext", "-bbox", path).Run(); err != nil {
			b.Skip("pdftotext is needed:", err)
		}
		theirs += time.Since(start)
		b.StartTimer()
	}
	b.ReportMetric(float64(b.Elapsed())/float64(theirs), "×pdftotext")
}

func TestATypedRuleAndAnAccountantsZeroJoinNoAmount(t *testing.T) {
	report := at(50, 700, "Description   Cost       Value") + at(50, 689, "-----------   -------    -------") +
		at(50, 678, "Dozer         $     -     $1,500") + at(50, 667, "Saw           $     4         $5")
	wantSheets(t, madeUpPDF(report, ""), "1 Description|Cost|Value", "3 Dozer|$-|$1,500", "4 Saw|$4|$5")
}
