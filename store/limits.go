package store

import (
	"unicode/utf8"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// mostInNote is the length of a note, a reason or a name. It is that of a text in a file, so that what is saved can be exported.
const mostInNote = quote.MaxText

// fitsNote refuses a note, a reason or a name that is too long to keep. What names the field, as in "the reason".
func fitsNote(what, words string) error {
	length := utf8.RuneCountInString(words)
	if length <= mostInNote {
		return nil
	}
	return refuse("%s has %s, and may have at most %s. Nothing was saved; shorten it and try again",
		what, text.Counted(length, "character"), text.Counted(mostInNote, "character"))
}
