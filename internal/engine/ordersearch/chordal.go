package ordersearch

// maxTabled is the most vertices for which a table of all subsets is made.
const maxTabled = 24

// chordal holds, for every set of vertices, the cost of making it chordal.
// Interval graphs are chordal, so that is a lower bound for them, and a close one.
type chordal struct {
	costs []int64 // empty until the table is made
	// trims holds, for each vertex and each subset of its neighbours, what the
	// vertex loses by keeping only a clique of them. A set's place in it is the
	// sum of one offset for its vertices below split and one for the others.
	trims     []int64
	low, high []offsets
	split     int
}

type offsets [maxTabled]int32 // by vertex

// cost returns the cost of a set, or zero while there is no table.
func (c *chordal) cost(s set) int64 {
	if s >= set(len(c.costs)) {
		return 0
	}
	return c.costs[s]
}

func (c *chordal) offsets(s set) (low, high *offsets) {
	return &c.low[s&(only(c.split)-1)], &c.high[s>>(c.split&63)]
}

// floor returns a lower bound on the cost of a state.
func (s *solver) floor(at *state) int64 {
	c := &s.chordal
	if len(c.costs) == 0 {
		return 0
	}
	straight := at.rest &^ at.heads
	floor := c.costs[straight]
	if s.proper {
		// The later neighbours of a proper interval are a clique.
		for _, g := range at.chain {
			low, high := c.offsets(g.live)
			for vs := g.members; vs != 0; vs = vs.others() {
				floor += c.trims[low[vs.first()]+high[vs.first()]]
			}
		}
		return floor
	}
	// Any members of the chain, with the rest, must end up as an interval graph,
	// leaving out the arcs that meet them by a head. Some of that cost is paid.
	var paid int64
	for i := len(at.chain) - 1; i >= 0; i-- {
		g := at.chain[i]
		for vs := g.members; vs != 0; vs = vs.others() {
			v := vs.first()
			straight = straight&^(s.under[v]&at.tails) | only(v)
			paid += s.weight(v, s.neighbors[v]&at.rest&straight&^g.live)
			floor = max(floor, c.costs[straight]-paid)
		}
	}
	return floor
}

// tabulateIfWorthwhile makes the table once the search has cost a fair share of it.
func (s *solver) tabulateIfWorthwhile() {
	if len(s.chordal.costs) > 0 || s.segments || s.eager || s.n > maxTabled {
		return
	}
	var trims int64
	for _, near := range s.neighbors[:s.n] {
		trims += 1 << near.size()
	}
	work := s.rowWork()<<s.n + trimWork*trims
	if s.spent >= work/8 && s.affords(work, 8<<s.n+8*trims) {
		s.chordal.trims = resized(s.chordal.trims, int(trims))
		s.tabulate()
	}
}

func (s *solver) rowWork() int64 { return 2 * int64(s.n) }

// tabulate fills the table. A chordal graph has two vertices whose neighbours
// are a clique, and stays chordal when such a vertex is added.
func (s *solver) tabulate() {
	c := &s.chordal
	c.split, c.trims = s.n/2, c.trims[:0]
	c.low, c.high = resized(c.low, 1<<c.split), resized(c.high, 1<<(s.n-c.split))
	for v := range s.n {
		s.tabulateTrims(v)
	}
	costs, trims := resized(c.costs, 1<<s.n), c.trims
	costs[0] = 0
	for vertices := set(1); vertices <= s.all; vertices++ {
		if s.spent += s.rowWork(); !s.working() {
			return
		}
		low, high := c.offsets(vertices)
		least := costs[vertices.others()] // no subset costs more than the whole
		best := least + trims[low[vertices.first()]+high[vertices.first()]]
		// There are two such vertices, so the second need not be tried.
		for vs := vertices.others().others(); vs != 0 && best > least; vs = vs.others() {
			v := vs.first()
			best = min(best, costs[vertices^only(v)]+trims[low[v]+high[v]])
		}
		costs[vertices] = best
	}
	c.costs = costs
}

// tabulateTrims appends the trims of v, and sets its offsets.
func (s *solver) tabulateTrims(v int) {
	c := &s.chordal
	base := len(c.trims)
	c.trims = append(c.trims, 0)
	c.low[0][v], c.high[0][v] = int32(base), 0
	for u := 0; u < s.n && s.working(); u++ {
		var stride int32
		if s.neighbors[v].has(u) {
			stride = int32(len(c.trims) - base)
			s.extendTrims(v, u, base)
		}
		half, bit := c.low, u
		if u >= c.split {
			half, bit = c.high, u-c.split
		}
		for i := range 1 << bit {
			half[1<<bit+i][v] = half[i][v] + stride
		}
	}
}

// extendTrims doubles the trims of v, which start at base, for its next neighbour u.
// Either v gives up u, or all that is not adjacent to u.
func (s *solver) extendTrims(v, u, base int) {
	earlier, toU := s.neighbors[v]&(only(u)-1), s.weight(v, only(u))
	var common int // the bits of a place that stand for neighbours of u
	for vs, bit := earlier, 1; vs != 0; vs, bit = vs.others(), 2*bit {
		if s.neighbors[u].has(vs.first()) {
			common |= bit
		}
	}
	trims := s.chordal.trims
	var subset set
	for i := range len(trims) - base {
		if s.spent += trimWork; !s.working() {
			break
		}
		trims = append(trims, min(trims[base+i]+toU, trims[base+i&common]+s.weight(v, subset&^s.neighbors[u])))
		subset = (subset - earlier) & earlier
	}
	s.chordal.trims = trims
}

// resized returns a slice of n elements, whatever they hold, in the memory of s if it fits.
func resized[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n)
	}
	return s[:n]
}
