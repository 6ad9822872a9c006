package compare

import (
	"errors"
	"fmt"
	"slices"
	"sort"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/quote"
)

// Span returns the lowest and highest premium that the ranges allow, and whether there are any.
func Span(q *quote.Value, request rating.Request) (low, high int64, ok bool) {
	request.Detail, request.RangeEnd = rating.Premiums, -1
	lowest := rating.Rate(q, request)
	if !lowest.Priced() {
		return 0, 0, false
	}
	request.RangeEnd, request.AlreadyChecked = 1, true
	highest := rating.Rate(q, request)
	return min(lowest.Premium, highest.Premium), max(lowest.Premium, highest.Premium), highest.Priced()
}

// An Aim is the nearest that the picks can come to a target premium.
type Aim struct {
	// Premium is what the moves give; Floor and Ceiling are what the ranges allow.
	Premium, Floor, Ceiling int64
	Moves                   []Move
	// Quote has the moves made.
	Quote *quote.Value
	// Reason is the one that was drafted for the picks, if any was.
	Reason string
}

// A Move is one pick's part in an aim.
type Move struct{ Label, From, To, Range string }

const (
	notches    = 1 << 14 // finer than the thousandths of the widest range
	tunedPicks = 12
)

// Target moves the picks, inside their ranges, toward a premium. It moves them all by
// the same share of their room, then tunes them singly. It never moves an IRPM or a modification.
func Target(q *quote.Value, premium int64, request rating.Request) (Aim, error) {
	request.Detail, request.ListPicks = rating.Premiums, true
	start := rating.Rate(q, request)
	request.ListPicks, request.AlreadyChecked = false, true
	if !start.Priced() {
		return Aim{}, fmt.Errorf("the quote has no premium yet: %s", start.Problems[0].Message)
	}
	s := targetSearch{q: q, request: request, want: max(0, premium), reached: start.Premium}
	s.picks = slices.DeleteFunc(start.Picks, func(f rating.Field) bool { return f.Range.Low.Equal(f.Range.High) })
	if len(s.picks) == 0 {
		return Aim{}, errors.New("this quote has no rate or factor to move: the manual fixes its rates")
	}
	all := make([]int, len(s.picks))
	for i, pick := range s.picks {
		all[i] = i
		s.at = append(s.at, quote.Number(pick.Value).Figure().Amount)
	}
	from := slices.Clone(s.at)
	s.move(all)
	for range 2 {
		for i := range min(tunedPicks, len(all)) {
			s.move(all[i : i+1])
		}
	}

	aim := Aim{Premium: s.reached, Quote: s.q}
	aim.Floor, aim.Ceiling, _ = Span(q, request)
	for i, pick := range s.picks {
		write := pick.Kind.Write
		if !s.at[i].Equal(from[i]) {
			allowed := write(pick.Range.Low) + " to " + write(pick.Range.High)
			aim.Moves = append(aim.Moves, Move{pick.Label, write(from[i]), write(s.at[i]), allowed})
		}
	}
	return aim, nil
}

type targetSearch struct {
	q             *quote.Value
	request       rating.Request
	picks         []rating.Field
	at            []decimal.Decimal
	want, reached int64
}

// move slides some picks together as far as brings the premium nearest.
// Each goes the way that takes the premium toward the target, so the distance can be found by halving.
func (s *targetSearch) move(which []int) {
	if s.reached == s.want {
		return
	}
	up := s.reached < s.want
	enough := sort.Search(notches, func(notch int) bool {
		q, _ := s.afterMoving(which, notch, up)
		premium := rating.Rate(q, s.request).Premium
		return premium == s.want || premium > s.want == up
	})
	best := *s
	for _, notch := range [...]int{max(0, enough-1), enough} {
		q, at := s.afterMoving(which, notch, up)
		if rated := rating.Rate(q, s.request); rated.Priced() && s.distance(rated.Premium) < s.distance(best.reached) {
			best.q, best.at, best.reached = q, at, rated.Premium
		}
	}
	*s = best
}

// distance is how far a premium is from the target.
func (s *targetSearch) distance(premium int64) int64 { return max(premium-s.want, s.want-premium) }

// afterMoving gives the quote and its picks once some have gone a number of notches toward one end of their ranges.
func (s *targetSearch) afterMoving(which []int, notch int, up bool) (*quote.Value, []decimal.Decimal) {
	at := slices.Clone(s.at)
	var edits []quote.Edit
	for _, i := range which {
		pick, end, places := s.picks[i], s.picks[i].Range.Low, int32(3)
		if up != pick.Range.Lowers {
			end = pick.Range.High
		}
		if pick.Kind == rating.Money {
			places = 0
		}
		by := end.Sub(at[i]).Mul(decimal.New(int64(notch), 0)).DivRound(decimal.New(notches, 0), places)
		if !by.IsZero() {
			at[i] = decimal.Max(pick.Range.Low, decimal.Min(pick.Range.High, at[i].Add(by)))
			edits = append(edits, quote.Edit{Path: pick.Path, Value: quote.Number(at[i].String())})
		}
	}
	return s.q.WithAll(edits), at
}
