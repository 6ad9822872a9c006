package schedule

import (
	"strings"
	"testing"
)

// eachHeading reads a text with each of the headings in place of its @.
func eachHeading(t *testing.T, text, headings string, check func(t *testing.T, r *Reading, err error)) {
	t.Helper()
	for heading := range strings.SplitSeq(headings, "; ") {
		t.Run(heading, func(t *testing.T) {
			r, err := readText(strings.ReplaceAll(text, "@", `"`+heading+`"`), Equipment(), Options{})
			check(t, r, err)
		})
	}
}

func firstItemIs(cells string) func(*testing.T, *Reading, error) {
	return func(t *testing.T, r *Reading, err error) {
		if err != nil {
			t.Fatal(err)
		}
		wantCells(t, r.Rows[0], cells)
	}
}

func TestHeadingsOfValues(t *testing.T) {
	eachHeading(t, "Description,Odometer,@\nDozer,5120,90000\nGrader,880,70000",
		"Sum Insured; TIV; Ins. Val.; Amt of Ins; Limit of Insurance; Stated Amount; RCV; Repl. Cost; Fair Market Value; Net Book Value; "+
			"acquisition_cost; ACQUISITIONCOST; Purchase Price; Est. Value; Vehicle Value; Value as of 12/31/2026; $; USD; Amount; Total; "+
			"Value excl. VAT; Price before tax; BuildingTIV; Current Year Value; Value (US$); Curr Value; Owner's Value; "+
			"Value MM/DD/YY; RCN; Est. Repl.; "+
			"Ammount; Retail; AOI; Insurance",
		reads("90000 70000").check)
}

func TestFiguresThatAreNoMoney(t *testing.T) {
	const list = "Description,Year,@\nDump truck,2015,\"148,220\"\nWater truck,2012,96000"
	eachHeading(t, list,
		"Meter; Last Reading; Current Meter Value; Odo; Total Miles; Engine Hrs; SMU; Curb Weight; GVW (lbs); Weight Limit; Payload; "+
			"Sq Ft; "+
			"Asset ID; EQUIPID; Asset Key; Fleet Ref; Unit #; Barcode; Cost Center; Cost Code; Purchase Order; ZIP; Parcel; Widgets; "+
			"Load Limit; Replacement Wave; Insurance Policy; Amount of Fuel; Annual Premium; Maintenance Cost; Fuel Cost; "+
			"Cost per Mile; Sales Tax; Total Trips; Value Date",
		refuses("the list may have no values").check)
	eachHeading(t, "Description,@\nDump truck,2031\nWater truck,2029",
		"Replacement; Replacement Year; Purchase Yr; FY; Acquisition; Cost Year",
		refuses("the list may have no values").check)
	runCases(t, []textCase{
		{"under a title", "City fleet\nUnit,Dept,Odometer\n4410,Parks,148220\n5127,Roads,96410", refuses("no values")},
		{"no wanted heading", "Ref,Dept,Usage\nA,Parks,148220\nB,Roads,96410", refuses("no values")},
		{"hours with decimals", "Item,Hours\nDozer,4120.25\nGrader,880.75", refuses("no values")},
		{"counts called amounts", "Item,Amount\nSaw,3\nPump,2", refuses("no values")},
		{"an empty column of values", "Item,Meter,Value\nDozer,4120,\nGrader,880,", refuses("no values")},
		{"an unknown heading over decimals", "Item,Emissions\nDozer,4120.2\nGrader,880.751", refuses("no values")},
		{"an unknown heading over cents", "Item,Outlay\nDozer,4120.25\nGrader,880.75", reads("4120.25 880.75", `"Outlay" was taken`)},
		{"an unknown heading over hundreds", "Item,Meter,FY26\nDozer,900,41200\nGrader,800,\"88,000\"",
			reads("41200 88000", `"FY26" was taken`)},
		{"round weights", "Item,Tare\nLowboy,24000\nTag trailer,8000", refuses("no values")},
		{"an unknown heading over dollars", "Item,Outlay\nDozer,$4120\nGrader,$880", reads("4120 880")},
	})
	r, err := readText(strings.Replace(list, "@", "Meter", 1), Equipment(), Options{ValueColumn: "meter"})
	reads("148220 96000").check(t, r, err)
}

func TestColumnsThatOnlySeemToBeTheValue(t *testing.T) {
	runCases(t, []textCase{
		{"a code for the coverage", "Item,Coverage,Value\nSaw,1,100\nPump,2,50", reads("100 50")},
		{"a policy's number", "Item,Value,Insurance Policy\nSaw,100,20441", reads("100")},
		{"perhaps the premium", "Item,Value,Insurance\nSaw,9000,120", refuses("Value or Insurance")},
		{"last year's", "Item,Expiring Value,Renewal Value\nSaw,900,800", reads("800")},
		{"all zeros", "Item,Insured Value,Cost\nSaw,0,100\nPump,$0.00,50", reads("100 50", `"Insured Value" holds no amounts`)},
		{"one part of a location", "Address,Building Value,Contents\nMain St,9000,2000", refuses("Building Value or Contents")},
		{"the other part", "Address,Building,Contents\nMain St,9000,2000", refuses("Building or Contents")},
		{"the sum of its parts", "Address,Building,Contents,BI,Total\nMain St,9000,2000,500,11500", reads("11500")},
		{"a building's number", "Item,Building,Cost\nSaw,1204,900", reads("900")},
	})
}

func TestTotalsWithTaxLose(t *testing.T) {
	const kin = "Total With Taxes; Total incl. VAT; Total w/ Tax; Total Value Including Tax; Total after tax; Total + GST; Gross Total; " +
		"Total (tax included); Total with Freight; Landed Cost; Price inc VAT"
	eachHeading(t, "Description,Qty,Appraised Value,@\nLoader,1,42000,45360\nPump,1,5000,5400", kin, reads("42000 5000").check)
	eachHeading(t, "Description,Qty,Unit Price,@\nLoader,2,42000,90720\nPump,1,5000,5400", kin, reads("84000 5000").check)
	runCases(t, []textCase{
		{"by its figures", "Item,Qty,Price,Tax,Total\nSaw,2,1000,160,2160\nPump,1,5000,400,5400", reads("2000 5000")},
		{"beside a subtotal", "Item,Qty,Unit Cost,Subtotal,VAT,Total\nSaw,2,1000,2000,160,2160", reads("2000")},
		{"without a quantity", "Item,Cost,Sales Tax,Total Cost\nSaw,1000,80,1080", reads("1000")},
		{"unexplained", "Item,Qty,Appraised Value,Total\nSaw,1,1000,1080", refuses("Appraised Value or Total")},
		{"alone", "Item,Total With Taxes\nSaw,1080", reads("1080", `"Total With Taxes" was taken`)},
	})
}

func TestAPriceIsForEach(t *testing.T) {
	const list = "Item,Qty,@\nLight tower,4,9500\nExcavator,1,168000"
	eachHeading(t, list, "Price; Price ($); List Price; Item Price; UnitPrice; Cost Ea.; Cost/Unit; Value per item; Each",
		reads("38000 168000").check)
	eachHeading(t, list, "Total Price; Extended Price; Line Total", reads("9500 168000").check)
	eachHeading(t, "Item,@,Price\nLight tower,4,9500\nExcavator,1,168000",
		"QTY.; Count; Units; # of units; Qty on hand; Pcs; Amount; Unit Count; How many; Quantity Owned; # Items",
		reads("38000 168000").check)
	runCases(t, []textCase{
		{"perhaps of the lot", "Item,Qty,Purchase Price\nSaw,4,900", reads("3600", "multiplied by")},
		{"an unclear count", "Item,Number,Price\nSaw,4,900\nPump,2,50", reads("900 50", "Column B may be a quantity")},
		{"the sum of the prices", "Item,Qty,Price\nSaw,2,100\nPump,3,50\nHoist,3,70\nRidge,8,220",
			reads("200 150 210", "taken for their total", "$220, but")},
		{"a lot", "Item,Qty,Price\nSaw,4,900\nForms,LOT,500", reads("3600 500", "counted once")},
		{"its amount wins", "Item,Qty,Price,Amount\nSaw,4,900,3600", reads("3600")},
		{"already extended", "Item,Qty,Unit Price,Price\nSaw,4,900,3600", reads("3600")},
		{"a cost and its total", "Item,Qty,Cost,Total Cost\nSaw,4,900,3600", reads("3600")},
		{"as the file's total shows", "Item,Qty,Cost\nSaw,4,900\nPump,2,50\nTotal,,3700", reads("3600 100")},
	})
}

func TestScales(t *testing.T) {
	const list = "Item,@\nCrane,1.5\nHoist,2"
	eachHeading(t, list, "Value (MM USD); Value (USD millions); Value ($MM); Value (MM); TIV in millions; value_musd; Limit, US$ mn; "+
		"Value (Mill. USD); ValueUSDMillions",
		reads("1500000 2000000").check)
	eachHeading(t, list, "Value $M; Value (M$); Value (USD m)", reads("1500000 2000000", "by 1,000,000").check)
	eachHeading(t, list, "Value ($000s); Value ('000); Value (000's); Value K; Value (kUSD); Value, thousands; Value ($1,000s); "+
		"Cost (US$000); Value (1000 USD)",
		reads("1500 2000", "by 1,000,").check)
	eachHeading(t, list, "Value (€M); Value (£m)", reads("1500000 2000000", "by 1,000,000", "not in US dollars").check)
	const titled = "@\nItem,Value\nCrane,185\nHoist,20"
	eachHeading(t, titled, "Equipment schedule (in thousands); All values in $000s; US$ thousands; As of 3/1/2027, $'000",
		reads("185000 20000", "multiplied by 1,000").check)
	eachHeading(t, titled, "K & M Paving values; Items over $5,000; Limit $2 million; Deductible $1,000; 3M plant; CAD Services",
		reads("185 20").check)
	eachHeading(t, titled, "Serving thousands of builders; Values rounded to the nearest thousand; Values (M)",
		reads("185 20", "not in single dollars").check)
	runCases(t, []textCase{
		{"a title that the amounts belie", "Values in thousands\nItem,Value\nCrane,640000", reads("640000", "not in single dollars")},
		{"in a column of units", "Item,Value,Unit\nCrane,1.5,USD millions", reads("1.5", "not in single dollars")},
		{"millions that look like dollars", "Item,Value (millions)\nSaw,900", reads("900000000", "multiplied by 1,000,000")},
		{"millions to three places", "Item,Value (MM USD)\nCrane,1.250\nHoist,2.075", reads("1250000 2075000")},
		{"said twice", "Values in thousands\nItem,Value ($000)\nCrane,640", reads("640000", "multiplied by 1,000")},
		{"a total in the same unit", "Item,Value ($M)\nCrane,1.25\nHoist,0.5\nTotal,1.75", reads("1250000 500000", "multiplied")},
	})
}

func TestCurrencies(t *testing.T) {
	eachHeading(t, "Item,Value,@\nDozer,100,USD\nCrane,250,EUR", "Currency; CCY; LOCCURRENCY; Value Currency; Curr. Code; Denomination",
		reads("100 250", "Row 3: the amount is in EUR").check)
	eachHeading(t, "Item,@\nDozer,100", "Value (CAD); Value £; Value in euros; TIV_GBP; Value (C$); Value (A$); Value (R$); Cost (THB)",
		reads("100", "not in US dollars").check)
	runCases(t, []textCase{
		{"any other code", "Item,Value,Currency\nDozer,100,KES\nCrane,250,£\nSaw,5,US$\nPump,7,",
			reads("100 250 5 7", "in KES, and was not converted to US dollars. Likewise row 3.")},
		{"dollars", "Item,Currency,Value\nDozer,US Dollars,100\nCrane,usd,250\nSaw,$,5", reads("100 250 5")},
		{"in a title", "All values in Canadian dollars\nItem,Value\nDozer,100", reads("100", "not in US dollars")},
		{"in the details", "Currency:,GBP\nItem,Value\nDozer,100", reads("100", "not in US dollars")},
		{"in a footnote", "Item,Value\nDozer,100\n\nAmounts are in EUR", reads("100", "not in US dollars")},
	})
}

func TestTheDescription(t *testing.T) {
	want := firstItemIs("description:Tamper value:100")
	eachHeading(t, "@,Kind,Value\nStreets and Drainage,Tamper,100\nOpen Spaces,Auger,250",
		"Department; Dept Description; Division Name; Owner Name; Agency; Assigned To; Lessee; Location; Status Desc; Cost Center Name; "+
			"Insured Name; Notes; Property Of", want)
	eachHeading(t, "Dept,@,Value\nStreets and Drainage,Tamper,100\nOpen Spaces,Auger,250",
		"Equipment Class; Asset Type; Category; Class Description; Item Name; Vehicle or Machine; EQ_DESC; Nomenclature; Body Style; What",
		want)
	for name, text := range map[string]string{
		"codes":         "Type,Gear,Value\nHVY,Tamper,100\nLGT,Auger,250",
		"a class code":  "Class Code,Gear,Value\nEarth-1,Tamper,100\nEarth-2,Auger,250",
		"tags":          "Asset,Type,Value\nA-11,Tamper,100\nA-12,Auger,250",
		"firms":         "Name,Type,Value\nExample Leasing LLC,Tamper,100\nSample Paving Inc.,Auger,250",
		"statuses":      "Description,Item,Value\nIn service,Tamper,100\nIdle,Auger,250",
		"a place's":     "Location Description,Asset Name,Value\nNorth yard,Tamper,100\nSouth yard,Auger,250",
		"a class's":     "Class Description,Description,Value\nCompaction,Tamper,100\nDrilling,Auger,250",
		"by its cells":  "Name,Type,Value\nOld Faithful,Tamper,100\nBig Red,Dump truck,250\nLittle Blue,Loader,70",
		"wordier, idle": "Alpha,Beta,Value\nKept at the north yard,Tamper,100\nKept at the south yard,Crane,250",
	} {
		t.Run(name, func(t *testing.T) {
			r, err := readText(text, Equipment(), Options{})
			want(t, r, err)
		})
	}
	r, err := readText("Department,Value\nStreets,100", Equipment(), Options{})
	reads("100", "no description").check(t, r, err)
	wantCells(t, r.Rows[0], "value:100")
}

func TestYearsModelsAndSerials(t *testing.T) {
	const list = "Description,@,Value\nDozer,2017,100\nGrader,2021,250"
	eachHeading(t, list, "Year Model; Yr. Model; MODELYEAR; Mfg Year; Yr Mfd; Veh Year; Model; Built; MY; Mod Yr; Model Year (YYYY)",
		firstItemIs("description:Dozer value:100 year:2017"))
	eachHeading(t, list, "Replacement Year; Year Purchased; Fiscal Year", firstItemIs("description:Dozer value:100"))
	eachHeading(t, "Description,@,Value\nDozer,Yes,100\nGrader,No,250", "Serial Tracked; Serial; Has VIN; S/N?; Serialized; Model",
		firstItemIs("description:Dozer value:100"))
	eachHeading(t, "Description,Serial Verified,@,Value\nDozer,Y,D1,100\nGrader,N,G1,250",
		"VIN; Serial #; VIN/Serial; SERIALNO; Mfr Serial Number; Chassis No",
		firstItemIs("description:Dozer serial:D1 value:100"))
	for text, want := range map[string]string{
		"Item,Serial Tracked,Value\nDozer,1,100\nGrader,0,250": "description:Dozer value:100",
		"Class,Location,Make,Model,Notes,Value\nHVY,North yard,Cat,320,On the trailer,100": "" +
			"description:Cat 320 make:Cat model:320 value:100",
		"Asset Class,Make,Model,Value\nHeavy,Cat,320,100":                 "description:Cat 320 make:Cat model:320 value:100",
		"Item,Description,Value\nExcavator,Cat 320,100":                   "description:Cat 320 value:100",
		"Item,VIN Status,Value\nDozer,Decoded,100":                        "description:Dozer value:100",
		"Item,Year,Model,Value\nTractor,1999,2020,100":                    "description:Tractor model:2020 value:100 year:1999",
		"Year/Make/Model,Value\n2019 Cat 320,100":                         "description:2019 Cat 320 value:100",
		"Item,Serial,Insured\n,Number,Value\nDozer,D1,100":                "description:Dozer serial:D1 value:100",
		"Owner,Vehicle Make,Vehicle Model,Value\nRidge Co,Ford,F-550,100": "description:Ford F-550 make:Ford model:F-550 value:100",
	} {
		r, err := readText(text, Equipment(), Options{})
		firstItemIs(want)(t, r, err)
	}
}
