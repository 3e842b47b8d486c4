package localsearch

import (
	"math"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// state is a model that can be changed by random moves. It keeps the
// weight and the work of its [base] up to date.
type state interface {
	load(m model.Model)
	// model returns the solution, with integers below twice the number of vertices.
	model() model.Model
	keeps(edge int32) bool
	// settled reports whether v is known to have nothing to gain.
	settled(v int32) bool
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
	schedule
	job   *engine.Job
	rules *rules
	state state
	tuned bool    // the state is one for edge deletion
	pairs *pairs  // the state, if it is of that type
	shift int     // how many bits the state's costs have lost
	total int64   // the cost when nothing is kept
	mean  float64 // cost of a change
	known int64   // the least cost that it has adopted or offered

	pass   int64 // the work of one pass over the graph, such as an offer
	credit int64 // the work that offers may still take

	all, region []int32
	inRegion    []bool
}

func newAnnealer(job *engine.Job) *annealer {
	g := job.Graph
	a := &annealer{
		schedule: schedule{scope: 1},
		base:     newBase(g, job.Rand), job: job, rules: rulesByClass[job.Class], mean: job.TypicalCost(),
		pass: int64(20 * (g.NumVertices() + g.NumEdges())), all: vertices(g.NumVertices()), inRegion: make([]bool, g.NumVertices()),
	}
	switch {
	case job.IsPlainDeletion() && a.rules.deletion != nil:
		a.state, a.tuned, a.total = a.rules.deletion(a.base), true, g.TotalUnits()
	case a.rules.spans && spansTake(job.Problem):
		a.state = newSpans(a.base, job.Problem)
	case job.Kind.DeletesVertices():
		c := newPrices(job.Problem)
		a.state, a.shift = newInduced(a.base, c, a.rules.layout), c.shift
	default:
		a.pairs = newPairs(a.base, newPrices(job.Problem), a.rules.layout)
		a.state, a.shift = a.pairs, a.pairs.prices.shift
	}
	a.mean = max(1, math.Ldexp(a.mean, -a.shift))
	return a
}

func (a *annealer) cost() int64 { return a.total - a.kept }

// best returns a best solution, or nil.
func (a *annealer) best() model.Model {
	if a.latest != nil && a.latestCost == a.job.Bounds().Upper {
		return a.latest
	}
	return a.job.Bounds().Best
}

// adopt goes back to the best solution, whichever engine found it, or else to a greedy model.
func (a *annealer) adopt() {
	m := a.best()
	if m == nil {
		m = first(a.job.Problem, a.job.Machine().Stopped)
	}
	if m == nil {
		m = a.rules.apart(a.g, a.job.Rand.Perm(a.n))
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

// coolAll does the same for the whole graph, in a given amount of work. Where it
// can, it lets forbidden changes start cheap, so that the state can pass through them.
func (a *annealer) coolAll(hot float64, work int64) bool {
	const sweepsPerReorient, stiffening = 4, 10
	soft := a.pairs != nil && (a.job.Constrained() || a.job.Kind != model.Editing) && a.draw(4) > 0
	penalty := a.mean * a.between(1, 3*max(1, hot))
	for i, start := 0, a.job.Spent(); a.job.Spent() < start+work; i++ {
		done := float64(a.job.Spent()-start) / float64(work)
		a.temperature = a.mean * cooling(hot, done)
		if soft && i%sweepsPerReorient == 0 {
			a.pairs.setPenalty(int64(min(math.Ceil(penalty*math.Pow(stiffening, done)), float64(a.pairs.prices.hard/2))))
		}
		if !a.sweep(a.all) {
			return false
		}
		if (i+1)%sweepsPerReorient == 0 {
			a.state.reorient()
		}
	}
	if soft {
		a.pairs.setPenalty(a.pairs.prices.hard)
	}
	return a.cool(a.all, a.mean, cold, 1)
}

// cooling returns the temperature once a part of the work is done. It spends
// most on the first tenfold fall, below which little changes any more.
func cooling(hot, done float64) float64 {
	const slowPart, slowFall = 0.85, 10
	knee := hot / slowFall
	switch {
	case knee < cold:
		return hot * math.Pow(cold/hot, done)
	case done < slowPart:
		return hot * math.Pow(knee/hot, done/slowPart)
	}
	return knee * math.Pow(cold/knee, (done-slowPart)/(1-slowPart))
}

// sweep moves each vertex that is not settled. The others can only make
// room, so they move now and then.
func (a *annealer) sweep(vertices []int32) bool {
	const settledOdds = 6
	for _, v := range vertices {
		if a.draw(settledOdds) == 0 || !a.state.settled(v) {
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

func (a *annealer) lost(e int32) bool { return !a.state.keeps(e) && a.units(e) > 0 }

func (a *annealer) spend() bool {
	work := (a.work + 20) * 2 * slowdown(a.g)
	a.credit = min(a.credit+int64(a.work/16), 4*a.pass)
	a.work = 0
	return a.job.Spend(work)
}

// offer reports the current solution if it beats the best.
func (a *annealer) offer() {
	if a.cost() > (a.job.Bounds().Upper-1)>>a.shift || a.pairs != nil && a.pairs.prices.penalty < a.pairs.prices.hard {
		return
	}
	// The job takes it on trust that a model adds no edge where none may be added.
	if m := a.state.model(); a.pairs == nil || a.job.Kind.AddsEdges() || !addsEdges(a.job.Problem, m) {
		a.job.Offer(m)
	}
	a.known, a.credit = a.job.Bounds().Upper, a.credit-a.pass
	a.work += int(a.pass)
}
