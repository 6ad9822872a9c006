package cli

import (
	"compress/gzip"
	"encoding/json"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"loadline/store/impact"
)

// includes reports whether a JSON value has all that an older one had. It may have more fields.
func includes(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		fields, _ := got.(map[string]any)
		for name, value := range want {
			if field, there := fields[name]; !there || !includes(field, value) {
				return false
			}
		}
		return fields != nil
	case []any:
		list, isList := got.([]any)
		return isList && slices.EqualFunc(list, want, includes)
	}
	return reflect.DeepEqual(got, want)
}

func unzipped(t *testing.T, path string) string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(reader)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// onSavedDesk opens the desk of a format, and holds it to what commands gave when it was made.
func onSavedDesk(t *testing.T, format, counts string) *shell {
	desk := unzipped(t, "testdata/"+format+".db.gz")
	answers, err := os.ReadFile("testdata/" + format + ".jsonl")
	if err != nil {
		t.Fatal(err)
	}
	s := newShell(t)
	s.file("desk.db", desk)
	s.done("check").prints("is sound: " + counts)
	for line := range strings.Lines(string(answers)) {
		var want struct {
			Command string
			Results []any
		}
		if err := json.Unmarshal([]byte(line), &want); err != nil {
			t.Fatal(err)
		}
		if got := s.done(strings.Fields(want.Command)...); !includes(decoded[any](got), want.Results) {
			t.Errorf("%s gives\n%s\nand gave\n%s", want.Command, got.out, line)
		}
	}
	return s
}

func TestADeskOfFormatThreeOpensWhole(t *testing.T) {
	s := onSavedDesk(t, "format-3", "5 quotes, 8 revisions")
	s.done("export", "IM-1", "--as", "loss-run").prints("Cartons stolen", "$1,500.00")
	s.done("export", "IM-1", "--as", "declarations").prints("MU 100 Made-up Cargo Form", "Sep 15, 2027")
	s.done("export", "IM-2", "--as", "worksheet").prints("Icehouse Road")
	s.done("export", "IM-3", "--as", "declarations", "--on", "2027-04-01").prints("3 Machine 3")
	s.done("attachments", "5", "message.eml", "-o", "-").prints("Named insured: Made-up Paving LLC")
}

func TestADeskOfFormatTwoOpensWhole(t *testing.T) {
	s := onSavedDesk(t, "format-2", "6 quotes, 12 revisions, 1 unsaved draft")
	s.done("book", "--json", "--on", "2029-03-01").prints(`"retention_percent":"33.3"`) // By then every policy has expired.
	s.done("export", "IM-1", "--as", "invoice", "--entry", "3").prints("Made-up Mutual", "Made-up tax $62.34")
	s.done("export", "5", "--as", "worksheet").prints("Underwriting manager")
	s.done("approve", "5", "--by", "Manager")
	s.done("ledger", "5").prints("Jun 1, 2027", "Junior underwriter")
}

func TestImpactReadsADeskOfFormatOne(t *testing.T) {
	old, err := os.ReadFile("../../../store/testdata/format-1.db")
	if err != nil {
		t.Fatal(err)
	}
	s := newShell(t)
	s.file("desk.db", string(old))
	var saved int64
	for _, q := range decoded[listed](s.done("list", "--json")) {
		if q.Revisions > 0 {
			saved += *q.Premium
		}
	}
	r := decoded[impact.Summary](s.done("impact", "tables", "--json"))[0]
	if r.Before != saved || r.Compared != r.Quotes || r.Compared == 0 {
		t.Errorf("the list has $%d, and impact %+v", saved, r)
	}
}
