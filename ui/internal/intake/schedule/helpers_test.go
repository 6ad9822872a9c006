package schedule

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// An expectation is the whole outcome of a reading, with every item's value and
// every warning, so that no test passes on a lucky total.
type expectation struct {
	values   string   // the items' values, in order
	warnings []string // a part of each warning, in order
	refusal  string   // a part of the error
}

func reads(values string, warnings ...string) expectation {
	return expectation{values: values, warnings: warnings}
}

func refuses(part string) expectation { return expectation{refusal: part} }

func (want expectation) check(t *testing.T, r *Reading, err error) {
	t.Helper()
	if want.refusal != "" || err != nil {
		if want.refusal == "" || err == nil || !strings.Contains(err.Error(), want.refusal) {
			t.Fatalf("got error %v and reading %+v; want %+v", err, r, want)
		}
		return
	}
	var values []string
	for _, item := range r.Rows {
		values = append(values, item.Value.String())
	}
	if got := strings.Join(values, " "); got != want.values {
		t.Errorf("values are %s, want %s; skipped %v", got, want.values, r.Skipped)
	}
	if len(r.Warnings) != len(want.warnings) {
		t.Fatalf("warnings are %q, want %q", r.Warnings, want.warnings)
	}
	for i, part := range want.warnings {
		if !strings.Contains(r.Warnings[i], part) {
			t.Errorf("warning %q lacks %q", r.Warnings[i], part)
		}
	}
}

func readText(text string, columns []Column, options Options) (*Reading, error) {
	file, err := Paste(text)
	if err != nil {
		return nil, err
	}
	return file.Read(columns, options)
}

type textCase struct {
	name, text string
	want       expectation
}

func runCases(t *testing.T, cases []textCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			r, err := readText(c.text, Equipment(), Options{})
			c.want.check(t, r, err)
		})
	}
}

func wantCells(t *testing.T, item Row, want string) {
	t.Helper()
	if got := fmt.Sprint(item.Cells); got != "map["+want+"]" {
		t.Errorf("row %d is %s, want %s", item.Number, got, want)
	}
}

func wantQuestion(t *testing.T, err error, topic Topic) *Question {
	t.Helper()
	var q *Question
	if !errors.As(err, &q) || q.Topic != topic {
		t.Fatalf("got %v, want a question on topic %d", err, topic)
	}
	return q
}
