package certifying

import "slices"

// A chordal graph that is no interval graph has an asteroidal triple: three
// vertices, each two joined by a path that avoids the third. The minimal ones are
// the long claw, the whipping top, and nets and tents of any length.

const (
	obstructionDiameter = 4    // the largest of any chordal obstruction, however many vertices it has
	smallestBand        = 1024 // vertices; smaller bands would not repay their set-up
)

// asteroidalBand returns a few consecutive breadth-first layers of a lex-ordered
// chordal piece that, like the piece, are no interval graph.
func (s *search) asteroidalBand(p piece) piece {
	starts := s.layers(p)
	last := len(starts) - 1
	for lo := 0; ; {
		hi := min(lo+4*obstructionDiameter, last)
		for hi < last && starts[hi]-starts[lo] < smallestBand {
			hi++
		}
		if band := s.window(p, starts[lo], starts[hi]); hi == last || !s.isInterval(band.adjacency) {
			return band
		}
		lo = hi - obstructionDiameter
	}
}

// layers returns where each breadth-first layer of a lex-ordered piece starts, and then its size.
func (s *search) layers(p piece) []int {
	starts := []int{0}
	for v := 1; v < p.size(); v++ {
		s.work(1)
		if list := p.adjacency[v]; len(list) == 0 || int(list[0]) >= starts[len(starts)-1] {
			starts = append(starts, v)
		}
	}
	return append(starts, p.size())
}

// asteroidalObstruction returns a minimal obstruction in a chordal piece that has one. Its
// three tips are its only vertices whose neighbours form a clique. The last
// vertex of a shortest bad prefix is such a vertex, so three orders find them all.
func (s *search) asteroidalObstruction(p piece) []int32 {
	p = s.shortestPrefix(p)
	p = s.shortestPrefix(s.lexOrdered(p, p.size()-1))
	p, second := s.ancestorsFirst(p)
	p = s.shortestPrefix(p)
	return s.joinTips(p, [3]int32{0, second, int32(p.size() - 1)})
}

// shortestPrefix returns the shortest prefix of p that, like p, is no interval
// graph. Each of its obstructions holds its last vertex.
func (s *search) shortestPrefix(p piece) piece {
	good, bad := 0, p.size()
	try := func(size int) {
		if s.isInterval(s.window(p, 0, size).adjacency) {
			good = size
		} else {
			bad = size
		}
	}
	// Most obstructions are tiny, or else fill the piece: look near both ends first.
	for size := 8; size < bad/8; size *= 4 {
		try(size)
	}
	if bad == p.size() {
		try(bad - 1)
	}
	for bad-good > 1 {
		try((good + bad) / 2)
	}
	return s.window(p, 0, bad)
}

// ancestorsFirst moves the last vertex and its chain of parents, an interval
// graph, to the front, and returns where that vertex went. Earlier neighbours
// still form cliques.
func (s *search) ancestorsFirst(p piece) (piece, int32) {
	later := slices.Repeat([]int32{1}, p.size())
	for v := int32(p.size() - 1); v != none; v = p.parent(v) {
		s.work(2)
		later[v] = 0
	}
	rank := ranks(later, 2)
	return s.pick(p, inverse(rank)), rank[p.size()-1]
}

// longestShortPath is the most vertices on a path between tips, in any
// obstruction, other than the one path that can have any length.
const longestShortPath = 5

// joinTips joins each two tips by a shortest path that avoids the third, and drops
// what is not needed. Every obstruction in p has these tips, so a long path is
// needed in full, but for the stretches where another path could stand in.
func (s *search) joinTips(p piece, tips [3]int32) []int32 {
	var doubtful, needed []int32
	for i, tip := range tips {
		path := s.shortestPath(p.adjacency, tips[(i+1)%3], tips[(i+2)%3], tip)
		if inner := path[1 : len(path)-1]; len(path) > longestShortPath {
			needed = inner
		} else {
			doubtful = append(doubtful, inner...)
		}
	}
	needed = append(needed, tips[:]...)
	slices.Sort(doubtful)
	doubtful = slices.DeleteFunc(slices.Compact(doubtful), func(v int32) bool { return slices.Contains(needed, v) })
	p = s.pick(p, slices.Concat(doubtful, needed))
	for v := len(doubtful) - 1; v >= 0; v-- {
		if rest := s.without(p, v, v+1); !s.isInterval(rest.adjacency) {
			p = rest
		}
	}
	return p.origin
}
