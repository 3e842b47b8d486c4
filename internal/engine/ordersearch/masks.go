package ordersearch

import "github.com/whittle-solver/whittle/graph"

// masks is a graph as bit masks.
type masks struct {
	n         int
	all       set
	neighbors [MaxVertices]set
	// twins[v] holds the lower vertices that can trade places with v, weights and all.
	twins [MaxVertices]set
	// If all edges weigh the same, the search counts them, and unit is that weight.
	uniform bool
	unit    int64
	weights [MaxVertices][MaxVertices]int64 // stale where there is no edge
	total   int64                           // in the search's units
}

func (m *masks) load(g *graph.Graph) {
	m.n = g.NumVertices()
	m.all = 1<<m.n - 1
	clear(m.neighbors[:m.n])
	edges := g.NumEdges()
	m.unit = g.TotalUnits() / int64(max(edges, 1))
	m.uniform, m.total = m.unit > 0, int64(edges)
	for e := range edges {
		u, v := g.Edge(e)
		w := g.Units(e)
		m.neighbors[u] |= only(v)
		m.neighbors[v] |= only(u)
		m.weights[u][v], m.weights[v][u] = w, w
		m.uniform = m.uniform && w == m.unit
	}
	if !m.uniform {
		m.unit, m.total = 1, g.TotalUnits()
	}
	m.findTwins()
}

func (m *masks) findTwins() {
	for v := range m.n {
		m.twins[v] = 0
		for u := range v {
			if pair := only(u) | only(v); (m.neighbors[u] ^ m.neighbors[v]).within(pair) && m.weighAlike(u, v) {
				m.twins[v] |= only(u)
			}
		}
	}
}

// weighAlike reports whether u and v have equal edges to their common neighbours.
func (m *masks) weighAlike(u, v int) bool {
	for common := m.neighbors[u] & m.neighbors[v]; common != 0; common = common.others() {
		if x := common.first(); m.weights[u][x] != m.weights[v][x] {
			return false
		}
	}
	return true
}

// weight sums the edges from v to some of its neighbours.
func (m *masks) weight(v int, to set) (sum int64) {
	if m.uniform {
		return int64(to.size())
	}
	for ; to != 0; to = to.others() {
		sum += m.weights[v][to.first()]
	}
	return sum
}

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
