package rating_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"loadline/rating"
	"loadline/rating/internal/ratingtest"
)

// A Record opens every item, and the other details add up the plain ones that are out of sight. They must agree.
func TestALongScheduleRatesAlikeInEveryDetail(t *testing.T) {
	classes := []struct {
		start      string
		categories []string
		extras     []string
	}{
		{`"aais-contractors-equipment"`, []string{`"category": "other",`, `"category": " Crane",`}, []string{`"unsure": true`}},
		{
			`"aais-contractors-equipment", "income": {"limit": 50000}`, []string{`"category": "crane",`},
			[]string{`"income": true`, `"load": 1.5`},
		},
		{`"contractors-equipment"`, []string{`"category": "heavy",`, `"category": "crane",`}, []string{`"rate": 1.2`}},
		{`"scheduled-property"`, []string{`"hazard": "low",`, `"hazard": "high",`}, []string{`"make": 7`}},
		{`"aais-mobile-unrestricted"`, []string{""}, []string{`"unit": "A"`}},
	}
	faults := []string{
		`"value": 0`, `"value": "5%"`, `"value": 1.234`, `"value": 900000000000`, `"value": true`, `"serial": "S"`,
		`"value": 5, "serail": 1`, `"value": 5, "year": [1]`, `"value": 5, "": "other"`,
	}
	random := rand.New(rand.NewPCG(1, 2))
	oneOf := func(texts []string) string { return texts[random.IntN(len(texts))] }
	priced := 0
	for round := range 60 {
		class, rows := classes[round%len(classes)], make([]string, 400)
		for i := range rows {
			fields := fmt.Sprintf(`"value": %d.%02d, "description": "Machine", "year": 2020`, 1+random.IntN(9000), random.IntN(100))
			switch {
			case round >= 30 && random.IntN(150) == 0:
				fields = oneOf(faults)
			case random.IntN(30) == 0:
				fields += ", " + oneOf(class.extras)
			}
			rows[i] = "{" + oneOf(class.categories) + fields + "}"
		}
		q := ratingtest.Covering(t, `"class": `+class.start+`, "items": [`+strings.Join(rows, ",")+`]`)
		want := rating.Rate(q, ratingtest.Asking(rating.Record))
		if want.Priced() {
			priced++
		}
		for _, detail := range []rating.Detail{rating.Premiums, rating.Steps, rating.Form} {
			request := ratingtest.Asking(detail)
			request.Focus = fmt.Sprintf("coverages[0].items[%d]", random.IntN(len(rows)))
			got := rating.Rate(q, request)
			if got.Premium != want.Premium || !slices.Equal(messagesOf(got), messagesOf(want)) {
				t.Fatalf("round %d, detail %d: %d with %q, and a record has %d with %q",
					round, detail, got.Premium, messagesOf(got), want.Premium, messagesOf(want))
			}
			if detail == rating.Steps && !reflect.DeepEqual(got.Coverages[0].Steps, want.Coverages[0].Steps) {
				t.Fatalf("round %d: the steps are %v, and a record has %v", round, got.Coverages[0].Steps, want.Coverages[0].Steps)
			}
		}
	}
	if priced < 24 || priced > 45 {
		t.Errorf("%d of the schedules have a premium, so one side is hardly tested", priced)
	}
}

func messagesOf(result *rating.Result) (messages []string) {
	for _, finding := range slices.Concat(result.Problems, result.Referrals, result.Notices) {
		messages = append(messages, finding.Field+" "+finding.Message)
	}
	return messages
}
