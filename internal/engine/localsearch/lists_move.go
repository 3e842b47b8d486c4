package localsearch

// place is a gap of a list, between two vertices of which either may be none.
type place struct{ after, before int32 }

// choice is the best place so far.
type choice struct {
	place
	score float64
}

func (c *lists) move(v int32) {
	if c.g.Degree(int(v)) == 0 {
		return
	}
	c.reinsert(v)
	c.shift(v)
	// A splice frees an end, and the next one is likeliest to succeed there.
	const maxSplices, triesAtEnd = 16, 8
	for tries, left := splicesPerMove, maxSplices; tries > 0; tries-- {
		if freed := c.splice(v); freed != none && left > 0 {
			v, tries, left = freed, triesAtEnd, left-1
		}
	}
}

// reinsert takes v out and puts it back in a good place.
func (c *lists) reinsert(v int32) {
	kept, doubles := c.kept, c.doubles
	block := []int32{v}
	from := c.lift(block)
	c.focus(v)
	best := choice{place{none, none}, c.noisy(0)}
	if c.ring { // no vertex may stay outside
		best = choice{from, c.noisy(-c.cross[from.after])}
	}
	if c.proper {
		c.priceProper(v, &best)
	} else {
		c.price(v, &best)
	}
	c.unfocus(v)
	c.lay(block, best.place)
	// Prices count an edge twice when its arcs meet twice, so check the true change.
	if doubles+c.doubles > 0 && c.kept < kept && !c.accepts(c.kept-kept) {
		c.lift(block)
		c.lay(block, from)
	}
}

func (c *lists) consider(best *choice, at place, gain int64) {
	if score := c.noisy(gain); score > best.score {
		*best = choice{at, score}
	}
}

// price considers every gap in which v would meet a neighbour. There v gains
// its own run and the neighbours that reach it, and ends all other runs that pass.
func (c *lists) price(v int32, best *choice) {
	c.gaps = c.gaps[:0]
	neighbors := c.g.Neighbors(int(v))
	for _, u := range neighbors {
		sum, run := c.toFocus[u], c.runs[u]
		for i := len(run) - 1; i >= 0; i-- {
			c.credit(run[i].vertex, sum)
			sum += run[i].weight
		}
		c.credit(u, sum)
		c.work += 25 + 4*len(run)
		if c.nearFocus(c.next[u]) {
			continue
		}
		x := u
		for sum = 0; c.nearFocus(x); x = c.prev[x] {
			sum += c.toFocus[x]
			c.ahead[x], u = sum, x
		}
		if x == none {
			c.consider(best, place{none, u}, sum)
		} else {
			c.credit(x, 0)
		}
	}
	for _, x := range c.gaps {
		gain, y := c.saved[x]-c.cross[x], c.next[x]
		if y != none {
			gain += c.ahead[y]
		}
		c.consider(best, place{x, y}, gain)
		c.saved[x], c.listed[x] = 0, false
	}
	for _, u := range neighbors {
		c.ahead[u] = 0
	}
	c.work += 12 * len(c.gaps)
}

// credit adds to what v would gain or save in the gap after x.
func (c *lists) credit(x int32, weight int64) {
	if !c.listed[x] {
		c.listed[x], c.gaps = true, append(c.gaps, x)
	}
	c.saved[x] += weight
}

// priceProper considers the gaps in and around each stretch of neighbours of v.
func (c *lists) priceProper(v int32, best *choice) {
	for _, first := range c.g.Neighbors(int(v)) {
		if c.nearFocus(c.prev[first]) {
			continue
		}
		stretch := c.gaps[:0]
		for u := first; c.nearFocus(u); u = c.next[u] {
			stretch = append(stretch, u)
		}
		c.gaps = stretch
		c.priceStretch(stretch, best)
	}
}

// priceStretch relies on this: wherever v stands, it meets the members of the
// stretch that form a clique with the one next to it, and of the hops over it
// just those inside the stretch survive.
func (c *lists) priceStretch(stretch []int32, best *choice) {
	var behind, inside, ahead int64
	low, high := 0, 0 // v meets stretch[low:high]
	at := place{c.prev[stretch[0]], stretch[0]}
	for i, u := range stretch {
		run := c.runs[u][:min(len(c.runs[u]), len(stretch)-1-i)]
		for ; high <= i+len(run); high++ {
			ahead += c.toFocus[stretch[high]]
		}
		c.consider(best, at, behind+inside+ahead-c.lossAfter(at.after))
		for _, h := range run {
			inside += h.weight
			c.saved[h.vertex] += h.weight
		}
		inside -= c.saved[u]
		c.saved[u] = 0
		behind, ahead = behind+c.toFocus[u], ahead-c.toFocus[u]
		for ; low+len(c.runs[stretch[low]]) < i; low++ {
			behind -= c.toFocus[stretch[low]]
		}
		at = place{u, c.next[u]}
		c.work += 40 + 2*len(run)
	}
	c.consider(best, at, behind-c.lossAfter(at.after))
}
