package ordersearch

import (
	"fmt"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine/coresearch"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testengine"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

func TestEveryProblemAgainstBruteForce(t *testing.T) {
	testengine.AgainstBruteForce(t, Engine, testengine.Rounds(3000))
}

func TestEveryProblemAgainstCoreSearch(t *testing.T) {
	testengine.Against(t, Engine, coresearch.Engine, 9, testengine.Rounds(150))
}

// With costs so large, a fixed edge's penalty is less than the dearest edge.
func TestDirectKeepsFixedEdges(t *testing.T) {
	dear := graph.Cost{Weight: graph.Whole(graph.MaxUnits - 1)}
	costs := graph.Costs{Pairs: []graph.PairCost{{U: 3, V: 0, Cost: dear}}}
	for v := range 3 {
		costs.Pairs = append(costs.Pairs, graph.PairCost{U: v, V: v + 1, Cost: graph.Cost{Forbidden: true}})
	}
	p := testproblem.New(testgraph.Cycle(4), model.Interval, model.EdgeDeletion, costs)
	if m, cost, ok := Engine.Direct(p); ok && (cost != graph.MaxUnits-1 || p.Cost(m) != cost) {
		t.Errorf("got %v at cost %d", m, cost)
	}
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
