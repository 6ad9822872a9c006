package facts

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"loadline/ui/internal/intake/mail"
)

// usualHeaders stand in for those that a case leaves out.
var usualHeaders = []string{
	"From: Pat Quill <pat@oxliprow.example>", "To: marine@carrier.example", "Subject: New business",
	"Date: Mon, 14 Dec 2026 09:12:00 -0500",
}

func messageOf(t testing.TB, written string) *mail.Message {
	t.Helper()
	headers, body, _ := strings.Cut("\n"+written, "\n\n")
	for _, usual := range usualHeaders {
		if name, _, _ := strings.Cut(usual, ":"); !strings.Contains(headers, "\n"+name+":") {
			headers += "\n" + usual
		}
	}
	parts, err := mail.Unpack(mail.File{Name: "case.eml", Data: []byte(headers[1:] + "\n\n" + body)})
	if err != nil || parts[0].Message == nil {
		t.Fatalf("no message: %v", err)
	}
	return parts[0].Message
}

// summary has a line for each fact, but for the usual sender's, and one for each doubt.
func summary(found []Finding) string {
	var lines strings.Builder
	settled, doubts := Settle(found)
	for _, fact := range settled {
		var values []string
		for _, finding := range fact.Values {
			values = append(values, strings.TrimSuffix(finding.Value+" @ "+finding.Address, " @ "))
		}
		if all := strings.Join(values, " <> "); all != "Pat Quill" && all != "pat@oxliprow.example" {
			fmt.Fprintf(&lines, "%s: %s\n", fact.Field, all)
		}
	}
	for _, doubt := range doubts {
		fmt.Fprintf(&lines, "%s?\n", doubt.Field)
	}
	return lines.String()
}

// TestMessages reads the made-up messages in testdata. Each is followed by "=>" and all that may be found in it.
func TestMessages(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			written, want, _ := strings.Cut(strings.ReplaceAll(string(file.Data), "\r\n", "\n"), "=>\n")
			for _, form := range []string{written, strings.ReplaceAll(written, "\n", " \n")} {
				form = strings.ReplaceAll(form, "\n \n", "\n\n")
				if got := summary(InMessages([]*mail.Message{messageOf(t, strings.TrimPrefix(form, " "))})); got != want {
					t.Errorf("%s: got\n%swant\n%s", file.Name, got, want)
					break
				}
			}
		}
	}
}

func TestEveryPatternCompiles(t *testing.T) {
	for name := range known().Signs {
		if sign(name).MatchString("") != slices.Contains([]string{"nothing", "before-label", "subject-opening", "same-clause"}, name) {
			t.Errorf("%s is wrong about an empty text", name)
		}
	}
	for field, w := range known().Facts {
		phrases := slices.Concat(w.Phrases, w.WeakPhrases)
		for _, cued := range w.CuedPhrases {
			phrases = append(phrases, cued.Cue+cued.Phrase)
		}
		for _, phrase := range phrases {
			if pattern(phrasePattern(field, phrase)).SubexpIndex("value") < 0 {
				t.Errorf("%s has no value", phrase)
			}
		}
		for _, expression := range []string{w.NotAfter, w.NotBefore, w.Subject} {
			if expression != "" && pattern(expression).MatchString("") {
				t.Errorf("%s matches anything", expression)
			}
		}
	}
}

func TestAReplyOverrulesTheMessageThatCameWithIt(t *testing.T) {
	first := messageOf(t, "Message-ID: <1@x>\n\nEffective: 3/1/27\nDeductible: $500")
	reply := messageOf(t, "Subject: RE: New business\nIn-Reply-To: <1@x>\n"+
		"Date: Tue, 15 Dec 2026 09:00:00 -0500\n\nEffective date is 3/15/27.")
	if got := summary(InMessages([]*mail.Message{first, reply})); got != "effective: 2027-03-15\ndeductible: 500\n" {
		t.Errorf("got %s", got)
	}
}

func TestOfTwoAttachedMessagesTheReplyOverrules(t *testing.T) {
	forward := messageOf(t, "Subject: FW: both\n\nBoth are attached.")
	forward.Attached = []*mail.Message{
		messageOf(t, "\nEffective: 3/1/27\nDeductible: $500"),
		messageOf(t, "Subject: RE: New business\nDate: Tue, 15 Dec 2026 09:00:00 -0500\n\nEffective date is 3/15/27."),
	}
	if got := summary(InMessages([]*mail.Message{forward})); got != "effective: 2027-03-15\ndeductible: 500\n" {
		t.Errorf("got %s", got)
	}
}

func TestAnApplication(t *testing.T) {
	form := map[string]string{
		"F[0].P1[0].NamedInsured_FullName_A[0]": "Ridge Paving, L.L.C.", "NamedInsured_FullName_B": "Other Inc",
		"NamedInsured_MailingAddress_LineOne_A": "12 Elm Street", "NamedInsured_MailingAddress_CityName_A": "Ada",
		"NamedInsured_MailingAddress_StateOrProvinceCode_A": "OH", "NamedInsured_MailingAddress_PostalCode_A": "44999-1234",
		"Policy_EffectiveDate_A": "05/01/2027", "AdditionalInterest_FullName_A": "Bank of Ada", "AdditionalInterest_FullName_B": "N/A",
		"Producer_ContactPerson_FullName_A": "Quill, Pat", "Producer_MailingAddress_StateOrProvinceCode_A": "KY",
	}
	const ridge, lender = "insured: Ridge Paving, L.L.C.\n", "lender: Bank of Ada\n"
	for said, want := range map[string]string{
		"Insured: Ridge Paving\nAddress: 12 Elm St., Ada, Ohio 44999\nLoss payee: The Bank of Ada": ridge +
			"address: 12 Elm Street, Ada, OH 44999-1234\nstate: OH\neffective: 2027-05-01\nlender: The Bank of Ada\n",
		"Address: 9 Oak Rd, Bly, PA 16999\nEffective: 4/1/27": ridge +
			"address: 9 Oak Rd, Bly, PA 16999 <> 12 Elm Street, Ada, OH 44999-1234\n" +
			"state: OH <> PA\neffective: 2027-04-01 <> 2027-05-01\n" + lender,
	} {
		if got := summary(append(InMessages([]*mail.Message{messageOf(t, "\n"+said)}), InForm("app.pdf", form)...)); got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
	form["Form_EditionIdentifier_A"] = "ACORD 0028 2016-03"
	if found := InForm("evidence.pdf", form); found != nil {
		t.Errorf("another form gave %v", found)
	}
}

func TestTheSuggestedClass(t *testing.T) {
	for _, c := range []struct{ written, machinesIn, want string }{
		{"Subject: Ridge - Builder's Risk\n\nThey also have cargo.", "fleet.csv", "builders-risk"},
		{"\nNeed an MTC quote.", "", "motor-truck-cargo"},
		{"\nSee attached.\n\nPat Quill\nAsk me about builders risk!", "fleet.csv", "aais-contractors-equipment"},
		{"\nAn installation floater and builders risk, please.", "", ""},
		{"\nA fine arts quote, please.", "", "fine-arts"},
		{"\nAny appetite?", "", ""},
	} {
		got := SuggestClass([]*mail.Message{messageOf(t, c.written)}, c.machinesIn, map[string]string{"fine-arts": "Fine arts"})
		if append(got.IDs, "")[0] != c.want {
			t.Errorf("%q suggests %v", c.written, got)
		}
	}
}

func FuzzText(f *testing.F) {
	f.Add("Insured: Ridge Inc. They pave roads, 12 Elm St; Ada, OH 44999\nLoss payees:\n- A Bank")
	f.Add("Pls quote eff. 4/1, $1k ded. Target is $7k")
	f.Add("Producer: Pat, Oxlip Agency\nAddress\t1 Elm\nInsured\tState\nA\tOH\n> Effective: 1/1/27 - 1/1/28")
	f.Fuzz(func(t *testing.T, body string) {
		m := messageOf(t, "Subject: RE: x\n\n"+body)
		for _, found := range InMessages([]*mail.Message{m}) {
			if strings.ContainsAny(found.Value+found.Address+found.Source(), "\x1b\r\n\t") {
				t.Errorf("%+v has a control character", found)
			}
		}
	})
}
