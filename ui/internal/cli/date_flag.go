package cli

import (
	"time"

	"loadline/tables/text/typed"
)

// A dateFlag takes a date in any of the ways that a field on screen does.
type dateFlag struct{ time.Time }

func (d *dateFlag) Set(text string) (err error) {
	d.Time, err = typed.Date(text)
	return err
}

func (d *dateFlag) Type() string { return "DATE" }

func (d *dateFlag) String() string {
	if d.IsZero() {
		return ""
	}
	return d.Format(time.DateOnly)
}
