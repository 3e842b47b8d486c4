package localsearch

import (
	"math"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// state is a solution that can be changed by random moves. It keeps the
// weight and the work of its [base] up to date.
type state interface {
	load(m model.Model)
	// model returns the solution, with integers below twice the number of vertices.
	model() model.Model
	keeps(edge int32) bool
	// move tries to change the solution around v.
	move(v int32)
	// reorient changes how the solution is represented, and loses nothing.
	reorient()
	// commit marks the solution that rollBack returns to, if only moves came between.
	commit()
	rollBack()
}

// annealer drives a state. Its methods that return a bool report whether to go on.
type annealer struct {
	*base
	job   *engine.Job
	state state
	total int64
	mean  float64 // weight of an edge
	known int64   // the least cost that it has adopted or offered

	pass   int64 // the work of one pass over the graph, such as an offer
	credit int64 // the work that offers may still take

	all, region []int32
	inRegion    []bool
}

func newAnnealer(job *engine.Job) *annealer {
	g := job.Graph
	b := newBase(g, job.Rand)
	return &annealer{
		base: b, job: job, state: rulesByClass[job.Class].deletion(b),
		total: g.TotalUnits(), mean: job.TypicalCost(),
		pass: int64(20 * (b.n + g.NumEdges())), all: vertices(b.n), inRegion: make([]bool, b.n),
	}
}

func (a *annealer) cost() int64 { return a.total - a.kept }

// adopt goes back to the best solution, whichever engine found it.
func (a *annealer) adopt() {
	m := a.job.Bounds().Best
	if m == nil {
		m = first(a.job.Problem, a.job.Machine().Stopped)
	}
	a.state.load(m)
	a.known, a.credit = a.job.Bounds().Upper, 4*a.pass
}

// cool sweeps some vertices at a temperature that falls to cold times unit, and twice more with next to none.
func (a *annealer) cool(vertices []int32, unit, hot float64, sweeps int) bool {
	a.temperature = unit * hot
	step := math.Pow(cold/hot, 1/float64(sweeps))
	for i := range sweeps + 2 {
		if i >= sweeps {
			a.temperature = unit * frozen
		}
		if !a.sweep(vertices) {
			return false
		}
		a.temperature *= step
	}
	return true
}

// coolAll does the same for the whole graph, in a given amount of work.
func (a *annealer) coolAll(hot float64, work int64) bool {
	const sweepsPerReorient = 4
	for i, start := 1, a.job.Spent(); a.job.Spent() < start+work; i++ {
		a.temperature = a.mean * hot * math.Pow(cold/hot, float64(a.job.Spent()-start)/float64(work))
		if !a.sweep(a.all) {
			return false
		}
		if i%sweepsPerReorient == 0 {
			a.state.reorient()
		}
	}
	return a.cool(a.all, a.mean, cold, 1)
}

// sweep moves each vertex that has lost an edge. The others can only make
// room, so they move now and then.
func (a *annealer) sweep(vertices []int32) bool {
	const contentOdds = 6
	for _, v := range vertices {
		if a.draw(contentOdds) == 0 || !a.content(v) {
			a.state.move(v)
		}
		if a.credit > 0 {
			a.offer()
		}
		if a.work > 10_000 && !a.spend() {
			return false
		}
	}
	return a.spend()
}

// content reports whether v keeps all its edges.
func (a *annealer) content(v int32) bool {
	for _, e := range a.g.Incident(int(v)) {
		if a.work += 6; a.lost(e) {
			return false
		}
	}
	return true
}

func (a *annealer) lost(e int32) bool { return !a.state.keeps(e) && a.units(e) > 0 }

func (a *annealer) spend() bool {
	work := (a.work + 20) * 2 * slowdown(a.g)
	a.credit = min(a.credit+int64(a.work/16), 4*a.pass)
	a.work = 0
	return a.job.Spend(work)
}

// offer reports the current solution if it beats the best.
func (a *annealer) offer() {
	if a.cost() < a.job.Bounds().Upper {
		a.job.Offer(a.state.model())
		a.known, a.credit = a.job.Bounds().Upper, a.credit-a.pass
		a.work += int(a.pass)
	}
}
