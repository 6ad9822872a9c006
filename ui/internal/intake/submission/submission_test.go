package submission

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/ui/internal/files"
	"loadline/ui/internal/intake/facts"
	"loadline/ui/internal/intake/mail"
	"loadline/ui/internal/intake/mail/mailtest"
)

const class = "aais-contractors-equipment"

var today = time.Date(2027, time.January, 15, 0, 0, 0, 0, time.UTC)

func read(t testing.TB, given ...mail.File) (*Submission, Taken) {
	t.Helper()
	s, err := Read(given, Desk{Classes: rating.Classes()})
	if err != nil {
		t.Fatal(err)
	}
	request := rating.Request{Tables: tables.Builtin(), Today: today}
	q, _ := WithFacts(quote.Object().WithCoverages(quote.Object().With("class", quote.Text(class))), s.Settled(), request)
	return s, s.WithLists(q, request, nil)
}

type tally struct {
	Count int
	Total decimal.Decimal
}

// tallyOf gives the count and the total of a list, as fmt prints a *tally.
func tallyOf(list *quote.Value, key string) string {
	if list == nil {
		return fmt.Sprint((*tally)(nil))
	}
	sum := &tally{Count: len(list.Items())}
	for _, row := range list.Items() {
		sum.Total = sum.Total.Add(row.Field(key).Figure().Amount)
	}
	return fmt.Sprint(sum)
}

// TestMadeUpSubmissions holds each message in testdata to expected.json: the facts that it must give, those that it may, and no other.
func TestMadeUpSubmissions(t *testing.T) {
	var expected map[string]struct {
		Must          map[string]json.RawMessage
		May           map[string][]string
		Conflicts     []facts.Field
		Files         map[string]Kind
		Items, Losses *tally
	}
	data, _ := os.ReadFile("testdata/expected.json")
	if err := json.Unmarshal(data, &expected); err != nil {
		t.Fatal(err)
	}
	for name, want := range expected {
		given, err := Load(files.Computer, []string{filepath.Join("testdata", name)})
		if err != nil {
			t.Fatal(err)
		}
		s, taken := read(t, given...)
		for _, field := range facts.Fields {
			key, got := string(field), Held(taken.Quote, field)
			if field == facts.Lender {
				key, got = "lenders", taken.Quote.At("interests[0].name").String()
			}
			if must := strings.Trim(string(want.Must[key]), `"`); got != must && !slices.Contains(want.May[key], got) {
				t.Errorf("%s: %s is %q, want %q", name, key, got, must)
			}
			if isConflict := len(s.valuesOf(field)) > 1; isConflict != slices.Contains(want.Conflicts, field) {
				t.Errorf("%s: %s has %v", name, key, s.valuesOf(field))
			}
		}
		for _, file := range s.Files {
			if kind, isListed := want.Files[file.Name]; isListed && file.Kind != kind || !isListed && file.Kind != Other {
				t.Errorf("%s: %s was taken for %s", name, file.Name, file.Kind)
			}
		}
		items, losses := tallyOf(taken.Quote.At("coverages[0].items"), "value"), tallyOf(taken.Quote.Field("losses"), "incurred")
		if items != fmt.Sprint(want.Items) || losses != fmt.Sprint(want.Losses) || len(s.Warnings) > 0 {
			t.Errorf("%s: the items are %s, the losses %s, and the warnings %q", name, items, losses, s.Warnings)
		}
	}
}

func TestAFileIsToldByWhatItHolds(t *testing.T) {
	for content, want := range map[string]Kind{
		"Description,Value\nWidget press,5000\n":                                                         Schedule,
		"Excavator,100000\nWheel loader,80000\nDozer,90000\n":                                            Schedule,
		"Item,Serial no,Amount\nGizmo,G-1,5000\n":                                                        Schedule,
		"Description,ACV,Replacement cost\nExcavator,100000,140000\n":                                    Schedule,
		"Date of loss,Description,Paid,Incurred\n1/2/2025,Excavator stolen,5000,5000\n":                  Losses,
		"Description,Amount\nCash,50000\nReceivables,120000\nEquipment,400000\n":                         Other,
		"Year,Make,Model,VIN,GVW,Cost new\n2020,Grubb,Dump truck,1X,33000,90000\n":                       Other,
		"Driver,License,Date of birth,Years\nA Driver,123456,1/2/1980,12\n":                              Other,
		"Coverage,Limit,Premium\nContractors equipment,500000,6850\nRented equipment,100000,500\n":       Other,
		"Project,Owner,Contract value\nElm St paving,City of Ada,250000\nSchool lot,Ada schools,90000\n": Other,
		"Bill to: Ridge\nDescription,Serial,Price\nExcavator,X-1,100000\n":                               Other,
		"Dear Lee\nWe bought an excavator for $100,000.\nIt is kept in the yard.\nYours\n":               Other,
		"Commercial insurance application\nLoss history\nDate of loss,Paid,Reserve\n1/2/2025,5,0\n":      Other,
		"\x89PNG\r\n\x1a\n\x00\x00\x01\x02\x03\x04":                                                      Other,
	} {
		s, _ := read(t, mailtest.File("schedule of losses.csv", content))
		if s.Files[0].Kind != want || len(s.Warnings) > 0 {
			t.Errorf("%q was taken for %s, with %q", content, s.Files[0].Kind, s.Warnings)
		}
	}
}

func TestNoItemIsCountedTwice(t *testing.T) {
	const heading, excavator = "Description,Serial,Value\n", "Excavator,X-1,100000\n"
	for second, want := range map[string]string{
		excavator:                         "&{1 100000}",
		"Dozer,D-1,50000\n":               "&{2 150000}",
		"Excavator,X-1,90000\n":           "<nil>",
		"Excavator,,100000\nDozer,,500\n": "<nil>",
	} {
		_, taken := read(t, mailtest.File("a.csv", heading+excavator), mailtest.File("b.csv", heading+second))
		if got := tallyOf(taken.Quote.At("coverages[0].items"), "value"); got != want || (want == "<nil>") != (len(taken.Rivals) == 2) {
			t.Errorf("with %q the items are %s", second, got)
		}
	}
}

func TestAFileThatCannotBeReadIsKeptWithAWarning(t *testing.T) {
	written := "From: a@b.example\nSubject: x\n\nInsured: Ridge LLC"
	s, taken := read(t, mail.File{Name: "saved", Data: mailtest.Message(written,
		mailtest.File("cut.xlsx", "PK\x03\x04 cut short"),
		mailtest.File("two.csv", "Description,ACV,Replacement cost\nDozer,5000,9000\n"))})
	warnings := strings.Join(slices.Concat(s.Warnings, taken.Warnings), "\n")
	for _, want := range []string{"cut.xlsx was not read: it is damaged", "two.csv was not read", "Drop it on the quote"} {
		if !strings.Contains(warnings, want) {
			t.Errorf("%q is not in %s", want, warnings)
		}
	}
	if kept := s.Kept(); len(kept) != 3 || kept[0].Name != "saved.eml" || taken.Quote.Insured() != "Ridge LLC" {
		t.Errorf("%d files are kept, the first as %s", len(kept), kept[0].Name)
	}
}

func TestEquipmentInTheTextIsWarnedOf(t *testing.T) {
	for body, want := range map[string]bool{
		"Year\tItem\tValue\n2021\tExcavator\t120000\n2019\tSkid steer\t45500":        true,
		"- 2021 Grubb excavator - $120,000\n\n- 2019 Grubb dozer, s/n D-1 - $45k":    true,
		"The excavator is worth $120,000.\nThe dozer is worth $45,000.":              false,
		"5/2/24\tLoader stolen\t$8,000\n8/19/25\tExcavator burnt\t$3,500":            false,
		"Target premium: $6,000\nDeductible: $2,500\nThey have a dozer and a loader": false,
	} {
		s, _ := read(t, mail.File{Name: "a.eml", Data: mailtest.Message("From: a@b.example\nSubject: x\n\n" + body)})
		if got := strings.Contains(strings.Join(s.Warnings, " "), "equipment listed in the text of a.eml was not read"); got != want {
			t.Errorf("%q gave %q", body, s.Warnings)
		}
	}
}
