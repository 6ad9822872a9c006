//go:build unix

package e2e

import (
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/crypto/ssh"
)

func TestAnUnknownKeyAndAPasswordAreRefusedWithTheReason(t *testing.T) {
	s := newHome(t).imports(haulage("Ridge")).serveTeam()
	refusal := func(method ssh.AuthMethod) (said string) {
		_, err := s.dial(method, ssh.KeyboardInteractive(func(_, instruction string, questions []string, _ []bool) ([]string, error) {
			said += instruction
			if len(questions) > 0 {
				t.Errorf("it asked %q", questions)
			}
			return nil, nil
		}))
		if err == nil {
			t.Fatal("it connected")
		}
		return said
	}
	holds(t, refusal(ssh.PublicKeys(keyOf("stranger"))), "not in its team file", ssh.FingerprintSHA256(keyOf("stranger").PublicKey()))
	holds(t, refusal(ssh.Password("secret")), "never a password")
	s.logs("no key of the team's")

	client, err := s.dial(ssh.PublicKeys(keyOf("stranger"), keyOf("junior")))
	ok(t, err)
	defer client.Close()
	(&person{client, s.home}).isRefused("approve 1", 1, "Junior underwriter may not approve")
}

func TestASessionHasNoShellAndNoOtherDesk(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	manager := h.serveTeam().as("manager")
	for _, command := range []string{"sh", "bash -c true", "ls; true"} {
		manager.isRefused(command, 2, "no shell")
	}
	manager.isRefused("", 1, "needs a terminal")
	manager.isRefused("scp -t .", 1, "use sftp")
	for _, command := range []string{"serve --listen 127.0.0.1:0", "backup copy.db", "restore -", "demo", "--db x backup copy.db"} {
		manager.isRefused(command, 1, "refused over SSH")
	}
	for _, command := range []string{"--db other.db", "list --db=other.db", "--tables . list", "rate - --tables ."} {
		manager.isRefused(command, 2, "refused over SSH")
	}
}

func TestNothingIsForwarded(t *testing.T) {
	s := newHome(t).serveTeam()
	manager := s.as("manager")
	_, err := manager.Dial("tcp", s.address)
	if err == nil {
		t.Fatal("a port was forwarded")
	}
	holds(t, err.Error(), "forwards nothing")
	if _, err := manager.Listen("tcp", "127.0.0.1:0"); err == nil {
		t.Error("a port was opened")
	}
	session, err := manager.NewSession()
	ok(t, err)
	for _, request := range []string{"auth-agent-req@openssh.com", "x11-req"} {
		if agreed, err := session.SendRequest(request, true, nil); agreed || err != nil {
			t.Errorf("%s: %v, %v", request, agreed, err)
		}
	}
	if session.RequestSubsystem("netconf") == nil {
		t.Error("another subsystem started")
	}
}

func TestACommandReachesNoFileOutsideItsFolder(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	s := h.serveTeam()
	junior, outside := s.as("junior"), filepath.Join(h.folder, "outside.json")
	s.as("manager").run("export 1 --as json -o own.json")
	junior.run("list")
	ok(t, os.WriteFile(outside, []byte(haulage("Outside")), 0o600))
	ok(t, os.Symlink(outside, h.besideDesk("people/junior/link.json")))
	ok(t, os.Symlink(h.folder, h.besideDesk("people/junior/up")))

	for _, path := range []string{outside, "../manager/own.json", "../../desk.db", "link.json", "up/outside.json"} {
		for _, command := range []string{"rate", "import", "schedule", "revise 1", "export 1 --force -o"} {
			junior.isRefused(command+" "+path, 1, "outside your folder")
		}
	}
	for _, command := range []string{"tables init ../new", "tables init up/new", "tables check up", "impact ../.."} {
		junior.isRefused(command, 1, "outside your folder")
	}
	if string(h.read(outside)) != haulage("Outside") {
		t.Error("the file outside was written")
	}
	junior.open().sees("Ridge").types("e").sees("QUOTATION").types("s<ctrl+u>../letter.txt<enter>").sees("outside your folder")
}

func TestSessionsAreLimited(t *testing.T) {
	s := newHome(t).serveTeam("--sessions", "11")
	junior, manager := s.as("junior"), s.as("manager")
	for range 10 {
		junior.open().sees("n new")
	}
	junior.isRefused("list", 1, "you have 10 sessions open")
	last := manager.open()
	last.sees("n new")
	manager.isRefused("list", 1, "this desk has 11 sessions open")
	last.types("q")
	last.closes(0, "")
	manager.run("list")
}

func TestAnIdleSessionIsClosed(t *testing.T) {
	junior := newHome(t).serveTeam("--idle", "1s").as("junior")
	junior.open().closes(1, "closed after 1s with nothing to do")

	session, err := junior.NewSession()
	ok(t, err)
	_, err = session.StdinPipe()
	ok(t, err)
	said, err := session.CombinedOutput("rate -")
	holds(t, string(said), "closed after 1s")
	if exitCode(err) != 1 {
		t.Errorf("a command that waits for its input ends with %v", err)
	}
}
