//go:build unix

package e2e

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	bolt "go.etcd.io/bbolt"
)

func (h *home) writes(path, text string) {
	h.t.Helper()
	if !filepath.IsAbs(path) {
		path = filepath.Join(h.folder, path)
	}
	ok(h.t, os.MkdirAll(filepath.Dir(path), 0o700))
	ok(h.t, os.WriteFile(path, []byte(text), 0o600))
}

// fails runs a command that must exit with 1, and gives all that it wrote.
func (h *home) fails(in string, args ...string) string {
	h.t.Helper()
	out, said, code := h.try(in, args...)
	if code != 1 {
		h.t.Fatalf("%.80q exits with %d, want 1: %s%s", args, code, out, said)
	}
	return out + said
}

// says runs a command that must succeed, and gives all that it wrote.
func (h *home) says(in string, args ...string) string {
	h.t.Helper()
	out, said, code := h.try(in, args...)
	if code != 0 {
		h.t.Fatalf("%q exits with %d: %s", args, code, said)
	}
	return out + said
}

func haulagePolicy(insured string) string {
	return `{"quote": ` + strings.TrimSpace(haulage(insured)) + `, "transactions": []}` + "\n"
}

func (h *home) addsTrucks(id, insured, on string, trucks int) {
	h.t.Helper()
	changed := strings.Replace(haulage(insured), `"vehicles": 7`, fmt.Sprint(`"vehicles": `, trucks), 1)
	h.given(changed, "change", id, "-", "--on", on, "--enter")
}

var (
	stampField = regexp.MustCompile(`"stamp":"[^"]*"`)
	// placeFields say where a row is in its own desk's list, and the checksum covers them.
	placeFields = regexp.MustCompile(`"(seq|crc32)":\d+`)
)

// everything is all that a desk holds, and all that its list and its book show.
func (h *home) everything() string {
	h.t.Helper()
	holds(h.t, h.run("check"), "is sound")
	shown := h.run("book", "--json") + stampField.ReplaceAllString(h.run("list", "--json"), "")
	return shown + placeFields.ReplaceAllString(h.run("export", "--all"), "")
}

func sameDesks(t *testing.T, got, want string) {
	t.Helper()
	if got == want {
		return
	}
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	t.Fatalf("the desks differ:\n%.400s\nwant\n%.400s", got[max(0, at-200):], want[max(0, at-200):])
}

// runsLine runs, in a shell, the line that a message gives for a command.
func (h *home) runsLine(message, command string) string {
	h.t.Helper()
	line := regexp.MustCompile(`loadline ` + command + `.*`).FindString(message)
	if line == "" || strings.ContainsAny(line, "<>|&;") {
		h.t.Fatalf("there is no line for %s that works in every shell:\n%s", command, message)
	}
	out, err := h.command("/bin/sh", "-c", loadline+strings.TrimPrefix(line, "loadline")).CombinedOutput()
	if err != nil {
		h.t.Fatalf("%s: %v\n%s", line, err, out)
	}
	return string(out)
}

// workedOn is a desk with a backup, and with every sort of work done since.
func workedOn(t *testing.T) *home {
	h := newHome(t).imports(haulagePolicy("Ridge") + haulage("Vale") + haulage("Crest"))
	h.run("backup", "before.db")
	h.imports(haulagePolicy("Peña \u202e Freight"))
	h.addsTrucks("1", "Ridge", "2027-06-01", 9)
	h.run("renew", "1")
	h.given(haulage("Vale Haulage"), "revise", "2", "-")
	h.run("close", "3", "lost", "--reason", "Price")
	h.run("cancel", "4", "--on", "2027-09-01", "--enter")
	return h
}

func TestTheLineThatRestoreGivesBringsEverythingBack(t *testing.T) {
	h := workedOn(t)
	want := h.everything()
	restored := h.run("restore", "before.db")
	holds(t, restored, "lacks work on 5 quotes", "Q-000001 IM-000001 (Ridge): ledger entry 2", "revision 2", "Draft to Lost", "all of it")
	holds(t, h.runsLine(restored, "import"), "Added 2 quotes, caught up 3")
	sameDesks(t, h.everything(), want)
	holds(t, h.runsLine(restored, "import"), "Added 0 quotes, caught up 0, and passed over 5")
	sameDesks(t, h.everything(), want)
}

func TestAnExportComesBackWholeAndLineByLine(t *testing.T) {
	h := workedOn(t)
	h.run("export", "--all", "-o", "all.jsonl")
	holds(t, h.fails("", "export", "--all", "-o", "all.jsonl"), "--force")
	exported := string(h.read("all.jsonl"))
	sameDesks(t, newHome(t).imports(strings.ReplaceAll(exported, "\n", "\r\n")).everything(), h.everything())

	other := newHome(t)
	for _, line := range slices.Backward(slices.Collect(strings.Lines(exported))) {
		holds(t, other.imports(line).run("check"), "is sound")
	}
	sameDesks(t, placeFields.ReplaceAllString(other.run("export", "--all"), ""), placeFields.ReplaceAllString(exported, ""))

	first, _, _ := strings.Cut(exported, "\n")
	one := newHome(t).imports(first).imports(haulagePolicy("Later"))
	holds(t, one.run("ledger", "6"), "IM-000003")
}

func TestAHistoryThatHasGoneAnotherWayIsRefusedByName(t *testing.T) {
	h := workedOn(t)
	exported := h.run("export", "--all")
	h.run("restore", "before.db")
	h.addsTrucks("1", "Ridge", "2027-07-01", 8)
	h.given(haulage("Vale and Sons"), "revise", "2", "-")
	ledger := h.run("ledger", "1")
	said := h.fails(exported, "import", "-")
	holds(t, said, "Q-000001 IM-000001 (Ridge) was not imported", "entry 2", "Q-000002 (Vale Haulage) was not", "caught up 1")
	if h.run("ledger", "1") != ledger || h.insureds()["Q-000002"] != "Vale and Sons" {
		t.Error("a quote that was refused has changed")
	}
	holds(t, newHome(t).imports(haulage("Ridge")).fails(exported, "import", "-"), "that number is another quote's")
}

func TestAFaultyLineOfAnExportCostsOnlyItsOwnQuote(t *testing.T) {
	lines := strings.SplitAfter(workedOn(t).run("export", "--all"), "\n")
	lines[1] = lines[1][:len(lines[1])/2] + "\n"
	lines[2] = strings.Replace(lines[2], `"vehicles":7`, `"vehicles":8`, 1)
	lines[3] = strings.Replace(lines[3], `"loadline_desk":`, `"loadline_desk":9`, 1)
	h := newHome(t)
	said := h.fails(strings.Join(lines, "")+haulage("Stray"), "import", "-")
	holds(t, said, "line 2, which is Q-000002, is cut", "Q-000003, has been altered", "newer Loadline", "line 6 is not", "Added 2 quotes")
	holds(t, h.run("check"), "is sound")
}

func TestDesksOfEveryFormatComeBack(t *testing.T) {
	for _, fixture := range []string{
		"../../store/testdata/format-1-policies", "../../store/testdata/format-1-book", "../internal/cli/testdata/format-2",
	} {
		t.Run(filepath.Base(fixture), func(t *testing.T) {
			packed, err := os.ReadFile(fixture + ".db.gz")
			ok(t, err)
			reader, err := gzip.NewReader(bytes.NewReader(packed))
			ok(t, err)
			desk, err := io.ReadAll(reader)
			ok(t, err)
			old := newHome(t)
			old.writes(old.desk(), string(desk))
			old.writes("old.db", string(desk))
			exported := old.run("export", "--all")
			if !bytes.Equal(old.read(old.desk()), desk) {
				t.Error("the export wrote to the desk")
			}
			want := old.everything()
			sameDesks(t, newHome(t).imports(exported).everything(), want)

			// Its policies keep the numbers that they were given before the restore.
			book, upgraded := old.run("book", "--json"), old.run("export", "--all")
			old.run("restore", "old.db")
			old.run("book")
			old.imports(upgraded)
			policies := regexp.MustCompile(`"id":"[^"]*","policy":"[^"]*"`)
			numbers := func(export string) string { return fmt.Sprint(policies.FindAllString(export, -1)) }
			sameDesks(t, numbers(old.run("export", "--all")), numbers(upgraded))
			sameDesks(t, old.run("book", "--json"), book)
		})
	}
}

// spoil alters the first record of a quote in a bucket.
func (h *home) spoil(t *testing.T, bucket string, number byte) {
	inDesk(t, h.desk(), func(tx *bolt.Tx) error {
		records := tx.Bucket([]byte(bucket))
		key, value := records.Cursor().Seek([]byte{0, 0, 0, 0, 0, 0, 0, number})
		value = slices.Clone(value)
		value[len(value)/2] ^= 1
		return records.Put(key, value)
	})
}

func TestAllThatIsSoundComesOutOfADamagedDesk(t *testing.T) {
	h := workedOn(t)
	ledger := h.run("ledger", "1")
	h.spoil(t, "bodies", 1)
	h.spoil(t, "bodies", 2)
	h.spoil(t, "quotes", 5)
	holds(t, h.fails("", "export", "--all", "-o", "sound.jsonl"), "Wrote 5 quotes", "Q-000002 (Vale Haulage) is damaged", "revision 1")

	fresh := newHome(t)
	said := fresh.fails(string(h.read("sound.jsonl")), "import", "-")
	holds(t, said, "Q-000001 IM-000001 (Ridge) was not imported", "Revision 1 was lost to damage", "status and log were lost", "Added 4")
	holds(t, fresh.run("check"), "is sound")

	// The backup has what the damage took.
	h.runsLine(h.run("restore", "before.db"), "import")
	holds(t, h.run("check"), "is sound: 5 quotes")
	sameDesks(t, h.run("ledger", "1"), ledger)
}

func TestAPolicyFileNeverDoublesItsPolicy(t *testing.T) {
	h := workedOn(t)
	holds(t, h.says(haulagePolicy("Ridge"), "import", "-"), "Q-000001 IM-000001 (Ridge) is already on the desk")
	changed, cancelled, all := h.run("export", "1", "--as", "policy"), h.run("export", "4", "--as", "policy"), h.run("export", "--all")
	ledger := h.run("ledger", "1", "--json")
	h.run("restore", "before.db")
	holds(t, h.says(changed+changed, "import", "-"), "has gained what its ledger lacked: 1 line", "not imported again")
	sameDesks(t, h.run("ledger", "1", "--json"), ledger)

	h.imports(cancelled + cancelled)
	holds(t, h.fails(all, "import", "-"), "that policy is already on this desk, as Q-000006")
	h.run("restore", "before.db")
	h.addsTrucks("1", "Ridge", "2027-07-01", 8)
	holds(t, h.fails(changed, "import", "-"), "IM-000001", "gone another way: entry 2")
	if len(h.insureds()) != 3 {
		t.Errorf("the desk has %v", h.insureds())
	}
}

func TestAPolicyFileLargerThanAnyQuoteIsReadBack(t *testing.T) {
	bound := strings.Replace(fleet(1000), `"items"`, `"loads": {"other": 0.5}, "items"`, 1)
	bound = `{"effective": "2027-01-01", ` + strings.ReplaceAll(bound[1:], "Excavator", strings.Repeat("Excavator ", 90))
	var changes []string
	for n := range 56 {
		changed := strings.Replace(bound, `"value": 20000`, fmt.Sprint(`"value": `, 30_000+n*10_000), 1)
		changes = append(changes, fmt.Sprintf(`{"kind": "change", "on": "2027-%02d-%02d", "quote": %s}`, 2+n/28, 1+n%28, changed))
	}
	h := newHome(t).imports(`{"quote": ` + bound + `, "transactions": [` + strings.Join(changes, ",") + `]}`)
	exported := h.run("export", "1", "--as", "policy")
	if len(exported) <= 50<<20 {
		t.Fatalf("the policy file has only %d bytes", len(exported))
	}
	sameDesks(t, newHome(t).imports(exported).run("ledger", "1", "--json"), h.run("ledger", "1", "--json"))
}

func TestAMissingDeskWithBackupsStops(t *testing.T) {
	h := newHome(t).imports(haulagePolicy("Ridge"))
	for _, day := range []string{"2026-01-02", "2026-01-01"} {
		h.writes(h.desk()+".backups/"+day+".db", string(h.read(h.desk())))
	}
	ok(t, os.Remove(h.desk()))
	var said string
	for _, line := range []string{"list", "import -", "check", "book", "export --all", "backup b.db", "ledger IM-1", "bind 1", "export 1"} {
		said = h.fails(haulage("Later"), strings.Fields(line)...)
		holds(t, said, "is missing", "2026-01-02.db", "restore --empty")
	}
	holds(t, h.open().ends(1).raw.String(), "is missing")
	holds(t, h.runsLine(said, "restore"), "may be given again")
	holds(t, h.run("list"), "Ridge")
	holds(t, h.fails("", "restore", "--empty"), "only in place of one that is missing")

	ok(t, os.Remove(h.desk()))
	holds(t, h.runsLine(said, "restore --empty"), "backups-until-")
	holds(t, h.imports(haulagePolicy("Later")).run("ledger", "2"), "IM-000002")
}

func TestAKilledRestoreLeavesNoCopyForGood(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	elsewhere := t.TempDir()
	copies := func() int {
		found, _ := filepath.Glob(filepath.Join(elsewhere, ".loadline-*"))
		notes, _ := filepath.Glob(h.desk() + ".copying/*")
		return min(len(found), len(notes))
	}
	restore := h.command(loadline, "restore", "-")
	restore.Env = append(restore.Env, "TMPDIR="+elsewhere)
	backup, err := restore.StdinPipe()
	ok(t, err)
	ok(t, restore.Start())
	_, err = backup.Write(make([]byte, 1<<20)) // More than a pipe holds, so the copy has begun.
	ok(t, err)
	h.run("backup", "first.db")
	if copies() != 1 {
		t.Error("a copy that is being made was removed")
	}
	ok(t, restore.Process.Kill())
	_ = restore.Wait()
	h.imports(haulage("Later"))
	if left, _ := os.ReadDir(elsewhere); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}

func TestANoteThatIsTooLongIsRefused(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge") + haulagePolicy("Vale"))
	h.run("refer", "1", "--question", "May we?")
	want, longest := h.everything(), strings.Repeat("é", 10_000)
	for _, line := range []string{
		"close 1 lost --reason", "close 1 lost --competitor", "approve 1 --note", "approve 1 --by", "refer 1 --question",
		"send-back 1 --note", "revise 1 - --note", "cancel 2 --on 2027-06-01 --enter --reason",
	} {
		holds(t, h.fails(haulage("Ridge"), append(strings.Fields(line), longest+"x")...), "10,001 characters", "at most 10,000")
	}
	sameDesks(t, h.everything(), want)
	h.run("approve", "1", "--note", longest)
	h.imports(h.run("export", "1", "--as", "json"))
}

func TestAWholeDeskOverSSH(t *testing.T) {
	s := newHome(t).serveTeam()
	junior, manager := s.as("junior"), s.as("manager")
	editor := junior.open().sees("n new")
	editor.types("ncargo<enter>Ridge<enter><enter><enter><enter>9<enter>60k<enter><enter><enter>shoes<enter>3")
	editor.sees("Area of operations").types("222222").sees("› Rate").types("<ctrl+s><enter>").sees("Saved Q-000001 revision 1")
	stamp := strings.Split(stampField.FindString(manager.run("list --json")), `"`)[3]
	manager.run("approve 1 --stamp " + stamp)
	junior.run("finalize 1")
	junior.open().sees("n new").types("ncargo<enter>Private Venture<enter>")
	s.eventually("the draft", func() bool { return strings.Contains(junior.run("export --all"), "Private Venture") })
	manager.run("export --all -o all.jsonl")
	if exported := manager.run("export --all"); strings.Contains(exported, "Private") || !strings.Contains(exported, "Ridge") {
		t.Errorf("the manager's export is %.2000s", exported)
	}
	holds(t, manager.run("import all.jsonl")+junior.run("list"), "Quoted")
	whole := s.run("export", "--all")

	other := newHome(t).serveTeam()
	junior, manager = other.as("junior"), other.as("manager")
	if _, said, code := junior.try(whole, "import -"); code != 1 || !strings.Contains(said, "administers") {
		t.Errorf("a trainee's import exits with %d: %s", code, said)
	}
	manager.given(whole, "import -")
	if again := manager.given(whole, "import -"); again != "" {
		t.Errorf("a second import wrote %s", again)
	}
	holds(t, junior.run("export 1 --as json"), `"imported":true`)
	junior.isRefused("bind 1", 1, "not final")
	junior.isRefused("finalize 1", 1, "authority")
	stamp = strings.Split(stampField.FindString(manager.run("export 1 --as json")), `"`)[3]
	manager.isRefused("approve 1 --stamp "+stamp, 1, "someone else must approve")
	manager.isRefused("export 2 --as json", 1, "Q-000002")
	holds(t, junior.run("export 2 --as json"), "Private Venture")
}
