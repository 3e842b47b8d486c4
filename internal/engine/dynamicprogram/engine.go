package dynamicprogram

import (
	"errors"
	"fmt"
	"math"

	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/elimination/reshape"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
)

// MaxWidth is the widest order that the engine can run along.
const MaxWidth = blocks.MaxBag - 1

// Engine runs the dynamic program, and tells the planner how that is going.
type Engine struct {
	// Order, if not nil, is the elimination order to use, no wider than [MaxWidth].
	Order []int32
	// Log, if not nil, is told what the engine decides.
	Log func(line string)

	// Width is that of the best order so far, or -1.
	Width int
	// Estimate is the work that the program is expected to take, or 0 if unknown.
	Estimate float64
	// Fault is set if the program contradicted itself.
	Fault error

	forest *elimination.Forest
}

// Run is the engine.
func (e *Engine) Run(job *engine.Job) {
	const orderBytes = 150 // for each vertex and edge, while an order is found and scheduled
	if !job.Reserve(orderBytes * int64(job.Graph.NumVertices()+job.Graph.NumEdges()) / 2) {
		e.logf("no dynamic program: %v", dp.ErrMemory)
		return
	}
	if e.Order != nil {
		e.consider(job, elimination.FromOrder(job.Graph, e.Order))
	} else {
		e.search(job)
	}
	if !job.Spend(0) {
		return
	}
	if e.forest == nil {
		e.logf("no dynamic program: found no decomposition of width %d or less", MaxWidth)
		return
	}
	e.logf("dynamic program on a decomposition of width %d, estimated at %.2g s", e.Width, e.Estimate/1e9)
	switch err := solve(job, e.forest); {
	case errors.Is(err, errUnsound):
		e.Fault = err
	case err != nil && !errors.Is(err, dp.ErrStopped):
		e.logf("the dynamic program gives way to the other methods: %v", err)
	}
	e.forest = nil
}

func (e *Engine) logf(format string, args ...any) {
	if e.Log != nil {
		e.Log(fmt.Sprintf(format, args...))
	}
}

const (
	// searchShare is the most that finding an order may cost, next to using it.
	searchShare   = 0.1
	maxSearchWork = 0.6e9
	firstSweeps   = 10
	// greedyTries is how often a graph may prove too wide before it is believed.
	greedyTries = 4
)

// search anneals greedy orders, each for longer than the last.
func (e *Engine) search(job *engine.Job) {
	start, sweeps := job.Spent(), firstSweeps
	allowance := func() float64 { return min(searchShare*e.Estimate, maxSearchWork) - float64(job.Spent()-start) }
	for try := 0; job.Spend(0) && (e.forest == nil && try < greedyTries || allowance() > 0); try++ {
		rule := elimination.NoisyFill
		if try == 0 {
			rule = elimination.MinFill
		}
		forest, complete := elimination.Greedy(job.Graph, rule, job.Rand, MaxWidth, job.Spend)
		if !complete {
			continue
		}
		tree := e.consider(job, forest)
		if tree == nil {
			return
		}
		sweeps = min(sweeps*3/2, int(allowance())/tree.SweepWork())
		if sweeps < firstSweeps {
			return
		}
		if tree.Anneal(job.Rand, sweeps, job.Spend) && tree.Work() < e.Estimate {
			e.keep(elimination.FromOrder(job.Graph, tree.Order()), tree.Work())
		}
	}
}

// consider keeps the forest if it is the best so far, and returns its tree if it has one.
func (e *Engine) consider(job *engine.Job, forest *elimination.Forest) *reshape.Tree {
	const cheapWidth, perState = 3, 200
	growth := classes[job.Class].growth
	var tree *reshape.Tree
	if forest.Width > cheapWidth {
		tree = reshape.New(job.Graph, forest, growth)
		job.Spend(100 * job.Graph.NumEdges())
	}
	if tree != nil {
		e.keep(forest, tree.Work())
		return tree
	}
	var bags [blocks.MaxBag]float64
	for _, v := range forest.Order {
		bags[len(forest.Later(v))]++
	}
	work := 0.0
	for width, count := range bags {
		work += count * perState * math.Pow(5, growth.Edges*float64(width))
	}
	e.keep(forest, work)
	return nil
}

func (e *Engine) keep(forest *elimination.Forest, work float64) {
	if forest.Width <= MaxWidth && (e.forest == nil || work < e.Estimate) {
		e.forest, e.Width, e.Estimate = forest, forest.Width, work
	}
}
