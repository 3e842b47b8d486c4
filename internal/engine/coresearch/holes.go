package coresearch

import (
	"iter"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// listSquares forbids the cycles of four with a fresh edge that lack a chord in
// the first host, if there are few. It reports whether to go on.
func (h *holes) listSquares() bool {
	if h == nil || h.f.wedges() > h.f.limits.wedges {
		return true
	}
	// Each cycle a-b-c-d is met once, from its largest vertex a.
	type route struct {
		via   int32
		fresh bool
	}
	f, g := h.f, h.f.host
	routes := make([][]route, g.NumVertices()) // from a, by end
	var ends []int32
	for a := range int32(g.NumVertices()) {
		for i, b := range below(g.Neighbors(int(a)), a) {
			for j, c := range below(g.Neighbors(int(b)), a) {
				if f.first.HasEdge(int(a), int(c)) {
					continue
				}
				ab, bc := g.Incident(int(a))[i], g.Incident(int(b))[j]
				r := route{b, f.fresh[ab] || f.fresh[bc]}
				for _, d := range routes[c] {
					if (r.fresh || d.fresh) && !f.first.HasEdge(int(b), int(d.via)) {
						f.forbidCycle([]int32{a, b, c, d.via}, f.adjacent(a, c), f.adjacent(b, d.via))
					}
				}
				f.job.Spend(20 + 5*len(routes[c]))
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
	pivot, fewest := 0, len(cycle)
	for i := 0; i < min(len(cycle), maxPivots) && fewest > 0; i++ {
		count := 0
		for chord := range chordsAt(cycle, i) {
			if f.mayMeet(chord.u, chord.v) {
				count++
			}
		}
		if f.job.Spend(20 * len(cycle)); count < fewest {
			pivot, fewest = i, count
		}
	}
	chords := make([]sat.Lit, 0, 2*len(cycle))
	for chord := range chordsAt(cycle, pivot) {
		chords = append(chords, f.adjacent(chord.u, chord.v))
	}
	f.forbidCycle(cycle, chords...)
}

// chordsAt yields the chords of a cycle at its i-th vertex, and that between the vertex's neighbours.
func chordsAt(cycle []int32, i int) iter.Seq[pair] {
	return func(yield func(pair) bool) {
		n := len(cycle)
		for j, from := 1, cycle[(i+n-1)%n]; j < n-1 && yield(pair{from, cycle[(i+j)%n]}); j++ {
			from = cycle[i]
		}
	}
}

// forbidCycle says that the cycle is broken, or has one of the chords.
func (f *formula) forbidCycle(cycle []int32, chords ...sat.Lit) {
	for i, v := range cycle {
		if f.present != nil {
			chords = append(chords, f.present[v].Not())
		} else {
			chords = append(chords, f.adjacent(v, cycle[(i+1)%len(cycle)]).Not())
		}
	}
	f.Add(chords...)
}

// maxPivots limits the vertices of a long cycle whose chords are counted.
const maxPivots = 16
