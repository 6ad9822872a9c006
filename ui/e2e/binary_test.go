//go:build unix

package e2e

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	_ "loadline/ui" // So that a change to the program makes go test forget its cached results.
)

// The built programs.
var loadline, baseline string

// raceLog starts the name of each report of the race detector in a built program.
var raceLog string

func TestMain(m *testing.M) {
	if trigger := os.Getenv(panicOn); trigger != "" {
		os.Exit(withFaultyClock(trigger))
	}
	if err := buildAndTest(m); err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
}

func buildAndTest(m *testing.M) error {
	folder, err := os.MkdirTemp("", "loadline-e2e-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	loadline, baseline, raceLog = filepath.Join(folder, "loadline"), filepath.Join(folder, "baseline"), filepath.Join(folder, "race")

	build, _ := debug.ReadBuildInfo()
	race := slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
	out, err := exec.Command("go", "build", fmt.Sprint("-race=", race), "-o", folder, "loadline", "./testdata/baseline").CombinedOutput()
	if err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	m.Run() // The process ends with its result once TestMain returns.

	// Most servers end by a kill, so their exit codes would not tell of a race.
	reports, err := filepath.Glob(raceLog + ".*")
	for _, name := range reports {
		report, _ := os.ReadFile(name)
		err = errors.Join(err, errors.New(string(report)))
	}
	return err
}

// haulage is the manual's own example, for a made-up insured.
func haulage(insured string) string {
	return `{"insured": "` + insured + `", "effective": "2027-03-01", "coverages": [{"class": "motor-truck-cargo", ` +
		`"method": "per-vehicle", "limit": 60000, "vehicles": 7, "commodity": "Shoes", "commodity_class": 3, "rate": 1.20}]}` + "\n"
}

// book is so many quotes, for the insureds "name 1", "name 2" and on.
func book(name string, quotes int) string {
	var lines strings.Builder
	for n := range quotes {
		lines.WriteString(haulage(fmt.Sprint(name, " ", n+1)))
	}
	return lines.String()
}

// fleet is one quote of so many items.
func fleet(items int) string {
	rows := make([]string, items)
	for n := range rows {
		rows[n] = fmt.Sprintf(`{"description": "Excavator %d", "category": "other", "value": %d, "year": "2021", "serial": "X-%d"}`,
			n, 20_000+n*37, n*7919)
	}
	return `{"insured": "Made-up Fleet", "coverages": [{"class": "aais-contractors-equipment", "items": [` +
		strings.Join(rows, ",") + `]}]}`
}

// A home is a new user's home folder, with no setting of any kind.
type home struct {
	t      testing.TB
	folder string
}

func newHome(t testing.TB) *home { return &home{t, t.TempDir()} }

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (h *home) command(program string, args ...string) *exec.Cmd {
	command := exec.Command(program, args...)
	command.Dir = h.folder
	command.Env = []string{
		"HOME=" + h.folder, "XDG_DATA_HOME=" + filepath.Join(h.folder, "data"), "TERM=xterm-256color", "USER=tester",
		"GORACE=atexit_sleep_ms=0 log_path=" + raceLog,
	}
	return command
}

func (h *home) desk() string { return filepath.Join(h.folder, "data", "loadline", "desk.db") }

// try runs a command, and gives its results, its messages and its exit code.
func (h *home) try(in string, args ...string) (out, said string, code int) {
	var stdout, stderr bytes.Buffer
	command := h.command(loadline, args...)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(in), &stdout, &stderr
	_ = command.Run()
	return stdout.String(), stderr.String(), command.ProcessState.ExitCode()
}

func (h *home) given(in string, args ...string) string {
	h.t.Helper()
	out, said, code := h.try(in, args...)
	if code != 0 {
		h.t.Fatalf("%q exits with %d: %s", args, code, said)
	}
	return out
}

func (h *home) run(args ...string) string { h.t.Helper(); return h.given("", args...) }

func (h *home) imports(quotes string) *home { h.t.Helper(); h.given(quotes, "import", "-"); return h }

// insureds gives each saved quote's insured by its number.
func (h *home) insureds() map[string]string {
	h.t.Helper()
	insureds := map[string]string{}
	for line := range strings.Lines(h.run("list", "--json")) {
		var row struct{ ID, Insured string }
		ok(h.t, json.Unmarshal([]byte(line), &row))
		insureds[row.ID] = row.Insured
	}
	return insureds
}

func (h *home) read(path string) []byte {
	h.t.Helper()
	if !filepath.IsAbs(path) {
		path = filepath.Join(h.folder, path)
	}
	data, err := os.ReadFile(path)
	ok(h.t, err)
	return data
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), " ") }

func holds(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(squeezed(text), part) {
			t.Fatalf("%q is not in:\n%s", part, text)
		}
	}
}
