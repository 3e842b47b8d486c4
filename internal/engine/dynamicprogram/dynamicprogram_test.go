package dynamicprogram

import (
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/interval"
	"github.com/whittle-solver/whittle/internal/engine/paper"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
	"github.com/whittle-solver/whittle/treedec"
)

var programmed = slices.Sorted(maps.Keys(classes))

func randomForest(r *rand.Rand, g *graph.Graph) *elimination.Forest {
	d := testgraph.Decomposition(r, g)
	if r.IntN(4) == 0 {
		d = testgraph.PathDecomposition(r, g)
	}
	return elimination.FromBags(g, d.Bags, d.Edges)
}

func checkOptimum(t *testing.T, p *problem.Problem, forest *elimination.Forest, want int64) {
	t.Helper()
	job := engine.NewJob(t.Context(), p, 1)
	err := (&choice{program: classes[p.Class].program, forest: forest}).solve(job)
	got, exact := job.Bounds(), !classes[p.Class].rings || coverByTwoBound(p) >= job.Bounds().Upper
	if errors.Is(err, dp.ErrUnsound) || got.Lower > want || got.Upper < want || exact && !got.Closed() {
		t.Fatalf("%s along %v: got %d..%d and %v, want %d", testproblem.Describe(p), forest.Order, got.Lower, got.Upper, err, want)
	}
}

func rounds(short, long int) int {
	if corpus.Long() {
		return long
	}
	return short
}

// variant returns a problem that deletes edges or vertices, with costs that may be zero or forbid the change.
func variant(r *rand.Rand, g *graph.Graph, class model.Class) *problem.Problem {
	return testproblem.New(g, class, []model.Problem{model.EdgeDeletion, model.VertexDeletion}[r.IntN(2)], testproblem.Costs(r, g))
}

func TestAgainstBruteForce(t *testing.T) {
	r := testgraph.Rand(1)
	for i := range rounds(100, 5000) {
		g := testgraph.Small(r, 6)
		if i%2 == 0 {
			g = testgraph.Sparse(r, 7, 8+r.IntN(5))
		}
		for _, class := range programmed {
			p := variant(r, g, class)
			if r.IntN(4) == 0 {
				p = p.Below(brute.Solve(p) + r.Int64N(2))
			}
			checkOptimum(t, p, randomForest(r, g), brute.Solve(p))
		}
	}
}

// Seven vertices hardly make a graph that is no circle graph, or two rings to choose from.
func TestAgainstThePaper(t *testing.T) {
	r, changed := testgraph.Rand(4), map[model.Class]int{}
	for i := range rounds(12, 100) {
		g := testgraph.PartialKTree(r, 16+r.IntN(10), 3, 0.7)
		if i%2 == 0 {
			g = subdivided(r, testgraph.PartialKTree(r, 10+r.IntN(6), 2+i/2%2, 0.9))
		}
		d := treedec.Find(t.Context(), g, 1)
		for _, class := range programmed {
			p := variant(r, g, class)
			oracle := engine.NewJob(t.Context(), p, 1).Within(int64(rounds(40e6, 500e6)))
			if err := paper.Solve(oracle, d); errors.Is(err, dp.ErrStopped) {
				continue
			} else if err != nil {
				t.Fatal(err)
			}
			forest, _ := elimination.Greedy(g, elimination.NoisyFill, r, MaxWidth, func(int) bool { return true })
			checkOptimum(t, p, forest, oracle.Bounds().Lower)
			changed[class] += int(min(oracle.Bounds().Lower, 1))
		}
	}
	for _, class := range programmed {
		if changed[class] == 0 {
			t.Errorf("no %v problem needed a change", class)
		}
	}
}

// subdivided puts a new vertex on about half the edges.
func subdivided(r *rand.Rand, g *graph.Graph) *graph.Graph {
	n, edges := g.NumVertices(), [][2]int(nil)
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		if r.IntN(2) == 0 {
			edges, u, n = append(edges, [2]int{u, n}), n, n+1
		}
		edges = append(edges, [2]int{u, v})
	}
	return testgraph.Edges(n, edges...)
}

func TestCycleExistsWhereARingDoes(t *testing.T) {
	r, found := testgraph.Rand(5), map[bool]int{}
	for range 200 {
		g := subdivided(r, testgraph.PartialKTree(r, 5+r.IntN(5), 2+r.IntN(2), 0.9))
		job, forest := engine.NewJob(t.Context(), problem.Deletion(g, model.CircularArc), 1), randomForest(r, g)
		if forest.Width > 4 {
			continue
		}
		_, cycle := interval.Cycle.Solve(job, forest, nil)
		if _, ring := interval.Ring.Solve(job, forest, nil); !errors.Is(cycle, ring) && coverByTwoBound(job.Problem) > 0 {
			t.Fatalf("%s along %v: the cycle gives %v, and the ring %v", testgraph.Describe(g), forest.Order, cycle, ring)
		}
		found[cycle == nil]++
	}
	if min(found[true], found[false]) < 10 {
		t.Errorf("cycles found and not found: %v", found)
	}
}

func TestRelaxedProgramGivesABound(t *testing.T) {
	r, weaker, tight := testgraph.Rand(6), 0, 0
	for range rounds(60, 2000) {
		g := subdivided(r, testgraph.PartialKTree(r, 10+r.IntN(10), 3, 0.9))
		forest, _ := elimination.Greedy(g, elimination.NoisyFill, r, MaxWidth, func(int) bool { return true })
		p := variant(r, g, programmed[r.IntN(len(programmed))])
		if classes[p.Class].rings {
			continue
		}
		relaxed := classes[p.Class].program
		want, err1 := optimum(engine.NewJob(t.Context(), p, 1), relaxed, forest, nil)
		relaxed.MaxEffort = 5000 << r.IntN(5)
		got, err2 := optimum(engine.NewJob(t.Context(), p, 1), relaxed, forest, func(lower int64) bool { return lower <= want })
		if err := errors.Join(err1, err2); err != nil || got > want {
			t.Fatalf("%s along %v with effort %d: bound %d and %v, optimum %d", testproblem.Describe(p), forest.Order, relaxed.MaxEffort, got, err, want)
		}
		if got < want {
			weaker++
		} else if got > 0 {
			tight++
		}
	}
	if weaker == 0 || tight == 0 {
		t.Errorf("%d bounds were below the optimum, and %d met it", weaker, tight)
	}
}

// Deleting the vertex apart lets the cycle close, which no deletion of edges can.
func TestRingSpansWhatIsLeft(t *testing.T) {
	g := testgraph.Union(testgraph.Cycle(6), testgraph.Path(1))
	costs := graph.Costs{}
	for v := range 6 {
		costs.Vertices = append(costs.Vertices, graph.VertexCost{V: v, Cost: graph.Cost{Weight: graph.Whole(5)}})
	}
	checkOptimum(t, testproblem.New(g, model.CircularArc, model.VertexDeletion, costs), randomForest(testgraph.Rand(1), g), 1)
}

func TestCensus(t *testing.T) {
	r := testgraph.Rand(2)
	narrow := slices.DeleteFunc(slices.Clone(corpus.Census(t)), func(e corpus.Entry) bool { return e.Treewidth > 4 })
	for _, entry := range corpus.Sample(narrow, 100) {
		forest, _ := elimination.Greedy(entry.Graph, elimination.NoisyFill, r, MaxWidth, func(int) bool { return true })
		for _, class := range programmed {
			if slices.Contains(model.Classes(), class) {
				checkOptimum(t, problem.Deletion(entry.Graph, class), forest, entry.Optimum[class])
			}
		}
	}
}

// A table that is cut short lacks states, so only the finished ones may give a bound.
func TestCancelledRunProvesABound(t *testing.T) {
	r := testgraph.Rand(3)
	g := testgraph.Weighted(r, testgraph.PartialKTree(r, 40, 3, 0.9), 20)
	forest, _ := elimination.Greedy(g, elimination.MinFill, r, MaxWidth, func(int) bool { return true })
	run := func(threads int, polls int64) (asked, lower int64, err error) {
		ctx := testgraph.NewCountdown(t.Context(), polls)
		job := engine.NewMachine(ctx, threads, math.MaxInt64).NewJob(problem.Deletion(g, model.Interval), engine.Setup{Seed: 1})
		err = prove(job, interval.Line, forest)
		return ctx.Asked(), job.Bounds().Lower, err
	}
	for threads := 1; threads <= 2; threads++ {
		asked, optimum, err := run(threads, math.MaxInt64)
		if err != nil || optimum == 0 {
			t.Fatalf("the whole run gave %d and %v", optimum, err)
		}
		var best int64
		for range 20 {
			point := r.Int64N(asked)
			_, lower, err := run(threads, point)
			if best = max(best, lower); !errors.Is(err, dp.ErrStopped) || lower > optimum {
				t.Fatalf("cancelled at %d of %d on %d threads: got bound %d and %v", point, asked, threads, lower, err)
			}
		}
		if best == 0 {
			t.Errorf("no cancelled run on %d threads gave a bound", threads)
		}
	}
}
