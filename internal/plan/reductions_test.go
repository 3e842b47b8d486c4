package plan

import (
	"cmp"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/registry"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

func withUniversalVertex(t *testing.T, g *graph.Graph) *graph.Graph {
	b := graph.NewBuilder(g.NumVertices()+1, 0)
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		b.AddWeightedEdge(u, v, graph.Whole(g.Units(e)))
	}
	for v := range g.NumVertices() {
		b.AddEdge(v, g.NumVertices())
	}
	wider, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return wider
}

// withFalseTwin copies a vertex, apart from the original.
func withFalseTwin(r *rand.Rand, g *graph.Graph) *graph.Graph {
	var edges [][2]int
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		edges = append(edges, [2]int{u, v})
	}
	for _, u := range g.Neighbors(r.IntN(g.NumVertices())) {
		edges = append(edges, [2]int{int(u), g.NumVertices()})
	}
	return testgraph.Edges(g.NumVertices()+1, edges...)
}

// reducible returns a problem of at most 7 vertices or 5 columns, built so that some reduction applies.
func reducible(t *testing.T, r *rand.Rand, i int) *problem.Problem {
	classes := model.AllClasses()
	class, kind := classes[i%len(classes)], model.Problems()[i%4]
	var g *graph.Graph
	switch r.IntN(5) {
	case 0:
		g = testgraph.WithTwins(r, testgraph.Small(r, 5), 2)
	case 1:
		g = withUniversalVertex(t, testgraph.WithTwins(r, testgraph.Small(r, 5), 1))
	case 2:
		g = testgraph.Union(testgraph.Small(r, 5), testgraph.Small(r, 2))
	case 3:
		g = withFalseTwin(r, withFalseTwin(r, testgraph.Gnp(r, 5, 0.5)))
	case 4:
		g = testgraph.Gnp(r, 7, 0.4)
	}
	if g = testgraph.Relabel(r, g); class == model.Convex || class == model.Chain && r.IntN(2) == 0 {
		g = testproblem.Table(r, r.IntN(8), r.IntN(6), 0.4)
	}
	return testproblem.New(g, class, kind, testproblem.Costs(r, g))
}

func plannerFor(t *testing.T, p *problem.Problem) *Planner {
	return New(p, Means{Engines: registry.Engines, Machine: engine.NewMachine(t.Context(), 1, math.MaxInt64)})
}

// The parts' optima must add up to the whole's, and their models fit together.
func TestSplittingKeepsTheOptimum(t *testing.T) {
	r := testgraph.Rand(1)
	for i := range 2700 {
		p := reducible(t, r, i)
		answer, err := plannerFor(t, p).solveParts()
		cost, want := p.Ceiling(), brute.Solve(p)
		if answer.Model != nil {
			cost = p.Cost(answer.Model)
		}
		if err = cmp.Or(err, testproblem.Check(p, answer.Model)); err != nil || cost != want || answer.Lower != want {
			t.Fatalf("%s: got %d..%d and %v, want %d", testproblem.Describe(p), answer.Lower, cost, err, want)
		}
	}
}

// A tree of cliques, cycles and wheels with five spokes loses one edge in each wheel.
func TestBlocksAreGluedTogether(t *testing.T) {
	r := testgraph.Rand(2)
	var edges [][2]int
	n, wheels := 1, int64(0)
	for range 60 {
		block := []*graph.Graph{testgraph.Complete(2 + r.IntN(3)), testgraph.Cycle(7), withUniversalVertex(t, testgraph.Cycle(5))}[r.IntN(3)]
		if block.NumVertices() == 6 {
			wheels++
		}
		name := []int{r.IntN(n)}
		for ; len(name) < block.NumVertices(); n++ {
			name = append(name, n)
		}
		for e := range block.NumEdges() {
			u, v := block.Edge(e)
			edges = append(edges, [2]int{name[u], name[v]})
		}
	}
	p := problem.Deletion(testgraph.Relabel(r, testgraph.Edges(n+2, edges...)), model.Circle)
	answer, err := plannerFor(t, p).Solve()
	if err = cmp.Or(err, testproblem.Check(p, answer.Model)); err != nil || answer.Lower != wheels || p.Cost(answer.Model) != wheels {
		t.Fatalf("got a bound of %d and %v, want %d", answer.Lower, err, wheels)
	}
}
