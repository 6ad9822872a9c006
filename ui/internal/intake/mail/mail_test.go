package mail_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"loadline/ui/internal/intake/mail"
	"loadline/ui/internal/intake/mail/mailtest"
)

const fromBroker = "From: Pat Quill <pat@broker.example>\nTo: marine@carrier.example\nSubject: Ridge\nMessage-ID: <1@broker.example>\n"

func unpack(t *testing.T, data []byte) []*mail.Part {
	t.Helper()
	parts, err := mail.Unpack(mail.File{Name: "given", Data: data})
	if err != nil {
		t.Fatal(err)
	}
	return parts
}

func message(t *testing.T, written string) *mail.Message {
	t.Helper()
	m := unpack(t, []byte(written))[0].Message
	if m == nil {
		t.Fatalf("not read as a message:\n%s", written)
	}
	return m
}

func want[T comparable](t *testing.T, got, wanted T) {
	t.Helper()
	if got != wanted {
		t.Errorf("got %#v\nwant %#v", got, wanted)
	}
}

func names(parts []*mail.Part) string {
	var all []string
	for _, part := range parts[1:] {
		all = append(all, part.Name)
	}
	return strings.Join(all, "|")
}

func TestAttachmentsComeOutByteForByte(t *testing.T) {
	list := mailtest.File("list.csv", "Mat\xe9riel,Value\r\nLoader,5\r\n")
	inner := mailtest.Message(fromBroker+"\nHello", mail.File{Name: "docs.zip", Data: mailtest.Zip(
		mail.File{Name: "docs/list.csv", Data: list.Data}, mailtest.File("__MACOSX/._list.csv", "x"),
		mail.File{Name: "book.xlsx", Data: mailtest.Zip(mailtest.File("[Content_Types].xml", ""))},
	)})
	parts := unpack(t, mailtest.Message(fromBroker+"\nSee attached", mail.File{Name: "first.eml", Data: inner}))
	want(t, names(parts), "first.eml|docs.zip|list.csv|book.xlsx")
	want(t, string(parts[1].Data), string(inner))
	want(t, string(parts[3].Data), string(list.Data))
	want(t, parts[3].Carrier(), parts[0].Message.Attached[0])
}

func TestAnAttachmentsName(t *testing.T) {
	for written, name := range map[string]string{
		`filename="../../etc/fleet.csv"`:                       "fleet.csv",
		`filename="C:\\Users\\pat\\fleet.csv"`:                 "fleet.csv",
		`filename=".."`:                                        "attachment",
		`filename=fleet list (2).csv`:                          "fleet list (2).csv",
		`filename="=?utf-8?Q?a=1B[31mb=0Ac.csv?="`:             "ab c.csv",
		`filename*=iso-8859-1''mat%E9riel.csv`:                 "matériel.csv",
		`filename*0*=utf-8''mat%C3%A9; filename*1*=riel.csv`:   "matériel.csv",
		`filename="` + strings.Repeat("x", 300) + `.csv"`:      strings.Repeat("x", 200) + ".csv",
		`filename="=?utf-8?Q?fleet=E2=80=AEvsc.exe?="; size=5`: "fleetvsc.exe",
	} {
		want(t, names(unpack(t, []byte(fromBroker+"Content-Disposition: attachment; "+written+"\n\nx"))), name)
	}
}

func TestTheTextAsAReaderSeesIt(t *testing.T) {
	const asHTML = "Content-Type: text/html\n\n"
	for written, lines := range map[string]string{
		"Content-Type: text/plain; charset=us-ascii\n\nCr\xe8me \x1b[2Jbr\xfbl\xe9e":             "Crème brûlée",
		"Content-Type: text/plain; charset=iso-8859-1\n\nCrème":                                  "Crème",
		"Content-Type: text/plain; format=flowed\n\nInsured: Ridge \nHaulage\n> a \n> b\n-- \nP": "Insured: Ridge Haulage|> a b|--|P",
		"Content-Transfer-Encoding: base64\n\n SW5z dXJl\nZA":                                    "Insured",
		"\nInsured:      Ridge    State: OH":                                                     "Insured:\tRidge\tState: OH",
		asHTML + "<style>p{}</style><p>Target: <s>$5</s> $6<span style='display:none'>7</span>":  "Target: $6",
		asHTML + "<table><tr><td><p>Address</p></td><td>1 Elm St<br>Ada, OH</td></tr></table>":   "Address\t1 Elm St; Ada, OH",
		asHTML + "<ul><li><p>One</p><li>Two</ul><blockquote type=cite>Old</blockquote>New":       "• One|• Two|>Old|New",
		asHTML + "<blockquote style='margin:0 0 0 40px'>Indented</blockquote>":                   "Indented",
	} {
		want(t, strings.Join(message(t, fromBroker+written).Lines, "|"), lines)
	}
}

func TestAThreadIsCutIntoNotes(t *testing.T) {
	for text, notes := range map[string]string{
		"New\n\nOn Thu, Dec 17, 2026 at 9:03 AM Al 2 <al9@b.example>\nwrote:\n> Old\n> > Older\nBelow": "" +
			"pat@broker.example:New Below|al9@b.example:Old|:Older",
		"New\n-----Original Message-----\nFrom: Al [mailto:al@b.example]\nSent: Monday\nSubject: x\n\nOld": "" +
			"pat@broker.example:New|al@b.example:Old",
		"New\n\n> Begin forwarded message:\n>\n> From: Al <al@b.example>\n> Subject: x\n>\n> Old": "" +
			"pat@broker.example:New|al@b.example:Old",
		"New\n\n> On Dec 17, 2026, at 9:03 AM, Al <al@b.example> wrote:\n>\n> Old": "" +
			"pat@broker.example:New|al@b.example:Old",
		"From: Chicago\nTo: Dallas\nDate: 3/1/27": "" +
			"pat@broker.example:From: Chicago To: Dallas Date: 3/1/27",
	} {
		var got []string
		for _, note := range message(t, fromBroker+"\n"+text).Notes() {
			got = append(got, note.From.Email+":"+strings.Join(strings.Fields(strings.Join(note.Lines, " ")), " "))
		}
		want(t, strings.Join(got, "|"), notes)
	}
}

func TestTheOriginalIsTheBrokers(t *testing.T) {
	const fromColleague = "From: Lee <lee@mail.carrier.example>\nTo: marine@carrier.example\nSubject: FW: Ridge\n" +
		"Message-ID: <2@carrier.example>\n"
	const quoted = "\nYours\n\nFrom: Pat Quill <pat@broker.example>\nSent: Monday\nSubject: Ridge\n\nHello"
	// The people are made up. The one real domain is there because colleagues are not known by a public one.
	const brokers = "Pat Quill pat@broker.example Ridge <1@broker.example>"
	for written, original := range map[string]string{
		fromBroker + "\nSee below\n\nFrom: Owner <owner@insured.example>\nSent: Monday\n\nHello": brokers,
		fromColleague + "In-Reply-To: <1@broker.example>\n" + quoted:                             brokers,
		fromColleague + quoted:    "Pat Quill pat@broker.example Ridge ",
		fromColleague + "\nHello": "  FW: Ridge ",
		string(mailtest.Message(fromColleague+"\nYours", mailtest.File("a.eml", fromBroker+"\nHello"))): brokers,
		"From: Pat <pat@gmail.com>\nTo: sam@gmail.com\nSubject: Ridge\n\nHello":                         "Pat pat@gmail.com Ridge ",
		"From: Pat <pat@broker.example>\nTo: pat@broker.example\nSubject: Ridge\n\nHello":               "Pat pat@broker.example Ridge ",
	} {
		h, ok := mail.ToAnswer([]byte(written))
		want(t, ok, true)
		want(t, strings.Join([]string{h.From.Name, h.From.Email, h.Subject, h.ID}, " "), original)
	}
}

func TestDamageIsNamedAndTheRestIsRead(t *testing.T) {
	whole := mailtest.Message(fromBroker+"\nHello", mailtest.File("a.csv", "Loader,5"),
		mailtest.File("b.csv", strings.Repeat("Dozer,6\n", 30)))
	parts := unpack(t, whole[:len(whole)-60])
	want(t, parts[1].Damage, nil)
	want(t, fmt.Sprint(parts[2].Damage), "the message ends in the middle of it: save the message again, or ask for a new copy")

	parts = unpack(t, bytes.Replace(whole, []byte("TG9h"), []byte("T*9h"), 1))
	want(t, fmt.Sprint(parts[1].Damage), "it was damaged on its way: ask for a new copy")
	want(t, parts[2].Damage, nil)

	cut := message(t, fromBroker+"Content-Type: multipart/mixed; boundary=b\n\n--b\n\nInsured: Ridge\nDeductible: $2,5")
	want(t, strings.Join(cut.Lines, "|"), "Insured: Ridge")
	want(t, strings.HasPrefix(cut.Warnings[0], "Part 1, its text, was read only in part"), true)
}

func TestTheLimits(t *testing.T) {
	attached := func(count int) []byte {
		return mailtest.Message(fromBroker+"\nHello", slices.Repeat([]mail.File{mailtest.File("a.txt", "x")}, count)...)
	}
	forwarded := func(times int) []byte {
		return []byte(strings.Repeat(fromBroker+"Content-Type: message/rfc822\n\n", times) + fromBroker + "\nHello")
	}
	nested := func(depth int) []byte {
		written := fromBroker
		for i := range depth {
			written += fmt.Sprintf("Content-Type: multipart/mixed; boundary=b%dx\n\n--b%dx\n", i, i)
		}
		return []byte(written + "\nHello")
	}
	for _, data := range [][]byte{attached(99), forwarded(10), nested(10)} {
		unpack(t, data)
	}
	large := mail.File{Name: "large.bin", Data: make([]byte, mail.MaxFileSize+1)}
	for refusal, all := range map[string][][]byte{
		"100 parts":   {attached(100)},
		"10 deep":     {forwarded(11), nested(11), nested(2000)},
		"50 MB":       {large.Data, mailtest.Zip(large)},
		"1,000 files": {mailtest.Zip(slices.Repeat([]mail.File{mailtest.File("a", "")}, 1000)...)},
	} {
		for _, data := range all {
			if _, err := mail.Unpack(mail.File{Name: "given", Data: data}); err == nil || !strings.Contains(err.Error(), refusal) {
				t.Errorf("got %v, want %s", err, refusal)
			}
		}
	}
}

// fuzzUnpack holds whatever is read to the promise that it is safe to show.
func fuzzUnpack(t *testing.T, data []byte) {
	parts, _ := mail.Unpack(mail.File{Name: "given", Data: data})
	for _, part := range parts {
		shown := []string{part.Name}
		if strings.ContainsAny(part.Name, `/\`) {
			t.Errorf("%q is a path", part.Name)
		}
		if part.Message != nil {
			original := part.Message.Original()
			shown = append(shown, original.From.Name, original.From.Email, original.Subject, original.ID)
			for _, note := range part.Message.Notes() {
				shown = append(shown, note.Lines...)
			}
		}
		if all := strings.Join(shown, " "); strings.ContainsAny(all, "\x1b\r\n\x00\u202e") {
			t.Errorf("%q has a control character", all)
		}
	}
}

func FuzzMessage(f *testing.F) {
	f.Add(mailtest.Message(fromBroker+"\nNew\nOn 1/2/26 Al <al@b.example> wrote:\n> Old", mailtest.File("a.eml", fromBroker+"\nHello")))
	f.Add([]byte(fromBroker + "Content-Type: text/html\n\n<table><tr><td>a<td><table><tr><td>b<td>c</tr></table></tr></table>" +
		"<blockquote type=cite>d"))
	f.Fuzz(fuzzUnpack)
}
