package grid

import (
	"cmp"
	"errors"
	"strings"
)

var errOtherDocument = errors.New("it is an OpenDocument file but no spreadsheet: copy the schedule's table, and paste the rows")

// An ods is an OpenDocument spreadsheet being read.
type ods struct {
	workbook
	styles        map[string]odsStyle
	isSpreadsheet bool
	divides       bool // some format divides a number for show
}

type odsStyle struct {
	font
	hidden bool
}

func readODS(a *archive) ([]*Sheet, error) {
	w := &ods{styles: map[string]odsStyle{}}
	err := a.scan("meta-inf/manifest.xml", func(x *xmlScanner) {
		for name := range x.elements() {
			if string(name) == "encryption-data" {
				x.fail(errPassword)
			}
		}
	})
	if err == nil && a.parts["styles.xml"] != nil {
		err = a.scan("styles.xml", w.read)
	}
	if err == nil {
		err = a.scan("content.xml", w.read)
	}
	return w.finish(err)
}

// readFlatODS reads the same as one XML file, without the zip.
func readFlatODS(text string) ([]*Sheet, error) {
	w, x := &ods{styles: map[string]odsStyle{}}, newXMLScanner(strings.NewReader(text))
	w.read(x)
	return w.finish(x.err)
}

func (w *ods) finish(err error) ([]*Sheet, error) {
	if err == nil && !w.isSpreadsheet {
		err = errOtherDocument
	}
	return w.result(err)
}

func (w *ods) read(x *xmlScanner) {
	for name := range x.elements() {
		switch string(name) {
		case "style":
			w.readStyle(x)
		case "number":
			w.divides = w.divides || x.raw("display-factor") != nil
		case "spreadsheet":
			w.isSpreadsheet = true
		case "tracked-changes", "dde-links":
			x.skip()
		case "table":
			// A name such as 'file:///prices.ods'#Sheet1 is the copy kept of a linked file.
			if name := x.attribute("name"); !w.isSpreadsheet || strings.HasPrefix(name, "'") && strings.Contains(name, "'#") {
				x.skip()
			} else {
				s := odsSheet{builder: w.newSheet(name, w.styles[x.attribute("style-name")].hidden), file: w, x: x}
				s.read()
			}
		}
	}
}

func (w *ods) readStyle(x *xmlScanner) {
	name, style := x.attribute("name"), w.styles[x.attribute("parent-style-name")]
	for element := range x.elements() {
		if line := cmp.Or(x.attribute("text-line-through-style"), x.attribute("text-line-through-type")); line != "" {
			style.struck = line != "none"
		}
		if position := x.attribute("text-position"); position != "" { // "super", or a height such as "33% 58%"
			style.raised = strings.HasPrefix(position, "super") || position[0] >= '1' && position[0] <= '9'
		}
		if string(element) == "table-properties" {
			style.hidden = x.attribute("display") == "false"
		}
	}
	if name != "" && style != (odsStyle{}) && len(w.styles) < maxStyles {
		w.styles[name] = style
	}
}

// odsFormula turns of:=SUM([.B2:.B9]) into A1 notation. A reference to another
// sheet gets the exclamation mark that Excel would give it.
func odsFormula(text string) string {
	_, text, _ = strings.Cut(text, "=")
	if len(text) > 2*maxFormula {
		return ""
	}
	return odsNotation.Replace(text)
}

var odsNotation = strings.NewReplacer("[.", "", ":.", ":", "[", "!", "]", "", ";", ",")
