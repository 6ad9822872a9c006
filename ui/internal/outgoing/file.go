package outgoing

import (
	"archive/zip"
	"cmp"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"
	"time"

	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/document/layout"
)

// An examinersFile is the zip of everything about one quote, as it is being written.
type examinersFile struct {
	desk  *store.Service
	who   store.Person
	quote *store.Quote
	zip   *zip.Writer
	// names holds those that are in the zip, in lower case, since Windows tells no others apart.
	names map[string]bool
	// failed is the first error in writing.
	failed error

	attachments, papers layout.Table
	approvals           approvalList
	// lacking has a sentence for each thing that could not be read or made.
	lacking []string
}

// FileName is the name to suggest for a quote's examiner's file.
func FileName(q *store.Summary) string { return q.ID() + "-file.zip" }

// WriteFile writes the zip that an examiner asks for: a quote's attachments, each revision's worksheet, its approvals and every paper.
// Whatever damage has taken is left out, and is named both in the zip's contents and in lacking.
func WriteFile(desk *store.Service, who store.Person, number store.Number, out io.Writer) (lacking []string, err error) {
	q, err := desk.Read(who, number)
	if err != nil {
		return nil, err
	}
	attachments, err := desk.Attachments(who, number)
	if err != nil {
		return nil, err
	}
	f := &examinersFile{desk: desk, who: who, quote: q, zip: zip.NewWriter(out), names: map[string]bool{}}
	f.addAttachments(attachments)
	for n := 1; n <= q.Revisions; n++ {
		f.addRevision(n)
	}
	if q.IsPolicy() {
		f.addPolicy()
	}
	f.add("approvals.txt", desk.Now(), []byte(f.approvalsPage().Text()))
	f.add("contents.txt", desk.Now(), []byte(f.contentsPage().Text()))
	return f.lacking, cmp.Or(f.failed, f.zip.Close())
}

// add puts a file in the zip, and returns its name there, which has a count if another has the one asked for.
func (f *examinersFile) add(name string, modified time.Time, data []byte) string {
	extension := path.Ext(name)
	stem := strings.TrimSuffix(name, extension)
	for count := 2; f.names[strings.ToLower(name)]; count++ {
		name = fmt.Sprintf("%s (%d)%s", stem, count, extension)
	}
	f.names[strings.ToLower(name)] = true
	if f.failed != nil {
		return name
	}
	entry, err := f.zip.CreateHeader(&zip.FileHeader{Name: name, Modified: modified, Method: zip.Deflate})
	if err == nil {
		_, err = entry.Write(data)
	}
	f.failed = err
	return name
}

func (f *examinersFile) lacks(what string, why error) {
	f.lacking = append(f.lacking, fmt.Sprintf("%s is left out: %v", what, why))
}

func (f *examinersFile) addAttachments(attachments []store.Attachment) {
	f.attachments.Columns = []layout.Column{{Label: "File", Wide: true}, {Label: "Size", Right: true},
		{Label: "Added", Fold: 1, Prefix: "Added "}}
	for _, attachment := range attachments {
		data, err := f.desk.Content(attachment)
		if err != nil {
			f.lacks(attachment.Name, err)
			continue
		}
		name := f.add("attachments/"+text.FileName(attachment.Name), attachment.At, data)
		f.attachments.Add(layout.PlainRow, 0, name, text.Size(attachment.Size), whenAndBy(attachment.At, attachment.By))
	}
}

// addRevision adds a revision's worksheet. Its letter goes in if it was an offer, and the latest revision brings all that it has.
func (f *examinersFile) addRevision(n int) {
	source, err := document.OfRevision(f.desk, f.who, f.quote.Number, n)
	if err != nil {
		f.lacks("Revision "+strconv.Itoa(n), err)
		return
	}
	f.approvals.note(source.Quote, "revision "+strconv.Itoa(n))
	isLatest := n == f.quote.Revisions
	for _, request := range source.Available() {
		isOffer := request.Kind == document.Letter && source.Final
		if request.Kind == document.Worksheet || isOffer || isLatest && !f.quote.IsPolicy() {
			f.addPaper("revisions/", source.Source, request)
		}
	}
}

func (f *examinersFile) addPolicy() {
	source, err := document.OfRevision(f.desk, f.who, f.quote.Number, 0)
	if err != nil {
		f.lacks("The policy", err)
		return
	}
	for _, request := range source.Available() {
		if !request.Kind.OfQuote() {
			f.addPaper("policy/", source.Source, request)
		}
	}
	for entry := 2; entry <= len(source.Policy.Entries); entry++ {
		if version, err := source.Policy.Version(entry, source.Policy.Entries[entry-1].On); err == nil {
			f.approvals.note(version.Quote, "ledger entry "+strconv.Itoa(entry))
		}
	}
}

// addPaper adds a paper as a PDF, and as text too where the PDF cannot print all of it.
func (f *examinersFile) addPaper(folder string, source document.Source, request document.Request) {
	name, detail := source.Describe(request)
	paper, err := document.Compose(source, request)
	var pdf []byte
	if err == nil {
		pdf, err = paper.PDF()
	}
	if err != nil {
		f.lacks(strings.TrimSuffix(name+", "+detail, ", "), err)
		return
	}
	if request.Kind.OfQuote() {
		detail = "saved " + whenAndBy(source.At, source.By)
	}
	made := cmp.Or(paper.Made, f.desk.Now())
	f.papers.Add(layout.PlainRow, 0, f.add(folder+paper.FileName+".pdf", made, pdf), detail)
	if paper.PDFWarning() != "" {
		f.papers.Add(layout.PlainRow, 0, f.add(folder+paper.FileName+".txt", made, []byte(paper.Text())), "the same, with every character")
	}
}
