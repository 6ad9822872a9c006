package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"loadline/rating/quote"
	"loadline/store"
	"loadline/store/sample"
	"loadline/ui/internal/tui/shell"
)

func TestTheBookOfAnEmptyDesk(t *testing.T) {
	u := newUser(t).types("k").sees("The book", "All dates", "$0", "No quote in this period counts here")
	u.types("<down><right><tab><enter>").sees("No quote counts here").types("<esc><esc>").sees("No quotes yet")
}

func TestAFigureOpensItsQuotes(t *testing.T) {
	u := bound(t).types("k").sees("All dates", "›Written", "All $5,040 1 bound", "Motor truck cargo $5,040 ███")
	u.types("<down><left><left>").sees("Adequacy by", "› Motor truck cargo 98.0% ███", "$5,040 against $5,145")
	u.types("<enter>").sees("Adequacy · Motor truck cargo", "IM-000001 Ridge Haulage 3/1/27 $5,040 Bound 98.0%")
	u.types("l/ridge").sees("Ridge Haulage").types("<esc><esc><esc>").sees("98.0%")
	u.types("<enter>x19/1/27<enter><enter><enter>y").sees("Cancelled").types("<esc>").sees("Cancelled 98.0%", "Ended Sep 1, 2027")
	u.types("<esc>").clicks("Written").clicks("Month").sees("Mar 2027 $2,535")
}

func TestTheBooksPeriod(t *testing.T) {
	u := bound(t).types("kp5").sees("Last year: Jan 1, 2026 to Dec 31, 2026", "No quote in this period")
	u.types("p7soon<enter><enter>").sees(`From: "soon" is not a date`).types("<up><ctrl+u>3/1/27<enter><enter>").sees("before it starts")
	u.types("<ctrl+u><enter>").sees("from Mar 1, 2027", "$5,040").clicks("Retention").sees("All - 1 to come")
}

func TestALossIsAskedAboutAndShown(t *testing.T) {
	u := withQuotes(t, haulage).types("s21<enter>Farrowgate<enter>cheap<enter>").sees(`The price: "cheap" is not a number`)
	u.types("<ctrl+u>4,536").sees("Price. $4,536 is -10.0% against our $5,040").types("<enter>").sees("is marked lost")
	u.types("k<left><shift+tab>").sees("Farrowgate 1 ███", "$5,040, won at -10.0%").types("<shift+tab><down>").sees("› Price 1")
	u.types("<enter>").sees("Lost Price", "lost to Farrowgate · won at $4,536").types("<esc><right>").sees("Written by")
}

func TestTheBookFollowsAnotherTerminalAndHoldsNoKey(t *testing.T) {
	u := withQuotes(t, haulage).rushes("k<right><tab><down><enter><esc>").sees("Quotes").types("k").sees("$0")
	sitDown(t, u.folder).types("<enter>" + finalizes + "<esc>by")
	u.pause().sees("$5,040")
}

func TestABordereauByKeys(t *testing.T) {
	u := bound(t).types("ke").sees("Dec 2026").types("13/27<enter>").sees("is not a month").
		types("<esc><shift+tab><down>e").sees("Month Mar 2027")
	path := filepath.Join(u.folder, "march.csv")
	u.types("<enter>").sees("1 line, with premium of $5,040").types("c<ctrl+u>").pastes(path).types("<enter>")
	if text, err := os.ReadFile(path); !strings.Contains(string(text), "IM-000001,Ridge Haulage,,Motor truck cargo,bind,2027-03-01,5040,") {
		t.Errorf("the file has %q, %v\n%s", text, err, u.screen())
	}
}

func TestEveryChartOfTheDemoFitsEachWindow(t *testing.T) {
	folder := t.TempDir()
	if err := sample.Fill(serviceIn(folder), sample.WithPast); err != nil {
		t.Fatal(err)
	}
	u := sitDown(t, folder).types("k").sees("Last 12 months", "trends by month, Feb 2026 to Jan 2027")
	for _, size := range [][2]int{{shell.LeastWidth, shell.LeastHeight}, {80, 24}, {160, 50}} {
		u.resize(size[0], size[1])
		for _, figure := range []string{
			"Written", "Earned", "Loss ratio", "In force", "Hit ratio", "Retention", "Rate change", "Adequacy", "Lost",
		} {
			const mostDivisions = 7
			for range mostDivisions {
				u.sees(figure+" by", "█")
				for _, line := range u.app.Frame {
					if strings.HasSuffix(strings.TrimSpace(line.String()), "…") {
						t.Fatalf("a line is cut:\n%s", u.screen())
					}
				}
				u.types("<end><enter>").sees("-0000").types("<esc><tab>")
			}
			u.types("<right>")
		}
	}
}

func TestARenewalExplainsItself(t *testing.T) {
	u := bound(t).types("ry").sees("Renews IM-000001, expiring at $5,040", "Now the same: premium 0%, exposure and terms 0%, rate 0%")
	u.seesNo("already on the desk").goesTo("limit").types("72000<enter>").sees("premium +20%, exposure and terms +20%, rate 0%")
	u.goesTo("rate").types("1.26<enter>").sees("Now +$1,310: premium +26%, exposure and terms +20%, rate +5%")
	u.goesTo("rate").types("9<enter>").sees("shows once there is a premium")
}

func TestALongRenewalIsSplitOnceTheKeysPause(t *testing.T) {
	folder, rows := t.TempDir(), strings.Repeat(`,{"description": "Excavator", "category": "other", "value": 10000}`, 200)[1:]
	im, err := serviceIn(folder).Import(store.Person{})
	if err == nil {
		file, _ := quote.Parse(`{"quote": {"insured": "Fleet", "coverages": [{"class": "aais-contractors-equipment",
			"loads": {"other": 0.5}, "items": [` + rows + `]}]}}`)
		_, err = im.Policy(file)
	}
	if err != nil {
		t.Fatal(err)
	}
	u := sitDown(t, folder).types("ry").sees("exposure and terms …").pause().sees("rate 0%")
	u.goesTo("other equipment load").types(".55<enter>").sees("premium +10%, exposure and terms …").
		pause().pause().sees("exposure and terms 0%, rate +10%")
}

func TestAnOldDeskOpensWithItsPoliciesNumbered(t *testing.T) {
	folder := t.TempDir()
	old, err := os.ReadFile("../../../store/testdata/format-1.db")
	if err == nil {
		err = os.WriteFile(filepath.Join(folder, "desk.db"), old, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	sitDown(t, folder).pause().types("/IM-000001").sees("1 quote", "Bound")
}
