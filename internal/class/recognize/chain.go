package recognize

import "slices"

// A long obstruction is mostly a chain: an induced path whose vertices share all
// their other neighbours, the hubs. Removing one vertex leaves two loose ends,
// and in a permutation or circular-arc model a loose end of five vertices can
// grow to any length. So if one vertex deep in a chain is needed, all are.

const (
	looseEnd   = 6 // vertices, with one to spare
	hubDegree  = 8 // more than any vertex of a chain has
	chainLinks = 2 // the neighbours of a vertex along its chain
)

// chains returns the deep vertices of each chain that has some, in order along it.
func (s *search) chains(g adjacency) [][]int32 {
	links := make([][chainLinks]int32, len(g))
	unvisited := make([]bool, len(g))
	for v := range g {
		s.work(8)
		links[v], unvisited[v] = chainNeighbors(g, int32(v))
	}
	var chains [][]int32
	for start := range int32(len(g)) {
		if !unvisited[start] {
			continue
		}
		unvisited[start] = false
		chain := []int32{start}
		for _, v := range links[start] {
			slices.Reverse(chain)
			for previous := start; unvisited[v]; {
				s.work(1)
				chain, unvisited[v] = append(chain, v), false
				previous, v = v, links[v][0]+links[v][1]-previous
			}
		}
		if len(chain) > 2*looseEnd {
			chains = append(chains, chain[looseEnd:len(chain)-looseEnd])
		}
	}
	return chains
}

// chainNeighbors returns the two neighbours of v that are no hubs, if there are
// just two and they meet all its hubs.
func chainNeighbors(g adjacency, v int32) (links [chainLinks]int32, ok bool) {
	isHub := func(u int32) bool { return len(g[u]) >= hubDegree }
	if isHub(v) {
		return links, false
	}
	others := slices.DeleteFunc(slices.Clone(g[v]), isHub)
	if len(others) != chainLinks {
		return links, false
	}
	links = [chainLinks]int32(others)
	return links, !slices.ContainsFunc(g[v], func(u int32) bool {
		return isHub(u) && (!g.adjacent(links[0], u) || !g.adjacent(links[1], u))
	})
}
