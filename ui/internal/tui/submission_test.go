package tui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"loadline/store"
	"loadline/store/sample"
	"loadline/ui/internal/intake/mail"
	"loadline/ui/internal/intake/mail/mailtest"
)

const (
	fromOxlip = "From: Pat Quill <pat@oxlip.example>\nTo: marine@insurer.example\nMessage-ID: <1@oxlip.example>\n"
	labelled  = fromOxlip + `Subject: Ridge - contractors equipment

Named insured: Ridge Excavating LLC
Address: 12 Elm St, Ada, OH 44999
Effective date: 3/1/27
Deductible: $2,500
Target premium: $14,000
Loss payee: Bank of Ada
Agency: Oxlip Row Brokers

Pat Quill
Address: 88 Inkhorn Street, Marrowby, KY 41999
`
	sentLosses = `Loss run for the period 03/01/2022 to 01/05/2027
Valued as of 01/05/2027
Claim,Date of loss,Description,Paid,Reserve,Incurred
A-1,07/11/2023,Dozer vandalized,6420,0,6420
`
)

func sentFleet(items int) mail.File {
	rows := "Description,Year,Serial,Value\n"
	for n := range items {
		kind := []string{"Excavator", "Wheel loader", "Dozer", "Lowboy trailer"}[n%4]
		rows += fmt.Sprintf("%s,%d,S-%d,%d\n", kind, 2015+n%10, n, 20_000+n*1_000)
	}
	return mailtest.File("fleet.csv", rows)
}

// drops types a message's path as a terminal does when its file is dropped on the window.
func (u *user) drops(name, written string, attachments ...mail.File) *user {
	u.t.Helper()
	return u.pastes("'" + u.file(name, string(mailtest.Message(written, attachments...))) + "' ")
}

// docs/submissions.md states this count. No key retypes a fact.
func TestKeysFromAnEmailToTheReply(t *testing.T) {
	u := newUser(t)
	t.Chdir(u.folder)
	u.drops("ridge mail.eml", labelled, mailtest.File("run.csv", sentLosses), sentFleet(40))
	u.sees("Ridge Excavating LLC", "Named insured: Ridge", "Schedule fleet.csv 40 items, $1,580,000", "Loss run run.csv 1 loss, $6,420")
	u.seesNo("Inkhorn").types("<enter>").sees("Preview", "40 items").types("<enter>").sees("Preview", "1 loss")
	u.types("<enter>").sees("Q-000001 is a draft, with 3 files kept").types("2<enter>22222")
	u.types("<ctrl+f><enter>y").sees("is final").types("<ctrl+e>m").sees("pat@oxlip.example").types("<enter>").sees("Wrote")
	u.took(16)

	saved, err := u.app.Desk.Read(store.Person{}, 1)
	if err != nil || saved.Status != store.Quoted {
		t.Fatalf("it is %+v: %v", saved, err)
	}
	for path, want := range map[string]string{
		"address": "12 Elm St, Ada, OH 44999", "state": "OH", "effective": "2027-03-01", "producer": "Oxlip Row Brokers",
		"target_premium": "14000", "interests[0].name": "Bank of Ada", "coverages[0].deductible": "2500",
		"coverages[0].items[39].serial": "S-39", "losses[0].incurred": "6420",
	} {
		if got := saved.Version.Quote.At(path).String(); got != want {
			t.Errorf("%s is %q, want %q", path, got, want)
		}
	}
	replies, _ := filepath.Glob("Q-*.eml")
	reply, _ := os.ReadFile(append(replies, "")[0])
	if !strings.Contains(string(reply), "In-Reply-To: <1@oxlip.example>") || !strings.Contains(string(reply), "application/pdf") {
		t.Errorf("the reply starts %.400s", reply)
	}
}

func TestAnEffectiveDateThatWasNotReadNeverBecomesTodays(t *testing.T) {
	u := newUser(t).drops("a.eml", strings.Replace(labelled, "3/1/27", "this spring", 1), sentFleet(2))
	u.sees("Effective not found", "not certain from the message").types("<enter><enter>").sees("› Effective", "Effective is needed")
	u.types("3<backspace><enter><ctrl+s><enter><esc>")
	if q := u.quoteOnDesk(1); q.Effective != "" || q.Premium != nil {
		t.Errorf("it is effective %q", q.Effective)
	}
	u.types("<enter>").goesTo("Effective").types("4/1/27<enter>").sees("Apr 1, 2027")
}

func TestAConflictStaysEmptyUntilOneIsChosen(t *testing.T) {
	written := strings.Replace(labelled, "contractors equipment", "contractors equipment, eff 4/1/27", 1)
	u := newUser(t).drops("a.eml", written).sees("? Mar 1, 2027", "? Apr 1, 2027 the subject", "The sources disagree")
	u.types("<enter>").sees("Effective: which is right?", "› Decide later").types("<enter>").sees("Effective is needed").types("<esc>")
	u.drops("a.eml", written).types("<down><space>").sees("✓ Apr 1, 2027").types("<enter><esc>")
	if first, second := u.quoteOnDesk(1), u.quoteOnDesk(2); first.Effective != "" || second.Effective != "2027-04-01" {
		t.Errorf("they are effective %q and %q", first.Effective, second.Effective)
	}
}

func TestAnOpenConflictIsAskedAboutAndAChoiceFollowsToALikeQuote(t *testing.T) {
	written := strings.Replace(labelled, "contractors equipment", "contractors equipment, eff 4/1/27", 1)
	u := newUser(t).drops("a.eml", written).types("<enter><down><enter><esc>")
	if q := u.quoteOnDesk(1); q.Effective != "2027-03-01" {
		t.Errorf("it is effective %q", q.Effective)
	}
	u.drops("a.eml", written).types("<down><space>a").sees("what differs", "✓ Apr 1, 2027 was Mar 1, 2027")
}

func TestASecondEmailOffersWhatDiffers(t *testing.T) {
	const reply = fromOxlip + "Subject: RE: Ridge\n\nEffective date is 3/15/27. Deductible should be $5,000.\n\n" +
		"> Insured: Ridge Excavating\n"
	u := newUser(t).drops("a.eml", labelled, sentFleet(2)).types("<enter><enter>")
	u.drops("b.eml", reply, sentFleet(2)).sees("✓ Mar 15, 2027 was Mar 1, 2027", "✓ $5,000 was $2,500").seesNo("Insured", "Contact")
	u.types("<down><space><enter>").sees("Changed 1 field").seesNo("Preview").types("<ctrl+s><enter>")
	saved, _ := u.app.Desk.Read(store.Person{}, 1)
	kept, _ := u.app.Desk.Attachments(store.Person{}, 1)
	if q := saved.Version.Quote; saved.Effective != "2027-03-15" || q.At("coverages[0].deductible").String() != "2500" || len(kept) != 3 {
		t.Errorf("it has %d files, and is %s", len(kept), q.JSON())
	}
	u.drops("c.eml", fromOxlip+"\nInsured: Wexlow Boring Inc\n").sees("names another insured", "· Wexlow Boring Inc")
}

func TestAnEmailIsDroppedOnAQuoteThatHasNoNumberYet(t *testing.T) {
	u := newUser(t).types("ncargo<enter>").drops("a.eml", labelled, sentFleet(2)).types("<enter>")
	u.sees("fleet.csv was not read: this class has no schedule").types("<esc>")
	if kept, _ := u.app.Desk.Attachments(store.Person{}, 1); u.quoteOnDesk(1).Insured != "Ridge Excavating LLC" || len(kept) != 2 {
		t.Errorf("it has %d files", len(kept))
	}
}

func TestALikeInsuredAndTheProducerComeFromTheDesk(t *testing.T) {
	u := newUser(t).drops("a.eml", labelled).types("<enter><esc>")
	u.drops("b.eml", "From: Al <al@oxlip.example>\nSubject: x\n\nInsured: Ridge Excavating\nTarget: $9k\n")
	u.sees("Ridge Excavating LLC is already on the desk: Q-000001", "✓ Oxlip Row Brokers Q-000001, also from oxlip.example")
	u.sees("to be chosen").types("a").sees("what differs", "✓ $9,000 was $14,000")
}

func TestLooseFilesAreDroppedTogetherAndAPreviewCanBePassedOver(t *testing.T) {
	u := newUser(t)
	fleet, run := u.file("the fleet.csv", string(sentFleet(3).Data)), u.file("run.csv", sentLosses)
	u.pastes(`"`+fleet+`" "`+run+`"`).sees("Suggested by the machines in the fleet.csv", "Insured not found")
	u.types("<enter>").sees("3 items").types("<esc>").sees("1 loss").types("<enter>").sees("is a draft")
	u.types("Ridge<enter><esc>")
	if q := u.quoteOnDesk(1); q.Insured != "Ridge" {
		t.Errorf("it is %+v", q)
	}
}

func TestTheDemosEmailIsChosenByAKey(t *testing.T) {
	u := newUser(t)
	u.file(sample.SubmissionName, string(sample.Submission(today)))
	t.Chdir(u.folder)
	u.types("iHarr<enter>").sees("Harrowmere Site Works LLC", "✓ $7,000", "6 items, $700,000", "2 losses, $12,250").seesNo("!")
	u.types("r").sees("They are paying $7,900 now").types("<esc><esc>").sees("No quotes yet")
	u.pastes(filepath.Join(u.folder, "none.eml")).sees("There is no file")
}
