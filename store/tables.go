package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"loadline/rating"
	"loadline/tables"
)

// loadedTables is the company's folder as it was last read.
type loadedTables struct {
	sync.Mutex
	stamp   string
	library *tables.Library
	broken  error
}

// Library returns the company's tables, which are read again only when a file in their folder has changed.
// When they are broken there are none: nothing may fall back to the built-in ones.
func (s *Service) Library() (*tables.Library, error) {
	if err := s.FindTables(); err != nil {
		return nil, err
	}
	l := &s.loaded
	l.Lock()
	defer l.Unlock()
	if stamp := stampOf(s.TablesDir); stamp != l.stamp {
		l.stamp = stamp
		l.library, l.broken = tables.LoadChecked(s.TablesDir, rating.CheckClass)
	}
	return l.library, l.broken
}

// FindTables is an error if the folder was named and is not there. A slip in its name, or a drive
// that is not connected, would otherwise rate the company's quotes on the published manuals.
func (s *Service) FindTables() error {
	if !s.TablesNamed {
		return nil
	}
	if _, err := os.Stat(s.TablesDir); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no tables folder %q; check its name, or make it with 'loadline tables init'", s.TablesDir)
	}
	return nil
}

func stampOf(folder string) string {
	files, err := os.ReadDir(folder)
	stamp := fmt.Appendln(nil, err)
	for _, file := range files {
		if info, err := os.Stat(filepath.Join(folder, file.Name())); err == nil {
			stamp = fmt.Appendln(stamp, file.Name(), info.Size(), info.Mode(), info.ModTime().UnixNano())
		}
	}
	return string(stamp)
}

// amendTables writes in the company's folder.
func (s *Service) amendTables(who Person, amend func(folder string) error) error {
	if err := s.MayAdminister(who, "change the settings or the tables"); err != nil {
		return err
	}
	if err := s.FindTables(); err != nil {
		return err
	}
	s.loaded.Lock()
	defer s.loaded.Unlock()
	s.loaded.stamp = "" // A file's time may be too coarse to tell.
	return amend(s.TablesDir)
}

// Settings reads the company's settings, even while the rest of its tables are broken.
func (s *Service) Settings() (tables.Settings, error) {
	if err := s.FindTables(); err != nil {
		return tables.Settings{}, err
	}
	return tables.ReadSettings(s.TablesDir)
}

// ChangeSettings makes a change to the settings as they are now, since another terminal may have saved others.
func (s *Service) ChangeSettings(who Person, change func(*tables.Settings)) error {
	return s.amendTables(who, func(folder string) error {
		settings, _ := tables.ReadSettings(folder) // Saving mends what cannot be read, or turns it into comments.
		change(&settings)
		return tables.SaveSettings(folder, settings)
	})
}

// SettleCommodity fixes a commodity's class for the whole company.
func (s *Service) SettleCommodity(who Person, name string, class int) error {
	return s.amendTables(who, func(folder string) error { return tables.SettleCommodity(folder, name, class) })
}
