package store

import "loadline/store/index"

// Recent returns the listing, brought up to date. Its cost does not grow with the desk, so it may not be Complete.
func (s *Service) Recent() (*index.Listing, error) { return s.index.Recent() }

// Poll is Recent for a window that only keeps up with the others.
func (s *Service) Poll() (*index.Listing, error) { return s.index.Poll() }

// List returns a Complete listing.
func (s *Service) List() (*index.Listing, error) { return s.index.List() }

// Agenda tells what needs attention today.
func (s *Service) Agenda() index.Agenda { return index.AgendaOn(s.Now()) }

// Filters are those that a person is offered, in order.
func (s *Service) Filters(who Person) []index.Filter {
	if s.approves(who) {
		return index.ApproversFilters(who.Login)
	}
	return index.UsualFilters
}
