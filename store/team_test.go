package store

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store/team"
	"loadline/tables"
)

var junior, senior, manager, deputy = Person{"junior"}, Person{"senior"}, Person{"manager"}, Person{"deputy"}

const teamFile = `
people.junior = {name = "Junior underwriter", authority = "trainee"}
people.senior = {name = "Senior underwriter", authority = "senior"}
people.manager = {name = "Manager", authority = "manager"}
people.deputy = {name = "Deputy manager", authority = "manager"}
authority.trainee = {max_limit = 500000, max_premium = 10000, max_credit = 10, max_backdate_days = 0` +
	`, classes = ["motor-truck-cargo", "mini-computer"]}
authority.senior = {approves = true, max_limit = 600000}
authority.manager = {approves = true, administers = true}
`

func setTeam(t *testing.T, s *Service, text string) string {
	path := filepath.Join(filepath.Dir(s.DeskFile()), "team.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func teamDesk(t *testing.T) *Service {
	s := serviceIn(t.TempDir())
	s.UseTeam(must(team.Open(setTeam(t, s, teamFile))))
	return s
}

func haulageWith(pairs ...string) *quote.Value {
	return must(quote.Parse(strings.NewReplacer(pairs...).Replace(haulage)))
}

func imported(s *Service, who Person, file *quote.Value) Number {
	im := must(s.Import(who))
	return must(im.Save([]Arrival{must(im.Prepare(file))}))[0].Number
}

func approve(s *Service, who Person, n Number) error {
	_, _, err := s.Approve(who, n, Approving{Seen: Any, Stamp: Stamp(&must(s.Read(who, n)).Summary)})
	return err
}

func finalize(s *Service, who Person, n Number) error {
	_, _, err := s.Finalize(who, n)
	return err
}

func bind(s *Service, who Person, n Number) error {
	_, err := s.Bind(who, n, Binding{Seen: Any})
	return err
}

func ok(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func queueOf(s *Service, who Person) int {
	return len(must(s.List()).Search(who.Login, "", s.Filters(who)[1].On(s.Agenda())))
}

func TestEachLimitIsAReferral(t *testing.T) {
	s := teamDesk(t)
	for want, file := range map[string]*quote.Value{
		"":                       haulageWith(`"rate"`, `"modifications": {"management": -10}, "rate"`),
		"insures $540,000":       haulageWith(": 7", ": 9"),
		"a credit of 15%":        haulageWith(`"rate"`, `"named_perils": true, "modifications": {"management": -5}, "rate"`),
		"back-dated to Jan 14":   haulageWith("2027-03-01", "2027-01-14"),
		"The premium is $10,080": haulageWith(`"commodity_class": 3`, `"commodity_class": 5, "target": {"factor": 2}`),
		"$600,000 in all its":    haulageWith(": 7", ": 5").With("coverages[1]", haulageWith(": 7", ": 5").At("coverages[0]")),
		"for other classes": must(quote.Parse(`{"coverages": [{"class": "scheduled-property", "items": [{"hazard": "low",
			"value": 1000}]}]}`)),
		"insures $600,000": must(quote.Parse(`{"coverages": [{"class": "motor-truck-cargo", "method": "gross-receipts",
			"gross_receipts": 900000, "limit": 600000, "commodity_class": 1}]}`)),
	} {
		q := must(s.Read(junior, imported(s, junior, file)))
		if got := messages(q.Version.Result.Referrals); q.OpenReferrals != min(len(want), 1) || !strings.Contains(got, want) {
			t.Errorf("want %q, and got %q with problems %v", want, got, q.Version.Result.Problems)
		}
	}
	rated := rating.Rate(haulageWith(), rating.Request{Tables: tables.Builtin(), Desk: s.Rules(junior)})
	if got := s.Room(junior, rated); got != "limit $80,000 left · premium $4,960 left · credit 10% left" || s.Room(manager, rated) != "" {
		t.Errorf("the room is %q", got)
	}
}

func TestAReferralIsApprovedBySomeoneElseWhoHasTheAuthority(t *testing.T) {
	s := teamDesk(t)
	n := imported(s, junior, haulageWith(": 7", ": 9", "60000", "70000"))
	refused(t, finalize(s, junior, n), "insures $630,000")
	refused(t, approve(s, junior, n), "may not approve")
	refused(t, approve(s, senior, n), "beyond what Senior underwriter may approve")
	_, _, err := s.Approve(manager, n, Approving{Seen: Any, By: "Home office"})
	refused(t, err, "in the name of")
	_, err = s.Approved(junior, haulageWith(), rating.Approval{By: "Manager", On: "2027-01-15"})
	refused(t, err, "someone else")

	must(s.SendBack(manager, n, Approving{Seen: Any, Note: "Get loss runs"}))
	if queueOf(s, manager) != 0 {
		t.Error("it is still queued once sent back")
	}
	must(s.Refer(junior, n, ""))
	if queueOf(s, manager) != 1 {
		t.Error("it is not queued again")
	}
	ok(t, approve(s, manager, n), finalize(s, junior, n), bind(s, junior, n))
	q := must(s.Read(junior, n))
	if q.Version.Result.Referrals[0].Approval.By != "Manager" || q.Latest.By != "Junior underwriter" ||
		q.Ledger[0].By != "Junior underwriter" {
		t.Errorf("%+v", q.Record)
	}
}

func TestNobodyApprovesWhatTheyLastRevised(t *testing.T) {
	s := teamDesk(t)
	n := imported(s, junior, haulageWith())
	must(s.Refer(junior, n, "Is the route acceptable?"))
	must(s.Revise(manager, n, haulageWith(": 7", ": 8"), Revising{})) // The question goes with it.
	must(s.Refer(junior, n, ""))
	refused(t, approve(s, manager, n), "last revised")
	if queueOf(s, manager) != 0 || queueOf(s, deputy) != 1 {
		t.Error("it is in the wrong queue")
	}
	ok(t, approve(s, deputy, n), finalize(s, manager, n))
}

func TestAnApprovalFromAFileOrAnotherQuoteClearsNothing(t *testing.T) {
	s := teamDesk(t)
	first := imported(s, junior, haulageWith(": 7", ": 9"))
	ok(t, approve(s, manager, first))
	file := must(s.Read(junior, first)).Version.Quote

	second := imported(s, junior, file)
	refused(t, finalize(s, junior, second), "insures $540,000")
	must(s.Revise(junior, second, file, Revising{}))
	refused(t, finalize(s, junior, second), "insures $540,000")
	_, err := s.Edit(junior, &Quote{}).Save(1, Work{Quote: file, Basis: s.BasisOf(&Quote{}, must(s.Library()))}, Saving{Final: true})
	refused(t, err, "insures $540,000")

	must(s.Revise(junior, first, file, Revising{})) // Its own approval stays its own.
	ok(t, finalize(s, junior, first))
}

func TestAuthorityIsCheckedAgainAtBindingAsTheTeamFileThenStands(t *testing.T) {
	s := teamDesk(t)
	large, small := imported(s, manager, haulageWith(": 7", ": 9")), imported(s, junior, haulageWith())
	ok(t, finalize(s, manager, large), finalize(s, junior, small))
	refused(t, bind(s, junior, large), "insures $540,000")

	s.Now = func() time.Time { return today.AddDate(0, 2, 0) }
	refused(t, bind(s, junior, small), "back-dated to Mar 1, 2027")
	setTeam(t, s, strings.Replace(teamFile, "max_backdate_days = 0", "max_backdate_days = 14", 1))
	ok(t, bind(s, junior, small))
	setTeam(t, s, "[people.manager]")
	refused(t, bind(s, junior, large), "no longer in the team file")
}

func TestOnlyAnAdministratorChangesTheSettings(t *testing.T) {
	s := teamDesk(t)
	change := func(settings *tables.Settings) { settings.Company = "Made-up Mutual" }
	refused(t, s.ChangeSettings(junior, change), "administers")
	refused(t, s.SettleCommodity(senior, "tires", 3), "administers")
	ok(t, s.ChangeSettings(manager, change))
}

func TestEachPersonHasTheirOwnDraftsAndSeesWhoElseHasAQuoteOpen(t *testing.T) {
	s := teamDesk(t)
	q := must(s.Read(junior, imported(s, junior, haulageWith())))
	work := &Work{Quote: haulageWith("Ridge", "Private"), Basis: s.BasisOf(q, must(s.Library()))}
	mine, theirs, fresh := s.Edit(junior, q), s.Edit(manager, q), s.Edit(junior, &Quote{})
	must(mine.Keep(1, work))
	unsaved := must(fresh.Keep(1, work))
	if others := theirs.Others(); len(others) != 1 || others[0] != "Junior underwriter" {
		t.Errorf("also open: %q", others)
	}
	mine.Close()
	fresh.Close()
	_, err := s.Inputs(manager, unsaved, 0)
	if err == nil || len(theirs.Others()) != 0 || must(s.Read(manager, q.Number)).Draft != nil ||
		must(s.Read(junior, q.Number)).Draft == nil {
		t.Error("a draft is not its owner's alone")
	}
	if listing := must(s.List()); len(listing.Search(manager.Login, "private", nil)) != 0 ||
		len(listing.Search(junior.Login, "private", nil)) != 1 {
		t.Error("a quote that was never saved is listed for others")
	}
}
