package document

import "os"

// WriteFile writes a document. Unless replace is set, a file that is already there gives fs.ErrExist.
func WriteFile(path string, data []byte, replace bool) error {
	if _, err := os.Lstat(path); err == nil && !replace {
		return os.ErrExist
	}
	return os.WriteFile(path, data, 0o666)
}
