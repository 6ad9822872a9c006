package grid

import (
	"slices"
	"strings"
	"testing"
)

func TestEachFormatShowsTheSameFaults(t *testing.T) {
	fleet := []string{
		"1 Description|Serial|Note|Value",
		"2 Dozer|0048812|2027-03-01|52500.25",
		"3 Grader<hidden>|G-2||250",
		"4 Old crane<struck>|C-3||70",
		"5 Trencher sold<struck>|T-4||30",
		"6 Digger|D-5||400<foreign>",
		"7 Pump|P-6|10%|5",
		"8 Pump<merged>|P-7||-6.5",
		"9 The lot|||53248.75<sum>",
	}
	whole := slices.Concat([]string{"== Fleet"}, fleet, []string{"== Old", "1 Loader|x<hidden>|9", `note 0 The sheet "Old" is hidden`})
	for _, name := range []string{"faults.xlsx", "faults.xls", "faults.ods"} {
		t.Run(name, func(t *testing.T) { wantSheets(t, sample(t, name), whole...) })
	}
	// Neither a page nor a print has the formulas or the hidden row.
	for _, name := range []string{"faults.html", "faults.pdf"} {
		sheets, err := decode(sample(t, name), testHints)
		for _, want := range []string{"Dozer|0048812|2027-03-01|", "Old crane<struck>|C-3||70", "Digger|D-5||"} {
			if err != nil || !strings.Contains(shown(sheets), want) {
				t.Errorf("%s lacks %q: %v\n%s", name, want, err, shown(sheets))
			}
		}
	}
}

func TestAFileCutShortIsRefused(t *testing.T) {
	for _, name := range []string{"faults.xlsx", "faults.xls", "faults.ods", "faults.html", "faults.pdf"} {
		data := sample(t, name)
		wantRefusal(t, data[:len(data)*2/3], "not fully copied")
	}
}

func TestOtherFilesAreRefusedByName(t *testing.T) {
	for want, data := range map[string][]byte{
		"not an .xlsx or .ods": zipped("word/document.xml", ""),
		"no spreadsheet":       zipped("META-INF/manifest.xml", "", "content.xml", "<text><table/></text>"),
		"password":             zipped("META-INF/manifest.xml", "<manifest:encryption-data/>"),
		"web archive":          []byte("MIME-Version: 1.0\nContent-Type: multipart/related"),
		"without a table":      []byte(`<html><frameset><frame src="sheet001.htm"></frameset></html>`),
	} {
		wantRefusal(t, data, want)
	}
}

func TestCurrenciesInFormats(t *testing.T) {
	for want, codes := range map[bool][]string{
		true: {`_-"£"* #,##0.00_-`, `\£#,##0`, `#,##0 [$€-407]`, `[$$-1009]#,##0`, `[$CAD] 0`,
			`[$R$-416] 0`, `"C$"0`, `0 "kr"`, `₹0`, `#,##0.00\ "CHF"`, `0 CAD`},
		false: {`General`, `"$"#,##0_);[Red]\("$"#,##0\)`, `[$$-409]#,##0`, `[$$-en-US]0`,
			`[$USD] 0`, `"US$"0`, `[$-809]dd mmm yyyy`, `[$-409]0`,
			`#,##0.00\ _€`, `0 "hrs"`},
	} {
		for _, code := range codes {
			if formatOf(code).foreign != want {
				t.Errorf("%s: foreign is not %v", code, want)
			}
		}
	}
}

func TestFormulasThatAddUpTheirColumn(t *testing.T) {
	for want, texts := range map[bool][]string{
		true: {"SUM(D2:D8)", "=+sum($D$2:$D$8)", "ROUND(SUM(D2:D8),0)", "SUBTOTAL(9,D2:D8)",
			"D3+D7", "SUM(D3, D7)", "SUM(D10:D20)", "SUBTOTAL(109,Fleet[Value])"},
		false: {"SUM(B9:C9)", "B9*C9", "D8+500", "D8+C9", "SUM(Tools!D2:D8)", "SUM(Tools[Value])", "SUM(E2:E8)", "D8", "AVERAGE(D2:D8)"},
	} {
		for _, text := range texts {
			if (formula{text, 3, 9}).sums(3, 9) != want {
				t.Errorf("%s in D9: sums is not %v", text, want)
			}
		}
	}
}
