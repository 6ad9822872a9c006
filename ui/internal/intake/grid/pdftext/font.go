package pdftext

import (
	"strings"

	"codeberg.org/go-pdf/fpdf"
)

// Unknown stands for a character whose font does not say which it is.
const Unknown = "\uFFFD"

// A font says what each code of a string shows, and how wide.
type font struct {
	codeSize     int // in bytes
	letters      map[int]string
	widths       map[int]float64 // in ems
	defaultWidth float64
	isUnicode    bool // a code is its own character, unless letters says otherwise
}

func (t *font) glyph(code int) (text string, width float64) {
	text, known := t.letters[code]
	if !known {
		if text = Unknown; t.isUnicode {
			text = string(rune(code))
		}
	}
	if width, known = t.widths[code]; !known {
		width = t.defaultWidth
	}
	return text, width
}

func (f *file) loadFont(v value) *font {
	if t := f.fonts[int(v.number)]; t != nil && v.kind == reference {
		return t
	}
	t := &font{codeSize: 1, letters: map[int]string{}, widths: map[int]float64{}, defaultWidth: 0.5}
	if f.get(v, "Subtype").text == "Type0" {
		f.readComposite(t, v)
	} else {
		f.readEncoding(t, v)
		f.readWidths(t, v)
	}
	if letters := f.get(v, "ToUnicode"); letters.stream != nil {
		f.readLetters(t, f.content(letters))
	}
	if v.kind == reference {
		f.fonts[int(v.number)] = t
	}
	f.spend(entryCost * (len(t.letters) + len(t.widths) + 1))
	return t
}

// entryCost is about the bytes that one code's letter or width takes.
const entryCost = 64

func (f *file) readComposite(t *font, v value) {
	encoding := f.get(v, "Encoding").text
	t.codeSize, t.defaultWidth = 2, 1
	t.isUnicode = strings.Contains(encoding, "UCS2") || strings.Contains(encoding, "UTF16")
	descendants := f.list(f.get(v, "DescendantFonts"))
	if len(descendants) == 0 {
		return
	}
	if width := f.get(descendants[0], "DW"); width.kind == number {
		t.defaultWidth = width.number / 1000
	}
	// Each entry is "first [width ...]" or "first last width".
	for entries := f.list(f.get(descendants[0], "W")); len(entries) >= 2 && f.err == nil; entries = entries[2:] {
		first, second := int(entries[0].number), f.resolve(entries[1])
		for i, width := range second.items {
			t.widths[(first+i)&0xFFFF] = width.number / 1000
		}
		if f.spend(len(second.items)); second.kind == number && len(entries) > 2 {
			for code := max(first, 0); code <= min(int(second.number), 0xFFFF) && f.spend(8); code++ {
				t.widths[code] = entries[2].number / 1000
			}
			entries = entries[1:]
		}
	}
}

func (f *file) readWidths(t *font, v value) {
	scale, first := 0.001, int(f.get(v, "FirstChar").number)
	if matrix := f.list(f.get(v, "FontMatrix")); len(matrix) > 0 {
		scale = matrix[0].number
	}
	for i, width := range f.list(f.get(v, "Widths")) {
		t.widths[(first+i)&0xFF] = f.resolve(width).number * scale
	}
	if len(t.widths) > 0 || !f.spend(100_000) {
		return
	}
	// The standard fonts come without their widths, which fpdf knows.
	base, family, style := f.get(v, "BaseFont").text, "Helvetica", ""
	for _, other := range []string{"Times", "Courier"} {
		if strings.Contains(base, other) {
			family = other
		}
	}
	if strings.Contains(base, "Bold") {
		style = "B"
	}
	ruler := fpdf.New("", "", "", "")
	ruler.SetFont(family, style, 10)
	for code := ' '; code < 256; code++ {
		t.widths[int(code)] = float64(ruler.GetStringSymbolWidth(string([]byte{byte(code)}))) / 1000
	}
}
