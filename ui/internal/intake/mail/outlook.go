package mail

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"maps"
	netmail "net/mail"
	"slices"
	"strings"
	"time"

	"github.com/richardlehane/mscfb"
	"golang.org/x/text/encoding/unicode"

	"loadline/ui/internal/intake/grid"
)

// An Outlook message is a compound file with a stream for each property, as [MS-OXMSG] describes.

// The properties that are read, by their numbers in [MS-OXPROPS].
const (
	propertySubject        = 0x0037
	propertySentAt         = 0x0039
	propertyWriterName     = 0x0042
	propertyWriterEmail    = 0x0065
	propertyHeaders        = 0x007D
	propertyRecipientType  = 0x0C15
	propertySenderName     = 0x0C1A
	propertySenderEmail    = 0x0C1F
	propertyText           = 0x1000
	propertyRichText       = 0x1009
	propertyHTML           = 0x1013
	propertyID             = 0x1035
	propertyReferences     = 0x1039
	propertyInReplyTo      = 0x1042
	propertyDisplayName    = 0x3001
	propertyRecipientEmail = 0x3003
	propertyContent        = 0x3701
	propertyShortName      = 0x3704
	propertyFileName       = 0x3707
	propertyRecipientSMTP  = 0x39FE
	propertySenderSMTP     = 0x5D01
	propertyWriterSMTP     = 0x5D02
)

// The types of a property, which end its stream's name.
const (
	typeStorage = 0x000D
	typeText8   = 0x001E
	typeText16  = 0x001F
	typeBytes   = 0x0102
)

// The table of a storage's short properties starts with a header of one of these sizes.
const topHeader, embeddedHeader, otherHeader = 32, 24, 8

var errOutlook = errors.New("it is damaged or was not fully copied: save the message again from Outlook")

func isCompound(data []byte) bool { return bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) }

// A storage is a folder of a compound file: a message, a recipient or an attachment.
type storage struct {
	streams  map[string]*mscfb.File
	storages map[string]*storage
}

// An outlookReader reads the streams of one file.
type outlookReader struct {
	*unpacker
	// unread is how many more bytes the file can hold. Streams that share their sectors would else be without limit.
	unread int64
	damage error
}

// readOutlook returns no message for a compound file of another kind, such as an old workbook.
func (u *unpacker) readOutlook(data []byte) (message *Message, attachments []*Part, err error) {
	marker, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().Bytes([]byte("__substg1.0_"))
	if !bytes.Contains(data, marker) {
		return nil, nil, nil
	}
	// The library indexes its tables by numbers that it takes from the file.
	defer func() {
		if recover() != nil {
			message, attachments, err = nil, nil, errOutlook
		}
	}()
	container, err := grid.OpenCompound(data)
	if err != nil {
		return nil, nil, errOutlook
	}
	root := &storage{}
	for _, entry := range container.File {
		root.add(entry)
	}
	if root.streams["__properties_version1.0"] == nil {
		return nil, nil, nil
	}
	r := &outlookReader{unpacker: u, unread: int64(len(data))}
	return r.readMessage(root, topHeader, 0)
}

func (s *storage) add(entry *mscfb.File) {
	for _, name := range entry.Path {
		name = strings.ToLower(name)
		if s.storages == nil {
			s.storages = map[string]*storage{}
		}
		if s.storages[name] == nil {
			s.storages[name] = &storage{streams: map[string]*mscfb.File{}}
		}
		s = s.storages[name]
	}
	if s.streams == nil {
		s.streams = map[string]*mscfb.File{}
	}
	s.streams[strings.ToLower(entry.Name)] = entry
}

// children returns the recipients or the attachments, in order.
func (s *storage) children(prefix string) (found []*storage) {
	for _, name := range slices.Sorted(maps.Keys(s.storages)) {
		if strings.HasPrefix(name, prefix) {
			found = append(found, s.storages[name])
		}
	}
	return found
}

func streamName(property, kind int) string {
	return fmt.Sprintf("__substg1.0_%04x%04x", property, kind)
}

// read returns nil for a stream that is absent, and notes one that is damaged.
func (r *outlookReader) read(stream *mscfb.File) []byte {
	if stream == nil {
		return nil
	}
	if stream.Size < 0 || stream.Size > r.unread {
		r.damage = errOutlook
		return nil
	}
	r.unread -= stream.Size
	data := make([]byte, stream.Size)
	if _, err := io.ReadFull(stream, data); err != nil {
		r.damage = errOutlook
		return nil
	}
	return data
}

// text returns the first of the properties that has any.
func (r *outlookReader) text(s *storage, properties ...int) string {
	for _, property := range properties {
		wide := decodeText(r.read(s.streams[streamName(property, typeText16)]), "utf-16le")
		narrow := decodeText(r.read(s.streams[streamName(property, typeText8)]), "")
		if text := strings.TrimRight(cmp.Or(wide, narrow), "\x00"); text != "" {
			return text
		}
	}
	return ""
}

// number returns a property that is short enough to stand in the storage's table, or 0.
func (r *outlookReader) number(s *storage, headerSize, property int) uint64 {
	const entrySize = 16
	table := r.read(s.streams["__properties_version1.0"])
	for entry := range slices.Chunk(table[min(headerSize, len(table)):], entrySize) {
		if len(entry) == entrySize && int(binary.LittleEndian.Uint16(entry[2:])) == property {
			return binary.LittleEndian.Uint64(entry[8:])
		}
	}
	return 0
}

func (r *outlookReader) readMessage(s *storage, headerSize, depth int) (*Message, []*Part, error) {
	if depth > maxDepth {
		return nil, nil, errDepth
	}
	if err := r.countPart(); err != nil {
		return nil, nil, err
	}
	r.damage = nil
	message := &Message{Header: r.readHeader(s, headerSize)}
	page := cmp.Or(decodeText(r.read(s.streams[streamName(propertyHTML, typeBytes)]), ""), r.text(s, propertyHTML))
	message.Lines = tidy(message.linesOf([]byte(page), "", true))
	if len(message.Lines) == 0 {
		message.Lines = tidy(message.linesOf([]byte(r.text(s, propertyText)), "", false))
	}
	if r.damage != nil {
		message.warn("Its text or its headers are damaged: save the message again from Outlook.")
	} else if len(message.Lines) == 0 && s.streams[streamName(propertyRichText, typeBytes)] != nil {
		message.warn("Its text is only in Outlook's rich text, which is not read: forward it as HTML or plain text.")
	}
	var attachments []*Part
	for i, attachment := range s.children("__attach_version1.0_") {
		parts, err := r.readAttachment(attachment, message, i+1, depth)
		if err != nil {
			return nil, nil, err
		}
		attachments = append(attachments, parts...)
	}
	return message, attachments, nil
}

// readHeader prefers the headers that the message came with. Within one company Outlook has none, and names people in its own way.
func (r *outlookReader) readHeader(s *storage, headerSize int) (h Header) {
	if received, err := netmail.ReadMessage(strings.NewReader(r.text(s, propertyHeaders) + "\r\n\r\n")); err == nil {
		h = readHeader(received.Header)
	}
	h.Subject = cmp.Or(oneLine(r.text(s, propertySubject)), h.Subject)
	if h.From.Email == "" {
		email := r.email(s, propertyWriterSMTP, propertyWriterEmail, propertySenderSMTP, propertySenderEmail)
		h.From = newAddress(r.text(s, propertyWriterName, propertySenderName), email)
	}
	if len(h.To) == 0 {
		for _, recipient := range s.children("__recip_version1.0_") {
			const to = 1
			email := r.email(recipient, propertyRecipientSMTP, propertyRecipientEmail)
			if email != "" && len(h.To) < mostAddresses && uint8(r.number(recipient, otherHeader, propertyRecipientType)) <= to {
				h.To = append(h.To, Address{Email: email})
			}
		}
	}
	if h.ID == "" {
		h.setIDs(r.text(s, propertyID), r.text(s, propertyReferences), r.text(s, propertyInReplyTo))
	}
	if ticks := r.number(s, headerSize, propertySentAt); ticks != 0 && h.Date.IsZero() {
		const ticksInSecond, secondsBefore1970 = 10_000_000, 11_644_473_600
		h.Date = time.Unix(int64(ticks/ticksInSecond)-secondsBefore1970, 0).UTC()
	}
	return h
}

// email returns the first of the properties that is an internet address.
func (r *outlookReader) email(s *storage, properties ...int) string {
	for _, property := range properties {
		if email := emailForm().FindString(r.text(s, property)); email != "" {
			return email
		}
	}
	return ""
}

// readAttachment returns the file. An attached message is no file of its own here, so it joins its holder and gives its attachments.
func (r *outlookReader) readAttachment(s *storage, holder *Message, number, depth int) ([]*Part, error) {
	if embedded := s.storages[streamName(propertyContent, typeStorage)]; embedded != nil {
		message, parts, err := r.readMessage(embedded, embeddedHeader, depth+1)
		if err != nil {
			return nil, err
		}
		holder.Attached = append(holder.Attached, message)
		holder.Warnings = append(holder.Warnings, message.Warnings...)
		return parts, nil
	}
	r.damage = nil
	name := cmp.Or(r.text(s, propertyFileName, propertyShortName, propertyDisplayName), fmt.Sprintf("attachment %d", number))
	content := s.streams[streamName(propertyContent, typeBytes)]
	part := &Part{File: File{Name: name, Data: r.read(content)}}
	part.Damage = r.damage
	if content == nil {
		part.Damage = errors.New("the message has only a link to it: ask for the file itself")
	}
	return []*Part{part}, r.countPart()
}
