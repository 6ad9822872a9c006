//go:build unix

package e2e

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAHangUpStopsTheServerOnlyWithoutNohup(t *testing.T) {
	h := newHome(t).team(junior + authorities)
	s := h.serve(h.command("nohup", loadline))
	ok(t, s.program.Process.Signal(syscall.SIGHUP))
	h.team(junior + manager + authorities)
	s.logs("The team file has changed")
	s.as("manager").run("list")

	s = newHome(t).serveTeam()
	ok(t, s.program.Process.Signal(syscall.SIGHUP))
	s.logs("Stopped.")
}

func (h *home) withCompany(folder, name string) {
	ok(h.t, os.MkdirAll(folder, 0o700))
	ok(h.t, os.WriteFile(filepath.Join(folder, "settings.toml"), []byte(`company = "`+name+`"`), 0o600))
}

func TestTheServerRatesWithTheTablesBesideTheDesk(t *testing.T) {
	h := newHome(t)
	h.withCompany(h.besideDesk("tables"), "Made-up Mutual")
	s := h.serveTeam()
	holds(t, s.logs("To open"), "Serving "+h.desk(), "Rating with the company's tables in "+h.besideDesk("tables"))
	s.as("junior").given(haulage("Ridge"), "import -")
	h.imports(haulage("Northgate")) // A command on the server itself has the same tables.
	holds(t, h.run("export", "1"), "Made-up Mutual")
	holds(t, h.run("export", "2"), "Made-up Mutual")
}

func TestTablesBesideTheDeskThatAreNotInUseAreReported(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	s := h.serveTeam()
	s.logs("so the manuals are used as published")
	h.withCompany(h.besideDesk("tables"), "Made-up Mutual")
	s.logs("The folder " + h.besideDesk("tables") + " is not in use")
	s.as("manager").open().sees("The folder")
}
