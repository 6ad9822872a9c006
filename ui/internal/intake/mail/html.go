package mail

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"loadline/tables/text"
)

// A page turns HTML into the lines that a reader would see. It reads tag by tag, so deep nesting costs nothing.
type page struct {
	lines []string
	line  strings.Builder
	// rows are the table rows that are open, the innermost last.
	rows []tableRow
	// quotes has an entry for each open blockquote: whether it is an earlier message, and not only indented.
	quotes       []bool
	quoteDepth   int
	preformatted bool
	// unseen names the element whose text is struck out or not shown, and unseenDepth counts those of its name that are open.
	unseen      atom.Atom
	unseenDepth int
}

// A tableRow holds the places in page.lines where its cells start.
type tableRow struct{ cells []int }

var (
	unseenStyle = text.Pattern(`(?i)display\s*:\s*none|line-through`)
	blanks      = strings.NewReplacer("\r", " ", "\n", " ", "\t", " ")
	spaces      = text.Pattern(`  +`)
)

func htmlLines(source string) []string {
	p := &page{}
	tokens := html.NewTokenizer(strings.NewReader(source))
	for tokens.Next() != html.ErrorToken {
		token := tokens.Token()
		switch {
		case p.unseenDepth > 0:
			p.passOver(token)
		case token.Type == html.TextToken:
			p.write(token.Data)
		case token.Type == html.StartTagToken && isUnseen(token):
			p.unseen, p.unseenDepth = token.DataAtom, 1
		case token.Type == html.StartTagToken, token.Type == html.SelfClosingTagToken:
			p.open(token)
		case token.Type == html.EndTagToken:
			p.close(token.DataAtom)
		}
	}
	p.endLine()
	return p.lines
}

func attribute(token html.Token, key string) string {
	if at := slices.IndexFunc(token.Attr, func(a html.Attribute) bool { return a.Key == key }); at >= 0 {
		return token.Attr[at].Val
	}
	return ""
}

func isUnseen(token html.Token) bool {
	switch token.DataAtom {
	case atom.Style, atom.Script, atom.Title, atom.S, atom.Strike, atom.Del:
		return true
	case atom.Img, atom.Br, atom.Hr, atom.Input, atom.Meta, atom.Link, atom.Col: // These have no end.
		return false
	}
	style := attribute(token, "style")
	return (strings.Contains(style, "none") || strings.Contains(style, "through")) && unseenStyle().MatchString(style)
}

func (p *page) passOver(token html.Token) {
	if token.DataAtom == p.unseen && token.Type == html.StartTagToken {
		p.unseenDepth++
	} else if token.DataAtom == p.unseen && token.Type == html.EndTagToken {
		p.unseenDepth--
	}
}

func (p *page) write(text string) {
	if !p.preformatted {
		text = spaces().ReplaceAllString(blanks.Replace(text), " ")
		if p.line.Len() == 0 || strings.HasSuffix(p.line.String(), " ") {
			text = strings.TrimPrefix(text, " ")
		}
		p.line.WriteString(text)
		return
	}
	for i, line := range strings.Split(text, "\n") {
		if i > 0 {
			p.breakLine()
		}
		p.line.WriteString(line)
	}
}

func (p *page) breakLine() {
	p.lines = append(p.lines, strings.Repeat(">", min(p.quoteDepth, maxNotes))+p.line.String())
	p.line.Reset()
}

func (p *page) endLine() {
	if p.line.Len() > 0 {
		p.breakLine()
	}
}

func (p *page) open(token html.Token) {
	switch token.DataAtom {
	case atom.Br:
		p.breakLine()
	case atom.Hr, atom.Table:
		p.endLine()
		p.breakLine()
	case atom.Tr:
		p.endLine()
		p.rows = append(p.rows, tableRow{})
	case atom.Td, atom.Th:
		p.endLine()
		if len(p.rows) > 0 {
			row := &p.rows[len(p.rows)-1]
			row.cells = append(row.cells, len(p.lines))
		}
	case atom.Li:
		p.endLine()
		p.line.WriteString("• ")
	case atom.Blockquote:
		p.endLine()
		isQuote := attribute(token, "type") == "cite" || strings.Contains(attribute(token, "class"), "quote") || p.followsAttribution()
		p.quotes = append(p.quotes, isQuote)
		if isQuote {
			p.quoteDepth++
		}
	case atom.Pre:
		p.endLine()
		p.preformatted = true
	default:
		// Gmail, Thunderbird and Outlook mark a signature that the program added.
		if marks := strings.ToLower(attribute(token, "class") + attribute(token, "id")); strings.HasSuffix(marks, "signature") {
			p.endLine()
			p.line.WriteString("--")
			p.endLine()
		} else if isBlock(token.DataAtom) && p.line.String() != "• " {
			p.endLine()
		}
	}
}

func (p *page) followsAttribution() bool {
	return slices.ContainsFunc(p.lines[max(len(p.lines)-2, 0):], func(line string) bool { return strings.Contains(line, "wrote:") })
}

func (p *page) close(element atom.Atom) {
	if isBlock(element) {
		p.endLine()
	}
	switch {
	case element == atom.Tr && len(p.rows) > 0:
		p.joinCells(p.rows[len(p.rows)-1])
		p.rows = p.rows[:len(p.rows)-1]
	case element == atom.Table:
		p.breakLine()
	case element == atom.Pre:
		p.preformatted = false
	case element == atom.Blockquote && len(p.quotes) > 0:
		if p.quotes[len(p.quotes)-1] {
			p.quoteDepth--
		}
		p.quotes = p.quotes[:len(p.quotes)-1]
	}
}

func isBlock(element atom.Atom) bool {
	switch element {
	case atom.P, atom.Div, atom.Li, atom.Ul, atom.Ol, atom.Dt, atom.Dd, atom.Table, atom.Tr, atom.Td, atom.Th, atom.Blockquote, atom.Pre,
		atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Address, atom.Section, atom.Footer, atom.Header, atom.Center:
		return true
	}
	return false
}

// joinCells puts a row of short cells on one line, with a semicolon between a cell's own lines.
// A row that only lays out the page keeps its lines.
func (p *page) joinCells(row tableRow) {
	const mostLinesInCell = 8
	if len(row.cells) < 2 {
		return
	}
	var cells []string
	for i, start := range row.cells {
		end := len(p.lines)
		if i+1 < len(row.cells) {
			end = row.cells[i+1]
		}
		if end-start > mostLinesInCell {
			return
		}
		var texts []string
		for _, line := range p.lines[start:end] {
			if text := strings.TrimSpace(strings.TrimLeft(line, ">")); strings.Contains(text, "\t") {
				return
			} else if text != "" {
				texts = append(texts, text)
			}
		}
		cells = append(cells, strings.Join(texts, "; "))
	}
	p.lines = p.lines[:row.cells[0]]
	p.line.WriteString(strings.Join(cells, "\t"))
	p.breakLine()
}
