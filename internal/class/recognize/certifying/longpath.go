package certifying

import "slices"

// A long obstruction is mostly a long path: an induced one whose vertices share all
// their other neighbours, the hubs. Removing one vertex leaves two loose ends, and
// in a model by segments, arcs or chords a loose end of five vertices can grow to
// any length. So if one vertex deep in such a path is needed, all are. The same
// holds of Tucker's matrices, where the hubs are rows that hold all columns of the path.

const (
	looseEnd  = 6 // vertices, with one to spare
	hubDegree = 8 // more than any vertex of a path has
	pathLinks = 2 // the neighbours of a vertex along its path
)

// longPaths returns the deep vertices of each path that has some, in order along it.
func (s *search) longPaths(p piece) [][]int32 {
	g := p.adjacency
	links := make([][pathLinks]int32, len(g))
	unvisited := make([]bool, len(g))
	for v := range g {
		s.work(8)
		links[v], unvisited[v] = s.pathNeighbors(p, int32(v))
	}
	var paths [][]int32
	for start := range int32(len(g)) {
		if !unvisited[start] {
			continue
		}
		unvisited[start] = false
		path := []int32{start}
		for _, v := range links[start] {
			slices.Reverse(path)
			for previous := start; unvisited[v]; {
				s.work(1)
				path, unvisited[v] = append(path, v), false
				previous, v = v, links[v][0]+links[v][1]-previous
			}
		}
		if len(path) > 2*looseEnd {
			paths = append(paths, path[looseEnd:len(path)-looseEnd])
		}
	}
	return paths
}

// pathNeighbors returns the two neighbours of v that are no hubs, if there are
// just two and they meet all its hubs. In a table, the next columns must meet them.
func (s *search) pathNeighbors(p piece, v int32) (links [pathLinks]int32, ok bool) {
	g := p.adjacency
	isHub := func(u int32) bool { return len(g[u]) >= hubDegree }
	if isHub(v) {
		return links, false
	}
	others := slices.DeleteFunc(slices.Clone(g[v]), isHub)
	if len(others) != pathLinks {
		return links, false
	}
	links = [pathLinks]int32(others)
	if s.twoMode && !s.isRow(p, v) {
		others = slices.Concat(g[links[0]], g[links[1]])
	}
	return links, !slices.ContainsFunc(g[v], func(hub int32) bool {
		return isHub(hub) && slices.ContainsFunc(others, func(u int32) bool { return !g.adjacent(u, hub) })
	})
}
