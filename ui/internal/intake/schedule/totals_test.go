package schedule

import "testing"

const threeMachines = "Description,Value\nExcavator,185000\nDozer,120000\nLoader,95000\n"

const threeValues = "185000 120000 95000"

func TestTotalsOutsideTheColumnOfAmounts(t *testing.T) {
	const differs = "is $450,000, but its items add up to $400,000"
	runCases(t, []textCase{
		{"above the header", "Total insured value:,450000\n\n" + threeMachines, reads(threeValues, differs)},
		{"in a title's own cell", "\"TIV $450,000\"\n" + threeMachines, reads(threeValues, differs)},
		{"in a footer's own cell", threeMachines + "\"Total: $450,000\",", reads(threeValues, differs)},
		{"one column off", "Description,Value,Notes\nA,150000,\nB,250000,\nTotal,,450000", reads("150000 250000", differs)},
		{"that agrees", "Total,400000\n" + threeMachines, reads(threeValues)},
		{"said once", "Total,450000\n" + threeMachines + "Total,450000", reads(threeValues, differs)},
		{"of something else", "Total items,300\nTotal premium,4500\n" + threeMachines, reads(threeValues)},
		{"of another column", "Item,Cost New,Value\nA,900,100\nB,800,250\nTotal,1700,", reads("100 250")},
	})
}

func TestTotalsThatPassForItems(t *testing.T) {
	runCases(t, []textCase{
		{"above their rows", "Item,Value\nEarthmoving,400\nExcavator,250\nDozer,150\nPaving,50\nRoller,50",
			reads("250 150 50", "Row 2: $400 equals the sum of the rows below, so it was taken for their total. Likewise row 5.")},
		{"pairs of like machines", "Item,Value\nPump,40\nPump,40\nSaw,15\nSaw,15", reads("40 40 15 15")},
		{"called all", threeMachines + "\nAll equipment,390000", reads(threeValues, "$390,000")},
		{"outdated, under any name", threeMachines + "\nRidge fleet,390000", reads(threeValues+" 390000", "may be an outdated total")},
		{"a count and a zip code", threeMachines + "Item count,3\nZip,98101", reads(threeValues)},
		{"tax", threeMachines + "Sales tax,32000", reads(threeValues+" 32000", "a term of the policy")},
		{"the list twice", threeMachines + threeMachines, reads(threeValues+" "+threeValues, "Row 6: the whole list starts again")},
	})
}

func TestUnitsThatChangeEveryAmount(t *testing.T) {
	runCases(t, []textCase{
		{"x1000", "Item,Value x1000\nCrane,185", reads("185000", "multiplied by 1,000")},
		{"x $1,000", "Item,\"Value (x $1,000)\"\nCrane,185", reads("185000", "multiplied by 1,000")},
		{"a threshold", "Item,Value (max 1000)\nCrane,185", reads("185")},
		{"M", "Item,Value (M)\nCrane,185", reads("185", "not in single dollars")},
		{"in a footnote", "Item,Value\nCrane,185\nHoist,120\n\nNote: values in $000s", reads("185 120", "not in single dollars")},
	})
}

func TestRowsThatContradictThemselves(t *testing.T) {
	const header = "Item,Qty,Unit Value,Total Value\n"
	runCases(t, []textCase{
		{"a total not extended", header + "Saw,3,2000,6000\nPump,2,5000,5000", reads("6000 5000", "though 2 at $5,000 each is $10,000")},
		{"a rounded unit", header + "Saw,3,333,1000", reads("1000")},
		{"columns of different things", header + "Saw,3,2000,4000\nPump,2,5000,7000", reads("4000 7000")},
		{"not to be insured", "Item,Value,Insure?\nDozer,100,Y\nSaw,25,N", reads("100 25", `"Insure?" says "N"`)},
		{"an amount in the description", threeMachines + "Roller $25000,", reads(threeValues, "not in a cell of its own")},
		{"a deductible in a note", threeMachines + "Deductible $2500,", reads(threeValues)},
	})
}
