package dense

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/interval"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/permutation"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

// The tests share these, so that each kernel is compiled once.
var programs = []struct {
	class  model.Class
	dense  *Program
	blocks blocks.Program
}{
	{model.Interval, &Program{Geometry: Intervals}, interval.Line},
	{model.Permutation, &Program{Geometry: Segments}, permutation.Program},
}

func narrowForest(r *rand.Rand, g *graph.Graph) (*elimination.Forest, bool) {
	return elimination.Greedy(g, elimination.NoisyFill, r, MaxWidth, func(int) bool { return true })
}

func check(t *testing.T, program *Program, p *problem.Problem, forest *elimination.Forest, want int64) {
	t.Helper()
	job := engine.NewJob(t.Context(), p, 1)
	got, err := program.Solve(job, forest, func(lower int64) bool { return min(lower, p.Ceiling()) <= want })
	if err == nil {
		err = got.Offer(job)
	}
	if err != nil || min(got.Cost, p.Ceiling()) != want {
		t.Fatalf("%s along %v: got %d and %v, want %d", testproblem.Describe(p), forest.Order, got.Cost, err, want)
	}
}

func TestAgainstBruteForce(t *testing.T) {
	r := testgraph.Rand(1)
	for range 60 {
		g := testgraph.Sparse(r, 7, 5+r.IntN(9))
		forest, narrow := narrowForest(r, g)
		for _, program := range programs {
			if p := testproblem.New(g, program.class, model.EdgeDeletion, testproblem.Costs(r, g)); narrow && Takes(p) {
				check(t, program.dense, p, forest, brute.Solve(p))
			}
		}
	}
}

// Weights make nearly every term of a kernel the only best one somewhere.
func TestAgainstTheBlockProgram(t *testing.T) {
	r, rounds := testgraph.Rand(2), 20
	if corpus.Long() {
		rounds = 600
	}
	for i := range rounds {
		g := testgraph.Weighted(r, testgraph.PartialKTree(r, 12+r.IntN(20), 3, 1-0.1*float64(i%4)), []int64{1, 50, 1 << 40}[i%3])
		forest, narrow := narrowForest(r, g)
		for _, program := range programs {
			p := problem.Deletion(g, program.class)
			if want, err := program.blocks.Solve(engine.NewJob(t.Context(), p, 1).Within(100e6), forest, nil); narrow && err == nil {
				check(t, program.dense, p, forest, want.Cost)
			}
		}
	}
}

func TestThreadsAndLimits(t *testing.T) {
	r := testgraph.Rand(3)
	p := problem.Deletion(testgraph.PartialKTree(r, 300, 3, 1), model.Interval)
	forest, _ := narrowForest(r, p.Graph)
	solve := func(threads int, memory, work int64) (dp.Solution, error) {
		job := engine.NewMachine(t.Context(), threads, memory).NewJob(p, engine.Setup{})
		return programs[0].dense.Solve(job.Within(work), forest, nil)
	}
	one, err1 := solve(1, math.MaxInt64, math.MaxInt64)
	four, err4 := solve(4, math.MaxInt64, math.MaxInt64)
	if err := errors.Join(err1, err4); err != nil || !slices.Equal(one.Deleted, four.Deleted) {
		t.Errorf("the solutions differ, or error %v", err)
	}
	if _, err := solve(1, 100<<10, math.MaxInt64); !errors.Is(err, dp.ErrMemory) {
		t.Errorf("out of memory: %v", err)
	}
	if _, err := solve(1, math.MaxInt64, 1e6); !errors.Is(err, dp.ErrStopped) {
		t.Errorf("out of work: %v", err)
	}
}

func TestTakesOnlyWhatItCanWeigh(t *testing.T) {
	g := testgraph.Cycle(4)
	costs := graph.Costs{Pairs: []graph.PairCost{{U: 0, V: 1, Cost: graph.Cost{Weight: graph.Whole(MaxUnits)}}}}
	if Takes(testproblem.New(g, model.Interval, model.EdgeDeletion, costs)) || Takes(testproblem.New(g, model.Interval, model.VertexDeletion, graph.Costs{})) {
		t.Error("it takes a problem that it cannot weigh")
	}
}
