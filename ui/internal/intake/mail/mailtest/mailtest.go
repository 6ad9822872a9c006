// Package mailtest makes up messages and zips for tests.
package mailtest

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"fmt"
	"slices"
	"strings"

	"loadline/ui/internal/intake/mail"
)

// Message makes an .eml of headers, a blank line and a text, as they would be written, with attachments.
func Message(written string, attachments ...mail.File) []byte {
	if len(attachments) == 0 {
		return []byte(written)
	}
	headers, text, _ := strings.Cut(written, "\n\n")
	var out bytes.Buffer
	fmt.Fprintf(&out, "%s\nContent-Type: multipart/mixed; boundary=next-part\n\n--next-part\n\n%s\n", headers, text)
	for _, file := range attachments {
		fmt.Fprintf(&out, "--next-part\nContent-Disposition: attachment; filename=%q\nContent-Transfer-Encoding: base64\n\n", file.Name)
		const bytesInLine = 57
		for line := range slices.Chunk(file.Data, bytesInLine) {
			out.WriteString(base64.StdEncoding.EncodeToString(line) + "\n")
		}
	}
	out.WriteString("--next-part--\n")
	return out.Bytes()
}

// File makes a file of text.
func File(name, content string) mail.File { return mail.File{Name: name, Data: []byte(content)} }

// Zip makes a zip of files.
func Zip(files ...mail.File) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, file := range files {
		// Nothing that is written to memory fails.
		entry, _ := archive.Create(file.Name)
		_, _ = entry.Write(file.Data)
	}
	_ = archive.Close()
	return out.Bytes()
}
