package compare

import (
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/internal/classes"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables"
)

// A quote at other rates than its own. A rating lists each figure that the underwriter chose,
// and other figures are then written in their places, so no class has code for this.

func rateListingFigures(q *quote.Value, request rating.Request) *rating.Result {
	request.Detail, request.Desk, request.ListPicks = rating.Premiums, nil, true
	return rating.Rate(q, request)
}

// AtSuggestions rates a quote with every pick at its suggestion, and no IRPM or modification.
// A figure that has no suggestion, such as one given on referral, stays.
func AtSuggestions(q *quote.Value, request rating.Request) *rating.Result {
	return engine.AtSuggestions(q, rateListingFigures(q, request).Figures, request, classes.In(request.Tables))
}

// ExpiringRates are the tables, factors, picks, IRPM and modifications of a policy's last version.
type ExpiringRates struct {
	quote  *quote.Value
	tables *tables.Edition
	rated  *rating.Result
}

// RatesOf finds the rates of a version, as the request rates it. It is nil if that gives no premium.
func RatesOf(version *quote.Value, request rating.Request) *ExpiringRates {
	if rated := rateListingFigures(version, request); rated.Priced() {
		return &ExpiringRates{version, request.Tables, rated}
	}
	return nil
}

// Premium is what the expiring version costs for its whole term.
func (e *ExpiringRates) Premium() int64 { return e.rated.Premium }

// Price rates a renewal as the request says, and again at the expiring rates, in range or not. What is new keeps
// its own figures, and a coverage that is new, or that the old tables cannot price, its own premium.
// Only the premiums of the second result mean anything, and it is nil if the first is not Priced.
func (e *ExpiringRates) Price(renewal *quote.Value, request rating.Request) (own, atExpiring *rating.Result) {
	own = rateListingFigures(renewal, request)
	if !own.Priced() {
		return own, nil
	}
	holder := quote.CoveragesPath(request.Option)
	before, after := e.quote.Coverages(), renewal.At(holder).Items()
	matched := quote.MatchCoverages(before, after)
	carried := make([]*quote.Value, len(after))
	for now, was := range matched {
		carried[now] = after[now]
		if was >= 0 {
			carried[now] = carryFigures(before[was], after[now],
				figuresIn(e.rated, quote.CoveragePath(0, was)), figuresIn(own, quote.Index(holder, now)))
		}
	}
	request.Tables, request.Detail, request.Desk, request.Lenient, request.Unbounded = e.tables, rating.Premiums, nil, true, true
	old := rating.Rate(own.Tidy(renewal).With(holder, quote.List(carried...)).With("factors", e.quote.Field("factors")), request)
	if old.Priced() && !slices.Contains(matched, -1) {
		return own, old
	}
	atExpiring = &rating.Result{Coverages: slices.Clone(own.Coverages)}
	ownSum := int64(0)
	for i := range atExpiring.Coverages {
		ownSum += own.Coverages[i].Premium
		if matched[i] >= 0 && i < len(old.Coverages) && old.Coverages[i].Priced {
			atExpiring.Coverages[i] = old.Coverages[i]
		}
		atExpiring.Premium += atExpiring.Coverages[i].Premium
	}
	if own.Premium > ownSum { // It is the minimum.
		atExpiring.Premium = max(atExpiring.Premium, own.Premium)
	}
	return own, atExpiring
}

// figuresIn gives one coverage's figures, with paths from the coverage.
func figuresIn(rated *rating.Result, coverage string) (figures []engine.ChosenFigure) {
	for _, f := range rated.Figures {
		if path, inside := strings.CutPrefix(f.Path, coverage+"."); inside {
			f.Path = path
			figures = append(figures, f)
		}
	}
	return figures
}

// carryFigures writes an expiring coverage's figures into its renewal.
func carryFigures(was, now *quote.Value, old, own []engine.ChosenFigure) *quote.Value {
	rows, carried := renewedRows{was: was, now: now}, make(map[string]engine.ChosenFigure, len(old))
	var paths []string
	for _, f := range old {
		if path, stays := rows.follow(f.Path); stays {
			carried[path], paths = f, append(paths, path)
		}
	}
	var edits []quote.Edit
	for _, f := range own {
		expiring, had := carried[f.Path]
		delete(carried, f.Path)
		edit := quote.Edit{Path: f.Path, Value: quote.Number(f.Value.Value.String())}
		switch {
		case f.Fixed(), !had && (f.Modifies() || rows.setApart(f.Path)):
			edit.Value = nil
		case had && !expiring.Fixed() && sameBasis(was, now, expiring, f):
			edit.Value = quote.Number(expiring.Value.Value.String())
		}
		edits = append(edits, edit)
	}
	// What the renewal has dropped is rate too: a credit, or an item's own pick.
	for _, path := range paths {
		if f, dropped := carried[path]; dropped && (f.Modifies() || rows.setApart(path)) {
			edits = append(edits, quote.Edit{Path: path, Value: quote.Number(f.Value.Value.String())})
		}
	}
	return now.WithAll(edits)
}

// sameBasis reports whether two figures in one place are for the same thing. A rate on receipts is no
// rate for a vehicle's limit, and the factor for one deductible none for another.
func sameBasis(was, now *quote.Value, old, own engine.ChosenFigure) bool {
	basis := "method"
	if own.Path == "deductible_factor" {
		basis = "deductible"
	}
	sameRange := old.Allowed != nil && own.Allowed != nil && old.Allowed.Low.Equal(own.Allowed.Low) &&
		old.Allowed.High.Equal(own.Allowed.High)
	return own.Modifies() || sameRange || was.Field(basis).Equal(now.Field(basis)) || quote.SameTerm(was.Field(basis), now.Field(basis))
}

// renewedRows finds the rows of an expiring coverage's lists in its renewal.
type renewedRows struct {
	was, now *quote.Value
	// places has, for each list, the new place of each old row, or -1. kept has the paths of those new places.
	places map[string][]int
	kept   map[string]bool
}

// follow gives the renewal's path for one of the expiring coverage's, unless its row is gone.
func (r *renewedRows) follow(path string) (string, bool) {
	list, rest, _ := strings.Cut(path, "[")
	digits, rest, _ := strings.Cut(rest, "]")
	row, inNoRow := strconv.Atoi(digits)
	if inNoRow != nil {
		return path, true
	}
	place := r.placesIn(list)[row]
	return quote.Index(list, place) + rest, place >= 0
}

// setApart reports whether a path is a field of a row that both terms have.
func (r *renewedRows) setApart(path string) bool {
	list, _, inRow := strings.Cut(path, "[")
	if inRow {
		r.placesIn(list)
	}
	return inRow && r.kept[path[:max(0, strings.LastIndexByte(path, '.'))]]
}

// placesIn matches rows by serial number and, where they have none, by description, in order.
func (r *renewedRows) placesIn(list string) []int {
	if places, found := r.places[list]; found {
		return places
	}
	if r.places == nil {
		r.places, r.kept = map[string][]int{}, map[string]bool{}
	}
	identity := func(row *quote.Value) string {
		if serial := strings.TrimSpace(row.Serial()); serial != "" {
			return "#" + strings.ToLower(serial)
		}
		return strings.ToLower(strings.TrimSpace(row.Description()))
	}
	waiting := map[string][]int{}
	for place, row := range r.now.At(list).Items() {
		waiting[identity(row)] = append(waiting[identity(row)], place)
	}
	for _, row := range r.was.At(list).Items() {
		place, id := -1, identity(row)
		if same := waiting[id]; len(same) > 0 {
			place, waiting[id] = same[0], same[1:]
			r.kept[quote.Index(list, place)] = true
		}
		r.places[list] = append(r.places[list], place)
	}
	return r.places[list]
}
