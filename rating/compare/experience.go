package compare

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// TargetExperience is Target for the experience price. The aim's quote has a drafted Reason beside each pick that it chooses.
func TargetExperience(q *quote.Value, request rating.Request) (Aim, error) {
	rated := rateListingFigures(q, request)
	if rated.Experience == nil {
		return Aim{}, errors.New("the quote has no experience price")
	}
	aim, err := Target(q, rated.Experience.ForTerm, request)
	if err != nil {
		return Aim{}, err
	}
	aim.Reason = draftReason(rated.Experience)
	var edits []quote.Edit
	for _, pick := range rated.Picks {
		if aim.Quote.At(pick.Path) == nil || pick.Range.Low.Equal(pick.Range.High) {
			continue
		}
		path := pick.Path + quote.ReasonSuffix
		reason := quote.Text(withDraft(q.At(path).String(), aim.Reason))
		edits = append(edits, quote.Edit{Path: path, Value: reason}, quote.Edit{Path: path + quote.GivenForSuffix})
	}
	aim.Quote = aim.Quote.WithAll(edits)
	return aim, nil
}

// A draft starts and ends with these words, by which a later one finds it.
const (
	draftStart = "Loss experience: "
	draftEnd   = " at the suggestions."
)

func draftReason(e *rating.Experience) string {
	losses := fmt.Sprintf("%s in %s years, %s capped and trended,",
		text.Counted(e.Counted, "loss"), e.Years.StringFixed(1), text.Dollars(e.Capped))
	if e.Counted == 0 {
		losses = "no losses in " + e.Years.StringFixed(1) + " years"
	}
	caveats := slices.Concat([]string{"credibility " + rating.Ratio.Write(e.Credibility)}, e.Caveats())
	return fmt.Sprintf("%s%s against %s expected (%s). That points to %s, beside %s%s", draftStart,
		losses, text.Dollars(e.Expected), strings.Join(caveats, "; "), text.Dollars(e.ForTerm), text.Dollars(e.Suggested), draftEnd)
}

// withDraft keeps what the underwriter wrote. The draft follows it, or takes the place of an earlier one.
func withDraft(reason, draft string) string {
	before, rest, _ := strings.Cut(reason, draftStart)
	if _, after, wasDrafted := strings.Cut(rest, draftEnd); wasDrafted {
		return before + draft + after
	}
	if reason = strings.TrimSpace(reason); reason != "" && !strings.HasSuffix(reason, ".") {
		reason += "."
	}
	return strings.TrimSpace(reason + " " + draft)
}
