package store

import (
	"errors"
	"fmt"
	"io"
	"os"

	"loadline/store/internal/db"
)

// DefaultDeskFile is the desk's place in the user's own data folder.
func DefaultDeskFile() (string, error) { return db.DefaultPath() }

// DeskFile is where the quotes are kept.
func (s *Service) DeskFile() string { return s.desk.Path() }

// Warning says what is amiss with a desk that can still be read, or is empty.
func (s *Service) Warning() string { return s.desk.Warning() }

var errOnlyLocally = refuse("a team's desk is backed up and restored only on its server")

// Backup copies the desk to a file.
func (s *Service) Backup(who Person, file string, replace bool) error {
	if who.Login != "" {
		return errOnlyLocally
	}
	return s.desk.Backup(file, replace)
}

// Restored is what a restore leaves to be done.
type Restored struct {
	// KeptAt is where the desk that it replaced is kept, or "" if there was none.
	KeptAt string
	// Lacks is what that desk had and the backup has not, and CatchUp the command line that brings it back.
	Lacks   []db.Lack
	CatchUp string
	// Unread is set if that desk could not be read, so that Lacks is not known.
	Unread bool
}

// Restore makes a backup the desk.
func (s *Service) Restore(who Person, file string) (restored Restored, err error) {
	if who.Login != "" {
		return restored, errOnlyLocally
	}
	if restored.KeptAt, err = s.desk.Restore(file); err != nil || restored.KeptAt == "" {
		return restored, err
	}
	lacks, unread := s.desk.Lacks(db.At(restored.KeptAt))
	restored.Lacks, restored.Unread = lacks, unread != nil
	restored.CatchUp = s.desk.Command("import " + db.Quoted(restored.KeptAt))
	return restored, nil
}

// RestoreFrom is Restore of a backup that has no file.
func (s *Service) RestoreFrom(who Person, backup io.Reader) (Restored, error) {
	if who.Login != "" {
		return Restored{}, errOnlyLocally
	}
	spooled, discard, err := s.desk.Temp(os.TempDir())
	if err == nil {
		defer discard()
		_, err = io.Copy(spooled, backup)
		err = errors.Join(err, spooled.Close())
	}
	if err != nil {
		return Restored{}, fmt.Errorf("the backup could not be held in %s: %w", os.TempDir(), err)
	}
	return s.Restore(who, spooled.Name())
}

// StartAnew makes an empty desk in place of one that is missing, and says where its daily backups are kept.
func (s *Service) StartAnew(who Person) (keptAt string, err error) {
	if who.Login != "" {
		return "", errOnlyLocally
	}
	return s.desk.StartAnew()
}

// Missing says what to do if the desk's file is gone and its backups are still there.
func (s *Service) Missing() error { return s.desk.Missing() }

// Track has a hidden file removed by the next save, if the program is killed before it calls done.
func (s *Service) Track(hidden string) (done func()) { return s.desk.Track(hidden) }

// Check reads the whole desk for damage.
func (s *Service) Check() (db.Report, error) { return s.desk.Check() }

// GiveWay has slow work on the desk call pause between its steps. It must be set before any has begun.
func (s *Service) GiveWay(pause func()) { s.desk.GiveWay = pause }

// DailyBackup makes today's backup, unless there is one. It may be slow.
func (s *Service) DailyBackup() error { return s.desk.DailyBackup() }
