package grid

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"
)

const testStyles = `<styleSheet><numFmts><numFmt numFmtId="5" formatCode="&quot;£&quot;#,##0"/><numFmt numFmtId="14" formatCode="0.00"/>` +
	`</numFmts>` +
	`<fonts><font/><font><strike val="0"/></font></fonts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>` +
	`<cellXfs><xf/><xf numFmtId="5"/><xf numFmtId="44" fontId="1"/><xf numFmtId="14"/></cellXfs></styleSheet>`

// madeUpXLSX has a very hidden sheet beside the one given.
func madeUpXLSX(rows, texts string) []byte {
	return zipped(
		"xl/workbook.xml", `<workbook><sheets><sheet name="Lookup" state="veryHidden" r:id="b"/><sheet name="Fleet" r:id="a"/></sheets>`+
			`</workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/A.xml"/>`+
			`<Relationship Id="b" Type="x/worksheet" Target="b.xml"/></Relationships>`,
		"xl/styles.xml", testStyles, "xl/sharedStrings.xml", "<sst>"+texts+"</sst>",
		"xl/a.xml", `<?xml version="1.0"?><x:worksheet><x:sheetData>`+rows+"</x:sheetData></x:worksheet>",
		"xl/b.xml", "<worksheet><sheetData><row><c><v>999</v></c></row></sheetData></worksheet>",
	)
}

const sharedFormulas = `<row r="3"><c><v>1</v></c><c><v>2</v></c><c><f t="shared" si="1" ref="C3:C4">A3*$B$3</f></c></row>` +
	`<row><c><v>3</v></c><c><v>4</v></c><c><f t="shared" si="1"/></c></row>` +
	`<row><c><f t="shared" si="0" ref="A5:C5">SUM(A3:A4)</f><v>4</v></c><c><f t="shared" si="0"/><v>6</v></c><c><f t="shared" si="0"/>` +
	`</c></row>`

func TestSharedFormulasMoveWithTheirCells(t *testing.T) {
	wantSheets(t, madeUpXLSX(sharedFormulas, ""), "3 1|2|2<calculated>", "4 3|4|6<calculated>", "5 4<sum>|6<sum>|8<sum><calculated>")
}

func TestABuiltInFormatMayBeRedefined(t *testing.T) {
	wantSheets(t, madeUpXLSX(`<row><c s="1"><v>5</v></c><c s="2"><v>6</v></c><c s="3"><v>7</v></c></row>`, ""), "1 5<foreign>|6|7")
}

func TestRunsAndEscapes(t *testing.T) {
	texts := `<si><r><rPr><strike/></rPr><t>Old crane</t></r><r><t> sold</t></r></si>` +
		`<si><r><t>Crawler dozer </t></r><r><rPr><strike val="true"/></rPr><t>D6</t></r><r><t> D7</t></r><rPh><t>sound</t></rPh></si>` +
		`<si><t>Loader_x000D_&#10;&amp; forks_x001B_[31m _x005F_x0041_</t></si>`
	rows := `<row><c t="s"><v>0</v></c><c t="s"><v>2</v></c></row><row><c t="s"><v>1</v></c><c t="str"><f>A1</f><v>a_x000a_b</v></c>` +
		`</row>` +
		`<row><c t="inlineStr"><is><r><rPr><strike/></rPr><t><![CDATA[<Jib>]]><!-- > --></t></r></is></c></row>`
	wantSheets(t, madeUpXLSX(rows, texts),
		"1 Old crane sold<struck>|Loader & forks _x0041_", "2 Crawler dozer D6 D7|a b", "3 <Jib><struck>", "note 2 some of its words are")
}

func TestACellWithoutANameFollowsAnEmptyOne(t *testing.T) {
	wantSheets(t, madeUpXLSX(`<row r="7"><c r="B7" s="1"/><c><v>1</v></c><c/><c><v>2</v></c><c r="XFD7" s="1"/></row>`, ""), "7 ||1||2")
}

func paddedXLSX(rows int) []byte {
	var xml strings.Builder
	xml.WriteString(`<row r="1"><c r="A1"><v>5</v></c></row>`)
	for row := 2; row <= rows; row++ {
		fmt.Fprintf(&xml, `<row r="%d" spans="1:300">`, row)
		for column := range 300 {
			fmt.Fprintf(&xml, `<c r="%s" s="1"/>`, cellName(column, row))
		}
		xml.WriteString("</row>")
	}
	return madeUpXLSX(xml.String(), "")
}

func TestPaddingTakesNoMemory(t *testing.T) {
	data := paddedXLSX(1000)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	wantSheets(t, data, "1 5")
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > uint64(len(data)/5) {
		t.Errorf("%d bytes were allocated for a sheet of %d", allocated, len(data))
	}
}

// BenchmarkAgainstEncodingXML gives how many times longer the standard library
// takes only to tokenise a workbook than decode takes to read it.
func BenchmarkAgainstEncodingXML(b *testing.B) {
	var rows strings.Builder
	for row := 1; row <= 10_000; row++ {
		fmt.Fprintf(&rows, `<row r="%d" spans="1:6">`, row)
		for column := range 6 {
			fmt.Fprintf(&rows, `<c r="%s" s="2"><v>%d</v></c>`, cellName(column, row), row*37)
		}
		rows.WriteString("</row>")
	}
	for name, data := range map[string][]byte{"10,000 items": madeUpXLSX(rows.String(), ""), "padded": paddedXLSX(2000)} {
		b.Run(name, func(b *testing.B) {
			var ours, library time.Duration
			for b.Loop() {
				start := time.Now()
				if _, err := decode(data, testHints); err != nil {
					b.Fatal(err)
				}
				ours += time.Since(start)
				start = time.Now()
				tokenise(b, data)
				library += time.Since(start)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours.Seconds()*1000/float64(b.N), "ms-ours")
			b.ReportMetric(library.Seconds()/ours.Seconds(), "x-library")
		})
	}
}

func tokenise(b *testing.B, data []byte) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		b.Fatal(err)
	}
	sheet, err := archive.Open("xl/a.xml")
	for decoder := xml.NewDecoder(sheet); err == nil; {
		_, err = decoder.RawToken()
	}
	if !errors.Is(err, io.EOF) {
		b.Fatal(err)
	}
}
