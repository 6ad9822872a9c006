package preview

import (
	"maps"
	"slices"

	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/tui/widget"
)

func (p *screen) settingLines(width, height int) []widget.Line {
	settings := p.settings()
	columns := []widget.Column{{Title: "In the quote"}, {Title: "From the file"}, {Title: "For example", Wide: true}}
	return p.table(columns, len(settings), width, height, func(i int) []widget.Line {
		s := settings[i]
		return []widget.Line{widget.Plain.Of(s.label), widget.Plain.Of(s.value), widget.Dim.Of(s.example)}
	})
}

// A setting is one choice of how the file is read.
type setting struct {
	label, value, example string
	change                func()
}

func (p *screen) settings() (settings []setting) {
	mapped := func(key, label string) {
		s := setting{label: label, value: "—", change: func() { p.remap(key, label) }}
		if at, found := p.reading.Mapping[key]; found && at >= 0 {
			s.value, s.example = p.reading.Sources[at].Name(), p.reading.Sources[at].Sample
		}
		settings = append(settings, s)
	}
	for _, column := range p.target.Wanted() {
		mapped(column.Key, column.Label)
	}
	if !p.target.IsLosses() {
		mapped(schedule.Quantity, "Quantity, to multiply by")
	}
	if sheets := p.file.Sheets(); len(sheets) > 0 {
		items := make([]widget.Item, len(sheets))
		for i, sheet := range sheets {
			items[i].Label = sheet
		}
		toggled, hidden := p.options, "taken"
		toggled.SkipHidden = !toggled.SkipHidden
		if p.options.SkipHidden {
			hidden = "left out"
		}
		settings = append(settings,
			setting{label: "Sheet", value: p.reading.Sheet, change: func() {
				p.Pick("Which sheet?", items, func(i int) { p.read(schedule.Options{Sheet: sheets[i]}) })
			}},
			setting{label: "Hidden rows", value: hidden, change: func() { p.read(toggled) }})
	}
	for _, source := range p.reading.Unused {
		use := func() { p.use(source) }
		settings = append(settings, setting{label: "Not used", value: source.Name(), example: source.Sample, change: use})
	}
	return settings
}

func (p *screen) remap(key, label string) {
	items := make([]widget.Item, len(p.reading.Sources))
	for i, source := range p.reading.Sources {
		items[i] = widget.Item{Label: source.Name(), Detail: source.Sample}
	}
	p.Pick(label+" comes from", append(items, widget.Item{Label: "No column"}), func(at int) {
		if at == len(items) {
			at = -1
		}
		p.readWith(key, at)
	}).Picker.At = max(0, p.reading.Mapping[key])
}

// use asks what a column that is not used should fill.
func (p *screen) use(source schedule.Source) {
	wanted := p.target.Wanted()
	items := make([]widget.Item, len(wanted))
	for i, column := range wanted {
		items[i].Label = column.Label
	}
	p.Pick("Use "+source.Name()+" for", items, func(i int) { p.readWith(wanted[i].Key, slices.Index(p.reading.Sources, source)) })
}

// readWith reads the file again with a key taken from the given source column, or from none for -1.
func (p *screen) readWith(key string, source int) {
	options := p.options
	options.Mapping = map[string]int{}
	maps.Copy(options.Mapping, p.options.Mapping)
	maps.DeleteFunc(options.Mapping, func(_ string, other int) bool { return other == source && source >= 0 })
	options.Mapping[key] = source
	p.read(options)
}
