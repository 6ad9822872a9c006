package sample

import (
	"math/rand/v2"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/store/claims"
	"loadline/tables/text"
)

// A trade is a kind of account in the made-up past, quoted like one of the samples but for its size.
type trade struct{ name, like, size string }

var (
	trades = []trade{
		{"Trucking", "Quillridge Haulage", "limit"}, {"Grading", "Brambleholt Excavating", "items[1].value"},
		{"Landscaping", "Fernwhistle Tree Care", "items[0].value"}, {"Distributors", "Thimblecross Beverage Distributors", "vehicles"},
		{"Laundry", "Starlingmere Cleaners", "locations[0].limit"}, {"Carriers", "Frostmarrow Freight Lines", "gross_receipts"},
		{"Concert Band", "Wickerlane Community Orchestra", "items[0].value"},
	}
	// An account's name is one of the places' starts and one of their ends.
	placeStarts  = []string{"Alder", "Birch", "Cobble", "Dun", "Elm", "Flint", "Gorse", "Hazel", "Ivy", "Juniper", "Kiln"}
	placeEnds    = []string{"wick", "combe", "thwaite", "holme"}
	producers    = []string{"Fennimoor & Tarn Insurance Agency", "Oxlip Row Brokers", "Wrenhallow Risk Partners", "Saltmarsh Lane Agency"}
	states       = []string{"OR", "WA", "OR", "ID", "NV"}
	underwriters = []string{"Sample underwriter A", "Sample underwriter B", "Sample underwriter C"}
	losses       = []store.Closing{
		{Reason: "Price", Competitor: "Farrowgate Mutual"}, {Reason: "Stayed with the present carrier"},
		{Reason: "Price", Competitor: "Tidewrack Specialty"}, {Reason: "Terms or coverage", Competitor: "Farrowgate Mutual"},
		{Reason: "Price", Competitor: "Farrowgate Mutual"}, {Reason: "No answer"},
	}
)

// Each letter is how an account fares, and each word a month, from 23 months ago to the last. In the first year: bound and
// Renewed, or bound and its renewal lost (G, for gone). In either: Bound, bound and Changed, bound and cancelled (X), Lost, Declined.
const fates = "R R RL G R X R RL R G R R L BL C LD B CL X BL C LD B"

// An episode is something that was done on a day of the past.
type episode struct {
	on time.Time
	do func() error
}

// A past makes the episodes, the same on every run.
type past struct {
	desk     *store.Service
	samples  map[string]*quote.Value
	dice     *rand.Rand
	lost     int
	episodes []episode
	// reported are the claims so far.
	reported []claims.Row
}

func (p *past) roll(low, high int) int64 { return int64(low + p.dice.IntN(high-low+1)) }

// live takes the desk through the past in order, with its clock set to each day.
func (p *past) live(today time.Time, setClock func(time.Time)) error {
	month, n := time.Date(today.Year(), today.Month()-23, 1, 10, 0, 0, 0, today.Location()), 0
	for _, fate := range fates {
		if fate == ' ' {
			month = month.AddDate(0, 1, 0)
			continue
		}
		p.account(n, fate, month.AddDate(0, 0, int(p.roll(0, 24))))
		n++
	}
	for monthsAgo := 0; monthsAgo < 18; monthsAgo += 3 {
		first := time.Date(today.Year(), today.Month()-time.Month(monthsAgo), 1, 0, 0, 0, 0, today.Location())
		p.episodes = append(p.episodes, episode{first, func() error { return p.listClaims(text.DateOf(first).AddDays(-1)) }})
	}
	slices.SortStableFunc(p.episodes, func(a, b episode) int { return a.on.Compare(b.on) })
	for _, e := range p.episodes {
		setClock(e.on)
		if e.on.After(today) {
			break
		}
		if err := e.do(); err != nil {
			return err
		}
	}
	return nil
}

func (p *past) account(n int, fate rune, starts time.Time) {
	t := trades[n%len(trades)]
	size := "coverages[0]." + t.size
	grown := func(q *quote.Value, percent int64) *quote.Value {
		amount := q.At(size).Figure().Amount
		return q.With(size, quote.Number(amount.Mul(decimal.New(percent, -2)).Round(min(0, 2-int32(amount.NumDigits()))).String()))
	}
	q := grown(p.samples[t.like], p.roll(60, 150)).WithAll([]quote.Edit{
		{Path: "insured", Value: quote.Text(placeStarts[n%len(placeStarts)] + placeEnds[n%len(placeEnds)] + " " + t.name)},
		{Path: "producer", Value: quote.Text(producers[p.roll(0, len(producers))%int64(len(producers))])},
		{Path: "underwriter", Value: quote.Text(underwriters[n%len(underwriters)])},
		{Path: "effective", Value: quote.Text(string(text.DateOf(starts)))},
		{Path: "notes", Value: quote.Text("A made-up sample, from the demo's past.")},
		{Path: "losses"}, {Path: "loss_run"},
		{Path: "state", Value: quote.Text(states[n%len(states)])},
		{Path: "commission_percent", Value: quote.Number("15")}, {Path: "address"}, {Path: "conditions"}, {Path: "interests"},
	})
	var number store.Number
	at := func(days int, do func() error) {
		p.episodes = append(p.episodes, episode{starts.AddDate(0, 0, days), do})
	}
	enter := func(days int, t store.Transaction) {
		at(days, func() (err error) {
			t.On = text.DateOf(starts).AddDays(days)
			if t.Kind == policy.EntryChange {
				t.Quote = grown(q, 125)
			}
			_, _, err = p.desk.Enter(underwriter, number, store.Any, t)
			return err
		})
	}
	at(-7, func() (err error) {
		q = p.priced(q, p.roll(90, 106))
		number, err = p.offer(&store.Quote{}, q, map[rune]store.Status{'L': store.Lost, 'D': store.Declined}[fate])
		return err
	})
	p.happen(n, starts, &number)
	switch fate {
	case 'C':
		enter(int(p.roll(20, 70)), store.Transaction{Entry: policy.Entry{Kind: policy.EntryChange}})
	case 'X':
		sold := store.Transaction{Entry: policy.Entry{Kind: policy.EntryCancel}, AskedBy: "the insured", Reason: "Business sold"}
		enter(int(p.roll(60, 120)), sold)
	case 'R', 'G':
		at(350, func() error {
			renewal, err := p.desk.Renew(underwriter, number, false)
			if err != nil {
				return err
			}
			was, err := p.desk.Read(underwriter, renewal)
			if err == nil {
				renewing := p.priced(grown(was.Version.Quote, p.roll(100, 130)), p.roll(97, 112))
				_, err = p.offer(was, renewing, map[rune]store.Status{'G': store.Lost}[fate])
			}
			return err
		})
	}
}

// priced moves each of a quote's picks to a percent of where it stands, as far as needs no reason.
func (p *past) priced(q *quote.Value, percent int64) *quote.Value {
	library, err := p.desk.Library()
	if err != nil {
		return q // Saving it meets the fault.
	}
	for _, field := range rating.Rate(q, rating.Request{Tables: library.On(p.desk.Now()), Detail: rating.Form}).Coverages[0].Fields {
		if r := field.Range; r != nil && r.Pick && field.Kind == rating.Ratio && r.Low.LessThan(r.High) {
			pick, leeway := r.Suggested, r.High.Sub(r.Low).DivRound(decimal.NewFromInt(5), 3)
			if chosen := q.At(field.Path); chosen != nil {
				pick = chosen.Figure().Amount
			}
			pick = decimal.Max(pick.Mul(decimal.New(percent, -2)).Round(3), r.Low, r.Suggested.Sub(leeway))
			q = q.With(field.Path, quote.Number(decimal.Min(pick, r.High, r.Suggested.Add(leeway)).String()))
		}
	}
	return q
}

// offer saves a quote's next revision as final, and binds it unless it is to be closed.
func (p *past) offer(was *store.Quote, q *quote.Value, closed store.Status) (store.Number, error) {
	saved, err := save(p.desk, was, q, closed != store.Declined)
	if err != nil {
		return 0, err
	}
	why := store.Closing{Reason: "Loss history"}
	switch closed {
	case "":
		return saved.Number, bind(p.desk, saved)
	case store.Lost:
		if why, p.lost = losses[p.lost%len(losses)], p.lost+1; why.Reason == "Price" {
			why.Price = decimal.NewFromInt(*saved.Premium * p.roll(78, 95) / 1000 * 10)
		}
	default:
	}
	_, err = p.desk.Close(underwriter, saved.Number, store.Any, closed, why)
	return saved.Number, err
}
