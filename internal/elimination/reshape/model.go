package reshape

import (
	"math"
	"math/bits"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
)

// Growth says how a class's tables grow. Each vertex of the bag multiplies the
// states by a factor: one for having edges to forgotten vertices, and one for
// having them in triangles with other vertices of the bag. The figures are
// fitted to measured tables.
type Growth struct {
	// Scale is the states of a table without any factor.
	Scale float64
	// Edges is the power that the first factor is raised to.
	Edges float64
	// Triangles is the second factor for a single edge.
	Triangles float64
	// Cliques is the power of the number of such edges that the second factor grows with.
	Cliques float64
}

// load counts some edges of one vertex.
type load struct{ edges, inTriangles int32 }

func (l load) plus(other load) load {
	return load{l.edges + other.edges, l.inTriangles + other.inTriangles}
}

// rim is the vertices that have edges both inside and outside a subtree, in
// increasing order, each with its edges inside.
type rim struct {
	vertices [blocks.MaxBag]int32
	loads    [blocks.MaxBag]load
	count    int
	states   float64
}

func (r *rim) members() []int32 { return r.vertices[:r.count] }

func (r *rim) add(v int32, l load) {
	at, found := slices.BinarySearch(r.members(), v)
	if !found {
		copy(r.vertices[at+1:], r.vertices[at:r.count])
		copy(r.loads[at+1:], r.loads[at:r.count])
		r.vertices[at], r.loads[at] = v, load{}
		r.count++
	}
	r.loads[at] = r.loads[at].plus(l)
}

// sketch is a set of vertices that confuses those 256 apart, which an estimate can bear.
type sketch [4]uint64

func (s *sketch) add(v int32) { s[v>>6&3] |= 1 << (v & 63) }

func (s *sketch) common(t *sketch) (count int) {
	for i := range s {
		count += bits.OnesCount64(s[i] & t[i])
	}
	return count
}

// model estimates tables and the work of making them.
type model struct {
	graph                      *graph.Graph
	scale                      float64
	edgeFactor, triangleFactor [32]float64
	// partners holds, for each vertex in a triangle, the others in those triangles.
	partners []*sketch
}

func newModel(g *graph.Graph, growth Growth) model {
	m := model{graph: g, scale: growth.Scale, partners: make([]*sketch, g.NumVertices())}
	for count := 1; count < len(m.edgeFactor); count++ {
		m.edgeFactor[count] = math.Pow(2.35+0.3*math.Log(float64(count)), growth.Edges)
		m.triangleFactor[count] = growth.Triangles * math.Pow(float64(count), growth.Cliques)
	}
	m.triangleFactor[0] = 1
	m.edgeFactor[1] = math.Pow(2.07, growth.Edges)
	return m
}

// loadOf returns the load of the edge uv, and notes its ends as partners if it is in a triangle.
func (m *model) loadOf(u, v int32) load {
	g := m.graph
	if g.Degree(int(v)) < g.Degree(int(u)) {
		u, v = v, u
	}
	if !slices.ContainsFunc(g.Neighbors(int(u)), func(x int32) bool { return g.HasEdge(int(x), int(v)) }) {
		return load{edges: 1}
	}
	for _, pair := range [...][2]int32{{u, v}, {v, u}} {
		if m.partners[pair[0]] == nil {
			m.partners[pair[0]] = new(sketch)
		}
		m.partners[pair[0]].add(pair[1])
	}
	return load{1, 1}
}

func (m *model) statesOf(r *rim) float64 {
	const most = len(m.edgeFactor) - 1
	var members sketch
	for _, v := range r.members() {
		members.add(v)
	}
	states := m.scale
	for i, l := range r.loads[:r.count] {
		states *= m.edgeFactor[min(int(l.edges), most)]
		if l.inTriangles > 0 {
			states *= m.triangleFactor[min(int(l.inTriangles), 3*m.partners[r.vertices[i]].common(&members), most)]
		}
	}
	return states
}

// perState is the work of making one state of a table.
const perState = 1500

// join writes the rim of two subtrees together, and returns the work of
// joining their tables, which is infinite if their bag is too large.
func (m *model) join(out, a, b *rim) (work float64) {
	const perPair, compatible = 200, 0.8
	pairs, finished := a.states*b.states, false
	out.count = 0
	for i, j := 0, 0; i < a.count || j < b.count; out.count++ {
		if out.count == blocks.MaxBag {
			return math.Inf(1)
		}
		v, l := &out.vertices[out.count], &out.loads[out.count]
		switch {
		case j == b.count || i < a.count && a.vertices[i] < b.vertices[j]:
			*v, *l, i = a.vertices[i], a.loads[i], i+1
		case i == a.count || b.vertices[j] < a.vertices[i]:
			*v, *l, j = b.vertices[j], b.loads[j], j+1
		default:
			*v, *l, i, j = a.vertices[i], a.loads[i].plus(b.loads[j]), i+1, j+1
			pairs *= compatible
		}
		finished = finished || m.isFull(*v, *l)
	}
	out.states = m.statesOf(out)
	work = perState*out.states + perPair*pairs
	if finished {
		m.dropFull(out)
	}
	return work
}

func (m *model) isFull(v int32, l load) bool { return int(l.edges) == m.graph.Degree(int(v)) }

func (m *model) dropFull(r *rim) {
	kept := 0
	for i, v := range r.members() {
		if !m.isFull(v, r.loads[i]) {
			r.vertices[kept], r.loads[kept] = v, r.loads[i]
			kept++
		}
	}
	r.count = kept
	r.states = m.statesOf(r)
}
