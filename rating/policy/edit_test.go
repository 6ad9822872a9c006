package policy

import (
	"errors"
	"reflect"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
)

func TestTwoChangesMayEachSetTheFirstLoad(t *testing.T) {
	p := bound(t, `"class": "aais-contractors-equipment", "items": [{"category": "other",
		"value": 300000}, {"category": "crane", "value": 100000}]`)
	p, _ = entered(t, p, changing(t, p, "2027-10-01", "coverages[0].loads.crane", "1.5"))
	p, line := entered(t, p, changing(t, p, "2027-04-01", "coverages[0].loads.other", "1.2"))
	loads := p.Version(p.expiration).At("coverages[0].loads")
	if line.Due != 452 || len(line.Terms) != 1 || !loads.Equal(Parsed(t, `{"other": 1.2, "crane": 1.5}`)) {
		t.Errorf("got %s, and %+v", loads.JSON(), line)
	}
	if _, _, err := p.Enter(changing(t, p, "2027-02-01", "coverages[0].loads.crane", "1")); err == nil {
		t.Error("the crane's load is set twice")
	}
	cleared := p.Version(Day("2027-11-01")).With("coverages[0].loads", nil)
	p, _ = entered(t, p, Entry{Kind: EntryChange, On: Day("2027-11-01"), Quote: cleared})
	if !p.Version(p.expiration).Equal(cleared) {
		t.Errorf("got %s", p.Version(p.expiration).JSON())
	}
}

func TestAnAnswerIsNotSetOnAPartThatIsGone(t *testing.T) {
	p := bound(t, Fleet+`, "leased_from_others": {"amount": 10000}`)
	p, _ = entered(t, p, changing(t, p, "2027-10-01", "coverages[0].leased_from_others.features.equipment", `"worse"`))
	_, _, err := p.Enter(changing(t, p, "2027-04-01", "coverages[0].leased_from_others", "null"))
	if refusal, _ := errors.AsType[*Refusal](err); refusal == nil || refusal.Blocking != 2 {
		t.Errorf("got %v", err)
	}
}

func TestACoverageIsNotAddedTwiceHoweverItIsSpelt(t *testing.T) {
	yard := func(class, description string) string {
		return `{"class": "` + class + `", "description": "` + description + `", "items": [` + loader + `]}`
	}
	p := bound(t, Fleet)
	p, _ = entered(t, p, changing(t, p, "2027-07-01", "coverages[1]", yard("aais-contractors-equipment", "North yard")))
	for _, again := range []string{yard("AAIS-contractors-equipment", "North yard"), yard("aais-contractors-equipment", "northyard ")} {
		_, _, err := p.Enter(changing(t, p, "2027-04-01", "coverages[1]", again))
		if refusal, _ := errors.AsType[*Refusal](err); refusal == nil || refusal.Blocking != 2 {
			t.Errorf("with %s got %v", again, err)
		}
	}
	entered(t, p, changing(t, p, "2027-04-01", "coverages[1]", yard("aais-contractors-equipment", "South yard")))
}

func TestAPartIsRemovedWhateverItThenHolds(t *testing.T) {
	p := bound(t, Fleet+`, "leased_from_others": {"amount": 10000}`)
	p, _ = entered(t, p, changing(t, p, "2027-10-01", "coverages[0].leased_from_others", "null"))
	p, _ = entered(t, p, changing(t, p, "2027-04-01", "coverages[0].leased_from_others.amount", "90000"))
	if lease := p.Version(p.expiration).At("coverages[0].leased_from_others"); lease != nil {
		t.Errorf("the lease is still %s", lease.JSON())
	}
}

func TestAChangeMaySpellOutADefault(t *testing.T) {
	p := bound(t, Fleet, ReportedQuarterly)
	entered(t, p, changing(t, p, "2027-03-01", "commission_percent", "0",
		"factors", `{"income": 1}`, "fees", "[]", "expiration", `"2028-01-01"`))
	for path, value := range map[string]string{"commission_percent": "10", "factors": `{"income": 2}`, "factors.misspelt": "1"} {
		_, _, err := p.Enter(changing(t, p, "2027-03-01", path, value))
		WantError(t, err, "fixed at binding")
	}
}

func TestAFileKeepsCoveragesApartThatComeToShareADescription(t *testing.T) {
	const class = `"class": "aais-contractors-equipment", `
	p := bound(t, class+`"description": "Yard", "items": [{"category": "other", "value": 300000}]`,
		class+`"items": [{"category": "other", "value": 900000}]`)
	p, line := entered(t, p, changing(t, p, "2027-07-02", "coverages[0].description", "null"))
	if read := PriceFile(p.File(), Asking(rating.Steps)); len(read.Lines) != 2 || !reflect.DeepEqual(read.Lines[1], line) {
		t.Errorf("%+v came back as\n%+v", line, read)
	}
}
