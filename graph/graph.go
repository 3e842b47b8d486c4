// Package graph holds whittle's input: a simple undirected graph with optional
// vertex names and exact decimal edge weights.
//
// Vertices are numbered from 0. So are edges, in order of their smaller and
// then their larger end. A Graph never changes and is safe for concurrent use.
package graph

import (
	"slices"
	"strconv"
)

// Graph is a simple undirected graph. Make one with [New] or a [Builder].
// The zero value is the graph with no vertices.
type Graph struct {
	ends      [][2]int32 // by edge; sorted, smaller end first
	offsets   []int32    // vertex v owns [offsets[v], offsets[v+1]) of the next two
	neighbors []int32
	incident  []int32
	units     []int64 // by edge; nil when unweighted
	decimals  int
	step      Weight   // to which the weights were rounded; zero if they are exact
	names     []string // nil when vertices go by number
	firstName int
	twoMode   bool
	rows      int // of a two-mode graph
}

// New returns the unweighted graph with n vertices, named "0" to "n-1", and
// the given edges. Loops and repeats are dropped.
func New(n int, edges [][2]int) (*Graph, error) {
	b := NewBuilder(n, 0)
	for _, e := range edges {
		b.AddEdge(e[0], e[1])
	}
	return b.Build()
}

// NumVertices returns the number of vertices.
func (g *Graph) NumVertices() int { return max(len(g.offsets)-1, 0) }

// NumEdges returns the number of edges.
func (g *Graph) NumEdges() int { return len(g.ends) }

// Name returns the name of vertex v. Names are distinct.
func (g *Graph) Name(v int) string {
	if g.names != nil {
		return g.names[v]
	}
	return strconv.Itoa(g.firstName + v)
}

// AppendName appends the name of vertex v to b. Unlike [Graph.Name], it never makes a string.
func (g *Graph) AppendName(b []byte, v int) []byte {
	if g.names != nil {
		return append(b, g.names[v]...)
	}
	return strconv.AppendInt(b, int64(g.firstName+v), 10)
}

// Edge returns the ends of edge e, the smaller first.
func (g *Graph) Edge(e int) (u, v int) { return int(g.ends[e][0]), int(g.ends[e][1]) }

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int) int { return int(g.offsets[v+1] - g.offsets[v]) }

// Neighbors returns the neighbours of v in increasing order.
// The caller must not change the slice.
func (g *Graph) Neighbors(v int) []int32 {
	return g.neighbors[g.offsets[v]:g.offsets[v+1]:g.offsets[v+1]]
}

// Incident returns the edges at v, in the order of [Graph.Neighbors].
// The caller must not change the slice.
func (g *Graph) Incident(v int) []int32 {
	return g.incident[g.offsets[v]:g.offsets[v+1]:g.offsets[v+1]]
}

// FindEdge returns the edge between u and v, if there is one.
func (g *Graph) FindEdge(u, v int) (e int, ok bool) {
	if g.Degree(v) < g.Degree(u) {
		u, v = v, u
	}
	i, ok := slices.BinarySearch(g.Neighbors(u), int32(v))
	if !ok {
		return -1, false
	}
	return int(g.Incident(u)[i]), true
}

// HasEdge reports whether u and v are adjacent.
func (g *Graph) HasEdge(u, v int) bool {
	_, ok := g.FindEdge(u, v)
	return ok
}

// Weighted reports whether the edges were given weights.
func (g *Graph) Weighted() bool { return g.units != nil }

// Units returns the weight of edge e as a whole number of the graph's smallest
// unit, and 1 in an unweighted graph. All edges together weigh at most [MaxUnits].
func (g *Graph) Units(e int) int64 {
	if g.units == nil {
		return 1
	}
	return g.units[e]
}

// TotalUnits returns the sum of [Graph.Units] over all edges.
func (g *Graph) TotalUnits() int64 {
	if g.units == nil {
		return int64(len(g.ends))
	}
	var total int64
	for _, units := range g.units {
		total += units
	}
	return total
}

// WeightOf turns a sum of [Graph.Units] back into the weight it stands for.
func (g *Graph) WeightOf(units int64) Weight { return newWeight(units, g.decimals) }

// link builds the adjacency lists from the sorted edges, which leaves each list sorted.
func (g *Graph) link(n int) {
	g.offsets = make([]int32, n+2)
	for _, e := range g.ends {
		g.offsets[e[0]+2]++
		g.offsets[e[1]+2]++
	}
	for v := range n {
		g.offsets[v+2] += g.offsets[v+1]
	}
	g.neighbors = make([]int32, 2*len(g.ends))
	g.incident = make([]int32, 2*len(g.ends))
	next := g.offsets[1:] // once filled, each cursor rests on the next vertex's offset
	for i, e := range g.ends {
		for side, v := range e {
			g.neighbors[next[v]], g.incident[next[v]] = e[1-side], int32(i)
			next[v]++
		}
	}
	g.offsets = g.offsets[:n+1]
}
