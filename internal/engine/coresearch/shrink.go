package coresearch

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// shrinkBudget is the work allowed to show that a core can do without one goal.
const shrinkBudget = 3_000_000

// Shrinking costs more than it saves in a tiny graph, and for a huge core.
const (
	tinyPrices = 40
	hugeCore   = 200
)

// One large core can cost a hard search more than all the rest, so it tries again.
const (
	careful   = 3 // retries
	largeCore = 20
)

// smallCore returns a core after the assumptions failed: the best of those that
// several orders of the assumptions give.
func (s *search) smallCore() []sat.Lit {
	best := s.shrink(s.Core())
	for i := 0; i < s.retries && len(best) > largeCore; i++ {
		s.shuffle(s.assumed)
		s.putBrokenLast(s.assumed)
		if s.Solve(s.assumed, shrinkBudget) != sat.Unsatisfiable {
			break
		}
		if core := s.shrink(s.Core()); s.waste(core) < s.waste(best) {
			best = core
		}
	}
	return best
}

func (s *search) shuffle(goals []sat.Lit) {
	s.job.Rand.Shuffle(len(goals), func(i, j int) { goals[i], goals[j] = goals[j], goals[i] })
}

// waste rates a core by the goals that it uses up. Broken ones count fourfold.
func (s *search) waste(core []sat.Lit) int {
	waste := len(core)
	for _, l := range core {
		if s.goals[l].broken {
			waste += 3
		}
	}
	return waste
}

// shrink drops the goals of a core that a short search shows to be spare. It
// tries the broken ones first, then the light ones, and more at a time while that succeeds.
func (s *search) shrink(found []sat.Lit) []sat.Lit {
	core := slices.Clone(found)
	if len(s.prices) <= tinyPrices || len(core) > hugeCore {
		return core
	}
	s.sortByWeight(core)
	s.putBrokenLast(core)
	for needed, stride := 0, 1; needed < len(core) && len(core) > 1; {
		stride = max(1, min(stride, (len(core)-needed)/4))
		last := len(core) - stride
		switch {
		case s.Solve(core[:last], shrinkBudget) == sat.Unsatisfiable:
			spare := func(l sat.Lit) bool { return !slices.Contains(s.Core(), l) }
			for _, l := range core[:needed] {
				if spare(l) {
					needed--
				}
			}
			core = slices.DeleteFunc(core, spare)
			stride++
		case stride > 1:
			stride = 1
		default:
			l := core[last]
			copy(core[needed+1:], core[needed:last])
			core[needed] = l
			needed++
		}
	}
	return core
}

// sortByWeight puts heavy goals first, and keeps the order otherwise.
func (s *search) sortByWeight(goals []sat.Lit) {
	slices.SortStableFunc(goals, func(a, b sat.Lit) int { return cmp.Compare(s.goals[b].weight, s.goals[a].weight) })
}
