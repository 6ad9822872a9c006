package schedule

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"loadline/ui/internal/intake/grid"

	"loadline/ui/internal/files"
)

func readSample(name string) (*Reading, error) {
	file, err := Open(files.Computer, filepath.Join("testdata", name), nil)
	if err != nil {
		return nil, err
	}
	return file.Read(Equipment(), Options{})
}

func TestSamples(t *testing.T) {
	for name, want := range map[string]expectation{
		"clean.csv":       reads("185000 640000 52500.5 14000 9500"),
		"broker.csv":      reads("185000 640000 52500"),
		"quantities.tsv":  reads("29000 22000 18400"),
		"semicolons.csv":  reads("1250000 98500.5 4000"),
		"two-values.csv":  refuses("Cost New or Replacement Cost"),
		"wrong-total.csv": reads("210000 180000", "$400,000, but its items add up to $390,000"),
		"absent.csv":      refuses("there is no file"),
		".":               refuses("it is a folder"),
	} {
		t.Run(name, func(t *testing.T) {
			r, err := readSample(name)
			want.check(t, r, err)
		})
	}
}

func TestABrokersFileAccountsForEveryRow(t *testing.T) {
	r, err := readSample("broker.csv")
	if err != nil {
		t.Fatal(err)
	}
	wantCells(t, r.Rows[0], "description:Excavator – long reach make:Caterpillar model:320 serial:0045871 value:185000 year:2021")
	var skipped []int
	for _, s := range r.Skipped {
		skipped = append(skipped, s.Row)
	}
	got := fmt.Sprint(r.HeaderRow, skipped, r.FileTotal.Decimal,
		r.Sources[7])
	if got != "4 [1 2 5 8 9 12 13 14] 877500 {H AMOUNT OF INSURANCE $185,000.00}" {
		t.Error(got)
	}
}

func TestTheValueColumn(t *testing.T) {
	runCases(t, []textCase{
		{"insured over value", "Item,Value,Insured Value\nDozer,900,700", reads("700")},
		{"value over cost", "Item,Cost New,Current Value\nDozer,900,700", reads("700")},
		{"last year's loses", "Item,Expiring Limit,Value\nDozer,900,700", reads("700")},
		{"two years", "Item,2026 Value,2027 Value\nDozer,900,700", refuses("2026 Value or 2027 Value")},
		{"years alone", "Description,2026,2027\nDozer,900,700", refuses("2026 or 2027")},
		{"another limit", "Item,Rental Limit,Value\nDozer,900,700", refuses("Rental Limit or Value")},
		{"an agreed value", "Item,Value,Agreed Value\nDozer,900,700", refuses("Value or Agreed Value")},
		{"twins", "Item,Value,Value\nDozer,900,700", refuses("Value (column B) or Value (column C)")},
		{"not the premium", "Item,Premium,Hours,ACV\nDozer,$90,4100,700", reads("700")},
		{"no word breaks", "ITEM,COSTNEW,INSUREDVALUE\nDozer,900,700", reads("700")},
		{"the insured's name", "Insured,Item,Cost\nRidge,Dozer,700", reads("700", "holds no amounts")},
		{"left empty", "Item,Cost,Insured Value\nDozer,900,", reads("900", `"Insured Value" holds no amounts`)},
		{"unknown name", "Description,Year,Wert\nDozer,2020,900", reads("900", `"Wert" was taken`)},
		{"only hours", "Description,Year,Hours\nDozer,2020,900", refuses("No column looks like")},
		{"in thousands", "Item,Value ($000)\nDozer,1.5", reads("1500", "multiplied by 1,000")},
		{"thousands below", "Item,Value\n,($000s)\nDozer,185", reads("185000", "multiplied by 1,000")},
		{"thousands in a title", "All figures in thousands\nItem,Value\nDozer,185", reads("185000", "multiplied by 1,000")},
		{"split header", "Item,Cost,Insured\nDescription,New,Value\nDozer,900,700", reads("700")},
		{"group names", "Machine,,Money\nDescription,Year,Value\nDozer,2020,700", reads("700")},
		{"details above", "Insured:,Ridge\nDeductible:,1000\nItem,Value\nDozer,700", reads("700")},
		{"an item above", "Crane,900\nItem,Value\nDozer,700", reads("700", "above the header")},
	})
}

func TestQuantities(t *testing.T) {
	runCases(t, []textCase{
		{"unit alone", "Item,Qty,Value each\nBox,3 ea,100\nPump,0,50", reads("300")},
		{"total wins", "Item,Qty,Unit Value,Total Value\nBox,3,100,299", reads("299")},
		{"bare total wins", "Item,Qty,Unit Value,Extended\nBox,3,100,299", reads("299")},
		{"value and total", "Item,Qty,Value,Total\nBox,3,100,300", reads("300")},
		{"unit split over rows", ",,Unit\nItem,Qty,Value\nBox,3,100", reads("300")},
		{"neither", "Item,Qty,Value\nBox,3,100", reads("100", "not multiplied")},
		{"settled by the total", "Item,Qty,Value\nBox,3,100\nPump,1,50\nTotal,4,150", reads("100 50")},
		{"all ones", "Item,Qty,Value\nBox,1,100", reads("100")},
		{"blank", "Item,Qty,Unit Cost\nBox,,100\nPump,2,50", reads("100 100", "counted once")},
		{"unreadable", "Item,Qty,Unit Cost\nBox,a few,100\nPump,2,50", reads("100", `"a few"`)},
		{"unknown name", "Item,Stock,Unit Cost\nBox,3,100", reads("100", "no quantity was found")},
	})
}

func TestAmounts(t *testing.T) {
	for text, want := range map[string]expectation{
		"$ 1,250,000.50":     reads("1250000.5"),
		"1.250.000":          reads("1250000"),
		"1\u00a0250,5":       reads("1250.5"),
		"1'250.50 USD":       reads("1250.5"),
		"210 000":            reads("210000"),
		"210'000":            reads("210000"),
		"7,250":              reads("7250"),
		"１２５０":               reads("1250"),
		"1.85E+05":           reads("185000"),
		"52500.499999999993": reads("52500.5"),
		"52500.505":          reads("52500.51", "rounded to $52,500.51"),
		"1850,000":           reads("1850", "three decimals"),
		"1.2M":               reads("1200000", "read as $1,200,000"),
		"€900":               reads("900", "not in US dollars"),
		"100,000,000,000":    reads("100000000000"),
		"100,000,000,001":    refuses("over the $100 billion"),
		"1.234":              refuses("$1.23 (decimal point) or $1,234 (decimal comma)"),
		"(500)":              refuses("below zero"),
		"500-":               refuses("below zero"),
		"1,25,000":           refuses("not an amount"),
		"about 500":          refuses("not an amount"),
		"500-600":            refuses("not an amount"),
		"3/1/27":             refuses("not an amount"),
		"5%":                 refuses("not an amount"),
		"#REF!":              refuses("not an amount"),
		"1e10000":            refuses("not an amount"),
	} {
		t.Run(text, func(t *testing.T) {
			r, err := readText("Item\tValue\nDozer\t"+text, Equipment(), Options{})
			want.check(t, r, err)
		})
	}
	runCases(t, []textCase{
		{"settled by another row", "Item;Value\nA;1.234\nB;5,50", reads("1234 5.5")},
		{"settled by another column", "Item;Cost;Value\nA;1.500,00;1.234", reads("1234")},
		{"one slip flips nothing", "Item;Value\nA;7,250\nB;185,00", refuses("Row 2")},
		{"two styles", "Item;Value\nA;1,250.50\nB;185,00", reads("1250.5 185", "two styles")},
		{"a point among cents", "Item;Value\nA;185.000\nB;5.50", reads("185 5.5", "three decimals")},
		{"everyday blanks", "Item,Value\nA,N/A\nB,$ -\nC,$0.00\nD,Included\nE,\nF,5", reads("5")},
	})
}

func TestTotals(t *testing.T) {
	const top = "Description,Serial,Value\nDozer,D1,100\nGrader,G1,250\n"
	runCases(t, []textCase{
		{"unlabelled", top + ",,350\nCrane,C1,70\n,,420", reads("100 250 70")},
		{"unlabelled and wrong", top + ",,360", reads("100 250", "$360, but its items add up to $350")},
		{"label in another column", top + ",Total:,350", reads("100 250")},
		{"label after a name", top + "Earthmovers total,,350\nCrane,C1,70\nCranes total,,70", reads("100 250 70")},
		{"label before a name", top + "Total north yard,,350", reads("100 250")},
		{"wrong subtotal", top + "Subtotal,,300\nCrane,C1,70\nTotal,,420", reads("100 250 70", "Row 4: the total is $300")},
		{"total that misses rows", top + "\nCrane,C1,70\nTotal,,70", reads("100 250 70", "$70, but its items add up to $420")},
		{"rows below the total", top + "Total,,350\nCrane,C1,70", reads("100 250 70", "$70 is in rows below")},
		{"total on top", "Item,Value\nTotal,350\nDozer,100\nGrader,250", reads("100 250")},
		{"a lot's total", top + "Small tools total,,90", reads("100 250 90", "may be a total")},
		{"footer", top + "Total,,350\nDeductible,,1000", reads("100 250")},
		{"a total station", top + "Total station,,90\nCrane,C1,70", reads("100 250 90 70")},
		{"Total is a make", "Make,Description,Value\nTotal,Drill,90", reads("90")},
		{"section's name", "Item,Value\nEarthmovers,\nDozer,100\nGrader,250\nEarthmovers,350\nCrane,70", reads("100 250 70")},
		{"any name", top + "Everything,,350", reads("100 250", "taken for their total")},
		{"coincidence", top + "Crane,C1,350", reads("100 250 350")},
		{"heading with its total", "Item,Serial,Value\nEarthmovers,,350\nDozer,D1,100\nGrader,G1,250", reads("100 250", "rows below")},
		{"no description", top + ",,30\nCrane,C1,70", reads("100 250 30 70", "no description")},
		{"label beside a description", top + "Earthmovers,Subtotal,350\nCrane,C1,70", reads("100 250 70")},
		{"label under the makes", "Item,Make,Value\nDozer,Cat,100\nGrader,Cat,250\nYard,Total,350", reads("100 250 350", "may be a total")},
		{"spaced out", top + "T O T A L,,360", reads("100 250", "$360, but")},
		{"named subtotals", top + "Earthmoving,,350\nCrane,,70\nHoist,,20\nLifting,,90",
			reads("100 250 70 20", "their total. Likewise row 7")},
		{"called a value", top + "Schedule value,,350", reads("100 250")},
		{"called a value and wrong", top + "Schedule value,,400", reads("100 250 400", "a term of the policy")},
		{"a limit", top + "Maximum any one loss,,5000", reads("100 250 5000", "a term of the policy")},
		{"deductibles", top + "Deductible per occurrence,,1000\nTheft deductible,,2500", reads("100 250")},
		{"an item with a deductible", top + "Crane (special deductible),,900", reads("100 250 900", "a term of the policy")},
		{"carried forward", top + "Carried forward,,350\nBrought forward,,350\nCrane,C1,70\nTotal,,420", reads("100 250 70")},
	})
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	runCases(t, []textCase{
		{"old Mac line ends", "Item,Value\rDozer,100\rGrader,250", reads("100 250")},
		{"declared separator", "sep=;\nItem;Value\nDozer, big;100", reads("100")},
		{"commas in titles", "Ridge, Inc.\nMarch 1, 2027\nItem;Value\nDozer;100,5", reads("100.5")},
		{"space after separator", "Item, Value\n\"Dozer, big\", \"1,100\" ", reads("1100")},
		{"inch marks", "Item,Value\n36\" bucket,100\n\"Big Red\" crane,250\n\"48\"\" bucket\",70", reads("100 250 70")},
		{"unclosed quote", "Item,Value\n\"Dozer,100\nGrader,250", reads("100 250")},
		{"ditto marks", "Item,Value\nDozer,100\n\",250\n\",70", reads("100 70", "joins several lines")},
		{"unquoted thousands", "Item,Value\nDozer,185,000\nGrader,250", reads("250", "more cells")},
		{"unquoted in every row", "Item,Value\nDozer,185,000\nGrader,250,000", refuses("more cells")},
		{"unquoted into a spare column", "Item,Value,Notes\nDozer,185,000", reads("185", "may be 185,000")},
		{"unquoted comma in text", "Item,Year,Value\nCrane, big,2020,900\nDozer,2019,250", reads("250", "more cells")},
		{"spare separators", "Item,Value\nDozer,100,,\nGrader,250", reads("100 250")},
		{"another separator", "Item,Value\nDozer,100\nCrane;25000\nGrader,250", reads("100 250", "may be an item")},
		{"copied from a PDF", "Dozer 185,500\nGrader 250,500", refuses("a cell of its own")},
		{"repeated header", "Item,Value\nDozer,100\nPage 1\nITEM,VALUE\nGrader,250", reads("100 250")},
		{"second table", "Item,Year,Value\nDozer,2020,100\n\nItem,Value,Year\nGrader,250,2019", reads("100 250", "another table")},
		{"unclear second table", "Item,Value\nDozer,100\n\nItem,Cost,ACV\nGrader,250,200", refuses("row 4 starts another table")},
		{"repeated split header", "Item,Cost,Insured\nDescription,New,Value\nA,900,100\nItem,Cost,Insured\nDescription,New,Value\n" +
			"B,900,250", reads("100 250")},
		{"second table's style", "Item;Value\nA;100\nYear;Item;Value\n2020;B;1.250", refuses("another table")},
		{"another code page", "Item,Value\n\xca\xf0\xe0\xed,100", refuses("save it as UTF-8")},
		{"empty", " \n,,\n", refuses("empty")},
		{"header only", "Item,Value\n", refuses("no rows")},
		{"PDF", "%PDF-1.7", refuses("PDF")},
		{"old workbook", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", refuses("old .xls")},
		{"web page", "<html><table>", refuses("web page")},
		{"picture", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x01\x02\x08\x06", refuses("not a spreadsheet")},
	})
}

func TestTextIsMadeHarmless(t *testing.T) {
	text := "Item,Serial,Value\n\"\x1b[31mDo\u202ezer\x1b]0;title\x07\n\u009b2J big\x00\",=\"007\",100\n" + strings.Repeat("é", 600) +
		",0 07,250"
	r, err := readText(text, Equipment(), Options{})
	reads("100 250", "Row 3: \"ééé", `"007" is also in row 2`).check(t, r, err)
	wantCells(t, r.Rows[0], "description:Dozer big serial:007 value:100")
	if got := r.Rows[1].Cells["description"]; got != strings.Repeat("é", 500) {
		t.Errorf("the long description has %d bytes", len(got))
	}
	if got := fmt.Sprint(r.Repeats); got != "[{007 [2 3]}]" {
		t.Errorf("repeats are %s", got)
	}
}

func TestLimits(t *testing.T) {
	most := "Item,Value\n" + strings.Repeat("Saw,1\n", grid.MaxItems)
	if r, err := readText(most, Equipment(), Options{}); err != nil || r.Total.String() != "100000" {
		t.Errorf("100,000 rows: %v", err)
	}
	runCases(t, []textCase{
		{"one row more", most + "Saw,1", refuses("100,000 rows")},
		{"many rows more", most + most, refuses("100,000 rows")},
		{"columns", "Item,Value" + strings.Repeat(",x", 300), refuses("256 columns")},
		{"size", strings.Repeat("x", grid.MaxFileSize+1), refuses("50 MB")},
	})
}
