package grid

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A look is what an element's style does to its text.
type look struct{ struck, raised, hidden, foreign bool }

func (l look) with(other look) look {
	return look{l.struck || other.struck, l.raised || other.raised, l.hidden || other.hidden, l.foreign || other.foreign}
}

// An element is an opening tag, with the attributes that matter.
type element struct {
	look
	tag             atom.Atom
	name            string
	columns, rows   int
	stored, formula string
}

func (p *webPage) readElement(tokens *html.Tokenizer) element {
	name, more := tokens.TagName()
	e := element{tag: atom.Lookup(name), name: atom.String(name), columns: 1, rows: 1}
	e.struck = e.tag == atom.S || e.tag == atom.Strike || e.tag == atom.Del
	e.raised = e.tag == atom.Sup
	e.hidden = e.name == "comment" || e.name == "xml" || e.tag == atom.Select // LibreOffice's notes, Excel's settings
	for more {
		var key, value []byte
		switch key, value, more = tokens.TagAttr(); string(key) {
		case "colspan", "span":
			e.columns = min(max(whole(string(value), 1), 1), 1000)
		case "rowspan":
			if e.rows = whole(string(value), 1); e.rows == 0 {
				e.rows = MaxRows // to the end of its section
			}
		case "x:num", "sdval":
			e.stored = string(value)
		case "x:fmla":
			e.formula = string(value)
		case "sdnum":
			e.foreign = e.foreign || formatIsForeign(string(value[:min(len(value), 255)]))
		case "hidden":
			e.hidden = true
		case "style":
			e.look = e.with(lookOf(string(value)))
		case "class":
			for class := range strings.FieldsSeq(string(value)) {
				e.look = e.with(p.classes[class])
			}
		}
	}
	return e
}

func lookOf(style string) look {
	style = strings.ToLower(strings.Join(strings.Fields(style), ""))
	_, format, _ := strings.Cut(style, "mso-number-format:")
	return look{
		struck:  strings.Contains(style, ":line-through") || strings.Contains(style, "text-line-through:single"),
		raised:  strings.Contains(style, "vertical-align:super"),
		hidden:  strings.Contains(style, "display:none") || strings.Contains(style, "visibility:hidden") || strings.Contains(style, "visibility:collapse"),
		foreign: strings.HasPrefix(format, `"eurocurrency"`) || strings.ContainsAny(format, "£€¥"),
	}
}

var classSelector = pattern(`^\w*\.([\w-]+)(?:\s*>?\s*td)?$`)

// readClasses takes from a style sheet the rules for one class, such as tr.sold.
func readClasses(sheet string, classes map[string]look) {
	for rule := range strings.SplitSeq(strings.ReplaceAll(sheet, "<!--", ""), "}") {
		selectors, style, _ := strings.Cut(rule, "{")
		l := lookOf(style)
		if l == (look{}) || strings.Contains(selectors, "@") {
			continue
		}
		if i := strings.LastIndex(selectors, "*/"); i >= 0 {
			selectors = selectors[i+2:]
		}
		for selector := range strings.SplitSeq(selectors, ",") {
			if class := classSelector().FindStringSubmatch(strings.TrimSpace(selector)); class != nil && len(classes) < maxStyles {
				classes[class[1]] = classes[class[1]].with(l)
			}
		}
	}
}

// A webCell gathers the text of a cell, or of a line outside the cells.
type webCell struct {
	element
	text richText
	open []openElement
}

type openElement struct {
	name string
	look look // with that of the elements around it
}

// inside is the look of text written now. A hidden cell's text is kept, since
// its column is marked as hidden.
func (c *webCell) inside() look {
	if len(c.open) == 0 {
		return look{struck: c.struck}
	}
	return c.open[len(c.open)-1].look
}

func (c *webCell) write(text string) {
	if l := c.inside(); !l.hidden {
		c.text.writeIn(font{l.struck, l.raised}, text)
	}
}

func (c *webCell) close(name string) {
	for i, e := range slices.Backward(c.open) {
		if e.name == name {
			c.open = c.open[:i]
			return
		}
	}
}
