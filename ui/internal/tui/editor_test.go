package tui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/ui/internal/tui/shell"
)

// haulage is the manual's own example: 7 vehicles at $60,000, class 3, rate 1.20.
const haulage = `{"insured": "Ridge Haulage", "effective": "2027-03-01", "coverages": [{"class": "motor-truck-cargo",
	"method": "per-vehicle", "limit": 60000, "vehicles": 7, "commodity": "Shoes", "commodity_class": 3, "rate": 1.20,
	"features": {"area": "average",
	"vehicle_protection": "average", "radius": "average", "owner_operators": "average", "fleet": "average", "financial": "average"}}]}`

// atTheRate is a new cargo quote with the cursor on its rate: 1.10 to 1.35, suggested 1.225.
func atTheRate(t *testing.T) *user {
	t.Helper()
	return newUser(t).starts("cargo").types("7<enter>60k<enter><enter><enter><enter>3222222").sees("› Rate 1.100", "1.350 1.225")
}

func TestSliderKeys(t *testing.T) {
	u := atTheRate(t).sees("follows your answers", "Premium $5,145", "$4,620 to $5,670")
	u.types("<right>").sees("1.350 1.230", "suggest 1.225", "Premium $5,166 ▲ $21")
	u.types("<shift+left>").sees("1.350 1.200", "Premium $5,040 ▼ $105")
	u.types("<end>").sees("Premium $5,670", "Reason needed to finalize").types("<right>").sees("Premium $5,670")
	u.types("<home>").sees("Premium $4,620")
	u.types("1.3").sees("Premium $5,460").types("s").sees("follows your answers", "Premium $5,145")
}

func TestSliderByMouse(t *testing.T) {
	u := atTheRate(t)
	x, y := u.find("━")
	u.mouse(tea.MouseActionPress, x, y).sees("Premium $4,620")
	u.mouse(tea.MouseActionMotion, x+16, y+3).sees("Premium $5,040")
	u.mouse(tea.MouseActionMotion, 200, y).sees("Premium $5,670")
	u.mouse(tea.MouseActionRelease, x, y).mouse(tea.MouseActionMotion, x, y).sees("Premium $5,670")
	u.types("<ctrl+z>").sees("Premium $5,145")
	u.clicks("Risk").clicks("Big cities").seesNo("Premium $5,145")
}

func TestAPickFollowsTheAnswersUntilItIsMoved(t *testing.T) {
	u := atTheRate(t).types("<pgup>111111").sees("1.350 1.100")
	u.types("1.2<pgup>333333").sees("1.350 1.200", "suggest 1.350", "Premium $5,040")
}

func TestTheSliderMovesAsTheQuestionsAreAnswered(t *testing.T) {
	newUser(t).starts("cargo").types("7<enter>60k<enter><enter><enter><enter>3").sees("1.350 1.225").
		types("33").sees("› Radius", "1.350 1.267")
}

func TestAStrandedPickIsAProblemWithAMend(t *testing.T) {
	u := atTheRate(t).types("1.2").goesTo("limit").types("150k<enter>")
	u.sees("Rates ✗", "no premium", "1.200 is outside the allowed range", "ctrl+x use 1.150").seesNo("Premium $")
	u.types("<ctrl+x>").sees("Premium $12,075").types("<ctrl+z>").sees("no premium")
}

func TestForgivingTyping(t *testing.T) {
	for typed, shown := range map[string]string{"1,250,000": "$1,250,000", "$1.25m": "$1,250,000", "250k": "$250,000"} {
		newUser(t).starts("cargo").types("<down>" + typed + "<enter>").sees("Limit per vehicle " + shown)
	}
	for _, typed := range []string{"3/1/27", "2027-03-01", "Mar 1 2027"} {
		newUser(t).types("ncargo<enter><enter>" + typed).sees("Mon, Mar 1, 2027")
	}
	atTheRate(t).goesTo("security").types("-10%<enter>").sees("+20% -10%", "Premium $4,633")
}

func TestBadInputStaysAndIsExplained(t *testing.T) {
	u := atTheRate(t).types("1.9<enter>").sees("› Rate", "✗ Rate: 1.900 is outside the allowed range, 1.100 to 1.350", "no premium")
	u.types("s").goesTo("limit").
		types("sixty<enter>").sees("› Limit per vehicle sixty", `Limit per vehicle: "sixty" is not a number`, "no premium")
	u.leaves().types("<enter>").sees("› Limit per vehicle sixty")
	newUser(t).types("ncargo<enter><enter>2/30/27<enter>").sees("2/30/27", "not a date on the calendar")
}

func TestUndoAndRedo(t *testing.T) {
	u := atTheRate(t).types("1.2").goesTo("deductible").types("<right><right>").sees("Premium $4,536")
	u.types("<ctrl+z>").sees("Premium $5,040").types("<ctrl+z>").sees("› Rate", "Premium $5,145")
	u.types("<ctrl+y><ctrl+y>").sees("Premium $4,536").types("<ctrl+y>").sees("nothing to redo")
}

func TestAPartSwitchedOffKeepsWhatWasInIt(t *testing.T) {
	u := atTheRate(t).types("1.2").goesTo("refrigeration").types("y3<enter>111").sees("Premium $5,640")
	u.goesTo("refrigeration breakdown").types(" ").sees("Premium $5,040").types(" ").sees("Premium $5,640")
}

func TestCommodityPicker(t *testing.T) {
	u := newUser(t).starts("cargo").
		types("7<enter>60k<enter><enter><enter>fur").sees("Furniture Class 3, suggested", "Furs Class 5, in the manual")
	u.types("<enter>").sees("no premium", "not the company's filing").types("2").sees("1 referral")
	u.goesTo("commodity").types("furs<enter>").sees("Target 0/3", "5 ● Class 5").seesNo("referral")
	u.goesTo("commodity").types("moon rocks<enter>").sees("not in the commodity index", "no premium")
}

func TestSeveralCoverages(t *testing.T) {
	u := atTheRate(t).types("1.2<ctrl+a>no location<enter>100k<enter>3111").sees("Premium $5,840", "Motor truck")
	u.resize(120, 35).sees("Cargo premium $5,040", "All coverages")
	u.chooses("remove a coverage").types("<enter>").sees("▼ $800 $5,040").types("<ctrl+z>").sees("▲ $800 $5,840")
}

func TestWhatIsStillNeededIsAJump(t *testing.T) {
	u := newUser(t).resize(120, 35).types("ncargo<enter>").sees("No premium yet", "Limit per vehicle is needed")
	u.clicks("Limit per vehicle is needed").sees("› Limit per vehicle").types("<ctrl+n>").sees("› Commodity class")
	u.types("<alt+1>").sees("› Insured")
}

func TestTheWorksheetFoldsAtEightyColumns(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>").seesNo("Final rate")
	u.types("<ctrl+w>").sees("Final rate", "1.200 × 60,000 ÷ 100 × 7 $5,040").types("<esc>").seesNo("Final rate").sees("› Insured")
	u.resize(120, 35).sees("Worksheet", "Final rate")
}

func TestRows(t *testing.T) {
	u := newUser(t).starts("unrestricted").types("Lift<enter>100k<enter><enter>Mower<enter>20k<enter><enter>").sees("2 items $120,000")
	u.types("<up>=").sees("3 items $140,000").types("<enter> two<enter>25k<esc>").sees("› 3 Mower two $25,000", "$145,000")
	u.types("<home>  <delete>").sees("1 item $25,000").types("<ctrl+z>").sees("3 items")
	u.types("<end>+<esc>").sees("3 items").seesNo("no premium")
	u.types("<home>/two<enter>").sees("› 3 Mower two")
}

func TestTypingOnARowStartsANewOne(t *testing.T) {
	u := newUser(t).starts("contractors aais").
		types("Dozer<enter>100k<enter><enter><enter><home>crawler crane<enter>50k<enter><enter><enter>")
	u.sees("Dozer Other equipment $100,000", "crawler crane", "2 items $150,000")
	u.types("<home>*ctrail<enter>").sees("Dozer Trailers", "crawler crane Trailers")
}

func TestTypingAheadReachesTheRightScreen(t *testing.T) {
	u := newUser(t).rushes("ncargo<enter>Ridge<enter><enter><enter><enter>7<enter>60k<enter><enter><enter><enter>" +
		"32222221.2<ctrl+s><enter><esc><enter>")
	u.sees("Revision 1", "Q-000001 · Ridge", "$5,040")
}

func TestWideCharactersKeepTheColumnsStraight(t *testing.T) {
	u := newUser(t).starts("unrestricted").types("油圧ショベル<enter>100k<enter><enter>Télescopique<enter>200k<enter><enter>")
	first, _ := u.find("$100,000")
	if second, _ := u.find("$200,000"); first != second {
		t.Errorf("the values are in columns %d and %d:\n%s", first, second, u.screen())
	}
}

func TestControlSequencesAreHarmless(t *testing.T) {
	const nasty = `\u001b]0;x\u0007\u001b[2J\u009b1m\u202e`
	u := withQuotes(t, `{"insured": "A`+nasty+`", "producer": "`+nasty+`", "notes": "`+nasty+`",
		"coverages": [{"class": "aais-mobile-unrestricted", "items": [{"description": "`+nasty+`", "value": "`+nasty+`"}]}]}`)
	for _, keys := range []string{"", "h", "<esc>e", "<tab>", "<esc><enter>", "<pgdown>", "<enter>", "<ctrl+f>", "<ctrl+g>"} {
		u.types(keys)
		if strings.ContainsAny(u.screen(), "\x1b\a\u009b\u202e") {
			t.Fatalf("after %s the screen holds a control character: %q", keys, u.screen())
		}
	}
}

func TestASmallWindowAsksForMore(t *testing.T) {
	u := atTheRate(t).resize(40, 10).sees("larger").types("9").resize(0, 0).resize(1, 1)
	u.resize(80, 24).sees("› Rate", "Premium $5,145")
}

func TestEnterStopsAtALocationsEarthquake(t *testing.T) {
	u := newUser(t).starts("mini").types("Office<enter>50k<enter>3<enter>.4<enter>.1<enter>").sees("› Earthquake")
	u.types("y").sees("› County").types("<up> <enter>").sees("› + Add location")
}

func TestTheSmallestWindowShowsEachStatusWhole(t *testing.T) {
	demo(t).resize(shell.LeastWidth, shell.LeastHeight).sees("$2,021 Bound", "$37,839 Referred")
}
