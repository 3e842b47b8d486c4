package localsearch

import "slices"

// port is a way to bring a vertex to the end of a piece, by one cut.
type port struct {
	vertex int32
	gap    place
	tail   bool // the piece lies before the gap, not after it
}

// splice tries to restore a deleted edge at v, by cutting off a piece that
// ends in v and one that ends in the neighbour, and joining those ends.
// It returns a vertex that a cut left at a loose end, or none.
func (c *lists) splice(v int32) (freed int32) {
	neighbors, edges := c.around(v)
	i := c.draw(len(neighbors))
	if c.work += 10; c.holders[edges[i]] != 0 {
		return none
	}
	a, b := c.port(v), c.port(neighbors[i])
	if c.work += 50; !c.accepts(c.units(edges[i]) - c.lossAfter(a.gap.after) - c.lossAfter(b.gap.after)) {
		return none
	}
	// Long pieces are tried the more rarely the longer they are, which bounds the expected work.
	limit := 1 << 24 / (1 + c.draw(1<<16))
	if !c.collect(0, a, b, limit) || !c.collect(1, b, a, limit) {
		return none
	}
	freed = none
	for _, p := range [2]port{a, b} {
		if c.lossAfter(p.gap.after) > 0 {
			if freed = p.gap.after; p.tail {
				freed = p.gap.before
			}
		}
	}
	left, right := c.pieces[0], c.pieces[1]
	for _, piece := range c.pieces {
		c.cut(c.prev[piece[0]])
		c.cut(piece[len(piece)-1])
	}
	if a.tail == b.tail { // mirror the shorter
		if len(left) > len(right) {
			a, b, left, right = b, a, right, left
		}
		c.mirror(left, a.vertex)
	}
	if b.tail {
		left, right = right, left
	}
	c.join(left[len(left)-1], right[0])
	if c.ring {
		c.closeRing()
	}
	return freed
}

// port picks a cheap cut next to either end of v.
func (c *lists) port(v int32) port {
	best := choice{place{c.prev[v], v}, c.noisy(-c.lossAfter(c.prev[v]))}
	c.consider(&best, place{v, c.next[v]}, -c.cross[v])
	if last := c.last(v); last != v && !c.proper {
		c.consider(&best, place{last, c.next[last]}, -c.cross[last])
	}
	return port{vertex: v, gap: best.place, tail: best.before != v}
}

// collect lists, from left to right, the piece that p cuts off. It ends at a
// gap that nothing crosses, or that the other port cuts. It fails if the
// piece is too long or does not part the two ports' vertices.
func (c *lists) collect(side int, p, other port, limit int) bool {
	piece, x, onward := c.pieces[side][:0], p.gap.before, c.next
	if p.tail {
		x, onward = p.gap.after, c.prev
	}
	for ; x != other.vertex && len(piece) < limit; x = onward[x] {
		piece = append(piece, x)
		gap := x
		if p.tail {
			gap = onward[x]
		}
		if c.lossAfter(gap) == 0 || gap == other.gap.after {
			if p.tail {
				slices.Reverse(piece)
			}
			c.pieces[side] = piece
			c.work += 6 * len(piece)
			return slices.Contains(piece, p.vertex)
		}
	}
	c.work += 4 * len(piece)
	return false
}

// mirror turns a whole list round, in place, and keeps a vertex that reaches one end at that end.
func (c *lists) mirror(piece []int32, end int32) {
	for i, v := range piece {
		c.index[v] = int32(i)
	}
	slices.Reverse(piece)
	if !c.proper {
		key := func(v int32) int {
			if v == end {
				return 2*int(c.index[c.last(v)]) + 1
			}
			return 2 * int(c.index[c.last(v)])
		}
		slices.SortStableFunc(piece, func(u, v int32) int { return key(v) - key(u) })
		c.work += 25 * len(piece)
	}
	c.arrange(piece)
}

// closeRing joins all lists into a ring.
func (c *lists) closeRing() {
	starts, ends := c.pieces[0][:0], c.pieces[1][:0]
	for v := range int32(c.n) {
		if c.prev[v] == none {
			end := v
			for c.next[end] != none {
				end = c.next[end]
			}
			starts, ends = append(starts, v), append(ends, end)
		}
	}
	for i, end := range ends {
		c.join(end, starts[(i+1)%len(starts)])
	}
	c.work += 3 * c.n
}
