package store

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// The limits on what is kept with a quote, in bytes.
const (
	maxAttachment         = 50 << 20
	maxAttachmentsOfQuote = 250 << 20
)

// An Attachment is a file that is kept with a quote.
type Attachment = db.Attachment

// A File is a name and its bytes, on their way to being attached.
type File struct {
	Name string
	Data []byte
}

// An Attaching gathers files, and reads no more of them than could be kept.
type Attaching struct {
	Files []File
	size  int
}

// Read adds a file. Any folder in its name is dropped.
func (a *Attaching) Read(name string, in io.Reader) error {
	name = text.FileName(name)
	data, err := io.ReadAll(io.LimitReader(in, maxAttachment+1))
	a.size += len(data)
	switch {
	case err != nil:
		return fmt.Errorf("%s cannot be read: %w", name, err)
	case len(data) > maxAttachment:
		return errFileTooLarge(name)
	case a.size > maxAttachmentsOfQuote:
		return refuse("with %s the files come to more than the %s that a quote may have. Nothing was attached",
			name, text.Size(maxAttachmentsOfQuote))
	}
	a.Files = append(a.Files, File{name, data})
	return nil
}

func errFileTooLarge(name string) error {
	return refuse("%s is larger than the %s that a file may have. Nothing was attached", name, text.Size(maxAttachment))
}

// AttachedInWords says what became of the files that were given to Attach.
func AttachedInWords(number Number, added, given int) string {
	switch added {
	case given:
		return fmt.Sprintf("Attached %s to %s", text.Counted(added, "file"), number)
	case 0:
		return fmt.Sprintf("Nothing is new: %s has that already", number)
	}
	return fmt.Sprintf("Attached %s to %s, which had the rest already", text.Counted(added, "file"), number)
}

// keepContents writes the bytes of files ahead of the transaction that attaches them, which then need hold none of them.
// It first refuses what that transaction would refuse, given the files that the quote holds.
func (s *Service) keepContents(who Person, files []File, held []Attachment) ([]Attachment, error) {
	if _, err := s.member(who); err != nil {
		return nil, err
	}
	attachments := make([]Attachment, len(files))
	for i, file := range files {
		name := text.FileName(file.Name)
		if len(file.Data) > maxAttachment {
			return nil, errFileTooLarge(name)
		}
		attachments[i] = Attachment{Name: name, Size: len(file.Data), Content: db.ContentID(file.Data)}
	}
	if err := fitsQuote(slices.Concat(held, attachments)); err != nil {
		return nil, err
	}
	contents := make([]db.Content, len(files))
	for i, file := range files {
		contents[i] = db.Content{ID: attachments[i].Content, Data: file.Data}
	}
	return attachments, s.desk.PutContents(contents)
}

// Attach keeps files with a quote, all or none. It passes over one that the quote has under the same name, and returns those it added.
func (s *Service) Attach(who Person, number Number, files []File) (added []Attachment, err error) {
	held, err := s.Attachments(who, number)
	if err != nil {
		return nil, err
	}
	attachments, err := s.keepContents(who, files, held)
	if err != nil {
		return nil, err
	}
	_, err = s.write(who, number, func(w *writer) (err error) {
		added, err = w.attach(attachments)
		return err
	})
	return added, err
}

// SaveSubmission makes a new draft of a quote file, and keeps with it the files that it was read from, all or nothing.
func (s *Service) SaveSubmission(who Person, file *quote.Value, files []File) (Record, error) {
	library, err := s.Library()
	if err != nil {
		return Record{}, err
	}
	file = file.AskingForEffective()
	saving, err := prepare(s.Record(arriving(file, nil), rating.EditionFor(file, library, s.Now()), false), "", "", false)
	if err != nil {
		return Record{}, err
	}
	attachments, err := s.keepContents(who, files, nil)
	if err != nil {
		return Record{}, err
	}
	return s.write(who, 0, func(w *writer) error {
		if err := w.save(saving); err != nil {
			return err
		}
		_, err := w.attach(attachments)
		return err
	})
}

func (w *writer) attach(attachments []Attachment) (added []Attachment, err error) {
	held, err := w.tx.Attachments(w.quote.Number)
	if err != nil {
		return nil, err
	}
	for _, each := range attachments {
		if slices.ContainsFunc(held, func(a Attachment) bool { return a.Name == each.Name && a.Content == each.Content }) {
			continue
		}
		each.By = w.by
		if w.quote, err = w.tx.Attach(w.quote.Number, each); err != nil {
			return nil, err
		}
		held, added = append(held, each), append(added, each)
	}
	return added, fitsQuote(held)
}

// fitsQuote refuses more than one quote may have. It counts each content once, as the desk keeps it.
func fitsQuote(attachments []Attachment) error {
	total, counted := 0, map[string]bool{}
	for _, attachment := range attachments {
		if !counted[attachment.Content] {
			counted[attachment.Content] = true
			total += attachment.Size
		}
	}
	if total > maxAttachmentsOfQuote {
		return refuse("the quote's files would come to %s, and may come to at most %s. Nothing was attached",
			text.Size(total), text.Size(maxAttachmentsOfQuote))
	}
	return nil
}

// Attachments lists the files that are kept with a quote, oldest first.
func (s *Service) Attachments(who Person, number Number) (attachments []Attachment, err error) {
	err = s.desk.View(func(tx *db.Tx) error {
		q, err := tx.Quote(number)
		if err != nil {
			return err
		}
		if err := s.ownIfNeverSaved(who, q); err != nil {
			return err
		}
		attachments, err = tx.Attachments(number)
		return err
	})
	if errors.Is(err, ErrNotFound) {
		_, err = s.desk.Quote(number) // It names the quote, even where there is no desk.
	}
	return attachments, err
}

// Content returns the bytes of a file that Attachments listed, exactly as they were given. It holds up no save.
func (s *Service) Content(attachment Attachment) (data []byte, err error) {
	err = s.desk.Browse(func(tx *db.Tx) (err error) {
		data, err = tx.Content(attachment)
		return err
	})
	return data, err
}
