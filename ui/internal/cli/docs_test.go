package cli

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/anmitsu/go-shlex"
	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The manual is the text of the README, the changelog and every page of the docs.
type manual struct {
	pages map[string]string
	// examples has each fenced block without its indent, and each piece of code inside a sentence.
	examples []string
}

var (
	fencedBlock = regexp.MustCompile("(?ms)^( *)```\\w*\n(.*?)^ *```$")
	inlineCode  = regexp.MustCompile("`([^`]+)`")
	flagName    = regexp.MustCompile(`(?:^|[ \[])--([a-z][a-z-]*)`)
	// commandLine is a line that runs loadline, perhaps to keep what it prints in a shell variable.
	commandLine = regexp.MustCompile(`^(?:loadline (.*)|(\w+)=\$\(loadline (.*)\))$`)
)

// repository is made absolute before any test changes its folder.
var repository, _ = filepath.Abs("../../..")

var readManual = sync.OnceValues(func() (manual, error) {
	docs := manual{pages: map[string]string{}}
	root := os.DirFS(repository)
	add := func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".md") {
			return err
		}
		data, err := fs.ReadFile(root, name)
		page := strings.ReplaceAll(string(data), "\r", "")
		docs.pages[name] = page
		docs.examples = append(docs.examples, examplesIn(page)...)
		return err
	}
	if err := errors.Join(add("README.md", nil, nil), add("CHANGELOG.md", nil, nil)); err != nil {
		return docs, err
	}
	err := fs.WalkDir(root, "docs", add)
	return docs, err
})

func examplesIn(page string) (examples []string) {
	for _, match := range fencedBlock.FindAllStringSubmatch(page, -1) {
		var block strings.Builder
		for line := range strings.Lines(match[2]) {
			block.WriteString(strings.TrimPrefix(line, match[1]))
		}
		examples = append(examples, block.String())
	}
	for _, match := range inlineCode.FindAllStringSubmatch(fencedBlock.ReplaceAllString(page, ""), -1) {
		examples = append(examples, singleSpaced(match[1]))
	}
	return examples
}

// exampleWith finds the one example that holds a text. The same example may be on several pages.
func exampleWith(script *testscript.TestScript, part string) string {
	docs, err := readManual()
	script.Check(err)
	var found []string
	for _, example := range docs.examples {
		if strings.Contains(example, part) && !slices.Contains(found, example) {
			found = append(found, example)
		}
	}
	if len(found) != 1 {
		script.Fatalf("the docs have %d examples with %q, want 1", len(found), part)
	}
	return found[0]
}

func scriptExample(script *testscript.TestScript, args []string) {
	if len(args) != 2 {
		script.Fatalf("usage: example TEXT FILE")
	}
	writeInScript(script, args[1], exampleWith(script, args[0]))
}

func scriptRuns(script *testscript.TestScript, args []string) {
	if len(args)%2 != 1 {
		script.Fatalf("usage: runs TEXT [OLD NEW]...")
	}
	example := strings.NewReplacer(args[1:]...).Replace(exampleWith(script, args[0]))
	for line := range strings.Lines(example) {
		script.Logf("%s", line)
		match := commandLine.FindStringSubmatch(strings.TrimSpace(line))
		if match == nil {
			script.Fatalf("this line does not run loadline")
		}
		line, _, _ = strings.Cut(match[1]+match[3], " #")
		words, err := shlex.Split(os.Expand(line, script.Getenv), true)
		script.Check(err)
		runLoadline(script, exitDone, words)
		if variable := match[2]; variable != "" {
			script.Setenv(variable, strings.TrimSpace(script.ReadFile("stdout")))
		}
	}
}

func scriptDocumented(script *testscript.TestScript, args []string) {
	docs, err := readManual()
	script.Check(err)
	var all strings.Builder
	for _, page := range docs.pages {
		all.WriteString(singleSpaced(page))
	}
	for _, part := range args {
		if !strings.Contains(all.String(), singleSpaced(part)) {
			script.Fatalf("no page of the docs says %q", part)
		}
	}
}

func TestTheDocsNameOnlyCommandsAndFlagsThatExist(t *testing.T) {
	docs, err := readManual()
	if err != nil {
		t.Fatal(err)
	}
	root := (&app{}).root()
	for name, page := range docs.pages {
		for line := range strings.Lines(strings.Join(examplesIn(page), "\n")) {
			match := commandLine.FindStringSubmatch(strings.TrimSpace(line))
			if match == nil {
				continue
			}
			command, _, err := root.Find(strings.Fields(match[1] + match[3]))
			if err != nil {
				t.Errorf("%s has %q: %v", name, match[0], err)
				continue
			}
			command.InitDefaultHelpFlag()
			command.InitDefaultVersionFlag()
			for _, flag := range flagName.FindAllStringSubmatch(line, -1) {
				if command.Flag(flag[1]) == nil {
					t.Errorf("%s has %q, but %s has no --%s", name, match[0], command.Name(), flag[1])
				}
			}
		}
	}
}

func TestTheDocsNameEveryCommandAndFlag(t *testing.T) {
	docs, err := readManual()
	if err != nil {
		t.Fatal(err)
	}
	examples := strings.Join(docs.examples, "\n")
	named := func(word string) bool {
		return regexp.MustCompile(`(?m)(^|[ |\[])` + word + `\b`).MatchString(examples)
	}
	var check func(command *cobra.Command)
	check = func(command *cobra.Command) {
		if command.Hidden || command.Name() == "help" || command.Name() == "completion" {
			return
		}
		if !named(command.Name()) {
			t.Errorf("the docs do not name %s", command.CommandPath())
		}
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			byShorthand := flag.Shorthand != "" && named("-"+flag.Shorthand)
			if !flag.Hidden && !byShorthand && !named("--"+flag.Name) {
				t.Errorf("the docs do not name --%s of %s", flag.Name, command.CommandPath())
			}
		})
		for _, sub := range command.Commands() {
			check(sub)
		}
	}
	check((&app{}).root())
}
