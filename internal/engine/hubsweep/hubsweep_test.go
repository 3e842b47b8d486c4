package hubsweep

import (
	"math/rand/v2"
	"testing"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram"
	"github.com/whittle-solver/whittle/internal/engine/localsearch"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

func rounds(quick int) int {
	if corpus.Long() {
		return 30 * quick
	}
	return quick
}

// checkMany allows components of random sizes, and half the time starts from a rough solution.
func checkMany(t *testing.T, count int, next func(*rand.Rand) (p *problem.Problem, optimum int64)) {
	t.Helper()
	r, proved := testgraph.Rand(1), 0
	for range count {
		p, optimum := next(r)
		if r.IntN(4) == 0 {
			p = p.Below(optimum + r.Int64N(2))
		}
		job, options := engine.NewJob(t.Context(), p, 1).Within(100e6), 2+r.IntN(1<<r.IntN(8))
		if r.IntN(2) == 0 {
			localsearch.OfferFirst(job)
		}
		run(job, options)
		got := job.Bounds()
		if got.Lower > optimum || got.Upper < optimum || got.Lower > 0 && !got.Closed() {
			t.Fatalf("%s with %d options: got %d..%d, want %d", testproblem.Describe(p), options, got.Lower, got.Upper, optimum)
		}
		if got.Closed() {
			proved++
		}
	}
	if 3*proved < 2*count {
		t.Errorf("proved only %d of %d", proved, count)
	}
}

func TestAgainstBruteForce(t *testing.T) {
	checkMany(t, rounds(300), func(r *rand.Rand) (*problem.Problem, int64) {
		g := testgraph.Small(r, 8)
		if g.NumVertices() > brute.MaxLabelled {
			return problem.Deletion(g, model.Interval), brute.Optimum(g, model.Interval)
		}
		p := testproblem.New(g, model.Interval, model.EdgeDeletion, testproblem.Costs(r, g))
		return p, brute.Solve(p)
	})
}

// Long components have the states in which hubs end inside a piece.
func TestAgainstBlockProgram(t *testing.T) {
	checkMany(t, rounds(150), func(r *rand.Rand) (*problem.Problem, int64) {
		n := 10 + r.IntN(20)
		g := testgraph.Sparse(r, n, n+r.IntN(n/2))
		if r.IntN(2) == 0 {
			g = testgraph.PartialKTree(r, n, 2+r.IntN(2), 0.7)
		}
		if r.IntN(2) == 0 {
			g = testgraph.Weighted(r, g, 9)
		}
		program := engine.NewJob(t.Context(), testproblem.New(g, model.Interval, model.EdgeDeletion, testproblem.Costs(r, g)), 1)
		dynamicprogram.Run(program)
		return program.Problem, program.Bounds().Upper
	})
}
