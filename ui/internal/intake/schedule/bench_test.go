package schedule

import (
	"bytes"
	"fmt"
	"runtime"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

func madeUpFleet(b *testing.B, items int) []byte {
	d := newDraft(b, []any{"Description", "Year", "Make", "Model", "Serial Number", "Value"})
	for i := range items {
		cells := []any{fmt.Sprint("Wheel loader ", i%500), 2000 + i%27, "Caterpillar",
			fmt.Sprint("M", i%90), fmt.Sprintf("SN%07d", i), 1000 + 37*i}
		d.must(d.SetSheetRow(first, fmt.Sprint("A", i+2), &cells))
	}
	return d.bytes()
}

func readFleet(b *testing.B, data []byte, items int) {
	if r, err := readBytes(data, Options{}); err != nil || len(r.Rows) != items {
		b.Fatalf("want %d items: %v", items, err)
	}
}

func bareScan(b *testing.B, data []byte) {
	file, err := excelize.OpenReader(bytes.NewReader(data))
	d := draft{file, b}
	d.must(err)
	rows, err := file.Rows(first)
	d.must(err)
	for rows.Next() {
		_, err := rows.Columns(excelize.Options{RawCellValue: true})
		d.must(err)
	}
	d.must(file.Close())
}

func timed(work func()) float64 {
	runtime.GC()
	start := time.Now()
	work()
	return time.Since(start).Seconds()
}

// peakHeap samples the heap, garbage included, while work runs.
func peakHeap(work func()) (peak uint64) {
	runtime.GC()
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	for {
		select {
		case <-done:
			return peak
		case <-time.After(time.Millisecond):
			metrics.Read(heap)
			peak = max(peak, heap[0].Value.Uint64())
		}
	}
}

// BenchmarkWorkbook takes turns among its three measurements, so that a busy
// machine slows them alike.
func BenchmarkWorkbook(b *testing.B) {
	small, large := madeUpFleet(b, 10_000), madeUpFleet(b, 100_000)
	var bare, read, readLarge float64
	for b.Loop() {
		for range 5 {
			bare += timed(func() { bareScan(b, small) }) / 5
			read += timed(func() { readFleet(b, small, 10_000) }) / 5
		}
		readLarge += timed(func() { readFleet(b, large, 100_000) })
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(1000*read/float64(b.N), "ms/10k-rows")
	b.ReportMetric(read/bare, "x-bare-scan")
	b.ReportMetric(readLarge/read, "x-for-10x-rows")
	b.ReportMetric(float64(peakHeap(func() { readFleet(b, large, 100_000) }))/1e6, "peak-heap-MB")
}
