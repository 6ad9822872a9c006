package store

import (
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/store/index"
	"loadline/tables"
	"loadline/tables/text"
)

// The company must give notice before it cancels. The insured need give none.

// Who asks for a cancellation, and the reason that shortens the notice, as a screen offers them.
const (
	ByTheInsured = "The insured"
	ByTheCompany = "The company"
	NonPayment   = "Non-payment of premium"
)

// NoticeDays is the notice that the company gives when it cancels a policy for a reason.
func (s *Service) NoticeDays(q *Quote, reason string) int {
	settings := s.settingsFor(q)
	if isNonPayment(reason) {
		return settings.NonPaymentNoticeDays
	}
	return settings.NoticeDays
}

// settingsFor gives today's settings or, while those cannot be read, the ones that a policy was bound on.
func (s *Service) settingsFor(q *Quote) tables.Settings {
	library, err := s.Library()
	if err != nil {
		return q.Account.Tables.Settings.WithDefaults()
	}
	return library.Settings().WithDefaults()
}

func isNonPayment(reason string) bool {
	return strings.Contains(index.Letters(reason), "nonpay")
}

// isByCompany reports whether a cancellation is the company's. Where nobody is named, only the company sends notice,
// or cancels for non-payment.
func isByCompany(t Transaction, company string) bool {
	who := index.Letters(t.AskedBy)
	if who == "" {
		return t.NoticeSent != "" || isNonPayment(t.Reason)
	}
	who = strings.TrimPrefix(who, "the")
	startsWith := func(start string) bool { return strings.HasPrefix(who, start) }
	mentions := func(name string) bool { return strings.Contains(who, name) }
	if slices.ContainsFunc(insuredsSide, startsWith) {
		return false
	}
	isNamed := index.StartsWithName(t.AskedBy, company)
	return isNamed || who == "us" || who == "carrier" || startsWith("company") || slices.ContainsFunc(companysSide, mentions)
}

// These are how a person may name each side, in the form of index.Letters. "The insured, for another insurer" is the insured.
var (
	insuredsSide = []string{"insured", "namedinsured", "broker", "producer", "agent"}
	companysSide = []string{"insurer", "underwrit", "homeoffice", "ourcompany", "insuranceco"}
)

// checkNotice records the day on which the company sent notice of its cancellation, and finds whether that is notice enough.
func (s *Service) checkNotice(q *Quote, t Transaction, particulars *Particulars) ([]rating.Finding, error) {
	byCompany, sent := isByCompany(t, s.settingsFor(q).Company), t.NoticeSent
	switch {
	case !byCompany && sent != "":
		const format = "notice is sent only when the company cancels, and %.60q asked for this; name the company, or give no day of notice"
		return nil, refuse(format, t.AskedBy)
	case !byCompany:
		return nil, nil
	case sent > s.today():
		return nil, refuse("notice cannot have been sent on %s, which is still to come; give today or an earlier day", sent.InWords())
	case sent == "":
		sent = s.today()
	}
	particulars.NoticeSent = sent
	if particulars.AskedBy == "" || strings.EqualFold(particulars.AskedBy, "company") {
		particulars.AskedBy = ByTheCompany
	}
	days := s.NoticeDays(q, t.Reason)
	earliest := sent.AddDays(days)
	if t.On >= earliest {
		return nil, nil
	}
	when := "when it cancels"
	if isNonPayment(t.Reason) {
		when += " for non-payment"
	}
	message := fmt.Sprintf("The company gives %s of notice %s. With notice sent on %s, cover ends no sooner than %s",
		text.Counted(days, "day"), when, sent.InWords(), earliest.InWords())
	if _, expiration := q.Account.Policy.Term(); earliest >= expiration {
		message += ", and the policy expires by then"
	}
	if t.NoticeSent == "" {
		message += ". If notice went out earlier, give that day"
	}
	return []rating.Finding{{Field: "on", Message: message}}, nil
}
