package store

import (
	"fmt"

	"loadline/store/index"
	"loadline/store/team"
	"loadline/tables"
)

// A DeskState differs from an earlier one if anything has changed that a window follows:
// the quotes, the tables, the team, or who has which quote open.
type DeskState struct {
	listing *index.Listing
	editors int
	library *tables.Library
	team    *team.Team
	faults  string
}

// State looks at the desk once, so that a server's windows need not each do so.
func (s *Service) State() (state DeskState) {
	listing, deskFault := s.Recent()
	if deskFault == nil {
		state.listing = listing
	}
	library, tablesFault := s.Library()
	state.library, state.faults = library, fmt.Sprint(deskFault, tablesFault, s.Warning())
	if s.team != nil {
		state.team, _ = s.team.Current()
	}
	s.editors.Lock()
	defer s.editors.Unlock()
	state.editors = s.editors.changes
	return state
}
