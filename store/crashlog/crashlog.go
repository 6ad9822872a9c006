// Package crashlog turns a panic into a log file and one plain line, so that no user sees a stack trace.
package crashlog

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"time"
)

const apology = "a fault in Loadline itself stopped it"

// logPanic writes a panic's value and stack to a new file in the user's cache folder, or failing
// that the temporary one. It always returns an error, of one line, which names the file.
func logPanic(value any, stack []byte) error {
	report := fmt.Sprintf("%s\n%s %s/%s\n%s\npanic: %v\n\n%s",
		time.Now().Format(time.RFC3339), runtime.Version(), runtime.GOOS, runtime.GOARCH, build(), value, stack)
	for _, dir := range folders() {
		if path, err := write(dir, report); err == nil {
			return fmt.Errorf("%s; please report it, with the file %s", apology, path)
		}
	}
	return errors.New(apology + ", and no folder would take the log")
}

// Guard runs work, and returns its error, or that of logPanic if it panics.
// Every goroutine needs its own, since a panic cannot be caught from another.
func Guard(work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = logPanic(value, debug.Stack())
		}
	}()
	return work()
}

func folders() []string {
	if cache, err := os.UserCacheDir(); err == nil {
		return []string{filepath.Join(cache, "loadline"), os.TempDir()}
	}
	return []string{os.TempDir()}
}

// write makes a file that only its owner can read, since a panic may quote an insured's figures.
func write(dir, report string) (string, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	file, err := os.CreateTemp(dir, "loadline-crash-"+time.Now().Format("20060102")+"-*.log")
	if err != nil {
		return "", err
	}
	_, err = file.WriteString(report)
	if err = errors.Join(err, file.Close()); err != nil {
		_ = os.Remove(file.Name())
		return "", err
	}
	return file.Name(), nil
}

func build() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return info.Main.Path + " " + info.Main.Version
	}
	return "unknown build"
}
