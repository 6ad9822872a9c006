//go:build unix

package db

import (
	"crypto/rand"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

// inOwnProcess runs a test that changes its process's limits or user.
func inOwnProcess(t *testing.T, test func()) {
	const marker = "LOADLINE_TEST_OWN_PROCESS"
	if os.Getenv(marker) != "" {
		test()
		return
	}
	self, err := os.Executable()
	ok(t, err)
	child := exec.Command(self, "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), marker+"=1")
	if out, err := child.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}

func TestFullDiskLosesNothing(t *testing.T) {
	inOwnProcess(t, func() {
		d, empty := newDesk(t), newDesk(t)
		addQuotes(t, d, "Ridge")
		large := revisionFor("Large", 1)
		large.Inputs = make([]byte, 1<<20)
		_, _ = rand.Read(large.Inputs)
		backups := t.TempDir()

		var limit syscall.Rlimit
		ok(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
		ok(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 8192, Max: limit.Max}))
		fails(t, errOf(d.Save(Save{Revision: large})), ErrDiskFull, "the disk is full")
		fails(t, errOf(empty.Save(Save{})), ErrDiskFull)
		fails(t, d.Backup(filepath.Join(backups, "b.db"), false), ErrDiskFull)
		ok(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))

		same(t, exists(empty.Path()), false)
		same(t, namesIn(t, backups), nil)
		same(t, save(t, d, Save{Revision: large}).Number, 2)
	})
}

func TestReadOnlyFolder(t *testing.T) {
	inOwnProcess(t, func() {
		// Permissions do not bind root.
		if os.Getuid() == 0 && syscall.Setuid(65534) != nil {
			t.Skip("cannot become an ordinary user")
		}
		folder, err := os.MkdirTemp("", "loadline-test") //nolint:usetesting // A user who cannot make one must skip, and not fail.
		if err != nil {
			t.Skip("an ordinary user has no temporary folder")
		}
		defer func() {
			ok(t, os.Chmod(folder, 0o700))
			ok(t, os.RemoveAll(folder))
		}()
		d := At(filepath.Join(folder, "desk.db"))
		addQuotes(t, d, "Ridge")
		ok(t, os.Remove(d.Path()+".lock"))
		ok(t, os.Chmod(d.Path(), 0o400))
		ok(t, os.Chmod(folder, 0o500))

		fails(t, errOf(d.Save(Save{})), ErrReadOnly, "read-only", d.Path())
		fails(t, errOf(At(filepath.Join(folder, "new.db")).Save(Save{})), ErrReadOnly)
		fails(t, d.DailyBackup(), ErrReadOnly)
		same(t, insureds(listOf(t, d)), "Ridge")
		ok(t, errOf(d.Check()))
	})
}

func TestRestoreThroughALinkKeepsTheLink(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "Ridge")
	backup, link := filepath.Join(t.TempDir(), "b.db"), filepath.Join(t.TempDir(), "link.db")
	ok(t, os.Symlink(d.Path(), link))
	fails(t, d.Backup(link, true), ErrRefused, "the desk itself")
	ok(t, d.Backup(backup, false))
	addQuotes(t, At(link), "Later")
	ok(t, errOf(At(link).Restore(backup)))
	same(t, insureds(listOf(t, d)), "Ridge")
	same(t, sameFile(link, d.Path()), true)
}
