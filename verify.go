package whittle

import (
	"cmp"
	"errors"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/verify"
)

// Verify returns nil if r is a solution for g: its changes are distinct and
// allowed by r's problem and costs, they cost what r says, and the changed graph
// is exactly the intersection graph of r's model, which is one of r's class.
// Otherwise the error names the first fault.
//
// It works from the definition of the class, in O((n + m) log n) time. It
// confirms the solution and its cost, not the lower bound, which has no short proof.
func Verify(g *graph.Graph, r *Result) error {
	if g == nil || r == nil {
		return errors.New("there is no graph or no result to verify")
	}
	p, _, err := problem.New(g, r.Class, r.Problem, r.Costs)
	if err != nil {
		return err
	}
	return cmp.Or(verifyAgainst(p, r), verifyCertainty(r))
}

func verifyAgainst(p *problem.Problem, r *Result) error {
	return verify.Solution(p, verify.Claim{
		Deleted: r.Deleted, Added: r.Added, DeletedVertices: r.DeletedVertices,
		Model: r.Model, Cost: r.Cost, LowerBound: r.LowerBound,
	})
}

// verifyCertainty checks that what is called certain or undecided is at least among the changes.
func verifyCertainty(r *Result) error {
	if r.Certainty == nil {
		return nil
	}
	made := map[[2]int]bool{}
	for _, pair := range slices.Concat(r.Deleted, r.Added) {
		made[pair], made[[2]int{pair[1], pair[0]}] = true, true
	}
	for _, v := range r.DeletedVertices {
		made[[2]int{v, v}] = true
	}
	if slices.ContainsFunc(slices.Concat(r.Certainty.Certain, r.Certainty.Undecided), func(c [2]int) bool { return !made[c] }) {
		return errors.New("a change is listed as certain or undecided, but the solution does not make it")
	}
	return nil
}
