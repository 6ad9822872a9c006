package grid

// An odsSheet reads one table. Blank rows and cells come as one element with a
// count, often of a million, and are stepped over.
type odsSheet struct {
	*builder
	file          *ods
	x             *xmlScanner
	columns, rows int              // so far
	struckColumns [MaxColumns]bool // by the style of the cells that have none
}

func (s *odsSheet) read() {
	x := s.x
	for name := range x.elements() {
		switch string(name) {
		case "table-column":
			first := s.columns
			if s.columns += s.count("number-columns-repeated"); s.isHidden() {
				s.hideColumns(first, s.columns-1)
			}
			for i := first; i < min(s.columns, MaxColumns); i++ {
				s.struckColumns[i] = s.isStruck("default-cell-style-name", false)
			}
		case "table-row":
			s.readRow()
		case "shapes":
			x.skip()
		}
	}
	x.fail(s.finish())
}

func (s *odsSheet) count(attribute string) int { return max(s.x.whole(attribute, 1), 1) }

func (s *odsSheet) isHidden() bool {
	visibility := s.x.attribute("visibility")
	return visibility == "collapse" || visibility == "filter"
}

func (s *odsSheet) isStruck(styleAttribute string, otherwise bool) bool {
	if name := s.x.raw(styleAttribute); name != nil {
		return s.file.styles[string(name)].struck
	}
	return otherwise
}

func (s *odsSheet) readRow() {
	x := s.x
	s.startRow(s.rows+1, s.isHidden())
	s.rows += s.count("number-rows-repeated")
	column, struck := 0, s.isStruck("default-cell-style-name", false)
	for name := range x.elements() {
		covered := string(name) == "covered-table-cell"
		if !covered && string(name) != "table-cell" {
			continue
		}
		first := column
		if column += s.count("number-columns-repeated"); covered || x.empty && x.raw("value-type") == nil && x.raw("formula") == nil {
			x.skip()
			continue
		}
		rows := s.count("number-rows-spanned")
		c := s.readCell(first, struck || first < MaxColumns && s.struckColumns[first])
		for i := first; i < column && x.err == nil && (c.Text != "" || c.Is(Unsaved)); i++ {
			x.fail(s.put(i, c))
		}
		s.span(first, rows)
	}
	for ; len(s.row.Cells) > 0 && s.row.Number <= s.rows && x.err == nil; s.row.Number++ {
		x.fail(s.endRow())
	}
}

func (s *odsSheet) readCell(column int, struck bool) Cell {
	x := s.x
	kind, stored, currency := x.attribute("value-type"), x.attribute("value"), x.attribute("currency")
	day, plain, source := x.attribute("date-value"), x.attribute("string-value"), x.attribute("formula")
	c := s.readText(s.isStruck("style-name", struck))
	struckMarks := c.Marks & (Struck | partlyStruck)
	switch {
	case c.Text != "" && (c.Text[0] == '#' && c.Text != "###" || len(c.Text) > 4 && c.Text[:4] == "Err:"):
		// A formula that failed is stored as 0.
	case kind == "percentage" && stored != "":
		c = format{percent: true}.show(stored, false)
	case (kind == "float" || kind == "currency") && stored != "":
		if c = shownNumber(stored, c.Text, s.file.divides); currency != "" && currency != "USD" {
			c.Marks |= Foreign
		}
	case kind == "date" && day != "":
		c = dayCell(day)
	case c.Text == "" && plain != "":
		c = TextCell(plain)
	}
	if c.Marks |= struckMarks; source == "" {
		return c
	}
	if c.Marks&^struckMarks == 0 && c.Text == "" && kind != "string" && !s.formulas.answered {
		c.Marks |= Unsaved
	}
	return s.withFormula(c, column, formula{odsFormula(source), column, s.row.Number}, format{})
}

// readText reads a cell's paragraphs, without its comments and drawings.
func (s *odsSheet) readText(cellStruck bool) Cell {
	x := s.x
	var text richText
	fonts := []font{{struck: cellStruck}} // for each open element
	for len(fonts) > 0 && x.next() {
		inner := fonts[len(fonts)-1]
		if len(fonts) > 1 {
			text.writeIn(inner, x.textBefore())
		}
		if !x.opens {
			fonts = fonts[:len(fonts)-1]
			continue
		}
		switch string(x.name) {
		case "span", "a":
			own := s.file.styles[x.attribute("style-name")]
			fonts = append(fonts, font{struck: inner.struck || own.struck, raised: inner.raised || own.raised})
		case "p", "h", "s", "tab", "line-break":
			text.write(" ", false)
			fonts = append(fonts, inner)
		default:
			x.skip()
		}
	}
	c := text.cell()
	c.Marks |= format{struck: cellStruck}.marks()
	return c
}
