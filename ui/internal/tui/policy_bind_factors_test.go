package tui

import (
	"testing"
)

func TestBindingAnIndicationLeadsThroughTheFactors(t *testing.T) {
	const mowers = `{"insured": "Ridge Turf", "effective": "2027-03-01", "coverages": [{"class": "aais-mobile-unrestricted",
		"items": [{"value": 100000}], "load": 1.125, "features": {"theft": "better", "transit": "better", "collision": "worse"}}]}`
	for from, keys := range map[string]string{"the list": "<esc>b", "the editor": "<ctrl+f><down><enter>"} {
		t.Run(from, func(t *testing.T) {
			u := withQuotes(t, mowers).types("<enter>"+finalizes+keys).sees("is an indication only", "cannot be bound at $1,125")
			u.types("y").sees("› Loss cost multiplier").types("1.6<ctrl+s>").sees("is an indication only", "floaters loss cost")
			u.types("y").sees("› Floaters loss cost").types(".5<ctrl+s>").sees("finalize it at $900")
			u.types("y").sees("Revision 3 goes into force", "bind it at $900").types("y").sees("is bound").hasCharged(1, 900)
		})
	}
}
