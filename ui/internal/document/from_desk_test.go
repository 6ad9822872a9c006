package document_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/document"
)

var (
	alone   store.Person
	deskDay = time.Date(2027, 1, 15, 9, 0, 0, 0, time.UTC)
)

func deskIn(folder string) *store.Service {
	return store.New(filepath.Join(folder, "desk.db"), filepath.Join(folder, "tables"), func() time.Time { return deskDay })
}

func finalHaulage(s *store.Service) *store.Quote {
	file := must(quote.Parse(`{"insured": "Ridge Haulage", "effective": "2027-03-01", "coverages": [{"class": "motor-truck-cargo",
		"method": "per-vehicle", "limit": 60000, "vehicles": 7, "commodity": "Shoes", "commodity_class": 3, "rate": 1.20,
		"features": {"area": "average", "vehicle_protection": "average", "radius": "average", "owner_operators": "average",
		"fleet": "average", "financial": "average"}}]}`))
	work := store.Work{Quote: file, Basis: s.BasisOf(&store.Quote{}, must(s.Library()))}
	return must(s.Edit(alone, &store.Quote{}).Save(1, work, store.Saving{Final: true}))
}

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// everyDocument is the text of each document of a quote, by its file's name.
func everyDocument(s *store.Service, number store.Number, revision int) map[string]string {
	source, texts := must(document.OfRevision(s, alone, number, revision)), map[string]string{}
	source.Today = "2027-01-15"
	for _, request := range source.Available() {
		made := must(document.Compose(source.Source, request))
		texts[made.FileName] = strings.Join(strings.Fields(made.Text()), " ")
	}
	return texts
}

func TestDocumentsOutlastChangesToTablesAndSettings(t *testing.T) {
	folder := t.TempDir()
	s := deskIn(folder)
	must(0, tables.SaveSettings(s.TablesDir, tables.Settings{Company: "First Company", ValidDays: 30, CommissionPercent: "10"}))
	q := finalHaulage(s)
	must(s.Bind(alone, q.Number, store.Binding{Seen: 1}))
	_, _, err := s.Enter(alone, q.Number, store.Any,
		store.Transaction{Entry: policy.Entry{Kind: policy.EntryCancel, On: text.DateOf(deskDay.AddDate(0, 6, 0))}})
	must(0, err)
	pdf := func(s *store.Service) []byte {
		return must(must(document.Compose(must(document.OfRevision(s, alone, q.Number, 0)).Source,
			document.Request{Kind: document.Binder})).PDF())
	}
	then, binder := everyDocument(s, q.Number, 0), pdf(s)

	must(0, tables.SaveSettings(s.TablesDir, tables.Settings{Company: "Another Company", ValidDays: 5, CommissionPercent: "20",
		BinderDays: 60}))
	must(0, os.WriteFile(filepath.Join(s.TablesDir, "2026.toml"),
		[]byte("effective = 2026-01-01\nname = \"Taxed\"\n[taxes.FL]\nTax = \"5% of premium\"\n"), 0o666))
	later := store.New(s.DeskFile(), s.TablesDir, func() time.Time { return deskDay.AddDate(3, 0, 0) })
	must(later.Library())
	now := everyDocument(later, q.Number, 0)
	for name, text := range then {
		if now[name] != text || !strings.HasPrefix(text, "First Company") {
			t.Errorf("%s read:\n%s\nand now reads:\n%s", name, text, now[name])
		}
	}
	if len(then) != 9 || !bytes.Equal(binder, pdf(later)) {
		t.Errorf("there are %d documents, or the binder's PDF changed", len(then))
	}
}

func TestAPolicyBoundWithoutACompanyTakesTodays(t *testing.T) {
	s := deskIn(t.TempDir())
	q := finalHaulage(s)
	must(s.Bind(alone, q.Number, store.Binding{Seen: 1}))
	must(0, tables.SaveSettings(s.TablesDir, tables.Settings{Company: "Named Later", ValidDays: 30}))
	texts := everyDocument(store.New(s.DeskFile(), s.TablesDir, s.Now), q.Number, 0)
	if !strings.HasPrefix(texts["IM-000001-binder"], "Named Later") || strings.Contains(texts["Q-000001-rev1-letter"], "Named Later") {
		t.Errorf("the documents are %q", texts)
	}
}

func TestEveryDocumentOfAFormatOneDeskComesOut(t *testing.T) {
	s := deskIn(t.TempDir())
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
		"Premium $5,040", "BINDER OF INSURANCE", "Altered 1 Portable asphalt plant OS200-3318 $640,000 $500,000",
		"Due: (-392) × .710 = -$278", "Return premium $4,412", "Net to the company -$4,412.00", "Charged in all $4,705",
	} {
		if !strings.Contains(all.String(), want) {
			t.Errorf("no document holds %q", want)
		}
	}
}
