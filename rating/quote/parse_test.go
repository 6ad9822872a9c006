package quote

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

func parsed(t *testing.T, text string) *Value {
	t.Helper()
	v, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestBrokenJSONGivesLineAndColumn(t *testing.T) {
	for text, want := range map[string]string{
		``:                       "line 1, column 1: the text ends",
		`[1]`:                    "line 1, column 1: found '['",
		"{\r\n  \"a\": 1,\r\n}":  "line 3, column 1: found '}'",
		"{\n \"é\": .9}":         "line 2, column 7: found '.'",
		`{"a": 60,000}`:          "line 1, column 10: found '0'",
		`{"a": 01}`:              "line 1, column 7: found '0'",
		`{"a" 1}`:                "line 1, column 6: found '1'",
		`{"a": [1 2]}`:           "line 1, column 10: found '2'",
		`{"a": 1, "a": 2}`:       `line 1, column 10: the field "a" is given twice`,
		"{\"a\": \"open\n}":      "line 1, column 7: this text has no closing",
		`{"a": "C:\quotes"}`:     "line 1, column 7: this text has a backslash",
		"{\"a\": \"x\ty\"}":      "line 1, column 9: a text holds a raw control",
		"{\"a\": 1}\n{\"a\": 2}": "line 2, column 1: there is more after the end",
		"\ufeff{\"a\": nothing}": "line 1, column 7: found 'n'",
	} {
		var syntax *SyntaxError
		if _, err := Parse(text); !errors.As(err, &syntax) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	fields := func(n int) string {
		var all []string
		for i := range n {
			all = append(all, fmt.Sprintf(`"f%d":1`, i))
		}
		return "{" + strings.Join(all, ",") + "}"
	}
	for _, limit := range []struct {
		most    int
		make    func(n int) string
		refusal string
	}{
		{MaxBytes, func(n int) string { return "{}" + strings.Repeat(" ", n-2) }, "at most 50 MB"},
		{maxDepth, func(n int) string { return strings.Repeat(`{"a":`, n) + "1" + strings.Repeat("}", n) }, "at most 16 deep"},
		{MaxRows, func(n int) string { return `{"a":[1` + strings.Repeat(",1", n-1) + "]}" }, "at most 100,000 rows"},
		{MaxText, func(n int) string { return `{"a":"` + strings.Repeat("é", n) + `"}` }, "at most 10,000 characters"},
		{maxNumber, func(n int) string { return `{"a":` + strings.Repeat("9", n) + "}" }, "at most 100 digits"},
		{MaxFields, fields, "at most 320 fields"},
	} {
		if _, err := Parse(limit.make(limit.most)); err != nil {
			t.Errorf("at the limit: %v", err)
		}
		if _, err := Parse(limit.make(limit.most + 1)); err == nil || !strings.Contains(err.Error(), limit.refusal) {
			t.Errorf("got %v, want %q", err, limit.refusal)
		}
	}
}

func TestFigures(t *testing.T) {
	for text, want := range map[string]string{
		"60000": "60000", "60,000": "60000", "$60,000": "60000", " $ 60,000.00 ": "60000", "6e4": "60000", "6E+4": "60000",
		".9": "0.9", "-$1,250.50": "-1250.5", "+10%": "10", "1200e-3": "1.2",
		"0e999999999999": "0", "999999999999.999999": "999999999999.999999",
	} {
		if got := Text(text).Figure(); got.Fault != Exact || got.Amount.String() != want {
			t.Errorf("%q: got %+v, want %s", text, got, want)
		}
	}
	for fault, texts := range map[Fault][]string{
		NotANumber: {"", "$", "-", ".", "1,5", "0,125", "60.000,00", "6,0000", ",600", "1e", "1e2e3", "1.2.3", "--1", "NaN", "60k"},
		TooLarge:   {"1e12", "1e999999999", "1e99999999999999999999"},
		TooFine:    {".0000001", "1e-999999999"},
	} {
		for _, text := range texts {
			if got := Text(text).Figure().Fault; got != fault {
				t.Errorf("%q: got the fault %d, want %d", text, got, fault)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		`{}`, `{"a":[1,null,{"b":"$1,000"}],"c":-1.5e3,"d":true,"":null}`, `{"a":"\u001b\ud800\\"}`, "{\"\xff\":\"\xfe\"}",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		v, err := Parse(text)
		if err != nil {
			return
		}
		scratch := new(Scratch)
		for _, text := range []string{`{"left": [12.5, {"over": "10%"}]}`, text} {
			if reused, err := scratch.Parse(text); err != nil || !reflect.DeepEqual(reused, parsed(t, text)) {
				t.Fatalf("a scratch reads %s as %s, with %v", text, reused.JSON(), err)
			}
		}
		if pasted := strings.ContainsAny(text, "`~\u00a0"); !pasted && !json.Valid([]byte(strings.TrimPrefix(text, "\ufeff"))) {
			t.Fatal("accepted what is not JSON")
		}
		if again := parsed(t, string(v.JSON())); !again.Equal(v) || string(again.JSON()) != string(v.JSON()) {
			t.Fatalf("%s read back as %s", v.JSON(), again.JSON())
		}
		for i, key := range v.Keys() {
			if v.At(Join("", key)) != v.Items()[i] {
				t.Fatalf("the path of %q does not lead to it", key)
			}
		}
	})
}

func TestAQuoteInsideAMarkdownFenceIsRead(t *testing.T) {
	for _, text := range []string{
		"```json\n{\"a\": 1}\n```\n", "\n```\r\n{\n\"a\": 1\n}\r\n```",
		"~~~ JSON\n{\"a\": 1}\n~~~", "```json{\"a\": 1}```", "```json\n{\"a\": 1}",
	} {
		if got := string(parsed(t, text).JSON()); got != `{"a":1}` {
			t.Errorf("%q reads as %s", text, got)
		}
	}
	if _, err := Parse("```json\n{\"a\": }\n```"); err == nil || !strings.HasPrefix(err.Error(), "line 2, column 7") {
		t.Errorf("the error should count the fence's line: %v", err)
	}
}

func TestTheQuickWayReadsANumberAsTheLongWayDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		text := make([]byte, 1+random.IntN(14))
		for i := range text {
			text[i] = "000012345679..-"[random.IntN(15)]
		}
		if quick, plain := readPlain(string(text)); plain && quick != readWritten(string(text)) {
			t.Fatalf("%s reads as %+v, want %+v", text, quick, readWritten(string(text)))
		}
	}
}

func TestALongListKeepsEachRowsOwnValues(t *testing.T) {
	rows := make([]string, 2000)
	for i := range rows {
		rows[i] = fmt.Sprintf(`{"a":%d,"b":"%d","c":true,"d":"true"}`, i%70, i%70)
	}
	text := `{"rows":[` + strings.Join(rows, ",") + `]}`
	q := parsed(t, text)
	if edited := q.With("rows[0].a", Number("9")); string(q.JSON()) != text || edited.At("rows[70].a").String() != "0" {
		t.Error("a value that rows share was changed or confused")
	}
}

func TestTheUsualSlipsAreNamedAndNoBreakSpacesAreRead(t *testing.T) {
	for text, want := range map[string]string{
		`{"a": 1, }`: "remove the comma", `{"a": [1,]}`: "remove the comma", "// mine\n{}": "no comments",
		`{“a”: 1}`: "straight double quotes", `[{"a": 1}]`: "each on a line of its own",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", text, err, want)
		}
	}
	if got := string(parsed(t, "{\n\u00a0\u00a0\"a\":\u00a0\"b\u00a0c\"}").JSON()); got != "{\"a\":\"b\u00a0c\"}" {
		t.Errorf("got %s", got)
	}
}
