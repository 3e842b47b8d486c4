package sat

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The formulas are closed under two symmetries, and the assumptions are not.
func TestImagesAreImplied(t *testing.T) {
	const n = 10
	r := rand.New(rand.NewPCG(2, 2))
	for range 150 {
		s, x := newSolver(n)
		swaps := [2][][2]Lit{{{x[0], x[1]}, {x[2], x[2].Not()}, {x[3], x[4].Not()}}, {{x[5], x[6]}}}
		imageOf := func(symmetry int, clause []Lit) []Lit {
			clause = slices.Clone(clause)
			for i, l := range clause {
				for _, swap := range swaps[symmetry] {
					if k := slices.IndexFunc(swap[:], func(m Lit) bool { return m.variable() == l.variable() }); k >= 0 {
						clause[i] = swap[1-k] ^ swap[k] ^ l
					}
				}
			}
			return clause
		}
		for symmetry, pairs := range swaps {
			for _, swap := range pairs {
				s.Swap(symmetry, swap[0], swap[1])
			}
		}
		random := func(count int) (lits []Lit) {
			for range count {
				lits = append(lits, Lit(2+r.IntN(2*n)))
			}
			return lits
		}
		var clauses [][]Lit
		for range 20 {
			for range 2 {
				c := random(3 + r.IntN(2))
				for _, image := range [][]Lit{c, imageOf(0, c), imageOf(1, c), imageOf(0, imageOf(1, c))} {
					clauses = append(clauses, image)
					s.Add(image...)
				}
			}
			assumptions := random(r.IntN(3))
			if s.Solve(assumptions, Unlimited) == Satisfiable {
				if !holds(clauses, assumptions, s.Value) {
					t.Fatalf("%v under %v: the assignment fails", clauses, assumptions)
				}
			} else if satisfiable(n, clauses, s.Core()) {
				t.Fatalf("%v under %v: %v is no core", clauses, assumptions, s.Core())
			}
		}
	}
}
