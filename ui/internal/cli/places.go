package cli

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"loadline/rating"
	"loadline/store"
	"loadline/tables"
	"loadline/ui/internal/files"
)

// Where the desk and the tables are: a flag, else the environment, else the user's own folders.

func (a *app) deskFile() (string, error) {
	if named := cmp.Or(a.db, a.Getenv("LOADLINE_DB")); named != "" {
		return named, nil
	}
	path, err := store.DefaultDeskFile()
	if err != nil {
		return "", fmt.Errorf("there is no home folder to keep quotes in (%w); name a file with --db", err)
	}
	return path, nil
}

func (a *app) namedTables() string { return cmp.Or(a.tablesDir, a.Getenv("LOADLINE_TABLES")) }

func (a *app) tablesFolder() string {
	if a.Session != nil {
		return a.Session.Service.TablesDir
	}
	if named := a.namedTables(); named != "" {
		return named
	}
	usual, err := tables.DefaultDir()
	beside := a.teamTables()
	if beside != "" && (err != nil || !isThere(usual)) {
		return beside
	}
	if err == nil {
		return usual
	}
	// Someone with no home folder has no tables of their own, as with a folder that is not there.
	return filepath.Join(os.TempDir(), "loadline-tables-"+rand.Text())
}

// teamTables is the folder tables beside a desk that is served, or has been. It is empty if there is none.
func (a *app) teamTables() string {
	desk, err := a.deskFile()
	if err != nil {
		return ""
	}
	beside := func(name string) string { return filepath.Join(filepath.Dir(desk), name) }
	if (a.serving || isThere(beside("host_key"))) && isThere(beside("tables")) {
		return beside("tables")
	}
	return ""
}

func isThere(path string) bool {
	_, err := files.Computer.Stat(path) //nolint:forbidigo // The program's own places, which no session names.
	return !errors.Is(err, fs.ErrNotExist)
}

// service touches neither the desk nor the tables.
func (a *app) service() (*store.Service, error) {
	if a.Session != nil {
		return a.Session.Service, nil
	}
	file, err := a.deskFile()
	if err != nil {
		return nil, err
	}
	return a.serviceOn(file), nil
}

// serviceOn is the service of a desk file, or with "" of the tables alone.
func (a *app) serviceOn(file string) *store.Service {
	desk := store.New(file, a.tablesFolder(), a.Now)
	desk.OnMigrate(func(backup string) {
		a.sayf("This desk is from an earlier Loadline. It is backed up as %s, and is being brought up to date.", backup)
	})
	desk.TablesNamed = a.namedTables() != ""
	return desk
}

// onDesk runs a command that needs the desk, and passes on what is amiss with one that could still be read.
func (a *app) onDesk(work func(desk *store.Service, args []string) error) func(*cobra.Command, []string) error {
	return a.runs(func(args []string) error {
		desk, err := a.service()
		if err != nil {
			return err
		}
		err = work(desk, args)
		if err == nil && desk.Warning() != "" {
			a.sayf("loadline: %s", desk.Warning())
		}
		return err
	})
}

// onQuote runs a command on the saved quote that its first argument names.
func (a *app) onQuote(work func(desk *store.Service, number store.Number, rest []string) error) func(*cobra.Command, []string) error {
	return a.onDesk(func(desk *store.Service, args []string) error {
		number, err := desk.Find(args[0])
		if err != nil {
			return err
		}
		return work(desk, number, args[1:])
	})
}

// library loads the tables that quotes are rated on.
func (a *app) library() (*tables.Library, error) {
	desk := a.serviceOn("")
	if a.Session != nil {
		desk = a.Session.Service
	}
	if err := desk.FindTables(); err != nil {
		return nil, err
	}
	library, err := desk.Library()
	if err != nil {
		return nil, fmt.Errorf("nothing is rated until the tables in %s are mended:\n%w", desk.TablesDir, err)
	}
	return library, nil
}

// libraryIn loads a folder that a command is about, and which must therefore be there.
func (a *app) libraryIn(dir string) (library *tables.Library, err error) {
	if _, err := a.Files.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no folder %q; 'loadline tables init' makes one", dir)
	}
	err = a.Files.WithSystemPath(dir, false, func(path string) (err error) {
		library, err = tables.LoadChecked(path, rating.CheckClass) //nolint:forbidigo // WithSystemPath has vetted it.
		if err != nil {
			return fmt.Errorf("the tables in %s cannot be used:\n%w", dir, err)
		}
		return nil
	})
	return library, err
}
