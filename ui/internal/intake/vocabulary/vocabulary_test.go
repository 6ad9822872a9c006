package vocabulary

import (
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
)

// A misspelt sign or a phrase in two groups would otherwise fail in silence.
func TestTheVocabularyIsSound(t *testing.T) {
	var written map[string]writtenTopic
	if err := toml.NewDecoder(strings.NewReader(scheduleSource + lossSource)).DisallowUnknownFields().Decode(&written); err != nil {
		t.Fatal(err)
	}
	for name, w := range written {
		topic := newTopic(w)
		for group, phrases := range w.Words {
			for _, phrase := range phrases {
				e := topic.Read(strings.ReplaceAll(phrase, "N", "7"))
				if group != filler && !e.Only(group) || topic.groups[phrase] != group {
					t.Errorf("%s: %q of %s is read as %v", name, phrase, group, e.words)
				}
			}
		}
		for _, role := range topic.roles {
			for _, r := range slices.Concat(role.claims, role.adjustments) {
				for _, sign := range slices.Concat(slices.Concat(r.needed...), r.barred, r.allowed) {
					if w.Words[sign] == nil && w.Facts[sign] == "" && sign != unknown && sign != filler {
						t.Errorf("%s: the role %s has the unknown sign %q", name, role.name, sign)
					}
				}
			}
		}
	}
}

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"Group1_Rate":      "group 1 rate",
		"InServiceCost":    "in service cost",
		"ID # / S/N":       "id no s n",
		"Value (x $1,000)": "value x usd 1000",
		"Grúa ٣":           "grúa ٣",
	} {
		if got := strings.Join(Words(text), " "); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestTheHighestClaimAndEveryAdjustmentCount(t *testing.T) {
	w := writtenTopic{Endings: []string{"cost"}, Words: map[string][]string{
		"filler": {"of"}, "cost": {"cost"}, "new": {"new"}, "party": {"cost center"},
	}}
	topic := newTopic(w)
	topic.roles = []role{{"value", parseRules(map[string]int{"cost (new)": 70, "cost|signed !party": 50}),
		parseRules(map[string]int{"new": -5, "signed": 1})}}
	for text, want := range map[string]int{"Costs": 70, "COSTNEW": 65, "cost of 2027": 70, "fuelcost": 50, "Cost Center": 0, "New": 0} {
		if got := topic.Weigh("value", topic.Read(text)); got != want {
			t.Errorf("%q weighs %d, want %d", text, got, want)
		}
	}
	var e Evidence
	e.Note("signed", true)
	if topic.Weigh("value", e) != 51 || topic.Best(e) != "value" {
		t.Errorf("a fact alone weighs %d", topic.Weigh("value", e))
	}
}
