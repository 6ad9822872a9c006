package tui

import (
	"runtime"
	"strings"
	"testing"
)

const brokersFile = `Ridge Excavating,,,
Description,Year,Serial No,Insured Value
"Crawler crane, 120 ft boom",2016,C-1,"$640,000"
Excavator,2017,E-1,"$185,000"
Whatsit,2018,W-1,"$50,000"
Gizmo,2018,W-1,"$25,000"
Bucket,2018,,Included
Total,,,"$900,000"
`

func withSchedule(t *testing.T, class, contents string) *user {
	t.Helper()
	u := newUser(t).starts(class)
	return u.types("<ctrl+o>" + u.file("fleet.csv", contents) + "<enter>")
}

func TestAScheduleReachesAPremium(t *testing.T) {
	u := withSchedule(t, "contractors aais", brokersFile)
	u.sees("4 items, $900,000", "✓ the file's own total is $900,000", "Value ← Insured Value", "Cranes $640,000", "2 unsure", "W-1")
	u.types("<right><right>").sees("Included", "a total").types("<left><left>uctrailers<enter>").sees("Whatsit Trailers", "Gizmo Trailers").
		seesNo("unsure")
	u.types("<enter>").sees("4 items $900,000", "$11,494") // 1.375 × 6,400 + 1.000 × 1,850 + 1.125 × 750
	u.types("<enter>2").sees("3 ◇ Mostly older than five years", "4 of 4 dated items").types("<enter>").sees("Age Mostly older")
	u.types("<ctrl+z><ctrl+z><ctrl+z>").sees("none yet")
}

func TestNothingEntersTheQuoteUntilAccepted(t *testing.T) {
	withSchedule(t, "contractors aais", brokersFile).types("<esc>").sees("none yet")
}

func TestATruckCraneIsMobileInTheCompanysClass(t *testing.T) {
	withSchedule(t, "contractors company", "Description,Value\nTruck crane,90000\n").sees("Truck crane Mobile $90,000")
}

func TestATotalThatDisagreesNeedsAYes(t *testing.T) {
	u := withSchedule(t, "unrestricted", "Description,Value\nLift,1000\nMower,2000\nTotal,4000\n").sees("✗ the file's own total is $4,000")
	u.types("<enter>").sees("The totals differ").types("y").sees("2 items $3,000")
}

func TestAnAmbiguousColumnIsAskedAndCanBeChanged(t *testing.T) {
	u := withSchedule(t, "unrestricted", "Description,Replacement Cost,Actual Cash Value\nLift,9000,5000\n").
		sees("Replacement Cost", "Actual Cash Value")
	u.types("actual<enter>").sees("1 item, $5,000").types("<right><down> replacement<enter>").sees("1 item, $9,000")
}

func TestReplacingShowsWhatChanged(t *testing.T) {
	u := withSchedule(t, "contractors aais", brokersFile).types("<down>cwater<enter><enter>").sees("The category of 2 rows is a guess").
		types("y")
	u.pastes("Description\tSerial\tValue\nCrawler crane, 120 ft boom\tC-1\t640,000\nExcavator\tE-1\t150,000\nDozer\tD-1\t99,000\n").
		types("<enter>r")
	u.sees("1 added, 2 removed, 1 revalued", "Revalued Excavator E-1 $185,000 $150,000", "Added Dozer", "Removed Gizmo")
	u.types("y").sees("3 items $889,000", "Excavator Waterborne").types("<ctrl+z>").sees("4 items $900,000")
}

func TestOtherListsTakeAPaste(t *testing.T) {
	newUser(t).starts("bailee").pastes("Location\tLimit\tGroup I\tGroup II\nPlant\t100,000\t.40\t.10\n").types("<enter>").sees("$625")
	newUser(t).starts("exhib").types("2").pastes("Show\tDays\tLimit\nFair\t3\t100,000\n").types("<enter>").sees("$195")
	newUser(t).starts("builders").types("<enter>2<enter>3<enter>").
		pastes("Month\tConstruction\tValue\nJan 2027\tFrame\t100,000\n").types("<enter>").sees("$205")

	u := newUser(t).starts("contractors aais").types("Dozer<enter>400k<enter><enter><enter>").goesTo("reporting form").types("y22<enter>")
	u.copied = "500,000\n300,000\n"
	u.types("<ctrl+v><enter>").sees("2 reports").types("<ctrl+w>").sees("Adjustment 2")
}

func TestAFileThatCannotBeReadSaysWhatToDo(t *testing.T) {
	withSchedule(t, "unrestricted", "%PDF-1.4\n").sees("cannot be read", "PDF").types("<esc>").sees("none yet")
}

func TestAWholePathReplacesTheFolderThatIsOffered(t *testing.T) {
	u := withSchedule(t, "unrestricted", "Description,Value\nLift,1000\n").types("<enter>")
	u.types("<ctrl+o>nothing here<enter>").sees("There is no file", "Read a file").types("<esc>")
	u.types("<ctrl+o>" + u.file("more/second.csv", "Description,Value\nMower,2000\n") + "<enter>").sees("1 item, $2,000")
}

func TestADroppedFileOpensThePreview(t *testing.T) {
	const list = "Description,Value\nLift,1000\n"
	u := newUser(t).starts("unrestricted")
	path := u.file("R & D (1).csv", list)
	if runtime.GOOS != "windows" {
		escaped := strings.NewReplacer(" ", `\ `, "&", `\&`, "(", `\(`, ")", `\)`).Replace(path) + " "
		u.pastes(escaped).sees("Preview", "1 item, $1,000").types("<esc>")
		u.bunches(escaped).sees("Preview", "1 item, $1,000").types("<esc>")
	}
	u.bunches(`"`+path+`"`).sees("Preview", "1 item, $1,000").types("<enter>")
	u.types("<up>").bunches(path).sees("Preview").types("<esc>")
	u.goesTo("insured").pastes(path).sees("Preview").types("<esc>")
	u.pastes(`C:\Elsewhere\fleet.xlsx`).sees("cannot be read").types("<esc>").sees("1 item $1,000")
}

const withLienholders = `Unit #,Description,Serial,Lienholder,Yard colour,Value
E-07,Dozer,D-1,Oxlip Bank,Red,100000
E-08,Excavator,E-1,Oxlip Bank,Red,50000
E-09,Loader,,Tarn Credit,Blue,20000
`

func TestNothingInAScheduleVanishes(t *testing.T) {
	u := withSchedule(t, "contractors aais", withLienholders).sees("Not used: Yard colour")
	u.types("<enter>").sees("Name 2 lienholders", "Oxlip Bank 2 D-1, E-1", "Tarn Credit 1 none, so it is not added").types("y")
	q := u.editor().Form.Quote()
	if q.At("coverages[0].items[1].unit").String() != "E-08" || len(q.Field("interests").Items()) != 1 ||
		q.At("interests[0].serials[1]").String() != "E-1" {
		t.Errorf("the quote lacks the unit or the interest:\n%s", u.screen())
	}
	u.pastes("Description\tSerial\tLender\tValue\nCrane\tC-1\toxlip bank\t900,000\n").types("<enter>ay")
	q = u.editor().Form.Quote()
	if len(q.Field("interests").Items()) != 1 || q.At("interests[0].serials[2]").String() != "C-1" {
		t.Error("the crane was not added to the bank's items")
	}
	u.types("<ctrl+z><ctrl+z>").sees("none yet")
	if u.editor().Form.Quote().Field("interests") != nil {
		t.Error("the interest outlived its items")
	}
}

func TestLienholdersMayBeDeclined(t *testing.T) {
	u := withSchedule(t, "contractors aais", withLienholders).types("<enter>n").sees("3 items $170,000")
	if u.editor().Form.Quote().Field("interests") != nil {
		t.Error("an interest was added")
	}
}
