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
	// Hubs is the power of the number of such edges that the second factor grows with.
	Hubs float64
}

// load counts some edges of one vertex.
type load struct{ edges, inTriangles int32 }

func (l load) plus(other load) load {
	return load{l.edges + other.edges, l.inTriangles + other.inTriangles}
}

// boundary is the vertices that have edges both inside and outside a subtree, in
// increasing order, each with its edges inside.
type boundary struct {
	vertices [blocks.MaxBag]int32
	loads    [blocks.MaxBag]load
	count    int
	states   float64
}

func (r *boundary) members() []int32 { return r.vertices[:r.count] }

func (r *boundary) add(v int32, l load) {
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
	partners   []*sketch
	inTriangle []bool // by edge
}

// newModel stops looking for triangles once spend says so.
func newModel(g *graph.Graph, growth Growth, spend func(work int) bool) model {
	m := model{graph: g, scale: growth.Scale, partners: make([]*sketch, g.NumVertices()), inTriangle: make([]bool, g.NumEdges())}
	for e := 0; e < g.NumEdges() && spend(100); e++ {
		m.noteTriangle(e)
	}
	for count := 1; count < len(m.edgeFactor); count++ {
		m.edgeFactor[count] = math.Pow(2.35+0.3*math.Log(float64(count)), growth.Edges)
		m.triangleFactor[count] = growth.Triangles * math.Pow(float64(count), growth.Hubs)
	}
	m.triangleFactor[0] = 1
	m.edgeFactor[1] = math.Pow(2.07, growth.Edges)
	return m
}

// noteTriangle makes the ends of an edge partners if it is in a triangle.
func (m *model) noteTriangle(e int) {
	g := m.graph
	u, v := g.Edge(e)
	if g.Degree(v) < g.Degree(u) {
		u, v = v, u
	}
	if m.inTriangle[e] = slices.ContainsFunc(g.Neighbors(u), func(x int32) bool { return g.HasEdge(int(x), v) }); !m.inTriangle[e] {
		return
	}
	for _, pair := range [...][2]int{{u, v}, {v, u}} {
		if m.partners[pair[0]] == nil {
			m.partners[pair[0]] = new(sketch)
		}
		m.partners[pair[0]].add(int32(pair[1]))
	}
}

// loadOf returns the load of the edge uv.
func (m *model) loadOf(u, v int32) load {
	if e, _ := m.graph.FindEdge(int(u), int(v)); m.inTriangle[e] {
		return load{1, 1}
	}
	return load{edges: 1}
}

// edge returns the boundary of the edge uv alone.
func (m *model) edge(u, v int32) (r boundary) {
	load := m.loadOf(u, v)
	r.add(u, load)
	r.add(v, load)
	r.states = m.statesOf(&r)
	return r
}

func (m *model) statesOf(r *boundary) float64 {
	const most = len(m.edgeFactor) - 1
	var members sketch
	for _, v := range r.members() {
		members.add(v)
	}
	states := m.scale
	for i, l := range r.loads[:r.count] {
		states *= m.edgeFactor[min(int(l.edges), most)]
		if l.inTriangles > 0 {
			partners := m.partners[r.vertices[i]].common(&members)
			states *= m.triangleFactor[min(int(l.inTriangles), 3*partners, most)]
		}
	}
	return states
}

// join writes the boundary of two subtrees together, and returns the work of
// joining their tables, which is infinite if their bag is too large.
func (m *model) join(out, a, b *boundary) (work float64) {
	const perState, perPair, compatible = 1500, 200, 0.8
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

func (m *model) dropFull(r *boundary) {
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
