package form

import (
	"slices"

	"loadline/rating"
)

// What the quote still needs. The worksheet names it and ctrl+n goes to it, both by these functions.

// pressing lists the problems to deal with first: what is wrong, or else what is missing.
func (f *Form) pressing() []rating.Finding {
	isMissing := func(p rating.Finding) bool { return p.Missing }
	if wrong := slices.DeleteFunc(slices.Clone(f.result.Problems), isMissing); len(wrong) > 0 {
		return wrong
	}
	return f.result.Problems
}

func (f *Form) atCursor(finding rating.Finding) bool {
	place, found := f.locate(finding.Field)
	return found && place == f.place
}

// namedProblem is the pressing problem at the cursor, or else the first. It is nil if there is none.
func (f *Form) namedProblem() *rating.Finding {
	problems := f.pressing()
	if len(problems) == 0 {
		return nil
	}
	return &problems[max(0, slices.IndexFunc(problems, f.atCursor))]
}

// nextNeed is the named problem, unless the cursor is on that already. It is nil if nothing is needed anywhere else.
func (f *Form) nextNeed() *rating.Finding {
	for _, needs := range [][]rating.Finding{f.pressing(), f.result.Problems, f.result.Unfinished} {
		at := slices.IndexFunc(needs, f.atCursor)
		for n := range needs {
			if need := &needs[(at+1+n)%len(needs)]; !f.atCursor(*need) {
				return need
			}
		}
	}
	return nil
}

// neededHint says where ctrl+n goes, beside the named problem.
func (f *Form) neededHint() string {
	switch {
	case !f.atCursor(*f.namedProblem()):
		return "ctrl+n goes there"
	case f.nextNeed() != nil:
		return "ctrl+n goes on"
	}
	return ""
}

// showNeeded goes to the next thing that is needed, or else to the review.
func (f *Form) showNeeded() {
	if need := f.nextNeed(); need == nil || !f.Jump(need.Field) {
		f.ShowReview()
	}
}

// Reopen is for a quote that was begun earlier. The cursor goes where it was left, if that is known, or else to the
// problem that stands in the way of a premium. A field that is filled in there takes no typing until it is opened.
func (f *Form) Reopen(left *Place) {
	if left != nil {
		f.GoTo(*left)
	} else if problem := f.namedProblem(); problem != nil {
		f.Jump(problem.Field)
	}
	field := f.here().field
	f.resting = field != nil && field.Value != "" && !slides(field) && !f.hasProblem(f.place)
}
