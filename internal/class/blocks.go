package class

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// Blocks returns the vertices of each biconnected component in increasing order,
// by Hopcroft and Tarjan's search. A bridge and an isolated vertex count as
// blocks. Each shares at most one vertex with those before it.
func Blocks(g *graph.Graph) (blocks [][]int32) {
	type visit struct {
		number, low int32 // in the order of the search, from 1
		next        int32 // the next neighbour to try
	}
	visits, count := make([]visit, g.NumVertices()), int32(0)
	space := make([]int32, 0, 2*g.NumVertices())
	var path, unassigned []int32
	enter := func(v int32) {
		count++
		visits[v] = visit{number: count, low: count}
		path, unassigned = append(path, v), append(unassigned, v)
	}
	// finish makes a block of the top vertex and all that is unassigned from the index on.
	finish := func(top int32, from int) {
		start := len(space)
		space = append(append(space, top), unassigned[from:]...)
		slices.Sort(space[start:])
		blocks, unassigned = append(blocks, space[start:len(space):len(space)]), unassigned[:from]
	}
	for root := range int32(g.NumVertices()) {
		if g.Degree(int(root)) == 0 {
			finish(root, len(unassigned))
		} else if visits[root].number == 0 {
			enter(root)
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if at, neighbors := &visits[v], g.Neighbors(int(v)); int(at.next) < len(neighbors) {
				u := neighbors[at.next]
				if at.next++; visits[u].number == 0 {
					enter(u)
				} else {
					at.low = min(at.low, visits[u].number)
				}
			} else if path = path[:len(path)-1]; len(path) > 0 {
				parent := &visits[path[len(path)-1]]
				if parent.low = min(parent.low, at.low); at.low >= parent.number {
					from := len(unassigned) - 1
					for unassigned[from] != v {
						from--
					}
					finish(path[len(path)-1], from)
				}
			}
		}
	}
	slices.Reverse(blocks) // the search finishes a block after those that hang on it
	return blocks
}

// EdgesWithin counts the edges among sorted vertices, without a pass over the neighbours of a hub.
func EdgesWithin(g *graph.Graph, vertices []int32) int {
	ends := 0
	for _, v := range vertices {
		few, many := g.Neighbors(int(v)), vertices
		if len(few) > len(many) {
			few, many = many, few
		}
		for _, u := range few {
			if _, ok := slices.BinarySearch(many, u); ok {
				ends++
			}
		}
	}
	return ends / 2
}
