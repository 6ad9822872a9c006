package store

import (
	"slices"
	"sync"
)

// editors are the windows of this program that have a saved quote open, which on a server is everyone's.
type editors struct {
	sync.Mutex
	open    map[*Editing]Number
	changes int
}

// set records which quote a window has open, or with 0 that it has none.
func (all *editors) set(e *Editing, number Number) {
	all.Lock()
	defer all.Unlock()
	if all.open == nil {
		all.open = map[*Editing]Number{}
	}
	all.changes++
	all.open[e] = number
	if number == 0 {
		delete(all.open, e)
	}
}

// Others names the other people who have this window's quote open.
func (e *Editing) Others() (names []string) {
	all := &e.service.editors
	all.Lock()
	defer all.Unlock()
	for other, number := range all.open {
		if number == all.open[e] && other.who != e.who {
			names = append(names, e.service.Name(other.who))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
