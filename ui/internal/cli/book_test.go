package cli

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// withPolicies imports each quote as a bound policy.
func withPolicies(t *testing.T, quotes ...string) *shell {
	s := newShell(t)
	for _, q := range quotes {
		s.saves(`{"quote": ` + q + `, "transactions": [{"kind": "cancel", "on": "2027-12-01"}]}`)
	}
	return s
}

func TestAnEmptyBookHasZerosAndNulls(t *testing.T) {
	const empty = `{"quoted":0,"bound":0,"lost":0,"declined":0,"hit_percent":null,"written":0,"retention_percent":null,"rate_change_percent":null,"adequacy_percent":null`
	newShell(t).done("book", "--json").printsOnly(empty + "}\n")
	if exists("desk.db") {
		t.Error("reading the book made a desk")
	}
	withPolicies(t, haulage).done("book", "--json", "--to", "2/28/27", "--by", "month").printsOnly(empty + `,"groups":[]}` + "\n")
}

func TestBook(t *testing.T) {
	s := withPolicies(t, haulage).saves(haulageWith(`"insured"`, `"producer": "Oxlip\u001b[2J", "insured"`))
	s.done("close", "2", "lost")
	const figures = `"hit_percent":"100.0","written":3785,"retention_percent":null,"rate_change_percent":null,"adequacy_percent":"98.0"`
	s.done("book", "--json", "--by", "Class", "--from", "2027-03-01").printsOnly(`{"quoted":1,"bound":1,"lost":1,"declined":0,` + figures +
		`,"groups":[{"name":"Motor truck cargo","quoted":1,"bound":1,"lost":1,"declined":0,` + figures + "}]}\n")
	text := s.done("book", "--by", "producer").prints("The book: all dates", "(not given) 1 1 0 0 100.0% $3,785 - - 98.0%", "All 1 1 1 0")
	if strings.Contains(text.out, "\x1b") {
		t.Errorf("a control sequence is in %q", text.out)
	}
}

func TestTheBookRefusesByName(t *testing.T) {
	s := newShell(t)
	s.exits(2, "book", "--from", "2027-02-30").says("--from", `"2027-02-30" is not a date`)
	s.exits(2, "book", "--from", "2027-03-01", "--to", "2027-01-01").says("--to", "ends on Jan 1, 2027, before it starts")
	s.exits(2, "book", "--by", "state").says(`--by is "state"`, "class, producer, underwriter, month")
	s.exits(2, "bordereau").says("needs --month")
	s.exits(2, "bordereau", "--month", "2027-13").says("--month", `"2027-13" is not a month`)
	s.exits(2, "bordereau", "--month", "2027-03", "--format", "pdf").says(`--format is "pdf"`)
}

const bordereauHeadings = "policy,insured,state,class,kind,effective,premium,terrorism,fees,taxes,total,commission,net,producer,quote,entry,entered\n"

func TestBordereau(t *testing.T) {
	s := withPolicies(t, haulageWith(`"Ridge Haulage"`, `"=SUM(A1,2)", "producer": " @home", "state": "oh", "commission_percent": 12.5`))
	s.done("bordereau", "--month", "2027-04").printsOnly(bordereauHeadings)
	s.done("bordereau", "--month", "Dec 2027").printsOnly(bordereauHeadings +
		`IM-000001,"'=SUM(A1,2)",OH,Motor truck cargo,cancel,2027-12-01,-1255,0,0.00,0.00,-1255.00,-156.87,-1098.13,'@home,Q-000001,2,2027-01-15` + "\n")

	s.done("bordereau", "--month", "2027-12", "-o", "dec.XLSX").says("Wrote dec.XLSX: 1 line, with premium of -$1,255")
	s.refuses("bordereau", "--month", "2027-03", "-o", "dec.XLSX").says("--force")
	s.refuses("bordereau", "--month", "2027-03", "-o", "desk.db", "--force").says("is the desk itself")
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
	s.done("bordereau", "--month", "2027-04", "-o", "april.csv")
	if got := s.read("april.csv"); got != "\ufeff"+bordereauHeadings {
		t.Errorf("the file for Excel is %q", got)
	}
	if net, err := file.CalcCellValue("Totals", "B8", excelize.Options{RawCellValue: true}); net != "-1098.13" {
		t.Errorf("the net adds up to %s, %v", net, err)
	}
}
