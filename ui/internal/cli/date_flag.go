package cli

import (
	"time"

	"loadline/tables/text"
)

// A dateFlag takes a date in any of the ways that a field on screen does.
type dateFlag struct{ time.Time }

func (d *dateFlag) Set(typed string) (err error) {
	d.Time, err = text.Date(typed)
	return err
}

func (d *dateFlag) Type() string { return "DATE" }

func (d *dateFlag) String() string {
	if d.IsZero() {
		return ""
	}
	return d.Format(time.DateOnly)
}
