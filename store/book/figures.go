package book

import "github.com/shopspring/decimal"

// Figures are what one quote, or any number of them, comes to in the book.
type Figures struct {
	// Quoted counts the quotes that have ever been final or bound, and Bound those ever bound.
	Quoted, Bound, Lost, Declined int
	// Written is what the policies' ledgers have charged.
	Written int64
	// Earned is what they would have charged had they been cancelled on the book's day, and Losses are their claims up to it.
	Earned int64
	Losses Losses
	// Covering counts those that cover that day, and InForce is their amounts of insurance.
	Covering int
	InForce  int64
	// Expiring counts the policies that have had their chance to renew, and Renewed those that have. The others are ToCome.
	Expiring, Renewed, ToCome int
	// Renewals are the bound ones. Renewing is their premium against its price at the expiring rates.
	Renewals int
	Renewing Ratio
	// Priced is the premium as bound against its price at the suggestions.
	Priced Ratio
	// LostPremium is what was asked for the lost quotes. Beaten is the winners' price against it, where that is known.
	LostPremium int64
	Beaten      Ratio
}

// Add adds other figures to these.
func (f *Figures) Add(more *Figures) {
	f.Quoted += more.Quoted
	f.Bound += more.Bound
	f.Lost += more.Lost
	f.Declined += more.Declined
	f.Written += more.Written
	f.Earned += more.Earned
	f.Losses.add(more.Losses)
	f.Covering += more.Covering
	f.InForce += more.InForce
	f.Expiring += more.Expiring
	f.Renewed += more.Renewed
	f.ToCome += more.ToCome
	f.Renewals += more.Renewals
	f.Renewing.add(more.Renewing)
	f.Priced.add(more.Priced)
	f.LostPremium += more.LostPremium
	f.Beaten.add(more.Beaten)
}

// Hit is the share of the quotes that were bound.
func (f *Figures) Hit() Percent { return Ratio{int64(f.Bound), int64(f.Quoted)}.Percent() }

// Retention is the share of the expiring policies that were renewed.
func (f *Figures) Retention() Percent { return Ratio{int64(f.Renewed), int64(f.Expiring)}.Percent() }

// RateChange is how much more the renewals cost than they would at the expiring rates.
func (f *Figures) RateChange() Percent { return f.Renewing.Change() }

// Adequacy is the premium as a share of what the suggestions give.
func (f *Figures) Adequacy() Percent { return f.Priced.Percent() }

// LossRatio is the claims as a share of the earned premium.
func (f *Figures) LossRatio() Percent { return Ratio{f.Losses.Incurred(), f.Earned}.Percent() }

// Losses are some claims, added up.
type Losses struct {
	Claims               int
	cents, centsAboveCap int64
}

func (l *Losses) add(more Losses) {
	l.Claims += more.Claims
	l.cents += more.cents
	l.centsAboveCap += more.centsAboveCap
}

// Incurred is to the dollar.
func (l Losses) Incurred() int64 { return (l.cents + 50) / 100 }

// AboveCap is the share of what was incurred that lies above the cap on one loss.
func (l Losses) AboveCap() Percent { return Ratio{l.centsAboveCap, l.cents}.Percent() }

// A Ratio is an amount, and the one that it is measured against.
type Ratio struct{ Amount, Against int64 }

func (r *Ratio) add(more Ratio) { r.Amount, r.Against = r.Amount+more.Amount, r.Against+more.Against }

// Percent is the one as a percent of the other.
func (r Ratio) Percent() Percent {
	if r.Against == 0 {
		return Percent{}
	}
	return Percent{decimal.New(r.Amount, 3).DivRound(decimal.New(r.Against, 0), 0).IntPart(), true}
}

// Change is how far the one lies above the other.
func (r Ratio) Change() Percent { return Ratio{r.Amount - r.Against, r.Against}.Percent() }

// A Percent has one decimal. It is not Known where there is nothing to divide by.
type Percent struct {
	Tenths int64
	Known  bool
}

func (p Percent) digits() string { return decimal.New(p.Tenths, -1).StringFixed(1) }

// String writes 62.5%, or a dash.
func (p Percent) String() string {
	if !p.Known {
		return "-"
	}
	return p.digits() + "%"
}

// Signed is String with a plus before a rise.
func (p Percent) Signed() string {
	if p.Tenths > 0 {
		return "+" + p.String()
	}
	return p.String()
}

// MarshalJSON writes "62.5", or null.
func (p Percent) MarshalJSON() ([]byte, error) {
	if !p.Known {
		return []byte("null"), nil
	}
	return []byte(`"` + p.digits() + `"`), nil
}
