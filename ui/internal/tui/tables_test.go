package tui

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"loadline/rating"
	"loadline/ui/internal/tui/shell"
)

const laterEdition = `effective = 2028-01-01
name = "2028 rates"

[motor-truck-cargo.deductibles]
"500" = "10"
`

func TestTwoEditionsAcrossARenewal(t *testing.T) {
	u := bound(t)
	u.file("tables/2028.toml", laterEdition)
	u.types("r").sees("starts on Mar 1, 2028", "expiring $5,040").types("y")
	u.sees("Wed, Mar 1, 2028", "Premium $4,536", "Renews IM-000001, expiring at $5,040",
		"Now -$504: premium -10%, exposure and terms 0%, rate -10%")
	u.types("<ctrl+s><enter><ctrl+d>").sees("Expiring", "Premium $5,040 $4,536 -$504")
	u.types("<esc><esc><down>").sees("Renewed as Q-000002").types("e").reads("$5,040")
}

func TestTheNoticeLeadsToTheSettings(t *testing.T) {
	u := newUser(t).starts("no location").types("100k<enter>3111").sees("Indication only", "Premium $800")
	u.types("<ctrl+e>").reads("indication only").types("<esc><f2>").sees("› Loss cost multiplier")
	u.types("1.2345<ctrl+s>").sees("✗", "1.2345").types("<backspace><backspace><backspace><down><down><down>.5<ctrl+s>")
	u.sees("Premium $480").seesNo("Indication only")
	if file, _ := os.ReadFile(filepath.Join(u.folder, "tables", "settings.toml")); !strings.Contains(string(file), "1.2") {
		t.Errorf("the settings file is %q", file)
	}
}

func TestSettingsReachTheLetter(t *testing.T) {
	u := withQuotes(t, haulage).types(",Example Mutual<down><down>A. Writer").
		clicks("Standing text").types("Pay in 30 days.<enter>No terrorism.<esc>")
	u.sees("settings have changed").types("y<enter>"+finalizes+"<ctrl+e>").
		reads("Example Mutual", "A. Writer", "Pay in 30 days. No terrorism.")
	u.types("<esc><f2> Ltd").leaves().types(",").sees("Example Mutual Ltd")
}

func TestASavedRevisionIsReratedOnlyWhenAsked(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>" + finalizes + "<ctrl+e>c")
	letter := u.copied
	worksheet := u.types("<tab>c<esc><esc>,Another Name<ctrl+s>").copied
	u.file("tables/2027.toml", strings.ReplaceAll(laterEdition, "2028", "2027"))

	u.types("<enter>").sees("Quoted", "Premium $5,040", "Newer tables apply: the premium would be $4,536")
	u.types("<ctrl+e>c")
	if u.copied != letter {
		t.Errorf("the letter changed:\n%s", u.copied)
	}
	u.types("<tab>c")
	if u.copied != worksheet {
		t.Errorf("the worksheet changed:\n%s", u.copied)
	}
	u.types("<esc><ctrl+r>").sees("Premium $4,536", "Revision 2, with unsaved changes").seesNo("Newer tables")
	u.leaves().types("<enter>").sees("Premium $4,536").types("<ctrl+s><enter><ctrl+d>").sees("$5,040 $4,536 -$504")
}

func TestBrokenTablesStopRatingButNotReading(t *testing.T) {
	u := withQuotes(t, haulage)
	path := u.file("tables/2027.toml", "effective = 2027-01-01\n[motor-truck-cargo.target]\nfactor = \"2.00 to 1.25\"\n")
	u = u.leaves().sees("Nothing can be rated", "2027.toml, line 3")
	u.types("n").sees("The tables need mending").types("<esc><enter>").sees("read and exported but not changed").reads("$5,040")
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	u.types("<esc>n").sees("choose a class").types("<esc>").seesNo("Nothing can be rated")
}

func TestRateBookMarksTheCompanysChanges(t *testing.T) {
	u := newUser(t).resize(100, 120)
	u.file("tables/2028.toml", laterEdition)
	u.types("tcargo<enter>").sees("6.A.3", "50,001 to 100,000 1.10 to 1.35").seesNo("the manual has")
	u.types("<right>").sees("2028 rates", "500 10 *", "the manual has 0")
}

func TestACommodityClassIsRemembered(t *testing.T) {
	const furniture = "7<enter>60k<enter><enter><enter>furniture<enter>"
	u := newUser(t).starts("cargo").types(furniture).sees("no premium", "r remember").types("r").sees("Furniture is class 3", "$5,145")
	u.types("<esc>").starts("cargo").types(furniture).sees("$5,145").seesNo("r remember")
}

func TestTwoTerminalsKeepEachOthersSettings(t *testing.T) {
	ours := newUser(t).types(",")
	theirs := sitDown(t, ours.folder).types(",")
	theirs.types("Made-up Mutual<ctrl+s>").sees("The settings are saved")
	ours.types("<down><down><down>1.4<ctrl+s>,").sees("Made-up Mutual", "Loss cost multiplier 1.4")
}

func TestTablesOfOtherClassesAreNoNews(t *testing.T) {
	withQuotes(t, haulage).types(",<down><down><down>1.4<ctrl+s><enter>").sees("$5,040").seesNo("Newer tables")
}

func TestTheRateBookCutsNoFigure(t *testing.T) {
	u := newUser(t).resize(shell.LeastWidth, 400)
	for i := range rating.Classes() {
		u.types("t" + strings.Repeat("<down>", i) + "<enter>").sees("Rate book ·")
		if cut := regexp.MustCompile(`[0-9,.]…`).FindString(u.screen()); cut != "" {
			t.Errorf("%s is cut:\n%s", cut, u.screen())
		}
		u.types("<esc>")
	}
}
