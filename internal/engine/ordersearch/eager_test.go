package ordersearch

import (
	"fmt"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testengine"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

func TestEveryProblemAgainstBruteForce(t *testing.T) {
	testengine.AgainstBruteForce(t, Engine, rounds(3000))
}

// BenchmarkProblems times random graphs of nine vertices in each problem and class.
func BenchmarkProblems(b *testing.B) {
	for _, kind := range model.Problems() {
		for class := range model.Class(len(rulesOf)) {
			r := testgraph.Rand(7)
			problems := make([]*problem.Problem, 256)
			for i := range problems {
				problems[i] = testproblem.New(testgraph.Gnp(r, 9, 0.5), class, kind, graph.Costs{})
			}
			if !Engine.Takes(problems[0]) {
				continue
			}
			b.Run(fmt.Sprint(kind, "/", class), func(b *testing.B) {
				s, work := new(solver), int64(0)
				for i := 0; b.Loop(); i++ {
					s.solve(problems[i%len(problems)], budget{allowed: unlimited})
					work += s.spent
				}
				b.ReportMetric(float64(work)/float64(b.N), "work/op")
			})
		}
	}
}
