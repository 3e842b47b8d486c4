package packing

import (
	"math/rand/v2"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

// planted returns a problem with a solution that is sparse enough to have spiders.
func planted(r *rand.Rand, c model.Class, kind model.Problem) (p *problem.Problem, solution map[problem.Change]bool) {
	const n = 18
	rows := 0
	if modes := class.Of(c).Modes; modes == class.TwoMode || modes&class.TwoMode != 0 && r.IntN(2) == 0 {
		rows = n / 2
	}
	build := func(edges [][2]int) *graph.Graph {
		g := testgraph.Edges(n, edges...)
		if rows > 0 {
			g, _ = g.AsTwoMode(rows)
		}
		return g
	}
	var member, input [][2]int
	for range 30 + r.IntN(100) {
		if u, v := r.IntN(n), r.IntN(n); rows == 0 || u < rows && v >= rows {
			if _, ok := recognize.Model(build(append(member, [2]int{u, v})), c); ok {
				member = append(member, [2]int{u, v})
			}
		}
	}
	solution = map[problem.Change]bool{}
	g := build(member)
	for v := range n {
		if kind.DeletesVertices() && r.IntN(6) == 0 {
			solution[problem.Change{U: int32(v), V: int32(v)}] = true
		}
		for u := 0; u < v && (rows == 0 || u < rows && v >= rows); u++ {
			edge, flip := g.HasEdge(u, v), r.IntN(8) == 0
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
	return testproblem.New(build(input), c, kind, graph.Costs{}), solution
}

// Near a solution, the inequalities that are found are nearly tight for it, so a false one would cut it off.
func TestInequalitiesHoldForPlantedSolutions(t *testing.T) {
	r := testgraph.Rand(6)
	found, large, reversing := 0, 0, 0
	for i := range 360 {
		p, solution := planted(r, model.AllClasses()[i%9], model.Problems()[i%4])
		job := engine.NewJob(t.Context(), p, 1)
		point := func(yield func(problem.Change, float64) bool) {
			for v := range int32(p.Graph.NumVertices()) {
				for u := range v + 1 {
					c, x := problem.Change{U: u, V: v}, 0.0
					if solution[c] && r.IntN(3) > 0 {
						x = 1
					}
					if p.ChangeCost(c) != problem.Forbidden && !yield(c, x) {
						return
					}
				}
			}
		}
		for s, round := NewSeparator(job, job.Spend), 0; round < 6; round++ {
			s.Separate(point, 200_000, func(in *Inequality) {
				met := len(in.Omit)
				for _, c := range in.Make {
					if solution[c] {
						met++
					}
				}
				for _, c := range in.Omit {
					if solution[c] {
						met--
					}
				}
				if met < in.Demand {
					t.Fatalf("%s: %v cuts off %v", testproblem.Describe(p), *in, solution)
				}
				found, large, reversing = found+1, large+min(1, in.Demand-1), reversing+min(1, len(in.Omit))
			})
		}
	}
	if t.Logf("%d inequalities, %d large, %d that omit", found, large, reversing); min(large, reversing) < 50 {
		t.Fail()
	}
}
