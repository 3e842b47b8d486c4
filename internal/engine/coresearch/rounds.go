package coresearch

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// A round pays for cores until the goals that are left can all hold. Only then are the cores replaced.

// payment is a core of this round, and the weight that it is sure to cost.
type payment struct {
	core   []sat.Lit
	weight int64
}

// pay moves the weight of a core into the lower bound.
func (s *search) pay(core []sat.Lit) {
	p := s.deduct(core)
	s.paid = append(s.paid, p)
	s.cores++
	s.raise(p.weight)
}

// deduct takes a core's least weight from each of its goals.
func (s *search) deduct(core []sat.Lit) payment {
	p := payment{core, s.lightest(core)}
	s.addWeight(core, -p.weight)
	return p
}

func (s *search) addWeight(goals []sat.Lit, weight int64) {
	for _, l := range goals {
		g := &s.goals[l]
		if g.weight += weight; !g.listed {
			g.listed, s.order = true, append(s.order, l)
		}
	}
}

func (s *search) lightest(goals []sat.Lit) int64 {
	weight := s.goals[goals[0]].weight
	for _, l := range goals {
		weight = min(weight, s.goals[l].weight)
	}
	return weight
}

// exhaustBudget is the work allowed to refute a new sum on its own.
const exhaustBudget = 2_000_000

// endRound replaces each core that was paid for by the sum of its goals.
func (s *search) endRound() {
	if s.rounds++; s.rounds == 1 {
		s.firstRound = s.Work()
	}
	if s.rounds <= exchangeRounds && s.exchangeWork > 0 {
		before := s.Work()
		s.exchange(s.exchangeWork)
		s.exchanged += s.Work() - before
		s.raisedAt = min(s.raisedAt, s.Work()-s.exchanged)
	}
	for _, p := range s.paid {
		for _, l := range p.core {
			if g := &s.goals[l]; g.sum != nil {
				s.waiting = append(s.waiting, goal{weight: p.weight, place: g.place, sum: g.sum, bound: g.bound + 1})
			}
		}
		slices.Sort(p.core)
		failed := make([]sat.Lit, len(p.core))
		for i, l := range p.core {
			failed[i] = l.Not()
		}
		s.Add(failed...)
		s.waiting = append(s.waiting, goal{weight: p.weight, place: s.goals[p.core[0]].place, sum: newTotalizer(p.core), bound: 1})
	}
	s.paid = s.paid[:0]
	s.release()
}

// release turns the waiting sums into goals. A sum whose bound cannot hold on
// its own is paid for and loosened at once.
func (s *search) release() {
	for _, g := range s.waiting {
		for ; g.bound < g.sum.size; g.bound++ {
			l := g.sum.atMost(s.Solver, g.bound)
			if s.failures(g.sum) <= g.bound || !s.Settle() || s.Solve([]sat.Lit{l}, exhaustBudget) != sat.Unsatisfiable {
				s.addGoal(l, g)
				break
			}
			s.Add(l.Not())
			s.raise(g.weight)
		}
	}
	s.waiting = s.waiting[:0]
}
