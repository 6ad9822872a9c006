package filepicker

import (
	"path/filepath"
	"slices"
	"strings"

	"loadline/ui/internal/files"
	"loadline/ui/internal/tui/shell"
)

// droppedExtensions mark a path as a file's even where it cannot be reached, as on a server.
var droppedExtensions = append([]string{".eml", ".msg", ".zip"}, scheduleFiles...)

// Dropped gives the whole paths in what a terminal types when files are dropped on it, or nil for any other text.
func Dropped(a *shell.App, text string) (paths []string) {
	const longestDrop = 64 << 10
	if len(text) > longestDrop {
		return nil
	}
	isFile := func(path string) bool {
		info, err := a.Files.Stat(path)
		return err == nil && !info.IsDir()
	}
	if path := CleanPath(a, text); files.IsWhole(path) && isFile(path) {
		return []string{path}
	}
	for _, typed := range files.SplitDropped(text) {
		path := CleanPath(a, typed)
		if !files.IsWhole(path) || strings.ContainsAny(path, "\t\r\n") {
			return nil
		}
		if !slices.Contains(droppedExtensions, strings.ToLower(filepath.Ext(path))) && !isFile(path) {
			return nil
		}
		paths = append(paths, path)
	}
	return paths
}
