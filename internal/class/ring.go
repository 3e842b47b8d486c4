package class

import "github.com/whittle-solver/whittle/graph"

func cannotCoverCircle(g *graph.Graph) bool { return len(g.Components()) != 1 || !mayCoverCircle(g) }

// mayCoverCircle reports whether a subgraph of the connected graph g may have
// arcs that cover the circle. If not, every circular-arc solution is an
// interval graph.
//
// The arcs of a smallest cover form an edge or a cycle, and every other arc
// meets one of them. So some biconnected component is next to all vertices.
// The neighbours of such a component outside it are all different, which makes
// them easy to count. The components come from Hopcroft and Tarjan's search.
func mayCoverCircle(g *graph.Graph) bool {
	type visit struct {
		number, low int32 // in the order of the search, from 1
		next        int32 // the next neighbour to try
		back        int32 // edges to vertices with a lower number
	}
	n := g.NumVertices()
	visits := make([]visit, n)
	path, unassigned, count := []int32{0}, []int32{}, int32(1)
	visits[0] = visit{number: 1, low: 1}
	for len(path) > 0 {
		v := path[len(path)-1]
		at := &visits[v]
		if neighbors := g.Neighbors(int(v)); int(at.next) < len(neighbors) {
			u := neighbors[at.next]
			at.next++
			if number := visits[u].number; number == 0 {
				count++
				visits[u] = visit{number: count, low: count}
				path, unassigned = append(path, u), append(unassigned, u)
			} else if number < at.number {
				at.low, at.back = min(at.low, number), at.back+1
			}
			continue
		}
		if path = path[:len(path)-1]; len(path) == 0 {
			break
		}
		parent := path[len(path)-1]
		visits[parent].low = min(visits[parent].low, at.low)
		if at.low < visits[parent].number {
			continue
		}
		// The parent and all that is unassigned from v on form a component.
		reached := 1 + g.Degree(int(parent))
		for u := int32(-1); u != v; unassigned = unassigned[:len(unassigned)-1] {
			u = unassigned[len(unassigned)-1]
			reached += 1 + g.Degree(int(u)) - 2*int(visits[u].back)
		}
		if reached == n {
			return true
		}
	}
	return false
}
