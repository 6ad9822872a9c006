package service

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"loadline/rating"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/document"
)

// everyDocument is the text of each document of a quote, by its file's name.
func everyDocument(s *Service, number Number, revision int) map[string]string {
	source, texts := must(s.Documents(alone, number, revision)), map[string]string{}
	source.Today = "2027-01-15"
	for _, request := range source.Available() {
		made := must(document.Compose(source.Source, request))
		texts[made.FileName] = strings.Join(strings.Fields(made.Text()), " ")
	}
	return texts
}

func TestDocumentsOutlastChangesToTablesAndSettings(t *testing.T) {
	folder := t.TempDir()
	s := serviceIn(folder)
	must(0, tables.SaveSettings(s.TablesDir, tables.Settings{Company: "First Company", ValidDays: 30, CommissionPercent: "10"}))
	q := quoted(s, haulage)
	must(s.Bind(alone, q.Number, Binding{Seen: 1}))
	_, _, err := s.Enter(alone, q.Number, Any, Transaction{Entry: rating.Entry{Kind: rating.EntryCancel, On: text.DateOf(today.AddDate(0, 6, 0))}})
	must(0, err)
	pdf := func(s *Service) []byte {
		return must(must(document.Compose(must(s.Documents(alone, q.Number, 0)).Source, document.Request{Kind: document.Binder})).PDF())
	}
	then, binder := everyDocument(s, q.Number, 0), pdf(s)

	must(0, tables.SaveSettings(s.TablesDir, tables.Settings{Company: "Another Company", ValidDays: 5, CommissionPercent: "20", BinderDays: 60}))
	must(0, os.WriteFile(filepath.Join(s.TablesDir, "2026.toml"), []byte("effective = 2026-01-01\nname = \"Taxed\"\n[taxes.FL]\nTax = \"5% of premium\"\n"), 0o666))
	later := New(s.DeskFile(), s.TablesDir, func() time.Time { return today.AddDate(3, 0, 0) })
	must(later.Library())
	now := everyDocument(later, q.Number, 0)
	for name, text := range then {
		if now[name] != text || !strings.HasPrefix(text, "First Company") {
			t.Errorf("%s read:\n%s\nand now reads:\n%s", name, text, now[name])
		}
	}
	if len(then) != 8 || !bytes.Equal(binder, pdf(later)) {
		t.Errorf("there are %d documents, or the binder's PDF changed", len(then))
	}
}

func TestAPolicyBoundWithoutACompanyTakesTodays(t *testing.T) {
	s := serviceIn(t.TempDir())
	q := quoted(s, haulage)
	must(s.Bind(alone, q.Number, Binding{Seen: 1}))
	must(0, tables.SaveSettings(s.TablesDir, tables.Settings{Company: "Named Later", ValidDays: 30}))
	texts := everyDocument(New(s.DeskFile(), s.TablesDir, s.Now), q.Number, 0)
	if !strings.HasPrefix(texts["IM-000001-binder"], "Named Later") || strings.Contains(texts["Q-000001-rev1-letter"], "Named Later") {
		t.Errorf("the documents are %q", texts)
	}
}

func TestEveryDocumentOfAFormatOneDeskComesOut(t *testing.T) {
	s := serviceIn(t.TempDir())
	must(0, os.WriteFile(s.DeskFile(), must(os.ReadFile("../../../store/testdata/format-1.db")), 0o600))
	var all strings.Builder
	for _, row := range must(s.List()).Rows {
		for revision := 0; revision <= row.Revisions && row.Revisions > 0; revision++ {
			for _, text := range everyDocument(s, row.Number, revision) {
				all.WriteString(text)
			}
		}
	}
	for _, want := range []string{
		"Premium $5,040", "BINDER OF INSURANCE", "Altered Portable asphalt plant OS200-3318 $640,000 $500,000",
		"Due: (-392) × .710 = -$278", "Return premium $4,412", "Net to the company -$4,412.00", "Charged in all $4,705",
	} {
		if !strings.Contains(all.String(), want) {
			t.Errorf("no document holds %q", want)
		}
	}
}
