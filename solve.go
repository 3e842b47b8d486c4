package whittle

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/paper"
	"github.com/whittle-solver/whittle/internal/engine/registry"
	"github.com/whittle-solver/whittle/internal/plan"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/system/memlimit"
	"github.com/whittle-solver/whittle/treedec"
)

// TooWideError reports that the [Paper] engine reached a limit before it had an answer.
type TooWideError struct {
	// Width is that of the decomposition it ran on.
	Width int
	// Cause is the limit that was reached.
	Cause error
}

func (e *TooWideError) Error() string {
	return fmt.Sprintf("the paper engine could not finish a decomposition of width %d: %v", e.Width, e.Cause)
}

func (e *TooWideError) Unwrap() error { return e.Cause }

// Solve finds the cheapest edges to delete from g so that the rest is in the
// class. In a weighted graph an edge costs its weight, and otherwise 1.
//
// It works until the answer is proved optimal. If the time limit passes or ctx
// ends first, it returns the best answer so far, and no error. So it does if no
// exact method fits in the memory limit and the answer has stopped improving.
// Only the [Paper] engine can fail to answer.
func Solve(ctx context.Context, g *graph.Graph, class Class, options Options) (*Result, error) {
	start := time.Now()
	if err := validate(g, class, options); err != nil {
		return nil, err
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, searchTime(g, options.TimeLimit))
		defer cancel()
	}
	threads := runtime.GOMAXPROCS(0)
	if options.Threads > 0 {
		threads = min(options.Threads, maxThreads)
	}
	planner := plan.New(problem.Deletion(g, class), plan.Means{
		Engines: registry.Engines, Seed: options.Seed, Decomposition: options.Decomposition, Log: options.Log,
		Machine: engine.NewMachine(ctx, threads, searchMemory(g, cmp.Or(options.MemoryLimit, memlimit.Default()))),
	})
	if options.Progress != nil {
		defer reportProgress(planner, start, options.Progress)()
	}
	answer, err := run(ctx, planner, options.Engine)
	if err != nil {
		return nil, err
	}
	r := newResult(g, class, answer)
	if err := Verify(g, r); err != nil {
		return nil, fmt.Errorf("the answer failed its own check, which is a bug in whittle: %w", err)
	}
	r.Elapsed = time.Since(start)
	return r, nil
}

// maxThreads keeps a mistaken thread count from costing memory.
const maxThreads = 1024

func validate(g *graph.Graph, class Class, options Options) error {
	switch {
	case g == nil:
		return errors.New("there is no graph to solve")
	case !class.Valid():
		return fmt.Errorf("unknown class %v", class)
	case options.Engine > Paper:
		return fmt.Errorf("unknown engine %d", options.Engine)
	case options.Threads < 0 || options.TimeLimit < 0 || options.MemoryLimit < 0:
		return errors.New("threads and limits cannot be negative")
	case options.Decomposition != nil:
		return treedec.Validate(g, options.Decomposition)
	}
	return nil
}

// searchTime leaves time to put the answer together, check it and write it.
func searchTime(g *graph.Graph, limit time.Duration) time.Duration {
	const perItem = 300 * time.Nanosecond
	return max(limit-perItem*time.Duration(g.NumVertices()+g.NumEdges()), limit/2)
}

// searchMemory leaves room for the graph, its models and the garbage collector.
func searchMemory(g *graph.Graph, limit int64) int64 {
	const perVertex, perEdge = 120, 80
	live := limit / 3 * 2
	if debug.SetMemoryLimit(-1) > limit {
		live = limit / 2 // a runtime that is not held to the limit lets the heap double before it collects
	}
	return live - perVertex*int64(g.NumVertices()) - perEdge*int64(g.NumEdges())
}

func run(ctx context.Context, planner *plan.Planner, choice Engine) (plan.Answer, error) {
	if choice == Auto {
		return planner.Solve()
	}
	answer, err := planner.SolveAlone(ctx, paper.Name, paper.Solve)
	if err != nil {
		return answer, &TooWideError{Width: answer.Width, Cause: err}
	}
	return answer, nil
}

func newResult(g *graph.Graph, class Class, answer plan.Answer) *Result {
	r := &Result{
		Class: class, Model: answer.Model, LowerBound: g.WeightOf(answer.Lower),
		Engine: cmp.Or(strings.Join(answer.Engines, "+"), "none"), Width: answer.Width,
	}
	// The edges are counted first, so that a long list is not copied as it grows.
	apart, count := make([]bool, g.NumEdges()), 0
	for e := range apart {
		u, v := g.Edge(e)
		if apart[e] = !class.Meet(r.Model[u], r.Model[v]); apart[e] {
			count++
		}
	}
	var cost int64
	r.Deleted = slices.Grow(r.Deleted, count)
	for e := range apart {
		if u, v := g.Edge(e); apart[e] {
			r.Deleted, cost = append(r.Deleted, [2]int{u, v}), cost+g.Units(e)
		}
	}
	r.Cost = g.WeightOf(cost)
	return r
}
