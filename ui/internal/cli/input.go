package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"

	"loadline/rating/quote"
	"loadline/ui/internal/cli/quotefile"
	"loadline/ui/internal/files"
)

// standardInput stands in place of a file's name.
const standardInput = "-"

// An input is an open file, or standard input.
type input struct {
	io.ReadCloser
	name string
	live bool // a pipe or a terminal, which may keep a reader waiting
}

func (a *app) open(path string) (input, error) {
	if path == standardInput {
		if a.Terminal.In && a.Session != nil {
			return input{}, usagef("over SSH, - reads a pipe or a file and not the keys; leave out ssh's -t")
		}
		if a.Terminal.In {
			a.sayf("Reading what you type or paste, until ctrl+d (ctrl+z and enter in Windows).")
		}
		return input{io.NopCloser(a.In), "standard input", true}, nil
	}
	info, err := a.Files.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist) && a.Files.Confined():
		return input{}, fmt.Errorf("there is no file %q in your folder on the server; send it there first, with scp or sftp", path)
	case errors.Is(err, fs.ErrNotExist):
		return input{}, fmt.Errorf("there is no file %q", path)
	case err != nil:
		return input{}, unreadable(path, err)
	case info.IsDir():
		return input{}, fmt.Errorf("%s is a folder; give the name of a file", path)
	}
	file, err := a.Files.Open(path)
	return input{file, path, !info.Mode().IsRegular()}, unreadable(path, err)
}

func unreadable(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s cannot be read: %w", name, files.Cause(err))
}

// A quoteFile is an input that holds a quote or a book.
type quoteFile struct {
	input
	quotes *quotefile.Reader
}

func (a *app) openQuotes(path string) (quoteFile, error) {
	in, err := a.open(path)
	if err != nil {
		return quoteFile{}, err
	}
	return in.asQuotes(path), nil
}

func (in input) asQuotes(path string) quoteFile {
	return quoteFile{in, quotefile.NewReader(path, in, in.live)}
}

func (f quoteFile) each(send func(quotefile.Batch) bool) error {
	return unreadable(f.name, f.quotes.Each(send))
}

func (f quoteFile) errEmpty() error {
	return fmt.Errorf(`%s holds no quote; a quote is a JSON object such as {"insured": "Ridge Haulage", "coverages": [...]}`, f.name)
}

func (a *app) onlyQuote(path string) (*quote.Value, error) {
	file, err := a.openQuotes(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var entries []quotefile.Entry
	err = file.each(func(batch quotefile.Batch) bool {
		for entry := range batch.Entries() {
			entries = append(entries, entry)
			if len(entries) > 1 || entry.Err != nil {
				return false
			}
		}
		return true
	})
	switch {
	case err != nil:
		return nil, err
	case len(entries) == 0:
		return nil, file.errEmpty()
	case entries[0].Err != nil:
		return nil, fmt.Errorf("%s: %w", file.name, entries[0].Err)
	case len(entries) > 1:
		return nil, fmt.Errorf("%s holds more than one quote, the second on line %d; give a file with only one", file.name, entries[1].Line)
	}
	return entries[0].Quote, nil
}
