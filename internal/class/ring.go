package class

import "github.com/whittle-solver/whittle/graph"

// cannotCoverCircle reports whether no spanning subgraph of g has arcs that
// cover the circle. Every circular-arc solution is then an interval graph.
//
// The arcs of a smallest cover form an edge or a cycle, and every other arc
// meets one of them. So some block would be next to all vertices. The
// neighbours of a block outside it are all different, which makes them easy to count.
func cannotCoverCircle(g *graph.Graph) bool {
	for _, block := range Blocks(g) {
		reached := len(block)
		for _, v := range block {
			reached += g.Degree(int(v))
		}
		// Only a block that could do it has its own edges counted.
		if reached >= g.NumVertices() && reached-2*EdgesWithin(g, block) == g.NumVertices() {
			return false
		}
	}
	return true
}
