package problem_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

// anyModel returns objects in general position, whatever the class forbids beyond that.
func anyModel(r *rand.Rand, class model.Class, g *graph.Graph) model.Model {
	n := g.NumVertices()
	m, ends := make(model.Model, n), r.Perm(2*n)
	for v := range m {
		switch m[v] = (model.Object{ends[2*v], ends[2*v+1]}); {
		case class == model.Chain:
			m[v][0] %= 2
		case class == model.Convex && v >= g.NumRows():
			m[v][1] = m[v][0]
		case class == model.Convex:
			m[v] = model.Object{r.IntN(2 * n), r.IntN(2 * n)}
		case class <= model.Threshold:
			slices.Sort(m[v][:])
		}
	}
	return m
}

func TestCostAndChangesAgreeWithEveryPair(t *testing.T) {
	r := testgraph.Rand(1)
	for i := range 2000 {
		class, g := model.AllClasses()[i%9], testgraph.Small(r, 9)
		if class == model.Convex {
			g = testproblem.Table(r, r.IntN(6), r.IntN(6), 0.5)
		}
		p, m := testproblem.New(g, class, model.Editing, testproblem.Costs(r, g)), anyModel(r, class, g)
		var cost int64
		var want []problem.Change
		for u := range int32(len(m)) {
			for v := u + 1; int(v) < len(m); v++ {
				if c := (problem.Change{U: u, V: v}); p.MayJoin(int(u), int(v)) && p.Makes(m, c) {
					cost, want = problem.Add(cost, p.ChangeCost(c)), append(want, c)
				}
			}
		}
		got := slices.SortedFunc(p.Changes(m), func(a, b problem.Change) int { return int(100*(a.U-b.U) + a.V - b.V) })
		if p.Cost(m) != cost || !slices.Equal(got, want) {
			t.Fatalf("%s, model %v: got %d and %v, want %d and %v", testproblem.Describe(p), m, p.Cost(m), got, cost, want)
		}
	}
}

// Every solution either makes a change or does not.
func TestForbiddingAndForcingCoverAllSolutions(t *testing.T) {
	r := testgraph.Rand(2)
	for i := range 1000 {
		g := testgraph.Gnp(r, 5, 0.5)
		p := testproblem.New(g, model.TriviallyPerfect, model.Problems()[i%4], testproblem.Costs(r, g))
		c := []problem.Change{{U: r.Int32N(2), V: 2 + r.Int32N(3)}}
		if p.Kind.DeletesVertices() {
			c[0].U = c[0].V
		}
		optimum := func(q *problem.Problem) int64 {
			if best := brute.Solve(q); best < q.Ceiling() {
				return best
			}
			return problem.Forbidden
		}
		if price := p.ChangeCost(c[0]); price != problem.Forbidden {
			if got := min(optimum(p.Constrain(c, nil)), problem.Add(price, optimum(p.Constrain(nil, c)))); got != optimum(p) {
				t.Fatalf("%s, on %v: got %d, want %d", testproblem.Describe(p), c, got, optimum(p))
			}
		}
	}
}

func TestCostsAreRoundedOnlyWhenTheyMust(t *testing.T) {
	for text, want := range map[string]string{"0.125": "0.125", "0.123456789012345678": "0.12345678901234568"} {
		cost, _ := graph.ParseCost(text)
		p, rounded, err := problem.New(testgraph.Path(5), model.Interval, model.Editing, graph.Costs{Add: &cost})
		if got := p.Graph.WeightOf(p.AddCost(0, 2)).String(); err != nil || got != want || rounded != (text != want) {
			t.Errorf("%s: got %s, rounded %v, and %v", text, got, rounded, err)
		}
	}
}
