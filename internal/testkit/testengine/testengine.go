// Package testengine checks exact engines against known optima.
package testengine

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

// Draw returns a problem that takes accepts, on so many vertices or columns. It
// may have costs of any kind, and a vertex that stands for two.
func Draw(r *rand.Rand, size int, takes func(*problem.Problem) bool) *problem.Problem {
	for {
		c, kind := model.AllClasses()[r.IntN(len(model.AllClasses()))], model.Problems()[r.IntN(len(model.Problems()))]
		density := 0.15 + 0.7*r.Float64()
		g := testgraph.Gnp(r, size, density)
		switch modes := class.Of(c).Modes; {
		case modes == class.TwoMode || modes&class.TwoMode != 0 && r.IntN(2) == 0:
			g = testproblem.Table(r, r.IntN(size+4), size, density)
		case size > 3 && r.IntN(4) == 0:
			g = testgraph.Relabel(r, testgraph.WithTwins(r, testgraph.Gnp(r, size-2, density), 2))
		}
		costs := testproblem.Costs(r, g)
		if r.IntN(8) == 0 {
			costs = hugeCosts(r, costs)
		}
		p := testproblem.New(g, c, kind, costs)
		if size > 1 && !p.HasListed() && r.IntN(4) == 0 {
			standIn := make([]int32, g.NumVertices())
			for v := range standIn {
				standIn[v] = int32(min(v, len(standIn)-2))
			}
			p = p.Merged(standIn, len(standIn)-1)
		}
		if takes(p) {
			return p
		}
	}
}

// hugeCosts raises the prices of pairs and vertices until they nearly fill the largest sum allowed.
func hugeCosts(r *rand.Rand, costs graph.Costs) graph.Costs {
	huge := func(count int) graph.Weight {
		return graph.Whole((graph.MaxUnits-1<<52)/int64(count) - r.Int64N(3))
	}
	for i := range costs.Pairs {
		costs.Pairs[i].Cost.Weight = huge(len(costs.Pairs))
	}
	for i := range costs.Vertices {
		costs.Vertices[i].Cost.Weight = huge(len(costs.Vertices))
	}
	return costs
}

// AgainstBruteForce calls [Expect] on so many small problems that the engine takes.
func AgainstBruteForce(t *testing.T, e engine.Engine, count int) {
	t.Helper()
	r := testgraph.Rand(1)
	for range count {
		p := Draw(r, min(r.IntN(16), 6+r.IntN(4)/3), e.Takes)
		Expect(t, r, e, p, brute.Solve(p))
	}
}

// Against calls [Expect] on so many problems of a size that both engines take. It
// passes over those that the oracle does not prove soon, if they are fewer than half.
func Against(t *testing.T, e, oracle engine.Engine, size, count int) {
	t.Helper()
	const maxWork = 50e6
	r, proved := testgraph.Rand(2), 0
	for range count {
		p := Draw(r, size, func(p *problem.Problem) bool { return e.Takes(p) && oracle.Takes(p) })
		job := engine.NewJob(t.Context(), p, 1).Within(maxWork)
		if oracle.Run(job); job.Bounds().Closed() {
			proved++
			Expect(t, r, e, p, job.Bounds().Upper)
		}
	}
	if 2*proved < count {
		t.Errorf("%s proved only %d of %d problems", oracle.Name, proved, count)
	}
}

// Rounds returns how many problems a test draws.
func Rounds(quick int) int {
	if corpus.Long() {
		return 20 * quick
	}
	return quick
}

// Expect checks that the engine proves the optimum, sometimes under a ceiling at
// or just above it, and that its bounds hold if it is stopped early.
func Expect(t *testing.T, r *rand.Rand, e engine.Engine, p *problem.Problem, optimum int64) {
	t.Helper()
	if r.IntN(3) == 0 {
		p = p.Below(optimum + r.Int64N(2))
	}
	check := func(how string, b engine.Bounds, mustClose bool) {
		t.Helper()
		if b.Lower > optimum || b.Upper < optimum || mustClose && !b.Closed() || (b.Best == nil) != (b.Upper == p.Ceiling()) {
			t.Fatalf("%s of %s gives %d..%d, want %d: %s", how, e.Name, b.Lower, b.Upper, optimum, testproblem.Describe(p))
		}
		if b.Best != nil {
			checkModel(t, p, b.Best, b.Upper)
		}
	}
	job := engine.NewJob(t.Context(), p, 1).Within(math.MaxInt64)
	e.Run(job)
	// Huge costs leave no room for a penalty that enforces a constraint.
	check("a run", job.Bounds(), p.Ceiling() < 1<<52 || !p.Constrained() && (p.Kind == model.Editing || p.Kind == model.VertexDeletion))
	job = engine.NewJob(t.Context(), p, 1).Within(r.Int64N(job.Spent() + 1))
	e.Run(job)
	check("a stopped run", job.Bounds(), false)
	if e.Direct != nil {
		if m, cost, ok := e.Direct(p); ok {
			check("a direct call", engine.Bounds{Lower: cost, Upper: cost, Best: m}, true)
		}
	}
}

// checkModel prices m pair by pair, trusting nothing.
func checkModel(t *testing.T, p *problem.Problem, m model.Model, want int64) {
	t.Helper()
	var cost int64
	var kept model.Model
	var vertices []int
	var edges [][2]int
	rows := 0
	for v, object := range m {
		if object.IsRemoved() {
			cost = problem.Add(cost, p.VertexCost(v))
			continue
		}
		for i, u := range vertices {
			meet := p.MayJoin(u, v) && p.Class.Meet(m[u], object)
			if price, adjacent := p.PairCost(u, v); meet != adjacent {
				cost = problem.Add(cost, price)
			}
			if meet {
				edges = append(edges, [2]int{i, len(kept)})
			}
		}
		if kept, vertices = append(kept, object), append(vertices, v); v < p.Graph.NumRows() {
			rows++
		}
	}
	g, err := graph.New(len(kept), edges)
	if err == nil && p.Graph.TwoMode() {
		g, err = g.AsTwoMode(rows)
	}
	if err == nil {
		err = verify.Model(g, p.Class, kept)
	}
	if err != nil || cost != want {
		t.Fatalf("%v costs %d, want %d (%v): %s", m, cost, want, err, testproblem.Describe(p))
	}
}
