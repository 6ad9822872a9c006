package schedule

import "testing"

func TestAmountsOutOfPlace(t *testing.T) {
	runCases(t, []textCase{
		{"one cell to the right", "Item,Value,Notes\nDozer,100,\nGrader,,25000", reads("100", `"Notes" holds "25000"`)},
		{"a line one cell short", "Item,Year,Serial,Value\nDozer,2020,D1,100\nGrader,G1,25000", reads("100", `"Serial" holds "25000"`)},
		{"a total left blank", "Item,Qty,Unit Value,Total Value\nBox,3,100,300\nPump,1,50,", reads("300", `"Unit Value" holds "50"`)},
		{"no value and nothing astray", "Item,Serial,Value,Hours\nDozer,4587,100,2900\nGrader,9912,,4100", reads("100")},
		{"the year slips under the amount", "Item,Serial,Value,Year\nDozer,D1,100,2020\nGrader,25000,2019",
			reads("100 2019", "may be the year")},
		{"a comma pushes the year along", "Item,Year,Value,Notes\nCrane, big,2020,900", reads("2020", "left blank", "may be the year")},
		{"an amount like a year", "Item,Year,Value\nSaw,,2000\nPump,2019,1950", reads("2000 1950")},
		{"unquoted thousands with no header", "Dozer,185,000", reads("185", "No header", "may be 185,000")},
		{"two lists side by side", "Item,Value,,Item,Cost\nDozer,100,,Crane,70", reads("100", "side by side")},
	})
}

func TestItemsThatTheFileSetsApart(t *testing.T) {
	runCases(t, []textCase{
		{"by a status", "Item,Status,Value\nDozer,Active,100\nGrader,SOLD 3/1,250",
			reads("100 250", `Row 3: counted as an item, though it says "SOLD 3/1"`)},
		{"not by part of a word", "Item,Value\nSoldering station,100", reads("100")},
		{"by a heading", "Item,Value\nDELETED ITEMS\nDozer,100\nAdditions\nGrader,250\nSummary\nAll,90",
			reads("100 250 90", `"DELETED ITEMS". Likewise row 7.`)},
		{"by a currency", "Item,Make,Value,Currency\nPlotter,CAD,100,USD\nCrane,,250,CAD", reads("100 250", "Row 3: the amount is in CAD")},
	})
}
