// Package submission reads all that a broker sent for one risk: messages, zips and loose files.
//
//	s, err := submission.Read(files, submission.Desk{Listing: listing, Classes: classes})
//	q, warnings := submission.Start(s.Class, s.Settled(), library, today)
//
// Package mail opens the files, package facts reads their words, and package schedule their tables. Nothing here saves anything.
package submission

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/store"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/files"
	"loadline/ui/internal/intake/facts"
	"loadline/ui/internal/intake/mail"
)

// A Submission is what was made of the files.
type Submission struct {
	// Files are those that were given, each followed by all that is inside it.
	Files []*File
	Facts []facts.Fact
	// Class is the ID of the suggested class, or "". ClassSource says why.
	Class, ClassSource string
	// Like are the quotes on the desk whose insured is likely the same.
	Like     []*store.Summary
	Warnings []string

	// knowsProducer says that the producer came from the desk.
	knowsProducer bool
}

// A Desk is what is known before the files are read.
type Desk struct {
	// Listing may be nil.
	Listing *index.Listing
	Classes []rating.Class
	// Progress, unless it is nil, is given a sentence to show before a long wait.
	Progress func(string)
}

// Load reads the files at some paths. One past the limit is refused before any of it is read.
func Load(fsys files.FS, paths []string) (loaded []mail.File, err error) {
	var total int64
	for _, path := range paths {
		info, err := fsys.Stat(path)
		if err == nil {
			total += info.Size()
		}
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil, fmt.Errorf("there is no file %s", text.Harmless(path))
		case err != nil:
			return nil, errUnread(path, files.Cause(err))
		case info.IsDir():
			return nil, errUnread(path, errors.New("it is a folder: give the files in it, or a zip of them"))
		case info.Size() > mail.MaxFileSize:
			return nil, errUnread(path, mail.ErrFileSize)
		case total > mail.MaxTotalSize:
			return nil, errUnread(path, mail.ErrTotalSize)
		}
	}
	for _, path := range paths {
		data, err := readFile(fsys, path)
		if err != nil {
			return nil, errUnread(path, files.Cause(err))
		}
		loaded = append(loaded, mail.File{Name: filepath.Base(path), Data: data})
	}
	return loaded, nil
}

func errUnread(path string, cause error) error {
	return fmt.Errorf("cannot read %s: %w", text.Harmless(path), cause)
}

func readFile(fsys files.FS, path string) ([]byte, error) {
	file, err := fsys.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	var content bytes.Buffer
	if info, err := file.Stat(); err == nil {
		content.Grow(int(min(info.Size(), mail.MaxFileSize)) + bytes.MinRead) // Growing as it is read would take twice the memory.
	}
	_, err = content.ReadFrom(io.LimitReader(file, mail.MaxFileSize+1))
	return content.Bytes(), err
}

// Read refuses files that are past a limit, or of which none will open. Whatever else is wrong with one is among the warnings.
func Read(given []mail.File, desk Desk) (*Submission, error) {
	parts, err := mail.Unpack(given...)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(parts, func(part *mail.Part) bool { return part.Damage == nil }) {
		return nil, errUnread(parts[0].Name, parts[0].Damage)
	}
	s := &Submission{}
	var messages []*mail.Message
	var inForms []facts.Finding
	for _, part := range parts {
		file := &File{Part: part, Kind: Other}
		inForms = append(inForms, file.identify(desk.Progress)...)
		s.Files = append(s.Files, file)
		if file.Trouble != "" {
			s.warn("%s was not read: %s.", part.Name, file.Trouble)
		}
		if file.Kind == Losses {
			if sheet := file.otherSchedule(); sheet != "" {
				s.warn("The sheet %q of %s looks like a schedule, and was not read: drop that file on the quote's items.", sheet, part.Name)
			}
		}
		if part.Message == nil {
			continue
		}
		for _, warning := range part.Message.Warnings {
			s.warn("%s: %s", part.Name, warning)
		}
		if listsEquipment(part.Message.Lines) {
			s.warn("The equipment listed in the text of %s was not read: copy it, and paste it into the quote's items.", part.Name)
		}
		if part.Carrier() == nil {
			messages = append(messages, part.Message)
		}
	}
	s.markRepeats()
	s.settle(append(facts.InMessages(messages), inForms...))
	s.suggestClass(messages, desk)
	if desk.Listing != nil {
		s.compareWithDesk(desk.Listing)
	}
	return s, nil
}

func (s *Submission) warn(format string, values ...any) {
	s.Warnings = append(s.Warnings, fmt.Sprintf(format, values...))
}

func (s *Submission) settle(found []facts.Finding) {
	const mostDoubts = 10
	var doubts []facts.Finding
	s.Facts, doubts = facts.Settle(found)
	for _, doubt := range doubts[:min(len(doubts), mostDoubts)] {
		s.warn("%s: not certain from %s, and so not taken.", Label(doubt.Field), doubt.Source())
	}
}

// Settled gives the facts that are in no conflict.
func (s *Submission) Settled() (settled []facts.Finding) {
	for _, fact := range s.Facts {
		if !fact.IsConflict() {
			settled = append(settled, fact.Values[0])
		}
	}
	return settled
}

// valuesOf gives what the sources say of a field.
func (s *Submission) valuesOf(field facts.Field) []facts.Finding {
	if at := slices.IndexFunc(s.Facts, func(fact facts.Fact) bool { return fact.Field == field }); at >= 0 {
		return s.Facts[at].Values
	}
	return nil
}

// compareWithDesk finds any like insured, and the producer that earlier quotes have for the sender's domain.
func (s *Submission) compareWithDesk(listing *index.Listing) {
	for _, insured := range s.valuesOf(facts.Insured) {
		for _, row := range listing.LikeInsureds(insured.Value, 0) {
			if !slices.Contains(s.Like, row) {
				s.Like = append(s.Like, row)
			}
		}
	}
	emails := s.valuesOf(facts.ProducerEmail)
	if len(emails) == 0 {
		return
	}
	domain := mail.Address{Email: emails[0].Value}.Domain()
	earlier := listing.ProducerAt(domain)
	if earlier == nil || mail.IsPublic(domain) {
		return
	}
	s.knowsProducer = true
	producer := facts.Finding{Field: facts.Producer, Value: earlier.Producer, Place: earlier.Number.String() + ", also from " + domain}
	s.Facts = slices.DeleteFunc(s.Facts, func(fact facts.Fact) bool { return fact.Field == facts.Producer })
	s.Facts = append(s.Facts, facts.Fact{Field: facts.Producer, Values: []facts.Finding{producer}})
	slices.SortStableFunc(s.Facts, func(a, b facts.Fact) int {
		return slices.Index(facts.Fields, a.Field) - slices.Index(facts.Fields, b.Field)
	})
}

// suggestClass takes, of classes that write the same thing, the one that the desk last used.
func (s *Submission) suggestClass(messages []*mail.Message, desk Desk) {
	names := map[string]string{}
	for _, class := range desk.Classes {
		names[class.ID] = class.Name
	}
	machinesIn := ""
	if at := slices.IndexFunc(s.Files, func(f *File) bool { return f.listsMachines }); at >= 0 {
		machinesIn = s.Files[at].Name
	}
	suggestion := facts.SuggestClass(messages, machinesIn, names)
	if len(suggestion.IDs) == 0 {
		return
	}
	s.Class, s.ClassSource = suggestion.IDs[0], suggestion.Source
	if desk.Listing == nil {
		return
	}
	for _, row := range desk.Listing.Rows {
		if at := slices.IndexFunc(suggestion.IDs, func(id string) bool { return slices.Contains(row.Classes, names[id]) }); at >= 0 {
			s.Class = suggestion.IDs[at]
			return
		}
	}
}

// Title is the subject of the first message, or else the name of the first file.
func (s *Submission) Title() string {
	if at := slices.IndexFunc(s.Files, func(f *File) bool { return f.Message != nil && f.Message.Subject != "" }); at >= 0 {
		return s.Files[at].Message.Subject
	}
	return s.Files[0].Name
}

// Kept gives the files to keep with the quote: all but those of which nothing could be had.
func (s *Submission) Kept() (kept []store.File) {
	for _, file := range s.Files {
		if len(file.Data) > 0 {
			kept = append(kept, store.File{Name: file.Name, Data: file.Data})
		}
	}
	return kept
}

// IsMailName reports whether a file's name is that of a message or a zip, which is no list by itself.
func IsMailName(name string) bool {
	return mail.IsMessageName(name) || strings.EqualFold(filepath.Ext(name), ".zip")
}
