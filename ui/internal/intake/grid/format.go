package grid

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"
)

// maxFigure is the longest run of digits that is taken for a number.
const maxFigure = 48

// A format is the part of a cell's style that changes what its number means.
type format struct {
	date, percent, struck, foreign bool
	thousands                      bool // 185 is shown as 185K
	digits                         int  // 7 for 0000000, which keeps a serial number's zeros
}

func (f format) marks() (m Mark) {
	if f.struck {
		m |= Struck
	}
	if f.foreign {
		m |= Foreign
	}
	return m
}

// numberFormats holds the formats that an Excel workbook defines. They may take
// the numbers of built-in ones, as a British workbook's pound formats do.
type numberFormats map[int]format

func (defined numberFormats) define(id int, code string) { defined[id] = formatOf(code) }

func (defined numberFormats) format(id int) format {
	if f, ok := defined[id]; ok {
		return f
	}
	return format{date: id >= 14 && id <= 17 || id == 22, percent: id == 9 || id == 10}
}

var (
	formatLiterals = pattern(`"[^"]*"|\[[^\]]*\]|[\\_*].|general`)
	// showsK does not match 0,"K", whose comma divides a whole amount for show.
	showsK = pattern(`(?i)[0#]( |\\ )?(" ?k"|\\k)`)
)

// formatOf reads one of Excel's format codes, such as #,##0.00.
func formatOf(code string) format {
	code, _ = Shorten(code, 255)
	plain := formatLiterals().ReplaceAllString(strings.ToLower(code), "")
	f := format{
		date:      strings.ContainsAny(plain, "ymd") && !strings.ContainsAny(plain, "#?") && !strings.HasPrefix(plain, "0"),
		percent:   strings.Contains(plain, "%"),
		thousands: showsK().MatchString(code),
	}
	f.foreign = !f.date && formatIsForeign(code)
	if strings.Trim(plain, "0") == "" && len(plain) <= maxFigure {
		f.digits = len(plain)
	}
	return f
}

// show writes a stored number in full, never rounded as its format would round it.
func (f format) show(stored string, from1904 bool) Cell {
	if allDigits(stored) && len(stored) <= maxFigure && !f.date && !f.percent && !f.thousands {
		return Cell{Text: strings.Repeat("0", max(f.digits-len(stored), 0)) + stored, Marks: Numeric}
	}
	binary, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsNaN(binary) || math.IsInf(binary, 0) {
		return TextCell(stored)
	}
	if f.date {
		if day, err := excelize.ExcelDateToTime(binary, from1904); err == nil {
			return Cell{Text: day.Format(time.DateOnly)}
		}
	}
	// A workbook's numbers are binary, and only their first 15 digits are meant.
	number, err := decimal.NewFromString(strconv.FormatFloat(binary, 'e', 14, 64))
	switch {
	case err != nil:
		return TextCell(stored)
	case f.thousands:
		return Cell{Text: number.String() + "K", Marks: Numeric}
	case f.percent:
		return Cell{Text: number.Shift(2).String() + "%"}
	}
	return Cell{Text: number.String(), Marks: Numeric}
}

// shownNumber is for files that give a number both as stored and as shown, and
// so need not be asked for its format.
func shownNumber(stored, shown string) Cell {
	f := format{percent: strings.HasSuffix(shown, "%"), foreign: NamesOtherCurrency(shown)}
	if allDigits(shown) && len(shown) <= maxFigure {
		f.digits = len(shown)
	}
	if figure, inThousands := strings.CutSuffix(strings.ToUpper(shown), "K"); inThousands {
		n, err := strconv.ParseFloat(stored, 64)
		rounded, _ := strconv.ParseFloat(strings.ReplaceAll(strings.Trim(figure, "$ "), ",", ""), 64)
		f.thousands = err == nil && rounded != 0 && math.Abs(n-rounded) < 1
	}
	c := f.show(stored, false)
	c.Marks |= f.marks()
	return c
}

func allDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
