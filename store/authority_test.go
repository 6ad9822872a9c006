package store

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"loadline/rating/quote"
	"loadline/store/team"
	"loadline/tables"
	"loadline/tables/text"
)

func TestFactorsAndTheIRPMAreOneCredit(t *testing.T) {
	s := limitedDesk(t)
	for _, c := range []struct{ factors, irpm, credit string }{
		{`{"loss_cost_multiplier": 1.26}`, "0", "10"},
		{`{"loss_cost_multiplier": 1.33}`, "-6", "10.7"},
		{`{"loss_cost_multiplier": 0.7, "contractors_equipment": 1.6}`, "25", "50"},
		{`{"miscellaneous_floaters": 0.1}`, "0", "0"},
	} {
		q := edited(edited(must(quote.Parse(reportedFleet)), "factors", c.factors), "coverages[0].irpm", c.irpm)
		rated := RecordAs(q, s.BasisOf(&Quote{}, must(s.Library())).Request(q, s.Rules(junior))).Result
		if got := rated.Coverages[0].Credit.String(); got != c.credit {
			t.Errorf("%s with an IRPM of %s is a credit of %s, want %s", c.factors, c.irpm, got, c.credit)
		}
	}
}

func TestValuesAreReportedUpToWhatWasApprovedAndAVoidRestoresNoMore(t *testing.T) {
	s := limitedDesk(t)
	n := imported(s, junior, edited(must(quote.Parse(reportedFleet)), "coverages[0].items[0].value", "600000"))
	ok(t, approve(s, manager, n), finalize(s, junior, n), bind(s, junior, n))
	refused(t, enterAs(s, junior, n, reportOf(1, "600000")), "has not begun")
	s.Now = text.Date("2027-12-01").Time
	ok(t, enterAs(s, junior, n, reportOf(1, "600000")))
	refused(t, enterAs(s, junior, n, reportOf(2, "600001")), "values of $600,001")
	ok(t, enterAs(s, manager, n, reportOf(2, "9000000")), enterAs(s, manager, n, reportOf(2, "90000")))
	refused(t, enterAs(s, junior, n, voidOf(4)), "values of $9,000,000")
	must(s.ReferEntry(junior, n, reportOf(3, "700000")))
	refused(t, approve(s, senior, n), "beyond what Senior underwriter may approve")
}

func TestAChangeToApprovedTermsIsReferredAgain(t *testing.T) {
	s := teamDesk(t)
	n := imported(s, junior, haulageWith(": 7", ": 9"))
	ok(t, approve(s, manager, n), finalize(s, junior, n), bind(s, junior, n))
	cheaper := haulageWith(": 7", ": 9", "1.20", "1.18")
	refused(t, enterAs(s, junior, n, changeTo(cheaper, "2027-04-01")), "insures $540,000")
	must(s.ReferEntry(junior, n, changeTo(cheaper, "2027-04-01")))
	ok(t, approve(s, manager, n), enterAs(s, junior, n, changeTo(edited(cheaper, "address", `"1 Quay"`), "2027-05-01")))

	renewal := must(s.Renew(junior, n, false))
	refused(t, finalize(s, junior, renewal), "insures $540,000")
}

func TestAnApprovalLapsesWhenAnotherStatesRatesApply(t *testing.T) {
	s := teamDesk(t)
	const filing = "effective = 2026-01-01\nname = \"Filing\"\nstates = [\"CA\"]\n" +
		"[motor-truck-cargo.per-vehicle]\n\"50,001 to 100,000\" = \"1.00 to 1.50\"\n"
	ok(t, os.MkdirAll(s.TablesDir, 0o700), os.WriteFile(filepath.Join(s.TablesDir, "ca.toml"), []byte(filing), 0o600))
	inState := func(state string) *quote.Value { return haulageWith(": 7", ": 9").With("state", quote.Text(state)) }
	n := imported(s, junior, inState("PA"))
	ok(t, approve(s, manager, n))
	for _, each := range []struct {
		state string
		open  int
	}{{"OH", 0}, {"CA", 1}} {
		if got := must(s.Revise(junior, n, inState(each.state), Revising{})).OpenReferrals; got != each.open {
			t.Errorf("in %s, %d referrals are open", each.state, got)
		}
	}
}

func TestThePremiumOfOneTripAfterAnotherAddsUp(t *testing.T) {
	s := limitedDesk(t)
	trip := must(quote.Parse(`{"insured": "Ridge", "effective": "2027-03-01", "coverages": [{"class": "transit", "method": "trip",
		"starts": "2027-03-05", "limit": 500000, "vehicles": 1, "commodity": "Shoes", "commodity_class": 3,
		"features": {"radius": "average", "area": "average", "subrogation": "average", "fleet": "average"},
		"trip": {"features": {"duration": "average", "distance": "average", "rigging": "average", "loading": "average"}}}]}`))
	n := boundBy(t, s, junior, trip)
	oneTruck := trip.With("coverages", haulageWith(": 7", ": 1").Field("coverages"))
	ok(t, enterAs(s, junior, n, changeTo(oneTruck, "2027-04-01")))
	refused(t, enterAs(s, junior, n, changeTo(edited(trip, "coverages[0].starts", `"2027-05-05"`), "2027-05-01")), "would have charged")
}

func TestAnEarlierChangeCannotAlterWhatALaterOneHadApproved(t *testing.T) {
	s := limitedDesk(t)
	fleet := edited(must(quote.Parse(twoMachines)), "coverages[0].features", `{"contractor": "average", "condition": "average",
		"terrain": "average", "operators": "average", "theft": "average", "deductible": "average"}`)
	n := boundBy(t, s, junior, fleet)
	must(s.ReferEntry(junior, n, changeTo(edited(fleet, "coverages[0].items[2]", `{"category": "crane", "value": 100000}`), "2027-09-01")))
	ok(t, approve(s, manager, n))
	refused(t, enterAs(s, junior, n, changeTo(edited(fleet, "coverages[0].rates.crane", "1.10"), "2027-06-01")), "at a rate of 1.100")
	ok(t, enterAs(s, junior, n, changeTo(edited(fleet, "address", `"1 Quay"`), "2027-06-01")))
}

// The desk was served by the release before approvals had fingerprints. Quote 1 is approved, and policy 2 is bound on the same terms.
func TestAnApprovalFromAnEarlierReleaseHoldsUntilItsTermsChange(t *testing.T) {
	s := oldDesk(t, "testdata/format-2-approvals.db.gz")
	anyClass := strings.Replace(teamFile, `, classes = ["motor-truck-cargo", "mini-computer"]`, "", 1)
	s.UseTeam(must(team.Open(setTeam(t, s, anyClass))))
	ok(t, tables.SaveSettings(s.TablesDir, tables.Settings{ValidDays: 30, LossCostMultiplier: "1.4", ContractorsEquipmentLossCost: ".8"}))
	moved := edited(must(s.Read(junior, 1)).Version.Quote, "address", `"1 Quay"`)
	cheaper := edited(moved, "coverages[0].deductible", "10000")

	ok(t, finalize(s, junior, 1))
	must(s.Revise(junior, 1, moved, Revising{}))
	ok(t, finalize(s, junior, 1))
	must(s.Revise(junior, 1, cheaper, Revising{}))
	refused(t, finalize(s, junior, 1), "insures $605,000")

	ok(t, enterAs(s, junior, 2, changeTo(moved, "2027-04-01")))
	refused(t, enterAs(s, junior, 2, changeTo(cheaper, "2027-05-01")), "insures $605,000")
}
