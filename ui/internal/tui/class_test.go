package tui

import (
	"slices"
	"strings"
	"testing"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store/sample"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/tui/editor"
)

// starts begins a quote in the class that a search finds, and passes the insured's page.
func (u *user) starts(class string) *user {
	u.t.Helper()
	return u.types("n" + class + "<enter>Ridge<enter><enter><enter><enter>")
}

// Each premium is worked from the manual's figures, with the AAIS factors unset.
func TestEachClassByKeys(t *testing.T) {
	const location = "Shop<enter>100k<enter>.4<enter>.1<enter><enter>"
	walks := []struct{ class, find, keys, premium, arithmetic string }{
		{"aais-contractors-equipment", "contractors aais", "Crane<enter>300k<enter>2<enter><enter><enter>2222222",
			"$4,125", "1.375 × 3,000"},
		{"aais-exhibition", "exhib", "2Fair<enter>8<enter>50k<enter><enter>111", "$125", "(.15 + 2 × .05) × 500"},
		{"aais-sales-representative", "sales", "1Reps<enter>10k<enter>3<enter><enter>22", "$747", "2.49 × 100 × 3"},
		{"aais-bailee", "bailee", location + "111", "$550", "(.50 + .05) × 1,000"},
		{"aais-patterns-dies", "patterns", location + "222", "$850", "(.50 + .35) × 1,000"},
		{"aais-scheduled-premises", "scheduled premises", location + "222", "$700", "(.50 + .20) × 1,000"},
		{"aais-scheduled-unlocated", "no location", "100k<enter>3111", "$800", ".80 × 1,000"},
		{"aais-mobile-premises", "mobile premises", location + "112", "$650", "(.50 + .15) × 1,000"},
		{"aais-mobile-unrestricted", "unrestricted", "Lift<enter>600k<enter><enter><enter>222", "$4,440", ".74 × 6,000"},
		{
			"builders-risk", "builders", "<enter><enter>3<enter>frame<enter>1m<enter>11111<ctrl+n>1 Main St",
			"$1,800", ".18 × 10,000",
		},
		{"mini-computer", "mini", "Office<enter>100k<enter>3<enter>.2<enter>.05<enter><enter><enter>1", "$550", "(.25 + .30) × 1,000"},
		{
			"contractors-equipment", "contractors company",
			"<enter>Dozer<enter>100k<enter>heavy<enter><enter><enter>111111", "$900", ".90 × 1,000",
		},
		{"installation", "install", "500k<enter>3m<enter>75<enter>nn33333", "$4,950", ".15 × 1.10 × 30,000"},
		{"motor-truck-cargo", "cargo", "20<enter>100k<enter>3m<enter><enter>canned<enter><enter>111111", "$9,000", ".30 × 30,000"},
		{
			"transit", "transit", "3m<enter>12<enter><enter>3m<enter><enter><enter><enter>100k<enter>computers<enter><enter>3333",
			"$3,000", ".10 × 30,000",
		},
		{"scheduled-property", "scheduled company", "Piano<enter>100k<enter>2<enter><enter><enter>111111", "$410", ".41 × 1,000"},
	}
	if len(walks) != len(rating.Classes()) {
		t.Fatalf("there are %d classes and %d walks", len(rating.Classes()), len(walks))
	}
	for _, walk := range walks {
		t.Run(walk.class+" "+walk.arithmetic, func(t *testing.T) {
			u := newUser(t).starts(walk.find).types(walk.keys).sees("Premium " + walk.premium)
			if got := u.editor().Form.Result().Coverages[0].Class; got != walk.class {
				t.Fatalf("%q found %s", walk.find, got)
			}
			u.types("<ctrl+f>").sees("Nothing is open").types("<enter>y").sees("Quoted").types("<ctrl+e>").reads("Ridge", walk.premium)
		})
	}
}

func (u *user) editor() *editor.Editor {
	u.t.Helper()
	for _, s := range slices.Backward(u.app.Stack) {
		if e, found := s.(*editor.Editor); found {
			return e
		}
	}
	u.t.Fatalf("the editor is not open:\n%s", u.screen())
	return nil
}

// Every sample, with all its extras, can be typed in field by field and rates as its file does.
func TestEverySampleCanBeTyped(t *testing.T) {
	for _, q := range sample.Quotes(today) {
		q = q.With("options", nil).With("approvals", nil)
		want := rating.Rate(q, rating.Request{Tables: tables.Builtin(), Today: today})
		t.Run(q.Field("insured").String(), func(t *testing.T) {
			u := newUser(t)
			for i, coverage := range want.Coverages {
				if i == 0 {
					u.types("n")
				} else {
					u.types("<ctrl+a>")
				}
				u.types(coverage.Name + "<enter>").copiesIn(q)
			}
			u.sees("Premium " + text.Dollars(want.Premium))
		})
	}
}

// copiesIn goes down the form to its last page, typing into each field what a quote has there.
func (u *user) copiesIn(q *quote.Value) {
	u.t.Helper()
	form := u.editor().Form
	for range 1000 {
		place, field := form.Place(), form.Field()
		switch {
		case place.Page == "Review":
			return
		case field == nil && len(form.Quote().At(place.List).Items()) < len(q.At(place.List).Items()):
			u.types("+")
		case field == nil:
			u.types("<down>")
		default:
			u.fills(field, q.At(field.Path))
			if form.Place() == place {
				u.types("<down>")
			}
		}
	}
	u.t.Fatalf("the form has no end:\n%s", u.screen())
}

func (u *user) fills(field *rating.Field, value *quote.Value) {
	u.t.Helper()
	at := slices.IndexFunc(field.Choices, func(c rating.Choice) bool { return strings.EqualFold(c.Value, value.String()) })
	switch {
	case value == nil:
	case field.Kind == rating.Flag || field.Kind == rating.Part:
		u.types(" ")
	case field.Kind == rating.Lookup:
		u.pastes(value.String()).types("<tab>")
	case field.Kind == rating.OneOf || field.Kind == rating.Question:
		u.types(strings.Repeat("<left>", len(field.Choices)) + strings.Repeat("<right>", at))
	default:
		u.pastes(value.String())
	}
}

func TestClassPicker(t *testing.T) {
	u := newUser(t).resize(120, 35).
		types("n").sees("AAIS contractors' equipment guide", "AAIS miscellaneous floaters guide", "Company rate pages")
	for _, class := range rating.Classes() {
		u.sees(class.Name)
	}
	u.types("contractors").
		sees("Contractors' equipment (AAIS)", "Contractors' equipment (company)", "Unlike the company's class").seesNo("Transit")
	u.types("zzz").sees("None has those letters").types("<enter><esc>").sees("No quotes yet")
}

func TestCargoFollowsTheManualsMethodUntilOneIsChosen(t *testing.T) {
	u := newUser(t).starts("cargo").types("7<enter>60k<enter>").sees("Method Per vehicle")
	u.types("<up><up>26<down><down>3.8m").sees("Method Gross receipts")
	u.types("<enter>1").sees("Referral: With 26 power units", "points to the gross-receipts method")
}

func TestEventsSayTheyAreNotProrated(t *testing.T) {
	u := newUser(t).types("nexhib<enter>").goesTo("expiration").types("4/1/27<pgdown>2Fair<enter>3<enter>100k<enter>")
	u.sees("priced by the event", "Premium $195")
}

func TestHelpGivesTheManualsMeaning(t *testing.T) {
	newUser(t).starts("cargo").sees("Power units (6.A.3)").types("?").sees("railers", "ctrl+z undo").types("<esc>").seesNo("Help")
	newUser(t).starts("contractors aais").types("Crane<enter><enter>?").sees("boom over 50 feet")
}
