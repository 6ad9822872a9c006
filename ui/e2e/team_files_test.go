//go:build unix

package e2e

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pkg/sftp"
)

// put writes a text at a place in a new file, so that a large file need not be sent.
func put(client *sftp.Client, name, text string, at int64) error {
	file, err := client.Create(name)
	if err != nil {
		return err
	}
	_, err = file.WriteAt([]byte(text), at)
	return errors.Join(err, file.Close())
}

func TestAScheduleComesInAndAPaperGoesOutBySftp(t *testing.T) {
	s := newHome(t).imports(fleet(1)).serveTeam("--host", "desk.example:2200")
	junior := s.as("junior")
	client := junior.sftp()
	ok(t, client.Mkdir("brokers"))
	ok(t, put(client, "first.csv", "Description,Value\nExcavator,120000\nLoader,80000\n", 0))
	ok(t, client.Rename("first.csv", "/brokers/fleet.csv"))
	holds(t, junior.run("schedule brokers/fleet.csv"), "Excavator", "200,000")

	junior.open().sees("Made-up Fleet").types("e").sees("QUOTATION").types("p<enter>").
		sees("sftp -P 2200 desk.example:Q-000001-rev1-letter.pdf .")
	file, err := client.Open("Q-000001-rev1-letter.pdf")
	ok(t, err)
	if pdf, err := io.ReadAll(file); err != nil || !strings.HasPrefix(string(pdf), "%PDF") {
		t.Errorf("it fetched %.20q, %v", pdf, err)
	}
	ok(t, client.RemoveAll("brokers"))
	if left, err := client.ReadDir("/"); err != nil || len(left) != 1 {
		t.Errorf("the folder has %v, %v", left, err)
	}
	if theirs, err := s.as("manager").sftp().ReadDir("/"); err != nil || len(theirs) != 0 {
		t.Errorf("another's folder has %v, %v", theirs, err)
	}
}

func TestSftpReachesNothingOutsideTheFolder(t *testing.T) {
	h := newHome(t)
	client, outside := h.serveTeam().as("junior").sftp(), filepath.Join(h.folder, "outside")
	ok(t, put(client, "own", "own", 0))
	ok(t, os.WriteFile(outside, []byte("kept"), 0o600))
	ok(t, os.Symlink(outside, h.besideDesk("people/junior/link")))
	ok(t, os.Symlink("../..", h.besideDesk("people/junior/up")))

	for _, path := range []string{"link", "up/team.toml"} {
		_, opening := client.Open(path)
		_, describing := client.Stat(path)
		_, listing := client.ReadDir(path)
		for i, err := range []error{
			opening, describing, listing, put(client, path, "lost", 0),
			client.PosixRename("own", path), client.Rename(path, "taken"), client.Mkdir(path + "/new"),
		} {
			if !errors.Is(err, fs.ErrPermission) {
				t.Errorf("%s, attempt %d: %v", path, i, err)
			}
		}
	}
	// These are paths from the top of the folder, where there is no such file.
	for _, path := range []string{outside, "../../team.toml/x", "../../../../outside/x"} {
		_, opening := client.Open(path)
		for i, err := range []error{opening, put(client, path, "lost", 0), client.PosixRename("own", path), client.Mkdir(path + "/new")} {
			if !errors.Is(err, fs.ErrNotExist) {
				t.Errorf("%s, attempt %d: %v", path, i, err)
			}
		}
	}
	if _, err := client.Open("../../team.toml"); err == nil {
		t.Error("the team file opened")
	}
	if _, err := client.ReadLink("link"); err == nil || client.Symlink(outside, "new") == nil || client.Link("own", "new") == nil {
		t.Error("a link was read or made")
	}
	if string(h.read(outside)) != "kept" {
		t.Error("the file outside was written")
	}
}

func TestAFileAndAFolderHaveTheirLimits(t *testing.T) {
	const megabyte = 1 << 20
	junior := newHome(t).imports(haulage("Ridge")).serveTeam().as("junior")
	client := junior.sftp()
	holds(t, fmt.Sprint(put(client, "large", "x", 50*megabyte)), "a file on the server may be 50 MB")
	for n := range 5 {
		ok(t, put(client, fmt.Sprint(n), "x", 50*megabyte-1))
	}
	holds(t, fmt.Sprint(put(client, "more", "x", 0)), "may hold 250 MB")
	junior.isRefused("export 1 -o letter.txt", 1, "may hold 250 MB")
	if kept, _ := client.ReadDir("."); len(kept) != 5 {
		t.Errorf("the folder has %d files", len(kept))
	}
	ok(t, client.Remove("0"))
	junior.run("export 1 -o letter.txt")

	var err error
	for n := 0; n < 17 && err == nil; n++ {
		_, err = client.Open("1")
	}
	holds(t, fmt.Sprint(err), "16 files open")
}

func TestAnUploadThatIsCutShortLeavesTheOldFile(t *testing.T) {
	h := newHome(t)
	junior := h.serveTeam().as("junior")
	client := junior.sftp()
	ok(t, put(client, "fleet.csv", "the whole fleet", 0))
	file, err := client.Create("fleet.csv")
	ok(t, err)
	_, err = file.Write([]byte("half"))
	ok(t, err)
	ok(t, junior.Close())
	h.eventually("the half to be cleared away", func() bool {
		left, _ := os.ReadDir(h.besideDesk("people/junior"))
		return len(left) == 1
	})
	holds(t, string(h.read(h.besideDesk("people/junior/fleet.csv"))), "the whole fleet")
}

func TestAFileOpenedToReadAndWriteKeepsItsBytes(t *testing.T) {
	h := newHome(t)
	client, path := h.serveTeam().as("junior").sftp(), h.besideDesk("people/junior/fleet.csv")
	ok(t, put(client, "fleet.csv", "Loader,80000", 0))
	opened := func(flags int) *sftp.File {
		file, err := client.OpenFile("fleet.csv", flags)
		ok(t, err)
		return file
	}

	file := opened(os.O_RDWR)
	read, err := io.ReadAll(file)
	ok(t, err)
	holds(t, string(read), "Loader,80000")
	_, err = file.WriteAt([]byte("9"), 7)
	ok(t, errors.Join(err, file.Close()))
	holds(t, string(h.read(path)), "Loader,90000")

	file = opened(os.O_RDWR)
	ok(t, put(client, "fleet.csv", "Grader,70000", 0))
	ok(t, file.Close())
	holds(t, string(h.read(path)), "Grader,70000")

	file = opened(os.O_WRONLY | os.O_APPEND)
	_, err = file.WriteAt([]byte("lost"), 0)
	holds(t, fmt.Sprint(err, file.Close()), "only from its end")
	holds(t, string(h.read(path)), "Grader,70000")

	if _, err := client.OpenFile("absent.csv", os.O_RDWR); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a file that is not there gives %v", err)
	}
}
