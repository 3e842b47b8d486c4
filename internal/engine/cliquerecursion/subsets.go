package cliquerecursion

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// subsets answers questions about the innermost of a stack of nested vertex
// sets, without ever building a subgraph.
type subsets struct {
	graph *graph.Graph
	// Each edge is listed at its end of lower degree, so that a set with a hub
	// in it does not pay for the hub's edges.
	offsets  []int32
	upward   []link
	heaviest int64 // of all edges

	depth int32
	level []int32 // how many sets of the stack hold the vertex
	work  int

	// Inside the innermost set, by vertex.
	degree []int32
	weight []int64
	colour []int32

	byColour []colourClass // scratch, all zero between uses
	marks    []bool        // scratch, all false between uses
	scratch  []int32
}

type colourClass struct {
	size     int32
	heaviest int64
}

type link struct{ vertex, edge int32 }

func newSubsets(g *graph.Graph) *subsets {
	n := g.NumVertices()
	s := &subsets{
		graph: g, offsets: make([]int32, n+1), upward: make([]link, 0, g.NumEdges()),
		level: make([]int32, n), degree: make([]int32, n), weight: make([]int64, n), colour: make([]int32, n),
		byColour: make([]colourClass, n+1), marks: make([]bool, n+1), work: 20 * (n + g.NumEdges()),
	}
	for v := range n {
		for i, u := range g.Neighbors(v) {
			if cmp.Or(g.Degree(int(u))-g.Degree(v), int(u)-v) > 0 {
				s.upward = append(s.upward, link{u, g.Incident(v)[i]})
			}
		}
		s.offsets[v+1] = int32(len(s.upward))
	}
	for e := range g.NumEdges() {
		s.heaviest = max(s.heaviest, g.Units(e))
	}
	return s
}

func (s *subsets) takeWork() int {
	slowdown := min(1+len(s.level)/40_000, 4) // large graphs outgrow the caches
	work := (s.work + 50) * slowdown
	s.work = 0
	return work
}

func (s *subsets) holds(v int32) bool { return s.level[v] == s.depth }

func (s *subsets) enter(set []int32) {
	s.depth++
	for _, v := range set {
		s.level[v] = s.depth
	}
}

func (s *subsets) leave(set []int32) {
	s.depth--
	for _, v := range set {
		s.level[v] = s.depth
	}
}

// neighbors returns those of v in the innermost set, in increasing order.
func (s *subsets) neighbors(v int32, set []int32) []int32 {
	all := s.graph.Neighbors(int(v))
	found := make([]int32, 0, min(len(all), len(set)))
	s.eachNeighbor(v, set, func(u, _ int32) { found = append(found, u) })
	return found
}

// eachNeighbor visits the edges from v into the innermost set, by way of the shorter list.
func (s *subsets) eachNeighbor(v int32, set []int32, visit func(u, edge int32)) {
	all, edges := s.graph.Neighbors(int(v)), s.graph.Incident(int(v))
	if len(all) > 16*len(set) {
		for _, u := range set {
			if i, ok := slices.BinarySearch(all, u); ok {
				visit(u, edges[i])
			}
		}
		s.work += 30 * len(set)
		return
	}
	for i, u := range all {
		if s.holds(u) {
			visit(u, edges[i])
		}
	}
	s.work += 10 + 4*len(all)
}

// measure sets the degrees and weights inside the innermost set, and returns its total weight.
func (s *subsets) measure(set []int32) (total int64) {
	for _, v := range set {
		s.degree[v], s.weight[v] = 0, 0
	}
	for _, v := range set {
		links := s.upward[s.offsets[v]:s.offsets[v+1]]
		for _, l := range links {
			if s.holds(l.vertex) {
				w := s.graph.Units(int(l.edge))
				s.degree[v]++
				s.degree[l.vertex]++
				s.weight[v] += w
				s.weight[l.vertex] += w
				total += w
			}
		}
		s.work += 20 + 4*len(links)
	}
	return total
}

// peel takes isolated and universal vertices out of the measured set while
// there are any, and adds the universal ones to the clique. That is safe: any
// solution stays threshold, and gets no lighter, when such a vertex keeps all its edges.
func (s *subsets) peel(set, clique []int32) (rest, longer []int32) {
	sorted := append(s.scratch[:0], set...)
	s.scratch = sorted
	slices.SortFunc(sorted, func(a, b int32) int { return int(s.degree[a] - s.degree[b]) })
	s.work += 40 * len(set)
	for universal := int32(0); len(sorted) > 0; {
		low, high := sorted[0], sorted[len(sorted)-1]
		if s.degree[low] == universal {
			s.level[low]--
			sorted = sorted[1:]
		} else if int(s.degree[high]-universal) == len(sorted)-1 {
			s.level[high]--
			sorted, clique = sorted[:len(sorted)-1], append(clique, high)
			universal++
		} else {
			break
		}
	}
	return slices.DeleteFunc(set, func(v int32) bool { return !s.holds(v) }), clique
}
