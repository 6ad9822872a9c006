package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

// worksheet is the one document that holds the underwriting: ranges, answers, picks, approvals and notes.
func (p Source) worksheet(Request) (*Document, error) {
	d := p.start("Rating worksheet", p.reference(), p.At, "For the company's file")
	d.Add(p.record())
	d.Add(p.quoteLists()...)
	d.Add(p.lossRecord()...)
	options := p.options()
	for n, option := range options {
		if len(options) > 1 {
			d.Add(layout.Section(strings.ToUpper(quote.OptionName(n, "")) + prefixed(", ", option.Name)))
		}
		p.addOption(d, option)
	}
	if len(options) > 1 {
		d.Add(comparison(p.offers())...)
	}
	d.Add(p.oldApprovals()...)
	if notes := p.quoteText("notes"); notes != "" {
		d.Add(layout.Heading("Notes for the file"), layout.Paragraph(notes))
	}
	d.Add(layout.SmallPrint("Rates and factors are rounded to three places and premiums to whole dollars, a half going away from zero. " +
		"This worksheet is for the company's file, not for the broker."))
	return d, nil
}

// record says what was rated, by whom, when and on which tables.
func (p Source) record() layout.Facts {
	var f layout.Facts
	f.Add("Insured", cmp.Or(layout.OneLine(p.quoteText("insured")), "Not named"))
	f.Add("Term", cmp.Or(p.term(), "Not valid"))
	for _, field := range p.Result.Fields {
		switch field.Path {
		case "insured", "effective", "expiration", "notes", "losses": // Each has a place of its own.
		default:
			if field.Shown != "" && field.Page != rating.PageLosses {
				f = append(f, layout.Fact{Label: field.Label, Value: field.Shown, Depth: field.Depth})
			}
		}
	}
	f.Add("Rate tables", p.Result.Edition)
	made := joinFilled(" ", text.DayAndTime(p.At), prefixed("by ", layout.OneLine(p.By)))
	switch {
	case p.Revision == 0:
		f.Add("Not saved; prepared", made)
	case p.Final:
		f.Add("Saved as final", cmp.Or(made, "Yes"))
	default:
		f.Add("Saved as a draft", cmp.Or(made, "Yes"))
	}
	f.Add("Note on this revision", p.Note)
	options := p.options()
	for n, option := range options {
		label := "Premium"
		if len(options) > 1 {
			label += ", " + strings.ToLower(quote.OptionName(n, ""))
		}
		f.Add(label, premiumStatus(option))
	}
	if losses := p.Result.Terms.Losses; losses != nil {
		f.Add("Losses", losses.String())
	}
	return f
}

// quoteLists are the quote's own lists: its fees, interests and losses.
func (p Source) quoteLists() (blocks []layout.Block) {
	for _, field := range p.Result.Fields {
		if field.List != nil && len(field.List.Rows) > 0 {
			blocks = append(blocks, layout.Heading(field.Label), listTable(field, everyColumn))
		}
	}
	return blocks
}

func everyColumn(rating.Column) bool { return true }

// premiumStatus is an option's premium, with whatever qualifies it.
func premiumStatus(r *rating.Result) string {
	if !r.Priced() {
		return "None, because of " + text.Counted(len(r.Problems), "problem")
	}
	words := text.Dollars(r.Premium)
	if r.Indication {
		words += ", an indication only"
	}
	if open := (&rating.Result{Referrals: r.Referrals}).OpenReferrals(); open > 0 {
		words += ", with " + text.Counted(open, "referral") + " to approve"
	}
	return words
}

// addOption writes one option: its findings, then each coverage's answers and steps, then the sum.
func (p Source) addOption(d *Document, r *rating.Result) {
	d.Add(findings("Problems", r.Problems, fieldOf)...)
	d.Add(findings("Referrals", r.Referrals, approvalOf)...)
	d.Add(findings("Notices", r.Notices, nil)...)
	for c, title := range coverageTitles(r) {
		coverage := &r.Coverages[c]
		fields, name := coverage.Fields, title+": answers"
		if r != p.Result && c < len(p.Result.Coverages) {
			if changed, ok := p.differingFields(&p.Result.Coverages[c], coverage); ok {
				fields, name = changed, name+" that differ from option 1"
			}
		}
		if description := p.coverageDescription(coverage); description != "" {
			covering := rating.Field{Kind: rating.Text, Label: "Covering", Value: description, Shown: layout.OneLine(description)}
			fields = append([]rating.Field{covering}, fields...)
		}
		if len(fields) > 0 {
			d.Add(layout.Heading(name))
			d.Add(p.answers(fields)...)
		}
		// What is not from the manual is listed once, unless a further option differs in it.
		own := coverage.NotInManual
		repeated := r != p.Result && c < len(p.Result.Coverages) && slices.Equal(own, p.Result.Coverages[c].NotInManual)
		if len(own) > 0 && !repeated {
			d.Add(layout.Caption("Not from the manual"), layout.NumberedList(own))
		}
		if len(coverage.Steps) > 0 {
			name = title + ": steps"
			if !coverage.Priced {
				name += ", as far as they go"
			}
			d.Add(layout.Heading(name))
			d.Add(stepsOf(coverage.Steps))
		}
		if len(coverage.Forms) > 0 {
			d.Add(layout.Facts{{Label: "Forms", Value: strings.Join(coverage.Forms, "\n")}})
		}
	}
	d.Add(findings("Needed before it can be final", r.Unfinished, nil)...)
	d.Add(layout.Heading("Premium"))
	if !r.Priced() {
		d.Add(layout.Paragraph(premiumStatus(r) + "."))
		return
	}
	if all := slices.Concat(r.Steps, billOf(r).Steps); len(all) > 0 {
		d.Add(stepsOf(all))
	}
	d.Add(premiumTable(r, billOf(r)))
	d.Add(experiencePrice(r)...)
}

func stepsOf(steps []rating.Step) layout.Steps {
	lines := make(layout.Steps, len(steps))
	for i, step := range steps {
		lines[i] = layout.Step{Rule: step.Rule, Label: step.Label, Formula: step.Formula, Result: step.Shown}
	}
	return lines
}

// answers are what was asked and answered, and then the lists.
func (p Source) answers(fields []rating.Field) []layout.Block {
	var answers layout.Citations
	var lists []layout.Block
	for _, field := range fields {
		if answer := p.answer(field, fields); answer != "" {
			fact := layout.Fact{Label: field.Label, Value: answer, Depth: field.Depth}
			answers = append(answers, layout.Citation{Rule: field.Rule, Fact: fact})
		}
		if field.List == nil || len(field.List.Rows) == 0 {
			continue
		}
		lists = append(lists, layout.Caption(field.Label), listTable(field, everyColumn))
		if reasons := p.rowReasons(field); len(reasons) > 0 {
			lists = append(lists, reasons)
		}
	}
	return append([]layout.Block{answers}, lists...)
}

const reasonSuffix = "_reason"

func (p Source) answer(field rating.Field, among []rating.Field) string {
	switch {
	case field.Range != nil:
		text := pickAndRange(field)
		// Rating lists a reason only where it needs one, but the file keeps any that was given.
		path := field.Path + reasonSuffix
		if !slices.ContainsFunc(among, func(f rating.Field) bool { return f.Path == path }) {
			text += prefixed("\nReason: ", layout.OneLine(p.quoteText(path)))
		}
		return text
	case field.Kind == rating.Question && field.Value == "":
		return "Not answered; counts as average"
	case field.Kind == rating.Question:
		return field.Shown + " (" + field.Value + ")"
	case field.Kind == rating.Rows:
		return field.Shown
	case field.Shown == "" && field.Kind == rating.Part:
		return notIncluded
	case field.Shown == "" && field.Kind == rating.Flag:
		return "No"
	case field.Shown != "" && field.Value == "":
		return field.Shown + " (by default)"
	}
	return field.Shown
}

func pickAndRange(field rating.Field) string {
	write, r := field.Kind.Write, field.Range
	allowed := "Range " + write(r.Low) + " to " + write(r.High)
	switch {
	case !r.Pick:
		return field.Shown + " (" + strings.ToLower(allowed) + ")"
	case r.Low.Equal(r.High):
		return field.Shown + ", fixed by the manual"
	case field.Value == "":
		return field.Shown + ", as suggested\n" + allowed
	}
	return field.Shown + ", chosen\n" + allowed + "; suggested " + write(r.Suggested)
}

// rowReasons gives the reasons for rows' own picks that the list itself does not show.
func (p Source) rowReasons(field rating.Field) (reasons layout.Facts) {
	for n, item := range p.Quote.At(field.Path).Items() {
		for _, key := range item.Keys() {
			if !strings.HasSuffix(key, reasonSuffix) {
				continue
			}
			at := slices.IndexFunc(field.List.Columns, func(c rating.Column) bool { return c.Key == key })
			if at < 0 || n >= len(field.List.Rows) || field.List.Rows[n].Cell(at) == "" {
				reasons.Add("Reason, "+field.List.Noun+" "+strconv.Itoa(n+1), layout.OneLine(item.Field(key).String()))
			}
		}
	}
	return reasons
}

// differingFields lists the fields in which a coverage differs from the first option's, so that
// a ladder does not repeat a long schedule. Coverages that ask different things are not comparable.
func (p Source) differingFields(first, other *rating.Coverage) (changed []rating.Field, ok bool) {
	if first.Class != other.Class || len(first.Fields) != len(other.Fields) {
		return nil, false
	}
	for i, field := range other.Fields {
		was := first.Fields[i]
		if strings.TrimPrefix(was.Path, first.Path) != strings.TrimPrefix(field.Path, other.Path) {
			return nil, false
		}
		if p.answer(was, first.Fields) != p.answer(field, other.Fields) ||
			field.List != nil && !p.Quote.At(was.Path).Equal(p.Quote.At(field.Path)) {
			changed = append(changed, field)
		}
	}
	return changed, true
}

// findings go under a heading, each followed by what more says of it.
func findings(title string, found []rating.Finding, more func(rating.Finding) string) []layout.Block {
	var list layout.Citations
	for _, finding := range found {
		text := layout.OneLine(finding.Message)
		if more != nil {
			text += "\n" + more(finding)
		}
		list = append(list, layout.Citation{Rule: finding.Rule, Fact: layout.Fact{Value: text}})
	}
	return layout.UnderHeading(title, list, len(list))
}

// fieldOf gives a problem's place in the quote file.
func fieldOf(problem rating.Finding) string {
	return prefixed("Field: ", layout.OneLine(problem.Field))
}

func approvalOf(referral rating.Finding) string {
	switch {
	case referral.Approval != nil:
		return "Approved " + approvalText(*referral.Approval)
	case referral.Lapsed != nil:
		return "NOT APPROVED. This approval lapsed, because " + referral.WhyLapsed() + ": " + approvalText(*referral.Lapsed)
	}
	return "NOT APPROVED."
}

func approvalText(a rating.Approval) string {
	imported := ""
	if a.Imported {
		imported = " (imported: it came in a file, and was not given on this desk)"
	}
	return layout.OneLine("by " + a.By + " on " + a.On.InWords() + imported + prefixed(": ", a.Note))
}

// oldApprovals lists the approvals that cover nothing now, with the figures that they did cover.
func (p Source) oldApprovals() []layout.Block {
	var old layout.NumberedList
	for _, record := range p.Quote.Approvals() {
		field := func(key string) string { return record.Field(key).String() }
		inForce := slices.ContainsFunc(p.options(), func(option *rating.Result) bool {
			return slices.ContainsFunc(option.Referrals, func(f rating.Finding) bool {
				return f.Subject == field("referral") && f.Figures == field("figures")
			})
		})
		if !inForce {
			old = append(old, "Approved "+approvalText(rating.Approval{By: field("by"), On: text.Date(field("on")), Note: field("note")})+
				prefixed("\nIt was for: ", layout.OneLine(field("figures"))))
		}
	}
	return layout.UnderHeading("Approvals that have lapsed", old, len(old))
}
