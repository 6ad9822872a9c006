package schedule

import (
	"strings"
	"testing"

	"loadline/ui/internal/intake/grid"
)

const (
	detailedList = "Description,Serial,Value\nDozer,D1,100\nGrader,G1,250\nCrane,C1,70\n"
	itsValues    = "100 250 70"
)

func TestARowThatEqualsTheSum(t *testing.T) {
	eachHeading(t, detailedList+"@,,420",
		"Summary; Fleet summary; Recap; Overall; Combined value; Aggregate; Balance; All units; Sum insured; TTL",
		reads(itsValues).check)
	eachHeading(t, detailedList+"@,-,420", "Ridge Excavating; Everything; Trucks and cranes",
		reads(itsValues, "taken for their total").check)
	runCases(t, []textCase{
		{"with nothing to tell it by", threeMachines + "Ridge,400000", reads(threeValues, "taken for their total")},
		{"a machine, by chance", threeMachines + "Crane,400000", reads(threeValues+" 400000", "may be a total")},
		{"with a serial number", detailedList + "Paver,P1,420", reads(itsValues+" 420", "all the other rows")},
		{"all in every column", detailedList + "ALL,ALL,420", reads(itsValues, "taken for their total")},
		{"named in another column", detailedList + ",Ridge,420", reads(itsValues, "taken for their total")},
		{"a summary that is wrong", detailedList + "Summary,,400", reads(itsValues, "$400, but its items add up to $420")},
		{"an item, as the total shows", detailedList + "Small tools,,420\nTotal,,840", reads(itsValues+" 420", "may be a total")},
		{"no descriptions at all", "Item,Value\n,100\n,250\n,900", reads("100 250 900")},
		{"a subtotal, as the total shows", detailedList + "North,,420\nSaw,S1,5\nSouth,,5\nTotal,,425", reads(itsValues + " 5")},
	})
}

func TestSubtotalsAboveTheirRows(t *testing.T) {
	const sections = "Item,Serial,Value\nNorth,,350\nDozer,D1,100\nGrader,G1,250\nSouth,,70\nCrane,C1,70\n"
	runCases(t, []textCase{
		{"unconfirmed", sections, reads(itsValues,
			"Row 2: $350 equals the sum of the rows below, so it was taken for their total. Likewise row 5.")},
		{"confirmed", sections + "Total,,420", reads(itsValues)},
		{"labelled", "Item,Serial,Value\nNorth total,,350\nDozer,D1,100\nGrader,G1,250\nSouth total,,70\nCrane,C1,70", reads(itsValues)},
		{"a pivot table", "Row Labels,Sum of Value\nNorth,350\nDozer,100\nGrader,250\nSouth,70\nCrane,70\nGrand Total,420",
			reads(itsValues)},
		{"under a nameless grand total", strings.Replace(sections, "North", "Ridge,,420\nNorth", 1),
			reads("420 "+itsValues, "rows below", "all the other rows")},
		{"by chance, within a section", "Item,Serial,Value\nTools,,350\nDozer,D1,100\nGrader,G1,250\nCrane,C1,70",
			reads("350 "+itsValues, "may be a total of the rows below")},
		{"by chance, among items", "Item,Serial,Value\nCrane,C1,70\nLaser,,350\nDozer,D1,100\nGrader,G1,250",
			reads("70 350 100 250", "may be a total of the rows below")},
		{"by chance, among three", "Item,Value\nCrane,350\nDozer,100\nGrader,250", reads("350 100 250", "may be a total")},
	})
}

func TestRowsBelowTheTotal(t *testing.T) {
	const closed = detailedList + "Grand total,,420\n"
	runCases(t, []textCase{
		{"a recap", closed + "\nEarthmoving,,350\nLifting,,70\nTotal,,420", reads(itsValues, "the whole list again")},
		{"a recap without a total", detailedList + "Summary by yard\nNorth,,170\nSouth,,250", reads(itsValues, "the whole list again")},
		{"terms", closed + "Rented equipment limit,,5000\nPrior year total,,380\nEmployee tools,,25",
			reads(itsValues, "is not part of it. Likewise rows 7 and 8.")},
		{"deletions", closed + "Deleted this year\nRoller,R1,90", reads(itsValues, "below the file's total")},
		{"a nameless subtotal", detailedList + ",,420\nRoller,R1,90", reads(itsValues + " 90")},
		{"a late addition", closed + "Roller,R1,90", reads(itsValues+" 90", "$90 is in rows below the total")},
		{"another section", detailedList + "Total,,420\nLeased\nTools (limit),,30\nRoller,R1,90\nTotal,,120",
			reads(itsValues+" 30 90", "a term of the policy")},
	})
}

func TestGuessedColumnsNeedATotalThatAgrees(t *testing.T) {
	const guess = "The columns of a PDF are a guess"
	for text, want := range map[string]expectation{
		detailedList:                 reads(itsValues, guess),
		detailedList + "Total,,420":  reads(itsValues),
		detailedList + "Total,,400":  reads(itsValues, "$400, but", guess),
		detailedList + "Ridge,,420":  reads(itsValues, "taken for their total", guess),
		"Total,420\n" + detailedList: reads(itsValues),
	} {
		sheets, err := grid.Decode([]byte(text), hints())
		if err != nil {
			t.Fatal(err)
		}
		sheets[0].Guessed = true
		r, err := (&File{sheets: sheets}).Read(Equipment(), Options{})
		want.check(t, r, err)
	}
}
