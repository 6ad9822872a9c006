package document_test

import (
	"flag"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"loadline/rating"
	"loadline/store/sample"
)

var update = flag.Bool("update", false, "write the golden files afresh")

func wantGolden(t *testing.T, name, got string) {
	t.Helper()
	wantMailable(t, got)
	path := filepath.Join("testdata", name+".txt")
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(path); err != nil || string(want) != got {
		t.Errorf("%s differs (%v); if that is meant, run go test -update and read the difference. It is now:\n%s", path, err, got)
	}
}

func TestGoldenLetterAndWorksheetOfEveryClass(t *testing.T) {
	edition, seen := company(t), map[string]int{}
	for _, q := range sample.Quotes(today) {
		p := sourceOf(q, edition)
		name := p.Result.Coverages[0].Class
		seen[name]++
		if seen[name] > 1 {
			name += "-" + strconv.Itoa(seen[name])
		}
		t.Run(name, func(t *testing.T) {
			wantGolden(t, name+".letter", letterOf(t, p))
			wantGolden(t, name+".worksheet", worksheetOf(t, p))
		})
	}
	for _, class := range rating.Classes() {
		if seen[class.ID] == 0 {
			t.Errorf("%s has no golden files", class.ID)
		}
	}
}
