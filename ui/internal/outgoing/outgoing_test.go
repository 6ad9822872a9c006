package outgoing_test

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"io"
	"mime"
	"mime/multipart"
	netmail "net/mail"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"loadline/rating/quote"
	"loadline/store"
	"loadline/ui/internal/document"
	"loadline/ui/internal/outgoing"
)

var (
	alone store.Person
	today = time.Date(2027, time.January, 15, 9, 30, 0, 0, time.UTC)
)

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

const haulage = `{"insured": "Ridge Haulage", "effective": "2027-03-01", "coverages": [{"class": "motor-truck-cargo",
	"commodity": "Canned goods", "commodity_class": "2", "vehicles": 7, "limit": 60000}]}`

// submitted puts a quote on a new desk. Fields are the names and texts of more of its fields, in turn.
func submitted(t *testing.T, files []store.File, fields ...string) (*store.Service, store.Number) {
	folder := t.TempDir()
	desk := store.New(filepath.Join(folder, "desk.db"), filepath.Join(folder, "tables"), func() time.Time { return today })
	q := must(quote.Parse(haulage))
	for pair := range slices.Chunk(fields, 2) {
		q = q.With(pair[0], quote.Text(pair[1]))
	}
	return desk, must(desk.SaveSubmission(alone, q, files)).Number
}

func message(id, from, more string) store.File {
	headers := "Message-ID: <" + id + "@example>\nFrom: " + from + "\nTo: desk@insurer.example\n" + more
	return store.File{Name: id + ".eml", Data: []byte(headers + "Subject: FW: Ridge " + id + "\n\nPlease quote.\n")}
}

func replyOf(desk *store.Service, number store.Number, kind document.Kind) *netmail.Message {
	source := must(document.OfRevision(desk, alone, number, 0))
	paper := must(document.Compose(source.Source, document.Request{Kind: kind}))
	return must(netmail.ReadMessage(bytes.NewReader(must(outgoing.ReplyWith(desk, alone, source, paper).EML(today)))))
}

func TestAReplyAnswersTheBrokersOwnMessage(t *testing.T) {
	const broker, owner = "Broker <b@brokers.example>", "Owner <o@ridge.example>"
	january, february := "Date: Mon, 4 Jan 2027 09:00:00 +0000\n", "Date: Mon, 1 Feb 2027 09:00:00 +0000\n"
	for name, each := range map[string]struct {
		kept     []store.File
		producer string
		// want is the To, the Subject and the In-Reply-To.
		want string
	}{
		"the only message": {[]store.File{message("1", broker, "")}, "", `"Broker" <b@brokers.example>|RE: Ridge 1|<1@example>`},
		"not the insured's that came along": {
			[]store.File{message("1", broker, january), message("2", owner, february)}, "",
			`"Broker" <b@brokers.example>|RE: Ridge 1|<1@example>`,
		},
		"the one written last": {
			[]store.File{message("1", broker, february), message("2", broker, january)}, "B@brokers.example",
			`"Broker" <b@brokers.example>|RE: Ridge 1|<1@example>`,
		},
		"where it asks for replies": {
			[]store.File{message("1", broker, "Reply-To: quotes@brokers.example\n")}, "b@brokers.example",
			`<quotes@brokers.example>|RE: Ridge 1|<1@example>`,
		},
		"a colleague has taken over": {[]store.File{message("1", broker, "")}, "c@brokers.example",
			`<c@brokers.example>|RE: Ridge 1|<1@example>`},
		"another firm has taken over": {
			[]store.File{message("1", broker, "")}, "c@others.example", `<c@others.example>|Ridge Haulage: Inland marine quotation|`,
		},
		"nothing is known": {nil, "", `|Ridge Haulage: Inland marine quotation|`},
	} {
		desk, number := submitted(t, each.kept, "producer_email", each.producer)
		header := replyOf(desk, number, document.Letter).Header
		if got := header.Get("To") + "|" + header.Get("Subject") + "|" + header.Get("In-Reply-To"); got != each.want {
			t.Errorf("%s: got %s, want %s", name, got, each.want)
		}
	}
}

func TestAReplyIsUnsentAndCarriesThePaper(t *testing.T) {
	desk, number := submitted(t, []store.File{message("1", "b@brokers.example", "References: <0@example>\n")})
	reply := replyOf(desk, number, document.Questions)
	if reply.Header.Get("X-Unsent") != "1" || reply.Header.Get("References") != "<0@example> <1@example>" {
		t.Errorf("its header is %v", reply.Header)
	}
	_, parameters, _ := mime.ParseMediaType(reply.Header.Get("Content-Type"))
	parts := multipart.NewReader(reply.Body, parameters["boundary"])
	if body := string(must(io.ReadAll(must(parts.NextPart())))); !strings.Contains(body, "How far from base do the vehicles run?") {
		t.Errorf("its text is %s", body)
	}
	attached := must(parts.NextPart())
	pdf := must(io.ReadAll(base64.NewDecoder(base64.StdEncoding, attached)))
	if attached.FileName() != "Q-000001-rev1-questions.pdf" || !bytes.HasPrefix(pdf, []byte("%PDF")) {
		t.Errorf("it carries %s, which starts %.10q", attached.FileName(), pdf)
	}
}

func TestWhatIsForTheCompanyIsNeverAddressedToTheBroker(t *testing.T) {
	desk, number := submitted(t, []store.File{message("1", "b@brokers.example", "")}, "producer_email", "b@brokers.example")
	for _, kind := range []document.Kind{document.Worksheet, document.Referral} {
		if header := replyOf(desk, number, kind).Header; header.Get("To")+header.Get("In-Reply-To") != "" {
			t.Errorf("the %s has the header %v", kind, header)
		}
	}
}

func TestNothingFromAMessageBecomesAHeaderOfOurs(t *testing.T) {
	const smuggled = "=?utf-8?q?Ridge=0D=0ABcc:_x@others.example_=3D=3Futf-8=3Fq=3F=3D0A=3F=3D_=C3=A9?="
	kept := "From: " + smuggled + " <b@brokers.example>\nTo: desk@insurer.example\nMessage-ID: <a b>\n" +
		"Subject: " + strings.Repeat(smuggled+" ", 40) + "\n\nHello"
	desk, number := submitted(t, []store.File{{Name: "m.eml", Data: []byte(kept)}})
	header := replyOf(desk, number, document.Letter).Header
	subject := must(new(mime.WordDecoder).DecodeHeader(header.Get("Subject")))
	if to := must(header.AddressList("To")); len(to) != 1 || to[0].Address != "b@brokers.example" {
		t.Errorf("it is to %v", to)
	}
	if header.Get("Bcc")+header.Get("In-Reply-To") != "" || strings.ContainsAny(subject, "\r\n") || strings.Contains(subject, "=?") {
		t.Errorf("its header is %v", header)
	}
}

func TestTheExaminersFileHasEveryFileUnderANameOfItsOwn(t *testing.T) {
	files := []store.File{{Name: "../Fleet.csv", Data: []byte("first")}, {Name: "fleet.csv", Data: []byte("second")}}
	desk, number := submitted(t, files)
	must(desk.Refer(alone, number, "May we write canned goods?"))
	if _, _, err := desk.Approve(alone, number, store.Approving{Seen: store.Any, By: "Home office", Note: "For one year"}); err != nil {
		t.Fatal(err)
	}

	var out bytes.Buffer
	if lacking := must(outgoing.WriteFile(desk, alone, number, &out)); len(lacking) > 0 {
		t.Errorf("it lacks %q", lacking)
	}
	archive := must(zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len())))
	for name, want := range map[string]string{
		"attachments/Fleet.csv":                 "first",
		"attachments/fleet (2).csv":             "second",
		"revisions/Q-000001-rev1-worksheet.pdf": "%PDF",
		"revisions/Q-000001-rev3-worksheet.pdf": "%PDF",
		"revisions/Q-000001-rev3-letter.pdf":    "%PDF",
		"approvals.txt":                         "Approved by Home office on Jan 15, 2027",
		"contents.txt":                          "attachments/fleet (2).csv",
	} {
		if got := string(must(io.ReadAll(must(archive.Open(name))))); !strings.Contains(got, want) {
			t.Errorf("%s lacks %q:\n%.2000s", name, want, got)
		}
	}
}
