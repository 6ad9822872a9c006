package policy

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
	"loadline/tables/text"
)

func machine(name string) string {
	return fmt.Sprintf(`{"description": %q, "serial": "%s-1", "category": "other", "value": 50000}`, name, name)
}

func machines(names ...string) string {
	var rows []string
	for _, name := range names {
		rows = append(rows, machine(name))
	}
	return `"class": "aais-contractors-equipment", "items": [` + strings.Join(rows, ",") + `]`
}

// numbersIn lists a quote's items as its papers would, such as "1 Crane".
func numbersIn(q *quote.Value, request rating.Request) (items []string) {
	for _, field := range EveryField(rating.Rate(q, request)) {
		if strings.HasSuffix(field.Path, ".items") {
			for _, row := range field.List.Rows {
				items = append(items, fmt.Sprint(row.Number(), " ", row.Cell(0)))
			}
		}
	}
	return items
}

func wantNumbers(t *testing.T, p *Policy, on text.Date, want string) {
	t.Helper()
	if got := strings.Join(numbersIn(p.Version(on), p.Request(on, rating.Record)), ", "); got != want {
		t.Errorf("on %s the items are %s, and not %s", on, got, want)
	}
}

func TestAnItemKeepsItsNumberAndNoneIsGivenTwice(t *testing.T) {
	p := bound(t, machines("Crane", "Dozer", "Loader"))
	p, sold := entered(t, p, changing(t, p, "2027-03-01", "coverages[0].items[0]", "null", "coverages[0].items[1]", "null"))
	p, bought := entered(t, p, changing(t, p, "2027-06-01", "coverages[0].items[1]", machine("Roller")))
	p, _ = entered(t, p, changing(t, p, "2027-02-01", "coverages[0].items[3]", machine("Grader")))
	wantNumbers(t, p, "2027-02-01", "1 Crane, 2 Dozer, 3 Loader, 5 Grader")
	wantNumbers(t, p, "2027-06-01", "2 Dozer, 5 Grader, 4 Roller")
	if sold.Items[0].Number != 1 || sold.Items[1].Number != 3 || bought.Items[0].Number != 4 {
		t.Errorf("the lines have %+v and %+v", sold.Items, bought.Items)
	}
	p, _ = entered(t, p, Entry{Kind: EntryVoid, Voids: 4})
	p, _ = entered(t, p, Entry{Kind: EntryVoid, Voids: 2})
	p, _ = entered(t, p, changing(t, p, "2027-07-01", "coverages[0].items[4]", machine("Paver")))
	wantNumbers(t, p, "2027-07-01", "1 Crane, 2 Dozer, 3 Loader, 4 Roller, 6 Paver")
}

func TestACorrectedItemIsTheSameItem(t *testing.T) {
	for _, each := range []struct{ path, value, want string }{
		{".value", "70000", "2 Dozer"}, {".serial", `"D-77"`, "2 Dozer"}, {".serial", "null", "2 Dozer"},
		{".description", `"Tractor"`, "2 Tractor"}, {"", machine("Paver"), "3 Paver"},
		{"", `{"description": "Dozer", "serial": "D-77", "category": "other", "value": 90000}`, "3 Dozer"},
	} {
		p := bound(t, machines("Crane", "Dozer"))
		p, _ = entered(t, p, changing(t, p, "2027-03-01", "coverages[0].items[1]"+each.path, each.value))
		wantNumbers(t, p, "2027-03-01", "1 Crane, "+each.want)
	}
}

func TestItemsKeepTheirNumbersWhenTheirCoverageIsRatedAnew(t *testing.T) {
	p := bound(t, machines("Crane", "Dozer", "Loader"))
	p, _ = entered(t, p, changing(t, p, "2027-02-01", "coverages[0].items[0]", "null"))
	large := strings.Replace(machine("Shovel"), "50000", "900000", 1)
	for _, entry := range p.RateAnew(changing(t, p, "2027-03-01", "coverages[0].items[2]", large)) {
		p, _ = entered(t, p, entry)
	}
	wantNumbers(t, p, "2027-03-01", "2 Dozer, 3 Loader, 4 Shovel")
}

func TestNumbersAreAsTheEditorShowedThemAndSurviveBeingSaved(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		p, first, _ := Bind(Covering(t, machines("M1", "M2", "M3")), Asking(rating.Steps))
		saved := []SavedEntry{{p.SavedTransaction(1), &first}}
		numbered := map[string]string{}
		for step := range 8 {
			on := Day("2027-02-01").AddDays(rapid.IntRange(0, 5).Draw(r, "day"))
			q := p.Version(on)
			item := quote.Index("coverages[0].items", rapid.IntRange(0, len(q.Coverages()[0].Schedule())-1).Draw(r, "row"))
			entry := rapid.SampledFrom([]Entry{
				{Kind: EntryChange, On: on, Quote: q.With(item, nil)},
				{Kind: EntryChange, On: on, Quote: q.With(item+".value", quote.Number(fmt.Sprint(60000+step)))},
				changing(t, p, on, quote.Index("coverages[0].items", len(q.Coverages()[0].Schedule())), machine(fmt.Sprint("N", step))),
				{Kind: EntryVoid, Voids: rapid.IntRange(1, p.Entries()).Draw(r, "voided")},
			}).Draw(r, "entry")
			next, line, err := p.Enter(entry)
			if err != nil {
				continue
			}
			got := numbersIn(next.Version(on), next.Request(on, rating.Record))
			if entry.Kind == EntryChange && !slices.Equal(got, numbersIn(entry.Quote, p.Request(on, rating.Record))) {
				r.Fatalf("once entered the items are %q, and the editor showed others", got)
			}
			for _, each := range got {
				number, name, _ := strings.Cut(each, " ")
				if numbered[number]+numbered[name] != "" && numbered[number] != name {
					r.Fatalf("%s breaks with %v", each, numbered)
				}
				numbered[number], numbered[name] = name, number
			}
			p = next
			saved = append(saved, SavedEntry{p.SavedTransaction(p.Entries()), &line})
		}
		const last = "2027-12-01"
		for _, figures := range [][]byte{p.SavedFigures(), nil} {
			restored, err := Restore(p.quote, Asking(rating.Steps), saved, figures)
			if err != nil {
				r.Fatal(err)
			}
			wantNumbers(t, restored, last, strings.Join(numbersIn(p.Version(last), p.Request(last, rating.Record)), ", "))
		}
	})
}

func TestALineNamesTheInterestsThatItTouches(t *testing.T) {
	q := Covering(t, machines("Crane", "Dozer")).With("loss_payees", quote.Text("Old Bank")).With("interests", Parsed(t, `{"v": [
		{"name": "Crane Finance", "serials": ["crane-1"]}, {"name": "Dozer Leasing", "serials": "Dozer-1"}]}`).Field("v"))
	p, _, _ := Bind(q, Asking(rating.Steps))
	sold, _ := entered(t, p, changing(t, p, "2027-03-01", "coverages[0].items[0]", "null"))
	for _, each := range []struct {
		on    *Policy
		entry Entry
		want  string
	}{
		{p, changing(t, p, "2027-03-01", "coverages[0].items[0]", "null"),
			"[{Crane Finance [Item 1 (Crane, serial Crane-1) is removed None of its property is left on the schedule]} " +
				"{Old Bank [Item 1 (Crane, serial Crane-1) is removed]}]"},
		{sold, Entry{Kind: EntryVoid, Voids: 2}, "[{Crane Finance [Item 1 (Crane, serial Crane-1) is added]}]"},
		{sold, changing(t, sold, "2027-04-01", "coverages[0].deductible", "2500"),
			"[{Dozer Leasing [Deductible: $500, now $2,500]} {Old Bank [Deductible: $500, now $2,500]}]"},
		{p, changing(t, p, "2027-03-01", "interests[1]", "null"), "[{Dozer Leasing [It is no longer named on the policy]}]"},
		{p, changing(t, p, "2027-03-01", "coverages[0].items[2]", machine("Paver"), "coverages[0].irpm", "-5"), "[]"},
	} {
		if _, line := entered(t, each.on, each.entry); fmt.Sprint(line.Interests) != each.want {
			t.Errorf("%s touches %v", line.Text, line.Interests)
		}
	}
}
