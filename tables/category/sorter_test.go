package category

import (
	"fmt"
	"testing"

	"github.com/shopspring/decimal"

	"loadline/tables"
)

const (
	aais = "aais-contractors-equipment"
	own  = "contractors-equipment"
)

func keywordsOf(class string) map[string][]string {
	keywords := map[string][]string{}
	for _, row := range tables.Builtin().Table(class, "keywords").Rows {
		keywords[row.Key] = row.Words
	}
	return keywords
}

// marked writes an unsure category with a "?".
func marked(s Suggestion) string {
	if s.Sure {
		return s.Category
	}
	return s.Category + "?"
}

func described(description string) Item {
	return Item{Description: description, Value: decimal.NewFromInt(50_000)}
}

// The descriptions are made up, and their categories are model-labelled.
func TestShippedKeywords(t *testing.T) {
	sorters := [2]*Sorter{NewSorter(aais, keywordsOf(aais), nil), NewSorter(own, keywordsOf(own), nil)}
	check := func(item Item, want string) {
		t.Helper()
		first, second := sorters[0].Suggest(item), sorters[1].Suggest(item)
		if got := marked(first) + " " + marked(second); got != want {
			t.Errorf("%v, taken for %q: got %s, want %s", item, first.Kind, got, want)
		}
	}
	for want, descriptions := range map[string][]string{
		"crane crane": {
			"Grove RT760E", "Link-Belt RTC-8065", "2009 MANITOWOC 14000", "Liebherr LTM 1090-4.2",
			"Potain MDT 219", "American 7260", "Kobelco CK1600G",
			"GMK5150", "Crane, rough terrain", "Crawler crane, 120' boom", "Crane, 50.5-foot boom",
			"Terex RT230 w/ 26' jib", "Manitowoc 3900W Vicon",
			"60T RT", "GROVE 760E", "IHI CCH700", "Badger CD4430", "Peiner SK415",
		},
		"crane? crane":  {"Crane, 60'' hook block", "Dragline", "CRNE HYD 50T", "Pile driving crane"},
		"other crane":   {"Crane with 50 ft boom"},
		"other? crane":  {"Broderson IC-80"},
		"crane mobile":  {"Truck crane, 110 ft", "Grove TMS9000", "Link-Belt HTC-8650 crane", "National 900A, 103' boom"},
		"crane? mobile": {"Peterbilt 348 w/ Manitex 2892C", "Boom truck, 22' bed"},
		"other mobile": {"Ford F-550 service truck w/ crane", "Mack Granite",
			"TRK, DUMP", "Peterbilt 389 tractor", "Bucket truck", "Bandit 250"},
		"other? mobile": {"TRUCK - FLATBED - CRANE"},
		"other heavy": {
			"CAT 336", "cat336FL", "Link-Belt 210X4", "Kobelco SK210", "Excavators w/ hammer",
			"Bucket for CAT 336", "Deere 850K", "Komatsu D65EX-18",
			"Volvo A30G", "Cat 963 track loader", "Cat D8T tractor", "HYD EXC", "OFF HWY TRUCK", "Liebherr R 936",
		},
		"other light": {
			"Deere 310SL", "Cat 950M", "Cat 140M", "Cat 289D3", "Genie Z-45/25",
			"JLG 860SJ", "Hyster H60FT", "Loader, wheel", "Skid steer bucket",
			"Grove manlift", "Forks for Case 621G",
		},
		"other light?": {"Cat 304 excavator", "Kubota KX040", "TRUCK ROLLER HAULER",
			"Hamm HD 120", "Vögele Super 1300", "Terex CR452", "Allen HDX600"},
		"other? heavy?": {"Whatsit", "Crate", "", "Excavaor"},
		"other heavy?":  {"Crane mat", "Hydraulic breaker", "Concrete bucket", "Cat RM400 mixer"},
		"other powered-sub-site": {"Generator, trailer mounted", "Cat 350 kW generator", "Godwin CD150M",
			"Compressor, 185 CFM trailer", "Multiquip DLW-300"},
		"other fixed?":           {"Conveyor and dozer"},
		"other hazardous":        {"Elevated water tank"},
		"other? frame-structure": {"Tool shed"},
		"trailer mobile": {"Office trailer", "Trail King TK110", "Talbert 55 ton lowboy",
			"Excavator trailer", "TRAILER, ROLLER", "Liddell 55 ton"},
		"trailer? mobile?":            {"Generator trailer"},
		"other mobile?":               {"Elgin Eagle", "Street sweeper", "Elgin Broom Badger"},
		"waterborne heavy?":           {"Deck barge", "Crane on barge"},
		"asphalt-plant asphalt-plant": {"Portable hot-mix plant", "Plant, asphalt"},
		"small-tools small-tools":     {"Small tools", "Misc. tools"},
	} {
		for _, description := range descriptions {
			check(described(description), want)
		}
	}
	for _, description := range []string{"Putzmeister TK50 pump", "Conveyor truck", "Terex FD5000", "Trailer vac"} {
		check(described(description), "other mobile")
	}
	check(Item{Description: "Unit 12 with winch", Make: "Grove", Model: "RT 530"}, "crane crane")
	check(Item{Description: "Excavator", Make: "Deere", Model: "35G"}, "other light?")
	check(Item{Description: "Concrete saw", Value: decimal.NewFromInt(1999)}, "small-tools small-tools?")
	check(Item{Description: "Concrete saw", Value: decimal.NewFromInt(2000)}, "other? small-tools?")
	check(Item{Value: decimal.NewFromInt(500)}, "small-tools? small-tools?")
}

func TestEachClassPlacesEveryKind(t *testing.T) {
	for _, class := range Classes() {
		sorter := NewSorter(class, keywordsOf(class), nil)
		for category, phrases := range keywordsOf(class) {
			for _, phrase := range phrases {
				if _, err := parsePhrase(category, phrase); err != nil {
					t.Error(err)
				}
			}
		}
		for name, kind := range shipped().kinds {
			afloat := name == "barge" || name == "boat" || name == "dredge" // Rule 4 has no category for these.
			p, _ := sorter.best(kind.words, described(""))
			if p.category == "" && name != noKind && (!afloat || class != own) {
				t.Errorf("%s has no keyword for %q", class, name)
			}
		}
	}
}

func TestACompanysKeywordsWin(t *testing.T) {
	keywords := keywordsOf(own)
	keywords["light"] = []string{"excavator", "?whatsit", "gizmo + blue if value > 100", "rt 760"}
	sorter := NewSorter(own, keywords, nil)
	for description, want := range map[string]string{
		"CAT 336": "light", "Whatsits": "light?", "Blue gizmo": "light", "Grove RT760E": "light", "Grove RT530E": "crane",
		"Dozer with whatsit": "heavy", "Wheel loader": "heavy?",
	} {
		if got := marked(sorter.Suggest(described(description))); got != want {
			t.Errorf("%s: got %s, want %s", description, got, want)
		}
	}
}

func TestAPhraseThatCannotBeReadIsLeftOut(t *testing.T) {
	for _, phrase := range []string{"", "crane +", "crane if boom > 50", "crane > 50"} {
		sorter := NewSorter(own, map[string][]string{"lifting": {phrase}}, nil)
		if got := sorter.Suggest(described("crane 50")); got.Category != "" {
			t.Errorf("%q: got %v", phrase, got)
		}
	}
}

func FuzzSuggest(f *testing.F) {
	f.Add("Bucket, 36\" for w/", "Link-Belt", "RTC-8065 12'")
	sorter := NewSorter(aais, keywordsOf(aais), nil)
	f.Fuzz(func(t *testing.T, description, maker, model string) {
		if err := checkCategory(aais, sorter.Suggest(Item{Description: description, Make: maker, Model: model}).Category); err != nil {
			t.Error(err)
		}
	})
}

func BenchmarkVocabulary(b *testing.B) {
	for b.Loop() {
		if _, err := newVocabulary(nil); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkTenThousandRows(b *testing.B) {
	forms := []string{"2015 CAT 3%02d excavator w/ thumb", "Grove RT7%02dE, 110 ft boom",
		"Unknown contraption number %d", "Deere %d10SL", "TRUCK - DUMP - CLASS %d"}
	items := make([]Item, 10_000)
	for i := range items {
		items[i] = described(fmt.Sprintf(forms[i%len(forms)], i%97))
	}
	for b.Loop() {
		sorter := NewSorter(aais, keywordsOf(aais), nil)
		for _, item := range items {
			sorter.Suggest(item)
		}
	}
}

func TestANameThatStartsWithItsNoun(t *testing.T) {
	sorter := NewSorter(aais, keywordsOf(aais), nil)
	for _, name := range []string{"Semitrailer, van", "SEMITRAILER,WATER TANK", "Semi-trailer, refrigerated van", "TRLR, GENERATOR"} {
		if got := sorter.Suggest(described(name)); got.Category != "trailer" {
			t.Errorf("%s is %+v", name, got)
		}
	}
}
