package store

import "loadline/store/book"

// Book reads the book.
func (s *Service) Book(span book.Span) (*book.Book, error) {
	listing, err := s.List()
	if err != nil {
		return nil, err
	}
	return book.Of(listing.Rows, span, s.today()), nil
}
