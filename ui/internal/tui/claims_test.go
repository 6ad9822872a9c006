package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// inForce has the list open on a policy of $5,040 that began on July 1, 2026.
func inForce(t *testing.T) *user {
	return withQuotes(t, strings.Replace(haulage, "2027-03-01", "2026-07-01", 1)).types("<enter>" + finalizes + "<esc>by").sees("IM-000001")
}

func TestAClaimIsTypedRevaluedAndWithdrawn(t *testing.T) {
	u := inForce(t).types("<enter>!C-1<enter>6/1/26<enter>Load stolen<enter>2k<enter>lots<enter><enter><enter>")
	u.sees(`Reserve: "lots" is not a number`).types("<up><up><ctrl+u>500.50").sees("$2,500.50 incurred, and open")
	u.types("<enter><enter><enter>").sees("outside the cover of IM-000001")
	u.types(strings.Repeat("<up>", 5) + "<ctrl+u>8/1/26" + strings.Repeat("<enter>", 6))
	u.sees("1 claim, $2,500.50 incurred", "› Aug 1, 2026 C-1 Load stolen open", "Typed")

	u.types("=<enter><enter>2400<enter>0<enter>").sees("$2,400 incurred, and closed", "takes the place of $2,500.50")
	u.types("<enter><enter>").sees("1 claim, $2,400 incurred", "As of Jan 15, 2027, open: $2,500.50")
	u.types("uy").sees("withdrawn", "It no longer counts").seesNo("1 claim,")
}

func TestAListingIsEnteredFromTheBook(t *testing.T) {
	u := inForce(t)
	path := filepath.Join(u.folder, "claims.csv")
	listing := "Policy,Claim,Date of Loss,Incurred\nIM-1,C-1,8/1/2026,30000\nIM-7,C-2,8/1/2026,5\n"
	if err := os.WriteFile(path, []byte(listing), 0o600); err != nil {
		t.Fatal(err)
	}
	u.types("kc<ctrl+u>").pastes(path).types("<enter>").sees("claims.csv has 2 claims").types("12/31/26<enter>")
	u.sees("1 new and 1 left out", `Row 3, claim "C-2", is left out`, "IM-1 C-1 Aug 1, 2026 $30,000 new").types("y").sees("Entered.")
	u.clicks("Loss ratio").sees("$30,000 on $2,732, 1 claim", "(setting 50%) · above the $25,000 cap 16.7% (setting 40%)")
	u.types("<enter>").sees("IM-000001 Ridge Haulage 7/1/26 $2,732 $30,000 1098.1%")
	u.types("<enter><shift+tab>").sees("Entered from claims.csv", "closed: $30,000 incurred.").seesNo("$0")
	u.types("=").sees("Paid 30,000", "$30,000 incurred, and closed").types("<esc>")
	u.types("ry").sees("Renews")
}

func TestTheLargestRisksOpenTheirPolicies(t *testing.T) {
	u := inForce(t).types("k").clicks("In force").types("<shift+tab><down>").sees("› Ridge Haulage $420,000 ███", "IM-000001")
	u.types("<enter>").sees("Ledger", "charged $5,040").types("<esc>")
	u.types("d7/1/27<enter>").sees("as of Jul 1, 2027", "No quote in this period counts here")
	u.types("d<ctrl+u><enter><left>").resize(160, 50)
	u.sees("Written Earned In force Hit ratio", "The largest risks", "IM-000001 Ridge Haulage $420,000 $5,040 $0")
}

func TestARenewalsBannersLeaveRoomForTheLossesByYear(t *testing.T) {
	const fleet = `{"insured": "Alder Paving", "effective": "2026-07-01", "loss_run": {"from": "2022-01-01", "valued": "2026-06-01"},
		"factors": {"loss_cost_multiplier": 1.2, "miscellaneous_floaters": 1}, "factors_reason": "As filed",
		"coverages": [{"class": "aais-mobile-unrestricted", "items": [{"value": 490000}],
		"features": {"theft": "better", "transit": "better", "collision": "better"}}]}`
	u := withQuotes(t, fleet).types("<enter>"+finalizes+"<esc>by").sees("IM-000001").types("ry").sees("Renews", "Indication only")
	u.types("<alt+3>").sees("Year from", "Of premium", "■ experience")
}
