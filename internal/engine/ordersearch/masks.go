package ordersearch

import "github.com/whittle-solver/whittle/internal/problem"

// masks is a problem as bit masks.
type masks struct {
	n         int
	all       set
	neighbors [MaxVertices]set
	// twins[v] holds the lower vertices that can trade places with v, costs and all.
	twins [MaxVertices]set
	// If all allowed changes cost the same, the search counts them, and unit is that cost.
	uniform bool
	unit    int64
	// weights holds the costs of pairs, and in row n those of vertices. Of the
	// changes that were read, priced holds the allowed ones and fixed the forbidden ones.
	weights       [MaxVertices + 1][MaxVertices]int64
	priced, fixed [MaxVertices + 1]set
	// total and count sum up the allowed changes, in the search's units.
	total, count                int64
	deletesVertices, keepsEdges bool
}

// load reads a problem. Unless it is to price every change, it reads only the weights of
// the edges, in which one that must stay has a penalty.
func (m *masks) load(p *problem.Problem, everyChange bool) {
	g := p.Graph
	m.n, m.deletesVertices = g.NumVertices(), p.Kind.DeletesVertices()
	m.keepsEdges = !p.Kind.DeletesEdges()
	m.all, m.uniform, m.total, m.count = 1<<m.n-1, true, 0, 0
	clear(m.neighbors[:m.n])
	clear(m.priced[:m.n+1])
	clear(m.fixed[:m.n+1])
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		m.neighbors[u] |= only(v)
		m.neighbors[v] |= only(u)
		if everyChange {
			m.setCost(u, v, p.DeleteCost(e))
		} else {
			m.setCost(u, v, g.Units(e))
		}
	}
	for v := 0; everyChange && v < m.n; v++ {
		m.setCost(m.n, v, p.VertexCost(v))
		for us := (only(v) - 1) &^ m.neighbors[v]; us != 0; us = us.others() {
			m.setCost(us.first(), v, p.AddCost(us.first(), v))
		}
	}
	if m.uniform = m.uniform && m.total > 0; m.uniform {
		m.total = m.count
	} else {
		m.unit = 1
	}
	m.findTwins()
}

// setCost prices a pair, or if u is n, the vertex v.
func (m *masks) setCost(u, v int, cost int64) {
	kind := &m.fixed
	if cost != problem.Forbidden {
		m.uniform = m.uniform && (m.count == 0 || cost == m.unit)
		kind, m.unit, m.total, m.count = &m.priced, cost, m.total+cost, m.count+1
	}
	kind[u] |= only(v)
	if m.weights[u][v] = cost; u < m.n {
		kind[v] |= only(u)
		m.weights[v][u] = cost
	}
}

func (m *masks) findTwins() {
	for v := range m.n {
		m.twins[v] = 0
		for u := range v {
			if pair := only(u) | only(v); (m.neighbors[u] ^ m.neighbors[v]).within(pair) && m.costAlike(u, v) {
				m.twins[v] |= only(u)
			}
		}
	}
}

// costAlike reports whether u and v have equal costs, and equal ones with each other vertex.
func (m *masks) costAlike(u, v int) bool {
	for xs := (m.priced[u] | m.priced[v]) &^ only(u) &^ only(v); xs != 0; xs = xs.others() {
		if x := xs.first(); m.weights[u][x] != m.weights[v][x] {
			return false
		}
	}
	return !m.deletesVertices || m.weights[m.n][u] == m.weights[m.n][v]
}

// weight sums the costs of some allowed changes at v.
func (m *masks) weight(v int, to set) (sum int64) {
	if m.uniform {
		return int64(to.size())
	}
	for ; to != 0; to = to.others() {
		sum += m.weights[v][to.first()]
	}
	return sum
}

// price is weight for changes that may be forbidden.
func (m *masks) price(v int, to set) int64 {
	if to&m.fixed[v] != 0 {
		return never
	}
	return m.weight(v, to)
}

// mayMeet returns the vertices that v is adjacent to or can be joined to.
func (m *masks) mayMeet(v int) set { return m.neighbors[v] | m.priced[v] }

// joining returns the price of making v adjacent to all others in s.
func (m *masks) joining(v int, s set) int64 { return m.price(v, s&^m.neighbors[v]&^only(v)) }

// dominates reports whether v is adjacent to all others in s.
func (m *masks) dominates(v int, s set) bool { return s.within(m.neighbors[v] | only(v)) }

// reach returns the components of s that hold a vertex of from.
func (m *masks) reach(from, s set) set {
	for fresh := from; fresh != 0 && from != s; {
		more := m.neighbors[fresh.first()] & s &^ from
		from, fresh = from|more, fresh.others()|more
	}
	return from
}
