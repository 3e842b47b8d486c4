package certifying

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

const (
	largeGraph  = 1024 // vertices
	probeGrowth = 8
)

// load returns the piece of g to work on: all of it, or a part that is not in the class.
//
// A large graph is renumbered breadth first, which keeps the later passes in
// the cache. Growing prefixes are tested on the way, as most large non-members
// show what they are in any small neighbourhood.
func (s *search) load(g *graph.Graph, r *Recognizer) piece {
	n := g.NumVertices()
	if n < largeGraph || r.onePass {
		return whole(adjacencyOf(g))
	}
	p := piece{make(adjacency, 0, n), make([]int32, 0, n)}
	number := make([]int32, n) // one more than the new number
	space := make([]int32, 2*g.NumEdges())
	reach := func(v int32) {
		degree := g.Degree(int(v))
		p.adjacency, p.origin, space = append(p.adjacency, space[:0:degree]), append(p.origin, v), space[degree:]
		number[v] = int32(p.size())
		s.work(12)
	}
	root, probe := int32(0), largeGraph/probeGrowth
	for i := range n {
		if i == probe && i <= n/probeGrowth {
			// So far the lists hold only vertices before i.
			prefix := piece{p.adjacency[:i], p.origin[:i]}
			if _, ok := r.model(s, prefix); !ok {
				return prefix
			}
			probe *= probeGrowth
		}
		for ; p.size() == i; root++ {
			if number[root] == 0 {
				reach(root)
			}
		}
		neighbors := g.Neighbors(int(p.origin[i]))
		s.work(12 + len(neighbors))
		for _, v := range neighbors {
			if number[v] == 0 {
				reach(v)
			}
			list := &p.adjacency[number[v]-1]
			*list = append(*list, int32(i))
		}
	}
	return p
}

// modelOf returns a model of a loaded piece, in the numbers of the input.
func (s *search) modelOf(p piece, r *Recognizer) (model.Model, bool) {
	m, ok := r.model(s, p)
	if !ok || p.size() < largeGraph {
		return m, ok
	}
	renumbered := make(model.Model, len(m))
	for i, v := range p.origin {
		s.work(1)
		renumbered[v] = m[i]
	}
	return renumbered, true
}
