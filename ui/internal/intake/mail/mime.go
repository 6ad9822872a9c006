package mail

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	netmail "net/mail"
	"net/textproto"
	"strings"

	"loadline/tables/text"
)

var (
	errHeaders  = errors.New("its headers are damaged: save the message again from your mail program")
	errCutShort = errors.New("the message ends in the middle of it: save the message again, or ask for a new copy")
	errEncoding = errors.New("it was damaged on its way: ask for a new copy")
)

var (
	// preamble is what may stand before the first header: a byte-order mark, blank lines, and a mailbox file's own line.
	preamble    = text.Pattern(`^\x{FEFF}?\s*(From \S+ .*\n)?`)
	headerLine  = text.Pattern(`^[A-Za-z][\w.-]*:`)
	senderLine  = text.Pattern(`(?im)^from:`)
	mailerLines = text.Pattern(`(?im)^(mime-version|message-id|received|content-type|subject|date):`)
)

// isMIME reports whether a file starts with a message's headers.
func isMIME(data []byte) bool {
	const mostHeaders = 256 << 10
	head := withoutPreamble(data)
	if !headerLine().Match(head[:min(len(head), 100)]) {
		return false
	}
	head = head[:min(len(head), mostHeaders)]
	head, _, _ = bytes.Cut(head, []byte("\n\n"))
	head, _, _ = bytes.Cut(head, []byte("\n\r\n"))
	return senderLine().Match(head) && mailerLines().Match(head)
}

func withoutPreamble(data []byte) []byte {
	return data[len(preamble().Find(data[:min(len(data), 200)])):]
}

// A mimeReader walks one message's parts. An attached message is a file to it, which the unpacker opens in its turn.
type mimeReader struct {
	*unpacker
	message     *Message
	attachments []*Part
	// number counts the texts and attachments, so that one with no name can be told.
	number int
}

func (u *unpacker) readMIME(data []byte) (*Message, []*Part, error) {
	parsed, err := netmail.ReadMessage(bytes.NewReader(withoutPreamble(data)))
	if err != nil {
		return nil, nil, errHeaders
	}
	r := &mimeReader{unpacker: u, message: &Message{Header: readHeader(parsed.Header)}}
	r.message.Lines, err = r.read(textproto.MIMEHeader(parsed.Header), parsed.Body, 0)
	return r.message, r.attachments, err
}

// read returns the text of one part, and keeps its attachments. Its error is a limit's.
func (r *mimeReader) read(header textproto.MIMEHeader, body io.Reader, depth int) ([]string, error) {
	kind, parameters := parseMediaType(cmp.Or(header.Get("Content-Type"), "text/plain"))
	if strings.HasPrefix(kind, "multipart/") && parameters["boundary"] != "" {
		return r.readMultipart(multipart.NewReader(body, parameters["boundary"]), kind == "multipart/alternative", depth+1)
	}
	if err := r.countPart(); err != nil {
		return nil, err
	}
	r.number++
	disposition, details := parseMediaType(header.Get("Content-Disposition"))
	name := decodeWords(cmp.Or(details["filename"], parameters["name"]))
	data, damage := readContent(header.Get("Content-Transfer-Encoding"), body)
	if isText := kind == "text/plain" || kind == "text/html"; !isText || name != "" || disposition == "attachment" {
		name = cmp.Or(name, fmt.Sprintf("part %d%s", r.number, extensions[kind]))
		r.attachments = append(r.attachments, &Part{File: File{Name: name, Data: data}, Damage: damage})
		return nil, nil
	}
	lines := r.message.linesOf(data, parameters["charset"], kind == "text/html")
	if damage != nil {
		r.message.warn("Part %d, its text, was read only in part: %v.", r.number, damage)
		lines = lines[:max(len(lines)-1, 0)] // The last line may have lost the end of a figure.
	}
	if strings.EqualFold(parameters["format"], "flowed") {
		lines = unflow(lines, strings.EqualFold(parameters["delsp"], "yes"))
	}
	return tidy(lines), nil
}

// extensions complete the name of an attachment that has none.
var extensions = map[string]string{
	"message/rfc822": ".eml", "application/pdf": ".pdf", "application/zip": ".zip", "text/csv": ".csv", "text/plain": ".txt",
	"text/html": ".html", "text/calendar": ".ics", "image/png": ".png", "image/jpeg": ".jpg", "image/gif": ".gif",
	"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": ".xlsx",
}

// readMultipart joins the parts' texts. Of alternatives it takes the last, which is the one that a mail program shows.
func (r *mimeReader) readMultipart(parts *multipart.Reader, areAlternatives bool, depth int) (text []string, err error) {
	if depth > maxDepth {
		return nil, errDepth
	}
	for count := 0; ; count++ {
		part, err := parts.NextRawPart()
		if err != nil {
			// The reader wraps io.EOF for a message that lacks its end.
			if err != io.EOF && !r.isDamaged() { //nolint:errorlint // Only the bare io.EOF is a proper end.
				r.message.warn("Part %d is damaged or missing, and nothing from there on was read.", r.number+1)
			}
			if count == 0 {
				return nil, r.countPart()
			}
			return text, nil
		}
		lines, err := r.read(part.Header, part, depth)
		switch {
		case err != nil:
			return nil, err
		case len(lines) > 0 && (areAlternatives || len(text) == 0):
			text = lines
		case len(lines) > 0:
			text = append(append(text, ""), lines...)
		}
	}
}

// isDamaged reports whether the place where the message breaks off has been named already.
func (r *mimeReader) isDamaged() bool {
	return len(r.message.Warnings) > 0 || len(r.attachments) > 0 && errors.Is(r.attachments[len(r.attachments)-1].Damage, errCutShort)
}

// readContent undoes a part's transfer encoding. With damage it returns what came before that.
func readContent(encoding string, body io.Reader) (data []byte, damage error) {
	switch strings.ToLower(strings.TrimSpace(encoding)) {
	case "base64":
		body = base64.NewDecoder(base64.RawStdEncoding, unpadded{body})
	case "quoted-printable":
		body = quotedprintable.NewReader(body)
	}
	data, err := io.ReadAll(body)
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return data, errCutShort
	case err != nil:
		return data, errEncoding
	}
	return data, nil
}

// unpadded turns base64's padding and any spaces into line ends, which the decoder passes over. Mailers get both wrong.
type unpadded struct{ io.Reader }

func (u unpadded) Read(buffer []byte) (int, error) {
	n, err := u.Reader.Read(buffer)
	for _, idle := range []byte("= \t") {
		for rest := buffer[:n]; ; {
			at := bytes.IndexByte(rest, idle)
			if at < 0 {
				break
			}
			rest[at] = '\n'
			rest = rest[at:]
		}
	}
	return n, err
}

var (
	looseParameter = text.Pattern(`;\s*([\w-]+)\s*=\s*(?:"([^"]*)"|([^;]*))`)
	// latinParameter is the start of a name in a character set that the standard parser drops.
	latinParameter = text.Pattern(`(?i)(\*="?)(iso-8859-1|windows-1252)'`)
)

// parseMediaType also takes what mail programs take: a name with spaces and no quotation marks, or one that is given twice.
func parseMediaType(value string) (kind string, parameters map[string]string) {
	if value == "" {
		return "", nil
	}
	// The bytes of such a name then pass unchanged, and decodeWords reads them as Windows-1252.
	kind, parameters, err := mime.ParseMediaType(latinParameter().ReplaceAllString(value, "${1}utf-8'"))
	if err == nil {
		return kind, parameters
	}
	kind, _, _ = strings.Cut(value, ";")
	parameters = map[string]string{}
	for _, found := range looseParameter().FindAllStringSubmatch(value, 20) {
		parameters[strings.ToLower(found[1])] = strings.TrimSpace(found[2] + found[3])
	}
	return strings.ToLower(strings.TrimSpace(kind)), parameters
}
