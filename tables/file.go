package tables

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"loadline/tables/safefile"
	"loadline/tables/text"
)

// largestFile leaves room for every table many times over, even in UTF-16.
const largestFile = 1 << 20

// readText reads one file of the folder as UTF-8 with plain line ends. A missing file is empty.
func readText(dir, file string, r *faultLog) []byte {
	if dir == "" { // Joined to the file's name, it would mean the working directory.
		return nil
	}
	path, whole := filepath.Join(dir, file), place{file: file}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Lstat(path); err == nil {
			r.add(whole, "this is a link to a file that is not there")
		}
	case err != nil:
		r.add(whole, "the file cannot be read: %v", cause(err))
	case !info.Mode().IsRegular():
		r.add(whole, "this is not a plain file")
	case info.Size() > largestFile:
		r.add(whole, "the file has %d bytes, and the most is %d (1 MB); keep only what differs from the manuals", info.Size(), largestFile)
	default:
		data, err := os.ReadFile(path)
		if err == nil {
			data, err = decode(data)
		}
		if err == nil {
			return data
		}
		r.add(whole, "the file cannot be read: %v", cause(err))
	}
	return nil
}

// cause drops the system call and path, which a fault gives in its own way.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// plainSpaces undoes what text pasted from a web page or a word processor brings, and no editor shows.
var plainSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2007", " ", "\u2009", " ", "\u200b", "", "\u2060", "", "\ufeff", "")

// decode gives a saved file as UTF-8, with plain spaces and line ends.
func decode(saved []byte) ([]byte, error) {
	decoded, err := text.Decode(saved)
	if err != nil {
		return nil, err
	}
	decoded = strings.ReplaceAll(plainSpaces.Replace(decoded), "\r\n", "\n")
	return unfenced([]byte(strings.ReplaceAll(decoded, "\r", "\n"))), nil
}

// unfenced drops the Markdown fence around a text that was copied from the docs. The lines keep their numbers.
func unfenced(data []byte) []byte {
	const fence = "```"
	_, rest, _ := bytes.Cut(data, []byte("\n"))
	if bytes.HasPrefix(data, []byte(fence)) {
		return append([]byte("\n"), bytes.TrimSuffix(bytes.TrimRight(rest, " \n"), []byte(fence))...)
	}
	return data
}

// writeText replaces a file in one step, so that a crash or a full disk leaves the old one whole.
func writeText(dir, file, text string) error {
	path := filepath.Join(dir, file)
	err := os.MkdirAll(dir, 0o755)
	if err == nil {
		err = safefile.Replace(path, []byte(text))
	}
	if err != nil {
		return fmt.Errorf("%s cannot be written: %w", path, cause(err))
	}
	return nil
}
