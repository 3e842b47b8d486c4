package localsearch

import "slices"

const (
	mirrorOdds = 8 // one in so many kept edges starts a mirroring in place
	blockSizes = 5 // blocks are limited to 2, 4, 8, ... vertices, at random
)

// shift moves a block that ends in v next to a neighbour of v, or mirrors it
// where it is. Unlike a splice it leaves no list cut, so it also works under
// long intervals. Its gain is measured, not foreseen.
func (c *lists) shift(v int32) {
	neighbors, edges := c.around(v)
	i := c.draw(len(neighbors))
	if c.keeps(edges[i]) && c.draw(mirrorOdds) > 0 {
		return
	}
	own, target := c.shallowPort(v), c.shallowPort(neighbors[i])
	block := c.block(own)
	if !slices.Contains(block, v) || len(block) < 2 {
		return
	}
	kept, from := c.kept, place{c.prev[block[0]], c.next[block[len(block)-1]]}
	to, turn := target.gap, own.tail == target.tail
	if c.keeps(edges[i]) || slices.Contains(block, to.after) || slices.Contains(block, to.before) {
		to, turn = from, true
	}
	c.lift(block)
	turned := append(c.pieces[1][:0], block...)
	if c.pieces[1] = turned; turn {
		c.mirror(turned, v)
	}
	c.lay(turned, to)
	if c.kept < kept && !c.accepts(c.kept-kept) {
		if c.lift(turned); turn {
			c.arrange(block)
		}
		c.lay(block, from)
	}
}

// shallowness rates the gap before y by how few intervals pass it, with some noise.
func (c *lists) shallowness(y int32) int {
	const noise = 6
	if y == none {
		return c.draw(noise)
	}
	return c.draw(noise) - 4*int(c.depth[y])
}

// shallowPort picks a shallow gap next to either end of v.
func (c *lists) shallowPort(v int32) port {
	last := v
	if !c.proper && c.draw(2) == 0 {
		last = c.last(v)
	}
	if c.shallowness(v) > c.shallowness(c.next[last]) {
		return port{vertex: v, gap: place{c.prev[v], v}}
	}
	return port{vertex: v, gap: place{last, c.next[last]}, tail: true}
}

// block returns, in order, the vertices between the gap of p and a shallow one nearby.
func (c *lists) block(p port) []int32 {
	x, onward := p.gap.before, c.next
	if p.tail {
		x, onward = p.gap.after, c.prev
	}
	block, length, best := c.pieces[0][:0], 0, 0
	for limit := min(2<<c.draw(blockSizes), c.n-2); x != none && len(block) < limit; x = onward[x] {
		block = append(block, x)
		beyond := x
		if !p.tail {
			beyond = c.next[x]
		}
		if score := c.shallowness(beyond); length < 2 || score > best {
			length, best = len(block), score
		}
	}
	c.work += 60 + 12*len(block)
	if c.pieces[0], block = block, block[:length]; p.tail {
		slices.Reverse(block)
	}
	return block
}

// lift takes consecutive vertices out as a list of their own, and closes the gap.
func (c *lists) lift(block []int32) place {
	from := place{c.prev[block[0]], c.next[block[len(block)-1]]}
	c.cut(from.after)
	c.cut(block[len(block)-1])
	c.join(from.after, from.before)
	return from
}

// lay puts a whole list into a gap.
func (c *lists) lay(block []int32, at place) {
	c.cut(at.after)
	c.join(block[len(block)-1], at.before)
	c.join(at.after, block[0])
}
