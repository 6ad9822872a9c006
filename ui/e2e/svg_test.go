//go:build unix

package e2e

import (
	"fmt"
	"html"
	"os"
	"regexp"
	"strings"
	"time"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
)

// The size of a cell and of the margin, in pixels, and the terminal's own colours.
const (
	cellWidth, cellHeight, margin = 9, 18, 14
	background, foreground        = "#14171c", "#dde1e6"
)

// A film is a terminal's screens one after another, which it writes as an animated SVG.
type film struct {
	width, height int
	frames        []frame
	// rows numbers each distinct row, which is drawn once however many frames show it.
	rows  map[string]int
	drawn strings.Builder
}

type frame struct {
	rows    []int
	caption string
	lasts   time.Duration
}

func newFilm(width, height int) *film {
	return &film{width: width, height: height, rows: map[string]int{}}
}

// shoot adds a screen as it now stands.
func (f *film) shoot(screen *vt.Emulator, caption string, lasts time.Duration) {
	shot := frame{caption: caption, lasts: lasts}
	for y := range f.height {
		row := drawRow(screen, y)
		if _, known := f.rows[row]; !known {
			f.rows[row] = len(f.rows)
			fmt.Fprintf(&f.drawn, "<g id=\"r%d\">%s</g>\n", f.rows[row], row)
		}
		shot.rows = append(shot.rows, f.rows[row])
	}
	f.frames = append(f.frames, shot)
}

// temporaryFolder matches the folders that a recording is made in, which are drawn as the home folder.
var temporaryFolder = regexp.MustCompile(regexp.QuoteMeta(os.TempDir()) + `/[\w-]+`)

// drawRow places each run of cells of one style by itself, so that columns line up in whatever font the reader has.
func drawRow(screen *vt.Emulator, y int) string {
	var out strings.Builder
	for x := 0; x < screen.Width(); {
		from, first := x, screen.CellAt(x, y)
		var words strings.Builder
		for ; x < screen.Width() && sameRun(first, screen.CellAt(x, y)); x++ {
			words.WriteString(screen.CellAt(x, y).Content)
		}
		shown := temporaryFolder.ReplaceAllString(words.String(), "~")
		out.WriteString(drawRun(shown, first.Style, from, x-from-(words.Len()-len(shown))))
	}
	return out.String()
}

// sameRun keeps symbols apart from letters, since they may come from another font with other widths.
func sameRun(first, next *uv.Cell) bool {
	plain := len(first.Content) == 1 && len(next.Content) == 1
	return first.Style.Equal(&next.Style) && (plain || first.Content == next.Content)
}

func drawRun(words string, style uv.Style, x, cells int) string {
	colour, block, attributes := foreground, "", ""
	if style.Fg != nil {
		r, g, b, _ := style.Fg.RGBA()
		colour = fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
	}
	if style.Attrs&uv.AttrReverse != 0 {
		block = fmt.Sprintf(`<rect x="%d" y="-14" width="%d" height="%d" fill="%s"/>`, x*cellWidth, cells*cellWidth, cellHeight, colour)
		colour = background
	}
	trimmed := strings.Trim(words, " ")
	if trimmed == "" {
		return block
	}
	if colour != foreground {
		attributes += ` fill="` + colour + `"`
	}
	if style.Attrs&uv.AttrBold != 0 {
		attributes += ` font-weight="bold"`
	}
	if style.Underline != uv.UnderlineNone {
		attributes += ` text-decoration="underline"`
	}
	x += strings.Index(words, trimmed)
	cells -= len(words) - len(trimmed)
	return block + fmt.Sprintf(`<text x="%d" textLength="%d"%s>%s</text>`,
		x*cellWidth, cells*cellWidth, attributes, html.EscapeString(trimmed))
}

// svg plays the frames in a loop. A viewer that cannot animate shows the last.
func (f *film) svg() string {
	var total, start time.Duration
	for _, shot := range f.frames {
		total += shot.lasts
	}
	width, height := f.width*cellWidth+2*margin, (f.height+2)*cellHeight+2*margin
	var out strings.Builder
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" fill="%s">
<style>text { font-family: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; font-size: 15px; white-space: pre }</style>
<rect width="%[1]d" height="%[2]d" rx="8" fill="%[4]s"/>
<defs>
%s</defs>
`, width, height, foreground, background, f.drawn.String())
	for i, shot := range f.frames {
		visibility := "hidden"
		if i == len(f.frames)-1 {
			visibility = "visible"
		}
		end := start + shot.lasts
		fmt.Fprintf(&out, `<g visibility="%s" transform="translate(%d %[2]d)">`, visibility, margin)
		fmt.Fprintf(&out, `<animate attributeName="visibility" values="hidden;visible;hidden" keyTimes="0;%.4f;%.4f" calcMode="discrete" `+
			`dur="%.2fs" repeatCount="indefinite"/>`, start.Seconds()/total.Seconds(), end.Seconds()/total.Seconds(), total.Seconds())
		for y, row := range shot.rows {
			fmt.Fprintf(&out, `<use href="#r%d" y="%d"/>`, row, y*cellHeight+14)
		}
		fmt.Fprintf(&out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\" fill=\"#ffd479\">%s</text></g>\n",
			f.width*cellWidth/2, (f.height+2)*cellHeight-4, html.EscapeString(shot.caption))
		start = end
	}
	return out.String() + "</svg>\n"
}
