package db

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"loadline/tables/safefile"
)

// A Migration brings some quotes from an earlier format to the format To. It must leave alone a quote that needs nothing.
type Migration struct {
	To  int
	Run func(*Tx, []Number) error
}

// errEarlierFormat stops an operation before it has read anything, so that the desk can be migrated first.
var errEarlierFormat = errors.New("the desk is of an earlier format")

// upToDate wraps work so that it refuses a desk that has migrations to run.
func (d *Desk) upToDate(work func(*txn) error) func(*txn) error {
	return func(t *txn) error {
		if t.format < formatVersion && d.Migrations != nil {
			return errEarlierFormat
		}
		return work(t)
	}
}

// migrating runs an operation. If that meets a desk of an earlier format, it migrates the desk and runs it again.
func (d *Desk) migrating(operation func() error) error {
	err := operation()
	if !errors.Is(err, errEarlierFormat) {
		return err
	}
	if err := d.migrate(); err != nil {
		err = d.explain(err, "write to")
		return fail(err, "the desk is from an earlier Loadline, and could not be brought up to date: %v", err)
	}
	return operation()
}

// migrate backs the desk up, and then runs its migrations in one transaction, so that a kill leaves it as it was.
func (d *Desk) migrate() error {
	d.migration.Lock()
	defer d.migration.Unlock()
	if format, err := d.format(); err != nil || format == formatVersion {
		return err
	}
	if err := os.MkdirAll(d.dailyFolder(), 0o700); err != nil {
		return err
	}
	temp, discard, err := d.Temp(d.dailyFolder())
	if err != nil {
		return err
	}
	defer discard()
	copyErr, err := d.copyTo(temp) // The copy is of the desk as it is, damage and all.
	if err := errors.Join(err, copyErr, temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return d.write(func(t *txn) error {
		if t.format == formatVersion {
			return nil // Another terminal has migrated it meanwhile.
		}
		// Only the terminal that migrates names its copy. Windows refuses one of two renames at once to the same name.
		backup := filepath.Join(d.dailyFolder(), fmt.Sprintf("format-%d.db", t.format))
		if err := safefile.Rename(safefile.Computer{}, temp.Name(), backup); err != nil {
			return err
		}
		d.OnMigrate(backup)
		numbers := make([]Number, t.Number)
		for i := range numbers {
			numbers[i] = Number(i + 1)
		}
		if err := (&Tx{txn: t, desk: d}).Migrate(t.format, numbers); err != nil {
			return err
		}
		return putJSON(t, metaBucket, formatKey, label{application, formatVersion})
	})
}

func (d *Desk) format() (format int, err error) {
	err = d.read(nil, func(t *txn) error {
		format = t.format
		return nil
	})
	return format, err
}

// Migrate runs on some quotes each migration that comes after their format. A number may have no quote.
func (tx *Tx) Migrate(format int, numbers []Number) error {
	for _, migration := range tx.desk.Migrations {
		if migration.To <= format {
			continue
		}
		if err := migration.Run(tx, numbers); err != nil {
			return err
		}
	}
	return nil
}
