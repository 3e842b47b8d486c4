package certifying

import "slices"

// relation says how an arc lies to another. Unless they overlap, one of the four
// regions that two arcs make is empty. Bit 1 says that it is outside the first
// arc, and bit 0 that it is outside the second.
type relation uint8

const (
	disjoint relation = iota
	inside
	contains
	encircle // together they cover the circle
	overlap  // each holds one end of the other
)

func (r relation) nested() bool { return r == inside || r == contains }

// flip returns the relation once either arc is replaced by the rest of the circle.
func (r relation) flip(first, second bool) relation {
	if r != overlap && first {
		r ^= 2
	}
	if r != overlap && second {
		r ^= 1
	}
	return r
}

// arcs is a graph with the relation of each vertex to each of its neighbours.
type arcs struct {
	adjacency
	relations [][]relation
	table     []relation // of all pairs, row by row; nil in a sparse graph
}

func (a arcs) between(u, v int32) relation {
	if a.table != nil {
		return a.table[int(u)*len(a.adjacency)+int(v)]
	}
	if i, ok := slices.BinarySearch(a.adjacency[u], v); ok {
		return a.relations[u][i]
	}
	return disjoint
}

func (a arcs) set(u, v int32, r relation) {
	i, _ := slices.BinarySearch(a.adjacency[u], v)
	a.relations[u][i] = r
	if a.table != nil {
		a.table[int(u)*len(a.adjacency)+int(v)] = r
	}
}

// relate finds the relations in Hsu's normalised model, which every circular-arc
// graph without twins and universal vertices has: arcs are nested, or encircle,
// whenever their neighbourhoods allow it.
func (s *search) relate(g adjacency) arcs {
	a := arcs{adjacency: g, relations: make([][]relation, len(g))}
	space := slices.Repeat([]relation{overlap}, 2*g.edges())
	for v, list := range g {
		a.relations[v], space = space[:len(list)], space[len(list):]
	}
	s.findNested(a)
	if len(g)*len(g) <= 16*g.edges() {
		a.table = s.tabulate(a)
	}
	s.findEncircling(a)
	return a
}

func (s *search) tabulate(a arcs) []relation {
	n := len(a.adjacency)
	table := make([]relation, n*n)
	for u, list := range a.adjacency {
		s.work(1 + len(list)/4)
		for i, v := range list {
			table[u*n+int(v)] = a.relations[u][i]
		}
	}
	return table
}

// findNested puts v inside u if all neighbours of v meet u.
func (s *search) findNested(a arcs) {
	g := a.adjacency
	meets := slices.Repeat([]int32{none}, len(g))
	seen := make([]int32, len(g)) // by vertex, its neighbours before u
	for u := range int32(len(g)) {
		s.work(2 + len(g[u]))
		meets[u] = u
		for _, v := range g[u] {
			meets[v] = u
		}
		for i, v := range g[u] {
			if len(g[v]) < len(g[u]) && s.allAre(u, meets, g[v]) {
				a.relations[u][i], a.relations[v][seen[v]] = contains, inside
			}
			seen[v]++
		}
	}
}

// allAre reports whether all the vertices have the given label.
func (s *search) allAre(label int32, labels, vertices []int32) bool {
	for i, v := range vertices {
		if labels[v] != label {
			s.work(1 + i/8)
			return false
		}
	}
	s.work(1 + len(vertices)/8)
	return true
}

// findEncircling lets two arcs encircle if each contains all arcs that miss the
// other. One of them then meets half of all arcs, and few arcs do in a sparse graph.
func (s *search) findEncircling(a arcs) {
	g := a.adjacency
	var missed []int32
	for u := range int32(len(g)) {
		if 2*len(g[u]) < len(g) {
			continue
		}
		s.work(1 + len(g))
		missed = g.nonNeighbors(missed[:0], u)
		for i, v := range g[u] {
			if len(g[v]) > len(g[u]) || len(g[u])+len(g[v]) < len(g) || a.relations[u][i] != overlap {
				continue
			}
			if !s.containsAll(a, v, missed) {
				continue
			}
			if s.work(len(g) / 4); s.containsAll(a, u, g.nonNeighbors(nil, v)) {
				a.set(u, v, encircle)
				a.set(v, u, encircle)
			}
		}
	}
}

func (s *search) containsAll(a arcs, u int32, vertices []int32) bool {
	for _, v := range vertices {
		if s.work(2); a.between(u, v) != contains {
			return false
		}
	}
	return true
}
