package cli

import (
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestSchedule(t *testing.T) {
	s := newShell(t)
	file := s.file("fleet.csv", "Made-up fleet\nYear,Description,Serial,Value\n2021,Dozer,0045,\"$210,000.50\"\n2009,Compressor,7,N/A\n"+
		",Total,,\"$300,000\"\n")
	s.done("schedule", file).prints("3 Dozer 2021 0045 $210,000.50", "1 item", `4 no amount: the cell says "N/A"`).
		says("Warning", "$300,000", "$210,000.50")
	read := decoded[scheduleRead](s.given(s.read(file)).done("schedule", "-", "--json"))[0]
	if read.Total != "210000.50" || read.Items[0] != (scheduleItem{Description: "Dozer", Value: "210000.50", Year: "2021",
		Serial: "0045"}) || len(read.Skipped) != 3 || len(read.Warnings) != 1 {
		t.Errorf("%+v", read)
	}
}

func TestAnAmbiguousScheduleNamesTheFlagThatSettlesIt(t *testing.T) {
	s := newShell(t)
	two := s.file("two.csv", "Description,Cost New,Replacement Cost\nDozer,1000,2000\n")
	s.refuses("schedule", two, "--json").says("Cost New", "Replacement Cost", "--value-column").printsOnly("")
	s.done("schedule", two, "--value-column", "replacement cost").prints("$2,000 in all")
	s.refuses("schedule", two, "--value-column", "Worth").says("Worth")

	marks := s.file("marks.csv", "Description;Value\nDozer;1.234\n")
	s.refuses("schedule", marks).says("--decimal point or --decimal comma")
	s.done("schedule", marks, "--decimal", "comma").prints("$1,234 in all")

	book := excelize.NewFile()
	for sheet, value := range map[string]int{"Sheet1": 1000, "Leased": 2000} {
		_, _ = book.NewSheet(sheet)
		_ = book.SetSheetRow(sheet, "A1", &[]any{"Description", "Value"})
		_ = book.SetSheetRow(sheet, "A2", &[]any{"Dozer", value})
	}
	if err := book.SaveAs("two.xlsx"); err != nil {
		t.Fatal(err)
	}
	s.refuses("schedule", "two.xlsx").says("Leased", "--sheet NAME")
	s.done("schedule", "two.xlsx", "--sheet", "Leased").prints("$2,000 in all", `on the sheet "Leased"`)
}

func TestAClassGivesEachItemItsCategory(t *testing.T) {
	s := newShell(t)
	file := s.file("fleet.csv", "Description,Category,Value\nGrove RT760E,,400000\nWhatsit,,9000\nCAT 336,light,200000\n")
	s.done("schedule", file, "--class", "contractors-equipment").
		prints("$400,000 crane", "$9,000 heavy (unsure)", "$200,000 light", "The category of 1 item is unsure")
	items := decoded[scheduleRead](s.done("schedule", file, "--class", "aais-contractors-equipment", "--json"))[0].Items
	if items[0].Category != "crane" || *items[0].Unsure || items[1].Category != "other" || !*items[1].Unsure {
		t.Errorf("%+v", items)
	}
}
