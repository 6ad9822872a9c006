package document

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// worksheet is the one document that holds the underwriting: ranges, answers, picks, approvals and notes.
func (p Source) worksheet(Request) (*Document, error) {
	d := p.start("Rating worksheet", p.reference(), p.At, "For the company's file")
	d.add(p.record())
	d.add(p.quoteLists()...)
	options := p.options()
	for n, option := range options {
		if len(options) > 1 {
			d.add(section(strings.ToUpper(quote.OptionName(n, "")) + after(", ", option.Name)))
		}
		p.work(d, option)
	}
	if len(options) > 1 {
		d.add(comparison(p.offers())...)
	}
	d.add(p.oldApprovals()...)
	if notes := p.said("notes"); notes != "" {
		d.add(heading("Notes for the file"), paragraph(notes))
	}
	d.add(smallPrint("Rates and factors are rounded to three places and premiums to whole dollars, a half going away from zero. " +
		"This worksheet is for the company's file, not for the broker."))
	return d, nil
}

// record says what was rated, by whom, when and on which tables.
func (p Source) record() facts {
	var f facts
	f.add("Insured", cmp.Or(oneLine(p.said("insured")), "Not named"))
	f.add("Term", cmp.Or(p.term(), "Not valid"))
	for _, field := range p.Result.Fields {
		switch field.Path {
		case "insured", "effective", "expiration", "notes", "losses": // Each has a place of its own.
		default:
			if field.Shown != "" {
				f = append(f, fact{label: field.Label, value: field.Shown, depth: field.Depth})
			}
		}
	}
	f.add("Rate tables", p.Result.Edition)
	made := joined(" ", moment(p.At), after("by ", oneLine(p.By)))
	switch {
	case p.Revision == 0:
		f.add("Not saved; prepared", made)
	case p.Final:
		f.add("Saved as final", cmp.Or(made, "Yes"))
	default:
		f.add("Saved as a draft", cmp.Or(made, "Yes"))
	}
	f.add("Note on this revision", p.Note)
	options := p.options()
	for n, option := range options {
		label := "Premium"
		if len(options) > 1 {
			label += ", " + lowered(quote.OptionName(n, ""))
		}
		f.add(label, standing(option))
	}
	if losses := p.Result.Terms.Losses; losses != nil {
		f.add("Losses", losses.String())
	}
	return f
}

// quoteLists are the quote's own lists: its fees, interests and losses.
func (p Source) quoteLists() (blocks []block) {
	for _, field := range p.Result.Fields {
		if field.List != nil && len(field.List.Rows) > 0 {
			blocks = append(blocks, heading(field.Label), listTable(field, everyColumn))
		}
	}
	return blocks
}

func everyColumn(rating.Column) bool { return true }

// standing is an option's premium, with whatever qualifies it.
func standing(r *rating.Result) string {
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

// work writes one option: its findings, then each coverage's answers and steps, then the sum.
func (p Source) work(d *Document, r *rating.Result) {
	d.add(findings("Problems", r.Problems, cite)...)
	d.add(findings("Referrals", r.Referrals, approvalOf)...)
	d.add(findings("Notices", r.Notices, nil)...)
	for c, title := range titles(r) {
		coverage := &r.Coverages[c]
		fields, name := coverage.Fields, title+": answers"
		if r != p.Result && c < len(p.Result.Coverages) {
			if changed, ok := p.departures(&p.Result.Coverages[c], coverage); ok {
				fields, name = changed, name+" that differ from option 1"
			}
		}
		if description := p.described(coverage); description != "" {
			fields = append([]rating.Field{{Kind: rating.Text, Label: "Covering", Value: description, Shown: oneLine(description)}}, fields...)
		}
		if len(fields) > 0 {
			d.add(heading(name))
			d.add(p.answers(fields)...)
		}
		// Each further option would only repeat the first's.
		if own := coverage.NotInManual; len(own) > 0 && (r == p.Result || c >= len(p.Result.Coverages) || !slices.Equal(own, p.Result.Coverages[c].NotInManual)) {
			d.add(caption("Not from the manual"), points(own))
		}
		if len(coverage.Steps) > 0 {
			if name = title + ": steps"; !coverage.Priced {
				name += ", as far as they go"
			}
			d.add(heading(name))
			d.add(steps(coverage.Steps))
		}
		if len(coverage.Forms) > 0 {
			d.add(facts{{label: "Forms", value: strings.Join(coverage.Forms, "\n")}})
		}
	}
	d.add(findings("Needed before it can be final", r.Unfinished, nil)...)
	d.add(heading("Premium"))
	if !r.Priced() {
		d.add(paragraph(standing(r) + "."))
		return
	}
	if all := slices.Concat(r.Steps, billOf(r).Steps); len(all) > 0 {
		d.add(steps(all))
	}
	d.add(premiumTable(r, billOf(r)))
}
