package localsearch

import (
	"iter"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
)

// prices turns the costs of a problem into numbers that can be summed freely.
// A forbidden change gets a penalty. The other costs stay as they are, unless
// they are so large that they must lose their last bits to leave it room.
type prices struct {
	p       *problem.Problem
	shift   int   // how many bits they lose
	penalty int64 // at most hard
	hard    int64 // a penalty that outweighs what a move can gain
}

func newPrices(p *problem.Problem) *prices {
	const leastRatio, fullRatio = 1 << 6, 1 << 30 // of the hard penalty to the dearest cost
	dearest, forbidden := survey(p)
	c, room := &prices{p: p}, float64(graph.MaxUnits)/(forbidden+1)
	for ; forbidden > 0 && dearest > 1 && dearest*leastRatio > room; dearest /= 2 {
		c.shift++
	}
	c.hard = int64(min(room, dearest*fullRatio))
	c.penalty = c.hard
	return c
}

// survey returns at least the dearest allowed cost, and at least the number of forbidden changes.
func survey(p *problem.Problem) (dearest, forbidden float64) {
	dearest = 1
	note := func(cost int64, size, count float64) {
		if cost == problem.Forbidden {
			forbidden += count
		} else {
			dearest = max(dearest, float64(cost)*size)
		}
	}
	if p.Kind.DeletesVertices() {
		for v := range p.Graph.NumVertices() {
			note(p.VertexCost(v), 1, 1)
		}
		return dearest, forbidden
	}
	var largest, sum float64
	for v := range p.Graph.NumVertices() {
		largest, sum = max(largest, float64(p.Size(v))), sum+float64(p.Size(v))
		for _, u := range p.Listed(v) {
			note(p.AddCost(v, int(u)), 1, 1)
		}
	}
	for e := range p.Graph.NumEdges() {
		note(p.DeleteCost(e), 1, 1)
	}
	note(p.DefaultAddCost(), largest, sum*sum)
	return dearest, forbidden
}

func (c *prices) of(cost int64) int64 {
	if cost == problem.Forbidden {
		return c.penalty
	}
	return cost >> c.shift
}

// rate returns what v pays to meet a vertex, for each unit of that one's size.
func (c *prices) rate(v int32) int64 { return c.of(c.p.DefaultAddCost()) * c.p.Size(int(v)) }

// bonuses yields the neighbours of v and its listed partners, each with what
// meeting it is worth beyond the rate. So no other pair needs a look.
func (c *prices) bonuses(v int32) iter.Seq2[int32, int64] {
	return func(yield func(int32, int64) bool) {
		p, rate := c.p, c.rate(v)
		edges := p.Graph.Incident(int(v))
		for i, u := range p.Graph.Neighbors(int(v)) {
			if !yield(u, rate*p.Size(int(u))+c.of(p.DeleteCost(int(edges[i])))) {
				return
			}
		}
		for _, u := range p.Listed(int(v)) {
			if !yield(u, rate*p.Size(int(u))-c.of(p.AddCost(int(v), int(u)))) {
				return
			}
		}
	}
}
