package schedule

import (
	"archive/zip"
	"bytes"
	"io"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"loadline/ui/internal/intake/grid"
)

const first = "Sheet1"

// A draft is a made-up workbook under construction.
type draft struct {
	*excelize.File
	t testing.TB
}

func newDraft(t testing.TB, rows ...[]any) draft {
	d := draft{excelize.NewFile(), t}
	d.fill(first, rows...)
	return d
}

func (d draft) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d draft) fill(sheet string, rows ...[]any) {
	_, err := d.NewSheet(sheet)
	d.must(err)
	for i, cells := range rows {
		d.must(d.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), &cells))
	}
}

func (d draft) style(place string, style excelize.Style) {
	id, err := d.NewStyle(&style)
	d.must(err)
	d.must(d.SetCellStyle(first, place, place, id))
}

func (d draft) bytes(options ...excelize.Options) []byte {
	var saved bytes.Buffer
	d.must(d.Write(&saved, options...))
	return saved.Bytes()
}

func readBytes(data []byte, options Options) (*Reading, error) {
	file, err := Load("made-up.xlsx", bytes.NewReader(data), nil)
	if err != nil {
		return nil, err
	}
	return file.Read(Equipment(), options)
}

func (d draft) expect(t *testing.T, options Options, want expectation) *Reading {
	t.Helper()
	r, err := readBytes(d.bytes(), options)
	want.check(t, r, err)
	return r
}

func twoItems(t testing.TB) draft {
	return newDraft(t, []any{"Item", "Value"}, []any{"Dozer", 100}, []any{"Grader", 250})
}

// withSheetXML saves the workbook with its first sheet's XML edited.
func (d draft) withSheetXML(edit func([]byte) []byte) []byte {
	data := d.bytes()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	d.must(err)
	var saved bytes.Buffer
	out := zip.NewWriter(&saved)
	for _, part := range archive.File {
		in, err := part.Open()
		d.must(err)
		content, err := io.ReadAll(in)
		d.must(err)
		if part.Name == "xl/worksheets/sheet1.xml" {
			content = edit(content)
		}
		w, err := out.CreateHeader(&zip.FileHeader{Name: part.Name})
		d.must(err)
		_, err = w.Write(content)
		d.must(err)
	}
	d.must(out.Close())
	return saved.Bytes()
}

func replacing(old, with string) func([]byte) []byte {
	return func(xml []byte) []byte { return bytes.Replace(xml, []byte(old), []byte(with), 1) }
}

func TestNumbersAreReadAsStoredAndSerialsAsShown(t *testing.T) {
	d := newDraft(t,
		[]any{"Item", "Year", "Serial", "Value"},
		[]any{"Dozer", 2021, 45871, 52500.499999999993},
		[]any{"Grader", time.Date(2019, 6, 1, 0, 0, 0, 0, time.UTC), 123456789012345, "$1,250"},
		[]any{"Pin", nil, nil, 1.234},
		[]any{"Crane", nil, nil, time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC)},
	)
	d.style("C2", excelize.Style{CustomNumFmt: new("0000000")})
	d.style("D2", excelize.Style{CustomNumFmt: new(`[Red]#,##0 "USD"`)})
	r := d.expect(t, Options{}, reads("52500.5 1250 1.23", "rounded", `"2027-03-01" is not an amount`))
	wantCells(t, r.Rows[0], "description:Dozer serial:0045871 value:52500.5 year:2021")
	wantCells(t, r.Rows[1], "description:Grader serial:123456789012345 value:1250 year:2019")

	newDraft(t, []any{"Item", "Value"}, []any{"Dozer", "1.234"}).expect(t, Options{}, refuses("decimal comma"))
}

func TestACurrencyThatShowsOnlyInTheFormat(t *testing.T) {
	d := twoItems(t)
	d.style("B2", excelize.Style{CustomNumFmt: new(`[$$-409]#,##0`)})
	d.style("B3", excelize.Style{CustomNumFmt: new(`#,##0 [$€-407]`)})
	d.expect(t, Options{}, reads("100 250", `Row 3: "250" is not in US dollars`))
}

func TestSheets(t *testing.T) {
	d := newDraft(t, []any{"Ridge Excavating"}, []any{"See the next sheet"})
	d.fill("Owned", []any{"Item", "Value"}, []any{"Dozer", 100})
	d.expect(t, Options{}, reads("100"))

	d.fill("Leased", []any{"Item", "Value"}, []any{"Grader", 250})
	_, err := readBytes(d.bytes(), Options{})
	d.expect(t, wantQuestion(t, err, WhichSheet).Answer(1, Options{}), reads("250"))
	d.expect(t, Options{Sheet: "OWNED"}, reads("100"))
	d.expect(t, Options{Sheet: "Tools"}, refuses("Sheet1, Owned or Leased"))

	d.must(d.SetSheetVisible("Owned", false))
	d.expect(t, Options{}, reads("250", "also figures on Owned"))
}

func TestHiddenAndStruckRows(t *testing.T) {
	d := newDraft(t, []any{"Item", "Value"}, []any{"Dozer", 100}, []any{"Grader", 250}, []any{"Crane", 70})
	d.must(d.SetRowVisible(first, 2, false))
	d.style("A4", excelize.Style{Font: &excelize.Font{Strike: true}})
	d.expect(t, Options{}, reads("100 250 70", "$170 that is hidden or struck through in the file: rows 2 and 4"))
	d.must(d.SetColVisible(first, "B", false))
	d.expect(t, Options{SkipHidden: true}, reads("250", `"Value", which is hidden`))
}

func TestAnyStruckCellOfAnItemIsWarnedOf(t *testing.T) {
	d := newDraft(t, []any{"Make", "Model", "Value"}, []any{"Grove", "RT760E", 100}, []any{"Deere", "310SL", 250})
	d.style("A2", excelize.Style{Font: &excelize.Font{Strike: true}})
	d.style("B2", excelize.Style{Font: &excelize.Font{Strike: true}})
	r := d.expect(t, Options{},
		reads("100 250", `Row 2: counted as an item, though "Grove" is struck through.`))
	if strings.Contains(r.Warnings[0], "Likewise") {
		t.Errorf("the row is named twice: %s", r.Warnings[0])
	}
}

func TestATotalWithNoSavedResultNeedsNoWarning(t *testing.T) {
	d := twoItems(t)
	d.must(d.SetCellFormula(first, "B4", "SUM(B2:B3)"))
	d.expect(t, Options{}, reads("100 250"))
}

func TestMergedCells(t *testing.T) {
	d := newDraft(t,
		[]any{"Equipment schedule"},
		[]any{"Description", "Serial", "Values"},
		[]any{nil, nil, "Cost new", "Insured"},
		[]any{"Dozer", "D1", 900, 100},
		[]any{nil, "D2", 900, 250},
		[]any{"Crane", "C1", 900, 70},
		[]any{"Jib", "J1"},
	)
	for _, area := range [][2]string{{"A1", "D1"}, {"A2", "A3"}, {"B2", "B3"}, {"C2", "D2"}, {"A4", "A5"}, {"D6", "D7"}} {
		d.must(d.MergeCell(first, area[0], area[1]))
	}
	r := d.expect(t, Options{}, reads("100 250 70"))
	wantCells(t, r.Rows[1], "description:Dozer serial:D2 value:250")
}

func TestFormulas(t *testing.T) {
	d := twoItems(t)
	r, err := readBytes(d.withSheetXML(replacing("<v>250</v>", "<f>Prices!A1</f><v>250</v>")), Options{})
	reads("100 250").check(t, r, err)

	d.must(d.SetCellValue(first, "A4", "Crane"))
	d.must(d.SetCellFormula(first, "B4", "B2*1.1"))
	d.must(d.SetCellValue(first, "A5", "The lot"))
	d.must(d.SetCellFormula(first, "B5", "SUM(B2:B4)"))
	d.expect(t, Options{}, reads("100 250 110", "worked out as $110"))

	d.must(d.SetCellFormula(first, "B4", "SUM(C1:XFD1048576)"))
	d.expect(t, Options{}, reads("100 250", "Row 4: left out, because the amount is a formula with no saved result"))
}

func TestWorkbooksThatCannotBeRead(t *testing.T) {
	d := twoItems(t)
	var bomb, other bytes.Buffer
	for buffer, header := range map[*bytes.Buffer]zip.FileHeader{
		&bomb:  {Name: "xl/workbook.xml", UncompressedSize64: grid.MaxUnzipped + 1},
		&other: {Name: "content.xml"},
	} {
		archive := zip.NewWriter(buffer)
		_, err := archive.CreateRaw(&header)
		d.must(err)
		d.must(archive.Close())
	}
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"cut short":      {d.bytes()[:900], "damaged"},
		"sheet cut":      {d.withSheetXML(func(xml []byte) []byte { return bytes.Split(xml, []byte(`<row r="3"`))[0] }), "damaged"},
		"string missing": {d.withSheetXML(replacing("<v>2</v>", "<v>99</v>")), "damaged"},
		"row twice":      {d.withSheetXML(replacing(`<row r="3"`, `<row r="2"`)), "damaged"},
		"password":       {twoItems(t).bytes(excelize.Options{Password: "made up"}), "remove the password"},
		"empty":          {newDraft(t).bytes(), "empty"},
		"unzips too big": {bomb.Bytes(), "250 MB"},
		"another zip":    {other.Bytes(), "not an .xlsx"},
	} {
		t.Run(name, func(t *testing.T) {
			r, err := readBytes(c.data, Options{})
			refuses(c.want).check(t, r, err)
		})
	}
}

func TestWhatOnlyTheWorkbooksLookShows(t *testing.T) {
	d := twoItems(t)
	d.style("B2", excelize.Style{CustomNumFmt: new(`#,##0"K"`)})
	d.style("B3", excelize.Style{CustomNumFmt: new(`#,##0,"K"`)})
	d.expect(t, Options{}, reads("100000 250", `"100K" was read as $100,000`))

	r, err := readBytes(twoItems(t).withSheetXML(replacing(`<row r="3"`, `<row r="3" ht="0"`)), Options{})
	reads("100 250", "hidden").check(t, r, err)

	r, err = readBytes(twoItems(t).withSheetXML(replacing(`<v>250</v>`, `<f>3*2000</f><v>0</v>`)), Options{})
	reads("100 6000", "formula").check(t, r, err)
}
