package store

import (
	"cmp"

	"loadline/store/book"
	"loadline/tables/text"
)

// Book reads the book as of a day, or with none as of today.
func (s *Service) Book(span book.Span, on text.Date) (*book.Book, error) {
	listing, err := s.List()
	if err != nil {
		return nil, err
	}
	settings, _ := s.Settings() // Faulty tables leave the starting cap.
	return book.Of(listing.Rows, span, cmp.Or(on, s.today()), settings.LossFigures().Cap), nil
}
