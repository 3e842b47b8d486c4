package packing

import (
	"math/bits"
	"math/rand/v2"

	"github.com/whittle-solver/whittle/graph"
)

const maxWindow = 64

// set is some vertices of a window.
type set uint64

func only(v int) set { return 1 << (v & (maxWindow - 1)) }

func (s set) first() int { return bits.TrailingZeros64(uint64(s)) }

// each visits the vertices in increasing order.
func (s set) each(yield func(int) bool) {
	for ; s != 0 && yield(s.first()); s &= s - 1 {
	}
}

// relation is a graph on the vertices of a window.
type relation [maxWindow]set

func (r *relation) add(u, v int) { r[u], r[v] = r[u]|only(v), r[v]|only(u) }

func (r *relation) remove(u, v int) { r[u], r[v] = r[u]&^only(v), r[v]&^only(u) }

// pair is an ordered pair of a window's vertices.
type pair [2]uint8

func pairOf(u, v int) pair { return pair{uint8(u), uint8(v)} }

// window is a few vertices around one edge, the seed, whose ends are 0 and 1.
type window struct {
	g        *graph.Graph
	vertices []int32
	index    []uint8  // by vertex of the graph: 1 + its number here, or 0
	usable   relation // the edges that an obstruction may hold
	apart    relation // the pairs that are not edges of the graph
	work     int

	// Scratch.
	cause [maxWindow][maxWindow]pair
	queue []pair
	found []int32
}

func (w *window) takeWork() int {
	work := w.work
	w.work = 0
	return work
}

// grow moves the window to a seed, by a random breadth-first search over usable edges.
func (w *window) grow(seed int32, s shape, usable func(e int32) bool, r *rand.Rand) {
	for _, v := range w.vertices {
		w.index[v] = 0
	}
	u, v := w.g.Edge(int(seed))
	w.vertices = append(w.vertices[:0], int32(u), int32(v))
	w.index[u], w.index[v] = 1, 2
	for i := 0; i < len(w.vertices) && len(w.vertices) < s.size; i++ {
		neighbors, edges := w.g.Neighbors(int(w.vertices[i])), w.g.Incident(int(w.vertices[i]))
		limit, k := min(s.size, len(w.vertices)+s.branching), r.IntN(len(neighbors))
		for tries := min(len(neighbors), 4*maxWindow); tries > 0 && len(w.vertices) < limit; tries-- {
			if k++; k == len(neighbors) {
				k = 0
			}
			if x := neighbors[k]; w.index[x] == 0 && usable(edges[k]) {
				w.vertices = append(w.vertices, x)
				w.index[x] = uint8(len(w.vertices))
			}
			w.work += 12
		}
	}
	w.connect(usable)
	w.usable.add(0, 1)
}

// connect fills in the relations.
func (w *window) connect(usable func(e int32) bool) {
	for i, v := range w.vertices {
		near, open := only(i), set(0)
		note := func(j int, e int32) {
			if near |= only(j); usable(e) {
				open |= only(j)
			}
		}
		degree := w.g.Degree(int(v))
		if degree > 16*len(w.vertices) {
			for j, u := range w.vertices {
				if e, ok := w.g.FindEdge(int(u), int(v)); ok {
					note(j, int32(e))
				}
			}
		} else {
			for k, u := range w.g.Neighbors(int(v)) {
				if w.index[u] != 0 {
					note(int(w.index[u]-1), w.g.Incident(int(v))[k])
				}
			}
		}
		w.usable[i], w.apart[i] = open, (set(1)<<len(w.vertices)-1)&^near
		w.work += 80 + 6*min(degree, 16*len(w.vertices))
	}
}

// edges returns the graph's edges for a relation. The next call reuses the slice.
func (w *window) edges(r *relation) []int32 {
	w.found = w.found[:0]
	for i, u := range w.vertices {
		for j := range (r[i] & (only(i) - 1)).each {
			e, _ := w.g.FindEdge(int(u), int(w.vertices[j]))
			w.found = append(w.found, int32(e))
		}
	}
	return w.found
}
