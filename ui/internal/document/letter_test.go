package document_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/approvals"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/store/sample"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/document"
)

// laden is a sample with every private text filled in, and its referrals approved.
func laden(q *quote.Value, edition *tables.Edition) *quote.Value {
	result := sourceOf(q, edition).Result
	q = q.With("notes", quote.Text("SECRET note")).With("factors_reason", quote.Text("SECRET factors"))
	for _, coverage := range result.Coverages {
		for _, field := range coverage.Fields {
			switch {
			case field.Range == nil:
			case field.Range.Pick:
				q = q.With(field.Path+"_reason", quote.Text("SECRET reason"))
			default:
				q = q.With(field.Path, quote.Number("-7.3")).With(coverage.Path+".modification_reason", quote.Text("SECRET modification"))
			}
		}
	}
	for _, referral := range sourceOf(q, edition).Result.Referrals {
		q = approvals.Approve(q, referral, rating.Approval{By: "SECRET supervisor", On: "2027-01-14", Note: "SECRET approval"})
	}
	return q
}

// secrets are the phrases of a worksheet that a broker must not see.
func secrets(r *rating.Result) (phrases []string) {
	for _, finding := range slices.Concat(r.Referrals, r.Notices) {
		phrases = append(phrases, finding.Message)
	}
	for _, coverage := range r.Coverages {
		for _, field := range coverage.Fields {
			switch {
			case field.Kind == rating.Question:
				phrases = append(phrases, field.Shown)
			case field.Range != nil && !field.Range.Low.Equal(field.Range.High):
				phrases = append(phrases, field.Kind.Write(field.Range.Low)+" to "+field.Kind.Write(field.Range.High))
			}
		}
		for _, step := range coverage.Steps {
			if strings.Contains(step.Formula, "×") {
				phrases = append(phrases, step.Formula)
			}
		}
	}
	return phrases
}

func TestLetterOfEveryClassKeepsTheUnderwritingPrivate(t *testing.T) {
	edition, classes := company(t), map[string]bool{}
	for _, q := range sample.Quotes(today) {
		p := sourceOf(laden(q, edition).With("factors.loss_cost_multiplier", quote.Number("1.937")), edition)
		p.Note, p.By = "SECRET revision", "SECRET login"
		for _, coverage := range p.Result.Coverages {
			classes[coverage.Class] = true
		}
		t.Run(q.Field("insured").String(), func(t *testing.T) {
			if !p.Final {
				t.Fatalf("the quote is not finished: %v", p.Result.Checklist())
			}
			private := append(secrets(p.Result), "SECRET note", "SECRET revision", "1.937")
			if strings.Contains(string(p.Quote.JSON()), "SECRET reason") {
				private = append(private, "SECRET reason")
			}
			wantAll(t, worksheetOf(t, p), private...) // Or the search below would prove nothing.
			for _, letter := range []string{letterOf(t, p), strings.Join(pdfPages(t, composed(t, p, document.Letter)), " ")} {
				wantAll(t, letter, text.Dollars(p.Result.Premium))
				wantNone(t, letter, private...)
				wantNone(t, strings.ToLower(letter), "secret ", "7.3%", "irpm", "multiplier", "loss cost", "modification",
					"refer", "approv", "suggest", "range", " load ", "factor ", "better", "worse", "average")
			}
		})
	}
	if len(classes) != len(rating.Classes()) {
		t.Errorf("%d of %d classes were tried", len(classes), len(rating.Classes()))
	}
}

func TestThreeDeductiblesInOneLetter(t *testing.T) {
	q := compare.OfferDeductible(sampleOf(t, "Quillridge"), 0, quote.Number("1000"), quote.Number("2500"))
	// The manual's example, less its credits of 5% and 10%.
	wantAll(t, letterOf(t, sourceOf(q, tables.Builtin())),
		"Option 1 Option 2 Option 3", "Deductible $500 $1,000 $2,500", "1.200 1.140 1.080", "Total premium $5,040 $4,788 $4,536")
}

func TestOptionsThatDifferInClassFormsAndSchedule(t *testing.T) {
	q := sampleOf(t, "Brambleholt")
	own := q.Field("coverages")
	q = q.With("options[0].coverages", own.With("[0].items[6]", nil).With("[0].below_surface_exclusion", nil).With("[0].income", nil).
		With("[0].items[0].income", nil).With("[0].items[1].income", nil)).
		With("options[0].name", quote.Text("without the tools")).
		With("options[1].coverages", sampleOf(t, "Kestrelmoor").Field("coverages")).
		With("options[2].coverages", own.With("[0].deductible", quote.Number("7777")))
	p := sourceOf(q, company(t))
	wantGolden(t, "options.letter", letterOf(t, p))
	wantMailable(t, worksheetOf(t, p))
	if n := strings.Count(letterOf(t, p), "Hand and power tools"); n != 1 {
		t.Errorf("the schedule that options 1 and 4 share appears %d times", n)
	}
}

func TestDraftAndIndicationAreMarked(t *testing.T) {
	q := sampleOf(t, "Brambleholt")
	p := sourceOf(q, company(t))
	wantNone(t, letterOf(t, p), "DRAFT", "indication")
	p.Final = false
	wantAll(t, letterOf(t, p), "DRAFT")
	wantNone(t, letterOf(t, p), "To bind")
	wantAll(t, letterOf(t, sourceOf(q, tables.Builtin())), "indication only")

	inOneOption := sampleOf(t, "Quillridge").With("options[0].coverages", q.Field("coverages"))
	wantAll(t, letterOf(t, sourceOf(inOneOption, tables.Builtin())), "indication only")
}

func TestUnpricedLetterShowsNoPremiumAndNoProblem(t *testing.T) {
	q := sampleOf(t, "Quillridge")
	q = q.With("coverages[1]", q.At("coverages[0]").With("rate", quote.Number("9")))
	letter := letterOf(t, sourceOf(q, tables.Builtin()))
	wantAll(t, letter, "DRAFT", "Premium Not yet priced", "Motor truck cargo, no. 2")
	wantNone(t, letter, "5,040", "9.000", "1.350", "Total premium")
}

func TestChargesAddUpToTheMinimumPremium(t *testing.T) {
	q := parsed(t, `{"coverages":[{"class":"scheduled-property","items":[{"hazard":"low","value":10000}]}]}`)
	wantAll(t, letterOf(t, sourceOf(q, tables.Builtin())), "property $30 To reach the minimum premium $70", "Total premium $100")
}

func TestValidUntilStopsAtATermThatIsStillToCome(t *testing.T) {
	for effective, until := range map[string]string{
		"2027-02-01": "Feb 1, 2027", "2027-02-20": "Feb 14, 2027", "2027-01-16": "Jan 16, 2027",
		"2027-01-15": "Feb 14, 2027", "2026-12-01": "Feb 14, 2027", "2026-01-20": "Jan 20, 2027",
	} {
		wantAll(t, letterOf(t, sourceOf(sampleOf(t, "Quillridge").With("effective", quote.Text(effective)), company(t))),
			"Valid until "+until)
	}
}

func TestValidUntilCountsFromTheDayWhereItWasSaved(t *testing.T) {
	p := sourceOf(sampleOf(t, "Quillridge").With("effective", quote.Text("2027-06-01")), company(t))
	p.At = time.Date(2027, time.January, 31, 23, 0, 0, 0, time.FixedZone("", -8*60*60))
	wantAll(t, letterOf(t, p), "Date Jan 31, 2027", "Valid until Mar 2, 2027")
	p.At = time.Time{}
	wantAll(t, letterOf(t, p), "Valid until 30 days after it is issued")
	wantNone(t, letterOf(t, p), "Date Jan")
}

func TestEveryColumnOfTheOptionsAddsUp(t *testing.T) {
	edition := billingCompany(t)
	// The rental expenditures move one charge, and leave the other alike in both options.
	q := withTerms(t)
	q = q.With("options[0].coverages", q.Field("coverages").With("[0].leased_from_others.amount", quote.Number("90000")))
	_, lines, _ := strings.Cut(letterOf(t, sourceOf(q, edition)), "Premium for the term\n")
	lines, _, _ = strings.Cut(lines, "\n\n")
	wantAll(t, lines, "Equipment $7,912.00 $7,912.00", "Terrorism premium", "Inspection fee $250.00 $250.00")
	var sums [2]decimal.Decimal
	totals := 0
	for line := range strings.Lines(lines) {
		for option, figure := range regexp.MustCompile(`\$[\d,.]+`).FindAllString(line, -1) {
			amount := quote.Text(figure).Figure().Amount
			if !strings.HasPrefix(line, "Total") {
				sums[option] = sums[option].Add(amount)
				continue
			}
			totals++
			if !amount.Equal(sums[option]) {
				t.Errorf("the lines above %q come to %s", line, sums[option])
			}
		}
	}
	if totals != 4 {
		t.Errorf("%d totals in:\n%s", totals, lines)
	}
}

func TestTheTerrorismOfferHasItsOwnLineAndAPlaceToAnswer(t *testing.T) {
	q := withTerms(t).With("terrorism", nil)
	free := letterOf(t, sourceOf(q, company(t)))
	wantAll(t, free, "Terrorism premium (certified acts) $0", "80%", "$100 billion", "[ ] I accept", "[ ] I reject", "Signature")
	wantNone(t, free, "surcharge")
	wantAll(t, letterOf(t, sourceOf(q, billingCompany(t))), "(certified acts) $172", "It is not in the amounts quoted", "Total $9,315.60")

	old := sourceOf(q, company(t))
	old.Result.Bill = nil
	wantNone(t, letterOf(t, old), "errorism")
}
