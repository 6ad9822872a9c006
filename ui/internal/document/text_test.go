package document_test

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"loadline/rating/quote"
	"loadline/store/sample"
	"loadline/tables"
	"loadline/ui/internal/document"
)

// scrawled puts one text in every place where a person can type one.
func scrawled(t testing.TB, text string, edition *tables.Edition) document.Source {
	q := sampleOf(t, "Kestrelmoor")
	for _, path := range []string{
		"insured", "address", "producer", "underwriter", "conditions", "loss_payees", "notes",
		"coverages[0].description", "coverages[0].rates.crane_reason", "coverages[0].items[0].description",
		"coverages[0].items[0].make", "coverages[0].items[0].serial", "approvals[0].by", "approvals[0].note", "approvals[0].figures",
	} {
		q = q.With(path, quote.Text(text))
	}
	q = q.With("approvals[0].on", quote.Text("2027-01-02")).With("approvals[0].referral", quote.Text("contractors-equipment.rates.crane")).
		With("options[0].coverages", q.Field("coverages").With("[0].description", nil)).With("options[0].name", quote.Text(text))
	p := sourceOf(q, edition)
	p.By, p.Note = text, text
	p.Settings.Company, p.Settings.Address, p.Settings.StandingText = text, text, text
	return p
}

func TestAwkwardTextKeepsToEightyHarmlessColumns(t *testing.T) {
	for name, text := range map[string]string{
		"controls":    "Ridge\x1b[2J\x1b]0;title\a\u009b31m\r\n\tHaul\x00age\u202e\u2028\x7f",
		"not UTF-8":   "Caf\xe9 \x9b2J",
		"wide":        strings.Repeat("株式会社山田建設", 12),
		"accents":     strings.Repeat("Ce\u0301ramique ", 20),
		"emoji":       strings.Repeat("👷‍♀️🏗️", 30),
		"a long word": strings.Repeat("W", 400),
		"blank":       " \n ",
	} {
		t.Run(name, func(t *testing.T) {
			p := scrawled(t, text, tables.Builtin())
			wantMailable(t, letterOf(t, p))
			wantMailable(t, worksheetOf(t, p))
			wantMailable(t, strings.ReplaceAll(composed(t, p, document.Letter).PDFWarning(), " ", "\n")+"\n")
			if pages := strings.Join(pdfPages(t, composed(t, p, document.Letter)), ""); strings.ContainsAny(pages,
				"\x1b\a\x00\u009b\u202e") {
				t.Errorf("a control reached the PDF: %q", pages)
			}
		})
	}
}

func TestWideAndAccentedCharactersKeepColumnsStraight(t *testing.T) {
	q := sampleOf(t, "Atelier").With("coverages[0].exhibitions[0].description", quote.Text("東京陶芸展")).
		With("coverages[0].exhibitions[1].description", quote.Text("Salon de la ce\u0301ramique"))
	_, schedule, _ := strings.Cut(letterOf(t, sourceOf(q, tables.Builtin())), "Schedule of exhibitions\n")
	schedule, _, _ = strings.Cut(schedule, "\nOffer of terrorism")
	wantAll(t, schedule, "東京陶芸展 4 Thu, Apr 15, 2027 $85,000")
	for line := range strings.Lines(schedule) {
		if width := ansi.StringWidth(strings.TrimSuffix(line, "\n")); width != 80 {
			t.Errorf("%q ends at column %d", line, width)
		}
	}
}

// places lists the path of every value within a quote.
func places(v *quote.Value, path string) (paths []string) {
	for i, item := range v.Items() {
		inner := quote.Index(path, i)
		if v.Kind() == quote.IsObject {
			inner = quote.Join(path, v.Keys()[i])
		}
		paths = append(append(paths, inner), places(item, inner)...)
	}
	return paths
}

func TestHalfFilledAndWrongQuotesStillPrint(t *testing.T) {
	wrong := quote.Text("\x1b[31m" + strings.Repeat("9", 90))
	for _, whole := range append(sample.Quotes(today), parsed(t, `{"coverages":[]}`)) {
		for _, path := range places(whole, "") {
			for _, value := range []*quote.Value{nil, wrong} {
				p := sourceOf(whole.With(path, value), tables.Builtin())
				letter, worksheet := letterOf(t, p), worksheetOf(t, p)
				wantMailable(t, letter)
				wantMailable(t, worksheet)
				if !p.Result.Priced() {
					wantAll(t, letter, "Not yet priced")
					wantAll(t, worksheet, "None, because of")
				}
				if t.Failed() {
					t.Fatalf("with %s of %s set to %q", path, whole.Field("insured"), value)
				}
			}
		}
	}
}
