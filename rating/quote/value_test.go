package quote

import (
	"strings"
	"testing"

	"loadline/tables/text"
)

func TestWithLeavesTheOriginalAlone(t *testing.T) {
	const typed = `{"rows":[{"a":1,"b":2},{"a":3,"b":4}]}`
	original := parsed(t, typed)
	for want, got := range map[string]*Value{
		`{"rows":[{"a":9,"b":2},{"a":3,"b":4}]}`:                original.With("rows[0].a", Number("9")),
		`{"rows":[{"b":2},{"a":3,"b":4}]}`:                      original.With("rows[0].a", nil),
		`{"rows":[{"a":3,"b":4}]}`:                              original.With("rows[0]", nil),
		`{"rows":[{"a":1,"b":2,"c":{"d":true}},{"a":3,"b":4}]}`: original.With("rows[0].c.d", True()),
		`{"rows":[{"a":1,"b":2},{"a":3,"b":4},{"x.y":".5"}]}`:   original.With(Join("rows[7]", "x.y"), Number(".5")),
		`{"rows":[{"a":3},true]}`: original.WithAll([]Edit{
			{"rows[1].b", nil}, {"rows[0]", nil}, {"rows[1]", True()},
		}),
		typed: original.With("absent.field", nil),
	} {
		if string(got.JSON()) != want || !got.Equal(parsed(t, want)) || !parsed(t, want).Equal(got) {
			t.Errorf("got %s, want %s", got.JSON(), want)
		}
	}
	if string(original.JSON()) != typed {
		t.Errorf("the original became %s", original.JSON())
	}
}

func TestEqualIgnoresOrderSpellingAndNulls(t *testing.T) {
	v := parsed(t, `{"a":60000,"b":1.20}`)
	if !v.Equal(parsed(t, `{"b":1.2,"a":"$60,000","c":null}`)) || v.Equal(parsed(t, `{"a":60000,"b":12}`)) {
		t.Error("Equal does not go by the amounts")
	}
}

func TestANumberTooLongToReadBackIsKeptAsText(t *testing.T) {
	digits := strings.Repeat("9", maxNumber+1)
	if got := parsed(t, string(Object().With("a", Number(digits)).JSON())).Field("a").String(); got != digits {
		t.Errorf("got %s", got)
	}
}

func TestControlCharactersAreKeptButMadeHarmless(t *testing.T) {
	const typed = "a\x1b[2J\tb\u202e"
	if got := text.Harmless(typed); got != "a\ufffd[2J b\ufffd" {
		t.Errorf("shown as %q", got)
	}
	if got := string(Text(typed).JSON()); got != `"a\u001b[2J\u0009b\u202e"` {
		t.Errorf("written as %s", got)
	}
}
