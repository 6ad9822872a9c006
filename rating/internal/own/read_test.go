package own_test

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
	"loadline/tables"
)

func faultsOf(t testing.TB, file string) []tables.Fault {
	_, err := load(t, file)
	faults, _ := errors.AsType[*tables.Faults](err)
	if faults == nil {
		return nil
	}
	return faults.List
}

// wantFault wants one fault alone, on the line that has a text.
func wantFault(t *testing.T, file, line, words string) {
	t.Helper()
	faults := faultsOf(t, file)
	if len(faults) != 1 || faults[0].File != "x.toml" || !strings.Contains(faults[0].Message, words) ||
		!strings.Contains(strings.Split(file, "\n")[max(1, faults[0].Line)-1], line) {
		t.Errorf("got %.600v\nwant only %q, at %s", faults, words, line)
	}
}

func TestAFaultInAStepNamesItsLineAndWhatToWrite(t *testing.T) {
	sound := []string{
		`ask = "limit" | kind = "money"`, `ask = "items" | kind = "list"`, `ask = "worth" | in = "items" | kind = "money"`,
		`ask = "work" | in = "items" | kind = "choice" | choices = ["oil", "ink"]`, `question = "locks" | levels = ["a", "b"]`,
	}
	for _, c := range []struct{ step, line, words string }{
		{`figur = "a" | formula = "1"`, "figur", `the nearest is "figure"`},
		{`label = "A" | formula = "1"`, "[[x.steps]]", "exactly one of"},
		{`figure = "a" | charge = "b" | formula = "1"`, `charge = "b"`, "both figure and charge"},
		{`figure = "a" | formula = "1" | lable = "A"`, "lable", `figure "a": there is no key "lable"; the nearest is "label"`},
		{`figure = "a" | formula = "1" | weight = 2`, "weight", "belongs to question"},
		{`figure = "a"`, "[[x.steps]]", "it has no formula"},
		{`figure = "Final Rate" | formula = "1"`, "Final", "lower-case letters"},
		{`figure = "limit" | formula = "1"`, `figure = "limit"`, "used twice, here and on line 10"},
		{`ask = "a" | kind = "dollars"`, "dollars", `the nearest is "money"`},
		{`pick = "a" | range = "LOOKUP(ranges, limit)"`, "LOOKUP", `write a band in whole amounts, like "500", "1 to 4"`},
		{`figure = "site" | formula = "1"`, "site", "a field of its own"},
		{`ask = "serial" | in = "items" | kind = "count"`, "serial", "a field of its own"},
		{`figure = "a" | formula = "limt * 2"`, "limt", `the nearest is "limit"`},
		{`figure = "a" | formula = "last"`, `"last"`, "used before its step"},
		{`figure = "a" | formula = "a + 1"`, "a + 1", "used before its step"},
		{`figure = "a" | formula = "locks"`, `"locks"`, "is a question"},
		{`figure = "a" | formula = "worth"`, `formula = "worth"`, "use it inside SUM"},
		{`figure = "a" | formula = "RUND(1, 2)"`, "RUND", "the nearest is ROUND"},
		{`figure = "a" | formula = "LOOKUP(credit, 500)"`, "LOOKUP", `the nearest is "credits"`},
		{`figure = "a" | formula = "LOOKUP(limit, credits)"`, "LOOKUP", "the table comes first"},
		{`figure = "a" | formula = "MAX(worth)"`, "MAX", "does not go over a column"},
		{`figure = "a" | formula = "1" | letter = TRUE`, "TRUE", "in small letters"},
		{`ask = "a" | kind = money`, "kind", "put words in quotes"},
		{`ask = "a" | kind = "money" | default = 1,000`, "1,000", "without commas"},
		{`pick = "a" | range = ".10 to .30"`, "range", "RANGE(low, high)"},
		{`figure = "a" | formula = "LOOKUP(credits, 500, 1)"`, "LOOKUP", "it needs 1"},
		{`figure = "a" | formula = 'LOOKUP(ranges, "low")'`, "LOOKUP", "only the range of a pick"},
		{`figure = "a" | formula = "1` + strings.Repeat("+1", 500) + `"`, "+1", "the most is 1,000"},
		{`figure = "a" | formula = "` + strings.Repeat("(", 33) + "1" + strings.Repeat(")", 33) + `"`, "((", "32 deep"},
		{`figure = "a" | in = "items" | formula = "worth" | held = true`, "held", "a column cannot be held"},
		{`figure = "a" | in = "limit" | formula = "1"`, `in = "limit"`, "no list"},
		{`figure = "a" | in = "item" | formula = "worth"`, `in = "item"`, `the nearest is "items"`},
		{`figure = "a" | formula = "1" | when = "limit"`, "when", "compare it"},
		{`figure = "a" | formula = "1" | when = "limit > 1" | otherwise = "none"`, "otherwise", "not a figure"},
		{`figure = "a" | formula = "1" | letter = "yes"`, "letter", "true or false"},
		{`charge = "a" | formula = "limit > 1"`, "limit > 1", "where a figure belongs"},
		{`charge = "a" | in = "items" | formula = "worth"`, `in = "items"`, "with SUM"},
		{`refer = "Oils" | in = "items" | when = 'work = "oils"'`, "oils", `the nearest is "oil"`},
		{`ask = "a"`, "[[x.steps]]", "it has no kind"},
		{`ask = "a" | kind = "mony"`, "mony", `the nearest is "money"`},
		{`ask = "a" | kind = "flag" | max = 1`, "max", "a flag takes no max"},
		{`ask = "a" | kind = "list" | in = "items"`, `in = "items"`, "a list takes no in"},
		{`ask = "a" | kind = "modification" | min = -5`, "[[x.steps]]", "it has no max"},
		{`ask = "a" | kind = "money" | min = 5 | max = 1`, "max", "put the lower figure in min"},
		{`ask = "a" | kind = "money" | max = 1 | default = 2`, "default", "above its max"},
		{`ask = "a" | kind = "money" | default = "limit / 2"`, "default", "a formula that starts with ="},
		{`ask = "a" | kind = "count" | default = 1.5`, "default", "too many decimals"},
		{`ask = "a" | kind = "money" | choices = "credits" | default = 250`, "default", `which has "500"`},
		{`ask = "a" | kind = "money" | choices = "ranges"`, "choices", "needs amounts"},
		{`ask = "a" | kind = "choice" | choices = "credits"`, "choices", "needs names"},
		{`ask = "a" | kind = "choice" | choices = ["b", "B"]`, `"B"`, "given twice"},
		{`ask = "a" | kind = "choice" | choices = "ranges" | default = "lo"`, "default", `the nearest is "low"`},
		{`question = "a" | levels = ["one"]`, `"one"`, "two or three"},
		{`question = "a" | levels = ["b", "c"] | weight = 0`, "weight", "above 0"},
		{`question = "locks" | levels = ["b", "c"]`, "locks", "used twice"},
		{`pick = "a" | range = "1 + 2"`, "range", "is not a range"},
		{`pick = "a" | range = "RANGE(1, 2)" | kind = "count"`, "count", "of rate and money"},
		{`pick = "a" | range = "RANGE(1, 2)" | questions = ["lock"]`, "questions", `the nearest is "locks"`},
		{`pick = "a" | range = "RANGE(1, 2)" | each = "worth"`, "each", "no choice in a list"},
		{`pick = "a" | range = "RANGE(1, worth)" | each = "work"`, "range", "is a column"},
		{`pick = "a" | range = "RANGE(1, 2)" | each = "work" | when = 'work = "oil"'`, "when", "is a column"},
	} {
		wantFault(t, classOf(append(slices.Clone(sound), c.step, `charge = "last" | formula = "1"`)...), c.line, c.words)
	}
}

func TestAFaultInTheClassOrItsExamples(t *testing.T) {
	sound := classOf(`ask = "n" | kind = "count"`, `refer = "Many" | when = "n > 9"`, `charge = "c" | formula = "n * 7"`)
	const example = "coverage = { unknown = 1 }\nrefused = true"
	for _, c := range []struct{ old, now, line, words string }{
		{`label = "X"`, "", "[x.class]", "it has no label"},
		{`amount = "1"`, "", "[x.class]", "it has no amount"},
		{`amount = "1"`, `amount = "m"`, "amount", `the nearest is "n"`},
		{`amount = "1"`, "amount = 1\nminimun = 5", "minimun", `the nearest is "minimum"`},
		{`amount = "1"`, "amount = 1\nminimum = -5", "minimum", "from 0"},
		{`charge = "c"`, `figure = "c"`, "[x.class]", "no charge"},
		{example, "coverage = { n = 2 }", "[[x.examples]]", "premium = 750, or refused = true"},
		{example, "coverage = { n = 2 }\npremium = 15", "premium", "example 1 of x: it comes to $14, not $15"},
		{example, "coverage = { n = 2 }\nrefused = true", "refused", "should be refused, and comes to $14"},
		{example, "coverage = { m = 2, n = 2 }\npremium = 14", "premium", `is refused: There is no field "m"`},
		{example, "coverage = { n = 2 }\npremium = 14\nreferred = true", "referred", "should be referred, and is not"},
		{example, "coverage = { n = 10 }\npremium = 70", "premium", "does not say referred = true: Many"},
		{"[[x.examples]]", strings.Repeat("[[x.steps]]\nnotice = \"A\"\n", 298) + "[[x.examples]]", "[[x.steps]]", "the most is 300"},
	} {
		wantFault(t, strings.Replace(sound, c.old, c.now, 1), c.line, c.words)
	}
	faults := faultsOf(t, strings.Replace(sound, example, "coverage = { n = 2 }\npremium = 15", 1))
	if want := []string{"C premium: 2 × 7 = $14"}; !slices.Equal(faults[0].Worksheet, want) {
		t.Errorf("the worksheet is %q", faults[0].Worksheet)
	}
}

func TestExamplesThatTakeTooLongAreAFault(t *testing.T) {
	rows := strings.TrimSuffix(strings.Repeat("{v=1},", 200), ",")
	file := classOf(heavySteps(290)...) + strings.Repeat("[[x.examples]]\ncoverage = { items = ["+rows+"] }\nrefused = true\n", 50)
	wantFault(t, file, "[[x.examples]]", "take too long")
}

func TestNoStepCanBeNamedAsAFieldThatEveryCoverageHas(t *testing.T) {
	rated := rating.Rate(Covering(t, `"class": "x"`), on(editionOf(t, `charge = "c" | formula = "1"`), rating.Form))
	if len(rated.Coverages[0].Fields) == 0 {
		t.Fatal("a coverage has no fields but its class's")
	}
	for _, field := range rated.Coverages[0].Fields {
		name := strings.TrimPrefix(field.Path, "coverages[0].")
		wantFault(t, classOf(fmt.Sprintf(`ask = %q | kind = "money"`, name), `charge = "c" | formula = "1"`), name, "a field of its own")
	}
}

// FuzzClass reads any text as a class and, if it is sound, rates any coverage of it.
func FuzzClass(f *testing.F) {
	for file, coverage := range map[string]string{
		"everything/class.toml":    `{` + twoBoats + `, "method": "afloat", "upkeep": -5}`,
		"fine-arts/fine-arts.toml": `{"items": [{"work": "fragile", "value": 6000000}], "loans": true, "rates": {"fragile": 2}}`,
	} {
		class, err := os.ReadFile("testdata/" + file)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(class), coverage)
	}
	f.Fuzz(func(t *testing.T, file, fields string) {
		library, err := load(t, file)
		coverage, unread := quote.Parse(fields)
		if err != nil || unread != nil {
			return
		}
		edition := library.For("9999-12-31", "")
		for _, class := range edition.Classes() {
			q := quote.Object().WithCoverages(coverage.With("class", quote.Text(class.Name)))
			quick, traced := rating.Rate(q, on(edition, rating.Premiums)), rating.RateTraced(q, on(edition, rating.Record)).Result
			if quick.Priced() != traced.Priced() || quick.Priced() && quick.Premium != traced.Premium {
				t.Errorf("got %s, and in a trace %s", quick.AppendJSON(nil), traced.AppendJSON(nil))
			}
		}
	})
}
