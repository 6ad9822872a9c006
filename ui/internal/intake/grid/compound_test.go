package grid

import (
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestOldWorkbooksThatOtherProgramsOpen(t *testing.T) {
	for _, name := range []string{"locked-rc4.xls", "locked-cryptoapi.xls", "book-stream.xls", "unpadded.xls"} {
		sheets, err := decode(sample(t, name), testHints)
		if err != nil || len(sheets[0].Rows) < 4 || !strings.Contains(shown(sheets), "Description|") {
			t.Errorf("%s: %v\n%s", name, err, shown(sheets))
		}
	}
}

func TestAnOldWorkbookWithAnotherPassword(t *testing.T) {
	data := sample(t, "locked-rc4.xls")
	salt := bytes.Index(data, []byte(words(recordPassword, 54))) + 10
	data[salt]++
	wantRefusal(t, data, "password")
}

func TestANewWorkbookOpensOnlyWithTheDefaultPassword(t *testing.T) {
	encrypted := func(password string) []byte {
		data, err := excelize.Encrypt(sample(t, "shown.xlsx"), &excelize.Options{Password: password})
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	if sheets, err := decode(encrypted(defaultPassword), testHints); err != nil || len(sheets[0].Rows) != 13 {
		t.Errorf("got %v and\n%s", err, shown(sheets))
	}
	wantRefusal(t, encrypted("their own"), "password")
}

func TestTheMainPartMayHaveAnyName(t *testing.T) {
	links := func(kind, target string) string {
		return `<Relationships><Relationship Id="a" Type="x/` + kind + `" Target="` + target + `"/></Relationships>`
	}
	wantSheets(t, zipped(
		"_rels/.rels", links("officeDocument", "/report/Main.xml"),
		"report/Main.xml", `<workbook><sheet name="Fleet" r:id="a"/></workbook>`,
		"report/_rels/Main.xml.rels", links("worksheet", "a.xml"),
		"report/a.xml", "<worksheet><sheetData><row><c><v>5</v></c></row></sheetData></worksheet>",
	), "1 5")
	for _, other := range []string{"word/document.xml", "xl/workbook.bin"} {
		wantRefusal(t, zipped("_rels/.rels", links("officeDocument", other), other, ""), "not an .xlsx")
	}
}
