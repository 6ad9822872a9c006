package grid

import (
	"encoding/binary"
	"math"
	"testing"
)

func words(numbers ...int) (data string) {
	for _, n := range numbers {
		data += string([]byte{byte(n), byte(n >> 8)})
	}
	return data
}

func float(n float64) string {
	return string(binary.LittleEndian.AppendUint64(nil, math.Float64bits(n)))
}

func biff(kind int, data string) string { return words(kind, len(data)) + data }

// madeUpXLS is a workbook's records, with a very hidden sheet beside the one given.
func madeUpXLS(shared, cells string) []byte {
	begin, end := biff(recordBegin, words(0x0600, 0, 0, 0, 0, 0, 0, 0)), biff(recordEnd, "")
	head := func(offset int) string {
		return begin + shared + biff(recordSheet, words(offset, 0, 0)+"\x01\x00A") +
			biff(recordSheet, words(offset, 0, 2)+"\x01\x00B") + end
	}
	return []byte(head(len(head(0))) + begin + cells + end)
}

func splitStrings() []byte {
	fonts := biff(recordFont, words(200, 0)) + biff(recordFont, words(200, 8))
	texts := biff(recordStrings, words(3, 0, 3, 0)+words(7)+"\x00Cra") +
		biff(recordContinue, "\x01"+words('n', 'e', ' ', 'Ж')+words(3)+"\x0c"+words(1, 2, 0)+"Jib") + // wider after the cut
		biff(recordContinue, words(0, 1)+"xx"+words(4)+"\x00") + // its runs and sounds, then a head without its text
		biff(recordContinue, "\x00Pump")
	var cells string
	for i := range 3 {
		cells += biff(recordSharedLabel, words(0, i, 0, i, 0))
	}
	return madeUpXLS(fonts+texts, cells)
}

func TestStringsGoOnAcrossRecords(t *testing.T) {
	wantSheets(t, splitStrings(), "1 Crane Ж|Jib<struck>|Pump")
}

func numbersAndFormulas() []byte {
	formula := func(column int, result, tokens string) string {
		return biff(recordFormula, words(2, column, 0)+result+words(0, 0, 0, len(tokens))+tokens)
	}
	sumAbove := "\x2d" + words(-2, -1, 0xC000, 0xC000) + "\x19\x10\x00\x00"
	chart := biff(recordBegin, "") + biff(recordNumber, words(0, 0, 0)+float(999)) + biff(recordEnd, "")
	return madeUpXLS(biff(recordFormat, words(44, 2)+"\x00\xa30")+biff(recordStyle, words(0, 0))+biff(recordStyle, words(0, 44)),
		biff(recordNumber, words(1, 0, 1)+float(0.1+0.2))+ // before its row's turn
			biff(recordShortNumbers, words(0, 0, 0, 7<<2|2, 0, 0, 1250<<2|3, 0, 0, 0, 0x3FF8, 0, -3<<2|2, -1, 3))+
			formula(0, float(7.3), "\x01"+words(2, 0))+biff(recordSharedFormula, words(2, 2, 0x0100, 0, len(sumAbove))+sumAbove)+
			formula(1, float(12.5), "\x01"+words(2, 0))+
			formula(2, words(0, 0, 0, -1), "")+biff(recordFormulaText, words(2)+"\x00ok")+
			formula(3, words(2, 0x17, 0, -1), "")+chart)
}

func TestNumbersAndFormulasOfAnOldWorkbook(t *testing.T) {
	wantSheets(t, numbersAndFormulas(), "1 7|12.5|1.5|-3", "2 0.3<foreign>", "3 7.3<sum>|12.5<sum>|ok|#REF!")
}

func TestOldWorkbooksThatCannotBeRead(t *testing.T) {
	wantRefusal(t, madeUpXLS(biff(recordPassword, words(1)), ""), "password")
	wantRefusal(t, []byte(biff(recordBegin, words(0x0500, 5, 0, 0))), "Excel 95")
	wantRefusal(t, []byte(biff(0x0409, words(0, 0x10, 0))), "Excel 95")
	wantRefusal(t, madeUpXLS("", biff(recordSharedLabel, words(0, 0, 0, 5, 0))), "damaged")
	wantRefusal(t, madeUpXLS("", biff(recordNumber, words(0, 256, 0)+float(1))), "256 columns")
}
