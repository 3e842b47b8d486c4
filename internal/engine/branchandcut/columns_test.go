package branchandcut

import (
	"testing"

	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

// Tall tables fix the order of their columns, so that some rows are best filled.
func TestTallTables(t *testing.T) {
	r, c := testgraph.Rand(12), tally{}
	for i := range rounds(60) {
		g := testproblem.Table(r, 8+r.IntN(8), 5+r.IntN(2), 0.4+0.3*r.Float64())
		p := testproblem.New(g, model.Convex, []model.Problem{model.Editing, model.EdgeDeletion}[i%3/2], testproblem.Costs(r, g))
		c.check(t, p, brute.Solve(p))
	}
	c.expect(t, 0.8)
}
