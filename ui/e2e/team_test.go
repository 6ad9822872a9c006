//go:build unix

package e2e

import (
	"encoding/base64"
	"os"
	"strings"
	"testing"

	"golang.org/x/crypto/ssh"
)

func TestTheFirstStartWritesATeamFileAndKeepsItsHostKey(t *testing.T) {
	h := newHome(t)
	s := h.serve(h.command(loadline))
	holds(t, s.logs(""), "Wrote a team file", "Nobody can connect yet", "[people.manager]", "SHA256:")
	hostKey := string(h.read(h.besideDesk("host_key")))

	h.team(string(h.read(h.besideDesk("team.toml"))) + manager)
	holds(t, s.as("manager").given(haulage("Ridge"), "import -"), "Q-000001")
	_, said, code := h.try("", "serve", "--listen", s.address)
	holds(t, said, "address already in use", "--listen")
	if code != 1 {
		t.Errorf("a second server exits with %d", code)
	}
	s.kill()
	holds(t, h.serve(h.command(loadline)).as("manager").run("loadline list"), "Ridge")
	if string(h.read(h.besideDesk("host_key"))) != hostKey {
		t.Error("the host key changed")
	}
}

func TestAReferralOverSSHIsSentBackApprovedAndBound(t *testing.T) {
	s := newHome(t).serveTeam()
	junior, manager := s.as("junior"), s.as("manager")
	queue := manager.open().sees("To approve").types("<right>")
	editor := junior.open().sees("n new").types("ncargo<enter>Ridge<enter><enter><enter><enter>")
	editor.types("9<enter>60k<enter><enter><enter>shoes<enter>3")
	editor.sees("Area of operations").types("222222").sees("› Rate", "limit $40,000 over")
	editor.types("<ctrl+s><enter>").sees("Saved Q-000001 revision 1")
	junior.isRefused("finalize 1", 1, "authority of Junior underwriter")
	junior.isRefused("approve 1", 1, "may not approve")
	manager.isRefused("approve 1 --by Someone", 1, "cannot be given in the name of")

	queue.sees("Ridge").types("<enter>").sees("Also open: Junior underwriter")
	manager.run(`send-back 1 --note "Get loss runs"`)
	editor.sees("Sent back: Get loss runs")
	junior.run("refer 1")
	manager.run(manager.lineToApprove("1"))
	junior.run("finalize 1")
	holds(t, junior.run("bind 1"), "IM-000001")
	holds(t, junior.run("export 1 --as worksheet"), "Junior underwriter", "Manager")
	editor.types("<ctrl+c>").until("the end", func() bool { return !editor.screen.IsAltScreen() })
}

func TestCommandsReadStandardInputAndKeepTheirExitCodes(t *testing.T) {
	h := newHome(t)
	junior := h.serveTeam().as("junior")
	if remote, local := junior.given(haulage("Ridge"), "rate - --json"), h.given(haulage("Ridge"), "rate", "-", "--json"); remote != local {
		t.Errorf("over SSH it is\n%s\nand locally\n%s", remote, local)
	}
	junior.given(book("Ridge", 3), "import -")
	holds(t, junior.run("list 'ridge 2' --json"), "Q-000002")
	if pdf := junior.run("export 1 --format pdf"); !strings.HasPrefix(pdf, "%PDF") || !strings.HasSuffix(pdf, "%%EOF\n") {
		t.Errorf("the PDF is %.40q", pdf)
	}
	junior.isRefused("export 99", 1, "Q-000099")
	junior.isRefused("export", 2, "needs ID")
	junior.isRefused("list it's", 1, "quotation mark")

	h.run("backup", "nightly.db")
	holds(t, h.run("--db", "nightly.db", "list"), "Ridge 3")
}

func TestAChangedTeamFileAppliesToOpenSessions(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	s := h.serveTeam()
	trainee, administrator := s.as("junior"), s.as("manager").open()
	editor := trainee.open()
	editor.sees("Ridge").types("<enter>").sees("limit $80,000 left")
	h.team(junior + manager + strings.Replace(authorities, "500000", "400000", 1))
	editor.sees("limit $20,000 over")

	h.team(junior + manager + strings.Replace(authorities, "max_limit", "max_limt", 1))
	s.logs("max_limt is not known")
	administrator.sees("The team file", "max_limt")
	holds(t, s.as("junior").run("list"), "Ridge")
	editor.types("<alt+2>8").sees("limit $80,000 over")

	h.team(manager + authorities)
	trainee.isRefused("list", 1, "no longer in the team file")
	editor.closes(1, "no longer in the team file")
	if _, err := s.dial(ssh.PublicKeys(keyOf("junior"))); err == nil {
		t.Error("a key that has gone still connects")
	}
	h.team(junior + manager + authorities)
	s.as("junior").open().sees("Ridge").types("<enter>").sees("Premium $5,760")
}

func TestEachSessionHasItsOwnColoursClipboardAndSize(t *testing.T) {
	s := newHome(t).imports(haulage("Ridge")).serveTeam()
	coloured, plain := s.as("junior").open(), s.as("manager").open("NO_COLOR=1")
	coloured.sees("Ridge").types("e").sees("QUOTATION").types("c").sees("sent to your terminal's clipboard")
	plain.sees("Ridge")
	const colour, clipboard = "38;5;", "]52;"
	plainHasEither := strings.Contains(plain.raw.String(), colour) || strings.Contains(plain.raw.String(), clipboard)
	if !strings.Contains(coloured.raw.String(), colour) || plainHasEither {
		t.Errorf("the sessions were sent\n%q\nand\n%q", coloured.raw.String(), plain.raw.String())
	}
	_, copied, _ := strings.Cut(coloured.raw.String(), "\x1b]52;c;")
	copied, _, _ = strings.Cut(copied, "\a")
	letter, err := base64.StdEncoding.DecodeString(copied)
	ok(t, err)
	holds(t, string(letter), "INLAND MARINE QUOTATION", "$5,040")

	ok(t, plain.session.WindowChange(10, 60))
	plain.sees("it is 60 by 10").types("<ctrl+c>")
	plain.closes(0, "")
}

func TestWhatOnePersonWritesIsTextOnAnothersScreen(t *testing.T) {
	const title = "\x1b]0;taken\a"
	s := newHome(t).serveTeam()
	junior, manager := s.as("junior"), s.as("manager")
	junior.given(haulage(`Ridge\u001b]0;taken\u0007 \u009b2J End`), "import -")
	junior.run("refer 1 --question 'Why" + title + " not'")
	junior.try("", "'"+title+"'")
	queue := manager.open().sees("End").types("a").sees("Why", "not").types("<esc>h").sees("Referred")
	for _, shown := range []string{
		queue.raw.String(), manager.run("list"), manager.run("export 1 --as worksheet"), manager.run("export 1 --as json"), s.logs(""),
	} {
		if strings.Contains(shown, "\x1b]0") || strings.ContainsAny(shown, "\a\u009b") {
			t.Errorf("a control sequence got through: %q", shown)
		}
	}
}

func TestADraftIsItsOwnersAlone(t *testing.T) {
	s := newHome(t).serveTeam()
	s.as("junior").open().sees("n new").types("ncargo<enter>Unsaved Haulage").sees("draft kept")
	manager := s.as("manager")
	for _, command := range []string{"list --all --json", "export 1 --as json", "export 1", "ledger 1"} {
		if out, said, _ := manager.try("", command); strings.Contains(out+said, "Unsaved") {
			t.Errorf("%s shows it: %s%s", command, out, said)
		}
	}
	for _, command := range []string{"revise 1 -", "close 1 lost"} {
		if out, _, code := manager.try(haulage("Ridge"), command); code != 1 {
			t.Errorf("%s exits with %d: %s", command, code, out)
		}
	}
	holds(t, s.as("junior").run("list"), "Unsaved")
}

func TestTheServerMakesTheDailyBackup(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	h.serveTeam().backedUp()
}

func (s *server) backedUp() *server {
	s.t.Helper()
	s.eventually("the daily backup", func() bool {
		backups, _ := os.ReadDir(s.desk() + ".backups")
		return len(backups) == 1 && strings.HasSuffix(backups[0].Name(), ".db")
	})
	return s
}
