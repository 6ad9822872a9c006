package text

import (
	"fmt"
	"path"
	"regexp"
	"strings"
	"unicode/utf8"
)

// A name is cut to maxStem bytes before its extension, which leaves room under the 255 that file systems take.
const (
	maxStem      = 200
	maxExtension = 10
)

// windowsDevice matches the names that Windows takes for a device, whatever their extension.
var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)`)

// FileName makes a name that came from outside safe to show and to save under.
// It drops any folder, and whatever a terminal or a file system would take for more than a name.
func FileName(name string) string {
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	name = strings.Join(strings.Fields(Harmless(strings.ToValidUTF8(name, "\uFFFD"))), " ")
	name = strings.Map(func(r rune) rune {
		if strings.ContainsRune(`<>:"|?*`, r) {
			return '_'
		}
		return r
	}, name)
	name = strings.Trim(name, ". ")
	extension := path.Ext(name)
	if len(extension) > maxExtension {
		extension = ""
	}
	stem := strings.TrimSuffix(name, extension)
	for len(stem) > maxStem {
		_, last := utf8.DecodeLastRuneInString(stem)
		stem = stem[:len(stem)-last]
	}
	switch {
	case name == "":
		return "attachment"
	case windowsDevice.MatchString(name):
		return "_" + stem + extension
	}
	return stem + extension
}

// Size writes a count of bytes as a person would say it. It rounds up, so that a file past a limit never seems to be within it.
func Size(bytes int) string {
	const kilobyte, megabyte = 1 << 10, 1 << 20
	switch {
	case bytes < kilobyte:
		return Counted(bytes, "byte")
	case bytes < megabyte:
		return fmt.Sprintf("%d KB", (bytes+kilobyte-1)/kilobyte)
	}
	tenths := (10*bytes + megabyte - 1) / megabyte
	return strings.TrimSuffix(fmt.Sprintf("%d.%d", tenths/10, tenths%10), ".0") + " MB"
}
