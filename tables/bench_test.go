package tables_test

import (
	"testing"

	"loadline/tables"
)

func BenchmarkBuiltin(b *testing.B) {
	for b.Loop() {
		tables.ReadManuals()
	}
}

func BenchmarkLoad(b *testing.B) {
	starter := b.TempDir()
	must(tables.Init(starter))
	for name, dir := range map[string]string{"empty": b.TempDir(), "starter": starter} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(tables.Load(dir))
			}
		})
	}
}

func BenchmarkSnapshot(b *testing.B) {
	for b.Loop() {
		tables.Builtin().WithSettings(tables.Settings{}).Snapshot()
	}
}

func BenchmarkRestore(b *testing.B) {
	snapshot := tables.Builtin().Snapshot()
	for b.Loop() {
		must(tables.Restore(snapshot))
	}
}
