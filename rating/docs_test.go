package rating_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
)

func reference(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile("../docs/quote-file.md")
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r", "")
}

// pagesFor is what a reader of one class sees: the opening, its manual's shared parts and its own section.
func pagesFor(text, class string) string {
	opening, _, _ := strings.Cut(text, "## The result")
	for chapter := range strings.SplitSeq(text, "\n## ") {
		sections := strings.Split(chapter, "\n### ")
		for _, section := range sections[1:] {
			if heading, _, _ := strings.Cut(section, "\n"); strings.Contains(heading, "`"+class+"`") {
				return opening + sections[0] + section
			}
		}
	}
	return ""
}

func TestTheReferenceNamesEveryFieldAndCharge(t *testing.T) {
	text, seen := reference(t), map[[2]string]bool{}
	for _, q := range PricedSamples(t) {
		rated := Priced(t, q)
		for _, coverage := range rated.Coverages {
			var paths []string
			for _, field := range append(coverage.Fields, rated.Fields...) {
				paths = append(paths, field.Path)
				if field.List != nil {
					for _, column := range field.List.Columns {
						paths = append(paths, column.Key)
					}
				}
			}
			for _, charge := range coverage.Charges {
				paths = append(paths, charge.ID)
			}
			for _, name := range strings.FieldsFunc(strings.Join(paths, "."), func(r rune) bool { return r == '.' }) {
				name, _, _ = strings.Cut(strings.TrimSuffix(name, "_reason"), "[")
				if key := [2]string{coverage.Class, name}; !seen[key] && name != "modification" {
					seen[key] = true
					if !strings.Contains(pagesFor(text, coverage.Class), "`"+name+"`") {
						t.Errorf("the reference for %s lacks `%s`", coverage.Class, name)
					}
				}
			}
		}
	}
	for _, class := range rating.Classes() {
		if !seen[[2]string{class.ID, "deductible"}] {
			t.Errorf("no case has the class %s", class.ID)
		}
	}
}

func TestTheReferencesExampleGivesItsResult(t *testing.T) {
	blocks := regexp.MustCompile("(?s)```json\n(.*?)\n```").FindAllStringSubmatch(reference(t), -1)
	if got := rating.Rate(Parsed(t, blocks[0][1]), Asking(rating.Premiums)).AppendJSON(nil); string(got) != blocks[1][1] {
		t.Errorf("got %s", got)
	}
}
