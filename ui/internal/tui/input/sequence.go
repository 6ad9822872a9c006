package input

import (
	"bytes"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
)

// longestSequence is more than any key or mouse event takes.
const longestSequence = 64

// sequence decodes what starts with Esc. The size is 0 if it is not all there,
// and the event is nil for a sequence that means nothing here.
func sequence(b []byte) (event tea.Msg, size int) {
	if len(b) < 2 {
		return nil, 0
	}
	next := rune(b[1])
	switch {
	case next == '[' || next == 'O':
		return control(b)
	case withAlt(next):
		key := keyOf(next)
		key.Alt = true
		return key, 2
	case next == ']' || next == 'P': // A terminal's late answer to some other program.
		if end := bytes.IndexAny(b[2:], "\a\\"); end > 0 && (b[2+end] == '\a' || b[1+end] == esc) {
			return nil, end + 3
		}
	}
	return keyOf(esc), 1
}

// withAlt reports whether Alt has a use with a key: a step, or a word left, right or deleted.
// Any other key that comes close behind Esc was pressed after it.
func withAlt(r rune) bool { return r >= '0' && r <= '9' || r == 'b' || r == 'f' || r == del }

// control decodes Esc [ or Esc O, then parameters, then a final letter.
func control(b []byte) (event tea.Msg, size int) {
	end := 2
	for end < len(b) && end < longestSequence && b[end] >= '0' && b[end] <= '?' {
		end++
	}
	if end == len(b) {
		return nil, 0
	}
	parameters, final := string(b[2:end]), b[end]
	switch {
	case final <= ' ' || final >= del:
		return nil, end // It was cut short, and this is the next key.
	case b[1] == '[' && parameters == "" && final == 'M': // The mouse, on a terminal with only the old encoding.
		if len(b) < 6 {
			return nil, 0
		}
		return mouse(int(b[3])-' ', int(b[4])-' ', int(b[5])-' ', false), 6
	case b[1] == '[' && parameters == "" && final == '[': // F1 to F5 on Linux's console.
		if len(b) < 4 {
			return nil, 0
		}
		return named("f"+string(rune(b[3]-'A'+'1')), 0), 4
	}
	var numbers [3]int
	for i, digits := range strings.SplitN(strings.TrimPrefix(parameters, "<"), ";", len(numbers)) {
		numbers[i], _ = strconv.Atoi(digits) // One that is left out is 0.
	}
	switch {
	case strings.HasPrefix(parameters, "<") && (final == 'M' || final == 'm'):
		event = mouse(numbers[0], numbers[1], numbers[2], final == 'm')
	case final == '~':
		event = named(numberedKeys[numbers[0]], numbers[1])
	case numbers[0] <= 1:
		event = named(letteredKeys[final], numbers[1])
	}
	return event, end + 1
}

// lateTail reports whether a read starts with the rest of a sequence whose Esc came long before it.
func lateTail(read []byte) bool {
	if !bytes.HasPrefix(read, []byte("[")) {
		return false
	}
	event, _ := control(append([]byte{esc}, read[:min(len(read), longestSequence)]...))
	return event != nil
}

var (
	letteredKeys = map[byte]string{
		'A': "up", 'B': "down", 'C': "right", 'D': "left", 'H': "home", 'F': "end", 'Z': "shift+tab",
		'a': "shift+up", 'b': "shift+down", 'c': "shift+right", 'd': "shift+left", 'P': "f1", 'Q': "f2", 'R': "f3", 'S': "f4",
	}
	numberedKeys = map[int]string{
		1: "home", 2: "insert", 3: "delete", 4: "end", 5: "pgup", 6: "pgdown", 7: "home", 8: "end", 11: "f1", 12: "f2",
		13: "f3", 14: "f4", 15: "f5", 17: "f6", 18: "f7", 19: "f8", 20: "f9", 21: "f10", 23: "f11", 24: "f12",
	}
)

// named is the key of a name, held with xterm's modifiers, or nil if Bubble Tea has no such key.
func named(name string, modifiers int) tea.Msg {
	const shift, alt, ctrl = 1, 2, 4
	held := max(0, modifiers-1)
	if held&shift != 0 {
		name = "shift+" + name
	}
	if held&ctrl != 0 {
		name = "ctrl+" + name
	}
	for kind := tea.KeyF20; kind < tea.KeyRunes; kind++ {
		if name != "" && kind.String() == name {
			return tea.KeyMsg{Type: kind, Alt: held&alt != 0}
		}
	}
	return nil
}

// mouse decodes xterm's number for a button, at a column and line that count from 1.
func mouse(code, x, y int, released bool) tea.Msg {
	const buttons, moved, wheel, extra = 3, 32, 64, 128
	event := tea.MouseMsg{X: x - 1, Y: y - 1, Button: tea.MouseButtonLeft + tea.MouseButton(code&buttons)}
	switch {
	case code&extra != 0:
		return nil
	case code&wheel != 0:
		event.Button = tea.MouseButtonWheelUp + tea.MouseButton(code&buttons)
	case released || code&buttons == buttons:
		event.Action, event.Button = tea.MouseActionRelease, tea.MouseButtonNone
	case code&moved != 0:
		event.Action = tea.MouseActionMotion
	}
	return event
}
