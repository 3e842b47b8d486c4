package brute

import (
	"testing"

	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

func TestBothBruteForcesAgree(t *testing.T) {
	r := testgraph.Rand(1)
	for i := range 300 {
		g, class := testgraph.Small(r, 6), model.Classes()[i%6]
		if got, want := Solve(problem.Deletion(g, class)), Optimum(g, class); got != want {
			t.Fatalf("%v of %s: got %d, want %d", class, testgraph.Describe(g), got, want)
		}
	}
}
