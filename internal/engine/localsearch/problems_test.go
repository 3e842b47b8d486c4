package localsearch

import (
	"math/rand/v2"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

// search runs the engine until it reaches the goal or has done the given work.
func search(t *testing.T, p *problem.Problem, goal, work int64) int64 {
	t.Helper()
	job := engine.NewJob(t.Context(), p, 1).Within(work)
	job.Prove(goal)
	Run(job)
	found := job.Bounds()
	if found.Best != nil && trueCost(t, p, found.Best) != found.Upper {
		t.Fatalf("%s: %v does not cost %d", testproblem.Describe(p), found.Best, found.Upper)
	}
	return found.Upper
}

// priced returns a problem with random costs, or one whose last vertex stands for several twins.
func priced(r *rand.Rand, g *graph.Graph, c model.Class, kind model.Problem) *problem.Problem {
	if r.IntN(4) > 0 {
		return testproblem.New(g, c, kind, testproblem.Costs(r, g))
	}
	n, copies := g.NumVertices(), 1+r.IntN(3)
	standIn := vertices(n + copies)
	var edges [][2]int
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		edges = append(edges, [2]int{u, v})
	}
	for v := n; v < n+copies; v++ {
		standIn[v] = int32(n - 1)
		for _, u := range g.Neighbors(n - 1) {
			edges = append(edges, [2]int{int(u), v})
		}
	}
	larger := testgraph.Edges(n+copies, edges...)
	if g.TwoMode() {
		larger, _ = larger.AsTwoMode(g.NumRows())
	}
	return testproblem.New(larger, c, kind, graph.Costs{}).Merged(standIn, n)
}

func TestRunningCostIsTrue(t *testing.T) {
	r := testgraph.Rand(6)
	eachKind(func(c model.Class, kind model.Problem, table bool) {
		for i := range 30 {
			g := smallInput(r, table, 14)
			if i == 0 && !table {
				g = testgraph.CloneMap(r, 70, 3, 10) // longer than what a move looks at
			}
			p := priced(r, g, c, kind)
			a := newAnnealer(engine.NewJob(t.Context(), p, r.Uint64()))
			a.adopt()
			var committed int64
			for step := range 90 {
				a.temperature = r.Float64() * a.mean
				switch a.state.move(r.Int32N(int32(a.n))); step % 30 {
				case 0:
					a.state.reorient()
					a.state.commit()
					committed = a.cost()
				case 20:
					if a.state.rollBack(); a.cost() != committed {
						t.Fatalf("%s: rolled back to %d, not %d", testproblem.Describe(p), a.cost(), committed)
					}
				}
				if step%5 > 0 {
					continue
				}
				m := a.state.model()
				got, want := a.cost(), trueCost(t, p, m)
				if want != problem.Forbidden && a.shift == 0 && got != want || want == problem.Forbidden && got == 0 ||
					kind.DeletesVertices() && p.Cost(m) != want {
					t.Fatalf("%s: %v seems to cost %d, and costs %d", testproblem.Describe(p), m, got, want)
				}
				if a.state.load(m); a.cost() > got {
					t.Fatalf("%s: %v costs %d, and %d once loaded", testproblem.Describe(p), m, got, a.cost())
				}
				a.state.commit()
				committed = a.cost()
			}
		}
	})
}

func TestReachesSmallOptimaOfAllProblems(t *testing.T) {
	r := testgraph.Rand(7)
	eachKind(func(c model.Class, kind model.Problem, table bool) {
		for range 25 {
			p := priced(r, smallInput(r, table, 6), c, kind)
			want, work := brute.Solve(p), int64(100e6)
			goal := want
			if want == p.Ceiling() {
				goal, work = 0, 1e6
			}
			if got := search(t, p, goal, work); got != want {
				t.Errorf("%s: cost %d, want %d", testproblem.Describe(p), got, want)
			}
		}
	})
}
