package tables

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"loadline/tables/text"
)

//go:embed new_class.toml
var starterClass string

// CheckClassName says why a company cannot give a name to a class of its own, if it cannot.
func CheckClassName(name string) error {
	switch {
	case Builtin().hasSection(name) || wording()[name] != nil:
		return fmt.Errorf("%s is a name that Loadline's own classes use; give yours another, like %s",
			text.Cited(name), text.Cited("our-"+name))
	case !className().MatchString(name):
		return fmt.Errorf("%s cannot name a class; use up to 60 lower-case letters, digits and hyphens, like fine-arts", text.Cited(name))
	}
	return nil
}

// NewClass writes an edition with a small class that works, and returns the file's name. It replaces no file and no class.
func NewClass(dir, name string, effective text.Date) (file string, err error) {
	if err := CheckClassName(name); err != nil {
		return "", err
	}
	file = name + ".toml"
	if file == settingsFile || file == settledFile {
		file = name + "-class.toml"
	}
	path := filepath.Join(dir, file)
	if _, err := os.Lstat(path); err == nil {
		return "", fmt.Errorf("%s is already there, and was left as it is; edit it, or choose another name", path)
	} else if !errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("%s cannot be written: %w", path, cause(err))
	}
	// A folder with faults is in use by nobody, and its author may well be starting afresh.
	if library, err := Load(dir); err == nil && library.Offering(name, effective) != nil {
		earlier := library.Offering(name, effective).Class(name)
		return "", fmt.Errorf("%s already has the class %s; edit that, or choose another name", filepath.Join(dir, earlier.File), name)
	}
	label := text.Capitalized(strings.ReplaceAll(name, "-", " "))
	filled := strings.NewReplacer("{{NAME}}", name, "{{LABEL}}", label, "{{DATE}}", string(effective)).Replace(starterClass)
	return file, writeText(dir, file, filled)
}
