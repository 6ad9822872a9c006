package schedule

import "testing"

func TestAnsweringQuestions(t *testing.T) {
	file, err := Paste("Item;Cost New;Replacement Cost\nDozer;310.000;365.000")
	if err != nil {
		t.Fatal(err)
	}
	_, err = file.Read(Equipment(), Options{})
	options := wantQuestion(t, err, WhichValueColumn).Answer(1, Options{})
	_, err = file.Read(Equipment(), options)
	r, err := file.Read(Equipment(), wantQuestion(t, err, WhichStyle).Answer(1, options))
	reads("365000").check(t, r, err)
}

func TestOptions(t *testing.T) {
	const text = "Item,Qty,Cost New,Value,Total Cost\nBox,3,900,100,2700\nTotal eclipse,1,50,70,50"
	for name, c := range map[string]struct {
		options Options
		want    expectation
	}{
		"by header":      {Options{ValueColumn: " cost  NEW"}, reads("900 50", "not multiplied", "may be a total")},
		"by letter":      {Options{ValueColumn: "e", IsItem: map[int]bool{3: true}}, reads("2700 50")},
		"no such column": {Options{ValueColumn: "Limit"}, refuses("Cost New, Value or Total Cost")},
		"no such sheet":  {Options{Sheet: "Tools"}, refuses("only a workbook")},
		"multiplied":     {Options{Mapping: map[string]int{"value": 3, Quantity: 1}, IsItem: map[int]bool{3: false}}, reads("300")},
		"never twice": {Options{Mapping: map[string]int{"value": 4, Quantity: 1}, IsItem: map[int]bool{3: false}},
			reads("2700", "not multiplied")},
		"outside the table": {Options{Mapping: map[string]int{"make": 9}}, refuses("from 1 to 5")},
		"no value":          {Options{Mapping: map[string]int{"value": -1}}, refuses("every item needs one")},
	} {
		t.Run(name, func(t *testing.T) {
			r, err := readText(text, Equipment(), c.options)
			c.want.check(t, r, err)
		})
	}
}

func TestPastedRowsWithoutAHeader(t *testing.T) {
	const guessed = "No header row"
	r, err := readText("1\tHydraulic excavator\t2021\tCat\t320\tB4CD11902\t$185,000\n"+
		"2\tCrawler crane\t2016\tGrove\t999\t0045871\t$640,000\n", Equipment(), Options{})
	reads("185000 640000", guessed).check(t, r, err)
	wantCells(t, r.Rows[1], "description:Crawler crane make:Grove model:999 serial:0045871 value:640000 year:2016")

	runCases(t, []textCase{
		{"one row", "Dozer\t185000", reads("185000", guessed)},
		{"a header word as an item", "Equipment\t2500\nDozer\t900", reads("2500 900", guessed)},
		{"two columns of figures", "Dozer\t900\t700\nGrader\t500\t400", refuses("column B (900) or column C (700)")},
		{"perhaps a quantity", "Box\t4\t900\nPump\t2\t500", reads("900 500", guessed, "may be a quantity")},
		{"years only", "Dozer\t2019\nGrader\t2020", refuses("No column looks like")},
		{"a year missing a digit", "Dozer\t2019\t900\nGrader\t202\t700", refuses("More than one column")},
	})
}

func TestOtherLists(t *testing.T) {
	description := Column{Key: "description"}
	limit := Column{Key: "limit", Label: "Limit", Kind: Money, Main: true}
	reported := Column{Key: "value", Label: "Value", Kind: Money, Main: true, AllowZero: true}
	locations := []Column{
		description, limit,
		{Key: "group1_rate", Kind: Rate, Headers: []string{"group I"}, Required: true},
		{Key: "group2_rate", Kind: Rate, Headers: []string{"group II"}, Required: true},
		{Key: "protection_class", Kind: Count, Headers: []string{"PC"}},
		{Key: "media_limit", Kind: Money, Headers: []string{"media"}},
	}
	exhibitions := []Column{description, {Key: "days", Kind: Count}, limit}
	representatives := []Column{description, limit, {Key: "count", Kind: Count, Headers: []string{"number"}}}
	reports := []Column{description, {Key: "month", Kind: Month, Required: true}, reported,
		{Key: "construction", Kind: Choice, Choices: []Alternative{{"frame", "Wood frame"}, {"fire-resistive", "Fire resistive"}}}}
	losses := []Column{
		{Key: "date", Kind: Date, Headers: []string{"date of loss"}}, description, {Key: "open", Kind: Flag, Headers: []string{"status"}},
		{Key: "incurred", Kind: Money, Main: true, AllowZero: true, Headers: []string{"total incurred", "total"}},
	}

	for _, c := range []struct {
		name    string
		columns []Column
		text    string
		want    expectation
		first   string
	}{
		{"locations", locations, "Location,Media Limit,Limit,Group II Rate,Group 1 Rate,PC\nMain St,\"5,000\",90000,0,0.125,4",
			reads("90000"), "description:Main St group1_rate:0.125 group2_rate:0 limit:90000 media_limit:5000 protection_class:4"},
		{"locations without rates", locations, "Location,Limit,Group I\nMain St,90000,high",
			reads("90000", `"group2_rate"`, `"high" is not a rate`), "description:Main St limit:90000"},
		{"locations pasted", locations, "Main St\t90000\t.125\t.05\t4",
			reads("90000", "No header"), "description:Main St group1_rate:0.125 group2_rate:0.05 limit:90000 protection_class:4"},
		{"exhibitions", exhibitions, "Show,No. of days,Value\nBoat show,9,40000", reads("40000"),
			"days:9 description:Boat show limit:40000"},
		{"representatives", representatives, "Name,Qty,Limit each,Total limit\nWest,3,5000,15000", reads("5000"),
			"count:3 description:West limit:5000"},
		{"representatives numbered", representatives, "Number,Rep,Territory,Limit\n1,West,Oregon,5000\n2,East,Maine,4000",
			reads("5000 4000", "only counts the rows"), "description:West limit:5000"},
		{"representatives' total", representatives, "Name,Count,Total limit\nWest,3,15000", reads("15000", "the whole count"),
			"count:3 description:West limit:15000"},
		{"reports", reports, "Month,Construction,Value\nJan-27,WOOD FRAME,0\n2/28/2027,Fire Resistive,500\n,,500",
			reads("0 500"), "construction:frame month:2027-01 value:0"},
		{"reports pasted", reports, "Barn\t2027-01\tframe\t900", reads("900", "No header"),
			"construction:frame description:Barn month:2027-01 value:900"},
		{"reports day first", reports, "Month,Construction,Value\n01/02/2027,straw,900",
			reads("900", "one of frame or fire-resistive", "month first"), "month:2027-01 value:900"},
		{"losses", losses, "Claim No,Report Date,Date of Loss,Description,Limit,Total Paid,Reserve,Total Incurred,Status\n" +
			"7,3/9/27,3/1/27 2:30 PM,Theft,90000,400,500,900,Re-opened\n8,4/2/27,2027-04-01,Fire,90000,0,0,0,C",
			reads("900 0"), "date:2027-03-01 description:Theft incurred:900 open:true"},
		{"losses pasted", losses, "3/1/2027\tTheft of a saw\t900\tClosed", reads("900", "No header"),
			"date:2027-03-01 description:Theft of a saw incurred:900"},
		{"losses unclear", losses, "Date,Total Paid,Status\n31/1/27,900,Denied",
			reads("900", `"Total Paid" was taken`, "not a date", "open or closed"), "incurred:900"},
		{"bare values", []Column{reported}, "1,250,000\n0\n980,000\n", reads("1250000 0 980000", "No header"), "value:1250000"},
		{"bare values without a key", []Column{{Kind: Money, Main: true}}, "Jan\t100\nFeb\t250", reads("100 250", "No header"), ":100"},
		{"bare values across", []Column{reported}, "Values\t100\t0\t250", reads("100 0 250", "side by side", "No header"), "value:100"},
		{"bare values under months", []Column{reported}, "Jan\tFeb 2027\tMarch\tTotal\n100\t200\t250\t550",
			reads("100 200 250", "side by side", "No header"), "value:100"},
		{"bare values in one row of a table", []Column{reported}, "Year\tMonth\tValue\n2027\t1\t250", reads("250"), "value:250"},
		{"bare values with a gap", []Column{reported}, "Month,Value\nJan,100\nFeb,\nMar,250", reads("100 250", "Row 3: no amount was read"),
			"value:100"},
		{"bare values newest first", []Column{reported}, "Month,Value\n2/28/27,100\n1/31/27,250",
			reads("100 250", `"1/31/27" does not follow`), "value:100"},
		{"bare values with a total", []Column{reported}, "Value\n100\n200\n400\n700", reads("100 200 400", "taken for their total"),
			"value:100"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r, err := readText(c.text, c.columns, Options{})
			c.want.check(t, r, err)
			wantCells(t, r.Rows[0], c.first)
		})
	}
}
