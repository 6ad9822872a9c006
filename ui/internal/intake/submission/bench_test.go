package submission

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"loadline/store/sample"
	"loadline/ui/internal/intake/mail"
	"loadline/ui/internal/intake/mail/mailtest"
)

// labelled is the demo's message, and its loss run.
func labelled(b *testing.B) (written string, lossRun mail.File) {
	parts, err := mail.Unpack(mail.File{Data: sample.Submission(today)})
	if err != nil {
		b.Fatal(err)
	}
	m := parts[0].Message
	return "From: Pat <pat@oxlip.example>\nSubject: " + m.Subject + "\n\n" + strings.Join(m.Lines, "\n"), parts[2].File
}

func fleet(items int) mail.File {
	var rows strings.Builder
	rows.WriteString("Description,Year,Serial,Value\n")
	for n := range items {
		fmt.Fprintf(&rows, "%s,%d,S-%d,%d\n", []string{"Excavator", "Wheel loader", "Dozer"}[n%3], 2015+n%10, n, 20_000+n%90*1_000)
	}
	return mailtest.File("fleet.csv", rows.String())
}

// BenchmarkMessage sets a message beside its attachments alone. It may take at most 1.5 times as long.
func BenchmarkMessage(b *testing.B) {
	written, lossRun := labelled(b)
	for _, items := range []int{40, 5000} {
		attachments := []mail.File{fleet(items), lossRun}
		message := mail.File{Name: "a.eml", Data: mailtest.Message(written, attachments...)}
		for name, given := range map[string][]mail.File{"attachments": attachments, "message": {message}} {
			b.Run(fmt.Sprintf("%d items/%s", items, name), func(b *testing.B) {
				read(b, given...)
				for b.Loop() {
					read(b, given...)
				}
			})
		}
	}
}

// BenchmarkLargeMessage reads one of 40 MB. With the message itself, all that it allocates must stay under 300 MB.
func BenchmarkLargeMessage(b *testing.B) {
	written, lossRun := labelled(b)
	photo := mail.File{Name: "yard.jpg", Data: make([]byte, 30<<20)}
	_, _ = rand.NewChaCha8([32]byte{}).Read(photo.Data)
	message := mail.File{Name: "a.eml", Data: mailtest.Message(written, fleet(40), lossRun, photo)}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for b.Loop() {
		read(b, message)
	}
	runtime.ReadMemStats(&after)
	b.ReportMetric((float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N)+float64(len(message.Data)))/(1<<20), "MB")
}
