package recognize

import (
	"testing"

	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

func TestTablesAgainstBruteForce(t *testing.T) {
	for seed := range rounds(1000) {
		r := seeded(seed)
		g := testproblem.Table(r, r.IntN(9), r.IntN(7), 0.2+0.5*r.Float64())
		for _, class := range []model.Class{model.Convex, model.Chain} {
			if got, want := certify(t, g, class) == nil, brute.Solve(problem.Deletion(g, class)) == 0; got != want {
				t.Fatalf("%v of %s: member is %v, want %v", class, testgraph.Describe(g), got, want)
			}
		}
	}
}

func TestRowsLieOnSideZero(t *testing.T) {
	for seed := range 100 {
		r := seeded(seed)
		g := testgraph.Nested(r, r.IntN(8), r.IntN(8))
		m, ok := Model(g, model.Chain)
		if !ok {
			t.Fatalf("seed %d: refused", seed)
		}
		for v, object := range m {
			if (object[0] == 0) != (v < g.NumRows()) {
				t.Fatalf("seed %d: %d rows, but the model %v", seed, g.NumRows(), m)
			}
		}
	}
}
