package policy

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	. "loadline/rating/internal/ratingtest"
	"loadline/tables/text"
)

// rateOneJob is an installation at 15 cents per $100.
func oneJob(starts text.Date, days, value int) string {
	const fields = `"class": "installation", "scheduled_location": true,
		"rate": 0.15, "starts": %q, "job_days": %d, "limit": %d, "receipts": %[3]d`
	return fmt.Sprintf(fields, starts, days, value)
}

// trip costs $720.
func trip(starts text.Date) string {
	return `"class": "transit", "method": "trip", "limit": 60000, "vehicles": 1, "commodity_class": 3, "rate": 1.2, "starts": "` +
		string(starts) + `"`
}

func TestAChangeThatReachesIntoThePastIsOfferedTheEventsFirstDay(t *testing.T) {
	const show = `{"days": 10, "limit": 200000, "starts": "2027-03-01"}`
	p := bound(t, Shows(show), oneJob("2027-03-01", 30, 2_000_000), trip("2027-03-01"))
	for _, c := range []struct {
		on                 text.Date
		path, value, words string
	}{
		{"2027-03-05", "coverages[0].exhibitions[1]", show, "cannot add what has already begun: exhibition 2, of"},
		{"2027-03-05", "coverages[0].exhibitions[0].days", "12", "cannot alter the days of what has begun: the exhibition"},
		{"2027-03-11", "coverages[0].exhibitions[0].limit", "300000", "cannot alter the limit or the vehicles of what is over"},
		{
			"2027-03-05", "coverages[1].job_days", "45",
			"the job, of Installation floater, began on Mar 1, 2027. Date the change Mar 1, 2027",
		},
		{"2027-03-02", "coverages[2].vehicles", "2", "the trip"},
	} {
		change := changing(t, p, c.on, c.path, c.value)
		_, _, err := p.Enter(change)
		refusal, _ := errors.AsType[*Refusal](err)
		if refusal == nil || !strings.Contains(refusal.Message, c.words) || refusal.BetterDay != Day("2027-03-01") {
			t.Fatalf("%s: got %+v", c.path, refusal)
		}
		change.On = refusal.BetterDay
		entered(t, p, change)
	}
	// A running show's limit may rise for the days that it has left: $400 × 6 ÷ 10.
	if _, line := entered(t, p, changing(t, p, "2027-03-05", "coverages[0].exhibitions[0].limit", "300000")); line.Due != 240 {
		t.Errorf("got %+v", line)
	}
}

func TestAnUndatedShowIsNeitherAddedToNorDatedLater(t *testing.T) {
	p := bound(t, Shows(`{"days": 3, "limit": 200000}`))
	_, _, err := p.Enter(changing(t, p, "2027-07-01", "coverages[0].exhibitions[1]", `{"days": 3, "limit": 100000}`))
	WantError(t, err, "began on Jan 1, 2027")
	_, _, err = p.Enter(changing(t, p, "2027-07-01", "coverages[0].exhibitions[0].starts", `"2027-09-01"`))
	WantError(t, err, "cannot date what was written without a day")
}

func TestAnEventLiesWithinTheTermAsExtended(t *testing.T) {
	p := bound(t, oneJob("2027-12-01", 30, 2_000_000))
	late := changing(t, p, "2027-12-01", "coverages[0].job_days", "75")
	_, _, err := p.Enter(late)
	WantError(t, err, "75 days from Dec 1, 2027 run past the expiration")
	p, _ = entered(t, p, Entry{Kind: EntryExtend, To: Day("2028-02-14")})
	corrections := p.JobCorrections()
	if len(corrections) != 1 || corrections[0].On != late.On || !corrections[0].After.Equal(late.Quote) {
		t.Fatalf("got %+v", corrections)
	}
	p, line := entered(t, p, late)
	if line.Due != 300 {
		t.Errorf("got %+v", line)
	}
	_, _, err = p.Enter(voiding(2))
	WantError(t, err, "void entry 3 first")
}

func TestACancellationDuringAJobOffersToCorrectItsDays(t *testing.T) {
	p, line := entered(t, bound(t, oneJob("2027-03-01", 30, 2_000_000)), cancelling("2027-03-16"))
	if line.Due != -1500 || len(line.Notices) != 1 || !strings.Contains(line.Notices[0].Message, "If it finished early") {
		t.Fatalf("got %+v", line)
	}
	correction := p.JobCorrections()[0]
	_, line = entered(t, p, Entry{Kind: EntryChange, On: correction.On, Quote: correction.After})
	if line.Due != 1500 {
		t.Errorf("got %+v", line)
	}
}

func TestALaterIncreaseOfABuildingSaysHowToPriceItWhole(t *testing.T) {
	p := bound(t, `"class": "builders-risk", "construction": "frame", "protection_class": 1, "rate": 0.2, "limit": 2000000`)
	_, later := entered(t, p, changing(t, p, "2027-07-02", "coverages[0].limit", "3000000"))
	_, whole := entered(t, p, changing(t, p, "2027-01-01", "coverages[0].limit", "3000000"))
	if later.Due != 1002 || len(later.Notices) != 1 || !strings.Contains(later.Notices[0].Message, "date the change Jan 1, 2027") {
		t.Errorf("got %+v", later)
	}
	if whole.Due != 2000 || whole.Notices != nil {
		t.Errorf("got %+v", whole)
	}
}
