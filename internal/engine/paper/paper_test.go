package paper

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
	"github.com/whittle-solver/whittle/treedec"
)

func check(t *testing.T, g *graph.Graph, class model.Class, d *treedec.Decomposition, want int64) {
	t.Helper()
	job := engine.NewJob(t.Context(), problem.Deletion(g, class), 1)
	err := Solve(job, d)
	if b := job.Bounds(); err != nil || b.Lower != want || b.Upper != want {
		t.Fatalf("%v of %.300s on %.300v: bounds %d and %d, error %v; want %d", class, testgraph.Describe(g), d.Bags, b.Lower, b.Upper, err, want)
	}
}

func TestAgainstBruteForce(t *testing.T) {
	rounds := 60
	if corpus.Long() {
		rounds = 2000
	}
	r := testgraph.Rand(1)
	for done := 0; done < rounds; {
		n := 5 + r.IntN(3)
		g := testgraph.Sparse(r, n, n-2+r.IntN(n+1))
		if done%3 != 0 {
			g = testgraph.Weighted(r, g, 9)
		}
		shuffled := testgraph.Relabel(r, g)
		tree, path := testgraph.Decomposition(r, g), testgraph.PathDecomposition(r, shuffled)
		if max(tree.Width(), path.Width()) > 3 {
			continue
		}
		for _, class := range model.Classes() {
			want := brute.Optimum(g, class)
			check(t, g, class, tree, want)
			check(t, shuffled, class, path, want)
		}
		done++
	}
}

func TestCostsAndVertexDeletion(t *testing.T) {
	rounds := 120
	if corpus.Long() {
		rounds = 3000
	}
	r, unsolvable := testgraph.Rand(3), 0
	for done := 0; done < rounds; {
		n := 5 + r.IntN(3)
		g := testgraph.Sparse(r, n, n-1+r.IntN(n+1))
		d, kind := testgraph.Decomposition(r, g), model.VertexDeletion
		if d.Width() > 3 {
			continue
		}
		if done++; done%4 == 0 {
			kind = model.EdgeDeletion
		}
		costs := testproblem.Costs(r, g)
		for class := range model.Convex {
			p := testproblem.New(g, class, kind, costs)
			if done%5 == 0 {
				p = p.Below(brute.Solve(p) + int64(done%2))
			}
			job, want := engine.NewJob(t.Context(), p, 1), brute.Solve(p)
			err := Solve(job, d)
			if b := job.Bounds(); err != nil || b.Lower != want || b.Upper != want || (b.Best == nil) != (want == p.Ceiling()) {
				t.Fatalf("%s on %v: bounds %d and %d, error %v; want %d", testproblem.Describe(p), d.Bags, b.Lower, b.Upper, err, want)
			}
			if want == p.Ceiling() {
				unsolvable++
			}
		}
	}
	if unsolvable == 0 {
		t.Error("every problem had a solution")
	}
}

func TestTakesOnlyDeletion(t *testing.T) {
	table := testproblem.Table(testgraph.Rand(1), 3, 3, 0.5)
	for _, p := range []*problem.Problem{
		testproblem.New(testgraph.Cycle(4), model.Interval, model.Completion, graph.Costs{}),
		testproblem.New(testgraph.Cycle(4), model.Interval, model.Editing, graph.Costs{}),
		testproblem.New(table, model.Chain, model.EdgeDeletion, graph.Costs{}),
	} {
		if Takes(p) || Solve(engine.NewJob(t.Context(), p, 1), treedec.Find(t.Context(), p.Graph, 1)) == nil {
			t.Errorf("%s was taken", testproblem.Describe(p))
		}
	}
}

func TestCensus(t *testing.T) {
	var narrow []corpus.Entry
	for _, entry := range corpus.Census(t) {
		if entry.Treewidth <= 3 {
			narrow = append(narrow, entry)
		}
	}
	narrow = corpus.Sample(narrow, 30)
	for _, entry := range narrow {
		d := treedec.Find(t.Context(), entry.Graph, 1)
		for _, class := range model.Classes() {
			check(t, entry.Graph, class, d, entry.Optimum[class])
		}
	}
	t.Logf("%d graphs agree", len(narrow))
}

func TestRealGraphs(t *testing.T) {
	for _, in := range corpus.Instances(t) {
		if in.Width < 0 || in.Width > 3 || (in.Width > 2 || in.Vertices > 200) && !corpus.Long() {
			continue
		}
		g := corpus.Graph(t, in.Name)
		d := treedec.Find(t.Context(), g, 1)
		for class, known := range in.Bounds {
			if known.Lower == known.Upper {
				check(t, g, class, d, known.Lower)
			}
		}
	}
}

func TestLadder(t *testing.T) {
	const rungs = 60
	g := testgraph.Grid(2, rungs)
	n, m := int64(g.NumVertices()), int64(g.NumEdges())
	d := treedec.FindPath(t.Context(), g, 1)
	for class, want := range map[model.Class]int64{
		model.Interval:         m - (n - 1),
		model.ProperInterval:   m - (n - 1),
		model.TriviallyPerfect: m - (n - (rungs/2 + 1)), // less its domination number
		model.Threshold:        m - 3,
		model.Permutation:      0,
		model.CircularArc:      m - n,
	} {
		check(t, g, class, d, want)
	}
}

func TestNoEdges(t *testing.T) {
	for n := range 3 {
		g := testgraph.Edges(n)
		for _, class := range model.Classes() {
			check(t, g, class, treedec.Find(t.Context(), g, 1), 0)
		}
	}
	check(t, testgraph.Edges(0), model.Interval, &treedec.Decomposition{Bags: [][]int32{{}, {}}, Edges: [][2]int32{{0, 1}}}, 0)
}

func TestPathHasNoJoin(t *testing.T) {
	d := &treedec.Decomposition{Bags: [][]int32{{1, 2}, {0, 1}, {2, 3}}, Edges: [][2]int32{{0, 1}, {0, 2}}}
	nice, err := makeNice(engine.NewJob(t.Context(), problem.Deletion(testgraph.Path(4), model.Interval), 1), d)
	if err != nil || len(nice.nodes) != 1+2*4 {
		t.Fatalf("%d nodes, error %v; want a leaf, and each vertex introduced and forgotten", len(nice.nodes), err)
	}
}

func TestThreadsDoNotMatter(t *testing.T) {
	g := testgraph.PartialKTree(testgraph.Rand(2), 40, 2, 0.7)
	d := treedec.Find(t.Context(), g, 1)
	for _, class := range model.Classes() {
		one, four := engine.NewJob(t.Context(), problem.Deletion(g, class), 1), engine.NewMachine(t.Context(), 4, 1<<30).NewJob(problem.Deletion(g, class), engine.Setup{Seed: 1})
		if err := errors.Join(Solve(one, d), Solve(four, d)); err != nil || !slices.Equal(one.Bounds().Best, four.Bounds().Best) {
			t.Errorf("%v: the models differ, or error %v", class, err)
		}
	}
}

func TestFailures(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, class := range model.Classes() {
		solve := func(job *engine.Job) error { return Solve(job, treedec.Find(t.Context(), job.Graph, 1)) }
		largest, beyond := testgraph.Complete(maxBag), testgraph.Complete(maxBag+1)
		if err := solve(engine.NewJob(t.Context(), problem.Deletion(beyond, class), 1)); !errors.Is(err, dp.ErrTooWide) {
			t.Errorf("%v, too wide: %v", class, err)
		}
		if err := solve(engine.NewJob(cancelled, problem.Deletion(largest, class), 1)); !errors.Is(err, dp.ErrStopped) {
			t.Errorf("%v, cancelled: %v", class, err)
		}
		if err := solve(engine.NewJob(t.Context(), problem.Deletion(largest, class), 1).Within(1e7)); !errors.Is(err, dp.ErrStopped) {
			t.Errorf("%v, out of work: %v", class, err)
		}
		if err := solve(engine.NewMachine(t.Context(), 1, 1<<20).NewJob(problem.Deletion(largest, class), engine.Setup{Seed: 1})); !errors.Is(err, dp.ErrMemory) {
			t.Errorf("%v, out of memory: %v", class, err)
		}
		if Solve(engine.NewJob(t.Context(), problem.Deletion(largest, class), 1), &treedec.Decomposition{}) == nil {
			t.Errorf("%v: an invalid decomposition was accepted", class)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	g := testgraph.PartialKTree(testgraph.Rand(1), 12, 3, 0.7)
	d := treedec.Find(b.Context(), g, 1)
	for _, class := range model.Classes() {
		b.Run(class.String(), func(b *testing.B) {
			for b.Loop() {
				job := engine.NewJob(b.Context(), problem.Deletion(g, class), 1)
				if err := Solve(job, d); err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(job.Spent()), "work/op")
			}
		})
	}
}
