package localsearch

import (
	"math/bits"

	"github.com/whittle-solver/whittle/graph"
)

// edgeIndex finds the edge between two vertices in constant time, which the states of edge deletion do most.
type edgeIndex struct {
	g      *graph.Graph
	matrix []int32    // 1 + the edge of each pair; nil for a large graph
	slots  []edgeSlot // otherwise a hash table of the edges that no short list of neighbours holds
	shift  int
}

type edgeSlot struct{ low, high, edge int32 } // empty if high is 0

const shortList = 8

func matrixSize(g *graph.Graph) int {
	if n := g.NumVertices(); n <= 2048 && n*n <= 200*g.NumEdges() {
		return n * n
	}
	return 0
}

func newEdgeIndex(g *graph.Graph) edgeIndex {
	x, n := edgeIndex{g: g}, g.NumVertices()
	if size := matrixSize(g); size > 0 {
		x.matrix = make([]int32, size)
		for e := range g.NumEdges() {
			u, v := g.Edge(e)
			x.matrix[u*n+v], x.matrix[v*n+u] = int32(e+1), int32(e+1)
		}
		return x
	}
	var hashed []edgeSlot
	for e := range g.NumEdges() {
		if u, v := g.Edge(e); min(g.Degree(u), g.Degree(v)) > shortList {
			hashed = append(hashed, edgeSlot{int32(min(u, v)), int32(max(u, v)), int32(e)})
		}
	}
	size := bits.Len(uint(2 * len(hashed)))
	x.slots, x.shift = make([]edgeSlot, 1<<size), 64-size
	for _, s := range hashed {
		*x.slot(s.low, s.high) = s
	}
	return x
}

// slot returns where a pair is, or would go.
func (x *edgeIndex) slot(low, high int32) *edgeSlot {
	const golden = 0x9e3779b97f4a7c15
	for i := int((uint64(low)<<32 | uint64(high)) * golden >> x.shift); ; i = (i + 1) & (len(x.slots) - 1) {
		if s := &x.slots[i]; s.high == 0 || s.high == high && s.low == low {
			return s
		}
	}
}

// edge returns the edge between u and v, or none.
func (x *edgeIndex) edge(u, v int32) int32 {
	if x.matrix != nil {
		return x.matrix[int(u)*x.g.NumVertices()+int(v)] - 1
	}
	if x.g.Degree(int(u)) > x.g.Degree(int(v)) {
		u, v = v, u
	}
	if neighbors := x.g.Neighbors(int(u)); len(neighbors) <= shortList {
		for i, w := range neighbors {
			if w == v {
				return x.g.Incident(int(u))[i]
			}
		}
	} else if s := x.slot(min(u, v), max(u, v)); s.high != 0 {
		return s.edge
	}
	return none
}
