package branchandcut

// neighborhood is a centre with the vertices that have variables with it, and the pairs among those.
type neighborhood struct {
	centre    int32
	neighbors []neighbor
	position  []int32 // by vertex: 1 + its place among the neighbours, or 0
	among     []innerLink
	connected bool
}

type neighbor struct {
	link             // from the centre
	start, end int32 // of its links in among

	// In the star that is being grown.
	value, loss float64 // what it would add, and what its pairs with the leaves take from that
	uses        int     // in how many rows it is a leaf
}

// innerLink is a pair of neighbours.
type innerLink struct {
	to, variable int32
	meets        float32
}

// moveTo takes those neighbours of a centre that x has values for.
func (h *neighborhood) moveTo(c *containment, centre int32, x []float64) {
	for _, u := range h.neighbors {
		h.position[u.to] = 0
	}
	h.centre, h.neighbors, h.connected = centre, h.neighbors[:0], false
	for _, k := range c.links[centre] {
		if meet := c.pairs[k.edge].meet; int(meet) < len(x) && x[meet] > 0 {
			h.neighbors = append(h.neighbors, neighbor{link: k})
			h.position[k.to] = int32(len(h.neighbors))
		}
	}
	c.work += 10 * len(c.links[centre])
}

// connect finds the pairs among the neighbours, unless that is done.
func (h *neighborhood) connect(c *containment, x []float64) {
	if h.connected {
		return
	}
	h.among, h.connected = h.among[:0], true
	note := func(to, pair int32) {
		if meet := c.pairs[pair].meet; int(meet) < len(x) {
			h.among = append(h.among, innerLink{to, meet, float32(x[meet])})
		}
	}
	const searchCost = 30 // in steps along a list
	for i := range h.neighbors {
		u := &h.neighbors[i]
		u.start = int32(len(h.among))
		if links := c.links[u.to]; len(links) < searchCost*len(h.neighbors) {
			for _, k := range links {
				if at := h.position[k.to]; at > 0 {
					note(at-1, k.edge)
				}
			}
			c.work += 10 + 2*len(links)
		} else {
			for at, other := range h.neighbors {
				if pair := c.findPair(u.to, other.to); pair != none {
					note(int32(at), pair)
				}
			}
		}
		u.end = int32(len(h.among))
		c.spend(6 * int(u.end-u.start))
	}
}

func (h *neighborhood) linksOf(i int32) []innerLink {
	return h.among[h.neighbors[i].start:h.neighbors[i].end]
}
