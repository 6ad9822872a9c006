package store

import (
	"fmt"
	"hash/maphash"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store/internal/db"
	"loadline/store/team"
	"loadline/tables"
)

// An Import saves quotes from a file as drafts, in batches.
type Import struct {
	service *Service
	library *tables.Library
	who     team.Member
	// known is a number for each likeness among the quotes that were on the desk before.
	known    map[uint64]Number
	policies *policyFinder
}

// An Arrival is a quote that is ready to save.
type Arrival struct{ revision db.Revision }

// Size is the memory that it holds.
func (a Arrival) Size() int { return len(a.revision.Inputs) + len(a.revision.Result) }

// Imported is a quote that is safely on disk.
type Imported struct {
	Number Number
	Priced bool
	// Like is an earlier quote with the same insured, classes, term and premium, or 0.
	Like Number
	// Held names a policy that the desk had already, and Gained counts the entries that were added to it.
	Held   string
	Gained int
}

// Import starts one, on the company's tables as they are now.
func (s *Service) Import(who Person) (*Import, error) {
	library, err := s.Library()
	if err != nil {
		return nil, err
	}
	member, err := s.member(who)
	if err != nil {
		return nil, err
	}
	listing, err := s.List()
	if err != nil {
		return nil, err
	}
	im := &Import{service: s, library: library, who: member, known: map[uint64]Number{}, policies: newPolicyFinder(listing.Rows)}
	for _, row := range listing.Rows {
		if row.Insured != "" && !row.Archived {
			im.known[likeness(row.Facts)] = row.Number
		}
	}
	return im, nil
}

var likenessSeed = maphash.MakeSeed()

func likeness(f db.Facts) uint64 {
	text := fmt.Append(nil, f.Insured, f.Classes, f.Effective, f.Expiration)
	if f.Premium != nil {
		text = fmt.Append(text, *f.Premium)
	}
	return maphash.Bytes(likenessSeed, text)
}

// Prepare rates a quote. It may run on any goroutine.
func (im *Import) Prepare(file *quote.Value) (Arrival, error) {
	if file.Field(db.WholeMark) != nil {
		return Arrival{}, refuse("this line is from export --all, and is imported in a file that has only such lines")
	}
	s, who := im.service, Person{im.who.Login}
	request := rating.Request{Tables: rating.EditionFor(file, im.library, s.Now()), Today: s.Now(), Desk: s.Rules(who)}
	revision, err := freeze(RecordAs(arriving(file, nil), request))
	revision.By, revision.Status = im.who.Name, openStatus(false, revision.OpenReferrals)
	if s.team != nil {
		revision.Reviser, revision.Authority = who.Login, []string{who.Login}
	}
	return Arrival{revision}, err
}

// Save writes the quotes, all or none.
func (im *Import) Save(arrivals []Arrival) (saved []Imported, err error) {
	revisions := make([]db.Revision, len(arrivals))
	for i, arrival := range arrivals {
		revisions[i] = arrival.revision
	}
	numbers, err := im.service.desk.Add(revisions)
	for i, number := range numbers {
		saved = append(saved, Imported{Number: number, Priced: revisions[i].Premium != nil, Like: im.known[likeness(revisions[i].Facts)]})
	}
	return saved, err
}
