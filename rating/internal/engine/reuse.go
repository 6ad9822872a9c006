package engine

import (
	"sync"

	"loadline/tables"
)

// What one rating leaves for the next, so that a book of small quotes allocates little and seldom looks a table up twice.
// docs/speed.md has what it saves.

var worksheets = sync.Pool{New: func() any { return &worksheet{found: new(foundTables)} }}

// scopeRoom is enough for a small quote's scopes.
type scopeRoom struct {
	scopes [8]Scope
	used   int
	opened [4]*Scope
	lists  [2][]Scope
	// coverages are those of the result that is being overwritten.
	coverages []Coverage
}

func newWorksheet(request Request) *worksheet {
	s, overwritten := worksheets.Get().(*worksheet), request.Overwrite
	request.Overwrite = nil
	if overwritten == nil {
		overwritten = new(Result)
	}
	s.room.coverages = overwritten.Coverages
	*overwritten = Result{Edition: request.Tables.Name}
	s.Request, s.Result, s.Class = request, overwritten, WholeQuote
	s.opened, s.lists = s.room.opened[:0], s.room.lists[:0]
	return s
}

// finish returns the result. The worksheet is used again unless a Fix, or what a ledger was told, may still refer to it.
func (s *worksheet) finish() *Result {
	result := s.Result
	if !s.Recording() && s.InForce == nil && len(result.Problems)+len(result.Referrals)+len(result.Notices) == 0 {
		*s = worksheet{found: s.found}
		worksheets.Put(s)
	}
	return result
}

// newCoverages gives blank coverages.
func (s *worksheet) newCoverages(n int) []Coverage {
	if len(s.room.coverages) < n {
		return make([]Coverage, n)
	}
	coverages := s.room.coverages[:n]
	for i := range coverages {
		coverages[i] = Coverage{Charges: coverages[i].Charges[:0], Steps: coverages[i].Steps[:0]}
	}
	return coverages
}

// newScopes gives blank scopes.
func (s *worksheet) newScopes(n int) []Scope {
	room := &s.room
	if room.used+n > len(room.scopes) {
		return make([]Scope, n)
	}
	room.used += n
	return room.scopes[room.used-n : room.used : room.used]
}

// foundTables remembers the latest look-ups, each in a slot chosen by the table's name.
type foundTables [32]struct {
	edition *tables.Edition
	class   *Class
	table   *tables.Table
}

// Table finds a table in the class's own section or in one that it shares.
// It is empty when the edition lacks it, and a look-up in it is then a problem.
func (s *worksheet) Table(name string) *tables.Table {
	found := &s.found[(3*len(name)+int(name[0]))%len(s.found)]
	if found.edition == s.Tables && found.class == s.Class && found.table.Name == name {
		return found.table
	}
	for _, section := range s.Class.TableSections {
		if table := s.Tables.Table(section, name); table != nil {
			found.edition, found.class, found.table = s.Tables, s.Class, table
			return table
		}
	}
	return &tables.Table{Section: s.Class.ID, Name: name}
}
