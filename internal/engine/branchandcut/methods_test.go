package branchandcut

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/coresearch"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

// tally runs every method that takes a problem, each alone, and counts their proofs.
type tally struct {
	threads       int
	tried, proved int
}

func (c *tally) check(t *testing.T, p *problem.Problem, optimum int64) {
	t.Helper()
	for i, m := range slices.Concat(methods[p.Class], general) {
		if !m.takes(p) {
			continue
		}
		job := engine.NewMachine(t.Context(), max(1, c.threads), math.MaxInt64).NewJob(p, engine.Setup{Seed: 1}).Within(100e6)
		m.run(job)
		found := job.Bounds()
		if found.Lower > optimum || found.Upper < optimum {
			t.Fatalf("method %d, %s: bounds %d and %d exclude %d", i, testproblem.Describe(p), found.Lower, found.Upper, optimum)
		}
		if err := testproblem.Check(p, found.Best); err != nil {
			t.Fatalf("method %d, %s: %v", i, testproblem.Describe(p), err)
		}
		if c.tried++; found.Closed() {
			c.proved++
		} else {
			t.Logf("method %d is open at %d..%d of %d: %s", i, found.Lower, found.Upper, optimum, testproblem.Describe(p))
		}
	}
}

func (c *tally) expect(t *testing.T, share float64) {
	t.Helper()
	if t.Logf("proved %d of %d", c.proved, c.tried); float64(c.proved) < share*float64(c.tried) {
		t.Fail()
	}
}

func TestEveryClassAndProblem(t *testing.T) {
	r, c := testgraph.Rand(7), tally{}
	for range rounds(300) {
		p := testproblem.Small(r, brute.MaxLabelled)
		optimum := brute.Solve(p)
		if optimum < p.Ceiling() && r.IntN(4) == 0 {
			p = p.Below(max(1, optimum+r.Int64N(2)))
		}
		c.check(t, p, optimum)
	}
	c.expect(t, 0.97)
}

// withTwins returns a graph with copies of some vertices, and for each vertex the first that it is a copy of.
func withTwins(r *rand.Rand, g *graph.Graph) (*graph.Graph, []int32) {
	var original []int32
	var edges [][2]int
	for v := range int32(g.NumVertices()) {
		for range 1 + r.IntN(3)*r.IntN(2) {
			for i, u := range original {
				if u == v || g.HasEdge(int(u), int(v)) {
					edges = append(edges, [2]int{i, len(original)})
				}
			}
			original = append(original, v)
		}
	}
	return testgraph.Edges(len(original), edges...), original
}

// Dominance compares vertices that stand for different numbers of twins, at any costs.
func TestContainmentWithMergedTwins(t *testing.T) {
	r, c := testgraph.Rand(8), tally{}
	for i := range rounds(150) {
		class := []model.Class{model.TriviallyPerfect, model.Interval, model.CircularArc}[i%3]
		g, original := withTwins(r, testgraph.Gnp(r, brute.MaxLabelled, 0.3+0.4*r.Float64()))
		p := testproblem.New(g, class, model.Problem(r.IntN(3)), testproblem.Costs(r, g))
		if p.HasListed() {
			p = testproblem.New(g, class, p.Kind, graph.Costs{})
		}
		p = p.Merged(original, brute.MaxLabelled)
		c.check(t, p, brute.Solve(p))
	}
	c.expect(t, 0.97)
}

// These are large enough to be branched on, here by two workers.
func TestParallelSearchAgainstCoreSearch(t *testing.T) {
	defer func(before int64) { parallelFrom = before }(parallelFrom)
	parallelFrom = 0
	r, c := testgraph.Rand(9), tally{threads: 2}
	for i := range rounds(16) {
		class := []model.Class{model.TriviallyPerfect, model.Interval, model.ProperInterval, model.Permutation}[i%4]
		g := testgraph.Weighted(r, testgraph.Gnp(r, 11+r.IntN(4), 0.3+0.2*r.Float64()), 5)
		p := testproblem.New(g, class, model.Problems()[i/4%4], graph.Costs{})
		other := engine.NewJob(t.Context(), p, 1).Within(100e6)
		if coresearch.Run(other); other.Bounds().Closed() {
			c.check(t, p, other.Bounds().Upper)
		}
	}
	c.expect(t, 0.7)
}

// With few changes to make, a false row leaves no other solution as good.
func TestRowsHoldForPlantedSolutions(t *testing.T) {
	r := testgraph.Rand(10)
	classes := []model.Class{model.Interval, model.Permutation, model.CircularArc, model.Permutation, model.TriviallyPerfect}
	for i := range rounds(200) {
		p, solution := testproblem.Planted(r, classes[i%5], model.Problem(i/5%5%3), 0.01*float64(r.IntN(3)))
		list := methodsFor(p)
		job := engine.NewJob(t.Context(), p, 1).Within(10e6)
		if list[len(list)-1].run(job); job.Bounds().Lower > int64(len(solution)) {
			t.Fatalf("%s: bound %d, above %v", testproblem.Describe(p), job.Bounds().Lower, solution)
		}
	}
}

// Many neighbourhoods are nested here, and only the costs decide which vertex dominates.
func TestSomeOptimumRespectsDominance(t *testing.T) {
	r := testgraph.Rand(11)
	for range rounds(3000) {
		g := testgraph.Gnp(r, 6, 0.3+0.4*r.Float64())
		var costs graph.Costs
		for v := range g.NumVertices() {
			for u := range v {
				costs.Pairs = append(costs.Pairs, graph.PairCost{U: u, V: v, Cost: graph.Cost{Weight: graph.Whole(1 << (4 * r.IntN(3)))}})
			}
		}
		p := testproblem.New(g, model.TriviallyPerfect, model.Problem(r.IntN(3)), costs)
		job := engine.NewJob(t.Context(), p, 1)
		c := newContainment(&program{job: job, method: overlapping, weights: newWeights(job)}, shape{})
		if !slices.ContainsFunc(brute.Optima(p), c.respectsDominance) {
			t.Fatalf("no optimum of %s respects dominance", testproblem.Describe(p))
		}
	}
}

func (c *containment) respectsDominance(changes []problem.Change) bool {
	closed := make([]uint, c.g.NumVertices()) // neighbourhoods, after the changes
	for v := range closed {
		closed[v] = 1 << v
		for _, u := range c.g.Neighbors(v) {
			closed[v] |= 1 << u
		}
	}
	for _, x := range changes {
		closed[x.U], closed[x.V] = closed[x.U]^1<<x.V, closed[x.V]^1<<x.U
	}
	for u := range closed {
		for v := range closed {
			if c.rank[u] < c.rank[v] && closed[u]>>v&1 != 0 && closed[v]&^closed[u] != 0 && c.dominates(u, v) {
				return false
			}
		}
	}
	return true
}
