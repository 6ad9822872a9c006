package tables

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"loadline/tables/text"
)

const (
	settledFile  = "settled-commodities.toml"
	settledIntro = `# Commodity classes, 1 to 5, that the company has settled. They hold on every
# date, unless a dated edition says otherwise under [commodities.settled].
# Loadline adds a line when an underwriter asks it to remember a class.

`
)

// settling keeps two goroutines from each writing the file without the other's line.
var settling sync.Mutex

// SettleCommodity remembers a commodity's class for the company, whatever the date.
// The rest of the file, comments included, stays as it is.
func SettleCommodity(dir, name string, class int) error {
	name, err := commodityName(name)
	if err != nil {
		return fmt.Errorf("commodity: %w", err)
	}
	cell, _ := parseCell(strconv.Itoa(class)) // One too long to read is Missing, and fails the check.
	if err := cellRules[classes].check(cell); err != nil {
		return fmt.Errorf("the class of %s, %d, must be from 1 to 5", name, class)
	}

	settling.Lock()
	defer settling.Unlock()
	var r faultLog
	data := readText(dir, settledFile, &r)
	settled := parseSettled(data, &r)
	Builtin().successor().amend(settled, &r)
	if r.count > 0 {
		return r.err()
	}
	content := settledIntro
	if len(data) > 0 {
		content = strings.TrimSuffix(string(data), "\n") + "\n"
	}
	lines, line := strings.SplitAfter(content, "\n"), tomlText(name)+" = "+cell.Text+"\n"
	if at := slices.IndexFunc(settled.entries, func(e entry) bool { return strings.EqualFold(text.OneLine(e.key), name) }); at >= 0 {
		lines[settled.entries[at].place.line-1] = line
	} else {
		lines = append(lines, line)
	}
	content = strings.Join(lines, "")

	// A file that would not load stops all rating, so it is never written.
	Builtin().successor().amend(parseSettled([]byte(content), &r), &r)
	if r.count > 0 {
		return r.err()
	}
	return writeText(dir, settledFile, content)
}

func parseSettled(data []byte, r *faultLog) amendment {
	settled := amendment{manual: Builtin().Table("commodities", "settled")}
	for _, e := range scan(settledFile, data, r) {
		switch {
		case e.heading != "" && e.heading != settled.manual.heading():
			if e.isHeading {
				r.add(e.place, "this file holds only commodities; [%s] belongs in a dated edition, a file of its own",
					text.Clipped(e.heading))
			}
		case !e.isHeading:
			settled.entries = append(settled.entries, e)
		}
	}
	return settled
}

// commodityName tidies a name, and spells it as the index does if it is there.
func commodityName(name string) (string, error) {
	name, err := atMost(longestWord, text.OneLine)(name)
	if err == nil && name == "" {
		err = errors.New("a commodity needs a name")
	}
	for _, index := range [...]string{"filed", "suggested"} {
		for _, key := range Builtin().Table("commodities", index).keys() {
			if strings.EqualFold(key, name) {
				return key, nil
			}
		}
	}
	return name, err
}
