// Package mail opens what a broker sends: an .eml, an Outlook .msg, a zip or loose files.
//
//	parts, err := mail.Unpack(mail.File{Name: "submission.eml", Data: data})
//
// gives every file that is in them, and for each message its text, which Notes cuts into what each writer wrote.
// It knows nothing of insurance. Every name, header and line of text that it returns is safe to show.
package mail

import (
	"errors"
	"fmt"
	"path"
	"strings"
	"time"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
)

// The limits, which docs/submissions.md states.
const (
	MaxFileSize  = 50 << 20
	MaxTotalSize = 250 << 20
	maxParts     = 100
	maxFiles     = 1_000
	maxDepth     = 10
	maxText      = 2 << 20 // bytes of a message's text or HTML
)

// A limitError refuses everything that was given. Any other error costs only the part that it is about.
type limitError string

func (e limitError) Error() string { return string(e) }

// ErrFileSize refuses one file, whether it was given or is inside another.
const ErrFileSize limitError = "it is larger than the 50 MB allowed for one file"

// ErrTotalSize refuses the files together, counting those inside others.
const ErrTotalSize limitError = "the files come to more than the 250 MB allowed for one quote"

const (
	errParts limitError = "it has more than the 100 parts allowed in a message: save the attachments that you need, and give those"
	errFiles limitError = "there are more than the 1,000 files allowed: unzip those that you need, and give those"
	errDepth limitError = "it is nested more than the 10 deep allowed: save the innermost message or files, and give those"
)

func isLimit(err error) bool {
	_, is := errors.AsType[limitError](err)
	return is
}

// A File is a name and its bytes.
type File struct {
	Name string
	Data []byte
}

// A Part is a file that was given, or that was found inside one. Its name is never a path.
type Part struct {
	File
	// Within is the message or zip that held it, or nil.
	Within *Part
	// Message is set for an e-mail, and IsZip for a zip that was opened.
	Message *Message
	IsZip   bool
	// Damage says why Data is not the whole file, or why it would not open.
	Damage error
}

// An Address is a writer or a recipient. Either field may be empty.
type Address struct{ Name, Email string }

// A Header is what tells one message from another, and what a reply to it needs.
type Header struct {
	From Address
	// ReplyTo is empty unless the message asks for replies at another address.
	ReplyTo Address
	To      []Address
	Subject string
	Date    time.Time
	// ID and References are in angle brackets. The last reference is the message that this one answers or forwards.
	ID         string
	References []string
}

// A Message is one e-mail.
type Message struct {
	Header
	// Lines are its text. A tab parts a table's cells, and a quoted line starts with ">".
	Lines []string
	// Attached are the messages among its attachments, or in their zips.
	Attached []*Message
	// Warnings are sentences about any text that could not be read.
	Warnings []string
}

// An unpacker gathers the parts, and holds them all to the limits.
type unpacker struct {
	parts []*Part
	size  int
	// messageParts counts the texts and attachments of the file at hand.
	messageParts int
}

// Unpack lists the files, each followed by all that is inside it. The content tells a message or a zip, whatever the name.
func Unpack(files ...File) ([]*Part, error) {
	u := &unpacker{}
	for _, file := range files {
		u.messageParts = 0
		part := &Part{File: file}
		if err := u.add(part, 0); err != nil {
			return nil, fmt.Errorf("cannot read %s: %w", part.Name, err)
		}
	}
	return u.parts, nil
}

// add lists a part and opens it. Its error is a limit's.
func (u *unpacker) add(part *Part, depth int) error {
	part.Name = text.FileName(oneLine(part.Name))
	u.parts = append(u.parts, part)
	u.size += len(part.Data)
	switch {
	case len(part.Data) > MaxFileSize:
		return ErrFileSize
	case u.size > MaxTotalSize:
		return ErrTotalSize
	case len(u.parts) > maxFiles:
		return errFiles
	case depth > maxDepth+1:
		return errDepth
	}
	inside, err := u.open(part)
	if isLimit(err) {
		return err
	}
	if part.Damage == nil {
		part.Damage = err
	}
	if depth > maxDepth && (part.Message != nil || part.IsZip) {
		return errDepth
	}
	for _, inner := range inside {
		inner.Within = part
		if err := u.add(inner, depth+1); err != nil {
			return err
		}
	}
	if holder := part.Carrier(); holder != nil && part.Message != nil {
		holder.Attached = append(holder.Attached, part.Message)
	}
	return nil
}

// open returns what a message or a zip holds, and nothing for any other file.
func (u *unpacker) open(part *Part) (inside []*Part, err error) {
	switch {
	case isMIME(part.Data):
		part.Message, inside, err = u.readMIME(part.Data)
	case isCompound(part.Data):
		part.Message, inside, err = u.readOutlook(part.Data)
	case isZip(part.Data):
		inside, err = u.readZip(part.Data)
		part.IsZip = inside != nil
	}
	isNamedSo := IsMessageName(part.Name)
	switch {
	case part.Message == nil && isNamedSo && err == nil:
		err = errors.New("it is not an e-mail, whatever its name says: save the message again from your mail program")
	case part.Message == nil || isNamedSo:
	case isCompound(part.Data):
		part.Name += ".msg" // So that a mail program opens it when it is saved out again.
	default:
		part.Name += ".eml"
	}
	return inside, err
}

// IsMessageName reports whether a file's name is that of an e-mail.
func IsMessageName(name string) bool {
	extension := strings.ToLower(path.Ext(name))
	return extension == ".eml" || extension == ".msg"
}

// countPart counts one text or attachment of a message.
func (u *unpacker) countPart() error {
	u.messageParts++
	if u.messageParts > maxParts {
		return errParts
	}
	return nil
}

// Carrier returns the message that the part came with, or nil.
func (p *Part) Carrier() *Message {
	for holder := p.Within; holder != nil; holder = holder.Within {
		if holder.Message != nil {
			return holder.Message
		}
	}
	return nil
}

// oneLine makes a header's text safe to show.
func oneLine(header string) string { return grid.TextCell(strings.ToValidUTF8(header, "\uFFFD")).Text }
