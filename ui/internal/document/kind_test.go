package document_test

import (
	"slices"
	"testing"

	"loadline/ui/internal/document"
)

func TestADocumentThatDoesNotApplyIsRefusedWithWhatWould(t *testing.T) {
	type request = document.Request
	q := withTerms(t)
	unbound, bound, serviced, cancelled := sourceOf(q, company(t)), policyOf(t, q), servicedPolicy(t, q), reportingPolicy(t)
	cancelled.Today = "2027-10-01"
	nobody := policyOf(t, q.With("interests", nil))
	for _, c := range []struct {
		source  document.Source
		request request
		says    string
	}{
		{unbound, request{Kind: "memo"}, `no document "memo"; there are letter, worksheet,`},
		{unbound, request{Kind: document.Endorsement},
			"Q-000142 is not bound, so it has no endorsement; until it is bound it has a letter and a worksheet"},
		{bound, request{Kind: document.Endorsement},
			"that is for a change, an extension, a report or a void, and the ledger has none. It has letter,"},
		{serviced, request{Kind: document.Endorsement, Entry: 5},
			"(cancellation) has no endorsement, but has its cancellation and invoice; the entries that have their endorsement: 2, 3, " +
				"4 and 6"},
		{serviced, request{Kind: document.Cancellation, Entry: 1},
			"has its binder and invoice; the entries that have their cancellation: 5 and 6"},
		{serviced, request{Kind: document.Invoice, Entry: 7}, "no entry 7, as its ledger ends at entry 6"},
		{bound, request{Kind: document.Declarations, On: "2028-02-01"}, "give a day from Feb 1, 2027 to Jan 31, 2028"},
		{bound, request{Kind: document.Evidence},
			`say which interest of IM-000007 the evidence is for; it has "Eldermoor Equipment Finance" and "Thistlebank Credit Union"`},
		{bound, request{Kind: document.Evidence, Interest: "n"}, "say which interest"},
		{bound, request{Kind: document.Evidence, Interest: "First\x1b Bank"}, `no interest "First\x1b Bank"; it has "Eldermoor`},
		{serviced, request{Kind: document.Evidence, Interest: "Korrel"}, `no interest "Korrel"`}, // The change that added it is void.
		{nobody, request{Kind: document.Evidence}, "names no interest"},
		{cancelled, request{Kind: document.Cancellation, Interest: "Korrel"}, `no interest "Korrel"; it has "Eldermoor`},
		{cancelled, request{Kind: document.Evidence, Interest: "Eldermoor"},
			"cancelled from Oct 1, 2027, so there is evidence only for an earlier day"},
	} {
		if _, err := document.Compose(c.source, c.request); err == nil {
			t.Errorf("%+v was not refused", c.request)
		} else {
			wantAll(t, err.Error(), c.says)
		}
	}
}

func TestEveryAvailableDocumentComesOutUnderItsOwnName(t *testing.T) {
	p := servicedPolicy(t, withTerms(t))
	var names []string
	for _, r := range p.Available() {
		names = append(names, compose(t, p, r).FileName)
	}
	want := []string{"Q-000142-rev3-letter", "Q-000142-rev3-worksheet", "IM-000007-binder", "IM-000007-declarations-2027-02-01",
		"IM-000007-cancellation-5", "IM-000007-cancellation-5-Eldermoor-Equipment-Finance",
		"IM-000007-cancellation-5-Thistlebank-Credit-Union",
		"IM-000007-reinstatement-6", "IM-000007-reinstatement-6-Eldermoor-Equipment-Finance",
		"IM-000007-reinstatement-6-Thistlebank-Credit-Union",
		"IM-000007-endorsement-1", "IM-000007-endorsement-2",
		"IM-000007-endorsement-3", "IM-000007-endorsement-4",
		"IM-000007-invoice-1", "IM-000007-invoice-2", "IM-000007-invoice-3", "IM-000007-invoice-4", "IM-000007-invoice-5",
		"IM-000007-invoice-6",
		"IM-000007-evidence-Eldermoor-Equipment-Finance-2027-02-01", "IM-000007-evidence-Thistlebank-Credit-Union-2027-02-01",
		"IM-000007-ledger", "IM-000007-loss-run"}
	if !slices.Equal(names, want) {
		t.Errorf("got %q", names)
	}
}
