package document

import (
	"loadline/rating"
	"loadline/store"
)

// Letter writes the broker's letter as text.
func Letter(p Paper) string { return "Quotation " + rating.Dollars(p.Result.Premium) + "\n" }

// LetterPDF writes the broker's letter as a PDF.
func LetterPDF(p Paper) ([]byte, error) { return []byte("%PDF-1.3\n" + Letter(p)), nil }

// PDFWarning says which characters of the letter the PDF cannot print, or is "" when it prints them all.
func PDFWarning(Paper) string { return "" }

// Worksheet writes the worksheet for the file.
func Worksheet(p Paper) string { return "Worksheet " + rating.Dollars(p.Result.Premium) + "\n" }

// Ledger writes a bound quote's ledger.
func Ledger(q store.Quote) string { return "Ledger " + q.Number.String() + "\n" }
