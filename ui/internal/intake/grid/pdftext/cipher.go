package pdftext

import (
	"bytes"
	"crypto/aes"
	blocks "crypto/cipher"
	"crypto/md5"
	"crypto/rc4"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/binary"
	"hash"
	"slices"
)

// A cipher opens a PDF that any viewer opens without a password: one that is
// encrypted only to keep it from being edited. See ISO 32000-1, 7.6.3.
type cipher struct {
	key   []byte
	isAES bool
}

// emptyPassword is the standard's padding, with no password before it.
const emptyPassword = "\x28\xBF\x4E\x5E\x4E\x75\x8A\x41\x64\x00\x4E\x56\xFF\xFA\x01\x08\x2E\x2E\x00\xB6\xD0\x68\x3E\x80\x2F\x0C\xA9\xFE\x64\x53\x69\x7A"

func (f *file) unlock() {
	lock := f.get(f.trailer, "Encrypt")
	if lock.kind == null {
		return
	}
	revision, size, id := f.get(lock, "R").number, 16, ""
	if revision > 4 {
		f.unlockAES256(f.get(lock, "U").text, f.get(lock, "UE").text, revision > 5)
		return
	}
	if bits := int(f.get(lock, "Length").number); revision == 2 {
		size = 5
	} else if revision == 3 {
		size = min(max(bits/8, 5), 16)
	}
	if ids := f.list(f.trailer.keys["ID"]); len(ids) > 0 {
		id = ids[0].text
	}
	seed := binary.LittleEndian.AppendUint32([]byte(emptyPassword+f.get(lock, "O").text), uint32(int64(f.get(lock, "P").number)))
	if seed = append(seed, id...); revision == 4 && f.get(lock, "EncryptMetadata").text == "false" {
		seed = append(seed, 0xFF, 0xFF, 0xFF, 0xFF)
	}
	key, check, rounds := digest(seed)[:size], []byte(emptyPassword), 1
	if revision > 2 {
		for range 50 {
			key = digest(key)[:size]
		}
		check, rounds = digest([]byte(emptyPassword+id)), 20
	}
	for round := range rounds {
		varied := slices.Clone(key)
		for i := range varied {
			varied[i] ^= byte(round)
		}
		check = withRC4(varied, check)
	}
	if !bytes.HasPrefix([]byte(f.get(lock, "U").text), check) {
		f.fail(ErrLocked)
	}
	f.cipher = &cipher{key, f.get(lock, "CF", "StdCF", "CFM").text == "AESV2"}
}

// unlockAES256 follows ISO 32000-2, 7.6.4.3: check holds a hash and two salts.
func (f *file) unlockAES256(check, lockedKey string, hardened bool) {
	if len(check) < 48 || len(lockedKey) != 32 || string(saltedHash(check[32:40], hardened)) != check[:32] {
		f.fail(ErrLocked)
		return
	}
	key := []byte(lockedKey)
	block, _ := aes.NewCipher(saltedHash(check[40:48], hardened)) // 32 bytes are a key
	blocks.NewCBCDecrypter(block, make([]byte, aes.BlockSize)).CryptBlocks(key, key)
	f.cipher = &cipher{key, true}
}

func saltedHash(salt string, hardened bool) []byte {
	first := sha256.Sum256([]byte(salt))
	sum := first[:]
	for round, last := 0, 0; hardened && (round < 64 || last > round-32); round++ {
		data := bytes.Repeat(sum, 64)
		block, _ := aes.NewCipher(sum[:16]) // 16 bytes are a key
		blocks.NewCBCEncrypter(block, sum[16:32]).CryptBlocks(data, data)
		choice := 0
		for _, b := range data[:16] {
			choice += int(b)
		}
		next := []func() hash.Hash{sha256.New, sha512.New384, sha512.New}[choice%3]()
		next.Write(data)
		sum, last = next.Sum(nil), int(data[len(data)-1])
	}
	return sum[:32]
}

func (c *cipher) decrypt(s *stream) []byte {
	seed := append(slices.Clone(c.key), byte(s.id), byte(s.id>>8), byte(s.id>>16), byte(s.generation), byte(s.generation>>8))
	if !c.isAES {
		return withRC4(digest(seed)[:min(len(seed), 16)], s.data)
	}
	key := c.key
	if len(key) < 32 {
		key = digest(append(seed, "sAlT"...))
	}
	block, err := aes.NewCipher(key)
	if err != nil || len(s.data) < 2*aes.BlockSize {
		return nil
	}
	data := make([]byte, len(s.data)/aes.BlockSize*aes.BlockSize-aes.BlockSize)
	blocks.NewCBCDecrypter(block, s.data[:aes.BlockSize]).CryptBlocks(data, s.data[aes.BlockSize:][:len(data)])
	return data[:len(data)-min(int(data[len(data)-1]), aes.BlockSize)]
}

func digest(data []byte) []byte {
	sum := md5.Sum(data)
	return sum[:]
}

func withRC4(key, data []byte) []byte {
	result := make([]byte, len(data))
	if c, err := rc4.NewCipher(key); err == nil {
		c.XORKeyStream(result, data)
	}
	return result
}
