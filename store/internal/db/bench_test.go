package db

import (
	"bytes"
	"fmt"
	"os"
	"runtime"
	"testing"
)

// BenchmarkDesk runs each operation on a small desk and on a large one:
//
//	go test ./store -run '^$' -bench Desk
func BenchmarkDesk(b *testing.B) {
	for _, quotes := range []int{10, 100_000} {
		b.Run(fmt.Sprint(quotes), func(b *testing.B) { benchmarkDesk(b, quotes) })
	}
}

var benchTables = bytes.Repeat([]byte("made-up tables 0.75 "), 2000)

// benchRevision is about the size of a real one: 1 KB of inputs and 3 KB of worksheet.
func benchRevision(i int) Revision {
	r := revisionFor(fmt.Sprintf("%s Excavating %d", []string{"Ridge", "Peña", "Northgate"}[i%3], i), int64(i))
	for step := range 40 {
		r.Inputs = fmt.Appendf(r.Inputs, `{"item":%d,"value":%d},`, step, i*step)
		r.Result = fmt.Appendf(r.Result, `{"rule":"%d.A","label":"Load for the item","before":%d,"after":%d},`, step, i+step, i*step)
	}
	r.Tables = benchTables
	return r
}

func benchmarkDesk(b *testing.B, quotes int) {
	d := uncheckedDesk(b)
	for made := 0; made < quotes; {
		batch := make([]Revision, min(2000, quotes-made))
		for i := range batch {
			batch[i] = benchRevision(made)
			made++
		}
		ok(b, errOf(d.Add(batch)))
	}
	b.Run("Since", func(b *testing.B) {
		for b.Loop() {
			same(b, len(listOf(b, d)), quotes)
		}
		before := liveHeap()
		rows := listOf(b, d)
		b.ReportMetric((liveHeap()-before)/1e6, "heap-MB")
		runtime.KeepAlive(rows)
		info, err := os.Stat(d.Path())
		ok(b, err)
		b.ReportMetric(float64(info.Size())/1e6, "file-MB")
	})
	rows, seq, err := d.Since(0)
	ok(b, err)
	query, revision := ParseQuery("cargo peña"), benchRevision(7)
	for _, op := range []struct {
		name string
		run  func() error
	}{
		{"Recent", func() error { return errOf(d.Recent(10)) }},
		{"Poll", func() error { _, _, err := d.Since(seq); return err }},
		{"Search", func() error {
			found := 0
			for i := range rows {
				if rows[i].Matches(query) {
					found++
				}
			}
			same(b, found, (quotes+1)/3)
			return nil
		}},
		{"Skim", func() error { return skimEach(d, func(Skimmed) {}) }},
		{"Check", func() error { return errOf(d.Check()) }},
		{"Backup", func() error { return d.Backup(d.Path()+".copy", true) }},
		{"SaveDraft", func() error { return errOf(d.SaveDraft(Draft{Number: 1, Key: "w", Inputs: revision.Inputs})) }},
		{"Save", func() error { return errOf(d.Save(Save{Revision: revision})) }},
	} {
		b.Run(op.name, func(b *testing.B) {
			for b.Loop() {
				ok(b, op.run())
			}
		})
	}
}

func liveHeap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // pools let go on the second
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
