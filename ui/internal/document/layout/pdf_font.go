package layout

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"
)

// The bold face has the same characters. It is read on first use, to keep the program's start quick.
var regularFont = sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(liberationsansregular.TTF) })

func inFont(r rune) bool {
	font, err := regularFont()
	if err != nil {
		return false
	}
	glyph, err := font.GlyphIndex(nil, r)
	return err == nil && glyph != 0
}

// standIn is what the PDF prints for a character: itself, a space, nothing (-1), or a question mark.
func standIn(r rune) rune {
	switch {
	case ' ' <= r && r <= '~':
		return r
	case unicode.IsSpace(r):
		return ' '
	case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		return -1
	case unicode.Is(unicode.Hyphen, r) && !inFont(r):
		return '-'
	case inFont(r):
		return r
	}
	return '?'
}

// printable first joins letters to their accents, since the font has only the joined forms.
func printable(text string) string {
	if isPlain(text) {
		return text
	}
	return strings.Map(standIn, norm.NFC.String(text))
}

// PDFWarning says which characters the PDF cannot print, or is "" when it prints them all.
func (doc *Document) PDFWarning() string {
	const mostNamed = 8
	var lacking []string
	more := ""
	for _, r := range norm.NFC.String(doc.Text()) {
		if r == '?' || standIn(r) != '?' {
			continue
		}
		name := string(r)
		if !unicode.IsGraphic(r) || unicode.IsMark(r) {
			name = fmt.Sprintf("%U", r)
		}
		if slices.Contains(lacking, name) {
			continue
		}
		if len(lacking) == mostNamed {
			more = " and others"
			break
		}
		lacking = append(lacking, name)
	}
	if len(lacking) == 0 {
		return ""
	}
	return "the PDF's font lacks " + strings.Join(lacking, " ") + more + ", so it prints ? instead; the text has every character"
}
