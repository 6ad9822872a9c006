package pdfium

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// What pages show is tested in the package grid, with the user's own cache, so that PDFium is compiled once at most.

const onePage = `%PDF-1.7
1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj
2 0 obj<</Type/Pages/Kids[3 0 R]>>endobj
3 0 obj<</Type/Page/Contents 4 0 R>>endobj
4 0 obj<</Length 38>>stream
BT /F 10 Tf 50 700 Td (Dozer) Tj ET
endstream endobj
trailer<</Root 1 0 R>>
%%EOF`

func TestReadingWaitsItsTurnAndNeedsNoCache(t *testing.T) {
	if !isCompiled(cacheFolder()) {
		t.Skip("this compiles PDFium, which this run already does to fill the cache")
	}
	notAFolder := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(notAFolder, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, notAFolder)
	}
	for range maxWorkers {
		workers <- struct{}{}
	}
	var said, read []string
	progress := func(doing string) {
		said = append(said, strings.Fields(doing)[0])
		for len(said) == 1 && len(workers) > 0 {
			<-workers
		}
	}
	err := Read([]byte(onePage), progress, func(page Page) error {
		for _, piece := range page.Pieces {
			read = append(read, piece.Text)
		}
		return nil
	})
	if err != nil || !slices.Equal(read, []string{"Dozer"}) || !slices.Equal(said, []string{"Waiting", "Preparing"}) {
		t.Errorf("read %q, said %q, with error %v", read, said, err)
	}
}

func TestAWorkerIsStoppedAtTheDeadline(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if err := runWorker(ctx, request{File: []byte(onePage)}, nil); !errors.Is(err, errTime) {
		t.Errorf("got %v", err)
	}
}

func TestTheCacheIsNamedForTheLibrarysVersion(t *testing.T) {
	modules, err := os.ReadFile("../../../../go.mod")
	if err != nil || !strings.Contains(string(modules), "go-pdfium "+libraryVersion+"\n") {
		t.Errorf("go.mod does not have go-pdfium %s (%v)", libraryVersion, err)
	}
}
