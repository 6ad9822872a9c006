package cli

import (
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

// clockVariable holds the time that a script's commands take for now. Where it is set, the test binary acts as loadline.
const clockVariable = "LOADLINE_TEST_CLOCK"

func TestMain(m *testing.M) {
	clock := os.Getenv(clockVariable)
	if clock == "" {
		os.Exit(m.Run())
	}
	now, err := time.Parse(time.RFC3339, clock)
	if err != nil {
		panic(err)
	}
	world := World{In: os.Stdin, Out: os.Stdout, Err: os.Stderr, Getenv: os.Getenv, Now: func() time.Time { return now }}
	os.Exit(Run(os.Args[1:], world))
}

// TestScript runs each scenario in testdata/script. testdata/README.md says how one is written.
func TestScript(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/script", Setup: setUpScript, Cmds: scriptCommands, RequireUniqueNames: true})
}

// setUpScript gives a script a desk, a tables folder and a home of its own, the fixed clock, and the files of testdata/files.
func setUpScript(env *testscript.Env) error {
	testdata, err := filepath.Abs("testdata")
	if err != nil {
		return err
	}
	env.Setenv("TESTDATA", testdata)
	env.Setenv(clockVariable, today.Format(time.RFC3339))
	env.Setenv("LOADLINE_DB", "desk.db")
	env.Setenv("LOADLINE_TABLES", "tables")
	for _, name := range []string{"HOME", "USERPROFILE", "AppData"} {
		env.Setenv(name, filepath.Join(env.WorkDir, ".home"))
	}
	// The scripts share the user's own cache, so that PDFium is compiled only once.
	if cache, err := os.UserCacheDir(); err == nil {
		env.Setenv("XDG_CACHE_HOME", cache)
		env.Setenv("LocalAppData", cache)
	}
	err = os.MkdirAll(filepath.Join(env.WorkDir, "tables"), 0o700)
	if err != nil {
		return err
	}
	return copyMissing(filepath.Join(testdata, "files"), env.WorkDir)
}

// copyMissing copies each file of a folder to another, unless that has a file of the same name.
func copyMissing(from, to string) error {
	entries, err := os.ReadDir(from)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		target := filepath.Join(to, entry.Name())
		if exists(target) {
			continue
		}
		data, err := os.ReadFile(filepath.Join(from, entry.Name()))
		if err != nil {
			return err
		}
		if err := os.WriteFile(target, data, 0o600); err != nil {
			return err
		}
	}
	return nil
}

var scriptCommands = map[string]func(script *testscript.TestScript, negated bool, args []string){
	"loadline": func(script *testscript.TestScript, negated bool, args []string) {
		if negated {
			runLoadline(script, exitProblem, args)
		} else {
			runLoadline(script, exitDone, args)
		}
	},
	"prints": func(script *testscript.TestScript, negated bool, args []string) {
		scriptHolds(script, negated, append([]string{"stdout"}, args...))
	},
	"says": func(script *testscript.TestScript, negated bool, args []string) {
		scriptHolds(script, negated, append([]string{"stderr"}, args...))
	},
	"holds":   scriptHolds,
	"exits":   neverNegated(scriptExits),
	"json":    neverNegated(scriptJSON),
	"replace": neverNegated(scriptReplace),
	"clock":   neverNegated(scriptClock),
	"gunzip":  neverNegated(scriptGunzip),
	"policy":  neverNegated(scriptPolicy),
	"capture": neverNegated(scriptCapture),
	"shows":   neverNegated(scriptShows),

	"example":    neverNegated(scriptExample),
	"runs":       neverNegated(scriptRuns),
	"documented": neverNegated(scriptDocumented),
}

func neverNegated(command func(*testscript.TestScript, []string)) func(*testscript.TestScript, bool, []string) {
	return func(script *testscript.TestScript, negated bool, args []string) {
		if negated {
			script.Fatalf("this command takes no !")
		}
		command(script, args)
	}
}

// runLoadline runs a command in a process of its own, and fails the script unless it ends with the wanted exit code.
func runLoadline(script *testscript.TestScript, want int, args []string) {
	program, err := os.Executable()
	script.Check(err)
	code := 0
	err = script.Exec(program, args...)
	if exited, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exited.ExitCode(), nil
	}
	script.Check(err)
	if code != want {
		script.Fatalf("loadline exits with %d, want %d", code, want)
	}
}

func scriptExits(script *testscript.TestScript, args []string) {
	if len(args) < 2 || args[1] != "loadline" {
		script.Fatalf("usage: exits CODE loadline ARG...")
	}
	code, err := strconv.Atoi(args[0])
	script.Check(err)
	runLoadline(script, code, args[2:])
}

func scriptHolds(script *testscript.TestScript, negated bool, args []string) {
	if len(args) < 2 {
		script.Fatalf("usage: holds FILE TEXT..., prints TEXT... or says TEXT...")
	}
	contents := singleSpaced(script.ReadFile(args[0]))
	for _, part := range args[1:] {
		found := strings.Contains(contents, singleSpaced(part))
		if found && negated {
			script.Fatalf("%q is in %s", part, args[0])
		}
		if !found && !negated {
			script.Fatalf("%q is not in %s", part, args[0])
		}
	}
}

// singleSpaced makes each run of spaces and line ends one space, so that a test does not depend on columns or wrapping.
func singleSpaced(words string) string { return strings.Join(strings.Fields(words), " ") }

func scriptJSON(script *testscript.TestScript, args []string) {
	if len(args) == 0 || len(args)%2 != 0 {
		script.Fatalf("usage: json PATH VALUE [PATH VALUE]...")
	}
	var lines []any
	decoder := json.NewDecoder(strings.NewReader(script.ReadFile("stdout")))
	decoder.UseNumber()
	for decoder.More() {
		var line any
		script.Check(decoder.Decode(&line))
		lines = append(lines, line)
	}
	for ; len(args) > 0; args = args[2:] {
		path, want := args[0], args[1]
		got, err := valueAt(lines, strings.Split(path, "."))
		if err != nil {
			script.Fatalf("%s: %v", path, err)
		}
		if got != want {
			script.Fatalf("%s is %s, want %s", path, got, want)
		}
	}
}

// valueAt follows a path through decoded JSON, and gives what is there as JSON, but a string without its quotation marks.
func valueAt(value any, path []string) (string, error) {
	if len(path) == 0 {
		if words, isString := value.(string); isString {
			return words, nil
		}
		encoded, err := json.Marshal(value)
		return string(encoded), err
	}
	switch value := value.(type) {
	case map[string]any:
		if field, there := value[path[0]]; there {
			return valueAt(field, path[1:])
		}
	case []any:
		if path[0] == "length" {
			return strconv.Itoa(len(value)), nil
		}
		if index, err := strconv.Atoi(path[0]); err == nil && index >= 0 && index < len(value) {
			return valueAt(value[index], path[1:])
		}
	}
	return "", fmt.Errorf("there is no %q", path[0])
}

func scriptReplace(script *testscript.TestScript, args []string) {
	if len(args) < 4 || len(args)%2 != 0 {
		script.Fatalf("usage: replace FROM TO OLD NEW [OLD NEW]...")
	}
	contents := script.ReadFile(args[0])
	for pairs := args[2:]; len(pairs) > 0; pairs = pairs[2:] {
		if !strings.Contains(contents, pairs[0]) {
			script.Fatalf("%q is not in %s", pairs[0], args[0])
		}
		contents = strings.ReplaceAll(contents, pairs[0], pairs[1])
	}
	writeInScript(script, args[1], contents)
}

func scriptClock(script *testscript.TestScript, args []string) {
	if len(args) != 1 {
		script.Fatalf("usage: clock YYYY-MM-DD")
	}
	clock := args[0] + "T10:30:00Z"
	_, err := time.Parse(time.RFC3339, clock)
	script.Check(err)
	script.Setenv(clockVariable, clock)
}

func scriptGunzip(script *testscript.TestScript, args []string) {
	if len(args) != 2 {
		script.Fatalf("usage: gunzip FROM TO")
	}
	reader, err := gzip.NewReader(strings.NewReader(script.ReadFile(args[0])))
	script.Check(err)
	data, err := io.ReadAll(reader)
	script.Check(err)
	writeInScript(script, args[1], string(data))
}

func scriptPolicy(script *testscript.TestScript, args []string) {
	if len(args) < 2 {
		script.Fatalf("usage: policy QUOTE TO [TRANSACTION]...")
	}
	writeInScript(script, args[1], policyOf(singleSpaced(script.ReadFile(args[0])), args[2:]...))
}

func scriptCapture(script *testscript.TestScript, args []string) {
	if len(args) != 2 {
		script.Fatalf("usage: capture VARIABLE PATTERN")
	}
	pattern, err := regexp.Compile(args[1])
	script.Check(err)
	match := pattern.FindStringSubmatch(script.ReadFile("stdout"))
	if len(match) != 2 {
		script.Fatalf("standard output has no match for %s, with one group", pattern)
	}
	script.Setenv(args[0], match[1])
}

func scriptShows(script *testscript.TestScript, args []string) {
	if len(args) != 2 {
		script.Fatalf("usage: shows FILE PART")
	}
	scriptHolds(script, false, []string{args[0], script.ReadFile(args[1])})
}

func writeInScript(script *testscript.TestScript, name, contents string) {
	path := script.MkAbs(name)
	script.Check(os.MkdirAll(filepath.Dir(path), 0o700))
	script.Check(os.WriteFile(path, []byte(contents), 0o600))
}
