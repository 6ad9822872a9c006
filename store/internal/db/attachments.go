package db

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"time"

	"loadline/store/internal/record"
)

// These buckets are made by the first write to them.
const (
	attachmentsBucket = "attachments" // number, key: Attachment
	filesBucket       = "files"       // SHA-256 in hex, count of the piece: that piece of the content
)

// pieceSize is the most of a file that one record holds. bbolt rewrites a record whenever its neighbour is written,
// so a file that was kept whole would be copied each time that another was added.
const pieceSize = 256 << 10

// An Attachment is a file that is kept with a quote. It never changes.
type Attachment struct {
	Name string    `json:"name"`
	Size int       `json:"size"`
	By   string    `json:"by,omitempty"`
	At   time.Time `json:"at"`
	// Content is the SHA-256 of its bytes, under which they are kept once for the whole desk.
	Content string `json:"file"`
}

// A Content is the bytes of a file, with their ContentID.
type Content struct {
	ID   string
	Data []byte
}

// A piece is one record's worth of a Content.
type piece struct {
	key, data []byte
}

func (c Content) pieces() (pieces []piece) {
	for data := range slices.Chunk(c.Data, pieceSize) {
		pieces = append(pieces, piece{pieceKey(c.ID, len(pieces)), data})
	}
	return pieces
}

func pieceKey(id string, piece int) []byte {
	return binary.BigEndian.AppendUint64([]byte(id), uint64(piece))
}

// Attach keeps with a quote a file whose content the desk has, and moves the quote to the top of the list. It sets the attachment's At.
func (tx *Tx) Attach(n Number, attachment Attachment) (Quote, error) {
	return tx.change(n, func(t *txn, _ *head, now time.Time) error {
		if !t.hasContent(attachment) {
			return fail(ErrReplaced, "the desk was restored while %q was being attached; attach it again", attachment.Name)
		}
		if _, err := t.tx.CreateBucketIfNotExists([]byte(attachmentsBucket)); err != nil {
			return err
		}
		attachment.At = now
		// The key keeps the files in the order in which they came, and differs from any that another desk gives to another file.
		key := fmt.Sprintf("%016x-%010x-%.16s", now.UnixNano(), t.Seq, attachment.Content)
		return putJSON(t, attachmentsBucket, attachmentKind.storedKey(n, key), attachment)
	})
}

// piecesInWrite keeps each write of a large file short, and its memory small.
const piecesInWrite = 16

// PutContents keeps the bytes of files, in several writes. Giving a file again mends a copy that is damaged.
// If it is stopped, or nothing comes to refer to them, the pieces only take up room.
func (d *Desk) PutContents(contents []Content) error {
	var pieces []piece
	for _, content := range contents {
		pieces = append(pieces, content.pieces()...)
	}
	for some := range slices.Chunk(pieces, piecesInWrite) {
		if err := d.update(func(t *txn) error { return t.putPieces(some) }); err != nil {
			return err
		}
	}
	return nil
}

// putPieces writes each piece that the desk lacks, or has only in a damaged copy.
func (t *txn) putPieces(pieces []piece) error {
	if _, err := t.tx.CreateBucketIfNotExists([]byte(filesBucket)); err != nil {
		return err
	}
	for _, piece := range pieces {
		if _, err := t.getPacked(filesBucket, piece.key); err == nil {
			continue
		}
		if err := t.put(filesBucket, piece.key, record.Pack(piece.data)); err != nil {
			return err
		}
	}
	return nil
}

// Attachments lists the files that are kept with a quote, oldest first. It reads none of their contents.
func (tx *Tx) Attachments(n Number) ([]Attachment, error) {
	return within(tx, func(t *txn) (attachments []Attachment, err error) {
		if !t.tx.Has(attachmentsBucket) {
			return nil, nil
		}
		for key := range t.keys(attachmentsBucket, n) {
			attachment, err := getJSON[Attachment](t, attachmentsBucket, key)
			if err != nil {
				return nil, damagedPart(fmt.Sprintf("the list of the files of %s", n))
			}
			attachments = append(attachments, attachment)
		}
		return attachments, nil
	})
}

// Content returns the bytes of an attachment, exactly as they were given.
func (tx *Tx) Content(attachment Attachment) ([]byte, error) {
	damaged := damagedPart(fmt.Sprintf("the file %q", attachment.Name))
	data := make([]byte, 0, min(max(attachment.Size, 0), maxContent))
	for piece := 0; len(data) < attachment.Size; piece++ {
		_, err := within(tx, func(t *txn) (bool, error) {
			payload, err := t.piece(attachment.Content, piece)
			if err != nil {
				return false, damaged
			}
			data = append(data, payload...)
			return true, nil
		})
		if err != nil {
			return nil, err
		}
	}
	if ContentID(data) != attachment.Content {
		return nil, tx.desk.explain(damaged, "read")
	}
	return data, nil
}

func (t *txn) piece(id string, piece int) ([]byte, error) {
	if !t.hasPiece(id, piece) {
		return nil, record.ErrAltered
	}
	return t.get(filesBucket, pieceKey(id, piece))
}

func (t *txn) hasPiece(id string, piece int) bool {
	return t.tx.Has(filesBucket) && t.bucket(filesBucket).Get(pieceKey(id, piece)) != nil
}

func (t *txn) hasContent(attachment Attachment) bool {
	for piece := 0; piece*pieceSize < attachment.Size; piece++ {
		if !t.hasPiece(attachment.Content, piece) {
			return false
		}
	}
	return true
}

// joinedContent returns all the pieces of a file as one record, as a Whole holds it.
func (t *txn) joinedContent(id string) (record.Packed, error) {
	var pieces [][]byte
	for piece := 0; t.hasPiece(id, piece); piece++ {
		payload, err := t.piece(id, piece)
		if err != nil {
			return nil, err
		}
		pieces = append(pieces, payload)
	}
	data := bytes.Join(pieces, nil)
	if ContentID(data) != id {
		return nil, record.ErrAltered
	}
	return record.Plain(data), nil
}

// attachment checks that an attachment can be read, and that no piece of its content is missing.
func (c *checker) attachment(t *txn, key []byte) {
	c.Attachments++
	n := Number(keyPart(key, 0))
	attachment, err := getJSON[Attachment](t, attachmentsBucket, key)
	if err != nil {
		c.problem("the list of the files of %s cannot be read", n)
		return
	}
	if !t.hasContent(attachment) {
		c.problem("the file %q of %s cannot be read", attachment.Name, n)
	}
}

func (c *checker) piece(t *txn, key []byte) {
	if _, err := t.getPacked(filesBucket, key); err != nil {
		c.problem("a part of an attached file cannot be read")
	}
}
