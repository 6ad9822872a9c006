//go:build unix

package e2e

import (
	"fmt"
	"strings"
	"testing"
)

func BenchmarkKeyAmongLosses(b *testing.B) {
	rows := make([]string, 1000)
	for i := range rows {
		rows[i] = fmt.Sprintf(`{"date": "%d-%02d-15", "claim": "A-%d", "description": "Theft", "paid": %d.25, "incurred": %[4]d.25}`,
			2022+i%5, 1+i%11, i, 100+i*37)
	}
	file := `{"insured": "Made-up Haulage", "effective": "2027-01-01", "loss_run": {"from": "2022-01-01", "valued": "2026-12-01"}, ` +
		`"losses": [` + strings.Join(rows, ",") + `], "coverages": [{"class": "motor-truck-cargo", "method": "per-vehicle", ` +
		`"limit": 60000, "vehicles": 7, "commodity_class": 3}]}`
	for _, c := range []struct {
		name, start, shows string
		keys               []string
	}{
		{"slider", "<alt+5>", "› Rate", []string{"<left>", "<right>"}},
		{"figure", "<alt+2><down>6000", "$6,000", []string{"0", "\x7f"}},
		{"rows", "<alt+3>", "Add loss", []string{"<down>"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			h := newHome(b).imports(file)
			editor := h.start(h.command(loadline), 120, 35).sees("Made-up Haulage").types("<enter>" + c.start).sees(c.shows)
			againstBare(b, editor, c.keys...)
		})
	}
}
