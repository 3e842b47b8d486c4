package dynamicprogram

import "github.com/whittle-solver/whittle/graph"

// hasDominatingEdge reports whether the ends of some edge are next to all other vertices.
func hasDominatingEdge(g *graph.Graph) bool {
	n := g.NumVertices()
	for hub := range n {
		if 2*g.Degree(hub) < n {
			continue
		}
		var strangers []int
		for v := range n {
			if v != hub && !g.HasEdge(hub, v) {
				strangers = append(strangers, v)
			}
		}
	partners:
		for _, partner := range g.Neighbors(hub) {
			for _, v := range strangers {
				if !g.HasEdge(int(partner), v) {
					continue partners
				}
			}
			return true
		}
	}
	return false
}
