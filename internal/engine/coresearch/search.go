package coresearch

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// search is the OLL algorithm. At all times a solution costs at least lower
// plus the weights of the goals that it fails, and an optimal one exactly that.
type search struct {
	*formula
	lower    int64
	raisedAt int64 // the solver's work when lower last rose, exchanges aside

	goals   []goal    // by literal
	order   []sat.Lit // the goals, and some that were
	paid    []payment // the cores of this round
	waiting []goal    // the goals that replace cores, held back while disjoint cores remain
	stratum int64     // lighter goals are not assumed yet
	guide   int64     // the cost of the solution that goals were last judged by

	adopted int // of the prices
	cores   int // found so far
	checked int // the number of cores at the last check
	retries int // further attempts when a core is large

	rounds                  int   // each ends when its cores are replaced
	firstRound              int64 // the solver's work when the first ended
	exchangeWork, exchanged int64 // allowed in a round, and taken in all

	assumed, broken []sat.Lit // scratch
}

// goal is a literal that it costs weight to fail.
type goal struct {
	weight int64
	place  pair       // a change that it is about
	listed bool       // it is in the order
	sum    *totalizer // if the goal is that at most bound of a core's goals fail
	bound  int
	broken bool // the best solution fails it
}

func newSearch(f *formula) *search {
	s := &search{formula: f}
	s.adoptPrices()
	if f.encoding.stars && f.arrows != nil && f.job.Kind.DeletesEdges() {
		s.payStars()
	}
	s.stratum = 1 << 62
	s.descend(firstSpread)
	return s
}

// adoptPrices makes goals of the changes that have got a literal since the last call.
func (s *search) adoptPrices() {
	best := s.job.Bounds().Best
	for _, p := range s.prices[s.adopted:] {
		s.addGoal(p.unmade, goal{weight: p.cost, place: sorted(s.leader[p.U], s.leader[p.V])})
		s.goals[p.unmade].broken = best != nil && s.job.Makes(best, p.Change)
	}
	s.adopted = len(s.prices)
}

// weight returns what it still costs to fail l.
func (s *search) weight(l sat.Lit) int64 {
	if int(l) >= len(s.goals) {
		return 0
	}
	return s.goals[l].weight
}

func (s *search) addGoal(l sat.Lit, g goal) {
	if missing := int(l) + 1 - len(s.goals); missing > 0 {
		s.goals = append(s.goals, make([]goal, missing)...)
	}
	if !s.goals[l].listed {
		s.order = append(s.order, l)
	}
	g.weight += s.goals[l].weight
	g.listed = true
	g.broken = g.sum != nil && s.failures(g.sum) > g.bound
	s.goals[l] = g
}

// run searches until the job ends, the solver's work reaches maxWork, or there
// are more than maxCores cores. It reports whether a later call can go on from there.
func (s *search) run(maxWork int64, maxCores int) bool {
	for s.cores <= maxCores && s.Work() < maxWork && s.Settle() {
		s.pauseAt = maxWork
		status := s.Solve(s.assumptions(), sat.Unlimited)
		s.pauseAt = math.MaxInt64 // a core that a pause left unshrunk would weigh on the whole search
		switch status {
		case sat.Unsatisfiable:
			core := s.smallCore()
			if len(core) == 0 { // nothing beats the best solution
				s.job.Prove(s.job.Bounds().Upper)
				return false
			}
			s.pay(core)
		case sat.Satisfiable:
			if !s.advance() {
				return false
			}
		}
	}
	return s.Settle()
}

// assumptions returns the goals to assume. A goal that would cost the whole gap
// to fail holds in every better solution, and becomes a clause.
func (s *search) assumptions() []sat.Lit {
	s.judgeGoals()
	gap := s.job.Bounds().Upper - s.lower
	s.assumed = s.assumed[:0]
	s.order = slices.DeleteFunc(s.order, func(l sat.Lit) bool {
		g := &s.goals[l]
		switch {
		case g.weight >= gap:
			s.Add(l)
			g.weight = 0
		case g.weight >= s.stratum:
			s.assumed = append(s.assumed, l)
		}
		g.listed = g.weight > 0
		return !g.listed
	})
	s.sortByWeight(s.assumed)
	s.putBrokenLast(s.assumed)
	s.job.Spend(12 * len(s.order))
	return s.assumed
}

func (s *search) raise(weight int64) {
	upper := s.job.Bounds().Upper
	s.lower = min(s.lower+weight, upper) // the clauses may exclude solutions that cost upper
	s.raisedAt = s.Work() - s.exchanged
	s.job.Prove(s.lower)
}

// advance makes the problem harder after the assumptions held, and reports whether to go on.
func (s *search) advance() bool {
	outcome, paid := s.check(), s.cores > s.checked
	s.checked = s.cores
	s.adoptPrices()
	switch {
	case outcome == abandoned:
		return false
	case outcome == refined && paid:
		return true // the new clauses may give more disjoint cores
	case len(s.waiting)+len(s.paid) > 0:
		s.endRound()
		return true
	}
	return s.descend(laterSpread) || outcome == refined
}

// The spreads of the weights that are admitted together. Later strata are
// narrow, since a core pays only its least weight and is by then dear to find.
const (
	firstSpread = 16
	laterSpread = 2
)

// descend admits the heaviest goals below the stratum, and reports whether there are any.
func (s *search) descend(spread int64) bool {
	var heaviest int64
	for _, l := range s.order {
		if weight := s.goals[l].weight; weight < s.stratum {
			heaviest = max(heaviest, weight)
		}
	}
	s.stratum = heaviest/spread + 1
	return heaviest > 0
}
