//go:build unix

package e2e

import (
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"
)

// An openSSH runs the lines that the docs and the hints give, with OpenSSH's own ssh, scp and sftp, as the junior.
type openSSH struct {
	*server
	port string
}

func (s *server) openSSH() openSSH {
	for _, program := range []string{"ssh", "scp", "sftp"} {
		if _, err := exec.LookPath(program); err != nil {
			s.t.Skip("OpenSSH is not installed")
		}
	}
	seed := sha256.Sum256([]byte("junior"))
	key, err := ssh.MarshalPrivateKey(ed25519.NewKeyFromSeed(seed[:]), "")
	ok(s.t, err)
	_, port, _ := net.SplitHostPort(s.address)
	s.write("key", string(pem.EncodeToMemory(key)))
	s.write("known_hosts", fmt.Sprintf("[127.0.0.1]:%s %s", port, s.read(s.besideDesk("host_key.pub"))))
	s.write("config", "IdentityFile key\nIdentitiesOnly yes\nIdentityAgent none\nUserKnownHostsFile known_hosts\nBatchMode yes\n")
	return openSSH{s, port}
}

func (h *home) write(name, text string) {
	h.t.Helper()
	ok(h.t, os.WriteFile(filepath.Join(h.folder, name), []byte(text), 0o600))
}

func (o openSSH) shell(line string) *exec.Cmd {
	program, rest, _ := strings.Cut(strings.NewReplacer("2222", o.port, "HOST", "127.0.0.1").Replace(line), " ")
	command := o.command("sh", "-c", "exec "+program+" -F config "+rest)
	command.Env = append(command.Env, "PATH="+os.Getenv("PATH"))
	return command
}

func (o openSSH) does(line string) string {
	o.t.Helper()
	said, err := o.shell(line).CombinedOutput()
	if err != nil {
		o.t.Fatalf("%s: %v\n%s", line, err, said)
	}
	return string(said)
}

// fetches runs a command that writes a file, and then the line that it gives for fetching it.
func (o openSSH) fetches(line string) {
	o.t.Helper()
	_, hint, _ := strings.Cut(o.does(line), "To fetch it, run: ")
	o.does(strings.Replace(strings.TrimSpace(hint), o.port, "2222", 1))
}

// bookedMonth is the bordereau's month for what is entered today, to take effect in March 2027.
func bookedMonth() string { return max(time.Now().Format("2006-01"), "2027-03") }

func TestFilesTravelByOpenSSHWithoutRedirection(t *testing.T) {
	h := newHome(t).imports(`{"quote": ` + strings.TrimSpace(haulage("Peña Haulage")) + `, "transactions": []}`)
	o := h.serveTeam().openSSH()

	h.write("quotes.jsonl", book("Longer than what replaces it", 2))
	o.does("scp -P 2222 quotes.jsonl HOST:")
	h.write("quotes.jsonl", haulage("Ridge"))
	o.does("scp -P 2222 quotes.jsonl HOST:")
	if got := o.does("ssh -p 2222 HOST import quotes.jsonl"); !strings.Contains(got, "Q-000002") || strings.Contains(got, "Q-000003") {
		t.Errorf("the import said %s", got)
	}

	o.fetches(`ssh -p 2222 HOST bordereau --month ` + bookedMonth() + ` -o "'Peña & Co, March.csv'"`)
	holds(t, string(h.read("Peña & Co, March.csv")), "\ufeffpolicy,insured", "Peña Haulage")

	o.fetches("ssh -p 2222 HOST export 2 -o ridge.pdf")
	holds(t, string(h.read("ridge.pdf")), "%PDF", "%%EOF")

	said, _ := o.shell("scp -P 2222 quotes.jsonl HOST:brokers/new/quotes.jsonl").CombinedOutput()
	holds(t, string(said), "No such file or directory")
}

func TestAnScpThatIsInterruptedLeavesNoPartOfAFile(t *testing.T) {
	h := newHome(t)
	o, folder := h.serveTeam().openSSH(), h.besideDesk("people/junior")
	h.write("fleet.csv", strings.Repeat("Loader,80000\n", 400_000))
	sending := o.shell("scp -l 4000 -P 2222 fleet.csv HOST:")
	sending.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // Ctrl+c reaches scp and its ssh alike.
	ok(t, sending.Start())
	h.eventually("a part to arrive", func() bool {
		arrived, _ := os.ReadDir(folder)
		return len(arrived) == 1 && len(h.read(filepath.Join(folder, arrived[0].Name()))) > 0
	})
	ok(t, syscall.Kill(-sending.Process.Pid, syscall.SIGINT))
	_ = sending.Wait()
	h.eventually("the part to be cleared away", func() bool {
		left, _ := os.ReadDir(folder)
		return len(left) == 0
	})
}
