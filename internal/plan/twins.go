package plan

import (
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/problem"
)

// mergeTwins merges vertices that have the same neighbours at the same costs,
// where the class is closed under twins of their kind. It returns p if there are none.
//
// Some optimum keeps twins together: give each a copy of the object of the one
// whose changes cost least, and nothing is lost. Likewise, once one twin is not
// deleted, no other need be.
func mergeTwins(p *problem.Problem) (merged *problem.Problem, twins class.Twins) {
	g, facts := p.Graph, class.Of(p.Class)
	n := g.NumVertices()
	f := twinFinder{Problem: p, fingerprint: make([]uint64, n)}
	for v := range n {
		for _, u := range g.Neighbors(v) {
			f.fingerprint[v] += scramble(uint64(u))
		}
	}
	twins.StandIn = make([]int32, n)
	for v := range n {
		u, adjacent := -1, false
		if facts.ClosedUnder(class.TrueTwins) {
			u, adjacent = f.earlierTrueTwin(v), true
		}
		if u < 0 && facts.ClosedUnder(class.FalseTwins) {
			u, adjacent = f.earlierFalseTwin(v), false
		}
		if u >= 0 { // no vertex has twins of both kinds
			twins.StandIn[v], twins.Adjacent[twins.StandIn[u]] = twins.StandIn[u], adjacent
		} else {
			twins.StandIn[v], twins.Adjacent = int32(len(twins.Adjacent)), append(twins.Adjacent, false)
		}
	}
	if len(twins.Adjacent) == n {
		return p, class.Twins{}
	}
	return p.Merged(twins.StandIn, len(twins.Adjacent)), twins
}

type twinFinder struct {
	*problem.Problem
	fingerprint []uint64         // by vertex: of its neighbours
	first       map[uint64]int32 // by fingerprint with costs, on one side
}

func scramble(x uint64) uint64 {
	x = (x + 1) * 0x9e3779b97f4a7c15
	return (x ^ x>>32) * 0xd6e8feb86659fd93
}

// earlierTrueTwin returns one, or -1. It tries only a few candidates, to stay linear in a weighted clique.
func (f *twinFinder) earlierTrueTwin(v int) int {
	tries := 4
	for _, u := range f.Graph.Neighbors(v) {
		if int(u) > v || tries == 0 {
			break
		}
		if f.fingerprint[u]+scramble(uint64(u)) == f.fingerprint[v]+scramble(uint64(v)) {
			if f.areTwins(int(u), v) {
				return int(u)
			}
			tries--
		}
	}
	return -1
}

// earlierFalseTwin returns one, or -1. It must be asked in the order of the vertices, and of a table about all.
func (f *twinFinder) earlierFalseTwin(v int) int {
	if f.first == nil || v == f.Graph.NumRows() {
		f.first = map[uint64]int32{} // an empty row is no twin of an empty column
	}
	if len(f.Listed(v)) > 0 {
		return -1
	}
	key := f.fingerprint[v]
	for _, e := range f.Graph.Incident(v) {
		key = scramble(key + uint64(f.DeleteCost(int(e))))
	}
	if u, ok := f.first[key]; ok && !f.Graph.HasEdge(int(u), v) && f.areTwins(int(u), v) {
		return int(u)
	}
	f.first[key] = int32(v)
	return -1
}

// areTwins compares the edges of two vertices, each but the one to the other.
func (f *twinFinder) areTwins(u, v int) bool {
	g := f.Graph
	if g.Degree(u) != g.Degree(v) || f.Size(u) != f.Size(v) || len(f.Listed(u))+len(f.Listed(v)) > 0 {
		return false
	}
	j := 0
	for i, x := range g.Neighbors(u) {
		if int(x) == v {
			continue
		}
		if int(g.Neighbors(v)[j]) == u {
			j++
		}
		if g.Neighbors(v)[j] != x || f.DeleteCost(int(g.Incident(u)[i])) != f.DeleteCost(int(g.Incident(v)[j])) {
			return false
		}
		j++
	}
	return true
}
