package grid

import (
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

// checkSheets holds any input to the package's promises. It goes round Decode's
// recovery, so that a panic shows.
func checkSheets(t *testing.T, data []byte) {
	sheets, err := decode(data, testHints)
	if err != nil {
		return
	}
	harmful := func(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }
	for _, s := range sheets {
		for i, r := range s.Rows {
			if len(r.Cells) == 0 || len(r.Cells) > min(s.Width, MaxColumns) || r.Number < 1 || i > 0 && r.Number <= s.Rows[i-1].Number {
				t.Fatalf("row %d of %d cells is out of place", r.Number, len(r.Cells))
			}
			for _, c := range r.Cells {
				if !utf8.ValidString(c.Text) || strings.ContainsFunc(c.Text, harmful) || utf8.RuneCountInString(c.Text) > MaxText {
					t.Fatalf("not safe to show: %q", c.Text)
				}
			}
		}
	}
}

func FuzzXLSX(f *testing.F) {
	f.Add(sharedFormulas, "")
	f.Add(`<row><c t="s" s="1"><v>0</v></c></row>`, `<si><r><rPr><strike/></rPr><t>a_x000D_<![CDATA[b]]></t></r></si>`)
	f.Fuzz(func(t *testing.T, rows, texts string) { checkSheets(t, madeUpXLSX(rows, texts)) })
}

func FuzzXLS(f *testing.F) {
	f.Add(splitStrings())
	f.Add(numbersAndFormulas())
	f.Add(sample(f, "faults.xls"))
	f.Fuzz(checkSheets)
}

func FuzzODS(f *testing.F) {
	f.Add(repeatedRows)
	f.Fuzz(func(t *testing.T, rows string) { checkSheets(t, madeUpODS(rows)) })
}

func FuzzXML2003(f *testing.F) {
	f.Add([]byte(excel2003))
	f.Fuzz(checkSheets)
}

func FuzzHTML(f *testing.F) {
	for page := range webPages {
		f.Add([]byte(page))
	}
	f.Fuzz(checkSheets)
}

func FuzzPDF(f *testing.F) {
	p := newPrinter().rows(printedHeader, "2019|Dozer~with ripper|$5", "|Saw|$6")
	p.SetCompression(false)
	f.Add(p.bytes(f))
	f.Add(madeUpPDF(twoItems, ""))
	f.Add(sample(f, "aes128.pdf"))
	f.Add(sample(f, "faults.pdf"))
	f.Fuzz(checkSheets)
}
