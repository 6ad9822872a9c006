package schedule

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
)

// summary writes a loss run on one line: each loss's date and amount, then its period.
func summary(r *Reading) string {
	var parts []string
	for _, loss := range r.Losses() {
		parts = append(parts, fmt.Sprint(loss.Date, "=", loss.Incurred))
	}
	return strings.Join(append(parts, fmt.Sprintf("[%s %s]", r.From, r.Valued)), " ")
}

func loadSample(t *testing.T, path string) *File {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", path))
	if err != nil {
		t.Fatal(err)
	}
	file, err := Load(filepath.Base(path), strings.NewReader(string(data)), nil)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestMadeUpLossRuns(t *testing.T) {
	for name, want := range map[string]string{
		"paid-and-reserve.csv": "2022-06-14=38250 2023-02-03=0 2024-09-27=12480.55 2026-07-19=61500 [2022-03-01 2026-12-01]",
		"gross-and-net.xlsx":   "2022-05-09=9400 2023-11-28=5649.75 2025-04-02=53700 2026-10-11=26000 [2022-01-01 2026-11-30]",
		"expenses.tsv":         "2023-03-22=12785.4 2024-08-05=940 2026-05-17=29862.35 [ ]",
		"several-rows.csv":     "2023-04-18=60900 2025-01-09=3175.8 2025-01-09=3175.8 2026-08-30=21800 [ 2026-12-10]",
		"policy-years.pdf":     "2022-08-12=44300 2023-01-25=0 2024-06-03=7820.1 2026-05-29=5115 2026-10-22=87500 [2022-04-01 2026-12-15]",
		"no-losses.xlsx":       "[2022-02-01 2026-12-07]",
	} {
		file := loadSample(t, "losses/"+name)
		r, err := file.ReadLosses(Options{})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := summary(r); got != want || len(r.Warnings) > 0 || !file.IsLossRun() {
			t.Errorf("%s gives %s with %q, want %s", name, got, r.Warnings, want)
		}
	}
	_, err := loadSample(t, "losses/no-table.pdf").ReadLosses(Options{})
	if err == nil || !strings.Contains(err.Error(), "cannot read no-table.pdf: it is not laid out as a table") {
		t.Errorf("a letter gives %v", err)
	}
}

func readLossText(t *testing.T, text string) (*Reading, error) {
	t.Helper()
	file, err := Paste(text)
	if err != nil {
		t.Fatal(err)
	}
	return file.ReadLosses(Options{})
}

func TestWhatALossComesTo(t *testing.T) {
	for _, c := range []struct{ header, cells, want, warning string }{
		{"Paid,Reserve", "100,20", "120", ""},
		{"Amount Paid,O/S Reserve,Deductible", "100,20,5", "120", ""},
		{"Paid,Expenses,Outstanding,Recoveries", "100,7,20,-30", "97", ""},
		{"Paid,ALAE,Reserves,Salvage,Subrogation", "100,7,20,(10),20", "97", ""},
		{"Indemnity Paid,Expense Paid,Total Paid,Reserve", "100,7,107,20", "127", ""},
		{"Loss Paid,Expense Paid,Paid,Loss Reserve,Expense Reserve,Total Reserve", "100,7,107,20,3,23", "130", ""},
		{"Total Paid,Expenses,Total Reserve", "100,7,20", "127", ""},
		{"Paid,Salvage,Subrogation,Total Recoveries", "100,10,20,30", "70", ""},
		{"Gross Paid,Recovered,Net Paid,Reserve", "100,30,70,20", "90", ""},
		{"Paid,Reserve,Gross Incurred,Recovery", "100,20,120,30", "90", ""},
		{"Paid,Reserve,Total Incurred,Recovery,Net Incurred", "100,20,120,30,90", "90", ""},
		{"Paid,Reserve,Total Incurred,Recovery", "100,20,120,30", "120", "recovery of $30 is not off it"},
		{"Paid,Reserve,Total,Subro", "100,20,120,30", "90", ""},
		{"Paid,Reserve,Deductible,Total", "100,20,5,115", "115", ""},
		{"Loss Incurred,Expense Incurred", "100,7", "107", ""},
		{"Incurred Loss,Incurred ALAE,Total Incurred", "100,7,107", "107", ""},
		{"Paid Loss,Paid Expense,Reserve,Incurred Loss", "100,7,20,120", "127", ""},
		{"Prior Incurred,Incurred,Change in Incurred", "90,100,10", "100", ""},
		{"Amount Claimed,Paid to Date,Deductible Recovered", "500,100,5", "100", ""},
		{"Amount of Loss,Deductible,Paid", "105,5,100", "100", ""},
		{"Amount", "100", "100", ""},
		{"Loss,Expense,Reserve", "100,7,20", "127", ""},
		{"TotalPaid,CASE_RESERVE,recovery_amt", "100,20,30", "90", ""},
		{"Paid,Reserve,Incurred", "100,20,", "120", ""},
		{"Paid,Reserve", "-,$ -", "0", "has no amount"},
		{"Paid,Recovered", "100,130", "0", "comes to -$30"},
		{"Paid ($000),Reserve ($000)", "1.5,2", "3500", "multiplied by 1,000"},
		{"Loss Paid,Other Paid,AO Paid,Reserve", "100,5,2,20", "127", ""},
		{"Medical Paid,Paid,Reserve", "100,5,20", "125", ""},
		{"Gross Loss,Deductible,Net Paid,Reserve,Expenses Paid", "105,5,100,20,7", "127", ""},
		{"Total Paid,Expense Paid,Reserve", "107,7,20", "127", `"Expense Paid" was taken to be part of a total`},
		{"Net Incurred Loss,Net Incurred Expense", "100,7", "107", ""},
		{"Incurred (incl. expense)", "107", "107", ""},
		{"Paid Loss,Paid ALAE,Case Loss,Case ALAE", "100,7,20,3", "130", ""},
		{"Paid,Reserve,Subrogation Expense,Adj Off", "100,20,7,877", "127", ""},
		{"Total Loss,Paid,Reserve", "150,100,20", "120", ""},
		{"Incurred,Paid,Reserve", "150,100,20", "150", "what is paid and reserved comes to $120"},
		{"Total Incurred,Deductible,Net of Deductible", "120,5,115", "120", ""},
		{"Paid (net of deductible),Reserve,Recoveries", "100,20,30", "90", ""},
		{"Net Paid,Reserve,Salvage", "100,20,30", "120", `taken to be off "Net Paid" already`},
		{"Loss Paid,Loss Reserve,Total Loss,Expense Paid,Expense Reserve,Total Expense", "100,20,120,7,3,10", "130", ""},
		{"Loss Paid,Legal,Other Expense,Total Expense", "100,5,2,7", "107", "was taken to be part of a total"},
		{"Paid,Reserve,Expense Incurred", "100,20,7", "127", ""},
		{"Paid,Open,Adjuster Fees,Sal/Sub,Reinsurance Recovery", "100,20,7,30,50", "97", ""},
		{"Paid,Salvage,Subro", "100,<10.00>,20.00 CR", "70", ""},
		{"Paid,Reserve", "100,TBD", "100", `"TBD" was taken as $0`},
		{"Paid/Reserved,Expenses", "120,7", "127", ""},
		{"Paid,Costs", "100,$20.00", "100", `"Costs" holds amounts`},
		{"Paid,Estimate", "100,20", "100", `"Estimate" holds amounts`},
		{"Paid,Towing", "100,$20.00", "100", `"Towing" holds amounts`},
	} {
		r, err := readLossText(t, "Claim #,Date of Loss,"+c.header+"\nA-1,3/1/2026,"+c.cells)
		if err != nil {
			t.Errorf("%s: %v", c.header, err)
			continue
		}
		warnings := strings.Join(r.Warnings, " ")
		if r.Total.String() != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s gives %s with %q, want %s with %q", c.header, r.Total, warnings, c.want, c.warning)
		}
	}
}

func TestTheLayoutsOfLossRuns(t *testing.T) {
	const header = "Claim,Loss Date,Description,Paid,Reserve\n"
	const two = "A1,3/1/2025,Theft,100,0\nA2,4/15/2026,Fire,200,50\n"
	const both = "2025-03-01=100 2026-04-15=250 "
	for _, c := range []struct{ name, text, want, warning string }{
		{"a print date alone", "Run date: 12/5/2026\n" + header + two, both + "[ 2026-12-05]", ""},
		{"a valuation after a print date", "Printed 12/5/2026 Valued as of November 30 2026\n" + header + two, both + "[ 2026-11-30]", ""},
		{"dates below the table", header + two + "\nValued as of,11/30/2026\nPrinted,12/5/2026", both + "[ 2026-11-30]", ""},
		{"labels above their dates", "Insured,Evaluation Date\nAcme,11/30/2026\n\n" + header + two, both + "[ 2026-11-30]", ""},
		{"the record's own start", "Policy period: 1/1/2026 to 1/1/2027\nExperience period: 1/1/2022 - 12/1/2026\n" + header + two,
			both + "[2022-01-01 ]", ""},
		{"policy periods, newest first", header + "Policy term 1/1/26-1/1/27\nA2,4/15/2026,Fire,200,50\nPolicy total,,,200,50\n" +
			"Policy term 1/1/25-1/1/26\nNo claims reported\nPolicy total,,,0,0", "2026-04-15=250 [2025-01-01 ]", ""},
		{"periods in a column", "Policy Eff Date,Exp Date,Claim No,DOL,Incurred,As Of\n1/1/24,1/1/25,,,No losses,12/1/26\n" +
			"1/1/25,1/1/26,A1,3/1/25,100,12/1/26", "2025-03-01=100 [2024-01-01 2026-12-01]", ""},
		{"a summary above", "Policy Period,Claims,Paid,Incurred\n1/1/25 - 1/1/26,1,100,100\n1/1/26 - 1/1/27,1,200,250\n\n" + header + two,
			both + "[2025-01-01 ]", ""},
		{"a summary below", header + two + "\nYear,Claims,Total Paid,Total Incurred\n2025,1,100,100\n2026,1,200,250", both + "[ ]", ""},
		{"a header on two rows", "Claim,Date of,,Total,Total\nNumber,Loss,Cause,Paid,Reserve\n" + two, both + "[ ]", ""},
		{"groups above the header", ",,Paid,,Reserve,\nClaim,Loss Date,Loss,Expense,Loss,Expense\nA1,3/1/2025,100,7,20,3",
			"2025-03-01=130 [ ]", ""},
		{"plain groups above", "Details,,Financials,\nClaim,Loss Date,Paid,Reserve\nA1,3/1/2025,60,0\nA1,3/1/2025,0,40",
			"2025-03-01=100 [ ]", ""},
		{"a repeated header", header + "A1,3/1/2025,Theft,100,0\n" + header + "A2,4/15/2026,Fire,200,50", both + "[ ]", ""},
		{"another table", header + "A1,3/1/2025,Theft,100,0\n\nAccident Date,File No,Incurred\n4/15/2026,A2,250", both + "[ ]", ""},
		{"a total loss", header + "A1,3/1/2025,Total loss,100,0\n,4/15/2026,Total loss of a paver,200,50", both + "[ ]", ""},
		{"a claim's own total", header + "A1,3/1/2025,Theft,60,0\nA1,3/1/2025,Tools,40,0\nA1,3/1/2025,Claim total,100,0\n" +
			"A2,4/15/2026,Fire,200,50\nA2 Total,,,200,50\nGrand Total,,,300,50", both + "[ ]", ""},
		{"a total without a label", header + two + ",,,300,50", both + "[ ]", ""},
		{"a total of one column", header + two + "Total,,,300,", both + "[ ]", ""},
		{"totals by status", header + two + "Total open,,,200,50\nTotal closed,,,100,0\n2 claims,,,300,50", both + "[ ]", ""},
		{"a total that differs", header + two + "Total,,,300,90", both + "[ ]", "total in row 4 is $390, but its items add up to $350"},
		{"a total in a title", "Total incurred: $390\n" + header + two, both + "[ ]", "total in row 1 is $390"},
		{"a claim's further line", header + "A1,3/1/2025,Theft,60,0\n,,Rental,40,0", "2025-03-01=100 [ ]", "added to the claim above"},
		{"a recovery on its own line", header + "A1,3/1/2025,Theft,160,0\nA2,4/15/2026,Fire,200,50\na1,3/1/2025,Salvage,(60),0",
			both + "[ ]", ""},
		{"a line twice", header + two + "A1,3/1/2025,Theft,100,0", "2025-03-01=200 2026-04-15=250 [ ]", "same as row 2"},
		{"a claim at 0 that says no loss", header + "A1,3/1/2025,No loss,0,0", "2025-03-01=0 [ ]", ""},
		{"none, in an accountant's zeros", header + ",,No losses,$ -,$ -", "[ ]", ""},
		{"none", header + "None,,,0,0", "[ ]", ""},
		{"no losses and no table", "Valued 12/1/2026\nPolicy year 1/1/2025 - 1/1/2026\nNo losses", "[2025-01-01 2026-12-01]", ""},
		{"only a header", header, "[ ]", "does not say that there were no losses"},
		{"only a report date", "Claim,Date Reported,Paid\nA1,3/1/2025,100", "2025-03-01=100 [ ]", `"Date Reported" was taken`},
		{"days first", header + "A1,01/03/2025,Theft,100,0\nA2,15/04/2026,Fire,200,50", both + "[ ]", "has its day first"},
		{"dates as numbers", header + "A1,20250301,Theft,100,0\nA2,46127,Fire,200,50", both + "[ ]", ""},
		{"a date that is none", header + two + "A3,2/30/2026,Hail,5,0", both + "=5 [ ]", `Row 4: the loss has no date, as "2/30/2026"`},
		{"an amount that is none", header + two + "A3,2/3/2026,Hail,5oo,0", both + "[ ]", `Row 4: left out, because "5oo"`},
		{"an unquoted comma", header + two + "A3,2/3/2026,Hail,5,000,0", both + "[ ]", "Row 4: left out, because it has more cells"},
		{"a line for each kind of money", "Claimant,Claim Number,Accident Date,,Total\nAcme,A1,3/1/2025\n" +
			"Theft,,,Inc:,100\n,,,Pd:,60\n,,,O/S:,40\n" +
			"Subtotals\nTotal Claim Count: 1,,,Inc:,100\n,,,Pd:,60\n,,,O/S:,40", "2025-03-01=100 [ ]", ""},
		{"payments and salvage", "Claim,Loss Date,Type,Amount\nA1,3/1/2025,Loss payment,130\nA1,3/1/2025,Salvage,30",
			"2025-03-01=100 [ ]", ""},
		{"a description below", header + "A1,3/1/2025,,100,0\nDescription: a saw worth $150\nNumber of claims:,,,,1",
			"2025-03-01=100 [ ]", ""},
		{"a claim's total on each line", "Claim,Loss Date,Paid,Reserve,Incurred\nA1,3/1/2025,60,0,100\nA1,3/1/2025,40,0,100",
			"2025-03-01=100 [ ]", ""},
		{"a claim above its parts", header + "A1,3/1/2025,Fire,100,0\nA1,3/1/2025,Tools,60,0\nA1,3/1/2025,Shed,40,0", "2025-03-01=200 [ ]",
			"may be its total"},
		{"two valuations", "Claim,Loss Date,As Of,Incurred\nA1,3/1/2025,12/1/2025,70\nA1,3/1/2025,12/1/2026,100",
			"2025-03-01=100 [ 2026-12-01]", "has a later valuation"},
		{"the large losses again", header + two + "Total,,,300,50\n\nLosses over $200\nClaim,Loss Date,Incurred\nA2,4/15/2026,250",
			both + "[ ]", ""},
		{"open claims first", header + "A2,4/15/2026,Fire,200,50\nTotal open,,,200,50\nA1,3/1/2025,Theft,100,0",
			"2026-04-15=250 2025-03-01=100 [ ]", ""},
		{"a summary that differs", "Year,Claims,Paid,Incurred\n2025,3,400,450\nTotal,3,400,450\n\n" + header + two, both + "[ ]",
			"summary has a total of $450, but its losses add up to $350"},
		{"a summary of nothing", "Effective Date,Premium,Claim Count,Incurred\n1/1/2025,$900,0,$0", "[2025-01-01 ]", ""},
		{"another line of business", "Claim,Line,Loss Date,Paid\nA1,Workers Comp,3/1/2025,100", "2025-03-01=100 [ ]", "not inland marine"},
		{"a title just above the header", "Policy Number: 21,,Policy Term: 6/1/2023 - 6/1/2024\n" + header + two,
			both + "[2023-06-01 ]", ""},
		{"a record with no end", "Loss run 1/1/2022 to present\n\n" + header + two, both + "[2022-01-01 ]", ""},
		{"several labels above their dates", "Insured,Print Date,Valuation Date\nAcme,12/9/2026,,11/30/2026\n\n" + header + two,
			both + "[ 2026-11-30]", ""},
		{"dates of other things", "Proposed effective date 1/1/2027\nCut-off 12/1/2026\nNext valuation 3/1/2027\n" + header + two,
			both + "[ 2026-12-01]", ""},
		{"a summary by status", header + two + "Open claims,1,,200,50\nClosed,1,,100,0", both + "[ ]", ""},
		{"figures below the total", header + two + "Total,,,300,50\nEarned premium,,,9000,\n,,Fire,200,50\n2025,,,100,0",
			both + "[ ]", ""},
		{"an undated loss between totals", header + "A1,3/1/2025,Theft,100,0\nTotal,,,100,0\n,,Hail,5,0\nA2,4/15/2026,Fire,200,50",
			"2025-03-01=100 =5 2026-04-15=250 [ ]", "has no date"},
		{"a policy on its first row alone", "Policy,Claim,Loss Date,Paid\nP1,A1,3/1/2025,60\n,A2,4/15/2026,250\n,A1,3/1/2025,40",
			both + "[ ]", ""},
		{"no header", "3/1/2025\tTheft of a saw\t100\tClosed\n4/15/2026\tFire\t250\tOpen", both + "[ ]", "No header"},
	} {
		r, err := readLossText(t, c.text)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		warnings := strings.Join(r.Warnings, " ")
		if got := summary(r); got != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s gives %s with %q, want %s with %q", c.name, got, warnings, c.want, c.warning)
		}
	}
}

func TestWhatIsNoTableOfLosses(t *testing.T) {
	for _, text := range []string{
		"Claim number:,A1\nDate of loss:,3/1/2025\nPaid:,100\n\nClaim number:,A2\nDate of loss:,4/1/2025\nPaid:,200",
		"Claim,A1,A2\nDate of loss,3/1/2025,4/1/2025\nPaid,100,200",
		"Year,Claims,Paid,Incurred\n2025,1,100,100\n2026,1,200,250",
		"No losses\nexcept for a theft of $5,000 in March.",
		"Description,Year,Value\nDozer,2021,90000",
		"Description,Serial,Value,Purchase Date\nDozer,X1,90000,3/1/2021\nPaver,X2,70000,4/1/2021",
		"Claim Number,Date of Loss,Loss Paid\nClaimant,Date Reported,Expense Paid\nA1,3/1/2025,100\nAcme,3/2/2025,7",
	} {
		if r, err := readLossText(t, text); err == nil || !strings.Contains(err.Error(), "not laid out as a table") {
			t.Errorf("%q gives %+v, %v", text, r, err)
		}
	}
}

func TestAClaimsListing(t *testing.T) {
	r, err := readLossText(t, "Policy No,Claim No,Date of Loss,Cause,Status,Paid,Reserve,Subro\nP-1,7,3/1/2025,Theft,Closed,100,0,30\n"+
		"P-2,7,4/1/2025,Fire,Re-opened,5,0,0\nP-2,7,4/1/2025,Fire,Closed,5,20,0\nP-3,8,4/1/2025,Hail,Open,lots,0,0")
	if err != nil {
		t.Fatal(err)
	}
	const want = "[{2 P-1 {2025-03-01 7 Theft 100 0 30 70 false}} {3 P-2 {2025-04-01 7 Fire 10 20 0 30 true}}]"
	if got := fmt.Sprint(r.Losses()); got != want || !r.HasPolicies() || len(r.Rejected) != 1 || r.Rejected[0].Claim != "8" {
		t.Errorf("got %s, and rejected %v", got, r.Rejected)
	}
}

func TestALossRunIsToldFromASchedule(t *testing.T) {
	for text, want := range map[string]bool{
		"Date of Loss,Description,Amount\n3/1/2025,Theft,100":                  true,
		"Loss history\nDate,Description,Amount\n3/1/2025,Theft,100":            true,
		"Policy year 1/1/2025 - 1/1/2026\nNo losses":                           true,
		"Date,Description,Amount Paid\n3/1/2025,Dozer,90000":                   false,
		"Description,Purchase Date,Cost,Loss Payee\nDozer,3/1/2025,90000,Bank": false,
		"Description,Date,Value,Salvage\nDozer,3/1/2025,90000,500":             false,
	} {
		if file, err := Paste(text); err != nil || file.IsLossRun() != want {
			t.Errorf("%q: want %t (%v)", text, want, err)
		}
	}
}

// FuzzLossRun holds any text to a total that adds up, with no loss below 0.
func FuzzLossRun(f *testing.F) {
	samples, _ := filepath.Glob("testdata/losses/*sv")
	for _, name := range samples {
		data, err := os.ReadFile(name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(data))
	}
	f.Add("Year,Claims,Incurred\nTotal,1,9\n\nClaim,Loss Date,,Total\n" +
		"A1,3/1/2025\nCause: x\n,,Inc:,9\n,,Pd:,6\nClaim,DOL,Paid\nA1,3/1/2025,9")
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Paste(text)
		if err != nil {
			return
		}
		file.IsLossRun()
		r, err := file.ReadLosses(Options{})
		if err != nil {
			return
		}
		sum := decimal.Zero
		for _, loss := range r.Losses() {
			sum = sum.Add(loss.Incurred.Abs())
		}
		if !sum.Equal(r.Total) {
			t.Fatalf("the losses come to %s, and the total is %s", sum, r.Total)
		}
	})
}
