// Package pdfium tells what a PDF's pages show, and where, by way of PDFium compiled to WebAssembly.
//
// PDFium runs in a worker, which is a second process of this program. Go cannot interrupt compiled WebAssembly, so within
// one process a slow page would stop every window of a server, and wazero's own checks for a deadline make reading about
// ten times slower. A process can be killed, and it gives back all its memory when it ends.
package pdfium

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// The limits, which docs/schedules.md states.
const (
	maxPages    = 5_000
	maxMemory   = 384 << 20
	maxWorkers  = 2
	maxPageTime = 20 * time.Second
	maxFileTime = 3 * time.Minute
)

// Why a file cannot be read.
var (
	errDamaged = errors.New("the PDF is damaged or was not fully copied: ask for a new copy")
	errLocked  = errors.New("the PDF is protected by a password: " +
		"open it and print it to a new PDF, or ask for the spreadsheet that it was printed from")
	errPages  = errors.New("the PDF has more than the 5,000 pages allowed: print the pages that you need to a new PDF")
	errMemory = errors.New("the PDF needs more than the 384 MB of memory allowed, or is damaged: " +
		"print the pages that you need to a new PDF")
	errTime = errors.New("the PDF takes longer to read than the 20 seconds a page or 3 minutes allowed: " +
		"print the pages that you need to a new PDF")
	errStart = errors.New("the PDF reader would not start")
)

// A Page is turned so that most of its text is upright. X grows to the right and Y downwards, in points.
type Page struct {
	// Pieces are in the order drawn. They include form fields and typed-on notes.
	Pieces []Piece
	// Across and Down are the straight lines, such as a table's borders. Across is sorted from the top.
	Across, Down []Rule
	// Comments are the texts of the notes that someone added, whether they show on the page or only when opened.
	Comments []string
	// Fields has what is filled into each field of a form, by the field's full name.
	Fields map[string]string
	// HasPicture is set for a picture larger than a logo.
	HasPicture bool
}

// A Piece is text that was drawn in one go with no wide gap, on the baseline Y. It may be as little as a letter.
type Piece struct {
	Text                 string
	Left, Right, Y, Size float64
	// SpaceAfter says that a space was written between this piece and what follows.
	SpaceAfter bool
	// Edge is where the text is cut off on the right, if it runs past the edge of its cell.
	Edge float64
	// Struck text has a line through it, and Covered text was painted over.
	Struck, Covered bool
	// Typed text is part of a note that was typed on the page.
	Typed bool
}

// Unknown stands for a character that the file draws and does not name.
const Unknown = '\uFFFD'

// A Rule lies at one coordinate, and runs between two of the other.
type Rule struct{ At, From, To float64 }

// A request is all that a worker is told.
type request struct {
	File []byte
	// Cache is the folder for PDFium's compiled code, or empty for none.
	Cache string
}

// A reply comes from a worker: an empty one when PDFium has started, one for each page, and one that is Done.
type reply struct {
	Page Page
	Done bool
	// Refusal is the text of the error that ended the reading, if one did.
	Refusal string
}

// workers holds a token for each worker that is running, which bounds the memory of a server.
var workers = make(chan struct{}, maxWorkers)

// Read hands each page in turn to visit, and stops at an error of either. Before a long wait it gives progress a sentence to show.
func Read(file []byte, progress func(string), visit func(Page) error) error {
	// PDFium would show whatever is left of a file that was cut short.
	if bytes.LastIndex(file, []byte("%%EOF")) <= bytes.LastIndex(file, []byte("endobj")) {
		return errDamaged
	}
	select {
	case workers <- struct{}{}:
	default:
		progress("Waiting for other PDFs to be read")
		workers <- struct{}{}
	}
	defer func() { <-workers }()

	cache := cacheFolder()
	if !isCompiled(cache) {
		progress(preparing)
	}
	ctx, cancel := context.WithTimeout(context.Background(), maxFileTime)
	defer cancel()
	err := runWorker(ctx, request{File: file, Cache: cache}, visit)
	if errors.Is(err, errStart) && cache != "" {
		// The cache is damaged or cannot be written. The next reading tries a new one.
		if isCompiled(cache) {
			progress(preparing)
		}
		_ = os.RemoveAll(cache)
		err = runWorker(ctx, request{File: file}, visit)
	}
	return err
}

const preparing = "Preparing to read PDFs, which takes several seconds the first time"

// libraryVersion is go-pdfium's. It names the cache, so that the wait after an upgrade is announced too.
const libraryVersion = "v1.21.5"

// cacheFolder is empty if the user has no cache.
func cacheFolder() string {
	cache, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(cache, "loadline", "pdfium-"+libraryVersion)
}

// isCompiled looks for a file that wazero has finished writing, which has no extension.
func isCompiled(cache string) bool {
	folders, _ := os.ReadDir(cache)
	for _, folder := range folders {
		files, _ := os.ReadDir(filepath.Join(cache, folder.Name()))
		for _, file := range files {
			if filepath.Ext(file.Name()) == "" {
				return true
			}
		}
	}
	return false
}

// runWorker starts a worker and visits its pages. The worker has ended when it returns.
func runWorker(ctx context.Context, job request, visit func(Page) error) error {
	ctx, kill := context.WithCancel(ctx)
	defer kill()
	// stopped explains a worker that ended before it was done.
	stopped := func(otherwise error) error {
		if ctx.Err() != nil {
			return errTime
		}
		return otherwise
	}
	program, err := os.Executable()
	if err != nil {
		return fmt.Errorf("%w: %w", errStart, err)
	}
	worker := exec.CommandContext(ctx, program)
	worker.Env = append(os.Environ(), workerVariable+"=1")
	requests, inErr := worker.StdinPipe()
	output, outErr := worker.StdoutPipe()
	if err := errors.Join(inErr, outErr, worker.Start()); err != nil {
		return stopped(fmt.Errorf("%w: %w", errStart, err))
	}
	defer func() {
		kill()
		_ = worker.Wait()
	}()

	replies := gob.NewDecoder(output)
	if gob.NewEncoder(requests).Encode(job) != nil || replies.Decode(&reply{}) != nil {
		return stopped(errStart)
	}
	for {
		var next reply
		deadline := time.AfterFunc(maxPageTime, kill)
		err := replies.Decode(&next)
		deadline.Stop()
		switch {
		case err != nil:
			return stopped(errMemory)
		case next.Refusal != "":
			return errors.New(next.Refusal)
		case next.Done:
			return nil
		}
		if err := visit(next.Page); err != nil {
			return err
		}
	}
}
