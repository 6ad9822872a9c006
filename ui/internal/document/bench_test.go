package document

import "testing"

func BenchmarkTenThousandItems(b *testing.B) {
	p := paperOf(fleet(b, 10_000), company(b))
	for _, each := range []struct {
		name  string
		write func()
	}{
		{"letter", func() { Letter(p) }},
		{"worksheet", func() { Worksheet(p) }},
		{"pdf", func() { pdfOf(b, p) }},
	} {
		b.Run(each.name, func(b *testing.B) {
			for b.Loop() {
				each.write()
			}
		})
	}
}
