package coresearch

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// addSquares forbids the chordless cycles of four edges, if there are few.
func (f *formula) addSquares() bool {
	g := f.host
	if f.wedges() > f.limits.wedges {
		return true
	}
	// Each cycle a-b-c-d is met once, from its largest vertex a.
	type route struct {
		via           int32
		first, second sat.Lit
	}
	routes := make([][]route, g.NumVertices()) // from a, by end
	var ends []int32
	for a := range int32(g.NumVertices()) {
		for i, b := range below(g.Neighbors(int(a)), a) {
			for j, c := range below(g.Neighbors(int(b)), a) {
				r := route{b, f.keep[g.Incident(int(a))[i]], f.keep[g.Incident(int(b))[j]]}
				for _, d := range routes[c] {
					if !g.HasEdge(int(a), int(c)) && !g.HasEdge(int(b), int(d.via)) {
						f.Add(r.first.Not(), r.second.Not(), d.first.Not(), d.second.Not())
					}
				}
				routes[c], ends = append(routes[c], r), append(ends, c)
			}
			if !f.Settle() {
				return false
			}
		}
		for _, c := range ends {
			routes[c] = routes[c][:0]
		}
		ends = ends[:0]
	}
	return true
}

// below returns the vertices of a sorted list that are less than limit.
func below(sorted []int32, limit int32) []int32 {
	for i, v := range sorted {
		if v >= limit {
			return sorted[:i]
		}
	}
	return sorted
}

// holes finds chordless cycles among the kept edges.
type holes struct {
	f      *formula
	rank   []int32 // by vertex: its place in the search order, from 1
	count  []int32 // by vertex: its ranked neighbours
	parent []int32
	seen   []int64 // by vertex: the last search that reached it
	goal   []int64 // by vertex: the last search that may end at it
	search int64
	queue  []int32
	cycle  []int32
}

func newHoles(f *formula) *holes {
	n := f.host.NumVertices()
	return &holes{
		f: f, rank: make([]int32, n), count: make([]int32, n), parent: make([]int32, n),
		seen: make([]int64, n), goal: make([]int64, n),
	}
}

// forbid adds clauses against holes of at most limit edges, and reports whether
// it found any. With anyLength it finds one if there is one.
func (h *holes) forbid(kept *graph.Graph, limit int) (found bool) {
	if h == nil {
		return false
	}
	h.rankVertices(kept)
	for v := range int32(kept.NumVertices()) {
		a, b, ok := h.nonadjacent(kept, v)
		if !ok {
			continue
		}
		starts := []int32{a, b}
		if limit == anyLength {
			starts = kept.Neighbors(int(v))
		}
		for _, start := range starts {
			if h.trace(kept, v, start, limit) {
				h.f.demandChord(h.cycle)
				found = true
				break
			}
		}
		if !h.f.Settle() {
			break
		}
	}
	return found
}

// rankVertices runs maximum cardinality search. The graph is chordal exactly
// when the earlier neighbours of each vertex then form a clique.
func (h *holes) rankVertices(g *graph.Graph) {
	clear(h.rank)
	clear(h.count)
	n := g.NumVertices()
	buckets := [][]int32{make([]int32, n)} // by count; entries may be stale
	for i, first := 0, h.f.job.Rand.IntN(max(n, 1)); i < n; i++ {
		buckets[0][i] = int32((first + i) % n)
	}
	for top, rank := 0, int32(0); int(rank) < n; {
		if len(buckets[top]) == 0 {
			top--
			continue
		}
		v := buckets[top][len(buckets[top])-1]
		if buckets[top] = buckets[top][:len(buckets[top])-1]; h.rank[v] != 0 {
			continue
		}
		rank++
		h.rank[v] = rank
		if top++; top == len(buckets) {
			buckets = append(buckets, nil)
		}
		for _, u := range g.Neighbors(int(v)) {
			if h.rank[u] == 0 {
				h.count[u]++
				buckets[h.count[u]] = append(buckets[h.count[u]], u)
			}
		}
	}
	h.f.job.Spend(40 * (n + g.NumEdges()))
}

// nonadjacent returns v's latest earlier neighbour and an earlier one that is not adjacent to it.
func (h *holes) nonadjacent(g *graph.Graph, v int32) (a, b int32, ok bool) {
	a = -1
	for _, u := range g.Neighbors(int(v)) {
		if h.rank[u] < h.rank[v] && (a < 0 || h.rank[u] > h.rank[a]) {
			a = u
		}
	}
	for _, u := range g.Neighbors(int(v)) {
		if a >= 0 && h.rank[u] < h.rank[a] && !g.HasEdge(int(a), int(u)) {
			return a, u, true
		}
	}
	return 0, 0, false
}

// trace looks for a shortest hole through the edge v-a, and leaves it in h.cycle.
func (h *holes) trace(g *graph.Graph, v, a int32, limit int) bool {
	h.search++
	h.seen[v] = h.search
	for _, u := range g.Neighbors(int(v)) {
		h.seen[u], h.goal[u] = h.search, h.search
	}
	h.goal[a] = 0
	for _, u := range g.Neighbors(int(a)) {
		h.goal[u] = 0
	}
	h.queue, h.parent[a] = append(h.queue[:0], a), v
	work := 50 + 2*g.Degree(int(v))
	defer func() { h.f.job.Spend(work) }()
	for next, length := 0, 3; next < len(h.queue) && length <= limit; length++ {
		for end := len(h.queue); next < end; next++ {
			x := h.queue[next]
			work += 10 + 3*g.Degree(int(x))
			for _, y := range g.Neighbors(int(x)) {
				if h.goal[y] == h.search {
					for h.cycle = append(h.cycle[:0], v, y); x != v; x = h.parent[x] {
						h.cycle = append(h.cycle, x)
					}
					return true
				}
				if h.seen[y] != h.search {
					h.seen[y], h.parent[y] = h.search, x
					h.queue = append(h.queue, y)
				}
			}
		}
	}
	return false
}

// demandChord says that the cycle, if kept, has a chord at one chosen vertex or
// between its two neighbours. Otherwise the shortest way round would be a hole
// through that vertex. The vertex with the fewest such chords is chosen.
func (f *formula) demandChord(cycle []int32) {
	n := len(cycle)
	var fewest, chords []sat.Lit
	for i, v := range cycle[:min(n, maxPivots)] {
		chords = chords[:0]
		for j := 1; j < n-1; j++ {
			u, w := v, cycle[(i+j)%n]
			if j == 1 {
				u = cycle[(i+n-1)%n]
			}
			if chord := f.adjacent(u, w); chord != sat.False {
				chords = append(chords, chord)
			}
		}
		f.job.Spend(20 * n)
		if i == 0 || len(chords) < len(fewest) {
			fewest, chords = chords, fewest
		}
		if len(fewest) == 0 {
			break
		}
	}
	for i, v := range cycle {
		fewest = append(fewest, f.adjacent(v, cycle[(i+1)%n]).Not())
	}
	f.Add(fewest...)
}

// maxPivots limits the vertices of a long cycle whose chords are counted.
const maxPivots = 16
