// Package sat is an incremental clause-learning satisfiability solver, built
// for core-guided optimisation: many short calls under thousands of assumptions.
//
// All assumptions share decision level 1. Restarts therefore never repeat their
// propagation, and they count as one level when a learnt clause is judged.
// Work is counted, never timed, so a run repeats exactly.
package sat

import "slices"

// Lit is a variable or its negation: twice the variable, plus one if negated.
type Lit int32

// The constants are literals of a variable that every solver has.
const (
	True  Lit = 0
	False Lit = 1
)

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

func (l Lit) variable() int32 { return int32(l >> 1) }

// The values of a literal.
const (
	unset int8 = 0
	yes   int8 = 1
	no    int8 = -1
)

// assumptionLevel is the decision level of all assumptions.
const assumptionLevel = 1

// origin says when and why a variable got its value.
type origin struct {
	level  int32
	reason reason
}

// Solver holds a formula. Call [Solver.Reset] before its first use.
type Solver struct {
	arena   []Lit     // all clauses of four or more literals
	learnts []ref     // the learnt ones
	watches [][]watch // by literal: the clauses to visit when it turns false
	short   [][]rest  // by literal: the short clauses that hold it
	shorts  int       // the number of short clauses
	refuted bool      // the clauses alone are contradictory

	values  []int8   // by literal
	origins []origin // by variable
	phases  []Lit    // by variable: the literal to try first
	trail   []Lit
	levels  []int32 // where each decision level starts on the trail
	head    int     // the first literal of the trail not yet propagated
	order   order

	analysis
	schedule
	symmetries
	core  []Lit
	spend func(work int) bool
	work  int64 // in about nanoseconds
	paid  int64 // the work reported to spend
}

// Reset empties the solver, keeping its memory. While solving it reports its
// work, in about nanoseconds, to spend, and stops when that returns false.
func (s *Solver) Reset(spend func(work int) bool) {
	*s = Solver{
		arena: s.arena[:0], learnts: s.learnts[:0], watches: s.watches[:0], short: s.short[:0],
		values: s.values[:0], origins: s.origins[:0], phases: s.phases[:0],
		trail: s.trail[:0], levels: s.levels[:0], order: s.order.emptied(),
		analysis: s.emptied(), core: s.core, spend: spend,
	}
	s.assign(s.NewVar(), decided)
}

// NewVar returns the positive literal of a new variable, which is first tried false.
func (s *Solver) NewVar() Lit {
	l := Lit(len(s.values))
	s.values = append(s.values, unset, unset)
	s.watches, s.short = withTwoLists(s.watches), withTwoLists(s.short)
	s.origins = append(s.origins, origin{})
	s.phases = append(s.phases, l.Not())
	s.marks = append(s.marks, unmarked)
	s.order.grow()
	s.work += 40
	return l
}

// withTwoLists appends two empty lists, reusing those of an earlier formula.
func withTwoLists[T any](lists [][]T) [][]T {
	n := len(lists)
	lists = slices.Grow(lists, 2)[:n+2]
	lists[n], lists[n+1] = lists[n][:0], lists[n+1][:0]
	return lists
}

// Prefer makes the next search try l before its negation.
func (s *Solver) Prefer(l Lit) {
	s.backtrack(0)
	s.phases[l.variable()] = l
}

// Add adds a clause. It discards the assignment that [Solver.Value] reads.
func (s *Solver) Add(clause ...Lit) {
	s.backtrack(0)
	s.work += int64(30 + 10*len(clause))
	open, satisfied := s.simplified(clause)
	if satisfied {
		return
	}
	switch len(open) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(open[0], decided)
	default:
		s.attach(open, 0)
	}
}

// simplified returns a clause without its false and repeated literals, unless it is sure to hold.
func (s *Solver) simplified(clause []Lit) (open []Lit, satisfied bool) {
	open = s.learnt[:0]
	for _, l := range clause {
		if satisfied = s.values[l] == yes; satisfied {
			break
		}
		if s.values[l] == unset {
			s.values[l], s.values[l.Not()] = no, yes // for a moment, to catch repeats and negations
			open = append(open, l)
		}
	}
	for _, l := range open {
		s.values[l], s.values[l.Not()] = unset, unset
	}
	s.learnt = open
	return open, satisfied
}

// Value reports whether l holds, after a call that returned [Satisfiable].
func (s *Solver) Value(l Lit) bool { return s.values[l] == yes }

// Core returns assumptions that cannot all hold, after a call that returned
// [Unsatisfiable]. The slice is valid until the next call.
func (s *Solver) Core() []Lit { return s.core }

// Work returns the work done so far, in about nanoseconds.
func (s *Solver) Work() int64 { return s.work }

// Bytes estimates the memory in use, room for growth included.
func (s *Solver) Bytes() int64 {
	return 12*int64(len(s.arena)) + 48*int64(s.shorts) + 160*int64(len(s.values))
}

// Settle reports all work done so far, and whether to go on.
func (s *Solver) Settle() bool {
	due := s.work - s.paid
	s.paid = s.work
	return s.spend(int(due))
}

func (s *Solver) level() int32 { return int32(len(s.levels)) }

func (s *Solver) openLevel() { s.levels = append(s.levels, int32(len(s.trail))) }

func (s *Solver) assign(l Lit, why reason) {
	s.values[l], s.values[l.Not()] = yes, no
	s.origins[l.variable()] = origin{s.level(), why}
	s.trail = append(s.trail, l)
}

// backtrack undoes all levels above the given one, saving their phases.
func (s *Solver) backtrack(level int32) {
	if s.level() <= level {
		return
	}
	start := int(s.levels[level])
	for _, l := range s.trail[start:] {
		s.values[l], s.values[l.Not()] = unset, unset
		s.phases[l.variable()] = l
		s.order.insert(l.variable())
	}
	s.trail, s.levels, s.head = s.trail[:start], s.levels[:level], start
}
