package tui

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	"loadline/store/desktest"
)

// These time the program's own work for a key. The benchmarks in e2e time the whole way to the terminal.

func BenchmarkSliderKey(b *testing.B) {
	for _, items := range []int{10, 1000, 10_000} {
		b.Run(fmt.Sprint(items), func(b *testing.B) {
			rows := make([]string, items)
			for n := range rows {
				const row = `{"description": "Excavator %d", "category": "other", "value": %d, "year": "2021", "serial": "X-%d"}`
				rows[n] = fmt.Sprintf(row, n, 20_000+n*37, n*7919)
			}
			u := withQuotes(b, `{"coverages": [{"class": "aais-contractors-equipment", "items": [`+strings.Join(rows, ",")+`]}]}`)
			u.resize(120, 35).types("<enter><alt+5>").sees("› Other equipment load")
			keys := keysOf(b, "<left><right>")
			for i := 0; b.Loop(); i++ {
				u.send(keys[i%2])
			}
		})
	}
}

func BenchmarkListKey(b *testing.B) {
	folder := b.TempDir()
	imports(b, folder, haulage)
	if err := desktest.Repeat(serviceIn(folder), serviceIn(folder).DeskFile(), 100_000); err != nil {
		b.Fatal(err)
	}
	u := sitDown(b, folder).resize(120, 35).sees("100,001 quotes")
	down := keysOf(b, "<down>")[0]
	for b.Loop() {
		u.send(down)
	}
	runtime.GC()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.HeapAlloc>>20), "heap-MB")
	runtime.KeepAlive(u)
}

func BenchmarkSliderKeyInAnOwnClass(b *testing.B) {
	class, err := os.ReadFile("../../../store/sample/warehouse.toml")
	if err != nil {
		b.Fatal(err)
	}
	for _, rows := range []int{3, 1000, 10_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			folder := b.TempDir()
			u := sitDown(b, folder)
			u.file("tables/warehouse.toml", string(class))
			list := strings.Repeat(`,{"description": "Shed", "limit": 91250, "goods": "general", "sprinklered": true}`, rows)[1:]
			imports(b, folder, `{"coverages": [{"class": "warehouse-liability", "warehouses": [`+list+`]}]}`)
			u = sitDown(b, folder).resize(120, 35).types("<enter><alt+5>").sees("› Rate, general")
			keys := keysOf(b, "<left><right>")
			for i := 0; b.Loop(); i++ {
				u.send(keys[i%2])
			}
		})
	}
}
