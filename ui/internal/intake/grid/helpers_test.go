package grid

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var testHints = Hints{
	IsHeader: func(r Row) bool {
		return slices.ContainsFunc(r.Cells, func(c Cell) bool { return c.Text == "Description" || c.Text == "Value" })
	},
	IsFigure: regexp.MustCompile(`^-?[$£]?[0-9][0-9,.]*$`).MatchString,
}

// shown writes sheets a row to a line, with the marks that the reader weighs.
func shown(sheets []*Sheet) string {
	var lines []string
	for _, s := range sheets {
		if len(sheets) > 1 {
			lines = append(lines, "== "+s.Name)
		}
		for _, r := range s.Rows {
			var cells []string
			for i, c := range r.Cells {
				for j, m := range []Mark{Struck, Foreign, Summing, Merged, Unsaved, Calculated} {
					if c.Is(m) {
						c.Text += []string{"<struck>", "<foreign>", "<sum>", "<merged>", "<unsaved>", "<calculated>"}[j]
					}
				}
				if r.Hidden && i == 0 || s.HiddenColumns[i] {
					c.Text += "<hidden>"
				}
				cells = append(cells, c.Text)
			}
			lines = append(lines, fmt.Sprint(r.Number, " ", strings.Join(cells, "|")))
		}
		for _, n := range s.Notes {
			lines = append(lines, fmt.Sprint("note ", n.Row, " ", strings.Join(strings.Fields(n.Text)[:5], " ")))
		}
	}
	return strings.Join(lines, "\n")
}

func wantSheets(t *testing.T, data []byte, want ...string) {
	t.Helper()
	sheets, err := decode(data, testHints)
	got := shown(sheets)
	if err != nil || got != strings.Join(want, "\n") {
		t.Errorf("got error %v and\n%s\nwant\n%s", err, got, strings.Join(want, "\n"))
	}
}

func wantRefusal(t *testing.T, data []byte, part string) {
	t.Helper()
	if sheets, err := decode(data, testHints); err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got error %v and %.200q, want a refusal with %q", err, shown(sheets), part)
	}
}

func sample(t testing.TB, name string) []byte {
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// zipped takes the parts' names and contents in turn. Writing to memory cannot fail.
func zipped(parts ...string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for part := range slices.Chunk(parts, 2) {
		w, _ := archive.CreateHeader(&zip.FileHeader{Name: part[0]})
		_, _ = w.Write([]byte(part[1]))
	}
	_ = archive.Close()
	return data.Bytes()
}
