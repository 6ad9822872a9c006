package mail

import (
	"cmp"
	"slices"
	"strings"

	"loadline/tables/text"
)

// maxNotes is how far back a thread is followed. What is older is left out.
const maxNotes = 50

// A Note is what one writer wrote: a message's own words, or those of an earlier one that it quotes or forwards.
type Note struct {
	// Header has only the writer, the recipients and the subject for an earlier message, and those only where the text gives them.
	Header
	Lines []string
	// IsReply says that it answers the notes after it, and does not only pass them on.
	IsReply bool
}

var (
	// divider is the line that a mail program puts above an earlier message.
	divider = text.Pattern(`(?i)^(-{2,}\s*(original|forwarded) message.*|-{2,}\s*forwarded by .*|begin forwarded message:?|_{10,})$`)
	// writtenHeader is a header as a mail program prints it in the text.
	writtenHeader = text.Pattern(`(?i)^\*?(from|sent|date|to|cc|bcc|subject|reply-to|importance|attachments)\s?:\*?\s*(.*)$`)
	attribution   = text.Pattern(`(?i)^(?:on\s.*\d(?:\s?[ap]\.?m\.?)?(?:\s(?-i:[A-Z]{1,3}T))?,?\s)?(.{1,200}?),?\s?(?:wrote|writes)\s?:$`)
	subjectPrefix = text.Pattern(`(?i)^\s*(?:(re|fwd?|aw|tr)\s?(?:\[\d+\])?:|` +
		`\[?(?:ext|external|external e-?mail|secure)[\]:]|\*+external\*+)\s*`)
)

// Topic is a subject without the RE: and FW: before it.
func Topic(subject string) string {
	for {
		prefix := subjectPrefix().FindString(subject)
		if prefix == "" {
			return subject
		}
		subject = subject[len(prefix):]
	}
}

// firstPrefix returns re, fw and the like in lower case, or "".
func firstPrefix(subject string) string {
	for {
		found := subjectPrefix().FindStringSubmatch(subject)
		if found == nil {
			return ""
		}
		if found[1] != "" {
			return strings.ToLower(found[1])
		}
		subject = subject[len(found[0]):]
	}
}

// Answers reports whether a message follows an earlier one: by naming it or, as the same writer's reply, by its subject.
func (h Header) Answers(earlier Header) bool {
	if earlier.ID != "" && slices.Contains(h.References, earlier.ID) {
		return true
	}
	return firstPrefix(h.Subject) == "re" && Topic(h.Subject) == Topic(earlier.Subject) && h.From == earlier.From
}

// Notes cuts the text into the message's own words and each earlier message's, the newest first.
func (m *Message) Notes() (notes []Note) {
	next := &Note{Header: m.Header, Lines: m.Lines}
	for next != nil && len(notes) < maxNotes {
		note := *next
		var isForwarded bool
		note.Lines, next, isForwarded = cutEarlier(note.Lines)
		switch firstPrefix(note.Subject) {
		case "re", "aw":
			note.IsReply = true
		case "":
			note.IsReply = !isForwarded && (next != nil || len(note.References) > 0)
		}
		notes = append(notes, note)
	}
	return notes
}

// cutEarlier parts a writer's own lines from the earlier message among them, if there is one.
// That is all that follows a block of headers, or else the lines that are marked with ">", wherever they stand.
func cutEarlier(lines []string) (own []string, earlier *Note, isForwarded bool) {
	var quoted []string
	var writer Address
	for at := 0; at < len(lines); at++ {
		line := lines[at]
		if rest, isQuoted := strings.CutPrefix(line, ">"); isQuoted {
			quoted = append(quoted, strings.TrimLeft(rest, " \t"))
			continue
		}
		if divider().MatchString(line) {
			isForwarded = isForwarded || strings.Contains(strings.ToLower(line), "forwarded")
			own = append(own, "")
			continue
		}
		if header, length := headerBlock(lines[at:]); length > 0 {
			if quoted != nil {
				quoted = append(quoted, lines[at:]...)
				break
			}
			return own, &Note{Header: header, Lines: unquoted(lines[at+length:])}, isForwarded
		}
		if from, length := attributionAt(lines[at:]); length > 0 && quoted == nil {
			writer = from
			at += length - 1
			if !slices.ContainsFunc(lines[at:], isQuoted) {
				return own, &Note{Header: Header{From: from}, Lines: lines[at+1:]}, isForwarded
			}
			continue
		}
		own = append(own, line)
	}
	if quoted == nil {
		return own, nil, false
	}
	earlier, saysForwarded := quotedNote(quoted, writer)
	return own, earlier, isForwarded || saysForwarded
}

func isQuoted(line string) bool { return strings.HasPrefix(line, ">") }

// unquoted takes off the marks that some programs put on a message below its headers.
func unquoted(lines []string) []string {
	if slices.ContainsFunc(lines, func(line string) bool { return line != "" && !isQuoted(line) }) {
		return lines
	}
	bare := make([]string, len(lines))
	for i, line := range lines {
		bare[i] = strings.TrimLeft(strings.TrimPrefix(line, ">"), " \t")
	}
	return bare
}

// quotedNote makes a note of quoted lines. Apple's Mail puts the headers, or the line that names the writer, among them.
func quotedNote(lines []string, writer Address) (note *Note, isForwarded bool) {
	for len(lines) > 0 && (lines[0] == "" || divider().MatchString(lines[0])) {
		isForwarded = isForwarded || strings.Contains(strings.ToLower(lines[0]), "forwarded")
		lines = lines[1:]
	}
	if writer == (Address{}) {
		if header, length := headerBlock(lines); length > 0 {
			return &Note{Header: header, Lines: lines[length:]}, isForwarded
		}
		if from, length := attributionAt(lines); length > 0 {
			return &Note{Header: Header{From: from}, Lines: unquoted(lines[length:])}, isForwarded
		}
	}
	return &Note{Header: Header{From: writer}, Lines: lines}, isForwarded
}

// attributionAt reads "On Thu, Dec 17, 2026 at 9:03 AM Name <a@b> wrote:", which may be wrapped, and says how many lines it takes.
func attributionAt(lines []string) (writer Address, length int) {
	if len(lines) == 0 {
		return writer, 0
	}
	text, length := lines[0], 1
	if strings.HasPrefix(text, "On ") && !strings.HasSuffix(text, ":") && len(lines) > 1 && !strings.HasPrefix(lines[1], "On ") {
		text, length = text+" "+lines[1], 2
	}
	if !strings.HasSuffix(text, ":") {
		return writer, 0
	}
	// The digits of an address must not be taken for the end of the date.
	email := emailForm().FindString(text)
	if start, _, found := strings.Cut(text, email); email != "" && found && strings.Contains(text, "wrote") {
		text = strings.TrimRight(start, " <[(") + " @ wrote:"
	}
	found := attribution().FindStringSubmatch(text)
	if found == nil || email == "" && !strings.HasPrefix(text, "On ") {
		return writer, 0
	}
	return newAddress(strings.TrimSuffix(found[1], "@"), email), length
}

// headerBlock reads the headers that start the lines, and says how many lines they take. "From: Chicago" and "To: Dallas" are none.
func headerBlock(lines []string) (header Header, length int) {
	const mostLines = 16
	values := map[string]string{}
	key := ""
	for at, line := range lines[:min(len(lines), mostLines)] {
		var found []string
		if strings.Contains(line[:min(len(line), 14)], ":") {
			found = writtenHeader().FindStringSubmatch(line)
		}
		if found != nil && values[strings.ToLower(found[1])] == "" {
			key, length = strings.ToLower(found[1]), at+1
			values[key] = found[2]
		} else if isWrapped := key != "" && key != "subject" && at == length && strings.Contains(line, "@"); isWrapped {
			values[key] += " " + line
			length++
		} else if line != "" || at == 0 {
			break
		}
	}
	header = Header{From: writtenAddress(values["from"]), To: addressList(values["to"]), Subject: oneLine(values["subject"])}
	_, hasSubject := values["subject"]
	if values["from"] == "" || len(values) < 2 || header.From.Email == "" && !hasSubject && values["sent"] == "" {
		return Header{}, 0
	}
	return header, length
}

// ToAnswer returns the Original of a saved message, which is whom and what a reply answers. For any other file ok is false.
func ToAnswer(data []byte) (header Header, ok bool) {
	if !isMIME(data) && !isCompound(data) {
		return Header{}, false
	}
	parts, err := Unpack(File{Data: data})
	if err != nil || parts[0].Message == nil {
		return Header{}, false
	}
	return parts[0].Message.Original(), true
}

// IsOurs reports whether a writer is at the domain of the message's recipient.
func (m *Message) IsOurs(writer Address) bool { return len(m.To) > 0 && m.To[0].worksWith(writer) }

// Original returns the header of the message that came from outside: this one or, when a colleague of the recipient has sent it on,
// the one that is quoted in it or attached. From is empty for a colleague's own message.
func (m *Message) Original() Header {
	if !m.IsOurs(m.From) {
		return m.Header
	}
	if header, found := m.fromOutside(m); found {
		return header
	}
	// A broker may address a message to their own office, and send the underwriters blind copies.
	hasOutsider := slices.ContainsFunc(m.To, func(to Address) bool { return !m.IsOurs(to) })
	if hasOutsider || strings.EqualFold(m.From.Email, m.To[0].Email) || IsPublic(m.From.Domain()) {
		return m.Header
	}
	return Header{Subject: m.Subject}
}

// fromOutside finds the newest writer in or under a message who is no colleague of the recipient of the outermost one.
func (m *Message) fromOutside(outermost *Message) (Header, bool) {
	isOutsider := func(writer Address) bool {
		if IsPublic(writer.Domain()) {
			return !strings.EqualFold(writer.Email, outermost.From.Email) && !slices.Contains(outermost.To, Address{Email: writer.Email})
		}
		return writer.Email != "" && !outermost.IsOurs(writer)
	}
	if m != outermost && isOutsider(m.From) {
		return m.Header, true
	}
	for _, attached := range m.Attached {
		if header, found := attached.fromOutside(outermost); found {
			return header, true
		}
	}
	for back, note := range m.Notes() {
		if back == 0 || !isOutsider(note.From) {
			continue
		}
		header := note.Header
		header.Subject = cmp.Or(header.Subject, Topic(m.Subject))
		// Each step of a thread adds one reference.
		if at := len(m.References) - back; at >= 0 {
			header.ID, header.References = m.References[at], m.References[:at]
		}
		return header, true
	}
	return Header{}, false
}

// IsPublic reports whether anyone can have an address at a domain, which then says nothing of where they work.
func IsPublic(domain string) bool {
	return slices.Contains([]string{
		"gmail.com", "googlemail.com", "yahoo.com", "ymail.com", "outlook.com", "hotmail.com", "live.com", "msn.com", "aol.com",
		"icloud.com", "me.com", "mac.com", "comcast.net", "att.net", "sbcglobal.net", "bellsouth.net", "verizon.net", "cox.net",
		"charter.net", "earthlink.net", "proton.me", "protonmail.com", "gmx.com", "mail.com", "zoho.com",
	}, domain)
}
