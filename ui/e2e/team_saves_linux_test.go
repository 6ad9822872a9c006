package e2e

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

// policyFile is a policy of so many items, whose every change revalues the first. They all take effect in March 2027.
func policyFile(insured string, items, changes int) string {
	version := func(value int) string {
		rows := make([]string, items)
		for n := range rows {
			rows[n] = fmt.Sprintf(`{"description": "Excavator %d", "category": "other", "value": %d}`, n, value)
			value = 20_000
		}
		return fmt.Sprintf(`{"insured": %q, "effective": "2027-03-01", "coverages": [{"class": "aais-contractors-equipment", `+
			`"loads": {"other": 0.50}, "items": [%s]}]}`, insured, strings.Join(rows, ","))
	}
	transactions := make([]string, changes)
	for n := range transactions {
		transactions[n] = fmt.Sprintf(`{"kind": "change", "on": "2027-03-%02d", "quote": %s}`, 2+28*n/changes, version(21_000+100*n))
	}
	return fmt.Sprintf(`{"quote": %s, "transactions": [%s]}`, version(20_000), strings.Join(transactions, ",")) + "\n"
}

// BenchmarkSaveDuringALongRead times a colleague's save over SSH, alone and while a read of a large desk runs,
// in the server or in another process. Run it once, with -benchtime 1x.
func BenchmarkSaveDuringALongRead(b *testing.B) {
	var policies strings.Builder
	for n := range 2000 {
		policies.WriteString(policyFile(fmt.Sprint("Made-up Paving ", n), 5, 2))
	}
	h := newHome(b).imports(policyFile("Made-up Fleet", 500, 250)).imports(policies.String()).imports(book("Made-up Haulage", largeDesk))
	s := h.serveTeam().backedUp()
	saver := s.as("junior")
	saves := 0
	save := func() time.Duration {
		time.Sleep(rand.N(40 * time.Millisecond))
		saves++
		began := time.Now()
		saver.given(haulage(fmt.Sprint("Meanwhile ", saves)), fmt.Sprint("revise ", 10_000+saves, " -"))
		return time.Since(began)
	}
	reads := []string{"bordereau --month " + bookedMonth(), "book", "check", "impact trial", "export 1 --as policy", "export --all"}
	h.run("tables", "init", "trial")
	s.as("manager").run("tables init trial")
	for _, line := range append(reads, "backup copy.db --force") {
		name := strings.Fields(strings.Replace(line, " --all", "-all", 1))[0]
		b.Run(name+"/another-process", func(b *testing.B) {
			savesDuring(b, save, func() error { return h.command(loadline, strings.Fields(line)...).Run() })
		})
		if name == "backup" { // It is refused over SSH.
			continue
		}
		b.Run(name+"/the-server", func(b *testing.B) {
			reader := s.as("manager")
			savesDuring(b, save, func() error {
				session, err := reader.NewSession()
				if err != nil {
					return err
				}
				defer session.Close()
				return session.Run(line)
			})
		})
	}
}

// savesDuring takes turns between saves during a read and as many alone, until it has enough of each.
func savesDuring(b *testing.B, save func() time.Duration, read func() error) {
	const enough = 100
	var alone, during []time.Duration
	for len(during) < enough {
		ended := make(chan error, 1)
		go func() { ended <- read() }()
		for len(ended) == 0 {
			during = append(during, save())
		}
		ok(b, <-ended)
		for len(alone) < min(len(during), enough) {
			alone = append(alone, save())
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(quantile(alone, 95), "alone-p95-ms")
	b.ReportMetric(quantile(during, 95), "p95-ms")
	b.ReportMetric(quantile(during, 95)/quantile(alone, 95), "x-alone")
	b.ReportMetric(float64(during[len(during)-1])/float64(time.Millisecond), "worst-ms")
}

// BenchmarkBordereauOfALongLedger should take about five times as long for five times the changes, or less.
func BenchmarkBordereauOfALongLedger(b *testing.B) {
	for _, changes := range []int{50, 250, 1250} {
		h := newHome(b).imports(policyFile("Made-up Fleet", 100, changes))
		b.Run(fmt.Sprint(changes), func(b *testing.B) {
			for b.Loop() {
				h.run("bordereau", "--month", bookedMonth())
			}
		})
	}
}
