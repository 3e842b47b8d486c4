package certifying

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// none stands for a missing vertex.
const none = -1

// adjacency lists the neighbours of each vertex in increasing order.
type adjacency [][]int32

func adjacencyOf(g *graph.Graph) adjacency {
	lists := make(adjacency, g.NumVertices())
	for v := range lists {
		lists[v] = g.Neighbors(v)
	}
	return lists
}

// withRoom returns an edgeless graph whose lists can grow to the given lengths in place.
func withRoom(degrees []int32) adjacency {
	total := 0
	for _, degree := range degrees {
		total += int(degree)
	}
	space := make([]int32, total)
	g := make(adjacency, len(degrees))
	for v, degree := range degrees {
		g[v], space = space[:0:degree], space[degree:]
	}
	return g
}

func (g adjacency) adjacent(u, v int32) bool {
	_, ok := slices.BinarySearch(g[u], v)
	return ok
}

// below returns the neighbours of v that are less than limit.
func (g adjacency) below(v, limit int32) []int32 {
	list := g[v]
	if len(list) == 0 || list[len(list)-1] < limit {
		return list
	}
	i, _ := slices.BinarySearch(list, limit)
	return list[:i]
}

// nonNeighbors appends to list the vertices that are neither v nor its neighbours.
func (g adjacency) nonNeighbors(list []int32, v int32) []int32 {
	rest := g[v]
	for u := range int32(len(g)) {
		if len(rest) > 0 && rest[0] == u {
			rest = rest[1:]
		} else if u != v {
			list = append(list, u)
		}
	}
	return list
}

func (g adjacency) edges() int {
	ends := 0
	for _, list := range g {
		ends += len(list)
	}
	return ends / 2
}

// induced returns the subgraph whose vertex i is vertices[i]. They may come in any order.
func (s *search) induced(g adjacency, vertices []int32) adjacency {
	index := slices.Repeat([]int32{none}, len(g))
	room := make([]int32, len(vertices))
	for i, v := range vertices {
		index[v], room[i] = int32(i), int32(min(len(g[v]), len(vertices)))
	}
	sub := withRoom(room)
	for i, v := range vertices {
		s.work(1 + len(g[v]))
		for _, u := range g[v] {
			if j := index[u]; j != none {
				sub[j] = append(sub[j], int32(i))
			}
		}
	}
	return sub
}

func (s *search) complement(g adjacency) adjacency {
	room := make([]int32, len(g))
	for v := range g {
		room[v] = int32(len(g) - 1 - len(g[v]))
	}
	other := withRoom(room)
	for v := range other {
		s.work(1 + len(g)/4)
		other[v] = g.nonNeighbors(other[v], int32(v))
	}
	return other
}

// shortestPath returns a shortest path between two vertices with no inner vertex
// next to avoided. There must be one.
func (s *search) shortestPath(g adjacency, from, to, avoided int32) []int32 {
	previous := slices.Repeat([]int32{none}, len(g))
	for _, v := range g[avoided] {
		previous[v] = avoided
	}
	previous[avoided], previous[from], previous[to] = avoided, from, none
	for queue := []int32{from}; previous[to] == none; queue = queue[1:] {
		s.work(1 + len(g[queue[0]]))
		for _, v := range g[queue[0]] {
			if previous[v] == none {
				previous[v] = queue[0]
				queue = append(queue, v)
			}
		}
	}
	path := []int32{to}
	for v := to; v != from; v = previous[v] {
		path = append(path, previous[v])
	}
	return path
}

// upTo returns 0, 1, ..., n-1.
func upTo(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

func inverse(permutation []int32) []int32 {
	inverted := make([]int32, len(permutation))
	for i, v := range permutation {
		inverted[v] = int32(i)
	}
	return inverted
}

// ranks returns the place of each key in a stable sort. Keys lie in [0, limit).
func ranks(keys []int32, limit int) []int32 {
	next := make([]int32, limit+1)
	for _, key := range keys {
		next[key+1]++
	}
	for key := range limit {
		next[key+1] += next[key]
	}
	rank := make([]int32, len(keys))
	for i, key := range keys {
		rank[i] = next[key]
		next[key]++
	}
	return rank
}
