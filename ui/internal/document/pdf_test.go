package document_test

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"loadline/rating/quote"
	"loadline/store/sample"
	"loadline/tables"
	"loadline/ui/internal/document"
)

func pdfOf(t testing.TB, d *document.Document) []byte {
	t.Helper()
	data, err := d.PDF()
	if err != nil || !bytes.HasPrefix(data, []byte("%PDF-")) {
		t.Fatalf("no PDF: %v", err)
	}
	return data
}

var (
	shownText = regexp.MustCompile(`(?s)Td \((.*?)\) Tj ET`)
	unescaped = strings.NewReplacer(`\\`, `\`, `\(`, `(`, `\)`, `)`, `\r`, "\r")
)

// pdfPages reads back the text that each page of a PDF shows.
func pdfPages(t testing.TB, d *document.Document) (pages []string) {
	t.Helper()
	for _, page := range bytes.Split(pdfOf(t, d), []byte("<</Type /Page\n"))[1:] {
		_, stream, _ := bytes.Cut(page, []byte("stream\n"))
		reader, err := zlib.NewReader(bytes.NewReader(stream))
		if err != nil {
			t.Fatal(err)
		}
		content, err := io.ReadAll(reader)
		if err != nil {
			t.Fatal(err)
		}
		var text []uint16
		// The pattern works on runes, so each byte is made one.
		widened := make([]rune, len(content))
		for i, b := range content {
			widened[i] = rune(b)
		}
		for _, match := range shownText.FindAllStringSubmatch(string(widened), -1) {
			for units := []rune(unescaped.Replace(match[1])); len(units) >= 2; units = units[2:] {
				text = append(text, binary.BigEndian.Uint16([]byte{byte(units[0]), byte(units[1])}))
			}
			text = append(text, ' ')
		}
		pages = append(pages, string(utf16.Decode(text)))
	}
	return pages
}

func wantWordsInPDF(t *testing.T, d *document.Document) {
	t.Helper()
	printed := strings.ToLower(strings.Join(pdfPages(t, d), " "))
	for _, word := range strings.Fields(strings.ToLower(d.Text())) {
		if word = strings.Trim(word, "-=*;:[]_"); !strings.Contains(printed, word) {
			t.Errorf("%q is not in the PDF %s", word, d.FileName)
		}
	}
}

func TestPDFHoldsEveryWordOfTheText(t *testing.T) {
	edition := company(t)
	for _, q := range sample.Quotes(today) {
		p := sourceOf(q, edition)
		wantWordsInPDF(t, composed(t, p, document.Letter))
		wantWordsInPDF(t, composed(t, p, document.Worksheet))
	}
}

func TestPDFIsTheSameEveryTime(t *testing.T) {
	p := sourceOf(sampleOf(t, "Atelier"), company(t))
	for at, stamp := range map[time.Time]string{today: "D:20270115143000", {}: "D:19700101000000"} {
		p.At = at
		first := pdfOf(t, composed(t, p, document.Letter))
		if n := bytes.Count(first, []byte(stamp)); n != 2 || bytes.Count(first, []byte("(D:")) != 2 {
			t.Errorf("the PDF is not dated %s alone", stamp)
		}
		for range 4 {
			if !bytes.Equal(first, pdfOf(t, composed(t, p, document.Letter))) {
				t.Fatal("the same source gave two PDFs")
			}
		}
	}
}

func TestLongScheduleRunsOverNumberedPages(t *testing.T) {
	const items = 120
	q := fleet(t, items)
	for i := range items {
		q = q.With(quote.Index("coverages[0].items", i)+".serial", quote.Text(fmt.Sprintf("SN%04d", i)))
	}
	p := sourceOf(q, company(t))
	p.Final = false
	pages := pdfPages(t, composed(t, p, document.Letter))
	if len(pages) < 4 {
		t.Fatalf("%d pages", len(pages))
	}
	for n, page := range pages {
		wantAll(t, page, fmt.Sprintf("Page %d of %d", n+1, len(pages)), "DRAFT · Q-000142, revision 3")
		if n > 1 && n < len(pages)-1 {
			wantAll(t, page, "Schedule of equipment, continued No. Description Category")
		}
	}
	for i, all := 0, strings.Join(pages, ""); i < items; i++ {
		if n := strings.Count(all, fmt.Sprintf("SN%04d", i)); n != 1 {
			t.Errorf("item %d is printed %d times", i+1, n)
		}
	}
}

func TestPDFPrintsAccentsAndWarnsOfWhatItLacks(t *testing.T) {
	named := func(name string) document.Source {
		return sourceOf(sampleOf(t, "Quillridge").With("insured", quote.Text(name)), tables.Builtin())
	}
	p := named("Łódź Ce\u0301ramique — Ωμέγα Жук Nguyễn?")
	wantAll(t, pdfPages(t, composed(t, p, document.Letter))[0], "Łódź Céramique — Ωμέγα Жук Nguyễn?")
	if warning := composed(t, p, document.Letter).PDFWarning(); warning != "" {
		t.Error(warning)
	}
	p = named("山田山 🏗 Co")
	wantAll(t, pdfPages(t, composed(t, p, document.Letter))[0], "??? ? Co")
	wantAll(t, composed(t, p, document.Letter).PDFWarning(), "lacks 山 田 🏗, so")
	wantAll(t, composed(t, named("一二三四五六七八九"), document.Letter).PDFWarning(), "八 and others")
}
