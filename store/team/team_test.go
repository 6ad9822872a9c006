package team

import (
	"crypto/ed25519"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"loadline/rating"

	"golang.org/x/crypto/ssh"
)

func keyOf(t *testing.T, seed byte) (line string, wire []byte) {
	key, err := ssh.NewPublicKey(ed25519.NewKeyFromSeed(append(make([]byte, 31), seed)).Public())
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(ssh.MarshalAuthorizedKey(key))), key.Marshal()
}

func TestTheTemplateWorksOnceItsCommentsAreOpened(t *testing.T) {
	line, wire := keyOf(t, 1)
	opened := strings.NewReplacer("# [", "[", "# name", "name", "# keys", "keys", `# authority = "manager"`, `authority = "trainee"`,
		"# max_", "max_", "# classes", "classes", "ssh-ed25519 AAAA...", line+" a comment").Replace(Template)
	for _, text := range []string{opened, strings.ReplaceAll(opened, " = ", "\u00a0= "),
		strings.Replace(opened, "500000", `"$500,000"`, 1)} {
		team, err := parse([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		m, found := team.WithKey(wire)
		if !found || m.Name != "Underwriting manager" || m.MaxLimit.String() != "500000" || *m.MaxBackdateDays != 0 ||
			len(*m.Classes) != 2 || m.Approves {
			t.Errorf("%+v", m)
		}
	}
	if team, err := parse([]byte(Template)); err != nil || team.Size() != 0 {
		t.Errorf("the template as it is: %v", err)
	}
}

func TestFaultsAreNamed(t *testing.T) {
	line, _ := keyOf(t, 1)
	for text, want := range map[string]string{
		"[authority.a]\nmax_premum = 1":                                    "line 2: authority.a.max_premum is not known",
		"[authority.a]\nmax_credit = -10":                                  "-10 is below 0",
		"[authority.a]\nmax_limit = \"lots\"":                              "line 2",
		"[authority.a]\nmax_backdate_days = -1":                            "whole number from 0",
		"[people.a]\nauthority = \"boss\"":                                 "no [authority.boss]",
		"[people.a]\nkeys = \"ssh-ed25519\"":                               "line 2: this is the wrong kind",
		"[people.a]\nkeys = [\"ssh-ed25519 AAAA\"]":                        "not a public key",
		"[people.\"../a\"]":                                                "a heading is",
		"[people.a]\n[people.b]\nname = \"A\"":                             "the same name",
		"[people.a":                                                        "line 1",
		fmt.Sprintf("people.a.keys = [%q]\npeople.b.keys = [%[1]q]", line): "[people.a] has it too",
	} {
		if _, err := parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v, want %q", text, err, want)
		}
	}
}

func TestAChangeAppliesAtOnceAndAFaultKeepsTheLastSoundTeam(t *testing.T) {
	path := filepath.Join(t.TempDir(), "team.toml")
	if _, err := Open(path); err == nil {
		t.Fatal("a file that is not there was opened")
	}
	f := &File{path: path}
	for _, c := range []struct {
		text   string
		people int
		faulty bool
	}{{"[people.a]", 1, false}, {"\ufeff[people.a]\r\n[people.b]", 2, false}, {"[people", 2, true}, {"", 2, true}, {"[people.b] ", 1,
		false}} {
		if err := os.WriteFile(path, []byte(c.text), 0o600); err != nil {
			t.Fatal(err)
		}
		if team, err := f.Current(); team.Size() != c.people || (err != nil) != c.faulty {
			t.Errorf("%q: %d people, %v", c.text, team.Size(), err)
		}
	}
}

func TestAClassThatTheTablesLackIsNotedAndKept(t *testing.T) {
	team, err := parse([]byte("[people.a]\nauthority = 'junior'\n[authority.boss]\n[authority.junior]\nclasses = ['transit', 'transt']"))
	if err != nil {
		t.Fatal(err)
	}
	want := []string{`[authority.junior] classes: the tables have no class "transt"; the nearest is "transit"`}
	if got := team.UnknownClasses(rating.Classes()); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if member, _ := team.Member("a"); !slices.Contains(*member.Classes, "transt") {
		t.Errorf("got %q", *member.Classes)
	}
}
