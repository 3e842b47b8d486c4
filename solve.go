package whittle

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/paper"
	"github.com/whittle-solver/whittle/internal/engine/registry"
	"github.com/whittle-solver/whittle/internal/plan"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/system/memlimit"
	"github.com/whittle-solver/whittle/model"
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

var (
	// ErrInfeasible reports a proof that the allowed changes cannot put the graph in the class.
	ErrInfeasible = errors.New("the problem has no solution")
	// ErrNoSolution reports that a limit came before any solution, and before a proof that there is none.
	ErrNoSolution = errors.New("a limit was reached before any solution was found")
	// ErrTooManyChanges reports a solution whose added edges would not fit in the memory limit.
	ErrTooManyChanges = errors.New("the solution is too large to write down")
)

// Solve finds the cheapest changes that put g in the class. By default it
// deletes edges; an edge of a weighted graph costs its weight, and otherwise 1.
//
// It works until the answer is proved optimal. If the time limit passes or ctx
// ends first, it returns the best answer so far, and no error. So it does if no
// exact method fits in the memory limit and the answer has stopped improving.
//
// Where changes are forbidden, and in completion, it can fail with [ErrInfeasible],
// [ErrNoSolution] or [ErrTooManyChanges]. Otherwise only the [Paper] engine can fail to answer.
func Solve(ctx context.Context, g *graph.Graph, class Class, options Options) (*Result, error) {
	results, _, err := Solutions(ctx, g, class, options, 0)
	if err != nil {
		return nil, err
	}
	return results[0], nil
}

// Solutions is [Solve] for up to limit optimal solutions, no two with the same
// changes. It also reports whether it has proved that there are no others. If
// the first is not proved optimal, it is the only one. A limit of 0 gives the first
// without looking further.
func Solutions(ctx context.Context, g *graph.Graph, class Class, options Options, limit int) (results []*Result, all bool, err error) {
	s := &session{start: time.Now(), input: g, options: options}
	if err := s.pose(class); err != nil {
		return nil, false, err
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, searchTime(s.problem, options.TimeLimit))
		defer cancel()
	}
	threads := runtime.GOMAXPROCS(0)
	if options.Threads > 0 {
		threads = min(options.Threads, maxThreads)
	}
	s.memory = searchMemory(g, cmp.Or(options.MemoryLimit, memlimit.Default()))
	s.planner = plan.New(s.problem, plan.Means{
		Engines: registry.Engines, Machine: engine.NewMachine(ctx, threads, s.memory),
		Seed: options.Seed, Gap: options.Gap, Decomposition: options.Decomposition, Log: options.Log,
	})
	if options.Progress != nil {
		defer reportProgress(s.planner, s.start, options.Progress)()
	}
	if err := s.solve(ctx); err != nil {
		return nil, false, err
	}
	first, err := s.result(s.answer.Model)
	if err != nil {
		return nil, false, err
	}
	if results = []*Result{first}; limit > 0 && first.Optimal() {
		return s.further(results, limit)
	}
	return results, false, nil
}

// session is one call of [Solutions].
type session struct {
	start   time.Time
	input   *graph.Graph
	options Options
	memory  int64

	problem   *problem.Problem
	roundedTo graph.Weight
	planner   *plan.Planner
	answer    plan.Answer
	certainty *Certainty
}

// pose checks the arguments, and makes the problem of them.
func (s *session) pose(class Class) (err error) {
	g, options := s.input, s.options
	switch {
	case g == nil:
		return errors.New("there is no graph to solve")
	case options.Engine > Paper:
		return fmt.Errorf("unknown engine %d", options.Engine)
	case options.Threads < 0 || options.TimeLimit < 0 || options.MemoryLimit < 0:
		return errors.New("threads and limits cannot be negative")
	case !(options.Gap >= 0 && options.Gap <= 1):
		return fmt.Errorf("the gap %v is not between 0 and 1", options.Gap)
	}
	var rounded bool
	if s.problem, rounded, err = problem.New(g, class, options.Problem, options.Costs); err != nil {
		return err
	} else if rounded {
		s.roundedTo = s.problem.Graph.WeightOf(1)
	}
	if step, _ := g.RoundedTo(); options.Problem.DeletesEdges() && step.Compare(s.roundedTo) > 0 {
		s.roundedTo = step
	}
	if options.Engine == Paper && !paper.Takes(s.problem) {
		return fmt.Errorf("the paper engine cannot solve %v %v: %w", class, options.Problem, errors.ErrUnsupported)
	}
	if options.Decomposition != nil {
		return treedec.Validate(g, options.Decomposition)
	}
	return nil
}

// solve finds the answer, and if asked its certain changes.
func (s *session) solve(ctx context.Context) (err error) {
	if s.options.Engine == Auto {
		s.answer, err = s.planner.Solve()
	} else if s.answer, err = s.planner.SolveAlone(ctx, paper.Name, paper.Solve); err != nil {
		err = &TooWideError{Width: s.answer.Width, Cause: err}
	}
	switch {
	case err != nil:
		return err
	case s.answer.Lower >= s.problem.Ceiling():
		return ErrInfeasible
	case s.answer.Model == nil:
		return ErrNoSolution
	}
	if err := s.checkSize(); err != nil || !s.options.Certain {
		return err
	}
	certain, undecided, err := s.planner.Certain(s.answer)
	s.certainty = &Certainty{Certain: sortedPairs(certain), Undecided: sortedPairs(undecided)}
	return err
}

// checkSize counts the added edges before anything lists them.
func (s *session) checkSize() error {
	const bytesEach, few = 64, 1 << 16 // for its pair, its check and its text
	if n := int64(s.input.NumVertices()); !s.problem.Kind.AddsEdges() || n*n < few {
		return nil
	}
	if added := s.problem.Contacts(s.answer.Model) - int64(s.input.NumEdges()); added > max(s.memory/bytesEach, few) {
		return fmt.Errorf("%w: the best one found adds at least %d edges, which do not fit in the memory limit", ErrTooManyChanges, added)
	}
	return nil
}

// further adds other optima to the first. It looks for one more than the limit, to tell whether those are all.
func (s *session) further(results []*Result, limit int) (_ []*Result, all bool, err error) {
	var fault error
	all, err = s.planner.Others(s.answer.Model, func(m model.Model) bool {
		if len(results) == limit {
			return false
		}
		var r *Result
		r, fault = s.result(m)
		results = append(results, r)
		return fault == nil
	})
	if err = cmp.Or(err, fault); err != nil {
		return nil, false, err
	}
	return results, all, nil
}

// maxThreads keeps a mistaken thread count from costing memory.
const maxThreads = 1024

// searchTime leaves time to put the answer together, check it and write it.
func searchTime(p *problem.Problem, limit time.Duration) time.Duration {
	perItem := 300 * time.Nanosecond
	if p.Kind.AddsEdges() { // added edges have to be counted and listed too
		perItem *= 3
	}
	return max(limit-perItem*time.Duration(p.Graph.NumVertices()+p.Graph.NumEdges()), limit/2)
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
