package pdfium

import (
	"context"
	"encoding/gob"
	"errors"
	"io"
	"os"
	"runtime"
	"runtime/debug"

	library "github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/enums"
	failures "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/structs"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

// workerVariable is set in a worker's environment.
const workerVariable = "LOADLINE_PDF_WORKER"

// A worker never reaches main, so any program that imports this package can be one, and so can its tests.
func init() {
	if os.Getenv(workerVariable) != "" {
		work()
		os.Exit(0)
	}
}

// work answers the request on standard input. If it cannot start PDFium, it ends without a reply.
func work() {
	var job request
	if err := gob.NewDecoder(os.Stdin).Decode(&job); err != nil {
		return
	}
	// The input closes if the program that asked is killed.
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(0)
	}()
	pool, err := startPDFium(job.Cache)
	if err != nil {
		return
	}
	replies := gob.NewEncoder(os.Stdout)
	send := func(r reply) {
		if err := replies.Encode(r); err != nil {
			os.Exit(0)
		}
	}
	send(reply{})
	last := reply{Done: true}
	if err := readPages(pool, job.File, func(page Page) { send(reply{Page: page}) }); err != nil {
		last.Refusal = err.Error()
	}
	send(last)
}

// startPDFium compiles PDFium, or loads it from the cache. It is given no files.
func startPDFium(cacheFolder string) (library.Pool, error) {
	config := wazero.NewRuntimeConfig().
		WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
		WithDebugInfoEnabled(false)
	if cacheFolder != "" {
		cache, err := wazero.NewCompilationCacheWithDir(cacheFolder)
		if err != nil {
			return nil, err
		}
		config = config.WithCompilationCache(cache)
	}
	// Go counts the reserved memory as used, and would let as much garbage gather.
	debug.SetMemoryLimit(maxMemory + 192<<20)
	ctx := experimental.WithCompilationWorkers(context.Background(), min(runtime.NumCPU(), 4))
	ctx = experimental.WithMemoryAllocator(ctx, experimental.MemoryAllocatorFunc(reserveMemory))
	return webassembly.Init(webassembly.Config{
		Context:       ctx,
		MaxIdle:       1,
		MaxTotal:      1,
		ReuseWorkers:  true,
		FSConfig:      wazero.NewFSConfig(),
		RuntimeConfig: config,
		Stdout:        io.Discard,
		Stderr:        io.Discard,
	})
}

// A cappedMemory is all that PDFium may use. The system gives it pages only as they are touched.
type cappedMemory []byte

func reserveMemory(_, _ uint64) experimental.LinearMemory { return make(cappedMemory, maxMemory) }

// Reallocate ends the reading at the cap. If PDFium were only refused, it might leave out a part of the page in silence.
func (m cappedMemory) Reallocate(size uint64) []byte {
	if size > maxMemory {
		panic(errMemory)
	}
	return m[:size]
}

func (cappedMemory) Free() {}

// must ends the reading at an error of PDFium. Reading a page takes dozens of calls, and none can be tried again.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// pagesAtOnce is how many pages are read before the file is opened again. go-pdfium keeps every handle until then.
const pagesAtOnce = 40

func readPages(pool library.Pool, file []byte, visit func(Page)) (refusal error) {
	defer func() {
		if failure := recover(); failure != nil {
			err, _ := failure.(error)
			refusal = explain(err)
		}
	}()
	doc := open(pool, file)
	count := must(doc.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: doc.handle})).PageCount
	if count == 0 {
		return errDamaged
	}
	if count > maxPages {
		return errPages
	}
	for index := range count {
		if index > 0 && index%pagesAtOnce == 0 {
			doc.close()
			doc = open(pool, file)
		}
		visit(doc.readPage(index))
	}
	return nil
}

// explain turns a failure of PDFium into a refusal.
func explain(err error) error {
	switch {
	case errors.Is(err, failures.ErrPassword), errors.Is(err, failures.ErrSecurity):
		return errLocked
	case errors.Is(err, errMemory):
		return errMemory
	}
	return errDamaged
}

// A document is a file that PDFium has open.
type document struct {
	library.Pdfium
	handle references.FPDF_DOCUMENT
	// form knows the fields, and draws any that were filled in by a program that did not.
	form references.FPDF_FORMHANDLE
}

func open(pool library.Pool, file []byte) *document {
	doc := &document{Pdfium: must(pool.GetInstanceWithContext(context.Background()))}
	doc.handle = must(doc.OpenDocument(&requests.OpenDocument{File: &file})).Document
	// go-pdfium insists on these, which are for a viewer.
	viewer := structs.FPDF_FORMFILLINFO{
		FFI_Invalidate:         func(references.FPDF_PAGE, float64, float64, float64, float64) {},
		FFI_SetCursor:          func(enums.FXCT) {},
		FFI_SetTimer:           func(int, func(int)) int { return 0 },
		FFI_KillTimer:          func(int) {},
		FFI_GetLocalTime:       func() structs.FPDF_SYSTEMTIME { return structs.FPDF_SYSTEMTIME{} },
		FFI_GetPage:            func(references.FPDF_DOCUMENT, int) *references.FPDF_PAGE { return nil },
		FFI_GetRotation:        func(references.FPDF_PAGE) enums.FPDF_PAGE_ROTATION { return enums.FPDF_PAGE_ROTATION_NONE },
		FFI_ExecuteNamedAction: func(string) {},
	}
	environment := &requests.FPDFDOC_InitFormFillEnvironment{Document: doc.handle, FormFillInfo: viewer}
	doc.form = must(doc.FPDFDOC_InitFormFillEnvironment(environment)).FormHandle
	return doc
}

func (d *document) close() {
	must(d.FPDFDOC_ExitFormFillEnvironment(&requests.FPDFDOC_ExitFormFillEnvironment{FormHandle: d.form}))
	must(0, d.Close())
}
