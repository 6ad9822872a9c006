package db

import "cmp"

// ID is what a quote goes by: its policy number once it has one, and until then its own.
func (s Summary) ID() string { return cmp.Or(s.Policy, s.Number.String()) }
