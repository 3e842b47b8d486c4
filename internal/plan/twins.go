package plan

import "github.com/whittle-solver/whittle/graph"

// mergeTwins merges adjacent vertices that have the same edges, at the same
// weights, to all others. It returns g and nil if there are none, and otherwise
// the smaller graph and its vertex for each vertex of g.
//
// Some optimum keeps twins together: give each the object of the one that keeps
// most, and nothing is lost.
func mergeTwins(g *graph.Graph) (merged *graph.Graph, standIn []int32) {
	n := g.NumVertices()
	fingerprint := make([]uint64, n)
	for v := range n {
		fingerprint[v] = scramble(int32(v))
		for _, u := range g.Neighbors(v) {
			fingerprint[v] += scramble(u)
		}
	}
	standIn = make([]int32, n)
	groups := 0
	for v := range n {
		if u, ok := earlierTwin(g, v, fingerprint); ok {
			standIn[v] = standIn[u]
		} else {
			standIn[v] = int32(groups)
			groups++
		}
	}
	if groups == n {
		return g, nil
	}
	b := graph.NewBuilder(groups, 0)
	b.Grow(g.NumEdges())
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		b.AddWeightedEdge(int(standIn[u]), int(standIn[v]), graph.Whole(g.Units(e)))
	}
	merged, err := b.Build()
	if err != nil { // it weighs no more than g, so this cannot happen; g is right anyway
		return g, nil
	}
	return merged, standIn
}

func scramble(v int32) uint64 {
	x := uint64(v+1) * 0x9e3779b97f4a7c15
	return (x ^ x>>32) * 0xd6e8feb86659fd93
}

// earlierTwin tries only a few candidates, to stay linear in a weighted clique.
func earlierTwin(g *graph.Graph, v int, fingerprint []uint64) (twin int, ok bool) {
	tries := 4
	for _, u := range g.Neighbors(v) {
		if int(u) > v || tries == 0 {
			break
		}
		if fingerprint[u] == fingerprint[v] {
			if areTwins(g, int(u), v) {
				return int(u), true
			}
			tries--
		}
	}
	return 0, false
}

// areTwins compares the edges of two adjacent vertices, each but the one to the other.
func areTwins(g *graph.Graph, u, v int) bool {
	if g.Degree(u) != g.Degree(v) {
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
		if g.Neighbors(v)[j] != x || g.Units(int(g.Incident(u)[i])) != g.Units(int(g.Incident(v)[j])) {
			return false
		}
		j++
	}
	return true
}
