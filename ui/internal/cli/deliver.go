package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"

	"loadline/store"
)

// A destination is where a command's -o sends what it makes: a file, or with no path or "-" standard output.
type destination struct {
	path    string
	replace bool
	// binary is the extension of a format that is no text, and so must not go to a terminal.
	binary string
}

func (d destination) isStandardOutput() bool { return d.path == "" || d.path == "-" }

// deliver writes to a destination. If that is a file, it then says the news.
func (a *app) deliver(desk *store.Service, to destination, news string, data []byte) error {
	return a.deliverBy(desk, to, func() string { return news },
		func() error { return a.write(data) },
		func() error { return a.Files.WriteFile(to.path, data, to.replace) })
}

// deliverStream is deliver for what may be too large to hold in memory. Only its owner may read the file.
func (a *app) deliverStream(desk *store.Service, to destination, news func() string, write func(io.Writer) error) error {
	return a.deliverBy(desk, to, news,
		func() error { return write(a.Out) },
		func() error { return a.Files.WriteStream(to.path, to.replace, desk.Track, write) })
}

func (a *app) deliverBy(desk *store.Service, to destination, news func() string, toOutput, toFile func() error) error {
	switch {
	case to.isStandardOutput() && a.Terminal.Out && to.binary != "":
		return usagef("a terminal cannot show %s; add -o FILE.%[1]s", to.binary)
	case to.isStandardOutput():
		return toOutput()
	case a.Files.Same(to.path, desk.DeskFile()):
		return fmt.Errorf("%s is the desk itself; give the file another name", to.path)
	}
	err := toFile()
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%w: choose another name, or add --force to replace it", err)
	}
	if err == nil {
		a.sayf("%s", news())
		a.sayHowToFetch(to.path)
	}
	return err
}
