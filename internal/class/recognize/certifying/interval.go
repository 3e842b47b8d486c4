package certifying

import "github.com/whittle-solver/whittle/model"

// intervalModel counts the intervals that end before each one starts, and those
// that start before it ends. The first count orders the left ends and the second
// the right ends. Without a claw the two never disagree, so their sum orders both.
func (s *search) intervalModel(g adjacency, proper bool) (model.Model, bool) {
	n := len(g)
	rank := s.linearOrder(neighborsClose(g))
	ended, started := make([]int32, n), make([]int32, n)
	for v := range g {
		before, after := s.countNonNeighbors(g, rank, v)
		ended[v], started[v] = before, int32(n)-after
	}
	var lefts, rights []int32
	if proper {
		sums := make([]int32, n)
		for v := range sums {
			sums[v] = ended[v] + started[v]
		}
		lefts = ranks(sums, 2*n)
		rights = lefts
	} else {
		lefts, rights = ranks(ended, n), ranks(started, n+1)
	}
	m := make(model.Model, n)
	for v := range m {
		m[v] = model.Object{int(lefts[v] + ended[v]), int(rights[v] + started[v])}
		if m[v][0] > m[v][1] {
			return nil, false
		}
	}
	if !s.arcsFit(g, m) || proper && !unnested(m, lefts) {
		return nil, false
	}
	return m, true
}

func (s *search) isInterval(g adjacency) bool {
	_, ok := s.intervalModel(g, false)
	return ok
}

// unnested reports whether left ends and right ends both come in the order of rank.
func unnested(m model.Model, rank []int32) bool {
	last := model.Object{-1, -1}
	for _, v := range inverse(rank) {
		if m[v][0] < last[0] || m[v][1] < last[1] {
			return false
		}
		last = m[v]
	}
	return true
}

// arcsFit reports whether m, with ends from 0 to 2n-1, is a circular-arc model
// of g. Two arcs meet when one holds the start of the other, so it is enough
// that neighbours meet and that arcs hold no starts but their neighbours'.
func (s *search) arcsFit(g adjacency, m model.Model) bool {
	taken := make([]bool, 2*len(m))
	starts := make([]int32, 2*len(m)) // how many are at or before each point
	for _, arc := range m {
		if arc[0] == arc[1] || taken[arc[0]] || taken[arc[1]] {
			return false
		}
		taken[arc[0]], taken[arc[1]], starts[arc[0]] = true, true, 1
	}
	for point := 1; point < len(starts); point++ {
		starts[point] += starts[point-1]
	}
	for v, arc := range m {
		s.work(4 + len(g[v]))
		held := int(starts[arc[1]] - starts[arc[0]])
		if arc[0] > arc[1] {
			held += len(m)
		}
		for _, u := range g[v] {
			if holds(arc, m[u][0]) {
				held--
			} else if !holds(m[u], arc[0]) {
				return false
			}
		}
		if held != 0 {
			return false
		}
	}
	return true
}

// holds compares clockwise distances from the start of the arc.
func holds(arc model.Object, point int) bool { return uint(point-arc[0]) < uint(arc[1]-arc[0]) }
