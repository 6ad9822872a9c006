//go:build unix

package e2e

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"os"
	"slices"
	"strings"
	"testing"

	bolt "go.etcd.io/bbolt"
)

// inDesk works on the desk's file as another program would.
func inDesk(t *testing.T, path string, work func(*bolt.Tx) error) {
	t.Helper()
	db, err := bolt.Open(path, 0o600, nil)
	ok(t, err)
	ok(t, db.Update(work))
	ok(t, db.Close())
}

func countIn(t *testing.T, path, bucket string) (records int) {
	inDesk(t, path, func(tx *bolt.Tx) error {
		records = tx.Bucket([]byte(bucket)).Stats().KeyN
		return nil
	})
	return records
}

func TestAnUnusableDeskIsExplainedAndLeftAlone(t *testing.T) {
	rewrite := func(change func([]byte) []byte) func(*testing.T, *home) {
		return func(t *testing.T, h *home) { ok(t, os.WriteFile(h.desk(), change(h.read(h.desk())), 0o600)) }
	}
	for name, c := range map[string]struct {
		damage func(*testing.T, *home)
		says   string
	}{
		"empty":     {rewrite(func([]byte) []byte { return nil }), "is empty"},
		"truncated": {rewrite(func(data []byte) []byte { return data[:5*os.Getpagesize()] }), "cut short"},
		"text":      {rewrite(func([]byte) []byte { return bytes.Repeat([]byte("Dear broker\n"), 9000) }), "not a Loadline desk"},
		"zeroed":    {rewrite(func(data []byte) []byte { clear(data[2*os.Getpagesize():]); return data }), "damaged"},
		"foreign": {func(t *testing.T, h *home) {
			ok(t, os.Remove(h.desk()))
			inDesk(t, h.desk(), func(tx *bolt.Tx) error { _, err := tx.CreateBucket([]byte("recipes")); return err })
		}, "not a Loadline desk"},
		"newer": {func(t *testing.T, h *home) {
			const label = "\x00" + `{"application":"loadline","format":9}`
			sum := binary.BigEndian.AppendUint32(nil, crc32.Checksum([]byte("meta"+"format"+label), crc32.MakeTable(crc32.Castagnoli)))
			inDesk(t, h.desk(), func(tx *bolt.Tx) error { return tx.Bucket([]byte("meta")).Put([]byte("format"), append(sum, label...)) })
		}, "a newer"},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHome(t).imports(book("Ridge", 200))
			h.run("backup", "sound.db")
			c.damage(t, h)
			damaged := h.read(h.desk())
			for _, line := range []string{"list", "export 1", "import -", "check", "backup again.db"} {
				_, said, code := h.try(haulage("Later"), strings.Fields(line)...)
				holds(t, said, c.says, "restore")
				if code != 1 || strings.Contains(said, "goroutine") {
					t.Errorf("%s exits with %d: %s", line, code, said)
				}
			}
			holds(t, h.open().ends(1).raw.String(), c.says, "restore")
			if !bytes.Equal(h.read(h.desk()), damaged) {
				t.Error("the file was touched")
			}
			_, kept, _ := strings.Cut(h.run("restore", "sound.db"), "kept as ")
			if len(h.insureds()) != 200 || !bytes.Equal(h.read(strings.TrimSpace(kept)), damaged) {
				t.Error("the restore lost something")
			}
		})
	}
}

func TestOneAlteredRecordHidesNoOtherQuote(t *testing.T) {
	h := newHome(t).imports(book("Ridge", 3))
	inDesk(t, h.desk(), func(tx *bolt.Tx) error {
		bodies := tx.Bucket([]byte("bodies"))
		key, value := bodies.Cursor().Last()
		value = slices.Clone(value)
		value[len(value)/2] ^= 1
		return bodies.Put(key, value)
	})
	for _, line := range []string{"check", "export 3"} {
		out, said, code := h.try("", strings.Fields(line)...)
		holds(t, out+said, "Q-000003", "restore")
		if code != 1 {
			t.Errorf("%s exits with %d", line, code)
		}
	}
	holds(t, h.run("export", "2"), "Ridge 2", "$5,040")
	h.open().sees("Ridge 1", "Ridge 3").types("<enter>").sees("damaged").types("<down><enter>").sees("Q-000002", "Revision 1")
}
