package disk

import (
	"os"
	"path/filepath"
	"strings"
	"time"
)

const (
	tempPrefix = ".loadline-"
	tempSuffix = ".tmp"
	// No copy goes this long without a write unless its program has died.
	staleAfter = time.Hour
)

// Temp creates a private file in folder, to be filled and renamed into place.
// Calling discard is harmless once it has been.
func Temp(folder string) (f *os.File, discard func(), err error) {
	f, err = os.CreateTemp(folder, tempPrefix+"*"+tempSuffix)
	if err != nil {
		return nil, nil, err
	}
	return f, func() {
		_ = f.Close()
		_ = os.Remove(f.Name())
	}, nil
}

// IsTemp reports whether a file's name is one that Temp gives.
func IsTemp(name string) bool {
	return strings.HasPrefix(name, tempPrefix) && strings.HasSuffix(name, tempSuffix)
}

// RemoveStaleTemps clears what killed programs left of Temp's files in folder.
func RemoveStaleTemps(folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if name := entry.Name(); IsTemp(name) {
			if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > staleAfter {
				_ = os.Remove(filepath.Join(folder, name))
			}
		}
	}
}
