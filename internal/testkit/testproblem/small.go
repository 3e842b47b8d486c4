package testproblem

import (
	"math/rand/v2"

	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// Small returns a problem of any class and kind, with [Costs], on a graph of 4 to so many vertices or on a small table.
func Small(r *rand.Rand, maxVertices int) *problem.Problem {
	c := model.AllClasses()[r.IntN(len(model.AllClasses()))]
	g := testgraph.Gnp(r, 4+r.IntN(maxVertices-3), 0.2+0.5*r.Float64())
	if modes := class.Of(c).Modes; modes == class.TwoMode || modes&class.TwoMode != 0 && r.IntN(2) == 0 {
		g = Table(r, 3+r.IntN(5), 3+r.IntN(3), 0.3+0.3*r.Float64())
	}
	return New(g, c, model.Problems()[r.IntN(4)], Costs(r, g))
}
