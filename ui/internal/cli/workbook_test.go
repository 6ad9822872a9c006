package cli

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestTheBordereausWorkbookHasTextDatesAndTotals(t *testing.T) {
	formulas := haulageWith(`"Ridge Haulage"`, `"=SUM(A1,2)", "commission_percent": 12.5`)
	s := newShell(t).saves(policyOf(formulas, `{"kind": "cancel", "on": "2027-12-01"}`))
	s.done("bordereau", "--month", "2027-12", "-o", "dec.XLSX")
	file, err := excelize.OpenReader(strings.NewReader(s.read("dec.XLSX")), excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := file.GetRows("2027-12")
	formula, _ := file.GetCellFormula("2027-12", "B2")
	if len(rows) != 2 || rows[1][1] != "=SUM(A1,2)" || formula != "" || rows[1][12] != "-1098.13" {
		t.Errorf("the workbook has %q, and the formula %q", rows, formula)
	}
	shown, _ := file.GetCellValue("2027-12", "F2", excelize.Options{})
	if rows[1][5] != "46722" || rows[1][16] != "46402" || shown != "2027-12-01" {
		t.Errorf("the dates are held as %q and %q, and the first is shown as %q", rows[1][5], rows[1][16], shown)
	}
	if net, err := file.CalcCellValue("Totals", "B8", excelize.Options{RawCellValue: true}); net != "-1098.13" {
		t.Errorf("the net adds up to %s, %v", net, err)
	}
}

func TestAScheduleOfTwoSheetsNamesTheFlagThatSettlesIt(t *testing.T) {
	s := newShell(t)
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
