package class

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// Piece is a model of some vertices of a graph, as [Geometry.Expand] numbers it.
type Piece struct {
	Vertices []int32
	// Model is nil if the vertices form a clique.
	Model model.Model
}

// object returns that of the piece's i-th vertex.
func (g *Geometry) object(p Piece, i int) model.Object {
	if n := len(p.Vertices); p.Model == nil {
		return g.twin(model.Object{0, (len(g.lines[0]) - 1) * n}, i, n, true)
	}
	return p.Model[i]
}

// Union lays disjoint pieces side by side, and the universal vertices across them all.
func (g *Geometry) Union(n int, pieces []Piece, universal []int32) model.Model {
	m, next := make(model.Model, n), 0
	// On two lines, the universal objects come first on one and last on the other.
	shift := model.Object{len(universal), (len(g.lines[0]) - 1) * len(universal)}
	for _, p := range pieces {
		offset := next
		for i, v := range p.Vertices {
			if m[v] = g.object(p, i); m[v].IsRemoved() {
				continue
			}
			for _, sides := range g.lines {
				for _, side := range sides {
					next = max(next, offset+m[v][side]+1)
					m[v][side] += offset + shift[side]
				}
			}
		}
	}
	for i, v := range universal {
		m[v] = model.Object{i, next + shift[1] + len(universal) - 1 - i}
	}
	return m
}

// Glue joins pieces on one circle, each of which shares at most one vertex with
// those before it. If the piece reads v A v B round its own circle, one end of v
// becomes A v B. That stretch is unbroken, so its chords cross no older one but v's.
func (g *Geometry) Glue(n int, pieces []Piece) model.Model {
	// The ends, as 2*vertex + side, form a ring with a head at 2n.
	head := int32(2 * n)
	next, previous, placed := make([]int32, head+1), make([]int32, head+1), make([]bool, n)
	next[head], previous[head] = head, head
	var word []int32
	for _, p := range pieces {
		word = slices.Grow(word[:0], 2*len(p.Vertices))[:2*len(p.Vertices)]
		start, before := -1, head
		for i, v := range p.Vertices {
			o := g.object(p, i)
			if word[o[0]], word[o[1]] = 2*v, 2*v+1; placed[v] {
				start, before = o[1], 2*v
			}
			placed[v] = true
		}
		for step := range len(word) {
			switch end := word[(start+1+step)%len(word)]; {
			case start < 0 || end/2 != word[start]/2:
				next[end], previous[end] = before, previous[before]
				next[previous[before]], previous[before] = end, end
			case end == before:
				before = next[end]
			}
		}
	}
	m := make(model.Model, n)
	for place, end := 0, next[head]; end != head; place, end = place+1, next[end] {
		m[end/2][end%2] = place
	}
	return m
}
