package schedule

import (
	"fmt"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestAnAmountIsItsCellAsShownWithItsHeader(t *testing.T) {
	for _, c := range []struct {
		header, format string
		stored         float64
		want           expectation
	}{
		{"Value ($000)", "#,##0.0,", 45250, reads("45250", "multiplied by 1,000")},
		{"Value ($000)", "#,##0", 45.25, reads("45250", "multiplied by 1,000")},
		{"Value ($000)", `0,"K"`, 45250, reads("45250", "multiplied by 1,000")},
		{"Value ($000)", `0"K"`, 45, reads("45000", "multiplied by 1,000", "45K")},
		{"Value (in millions)", "0.0,,", 1254300, reads("1254300")},
		{"Value (in millions)", "0.0,", 1250, reads("1250000")},
		{"Value", `"$"0.00"M"`, 1.254, reads("1254000", "1.254M")},
		{"Value", `"$"0.00,,"M"`, 1254300, reads("1254300")},
		{"Value", "#,##0,", 45250, reads("45250", "no header gives its unit")},
	} {
		t.Run(c.header+" "+c.format, func(t *testing.T) {
			d := newDraft(t, []any{"Item", c.header}, []any{"Dozer", c.stored})
			d.style("B2", excelize.Style{CustomNumFmt: &c.format})
			d.expect(t, Options{}, c.want)
		})
	}
	runCases(t, []textCase{
		{"a suffix is not multiplied again", "Item,Value (in millions)\nCrane,$1.25M\nDozer,0.5", reads("1250000 500000", "1.25M")},
	})
}

func TestAFormulaWithoutAResultUsesTheStoredNumbers(t *testing.T) {
	d := newDraft(t, []any{"Item", "Value ($000)"}, []any{"Dozer", 45000}, []any{"Grader"})
	d.must(d.SetCellFormula(first, "B3", "B2+5000"))
	for _, place := range []string{"B2", "B3"} {
		d.style(place, excelize.Style{CustomNumFmt: new("0,")})
	}
	d.expect(t, Options{}, reads("45000 50000", "multiplied", "worked out as $50,000"))
}

func TestAFootnoteMarkIsNoPartOfAnAmount(t *testing.T) {
	for _, cell := range []string{
		"$45,000¹", "45000¹²", "45,000 ¹,²", "$45,000*", "45,000 **", "*45,000", "45,000†", "45,000 (1)", "$45,000(2)(3)", "45,000 [a]",
		"45,000 (b)", "45,000 (Note 2)", "¹ $45,000", "45,000⁽¹⁾", "45,000.00ᵃ",
	} {
		r, err := readText("Item\tSerial\tValue [a]\nDozer\tD-1²\t"+cell+"\nSaw\tS-1\t500\nTotal*\t\t45,500¹", Equipment(), Options{})
		reads("45000 500").check(t, r, err)
		wantCells(t, r.Rows[0], "description:Dozer serial:D-1 value:45000")
	}
	runCases(t, []textCase{{"brackets alone are a sign", "Item,Value\nDozer,100\nCredit,$(1)\nRefund,(12)", reads("100", "below zero")}})
}

func TestKindsOfColumn(t *testing.T) {
	var cases []textCase
	for _, header := range []string{"Number on hand", "Num Owned", "No. in service",
		"# Leased", "Units in stock", "Number of machines", "Total owned",
		"Total Number", "Number Needed", "Inventory on hand"} {
		cases = append(cases, textCase{header, "Item," + header + ",Price\nPlate,12,1900\nSignal,4,500", reads("22800 2000")})
	}
	runCases(t, append(cases, []textCase{
		{"counts that start like row numbers", "Item,Number on hand,Price\nA,1,100\nB,2,200\nC,4,50", reads("100 400 200")},
		{"a stock number", "Item,Stock No,Price\nPlate,1200,1900\nSignal,4100,500", reads("1900 500")},
		{"a count of something else", "Item,Number of axles,Price\nLowboy,3,1900\nTag,2,500", reads("1900 500")},
		{"a count of who knows what", "Item,Number of widgets,Price\nLowboy,3,1900\nTag,2,500", reads("1900 500", "may be a quantity")},
		{"colons", "Machine:,Quantity:,Unit cost:,Used for\nBoard,4,5200,Lanes", reads("20800")},
		{"one colon", "Description,Qty,Unit cost:,Used for\nBoard,4,5200,Lanes", reads("20800")},
		{"details above", "Item:,Acme fleet,Limit:,see below\nName,Cost\nBoard,5200", reads("5200")},
		{"one machine", "Gear,Bought from,Cost,Kept at,Driver,Paint\nDrill,Dealer,139990,North pit,Day crew,Yellow", reads("139990")},
		{"zeros in a reference", "Item,Ref,Value\nSaw,K-000,840\nPump,000000-000,500", reads("840 500")},
		{"zeros in a title", "Schedule of values 2026-000-17\nItem,Value\nSaw,840", reads("840")},
	}...))
}

func TestALinkIsNoDescription(t *testing.T) {
	r, err := readText("Called,See,Cost\nBreaker,example.com/hydraulic-breaker-for-excavator,28400", Equipment(), Options{})
	reads("28400").check(t, r, err)
	wantCells(t, r.Rows[0], "description:Breaker value:28400")
}

func TestTheUnitNumber(t *testing.T) {
	for _, header := range []string{"Unit #", "Unit", "Unit No.", "Fleet Number", "Asset Tag", "Equipment ID", "Eq #"} {
		r, err := readText(header+",Description,Value\nE-07,Dozer,100\n0112,Saw,50\nT-3,Pump,20", Equipment(), Options{})
		reads("100 50 20").check(t, r, err)
		wantCells(t, r.Rows[1], "description:Saw unit:0112 value:50")
	}
	for _, text := range []string{"Unit,Value\nDozer,100\nSaw,50", "Item #,Description,Unit,Value\n1,Dozer,EA,100\n2,Saw,EA,50"} {
		r, err := readText(text, Equipment(), Options{})
		reads("100 50").check(t, r, err)
		wantCells(t, r.Rows[1], "description:Saw value:50")
	}
}

func TestLienholdersAndUnusedColumns(t *testing.T) {
	r, err := readText("Description,Serial,Lienholder,Lienholder address,Color,Empty,Value\n"+
		"Dozer,D1,Oxlip Bank,1 Quay St,Red,,100\nSaw,S1,None,,,,50\nPump,P1,Paid off,,,,20\n"+
		"Lift,,OXLIP BANK,,,,75\nCrane,C1,Tarn Credit,,,,900\nJib,J1,Owned,,,,8", Equipment(), Options{})
	reads("100 50 20 75 900 8").check(t, r, err)
	if got := fmt.Sprint(r.Liens(), r.UnusedNames()); got != "[{Oxlip Bank 1 Quay St [2 5] [D1]} {Tarn Credit  [6] [C1]}] [Color]" {
		t.Error(got)
	}
}
