package grid

import (
	"fmt"
	"strings"
	"testing"
)

func TestANumberIsAsShownWithEveryStoredDigit(t *testing.T) {
	const want = "45.25/3 1.254M/0 1.2543M/6 45.25K/3 185K/0 950/0 2.4M/6 32K/3 1234.567/0 1200/0 $45,000¹/0 32,000[a]/0 2nd/0"
	for _, name := range []string{"shown.xlsx", "shown.xls", "shown.ods"} {
		sheets, err := decode(sample(t, name), testHints)
		if err != nil {
			t.Fatal(name, err)
		}
		var cells []string
		for _, r := range sheets[0].Rows {
			cells = append(cells, fmt.Sprint(r.At(0).Text, "/", r.At(0).Divisor()))
		}
		if got := strings.Join(cells, " "); got != want {
			t.Errorf("%s reads\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestFormatsThatScale(t *testing.T) {
	for code, want := range map[string]string{
		`_("$"* #,##0,_);_("$"* \(#,##0,\);_("$"* "-"_);_(@_)`: "1250",
		`#,##0,.00`:               "1250",
		`\$0.0,,\ \M\M`:           "1.25M",
		`$0.0,,M`:                 "1.25M",
		`0.000,,," bn"`:           "0.00125bn",
		`#,##0,",000"`:            "1250K",
		`General" thousand"`:      "1250000K",
		`[$$-409]#,##0.00;[Red]0`: "1250000",
		`"No. 0,"0`:               "1250000",
		`0 "km"`:                  "1250000",
	} {
		if got := formatOf(code).show("1250000", false).Text; got != want {
			t.Errorf("%s shows %s, want %s", code, got, want)
		}
	}
}

func TestAPageThatGivesTheStoredNumber(t *testing.T) {
	wantSheets(t, []byte(`<table><td x:num=45250>45.3<td x:num=45250>45,250<td x:num=1254300>$1.3</table>`), "1 45.25|45250|1.2543")
}

func TestRaisedTextInMarkup(t *testing.T) {
	wantSheets(t, []byte(`<table><td>5<sup>12</sup><td>6<span style="vertical-align: super">(b)</span><td><sup>1</sup>7</table>`),
		"1 5¹²|6[b]|¹7")
	wantSheets(t, []byte(`<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet><Row><Cell>`+
		`<Data ss:Type="String">5<Sup><Font>1</Font></Sup></Data></Cell></Row></Worksheet></Workbook>`), "1 5¹")
}
