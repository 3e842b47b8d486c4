package testproblem

import (
	"math/rand/v2"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// Small returns a problem of any class and kind, with [Costs], on a graph of 4 to so many vertices or on a small table.
func Small(r *rand.Rand, maxVertices int) *problem.Problem {
	c := model.AllClasses()[r.IntN(len(model.AllClasses()))]
	g := testgraph.Gnp(r, 4+r.IntN(maxVertices-3), 0.2+0.5*r.Float64())
	if wantsTable(r, c) {
		g = Table(r, 3+r.IntN(5), 3+r.IntN(3), 0.3+0.3*r.Float64())
	}
	return New(g, c, model.Problems()[r.IntN(4)], Costs(r, g))
}

// Planted returns a problem on 18 vertices without costs, and a solution that changes each pair or vertex with
// some probability. What that leaves is sparse, unlike most random models.
func Planted(r *rand.Rand, c model.Class, kind model.Problem, noise float64) (p *problem.Problem, solution map[problem.Change]bool) {
	const n = plantedVertices
	rows := 0
	if wantsTable(r, c) {
		rows = n / 2
	}
	var input [][2]int
	solution = map[problem.Change]bool{}
	g := sparseMember(r, c, rows)
	for v := range n {
		if kind.DeletesVertices() && r.Float64() < noise {
			solution[problem.Change{U: int32(v), V: int32(v)}] = true
		}
		for u := 0; u < v && (rows == 0 || u < rows && v >= rows); u++ {
			edge, flip := g.HasEdge(u, v), r.Float64() < noise
			if kind.DeletesVertices() {
				flip = flip && (solution[problem.Change{U: int32(u), V: int32(u)}] || solution[problem.Change{U: int32(v), V: int32(v)}])
			} else if flip = flip && (edge && kind.AddsEdges() || !edge && kind.DeletesEdges()); flip {
				solution[problem.Change{U: int32(u), V: int32(v)}] = true
			}
			if edge != flip {
				input = append(input, [2]int{u, v})
			}
		}
	}
	return New(withRows(rows, input), c, kind, graph.Costs{}), solution
}

const plantedVertices = 18

// sparseMember tries random edges, and keeps those that stay in the class.
func sparseMember(r *rand.Rand, c model.Class, rows int) *graph.Graph {
	var edges [][2]int
	for range 30 + r.IntN(100) {
		if u, v := r.IntN(plantedVertices), r.IntN(plantedVertices); rows == 0 || u < rows && v >= rows {
			if _, ok, _ := class.Of(c).Recognizer.Model(withRows(rows, append(edges, [2]int{u, v})), nil); ok {
				edges = append(edges, [2]int{u, v})
			}
		}
	}
	return withRows(rows, edges)
}

func withRows(rows int, edges [][2]int) *graph.Graph {
	g := testgraph.Edges(plantedVertices, edges...)
	if rows > 0 {
		g, _ = g.AsTwoMode(rows) // the edges are cells
	}
	return g
}

func wantsTable(r *rand.Rand, c model.Class) bool {
	modes := class.Of(c).Modes
	return modes == class.TwoMode || modes&class.TwoMode != 0 && r.IntN(2) == 0
}
