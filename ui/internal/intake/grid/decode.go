// Package grid turns a file's bytes into sheets of harmless cells, with marks
// for what their text does not show. It knows nothing of what a column means.
package grid

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"

	"loadline/tables/text/textfile"
)

// Hints help where a format leaves the cells' bounds in doubt.
type Hints struct {
	IsHeader func(Row) bool
	IsFigure func(text string) bool
}

// Decode tells the format from the content. Its errors read after "cannot read FILE: ".
func Decode(data []byte, hints Hints) (sheets []*Sheet, err error) {
	// The libraries index their tables by numbers that they take from the file.
	defer func() {
		if recover() != nil {
			sheets, err = nil, errDamaged
		}
	}()
	return decode(data, hints)
}

func decode(data []byte, hints Hints) ([]*Sheet, error) {
	starts := func(marks ...string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) })
	}
	switch {
	case len(data) > MaxFileSize:
		return nil, ErrFileSize
	case starts("PK\x03\x04", "PK\x05\x06"):
		return readArchive(data)
	case starts("\xd0\xcf\x11\xe0"):
		return readCompound(data)
	case starts("\x09\x08\x10\x00", "\x09\x08\x08\x00", "\x09\x04\x06\x00", "\x09\x02\x06\x00", "\x09\x00\x04\x00"):
		return readXLS(data) // its records, without the container
	case pdfStart().Match(data[:min(len(data), 1024)]):
		return readPDF(data, hints)
	}
	head := strings.ToLower(strings.TrimSpace(textfile.Decode(data[:min(len(data), 8<<10)])))
	isMarkup := strings.HasPrefix(head, "<")
	switch {
	case isMarkup && xml2003Root().MatchString(head):
		return readXML2003(markupText(data, head))
	case isMarkup && strings.Contains(head, "<office:document"):
		return readFlatODS(markupText(data, head))
	case isMarkup && webTag().MatchString(head), titledTable().MatchString(head):
		return readHTML(markupText(data, head), hints)
	case strings.HasPrefix(head, "<?xml"), strings.HasPrefix(head, `{\rtf`), strings.HasPrefix(head, "mime-version:"):
		return nil, errors.New("it is a document or a web archive, whatever its name says: open it in Excel and save it as .xlsx or .csv, or paste the rows")
	case isBinary(head[:min(len(head), 2048)]):
		return nil, errors.New("it is not a spreadsheet: choose " + Formats + ", or paste the rows")
	}
	only, err := readDelimited(textfile.Decode(data), hints)
	if err != nil {
		return nil, err
	}
	if isOtherCodePage(data) {
		only.Notes = append(only.Notes, Note{Text: `Some text may be garbled, since the file's alphabet is not Western European. Save it as "CSV UTF-8" or .xlsx to keep it.`})
	}
	return []*Sheet{only}, nil
}

// Formats names what is read, for messages.
const Formats = "an .xlsx, .xls, .ods, .csv, .tsv or .pdf file"

var (
	pdfStart        = pattern(`(?m)^\W{0,8}%PDF-[12]\.`)
	webTag          = pattern(`<(!doctype html|html|head|body|meta|style|table|div)[\s>]`)
	titledTable     = pattern(`^[^\n\t,;|"]*\s*<table[\s>]`)
	xml2003Root     = pattern(`<(\w+:)?workbook\s[^>]*office:spreadsheet`)
	declaredCharset = pattern(`(?:charset|encoding)\s*=\s*["']?([\w-]+)`)
)

// markupText believes a declared character set only where the bytes are not
// plainly Unicode, since exports often declare one and write another.
func markupText(data []byte, head string) string {
	declared := declaredCharset().FindStringSubmatch(head)
	if declared != nil && !utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
		if encoding, name := charset.Lookup(declared[1]); encoding != nil && !strings.HasPrefix(name, "utf") {
			if text, err := encoding.NewDecoder().Bytes(data); err == nil {
				return string(text)
			}
		}
	}
	return textfile.Decode(data)
}

func isBinary(head string) bool {
	controls := 0
	for _, r := range head {
		if r > 0 && r < ' ' && !strings.ContainsRune("\t\n\f\r\x1b", r) {
			controls++
		}
	}
	return controls > 2 && controls*30 > len(head)
}
