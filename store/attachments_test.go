package store

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"loadline/store/internal/db"
)

// noise is a file that does not compress.
func noise(name string, size int) File {
	var seed [32]byte
	copy(seed[:], name)
	data := make([]byte, size)
	_, _ = rand.NewChaCha8(seed).Read(data)
	return File{name, data}
}

func submission() []File {
	return []File{noise("message.eml", 700_000), {"fleet.csv", []byte("CAT 336,250000\r\n")}, {"empty.txt", nil},
		noise("one piece", 256<<10)}
}

func wantFiles(t *testing.T, s *Service, number Number, want []File) {
	t.Helper()
	var got []File
	for _, attachment := range must(s.Attachments(alone, number)) {
		got = append(got, File{attachment.Name, must(s.Content(attachment))})
	}
	if !slices.EqualFunc(got, want, func(a, b File) bool { return a.Name == b.Name && bytes.Equal(a.Data, b.Data) }) {
		t.Errorf("%s has %d files, which are not the %d that were attached", number, len(got), len(want))
	}
}

func TestAFileIsKeptOnceAndComesBackByteForByte(t *testing.T) {
	s := emptyDesk(t)
	first := must(s.SaveSubmission(alone, haulageWith(), submission())).Number
	if added := must(s.Attach(alone, first, submission())); len(added) != 0 {
		t.Errorf("the same files were added again: %v", added)
	}
	for range 20 {
		wantFiles(t, s, must(s.SaveSubmission(alone, haulageWith(), submission())).Number, submission())
	}
	wantFiles(t, s, first, submission())
	if size := must(os.Stat(s.DeskFile())).Size(); size > 8<<20 {
		t.Errorf("21 quotes with the same megabyte of files take %d bytes", size)
	}
}

func TestFilesComeBackFromABackupAndFromAnExport(t *testing.T) {
	s, elsewhere := emptyDesk(t), emptyDesk(t)
	number := must(s.SaveSubmission(alone, haulageWith(), submission()[:2])).Number
	catchUp := func() {
		var exported bytes.Buffer
		must(s.ExportAll(alone, &exported))
		ok(t, elsewhere.ImportAll(alone, &exported, func(taken Taken) { ok(t, taken.Refused) }))
	}
	catchUp()
	must(s.Attach(alone, number, submission()[2:]))
	catchUp()
	catchUp()
	wantFiles(t, elsewhere, number, submission())
	if report := must(db.At(elsewhere.DeskFile()).Check()); report.Attachments != len(submission()) {
		t.Errorf("the check found %d files", report.Attachments)
	}

	backup := filepath.Join(t.TempDir(), "backup.db")
	ok(t, s.desk.Backup(backup, false))
	wantFiles(t, New(backup, s.TablesDir, s.Now), number, submission())
}

func TestADamagedFileIsNamedAndCostsNothingElse(t *testing.T) {
	s, elsewhere := emptyDesk(t), emptyDesk(t)
	number := must(s.SaveSubmission(alone, haulageWith(), submission())).Number
	desk := must(os.ReadFile(s.DeskFile()))
	desk[bytes.Index(desk, submission()[0].Data[300_000:300_020])]++
	ok(t, os.WriteFile(s.DeskFile(), desk, 0o600))

	if _, err := s.Content(must(s.Attachments(alone, number))[0]); err == nil || !strings.Contains(err.Error(), `"message.eml"`) {
		t.Errorf("reading it gives %v", err)
	}
	if _, err := db.At(s.DeskFile()).Check(); err == nil {
		t.Error("the check finds nothing")
	}
	var notes []string
	ok(t, elsewhere.ImportDesk(alone, s.DeskFile(), func(taken Taken) { notes = taken.Notes }))
	wantFiles(t, elsewhere, number, submission()[1:])
	if !strings.Contains(fmt.Sprint(notes), `"message.eml" was lost`) {
		t.Errorf("the import says %q", notes)
	}

	must(s.Attach(alone, number, submission()[:1]))
	wantFiles(t, s, number, submission())
}

func TestFilesPastALimitAreRefusedAndNoneIsKept(t *testing.T) {
	s := emptyDesk(t)
	number := imported(s, alone, haulageWith())
	zeros := make([]byte, maxAttachment+1)
	_, err := s.Attach(alone, number, []File{submission()[1], {"../plans.pdf", zeros}})
	refused(t, err, "plans.pdf is larger than the 50 MB")

	var many []File
	for i := range 6 {
		many = append(many, File{"part", zeros[:maxAttachment-i]})
	}
	_, err = s.Attach(alone, number, many)
	refused(t, err, "would come to 300 MB, and may come to at most 250 MB")
	wantFiles(t, s, number, nil)
}

// BenchmarkListWithFiles shows that what is attached costs the list nothing.
func BenchmarkListWithFiles(b *testing.B) {
	for _, size := range []int{0, 1 << 20} {
		s := serviceIn(b.TempDir())
		for i := range 200 {
			must(s.Throwaway(s.Now).SaveSubmission(alone, haulageWith(), []File{noise(fmt.Sprint(i), size)}))
		}
		b.Run(fmt.Sprintf("%d bytes with each of 200 quotes", size), func(b *testing.B) {
			for b.Loop() {
				must(reopened(s).List())
			}
		})
	}
}
