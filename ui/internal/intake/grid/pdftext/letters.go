package pdftext

import (
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"

	"golang.org/x/text/encoding/charmap"
)

func (f *file) readEncoding(t *font, v value) {
	encoding, table := f.get(v, "Encoding"), charmap.Windows1252
	if encoding.text == "MacRomanEncoding" || f.get(encoding, "BaseEncoding").text == "MacRomanEncoding" {
		table = charmap.Macintosh
	}
	for code := ' '; code < 256; code++ {
		t.letters[int(code)] = string(table.DecodeByte(byte(code)))
	}
	code := 0
	for _, item := range f.list(f.get(encoding, "Differences")) {
		if item.kind == number {
			code = int(item.number)
			continue
		}
		t.letters[code&0xFF] = namedGlyph(item.text, table.DecodeByte(byte(code)), code)
		code++
	}
}

// signNames are the standard names of the glyphs that are not letters, in the order of signs.
const (
	signs     = " !\"#$%&'()*+,-./0123456789:;<=>?@[\\]_|£€¥¢–—-‘’“”•°×"
	signNames = `space exclam quotedbl numbersign dollar percent ampersand quotesingle parenleft parenright asterisk plus comma
		hyphen period slash zero one two three four five six seven eight nine colon semicolon less equal greater question at
		bracketleft backslash bracketright underscore bar sterling Euro yen cent endash emdash minus quoteleft quoteright
		quotedblleft quotedblright bullet degree multiply`
)

var glyphNames = sync.OnceValue(func() map[string]string {
	names, glyphs := map[string]string{"fi": "fi", "fl": "fl", "ff": "ff", "ffi": "ffi", "ffl": "ffl"}, []rune(signs)
	for i, name := range strings.Fields(signNames) {
		names[name] = string(glyphs[i])
	}
	return names
})

// namedGlyph takes an accented letter, whose names are many, to be where its code usually has it.
func namedGlyph(name string, usual rune, code int) string {
	if text, known := glyphNames()[name]; known {
		return text
	} else if len(name) == 1 {
		return name
	}
	if n, err := strconv.ParseUint(strings.TrimPrefix(name, "uni"), 16, 16); err == nil && len(name) == len("uni0000") {
		return string(rune(n))
	} else if code >= 0xC0 {
		return string(usual)
	}
	return Unknown
}

// readLetters reads a ToUnicode map.
func (f *file) readLetters(t *font, data []byte) {
	var operands []value
	for l := (&lexer{data: data}); l.more() && f.err == nil; {
		v := l.next()
		if v.kind != keyword {
			if operands = append(operands, v); !f.spend(entryCost*l.values) || len(operands) > maxValues {
				f.fail(ErrTooLarge)
			}
			continue
		}
		for ; v.text == "endbfchar" && len(operands) >= 2; operands = operands[2:] {
			t.letters[codeOf(operands[0].text)] = fromUTF16(operands[1].text, 0)
		}
		for ; v.text == "endbfrange" && len(operands) >= 3; operands = operands[3:] {
			first, last, target := codeOf(operands[0].text), codeOf(operands[1].text), operands[2]
			if first == 0 && last == 0xFFFF && target.text == "\x00\x00" {
				t.isUnicode = true
				continue
			}
			for i := 0; i <= last-first && f.spend(entryCost); i++ {
				if target.kind == literal {
					t.letters[first+i] = fromUTF16(target.text, i)
				} else if i < len(target.items) {
					t.letters[first+i] = fromUTF16(target.items[i].text, 0)
				}
			}
		}
		operands = nil
	}
}

func codeOf(text string) (code int) {
	for i := range min(len(text), 2) {
		code = code<<8 | int(text[i])
	}
	return code
}

var ligatures = strings.NewReplacer("ﬀ", "ff", "ﬁ", "fi", "ﬂ", "fl", "ﬃ", "ffi", "ﬄ", "ffl")

// fromUTF16 decodes a glyph's few characters, with an offset added to the last.
func fromUTF16(text string, offset int) string {
	var units []uint16
	for i := 0; i < min(len(text), 8); i += 2 {
		units = append(units, uint16(codeOf(text[i:])))
	}
	if len(units) > 0 {
		units[len(units)-1] += uint16(offset)
	}
	return ligatures.Replace(string(utf16.Decode(units)))
}
