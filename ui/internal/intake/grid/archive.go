package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"path"
	"strings"

	"loadline/tables/text"
)

var errOtherZip = errors.New("it is not an .xlsx or .ods workbook (it may be .xlsb, Numbers, Word or a zip): " +
	"open it and save the schedule as .xlsx or .csv")

var otherOfficeFolder = text.Pattern(`^(word|ppt|visio)/`)

// An archive is a zip whose parts are streamed, so that none is ever held whole
// or left in a temporary folder.
type archive struct {
	parts    map[string]*zip.File // by name, in lower case
	unzipped uint64
}

func readArchive(data []byte) ([]*Sheet, error) {
	directory, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errDamaged
	}
	a := &archive{parts: map[string]*zip.File{}}
	var size uint64
	for _, part := range directory.File {
		// The zip reader fails on a part that outgrows its stated size, so the sizes can be trusted.
		size += min(part.UncompressedSize64, MaxUnzipped+1)
		if size > MaxUnzipped {
			return nil, errUnzipped
		}
		a.parts[partName(part.Name)] = part
	}
	main := mainPart(a)
	switch {
	case a.parts[main] != nil && path.Ext(main) != ".bin" && !otherOfficeFolder().MatchString(main):
		return readXLSX(a, main)
	case a.parts["meta-inf/manifest.xml"] != nil:
		return readODS(a)
	}
	return nil, errOtherZip
}

func partName(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

// scan hands a part to read, and fails if it is missing or cut short.
func (a *archive) scan(name string, read func(*xmlScanner)) error {
	part := a.parts[name]
	if part == nil {
		return errDamaged
	}
	// Many sheets may name one part.
	a.unzipped += part.UncompressedSize64
	if a.unzipped > MaxUnzipped {
		return errUnzipped
	}
	stream, err := part.Open()
	if err != nil {
		return errDamaged
	}
	defer func() { _ = stream.Close() }()
	x := newXMLScanner(text.NewReader(stream))
	read(x)
	return x.err
}
