package coresearch

import "github.com/whittle-solver/whittle/internal/solver/sat"

// The best known solution guides the choice of cores. If it is optimal, a core
// of which it fails a single goal wastes nothing, while one of which it fails
// several must be reopened later. Only speed depends on this.

// judgeGoals marks the goals that the best solution fails, when there is a new one.
func (s *search) judgeGoals() {
	b := s.job.Bounds()
	if b.Best == nil || b.Upper == s.guide {
		return
	}
	s.guide = b.Upper
	for _, p := range s.prices[:s.adopted] {
		s.goals[p.unmade].broken = s.job.Makes(b.Best, p.Change)
	}
	for l := range s.goals { // a sum is younger than its terms
		if g := &s.goals[l]; g.sum != nil {
			g.broken = s.failures(g.sum) > g.bound
		}
	}
	s.job.Spend(20 * (len(s.goals) + s.adopted))
}

// failures counts the terms of a sum that the best solution fails.
func (s *search) failures(t *totalizer) int {
	if t.size > 1 {
		return s.failures(t.left) + s.failures(t.right)
	}
	if s.goals[t.over[0].Not()].broken {
		return 1
	}
	return 0
}

// putBrokenLast moves the goals that the best solution fails to the end, and keeps the order otherwise.
func (s *search) putBrokenLast(goals []sat.Lit) {
	s.broken = s.broken[:0]
	met := goals[:0]
	for _, l := range goals {
		if s.goals[l].broken {
			s.broken = append(s.broken, l)
		} else {
			met = append(met, l)
		}
	}
	copy(goals[len(met):], s.broken)
}
