package packing

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// forest is a bound, and the edges whose weight it uses up.
type forest struct {
	amount int64
	edges  []int32
}

// forestBound serves edge deletion. It counts the edges that lie on no short cycle: no
// triangle, and no 4-cycle either if the class allows those.
// The shortest cycle through a kept edge is
// induced, and the classes have no longer induced cycles, so a solution keeps
// only a forest of these edges. Circular arcs allow one more: each cycle of
// such edges goes round the circle, and a second would put a third arc on an
// overlap of the first.
func forestBound(job *engine.Job) forest {
	g, rules := job.Graph, rulesFor(job.Problem)
	if job.Kind != model.EdgeDeletion || rules.longestCycle == 0 {
		return forest{}
	}
	onCycle := shortCycleEdges(job, rules.longestCycle == 4)
	if onCycle == nil {
		return forest{}
	}
	edges := make([]int32, 0, len(onCycle))
	for e, short := range onCycle {
		if !short {
			edges = append(edges, int32(e))
		}
	}
	if g.Weighted() {
		slices.SortFunc(edges, func(a, b int32) int { return cmp.Compare(g.Units(int(b)), g.Units(int(a))) })
		job.Spend(100 * len(edges))
	}
	var amount int64
	trees, spare := newPartition(g.NumVertices()), rules.ring
	for _, e := range edges {
		switch {
		case trees.merge(g.Edge(int(e))):
		case spare:
			spare = false
		default:
			amount += g.Units(int(e))
		}
	}
	job.Spend(40 * len(edges))
	if amount == 0 {
		return forest{}
	}
	return forest{amount, edges}
}

// shortCycleEdges marks the edges on triangles and, if asked, on 4-cycles. It
// finds each cycle from its vertex of highest degree, so hubs cost little. It
// returns nil if stopped, or if the graph is too dense to have edges on none.
func shortCycleEdges(job *engine.Job, squares bool) []bool {
	g := job.Graph
	const maxWedgesPerEdge = 100
	wedges := 0
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		wedges += min(g.Degree(u), g.Degree(v))
	}
	if wedges/maxWedgesPerEdge > g.NumEdges() {
		return nil
	}
	onCycle := make([]bool, g.NumEdges())
	// By vertex: its edge to top, and the first path of two edges from top.
	type reach struct {
		neighborOf, edge int32
		pathFrom         int32
		path             [2]int32
	}
	reached := make([]reach, g.NumVertices())
	for top := range g.NumVertices() {
		stamp, work := int32(top+1), 20
		for i, u := range g.Neighbors(top) {
			reached[u].neighborOf, reached[u].edge = stamp, g.Incident(top)[i]
		}
		for i, u := range g.Neighbors(top) {
			if !below(g, int(u), top) {
				continue
			}
			for k, w := range g.Neighbors(int(u)) {
				r, path := &reached[w], [2]int32{g.Incident(top)[i], g.Incident(int(u))[k]}
				if r.neighborOf == stamp {
					onCycle[path[0]], onCycle[path[1]], onCycle[r.edge] = true, true, true
				}
				switch {
				case !squares || int(w) == top:
				case r.pathFrom == stamp:
					onCycle[path[0]], onCycle[path[1]], onCycle[r.path[0]], onCycle[r.path[1]] = true, true, true, true
				default:
					r.pathFrom, r.path = stamp, path
				}
			}
			work += 100 + 20*g.Degree(int(u))
		}
		if !job.Spend(work) {
			return nil
		}
	}
	return onCycle
}

func below(g *graph.Graph, u, v int) bool { return cmp.Or(g.Degree(u)-g.Degree(v), u-v) < 0 }

// partition is a union-find structure.
type partition []int32

func newPartition(n int) partition {
	p := make(partition, n)
	for v := range p {
		p[v] = int32(v)
	}
	return p
}

func (p partition) find(v int32) int32 {
	for p[v] != v {
		p[v] = p[p[v]]
		v = p[v]
	}
	return v
}

// merge joins the parts of u and v, and reports whether they were apart.
func (p partition) merge(u, v int) bool {
	a, b := p.find(int32(u)), p.find(int32(v))
	p[max(a, b)] = min(a, b)
	return a != b
}
