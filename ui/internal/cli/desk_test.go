package cli

import (
	"strings"
	"testing"

	"loadline/store"
	"loadline/store/desktest"
)

func TestAnArchivedQuoteIsListedOnlyWhenAskedFor(t *testing.T) {
	s := newShell(t).saves(haulage)
	if _, err := s.service().Archive(store.Person{}, 1, true); err != nil {
		t.Fatal(err)
	}
	s.done("list", "ridge").printsOnly("").says("--all for 1 archived quote")
	s.done("list", "ridge", "--all").prints("Draft, archived")
}

func TestADraftThatWasNeverSavedExportsOnlyAsItsQuoteFile(t *testing.T) {
	s := newShell(t)
	if err := desktest.LeaveDraft("desk.db", `{"insured":"Ridge"}`); err != nil {
		t.Fatal(err)
	}
	s.refuses("export", "1").says("no saved revision", "--as json")
	s.done("export", "1", "--as", "json").prints(`{"insured":"Ridge","stamp":"1-0-`)
}

func TestALongFileThatIsNoDeskIsNotRestored(t *testing.T) {
	s := newShell(t).saves(haulage)
	s.refuses("restore", s.file("letter.txt", strings.Repeat("Dear broker ", 5000))).says("letter.txt")
	s.done("list").prints("Ridge Haulage")
}
