package coresearch

import "github.com/whittle-solver/whittle/internal/solver/sat"

// Until the cores of a round are replaced by sums, they are only a packing, and
// nothing depends on them. A greedy packing is a quarter short of a good one,
// and about half of that is still missing when cores have become dear. So a hard
// search first improves it: it takes back one core at a time, and looks for two
// in its place, or for another one from which the next step may.

const (
	exchangeRounds = 2         // later cores are too dear to find again and again
	exchangeBudget = 1_000_000 // to find one core
	patience       = 3         // passes without a gain
	spareWaste     = 2         // by which an exchange that gains nothing may be worse
)

// exchange improves the payments of this round, within so much work.
func (s *search) exchange(work int64) {
	w, end := newWindow(s), s.job.Spent()+work
	for idle := 0; idle < patience; idle++ {
		for _, i := range s.job.Rand.Perm(len(s.paid)) {
			if !s.Settle() || s.job.Spent() > end {
				return
			}
			if s.replace(i, w.around(s.paid[i].core)) {
				idle = -1
			}
		}
	}
}

// replace puts cores from among some goals in place of the i-th payment if they
// are no worse, and reports whether the bound rose.
func (s *search) replace(i int, goals []sat.Lit) bool {
	old := s.paid[i]
	s.refund(old)
	var found []payment
	gain, waste := -old.weight, -s.waste(old.core)
	for core := s.coreAmong(goals, old.core[s.job.Rand.IntN(len(old.core))]); len(core) > 0; core = s.coreAmong(goals, sat.True) {
		p := s.deduct(core)
		found, gain, waste = append(found, p), gain+p.weight, waste+s.waste(core)
	}
	if gain < 0 || gain == 0 && waste > spareWaste {
		for _, p := range found {
			s.refund(p)
		}
		s.addWeight(old.core, -old.weight)
		return false
	}
	s.paid[i] = found[0]
	s.paid = append(s.paid, found[1:]...)
	s.cores += len(found) - 1
	if gain > 0 {
		s.raise(gain)
	}
	return gain > 0
}

// coreAmong returns a core that a short search finds among some goals but one, or none.
func (s *search) coreAmong(goals []sat.Lit, except sat.Lit) []sat.Lit {
	s.assumed = s.assumed[:0]
	for _, l := range goals {
		if s.goals[l].weight >= s.stratum && l != except {
			s.assumed = append(s.assumed, l)
		}
	}
	s.putBrokenLast(s.assumed)
	s.job.Spend(10 * len(goals))
	if s.Solve(s.assumed, exchangeBudget) != sat.Unsatisfiable {
		return nil
	}
	return s.shrink(s.Core())
}

func (s *search) refund(p payment) { s.addWeight(p.core, p.weight) }
