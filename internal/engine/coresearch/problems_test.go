package coresearch

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

// byObstructions uses no encoding.
func byObstructions(job *engine.Job) {
	if s := start(job, bare, generous); s != nil {
		bestOfTrials(s, trialWork)
	}
}

// byRules uses the encoding of the class even where it is the slower, and exchanges cores.
func byRules(job *engine.Job) {
	rules := encodingOf(job.Problem)
	if encodings[job.Class].onlyDense {
		rules = encodings[job.Class]
	}
	if s := start(job, rules, generous); s != nil {
		s.exchangeWork = ample
		bestOfTrials(s, trialWork)
	}
}

// wantSolved checks the engine in each of its modes. An optimum at the ceiling means that there is no solution.
func wantSolved(t *testing.T, p *problem.Problem, want int64) {
	t.Helper()
	for i, e := range []func(*engine.Job){byRules, onDemand, byObstructions} {
		job := engine.NewJob(context.Background(), p, 1).Within(ample)
		e(job)
		b := job.Bounds()
		if b.Lower != want || b.Upper != want || (b.Best == nil) != (want == p.Ceiling()) {
			t.Fatalf("engine %d, %s: bounds %d to %d, want %d", i, testproblem.Describe(p), b.Lower, b.Upper, want)
		}
		if b.Best != nil && costOf(p, b.Best) != want {
			t.Fatalf("engine %d, %s: model %v does not cost %d", i, testproblem.Describe(p), b.Best, want)
		}
	}
}

// costOf adds up the changes of a model pair by pair, trusting nothing.
func costOf(p *problem.Problem, m model.Model) (cost int64) {
	for v := range m {
		if m[v].IsRemoved() {
			cost = problem.Add(cost, p.VertexCost(v))
			continue
		}
		for u := range v {
			if c, adjacent := p.PairCost(u, v); p.MayJoin(u, v) && !m[u].IsRemoved() && adjacent != p.Class.Meet(m[u], m[v]) {
				cost = problem.Add(cost, c)
			}
		}
	}
	return cost
}

// smallInput returns a graph that brute force can take, often with twins and leaves.
func smallInput(r *rand.Rand, c model.Class) *graph.Graph {
	if modes := class.Of(c).Modes; modes == class.TwoMode || modes&class.TwoMode != 0 && r.IntN(2) == 0 {
		return testproblem.Table(r, 3+r.IntN(4), 3+r.IntN(3), 0.3+0.4*r.Float64())
	}
	switch r.IntN(4) {
	case 0:
		return withFalseTwins(r, testgraph.Gnp(r, 5, 0.5), 2)
	case 1:
		return testgraph.Sparse(r, 7, 6+r.IntN(4))
	case 2:
		return testgraph.Weighted(r, testgraph.Gnp(r, 7, 0.5), 5)
	}
	return testgraph.Gnp(r, 6+r.IntN(2), 0.3+0.4*r.Float64())
}

// eachProblem calls test with seeded problems of every class and kind.
func eachProblem(t *testing.T, count int, test func(t *testing.T, r *rand.Rand, c model.Class, kind model.Problem)) {
	for _, c := range model.AllClasses() {
		for _, kind := range model.Problems() {
			t.Run(c.String()+"/"+kind.String(), func(t *testing.T) {
				r := testgraph.Rand(uint64(c)<<8 | uint64(kind))
				for range rounds(count) {
					test(t, r, c, kind)
				}
			})
		}
	}
}

func TestEveryProblemAgreesWithBruteForce(t *testing.T) {
	eachProblem(t, 30, func(t *testing.T, r *rand.Rand, c model.Class, kind model.Problem) {
		g := smallInput(r, c)
		p := testproblem.New(g, c, kind, testproblem.Costs(r, g))
		wantSolved(t, p, brute.Solve(p))
	})
}

func TestConstraintsAndCeilings(t *testing.T) {
	eachProblem(t, 8, func(t *testing.T, r *rand.Rand, c model.Class, kind model.Problem) {
		g := smallInput(r, c)
		p := testproblem.New(g, c, kind, testproblem.Costs(r, g))
		job := engine.NewJob(t.Context(), p, 1)
		if Run(job); job.Bounds().Best == nil {
			return
		}
		optimum, changes := job.Bounds().Upper, slices.Collect(p.Changes(job.Bounds().Best))
		wantSolved(t, p.Below(optimum), optimum)
		if len(changes) > 0 {
			i := r.IntN(len(changes))
			q := p.Constrain(changes[i:i+1], changes[:i]).Below(optimum + r.Int64N(3))
			wantSolved(t, q, brute.Solve(q))
		}
	})
}

func TestMergedTwins(t *testing.T) {
	eachProblem(t, 8, func(t *testing.T, r *rand.Rand, c model.Class, kind model.Problem) {
		if class.Of(c).Modes&class.OneMode == 0 {
			return
		}
		base := smallInput(r, model.Interval)
		standIn := upTo(base.NumVertices())
		for range 4 {
			standIn = append(standIn, r.Int32N(int32(base.NumVertices())))
		}
		var edges [][2]int
		for v, a := range standIn {
			for u, b := range standIn[:v] {
				if base.HasEdge(int(a), int(b)) {
					edges = append(edges, [2]int{u, v})
				}
			}
		}
		p := testproblem.New(testgraph.Edges(len(standIn), edges...), c, kind, graph.Costs{}).Merged(standIn, base.NumVertices())
		wantSolved(t, p, brute.Solve(p))
	})
}

// These graphs are large enough for stars, shrunk cores and windows. Each
// optimum is the sum of the components', which brute force finds.
func TestComponentsAddUpInEveryProblem(t *testing.T) {
	eachProblem(t, 1, func(t *testing.T, r *rand.Rand, c model.Class, kind model.Problem) {
		if facts := class.Of(c); facts.Modes&class.OneMode == 0 || !facts.ClosedUnder(class.DisjointUnion) {
			return
		}
		parts, want := make([]*graph.Graph, 3), int64(0)
		for i := range parts {
			parts[i] = withHub(r, testgraph.Gnp(r, 6, 0.1+0.5*r.Float64()))
			want += brute.Solve(testproblem.New(parts[i], c, kind, graph.Costs{}))
		}
		wantSolved(t, testproblem.New(testgraph.Relabel(r, testgraph.Union(parts...)), c, kind, graph.Costs{}), want)
	})
}

// withHub adds a vertex that is adjacent to most others.
func withHub(r *rand.Rand, g *graph.Graph) *graph.Graph {
	var edges [][2]int
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		edges = append(edges, [2]int{u, v})
	}
	for v := range g.NumVertices() {
		if r.IntN(5) > 0 {
			edges = append(edges, [2]int{v, g.NumVertices()})
		}
	}
	return testgraph.Edges(g.NumVertices()+1, edges...)
}

func TestStarsWithAddedEdges(t *testing.T) {
	r := testgraph.Rand(7)
	for range rounds(60) {
		g := testgraph.Weighted(r, withHub(r, testgraph.Gnp(r, 6, 0.2)), 1+r.Int64N(4))
		p := testproblem.New(g, model.ProperInterval, model.Editing, testproblem.Costs(r, g))
		wantSolved(t, p, brute.Solve(p))
	}
}

// The absent pairs of a large map would not fit in the memory that it gets.
func TestLargeMapNamesFewPairs(t *testing.T) {
	const falseOverlaps = 10
	g := testgraph.CloneMap(testgraph.Rand(3), 2000, 8, falseOverlaps)
	for _, kind := range []model.Problem{model.Editing, model.VertexDeletion} {
		p := testproblem.New(g, model.Interval, kind, graph.Costs{})
		job := engine.NewMachine(t.Context(), 1, 40<<20).NewJob(p, engine.Setup{Seed: 1}).Within(1e10)
		if Run(job); !job.Bounds().Closed() || job.Bounds().Upper > falseOverlaps {
			t.Errorf("%v: bounds %d to %d, want a proof of at most %d", kind, job.Bounds().Lower, job.Bounds().Upper, falseOverlaps)
		}
	}
}

// Cheap additions at light vertices are where the rule on isolation is tight.
func TestAdditionsAtLightVertices(t *testing.T) {
	r := testgraph.Rand(8)
	for i := range rounds(400) {
		g := testgraph.Weighted(r, testgraph.Sparse(r, 7, 8+r.IntN(4)), 2+r.Int64N(5))
		p := testproblem.New(g, []model.Class{model.TriviallyPerfect, model.ProperInterval}[i%2], model.Editing, graph.Costs{})
		job := engine.NewJob(t.Context(), p, 1)
		if Run(job); job.Bounds().Upper != brute.Solve(p) {
			t.Fatalf("%s: got %d, want %d", testproblem.Describe(p), job.Bounds().Upper, brute.Solve(p))
		}
	}
}

func TestCensusOfEveryProblem(t *testing.T) {
	for _, kind := range model.Problems() {
		for _, entry := range corpus.Sample(corpus.Modifications(t, kind), 20) {
			for c, want := range entry.Optimum {
				p := testproblem.New(entry.Graph, c, kind, graph.Costs{})
				job := engine.NewJob(t.Context(), p, 1)
				if want == corpus.Infeasible {
					want = p.Ceiling()
				}
				if Run(job); job.Bounds().Lower != want || job.Bounds().Upper != want {
					t.Fatalf("%s: bounds %d to %d, want %d", testproblem.Describe(p), job.Bounds().Lower, job.Bounds().Upper, want)
				}
			}
		}
	}
}
