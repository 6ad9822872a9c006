//go:build unix

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// serveLimited serves the desk to a manager, and to a junior who may insure $500,000 and give 10% credit.
func (h *home) serveLimited() (trainee, approver *person) {
	folder := h.t.TempDir()
	factors := "loss_cost_multiplier = 1.000\ncontractors_equipment_loss_cost = 1.000\n"
	ok(h.t, os.WriteFile(filepath.Join(folder, "settings.toml"), []byte(factors), 0o600))
	h.team(junior + manager + strings.Replace(authorities, "500000", "500000\nmax_credit = 10", 1))
	s := h.serve(h.command(loadline), "--tables", folder)
	return s.as("junior"), s.as("manager")
}

// equipment is a quote that is ready to finalize, with more fields for the quote and for its coverage.
func equipment(value, inQuote, inCoverage string) string {
	return `{"insured": "Ridge Paving", ` + inQuote + `"coverages": [{"class": "aais-contractors-equipment", ` + inCoverage + `
		"features": {"contractor": "average", "age": "average", "condition": "average", "terrain": "average",
			"operators": "average", "theft": "average", "additional_coverages": "average"},
		"items": [{"category": "trailer", "serial": "T1", "value": ` + value + `}]}]}`
}

const ownMultiplier = `"factors": {"loss_cost_multiplier": 0.05}, "factors_reason": "To win it", `

// lineToApprove is the command that approve offers when it is given no stamp.
func (p *person) lineToApprove(id string) string {
	p.home.t.Helper()
	_, said, code := p.try("", "approve "+id)
	line := regexp.MustCompile(`loadline approve \S+ --stamp \S+`).FindString(said)
	if code != 1 || line == "" {
		p.home.t.Fatalf("approve exits with %d, and offers no line: %s", code, said)
	}
	return line
}

func (p *person) isRefusedWith(in, command string, why ...string) {
	p.home.t.Helper()
	_, said, code := p.try(in, command)
	holds(p.home.t, said, why...)
	if code != 1 {
		p.home.t.Errorf("%q exits with %d", command, code)
	}
}

func TestAFactorBelowTheCompanysIsACreditBeforeAndAfterAnApproval(t *testing.T) {
	junior, manager := newHome(t).serveLimited()
	junior.given(equipment("400000", ownMultiplier, ""), "import -")
	junior.isRefused("finalize 1", 1, "with a credit of 95%")

	junior.given(equipment("600000", "", ""), "import -")
	manager.run(manager.lineToApprove("2"))
	junior.given(equipment("600000", "", `"deductible": 10000, `), "revise 2 -")
	junior.isRefused("finalize 2", 1, "insures $600,000")
	junior.given(equipment("600000", ownMultiplier, ""), "revise 2 -")
	junior.isRefused("finalize 2", 1, "with a credit of 95%")
	junior.given(equipment("600000", `"address": "1 Quay", `, ""), "revise 2 -")
	junior.run("finalize 2")
	junior.run("bind 2")
}

func TestAReportPastTheLimitIsEnteredOnlyByAnApproval(t *testing.T) {
	junior, manager := newHome(t).serveLimited()
	junior.given(equipment("400000", "", `"reporting": {"period": "monthly"}, `), "import -")
	junior.run("finalize 1")
	junior.run("bind 1")
	junior.isRefused("report 1 --period 1 --values 90,000,000 --enter", 1, "values of $90,000,000")
	junior.run("report 1 --period 1 --values 500,000 --enter")

	junior.run("report 1 --period 1 --values 600,000 --refer")
	read := manager.lineToApprove("1")
	junior.run("send-back 1")
	junior.run("report 1 --period 1 --values 90,000,000 --refer")
	manager.isRefused(read, 1, "values of $90,000,000")
	holds(t, manager.run(manager.lineToApprove("1")), "has entry 3")
}

func TestAnApprovalIsOfWhatTheApproverRead(t *testing.T) {
	junior, manager := newHome(t).serveLimited()
	junior.given(equipment("600000", "", ""), "import -")
	manager.isRefused("approve 1", 1, "insures $600,000")
	stamp := regexp.MustCompile(`"stamp":"([^"]+)"`).FindStringSubmatch(manager.run("list --json"))[1]
	holds(t, manager.run("export 1 --as json"), `"stamp":"`+stamp+`"`)
	screen := manager.open().sees("Ridge").types("a").sees("insures $600,000").types("y").sees("Note (optional)")

	junior.given(equipment("60000000", "", ""), "revise 1 -")
	manager.isRefused("approve 1 --stamp "+stamp, 1, "insures $60,000,000")
	screen.types("<enter>").sees("revision 2")
	holds(t, manager.run("list --json"), `"status":"Referred"`, `"revisions":2`)
}

func TestAStaleFileUndoesNobodysWorkUnlessForced(t *testing.T) {
	junior, manager := newHome(t).serveLimited()
	adding := func(file, serial string) string {
		return strings.Replace(file, `"items":[`, `"items":[{"category":"trailer","serial":"`+serial+`","value":9000},`, 1)
	}
	junior.given(equipment("100000", "", ""), "import -")
	file := junior.run("export 1 --as json")
	manager.given(adding(file, "M1"), "revise 1 -")
	junior.isRefusedWith(adding(file, "J1"), "revise 1 -", "Manager", "serial M1", "--force")
	junior.given(adding(adding(file, "J1"), "M1"), "revise 1 -")
	junior.run("finalize 1")
	junior.run("bind 1")

	file = junior.run("export 1 --as json")
	change := "change 1 - --enter --on " + regexp.MustCompile(`"effective":"([^"]+)"`).FindStringSubmatch(file)[1]
	manager.given(adding(file, "M2"), change)
	junior.isRefusedWith(adding(file, "J2"), change, "Manager", "serial M2", "--force")
	holds(t, junior.run("export 1 --as json"), "M2")
	junior.given(adding(file, "J2"), change+" --force")
	if now := junior.run("export 1 --as json"); strings.Contains(now, "M2") || !strings.Contains(now, "J2") {
		t.Errorf("after --force it is %s", now)
	}
}
