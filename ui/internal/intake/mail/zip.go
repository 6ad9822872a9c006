package mail

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"loadline/tables/text"
)

var (
	errZip      = errors.New("it is damaged or was not fully copied: ask for a new copy")
	errPassword = errors.New("it is protected by a password: unzip it yourself, and give the file")
)

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// readZip returns a zip's files. A workbook or a Word file is a zip too, and gives nil.
func (u *unpacker) readZip(data []byte) ([]*Part, error) {
	directory, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, errZip
	}
	if slices.ContainsFunc(directory.File, marksDocument) {
		return nil, nil
	}
	entries := slices.DeleteFunc(directory.File, isClutter)
	if len(u.parts)+len(entries) > maxFiles {
		return nil, errFiles
	}
	// The zip reader fails on a file that outgrows its stated size, so the sizes can be trusted.
	size := u.size
	for _, entry := range entries {
		if entry.UncompressedSize64 > MaxFileSize {
			return nil, fmt.Errorf("%s: %w", text.FileName(entry.Name), ErrFileSize)
		}
		size += int(entry.UncompressedSize64)
		if size > MaxTotalSize {
			return nil, ErrTotalSize
		}
	}
	var inside []*Part
	for _, entry := range entries {
		part := &Part{File: File{Name: entry.Name}}
		if !utf8.ValidString(entry.Name) {
			part.Name, _ = charmap.CodePage437.NewDecoder().String(entry.Name) // Every byte is a character of this code page.
		}
		part.Data, part.Damage = unzip(entry)
		inside = append(inside, part)
	}
	return inside, nil
}

func unzip(entry *zip.File) ([]byte, error) {
	const encrypted = 1
	if entry.Flags&encrypted != 0 {
		return nil, errPassword
	}
	stream, err := entry.Open()
	if err != nil {
		return nil, errZip
	}
	defer func() { _ = stream.Close() }()
	content := bytes.NewBuffer(make([]byte, 0, entry.UncompressedSize64+bytes.MinRead))
	if _, err := io.Copy(content, stream); err != nil {
		return nil, errZip
	}
	return content.Bytes(), nil
}

// marksDocument reports whether an entry is one that only an office document has.
func marksDocument(entry *zip.File) bool {
	return slices.Contains([]string{"[content_types].xml", "meta-inf/manifest.xml", "index/document.iwa"}, strings.ToLower(entry.Name))
}

// isClutter reports whether an entry is a folder, or something that the sender's computer added.
func isClutter(entry *zip.File) bool {
	name := path.Base(entry.Name)
	return entry.FileInfo().IsDir() || strings.HasPrefix(entry.Name, "__MACOSX/") || name == ".DS_Store" || name == "Thumbs.db"
}
