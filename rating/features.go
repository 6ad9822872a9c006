package rating

import "loadline/rating/internal/dec"

// answers is what the replies to a pick's risk features come to. It is zero for a pick that has none.
type answers struct{ points, weight dec.Number }

var (
	half   = dec.New(5, 1)
	levels = map[int][]string{2: {"better", "worse"}, 3: {"better", "average", "worse"}}
)

// questions asks the risk features that a table of weights lists.
// Each scores 0 for better, ½ for average or unanswered, and 1 for worse.
func (s *scope) questions(table string) (sum answers) {
	if s.take("features") == nil && !s.recording() {
		return sum
	}
	features, rows := s.object("features", s.topic+"features."), s.table(table).Rows
	for i := range rows {
		key, weight := rows[i].Key, dec.From(rows[i].Cells[0].Low)
		switch features.oneOf(key, Question, features.choices(key), "", false) {
		case "better":
		case "worse":
			sum.points = sum.points.Add(weight)
		default:
			sum.points = sum.points.Add(weight.Mul(half))
		}
		if sum.weight = sum.weight.Add(weight); features.showing() && !features.has(key) {
			features.unfinished(key, "The question %q needs an answer", features.label(key))
		}
	}
	if features.value == nil {
		return answers{}
	}
	return sum
}

// score is the weighted mean of the answers.
func (s *sheet) score(a answers) num {
	if a.weight.Sign() == 0 {
		return s.exactly(half, asCount)
	}
	return s.exactly(a.points, asCount).over(s.exactly(a.weight, asCount))
}
