package localsearch

import (
	"math/rand/v2"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

// eachKind calls test with every class and problem, on graphs and on tables.
func eachKind(test func(c model.Class, kind model.Problem, table bool)) {
	for _, c := range model.AllClasses() {
		for _, kind := range model.Problems() {
			if c != model.Convex {
				test(c, kind, false)
			}
			if c == model.Convex || c == model.Chain {
				test(c, kind, true)
			}
		}
	}
}

func smallInput(r *rand.Rand, table bool, n int) *graph.Graph {
	if table {
		return testproblem.Table(r, 1+r.IntN(n), 1+r.IntN(n), r.Float64())
	}
	return testgraph.Small(r, n)
}

// trueCost checks that m is a model of the class, and prices it pair by pair.
func trueCost(t *testing.T, p *problem.Problem, m model.Model) (cost int64) {
	t.Helper()
	var stay []int32
	var objects model.Model
	b := graph.NewBuilder(len(m), 0)
	for v := range m {
		if m[v].IsRemoved() {
			cost = problem.Add(cost, p.VertexCost(v))
			continue
		}
		for _, u := range stay {
			meet := p.MayJoin(int(u), v) && p.Class.Meet(m[u], m[v])
			if price, adjacent := p.PairCost(int(u), v); adjacent != meet {
				cost = problem.Add(cost, price)
			}
			if meet {
				b.AddEdge(int(u), v)
			}
		}
		stay, objects = append(stay, int32(v)), append(objects, m[v])
	}
	g, err := b.Build()
	if p.Graph.TwoMode() {
		g, err = g.AsTwoMode(p.Graph.NumRows())
	}
	if err == nil {
		err = verify.Model(g.Induced(stay), p.Class, objects)
	}
	if err != nil {
		t.Fatalf("%s: %v: %v", testproblem.Describe(p), m, err)
	}
	return cost
}

func checkFirst(t *testing.T, p *problem.Problem, halted halt) {
	t.Helper()
	m := firstSolution(p, halted)
	if m == nil {
		_, bipartite := bipartition(p.Graph)
		if !p.Constrained() && (bipartite || p.Class != model.Chain || p.Kind != model.Completion) {
			t.Fatalf("%s: no solution", testproblem.Describe(p))
		}
	} else if got, want := p.Cost(m), trueCost(t, p, m); got != want {
		t.Fatalf("%s: %v seems to cost %d, and costs %d", testproblem.Describe(p), m, got, want)
	}
}

func TestFirstIsValid(t *testing.T) {
	r := testgraph.Rand(1)
	eachKind(func(c model.Class, kind model.Problem, table bool) {
		if !table {
			checkFirst(t, testproblem.New(testgraph.Edges(0), c, kind, graph.Costs{}), never)
		}
		for range 100 {
			g := smallInput(r, table, 20)
			checkFirst(t, testproblem.New(g, c, kind, testproblem.Costs(r, g)), never)
		}
	})
}

func TestHaltedFirstIsValid(t *testing.T) {
	g := testgraph.Sparse(testgraph.Rand(1), 1100, 3000)
	for _, c := range model.AllClasses()[:model.Convex] {
		for patience := range 2 {
			checkFirst(t, problem.Deletion(g, c), func() bool { patience--; return patience < 0 })
		}
	}
}

func TestFirstKeepsACliqueWhole(t *testing.T) {
	eachKind(func(c model.Class, kind model.Problem, table bool) {
		if p := testproblem.New(testgraph.Complete(40), model.Interval, kind, graph.Costs{}).In(c); c < model.Chain && p.Cost(first(p, never)) != 0 {
			t.Errorf("%v %v changes a clique", c, kind)
		}
	})
}

func TestFirstOfAClassWithoutRules(t *testing.T) {
	r := testgraph.Rand(1)
	for _, c := range []model.Class{model.Permutation, model.CircularArc, model.ProperInterval} {
		saved := rulesByClass[c]
		delete(rulesByClass, c)
		for _, kind := range model.Problems() {
			for i := 0; i < 30 && (kind != model.Completion || c != model.ProperInterval); i++ {
				checkFirst(t, testproblem.New(testgraph.Small(r, 12), c, kind, graph.Costs{}), never)
			}
		}
		rulesByClass[c] = saved
	}
}
