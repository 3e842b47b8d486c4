package localsearch

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// exchanger improves a deletion of vertices or edges with the recogniser alone.
// It restores a deleted item, if need be in exchange for one nearby that is no
// dearer. A step is slow, but it sees all models of the graph and not just one.
type exchanger struct {
	job      *engine.Job
	vertices bool    // the items are vertices, not edges
	gone     []bool  // by item
	deleted  []int32 // the items that are gone
	ball     []int32
	index    []int32 // by vertex: 1 + its place in the ball
}

func newExchanger(job *engine.Job, m model.Model) *exchanger {
	g := job.Graph
	x := &exchanger{
		job: job, vertices: job.Kind.DeletesVertices(),
		gone: make([]bool, max(g.NumVertices(), g.NumEdges())), index: make([]int32, g.NumVertices()),
	}
	for c := range job.Changes(m) {
		item := int(c.U)
		if !x.vertices {
			item, _ = g.FindEdge(int(c.U), int(c.V))
		}
		x.gone[item], x.deleted = true, append(x.deleted, int32(item))
	}
	return x
}

// run returns a model after about so much work, or nil if the job has been stopped.
func (x *exchanger) run(work int64) model.Model {
	for end := x.job.Spent() + work; len(x.deleted) > 0 && x.job.Spent() < end; {
		if x.try(x.job.Rand.IntN(len(x.deleted))); !x.job.Spend(100) {
			break
		}
	}
	return x.model()
}

func (x *exchanger) cost(item int32) int64 {
	if x.vertices {
		return x.job.VertexCost(int(item))
	}
	return x.job.DeleteCost(int(item))
}

// try restores the ith deleted item if it can.
func (x *exchanger) try(i int) {
	item := x.deleted[i]
	centre := item
	if !x.vertices {
		u, v := x.job.Graph.Edge(int(item))
		centre = int32([2]int{u, v}[x.job.Rand.IntN(2)])
	}
	if x.gone[item] = false; x.fits(centre) {
		last := len(x.deleted) - 1
		x.deleted[i], x.deleted = x.deleted[last], x.deleted[:last]
		return
	}
	const tries = 3
	for range tries {
		other := x.nearby(centre)
		if other == none || other == item || x.cost(other) > x.cost(item) {
			continue
		}
		if x.gone[other] = true; x.fits(centre) {
			x.deleted[i] = other
			return
		}
		x.gone[other] = false
	}
	x.gone[item] = true
}

// item returns what decides whether the ith edge at v is there.
func (x *exchanger) item(v int32, i int) int32 {
	if x.vertices {
		return x.job.Graph.Neighbors(int(v))[i]
	}
	return x.job.Graph.Incident(int(v))[i]
}

// nearby returns the item at the end of a short random walk, or none.
func (x *exchanger) nearby(v int32) int32 {
	g, r, item := x.job.Graph, x.job.Rand, int32(none)
	for step := 0; g.Degree(int(v)) > 0 && (step == 0 || r.IntN(2) == 0); step++ {
		if i := r.IntN(g.Degree(int(v))); !x.gone[x.item(v, i)] {
			item, v = x.item(v, i), g.Neighbors(int(v))[i]
		}
	}
	return item
}

// fits reports whether the component of v is in the class. Small balls come first, since most that are not show it there.
func (x *exchanger) fits(v int32) bool {
	const firstBall, growth = 12, 4
	for size := firstBall; ; size *= growth {
		g := x.around(v, size)
		if _, ok, _ := recognize.ModelWithin(g, x.job.Class, x.job.Spend); !ok || g.NumVertices() < size {
			return ok
		}
	}
}

// around returns what is left of the graph on up to so many vertices closest to v.
func (x *exchanger) around(v int32, size int) *graph.Graph {
	g, work := x.job.Graph, 1000
	var edges [][2]int
	x.ball, x.index[v] = append(x.ball[:0], v), 1
	for at := 0; at < len(x.ball); at++ {
		v := x.ball[at]
		for i, u := range g.Neighbors(int(v)) {
			if work += 30; x.gone[x.item(v, i)] {
				continue
			}
			if x.index[u] == 0 && len(x.ball) < size {
				x.ball = append(x.ball, u)
				x.index[u] = int32(len(x.ball))
			}
			if int(x.index[u]) > at+1 {
				edges = append(edges, [2]int{at, int(x.index[u]) - 1})
			}
		}
	}
	for _, u := range x.ball {
		x.index[u] = 0
	}
	x.job.Spend(work)
	ball, _ := graph.New(len(x.ball), edges) // its vertices are in range
	return ball
}

func (x *exchanger) model() model.Model {
	left := x.job.Graph.Filter(func(e int) bool {
		if u, v := x.job.Graph.Edge(e); x.vertices {
			return !x.gone[u] && !x.gone[v]
		}
		return !x.gone[e]
	})
	m, ok, _ := recognize.ModelWithin(left, x.job.Class, x.job.Spend)
	if !ok {
		return nil
	}
	for v := range m {
		if x.vertices && x.gone[v] {
			m[v] = model.Removed()
		}
	}
	return m
}

// exchanges reports whether an [exchanger] takes the job. It looks at one component at a time.
func exchanges(job *engine.Job) bool {
	return !job.Kind.AddsEdges() && !job.Graph.TwoMode() && class.Of(job.Class).ClosedUnder(class.DisjointUnion)
}
