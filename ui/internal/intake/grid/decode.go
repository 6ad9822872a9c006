// Package grid turns a file's bytes into sheets of harmless cells, with marks
// for what their text does not show. It knows nothing of what a column means.
package grid

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"loadline/tables/text"
)

// Hints help where a format leaves the cells' bounds in doubt.
type Hints struct {
	IsHeader func(Row) bool
	IsFigure func(text string) bool
	// Progress, unless it is nil, is given a sentence to show before a long wait.
	Progress func(string)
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
	return readText(data, hints)
}

var (
	errNoSpreadsheet = errors.New("it is not a spreadsheet: choose " + Formats + ", or paste the rows")
	errDocument      = errors.New("it is a document or a web archive, whatever its name says: " +
		"open it in Excel and save it as .xlsx or .csv, or paste the rows")
)

// IsOtherKind reports whether Decode refused a file for being no table at all, such as a picture or a letter.
func IsOtherKind(err error) bool {
	others := []error{errNoSpreadsheet, errDocument, errOtherZip, errOtherOffice, errOtherDocument, errNoTable, errEmpty}
	return slices.ContainsFunc(others, func(other error) bool { return errors.Is(err, other) })
}

// readText reads the formats that are saved as text.
func readText(data []byte, hints Hints) ([]*Sheet, error) {
	if isBinary(data[:min(len(data), 2048)]) {
		return nil, errNoSpreadsheet
	}
	content, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	head := strings.ToLower(strings.TrimSpace(content[:min(len(content), 8<<10)]))
	isMarkup := strings.HasPrefix(head, "<")
	switch {
	case isMarkup && xml2003Root().MatchString(head):
		return readXML2003(content)
	case isMarkup && strings.Contains(head, "<office:document"):
		return readFlatODS(content)
	case isMarkup && webTag().MatchString(head), titledTable().MatchString(head):
		return readHTML(content, hints)
	case strings.HasPrefix(head, "<?xml"), strings.HasPrefix(head, `{\rtf`), strings.HasPrefix(head, "mime-version:"):
		return nil, errDocument
	}
	only, err := readDelimited(content, hints)
	if err != nil {
		return nil, err
	}
	return []*Sheet{only}, nil
}

// Formats names what is read, for messages.
const Formats = "an .xlsx, .xls, .ods, .csv, .tsv or .pdf file"

var (
	pdfStart    = text.Pattern(`(?m)^\W{0,8}%PDF-[12]\.`)
	webTag      = text.Pattern(`<(!doctype html|html|head|body|meta|style|table|div)[\s>]`)
	titledTable = text.Pattern(`^[^\n\t,;|"]*\s*<table[\s>]`)
	xml2003Root = text.Pattern(`<(\w+:)?workbook\s[^>]*office:spreadsheet`)
)

// isBinary reports whether a file's first bytes are those of a picture, a program or the like.
func isBinary(head []byte) bool {
	if bytes.HasPrefix(head, []byte("\xff\xfe")) || bytes.HasPrefix(head, []byte("\xfe\xff")) {
		return false // In UTF-16 any byte may be half of a letter.
	}
	controls := 0
	for _, b := range head {
		if b > 0 && b < ' ' && strings.IndexByte("\t\n\f\r\x1b", b) < 0 {
			controls++
		}
	}
	return controls > 2 && controls*30 > len(head)
}
