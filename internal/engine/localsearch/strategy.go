package localsearch

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// Temperatures, as multiples of an edge's weight.
const (
	frozen  = 0.015 // only breaks ties
	cold    = 0.12  // now and then gives up an edge
	warm    = 0.3
	melting = 3
)

// schedule is where an annealer stands in its round of strategies.
type schedule struct {
	strategies []strategy
	next       int
	repeats    int
	budget     float64
}

func (a *annealer) run() {
	defer a.offer()
	for more := a.begin(); more; {
		more = a.turn()
	}
}

func (a *annealer) begin() bool {
	const firstPasses = 150
	a.schedule = schedule{strategies: a.suitable(), budget: float64(firstPasses * a.pass)}
	a.adopt()
	return a.polish(int64(a.budget))
}

// turn runs the next strategy. One that improves the best solution goes again, and each round gets more work.
func (a *annealer) turn() bool {
	const growth, maxRepeats = 1.3, 3
	upper := a.job.Bounds().Upper
	if a.cost() > upper>>a.shift && a.job.Bounds().Best != nil {
		a.adopt()
	}
	more := a.strategies[a.next](int64(a.budget))
	a.offer()
	if a.repeats++; a.repeats == maxRepeats || a.job.Bounds().Upper == upper {
		if a.next, a.repeats = (a.next+1)%len(a.strategies), 0; a.next == 0 {
			a.budget *= growth
		}
	}
	return more
}

// strategy does about so much work.
type strategy func(work int64) bool

func (a *annealer) suitable() []strategy {
	const smallPass = 1_000_000 // beyond this, strategies that rebuild everything do not pay
	strategies := append(a.borrowed(), a.reheat, a.refine)
	if a.pass <= smallPass {
		if strategies = append(strategies, a.restart); a.tuned {
			strategies = append(strategies, a.promote)
		}
	}
	return strategies
}

// polish improves a solution that has just been loaded.
func (a *annealer) polish(work int64) bool { return a.cool(a.all, a.mean, cold, 4) && a.refine(work) }

// softening returns the temperature at which the solution starts to flow. The more
// edges hold each vertex in place, the higher it is.
func (a *annealer) softening() float64 {
	edges, spread := float64(a.g.NumEdges()), 1.0
	switch {
	case a.tuned:
		edges = min(edges, float64(a.kept)/a.mean)
	case a.job.Kind.DeletesVertices():
		return warm
	case !a.job.Kind.DeletesEdges():
		edges += min(float64(a.cost())/a.mean, float64(a.n)*float64(a.n)/2)
		fallthrough
	default:
		spread = a.between(0.5, 2)
	}
	return spread * warm * math.Pow(max(1, edges/float64(a.n)), 0.8)
}

// reheat anneals the whole solution.
func (a *annealer) reheat(work int64) bool {
	return a.coolAll(a.softening(), work) && a.refine(work/2)
}

// restart anneals from a random order.
func (a *annealer) restart(work int64) bool {
	hot := a.softening() * a.between(1, 4)
	a.state.load(withoutLostEdges(a.job.Problem, a.rules.apart(a.g, a.job.Rand.Perm(a.n))))
	return a.coolAll(hot, work) && a.refine(work/2)
}

// refine anneals one small region after another, and takes back each attempt
// that ends worse. Cooling the whole graph leaves some regions unlucky each
// time; here the luck adds up.
func (a *annealer) refine(work int64) bool {
	const passesPerReorient = 20
	for end := a.job.Spent() + work; a.job.Spent() < end; a.state.reorient() {
		if a.job.Bounds().Upper < a.known {
			a.adopt()
		}
		for pause := min(end, a.job.Spent()+passesPerReorient*a.pass); a.job.Spent() < pause; {
			if !a.retry() {
				return false
			}
		}
		if !a.drift(min(passesPerReorient*a.pass, work/4)) {
			return false
		}
	}
	return true
}

// drift makes only moves that lose nothing. They let a flaw wander further than any region reaches.
func (a *annealer) drift(work int64) bool {
	a.temperature = a.mean * frozen / 1000
	for end := a.job.Spent() + work; a.job.Spent() < end; {
		if !a.sweep(a.all) {
			return false
		}
	}
	return true
}

// retry anneals a region around a deleted edge, with a random size, temperature and pace.
func (a *annealer) retry() bool {
	seed, kept := a.lostEdge(), a.kept
	u, v := a.g.Edge(int(seed))
	region := a.ball(int(a.between(6, 40)), int32(u), int32(v))
	a.state.commit()
	unit := a.mean
	if a.tuned {
		unit = float64(max(1, a.units(seed)))
	}
	more := a.cool(region, unit, a.between(warm, melting), int(a.between(2, 12)))
	if a.kept < kept {
		a.state.rollBack()
	}
	return more
}

// promote lets one vertex after another keep all its edges, anneals around it,
// and takes that back if it ends worse. Single moves cannot trade one hub for
// another, since a hub gains nothing until its neighbours have gathered.
func (a *annealer) promote(work int64) bool {
	for end := a.job.Spent() + work; a.job.Spent() < end; {
		kept, before := a.kept, a.state.model()
		other, hub := a.g.Edge(int(a.lostEdge()))
		if a.g.Degree(other) > a.g.Degree(hub) {
			other, hub = hub, other
		}
		a.state.load(spanning(a.g, before, hub))
		region := a.ball(int(float64(a.g.Degree(hub))*a.between(1, 4)), int32(hub), int32(other))
		if !a.cool(region, a.mean, a.between(warm, 1), int(a.between(2, 8))) {
			return false
		}
		if a.kept < kept {
			a.state.load(before)
		}
	}
	return true
}

// spanning returns m with the neighbours of v moved to one side, and v across them all.
func spanning(g *graph.Graph, m model.Model, v int) model.Model {
	shift := 2*len(m) + 1
	m = slices.Clone(m)
	for _, u := range g.Neighbors(v) {
		m[u] = model.Object{m[u][0] + shift, m[u][1] + shift}
	}
	m[v] = model.Object{shift - 1, 2*shift - 1}
	return m
}

// between returns a random number whose logarithm is spread evenly.
func (a *annealer) between(low, high float64) float64 {
	return low * math.Pow(high/low, a.job.Rand.Float64())
}

// lostEdge returns a random deleted edge, or any edge if those are too rare to hit.
func (a *annealer) lostEdge() (e int32) {
	for range 1000 {
		a.work += 10
		if e = int32(a.draw(a.g.NumEdges())); a.lost(e) || a.job.Kind == model.Completion {
			break
		}
	}
	return e
}

// ball returns vertices around the ends of an edge, by a breadth-first search.
func (a *annealer) ball(size int, u, v int32) []int32 {
	ball := append(a.region[:0], u, v)
	a.inRegion[u], a.inRegion[v] = true, true
	for i := 0; i < len(ball) && len(ball) < size; i++ {
		neighbors := a.g.Neighbors(int(ball[i]))
		start := a.draw(len(neighbors))
		for k := 0; k < len(neighbors) && len(ball) < size; k++ {
			if x := neighbors[(start+k)%len(neighbors)]; !a.inRegion[x] {
				a.inRegion[x], ball = true, append(ball, x)
			}
		}
	}
	for _, x := range ball {
		a.inRegion[x] = false
	}
	a.region = ball
	a.work += 200 + 20*len(ball)
	return ball
}
