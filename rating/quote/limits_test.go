package quote

import (
	"slices"
	"strings"
	"testing"
)

func TestWhatParseWouldRefuseIsNotWritten(t *testing.T) {
	longest := Text(strings.Repeat("é", MaxText))
	deep := Object()
	for range maxDepth {
		deep = List(deep)
	}
	for says, field := range map[string]*Value{
		"10,000 characters": Text(longest.String() + "x"),
		"100,000 rows":      List(slices.Repeat([]*Value{True()}, MaxRows+1)...),
		"50 MB":             List(slices.Repeat([]*Value{longest}, 3000)...),
		"nested":            deep,
	} {
		if _, err := Object().With("notes", field).ReadableJSON(); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("past %s the error is %v", says, err)
		}
	}
	huge := Object().With("quote", List(slices.Repeat([]*Value{longest}, 20_000)...))
	if _, err := huge.ReadableJSON(); err == nil || !strings.Contains(err.Error(), "a policy file may be at most 250 MB") {
		t.Errorf("past the limit of a policy file the error is %v", err)
	}
	if _, err := Object().With("notes", longest).ReadableJSON(); err != nil {
		t.Error(err)
	}
}

func TestTheRepeatedRowsOfAPolicyFileReadAsTheyWereWritten(t *testing.T) {
	rows := `[` + strings.Repeat(`{"a":1},{"a":"}"},{"a":"}x"},{"a":{"b":1},"c":2},{"a":{"b":1},"c":3},{},`, 10_000) + `7]`
	text := `{"quote":{"items":` + rows + `},"transactions":[{"quote":{"items":` + rows + `}}]}`
	file, err := Parse(text)
	if err != nil || len(text) < sharingFrom || string(file.JSON()) != text {
		t.Fatalf("%d bytes read back differently: %v", len(text), err)
	}
	if file.At("quote.items[0]") != file.At("transactions[0].quote.items[6]") {
		t.Error("a repeated row is held twice")
	}
}
