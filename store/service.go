// Package store is everything that can be done to a desk. Screens and commands only ask and show.
//
// An operation that writes takes who does it, and checks its rules against the stored state in the
// transaction that writes, so that no check can go stale. It returns the quote as it then stands, or
// an error fit to show. When that is ErrRefused a rule forbade it, and nothing changed.
package store

import (
	"fmt"
	"time"

	"loadline/store/crashlog"
	"loadline/store/index"
	"loadline/store/internal/db"
	"loadline/store/team"
	"loadline/tables/text"
)

// A Service is one desk and the company's tables. It is safe for concurrent use.
type Service struct {
	// SampleFolder is where the demo keeps its made-up e-mail, ending in a separator. Any other desk has none.
	SampleFolder string

	TablesDir string
	// TablesNamed is set when somebody named that folder, which must then be there.
	TablesNamed bool
	Now         func() time.Time

	desk     *db.Desk
	loaded   loadedTables
	index    *index.Index
	accounts accounts
	editions editions
	// team is nil on a desk that has one user.
	team    *team.File
	editors editors
}

// New returns the service with the given desk file and tables folder. It reads neither yet.
func New(deskFile, tablesDir string, now func() time.Time) *Service {
	s := &Service{TablesDir: tablesDir, Now: now, desk: db.At(deskFile)}
	s.desk.Now, s.desk.Migrations = now, s.migrations()
	s.index = index.Of(s.desk)
	return s
}

// Throwaway is the same desk on another clock, for filling one that nobody keeps: its writes do not wait for the disk.
func (s *Service) Throwaway(now func() time.Time) *Service {
	other := New(s.DeskFile(), s.TablesDir, now)
	other.desk.Throwaway = true
	return other
}

func (s *Service) today() text.Date { return text.DateOf(s.Now()) }

// A refusal says which rule forbids something, and what to do.
type refusal struct{ error }

func (r refusal) Unwrap() []error { return []error{ErrRefused, r.error} }

func refuse(format string, args ...any) error { return refusal{fmt.Errorf(format, args...)} }

// A writer is one person's transaction on one quote.
type writer struct {
	*Service
	tx  *db.Tx
	who team.Member
	by  string
	// quote is as it stands in the transaction. Its Number is 0 until a new one has been written.
	quote Record
	// saved is the version that it has made the latest revision, and posted the account that it has written, if any.
	saved  *Version
	posted *Account
}

// write runs an operation on a quote, or with number 0 one that makes a quote. Every change goes through here.
func (s *Service) write(who Person, number Number, operation func(*writer) error) (Record, error) {
	member, err := s.member(who)
	if err != nil {
		return Record{}, err
	}
	w := &writer{Service: s, who: member, by: member.Name}
	err = s.desk.Update(func(tx *db.Tx) (err error) {
		w.tx = tx
		if number != 0 {
			if w.quote, err = tx.Quote(number); err != nil {
				return err
			}
			if err := s.ownIfNeverSaved(who, w.quote); err != nil {
				return err
			}
		}
		return crashlog.Guard(func() error { // The desk would take a panic for damage.
			if err := operation(w); err != nil {
				return err
			}
			return w.updateDigests()
		})
	})
	if err != nil {
		return Record{}, err
	}
	return w.quote, nil
}

// ownIfNeverSaved keeps a team's members out of one another's first drafts.
func (s *Service) ownIfNeverSaved(who Person, q Record) error {
	if s.team != nil && q.Revisions == 0 && q.Reviser != who.Login {
		return refuse("%s has never been saved, and is someone else's draft", q.Number)
	}
	return nil
}

// Any stands for whichever revision is the latest, where an operation asks which one was seen.
const Any = -1

// saw refuses to act on a later revision than the one that the person was shown.
func (w *writer) saw(revision int) error {
	if history := w.quote.History; revision != Any && revision != len(history) && len(history) > 0 {
		return refusal{&db.ConflictError{Number: w.quote.Number, Latest: history[len(history)-1]}}
	}
	return nil
}

// latest reads the quote's latest revision.
func (w *writer) latest() (Version, error) {
	revision, err := w.tx.Revision(w.quote.Number, 0)
	if err != nil {
		return Version{}, err
	}
	return w.thaw(revision)
}
