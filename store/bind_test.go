package store

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"loadline/tables"
)

func TestBindingCautionsOfWhatCannotBeBilledLater(t *testing.T) {
	s := serviceIn(t.TempDir())
	if cautions := s.BindCautions(quoted(s, haulage), Binding{}); len(cautions) != 1 || !strings.Contains(cautions[0], "No policy form") {
		t.Errorf("with no form: %q", cautions)
	}
	haulage := strings.Replace(haulage, `"class":`, `"forms": "PH 100 Cargo Form", "class":`, 1)
	if cautions := s.BindCautions(quoted(s, haulage), Binding{}); len(cautions) > 0 {
		t.Errorf("a company with no taxes or terrorism premium is cautioned: %q", cautions)
	}
	must(0, tables.SaveSettings(s.TablesDir, tables.Settings{ValidDays: 30, TerrorismPercent: "2"}))
	must(0, os.WriteFile(filepath.Join(s.TablesDir, "2026.toml"),
		[]byte("effective = 2026-01-01\nname = \"Taxed\"\n[taxes.FL]\nTax = \"5% of premium\"\n"), 0o666))
	s = New(s.DeskFile(), s.TablesDir, s.Now)
	cautions := s.BindCautions(quoted(s, strings.Replace(haulage, "{", `{"state": "GA", `, 1)), Binding{})
	if len(cautions) != 1 || !strings.Contains(cautions[0], "terrorism") {
		t.Errorf("with no answer on terrorism: %q", cautions)
	}
	cautions = s.BindCautions(quoted(s, strings.Replace(haulage, "{", `{"state": "GA", "terrorism": "rejected", `, 1)),
		Binding{})
	if len(cautions) > 0 {
		t.Errorf("with both: %q", cautions)
	}
}
