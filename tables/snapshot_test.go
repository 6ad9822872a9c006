package tables_test

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"testing"

	"loadline/tables"
)

// The fixture stands for revisions already saved. It must never be written afresh.
func TestFormat1IsReadForEver(t *testing.T) {
	saved := []byte(read("testdata", "snapshot-1.json"))
	e := must(tables.Restore(saved))
	if e.Name != "Fixture, effective 2027-01-01" || e.Settings.Company != "Fixture Mutual" || e.Settings.ValidDays != 45 {
		t.Errorf("got %q, %+v", e.Name, e.Settings)
	}
	wantPremium(t, e, cargo(`"commodity": "Furniture"`), 5460)
	wantPremium(t, e, crane(""), 1400)
	// While format 1 is the one written, writing must not drift either.
	if !bytes.Equal(e.WithSettings(e.Settings).Snapshot(), saved) {
		t.Error("the same edition now gives other bytes")
	}
}

// The fixture stands for revisions already saved. It must never be written afresh.
func TestFormat3IsReadForEver(t *testing.T) {
	saved := []byte(read("testdata", "snapshot-3.json"))
	e := must(tables.Restore(saved))
	if e.State != "CA" || len(e.Taxes("CA")) != 2 {
		t.Errorf("got the state %q and the taxes %v", e.State, e.Taxes("CA"))
	}
	wantPremium(t, e, `{"class": "warehouse-liability", "deductible": 2500, "features": {"receipts": "better"}, "warehouses": [
		{"limit": 900000, "goods": "refrigerated", "sprinklered": true}, {"limit": 350000, "goods": "general"}]}`, 1985)
	if !bytes.Equal(e.WithSettings(e.Settings).Snapshot(), saved) {
		t.Error("the same edition now gives other bytes")
	}
}

func TestEqualEditionsGiveEqualBytes(t *testing.T) {
	const trip, loading = "[transit.trip]\nfactor = 1\n", "[transit.loading]\nfactor = 1\n"
	a := edition(t, trip+loading).Snapshot()
	if !bytes.Equal(a, edition(t, "# moved\n"+loading+trip).Snapshot()) || bytes.Equal(a, edition(t, trip).Snapshot()) {
		t.Error("the bytes do not follow the figures")
	}
}

func sealed(body string) []byte {
	return fmt.Appendf(nil, `{"format":1,"crc32":%d,"edition":%s}`, crc32.ChecksumIEEE([]byte(body)), body)
}

func TestRestoreTakesNothingFromTheManuals(t *testing.T) {
	e := must(tables.Restore(sealed(`{"tables":[{"section":"old","name":"rates","rows":[["a","1.5"]]}]}`)))
	changes := tables.Diff(e, tables.Builtin())
	if len(e.Tables()) != 1 || !e.Tables()[0].Changed() ||
		changes[len(changes)-1] != (tables.Change{Section: "old", Table: "rates", Row: "a", Before: "1.5"}) {
		t.Errorf("%d tables, and the last change is %v", len(e.Tables()), changes[len(changes)-1])
	}
}

func TestDamagedSnapshotsAreRefused(t *testing.T) {
	good := tables.Builtin().Snapshot()
	damaged := [][]byte{
		nil, []byte("{}"), []byte("null"), bytes.Replace(good, []byte("1.10 to 1.35"), []byte("1.10 to 1.36"), 1),
		sealed(`{"tables":[{"rows":[[]]}]}`), sealed(`{"tables":[{"rows":[["a"]]}]}`), sealed(`{"tables":[{"columns":["?"]}]}`),
		sealed("7"),
	}
	for at := 0; at < len(good); at += 499 {
		flipped := slices.Clone(good)
		flipped[at] ^= 1
		damaged = append(damaged, good[:at], flipped)
	}
	for i, snapshot := range damaged {
		if _, err := tables.Restore(snapshot); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("damage %d: %v", i, err)
		}
	}
	if _, err := tables.Restore([]byte(`{"format":4}`)); err == nil || !strings.Contains(err.Error(), "newer") {
		t.Errorf("a newer format: %v", err)
	}
}
