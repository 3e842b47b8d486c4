package testproblem

import (
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

// Check returns the fault that the model check finds in a solution. A nil model has none.
func Check(p *problem.Problem, m model.Model) error {
	if m == nil {
		return nil
	}
	claim := verify.Claim{Model: m, Cost: p.Graph.WeightOf(p.Cost(m))}
	for c := range p.Changes(m) {
		switch u, v := int(c.U), int(c.V); {
		case u == v:
			claim.DeletedVertices = append(claim.DeletedVertices, u)
		case p.Graph.HasEdge(u, v):
			claim.Deleted = append(claim.Deleted, [2]int{u, v})
		default:
			claim.Added = append(claim.Added, [2]int{u, v})
		}
	}
	return verify.Solution(p, claim)
}
