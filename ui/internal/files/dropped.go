package files

import (
	"net/url"
	"path/filepath"
	"regexp"
	"strings"
)

var (
	windowsPath = regexp.MustCompile(`^([A-Za-z]:[\\/]|\\\\)`)
	shellEscape = regexp.MustCompile(`\\([^A-Za-z0-9])`)
	// nextPath is the gap before another dropped file. A space that has a backslash before it is part of a name.
	nextPath = regexp.MustCompile(`[^\\&\s](\s+)(?:& )?['"]?(?:/|~/|file://|[A-Za-z]:[\\/]|\\\\)`)
)

// SplitDropped cuts what a terminal types for several dropped files into what it would type for each.
func SplitDropped(typed string) (each []string) {
	start := 0
	for _, at := range nextPath.FindAllStringSubmatchIndex(typed, -1) {
		each, start = append(each, typed[start:at[2]]), at[3]
	}
	return append(each, typed[start:])
}

// Unquoted gives the path in what a terminal types when a file is dropped on it. Terminals put the
// path in quotation marks, put a backslash before each character that a shell minds, or send an address.
func Unquoted(typed string) string {
	path := strings.TrimSpace(typed)
	if rest, found := strings.CutPrefix(path, "& '"); found { // for PowerShell
		return strings.ReplaceAll(strings.TrimSuffix(rest, "'"), "''", "'")
	}
	if strings.HasPrefix(path, "'") {
		return strings.ReplaceAll(strings.TrimSuffix(path[1:], "'"), `'\''`, "'")
	}
	path = strings.Trim(path, `"`)
	address, err := url.Parse(path)
	if err == nil && address.Scheme == "file" && strings.HasPrefix(address.Path, "/") {
		if windowsPath.MatchString(address.Path[1:]) {
			return address.Path[1:]
		}
		return address.Path
	}
	if filepath.Separator == '\\' || windowsPath.MatchString(path) {
		return path
	}
	return shellEscape.ReplaceAllString(path, "$1")
}

// IsWhole reports whether a path starts at the top of a disk or at home, on this or any other kind of computer.
func IsWhole(path string) bool {
	return strings.HasPrefix(path, "/") || strings.HasPrefix(path, "~/") || windowsPath.MatchString(path)
}
