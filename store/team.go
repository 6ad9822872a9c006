package store

import (
	"cmp"
	"os"

	"loadline/store/team"
	"loadline/tables/text"
)

// A Person is who does something. The zero value is the one user of a desk that has no team.
// What a member of a team may do is looked up each time, so that a change to the team file applies at once.
type Person struct{ Login string }

// UseTeam makes this a team's desk, on which nothing is written but by a member. It must come before any operation.
func (s *Service) UseTeam(file *team.File) { s.team = file }

// HasTeam reports whether the desk is being served to a team.
func (s *Service) HasTeam() bool { return s.team != nil }

// member finds out what a person may do. The one user of a desk may do anything.
func (s *Service) member(who Person) (team.Member, error) {
	if s.team == nil {
		name := cmp.Or(os.Getenv("USER"), os.Getenv("USERNAME"), os.Getenv("LOGNAME"))
		if library, err := s.Library(); err == nil {
			name = cmp.Or(library.Settings().Underwriter, name)
		}
		return team.Member{Name: text.Harmless(name), Authority: team.Authority{Approves: true, Administers: true}}, nil
	}
	current, _ := s.team.Current() // The server reports a fault in the file.
	member, found := current.Member(who.Login)
	if !found {
		return team.Member{Login: who.Login, Name: who.Login}, refuse("%q is no longer in the team file, and so can change nothing",
			who.Login)
	}
	return member, nil
}

// Name is how a person is recorded. Alone, that is the underwriter in the settings, or else the computer's login.
func (s *Service) Name(who Person) string {
	member, _ := s.member(who)
	return member.Name
}

// approves reports whether a person approves the referrals of others in a team.
func (s *Service) approves(who Person) bool {
	member, _ := s.member(who)
	return s.team != nil && member.Approves
}

// MayAdminister says why a person may not do something that binds the whole company, if they may not.
func (s *Service) MayAdminister(who Person, what string) error {
	member, err := s.member(who)
	if err == nil && !member.Administers {
		return refuse("%s may not %s; that takes an authority with administers = true in the team file", member.Name, what)
	}
	return err
}
