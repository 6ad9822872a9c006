// Package spreadsheet writes XLSX files of text, figures and formulas. It knows nothing of insurance.
package spreadsheet

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"loadline/ui/internal/document/layout"
)

// A Workbook is the cells of an XLSX file, before they are written.
type Workbook struct {
	sheets []*Sheet
	names  []excelize.DefinedName
}

// A Sheet is one tab of a workbook, with a width for each column.
type Sheet struct {
	Name   string
	Widths []float64
	Headed bool // its first row names its columns, and stays in view
	Rows   [][]Cell
}

// A Cell holds a figure when it has a format, and otherwise text. Text is never read as a formula.
// With a formula, the figure or text is what a viewer shows until it recalculates.
type Cell struct {
	Text, Formula string
	Figure        float64
	Format        NumberFormat
	Style         CellStyle
}

// An Address counts columns and rows from 1.
type Address struct {
	Sheet       *Sheet
	Column, Row int
}

// From writes the address for a formula on the given sheet.
func (a Address) From(s *Sheet) string {
	name, _ := excelize.CoordinatesToCellName(a.Column, a.Row)
	if a.Sheet != s {
		return "'" + a.Sheet.Name + "'!" + name
	}
	return name
}

// AddSheet adds a sheet, under a name that Excel allows and that no other sheet has.
func (w *Workbook) AddSheet(name string, widths ...float64) *Sheet {
	const longest = 26 // Of 31, leaving room for the number.
	letters := slices.DeleteFunc([]rune(name), func(r rune) bool { return strings.ContainsRune(`'[]:*?/\`, r) })
	name = strings.TrimSpace(string(letters[:min(len(letters), longest)]))
	s := &Sheet{Name: name, Widths: widths}
	for n := 2; slices.ContainsFunc(w.sheets, func(other *Sheet) bool { return strings.EqualFold(other.Name, s.Name) }); n++ {
		s.Name = name + " " + strconv.Itoa(n)
	}
	w.sheets = append(w.sheets, s)
	return s
}

// NameCell gives a cell a name that formulas and readers can find it by.
func (w *Workbook) NameCell(name string, at Address) {
	cell, _ := excelize.CoordinatesToCellName(at.Column, at.Row, true)
	tab := at.Sheet.Name
	if strings.Contains(tab, " ") {
		tab = "'" + tab + "'"
	}
	w.names = append(w.names, excelize.DefinedName{Name: name, RefersTo: tab + "!" + cell})
}

// Add appends a row, and returns its number.
func (s *Sheet) Add(cells ...Cell) int {
	s.Rows = append(s.Rows, cells)
	return len(s.Rows)
}

// Bytes writes the XLSX file.
func (w *Workbook) Bytes() (data []byte, err error) {
	file := excelize.NewFile()
	defer func() { err = errors.Join(err, file.Close()) }()
	err = errors.Join(
		file.SetSheetName(file.GetSheetName(0), w.sheets[0].Name),
		file.SetDocProps(&excelize.DocProperties{Creator: "Loadline"}),
		file.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}),
	)
	styles := cellStyles{file: file, ids: map[cellLook]int{}}
	for _, s := range w.sheets {
		if err == nil {
			err = s.write(file, &styles)
		}
	}
	for _, name := range w.names {
		err = errors.Join(err, file.SetDefinedName(&name))
	}
	if err = errors.Join(err, styles.err); err != nil {
		return nil, err
	}
	buffer, err := file.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return buffer.Bytes(), nil
}

// height is 0 for a row of one line. Not every viewer makes room for wrapped text by itself.
func (s *Sheet) height(row []Cell) float64 {
	const pointsALine = 15
	lines := 1
	for i, c := range row {
		room := int(s.Widths[i]) - 2
		if c.Style != LineCell && c.Style != TitleCell && (len(c.Text) > room || strings.Contains(c.Text, "\n")) {
			lines = max(lines, len(layout.Wrap(c.Text, room)))
		}
	}
	if lines == 1 {
		return 0
	}
	return min(float64(lines*pointsALine), excelize.MaxRowHeight)
}

func (s *Sheet) write(file *excelize.File, styles *cellStyles) error {
	if _, err := file.NewSheet(s.Name); err != nil {
		return err
	}
	err := errors.Join(
		file.SetSheetProps(s.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		file.SetPageLayout(s.Name, &excelize.PageLayoutOptions{FitToWidth: new(1), FitToHeight: new(0)}),
		file.SetSheetView(s.Name, 0, &excelize.ViewOptions{ShowGridLines: new(s.Headed)}),
	)
	if err != nil {
		return err
	}
	stream, err := file.NewStreamWriter(s.Name)
	if err != nil {
		return err
	}
	for i, width := range s.Widths {
		err = errors.Join(err, stream.SetColWidth(i+1, i+1, width))
	}
	if s.Headed {
		err = errors.Join(err, stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	}
	var values []any
	for n := 0; n < len(s.Rows) && err == nil; n++ {
		values = values[:0]
		for _, c := range s.Rows[n] {
			cell := excelize.Cell{StyleID: styles.id(cellLook{c.Style, c.Format, c.Formula != ""}), Formula: c.Formula}
			if c.Format != "" {
				cell.Value = c.Figure
			} else if c.Text != "" {
				cell.Value = c.Text
			}
			values = append(values, cell)
		}
		err = stream.SetRow("A"+strconv.Itoa(n+1), values, excelize.RowOpts{Height: s.height(s.Rows[n])})
	}
	return errors.Join(err, stream.Flush())
}

// DateCell holds a day as Excel keeps one, in days since the end of 1899, so that it sorts and filters as a date.
func DateCell(iso string) Cell {
	const secondsADay, daysTo1970, firstOfMarch1900 = 24 * 60 * 60, 25569, 61
	day, err := time.Parse(time.DateOnly, iso)
	serial := day.Unix()/secondsADay + daysTo1970
	if err != nil || serial < firstOfMarch1900 { // Excel's calendar is wrong before then.
		return Cell{Text: iso}
	}
	return Cell{Figure: float64(serial), Format: "yyyy-mm-dd"}
}

// A NumberFormat is a spreadsheet's format code. Each shows the decimals of a figure that is not rounded.
type NumberFormat string

// The common formats.
const (
	GeneralFormat NumberFormat = "General"
	DollarsFormat NumberFormat = `"$"#,##0`
	CentsFormat   NumberFormat = `"$"#,##0.00#####`
	RateFormat    NumberFormat = "0.000####"
	PercentFormat NumberFormat = `0.0"%"` // The cell holds 10 for 10%, as the quote does.
)

// A CellStyle is how a cell looks.
type CellStyle int

// The styles of cell.
const (
	PlainCell CellStyle = iota
	InputCell           // a figure that the reader may change
	CheckCell
	LineCell // text that runs on over the cells beside it
	TitleCell
	HeadingCell
	FigureHeadingCell
	TotalCell
	WarningCell
)

type cellLook struct {
	style   CellStyle
	format  NumberFormat
	formula bool
}

// cellStyles adds each look to the file once, and keeps any error for the end.
type cellStyles struct {
	file *excelize.File
	ids  map[cellLook]int
	err  error
}

func (s *cellStyles) id(look cellLook) int {
	id, added := s.ids[look]
	if !added {
		var err error
		id, err = s.file.NewStyle(look.excelStyle())
		s.ids[look], s.err = id, errors.Join(s.err, err)
	}
	return id
}

func (look cellLook) excelStyle() *excelize.Style {
	const textFormat = 49 // A text that starts with = stays text even when it is edited.
	font, alignment := &excelize.Font{Family: "Calibri", Size: 11}, &excelize.Alignment{Vertical: "top", WrapText: true}
	style := &excelize.Style{Font: font, Alignment: alignment}
	if look.format != "" {
		style.CustomNumFmt = new(string(look.format))
	} else if !look.formula {
		style.NumFmt = textFormat
	}
	shade := func(colour string) { style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}} }
	switch look.style {
	case InputCell:
		font.Color = "0000C0"
		shade("FFF2CC")
	case LineCell:
		alignment.WrapText = false
	case TitleCell:
		font.Bold, font.Size, alignment.WrapText = true, 15, false
	case HeadingCell, FigureHeadingCell:
		font.Bold = true
		shade("DDE3EA")
	case TotalCell:
		font.Bold = true
		style.Border = []excelize.Border{{Type: "top", Style: 1, Color: "000000"}, {Type: "bottom", Style: 1, Color: "000000"}}
	case WarningCell:
		font.Bold, font.Color = true, "B00020"
	case PlainCell, CheckCell:
	}
	if look.style == FigureHeadingCell || look.style == CheckCell {
		alignment.Horizontal = "right"
	}
	return style
}
