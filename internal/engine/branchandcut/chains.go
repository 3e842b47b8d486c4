package branchandcut

// chains is the formulation for trivially perfect graphs.
//
// Such a graph is a rooted forest in which each vertex is adjacent to all its
// ancestors. Choosing the roots and sharing out the other vertices is facility
// location, and below each root the same problem arises again among its
// neighbours. So the program has one level for each chain of ancestors. Most
// chains are poor ones, and their levels are only ever estimated.
type chains struct {
	*program
	estimated []*level
	position  []int32 // of each vertex in the level at hand, plus 1
	mark      []int32 // of each position, who last marked it as a neighbour
}

// level is the choice of what comes directly below one chain.
type level struct {
	vertices []int32 // those that may lie below the chain, in increasing order
	below    []int32 // for each, the variable saying that it does; none under the empty chain
	links    [][]link

	// While the level is estimated:
	share  int32 // the variable for the share of its weight that is kept
	weight int64
}

// tinyLevel is the most edges in a level that is written out at once.
const tinyLevel = 3

// link is an edge within a level, to the vertex at a position in it.
type link struct{ to, edge int32 }

func newChains(p *program) formulation {
	n := p.g.NumVertices()
	c := &chains{program: p, position: make([]int32, n), mark: make([]int32, n)}
	top := &level{vertices: make([]int32, n), below: make([]int32, n)}
	for v := range n {
		top.vertices[v], top.below[v] = int32(v), none
	}
	top.links = c.linksOf(top.vertices)
	c.write(top)
	return c
}

// write lets each vertex of the level either head a subtree or lie in that of one
// neighbour. The levels below are estimated, unless they are tiny: so it recurses little.
func (c *chains) write(l *level) {
	for _, next := range c.writeChoices(l) {
		next.links = c.linksOf(next.vertices)
		ends := 0
		for _, links := range next.links {
			ends += len(links)
		}
		switch {
		case !c.spend(100 + 30*ends):
			return
		case ends > 2*tinyLevel:
			c.estimate(next)
			c.bytes += int64(16*ends + 40*len(next.links))
		case ends > 0:
			c.write(next)
		}
	}
}

func (c *chains) writeChoices(l *level) (lower []*level) {
	options := make([][]int32, len(l.vertices))
	for u := range l.vertices {
		c.mark[u] = none
	}
	for u := range int32(len(l.vertices)) {
		var next level
		for _, k := range c.possibleDescendants(u, l.links) {
			j := c.newKeeper(k.edge)
			options[k.to] = append(options[k.to], j)
			next.vertices, next.below = append(next.vertices, l.vertices[k.to]), append(next.below, j)
		}
		if len(next.below) == 1 {
			options[u] = append(options[u], next.below[0])
		} else if len(next.below) > 1 {
			heads := c.newVariable(none, 0)
			options[u], lower = append(options[u], heads), append(lower, &next)
			for _, j := range next.below {
				c.rows = append(c.rows, c.atMost([]int32{j}, heads))
			}
		}
		if !c.spend(100 + 300*len(next.below)) {
			return nil
		}
	}
	for u, variables := range options {
		if len(variables) > 0 {
			c.rows = append(c.rows, c.atMost(variables, l.below[u]))
		}
	}
	return lower
}

// linksOf returns the adjacency lists among some vertices.
func (c *chains) linksOf(vertices []int32) [][]link {
	for i, v := range vertices {
		c.position[v] = int32(i + 1)
	}
	links := make([][]link, len(vertices))
	for i, v := range vertices {
		edges := c.g.Incident(int(v))
		for k, u := range c.g.Neighbors(int(v)) {
			if c.position[u] > 0 {
				links[i] = append(links[i], link{c.position[u] - 1, edges[k]})
			}
		}
		c.work += 50 + 4*len(edges)
	}
	for _, v := range vertices {
		c.position[v] = 0
	}
	return links
}

// possibleDescendants returns the neighbours of u that do not dominate it within
// the level. One that does is adjacent to all of u's subtree, so it can head
// that subtree instead, and no edge is lost. Ties go to the earlier vertex.
func (c *chains) possibleDescendants(u int32, links [][]link) (possible []link) {
	for _, k := range links[u] {
		c.mark[k.to] = u
	}
	for _, k := range links[u] {
		mine, theirs := len(links[u]), len(links[k.to])
		if theirs < mine || theirs == mine && u < k.to || !c.covers(k.to, u, links) {
			possible = append(possible, k)
		}
	}
	return possible
}

// covers reports whether v is adjacent to all other neighbours of u, which are marked.
func (c *chains) covers(v, u int32, links [][]link) bool {
	missing := len(links[u]) - 1
	for _, k := range links[v] {
		if missing == 0 {
			break
		}
		if c.work += 2; c.mark[k.to] == u {
			missing--
		}
	}
	return missing == 0
}
