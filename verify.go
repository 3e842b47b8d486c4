package whittle

import (
	"errors"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/verify"
)

// Verify returns nil if r is a solution for g: its deleted edges are distinct
// edges of g, they cost what r says, and the rest of g is exactly the
// intersection graph of r's model, which is one of r's class. Otherwise the
// error names the first fault.
//
// It works from the definition of the class, in O((n + m) log n) time. It
// confirms the solution and its cost, not the lower bound, which has no short proof.
func Verify(g *graph.Graph, r *Result) error {
	if g == nil || r == nil {
		return errors.New("there is no graph or no result to verify")
	}
	return verify.Solution(problem.Deletion(g, r.Class), verify.Claim{
		Deleted: r.Deleted, Model: r.Model, Cost: r.Cost, LowerBound: r.LowerBound,
	})
}
