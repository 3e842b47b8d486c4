package coresearch

import "github.com/whittle-solver/whittle/internal/solver/sat"

// totalizer counts how many of some assumptions fail, in a balanced tree of
// unary sums that grows only as high counts are asked for.
type totalizer struct {
	left, right *totalizer
	size        int
	over        []sat.Lit // over[k] holds if more than k fail
}

func newTotalizer(assumptions []sat.Lit) *totalizer {
	if len(assumptions) == 1 {
		return &totalizer{size: 1, over: []sat.Lit{assumptions[0].Not()}}
	}
	half := len(assumptions) / 2
	return &totalizer{
		left: newTotalizer(assumptions[:half]), right: newTotalizer(assumptions[half:]),
		size: len(assumptions),
	}
}

// atMost returns a literal that lets at most k assumptions fail.
func (t *totalizer) atMost(solver *sat.Solver, k int) sat.Lit {
	if k < 0 {
		return sat.False
	}
	if k >= t.size {
		return sat.True
	}
	for next := len(t.over); next <= k; next++ {
		over := solver.NewVar()
		for i := max(next-t.right.size, -1); i <= min(next, t.left.size-1); i++ {
			solver.Add(over, t.left.atMost(solver, i), t.right.atMost(solver, next-1-i))
		}
		t.over = append(t.over, over)
	}
	return t.over[k].Not()
}
