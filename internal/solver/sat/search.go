package sat

import "math"

// Status is the outcome of [Solver.Solve].
type Status uint8

// The outcomes.
const (
	Unknown Status = iota // the budget ran out, or the solver was told to stop
	Satisfiable
	Unsatisfiable
)

// Unlimited is the budget of a call that should run to its end.
const Unlimited = math.MaxInt64

const (
	settleEvery   = 50_000 // work
	maxCalm       = 30     // decisions
	minRestartGap = 8      // conflicts
	firstReduce   = 6000   // learnt clauses
	reduceStep    = 50
)

// schedule decides when to restart and when to forget clauses.
type schedule struct {
	conflicts            int64
	lastRestart          int64
	reductions           int
	recentGlue, longGlue float64 // moving averages
}

func (s *schedule) noteGlue(glue int) {
	s.recentGlue += (float64(glue) - s.recentGlue) / float64(min(s.conflicts, 32))
	s.longGlue += (float64(glue) - s.longGlue) / float64(min(s.conflicts, 4096))
}

// restartDue reports whether recent clauses have been worse than usual.
func (s *schedule) restartDue() bool {
	return s.conflicts-s.lastRestart >= minRestartGap && s.recentGlue > 1.1*s.longGlue
}

func (s *Solver) reduceDue() bool { return len(s.learnts) > firstReduce+reduceStep*s.reductions }

// Solve looks for an assignment that satisfies all clauses and assumptions.
// It propagates the assumptions in order, so early ones are likelier in a core.
// The budget limits the work after that. A call with a budget is taken to hope
// for a refutation, and also gives up when conflicts dry up.
func (s *Solver) Solve(assumptions []Lit, budget int64) Status {
	s.backtrack(0)
	s.core = s.core[:0]
	calm := 0 // decisions since the last conflict
	for start := int64(-1); ; {
		if s.work-s.paid > settleEvery && !s.Settle() {
			return Unknown
		}
		if s.level() == 0 {
			if !s.assume(assumptions) {
				return Unsatisfiable
			}
			if start < 0 {
				start = s.work
			}
		}
		c, failed := s.propagate()
		if !failed && s.level() == assumptionLevel && len(s.pending) > 0 {
			if c, failed = s.addImage(); !failed {
				continue
			}
		}
		switch {
		case failed && s.level() == assumptionLevel:
			s.explain(c)
			return Unsatisfiable
		case failed:
			s.conflicts++
			calm = 0
			s.learn(c)
		case len(s.trail) == len(s.origins):
			return Satisfiable
		case budget != Unlimited && (s.work-start >= budget || calm > maxCalm):
			return Unknown
		case s.reduceDue():
			s.backtrack(0)
		case s.restartDue():
			s.lastRestart = s.conflicts
			s.backtrack(assumptionLevel)
		default:
			s.decide()
			calm++
		}
	}
}

// assume goes from level 0 to the level of the assumptions. If they fail, it sets the core.
func (s *Solver) assume(assumptions []Lit) bool {
	if _, failed := s.propagate(); failed || s.refuted {
		s.refuted = true
		return false
	}
	if s.reduceDue() {
		s.reduce()
	}
	s.openLevel()
	for _, l := range assumptions {
		switch s.values[l] {
		case no:
			s.explain(conflict{l, decided})
			return false
		case unset:
			s.assign(l, decided)
			if c, failed := s.propagate(); failed {
				s.explain(c)
				return false
			}
		}
	}
	return true
}

func (s *Solver) decide() {
	for {
		s.work += 80
		if l := s.phases[s.order.pop()]; s.values[l] == unset {
			s.openLevel()
			s.assign(l, decided)
			return
		}
	}
}
