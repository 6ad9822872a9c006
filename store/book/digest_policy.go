package book

import (
	"encoding/base64"
	"encoding/binary"
	"slices"

	"loadline/rating/policy"
	"loadline/store/claims"
)

// What a policy has earned, insures and has had claimed depends on the day that is asked about. A digest holds each as a run
// of whole numbers, which is unpacked only where the day calls for it. Days count from the effective date.

// packed is whole numbers as varints, in base 64.
type packed string

func pack(numbers []int64) packed {
	var bytes []byte
	for _, n := range numbers {
		bytes = binary.AppendVarint(bytes, n)
	}
	return packed(base64.RawStdEncoding.EncodeToString(bytes))
}

// An unpacker reuses its memory, so what it gives is good only until it is used again.
type unpacker struct {
	bytes   []byte
	numbers []int64
}

func (u *unpacker) unpack(p packed) []int64 {
	u.bytes, _ = base64.RawStdEncoding.AppendDecode(u.bytes[:0], []byte(p)) // The row's checksum has vouched for it.
	u.numbers = u.numbers[:0]
	for rest := u.bytes; len(rest) > 0; {
		n, width := binary.Varint(rest)
		if width <= 0 {
			break
		}
		u.numbers, rest = append(u.numbers, n), rest[width:]
	}
	return u.numbers
}

// TakeLedger brings a policy's digest up to date with its ledger.
func (g *Digest) TakeLedger(p *policy.Policy) {
	for i := range g.Classes {
		g.Classes[i].Written = 0
	}
	for _, share := range p.ChargedByClass() {
		g.Class(share.Name).Written = share.Amount
	}
	g.takeEarnings(p.Earnings())
	g.takeInsured(p)
}

// TakeCharged is TakeLedger for a ledger that cannot be priced. It earns evenly, and its amount of insurance is not known.
func (g *Digest) TakeCharged(charged int64, term claims.Term) {
	for i := range g.Classes {
		g.Classes[i].Written = 0
	}
	g.Classes[0].Written = charged
	days := int64(term.From.DaysUntil(term.To))
	g.takeEarnings(policy.Earnings{Covered: days, Term: days, Extended: days,
		Stretches: []policy.Stretch{{Total: charged, Premium: charged}}})
}

// takeEarnings writes the days covered and the term. With a term, the rest of the even earnings follows.
// Without one, there follows for each day how much more it earns than the day before, which is nearly always little.
func (g *Digest) takeEarnings(e policy.Earnings) {
	numbers := []int64{e.Covered, e.Term}
	if e.Term > 0 {
		numbers = append(numbers, e.Extended, e.Minimum)
	}
	for _, stretch := range e.Stretches {
		numbers = append(numbers, stretch.From, stretch.Total, stretch.Premium)
	}
	var earned, pace int64
	for _, next := range e.Daily {
		numbers = append(numbers, next-earned-pace)
		earned, pace = next, next-earned
	}
	g.earnings = pack(numbers)
}

// earnedAfter is what a policy that has charged so much in all has earned once so many days have passed.
func (g *Digest) earnedAfter(days, charged int64, u *unpacker) int64 {
	const leading = 4
	numbers := u.unpack(g.earnings)
	if len(numbers) < 2 {
		return 0
	}
	e := policy.Earnings{Covered: numbers[0], Term: numbers[1], Charged: charged}
	if e.Term > 0 && len(numbers) >= leading {
		e.Extended, e.Minimum = numbers[2], numbers[3]
		for rest := numbers[leading:]; len(rest) >= 3; rest = rest[3:] {
			e.Stretches = append(e.Stretches, policy.Stretch{From: rest[0], Total: rest[1], Premium: rest[2]})
		}
		return e.After(days)
	}
	e.Daily = numbers[2:]
	var earned, pace int64
	for i, change := range e.Daily {
		pace += change
		earned += pace
		e.Daily[i] = earned
	}
	return e.After(days)
}

// takeInsured writes three numbers each time that a class's amount of insurance moves: the day, the class's place and the amount.
func (g *Digest) takeInsured(p *policy.Policy) {
	effective, _ := p.Term()
	var numbers []int64
	standing := map[string]int64{}
	for _, stage := range p.Timeline() {
		if stage.From == stage.To {
			continue
		}
		insured := map[string]int64{}
		for _, share := range p.InsuredOn(stage.From) {
			insured[g.Class(share.Name).Name] = share.Amount
		}
		for place, class := range g.Classes {
			if insured[class.Name] != standing[class.Name] {
				numbers = append(numbers, int64(effective.DaysUntil(stage.From)), int64(place), insured[class.Name])
			}
		}
		standing = insured
	}
	g.insured = pack(numbers)
}

// fillInsured gives each class's figures its amount of insurance once so many days have passed.
func (g *Digest) fillInsured(days int64, classes []Figures, u *unpacker) {
	for rest := u.unpack(g.insured); len(rest) >= 3 && rest[0] <= days; rest = rest[3:] {
		if place := rest[1]; place >= 0 && place < int64(len(classes)) {
			classes[place].InForce = rest[2]
		}
	}
}

// TakeClaims brings a policy's digest up to date with its claims. It writes two numbers for each: its day, and its cents.
func (g *Digest) TakeClaims(term claims.Term) {
	var numbers []int64
	for _, claim := range term.Standing() {
		numbers = append(numbers, int64(term.From.DaysUntil(claim.Date)), claim.Incurred.Shift(2).IntPart())
	}
	g.claims = pack(numbers)
}

// lossesAfter adds up the claims that are dated no more than so many days into the term.
func (g *Digest) lossesAfter(days, capCents int64, u *unpacker) (losses Losses) {
	for claim := range slices.Chunk(u.unpack(g.claims), 2) {
		if len(claim) == 2 && claim[0] <= days {
			losses.add(Losses{Claims: 1, cents: claim[1], centsAboveCap: max(0, claim[1]-capCents)})
		}
	}
	return losses
}
