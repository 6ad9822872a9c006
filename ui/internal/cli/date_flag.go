package cli

import (
	"loadline/tables/text"
)

// A dateFlag takes a date in any of the ways that a field on screen does.
type dateFlag struct{ text.Date }

func (d *dateFlag) Set(typed string) (err error) {
	d.Date, err = text.ReadDate(typed)
	return err
}

func (d *dateFlag) Type() string { return "DATE" }

func (d *dateFlag) String() string {
	return string(d.Date)
}
