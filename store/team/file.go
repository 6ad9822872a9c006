package team

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"

	"loadline/tables/text"
)

const maxBytes = 1 << 20

// A File follows a team file as it is edited. It is safe for concurrent use.
type File struct {
	path string

	mu    sync.Mutex
	read  fs.FileInfo
	team  *Team
	fault error
}

// Open reads a team file, which must be sound.
func Open(path string) (*File, error) {
	f := &File{path: path}
	_, err := f.Current()
	return f, err
}

// Current returns the team as the file now has it. If the file is at fault, it is the last sound team, with the fault.
func (f *File) Current() (*Team, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	info, err := os.Stat(f.path)
	if err == nil && f.read != nil && os.SameFile(info, f.read) && info.Size() == f.read.Size() && info.ModTime().Equal(f.read.ModTime()) {
		return f.team, f.fault
	}
	var team *Team
	f.read, f.fault = info, nil
	if err == nil {
		team, err = f.parse(info.Size())
	}
	if err != nil {
		f.fault = fmt.Errorf("the team file %s cannot be used:\n%w", f.path, err)
	} else {
		f.team = team
	}
	return f.team, f.fault
}

func (f *File) parse(size int64) (*Team, error) {
	switch {
	case size > maxBytes:
		return nil, errors.New("it is over 1 MB")
	case size == 0 && f.team != nil: // As some editors leave it for a moment, which must not end every session.
		return nil, errors.New("it is empty")
	}
	data, err := os.ReadFile(f.path)
	if err != nil {
		return nil, err
	}
	decoded, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	return parse([]byte(decoded))
}
