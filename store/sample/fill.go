package sample

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"loadline/rating/compare"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables"
	"loadline/tables/text"
)

// Settings returns the particulars and AAIS factors of a made-up company.
func Settings() tables.Settings {
	return tables.Settings{
		Company:   "Plimsoll Harbor Insurance Company (made up)",
		Address:   "100 Wharfinger Street, Port Averly, OR",
		ValidDays: 30,
		StandingText: "Payment is due within 30 days of binding.\n\n" +
			"This is a sample: the company, the insured and the company's factors are all made up.",
		LossCostMultiplier: "1.400", ContractorsEquipmentLossCost: "0.820", IncomeLossCost: "0.900", MiscellaneousFloatersLossCost: "0.780",
	}
}

// A story is how far a sample has come. One that has none is a draft, or referred.
type story struct {
	status store.Status
	// earlier makes a first revision, which the sample itself then follows, with the note or as a report of values.
	earlier func(*quote.Value) *quote.Value
	note    string
}

var stories = map[string]story{
	"Brambleholt Excavating": {
		earlier: func(q *quote.Value) *quote.Value {
			return q.With("coverages[0].deductible", quote.Number("2500")).With("coverages[0].items[4]", nil)
		},
		note: "Added the backhoe and raised the deductible",
	},
	"Marrowgate Paving":                  {status: store.Bound, earlier: compare.Copy},
	"Inkwater & Sedge Accounting":        {status: store.Bound},
	"Thimblecross Beverage Distributors": {status: store.Bound},
	"Atelier Lumière Céramique":          {status: store.Quoted},
	"Ashlarkin Builders":                 {status: store.Quoted},
	"Frostmarrow Freight Lines":          {status: store.Quoted},
	"Vellumbrook Paper Company":          {status: store.Quoted},
	"Ductavane Mechanical":               {status: store.Quoted},
	"Pellwick Optical Supply":            {status: store.Lost, note: "Stayed with the present carrier"},
}

// An Extent says how much a desk is filled with.
type Extent int

const (
	// SamplesOnly is a quote or more for each class.
	SamplesOnly Extent = iota
	// WithPast adds two made-up years of quotes, policies and renewals, so that the book has something to show,
	// and a class of the company's own.
	WithPast
)

// Fill fills a throwaway desk with the samples, and writes Settings into its tables
// folder. It refuses a desk that has quotes, whose settings would be somebody's own.
func Fill(desk *store.Service, extent Extent) error {
	if err := fill(desk, extent); err != nil {
		return fmt.Errorf("the sample desk could not be set up: %w", err)
	}
	return nil
}

func fill(desk *store.Service, extent Extent) error {
	if present, err := desk.Recent(); err != nil {
		return err
	} else if len(present.Rows) > 0 {
		return errors.New("it already holds quotes")
	}
	if err := desk.ChangeSettings(underwriter, func(s *tables.Settings) { *s = Settings() }); err != nil {
		return err
	}
	if err := listForms(desk); err != nil {
		return err
	}
	today := desk.Now()
	now := today
	backdated := desk.Throwaway(func() time.Time { return now })
	quotes := Quotes(today)
	if extent == WithPast {
		own, err := addOwnClass(desk, today)
		if err != nil {
			return err
		}
		quotes = append(quotes, own)
		p := past{desk: backdated, samples: map[string]*quote.Value{}, dice: rand.New(rand.NewPCG(1, 2))}
		for _, q := range quotes {
			p.samples[q.Insured()] = q
		}
		if err := p.live(today, func(then time.Time) { now = then }); err != nil {
			return err
		}
	}
	for _, q := range quotes {
		// A policy that is in force was quoted before it began.
		now = today
		if daysInForce := q.Effective(today).DaysUntil(text.DateOf(today)); daysInForce >= 0 {
			now = today.AddDate(0, 0, -daysInForce-10)
		}
		number, err := tell(backdated, q, stories[q.Insured()])
		if err == nil {
			now = today
			err = report(backdated, number, q.At("coverages[0].reporting.reports[0]"))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

var underwriter store.Person

// tell saves a sample, and takes it as far as its story goes.
func tell(desk *store.Service, q *quote.Value, told story) (store.Number, error) {
	first := q
	if told.earlier != nil {
		first = told.earlier(q)
	}
	saved, err := save(desk, &store.Quote{}, first, told.status != "")
	if err != nil {
		return 0, err
	}
	switch {
	case told.status == store.Bound:
		err = bind(desk, saved)
	case told.status == store.Lost:
		_, err = desk.Close(underwriter, saved.Number, store.Any, told.status, store.Closing{Reason: told.note})
	case told.earlier != nil:
		_, err = desk.Revise(underwriter, saved.Number, q, store.Revising{Note: told.note})
	}
	return saved.Number, err
}

func save(desk *store.Service, was *store.Quote, q *quote.Value, final bool) (*store.Quote, error) {
	library, err := desk.Library()
	if err != nil {
		return nil, err
	}
	return desk.Edit(underwriter, was).Save(1, store.Work{Quote: q, Basis: desk.BasisOf(was, library)}, store.Saving{Final: final})
}

func bind(desk *store.Service, q *store.Quote) error {
	conditions := q.Conditions()
	for i := range conditions {
		conditions[i].Met = true
	}
	_, err := desk.Bind(underwriter, q.Number, store.Binding{Seen: store.Any, Conditions: conditions})
	return err
}

// report enters a sample policy's first report of values, if it has one, so that its ledger has something to show.
func report(desk *store.Service, number store.Number, values *quote.Value) error {
	if values == nil {
		return nil
	}
	first := policy.Entry{Kind: policy.EntryReport, Period: 1, Values: values}
	_, _, err := desk.Enter(underwriter, number, store.Any, store.Transaction{Entry: first})
	return err
}
