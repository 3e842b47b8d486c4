package localsearch

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Temperatures, as multiples of an edge's weight.
const (
	frozen  = 0.015 // only breaks ties
	cold    = 0.12  // now and then gives up an edge
	warm    = 0.3
	hottest = 3 // in a small region
)

// polish improves a solution that has just been loaded.
func (a *annealer) polish(work int64) bool { return a.cool(a.all, a.mean, cold, 4) && a.refine(work) }

// melting returns the temperature at which the solution loses its shape. The
// more edges hold a vertex in place the higher it is, and hubs count for more.
func (a *annealer) melting() float64 {
	const perNeighbor, inCompletion = 0.16, 3
	if a.job.Kind.DeletesVertices() {
		return warm
	}
	degree := a.heavyDegree()
	if a.job.Kind == model.Completion {
		degree = inCompletion * (degree + min(2*float64(a.cost())/a.mean/float64(a.n), float64(a.n)))
	}
	return max(warm, perNeighbor*degree)
}

// heavyDegree returns the root mean square of the degrees.
func (a *annealer) heavyDegree() float64 {
	var squares float64
	for v := range a.n {
		squares += float64(a.g.Degree(v)) * float64(a.g.Degree(v))
	}
	return math.Sqrt(squares / float64(a.n))
}

// reheat anneals the whole solution, from a temperature that leaves it its shape.
func (a *annealer) reheat(work int64) bool {
	return a.coolAll(max(warm, a.melting()*a.between(0.2, 0.6)), work) && a.refine(work/2)
}

// melt anneals it from one that does not. That needs time, and pays for it on dense graphs.
func (a *annealer) melt(work int64) bool {
	return a.coolAll(a.melting()*a.between(0.7, 2), 4*work) && a.refine(work)
}

// restart anneals from random orders, for a short while each.
func (a *annealer) restart(work int64) bool {
	hot := a.melting()
	for end := a.job.Spent() + 2*work; a.job.Spent() < end; a.offer() {
		a.state.load(withoutLostEdges(a.job.Problem, a.rules.apart(a.g, a.job.Rand.Perm(a.n))))
		brief := int64(a.between(float64(firstPasses*a.pass), float64(work)))
		if !a.coolAll(max(warm, hot*a.between(0.4, 3)), brief) || !a.refine(brief/2) {
			return false
		}
	}
	return true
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
	region := a.ball(int(a.between(6, 40*a.scope)), int32(u), int32(v))
	a.state.commit()
	unit := a.mean
	if a.tuned {
		unit = float64(max(1, a.units(seed)))
	}
	more := a.cool(region, unit, a.between(warm, hottest*math.Sqrt(a.scope)), int(a.between(2, 12*math.Sqrt(a.scope))))
	if a.kept < kept {
		a.state.rollBack()
	}
	return more
}

// promote lets one vertex, or two with a common neighbour, keep all edges, anneals around them,
// and takes that back if it ends worse. Single moves cannot trade one hub for
// another, since a hub gains nothing until its neighbours have gathered.
func (a *annealer) promote(work int64) bool {
	for end := a.job.Spent() + work; a.job.Spent() < end; {
		kept, before := a.kept, a.state.model()
		other, hub := a.g.Edge(int(a.lostEdge()))
		if a.g.Degree(other) > a.g.Degree(hub) {
			other, hub = hub, other
		}
		hubs := []int{hub}
		if second := a.anyOf(a.g.Neighbors(other)); a.rules.overlaps && second != hub && a.draw(2) == 0 {
			hubs, other = append(hubs, second), second
		}
		a.state.load(spanning(a.job.Problem, before, hubs))
		region := a.ball(int(float64(a.g.Degree(hub)+a.g.Degree(other))*a.between(1, 4)), int32(hub), int32(other))
		if !a.cool(region, a.mean, a.between(warm, 1), int(a.between(2, 8))) {
			return false
		}
		// Large hubs tear much that a second, slower cooling can mend.
		const edgesPerFlaw, slowSweeps = 20, 20
		near := a.mean * float64(a.g.Degree(hub)+a.g.Degree(other)) / edgesPerFlaw
		if lost := float64(kept - a.kept); lost > 0 && lost < near && !a.cool(region, a.mean, 2*warm, slowSweeps) {
			return false
		}
		if a.kept < kept {
			a.state.load(before)
		}
	}
	return true
}

func (a *annealer) anyOf(vertices []int32) int { return int(vertices[a.draw(len(vertices))]) }

// spanning returns m with the neighbours of one or two hubs moved to one side,
// those that they share in the middle, and each hub across its own.
func spanning(p *problem.Problem, m model.Model, hubs []int) model.Model {
	width := 2*len(m) + 1 // of a copy of the line, with room for the hubs' ends
	m = slices.Clone(m)
	for i, hub := range hubs {
		for _, u := range p.Graph.Neighbors(hub) {
			block := 1
			if i == 1 {
				block = 3 - 2*(m[u][0]/width)
			}
			m[u] = model.Object{m[u][0] + block*width, m[u][1] + block*width}
		}
	}
	m[hubs[0]] = model.Object{width - 1, 3*width - 1}
	if last := hubs[len(hubs)-1]; last != hubs[0] {
		m[last] = model.Object{2*width - 1, 4*width - 1}
		if p.Graph.HasEdge(hubs[0], last) && !p.Class.Meet(m[hubs[0]], m[last]) { // segments, which must lean apart to cross
			m[last] = model.Object{4*width - 1, 2*width - 1}
		}
	}
	return m
}

// between returns a random number whose logarithm is spread evenly.
func (a *annealer) between(low, high float64) float64 {
	return low * math.Pow(high/low, a.job.Rand.Float64())
}

// lostEdge returns a random deleted edge, or any edge if those are too rare to
// hit. While there is no solution, it looks first for one that has to stay.
func (a *annealer) lostEdge() (e int32) {
	const tries = 1000
	urgent := a.job.Bounds().Best == nil && a.job.Constrained() && !a.job.Kind.DeletesVertices() && a.draw(2) == 0
	for try := range tries {
		a.work += 10
		e = int32(a.draw(a.g.NumEdges()))
		if urgent && try < tries/2 && a.job.DeleteCost(int(e)) != problem.Forbidden {
			continue
		}
		if a.lost(e) || !urgent && a.job.Kind == model.Completion {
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
