package grid

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"loadline/tables/text"
)

// A number's cell holds what a person reads there, but with every stored digit:
// 1,254,300 in the format $0.00,,"M" is 1.2543M.

// maxFigure is the longest run of digits that is taken for a number.
const maxFigure = 48

// A format is the part of a cell's style that changes what its number means.
type format struct {
	date, percent, struck, foreign bool
	digits                         int       // 7 for 0000000, which keeps a serial number's zeros
	sections                       []section // none if every number is shown in single units
}

// A section is the part of a format for the numbers that meet its condition, as [>=1000]0,"K" is.
type section struct {
	comparison string // "" for any number
	bound      float64
	scale
}

// A scale says in what unit a number is shown.
type scale struct {
	thousands int    // how many times it is divided by a thousand
	suffix    string // the K or M that is written after it
}

// dividedMarks are by the count of thousands.
var dividedMarks = [...]Mark{0, overThousand, overMillion, overThousand | overMillion}

// Divisor is the power of ten by which the cell's format divided its number for show.
func (c Cell) Divisor() int32 {
	return 3 * int32(slices.Index(dividedMarks[:], c.Marks&(overThousand|overMillion)))
}

// stored gives back the number that a numeric cell was made from.
func (c Cell) stored() string {
	number, err := decimal.NewFromString(strings.TrimRight(c.Text, "KMbn"))
	if err != nil {
		return c.Text
	}
	return number.Shift(c.Divisor()).String()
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
	formatLiterals  = text.Pattern(`"[^"]*"|\[[^\]]*\]|[\\_*].|general`)
	formatToken     = text.Pattern(`"[^"]*"|\[[^\]]*\]|[\\_*].|general|.`)
	formatCondition = text.Pattern(`^\[([<>=]+)([-0-9.e+]+)\]$`)
)

// formatOf reads one of Excel's format codes, such as #,##0.00.
func formatOf(code string) format {
	code, _ = text.Shorten(strings.ToLower(code), 255)
	plain := formatLiterals().ReplaceAllString(code, "")
	showsDigits := strings.ContainsAny(plain, "#?") || strings.HasPrefix(strings.TrimLeft(plain, "$ "), "0")
	f := format{date: strings.ContainsAny(plain, "ymd") && !showsDigits, percent: strings.Contains(plain, "%")}
	f.foreign = !f.date && formatIsForeign(code)
	if strings.Trim(plain, "0") == "" && len(plain) <= maxFigure {
		f.digits = len(plain)
	}
	sections := sectionsOf(code)
	if slices.ContainsFunc(sections, func(s section) bool { return s.scale != scale{} }) {
		f.sections = sections
	}
	return f
}

// sectionsOf reads the scale of each part of a format. Each comma that ends the digits divides by a thousand.
func sectionsOf(code string) []section {
	var (
		sections []section
		current  section
		commas   int    // since the last digit
		after    string // the text since the last digit
	)
	for _, token := range append(formatToken().FindAllString(code, -1), ";") {
		condition := formatCondition().FindStringSubmatch(token)
		switch {
		case token == ";":
			current.scale = scale{min(current.thousands+commas, len(dividedMarks)-1), suffixOf(after)}
			sections = append(sections, current)
			current, commas, after = section{}, 0, ""
		case token == "0", token == "#", token == "?", token == "general":
			commas, after = 0, ""
		case token == "," && after == "":
			commas++
		case token == "." && after == "":
			current.thousands, commas = commas, 0
		case condition != nil:
			current.comparison = condition[1]
			current.bound, _ = strconv.ParseFloat(condition[2], 64) // One that cannot be read is 0.
		case !strings.ContainsAny(token[:1], "[_*"): // not a colour, a currency or padding
			after += strings.Trim(token, `"\`)
		}
	}
	return sections
}

var suffixes = map[string]string{
	"k": "K", "thousand": "K", "thousands": "K", "000": "K",
	"m": "M", "mm": "M", "mn": "M", "mil": "M", "mln": "M", "mio": "M", "million": "M", "millions": "M",
	"b": "bn", "bn": "bn", "billion": "bn",
}

// suffixOf spells in one way the word that is shown after a number. It is "" for a word that is no scale.
func suffixOf(after string) string {
	return suffixes[strings.Trim(strings.ReplaceAll(strings.ToLower(after), "usd", ""), " \u00a0$€£,.()")]
}

// scaleFor finds the section that shows a number.
func (f format) scaleFor(n float64) scale {
	for _, s := range f.sections {
		sign := "="
		if n < s.bound {
			sign = "<"
		} else if n > s.bound {
			sign = ">"
		}
		if s.comparison == "" || strings.Contains(s.comparison, sign) {
			return s.scale
		}
	}
	return scale{}
}

// show makes the cell of a stored number.
func (f format) show(stored string, from1904 bool) Cell {
	if AllDigits(stored) && len(stored) <= maxFigure && !f.date && !f.percent && f.sections == nil {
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
	case f.percent:
		return Cell{Text: number.Shift(2).String() + "%"}
	case number.IsZero():
		return Cell{Text: "0", Marks: Numeric}
	}
	s := f.scaleFor(binary)
	return Cell{Text: number.Shift(-3*int32(s.thousands)).String() + s.suffix, Marks: Numeric | dividedMarks[s.thousands]}
}

// shownNumber is for files that give a number both as stored and as shown, from
// which its format can be told. Where the file is known to divide some numbers
// for show, 45.000 is 45 to three places, and elsewhere it is 45,000.
func shownNumber(stored, shown string, divides bool) Cell {
	f := format{percent: strings.HasSuffix(shown, "%"), foreign: NamesOtherCurrency(shown)}
	if s := scaleShown(stored, shown, divides); s != (scale{}) {
		f.sections = []section{{scale: s}}
	}
	if AllDigits(shown) && len(shown) <= maxFigure {
		f.digits = len(shown)
	}
	c := f.show(stored, false)
	c.Marks |= f.marks()
	return c
}

var shownFigure = text.Pattern(`^[^0-9.]*([0-9.][0-9,.\x{a0}\x{202f} ']*[0-9]|[0-9])([^0-9]*)$`)

// scaleShown finds the scale at which the stored number rounds to the digits that are shown.
func scaleShown(stored, shown string, divides bool) scale {
	if stored == shown {
		return scale{}
	}
	parts := shownFigure().FindStringSubmatch(shown)
	number, err := strconv.ParseFloat(stored, 64)
	if parts == nil || err != nil {
		return scale{}
	}
	figure, suffix := parts[1], suffixOf(parts[2])
	digits, _ := strconv.ParseFloat(strings.Map(digitOnly, figure), 64)
	readings := []int{0} // the counts of decimals that the figure may have
	if mark := strings.LastIndexAny(figure, ".,"); mark >= 0 {
		readings = append(readings, len(figure)-mark-1)
		if divides && figure[mark] == '.' {
			readings = readings[1:]
		}
	}
	for thousands := range dividedMarks {
		for _, places := range readings {
			if math.Abs(math.Abs(number)*math.Pow10(places-3*thousands)-digits) <= 0.501 {
				return scale{thousands, suffix}
			}
		}
	}
	return scale{}
}

func digitOnly(r rune) rune {
	if r < '0' || r > '9' {
		return -1
	}
	return r
}

// AllDigits reports whether a text has one or more of the digits 0 to 9, and nothing else.
func AllDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
