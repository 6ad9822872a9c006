package schedule

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"loadline/tables/text"
	"loadline/ui/internal/files"
	"loadline/ui/internal/intake/grid"
)

// A File is a file or a paste, held in memory. Reading does not change it, so
// it may be read again with other options, from any goroutine.
type File struct {
	name   string
	sheets []*grid.Sheet
}

// Open loads the file at path. Progress, unless it is nil, is given a sentence to show before a long wait.
func Open(fsys files.FS, path string, progress func(string)) (*File, error) {
	name := filepath.Base(path)
	info, err := fsys.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("there is no file %s", text.Cleaned(path))
	case errors.Is(err, files.ErrOutside):
		return nil, refusal(path, err)
	case err != nil:
		return nil, refusal(name, cannotOpen(err))
	case info.IsDir():
		return nil, refusal(name, errors.New("it is a folder: choose "+grid.Formats+" in it"))
	case info.Size() > grid.MaxFileSize:
		return nil, refusal(name, grid.ErrFileSize)
	}
	file, err := fsys.Open(path)
	if err != nil {
		return nil, refusal(name, cannotOpen(err))
	}
	defer func() { _ = file.Close() }()
	return Load(name, file, progress)
}

// Load reads a file from r. The content decides the format; name is for messages.
func Load(name string, r io.Reader, progress func(string)) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, grid.MaxFileSize+1))
	if err != nil {
		return nil, refusal(name, cannotOpen(err))
	}
	return Decode(name, data, progress)
}

// Decode is Load for a file that is in memory.
func Decode(name string, data []byte, progress func(string)) (*File, error) {
	help := hints()
	help.Progress = progress
	sheets, err := grid.Decode(data, help)
	if err != nil {
		return nil, refusal(name, err)
	}
	return &File{name: name, sheets: sheets}, nil
}

// Paste loads rows copied from a spreadsheet or a text file.
func Paste(text string) (*File, error) {
	return Load("the pasted text", strings.NewReader(text), nil)
}

// Sheets names a workbook's sheets, in order. Text has none.
func (f *File) Sheets() []string {
	var names []string
	for _, s := range f.sheets {
		if s.Name != "" {
			names = append(names, s.Name)
		}
	}
	return names
}

// FormFields gives what is filled into a PDF's form, by each field's full name.
func (f *File) FormFields() map[string]string { return f.sheets[0].FormFields }

// Mentions reports whether any of the first rows of a sheet has a phrase, given in lower case.
func (f *File) Mentions(phrase string) bool {
	for _, s := range f.sheets {
		for _, r := range s.Rows[:min(len(s.Rows), headerSearch)] {
			if slices.ContainsFunc(r.Cells, func(c grid.Cell) bool { return strings.Contains(strings.ToLower(c.Text), phrase) }) {
				return true
			}
		}
	}
	return false
}

func refusal(name string, err error) error {
	return fmt.Errorf("cannot read %s: %w", text.Cleaned(name), err)
}

// cannotOpen drops the path from the system's error, since refusal names the file.
func cannotOpen(err error) error {
	return fmt.Errorf("it would not open (%w): check that you may read it and that no other program holds it", files.Cause(err))
}

// hints lends the decoders the reader's eye for a header and for an amount.
func hints() grid.Hints {
	equipment, losses := newList(Equipment()), newLossList()
	return grid.Hints{
		IsHeader: func(r grid.Row) bool { return equipment.scoreHeader(r).wanted >= 2 || losses.namesLossColumns(r) },
		IsFigure: func(text string) bool { _, ok := scanFigure(text); return ok },
	}
}
