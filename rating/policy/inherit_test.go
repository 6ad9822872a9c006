package policy

import (
	"slices"
	"strconv"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/tables/text"
)

func inherited(t *testing.T, coverage string, charged int64) stored {
	t.Helper()
	p, lines, err := InheritLedger(Covering(t, coverage), charged, nil, Asking(rating.Steps))
	if err != nil {
		t.Fatal(err)
	}
	return stored{p, lines}
}

func withInherited(t *testing.T, s stored, entry Entry, due int64) stored {
	t.Helper()
	entry.Inherited = &due
	p, line := entered(t, s.Policy, entry)
	return stored{p, append(slices.Clip(s.lines), line)}
}

// makes enters an entry on a policy that has been saved and read back, with its figures, without them and as a file.
// It checks the line, and the correction that is left on offer.
func makes(t *testing.T, s stored, entry Entry, due, correction int64) (next stored) {
	t.Helper()
	file := PriceFile(Parsed(t, string(s.File().JSON())), Asking(rating.Steps))
	for _, read := range []stored{{file.Policy, file.Lines}, s.restored(t, nil), s.restored(t, s.SavedFigures())} {
		p, line := entered(t, read.Policy, entry)
		if line.Due != due || p.Correction() != correction || line.Steps[len(line.Steps)-1].Value != strconv.FormatInt(due, 10) {
			t.Errorf("a correction of %d is on offer after %+v", p.Correction(), line)
		}
		Redo(t, line.Steps)
		next = stored{p, append(slices.Clip(s.lines), line)}
	}
	return next
}

func cancelling(on text.Date) Entry { return Entry{Kind: EntryCancel, On: on} }

func voiding(entry int) Entry { return Entry{Kind: EntryVoid, Voids: entry} }

func TestAFlatCancellationReturnsJustWhatAnInheritedLedgerHasCharged(t *testing.T) {
	for _, charged := range []int64{4000, 5000} {
		p := makes(t, inherited(t, Fleet, charged), cancelling("2027-01-01"), -charged, 0)
		makes(t, p, voiding(2), charged, 4900-charged)
	}
}

func TestUndoingAnInheritedChangeGivesBackWhatItsLineCharged(t *testing.T) {
	p := inherited(t, Fleet, 4900)
	p = withInherited(t, p, changing(t, p.Policy, "2027-07-02", "coverages[0].items[1]", loader), -899)
	makes(t, p, voiding(2), 899, 0)
	cancelled := makes(t, p, cancelling("2027-03-01"), 899-4106, 0) // 4,900 × .838
	makes(t, cancelled, voiding(3), 4106-899, 1150)
	makes(t, makes(t, p, Entry{Kind: EntryCorrection}, 1150, 0), voiding(2), -251, 0)
}

func TestReinstatingAnInheritedCancellationChargesWhatItReturned(t *testing.T) {
	p := inherited(t, Fleet+`, "reporting": {"period": "quarterly"}`, 4900)
	for period := 1; period <= 3; period++ {
		p = withInherited(t, p, Entry{Kind: EntryReport, Period: period, Values: wholeValue(3_000_000)}, 0)
	}
	p = withInherited(t, p, cancelling("2027-10-01"), -1235)
	if p.Correction() != 22500-3665 {
		t.Errorf("got %d", p.Correction())
	}
	makes(t, p, voiding(5), 1235, 0)
}

// Its reports will settle against the deposit as bound, so what the change charged would be paid twice.
func TestAnInheritedChangeThatMovedADepositIsOfferedBack(t *testing.T) {
	const estimate = `"class": "builders-risk", "method": "reporting", "protection_class": 2,
		"reports": [{"month": "2027-01", "construction": "frame", "value": 1000000}]`
	p := inherited(t, estimate, 2050)
	month := changing(t, p.Policy, "2027-03-01", "coverages[0].reports[1]",
		`{"month": "2027-02", "construction": "frame", "value": 2000000}`)
	makes(t, withInherited(t, p, month, 859), Entry{Kind: EntryCorrection}, -859, 0)

	p = inherited(t, Fleet+`, "reporting": {"period": "quarterly"}`, 4900)
	makes(t, withInherited(t, p, changing(t, p.Policy, "2027-07-02", "coverages[0].reporting.initial_values", "590000"), 501),
		Entry{Kind: EntryCorrection}, -501, 0)
}

func TestAWaivedPremiumThatWasPaidOutIsOfferedAsACorrection(t *testing.T) {
	const item = `{"hazard": "medium", "value": 1500}`
	p := inherited(t, costing(1000), 1000)
	for range 3 {
		p = withInherited(t, p, changing(t, p.Policy, "2027-01-01", "coverages[0].items[1]", item), 0)
		p = withInherited(t, p, changing(t, p.Policy, "2027-01-01", "coverages[0].items[1]", "null"), -15)
	}
	makes(t, p, Entry{Kind: EntryCorrection}, 45, 0)
}

func TestACoverageThatWasAddedTwiceStandsUntilOneIsVoided(t *testing.T) {
	yard := func(description string) string {
		return `{"description": "` + description + `", ` + costing(1000) + `}`
	}
	p := inherited(t, Fleet, 4900)
	p = withInherited(t, p, changing(t, p.Policy, "2027-10-01", "coverages[1]", yard("Yard")), 252)
	p = withInherited(t, p, changing(t, p.Policy, "2027-04-01", "coverages[1]", yard("yard ")), 753)
	got := p.Irregular()
	if len(p.Version(p.expiration).Field("coverages").Items()) != 3 || !slices.Equal(got, []string{"entry 2 (the change of Oct 1, 2027)"}) {
		t.Errorf("%q are irregular in %s", got, p.Version(p.expiration).JSON())
	}
	makes(t, p, changing(t, p.Policy, "2027-02-01", "coverages[0].items[1]", loader), 458, 0)
	if mended := makes(t, p, voiding(2), -252, 0); mended.Irregular() != nil {
		t.Errorf("%q are still irregular", mended.Irregular())
	}
}

func TestAPolicyWhoseShowOutlastsItsTermIsStillServiced(t *testing.T) {
	p := inherited(t, Shows(`{"days": 6, "limit": 500000, "starts": "2027-12-29"}`), 1000)
	p = makes(t, p, changing(t, p.Policy, "2027-06-01", "coverages[0].exhibitions[0].limit", "600000"), 200, 0)
	makes(t, p, cancelling("2027-12-31"), -800, 0)
}
