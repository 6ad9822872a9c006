package widget

import (
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// Bubbles and Lip Gloss draw strings. They are given styles in which a colour's number stands for an ink,
// and what they draw is read back into lines, so that each terminal's own theme still decides the look.

var inkRenderer = sync.OnceValue(func() *lipgloss.Renderer {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI256)
	return renderer
})

// inkColours is the first of the colours that have one way of being written.
const inkColours = 16

func (i Ink) style() lipgloss.Style {
	return inkRenderer().NewStyle().Foreground(lipgloss.Color(strconv.Itoa(inkColours + int(i))))
}

// styled reads what was drawn in the inks' styles. The texts that went into it must have been harmless.
func styled(drawn string) (lines []Line) {
	for text := range strings.SplitSeq(drawn, "\n") {
		parts := strings.Split(text, "\x1b[")
		line := Plain.Of(parts[0])
		for _, part := range parts[1:] {
			codes, text, _ := strings.Cut(part, "m")
			ink := Plain
			colour, err := strconv.Atoi(codes[strings.LastIndex(codes, ";")+1:])
			if err == nil && colour >= inkColours && colour < inkColours+int(inks) {
				ink = Ink(colour - inkColours) //nolint:gosec // It was checked to be one.
			}
			line = append(line, ink.Of(text)...)
		}
		lines = append(lines, line)
	}
	return lines
}
