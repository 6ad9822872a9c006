package outgoing

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	netmail "net/mail"
	"net/textproto"
	"slices"
	"strings"
	"time"

	"loadline/tables/text"
	"loadline/ui/internal/intake/mail"
)

const (
	// maxHeaderText is the most characters of a subject or a name that are kept, which leaves every header's line within what mail allows.
	maxHeaderText = 200
	// maxReferences is how many of the thread's messages a reply names.
	maxReferences = 20
	// base64Line is the length of a line of an attachment.
	base64Line = 76
)

var (
	messageID = text.Pattern(`^<[!-;=?-~]{1,250}>$`)
	// plainAddress is narrower than what mail allows, so that nothing in an address can be taken for another address or a header.
	plainAddress = text.Pattern(`^[\w.!#$%&'*+/=^{|}~-]{1,64}@[\w.-]{1,250}$`)
)

// EML writes the reply as a file that a mail program opens ready to send. It has no sender, which that program fills in.
func (r Reply) EML(now time.Time) ([]byte, error) {
	pdf, err := r.Paper.PDF()
	if err != nil {
		return nil, err
	}
	// A buffer takes whatever it is given, so no write below can fail.
	var out bytes.Buffer
	parts := multipart.NewWriter(&out)
	// No text can hold the boundary, which is its own checksum.
	_ = parts.SetBoundary(fmt.Sprintf("loadline-%.16x", sha256.Sum256([]byte(r.Text))))

	header := func(name, value string) { fmt.Fprintf(&out, "%s: %s\r\n", name, value) }
	header("X-Unsent", "1")
	header("Date", now.Format(time.RFC1123Z))
	if to, ok := addressHeader(r.To); ok {
		header("To", folded(to))
	}
	header("Subject", folded(mime.QEncoding.Encode("utf-8", headerText(r.Subject))))
	if messageID().MatchString(r.Answers.ID) {
		header("In-Reply-To", r.Answers.ID)
		header("References", strings.Join(references(r.Answers), "\r\n "))
	}
	header("MIME-Version", "1.0")
	header("Content-Type", mime.FormatMediaType("multipart/mixed", map[string]string{"boundary": parts.Boundary()}))
	out.WriteString("\r\n")

	body, _ := parts.CreatePart(textproto.MIMEHeader{
		"Content-Type": {"text/plain; charset=utf-8"}, "Content-Transfer-Encoding": {"quoted-printable"},
	})
	printable := quotedprintable.NewWriter(body)
	_, _ = printable.Write([]byte(text.HarmlessLines(r.Text)))
	_ = printable.Close()

	name := r.Paper.FileName + ".pdf"
	attachment, _ := parts.CreatePart(textproto.MIMEHeader{
		"Content-Type":              {mime.FormatMediaType("application/pdf", map[string]string{"name": name})},
		"Content-Disposition":       {mime.FormatMediaType("attachment", map[string]string{"filename": name})},
		"Content-Transfer-Encoding": {"base64"},
	})
	for line := range slices.Chunk(base64.StdEncoding.AppendEncode(nil, pdf), base64Line) {
		_, _ = fmt.Fprintf(attachment, "%s\r\n", line)
	}
	_ = parts.Close()
	return out.Bytes(), nil
}

// headerText makes words one line that no mail program decodes a second time.
func headerText(words string) string {
	words = strings.Join(strings.Fields(text.Harmless(words)), " ")
	return strings.ReplaceAll(fmt.Sprintf("%.*s", maxHeaderText, words), "=?", "= ?")
}

// folded puts each encoded word of a header on a line of its own.
func folded(value string) string { return strings.ReplaceAll(value, "?= =?", "?=\r\n =?") }

func addressHeader(to mail.Address) (value string, ok bool) {
	address := netmail.Address{Name: headerText(to.Name), Address: strings.TrimSpace(to.Email)}
	return address.String(), plainAddress().MatchString(address.Address)
}

// references names the thread up to the message that is answered.
func references(answered mail.Header) []string {
	thread := slices.DeleteFunc(slices.Clone(answered.References), func(id string) bool { return !messageID().MatchString(id) })
	thread = append(thread, answered.ID)
	return thread[max(0, len(thread)-maxReferences):]
}
