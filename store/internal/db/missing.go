package db

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"time"

	"loadline/tables/safefile"
)

// A desk whose file is gone while its backups are still beside it has been lost, and is not a new one.
// Starting empty would give its numbers out again.

const replacedSuffix = ".replaced-"

// newestBackup is the newest daily backup or else the last desk that a restore replaced, or "".
func (d *Desk) newestBackup() (newest string) {
	if daily := d.dailyBackups(); len(daily) > 0 {
		return daily[len(daily)-1]
	}
	folder, name := filepath.Split(d.file())
	entries, _ := os.ReadDir(filepath.Clean(folder))
	for _, entry := range entries {
		// A dot after the time marks a file that only goes with a replaced desk, such as its lock.
		if when, replaced := strings.CutPrefix(entry.Name(), name+replacedSuffix); replaced && !strings.Contains(when, ".") {
			newest = filepath.Join(folder, entry.Name())
		}
	}
	return newest
}

// Missing gives ErrMissing, with the ways on, if the desk's file is gone and backups are beside it.
func (d *Desk) Missing() error {
	if exists(d.path) {
		return nil
	}
	newest := d.newestBackup()
	if newest == "" {
		return nil
	}
	return fail(ErrMissing, "%s is missing, though it has backups, so Loadline has stopped. If the file was moved, put it back.\n"+
		"To go back to the newest backup, run: %s\n"+
		"To start anew with an empty desk, run: %s", d.path, d.Command("restore "+Quoted(newest)), d.Command("restore --empty"))
}

// Command is a command line for this desk, which names it unless it is in its usual place.
func (d *Desk) Command(arguments string) string {
	if usual, _ := DefaultPath(); d.path == usual && os.Getenv("LOADLINE_DB") == "" {
		return "loadline " + arguments
	}
	return "loadline " + arguments + " --db " + Quoted(d.path)
}

// Quoted writes a path as one argument, for a Unix shell and for PowerShell alike.
func Quoted(path string) string {
	if strings.ContainsAny(path, "$`\"!") {
		return "'" + path + "'"
	}
	return `"` + path + `"`
}

// StartAnew makes an empty desk where the file is missing. Its numbers go on from those of the newest backup.
// The daily backups move to keptAt, so that those of the new desk never push them out.
func (d *Desk) StartAnew() (keptAt string, err error) {
	if exists(d.path) {
		return "", fail(ErrRefused, "%s is there, and an empty desk is started only in place of one that is missing", d.path)
	}
	if _, err := d.replace(func(empty *os.File) error { return errors.Join(empty.Close(), initializeFile(empty.Name())) }); err != nil {
		return "", describe(err, "write to", d.path)
	}
	if len(d.dailyBackups()) == 0 {
		return "", nil
	}
	keptAt = unusedName(d.dailyFolder() + "-until-" + d.Now().Format(time.DateOnly))
	return keptAt, describe(safefile.Rename(safefile.Computer{}, d.dailyFolder(), keptAt), "rename", d.dailyFolder())
}
