package index

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"loadline/store/book"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

var today = time.Date(2027, time.January, 15, 10, 30, 0, 0, time.UTC)

func madeUpRow(random *rand.Rand, number db.Number, seq uint64) db.Summary {
	oneOf := func(texts ...string) string { return texts[random.IntN(len(texts))] }
	row := db.Summary{Number: number, Seq: seq, Revisions: 1, Status: lifeCycle[random.IntN(len(lifeCycle))], Archived: random.IntN(5) == 0}
	row.Insured, row.Producer, row.Policy = oneOf("", "Alder", "birch", "Évora"), oneOf("", "Harbor"), oneOf("", "IM-000001", "IM-000002")
	row.Expiration, row.FollowUp = text.Date(oneOf("2027-02-01", "2028-01-01")), text.Date(oneOf("", "2027-01-02", "2027-06-01"))
	row.Changed = today.Add(time.Duration(seq))
	if random.IntN(4) > 0 {
		row.Premium = new(random.Int64N(9))
	}
	return row
}

func TestAnOrderThatIsCarriedOnIsTheOrderFromScratch(t *testing.T) {
	random, listing, agenda := rand.New(rand.NewPCG(1, 2)), newListing(true), AgendaOn(today)
	seq := uint64(0)
	for range 12 {
		var changes []db.Summary
		for _, n := range random.Perm(200)[:1+random.IntN(60)] {
			seq++
			changes = append(changes, madeUpRow(random, db.Number(n+1), seq))
		}
		listing = listing.with(changes, seq)
		for _, column := range Columns {
			order, afresh := Order{column, random.IntN(2) == 0}, newListing(true)
			afresh.Rows = listing.Rows
			want := slices.DeleteFunc(slices.Clone(afresh.sorted(order, agenda)), func(q *db.Summary) bool { return q.Archived })
			found := listing.Find(Search{Order: order, Agenda: agenda, Passes: having()(agenda)})
			from := random.IntN(len(want))
			at, _ := found.Position(want[from].Number)
			if !slices.Equal(slices.Collect(found.From(from)), want[from:]) || found.Count != len(want) || at != from ||
				found.At(len(want)) != nil {
				t.Fatalf("%v differs from position %d", order, from)
			}
		}
	}
}

func TestWhatNeedsAttention(t *testing.T) {
	agenda := AgendaOn(time.Date(2027, time.January, 15, 23, 0, 0, 0, time.UTC))
	offer := func(until text.Date) func(*db.Summary) {
		return func(q *db.Summary) {
			q.Status, q.Digest = db.StatusQuoted, book.Digest{Quoted: true, Lapses: until}.String()
		}
	}
	expiring := func(day text.Date) func(*db.Summary) {
		return func(q *db.Summary) { q.Status, q.Expiration = db.StatusBound, day }
	}
	for name, c := range map[string]struct {
		set  func(*db.Summary)
		want string
	}{
		"follow-up today":        {func(q *db.Summary) { q.FollowUp = "2027-01-15" }, "follow up Jan 15, 2027"},
		"follow-up missed":       {func(q *db.Summary) { q.FollowUp = "2026-12-01" }, "follow up since Dec 1, 2026"},
		"follow-up to come":      {func(q *db.Summary) { q.FollowUp = "2027-01-16" }, ""},
		"follow-up, lost":        {func(q *db.Summary) { q.FollowUp, q.Status = "2027-01-15", db.StatusLost }, ""},
		"follow-up, archived":    {func(q *db.Summary) { q.FollowUp, q.Archived = "2027-01-15", true }, ""},
		"follow-up, since bound": {func(q *db.Summary) { q.FollowUp, q.Status = "2026-12-20", db.StatusBound }, ""},
		"follow-up in the term":  {func(q *db.Summary) { q.FollowUp, q.Status = "2027-01-15", db.StatusBound }, "follow up Jan 15, 2027"},
		"a week to lapse":        {offer("2027-01-22"), "offer lapses after Jan 22, 2027"},
		"eight days to lapse":    {offer("2027-01-23"), ""},
		"just lapsed":            {offer("2027-01-14"), "offer lapsed after Jan 14, 2027"},
		"long lapsed":            {offer("2027-01-07"), ""},
		"90 days to run":         {expiring("2027-04-15"), "renewal due Apr 15, 2027"},
		"91 days to run":         {expiring("2027-04-16"), ""},
		"just expired":           {expiring("2027-01-01"), "not renewed, expired Jan 1, 2027"},
		"long expired":           {expiring("2026-12-01"), ""},
		"renewed":                {func(q *db.Summary) { expiring("2027-02-01")(q); q.RenewedBy = 2 }, ""},
		"cancelled, owing": {func(q *db.Summary) { q.Status, q.ReportDue = db.StatusCancelled, "2027-01-10" },
			"report overdue since Jan 10, 2027"},
	} {
		q := db.Summary{Status: db.StatusDraft}
		q.Effective, q.Expiration = "2027-01-01", "2028-01-01"
		c.set(&q)
		got := ""
		for _, need := range agenda.Needs(&q) {
			got += need.String()
		}
		if got != c.want {
			t.Errorf("%s: %q, want %q", name, got, c.want)
		}
	}
}

// BenchmarkFind times what a window does off the keys' goroutine, on a desk of 100,000.
func BenchmarkFind(b *testing.B) {
	random, agenda, rows := rand.New(rand.NewPCG(1, 2)), AgendaOn(today), make([]db.Summary, 100_000)
	for i := range rows {
		rows[i] = madeUpRow(random, db.Number(i+1), uint64(i+1))
	}
	listing := newListing(true).with(rows, uint64(len(rows)))
	b.Run("first sort", func(b *testing.B) {
		for b.Loop() {
			clear(listing.sortings.by)
			listing.sorted(Order{By: InsuredColumn}, agenda)
		}
	})
	b.Run("after a change", func(b *testing.B) {
		for b.Loop() {
			listing = listing.with([]db.Summary{madeUpRow(random, 7, listing.seq+1)}, listing.seq+1)
			listing.Find(Search{Order: Order{By: InsuredColumn}, Agenda: agenda})
		}
	})
	b.Run("today", func(b *testing.B) {
		for b.Loop() {
			listing.Find(Search{Passes: UsualFilters[1].On(agenda)})
		}
	})
}
