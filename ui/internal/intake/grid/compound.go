package grid

import (
	"bytes"
	"crypto/md5"
	"crypto/rc4"
	"crypto/sha1"
	"encoding/binary"
	"errors"
	"hash"
	"io"
	"slices"
	"strings"

	"github.com/richardlehane/mscfb"
	"github.com/xuri/excelize/v2"

	"loadline/tables/text"
)

// A compound file holds an old workbook's records, or an encrypted new workbook.

// defaultPassword is what Excel encrypts with when only a workbook's structure
// is protected. Every spreadsheet program tries it without asking.
const defaultPassword = "VelvetSweatshop"

var (
	errContainer = errors.New("it is an old .xls workbook or another Office file, and is damaged or was not fully copied: " +
		"ask for a new copy")
	errOtherOffice = errors.New("it is an Office file but no workbook (it may be Word or an Outlook message): " +
		"save the schedule in it as .xlsx or .csv, or paste the rows")
)

// OpenCompound opens a compound file. The library may still panic on a damaged one.
func OpenCompound(data []byte) (*mscfb.Reader, error) {
	const headerSize = 512
	if len(data) < headerSize {
		return nil, errContainer
	}
	// Some programs leave the last sector short, and mscfb reads only whole ones.
	sector := 1 << min(data[30], 12)
	data = append(slices.Clip(data), make([]byte, (sector-len(data)%sector)%sector)...)
	// mscfb makes room for as many sectors of the directory and of the allocation tables as the header claims.
	for _, offset := range []int{40, 44, 64, 72} {
		if int64(binary.LittleEndian.Uint32(data[offset:])) > int64(len(data)/headerSize) {
			return nil, errContainer
		}
	}
	return mscfb.New(bytes.NewReader(data))
}

func readCompound(data []byte) ([]*Sheet, error) {
	container, err := OpenCompound(data)
	if err != nil {
		return nil, errContainer
	}
	// A file that is saved for both Excel 97 and Excel 95 has a Workbook and a Book.
	for _, name := range []string{"EncryptionInfo", "Workbook", "Book"} {
		at := slices.IndexFunc(container.File, func(f *mscfb.File) bool { return len(f.Path) == 0 && strings.EqualFold(f.Name, name) })
		if at < 0 {
			continue
		}
		stream := container.File[at]
		if stream.Size > int64(len(data)) {
			return nil, errContainer
		}
		content := make([]byte, stream.Size)
		if _, err := io.ReadFull(stream, content); err != nil {
			return nil, errContainer
		}
		if name == "EncryptionInfo" {
			return readEncryptedXLSX(data, content)
		}
		return readXLS(content)
	}
	return nil, errOtherOffice
}

// usualSpinCount matches up to ten times the rounds of hashing that Excel asks for. Excelize would do any number.
var usualSpinCount = text.Pattern(`^spinCount="[0-9]{1,6}"`)

func readEncryptedXLSX(data, settings []byte) ([]*Sheet, error) {
	for _, rest := range bytes.Split(settings, []byte("spinCount"))[1:] {
		if !usualSpinCount().MatchString("spinCount" + string(rest[:min(len(rest), 10)])) {
			return nil, errPassword
		}
	}
	zipped, err := excelize.Decrypt(data, &excelize.Options{Password: defaultPassword})
	if err != nil || !bytes.HasPrefix(zipped, []byte("PK\x03\x04")) {
		return nil, errPassword
	}
	return readArchive(zipped)
}

// An xlsCipher is one of the two ways in which Excel 97-2003 uses RC4, as [MS-OFFCRYPTO] 2.3.5 and 2.3.6 give them.
type xlsCipher struct {
	newHash  func() hash.Hash
	secret   []byte // made from the password and the file's salt
	keyBytes int
}

func (c xlsCipher) sum(parts ...[]byte) []byte {
	h := c.newHash()
	h.Write(slices.Concat(parts...))
	return h.Sum(nil)
}

// apply encrypts or decrypts one block in place.
func (c xlsCipher) apply(number int, block []byte) {
	key := c.sum(c.secret, binary.LittleEndian.AppendUint32(nil, uint32(number)))[:c.keyBytes]
	if c.keyBytes == 5 {
		key = append(key, make([]byte, 11)...) // A key of 40 bits is padded to 128.
	}
	stream, _ := rc4.NewCipher(key) // It fails only for an empty or a very long key.
	stream.XORKeyStream(block, block)
}

// defaultCipher reads the record that starts the encryption, and reports whether the default password opens the file.
func defaultCipher(r *record) (xlsCipher, bool) {
	const usesRC4, saltSize = 1, 16
	var password []byte
	for _, letter := range []byte(defaultPassword) {
		password = append(password, letter, 0)
	}
	method, version := r.word(), r.word()
	r.skip(2)
	var c xlsCipher
	var verifier []byte // some random bytes, and then their hash
	if version == 1 {
		c = xlsCipher{newHash: md5.New, keyBytes: md5.Size}
		salt := r.bytes(saltSize)
		c.secret = c.sum(bytes.Repeat(append(c.sum(password)[:5], salt...), 16))[:5]
		verifier = r.bytes(saltSize + md5.Size)
	} else {
		r.skip(4)
		headerSize := int(r.number(4) & 0xFFFF)
		r.skip(16)
		c = xlsCipher{newHash: sha1.New, keyBytes: min(max(int(r.number(4)&0xFFFF)/8, 5), 16)}
		r.skip(headerSize - 16) // the rest of the header, and the salt's size
		c.secret = c.sum(r.bytes(saltSize), password)
		verifier = r.bytes(saltSize)
		r.skip(4)
		verifier = append(verifier, r.bytes(sha1.Size)...)
	}
	c.apply(0, verifier)
	return c, method == usesRC4 && !r.short && bytes.Equal(c.sum(verifier[:saltSize]), verifier[saltSize:])
}

// unlock decrypts in place the records that follow r, which is the stream's password record.
func unlock(stream []byte, r *record) error {
	const blockSize = 1024
	cipher, opens := defaultCipher(r)
	if !opens {
		return errPassword
	}
	plain := slices.Clone(stream)
	for start := 0; start < len(plain); start += blockSize {
		cipher.apply(start/blockSize, plain[start:min(start+blockSize, len(plain))])
	}
	// Each record's kind and size were never encrypted, nor were a few whole records.
	for later := (record{rest: r.rest}); later.next(); {
		end := len(stream) - len(later.rest)
		start := end - len(later.data)
		switch later.kind {
		case recordBegin, recordInterface:
			continue
		case recordSheet:
			start = min(start+4, end) // where the sheet starts
		}
		copy(stream[start:end], plain[start:end])
	}
	return nil
}
