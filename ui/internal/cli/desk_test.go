package cli

import (
	"strings"
	"testing"
	"time"

	"loadline/store"
	"loadline/store/desktest"
)

func TestImportAndList(t *testing.T) {
	s := newShell(t)
	book := haulage + "\n{broken\n" + `{"insured": "Half Done", "coverages": [{"class": "transit", "limt": 5}]}` + "\n"
	s.given(book).refuses("import", "-").printsOnly("Q-000001\nQ-000002\n").says("line 2, column 2", "2 quotes saved, and 1 could not be read")
	s.done("list").prints("Q-000001 Ridge Haulage 2027-03-01 $5,040 Draft Motor truck cargo Q-000002 Half Done")
	s.done("export", "2", "--as", "json").prints(`"limt":5`)

	rows := decoded[listed](s.done("list", "--json"))
	if len(rows) != 2 || rows[0].ID != "Q-000001" || *rows[0].Premium != 5040 || rows[1].Premium != nil || rows[1].Status != "Draft" {
		t.Errorf("%+v", rows)
	}
	if found := decoded[listed](s.done("list", "CARGO", "ridge", "--json")); len(found) != 1 {
		t.Errorf("%+v", found)
	}
	s.done("list", "nobody").printsOnly("").says(`No quote matches "nobody"`)

	if _, err := store.New("desk.db", "tables", time.Now).Archive(store.Person{}, 1, true); err != nil {
		t.Fatal(err)
	}
	s.done("list", "ridge").printsOnly("").says("--all for 1 archived quote")
	s.done("list", "ridge", "--all").prints("Draft, archived")
}

func TestExport(t *testing.T) {
	s := newShell(t).saves(haulage)
	s.given(haulageWith(": 7", ": 8")).done("revise", "1", "-")

	s.done("export", "Q-000001").prints("DRAFT", "Ridge Haulage", "$5,760")
	s.done("export", "1", "--revision", "1", "--as", "worksheet").prints("× 7 = $5,040")
	s.given(s.done("export", "1", "--as", "json").out).done("rate", "-").prints("$5,760")
	s.refuses("export", "1", "--revision", "3").says("revision 3")
	s.refuses("export", "ridge").says(`"ridge"`)

	s.done("export", "1", "-o", "letter.PDF").printsOnly("")
	if !strings.HasPrefix(s.read("letter.PDF"), "%PDF-") {
		t.Error("that is no PDF")
	}
}

func TestAnExportReplacesNothingUnasked(t *testing.T) {
	s := newShell(t).saves(haulage)
	s.refuses("export", "1", "-o", s.file("letter.txt", "mine")).says("--force")
	holds(t, s.read("letter.txt"), "mine")
	s.done("export", "1", "-o", "letter.txt", "--force")
	holds(t, s.read("letter.txt"), "$5,040")
	s.refuses("export", "1", "-o", "desk.db", "--force").says("the desk itself")
	s.done("check")
}

func TestADraftThatWasNeverSavedExportsOnlyAsItsQuoteFile(t *testing.T) {
	s := newShell(t)
	if err := desktest.LeaveDraft("desk.db", `{"insured":"Ridge"}`); err != nil {
		t.Fatal(err)
	}
	s.refuses("export", "1").says("no saved revision", "--as json")
	s.done("export", "1", "--as", "json").prints(`{"insured":"Ridge","stamp":"1-0-`)
}

func TestBackupRestoreAndCheck(t *testing.T) {
	s := newShell(t).saves(haulage)
	s.done("backup", "b.db").prints("b.db")
	s.refuses("backup", "b.db").says("b.db")
	s.saves(haulageWith("Ridge", "Later")).done("check").prints("is sound: 2 quotes, 2 revisions")

	s.refuses("restore", s.file("letter.txt", strings.Repeat("Dear broker ", 5000))).says("letter.txt")
	_, kept, _ := strings.Cut(strings.TrimSpace(s.done("restore", "b.db").out), "kept as ")
	s.done("list", "later").printsOnly("")
	s.done("list", "later", "--db", kept).prints("Q-000002")
	s.given(haulage).done("import", "-").printsOnly("Q-000003\n")
	s.given(s.read("b.db")).done("restore", "-", "--db", "new.db")
	s.done("export", "1", "--db", "new.db").prints("$5,040")
}
