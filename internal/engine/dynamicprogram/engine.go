package dynamicprogram

import (
	"errors"
	"math"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/elimination/reshape"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/dense"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// MaxWidth is the widest order that the engine can run along.
const MaxWidth = blocks.MaxBag - 1

// Engine takes edge and vertex deletion in the classes that have a program.
var Engine = engine.Engine{
	Name:    "dynamic-program",
	Takes:   func(p *problem.Problem) bool { return classes[p.Class] != nil && !p.Kind.AddsEdges() },
	Run:     Run,
	Share:   share,
	Outlook: outlook,
}

// isNarrow reports whether the width is so small that the program will finish, about when it expects to.
func isNarrow(s engine.Standing) bool { return s.Width >= 0 && s.Width <= dense.MaxWidth }

// misjudged reports whether the estimate is so far off that it says nothing, as around hubs with many common neighbours.
func misjudged(s engine.Standing) bool {
	const grace, factor = 500e6, 10
	return float64(s.Spent) > grace+factor*s.Estimate
}

func outlook(s engine.Standing) engine.Outlook {
	const (
		start, startPerEdge, longestStart = 10e6, 3e3, 50e6
		// A short run on a narrow graph is not worth a race.
		shortRun = 250e6
		// patience is how far the program may overrun its estimate before that is doubted.
		patience = 3
	)
	edges := float64(s.Problem.Graph.NumEdges())
	switch work := max(s.Estimate, float64(s.Spent)/patience, float64(s.Expected)); {
	case work < start+min(startPerEdge*edges, longestStart) || isNarrow(s) && work < shortRun:
		return engine.Imminent
	case work < reachOf(s.Problem) && !misjudged(s) || isNarrow(s):
		return engine.InReach
	}
	return engine.Distant
}

func share(s engine.Standing) float64 {
	const hopeless = 30e9 // for one table
	switch {
	case isNarrow(s):
		return 8
	case outlook(s) < engine.Distant:
		return 1
	case s.Expected > hopeless || s.Estimate > 10*hopeless:
		return 0.03
	case s.Width >= 0 && !misjudged(s) && max(s.Estimate, float64(s.Spent+s.Expected)) < fewSeconds:
		return 0.6
	}
	return 0.2
}

// choice is the best elimination order and program so far, and the work that they are expected to take.
type choice struct {
	program program
	forest  *elimination.Forest
	work    float64
}

// Run finds an order, unless it is given one, and runs the program along it.
func Run(job *engine.Job) {
	var e choice
	if job.Graph.NumVertices() == 0 {
		job.Offer(model.Model{})
		return
	}
	const orderBytes = 150 // for each vertex and edge, while an order is found and scheduled
	if !job.Reserve(orderBytes * int64(job.Graph.NumVertices()+job.Graph.NumEdges()) / 2) {
		job.Logf("no dynamic program: %v", dp.ErrMemory)
		return
	}
	if job.Order != nil {
		if given := elimination.FromOrder(job.Graph, job.Order); given.Width <= MaxWidth {
			e.consider(job, given)
		}
	}
	if e.forest == nil {
		e.search(job)
	}
	if !job.Spend(0) {
		return
	}
	if e.forest == nil {
		job.Logf("no dynamic program: found no decomposition of width %d or less", MaxWidth)
		return
	}
	job.Logf("dynamic program on a decomposition of width %d, estimated at %.2g s", e.forest.Width, e.work/1e9)
	switch err := e.solve(job); {
	case errors.Is(err, dp.ErrUnsound):
		job.Fail(err)
	case err != nil && !errors.Is(err, dp.ErrStopped):
		job.Logf("the dynamic program gives way to the other methods: %v", err)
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
func (e *choice) search(job *engine.Job) {
	start, sweeps := job.Spent(), firstSweeps
	allowance := func() float64 { return min(searchShare*e.work, maxSearchWork) - float64(job.Spent()-start) }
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
		if tree.Anneal(job.Rand, sweeps, job.Spend) && tree.Work() < e.work {
			e.keep(job, choice{classes[job.Class].program, elimination.FromOrder(job.Graph, tree.Order()), tree.Work()})
		}
	}
}

// consider keeps the forest if it is the best so far, and returns its tree if that is worth annealing.
func (e *choice) consider(job *engine.Job, forest *elimination.Forest) *reshape.Tree {
	const cheapWidth = 3
	m, growth := classes[job.Class], growthOf(job.Problem)
	if forest.Width > cheapWidth {
		job.Spend(100 * job.Graph.NumEdges())
		if tree := reshape.New(job.Graph, forest, growth); tree != nil {
			e.keep(job, choice{m.program, forest, tree.Work()})
			return tree
		}
	}
	if forest.Width < cheapWidth || forest.Width == cheapWidth && !hasHub(job.Graph) {
		e.keep(job, choice{m.program, forest, workWithoutHubs(forest, growth)})
		return nil
	}
	e.keep(job, choice{m.program, forest, reshape.Estimate(job.Graph, forest, growth, job.Spend)})
	if forest.Width == dense.MaxWidth && m.dense != nil && dense.Takes(job.Problem) {
		e.keep(job, choice{&dense.Program{Geometry: m.dense}, forest, m.dense.Estimate(forest)})
	}
	return nil
}

func hasHub(g *graph.Graph) bool {
	const hubDegree = 8
	for v := range g.NumVertices() {
		if g.Degree(v) >= hubDegree {
			return true
		}
	}
	return false
}

// workWithoutHubs goes by the sizes of the bags alone, which is enough where no join is large.
func workWithoutHubs(forest *elimination.Forest, growth reshape.Growth) (work float64) {
	const perState = 200
	var bags [blocks.MaxBag]float64
	for _, v := range forest.Order {
		bags[len(forest.Later(v))]++
	}
	for width, count := range bags {
		work += count * perState * math.Pow(5, growth.Edges*float64(width))
	}
	return work
}

func (e *choice) keep(job *engine.Job, other choice) {
	if other.forest.Width <= MaxWidth && (e.forest == nil || other.work < e.work) {
		*e = other
		job.UseWidth(e.forest.Width)
		job.Estimate(e.work)
	}
}
