// Package testproblem makes seeded problems with costs, and tables, for tests.
package testproblem

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// New returns the problem with the given costs, which must be valid.
func New(g *graph.Graph, class model.Class, kind model.Problem, costs graph.Costs) *problem.Problem {
	p, _, err := problem.New(g, class, kind, costs)
	if err != nil {
		panic(err)
	}
	return p
}

// Costs returns no costs a third of the time. Otherwise it prices a random share
// of the pairs and vertices, with zeros and forbidden changes among them.
func Costs(r *rand.Rand, g *graph.Graph) (costs graph.Costs) {
	if r.IntN(3) == 0 {
		return costs
	}
	share, forbidden, dearest := r.Float64()*r.Float64(), r.IntN(3), []int64{3, 10, 1 << 40}[r.IntN(3)]
	cost := func() graph.Cost {
		if roll := r.IntN(8); roll <= forbidden {
			return graph.Cost{Forbidden: roll < forbidden}
		}
		return graph.Cost{Weight: graph.Whole(1 + r.Int64N(dearest))}
	}
	if r.IntN(2) == 0 {
		costs.Add = new(cost())
	}
	for v := range g.NumVertices() {
		if r.Float64() < 2*share {
			costs.Vertices = append(costs.Vertices, graph.VertexCost{V: v, Cost: cost()})
		}
		for u := range v {
			if (!g.TwoMode() || u < g.NumRows() && v >= g.NumRows()) && r.Float64() < share {
				costs.Pairs = append(costs.Pairs, graph.PairCost{U: u, V: v, Cost: cost()})
			}
		}
	}
	return costs
}

// Table returns a two-mode graph whose cells are filled with probability p.
// Some of its rows and columns are empty, or copies of the one before.
func Table(r *rand.Rand, rows, columns int, p float64) *graph.Graph {
	// A line takes its cells from its source, and has none if that is negative.
	source, filled := make([]int, rows+columns), map[[2]int]bool{}
	var cells [][2]int
	for v := range source {
		if source[v] = v; r.IntN(12) == 0 {
			source[v] = -1
		} else if v != 0 && v != rows && r.IntN(6) == 0 {
			source[v] = source[v-1]
		}
		for u := 0; v >= rows && u < rows; u++ {
			filled[[2]int{u, v}] = r.Float64() < p
			if filled[[2]int{source[u], source[v]}] {
				cells = append(cells, [2]int{u, v})
			}
		}
	}
	table, err := testgraph.Edges(rows+columns, cells...).AsTwoMode(rows)
	if err != nil {
		panic(err)
	}
	return table
}

// Describe writes out a small problem, for the message of a failed test.
func Describe(p *problem.Problem) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%v %v of %s, %d rows, ceiling %d; costs but 1:", p.Class, p.Kind, testgraph.Describe(p.Graph), p.Graph.NumRows(), p.Ceiling())
	for v := range int32(p.Graph.NumVertices()) {
		for u := range v + 1 {
			made := p.Kind.AddsEdges() && p.MayJoin(int(u), int(v))
			if u == v {
				made = p.Kind.DeletesVertices()
			} else if p.Graph.HasEdge(int(u), int(v)) {
				made = p.Kind.DeletesEdges()
			}
			if cost := p.ChangeCost(problem.Change{U: u, V: v}); made && cost == problem.Forbidden {
				fmt.Fprintf(&b, " %d-%d:inf", u, v)
			} else if made && cost != 1 {
				fmt.Fprintf(&b, " %d-%d:%d", u, v, cost)
			}
		}
	}
	return b.String()
}
