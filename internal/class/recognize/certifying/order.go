package certifying

import "slices"

// Picture the vertices as objects on a line, of which some pairs are close and
// the others lie one before the other. If x precedes y and z, and is close to y
// but not to z, then z cannot lie before y. So once a leftmost object is known,
// every vertex splits the parts on either side of it, drawing those close to it
// nearer. When nothing splits any more, each part looks the same from outside,
// and can be ordered by itself from a leftmost object of its own.
//
// One lexicographic breadth-first search supplies all these starting points:
// it visits each such part as it would if the part were the whole graph, and
// the vertex it visits last can be leftmost. This is the ordered vertex
// partitioning of McConnell and Spinrad, started as by Habib, McConnell, Paul
// and Viennot.

// closeness says which pairs are close.
type closeness struct {
	// levels holds one graph, or several, each a subgraph of the one before.
	// Their lists need not be sorted.
	levels []adjacency
	// near is front if neighbours are close, and back if all other pairs are.
	near side
}

func neighborsClose(levels ...adjacency) closeness { return closeness{levels, front} }

func neighborsApart(g adjacency) closeness { return closeness{[]adjacency{g}, back} }

// lexBFS puts a fresh partition in the order of a lexicographic breadth-first search.
func (s *search) lexBFS(p *partition, c closeness) {
	for i := range p.order {
		v := p.order[i]
		p.isolate(v)
		for _, g := range c.levels {
			s.work(4 + len(g[v]))
			p.splitBy(g[v], c.near)
		}
	}
}

// linearOrder returns the rank of each vertex in an order from left to right, if the
// objects can lie on a line, and in some order otherwise. It takes time O(n + m log n).
func (s *search) linearOrder(c closeness) []int32 {
	n := len(c.levels[0])
	p := newPartition(n)
	s.lexBFS(p, c)
	visits := slices.Clone(p.order)
	p.reset()
	r := refiner{partition: p, heads: make([]int32, n), links: make([]link, 1, 16), far: make([]int32, 0, 16)}
	for _, v := range slices.Backward(visits) {
		p.isolate(v)
		for len(p.cuts) > 0 {
			last := p.cuts[len(p.cuts)-1]
			p.cuts = p.cuts[:len(p.cuts)-1]
			for _, g := range c.levels {
				r.refineAcross(s, last, g, c.near)
			}
		}
	}
	rank := visits
	for i, v := range p.order {
		rank[v] = int32(i)
	}
	return rank
}

// refiner adds to a partition the space to group the edges across a cut by their far end.
type refiner struct {
	*partition
	far   []int32 // the vertices with a list
	heads []int32 // by vertex, its first link, or 0
	links []link
}

type link struct{ vertex, next int32 }

// refineAcross lets the vertices on each side of a cut split the parts on the
// other side. It reads only the lists of the smaller side, which bounds the time.
func (r *refiner) refineAcross(s *search, c cut, g adjacency, near side) {
	small, lo, hi := r.order[c.lo:c.mid], c.mid, c.hi
	if c.mid-c.lo > c.hi-c.mid {
		small, lo, hi, near = r.order[c.mid:c.hi], c.lo, c.mid, !near
	}
	for _, x := range small {
		s.work(4 + len(g[x]))
		splittable := len(small) > 1 && r.places[x].part != alone
		for _, y := range g[x] {
			if i := r.places[y].index; lo <= i && i < hi {
				r.mark(y, near)
				if splittable {
					r.link(y, x)
				}
			}
		}
		r.split(near)
	}
	for _, y := range r.far {
		for i := r.heads[y]; i != 0; i = r.links[i].next {
			s.work(1)
			r.mark(r.links[i].vertex, !near)
		}
		r.split(!near)
		r.heads[y] = 0
	}
	r.far, r.links = r.far[:0], r.links[:1]
}

func (r *refiner) link(y, x int32) {
	if r.heads[y] == 0 {
		r.far = append(r.far, y)
	}
	r.links = append(r.links, link{x, r.heads[y]})
	r.heads[y] = int32(len(r.links) - 1)
}

// countNeighbors counts the neighbours of v that rank before it and after it.
func (s *search) countNeighbors(g adjacency, rank []int32, v int) (before, after int32) {
	s.work(1 + len(g[v])/2)
	for _, u := range g[v] {
		if rank[u] < rank[v] {
			before++
		}
	}
	return before, int32(len(g[v])) - before
}

// countNonNeighbors counts the vertices before v and after it that are not its neighbours.
func (s *search) countNonNeighbors(g adjacency, rank []int32, v int) (before, after int32) {
	before, after = s.countNeighbors(g, rank, v)
	return rank[v] - before, int32(len(g)-1) - rank[v] - after
}
