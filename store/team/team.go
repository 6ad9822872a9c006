// Package team reads the team file: who may use a shared desk, with which keys, and under what authority.
package team

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/shopspring/decimal"
	"golang.org/x/crypto/ssh"

	"loadline/rating"
	"loadline/tables/text"
)

// Template is a team file with nobody in it, whose comments say how to add someone.
//
//go:embed team.toml
var Template string

// A Member is one person of the team.
type Member struct {
	// Login is the person's heading in the file. It names their folder, and never changes.
	Login, Name string
	Authority
}

// An Authority is what someone may do without asking. A limit that is nil is no limit.
type Authority struct {
	MaxLimit        *Figure   `toml:"max_limit"`
	MaxPremium      *Figure   `toml:"max_premium"`
	MaxCredit       *Figure   `toml:"max_credit"`
	MaxBackdateDays *uint16   `toml:"max_backdate_days"`
	Classes         *[]string `toml:"classes"`
	Approves        bool      `toml:"approves"`
	Administers     bool      `toml:"administers"`
}

// A Figure is a limit, read from its digits so that it is exact.
type Figure struct{ decimal.Decimal }

// UnmarshalText takes a number, or a text such as "$500,000".
func (f *Figure) UnmarshalText(typed []byte) (err error) {
	if f.Decimal, err = text.ReadNumber(strings.ReplaceAll(string(typed), "_", "")); err == nil && f.IsNegative() {
		return fmt.Errorf("%s is below 0; write a limit without a sign", typed)
	}
	return err
}

// A Team is a sound team file. It never changes.
type Team struct {
	members map[string]Member
	// logins are by public key, in its wire format.
	logins      map[string]string
	authorities map[string]Authority
}

// Size counts the people.
func (t *Team) Size() int { return len(t.members) }

// Member finds a person by login.
func (t *Team) Member(login string) (Member, bool) {
	member, found := t.members[login]
	return member, found
}

// WithKey finds the person who has a public key, which is given in its wire format.
func (t *Team) WithKey(key []byte) (Member, bool) { return t.Member(t.logins[string(key)]) }

type file struct {
	People map[string]struct {
		Name      string   `toml:"name"`
		Keys      []string `toml:"keys"`
		Authority string   `toml:"authority"`
	} `toml:"people"`
	Authority map[string]Authority `toml:"authority"`
}

// A login names a folder, on any system.
var loginPattern = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$`)

// parse reads a team file. The error lists every fault, a line each.
func parse(words []byte) (*Team, error) {
	var f file
	words = bytes.ReplaceAll(words, []byte("\u00a0"), []byte(" "))
	// A misspelt limit must not pass for no limit.
	if err := toml.NewDecoder(bytes.NewReader(words)).DisallowUnknownFields().Decode(&f); err != nil {
		return nil, syntaxFault(err)
	}
	t := &Team{members: map[string]Member{}, logins: map[string]string{}, authorities: f.Authority}
	var faults []error
	fault := func(format string, args ...any) { faults = append(faults, fmt.Errorf(format, args...)) }
	authorities := slices.Sorted(maps.Keys(f.Authority))
	taken := map[string]string{}
	for _, login := range slices.Sorted(maps.Keys(f.People)) {
		person := f.People[login]
		member := Member{Login: login, Name: strings.TrimSpace(text.Harmless(person.Name))}
		if member.Name == "" {
			member.Name = login
		}
		if !loginPattern.MatchString(login) {
			fault("[people.%q]: a heading is up to 40 letters, digits, - and _, and starts with a letter or digit", login)
		}
		for _, label := range []string{"heading " + strings.ToLower(login), "name " + strings.ToLower(member.Name)} {
			if other, twice := taken[label]; twice {
				fault("[people.%s] has the same %s as [people.%s], so the record could not tell them apart", login,
					strings.Fields(label)[0], other)
			}
			taken[label] = login
		}
		var known bool
		if member.Authority, known = f.Authority[person.Authority]; !known && person.Authority != "" {
			fault("[people.%s] authority: there is no [authority.%s]; the file has %q", login, person.Authority, authorities)
		}
		for i, line := range person.Keys {
			if err := t.addKey(login, line); err != nil {
				fault("[people.%s] key %d, %.30q: %w", login, i+1, line, err)
			}
		}
		t.members[login] = member
	}
	if len(faults) > 0 {
		return nil, errors.Join(faults...)
	}
	return t, nil
}

func (t *Team) addKey(login, line string) error {
	key, _, options, rest, err := ssh.ParseAuthorizedKey([]byte(line))
	switch {
	case err != nil, len(options) > 0, len(bytes.TrimSpace(rest)) > 0:
		return errors.New(`it is not a public key; paste the one line of a .pub file, which starts like "ssh-ed25519 AAAA"`)
	case t.logins[string(key.Marshal())] != "" && t.logins[string(key.Marshal())] != login:
		return fmt.Errorf("[people.%s] has it too, and a key must say who someone is", t.logins[string(key.Marshal())])
	}
	t.logins[string(key.Marshal())] = login
	return nil
}

// UnknownClasses describes each class that an authority names and that is none of those given. That is no fault of the file:
// it allows nothing new, and a class that the company has withdrawn must stay there for its policies to be serviced.
func (t *Team) UnknownClasses(classes []rating.Class) (notes []string) {
	var ids []string
	for _, class := range classes {
		ids = append(ids, class.ID)
	}
	for _, name := range slices.Sorted(maps.Keys(t.authorities)) {
		if t.authorities[name].Classes == nil {
			continue
		}
		for _, id := range *t.authorities[name].Classes {
			if !slices.Contains(ids, id) {
				notes = append(notes, fmt.Sprintf("[authority.%s] classes: the tables have no class %q; the nearest is %q",
					name, id, text.Nearest(id, ids)))
			}
		}
	}
	return notes
}

const fieldNames = "a person has name, keys and authority; an authority has max_limit, max_premium, max_credit, max_backdate_days, " +
	"classes, approves and administers"

func syntaxFault(err error) error {
	if strict, is := errors.AsType[*toml.StrictMissingError](err); is {
		line, _ := strict.Errors[0].Position()
		return fmt.Errorf("line %d: %s is not known; %s", line, strings.Join(strict.Errors[0].Key(), "."), fieldNames)
	}
	decoding, is := errors.AsType[*toml.DecodeError](err)
	if !is {
		return err
	}
	line, _ := decoding.Position()
	why := strings.TrimPrefix(decoding.Error(), "toml: ")
	if strings.Contains(why, "cannot decode") || strings.Contains(why, "uint16") {
		why = `this is the wrong kind of value; keys and classes are lists such as ["a", "b"], ` +
			`approves and administers are true or false, and days are a whole number from 0`
	}
	return fmt.Errorf("line %d: %s", line, why)
}
