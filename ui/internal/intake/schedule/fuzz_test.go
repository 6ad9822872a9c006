package schedule

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"loadline/tables/text"
)

// checkInvariants holds any input to the reader's promises: harmless text, a
// total that adds up, and no row that vanishes.
func checkInvariants(t *testing.T, data []byte) {
	harmful := func(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }
	wantHarmless := func(shown string) {
		if !utf8.ValidString(shown) || strings.ContainsFunc(shown, harmful) {
			t.Fatalf("not safe to show: %q", shown)
		}
	}
	file, err := Load("fuzzed", bytes.NewReader(data), nil)
	if err != nil {
		wantHarmless(err.Error())
		return
	}
	var options Options
	r, err := file.Read(Equipment(), options)
	for asked := 0; err != nil; asked++ {
		wantHarmless(err.Error())
		question, ok := errors.AsType[*Question](err)
		if !ok {
			return
		} else if asked == 3 {
			t.Fatalf("asked again: %v", err)
		}
		options = question.Answer(0, options)
		r, err = file.Read(Equipment(), options)
	}
	wantHarmless(fmt.Sprint(*r))

	sum := decimal.Zero
	for _, item := range r.Rows {
		sum = sum.Add(item.Value)
		if !item.Value.IsPositive() || item.Value.GreaterThan(maxAmount) || !item.Value.Equal(item.Value.Round(2)) {
			t.Fatalf("row %d has the value %s", item.Number, item.Value)
		}
	}
	s, _ := file.sheetNamed(r.Sheet)
	if accounted := len(r.Rows) + len(r.Skipped) + min(r.HeaderRow, 1); accounted != len(s.Rows) || !sum.Equal(r.Total) {
		t.Fatalf("%d of %d rows accounted for; total %s, sum %s", accounted, len(s.Rows), r.Total, sum)
	}
}

func FuzzText(f *testing.F) {
	samples, _ := filepath.Glob("testdata/*sv")
	for _, name := range samples {
		data, err := os.ReadFile(name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Add([]byte("Item,Value\nA,1\n\nYear,Make,Qty,Unit Cost\n2020,B,2,3\n,,,6\nItem,Value\nC,4"))
	f.Add([]byte("1\tDozer\t2021\t0045\t$1,850\n2\tCrane\t2016\tM99-2\t$640"))
	f.Fuzz(checkInvariants)
}

// FuzzWorksheet changes the sheet's XML, since the zip's checksums would stop
// nearly every change to the file itself.
func FuzzWorksheet(f *testing.F) {
	f.Add([]byte(`<worksheet><cols><col min="2" max="2" hidden="1"/></cols><sheetData>` +
		`<row r="1"><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>` +
		`<row r="2" hidden="1"><c r="A2" t="inlineStr"><is><t>Dozer</t></is></c><c r="B2" s="0"><v>1.5E2</v></c></row>` +
		`<row r="3"><c r="B3"><f>SUM(B2:B2)</f></c></row></sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells></worksheet>`))
	f.Fuzz(func(t *testing.T, xml []byte) {
		checkInvariants(t, twoItems(t).withSheetXML(func([]byte) []byte { return xml }))
	})
}

func FuzzAmount(f *testing.F) {
	for _, seed := range []string{"$1,250.50", "(1.250,5 €)", "1.85E+05", "1'250k"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		written, ok := scanFigure(text)
		if !ok {
			return
		}
		asPoint, _ := written.value(DecimalPoint)
		asComma, _ := written.value(DecimalComma)
		if !written.twoWays() && !asPoint.Equal(asComma) {
			t.Errorf("%q is %s or %s, yet is not taken as ambiguous", text, asPoint, asComma)
		}
		if plain, err := decimal.NewFromString(text); err == nil && !plain.Equal(asPoint) {
			t.Errorf("%q was read as %s", text, asPoint)
		}
	})
}

func TestAnySpellingGivesTheSameTotal(t *testing.T) {
	spellings := []*strings.Replacer{
		strings.NewReplacer(),
		strings.NewReplacer("$", "", ",", ""),
		strings.NewReplacer("$", "", ",", ".", ".", ","),
		strings.NewReplacer("$", "", ",", "\u202f", ".", ","),
	}
	rapid.Check(t, func(t *rapid.T) {
		spelling := rapid.SampledFrom(spellings).Draw(t, "spelling")
		separator := rapid.SampledFrom([]string{",", ";", "\t"}).Draw(t, "separator")
		lineEnd := rapid.SampledFrom([]string{"\n", "\r\n", "\r", "\n\n"}).Draw(t, "line end")
		words, sum := "Description"+separator+"Value", decimal.Zero
		for _, cents := range rapid.SliceOfN(rapid.Int64Range(1, 1e12), 1, 20).Draw(t, "cents") {
			amount := decimal.New(cents, -2)
			words += lineEnd + "Dozer" + separator + `"` + spelling.Replace(text.Money(amount)) + `"`
			sum = sum.Add(amount)
		}
		r, err := readText(words, Equipment(), Options{})
		if !isQuestion(err) && (err != nil || !r.Total.Equal(sum)) {
			t.Fatalf("%q: got %v, %v; want %s", words, r, err, sum)
		}
	})
}
