package serve

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"loadline/rating"
	"loadline/store"
	"loadline/store/crashlog"
	"loadline/store/team"
	"loadline/ui/internal/files"
)

// every does work now and at each interval, until the server stops. The server does its upkeep once, for all the sessions.
func (s *server) every(ctx context.Context, interval time.Duration, work func()) {
	for ticks := time.Tick(interval); ctx.Err() == nil; {
		if err := crashlog.Guard(func() error { work(); return nil }); err != nil {
			s.log.Print(err)
		}
		select {
		case <-ticks:
		case <-ctx.Done():
		}
	}
}

// followTeam reports each change to the team file, and ends the sessions of keys that have left it.
func (s *server) followTeam() func() {
	var last *team.Team
	return func() {
		people, err := s.team.Current()
		s.report(&s.trouble.team, err, "The last good one stays.")
		if last != nil && people != last {
			s.log.Printf("The team file has changed, and is now %s.", teamSize(people))
		}
		if people != last {
			s.logUnknownClasses(people)
		}
		last = people
		for _, open := range s.sessions.all() {
			open.checkKey()
		}
	}
}

func (s *server) logUnknownClasses(people *team.Team) {
	library, err := s.desk.Library()
	if err != nil {
		return // Each session tells of tables that have a fault.
	}
	for _, note := range people.UnknownClasses(rating.Classes(library.From("")...)) {
		s.log.Printf("In the team file, %s. The name counts only for quotes and policies that already have that class.", note)
	}
}

// watchForUnusedTables reports a tables folder beside the desk while quotes are rated on another.
func (s *server) watchForUnusedTables() {
	var unused error
	beside := s.besideDesk("tables")
	if _, err := os.Stat(beside); err == nil && !files.Computer.Same(s.desk.TablesDir, beside) {
		unused = fmt.Errorf("The folder %s is not in use: the tables are those in %s", //nolint:staticcheck // It is shown as a sentence.
			inFull(beside), inFull(s.desk.TablesDir))
	}
	s.report(&s.trouble.tables, unused, "To use it, start the server again with --tables and its name.")
}

// countChanges counts a change whenever a workstation may have something new to show. Between changes, an idle one does no work.
func (s *server) countChanges() func() {
	type state struct {
		desk    store.DeskState
		trouble string
		// halfMinute keeps such words as "2 minutes ago" true.
		halfMinute int64
	}
	var last state
	return func() {
		if now := (state{s.desk.State(), s.trouble.text(), time.Now().Unix() / 30}); now != last {
			last = now
			s.changes.Add(1)
		}
	}
}

// warmAndBackUp loads the classes and the list, so that the first session need not wait for them,
// and makes the day's backup if it is due.
func (s *server) warmAndBackUp() {
	rating.Classes()
	_, _ = s.desk.List() // Each session tells of a desk that cannot be read.
	s.report(&s.trouble.backup, s.desk.DailyBackup(), "Today's backup could not be made.")
}

// trouble is what is amiss with the server just now.
type trouble struct {
	sync.Mutex
	team, tables, backup string
}

func (t *trouble) text() string {
	t.Lock()
	defer t.Unlock()
	faults := []string{t.team, t.tables, t.backup}
	return strings.Join(slices.DeleteFunc(faults, func(fault string) bool { return fault == "" }), "\n")
}

// report records the present state of one kind of fault, which is none if err is nil. It logs a fault that is new.
func (s *server) report(kept *string, err error, outcome string) {
	s.trouble.Lock()
	defer s.trouble.Unlock()
	if err == nil {
		*kept = ""
		return
	}
	if fault := oneLine(err) + ". " + outcome; fault != *kept {
		*kept = fault
		s.log.Print(fault)
	}
}

// oneLine joins the lines of an error that lists several faults.
func oneLine(err error) string {
	return strings.NewReplacer(":\n", ": ", "\n", "; ").Replace(err.Error())
}

// troubleFor gives the server's faults to an administrator, who may never see the log, and to nobody else.
func (s *server) troubleFor(who store.Person) string {
	text := s.trouble.text()
	if text == "" || s.desk.MayAdminister(who, "") != nil {
		return ""
	}
	return text
}
