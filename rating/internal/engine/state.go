package engine

import "loadline/rating/quote"

const stateKey = "state"

// readState asks for the quote's state: on the first page where the company's rates or taxes go by it, and otherwise with the terms.
func (s *Scope) readState() (state string) {
	if !s.Tables.NeedsState {
		s.onOptionalPage(PageTerms, func() { state = s.state() })
		return state
	}
	// A policy's state can no longer change, so one that was bound without a state does not need one.
	if s.InForce == nil && s.Value.State() == "" {
		s.Unfinished(stateKey, "The state is needed, since the company's rates or taxes go by state")
	}
	return s.state()
}

func (s *Scope) state() string {
	if !s.wanted(stateKey) {
		return ""
	}
	states := s.Choices(stateKey)
	for _, state := range states {
		if equalNames(state.Label, s.Value.Field(stateKey).String()) {
			problem := s.wrong(stateKey, s.Take(stateKey), "should be its two letters, "+state.Value)
			problem.Fix = FixBySetting("use "+state.Value, stateKey, quote.Text(state.Value))
			return ""
		}
	}
	return s.OneOf(stateKey, Lookup, states, "", false)
}
